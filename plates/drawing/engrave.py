"""From a part's marks to ink at a given size."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

from tabaq.geometry.plane import dot, points, polar
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Point, Polyline
from tabaq.instruments.bench.parts import Berth, Caption, Graduation, Mark, Numerals, Part
from tabaq.instruments.bench.telling.wording import Words
from tabaq.plates.drawing import graduate
from tabaq.plates.drawing.direction import has_rtl
from tabaq.plates.drawing.fonts import Run, shape_text
from tabaq.plates.drawing.illuminate import illumination
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Lettering, Stroke
from tabaq.plates.drawing.labels import Room, crowded
from tabaq.plates.drawing.styles import WIDTHS_MM
from tabaq.plates.sheets.printing import PIN_MM
from tabaq.words.phrases import ENGLISH, Phrase, Voice

MIN_LETTER_MM = 1.55  # of a capital, so that figures, which are a little lower, reach 1.5
CUT_WIDTH_MM = 0.1
STRAY_MM = 1.0  # how far from its berth a caption may stand rather than be lost
_SYMBOLS: dict[str, Words] = {"degrees": "°", "signed": "°", "zodiac": "°", "minutes": "′"}
_SYMBOLS |= {unit: Phrase(f"symbol.{unit}") for unit in ("parts", "hours", "days")}


def symbol_of(graduation: Graduation) -> Words | None:
    """What is printed for a scale's unit: nothing for a pure number, None if it is not known."""
    return _SYMBOLS.get(graduation.unit) if graduation.symbol is None else graduation.symbol


@dataclass(frozen=True)
class Engraver:
    """Inks parts at `mm` millimetres to the instrument's unit."""

    mm: float
    size_mm: float
    voice: Voice = ENGLISH
    hole_mm: float = PIN_MM

    def draw(self, part: Part) -> Drawing:
        """The part's ink, with its origin at the drawing's."""
        assert part.outline is not None, f"{part.name} is not printed"
        outline = part.outline.placed(self.mm, 0)
        cuts = [Stroke(outline, "cut", CUT_WIDTH_MM, "cut", "outline")]
        holes = [(at, self.hole_mm) for at in part.holes] + [(at, PIN_MM) for at in part.pricks]
        for at, diameter in dict.fromkeys(holes):
            circle = Arc(at * self.mm, diameter / 2)
            cuts.append(Stroke(circle, "cut", CUT_WIDTH_MM, "cut", "hole"))
        for window in part.windows:
            cuts.append(Stroke(window.placed(self.mm, 0), "cut", CUT_WIDTH_MM, "cut", "window"))
        grid = [(mark, ink) for mark in part.marks if mark.yields for ink in self.lines(mark)]
        lines = [ink for mark in part.marks if not mark.yields for ink in self.lines(mark)]
        working = (
            ink.shape if mark.used is None else mark.used.placed(self.mm, 0)
            for mark, ink in grid
            if mark.worked
        )
        room = Room(outline, (ink.shape for ink in (*cuts[1:], *lines)), working)
        rows = [(mark, list(filter(None, self._numbers(mark, room)))) for mark in part.marks]
        explained = {name for caption in part.captions for name in caption.explains}
        labels = [
            *(label for _, row in rows for label in row),
            *(self._caption(caption, room) for caption in part.captions if not caption.optional),
            *(sign for m, row in rows for sign in self._signs(m, row, room, m.name in explained)),
            *(self._caption(caption, room) for caption in part.captions if caption.optional),
        ]
        broken = [replace(ink, shape=shape) for _, ink in grid for shape in room.broken(ink.shape)]
        inks: list[Ink] = [*broken, *lines, *(label for label in labels if label), *cuts]
        under = tuple(illumination(part, self.mm, self._width, room))
        return Drawing(part.name, tuple(inks), tuple(room.lost), under)

    def words(self, caption: Caption) -> str:
        """What a caption says on this print."""
        size = f"{(caption.sizes or 0) * self.size_mm:.4g}"
        if caption.sizes and isinstance(caption.text, Phrase):
            return self.voice(Phrase(caption.text.key, size=size))
        if caption.sizes and isinstance(caption.text, str):
            return caption.text.replace("{size}", size)
        return self.voice(caption.text)

    def _width(self, weight: str) -> float:
        # Lines grow more slowly than the print: a larger instrument should read more finely.
        return float(WIDTHS_MM[weight] * max(0.8, (self.size_mm / 190) ** 0.4))

    def _height(self, height: float) -> float:
        return max(height * self.mm, MIN_LETTER_MM)

    def lines(self, mark: Mark) -> Iterator[Stroke | Fill]:
        """A mark's ink, before any label breaks it."""
        shape, width = mark.shape, self._width(mark.weight)
        if mark.hidden:
            return
        if isinstance(shape, Scale):
            assert mark.graduation is not None, f"{mark.name} has no graduation"
            for level, hatch in enumerate(graduate.ticks(shape, mark.graduation, self.mm)):
                rank = min(level * (3 if mark.yields else 1), 3)
                width = min(width, self._width(("line", "fine", "fine", "hair")[rank]))
                yield Stroke(hatch.placed(self.mm, 0), mark.pen, width, name=mark.name)
        elif isinstance(shape, Point) and mark.stem:
            stem = Polyline(points([shape.at, *mark.stem]) * self.mm)
            yield Stroke(stem, mark.pen, width, name=mark.name)
        elif isinstance(shape, Point):
            at = shape.at * self.mm
            yield Stroke(Arc(at, 3 * width), mark.pen, self._width("fine"), name=mark.name)
            yield Fill(Arc(at, 0.9 * width), mark.pen)
        elif mark.filled:
            yield Fill(shape.placed(self.mm, 0), mark.pen, name=mark.name)
        else:
            yield Stroke(shape.placed(self.mm, 0), mark.pen, width, name=mark.name)

    def _numbers(self, mark: Mark, room: Room) -> Iterator[Lettering | None]:
        """A scale's numerals, with None for each that is needed and finds no room."""
        scale, graduation = mark.shape, mark.graduation
        if not isinstance(scale, Scale) or graduation is None:
            return
        for index, row in enumerate(graduation.numerals):
            labels: list[Lettering] = []
            for step in (*reversed(row.steps), *(row.steps[0] * n for n in _THINNINGS)):
                fewer = self._row(scale, graduation, row, step)
                if step > row.steps[0] and len({label.run.text for label in fewer}) < 2:
                    continue
                labels, chosen = fewer, step
                if not crowded(labels, 0.55 * self._height(row.height)):
                    break
            name, pen = f"{mark.name}#{index}", row.pen or mark.pen
            across = complex(polar(1, 90 - row.turn_deg))
            for label in labels:
                label = replace(label, pen=pen, name=name)
                if placed := room.take(_yielding(label, across)):
                    yield placed
                    continue
                # Numerals between those of the coarsest step are a help, but not a need.
                due = self._row(scale, graduation, row, max(chosen, row.steps[0]))
                if any(abs(each.shift - label.shift) < 1e-6 for each in due):
                    room.lost.append(label)
                    yield None

    def _signs(
        self, mark: Mark, numerals: Sequence[Lettering], room: Room, explained: bool
    ) -> Iterator[Lettering | None]:
        """A scale's unit beside one of its numerals, and its senses beside the first and last."""
        scale, graduation = mark.shape, mark.graduation
        if not (isinstance(scale, Scale) and graduation and numerals):
            return
        along = sorted(numerals, key=lambda n: float(scale.path.fraction(n.shift / self.mm)))
        ends = (("low", along[:2]), ("high", along[:-3:-1]))
        for words, (end, near) in zip(graduation.senses or (), ends, strict=False):
            yield room.take(_beside(self.voice(words), near, f"{mark.name}#{end}", 0.7), False)
        symbol = graduation.symbol if explained else symbol_of(graduation)
        if symbol:
            text = self.voice(symbol)
            gap = 0.35 if text[0].isalpha() else 0.17
            yield room.take(_beside(text, along[::-1], f"{mark.name}#unit", gap), False)

    def _row(
        self, scale: Scale, graduation: Graduation, row: Numerals, step: float
    ) -> list[Lettering]:
        labels: list[Lettering] = []
        for number, at, slant in graduate.numeral_spots(scale, graduation, row, step):
            run = shape_text(self.voice.figures(f"{number:g}".replace("-", "−")))
            turn = self._height(row.height) * slant
            # A short parallel is numbered once, or 5 at both its ends would read as 55.
            near = (run.advance + _APART) * abs(turn)
            if not any(
                run is other.run and abs(other.shift - at * self.mm) < near for other in labels
            ):
                labels.append(Lettering(run, sum(run.corners) / 2, turn, at * self.mm))
        return labels

    def _caption(self, caption: Caption, room: Room) -> Lettering | None:
        run = shape_text(self.words(caption), caption.bold)
        fitting = (caption.longest or math.inf) / (run.advance or 1)
        low, high = run.corners
        upright = (caption.tallest or math.inf) / ((high - low).imag or 1)
        height = self._height(min(caption.height, fitting, upright))
        heights = _heights(height, (1, 0.85) if caption.optional else _SHARES)
        choices = (self._berthed(run, b, h, caption.pen) for h in heights for b in caption.berths)
        label = room.take(choices, needed=not caption.optional)
        if label is None and not caption.optional:
            moves = product(_STRAYS, _WAYS, caption.berths[:8])
            berths = (replace(b, at=b.at + far * way / self.mm) for far, way, b in moves)
            label = room.take(self._berthed(run, b, heights[-1], caption.pen) for b in berths)
        if label is None and caption.short:
            return self._caption(replace(caption, text=caption.short, short=None), room)
        return label

    def _berthed(self, run: Run, berth: Berth, height: float, pen: str) -> Lettering:
        slant = polar(1, berth.turn_deg)
        bend = None
        if berth.bend is not None:
            bend = float(dot(berth.bend - berth.at, 1j * slant)) * self.mm / height
        middle = sum(run.corners) / 2
        return Lettering(run, middle, height * slant, berth.at * self.mm, pen, bend=bend)


@lru_cache(maxsize=64)
def engraved(engraver: Engraver, part: Part) -> Drawing:
    """`Engraver.draw`, remembered: a booklet shows the same parts many times."""
    return engraver.draw(part)


_APART = 1.5  # letter heights, between things that must not be read as one
_SHARES = (1, 0.9, 0.8, 0.7, 0.6)
_NUDGES = (0.15, -0.15, 0.3, -0.3, 0.45, -0.45, 0.7, -0.7)  # in letter heights
_STRAYS = (STRAY_MM / 4, STRAY_MM / 2, STRAY_MM)
_WAYS = tuple(complex(polar(1, angle)) for angle in range(0, 360, 45))
_THINNINGS = (2, 3, 4, 5, 6, 10)


def _heights(height: float, shares: Sequence[float]) -> list[float]:
    return list(dict.fromkeys(max(height * share, MIN_LETTER_MM) for share in shares))


def _yielding(label: Lettering, across: complex) -> Iterator[Lettering]:
    """A numeral ever smaller, then moved square to its scale, which keeps it at its value."""
    yield label
    turns = [label.turn * h / abs(label.turn) for h in _heights(abs(label.turn), _SHARES)]
    yield from (replace(label, turn=turn) for turn in turns[1:])
    for turn, nudge in product(turns, _NUDGES):
        yield replace(label, turn=turn, shift=label.shift + label.turn * across * nudge)


def _runs_into(numeral: Lettering, end: float, row: Sequence[Lettering]) -> bool:
    """Whether a word that reaches to `end`, along a numeral's baseline, comes near another."""
    for other in row:
        at = (other.shift - numeral.shift) / numeral.turn
        ahead = other is not numeral and abs(at.imag) < 1.5 and at.real * end > 0
        if ahead and abs(at.real) - other.run.advance / 2 - abs(end) < _APART:
            return True
    return False


def _beside(text: str, numerals: Sequence[Lettering], name: str, gap: float) -> Iterator[Lettering]:
    """Places for a word: following a numeral on its baseline, or else under, over or before it."""
    run = shape_text(text)
    low, high = run.corners
    for side in (-1, -1j, 1j, 1) if has_rtl(text) else (1, -1j, 1j, -1):
        if side != 1 and text in "°′″":
            return  # these mean nothing anywhere else
        for numeral in numerals:
            first, last = numeral.run.corners
            centred = ((first + last) - (low + high)).real / 2
            origin = {
                1: last.real + gap - low.real,
                -1: first.real - gap - high.real,
                1j: complex(centred, last.imag + 0.3 - low.imag),
                -1j: complex(centred, first.imag - 0.3 - high.imag),
            }[side]
            if side in (1, -1) and text[0].isalpha():
                # Squeezed between two numerals, a word would join them into one figure.
                end = (origin + (high if side == 1 else low).real - numeral.anchor).real
                if _runs_into(numeral, end, numerals):
                    continue
            middle = (low + high) / 2
            shift = (origin + middle - numeral.anchor) * numeral.turn + numeral.shift
            yield replace(numeral, run=run, anchor=middle, shift=shift, name=name)
