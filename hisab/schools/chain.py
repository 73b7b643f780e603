"""The steps on which the schools agree. Times are hours of UT, and the Earth is a sphere."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.hisab.quoting import Fine
from tabaq.hisab.schools.almanac import COLUMNS, SECOND, rounded
from tabaq.hisab.schools.desk import Desk, Figures
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern import horizon
from tabaq.sky.modern.ephemeris import apparent
from tabaq.sky.modern.phases import syzygy_near
from tabaq.sky.theory.spherical import cos, horizontal, hour_angle
from tabaq.words.phrases import Phrase

LIMBS = {"upper": 1, "centre": 0, "lower": -1}  # semidiameters to add
NEAR_HOURS = 72  # beyond this age, a rule that takes the Moon's speed as steady is not applied


@dataclass(frozen=True)
class Body:
    """A declination, and an hour angle at sunset."""

    dec: Floats
    angle: Floats


def signed(value: ArrayLike) -> Fine:
    return Fine(value, "signed")


def row(hour: ArrayLike) -> Fine:
    """An almanac's row, as a step names it."""
    return Fine(np.mod(hour, 24), "number")


def sunset_row(desk: Desk) -> Floats:
    """The whole hour nearest sunset, at which an almanac is opened."""
    jd = desk.almanac.jd(desk.noon_hours + 6)
    depth = horizon.setting_altitude_deg(16 / 60, desk.place.elevation_m)
    angle = hour_angle(desk.latitude, COLUMNS["sun_declination"].at(jd), depth)
    guess = desk.noon_hours - COLUMNS["equation_of_time"].at(jd) + np.nan_to_num(angle, nan=90) / 15
    return rounded(guess, 1)


def true_conjunction(desk: Desk) -> Floats:
    """The new moon nearest the evening, from which the almanac's pages are made."""
    return desk.almanac.hours(syzygy_near(desk.almanac.jd(desk.noon_hours + 6)))


def _darkest_row(desk: Desk) -> Floats:
    """The hour with the least illuminated fraction, unless two other rows were typed in."""
    typed = {h for name, h in desk.almanac.typed if name == "moon_longitude" and h is not None}
    if pairs := [hour for hour in typed if hour + 1 in typed]:
        return np.asarray(float(min(pairs)))
    near = rounded(true_conjunction(desk), 1)
    jd = desk.almanac.jd(np.add.outer([-1, 0, 1], near))
    sun, moon = apparent("sun", jd), apparent("moon", jd)
    apart = horizon.separation_deg(sun.longitude_deg, 0, moon.longitude_deg, moon.latitude_deg)
    return np.asarray(near - 1 + apart.argmin(axis=0))


def conjunction(desk: Desk) -> Floats:
    """The conjunction, from the longitudes at two whole hours."""
    hour = _darkest_row(desk)
    sun, sun_next, moon, moon_next = (
        desk.almanac.read(f"{body}_longitude", hour + later, SECOND)
        for body in ("sun", "moon")
        for later in (0, 1)
    )
    slow, fast = wrap180(sun_next - sun), wrap180(moon_next - moon)
    found = hour + wrap180(sun - moon) / np.where(fast - slow > 0.1, fast - slow, np.nan)
    desk.note("longitudes", hour=row(hour), sun=Fine(sun), moon=Fine(moon))
    desk.note("conjunction", sun=Fine(slow), moon=Fine(fast), time=desk.time(found))
    return np.asarray(found)


def setting_altitude(desk: Desk, radius: ArrayLike, refraction: float, dip: ArrayLike) -> Floats:
    """The altitude of the Sun's centre at sunset."""
    ours = -(np.asarray(radius) + refraction + np.asarray(dip))
    altitude = desk.almanac.lone("sun_altitude", ours)
    if ("sun_altitude", None) in desk.almanac.typed:
        desk.note("given_depth", result=Fine(altitude))
    else:
        parts = {"radius": Fine(radius), "refraction": Fine(refraction), "dip": Fine(dip)}
        desk.note("depth", **parts, result=Fine(altitude))
    return altitude


def sunset_time(desk: Desk, equation: Floats, angle: Floats) -> Floats:
    return np.asarray(desk.noon_hours - equation + angle / 15)


def note_sunset(desk: Desk, equation: Floats, angle: Floats, sunset: Floats) -> None:
    noon, span = Fine(12 - equation, "hours"), Fine(angle / 15, "hours")
    desk.note("sunset", noon=noon, span=span, time=desk.time(sunset))


def sunset(desk: Desk, hour: Floats, step: float, fine: float) -> tuple[Floats, Body]:
    """Sunset from one row of the almanac, which prints angles to `step` and radii to `fine`."""
    dec = desk.almanac.read("sun_declination", hour, step)
    equation = desk.almanac.read("equation_of_time", hour, SECOND)
    radius = desk.almanac.read("sun_semidiameter", hour, fine)
    desk.note("sun", hour=row(hour), dec=signed(dec), equation=Fine(equation, "hours"))
    dip = horizon.dip_deg(desk.place.elevation_m)
    depth = setting_altitude(desk, radius, horizon.HORIZON_REFRACTION_DEG, dip)
    angle = hour_angle(desk.latitude, dec, depth)
    desk.note("hour_angle", result=Fine(angle))
    note_sunset(desk, equation, angle, time := sunset_time(desk, equation, angle))
    return time, Body(dec, angle)


def true_altitude(desk: Desk, moon: Body) -> Floats:
    altitude = horizontal(desk.latitude, moon.dec, moon.angle)[0]
    desk.note("altitude", dec=signed(moon.dec), result=signed(altitude))
    return altitude


def refraction(desk: Desk, altitude: Floats) -> Floats:
    """As the schools' tables are used: with the geocentric altitude, before parallax."""
    return desk.almanac.lone("refraction", horizon.refraction_deg(altitude))


def as_seen(desk: Desk, altitude: Floats, horizontal_parallax: Floats, radius: Floats) -> Figures:
    """The altitudes after parallax, refraction, semidiameter and dip."""
    parallax, lift = horizontal_parallax * cos(altitude), refraction(desk, altitude)
    dip, centre = horizon.dip_deg(desk.place.elevation_m), altitude - parallax
    visible = centre + LIMBS[desk.limb] * radius + lift + dip
    desk.note(
        "parallax", whole=Fine(horizontal_parallax), parallax=Fine(parallax), result=signed(centre)
    )
    limb = Phrase(f"school.{desk.limb}", radius=Fine(radius))
    desk.note("visible", limb=limb, refraction=Fine(lift), dip=Fine(dip), result=signed(visible))
    return {
        "altitude_geocentric_deg": altitude,
        "altitude_topocentric_deg": centre,
        "altitude_apparent_deg": centre + lift,
        "altitude_visible_deg": visible,
    }


def moonset(desk: Desk, sunset: Floats, lag: Floats, key: str = "lag") -> Figures:
    desk.note(key, lag=Fine(lag, "hours"), time=desk.time(sunset + lag))
    return {"moonset_jd": desk.almanac.jd(sunset + lag)}


def azimuth(desk: Desk, body: Body) -> Floats:
    return horizontal(desk.latitude, body.dec, body.angle)[1]


def bearings(desk: Desk, sun: Floats, moon: Floats, key: str = "bearings") -> Figures:
    """Two azimuths, which the schools count from due west."""
    from_west = {"sun": signed(wrap180(sun - 270)), "moon": signed(wrap180(moon - 270))}
    desk.note(key, **from_west, gap=signed(wrap180(moon - sun)))
    return {"sun_azimuth_deg": sun, "moon_azimuth_deg": moon}


def elongation(desk: Desk, sun: Body, moon: Body) -> Figures:
    """Our addition to every school, for the criteria that need it."""
    arc = horizon.separation_deg(sun.angle, sun.dec, moon.angle, moon.dec)
    desk.note("elongation", result=Fine(arc))
    return {"elongation_geocentric_deg": arc}


def at_sunset(desk: Desk, sunset: Floats, figures: Figures) -> Figures:
    """The sunset and its figures, none of which exist unless the Sun sets."""
    kept = {name: np.where(np.isfinite(sunset), value, np.nan) for name, value in figures.items()}
    return {"sunset_jd": desk.almanac.jd(sunset), **kept}
