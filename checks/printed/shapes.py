"""Shapes rebuilt from drawn figures, and how far two shapes lie apart."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np
import shapely

from tabaq.checks.printed.sheets import Figure, InkFault
from tabaq.geometry.plane import Points, points
from tabaq.geometry.shapes import Arc, Contour, Hatch, Oval, Point, Polyline, Segment, Shape, trace

_FINE = 1e-4  # of the instrument's unit: how closely a curve is followed


def xy(z: Points) -> np.ndarray:
    return np.stack([z.real, z.imag], axis=-1)


def all_points(figures: Sequence[Figure]) -> Points:
    return np.concatenate([figure.points for figure in figures])


def circle_through(z: Points) -> tuple[complex, float]:
    """The centre and radius that fit the points best."""
    middle = z.mean()
    w = z - middle
    terms = np.column_stack([2 * w.real, 2 * w.imag, np.ones(len(w))])
    x, y, rest = np.linalg.lstsq(terms, np.abs(w) ** 2, rcond=None)[0]
    return complex(middle + x + 1j * y), float(np.sqrt(rest + x * x + y * y))


def arc_along(z: Points) -> Arc:
    """The arc from the first point to the last."""
    centre, radius = circle_through(z)
    angles = np.degrees(np.unwrap(np.angle(z - centre)))
    sweep = float(angles[-1] - angles[0])
    return Arc(centre, radius, float(angles[0]), 360 if abs(sweep) > 359.99 else sweep)


def strokes(figures: Sequence[Figure]) -> Hatch:
    """Figures that are separate straight lines."""
    if any(figure.verbs.replace("ML", "") for figure in figures):
        raise InkFault("is not drawn as straight lines")
    z = all_points(figures)
    return Hatch(z[::2], z[1::2])


def rebuilt(kind: type, figures: Sequence[Figure], poles: Sequence[complex] = ()) -> Shape:
    """A shape of that kind. An oval takes the first of `poles` that it runs once round."""
    figures = _end_to_end(figures) if kind in (Segment, Arc, Polyline, Oval) else figures
    z = all_points(figures)
    if kind is Point:  # a ringed dot, or the tip of a stem
        return Point(circle_through(z)[0] if figures[0].round else complex(z[0]))
    if kind is Segment:
        return Segment(complex(z[0]), complex(z[-1]))
    if kind is Arc:
        if not all(figure.round for figure in figures):
            raise InkFault("is not drawn as an arc")
        return arc_along(z)
    if kind is Hatch:
        return strokes(figures)
    if kind is Contour:
        return _contour(figures[0])
    if kind is Oval:
        return _oval(z, poles)
    return Polyline(z, figures[-1].verbs.endswith("Z"))


def _end_to_end(figures: Sequence[Figure]) -> list[Figure]:
    """The pieces of a line that labels have broken, joined across the shortest gaps first."""
    chains = [[figure] for figure in figures]
    while len(chains) > 1:
        a, b = min(
            permutations(chains, 2), key=lambda ab: abs(ab[0][-1].points[-1] - ab[1][0].points[0])
        )
        chains = [*(chain for chain in chains if chain is not a and chain is not b), a + b]
    return chains[0]


def _contour(figure: Figure) -> Contour:
    pieces: list[Point | Arc] = []
    used = 0
    for verb in figure.verbs.replace("Z", ""):
        z = figure.points
        pieces.append(arc_along(z[used - 1 : used + 4]) if verb == "A" else Point(complex(z[used])))
        used += 4 if verb == "A" else 1
    return Contour(tuple(pieces))


def _oval(z: Points, poles: Sequence[complex]) -> Oval:
    ring = shapely.LinearRing(xy(z))
    run = points(shapely.get_coordinates(ring.segmentize(ring.length / 8192)) @ [1, 1j])
    for pole in (*poles, complex(run.mean())):
        turns = np.angle((run[1:] - pole) * (run[:-1] - pole).conj())
        if (turns >= 0).all() or (turns <= 0).all():
            return Oval.through(run, pole)
    raise InkFault("does not run once round any point")


def apart(model: Shape, drawn: Shape) -> float:
    """The farthest that either shape strays from the other."""
    if isinstance(model, Arc) and isinstance(drawn, Arc):
        if model.closed and drawn.closed:
            return abs(model.centre - drawn.centre) + abs(model.radius - drawn.radius)
        along = np.linspace(0, 1, 17)
        return float(np.abs(model.at(along) - drawn.at(along)).max())
    if isinstance(model, Point) and isinstance(drawn, Point):
        return abs(model.at - drawn.at)
    return max(strays(model, drawn), strays(drawn, model))


def strays(shape: Shape, track: Shape) -> float:
    """The farthest that a shape's corners lie from a track."""
    runs = trace(track, _FINE)
    sides = np.concatenate([np.stack([run[:-1], run[1:]], axis=1) for run in runs])
    tree = shapely.STRtree(np.asarray(shapely.linestrings(xy(points(sides)))))
    corners = np.concatenate(trace(shape, 100 * _FINE))
    corners = corners[:: 1 + len(corners) // 2048]
    return float(tree.query_nearest(shapely.points(xy(corners)), return_distance=True)[1].max())
