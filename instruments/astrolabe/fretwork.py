"""The rete's fretwork: a frame, and a curved leaf for each star, whose tip is the star's place."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from tabaq.geometry import Arc, Floats, Points, unit
from tabaq.instruments.astrolabe.frame import HEART, RIM, Rib, frame, heart

MOST_STARS = 28
TIP = 4.0  # the length of a leaf that is thinner than a rib
_BLADE, _STALK, _AIR = 1.85, 0.95, 0.9  # half widths, and the least gap beside a leaf
_CELL, _NEAR = 0.4, 4.4  # of the map of clearances, and as far as it counts
_ALONG = np.arange(0, 34, 0.5)
# Every leaf that is tried: a way from the star, and a curvature.
_WAYS, _BENDS = (
    each.ravel()
    for each in np.meshgrid(
        unit(np.arange(0, 360, 7.5)), np.outer((1, -1), (1 / 50, 1 / 28, 1 / 19, 1 / 14))
    )
)


@dataclass(frozen=True)
class Leaf:
    """A star's pointer. It leaves the star along `way`, and curves to the frame."""

    name: str
    at: complex
    way: complex
    bend: float  # its curvature, positive to the left
    length: float
    blade: float  # the length that holds the name

    @property
    def centre(self) -> complex:
        """The point that it curves about."""
        return self.at + 1j * self.way / self.bend

    @property
    def middle(self) -> complex:
        """Where the star's name goes."""
        return complex(self.at + _curve(self.way, self.bend, TIP + 1 + self.blade / 2))

    def rib(self) -> Rib:
        along = np.linspace(0, self.length + 0.6, 64)
        return Rib(self.at + _curve(self.way, self.bend, along), _half_widths(along, self.blade))

    def area(self) -> shapely.Geometry:
        rib = self.rib()
        across = (self.centre - rib.spine) * self.bend * rib.half
        edge = np.append(rib.spine + across, (rib.spine - across)[:0:-1])
        return shapely.Polygon(np.c_[edge.real, edge.imag])


def _curve(way: ArrayLike, bend: ArrayLike, along: ArrayLike) -> Points:
    turned = np.exp(1j * np.multiply(bend, along))
    return np.asarray(np.multiply(way, turned - 1) / np.multiply(1j, bend))


_SPINES = _curve(_WAYS[:, None], _BENDS[:, None], _ALONG)


def _half_widths(along: Floats, blade: float) -> Floats:
    """A flame that swells to hold a name, and narrows to a stalk."""
    knots = (0, 0.5 * TIP, TIP, TIP + 2.2, TIP + blade - 0.8, TIP + blade + 1.4, TIP + blade + 3.2)
    widths = (0, 0.36, 1.15, _BLADE, _BLADE, 1.45, _STALK)
    smooth = np.mean([np.interp(along + x, knots, widths) for x in (-0.8, -0.4, 0, 0.4, 0.8)], 0)
    return np.asarray(np.minimum(smooth, 0.5 * along))


class _Clearance:
    """How far each place is from the nearest of some ribs."""

    def __init__(self, ribs: Sequence[Rib] = ()) -> None:
        self.count = 2 * round((RIM + 40) / _CELL)
        self.gaps = np.full(self.count**2, _NEAR)
        for rib in ribs:
            self.add(rib)

    def add(self, rib: Rib) -> None:
        reach = round((_NEAR + rib.half.max()) / _CELL)
        steps = np.arange(-reach, reach + 1)
        spine, half = rib.spine[::3], rib.half[::3]
        # Round each point of the spine, the columns and the rows of a square of cells.
        x, y = (np.rint(each[:, None] / _CELL) + steps for each in (spine.real, spine.imag))
        across, up = x * _CELL - spine.real[:, None], y * _CELL - spine.imag[:, None]
        gaps = np.sqrt(across[:, :, None] ** 2 + up[:, None, :] ** 2) - half[:, None, None]
        whole = self.gaps.reshape(self.count, self.count)
        corners = np.c_[x[:, 0], y[:, 0]].astype(int) + self.count // 2
        for (left, low), square in zip(corners.tolist(), gaps, strict=True):
            known = whole[left : left + len(steps), low : low + len(steps)]
            np.minimum(known, square, out=known)

    def at(self, z: ArrayLike) -> Floats:
        return np.asarray(self.gaps[self.cells(np.asarray(z, complex))])

    def cells(self, z: Points) -> np.ndarray:
        """Where points are in `gaps`, which is the same for every map."""
        x, y = (np.rint(each / _CELL).astype(int) + self.count // 2 for each in (z.real, z.imag))
        return np.asarray(x * self.count + y)


def fretwork(
    ecliptic: Arc, stars: Sequence[tuple[str, complex, float]]
) -> tuple[list[Leaf], shapely.Polygon]:
    """The leaves of the first stars that have room for one, and the whole in one piece.

    Each star comes with its place and the length of its name.
    """
    stars = [star for star in stars if abs(star[1]) < RIM - 4.5]
    ribs = frame(ecliptic, np.array([at for _, at, _ in stars]))
    framed, leafy, leaves = _Clearance(ribs), _Clearance(), list[Leaf]()
    # Only the best stars may have their leaves inside the quatrefoil.
    stars = [
        star
        for rank, star in enumerate(stars)
        if framed.at(star[1]) > 1.1 and (rank < 12 or abs(star[1] - heart(ecliptic)) > HEART - 1)
    ]
    for n, (name, at, blade) in enumerate(stars):
        if len(leaves) < MOST_STARS and leafy.at(at) > 1.6:
            waiting = np.array([at for _, at, _ in stars[n + 1 : n + 15]], complex)
            if leaf := _leaf(name, at, blade, framed, leafy, waiting, ecliptic):
                leaves.append(leaf)
                leafy.add(leaf.rib())
    whole = shapely.union_all([*map(Rib.area, ribs), *map(Leaf.area, leaves)])
    # Sharp inner corners would crack, so they are filled.
    filled = whole.buffer(0.35, quad_segs=3).buffer(-0.38, quad_segs=3)
    whole = shapely.union(whole, filled).simplify(0.012)
    assert isinstance(whole, shapely.Polygon), "every leaf ends on the frame"
    holes = [hole for hole in whole.interiors if shapely.Polygon(hole).area > 3]
    return leaves, shapely.geometry.polygon.orient(shapely.Polygon(whole.exterior, holes))


def _leaf(
    name: str,
    at: complex,
    blade: float,
    framed: _Clearance,
    leafy: _Clearance,
    waiting: Points,
    ecliptic: Arc,
) -> Leaf | None:
    """The most graceful leaf that holds the name, and touches nothing before the frame."""
    spines = at + _SPINES
    cells = framed.cells(spines)
    gaps, half = framed.gaps[cells], _half_widths(_ALONG, blade)
    ends = (gaps < -0.2).argmax(axis=1)
    lengths = _ALONG[ends]
    left = lengths[:, None] - _ALONG
    # Over its last few millimetres a leaf may close with the frame, but steadily.
    touches = (gaps < np.minimum(half + _AIR, 0.5 * left - 0.6)) | (leafy.gaps[cells] < half + _AIR)
    fit = np.flatnonzero((lengths >= TIP + blade + 2) & ~(touches & (left >= 0)).any(axis=1))
    if not len(fit):
        return None
    near = np.abs(spines[fit, ::3, None] - waiting) < 4.6
    crowds = (near & (left[fit, ::3, None] > 0)).any(axis=1) @ (1 / np.arange(3, 3 + len(waiting)))
    # A leaf on the zodiac's outer edge would interrupt the scale that is read there.
    feet = np.abs(spines[fit, ends[fit]] - ecliptic.centre) - ecliptic.radius
    costs = (
        0.5 * np.abs(lengths[fit] - TIP - blade - 6)
        + 150 * np.abs(np.abs(_BENDS[fit]) - 1 / 21)
        + 60 * crowds
        + 8 * (np.abs(feet) < 1.5)
        + 8 * (np.abs(spines[fit, ends[fit]] - heart(ecliptic)) < HEART + 1)
    )
    best = fit[costs.argmin()]
    return Leaf(name, at, complex(_WAYS[best]), float(_BENDS[best]), float(lengths[best]), blade)
