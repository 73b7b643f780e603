"""New moons and their evenings from JPL's DE421, through Skyfield, with Tabaq's ΔT.

Nothing else of Tabaq is used. Sunset is the Sun's topocentric centre at −(semidiameter + 34.5′),
at sea level; refraction is Sæmundsson's, held below −1°.
"""

from functools import cache
from importlib.resources import files
from types import SimpleNamespace

import numpy as np
from skyfield.api import load, load_file, wgs84
from skyfield.framelib import ecliptic_frame
from skyfield.nutationlib import iau2000b_radians

from tabaq.sky.time.deltat import delta_t_seconds


@cache
def _sky():
    kernel = load_file(str(files("skyfield_data") / "data" / "de421.bsp"))
    scale = load.timescale(builtin=True)
    scale.delta_t_function = lambda tt: delta_t_seconds(tt - 69 / 86400)
    return kernel, scale


def _time(jd_ut):
    time = _sky()[1].ut1_jd(jd_ut)
    time._nutation_angles_radians = iau2000b_radians(time)  # good to 0.001″, and far quicker
    return time


def _seen(body, time, site=None):
    kernel = _sky()[0]
    observer = kernel["earth"] if site is None else kernel["earth"] + site
    return observer.at(time).observe(kernel[body]).apparent(deflectors=())


def clearance_deg(body, jd_ut, latitude_deg, longitude_deg, elevation_m=0.0):
    """How far the Sun's or Moon's upper limb is from setting on the sea horizon."""
    site = wgs84.latlon(latitude_deg, longitude_deg, elevation_m)
    altitude, _, distance = _seen(body, _time(jd_ut), site).altaz()
    radius = np.degrees(np.arcsin({"sun": 696000, "moon": 1737.4}[body] / distance.km))
    return altitude.degrees + radius + (34.5 + 1.76 * np.sqrt(elevation_m)) / 60


def _root(function, jd, rate, rounds):
    """Secant steps on arrays."""
    rate, step, before = np.full(jd.shape, rate), np.zeros(jd.shape), 0
    for _ in range(rounds):
        gap = function(jd)
        np.divide(gap - before, step, out=rate, where=np.abs(step) > 1e-6)
        step, before = -gap / rate, gap
        jd = jd + step
    assert np.abs(step).max() < 1e-6
    return jd


@cache
def conjunctions():
    """The Julian dates (UT) of the 619 new moons of 2000–2049."""

    def gap(jd):
        time = _time(jd)
        moon, sun = (_seen(b, time).frame_latlon(ecliptic_frame)[1] for b in ("moon", "sun"))
        return (moon.degrees - sun.degrees + 180) % 360 - 180

    return _root(gap, 2451550.1 + 29.530589 * np.arange(619), 12.19, 5)


@cache
def new_moon_evenings(latitude_deg, longitude_deg, offset_hours=None):
    """Arrays for the sunset of each conjunction's civil day, at latitudes within ±50°.

    The clock is `offset_hours` ahead of UT: by default, the longitude's nearest whole hour.
    """
    offset = round(longitude_deg / 15) if offset_hours is None else offset_hours
    jdn = np.floor(conjunctions() + 0.5 + offset / 24).astype(int)
    noon = np.round(jdn - offset / 24 + longitude_deg / 360) - longitude_deg / 360
    sunset = _root(
        lambda jd: clearance_deg("sun", jd, latitude_deg, longitude_deg),
        noon + 0.25,
        -345 * np.cos(np.radians(latitude_deg)),
        5,
    )
    time, site = _time(sunset), wgs84.latlon(latitude_deg, longitude_deg)
    moon, near = _seen("moon", time), _seen("moon", time, site)
    sun, near_sun = _seen("sun", time), _seen("sun", time, site)
    altitude, azimuth, _ = near.altaz()
    held = np.maximum(altitude.degrees, -1)
    refraction = 1.02 / 60 / np.tan(np.radians(held + 10.3 / (held + 5.11)))
    return SimpleNamespace(
        jdn=jdn,
        offset_hours=offset,
        conjunction_jd=conjunctions(),
        sunset_jd=sunset,
        sun_azimuth_deg=near_sun.altaz()[1].degrees,
        moon_azimuth_deg=azimuth.degrees,
        altitude_geocentric_deg=moon.frame_latlon(site)[0].degrees,
        altitude_topocentric_deg=altitude.degrees,
        altitude_apparent_deg=altitude.degrees + refraction,
        elongation_geocentric_deg=moon.separation_from(sun).degrees,
        elongation_topocentric_deg=near.separation_from(near_sun).degrees,
        illumination=moon.fraction_illuminated(_sky()[0]["sun"]),
    )
