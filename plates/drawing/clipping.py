"""Cutting lines to a region by geometry, since cutters ignore clip paths."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from tabaq.geometry.plane import Points, points
from tabaq.geometry.shapes import Arc, Hatch, Polyline, Shape, trace


def xy(z: Points) -> np.ndarray:
    """Points as the coordinate pairs that Shapely takes."""
    return np.array(z, complex, order="C")[..., None].view(float)


def vertices(geometry: BaseGeometry | np.ndarray) -> Points:
    """The points of Shapely's geometry."""
    return points(shapely.get_coordinates(geometry).view(complex)[:, 0])


def clip(shape: Shape, region: BaseGeometry, *, inside: bool) -> list[Shape]:
    """The pieces of a line that lie inside a region, or outside it. Arcs stay true arcs."""
    keep = shapely.intersection if inside else shapely.difference
    shapely.prepare(region)
    if isinstance(shape, Hatch):
        lines = np.asarray(shapely.linestrings(xy(np.stack([shape.starts, shape.ends], axis=1))))
        touched = shapely.intersects(region, lines)
        cut = _lines(keep(lines[touched], _near(lines[touched], region)))
        ends = vertices(cut if inside else np.concatenate([lines[~touched], cut]))
        return [Hatch(ends[::2], ends[1::2])] if len(ends) else []
    line = shapely.LineString(xy(trace(shape, 0.001)[0]))
    if not region.intersects(line):
        return [] if inside else [shape]
    if region.covers(line):
        return [shape] if inside else []
    merged = shapely.line_merge(keep(line, _near(np.array([line]), region)[0]), True)
    runs = [vertices(piece) for piece in _lines(merged)]
    return [_arc(shape, run) if isinstance(shape, Arc) else Polyline(run) for run in runs]


def _near(lines: np.ndarray, region: BaseGeometry) -> np.ndarray:
    """For each line, only the patches of a region that it meets: cutting by all of them is slow."""
    patches = shapely.get_parts(region)
    shapely.prepare(lines)
    line, patch = np.nonzero(shapely.intersects(lines[:, None], patches))
    return np.asarray(shapely.multipolygons(patches[patch], indices=line))


def _lines(geometry: BaseGeometry | np.ndarray) -> np.ndarray:
    parts = shapely.get_parts(geometry)
    return np.asarray(parts[shapely.length(parts) > 1e-6])


def _arc(whole: Arc, run: Points) -> Arc:
    angles = np.degrees(np.unwrap(np.angle(run - whole.centre)))
    return Arc(whole.centre, whole.radius, float(angles[0]), float(angles[-1] - angles[0]))
