"""The Sun's daily path, tabulated once from the ephemeris for any number of places."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern.ephemeris import apparent, equation_of_time_hours
from tabaq.sky.theory.spherical import horizontal

_BLOCK_DAYS, _ROWS_A_DAY = 16, 8  # straight lines between such rows stray by under 0.1″


@dataclass(frozen=True)
class SunPath:
    """The geocentric Sun as an almanac lists it, to be read between the rows."""

    jd_ut: Floats
    declination_deg: Floats
    equation_of_time_hours: Floats

    def declination(self, jd_ut: ArrayLike) -> Floats:
        return np.asarray(np.interp(np.asarray(jd_ut, float), self.jd_ut, self.declination_deg))

    def hour_angle(self, longitude_deg: float, jd_ut: ArrayLike) -> Floats:
        jd = np.asarray(jd_ut, float)
        equation = np.interp(jd, self.jd_ut, self.equation_of_time_hours)
        return np.asarray(360 * (jd - np.floor(jd)) + 15 * equation + longitude_deg)

    def seen(self, lat_deg: float, lon_deg: float, jd_ut: ArrayLike) -> tuple[Floats, Floats]:
        """The altitude and azimuth of the centre, without air or parallax."""
        return horizontal(lat_deg, self.declination(jd_ut), self.hour_angle(lon_deg, jd_ut))

    def transit(self, longitude_deg: float, near_jd: ArrayLike) -> Floats:
        """The nearest instant at which the Sun crosses a meridian."""
        jd = np.asarray(near_jd, float)
        for _ in range(3):
            jd = jd - wrap180(self.hour_angle(longitude_deg, jd)) / 360
        return jd


def sun_path(jdns: ArrayLike) -> SunPath:
    """The path over some civil days, wherever on Earth they are kept."""
    blocks = np.unique(np.add.outer(np.asarray(jdns), (-3, 3)) // _BLOCK_DAYS)
    return SunPath(*np.concatenate([_block(int(index)) for index in blocks], axis=1))


@lru_cache(maxsize=256)
def _block(index: int) -> Floats:
    jd = index * _BLOCK_DAYS + np.arange(_BLOCK_DAYS * _ROWS_A_DAY, dtype=float) / _ROWS_A_DAY
    return np.stack([jd, apparent("sun", jd).declination_deg, equation_of_time_hours(jd)])
