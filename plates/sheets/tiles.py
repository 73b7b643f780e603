"""A part too large for the paper, in overlapping tiles."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from tabaq.geometry.plane import Floats, Points, points
from tabaq.geometry.shapes import Arc, Hatch, Polyline, Shape, polyline, trace
from tabaq.plates.drawing.areas import area, rings
from tabaq.plates.drawing.clipping import clip
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Lettering, Placed, Stroke, letter
from tabaq.plates.drawing.labels import polygon
from tabaq.plates.sheets.packing import extent, hull, outline_of

OVERLAP_MM = 12.0
_CROSS_MM = 3.0  # the length of a cross's arm
_CLEAR_MM = 1.5  # from a working point to a join or a cross
_WASTE_MM = 10.0  # beside a thin part, for the crosses and the strip's name
_THIN_MM = 60.0  # a part no wider than this is printed in strips, several to a sheet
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
    turn: complex = 1
    working: tuple[complex, ...] = ()  # the points, once turned, that joins and crosses avoid

    @property
    def thin(self) -> bool:
        """Whether its tiles are strips, which can share a sheet."""
        return min(extent(hull(self.drawing))) <= _THIN_MM

    def pieces(self) -> Iterator[tuple[Tile, Drawing]]:
        """Each tile's ink, with the tile's lower left corner at the origin."""
        every = (*self.drawing.under, *self.drawing.inks)
        bounds = np.array([_bounds(ink) for ink in every])
        for tile in self.tiles:
            low, high = (np.array([z.real, z.imag]) for z in (tile.low, tile.high))
            near = (bounds[:, :2] <= high).all(axis=1) & (bounds[:, 2:] >= low).all(axis=1)
            whole = np.asarray(((bounds[:, :2] >= low) & (bounds[:, 2:] <= high)).all(axis=1))
            inks = [*_registration(tile, self.crosses(tile))]
            under: list[Ink] = []
            for i in np.flatnonzero(near):
                pieces = [every[i]] if whole[i] else _cut(every[i], polygon(tile.frame))
                (under if i < len(self.drawing.under) else inks).extend(pieces)
            over, below = (tuple(i.placed(1, -tile.low) for i in each) for each in (inks, under))
            yield tile, Drawing(self.drawing.name, over, under=below)

    def crosses(self, tile: Tile) -> Points:
        """Where a tile is matched to its neighbours: down the middle of each overlap."""
        inset = OVERLAP_MM / 2 * (1 + 1j)
        low, high = tile.low + inset, tile.high - inset
        count = 2 if self.thin else 3
        x, y = np.linspace(low.real, high.real, count), np.linspace(low.imag, high.imag, count)
        spots = (x[:, None] + 1j * y).ravel()
        gaps = np.abs(spots[:, None] - points([*self.working, (low + high) / 2]))
        return points(spots[gaps.min(axis=1) > _CROSS_MM + _CLEAR_MM])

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
        part = replace(self.drawing, inks=(*self.drawing.inks, outline))
        return down * scale, (Placed(part, scale, shift), Placed(Drawing("map", tuple(inks))))


def tiling(drawing: Drawing, room: tuple[float, float], working: Iterable[complex] = ()) -> Tiling:
    """The fewer of the tilings with the part upright and on its side.

    The joins are moved off the `working` points, with one more row or column if need be.
    """
    spots, found = points(list(working)), []
    for turn in (1, 1j):
        turned = drawing.turned(turn)
        tiles = tuple(_tiles(turned, room, spots * turn))
        found.append(Tiling(turned, tiles, turn, tuple(spots * turn)))
    return min(found, key=lambda each: len(each.tiles))


def named_strip(strip: Drawing, tile: Tile, name: str) -> Drawing:
    """A thin part's tile with its name in the waste, since it shares its sheet."""
    size = tile.high - tile.low
    at, turn = (4 + 0.5j * size.imag, 1j) if size.real < size.imag else (0.5 * size.real + 4j, 1)
    return replace(strip, inks=(*strip.inks, letter(name, at, 1.9, turn=turn)))


def grid_size(spans: tuple[float, float], room: tuple[float, float]) -> int:
    """How many tiles cover a rectangle, upright or on its side."""
    return min(math.prod(_grid(each, room)) for each in (spans, spans[::-1]))


def _grid(spans: Iterable[float], room: Iterable[float]) -> list[int]:
    return [
        max(1, math.ceil((size + 2 - OVERLAP_MM) / (side - OVERLAP_MM)))
        for size, side in zip(spans, room, strict=True)
    ]


def _tiles(drawing: Drawing, room: tuple[float, float], working: Points) -> Iterator[Tile]:
    corners, inside = hull(drawing), polygon(outline_of(drawing).shape).buffer(0.5)
    lefts, width = _starts(corners.real, room[0], working.real)
    tops, height = _starts(-corners.imag, room[1], -working.imag)
    for row, top in enumerate(-tops, 1):
        for column, left in enumerate(lefts, 1):
            tile = Tile(row, column, complex(left, top - height), complex(left + width, top))
            if inside.intersects(polygon(tile.frame)):
                yield tile


def _starts(corners: Floats, side: float, working: Floats) -> tuple[Floats, float]:
    """Along one axis, where each tile starts, and how long all are."""
    first, span, step = corners.min() - 1, float(np.ptp(corners)), side - OVERLAP_MM
    if span <= _THIN_MM:
        return np.array([corners.min() - _WASTE_MM]), span + 2 * _WASTE_MM
    (least,) = _grid([span], (side,))
    tries = (
        first - back + step * np.arange(count)
        for count in (least, least + 1)
        for back in np.arange(0, min(count * step + OVERLAP_MM - span - 2, step) + 1e-6)
    )

    def is_clear(starts: Floats) -> bool:
        gaps = np.abs(working[:, None] - (starts[1:] + OVERLAP_MM / 2))
        return bool((gaps > OVERLAP_MM / 2 + _CLEAR_MM).all())

    return next(filter(is_clear, tries), first + step * np.arange(least)), side


def _bounds(ink: Ink) -> tuple[float, float, float, float]:
    z = ink.footprint() if isinstance(ink, Lettering) else np.concatenate(trace(ink.shape, 0.1))
    return z.real.min() - 0.5, z.imag.min() - 0.5, z.real.max() + 0.5, z.imag.max() + 0.5


def _cut(ink: Ink, box: shapely.Polygon) -> list[Ink]:
    if isinstance(ink, Stroke):
        return [replace(ink, shape=shape) for shape in clip(ink.shape, box, inside=True)]
    covered: Shape = rings(area(ink).intersection(box))
    return [Fill(covered, ink.pen, ink.layer, ink.name)] if trace(covered, 1) else []


def _registration(tile: Tile, crosses: Points) -> Iterator[Ink]:
    """The frame to trim along, and the crosses to match."""
    yield Stroke(tile.frame, "fold", 0.12, "notes", "trim")
    arms = points([_CROSS_MM, _CROSS_MM * 1j])
    for at in crosses:
        yield Stroke(Hatch(at - arms, at + arms), "faint", 0.1, "notes", "cross")
        yield Stroke(Arc(complex(at), _CROSS_MM / 2), "faint", 0.1, "notes", "register")
