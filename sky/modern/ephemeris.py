"""Where the Sun, Moon and planets really are, from ERFA and, for early planets, PyEphem.

The routines are called as `erfa.ufunc`, which does not warn outside 1900-2100; `covers` states
the range instead.
"""

from collections.abc import Callable
from dataclasses import dataclass

import erfa
import numpy as np
from numpy.typing import ArrayLike, NDArray

from tabaq.sky.angles import Floats, describe_position, wrap180, wrap360
from tabaq.sky.time.calendars import to_jdn
from tabaq.sky.time.deltat import delta_t_seconds
from tabaq.sky.time.moments import MAX_JD, MIN_JD
from tabaq.words.errors import Message, choose, refusal

_PLAN94_NUMBER = {"mercury": 1, "venus": 2, "mars": 4, "jupiter": 5, "saturn": 6}
BODIES = ("sun", "moon", *_PLAN94_NUMBER)
# First and last years. They reach back to the era of Nabonassar.
YEARS = dict.fromkeys(BODIES, (-750, 3000))

_J2000 = 2451545.0
_PLAN94_FROM_JD = 2086307.5  # 1 January 1000
_STEP_DAYS = 4.0
_STENCIL = range(-2, 4)


@dataclass(frozen=True)
class Position:
    """An apparent geocentric place, on the true ecliptic, equator and equinox of date."""

    longitude_deg: Floats
    latitude_deg: Floats
    distance_au: Floats  # geometric, centre to centre
    right_ascension_deg: Floats
    declination_deg: Floats

    def __repr__(self) -> str:
        return describe_position("Position", self.longitude_deg, self.latitude_deg)


def covers(body: str, jd_ut: ArrayLike) -> NDArray[np.bool_]:
    """Whether the ephemeris holds for a body at each date."""
    first, last = YEARS[choose(Message("what_body"), body, BODIES)]
    jd = np.asarray(jd_ut, dtype=np.float64)
    return (jd >= to_jdn("julian", first, 1, 1) - 0.5) & (
        jd < to_jdn("gregorian", last + 1, 1, 1) - 0.5
    )


def apparent(body: str, jd_ut: ArrayLike, delta_t_s: ArrayLike | None = None) -> Position:
    """The apparent place of a body at each date, all of which `covers` must accept."""
    body = choose(Message("what_body"), body, BODIES)
    covered = covers(body, jd_ut)
    if not covered.all():
        first, last = YEARS[body]
        raise refusal(
            "ephemeris_years", body=body, jd=np.asarray(jd_ut)[~covered][0], first=first, last=last
        )
    tt = _days_tt(jd_ut, delta_t_s)
    place, velocity = _geocentric(body, tt)
    distance = erfa.ufunc.pm(place)
    # Stepping back along the relative velocity gives light time and aberration together.
    seen = place - velocity * (distance / erfa.DC)[..., np.newaxis]
    longitude, latitude = erfa.ufunc.c2s(erfa.ufunc.rxp(erfa.ufunc.ecm06(_J2000, tt), seen))
    nutation, obliquity = _nutation_and_obliquity(tt)
    longitude = longitude + nutation
    if body == "moon":
        longitude = longitude + _lunar_side_terms(tt)
    early = np.broadcast_to(np.less(jd_ut, _PLAN94_FROM_JD), tt.shape)
    if body in _PLAN94_NUMBER and early.any():
        longitude, latitude, distance = np.array(longitude), np.array(latitude), np.array(distance)
        found = _early_planet(body, tt[early], obliquity[early])
        longitude[early], latitude[early], distance[early] = found
    x, y, z = np.moveaxis(erfa.ufunc.s2c(longitude, latitude), -1, 0)
    cos, sin = np.cos(obliquity), np.sin(obliquity)
    return Position(
        longitude_deg=wrap360(np.degrees(longitude)),
        latitude_deg=np.degrees(latitude),
        distance_au=distance,
        right_ascension_deg=wrap360(np.degrees(np.arctan2(y * cos - z * sin, x))),
        declination_deg=np.degrees(np.arcsin(y * sin + z * cos)),
    )


def sidereal_time_deg(jd_ut: ArrayLike) -> Floats:
    """Apparent sidereal time at Greenwich."""
    tt = _days_tt(jd_ut)
    nutation, obliquity = _nutation_and_obliquity(tt)
    mean = erfa.ufunc.gmst06(np.asarray(jd_ut, dtype=np.float64), 0.0, _J2000, tt)
    return wrap360(np.degrees(mean + nutation * np.cos(obliquity)))


def obliquity_deg(jd_ut: ArrayLike) -> Floats:
    """The true obliquity of the ecliptic."""
    return np.degrees(_nutation_and_obliquity(_days_tt(jd_ut))[1])


def equation_of_time_hours(jd_ut: ArrayLike) -> Floats:
    """Apparent minus mean solar time: positive when the Sun transits before mean noon."""
    hour_angle = sidereal_time_deg(jd_ut) - apparent("sun", jd_ut).right_ascension_deg
    return wrap180(hour_angle - 360.0 * (np.asarray(jd_ut, dtype=np.float64) % 1.0)) / 15.0


def _days_tt(jd_ut: ArrayLike, delta_t_s: ArrayLike | None = None) -> Floats:
    """Days of Terrestrial Time since J2000."""
    jd = np.asarray(jd_ut, dtype=np.float64)
    if (bad := ~((jd >= MIN_JD - 1) & (jd <= MAX_JD + 1))).any():
        raise refusal("ephemeris_jd", jd=jd[bad][0])
    lag = np.asarray(delta_t_seconds(jd) if delta_t_s is None else delta_t_s, dtype=np.float64)
    if (bad := ~(np.abs(lag) <= 1e6)).any():
        raise refusal("ephemeris_delta_t", seconds=lag[bad][0])
    return jd - _J2000 + lag / 86400.0


def _geocentric(body: str, tt: Floats) -> tuple[Floats, Floats]:
    """Geometric position in au and velocity in au a day, on the axes of J2000."""
    if body == "moon":
        moon = erfa.ufunc.moon98(_J2000, tt)
        return moon["p"], moon["v"]
    earth = _smooth(_earth, tt)
    if body == "sun":
        return -earth[..., :3], -earth[..., 3:]
    planet, _ = erfa.ufunc.plan94(_J2000, tt, _PLAN94_NUMBER[body])
    return planet["p"] - earth[..., :3], planet["v"] - earth[..., 3:]


def _early_planet(body: str, tt: Floats, obliquity: Floats) -> tuple[Floats, Floats, Floats]:
    """Apparent longitude and latitude in radians, and distance in au."""
    from tabaq.sky.modern.early_planets import early_places

    ascension, declination, distance = early_places(body, tt).T
    to_ecliptic = erfa.ufunc.rx(obliquity, np.eye(3))
    direction = erfa.ufunc.rxp(to_ecliptic, erfa.ufunc.s2c(ascension, declination))
    longitude, latitude = erfa.ufunc.c2s(direction)
    return longitude, latitude, distance


def _lunar_side_terms(tt: Floats) -> Floats:
    """Radians of longitude that `moon98` leaves out.

    It adds the slow pulls of Venus and of the Earth's flattening (Meeus, Astronomical Algorithms,
    chapter 47) to the true longitude. They really displace the Moon along its ellipse, so they
    also act through the equation of centre: a factor 2e cos M. Nothing here is fitted.
    """
    centuries = tt / 36525.0
    venus = 0.003958 * np.sin(np.radians(119.75 + 131.849 * centuries))
    flattening = 0.001962 * np.sin(erfa.ufunc.faom03(centuries))
    result: Floats = np.radians(venus + flattening) * (
        2 * 0.0549 * np.cos(erfa.ufunc.fal03(centuries))
    )
    return result


def _earth(tt: Floats) -> Floats:
    heliocentric, _, _ = erfa.ufunc.epv00(_J2000, tt)
    return np.concatenate([heliocentric["p"], heliocentric["v"]], axis=-1)


def _nutation_and_obliquity(tt: Floats) -> tuple[Floats, Floats]:
    """Nutation in longitude and the true obliquity, in radians."""
    nutation = _smooth(lambda days: np.stack(erfa.ufunc.nut00b(_J2000, days), axis=-1), tt)
    return nutation[..., 0], erfa.ufunc.obl06(_J2000, tt) + nutation[..., 1]


def _smooth(series: Callable[[Floats], Floats], tt: Floats) -> Floats:
    """A costly, slowly changing series, interpolated from a grid when that takes fewer calls."""
    if tt.size <= len(_STENCIL):
        return series(tt)
    cell, fraction = np.divmod(tt / _STEP_DAYS, 1.0)
    nodes = np.unique(np.add.outer(np.unique(cell), _STENCIL))
    if nodes.size >= tt.size:
        return series(tt)
    values, index = series(nodes * _STEP_DAYS), np.searchsorted(nodes, cell)
    total = np.zeros((*tt.shape, values.shape[-1]))
    for node in _STENCIL:
        lagrange = np.ones_like(tt)
        for other in _STENCIL:
            if other != node:
                lagrange *= (fraction - other) / (node - other)
        total += lagrange[..., np.newaxis] * values[index + node]
    return total
