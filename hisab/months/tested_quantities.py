"""The figures that criteria test, by name, for one evening or arrays of them."""

from collections.abc import Mapping
from dataclasses import fields

import numpy as np
from numpy.typing import ArrayLike

from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.hilal.evenings import evenings
from tabaq.hisab.hilal.tracks import Track, tracks
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern import horizon
from tabaq.sky.theory.spherical import cos, horizontal, sin
from tabaq.sky.time.deltat import delta_t_seconds

DAWN_DEG = -20.0  # Kemenag's fajr
_BEST_TIME = 4 / 9  # of the lag
AT_BEST_TIME = ("best_time_jd", "arcv_geocentric_deg", "arcv_topocentric_deg", "yallop_q", "odeh_v")


class Sightings(dict[str, Floats]):
    """Arrays of one shape, NaN where there is no figure. Costly ones are made when first asked for.

    It starts from the fields of `Evenings`, with `latitude_deg`, `longitude_deg` and `elevation_m`.
    """

    def __missing__(self, name: str) -> Floats:
        sunset, moonset, conjunction = self["sunset_jd"], self["moonset_jd"], self["conjunction_jd"]
        match name:
            case "age_hours":
                self[name] = (sunset - conjunction) * 24
            case "age_at_moonset_hours":
                self[name] = (moonset - conjunction) * 24
            case "age_at_dawn_hours":
                dawn = dawn_jd(self["latitude_deg"], self["longitude_deg"], sunset, DAWN_DEG)
                self[name] = (dawn - conjunction) * 24
            case "moon_after_sun_minutes":
                # Without a moonset the altitude gives the sign, at four minutes to the degree.
                lag = (moonset - sunset) * 1440
                self[name] = np.where(np.isnan(lag), 4 * self["altitude_visible_deg"], lag)
            case _ if name in AT_BEST_TIME:
                self.update(_at_best_time(self))
            case _:
                raise KeyError(name)
        return self[name]


def sightings(
    latitude_deg: ArrayLike, longitude_deg: ArrayLike, jdn: ArrayLike, elevation_m: ArrayLike = 0
) -> Sightings:
    """The evenings of a date in local mean time, at many places; arguments broadcast."""
    given = np.broadcast_arrays(latitude_deg, longitude_deg, elevation_m)
    latitude, longitude, elevation = (a.astype(np.float64) for a in given)
    sky = evenings(latitude, longitude, elevation, np.asarray(jdn) - longitude / 360)
    found = {field.name: getattr(sky, field.name) for field in fields(sky)}
    where = {"latitude_deg": latitude, "longitude_deg": longitude, "elevation_m": elevation}
    return Sightings(found | {k: np.broadcast_to(a, sky.sunset_jd.shape) for k, a in where.items()})


def of_crescent(crescent: Crescent) -> Sightings:
    """One method's own figures. Only `precise` may go back to the ephemeris for more."""
    names = [field.name for field in fields(crescent) if field.name.endswith(("_jd", "_deg"))]
    found = {name: getattr(crescent, name) for name in names}
    for name in ("latitude_deg", "longitude_deg", "elevation_m"):
        found[name] = getattr(crescent.place, name)
    if crescent.method != "precise":
        found |= dict.fromkeys(("age_at_dawn_hours", *AT_BEST_TIME))
    return Sightings({name: np.array([value], np.float64) for name, value in found.items()})


def _tracks(latitude: Floats, longitude: Floats, elevation: Floats, jd: Floats) -> list[Track]:
    return list(tracks(latitude, longitude, elevation, jd, delta_t_seconds(jd)))


def dawn_jd(latitude: Floats, longitude: Floats, evening_jd: Floats, altitude_deg: float) -> Floats:
    """When the Sun next climbs to an altitude after an evening; NaN if it never sinks so far."""
    found, known = np.full(evening_jd.shape, np.nan), np.isfinite(evening_jd)
    if known.any():
        latitude, jd = latitude[known], evening_jd[known]
        sun = _tracks(latitude, longitude[known], np.zeros(jd.shape), jd)[0]
        jd = jd + (180 - sun.at(jd)[1] % 360) / 360  # the Sun's lowest
        for _ in range(3):
            dec, angle, _ = sun.at(jd)
            cosine = (sin(altitude_deg) - sin(latitude) * sin(dec)) / (cos(latitude) * cos(dec))
            jd = jd + wrap180(-np.degrees(np.arccos(np.clip(cosine, -1, 1))) - angle) / 360
        found[known] = np.where(np.abs(cosine) <= 1, jd, np.nan)
    return found


def _at_best_time(sky: Mapping[str, Floats]) -> dict[str, Floats]:
    """Yallop's q and Odeh's V, without air. A Moon that sets first is taken at sunset."""
    lag = np.where(sky["moon_after_sun_minutes"] <= 0, 0, sky["moonset_jd"] - sky["sunset_jd"])
    best = sky["sunset_jd"] + _BEST_TIME * lag
    known = np.isfinite(best)
    arcv, arcv_near, q, v = (np.full(best.shape, np.nan) for _ in range(4))
    if known.any():
        latitude, elevation, jd = sky["latitude_deg"][known], sky["elevation_m"][known], best[known]
        sun, moon = (
            t.at(jd) for t in _tracks(latitude, sky["longitude_deg"][known], elevation, jd)
        )

        altitude = horizontal(latitude, *moon[:2])[0]
        parallax = np.degrees(np.arcsin(horizon.EARTH_RADIUS_KM / moon[2]))
        radius = 0.27245 * parallax * (1 + sin(altitude) * sin(parallax))
        light = horizon.separation_deg(sun[1], sun[0], moon[1], moon[0])
        vision = altitude - horizontal(latitude, *sun[:2])[0]
        arcv[known] = vision
        q[known] = (vision - 11.8371 - _width_term(radius, light)) / 10

        low, sun_azimuth, _ = horizon.topocentric(latitude, elevation, *sun)
        high, azimuth, near_km = horizon.topocentric(latitude, elevation, *moon)
        light = horizon.separation_deg(sun_azimuth, low, azimuth, high)
        radius = horizon.semidiameter_deg("moon", near_km)
        arcv_near[known] = high - low
        v[known] = high - low - 7.1651 - _width_term(radius, light)
    return dict(zip(AT_BEST_TIME, (best, arcv, arcv_near, q, v), strict=True))


def _width_term(radius_deg: Floats, elongation_deg: Floats) -> Floats:
    width_arcmin = 60 * radius_deg * (1 - cos(elongation_deg))
    return np.asarray(np.polyval([-0.1018, 0.7319, -6.3226, 0], width_arcmin), np.float64)
