"""Finding room for labels, so that none touches another or a line."""

from collections.abc import Iterable, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from tabaq.geometry.shapes import Hatch, Shape, trace
from tabaq.plates.drawing.clipping import clip, xy
from tabaq.plates.drawing.ink import Lettering

CLEARANCE_MM = 0.24  # from a line's middle, so it includes half the boldest line
_NO_LINES = shapely.MultiLineString()


def polygon(shape: Shape, tolerance: float = 0.02) -> shapely.Polygon:
    """The inside of a closed shape."""
    return shapely.Polygon(xy(trace(shape, tolerance)[0]))


def pieces(shape: Shape) -> np.ndarray:
    """A shape as short straight pieces, which an index tells apart better than a whole circle."""
    if isinstance(shape, Hatch):
        return np.asarray(xy(np.stack([shape.starts, shape.ends], axis=1)))
    run = trace(shape, 0.02)[0]
    if len(run) > 1024:
        run = np.append(run[:: len(run) // 512], run[-1])
    return np.asarray(xy(np.stack([run[:-1], run[1:]], axis=1)))


def network(shapes: Iterable[Shape]) -> BaseGeometry:
    """Lines as one geometry, indexed for many questions."""
    lines = _segments(shapes)
    whole = shapely.multilinestrings(lines) if len(lines) else _NO_LINES
    shapely.prepare(whole)
    return whole  # type: ignore[return-value]


def _segments(shapes: Iterable[Shape]) -> np.ndarray:
    ends = np.concatenate([np.empty((0, 2, 2)), *map(pieces, shapes)])
    return np.asarray(shapely.linestrings(ends))


def _touches(lines: shapely.STRtree, area: shapely.Polygon) -> bool:
    return len(lines.query(area, "dwithin", CLEARANCE_MM)) > 0


def _merged(patches: np.ndarray) -> BaseGeometry:
    """The union of patches. Most meet no other, and joining those would be slow and idle."""
    meetings, _ = shapely.STRtree(patches).query(patches, "intersects")
    meets = np.bincount(meetings, minlength=len(patches)) > 1
    joined = shapely.get_parts(shapely.union_all(patches[meets]))
    return shapely.MultiPolygon([*patches[~meets], *joined])


def covered(label: Lettering) -> shapely.Polygon:
    """The patch that a label takes."""
    return shapely.polygons(xy(label.footprint()))  # type: ignore[return-value]


class Room:
    """The free space on one part. `grid` is the working lines that could be broken if need be."""

    def __init__(
        self, outline: Shape, obstacles: Iterable[Shape], grid: Iterable[Shape] = ()
    ) -> None:
        self.lost: list[Lettering] = []  # numerals that were needed and found no place
        self._lines = shapely.STRtree(_segments((outline, *obstacles)))
        self._grid = shapely.STRtree(_segments(grid))
        self._inside = polygon(outline)
        shapely.prepare(self._inside)
        self._taken = np.empty(0, object)
        self._gaps: BaseGeometry | None = None

    def take(self, choices: Iterable[Lettering], needed: bool = True) -> Lettering | None:
        """The first choice that is clear; its room is then no longer free.

        A label that is `needed` stands on the grid if no choice is off it.
        """
        best = None
        for label in choices:
            area = covered(label)
            on_grid = _touches(self._grid, area)
            if (on_grid and (best or not needed)) or not self._clear(area):
                continue
            best = label, area
            if not on_grid:
                break
        if best is None:
            return None
        self._taken = np.append(self._taken, np.array([best[1]]))
        return best[0]

    def broken(self, shape: Shape) -> list[Shape]:
        """A grid's shape, with gaps where the labels stand."""
        if self._gaps is None:
            self._gaps = _merged(shapely.buffer(self._taken, 0.95 * CLEARANCE_MM, quad_segs=2))
        return clip(shape, self._gaps, inside=False)

    def _clear(self, area: shapely.Polygon) -> bool:
        return (
            not _touches(self._lines, area)
            and not shapely.dwithin(area, self._taken, CLEARANCE_MM).any()
            and self._inside.intersects(area)
        )


def crowded(labels: Sequence[Lettering], gap_mm: float) -> bool:
    """Whether any label of a row comes within a gap of the next."""
    if len(labels) < 2:
        return False
    areas = np.asarray(shapely.polygons(xy(np.array([label.footprint() for label in labels]))))
    distances = shapely.distance(areas[:-1], areas[1:])
    return bool((distances < gap_mm).any())
