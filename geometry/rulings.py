"""Values carried by drawn lines, and found between them in proportion, as the eye finds them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tabaq.geometry.plane import Floats, Mask, Points, Where, cross, direction, dot, length, points
from tabaq.geometry.shapes import Arc, Polyline, Segment, trace

Drawn = Arc | Segment | Polyline
Indices = NDArray[np.intp]
_REACH = 4  # the eye prolongs a line by so many times the point's distance from it


@dataclass(frozen=True)
class Among:
    """Where a point stands among lines."""

    value: Floats
    step: Floats  # between the values of the lines on either side
    gap: Floats  # and between the lines themselves
    outside: Floats  # how far it lies past the first or the last line
    slope: Points  # the value's gradient


class Ruling:
    """Two or more lines with their values. They do not cross where they are read."""

    def __init__(self, lines: Sequence[tuple[float, Drawn]]) -> None:
        lines = sorted(lines, key=lambda line: line[0])
        self.values, self.shapes = np.array([v for v, _ in lines], float), [s for _, s in lines]
        arcs = [shape if isinstance(shape, Arc) else Arc(0, 0) for shape in self.shapes]
        self._centres = points([arc.centre for arc in arcs])
        self._radii = np.array([arc.radius for arc in arcs], float)
        self._middles = np.exp(1j * np.radians([arc.start_deg + arc.sweep_deg / 2 for arc in arcs]))
        self._halves = np.radians([abs(arc.sweep_deg) / 2 for arc in arcs])
        runs = [points([0, 1]) if isinstance(s, Arc) else _run(s) for s in self.shapes]
        self._counts = np.array([len(run) - 1 for run in runs])
        spare = self._counts.max() - self._counts
        padded = [(run, (0, n)) for run, n in zip(runs, spare, strict=True)]
        self._starts = np.array([np.pad(run[:-1], pad, "edge") for run, pad in padded])
        self._sides = np.array([np.pad(np.diff(run), pad, "edge") for run, pad in padded])
        # Each line's far side is the one on which the next value lies.
        self._senses = np.ones(len(lines))
        after = np.searchsorted(self.values, self.values, "right")
        last = after == len(lines)
        other = np.where(last, np.searchsorted(self.values, self.values) - 1, after)
        side = self._beside(np.arange(len(lines)), self.samples(5)[other, 2])[0]
        self._senses = np.where((side >= 0) != last, 1.0, -1.0)

    def samples(self, count: int) -> Points:
        """So many points spread along each line, clear of its ends."""
        shares = (np.arange(count) + 0.5) / count
        return np.array([_along(shape, shares) for shape in self.shapes])

    def among(self, z: Where) -> Among:
        """The value at a point, by its distances from the nearest lines that are drawn there."""
        z, last = points(z), len(self.values) - 1
        low, high = np.zeros(z.shape, np.intp), np.full(z.shape, last)
        for _ in range(last.bit_length()):
            middle = (low + high) // 2
            past = (self._beside(middle, z)[0] >= 0) | (middle == low)
            low, high = np.where(past, middle, low), np.where(past, high, middle)
        # A line that is drawn in pieces is no neighbour of itself.
        low = np.minimum(low, np.searchsorted(self.values, self.values[-1]) - 1)
        high = np.maximum(high, np.searchsorted(self.values, self.values[low], "right"))
        low, high = self._drawn(low, z, -1), self._drawn(high, z, 1)
        (a, up_a, _), (b, up_b, _) = self._beside(low, z), self._beside(high, z)
        step, gap = self.values[high] - self.values[low], np.maximum(a - b, 1e-12)
        slope = points(step * (a * up_b - b * up_a) / gap**2)
        return Among(self.values[low] + step * a / gap, step, gap, np.maximum(-a, b), slope)

    def between(self, value: ArrayLike) -> tuple[Points, Points]:
        """The ends of the straight line that stands for a value, between its two neighbours."""
        ends = points([(_run(shape)[0], _run(shape)[-1]) for shape in self.shapes])
        along = ends[:, 1] - ends[:, 0]
        along *= np.sign(dot(along, along[0])) / length(along)
        # The lines differ in length, so they are compared where they pass one straight edge.
        feet = ends[:, 0] + along * dot(ends[0, 0] - ends[:, 0], along[0]) / dot(along, along[0])
        value = np.asarray(value, float)
        low = np.clip(np.searchsorted(self.values, value) - 1, 0, len(ends) - 2)
        share = (value - self.values[low]) / np.maximum(np.diff(self.values)[low], 1e-12)
        foot, heading = (z[low] + share * np.diff(z)[low] for z in (feet, along))
        return points(foot), points(foot + heading)

    def _drawn(self, index: Indices, z: Points, way: int) -> Indices:
        """The first line from there on that runs past the point; else that line, prolonged."""
        found, tried, spots = np.array(index).reshape(-1), index.reshape(-1), z.reshape(-1)
        left = np.arange(found.size)
        while left.size:
            there = self._beside(tried, spots[left])[2]
            found[left[there]] = tried[there]
            more = ~there & (tried + way >= 0) & (tried + way < len(self.values))
            left, tried = left[more], tried[more] + way
        return found.reshape(index.shape)

    def _beside(self, index: Indices, z: Points) -> tuple[Floats, Points, Mask]:
        """How far past a line a point lies, in which direction, and if the line reaches it."""
        radius, spoke = self._radii[index], z - self._centres[index]
        distance = np.maximum(length(spoke), 1e-12)
        past, normal = distance - radius, spoke / distance
        beyond = radius * (np.abs(np.angle(spoke / self._middles[index])) - self._halves[index])
        if not (curved := radius > 0).all():
            sides, spokes = self._sides[index], z[..., None] - self._starts[index]
            shares = dot(spokes, sides) / dot(sides, sides)
            missed = spokes - np.clip(shares, 0, 1) * sides
            near = np.minimum(dot(missed, missed).argmin(axis=-1), self._counts[index] - 1)
            side, share = (
                np.take_along_axis(a, near[..., None], -1)[..., 0] for a in (sides, shares)
            )
            along = direction(points(side))
            past = np.where(curved, past, cross(along, z - self._starts[index, near]))
            normal = np.where(curved, normal, 1j * along)
            over = np.maximum(-share * (near == 0), (share - 1) * (near == self._counts[index] - 1))
            beyond = np.where(curved, beyond, over * np.abs(side))
        sense = self._senses[index]
        return sense * past, sense * normal, np.asarray(beyond <= _REACH * np.abs(past) + 1e-9)


@dataclass(frozen=True, eq=False)
class DrawnNet:
    """Two rulings that cross: a map's meridians and parallels, a grid, azimuths and almucantars."""

    across: Ruling
    up: Ruling

    def longitude(self, z: Where) -> Floats:
        return self.across.among(z).value

    def latitude(self, z: Where) -> Floats:
        return self.up.among(z).value

    def point(self, longitude: ArrayLike, latitude: ArrayLike) -> Points:
        """The point that reads as those values, found by Newton's method from a nearby line."""
        longitude, latitude = np.broadcast_arrays(np.asarray(longitude), np.asarray(latitude))
        spots, longitudes = self._landmarks
        row = np.abs(latitude[..., None] - self.up.values).argmin(axis=-1)
        z = spots[row, np.abs(longitude[..., None] - longitudes[row]).argmin(axis=-1)]
        for _ in range(12):
            a, b = self.across.among(z), self.up.among(z)
            area = cross(a.slope, b.slope)
            move = 1j * ((latitude - b.value) * a.slope - (longitude - a.value) * b.slope)
            move = np.nan_to_num(move / np.where(area == 0, np.inf, area))
            stride = 2 * np.maximum(a.gap, b.gap)
            z = z + move * stride / np.maximum(length(move), stride)
            if np.all(length(move) < 1e-7 * stride):
                break
        return points(z)

    @cached_property
    def _landmarks(self) -> tuple[Points, Floats]:
        spots = self.up.samples(32)
        return spots, self.longitude(spots)


def _run(shape: Drawn) -> Points:
    run = trace(shape, 1.0)[0]
    return points(run[np.append(True, np.diff(run) != 0)])


def _along(shape: Drawn, shares: Floats) -> Points:
    if not isinstance(shape, Polyline):
        return shape.at(shares)
    run = _run(shape)
    reach = np.append(0, np.cumsum(length(np.diff(run))))
    return points(np.interp(shares * reach[-1], reach, run))
