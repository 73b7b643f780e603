"""The times of new and full moons."""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern.ephemeris import apparent

SYNODIC_MONTH_DAYS = 29.530588861
_MEAN_NEW_MOON_JD = 2451550.09766  # Meeus, Astronomical Algorithms, chapter 49


def syzygy_near(jd_ut: ArrayLike, angle: float = 0, delta_t_s: ArrayLike | None = None) -> Floats:
    """The nearest instant at which the Moon's apparent longitude leads the Sun's by `angle`.

    0 is the conjunction and 180 the opposition. Both are geocentric.
    """
    jd = np.asarray(jd_ut, dtype=np.float64)
    first = _MEAN_NEW_MOON_JD + angle / 360 * SYNODIC_MONTH_DAYS
    months = (jd - first) / SYNODIC_MONTH_DAYS
    nearest = np.round(months)
    # Midway between two mean syzygies, either of the true ones may be the nearer.
    other = nearest + np.where(np.abs(months - nearest) > 0.45, np.sign(months - nearest), 0)
    both = np.stack([nearest, other])
    # Many dates share a lunation, which is solved once for each ΔT that it comes with.
    if delta_t_s is None:
        counts, index = np.unique(both, return_inverse=True)
        lag = None
    else:
        pairs, index = np.unique(both + 1j * np.asarray(delta_t_s), return_inverse=True)
        counts, lag = pairs.real, pairs.imag
    a, b = _solve(first + counts * SYNODIC_MONTH_DAYS, angle, lag)[index.reshape(both.shape)]
    return np.asarray(np.where(np.abs(a - jd) <= np.abs(b - jd), a, b))


def _solve(jd: Floats, angle: float, delta_t_s: Floats | None) -> Floats:
    """Secant steps from the mean syzygy; four reach a millisecond."""
    rate = np.full(jd.shape, 360 / SYNODIC_MONTH_DAYS)
    step = before = np.zeros(jd.shape)
    for _ in range(4):
        moon, sun = (apparent(body, jd, delta_t_s).longitude_deg for body in ("moon", "sun"))
        gap = wrap180(moon - sun - angle)
        np.divide(gap - before, step, out=rate, where=np.abs(step) > 1e-5)
        step, before = -gap / rate, gap
        jd = jd + step
    return jd
