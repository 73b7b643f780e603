"""Sheets as one PDF. Letters are outlines, so no font can go missing, under text to search."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, lru_cache
from io import BytesIO
from itertools import groupby, pairwise
from threading import Lock
from typing import Any

import numpy as np
from reportlab import rl_config
from reportlab.pdfbase.pdfdoc import xObjectName
from reportlab.pdfgen.canvas import Canvas

from tabaq.geometry.plane import points, polar
from tabaq.geometry.shapes import Arc, Contour, Hatch, Shape
from tabaq.plates.drawing.fonts import POINTS_PER_VERB, Glyph, Run
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Lettering, Sheet, Stroke
from tabaq.plates.drawing.styles import COLOUR, Style
from tabaq.plates.formats.outlines import arc_count, subpaths
from tabaq.plates.formats.pdf_text import TextLayer

POINTS_PER_MM = 72 / 25.4
_SETTINGS = Lock()
_ANYWHERE = (-5000, -5000, 5000, 5000)
_FORMS = {"M": "%.3f %.3f m\n", "L": "%.3f %.3f l\n", "Q": "%.3f " * 6 + "c\n", "Z": "h\n"}


def pdf(sheets: Sequence[Sheet], style: Style = COLOUR) -> bytes:
    """The sheets as the pages of a file that asks to be printed at actual size."""
    buffer = BytesIO()
    canvas = Canvas(buffer, invariant=1, pageCompression=1)
    canvas.setTitle(sheets[0].title)
    canvas.setAuthor("Tabaq")
    canvas.setSubject(next((sheet.description for sheet in sheets if sheet.description), ""))
    canvas.setViewerPreference("PrintScaling", "None")
    writer = _Writer(canvas, style)
    uses = [placed.drawing for sheet in sheets for placed in sheet.drawings]
    writer.define_letters(ink for drawing in dict.fromkeys(uses) for ink in drawing.inks)
    contents = writer.define_repeats(uses)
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
            for content in contents[placed.drawing]:
                if isinstance(content, str):
                    canvas.doForm(content)
                else:
                    writer.draw(content)
            canvas.restoreState()
        text.write(sheet)
        canvas.showPage()
    text.define_fonts()
    with _plain_streams():
        canvas.save()
    return buffer.getvalue()


@contextmanager
def _plain_streams() -> Iterator[None]:
    """Without ASCII85 a file is smaller and far quicker to write; the setting is a global one."""
    with _SETTINGS:
        found, rl_config.useA85 = rl_config.useA85, 0
        try:
            yield
        finally:
            rl_config.useA85 = found


class _Writer:
    def __init__(self, canvas: Canvas, style: Style) -> None:
        self.canvas, self.style = canvas, style

    def define_letters(self, inks: Iterable[Ink]) -> None:
        """Store each letter once."""
        runs = {ink.run: None for ink in inks if isinstance(ink, Lettering)}
        for glyph in {glyph: None for run in runs for glyph, _ in run.glyphs}:
            self.canvas.beginForm(glyph.key, -9, -9, 19, 9)
            self.canvas.addLiteral(_outline(glyph) + "f")
            self.canvas.endForm()

    def define_repeats(self, uses: Sequence[Drawing]) -> dict[Drawing, list[str | list[Ink]]]:
        """Store repeated ink once, and give each drawing as names of stored ink and other ink.

        A part at true size and in a figure are two drawings with one long run of ink in common.
        """
        counts, owners = Counter(uses), defaultdict[int, list[Drawing]](list)
        for drawing in counts:
            for ink in self.style.inks(drawing):
                owners[id(ink)].append(drawing)
        names: dict[tuple[int, ...], str] = {}
        contents: dict[Drawing, list[str | list[Ink]]] = {drawing: [] for drawing in counts}
        for drawing, content in contents.items():
            for sharers, group in groupby(self.style.inks(drawing), lambda ink: owners[id(ink)]):
                inks = list(group)
                if len(sharers) == counts[drawing] == 1:
                    content.append(inks)
                    continue
                key = tuple(map(id, inks))
                if key not in names:
                    names[key] = f"d{len(names)}"
                    self.canvas.beginForm(names[key], *_ANYWHERE)
                    self.draw(inks)
                    self.canvas.endForm()
                content.append(names[key])
        return contents

    def draw(self, inks: Iterable[Ink]) -> None:
        write, stamp = self.canvas.addLiteral, self.canvas.doForm
        declared: set[str] = set()
        for ink in inks:
            colour = _rgb(self.style.colour(ink))
            if isinstance(ink, Stroke):
                dashes = " ".join(f"{length:.3f}" for length in self.style.dashes_of(ink))
                pen = f"{colour} RG {self.style.width(ink):.3f} w [{dashes}] 0 d"
                write(f"{pen} {_path(ink.shape)} S")
            elif isinstance(ink, Fill):
                # Printers blend unreliably, so what is see-through is left unfilled.
                write(f"{colour} rg {_path(ink.shape)} {'f' if ink.opacity == 1 else 'n'}")
            elif ink.bend is not None:
                write(f"{colour} rg")
                for glyph, turn, shift in _along_curve(ink):
                    write("q " + _matrix(turn, shift))
                    stamp(glyph.key)
                    write("Q")
            else:
                letters, names = _letters(ink.run)
                declared |= names
                place = _matrix(ink.turn, ink.shift - ink.anchor * ink.turn)
                write(f"q {colour} rg {place}\n{letters}\nQ")
        # `doForm` is slow, and all that is wanted of it is to list the letters that a page uses.
        canvas: Any = self.canvas
        canvas._formsinuse += sorted(declared)


@lru_cache(maxsize=8192)
def _letters(run: Run) -> tuple[str, frozenset[str]]:
    """What stamps a run's letters, and their names."""
    words, pen_at = [], 0j
    for glyph, at in run.glyphs:
        words.append(_stamp(glyph, at - pen_at))
        pen_at = at
    return "\n".join(words), frozenset(glyph.key for glyph, _ in run.glyphs)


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
def _stamp(glyph: Glyph, step: complex) -> str:
    return f"1 0 0 1 {step.real + 0:.4f} {step.imag + 0:.4f} cm\n/{xObjectName(glyph.key)} Do"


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
