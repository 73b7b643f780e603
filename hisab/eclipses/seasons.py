"""The new and full moons that fall near a node."""

import erfa
import numpy as np

from tabaq.sky.angles import Floats
from tabaq.sky.modern.phases import SYNODIC_MONTH_DAYS, syzygy_near
from tabaq.words.errors import refusal

MAX_DAYS = 1000 * 366
_MEAN_NEW_MOON_JD, _J2000 = 2451550.09766, 2451545.0
_NEAR_NODE = 0.4  # the sine of 23.6°: the major solar limit, and room for both inequalities


def candidates(first_jd: float, last_jd: float, angle: float) -> Floats:
    """The true conjunctions (0) or oppositions (180) in or beside a span that may be eclipses."""
    if not 0 <= last_jd - first_jd <= MAX_DAYS:
        raise refusal("eclipse_span", first=first_jd, last=last_jd)
    origin = _MEAN_NEW_MOON_JD + angle / 360 * SYNODIC_MONTH_DAYS
    first, last = (np.array([first_jd - 2, last_jd + 2]) - origin) / SYNODIC_MONTH_DAYS
    mean = origin + np.arange(np.ceil(first), last) * SYNODIC_MONTH_DAYS
    near = mean[np.abs(np.sin(erfa.ufunc.faf03((mean - _J2000) / 36525))) < _NEAR_NODE]
    return syzygy_near(near, angle) if near.size else near


def occurring(times: dict[str, Floats], index: int) -> dict[str, float]:
    """One eclipse's entries, without those that are NaN."""
    return {name: float(jd[index]) for name, jd in times.items() if np.isfinite(jd[index])}
