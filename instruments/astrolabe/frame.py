"""The rete's frame: its rings, bar and tracery. It is our own design.

The tracery comes in several proportions, and takes those that leave the best stars uncovered.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from tabaq.geometry import Arc, Floats, Points, unit

RIM, BAND = 81.9, 8.0  # the rete's radius, and the width of the zodiac inside the ecliptic
_RING, _RIB, _HUB = 2.3, 1.9, 6.0
_PITCH, _LOBE, HEART = 0.4, 4.9, 11.6  # the last is the quatrefoil's radius


@dataclass(frozen=True)
class Rib:
    """A strip of the sheet: points along its middle, and its half width at each."""

    spine: Points
    half: Floats

    @classmethod
    def along(cls, run: ArrayLike, width: ArrayLike = _RIB) -> "Rib":
        """The rib that follows a run of points, taken at even steps."""
        z = np.asarray(run, complex)
        far = np.append(0, np.cumsum(np.abs(np.diff(z))))
        steps = np.linspace(0, far[-1], 2 + int(far[-1] / _PITCH))
        halves = np.broadcast_to(np.asarray(width) / 2, z.shape)
        return cls(np.interp(steps, far, z), np.interp(steps, far, halves))

    def area(self) -> shapely.Geometry:
        """A rib of one width, with round ends."""
        line = shapely.LineString(np.c_[self.spine.real, self.spine.imag]).simplify(
            0.006, preserve_topology=False
        )
        return line.buffer(float(self.half[0]), quad_segs=6)

    def turned(self, way: complex) -> "Rib":
        return Rib(self.spine * way, self.half)

    def gaps(self, z: Points) -> Floats:
        """How far points lie from its edge."""
        return np.asarray((np.abs(z[:, None] - self.spine) - self.half).min(axis=1))


def frame(ecliptic: Arc, stars: Points) -> list[Rib]:
    """The ribs, the zodiac first. `stars` are in order of merit."""
    off, turn = abs(ecliptic.centre), ecliptic.centre / abs(ecliptic.centre)
    # It is laid out with the ecliptic's centre on the line to the right.
    ring, inside = RIM - _RING / 2, off + ecliptic.radius - BAND
    arches = [_arch(abs(heart(ecliptic)), wide) for wide in (15, 17.5, 12.5, 20)]
    scrolls = [
        _scrolls(ring, radius, spread)
        for radius in (53, 55.5, 50.5, 58)
        for spread in (36, 42, 30, 48, 54)
    ]
    ribs = [
        _bow(off, ecliptic.radius - BAND / 2, width=BAND),
        _bow(0, ring, width=_RING),
        _boss(0, _HUB),
        # The bar changes sides at the hub, so that one edge of each half is the equinoctial line.
        *(Rib.along(side * np.array([1.3, 1.3 + 1j * (ring - 0.2)]), 2.6) for side in (1, -1)),
        Rib.along([inside + BAND - 1, ring], 2.2),
        Rib.along([0, off - ecliptic.radius + BAND / 2], 2.2),
        *(rib for choices in (arches, scrolls) for rib in _clearest(choices, stars / turn)),
    ]
    return [rib.turned(turn) for rib in ribs]


def _clearest(choices: Sequence[list[Rib]], stars: Points) -> list[Rib]:
    best = stars[:24]

    def covered(ribs: list[Rib]) -> float:
        gaps = np.min([rib.gaps(best) for rib in ribs], axis=0)
        return float(np.sum(np.clip(3.5 - gaps, 0, 2) / np.arange(8, 8 + len(best))))

    return min(choices, key=covered)


def _bow(
    centre: complex, radius: float, first: float = 0, last: float = 360, width: float = _RIB
) -> Rib:
    return Rib.along(centre + radius * unit(np.linspace(first, last, 721)), width)


def _boss(at: complex, radius: float) -> Rib:
    return Rib.along([at, at + 1e-3], 2 * radius)


def heart(ecliptic: Arc) -> complex:
    """The quatrefoil's centre. It hangs from the solstice."""
    return ecliptic.centre * (1 + (ecliptic.radius - BAND - HEART - 0.2) / abs(ecliptic.centre))


def _arch(middle: float, wide: float) -> list[Rib]:
    """An ogee arch from the hub, and on its point a quatrefoil."""
    point, t = middle - HEART, np.linspace(0, 1, 80)
    side = 2 + (point - 2) * t**1.25 + 1j * wide * np.sin(np.pi * t**0.8) ** 1.5 * (1 - 0.1 * t)
    lobes = (
        _bow(middle + (HEART - _LOBE) * 1j**n, _LOBE, 90 * n - 128, 90 * n + 128) for n in range(4)
    )
    return [Rib.along(side), Rib.along(side.conj()), *lobes]


def _scrolls(ring: float, radius: float, spread: float) -> list[Rib]:
    """An arc near the equator, whose ends curl out to the rim and in to a bud."""
    t = np.linspace(0, 1, 160)
    size = (ring - radius) / 2
    # The curl keeps its size until it has met the rim, and then closes.
    shrinking = size * (1 - 0.72 * np.clip((t - 0.36) / 0.64, 0, 1) ** 1.5)
    curl = unit(180 + spread) * (radius + size + shrinking * unit(180 - 500 * t))
    run = np.append(radius * unit(np.linspace(180, 180 + spread, 60)), curl[1:])
    return [rib for z in (run, run.conj()) for rib in (Rib.along(z), _boss(z[-1], 2.1))]
