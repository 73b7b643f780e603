"""Spherical astronomy by formula, in degrees; north and east are positive.

Where a thing does not happen the formulae give NaN, which reports turn into a null and a reason.
"""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.conventions import AT_KAABA_DEG, KAABA


def sin(deg: ArrayLike) -> Floats:
    return np.asarray(np.sin(np.radians(deg)))


def cos(deg: ArrayLike) -> Floats:
    return np.asarray(np.cos(np.radians(deg)))


def tan(deg: ArrayLike) -> Floats:
    return np.asarray(np.tan(np.radians(deg)))


def atan2(y: ArrayLike, x: ArrayLike) -> Floats:
    return np.asarray(np.degrees(np.arctan2(y, x)))


def acos(x: ArrayLike) -> Floats:
    """The arccosine; NaN beyond ±1, but for rounding."""
    return np.where(np.abs(x) <= 1 + 1e-11, np.degrees(np.arccos(np.clip(x, -1, 1))), np.nan)


def asin(x: ArrayLike) -> Floats:
    return 90 - acos(x)


def equatorial(
    longitude: ArrayLike, latitude: ArrayLike, obliquity: ArrayLike
) -> tuple[Floats, Floats]:
    """Right ascension and declination from ecliptic coordinates."""
    x, y, z = cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)
    y, z = y * cos(obliquity) - z * sin(obliquity), y * sin(obliquity) + z * cos(obliquity)
    return wrap360(atan2(y, x)), atan2(z, np.hypot(x, y))


def horizontal(
    latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> tuple[Floats, Floats]:
    """Altitude, and azimuth from north through east. Hour angles are positive westward."""
    meridian, east = cos(declination) * cos(hour_angle), -cos(declination) * sin(hour_angle)
    up = sin(latitude) * sin(declination) + cos(latitude) * meridian
    north = cos(latitude) * sin(declination) - sin(latitude) * meridian
    return atan2(up, np.hypot(north, east)), wrap360(atan2(east, north))


def noon_altitude(latitude: ArrayLike, declination: ArrayLike) -> Floats:
    return horizontal(latitude, declination, 0)[0]


def hour_angle(latitude: ArrayLike, declination: ArrayLike, altitude: ArrayLike = 0) -> Floats:
    """How far from the meridian a body stands at an altitude."""
    spread = cos(latitude) * cos(declination)
    spread = np.where(spread > 1e-9, spread, np.nan)
    return acos((sin(altitude) - sin(latitude) * sin(declination)) / spread)


def azimuth(latitude: ArrayLike, declination: ArrayLike, altitude: ArrayLike) -> Floats:
    """A rising body's azimuth at an altitude."""
    found = horizontal(latitude, declination, -hour_angle(latitude, declination, altitude))[1]
    return np.where(cos(altitude) > 1e-9, np.abs(wrap180(found)), np.nan)


def asr_altitude(latitude: ArrayLike, declination: ArrayLike, factor: ArrayLike = 1) -> Floats:
    """The Sun's altitude when a shadow has grown since noon by `factor` times its gnomon."""
    zenith = np.abs(np.subtract(latitude, declination))
    return np.where(zenith < 90, atan2(1, tan(zenith) + np.asarray(factor)), np.nan)


def qibla(latitude: ArrayLike, longitude: ArrayLike, kaaba: tuple[float, float] = KAABA) -> Floats:
    """The azimuth of the great circle to the Ka'ba, on a spherical Earth."""
    height, found = horizontal(latitude, kaaba[0], np.subtract(longitude, kaaba[1]))
    return np.where((np.abs(height) < 90 - AT_KAABA_DEG) & (cos(latitude) > 1e-9), found, np.nan)
