"""The rete's fretwork: a frame, and a leaf for each star whose tip is the star's place."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from tabaq.geometry import Arc, Points, unit
from tabaq.instruments.astrolabe.plan import EQUATOR

RIM, BAND = 81.9, 8.0  # the rete's radius, and the width of the zodiac inside the ecliptic
MOST_STARS = 28
_RING, _RIB, _HUB = 2.7, 2.1, 6.0
_LEAF, _TIP, _NECK = 2.05, 4.0, 1.05  # a leaf's half width, the length of its tip, half its stalk
_LENGTHS = np.arange(1.5, 36, 0.5)
_WAYS = unit(np.arange(0, 360, 5))


@dataclass(frozen=True)
class Leaf:
    """A star's pointer. It runs from the star, along `way`, to the frame."""

    name: str
    at: complex
    way: complex
    length: float

    @property
    def middle(self) -> complex:
        """Where the star's name goes."""
        return self.at + self.way * (_TIP + 2 + min(self.length - _TIP - 3, 15) / 2)

    def outline(self) -> Points:
        """A flame that swells to hold a name, and narrows to a stalk."""
        full = min(self.length - 2.2, _TIP + 17)
        knots = (0, 0.45 * _TIP, _TIP, _TIP + 2, full - 1.5, full + 0.4, full + 2.2)
        widths = (0, 0.3, 1.2, _LEAF, _LEAF, 1.5, _NECK)
        along = np.append(np.linspace(0, full + 2.2, 48), self.length + 0.9)
        half = np.mean([np.interp(along + x, knots, widths) for x in (-0.6, 0, 0.6)], axis=0)
        half[0] = 0
        hook = np.interp(along, (0, 0.6 * _TIP, _TIP + 1.5), (0, 0.55, 0))
        side = along + 1j * hook
        return np.asarray(
            self.at + self.way * np.append(side + 1j * half, (side - 1j * half)[:0:-1])
        )


def fretwork(
    ecliptic: Arc, stars: Sequence[tuple[str, complex]]
) -> tuple[list[Leaf], shapely.Polygon]:
    """The leaves of the first stars that have room for one, and the whole in one piece."""
    frame, leaves = _frame(ecliptic), list[Leaf]()
    shapely.prepare(frame)
    taken = shapely.Polygon()
    # A star that is still to be placed keeps a little room round it, if it is among the best.
    waiting = {name: at for name, at in stars[:14] if _is_free(frame, taken, at)}
    for name, at in stars:
        waiting.pop(name, None)
        if len(leaves) < MOST_STARS and _is_free(frame, taken, at):
            if leaf := _leaf(name, at, frame, taken, np.array(list(waiting.values()))):
                leaves.append(leaf)
                taken = shapely.union(taken, shapely.Polygon(_xy(leaf.outline())))
                shapely.prepare(taken)
    whole = shapely.union(frame, taken)
    # Sharp inner corners would crack, so they are filled.
    filled = whole.buffer(0.55, quad_segs=3).buffer(-0.6, quad_segs=3)
    whole = shapely.union(whole, filled).simplify(0.012)
    assert isinstance(whole, shapely.Polygon), "every leaf ends on the frame"
    holes = [hole for hole in whole.interiors if shapely.Polygon(hole).area > 2]
    return leaves, shapely.orient_polygons(shapely.Polygon(whole.exterior, holes))


def _xy(z: Points) -> np.ndarray:
    return np.stack([z.real, z.imag], axis=-1)


def _is_free(frame: shapely.Geometry, taken: shapely.Geometry, at: complex) -> bool:
    star = shapely.Point(at.real, at.imag)
    return abs(at) < RIM - 5 and not shapely.dwithin([frame, taken], star, [1.6, 2.5]).any()


def _leaf(
    name: str, at: complex, frame: shapely.Geometry, taken: shapely.Geometry, waiting: Points
) -> Leaf | None:
    """The leaf that meets the frame squarely, at a good length, and touches nothing on its way."""
    rays = at + np.outer(_WAYS, _LENGTHS)
    hits = shapely.contains_xy(frame, rays.real, rays.imag)
    lengths = np.where(hits.any(axis=1), _LENGTHS[hits.argmax(axis=1)], np.inf)
    slants = np.abs(np.roll(np.minimum(lengths, 99), 1) - np.roll(np.minimum(lengths, 99), -1))
    costs = np.abs(lengths - 22) + 1.5 * slants
    for index in np.argsort(costs):
        way, length = complex(_WAYS[index]), float(lengths[index])
        if not 18.5 <= length < np.inf:
            continue
        spine = shapely.LineString(_xy(at + way * np.array([_TIP + 1, length])))
        body = shapely.LineString(_xy(at + way * np.array([_TIP + 1, length - 5])))
        near = waiting.size and shapely.dwithin(spine, shapely.points(_xy(waiting)), 5).any()
        if not (near or shapely.dwithin([frame, taken], [body, spine], [2.9, 3.6]).any()):
            return Leaf(name, at, way, length)
    return None


def _frame(ecliptic: Arc) -> shapely.Geometry:
    """The rings and bars. They are laid out with the ecliptic's centre on the line to the right."""
    off, inner = abs(ecliptic.centre), ecliptic.radius - BAND
    turn = ecliptic.centre / off

    def rib(
        centre: complex, radius: float, first: float = 0, last: float = 360, width: float = _RIB
    ) -> shapely.Geometry:
        count = math.ceil(math.radians(last - first) * math.sqrt(radius / 0.04))
        run = turn * (centre + radius * unit(np.linspace(first, last, count + 1)))
        line = (
            shapely.LinearRing(_xy(run[:-1]))
            if last - first == 360
            else shapely.LineString(_xy(run))
        )
        return line.buffer(width / 2, quad_segs=3)

    def bar(start: complex, end: complex, width: float = _RIB) -> shapely.Geometry:
        return shapely.LineString(_xy(turn * np.array([start, end]))).buffer(
            width / 2, cap_style="flat"
        )

    ring, knot, tip = RIM - _RING / 2, 6.2, off + inner
    pieces = [
        rib(0, ring, width=_RING),
        rib(off, ecliptic.radius - BAND / 2, width=BAND),
        shapely.Point(0, 0).buffer(_HUB),
        # The bar changes sides at the hub, so that one edge of each half is the equinoctial line.
        *(bar(side * 1.3, side * (1.3 + 1j * ring), 2.6) for side in (1, -1)),
        rib(0, EQUATOR + 3, 142, 218, 2.6),
        bar(-_HUB + 1, off - inner - 1),
    ]
    # A quatrefoil hangs from the solstice, and a ring ties each end of the lower arc to the rim.
    heart = tip - 12.6
    pieces += (rib(heart + 6.3 * 1j**n, knot, 90 * n - 90, 90 * n + 90, 1.9) for n in range(4))
    pieces.append(bar(_HUB - 1, heart - 6.3 - knot))
    tie = (ring - EQUATOR - 3) / 2
    for side in (1, -1):
        pieces.append(rib(complex((ring - tie) * unit(180 + side * 38)), tie - 0.6, width=1.9))
    return shapely.union_all(pieces)
