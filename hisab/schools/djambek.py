"""Saadoe'ddin Djambek's method (Hisab Awal Bulan, 1976): four-place logarithms of whole minutes."""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.hisab.quoting import Fine
from tabaq.hisab.schools import chain
from tabaq.hisab.schools.almanac import MINUTE, MOON_HOURLY_DEG, SECOND, TENTH, rounded
from tabaq.hisab.schools.chain import Body, signed
from tabaq.hisab.schools.desk import Decimals, Desk, Figures
from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.modern.horizon import dip_deg
from tabaq.sky.theory.spherical import asin, atan2, cos, horizontal, sin, tan
from tabaq.words.phrases import Phrase

# Two limits of our own, where the method leaves it to the reckoner's judgement.
CLEARLY_DOWN_DEG = -1.0
_TABLE_MARGIN_DEG = 1.0  # with q so near 0° or 90°, whole minutes leave too few digits


def djambek(desk: Desk) -> Figures:
    """Sunset, altitude and azimuths. The method has no step for the conjunction or the moonset."""
    book, hour = desk.almanac, chain.sunset_row(desk)
    sunset, sun = _sunset(desk, hour)
    moon = _moon(desk, desk.carry_on(sunset))
    altitude = _altitude(desk, moon)
    parallax, radius = (book.read(f"moon_{c}", hour, TENTH) for c in ("parallax", "semidiameter"))
    up = altitude > CLEARLY_DOWN_DEG
    with desk.paper.only(up):
        found = chain.as_seen(desk, altitude, parallax, radius)
    visible = found["altitude_visible_deg"] = np.where(up, found["altitude_visible_deg"], np.nan)
    with desk.paper.only(~up):
        desk.note("down")
    sun_a, moon_a = _azimuth(desk, sun, "sun"), _azimuth(desk, moon, "moon")
    desk.note("gap", gap=signed(wrap180(moon_a - sun_a)))
    desk.note("rule", result=signed(np.where(up, visible, altitude)))
    found |= {"sun_azimuth_deg": wrap360(-sun_a), "moon_azimuth_deg": wrap360(-moon_a)}
    return chain.at_sunset(desk, sunset, found | chain.elongation(desk, sun, moon))


def _log(value: ArrayLike) -> Floats:
    """A table's logarithm, with 10 added. Signs are kept apart."""
    return rounded(10 + np.log10(np.clip(np.abs(value), 1e-10, 1e10)), 1e-4)


def _number(log: Floats) -> Floats:
    return np.asarray(10 ** (log - 10))


def _logs(**logs: Floats) -> dict[str, Decimals]:
    return {name: Decimals(log, places=4) for name, log in logs.items()}


def _minutes(*angles: ArrayLike) -> list[Floats]:
    return [rounded(angle, MINUTE) for angle in angles]


def _sunset(desk: Desk, hour: Floats) -> tuple[Floats, Body]:
    dip = rounded(dip_deg(desk.place.elevation_m), MINUTE)
    depth = chain.setting_altitude(desk, 16 * MINUTE, 35 * MINUTE, dip)
    printed = desk.almanac.read("sun_declination", hour, TENTH)
    equation = rounded(desk.almanac.between("equation_of_time", hour, SECOND, rows=12), SECOND)
    desk.note("sun", hour=chain.row(hour), dec=signed(printed), equation=Fine(equation, "hours"))
    lat, dec, depth = _minutes(desk.latitude, printed, depth)
    s = rounded((270 - lat - dec - depth) / 2, MINUTE)
    desk.note("half_sum", s=Fine(s), first=Fine(s + lat), second=Fine(s + dec))
    a, b, c, d = (_log(cos(angle)) for angle in (s + lat, s + dec, lat, dec))
    half = np.floor((a + b - c - d + 20) / 2 * 1e4 + 1e-6) / 1e4  # an odd last digit is dropped
    sine = np.where(cos(s + lat) * cos(s + dec) > 0, _number(half), np.nan)
    angle = 2 * rounded(asin(sine), MINUTE)
    desk.note("half_angle", **_logs(a=a, b=b, c=c, d=d, log=half), result=Fine(angle))
    sunset = rounded(chain.sunset_time(desk, equation, angle), SECOND)
    chain.note_sunset(desk, equation, angle, sunset)
    return sunset, Body(printed, angle)


def _moon(desk: Desk, sunset: Floats) -> Body:
    book, (hour, part) = desk.almanac, np.divmod(sunset, 1)
    gha, dec = book.read("moon_gha", hour, TENTH), book.read("moon_declination", hour, TENTH)
    v, d = book.read("moon_v_arcmin", hour, 0.1), book.read("moon_d_arcmin", hour, 0.1)
    increment = rounded(part * (MOON_HOURLY_DEG + v / 60), TENTH)
    moon = Body(dec + rounded(part * d / 60, TENTH), wrap180(gha + increment + desk.longitude))
    desk.note(
        "increment",
        hour=chain.row(hour),
        gha=Fine(gha),
        v=Fine(v, "minutes"),
        increment=Fine(increment),
        result=Fine(moon.angle),
    )
    desk.note("declination", dec=signed(dec), d=Fine(d, "minutes"), result=signed(moon.dec))
    return moon


def _auxiliary(desk: Desk, body: Body, name: str | None) -> Floats:
    """The angle q, for which tan q = cot δ cos t; a step is written if the body is named."""
    dec, angle = _minutes(body.dec, body.angle)
    a, b = 20 - _log(tan(dec)), _log(cos(angle))
    sign = np.where(dec * cos(angle) < 0, -1, 1)
    q = np.asarray(sign * rounded(atan2(_number(a + b - 10), 1), MINUTE))
    if name:
        logs = _logs(a=a, b=b, log=a + b - 10)
        with desk.paper.only(dec != 0):
            desk.note("auxiliary", body=Phrase(f"of.{name}"), **logs, result=signed(q))
    return q


def _altitude(desk: Desk, moon: Body) -> Floats:
    q, (lat, dec) = _auxiliary(desk, moon, "moon"), _minutes(desk.latitude, moon.dec)
    a, b, c = _log(sin(dec)), _log(sin(lat + q)), _log(cos(q))
    by_logs = np.sign(dec * sin(lat + q)) * asin(np.minimum(_number(a + b - c), 1))
    usable = (np.abs(q) < 90 - _TABLE_MARGIN_DEG) & (dec != 0)
    altitude = np.where(usable, by_logs, horizontal(lat, moon.dec, moon.angle)[0])
    with desk.paper.only(usable):
        desk.note("log_altitude", **_logs(a=a, b=b, c=c, log=a + b - c), result=signed(altitude))
    with desk.paper.only(~usable):
        desk.note("plain_altitude", result=signed(altitude))
    return altitude


def _azimuth(desk: Desk, body: Body, name: str) -> Floats:
    """From north through west."""
    q = _auxiliary(desk, body, name if name == "sun" else None)
    lat, angle = _minutes(desk.latitude, body.angle)
    a, b, c = 20 - _log(tan(angle)), _log(cos(lat + q)), _log(sin(q))
    cotangent = np.sign(tan(angle) * cos(lat + q) * q) * _number(a + b - c)
    usable = (np.abs(q) > _TABLE_MARGIN_DEG) & (angle > 0) & (angle < 180)
    found = np.where(usable, atan2(1, cotangent), wrap360(-chain.azimuth(desk, body)))
    said = {"body": Phrase(f"of.{name}"), "result": Fine(found)}
    with desk.paper.only(usable):
        desk.note("log_azimuth", **_logs(a=a, b=b, c=c, log=a + b - c), **said)
    with desk.paper.only(~usable):
        desk.note("plain_azimuth", **said)
    return found
