"""What lies between a geocentric place and the eye: parallax, refraction and the dip."""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, wrap360
from tabaq.sky.theory.spherical import atan2, cos, sin, tan

AU_KM = 149_597_870.7
EARTH_RADIUS_KM, FLATTENING = 6378.137, 1 / 298.257223563  # WGS 84
RADIUS_KM = {"sun": 696_000.0, "moon": 1737.4}
HORIZON_REFRACTION_DEG = 34.5 / 60  # as in Indonesia's Ephemeris method


def refraction_deg(true_altitude_deg: ArrayLike) -> Floats:
    """The lift by air at 10 °C and 1010 hPa (Sæmundsson), held at its value for −1° below that."""
    altitude = np.maximum(true_altitude_deg, -1.0)
    return np.asarray(np.maximum(1.02 / 60 / tan(altitude + 10.3 / (altitude + 5.11)), 0.0))


def dip_deg(elevation_m: ArrayLike) -> Floats:
    """How far the sea horizon lies below the level: 1.76′ √metres, and nothing below sea level."""
    return np.asarray(1.76 / 60 * np.sqrt(np.maximum(elevation_m, 0.0)))


def semidiameter_deg(body: str, distance_km: ArrayLike) -> Floats:
    """The angular radius of the Sun or the Moon."""
    return np.asarray(np.degrees(np.arcsin(RADIUS_KM[body] / np.asarray(distance_km))))


def setting_altitude_deg(semidiameter: ArrayLike, elevation_m: ArrayLike) -> Floats:
    """The airless altitude of a body's centre as its upper limb meets the sea horizon."""
    return -(np.asarray(semidiameter, np.float64) + HORIZON_REFRACTION_DEG + dip_deg(elevation_m))


def station_km(latitude_deg: ArrayLike, elevation_m: ArrayLike) -> tuple[Floats, Floats]:
    """An observer's offset from the Earth's centre, along the local north and the vertical."""
    eccentricity2, sine = FLATTENING * (2 - FLATTENING), sin(latitude_deg)
    root = np.sqrt(1 - eccentricity2 * sine**2)
    north = -EARTH_RADIUS_KM / root * eccentricity2 * sine * cos(latitude_deg)
    return north, EARTH_RADIUS_KM * root + np.asarray(elevation_m) / 1000


def topocentric(
    latitude_deg: ArrayLike,
    elevation_m: ArrayLike,
    declination_deg: ArrayLike,
    hour_angle_deg: ArrayLike,
    distance_km: ArrayLike,
) -> tuple[Floats, Floats, Floats]:
    """Airless altitude, azimuth and distance in km, seen from a point of the ellipsoid."""
    distance = np.asarray(distance_km, np.float64)
    axial, equatorial = distance * sin(declination_deg), distance * cos(declination_deg)
    meridian, east = equatorial * cos(hour_angle_deg), -equatorial * sin(hour_angle_deg)
    own_north, own_up = station_km(latitude_deg, elevation_m)
    sine, cosine = sin(latitude_deg), cos(latitude_deg)
    north = cosine * axial - sine * meridian - own_north
    up = sine * axial + cosine * meridian - own_up
    level = np.hypot(north, east)
    return atan2(up, level), wrap360(atan2(east, north)), np.hypot(up, level)


def separation_deg(
    around_a: ArrayLike, above_a: ArrayLike, around_b: ArrayLike, above_b: ArrayLike
) -> Floats:
    """The angle between two directions, each given like an azimuth and an altitude."""
    haversine = (
        sin(np.subtract(above_a, above_b) / 2) ** 2
        + cos(above_a) * cos(above_b) * sin(np.subtract(around_a, around_b) / 2) ** 2
    )
    return np.asarray(2 * np.degrees(np.arcsin(np.sqrt(np.clip(haversine, 0, 1)))))
