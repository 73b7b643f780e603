"""The whole chain: from a date and a place to the crescent at sunset."""

from contextlib import AbstractContextManager
from dataclasses import dataclass

import numpy as np

from tabaq.geometry.plane import Mask
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.modern import positions
from tabaq.instruments.modern.crescent import beside_the_sun, past_the_limits
from tabaq.instruments.modern.saphea import Saphea
from tabaq.instruments.modern.side_scales import PAIRS, look_across, read_dip
from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.zijes.series import Edition
from tabaq.words.phrases import Phrase

SUN, MOON = Phrase("of.sun"), Phrase("of.moon")


@dataclass(frozen=True)
class Site:
    """Places and days. `noon_jd` is local mean noon in UT; `zone_hours` serves the steps."""

    latitude: Floats
    elevation_m: Floats
    noon_jd: Floats
    zone_hours: float = 0.0


@dataclass(frozen=True)
class Evening:
    """What the instrument reads, in degrees. Nothing else means anything unless the Sun `sets`."""

    sets: Mask
    sunset_jd: Floats
    sun_longitude: Floats
    moon_longitude: Floats
    moon_latitude: Floats
    altitude: Floats
    sun_azimuth: Floats
    moon_azimuth: Floats
    moon_sets: Mask
    moonset_jd: Floats
    elongation: Floats | None = None
    topocentric: Floats | None = None
    apparent: Floats | None = None
    visible: Floats | None = None
    illumination: Floats | None = None  # NaN past the end of its scale
    # By the overlay's MABIMS line and circle; NaN where the Moon is beyond the crescent plate.
    over_line: Floats | None = None
    outside_circle: Floats | None = None


def find_evening(
    bench: Bench, edition: Edition, site: Site, table: positions.Lookup | None = None
) -> Evening:
    """Sunset, and the Moon's place in the sky at that moment.

    `table` gives the mean motions for Julian Dates in UT; without it they are unrounded.
    """
    saphea, lat = Saphea(bench), site.latitude
    with _chapter(bench, "sun"):
        bench.note("first_guess")
        mean = positions.look_up(bench, edition, site.noon_jd + 0.25, ("L", "M"), table)
        sun = positions.true_sun(bench, edition, mean)
        ascension, dec = saphea.to_equatorial(sun, np.zeros_like(sun), SUN)
    with _chapter(bench, "sunset"):
        saphea.set_horizon(lat)
        angle, sets = saphea.half_arc(dec, SUN)
        dip = per_degree = depth = np.zeros_like(sun)
        if edition.improved:
            depth = depth + bench.constant("sunset_depth") / 60
            lower, sets_too = saphea.half_arc(dec, SUN, "sunset_line")
            per_degree = np.where(sets, (lower - angle) / depth, 0)
            dip, sets = read_dip(bench, site.elevation_m), sets_too
            angle = lower + per_degree * dip
            with bench.only(sets & (dip > 0)):
                bench.note("lower_horizon", result=Reading(angle))
        with bench.only(sets):
            equation = positions.read_curve(bench, edition, "time", sun)
            sunset = site.noon_jd + angle / 360 - equation / 24
            bench.note(
                "sunset", apparent=Reading(12 + angle / 15, "hours"), result=_clock(site, sunset)
            )
    with bench.only(sets), _chapter(bench, "moon"):
        mean = positions.look_up(bench, edition, sunset, tuple(edition.motions), table)
        if edition.improved:  # the book keeps the Sun of its first guess
            sun = positions.true_sun(bench, edition, mean)
        moon, argument = positions.true_moon(bench, edition, mean)
        beta = positions.lunar_latitude(bench, edition, mean, argument)
    with bench.only(sets), _chapter(bench, "moonset"):
        moon_ascension, moon_dec = saphea.to_equatorial(moon, beta, MOON)
        moon_angle = wrap180(ascension + angle - moon_ascension)
        bench.note("moon_hour_angle", result=Reading(moon_angle, "signed"))
        saphea.set_horizon(lat)
        setting, moon_sets = saphea.half_arc(moon_dec, MOON)
        if edition.improved:
            setting = setting + per_degree * (dip - bench.constant("moonset_height") / 60)
            with bench.only(moon_sets):
                bench.note("moon_horizon", result=Reading(setting))
        moonset = sunset + wrap180(setting - moon_angle) / bench.constant("moon_hourly") / 24
        with bench.only(moon_sets):
            bench.note("moonset", result=_clock(site, moonset))
    with bench.only(sets), _chapter(bench, "altitude"):
        known = (sets, sunset, sun, moon, beta)
        if not edition.improved:
            altitude, _ = saphea.to_horizontal(lat, moon_angle, moon_dec, MOON)
            bench.note("book_azimuths", sun=Reading(270 + dec), moon=Reading(270 + moon_dec))
            return Evening(*known, altitude, 270 + dec, 270 + moon_dec, moon_sets, moonset)
        _, azimuth = saphea.to_horizontal(lat, angle, dec, SUN)
        gap, sun_altitude = wrap180(moon - sun), -depth - dip
        near = np.hypot(gap, beta) < bench.constant("plate_reach")
        with bench.only(near):
            tilt = _ecliptic_angle(saphea, sun, ascension + angle, lat)
            height, aside, close = beside_the_sun(bench, gap * near, beta * near, tilt)
            sums = {
                "altitude": Reading(height + sun_altitude, "signed"),
                "azimuth": Reading(azimuth + aside),
            }
            bench.note("add_the_sun", sun=Reading(sun_altitude, "signed"), **sums)
        with bench.only(~near):
            bench.note("beyond_the_plate")
            high, bearing = saphea.to_horizontal(lat, moon_angle, moon_dec, MOON)
            far = saphea.separation(gap, beta, Phrase("term.moon_from_sun"))
        altitude, elongation = (
            np.where(near, height + sun_altitude, high),
            np.where(near, close, far),
        )
        azimuths = azimuth, wrap360(np.where(near, azimuth + aside, bearing))
    with bench.only(sets), _chapter(bench, "verdict"):
        parallax = look_across(bench, "parallax", np.abs(wrap180(mean["M′"])))
        with bench.only(near):
            margins = past_the_limits(bench, height, close, parallax, dip)
        over, outside = (np.where(near, margin, np.nan) for margin in margins)
        seen = _as_seen(bench, altitude, parallax, dip)
        with bench.only(thin := elongation <= PAIRS["illumination"].last):
            lit = np.where(thin, look_across(bench, "illumination", elongation) / 100, np.nan)
        return Evening(
            *known, altitude, *azimuths, moon_sets, moonset, elongation, *seen, lit, over, outside
        )


def _chapter(bench: Bench, key: str) -> AbstractContextManager[None]:
    return bench.chapter(Phrase(f"modern_rule.{key}"), Phrase(f"modern_why.{key}"))


def _clock(site: Site, jd_ut: Floats) -> Reading:
    return Reading(((jd_ut + 0.5) * 24 + site.zone_hours) % 24, "hours")


def _ecliptic_angle(saphea: Saphea, sun: Floats, sidereal: Floats, latitude: Floats) -> Floats:
    """With the Sun on the horizon, the angle at it is the zenith's own ecliptic latitude."""
    saphea.bench.note("zenith", result=Reading(wrap360(sidereal)))
    longitude, angle = saphea.to_ecliptic(wrap360(sidereal), latitude, Phrase("term.zenith"))
    behind = wrap180(longitude - sun) < 0  # only within the polar circles
    with saphea.bench.only(behind):
        saphea.bench.note("zenith_behind", result=Reading(180 - angle))
    return np.where(behind, 180 - angle, angle)


def _as_seen(
    bench: Bench, altitude: Floats, parallax: Floats, dip: Floats
) -> tuple[Floats, Floats, Floats]:
    """The centre without air, the centre refracted, and the upper limb over the sea horizon."""
    topocentric = altitude - (parallax - look_across(bench, "lessening", np.abs(altitude))) / 60
    bench.note("topocentric", result=Reading(topocentric, "signed"))
    apparent = topocentric + look_across(bench, "refraction", topocentric) / 60
    bench.note("apparent", result=Reading(apparent, "signed"))
    limb = topocentric + look_across(bench, "semidiameter", parallax) / 60
    visible = limb + look_across(bench, "refraction", limb) / 60 + dip
    bench.note("visible", result=Reading(visible, "signed"))
    return topocentric, apparent, visible
