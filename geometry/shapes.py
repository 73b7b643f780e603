"""The shapes that marks and ink are made of.

`placed(turn, shift)` maps every point z to z·turn + shift, so `turn` both rotates and scales.
"""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, Points, Where, bearing_deg, dot, points, polar, unit


@dataclass(frozen=True)
class Point:
    """A single point."""

    at: complex

    def placed(self, turn: complex, shift: complex) -> "Point":
        return Point(self.at * turn + shift)


@dataclass(frozen=True)
class Segment:
    """A straight line between two points."""

    start: complex
    end: complex

    def placed(self, turn: complex, shift: complex) -> "Segment":
        return Segment(self.start * turn + shift, self.end * turn + shift)

    def at(self, fraction: ArrayLike) -> Points:
        return points(self.start + np.asarray(fraction) * (self.end - self.start))

    def fraction(self, z: Where) -> Floats:
        """How far along lies the foot of the perpendicular from `z`."""
        span = self.end - self.start
        return dot(z - self.start, span / abs(span) ** 2)

    def heading(self, fraction: ArrayLike) -> Points:
        return np.full(np.shape(fraction), (self.end - self.start) / self.length)

    @property
    def length(self) -> float:
        return abs(self.end - self.start)


@dataclass(frozen=True)
class Arc:
    """Part or all of a circle; a negative sweep runs clockwise."""

    centre: complex
    radius: float
    start_deg: float = 0.0
    sweep_deg: float = 360.0

    def placed(self, turn: complex, shift: complex) -> "Arc":
        start = self.start_deg + math.degrees(math.atan2(turn.imag, turn.real))
        return Arc(self.centre * turn + shift, self.radius * abs(turn), start, self.sweep_deg)

    def at(self, fraction: ArrayLike) -> Points:
        angle = self.start_deg + np.asarray(fraction) * self.sweep_deg
        return points(self.centre + self.radius * unit(angle))

    @property
    def start(self) -> complex:
        return self.centre + polar(self.radius, self.start_deg)

    @property
    def end(self) -> complex:
        return self.centre + polar(self.radius, self.start_deg + self.sweep_deg)

    def fraction(self, z: Where) -> Floats:
        """How far along lies the radius through `z`; past an end, counted from the nearer one."""
        turns = (bearing_deg(z - self.centre) - self.start_deg - self.sweep_deg / 2) / 360
        return np.asarray((turns - np.rint(turns)) * (360 / self.sweep_deg) + 0.5)

    def heading(self, fraction: ArrayLike) -> Points:
        angle = self.start_deg + np.asarray(fraction) * self.sweep_deg
        return unit(angle + math.copysign(90, self.sweep_deg))

    @property
    def length(self) -> float:
        return self.radius * math.radians(abs(self.sweep_deg))

    @property
    def closed(self) -> bool:
        return abs(self.sweep_deg) >= 360


@dataclass(frozen=True, eq=False)
class Polyline:
    """Points joined by straight lines."""

    vertices: Points
    closed: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "vertices", points(self.vertices))  # a list will do

    def __repr__(self) -> str:
        return f"<Polyline of {len(self.vertices)} vertices>"

    def placed(self, turn: complex, shift: complex) -> "Polyline":
        return Polyline(self.vertices * turn + shift, self.closed)


@dataclass(frozen=True, eq=False)
class Hatch:
    """Many separate straight lines, such as the ticks of a scale."""

    starts: Points
    ends: Points

    def __post_init__(self) -> None:
        object.__setattr__(self, "starts", points(self.starts))  # lists will do
        object.__setattr__(self, "ends", points(self.ends))

    def __repr__(self) -> str:
        return f"<Hatch of {len(self.starts)} lines>"

    def placed(self, turn: complex, shift: complex) -> "Hatch":
        return Hatch(self.starts * turn + shift, self.ends * turn + shift)


@dataclass(frozen=True, eq=False)
class Contour:
    """A closed outline of arcs and straight lines; each piece is joined straight to the next."""

    pieces: tuple[Point | Arc, ...]

    def __repr__(self) -> str:
        return f"<Contour of {len(self.pieces)} pieces>"

    def placed(self, turn: complex, shift: complex) -> "Contour":
        return Contour(tuple(piece.placed(turn, shift) for piece in self.pieces))


@dataclass(frozen=True, eq=False)
class Oval:
    """A closed curve that every ray from its pole cuts once.

    The vertices stand at equal angles about the pole, anticlockwise, the first repeated last.
    """

    pole: complex
    vertices: Points

    @staticmethod
    def through(samples: Points, pole: complex, count: int = 8192) -> "Oval":
        """The oval through points given in any order."""
        angles = np.linspace(0, 360, count + 1)
        spokes = samples - pole
        radii = np.interp(angles, bearing_deg(spokes), np.abs(spokes), period=360)
        return Oval(pole, points(pole + radii * unit(angles)))

    def __repr__(self) -> str:
        return f"<Oval of {len(self.vertices) - 1} vertices>"

    def placed(self, turn: complex, shift: complex) -> "Oval":
        return Oval(self.pole * turn + shift, self.vertices * turn + shift)


@dataclass(frozen=True, eq=False)
class Rings:
    """The closed edges of an area that may have holes; each run ends as it began."""

    runs: tuple[Points, ...]

    def __repr__(self) -> str:
        return f"<Rings of {len(self.runs)} edges>"

    def placed(self, turn: complex, shift: complex) -> "Rings":
        return Rings(tuple(run * turn + shift for run in self.runs))


Shape: TypeAlias = Point | Segment | Arc | Polyline | Hatch | Contour | Oval | Rings


def polyline(*vertices: complex, closed: bool = False) -> Polyline:
    """A polyline from its vertices."""
    return Polyline(points(vertices), closed)


def contour(*pieces: complex | Arc) -> Contour:
    """A closed outline from its corners and arcs."""
    return Contour(tuple(p if isinstance(p, Arc) else Point(p) for p in pieces))


def trace(shape: Shape, tolerance: float) -> list[Points]:
    """The shape as runs of points that stay within `tolerance` of it; closed runs end as begun."""
    match shape:
        case Point():
            return [points([shape.at])]
        case Segment():
            return [points([shape.start, shape.end])]
        case Arc():
            step = math.sqrt(8 * tolerance / shape.radius)
            count = max(8, math.ceil(math.radians(abs(shape.sweep_deg)) / step))
            return [shape.at(np.linspace(0, 1, count + 1))]
        case Hatch():
            return list(np.stack([shape.starts, shape.ends], axis=1))
        case Rings():
            return list(shape.runs)
        case Contour():
            run = np.concatenate([trace(piece, tolerance)[0] for piece in shape.pieces])
            return [np.append(run, run[0])]
        case Polyline() if shape.closed:
            return [np.append(shape.vertices, shape.vertices[0])]
        case _:
            return [shape.vertices]


def arc_through(start: complex, middle: complex, end: complex) -> Arc:
    """The arc that a pair of compasses draws through three points."""
    w = (end - start) / (middle - start)
    centre = start + (middle - start) * (w - abs(w) ** 2) / (2j * w.imag)
    sweep = float(bearing_deg((end - centre) / (start - centre))) % 360
    first = float(bearing_deg(start - centre))
    return Arc(centre, abs(start - centre), first, sweep if w.imag > 0 else sweep - 360)
