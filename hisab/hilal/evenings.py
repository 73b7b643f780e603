"""The Sun and Moon at sunset from the modern ephemeris, for arrays of evenings and places."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.hisab.hilal.tracks import tracks
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern import horizon
from tabaq.sky.modern.phases import syzygy_near
from tabaq.sky.theory.spherical import cos, horizontal
from tabaq.sky.time.deltat import delta_t_seconds


@dataclass(frozen=True)
class Evenings:
    """The figures of a `Crescent` as arrays, NaN where there is none, and those behind them."""

    conjunction_jd: Floats
    sunset_jd: Floats
    moonset_jd: Floats
    sun_azimuth_deg: Floats
    moon_azimuth_deg: Floats
    altitude_geocentric_deg: Floats
    altitude_topocentric_deg: Floats
    altitude_apparent_deg: Floats
    altitude_visible_deg: Floats
    elongation_geocentric_deg: Floats
    elongation_topocentric_deg: Floats
    illumination: Floats
    sun_declination_deg: Floats
    sun_hour_angle_deg: Floats
    sun_semidiameter_deg: Floats
    moon_declination_deg: Floats
    moon_hour_angle_deg: Floats
    moon_semidiameter_deg: Floats  # topocentric
    moon_distance_km: Floats  # geocentric


def evenings(
    latitude_deg: ArrayLike,
    longitude_deg: ArrayLike,
    elevation_m: ArrayLike,
    noon_jd: ArrayLike,
    delta_t_s: ArrayLike | None = None,
) -> Evenings:
    """The evening that follows the local mean noon nearest each `noon_jd`; arguments broadcast."""
    lag_s = delta_t_seconds(noon_jd) if delta_t_s is None else delta_t_s
    given = np.broadcast_arrays(latitude_deg, longitude_deg, elevation_m, noon_jd, lag_s)
    latitude, longitude, elevation, noon, lag = (a.astype(np.float64).ravel() for a in given)
    noon = np.round(noon + longitude / 360) - longitude / 360
    sun, moon = tracks(latitude, longitude, elevation, noon + 0.25, lag)

    sunset = sun.setting(noon)
    sets = np.isfinite(sunset)
    when = np.where(sets, sunset, noon + 0.25)
    sun_dec, sun_angle, sun_km = sun.at(when)
    dec, angle, distance_km = moon.at(when)
    sun_altitude, sun_azimuth, _ = horizon.topocentric(
        latitude, elevation, sun_dec, sun_angle, sun_km
    )
    altitude, azimuth, near_km = horizon.topocentric(latitude, elevation, dec, angle, distance_km)
    radius = horizon.semidiameter_deg("moon", near_km)
    limb = altitude + radius
    elongation = horizon.separation_deg(sun_angle, sun_dec, angle, dec)
    apart_km = np.sqrt(sun_km**2 + distance_km**2 - 2 * sun_km * distance_km * cos(elongation))

    # A thin Moon that is down and past its lower transit set after the transit before.
    down = altitude < horizon.setting_altitude_deg(radius, elevation)
    since_transit = wrap180(angle) + 360 * (down & (wrap180(angle) < 0) & (elongation < 90))
    at_sunset = {
        "sunset_jd": sunset,
        "moonset_jd": moon.setting(when - since_transit / 347.8),
        "sun_azimuth_deg": sun_azimuth,
        "moon_azimuth_deg": azimuth,
        "altitude_geocentric_deg": horizontal(latitude, dec, angle)[0],
        "altitude_topocentric_deg": altitude,
        "altitude_apparent_deg": altitude + horizon.refraction_deg(altitude),
        "altitude_visible_deg": limb + horizon.refraction_deg(limb) + horizon.dip_deg(elevation),
        "elongation_geocentric_deg": elongation,
        "elongation_topocentric_deg": horizon.separation_deg(
            sun_azimuth, sun_altitude, azimuth, altitude
        ),
        "illumination": (1 + (distance_km - sun_km * cos(elongation)) / apart_km) / 2,
        "sun_declination_deg": sun_dec,
        "sun_hour_angle_deg": wrap180(sun_angle),
        "sun_semidiameter_deg": horizon.semidiameter_deg("sun", sun_km),
        "moon_declination_deg": dec,
        "moon_hour_angle_deg": wrap180(angle),
        "moon_semidiameter_deg": radius,
        "moon_distance_km": distance_km,
    }
    shape = given[0].shape
    return Evenings(
        syzygy_near(when, 0, None if delta_t_s is None else lag).reshape(shape),
        **{name: np.where(sets, a, np.nan).reshape(shape) for name, a in at_sunset.items()},
    )
