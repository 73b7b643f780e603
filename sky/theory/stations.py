"""When a planet's longitude stands still, by a zij's theory and in the sky."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern import ephemeris
from tabaq.sky.roots import bisect
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.time.calendars import to_jdn
from tabaq.sky.zijes.retrogradations import Retrogradation, mean_anomaly
from tabaq.sky.zijes.zij import Zij

_STEP_DAYS = 0.02


def theory_stations(zij: Zij, body: str, middle_days: ArrayLike) -> Retrogradation:
    """The model's retrogradation about each mean opposition or inferior conjunction."""
    return _stations(lambda days: theory(zij, body, days).longitude_deg, zij, body, middle_days)


def sky_stations(zij: Zij, body: str, middle_days: ArrayLike) -> Retrogradation:
    """The real retrogradation nearest each date, in the zij's days; NaN outside the ephemeris."""
    first, last = ephemeris.YEARS[body]
    start, end = zij.days([to_jdn("julian", first, 1, 1), to_jdn("gregorian", last, 12, 31)])

    def longitude(days: Floats) -> Floats:
        return ephemeris.apparent(body, zij.jd_ut(days)).longitude_deg

    return _stations(longitude, zij, body, middle_days, (start, end))


def _stations(
    longitude: Callable[[Floats], Floats],
    zij: Zij,
    body: str,
    middle_days: ArrayLike,
    within: tuple[float, float] = (-np.inf, np.inf),
) -> Retrogradation:
    def motion(days: Floats) -> Floats:
        days = np.clip(days, *within)
        after, before = longitude(np.stack([days + _STEP_DAYS, days - _STEP_DAYS]))
        return wrap180(after - before)

    period = 360 / mean_anomaly(zij, body).per_day_deg
    near = np.add.outer(period * np.linspace(-0.24, 0.24, 13), np.asarray(middle_days, float))
    fastest = np.take_along_axis(near, motion(near).argmin(axis=0)[None], 0)[0]
    ends = np.stack([fastest - period / 3, fastest + period / 3])
    found = (motion(fastest) < 0) & (motion(ends) > 0).all(axis=0)
    days = bisect(motion, ends, fastest, rounds=26)
    places = longitude(np.clip(days, *within))
    return Retrogradation(*np.where(found, np.concatenate([days, places]), np.nan))
