"""An instrument put together, as it lies after a step."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from tabaq.geometry.plane import Where
from tabaq.geometry.shapes import Arc, Segment, trace
from tabaq.instruments.bench.actions import READ, READ_ABREAST, READ_NET
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument, Part
from tabaq.instruments.bench.steps import Lesson, Line, Pose, Step
from tabaq.instruments.mistakes import check_parts
from tabaq.plates.drawing.engrave import Engraver, engraved
from tabaq.plates.drawing.illuminate import card
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Placed, Sheet, Stroke, letter
from tabaq.plates.sheets.kits import filling_size
from tabaq.plates.sheets.packing import hull
from tabaq.plates.sheets.paper import A4
from tabaq.words.phrases import ENGLISH, Voice


def one(z: Where) -> complex:
    """The point of a single recorded case."""
    return complex(np.asarray(z).item())


class Scene:
    """Draws the steps on one stack of parts at one size, sharing the ink between them."""

    def __init__(
        self,
        instrument: Instrument,
        size_mm: float,
        voice: Voice = ENGLISH,
        base: str | None = None,
    ) -> None:
        if instrument.plain:
            check_parts(instrument)
        self.instrument, self.voice, self.mm = instrument, voice, size_mm / instrument.span
        bottom = instrument.part(base) if base else instrument.parts[0]
        self.stack = [p for p in instrument.parts if instrument.base(p.name) == bottom.name]
        engraver, true_size = Engraver(self.mm, size_mm, voice), size_mm == instrument.usual_mm
        self.parts = {
            p.name: _solid(engraved(engraver, p if true_size else _sizeless(p)), p, self.mm)
            for p in self.stack
            if p.outline
        }
        assert bottom.outline is not None
        edge = trace(bottom.outline, 0.01)[0] * self.mm
        self.low = complex(edge.real.min(), edge.imag.min())
        self.high = complex(edge.real.max(), edge.imag.max())
        self.line_mm = 0.3 * ((self.high - self.low).real / 90) ** 0.6

    def figure(self, step: Step | None = None, only: Container[str] | None = None) -> list[Placed]:
        """The parts in place, or `only` some, under the step's ruler and pencil marks."""
        bench = Bench(self.instrument)
        poses = step.poses if step else {p.name: bench.pose(p.name) for p in self.instrument.parts}
        if step and step.lifted:
            only = {p.name for p in self.stack if only is None or p.name in only} - step.lifted
        parts = [
            Placed(self.parts[p.name], one(poses[p.name].turn), one(poses[p.name].shift) * self.mm)
            for p in self.stack
            if p.name in self.parts and not p.loose and (only is None or p.name in only)
        ]
        inks = [*self.threads(poses, only), *(self._overlay(step) if step else ())]
        return [*parts, Placed(Drawing("step", tuple(inks)))]

    def bounds(self, figure: Sequence[Placed]) -> tuple[complex, complex]:
        """The corners of a figure, with any part that overhangs the bottom one."""
        edges = [hull(placed.drawing) * placed.turn + placed.shift for placed in figure[:-1]]
        z = np.concatenate([[self.low, self.high], *edges])
        return complex(z.real.min(), z.imag.min()), complex(z.real.max(), z.imag.max())

    def threads(
        self, poses: Mapping[str, Pose], only: Container[str] | None = None
    ) -> Iterator[Stroke]:
        """The threads of the stack, as they lie."""
        for part in self.stack:
            if part.outline is None and part.pointer and (only is None or part.name in only):
                pose, thread = poses[part.name], Segment(0, self.instrument.point(part.pointer))
                thread = thread.placed(one(pose.turn), one(pose.shift)).placed(self.mm, 0)
                yield Stroke(thread, "thread", self.line_mm)

    def _overlay(self, step: Step) -> Iterator[Ink]:
        width = self.line_mm
        if step.bead is not None:
            yield Fill(Arc(step.bead * self.mm, 3 * width), "thread")
        for guide in step.guides:
            yield Stroke(guide.placed(self.mm, 0), "pencil", 1.6 * width)
        if step.ruler is not None:
            yield from self._ruler(step.ruler)
        for at in step.focus:
            yield Stroke(Arc(at * self.mm, 6 * width), "pencil", 0.7 * width)
        for spot in step.pencil:
            at, middle = one(spot.at) * self.mm, (self.low + self.high) / 2
            away = (middle - at) or 1
            away *= (1 if abs(away) > 0.2 * abs(self.high - self.low) else -1) / abs(away)
            label = at + away * (1 + 0.7j) * 11 * width
            yield Fill(Arc(at, 1.8 * width), "pencil")
            yield Fill(Arc(label, 6.5 * width), "paper", opacity=0.8)
            yield letter(self.voice(spot.name), label, 7.5 * width, pen="pencil", bold=True)

    def _ruler(self, ruler: Line) -> Iterator[Ink]:
        through, along = one(ruler.through) * self.mm, one(ruler.along)
        # As long as the figure allows, in the ruler's own direction.
        corners, start, end = (self.low - through, self.high - through), -np.inf, np.inf
        for axis in (np.real, np.imag):
            if abs(axis(along)) > 1e-9:
                near, far = sorted(float(axis(corner) / axis(along)) for corner in corners)
                start, end = max(start, near), min(end, far)
        middle, half = through + along * (start + end) / 2, along * 0.48 * abs(end - start)
        yield Stroke(Segment(middle - half, middle + half), "pencil", self.line_mm)
        for barb in (-1 + 0.4j, -1 - 0.4j):
            tip = middle + half
            yield Stroke(
                Segment(tip, tip + barb * along * 7 * self.line_mm), "pencil", self.line_mm
            )


@lru_cache(maxsize=32)
def small_scene(instrument: Instrument, voice: Voice, base: str | None) -> Scene:
    """A scene for a small figure. It has the A4 kit's size, so that the two share their ink."""
    return Scene(instrument, filling_size(instrument, A4), voice, base)


def portrait(lesson: Lesson, voice: Voice = ENGLISH) -> Sheet:
    """An instrument at work: as it lies for a lesson's first reading, on its front if it can."""
    readings = [step for step in lesson.steps if step.action == READ.name]
    front = [step for step in readings if step.base in (None, step.instrument.parts[0].name)]
    others = [step for step in lesson.steps if step.action in (READ_NET.name, READ_ABREAST.name)]
    step = (front or readings or others[-1:] or lesson.steps[-1:])[0]
    scene = Scene(step.instrument, 190, voice, step.base)
    size = scene.high - scene.low + 8 + 8j
    figure = tuple(placed.placed(1, 4 + 4j - scene.low) for placed in scene.figure(step))
    return Sheet(round(size.real), round(size.imag), figure, voice(lesson.title))


def _sizeless(part: Part) -> Part:
    """A part without the captions that hold only at one size, such as the eye's distance."""
    kept = tuple(caption for caption in part.captions if not caption.sizes)
    return part if len(kept) == len(part.captions) else replace(part, captions=kept)


def _solid(drawing: Drawing, part: Part, mm: float) -> Drawing:
    """A part as a piece of card, or of film, which shows the marks below."""
    inks = [replace(ink, pen="ink") if ink.layer == "cut" else ink for ink in drawing.inks]
    body = Fill(card(part).placed(mm, 0), part.tint, opacity=1 if part.opaque else 0.15)
    return Drawing(drawing.name, tuple(inks), under=(body, *drawing.under))
