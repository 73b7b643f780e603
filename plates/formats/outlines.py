"""Shapes reduced to what file formats can say: moves, lines and arcs."""

from collections.abc import Iterator
from typing import TypeAlias

import shapely

from tabaq.geometry.shapes import Arc, Contour, Hatch, Point, Rings, Segment, Shape, trace
from tabaq.plates.drawing.clipping import vertices, xy

# A curve with no exact form is drawn as straight lines that stay this close to it.
TOLERANCE_MM = 0.002

# Each point or arc is joined to the one before by a straight line. The flag closes the path.
Subpath: TypeAlias = tuple[list[complex | Arc], bool]


def subpaths(shape: Shape) -> Iterator[Subpath]:
    """The unbroken paths that draw a shape."""
    match shape:
        case Segment():
            yield [shape.start, shape.end], False
        case Hatch():
            for ends in zip(shape.starts.tolist(), shape.ends.tolist(), strict=True):
                yield list(ends), False
        case Arc():
            yield [shape], bool(shape.closed)
        case Contour():
            yield [p.at if isinstance(p, Point) else p for p in shape.pieces], True
        case Rings():
            yield from ((run[:-1].tolist(), True) for run in shape.runs)
        case _:
            run = trace(shape, TOLERANCE_MM)[0]
            closed = len(run) > 2 and bool(abs(run[0] - run[-1]) < 1e-9)
            if len(run) > 16:
                line = shapely.LineString(xy(run)).simplify(TOLERANCE_MM, preserve_topology=False)
                run = vertices(line)
            yield run[: -1 if closed else None].tolist(), closed


def arc_count(arc: Arc, most_deg: float) -> int:
    """How many equal pieces an arc needs, if none is to sweep more than `most_deg`."""
    return max(1, -int(-(abs(arc.sweep_deg) - 1e-9) // most_deg))


def arc_pieces(arc: Arc, most_deg: float) -> Iterator[Arc]:
    """An arc in equal pieces, none sweeping more than `most_deg`."""
    count = arc_count(arc, most_deg)
    sweep = arc.sweep_deg / count
    return (Arc(arc.centre, arc.radius, arc.start_deg + i * sweep, sweep) for i in range(count))
