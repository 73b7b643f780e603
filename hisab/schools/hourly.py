"""The methods that work from hourly tables: Ephemeris, Nautical Almanac and taqribi."""

import numpy as np

from tabaq.hisab.quoting import Fine
from tabaq.hisab.schools import chain
from tabaq.hisab.schools.almanac import MINUTE, SECOND, TENTH, rounded
from tabaq.hisab.schools.chain import Body, signed
from tabaq.hisab.schools.desk import Desk, Figures
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern.horizon import dip_deg
from tabaq.sky.theory.spherical import hour_angle

_HUNDREDTH = SECOND / 100


def ephemeris(desk: Desk) -> Figures:
    """Kemenag's Ephemeris method as in Rahma (2021); for the centre, Slamet Hambali's variant."""
    book, conjunction, hour = desk.almanac, chain.conjunction(desk), chain.sunset_row(desk)
    if desk.limb == "centre":
        sunset, sun = _iterated_sunset(desk, hour)
    else:
        sunset, sun = chain.sunset(desk, hour, SECOND, _HUNDREDTH)
    when = desk.carry_on(sunset)
    sun_ra, moon_ra, dec = (
        book.between(column, when, SECOND) for column in ("sun_ra", "moon_ra", "moon_declination")
    )
    moon = Body(dec, wrap180(sun_ra - moon_ra + sun.angle))
    desk.note("ascensions", sun=Fine(sun_ra), moon=Fine(moon_ra), result=Fine(moon.angle))
    parallax = book.read("moon_parallax", hour, SECOND)
    radius = book.read("moon_semidiameter", hour, _HUNDREDTH)
    found = _crescent(desk, when, sun, moon, parallax, radius)
    return {"conjunction_jd": book.jd(conjunction), **chain.at_sunset(desk, sunset, found)}


def nautical(desk: Desk) -> Figures:
    """The same chain from the Nautical Almanac's hour angles, printed to 0.1′."""
    book = desk.almanac
    conjunction = book.lone("conjunction_ut", rounded(chain.true_conjunction(desk), MINUTE))
    desk.note("phase", time=desk.time(conjunction))
    sunset, sun = chain.sunset(desk, chain.sunset_row(desk), TENTH, TENTH)
    when = desk.carry_on(sunset)
    gha, dec, parallax, radius = (
        book.between(f"moon_{column}", when, TENTH)
        for column in ("gha", "declination", "parallax", "semidiameter")
    )
    moon = Body(dec, wrap180(gha + desk.longitude))
    desk.note("gha", gha=Fine(gha), result=Fine(moon.angle))
    found = _crescent(desk, when, sun, moon, parallax, radius)
    return {"conjunction_jd": book.jd(conjunction), **chain.at_sunset(desk, sunset, found)}


def taqribi(desk: Desk) -> Figures:
    """The taqribi books' last rule: half a degree of altitude for each hour of age."""
    conjunction = chain.conjunction(desk)
    sunset, _ = chain.sunset(desk, chain.sunset_row(desk), SECOND, _HUNDREDTH)
    age = sunset - conjunction
    altitude = np.where(np.abs(age) <= chain.NEAR_HOURS, age / 2, np.nan)
    desk.note("taqribi", age=Fine(age, "hours"), result=signed(altitude))
    found = chain.at_sunset(desk, sunset, {"altitude_geocentric_deg": altitude})
    return {"conjunction_jd": desk.almanac.jd(conjunction), **found}


def _iterated_sunset(desk: Desk, hour: Floats) -> tuple[Floats, Body]:
    depth = chain.setting_altitude(desk, 16 * MINUTE, 34 * MINUTE, dip_deg(desk.place.elevation_m))
    when = hour
    for _ in range(3):
        dec = desk.almanac.between("sun_declination", when, SECOND)
        equation = desk.almanac.between("equation_of_time", when, SECOND)
        angle = hour_angle(desk.latitude, dec, depth)
        sunset = chain.sunset_time(desk, equation, angle)
        when = np.where(np.isfinite(sunset), sunset, hour)
    desk.note("sun_again", dec=signed(dec), equation=Fine(equation, "hours"))
    desk.note("hour_angle", result=Fine(angle))
    chain.note_sunset(desk, equation, angle, sunset)
    return sunset, Body(dec, angle)


def _crescent(
    desk: Desk, sunset: Floats, sun: Body, moon: Body, parallax: Floats, radius: Floats
) -> Figures:
    found = chain.as_seen(desk, chain.true_altitude(desk, moon), parallax, radius)
    found |= chain.moonset(desk, sunset, found["altitude_visible_deg"] / 15)
    found |= chain.bearings(desk, chain.azimuth(desk, sun), chain.azimuth(desk, moon))
    return found | chain.elongation(desk, sun, moon)
