"""The mean new moons, by Hijri year and month, rounded as they are printed."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats
from tabaq.instruments.card.curves import RAISED_HOURS
from tabaq.sky.time.deltat import delta_t_seconds

Rows = Mapping[str, Floats]

PLACES = {"day": 0, "hours": 2, "L": 1, "M": 1, "M′": 1, "F": 1}
# After Meeus: each at the new moon of January 2000, its change in a lunation, and its term in T².
_MEAN = {
    "jde": (2451550.09766 - 0.00035, 29.530588861, 0.00015437),
    "M": (2.5534, 29.10535670, 0),
    "M′": (201.5643, 385.81693528, 0.0107582),
    "F": (160.7108, 390.67050284, -0.0016118),
}
FIRST_MONTH = 12 * 1420 + 10  # that new moon opened Shawwal 1420
_SUN_AT_J2000, _SUN_A_DAY, _UNIX_JDN = 280.4608, 0.98564736, 2440588  # with its aberration


def year_rows(zone_hours: float, year: ArrayLike) -> Rows:
    """The mean new moon of Muharram, early by as much as the corrections are raised.

    `day` counts from the start of the Gregorian year `civil`, and `L` is the mean Sun as that
    day begins.
    """
    k = 12 * np.asarray(year) + 1 - FIRST_MONTH
    mean = {name: a + b * k + c * (k / 1236.85) ** 2 for name, (a, b, c) in _MEAN.items()}
    jde = mean.pop("jde")
    jdn, part = np.divmod(
        jde + 0.5 + (zone_hours - RAISED_HOURS - delta_t_seconds(jde) / 3600) / 24, 1
    )
    civil = (jdn - _UNIX_JDN).astype(int).astype("datetime64[D]").astype("datetime64[Y]").astype(
        int
    ) + 1970
    sun = _SUN_AT_J2000 + _SUN_A_DAY * (jdn - 0.5 - zone_hours / 24 - 2451545)
    rows = {"day": jdn - eve_of_year(civil), "hours": 24 * part, "L": sun, **mean}
    return {"civil": civil, **_rounded(rows)}


def month_rows(month: ArrayLike) -> Rows:
    """What has gone by since Muharram."""
    since = {name: (np.asarray(month) - 1) * each for name, (_, each, _) in _MEAN.items()}
    days, part = np.divmod(since.pop("jde"), 1)
    return _rounded({"day": days, "hours": 24 * part, "L": _SUN_A_DAY * days, **since})


def eve_of_year(civil: ArrayLike) -> Floats:
    """The Julian day number of the day before a Gregorian year."""
    first = (np.asarray(civil, int) - 1970).astype("datetime64[Y]").astype("datetime64[D]")
    return np.asarray(first.astype(int) + _UNIX_JDN - 1, float)


def _rounded(rows: Rows) -> Rows:
    found = {name: np.round(rows[name] % 360, places) % 360 for name, places in PLACES.items()}
    return found | {"day": rows["day"]}
