"""The crescent by the Newcomb/Abdur Rachim sheet, attributed to al-Matla' by Rahma 2021.

Its epoch is 1960, so these are not the numbers of Husain Zayd's book of 1887.
"""

import numpy as np

from tabaq.hisab.schools import chain
from tabaq.hisab.schools.chain import Body
from tabaq.hisab.schools.desk import Desk, Figures
from tabaq.hisab.schools.matla_tables import table_deg
from tabaq.hisab.schools.matla_theory import EPOCH_JD, Sun, cells, moon_at, sun_at
from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.modern.horizon import HORIZON_REFRACTION_DEG
from tabaq.sky.theory.spherical import acos, asin, cos, equatorial, sin, tan

_SHEET_ELEVATION_M = 52.685  # Pelabuhan Ratu's, which the sheet keeps for every sunset


def printed(desk: Desk) -> Figures:
    """With the faults of its formulae."""
    return _sheet(desk, repaired=False)


def repaired(desk: Desk) -> Figures:
    """With our repairs."""
    return _sheet(desk, repaired=True)


def _sheet(desk: Desk, repaired: bool) -> Figures:
    book, dip = desk.almanac, _dip(desk.place.elevation_m)
    days, sun, depth, angle = _sun(desk, repaired)
    sunset = chain.sunset_time(desk, sun.equation_hours, angle)
    desk.note("sheet_angle" if repaired else "sheet_angle_printed", **cells(result=angle))
    chain.note_sunset(desk, sun.equation_hours, angle, sunset)
    when = desk.carry_on(sunset)

    place = moon_at(desk, days, sun, repaired)
    slow = table_deg("Bs", sun.anomaly)
    ahead = wrap180(sun.longitude - place.longitude) / (place.speed - slow)
    conjunction = np.where(np.abs(ahead) <= chain.NEAR_HOURS, when + ahead, np.nan)
    desk.note("sheet_conjunction", **cells(moon=place.speed, sun=slow), time=desk.time(conjunction))

    ra, dec = equatorial(place.longitude, place.latitude, sun.obliquity)
    moon, radius = Body(dec, wrap180(sun.ra - ra + angle)), 0.0000219444 + 0.272446 * place.parallax
    desk.note("sheet_equator", **cells(ra=ra, dec=dec, result=moon.angle))
    altitude = chain.true_altitude(desk, moon)
    lift = chain.refraction(desk, altitude)
    raised = altitude + radius + lift
    parallax = place.parallax * cos(raised)
    visible = raised - parallax + dip
    desk.note("sheet_raised", **cells(radius=radius, refraction=lift, result=raised))
    desk.note(
        "sheet_visible", **cells(whole=place.parallax, parallax=parallax, dip=dip, result=visible)
    )
    found = {
        "altitude_geocentric_deg": altitude,
        "altitude_topocentric_deg": altitude - parallax,
        "altitude_apparent_deg": altitude - parallax + lift,
        "altitude_visible_deg": visible,
    }
    setting = Body(sun.dec, angle)
    azimuths = (
        _azimuth(desk, setting, depth),
        _azimuth(desk, moon, altitude if repaired else raised),
    )
    found |= chain.bearings(desk, *azimuths, key="sheet_bearings")

    excess = asin(tan(desk.latitude) * tan(dec))
    lowered = radius + HORIZON_REFRACTION_DEG + dip - place.parallax * cos(excess)
    arc = 90 + excess + (lowered if repaired else -lowered)
    desk.note("sheet_arc" if repaired else "sheet_arc_printed", **cells(excess=excess, result=arc))
    found |= chain.moonset(desk, when, wrap180(arc - moon.angle) / 15, "sheet_lag")
    found |= chain.elongation(desk, setting, moon)
    return {"conjunction_jd": book.jd(conjunction), **chain.at_sunset(desk, sunset, found)}


def _dip(elevation_m: float) -> Floats:
    return np.asarray(0.0293 * np.sqrt(max(elevation_m, 0)))


def _sun(desk: Desk, repaired: bool) -> tuple[Floats, Sun, Floats, Floats]:
    """The day count, and the Sun with its altitude and hour angle at sunset."""
    dip = _dip(desk.place.elevation_m if repaired else _SHEET_ELEVATION_M)

    def setting(sun: Sun, depth: Floats) -> Floats:
        slope = tan(sun.dec) if repaired else sin(sun.dec)
        return acos(sin(depth) / (cos(desk.latitude) * cos(sun.dec)) - tan(desk.latitude) * slope)

    # The thesis does not say how it guesses the moment, so we work round to the sunset.
    when = desk.noon_hours + 6
    for _ in range(2):
        sun = sun_at(desk.almanac.jd(when) - EPOCH_JD, repaired)
        depth = -(table_deg("DS", sun.anomaly) / 2 + HORIZON_REFRACTION_DEG + dip)
        angle = np.nan_to_num(setting(sun, depth), nan=90)
        when = chain.sunset_time(desk, sun.equation_hours, angle)
    days = desk.almanac.lone("sheet_days", desk.almanac.jd(when) - EPOCH_JD)
    sun = sun_at(days, repaired)
    desk.note(
        "sheet_mean", **cells(days=days, mean=sun.mean, perigee=sun.perigee, anomaly=sun.anomaly)
    )
    desk.note("sheet_true", **cells(centre=sun.centre, nutation=sun.nutation, result=sun.longitude))
    desk.note(
        "sheet_sun",
        **cells(obliquity=sun.obliquity, ra=sun.ra, dec=sun.dec, equation=sun.equation_hours),
    )
    radius = table_deg("DS", sun.anomaly) / 2
    depth = chain.setting_altitude(desk, radius, HORIZON_REFRACTION_DEG, dip)
    return days, sun, depth, setting(sun, depth)


def _azimuth(desk: Desk, body: Body, altitude: Floats) -> Floats:
    lat = desk.latitude
    from_north = acos((sin(body.dec) - sin(lat) * sin(altitude)) / (cos(lat) * cos(altitude)))
    return wrap360(np.where(body.angle < 0, from_north, -from_north))
