"""Filled ink as plain polygons, for cutting it at a tile's edge and for formats without fills."""

from functools import cache, reduce

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from tabaq.geometry.plane import Points
from tabaq.geometry.shapes import Rings, trace
from tabaq.plates.drawing.clipping import vertices, xy
from tabaq.plates.drawing.fonts import POINTS_PER_VERB, Glyph
from tabaq.plates.drawing.ink import ORNAMENT, Fill, Lettering

_NOTHING: BaseGeometry = shapely.Polygon()
_STEPS = np.linspace(0, 1, 5)[1:]


def area(ink: Fill | Lettering) -> BaseGeometry:
    """What the ink covers. Joined letters become one outline."""
    if isinstance(ink, Fill):
        loops = [shapely.Polygon(xy(run)) for run in trace(ink.shape, 0.002)]
        if ink.layer == ORNAMENT:  # a chequer has hundreds of loops, and a whole band has a seam
            return shapely.make_valid(shapely.MultiPolygon(loops))
        return reduce(lambda a, b: a.symmetric_difference(b), loops, _NOTHING)
    letters = [
        shapely.transform(_glyph(glyph), lambda p, at=at: xy(ink.onto_sheet(p @ [1, 1j] + at)))  # type: ignore[misc]
        for glyph, at in ink.run.glyphs
    ]
    return shapely.union_all(shapely.make_valid(letters))


def rings(geometry: BaseGeometry) -> Rings:
    """The edges of an area: anticlockwise round it, clockwise round its holes."""
    parts = [p for p in shapely.get_parts(shapely.get_parts(geometry)) if p.area > 1e-9]
    oriented = (shapely.geometry.polygon.orient(part) for part in parts)
    return Rings(tuple(vertices(ring) for p in oriented for ring in (p.exterior, *p.interiors)))


@cache
def _glyph(glyph: Glyph) -> BaseGeometry:
    loops: list[list[Points]] = []
    index = 0
    for verb in glyph.verbs:
        if verb == "M":
            loops.append([])
        if verb == "Q":
            a, b, c = glyph.points[index - 1 : index + 2]
            loops[-1].append((1 - _STEPS) ** 2 * a + 2 * _STEPS * (1 - _STEPS) * b + _STEPS**2 * c)
        elif verb != "Z":
            loops[-1].append(glyph.points[index : index + 1])
        index += POINTS_PER_VERB[verb]
    runs = [run for run in map(np.concatenate, loops) if len(run) > 3]
    shapes = sorted((shapely.Polygon(xy(run)) for run in runs), key=lambda shape: -shape.area)
    covered = _NOTHING
    for shape in shapes:  # a loop that runs against the largest is a hole
        ink = shape.exterior.is_ccw == shapes[0].exterior.is_ccw
        whole = shapely.make_valid(shape).buffer(0)
        covered = covered.union(whole) if ink else covered.difference(whole)
    return covered
