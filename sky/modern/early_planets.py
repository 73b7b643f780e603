"""The planets before AD 1000, from PyEphem. There ERFA's Saturn strays by more than 5′."""

import ephem
import numpy as np

from tabaq.sky.angles import Floats

_J2000 = 36525.0  # in PyEphem's count of days


def early_places(body: str, tt: Floats) -> Floats:
    """Rows of apparent right ascension and declination in radians, and distance in au.

    `tt` is a flat array of days of Terrestrial Time since J2000.
    """
    planet, rows = getattr(ephem, body.title())(), []
    for day in (tt + _J2000).tolist():
        # PyEphem takes UT and adds its own ΔT, which we take off first so that ours holds.
        planet.compute(day - ephem.delta_t(day) / 86400)
        rows.append((planet.g_ra, planet.g_dec, planet.earth_distance))
    return np.array(rows, float)
