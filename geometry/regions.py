"""The area inside an outline and outside its windows, and how deep in it a point lies."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from tabaq.geometry.plane import Floats, Mask, Points, Where, cross, dot, length, points
from tabaq.geometry.shapes import Arc, Contour, trace

_CELLS = 126  # along each side of the chart that sorts many points at once
_FEW = 400


class Region:
    """An outline less its windows."""

    def __init__(self, outline: Arc | Contour, windows: Sequence[Arc | Contour] = ()) -> None:
        self.outline, self.windows = outline, windows
        rough = trace(outline, 1.0)[0]
        self._tolerance = 2e-5 * float(np.ptp(rough.real) + np.ptp(rough.imag))
        self._corners = {shape: self._traced(shape) for shape in (outline, *windows)}
        self._charts: dict[float, tuple[Mask, Mask]] = {}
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
        z, outline = points(z), self.outline
        if isinstance(outline, Arc) and self.round:
            return np.asarray(dot(z, z) < max(outline.radius - margin, 0) ** 2)
        if z.size < _FEW:
            return np.asarray(self.depth(z) > margin)
        low, cell, _ = self._chart
        with np.errstate(invalid="ignore"):
            column = np.clip((z.real - low.real) * (1 / cell.real), 0, _CELLS + 1).astype(np.intp)
            row = np.clip((z.imag - low.imag) * (1 / cell.imag), 0, _CELLS + 1).astype(np.intp)
        index = row * (_CELLS + 2) + column
        held, unsure = (table.take(index, mode="clip") for table in self._sorted(margin))
        if unsure.any():
            held[unsure] = self.depth(z[unsure]) > margin
        return held

    @cached_property
    def _chart(self) -> tuple[complex, complex, Floats]:
        """A grid over the outline with a border of cells: its corner, a cell, and their depths."""
        edge = self._corners[self.outline]
        cell = complex(np.ptp(edge.real), np.ptp(edge.imag)) / _CELLS
        low = complex(edge.real.min(), edge.imag.min()) - cell
        middles = np.arange(_CELLS + 2) + 0.5
        depths = np.array(
            [self.depth(low + middles * cell.real + 1j * y * cell.imag) for y in middles]
        )
        depths[[0, -1]] = depths[:, [0, -1]] = -np.inf
        return low, cell, depths.ravel()

    def _sorted(self, margin: float) -> tuple[Mask, Mask]:
        """The cells whose middles are held, and those that the margin may run through."""
        if margin not in self._charts:
            _, cell, depths = self._chart
            self._charts[margin] = depths > margin, np.abs(depths - margin) <= abs(cell) / 2
        return self._charts[margin]

    def _traced(self, shape: Arc | Contour) -> Points:
        run = trace(shape, self._tolerance)[0]
        run = np.append(run, run[0])
        return run[np.append(True, np.abs(np.diff(run)) > 1e-6 * self._tolerance)]

    def _inside(self, shape: Arc | Contour, z: Points) -> Floats:
        if isinstance(shape, Arc) and shape.closed:
            return np.asarray(shape.radius - length(z - shape.centre))
        corners = self._corners[shape]
        sides, spokes = np.diff(corners), z[..., None] - corners[:-1]
        share = np.clip(dot(spokes, sides) / dot(sides, sides), 0, 1)
        distance = length(spokes - share * sides).min(axis=-1)
        above = z.imag[..., None] >= corners.imag
        passed = (above[..., :-1] != above[..., 1:]) & (cross(sides, spokes) * sides.imag > 0)
        return np.where(passed.sum(axis=-1) % 2 == 1, distance, -distance)


def _is_circle(shape: Arc | Contour) -> bool:
    return isinstance(shape, Arc) and shape.closed
