"""A part beside its ink, and the faults that the rules find in it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from tabaq.geometry.plane import Points, points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Shape, trace
from tabaq.instruments.bench.parts import Caption, Mark, Part
from tabaq.instruments.bench.telling.wording import Words
from tabaq.plates.drawing.clipping import vertices, xy
from tabaq.plates.drawing.engrave import STRAY_MM, Engraver
from tabaq.plates.drawing.fonts import shape_text
from tabaq.plates.drawing.ink import Drawing, Lettering, Stroke
from tabaq.plates.drawing.labels import network
from tabaq.words.phrases import ENGLISH, Phrase, Voice

APART_MM = 1.0
# Two lines that cross at 10° are within 1 mm for this long. Any longer, and they run together.
CROSSING_MM = 12.0
_STEP_MM = 0.5


@dataclass(frozen=True)
class Fault:
    """A breach of one rule. `at_mm` is from the part's origin, or a sheet's lower left corner."""

    rule: str
    where: Words
    at_mm: complex
    what: Phrase

    def say(self, voice: Voice) -> str:
        x, y = (str(round(value)) for value in (self.at_mm.real, self.at_mm.imag))
        return voice(Phrase("usable.place", part=self.where, x=x, y=y, fault=self.what))

    def __str__(self) -> str:
        return self.say(ENGLISH)

    def __repr__(self) -> str:
        return f"<Fault {self}>"


def fault(rule: str, where: Words, at: complex, **values: str | float) -> Fault:
    """A fault, with its names in quotes and its lengths cut short so that none seems enough."""
    shown = {
        key: f"“{value}”" if isinstance(value, str) else f"{int(value * 100 + 1e-6) / 100:g}"
        for key, value in values.items()
    }
    return Fault(rule, where, complex(at), Phrase(f"usable.{rule}", **shown))


@dataclass(frozen=True)
class Inked:
    """A part, and what the engraver made of it."""

    part: Part
    label: Words
    drawing: Drawing
    engraver: Engraver

    def fault(self, rule: str, at: complex, **values: str | float) -> Fault:
        return fault(rule, self.label, at, **values)

    @cached_property
    def worked(self) -> list[Mark]:
        """The marks that a hand works on."""
        return [m for m in self.part.marks if m.worked and not (m.hidden or m.filled)]

    @cached_property
    def labels(self) -> list[Lettering]:
        return [ink for ink in self.drawing.inks if isinstance(ink, Lettering)]

    @cached_property
    def cuts(self) -> list[Stroke]:
        return [i for i in self.drawing.inks if isinstance(i, Stroke) and i.layer == "cut"]

    @cached_property
    def strokes(self) -> dict[str, list[Stroke]]:
        """Each worked mark's lines, unbroken."""
        lines = self.engraver.lines
        return {m.name: [i for i in lines(m) if isinstance(i, Stroke)] for m in self.worked}

    def used(self, mark: Mark) -> list[Shape]:
        """The lines of a mark, where they are worked on."""
        if mark.used is not None:
            return [mark.used.placed(self.engraver.mm, 0)]
        return [stroke.shape for stroke in self.strokes[mark.name]]

    def scales(self) -> Iterator[tuple[Mark, Scale]]:
        """The worked scales, in millimetres."""
        for mark in self.worked:
            if isinstance(mark.shape, Scale):
                yield mark, mark.shape.placed(self.engraver.mm, 0)

    def printed(self, caption: Caption) -> list[Lettering]:
        """A caption's lettering, if it found room."""
        forms = self.engraver.words(caption), self.engraver.voice(caption.short or "")
        texts, mm = [shape_text(form).text for form in forms if form], self.engraver.mm
        return [
            label
            for label in self.labels
            if label.run.text in texts
            and not label.name
            and any(abs(label.shift - berth.at * mm) < 1.01 * STRAY_MM for berth in caption.berths)
        ]


def runs_beside(shapes: list[Shape], other: BaseGeometry) -> tuple[float, complex] | None:
    """The length and middle of the longest stretch within 1 mm of `other`, if no mere crossing."""
    longest: Points = points([])
    if not shapely.dwithin(other, network(shapes), APART_MM):
        return None
    for run in (run for shape in shapes for run in trace(shape, 0.02) if len(run) > 1):
        line = shapely.LineString(xy(run))
        if line.length <= CROSSING_MM or not shapely.dwithin(other, line, APART_MM):
            continue
        along = np.append(0, np.cumsum(np.abs(np.diff(run))))
        z = points(np.interp(np.arange(0, line.length, _STEP_MM), along, run))
        near = np.asarray(shapely.dwithin(other, shapely.points(xy(z)), APART_MM - 0.03))
        if line.is_closed:  # begin outside any stretch, so that none is counted as two
            first = int(near.argmin())
            z, near = np.roll(z, -first), np.roll(near, -first)
        edges = np.flatnonzero(np.diff(near, prepend=False, append=False))
        longest = max([longest, *(z[a:b] for a, b in edges.reshape(-1, 2))], key=len)
    length = len(longest) * _STEP_MM
    return (length, complex(longest[len(longest) // 2])) if length > CROSSING_MM else None


def nearest(lines: BaseGeometry, other: BaseGeometry) -> complex:
    """The point of some lines that is nearest to something."""
    return complex(vertices(shapely.shortest_line(lines, other))[0])
