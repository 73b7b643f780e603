"""Nesting parts on as few sheets as they will go."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from tabaq.geometry.plane import Points, points
from tabaq.geometry.shapes import trace
from tabaq.plates.drawing.clipping import xy
from tabaq.plates.drawing.ink import Drawing, Placed, Stroke

GAP_MM = 3.0  # room for scissors
_SLACK_MM = 0.02


def outline_of(drawing: Drawing) -> Stroke:
    """The cut round a part, or the frame that a tile opens with."""
    strokes = (ink for ink in drawing.inks if isinstance(ink, Stroke))
    return next(s for s in strokes if s.name == "outline" or s.layer == "notes")


@lru_cache(maxsize=64)
def hull(drawing: Drawing) -> Points:
    """The corners of a convex polygon round a part's outline."""
    run = trace(outline_of(drawing).shape, 0.004)[0]
    # A few dozen corners do for nesting, as long as the extremes are among them.
    headings = np.exp(1j * np.linspace(0, 2 * np.pi, 48, endpoint=False))
    corners = points(run[sorted(set((run[:, None] * headings.conj()).real.argmax(axis=0)))])
    corners.flags.writeable = False  # every caller gets the same array
    return corners


def extent(corners: Points) -> tuple[float, float]:
    """The width and height of some points."""
    return float(np.ptp(corners.real)), float(np.ptp(corners.imag))


def fits(drawing: Drawing, room: tuple[float, float]) -> bool:
    """Whether a part goes on an empty sheet, one way round or the other."""
    return _spot(hull(drawing), [], room) is not None


def pack(drawings: Sequence[Drawing], room: tuple[float, float]) -> list[list[Placed]]:
    """Largest first, each part goes as high as it can on the first sheet that has room."""
    hulls = {drawing: hull(drawing) for drawing in drawings}
    sheets: list[list[Placed]] = []
    for drawing in sorted(drawings, key=lambda d: -round(np.prod(extent(hulls[d])))):
        for sheet in (*sheets, list[Placed]()):
            taken = [hulls[p.drawing] * p.turn + p.shift for p in sheet]
            spot = _spot(hulls[drawing], taken, room)
            if spot is not None:
                if not sheet:
                    sheets.append(sheet)
                sheet.append(Placed(drawing, *spot))
                break
        else:
            raise ValueError(f"{drawing.name} is larger than the sheet")
    for sheet in sheets:
        x = np.concatenate([hulls[p.drawing] * p.turn + p.shift for p in sheet]).real
        sheet[:] = [p.placed(1, round((room[0] - x.max() - x.min()) / 2, 2)) for p in sheet]
    return sheets


def _spot(
    corners: Points, taken: list[Points], room: tuple[float, float]
) -> tuple[complex, complex] | None:
    for turn in (1, 1j):
        z = corners * turn
        left, right = -z.real.min() - _SLACK_MM, room[0] - z.real.max() + _SLACK_MM
        bottom, top = -z.imag.min() - _SLACK_MM, room[1] - z.imag.max() + _SLACK_MM
        if left >= right or bottom >= top:
            continue
        free: BaseGeometry = shapely.box(left, bottom, right, top)
        for other in taken:
            # Where the origin may not go: the other part grown by this one's shape.
            sums = shapely.LineString(xy((other[:, None] - z).ravel()))
            # The corners cut inside a round part by about a 450th of its radius.
            gap = GAP_MM + (max(extent(other)) + max(extent(z))) / 900
            free = free.difference(sums.convex_hull.buffer(gap, quad_segs=2))
        if not shapely.is_empty(free):
            x, y = min(shapely.get_coordinates(free).round(2), key=lambda p: (-p[1], p[0]))
            return turn, complex(x, y)
    return None
