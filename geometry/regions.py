"""The area inside an outline and outside its windows, and how deep in it a point lies."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from tabaq.geometry.plane import Floats, Mask, Points, Where, cross, dot, length, points
from tabaq.geometry.shapes import Arc, Contour, trace

_CELLS = 12_000  # in the chart that sorts many points at once
_FEW = 64


class Region:
    """An outline less its windows."""

    def __init__(self, outline: Arc | Contour, windows: Sequence[Arc | Contour] = ()) -> None:
        self.outline, self.windows = outline, windows
        rough = trace(outline, 1.0)[0]
        self._tolerance = 1e-4 * float(np.ptp(rough.real) + np.ptp(rough.imag))
        self._corners = {shape: self._traced(shape) for shape in (outline, *windows)}
        edge = self._corners[outline]
        self._low = complex(edge.real.min(), edge.imag.min())
        self._high = complex(edge.real.max(), edge.imag.max())
        size = self._high - self._low
        self._side = side = math.sqrt(size.real * size.imag / _CELLS)
        self._columns, self._rows = math.ceil(size.real / side), math.ceil(size.imag / side)
        self._charts: dict[float, tuple[Floats, Floats, Floats]] = {}
        self._reaches: dict[tuple[complex, float], float] = {}
        self.radius = outline.radius if isinstance(outline, Arc) else float(np.abs(edge).max())
        # A whole disc about the origin covers the same points however it is turned.
        self.round = not windows and _is_circle(outline) and getattr(outline, "centre", 1) == 0

    def depth(self, z: Where) -> Floats:
        """How far a point lies from the nearest edge; negative outside."""
        depth = self._inside(self.outline, points(z))
        for window in self.windows:
            depth = np.minimum(depth, -self._inside(window, points(z)))
        return depth

    def holds(self, z: Where, margin: float) -> Mask:
        """Whether a point lies deeper than `margin`."""
        z = points(z)
        if self.round:
            return np.asarray(dot(z, z) < max(self.radius - margin, 0) ** 2)
        if z.size < _FEW:
            return np.asarray(self.depth(z) > margin)
        held, flat = np.zeros(z.size, bool), z.reshape(-1)
        near = np.flatnonzero(
            (flat.imag > self._low.imag + margin) & (flat.imag < self._high.imag - margin)
        )
        if near.size:
            held[near] = self._charted(flat.take(near), margin)
        return held.reshape(z.shape)

    def reach_along(self, along: complex, margin: float) -> float:
        """How far from the origin the region still holds points of a line through it."""
        if (along, margin) not in self._reaches:
            far = float(np.abs(self._corners[self.outline]).max())
            places = np.linspace(-far, far, 2001)
            held = np.abs(places[self.depth(points(places * along)) > margin / 2])
            self._reaches[along, margin] = float(held.max(initial=0)) + far / 1000
        return self._reaches[along, margin]

    def _charted(self, z: Points, margin: float) -> Mask:
        """The same as `holds`, from a chart of cells in most of which the depth is a plane."""
        z = z - self._low
        x, y = z.real, z.imag
        with np.errstate(invalid="ignore"):
            column = (x * (1 / self._side)).astype(np.intp)
            index = (y * (1 / self._side)).astype(np.intp) * self._columns + column
        level, east, north = (table.take(index, mode="clip") for table in self._chart(margin))
        depth = level + east * x + north * y
        held = (depth > margin) & (x > 0) & (column < self._columns)
        if (unsure := np.flatnonzero(np.isnan(level))).size:
            held[unsure] = self.depth(z[unsure] + self._low) > margin
        return held

    def _chart(self, margin: float) -> tuple[Floats, Floats, Floats]:
        """Each cell's plane. It is flat far from the margin, and NaN where no plane will do."""
        if margin not in self._charts:
            middles, corners, middle = self._soundings
            a, b, c, d = corners[:-1, :-1], corners[:-1, 1:], corners[1:, :-1], corners[1:, 1:]
            plane = np.abs(a + d - 2 * middle) + np.abs(b + c - 2 * middle) < self._tolerance
            far = np.abs(middle - margin) > self._side / math.sqrt(2)
            east, north = (b - a) / self._side * ~far, (c - a) / self._side * ~far
            level = np.where(
                far | plane, middle - east * middles.real - north * middles.imag, np.nan
            )
            self._charts[margin] = level.ravel(), east.ravel(), north.ravel()
        return self._charts[margin]

    @cached_property
    def _soundings(self) -> tuple[Points, Floats, Floats]:
        """The cells' middles, and the depths at their corners and middles."""
        rows = np.arange(self._rows + 1)[:, None]
        corners = points((np.arange(self._columns + 1) + 1j * rows) * self._side)
        middles = corners[:-1, :-1] + self._side * (0.5 + 0.5j)
        deep, middle = (
            np.array([self.depth(row + self._low) for row in z]) for z in (corners, middles)
        )
        return middles, deep, middle

    def _traced(self, shape: Arc | Contour) -> Points:
        run = trace(shape, self._tolerance)[0]
        run = np.append(run, run[0])
        return points(run[np.append(True, np.abs(np.diff(run)) > 1e-6 * self._tolerance)])

    def _inside(self, shape: Arc | Contour, z: Points) -> Floats:
        if isinstance(shape, Arc) and shape.closed:
            return np.asarray(shape.radius - length(z - shape.centre))
        corners = self._corners[shape]
        sides, spokes = np.diff(corners), z[..., None] - corners[:-1]
        share = np.clip(dot(spokes, sides) / dot(sides, sides), 0, 1)
        distance = length(spokes - share * sides).min(axis=-1)
        above = z.imag[..., None] >= corners.imag
        passed = (above[..., :-1] != above[..., 1:]) & (cross(sides, spokes) * sides.imag > 0)
        return np.asarray(np.where(passed.sum(axis=-1) % 2 == 1, distance, -distance))


def _is_circle(shape: Arc | Contour) -> bool:
    return isinstance(shape, Arc) and shape.closed
