"""The whole chain: noon longitudes from the equatorium bracket a meeting, and the plate times it.

Days are counted from the zij's epoch, so a whole number is a mean noon at its meridian.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, Mask
from tabaq.instruments.bench.hand import EXACT, Hand
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.conjunctions.parts import build_conjunctions
from tabaq.instruments.conjunctions.procedures import hours_to_meeting
from tabaq.instruments.equatorium import longitudes_deg
from tabaq.sky.angles import wrap180
from tabaq.sky.zijes.zij import Zij

# Jupiter and Saturn, the slowest pair, meet about every 20 years.
SEARCH_YEARS = 25
_BLOCK_DAYS = 512


@dataclass(frozen=True)
class Aspect:
    """Two bodies, and how far the first is to stand ahead of the second."""

    first: str
    second: str
    angle_deg: float = 0.0


NEW_MOON, FULL_MOON = Aspect("moon", "sun"), Aspect("moon", "sun", 180.0)


@dataclass(frozen=True)
class Meeting:
    """The noon before a meeting, and the plate's reading."""

    noon: int
    hours: float
    gap_deg: float
    daily_deg: float
    gaining: bool  # whether the first body passes the second eastward

    @property
    def days(self) -> float:
        return self.noon + self.hours / 24


def passes(lead_deg: Floats) -> Mask:
    """Whether a lead goes through nought between each value and the next on the last axis."""
    before, after = lead_deg[..., :-1], lead_deg[..., 1:]
    # A change of sign at ±180° is the opposite aspect.
    return np.asarray(((before > 0) != (after > 0)) & (np.abs(after - before) < 180))


def next_meeting(zij: Zij, aspect: Aspect, after_days: float, hand: Hand = EXACT) -> Meeting | None:
    """The first meeting from a moment on, direct or retrograde; None if none in `SEARCH_YEARS`."""
    first, bench = math.floor(after_days), Bench(build_conjunctions(), hand)
    for block, start in enumerate(range(first, first + SEARCH_YEARS * 366, _BLOCK_DAYS)):
        noons = np.arange(start, start + _BLOCK_DAYS + 1)
        lead = _lead_deg(zij, aspect.first, aspect.second, noons, _afresh(hand, 3 * block))
        lead = wrap180(lead - aspect.angle_deg)
        for day in np.flatnonzero(passes(lead)):
            gap, gain = abs(float(lead[day])), float(lead[day + 1] - lead[day])
            hours = float(hours_to_meeting(bench, gap, abs(gain)))
            meeting = Meeting(int(noons[day]), hours, gap, abs(gain), gain > 0)
            if meeting.days >= after_days:
                return meeting
    return None


def syzygy_days(zij: Zij, near_days: ArrayLike, angle_deg: ArrayLike, hand: Hand = EXACT) -> Floats:
    """When the Moon is `angle_deg` ahead of the Sun, in the lunation nearest each date."""

    plate, lead = (
        Bench(build_conjunctions(), hand),
        partial(_lead_deg, zij, "moon", "sun", hand=hand),
    )
    return time_syzygies(plate, lead, _mean_syzygy(zij, near_days, angle_deg), angle_deg)[0]


def time_syzygies(
    plate: Bench, lead_deg: Callable[[Floats], Floats], near_days: Floats, angle_deg: ArrayLike
) -> tuple[Floats, Floats]:
    """The day of a syzygy within a day of each date, and the Moon's gain between its noons.

    `lead_deg` reads how far the Moon is ahead of the Sun at some noons.
    """
    noons = np.floor(near_days)[..., None] + np.arange(-1.0, 3.0)
    # A bench takes its cases along the last axis.
    read = np.moveaxis(lead_deg(np.moveaxis(noons, -1, 0)), 0, -1)
    lead = wrap180(read - np.asarray(angle_deg)[..., None])
    day = passes(lead).argmax(axis=-1)[..., None]
    before, after = (np.take_along_axis(lead, day + n, -1)[..., 0] for n in (0, 1))
    hours = hours_to_meeting(plate, -before, after - before)
    return np.asarray(noons[..., 0] + day[..., 0] + hours / 24), after - before


def _mean_syzygy(zij: Zij, near_days: ArrayLike, angle_deg: ArrayLike) -> Floats:
    """The true one is within a day of it."""

    def mean_lead(days: ArrayLike) -> Floats:
        return zij.mean("moon", days).longitude - zij.mean("sun", days).longitude

    near, angle = np.broadcast_arrays(np.asarray(near_days, float), np.asarray(angle_deg, float))
    return np.asarray(
        near - wrap180(mean_lead(near) - angle) / wrap180(mean_lead(1) - mean_lead(0))
    )


def _lead_deg(zij: Zij, first: str, second: str, noons: ArrayLike, hand: Hand) -> Floats:
    ahead = longitudes_deg(zij, first, noons, _afresh(hand, 1))
    return ahead - longitudes_deg(zij, second, noons, _afresh(hand, 2))


def _afresh(hand: Hand, turn: int) -> Hand:
    """The same hand with other slips, lest one body's errors cancel the other's."""
    return replace(hand, seed=hand.seed + (turn << 20))
