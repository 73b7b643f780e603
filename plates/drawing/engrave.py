"""From a part's marks to ink at a given size."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

from tabaq.geometry.plane import dot, points, polar
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Point, Polyline
from tabaq.instruments.bench.parts import Berth, Caption, Graduation, Mark, Numerals, Part
from tabaq.plates.drawing import graduate
from tabaq.plates.drawing.fonts import Run, shape_text
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Lettering, Stroke
from tabaq.plates.drawing.labels import Room, crowded
from tabaq.plates.drawing.styles import WIDTHS_MM
from tabaq.plates.sheets.printing import PIN_MM
from tabaq.words.phrases import ENGLISH, Phrase, Voice

MIN_LETTER_MM = 1.35
CUT_WIDTH_MM = 0.1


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
        grid = [ink for mark in part.marks if mark.yields for ink in self._lines(mark)]
        lines = [ink for mark in part.marks if not mark.yields for ink in self._lines(mark)]
        room = Room(outline, (ink.shape for ink in (*cuts[1:], *lines)))
        required = [c for c in part.captions if not c.optional]
        labels = [
            *(label for mark in part.marks for label in self._numbers(mark, room)),
            *(self._caption(caption, room) for caption in required),
            *(self._caption(caption, room) for caption in part.captions if caption.optional),
        ]
        grid = [replace(ink, shape=shape) for ink in grid for shape in room.broken(ink.shape)]
        inks: list[Ink] = [*grid, *lines, *(label for label in labels if label), *cuts]
        return Drawing(part.name, tuple(inks))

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

    def _lines(self, mark: Mark) -> Iterator[Stroke | Fill]:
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
        if not isinstance(mark.shape, Scale) or mark.graduation is None:
            return
        for index, row in enumerate(mark.graduation.numerals):
            for step in reversed(row.steps):
                labels = self._row(mark.shape, mark.graduation, row, step)
                if not crowded(labels, 0.55 * self._height(row.height)):
                    break
            name, pen = f"{mark.name}#{index}", row.pen or mark.pen
            across = complex(polar(1, 90 - row.turn_deg))
            for label in labels:
                yield room.take(_yielding(replace(label, pen=pen, name=name), across))

    def _row(
        self, scale: Scale, graduation: Graduation, row: Numerals, step: float
    ) -> list[Lettering]:
        labels: list[Lettering] = []
        for number, at, slant in graduate.numeral_spots(scale, graduation, row, step):
            run = shape_text(self.voice.figures(f"{number:g}".replace("-", "−")))
            turn = self._height(row.height) * slant
            # A parallel of no length has both its ends in one place, and is numbered once.
            if not any(
                run is other.run and abs(other.shift - at * self.mm) < 0.5 for other in labels
            ):
                labels.append(Lettering(run, sum(run.corners) / 2, turn, at * self.mm))
        return labels

    def _caption(self, caption: Caption, room: Room) -> Lettering | None:
        run = shape_text(self.words(caption), caption.bold)
        height = self._height(caption.height)
        shares = (1, 0.85) if caption.optional else _SHARES
        return room.take(
            self._berthed(run, berth, height * share, caption.pen)
            for share in shares
            if share == 1 or not caption.optional or height * share >= MIN_LETTER_MM
            for berth in caption.berths
        )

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


_SHARES = (1, 0.9, 0.8, 0.7, 0.6)
_NUDGES = (0.15, -0.15, 0.3, -0.3, 0.45, -0.45)  # in letter heights


def _yielding(label: Lettering, across: complex) -> Iterator[Lettering]:
    """A numeral ever smaller, then moved square to its scale, which keeps it at its value."""
    yield label
    yield from (replace(label, turn=label.turn * share) for share in _SHARES[1:])
    for share, nudge in product(_SHARES, _NUDGES):
        shift = label.shift + label.turn * across * nudge
        yield replace(label, turn=label.turn * share, shift=shift)
