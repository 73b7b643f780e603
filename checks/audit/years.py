"""The lengths of a table's years and months, and the motions by which they can be told."""

from collections.abc import Callable
from dataclasses import dataclass

from tabaq.checks.audit.fit import Motion

_LUNAR_YEAR = 10631 / 30
# Degrees a day, against the equinox. Every zij agrees with them to a few minutes a year.
_SKY_RATES = {
    "sun": 0.985647,
    "moon": 13.176396,
    "anomaly": 13.064993,
    "argument of latitude": 13.229350,
    "elongation": 12.190749,
    "double elongation": 24.381498,
    "node": -0.052954,
    "node, negated": 0.052954,
    "saturn": 0.033498,
    "jupiter": 0.083129,
    "mars": 0.524071,
    "venus": 1.602169,
    "mercury": 4.092377,
    "anomaly of venus": 0.616522,
    "anomaly of mercury": 3.106730,
}
_ALIKE_DEG_PER_DAY = 2e-4


@dataclass(frozen=True)
class Reckoning:
    """The days in so many completed years, and in so many completed months."""

    name: str
    years: Callable[[int], float]
    months: Callable[[int], float]

    @property
    def mean_year_days(self) -> float:
        """The year's length over whole cycles of leap years."""
        return self.years(60) / 60


EGYPTIAN = Reckoning("egyptian", lambda n: 365 * n, lambda n: min(365, 30 * n))
_JULIAN_MONTHS = (0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334)


def _julian_months(count: int) -> float:
    return 365 * (count // 12) + _JULIAN_MONTHS[count % 12]


JULIAN = Reckoning("julian", lambda n: 365.25 * n, _julian_months)
# Tables of conjunctions count mean lunations; others count the calendar's whole days.
CALENDARS = {
    "egyptian": (EGYPTIAN,),
    "hijri": (
        Reckoning("lunar", lambda n: _LUNAR_YEAR * n, lambda n: _LUNAR_YEAR / 12 * n),
        Reckoning("hijri", lambda n: (10631 * n + 14) // 30, lambda n: (59 * n + 1) // 2),
    ),
    "julian": (
        JULIAN,
        Reckoning("julian_leap_4", lambda n: 1461 * n // 4, _julian_months),
        Reckoning("julian_leap_3", lambda n: (1461 * n + 1) // 4, _julian_months),
    ),
}


def chance_of_sky_rate(step_days: float) -> float:
    """How often rows so far apart would give some motion of the sky by accident."""
    return min(1.0, len(_SKY_RATES) * 2 * _ALIKE_DEG_PER_DAY * step_days / 360)


def sky_rate(motion: Motion) -> float | None:
    """The motion's rate with the whole turns that make it one of the sky's, if any do."""
    rate, step = motion.rate_deg_per_day, motion.ambiguity_deg_per_day
    if step and step < 100 * _ALIKE_DEG_PER_DAY:
        return None  # such fine steps come near any rate
    pairs = (
        (known, rate + step * round((known - rate) / step) if step else rate)
        for known in _SKY_RATES.values()
    )
    # Over whole lunations the Sun and the Moon advance alike; the slower is taken.
    alike = [near for known, near in pairs if abs(known - near) < _ALIKE_DEG_PER_DAY]
    return min(alike, key=abs, default=None)
