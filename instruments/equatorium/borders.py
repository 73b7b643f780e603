"""Angles about a net's origin, graduated on its right and top borders so as to hide no line."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tabaq.geometry.crossings import meeting
from tabaq.geometry.plane import Floats, Points, points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Segment
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Graduation, Mark, Numerals
from tabaq.instruments.bench.steps import Line


@dataclass(frozen=True)
class Border:
    """Two straight scales that meet at `corner_deg`. Heights may be drawn `magnified`."""

    name: str
    right: float
    corner_deg: float
    last_deg: float = 90.0
    magnified: float = 1.0

    @property
    def upper(self) -> str:
        return f"{self.name}_top"

    def marks(
        self, ticks: tuple[tuple[float, float], ...], numbered: float, pen: str = "ink"
    ) -> Iterator[Mark]:
        """Both scales, with their ticks and numerals outside."""
        low = np.linspace(0, self.corner_deg, 2001)
        high = np.linspace(self.corner_deg, self.last_deg, 2001)
        rising, leaning = (self.magnified * np.tan(np.radians(each)) for each in (low, high))
        side, top = self.right * (1 + 1j * rising), self.right * rising[-1] * (1 / leaning + 1j)
        outward = tuple((step, -reach) for step, reach in ticks)
        for name, values, at, slant in ((self.name, low, side, -90), (self.upper, high, top, 180)):
            path = Segment(complex(at[0]), complex(at[-1]))
            scale = Scale(path, values, np.abs(at - at[0]) / path.length)
            numerals = Numerals((numbered,), -ticks[0][1] - 1.6, 1.15, turn_deg=slant)
            yield Mark(name, scale, pen, graduation=Graduation(outward, (numerals,)))
            yield Mark(f"{name}_line", path, pen, "fine", worked=False)

    def point(self, bench: Bench, angle_deg: Floats, moving: str | None = None) -> Points:
        """Where an angle stands."""
        low = angle_deg <= self.corner_deg
        with bench.only(low):
            side = bench.on_scale(self.name, angle_deg, moving=moving)
        with bench.only(~low):
            top = bench.on_scale(self.upper, angle_deg, moving=moving)
        return points(np.where(low, side, top))

    def read(self, bench: Bench, line: Line) -> Floats:
        """The angle at which a line from the origin leaves the border."""
        found = []
        for name in (self.name, self.upper):
            bench.carrier(name)
            scale = bench.instrument.scale(name)
            with np.errstate(all="ignore"):  # a level line never reaches the top
                at = meeting(line.through, line.along, scale.path.at(0), scale.path.heading(0))
            value = scale.value(bench.slip(np.nan_to_num(at, posinf=0, neginf=0)))
            found.append(bench.judged_on(name, value, read=True))
        return np.where(np.abs(found[0]) <= self.corner_deg, *found)
