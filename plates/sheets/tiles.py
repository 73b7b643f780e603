"""A part too large for the paper, in overlapping tiles."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from tabaq.geometry.plane import points
from tabaq.geometry.shapes import Arc, Hatch, Polyline, Shape, polyline, trace
from tabaq.plates.drawing.areas import area, rings
from tabaq.plates.drawing.clipping import clip
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Lettering, Placed, Stroke, letter
from tabaq.plates.drawing.labels import polygon
from tabaq.plates.sheets.packing import extent, hull, outline_of

OVERLAP_MM = 12.0
MOST_TILES = 1200  # in one run; any one kit at the largest size on A4 stays within it


@dataclass(frozen=True)
class Tile:
    """A rectangle of a part; rows count from the top."""

    row: int
    column: int
    low: complex
    high: complex

    @property
    def frame(self) -> Polyline:
        a, b = self.low, self.high
        return polyline(a, complex(b.real, a.imag), b, complex(a.real, b.imag), closed=True)


@dataclass(frozen=True)
class Tiling:
    """A part, turned to need the fewest tiles, and the tiles that touch it."""

    drawing: Drawing
    tiles: tuple[Tile, ...]

    def pieces(self) -> Iterator[tuple[Tile, Drawing]]:
        """Each tile's ink, with the tile's lower left corner at the origin."""
        bounds = np.array([_bounds(ink) for ink in self.drawing.inks])
        for tile in self.tiles:
            low, high = (np.array([z.real, z.imag]) for z in (tile.low, tile.high))
            near = (bounds[:, :2] <= high).all(axis=1) & (bounds[:, 2:] >= low).all(axis=1)
            whole = np.asarray(((bounds[:, :2] >= low) & (bounds[:, 2:] <= high)).all(axis=1))
            inks = [*_registration(tile)]
            for i in np.flatnonzero(near):
                ink = self.drawing.inks[i]
                inks += [ink] if whole[i] else _cut(ink, polygon(tile.frame))
            yield tile, Drawing(self.drawing.name, tuple(i.placed(1, -tile.low) for i in inks))

    def map(self, width: float, height: float) -> tuple[float, tuple[Placed, ...]]:
        """The part under its numbered tiles, hanging from the origin, and the height it takes."""
        corners = points([z for tile in self.tiles for z in (tile.low, tile.high)])
        across, down = extent(corners)
        scale = min(width / across, height / down)
        shift = -scale * complex(corners.real.min(), corners.imag.max())
        inks: list[Ink] = []
        for tile in self.tiles:
            size = min(3.0, 0.16 * scale * (tile.high - tile.low).real)
            middle = (tile.low + tile.high) / 2 * scale + shift
            inks.append(Stroke(tile.frame.placed(scale, shift), "pencil", 0.12, "notes"))
            inks.append(Fill(Arc(middle, 1.9 * size), "paper"))
            inks.append(letter(f"{tile.row}, {tile.column}", middle, size, pen="pencil"))
        outline = replace(outline_of(self.drawing), width=0.2 / scale)
        part = Drawing(self.drawing.name, (*self.drawing.inks, outline))
        return down * scale, (Placed(part, scale, shift), Placed(Drawing("map", tuple(inks))))


def tiling(drawing: Drawing, room: tuple[float, float]) -> Tiling:
    """The fewer of the tilings with the part upright and on its side."""
    turned = (Drawing(drawing.name, tuple(Placed(drawing, turn).inks())) for turn in (1, 1j))
    return min((Tiling(d, tuple(_tiles(d, room))) for d in turned), key=lambda t: len(t.tiles))


def grid_size(spans: tuple[float, float], room: tuple[float, float]) -> int:
    """How many tiles cover a rectangle, upright or on its side."""
    return min(math.prod(_grid(each, room)) for each in (spans, spans[::-1]))


def _grid(spans: Iterable[float], room: tuple[float, float]) -> list[int]:
    return [
        max(1, math.ceil((size + 2 - OVERLAP_MM) / (side - OVERLAP_MM)))
        for size, side in zip(spans, room, strict=True)
    ]


def _tiles(drawing: Drawing, room: tuple[float, float]) -> Iterator[Tile]:
    corners, inside = hull(drawing), polygon(outline_of(drawing).shape).buffer(0.5)
    steps = [side - OVERLAP_MM for side in room]
    columns, rows = _grid(extent(corners), room)
    left, top = corners.real.min() - 1, corners.imag.max() + 1
    for row in range(rows):
        for column in range(columns):
            low = complex(left + column * steps[0], top - row * steps[1] - room[1])
            tile = Tile(row + 1, column + 1, low, low + complex(*room))
            if inside.intersects(polygon(tile.frame)):
                yield tile


def _bounds(ink: Ink) -> tuple[float, float, float, float]:
    z = ink.footprint() if isinstance(ink, Lettering) else np.concatenate(trace(ink.shape, 0.1))
    return z.real.min() - 0.5, z.imag.min() - 0.5, z.real.max() + 0.5, z.imag.max() + 0.5


def _cut(ink: Ink, box: shapely.Polygon) -> list[Ink]:
    if isinstance(ink, Stroke):
        return [replace(ink, shape=shape) for shape in clip(ink.shape, box, inside=True)]
    covered: Shape = rings(area(ink).intersection(box))
    return [Fill(covered, ink.pen, ink.layer, ink.name)] if trace(covered, 1) else []


def _registration(tile: Tile) -> Iterator[Ink]:
    """The frame to trim along, and crosses down the middle of each overlap."""
    yield Stroke(tile.frame, "fold", 0.12, "notes", "trim")
    inset = OVERLAP_MM / 2 * (1 + 1j)
    low, high = tile.low + inset, tile.high - inset
    for i, x in enumerate(np.linspace(low.real, high.real, 3)):
        for j, y in enumerate(np.linspace(low.imag, high.imag, 3)):
            if (i, j) != (1, 1):
                at, arms = complex(x, y), points([3, 3j])
                yield Stroke(Hatch(at - arms, at + arms), "faint", 0.1, "notes", "cross")
                yield Stroke(Arc(at, 1.5), "faint", 0.1, "notes", "register")
