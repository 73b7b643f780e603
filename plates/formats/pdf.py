"""Sheets as one PDF. Letters are outlines, so no font can go missing, under text to search."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from io import BytesIO
from itertools import groupby, pairwise

import numpy as np
from reportlab.pdfgen.canvas import Canvas

from tabaq.geometry.plane import points, polar
from tabaq.geometry.shapes import Arc, Contour, Hatch, Shape
from tabaq.plates.drawing.fonts import POINTS_PER_VERB, Glyph, Run
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Lettering, Sheet, Stroke
from tabaq.plates.drawing.styles import COLOUR, Style
from tabaq.plates.formats.outlines import arc_count, subpaths
from tabaq.plates.formats.pdf_streams import Streams
from tabaq.plates.formats.pdf_text import TextLayer

POINTS_PER_MM = 72 / 25.4
_ANY_LETTER = (-9, -9, 19, 9)
_ANYWHERE = (-5000, -5000, 5000, 5000)
_FORMS = {"M": "%.3f %.3f m\n", "L": "%.3f %.3f l\n", "Q": "%.3f " * 6 + "c\n", "Z": "h\n"}


def pdf(sheets: Sequence[Sheet], style: Style = COLOUR) -> bytes:
    """The sheets as the pages of a file that asks to be printed at actual size."""
    buffer = BytesIO()
    canvas = Canvas(buffer, invariant=1)
    canvas.setTitle(sheets[0].title)
    canvas.setAuthor("Tabaq")
    canvas.setSubject(next((sheet.description for sheet in sheets if sheet.description), ""))
    canvas.setViewerPreference("PrintScaling", "None")
    streams = Streams(canvas)
    uses = [placed.drawing for sheet in sheets for placed in sheet.drawings]
    streams.store(_alphabet(ink for each in dict.fromkeys(uses) for ink in each.inks), _ANY_LETTER)
    repeats, contents = _contents(uses, style)
    streams.store(repeats, _ANYWHERE)
    text = TextLayer(canvas)
    for sheet in sheets:
        canvas.setPageSize((sheet.width * POINTS_PER_MM, sheet.height * POINTS_PER_MM))
        numbers = (f"{number * POINTS_PER_MM:.8f}" for number in sheet.correction)
        canvas.addLiteral(" ".join([*numbers, "cm"]))
        for placed in sheet.drawings:
            canvas.saveState()
            if placed.window:
                low, high = placed.window
                canvas.addLiteral(f"{_xy(low)} {_xy(high - low)} re W n")
            if placed.opacity < 1:
                canvas.setFillAlpha(placed.opacity)
            canvas.addLiteral(_matrix(placed.turn, placed.shift))
            canvas.addLiteral(contents[placed.drawing])
            canvas.restoreState()
        text.write(sheet)
        streams.end_page()
    text.define_fonts()
    canvas.save()
    return buffer.getvalue()


def _alphabet(inks: Iterable[Ink]) -> dict[str, str]:
    """What draws each letter, by its name."""
    runs = {ink.run: None for ink in inks if isinstance(ink, Lettering)}
    glyphs = {glyph: None for run in runs for glyph, _ in run.glyphs}
    return {glyph.key: _outline(glyph) + "f" for glyph in glyphs}


def _contents(uses: Sequence[Drawing], style: Style) -> tuple[dict[str, str], dict[Drawing, str]]:
    """Repeated ink by name, to be stored once, and what draws each drawing with its help.

    A part at true size and in a figure are two drawings with one long run of ink in common.
    """
    counts, owners = Counter(uses), defaultdict[int, list[Drawing]](list)
    for drawing in counts:
        for ink in style.inks(drawing):
            owners[id(ink)].append(drawing)
    names: dict[tuple[int, ...], str] = {}
    repeats: dict[str, str] = {}
    contents: dict[Drawing, str] = {}
    for drawing in counts:
        lines: list[str] = []
        for sharers, group in groupby(style.inks(drawing), lambda ink: owners[id(ink)]):
            inks = list(group)
            if len(sharers) == counts[drawing] == 1:
                lines += _drawn(inks, style)
                continue
            key = tuple(map(id, inks))
            if key not in names:
                names[key] = f"d{len(names)}"
                repeats[names[key]] = "\n".join(_drawn(inks, style))
            lines.append(f"/{names[key]} Do")
        contents[drawing] = "\n".join(lines)
    return repeats, contents


def _drawn(inks: Iterable[Ink], style: Style) -> Iterator[str]:
    for ink in inks:
        colour = _rgb(style.colour(ink))
        if isinstance(ink, Stroke):
            dashes = " ".join(f"{length:.3f}" for length in style.dashes_of(ink))
            yield f"{colour} RG {style.width(ink):.3f} w [{dashes}] 0 d {_path(ink.shape)} S"
        elif isinstance(ink, Fill):
            # Printers blend unreliably, so what is see-through is left unfilled.
            yield f"{colour} rg {_path(ink.shape)} {'f' if ink.opacity == 1 else 'n'}"
        elif ink.bend is not None:
            yield f"{colour} rg"
            for glyph, turn, shift in _along_curve(ink):
                yield f"q {_matrix(turn, shift)}\n/{glyph.key} Do\nQ"
        else:
            place = _matrix(ink.turn, ink.shift - ink.anchor * ink.turn)
            yield f"q {colour} rg {place}\n{_letters(ink.run)}Q"


@lru_cache(maxsize=8192)
def _letters(run: Run) -> str:
    """What stamps a run's letters."""
    words, pen_at = list[str](), 0j
    for glyph, at in run.glyphs:
        words += _step(at - pen_at), glyph.key, " Do\n"
        pen_at = at
    return "".join(words)


def _along_curve(ink: Lettering) -> Iterator[tuple[Glyph, complex, complex]]:
    """Each letter turned and moved whole, so that its baseline's two ends fall on the curve."""
    for glyph, at in ink.run.glyphs:
        left, right = glyph.points.real.min(), glyph.points.real.max()
        a, b = ink.onto_sheet(np.array([left, right]) + at.real).tolist()
        turn = (b - a) / (right - left)
        yield glyph, turn, a + turn * complex(-left, at.imag)


@lru_cache
def _rgb(colour: str) -> str:
    return " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(colour[1:]))


@lru_cache(maxsize=4096)
def _step(step: complex) -> str:
    return f"1 0 0 1 {step.real + 0:.4f} {step.imag + 0:.4f} cm /"


def _matrix(turn: complex, shift: complex) -> str:
    a, b = turn.real, turn.imag
    return f"{a:.6f} {b:.6f} {-b:.6f} {a:.6f} {shift.real:.3f} {shift.imag:.3f} cm"


def _xy(z: complex) -> str:
    return f"{z.real:.3f} {z.imag:.3f}"


def _path(shape: Shape) -> str:
    if isinstance(shape, Hatch):
        ends = np.stack([shape.starts, shape.ends], axis=1)
        return "%.3f %.3f m %.3f %.3f l\n" * len(ends) % _numbers(ends)
    words = []
    for pieces, closed in subpaths(shape):
        if not isinstance(shape, Arc | Contour):  # no arcs, so all its points at once
            form = "%.3f %.3f m" + "\n%.3f %.3f l" * (len(pieces) - 1) + "\nh" * closed
            words.append(form % _numbers(pieces))
            continue
        for index, piece in enumerate(pieces):
            start = piece.start if isinstance(piece, Arc) else piece
            words.append(f"{_xy(start)} {'l' if index else 'm'}")
            if isinstance(piece, Arc):
                words.append(_cubics(piece))
        words += ["h"] * closed
    return "\n".join(words)


def _cubics(arc: Arc) -> str:
    # PDF has no arcs. A cubic over 30° strays by under a millionth of the radius.
    count = arc_count(arc, 30 if arc.radius > 2 else 90)
    sweep = arc.sweep_deg / count
    handle = 4j / 3 * math.tan(math.radians(sweep) / 4)
    spokes = [polar(arc.radius, arc.start_deg + i * sweep) for i in range(count + 1)]
    z = [arc.centre + p for a, b in pairwise(spokes) for p in (a + a * handle, b - b * handle, b)]
    form = "\n".join(["%.3f %.3f %.3f %.3f %.3f %.3f c"] * count)
    return form % _numbers(z)


@cache
def _outline(glyph: Glyph) -> str:
    """A letter's outline, with its quadratic curves as cubics."""
    z, at, cubic = glyph.points.tolist(), 0, list[complex]()
    for verb in glyph.verbs:
        if verb == "Q":
            start, control, end = z[at - 1 : at + 2]
            cubic += (start + 2 * control) / 3, (end + 2 * control) / 3, end
        elif verb != "Z":
            cubic.append(z[at])
        at += POINTS_PER_VERB[verb]
    return "".join(map(_FORMS.__getitem__, glyph.verbs)) % _numbers(cubic)


def _numbers(z: object) -> tuple[float, ...]:
    return tuple(points(z).view(float).ravel().tolist())
