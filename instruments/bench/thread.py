"""Thread and bead: the bench's operations on a ruled grid whose corner is the thread's hole."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.crossings import meeting
from tabaq.geometry.plane import Floats, Where, cross, direction, dot, length, points
from tabaq.geometry.rulings import Ruling
from tabaq.geometry.shapes import Arc
from tabaq.instruments.bench.families import ruling
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Line, Spot
from tabaq.instruments.bench.telling.wording import Words
from tabaq.words.errors import InputError, Message, quoted
from tabaq.words.phrases import Phrase

BEAD, CROSSING = Phrase("part.bead"), Phrase("term.the_crossing")


@dataclass(frozen=True)
class Thread:
    """A thread on a bench. `rim` is the arc that neither bead nor crossing may pass."""

    bench: Bench
    part: str
    rim: str

    def lay(self, value: ArrayLike, scale: str, why: Words) -> None:
        """Lay the thread over a value on an arc."""
        self.bench.turn(self.part, value, scale, why, action="lay_thread")

    def lay_over(self, across: tuple[str, ArrayLike], down: tuple[str, ArrayLike]) -> None:
        """Lay the thread over the point where two ruled lines meet."""
        first, second = self._ruled(*across), self._ruled(*down)
        at = self._within(_meeting(first, second))
        self.bench.aim(self.part, at)
        lines = {"first": first.name, "second": second.name}
        self.bench.log("lay_over", first.name, self.part, (at,), **lines)
        self.bench.guide(first.through, at)
        self.bench.guide(second.through, at)

    def set_bead(self, value: ArrayLike, scale: str, why: Words) -> None:
        """Lay the thread along a straight scale and slide the bead to a value."""
        bench = self.bench
        bench.aim(self.part, complex(bench.instrument.scale(scale).path.at(1)))
        at = self._slide(bench.on_scale(scale, value))
        words = {
            "scale": self.bench.label(scale),
            "setting": bench.reading(scale, value),
            "why": why,
        }
        bench.log("set_bead", why, self.part, (at,), value, **words)

    def bead_on(self, curve: str) -> None:
        """Slide the bead to where the thread cuts a curve."""
        at = self._slide(self.bench.crossing(self.bench.edge(self.part), curve))
        self.bench.log(
            "bead_on", self.bench.label(curve), self.part, (at,), curve=self.bench.label(curve)
        )

    def bead_on_line(self, value: ArrayLike, scale: str) -> None:
        """Slide the bead to where the thread cuts a ruled line."""
        line = self._ruled(scale, value)
        at = self._slide(_meeting(self.bench.edge(self.part), line))
        self.bench.log("bead_on", line.name, self.part, (at,), curve=line.name)
        self.bench.guide(line.through, at)

    def swing_bead_onto(self, value: ArrayLike, scale: str) -> None:
        """Turn the thread until the bead lies on a ruled line."""
        line, pivot = self._ruled(scale, value), self.bench.edge(self.part).through
        at = self._reach(line, self.bench.slip(line.through), pivot, length(self.bead.at - pivot))
        self.bench.aim(self.part, at, exactly=True)
        self.bench.log("swing_bead", line.name, self.part, (at,), value, line=line.name)
        self.bench.guide(line.through, at)

    def swing_bead_onto_semicircle(self, curve: str) -> None:
        """Turn the thread until the bead lies on a semicircle that starts at its hole."""
        bench, pivot = self.bench, self.bench.edge(self.part).through
        circle, rim = bench.instrument.shape(curve, Arc), self._rim()
        bench.used.add(curve)
        radius, apart = length(self.bead.at - pivot), circle.centre - complex(pivot)
        # Two circles cut on their common chord, which stands square to the line of their centres.
        foot = (radius**2 - circle.radius**2 + abs(apart) ** 2) / (2 * abs(apart))
        axis = apart / abs(apart)
        inward = 1j * axis * np.sign(cross(axis, complex(rim.at(0.5))))
        chord = Line(self.bench.label(curve), pivot + foot * axis, inward)
        at = self._reach(chord, bench.slip(chord.through), pivot, radius)
        # A bead at the hole itself shows no direction; the thread then touches the semicircle.
        clear = (dot(at - pivot, inward) > 1e-9) | (radius > circle.radius)
        bench.aim(self.part, np.where(clear, at, pivot + inward), exactly=True)
        bench.log("swing_bead", chord.name, self.part, (at,), line=chord.name)

    @property
    def bead(self) -> Spot:
        """Where the bead is."""
        if self.bench.bead is None:
            raise InputError("The bead has not been set. Call set_bead or bead_on first.")
        return Spot(BEAD, self.bench.pose(self.part).outward(self.bench.bead[1]), self.part)

    @property
    def end(self) -> Spot:
        """Where the thread leaves the grid."""
        at = self.bench.crossing(self.bench.edge(self.part), self.rim)
        return Spot(Phrase("part.thread_end"), at)

    def read(self, scale: str, what: Words) -> Floats:
        """Read an arc under the thread."""
        return self.bench.read(self.bench.edge(self.part), scale, what)

    def follow_to_scale(self, spot: Spot, scale: str, what: Words) -> Floats:
        """Follow a ruled line from a point to the straight scale that it starts from."""
        words = {"spot": spot.name, "line": self.bench.label(f"{scale}_line")}
        if lines := self._drawn(scale):
            value = self.bench.read_ruled("read_along", spot.at, scale, lines, what, **words)
        else:
            value = self.bench.read_on_grid("read_along", spot, scale, what, **words)
        self.bench.guide(spot.at, self.bench.instrument.scale(scale).point(value))
        return value

    def follow_to_rim(self, start: Spot, scale: str, arc: str, what: Words) -> Floats:
        """Follow one of a scale's ruled lines from a point to the rim, and read an arc there."""
        rim, line = (
            self._rim(),
            Line(self.bench.label(f"{scale}_line"), start.at, self._inward(scale)),
        )
        if lines := self._drawn(scale):
            value = lines.among(self.bench.carrier(scale).inward(start.at)).value
            line = replace(line, along=self._between(lines, scale, value)[1])
        at = self._reach(line, self.bench.slip(start.at), rim.centre, rim.radius)
        value = self.bench.read_at("read_along", at, arc, what, spot=start.name, line=line.name)
        self.bench.guide(start.at, at)
        return value

    def at_value(self, value: ArrayLike, scale: str) -> Spot:
        """A value of a straight scale, as a point to start from."""
        words = {"value": self.bench.reading(scale, value), "scale": self.bench.label(scale)}
        return Spot(Phrase("term.on_scale", **words), self._foot(scale, value))

    def _foot(self, scale: str, value: ArrayLike) -> Where:
        # The knot may cover a ruled line's foot: the line is counted off further along.
        return self.bench.on_scale(scale, value, seen=False)

    def _rim(self) -> Arc:
        rim = self.bench.instrument.scale(self.rim).path
        if not isinstance(rim, Arc):
            raise InputError(
                f"A thread's rim must be a scale on an Arc; {quoted(self.rim)} is not."
            )
        self.bench.used.add(self.rim)
        return rim

    def _inward(self, scale: str) -> complex:
        normal = 1j * complex(self.bench.instrument.scale(scale).path.heading(0))
        self.bench.used.add(scale)
        return normal if dot(normal, complex(self._rim().at(0.5))) > 0 else -normal

    def _ruled(self, scale: str, value: ArrayLike) -> Line:
        words = {
            "line": self.bench.label(f"{scale}_line"),
            "value": self.bench.reading(scale, value),
        }
        name = Phrase("term.ruled_line", **words)
        foot = self._foot(scale, value)
        if lines := self._drawn(scale):
            return Line(name, *self._between(lines, scale, self.bench.judged_on(scale, value)))
        return Line(name, foot, self._inward(scale))

    def _drawn(self, scale: str) -> Ruling | None:
        """On a printed instrument, the lines that stand for a scale's values."""
        instrument = self.bench.instrument
        return ruling(instrument, scale) if instrument.printed else None

    def _between(self, lines: Ruling, scale: str, value: Floats) -> tuple[Where, Where]:
        """Where the line of a value leaves its scale, and its direction into the grid."""
        path, pose = self.bench.instrument.scale(scale).path, self.bench.carrier(scale)
        start, end = lines.between(value)
        along = direction(end - start) * np.sign(dot(end - start, self._inward(scale)))
        foot = meeting(start, along, complex(path.at(0)), complex(path.heading(0)))
        return pose.outward(foot), pose.turned(along)

    def _reach(self, line: Line, through: Where, centre: Where, radius: Floats | float) -> Where:
        """Where a line meets a circle; one that just misses is taken to touch it."""
        aside = cross(line.along, through - centre)
        self.bench.require(np.abs(aside) <= np.add(radius, self.bench.leeway), Message("off_bead"))
        ahead = np.sqrt(np.maximum((radius - aside) * (radius + aside), 0))
        return self._within(points(centre + line.along * (ahead + 1j * aside)))

    def _within(self, at: Where, name: Words = CROSSING) -> Where:
        rim, leeway = self._rim(), self.bench.leeway
        first, last = (complex(rim.at(end)) - rim.centre for end in (0, 1))
        spoke = at - rim.centre
        sides = np.minimum(cross(first, spoke), cross(spoke, last)) / rim.radius
        inside = (length(spoke) <= rim.radius + leeway) & (sides >= -leeway)
        self.bench.require(inside, Message("off_quadrant"))
        self.bench.see(Spot(name, at, self.bench.instrument.find(self.rim)[0].name))
        return at

    def _slide(self, target: Where) -> Where:
        bench, thread = self.bench, self.bench.edge(self.part)
        target = self._within(bench.changed(0, target), BEAD)
        distance = np.maximum(dot(bench.slip(target) - thread.through, thread.along), 0)
        at = points(thread.through + thread.along * distance)
        before = bench.bead[1] if bench.bead else 0
        bench.bead = self.part, bench.changed(before, bench.pose(self.part).inward(at))
        return at


def _meeting(a: Line, b: Line) -> Where:
    return meeting(a.through, a.along, b.through, b.along)
