"""Trials of the modern equatorium."""

from __future__ import annotations  # so that printing a kit does not load np.random

from collections.abc import Callable, Iterator, Mapping
from functools import partial

import numpy as np

from tabaq.checks.trials import Cases, OneOf, Trial
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.modern import (
    IMPROVED,
    PUBLISHED,
    Saphea,
    Site,
    build_modern,
    find_evening,
    positions,
)
from tabaq.instruments.modern.crescent import beside_the_sun
from tabaq.instruments.modern.side_scales import look_across, read_dip
from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.theory import spherical as s
from tabaq.sky.zijes import series
from tabaq.sky.zijes.series import Edition, Term
from tabaq.words.phrases import Phrase

Values = Mapping[str, Floats]
_OF = Phrase("of.moon")
_RANGES = {
    "days": (0, 18262),
    "longitude": (0, 360),
    "latitude": (-85, 85),
    "declination": (-85, 85),
    "hour_angle": (-180, 180),
    "gap": (-14.8, 14.8),
    "moon_latitude": (-5.3, 5.3),
    "altitude": (0, 20),
    "height": (10, 1000),
}


def _uniform(names: tuple[str, ...], random: np.random.Generator, count: int) -> Cases:
    return {name: random.uniform(*_RANGES[name], count) for name in names}


def _sum(term: Term, mean: Values) -> Floats:
    argument = sum(count * mean[name] for name, count in term.argument.items())
    return np.asarray(
        term.constant + sum(a * s.sin(n * argument) for n, a in enumerate(term.amplitudes, 1))
    )


def _read_places(edition: Edition, bench: Bench, cases: Cases) -> Values:
    mean = edition.mean(cases["days"])
    sun = positions.true_sun(bench, edition, mean)
    moon, argument = positions.true_moon(bench, edition, mean)
    latitude = positions.lunar_latitude(bench, edition, mean, argument)
    return {"sun longitude": sun, "moon longitude": moon, "moon latitude": latitude}


def _true_places(edition: Edition, cases: Cases) -> Values:
    mean = edition.mean(cases["days"])
    terms = {name: _sum(series.LUNAR_TERMS[name], mean) for name in edition.lunar_terms}
    total = np.sum(list(terms.values()), axis=0)
    argument = mean["F"] + total - (terms["reduction"] if edition.improved else 0)
    latitude = s.asin(s.sin(edition.inclination_deg) * s.sin(argument))
    return {
        "sun longitude": mean["L"] + _sum(series.SUN, mean),
        "moon longitude": mean["L′"] + total,
        "moon latitude": latitude + (_sum(series.SECOND_LATITUDE, mean) if edition.improved else 0),
    }


def _read_tilts(bench: Bench, cases: Cases) -> Values:
    saphea, given = Saphea(bench), (cases["longitude"], cases["latitude"], _OF)
    found = (*saphea.to_equatorial(*given), *saphea.to_ecliptic(*given))
    return dict(
        zip(("right ascension", "declination", "longitude", "latitude"), found, strict=True)
    )


def _true_tilts(cases: Cases) -> Values:
    given, tilt = (cases["longitude"], cases["latitude"]), series.OBLIQUITY_DEG
    found = (*s.equatorial(*given, tilt), *s.equatorial(*given, -tilt))
    return dict(
        zip(("right ascension", "declination", "longitude", "latitude"), found, strict=True)
    )


def _read_horizon(bench: Bench, cases: Cases) -> Values:
    saphea, (lat, dec, angle) = Saphea(bench), cases.values()
    altitude, azimuth = saphea.to_horizontal(lat, angle, dec, _OF)
    # The same figures serve the other way round, as an altitude and an azimuth.
    hour_angle, declination = saphea.from_horizontal(lat, dec, wrap360(angle), _OF)
    saphea.set_horizon(lat)
    setting, sets = saphea.half_arc(dec, _OF)
    found = (altitude, azimuth, hour_angle, declination, np.where(sets, setting, np.nan))
    return dict(zip(_HORIZON, found, strict=True))


def _true_horizon(cases: Cases) -> Values:
    lat, dec, angle = cases.values()
    above, around = s.horizontal(lat, dec, angle)  # the triangle is the same both ways
    found = (above, around, around, above, s.hour_angle(lat, dec))
    return dict(zip(_HORIZON, found, strict=True))


_HORIZON = ("altitude", "azimuth", "hour angle", "declination from altitude", "rising and setting")
_CRESCENT = ("height over the Sun", "azimuth from the Sun", "elongation")


def _read_crescent(bench: Bench, cases: Cases) -> Values:
    return dict(zip(_CRESCENT, beside_the_sun(bench, *cases.values()), strict=True))


def _true_crescent(cases: Cases) -> Values:
    gap, beta, angle = cases.values()
    # A sphere tilted so that the vertical takes the place of its axis.
    aside, height = s.equatorial(gap, beta, 90 - angle)
    found = (height, -wrap180(aside), s.acos(s.cos(gap) * s.cos(beta)))
    return dict(zip(_CRESCENT, found, strict=True))


def _read_sides(bench: Bench, cases: Cases) -> Values:
    given = {"refraction": cases["altitude"]}
    return {name: look_across(bench, name, value) / 60 for name, value in given.items()} | {
        "dip": read_dip(bench, cases["height"])
    }


def _true_sides(cases: Cases) -> Values:
    from tabaq.sky.modern import horizon

    return {
        "refraction": horizon.refraction_deg(cases["altitude"]),
        "dip": horizon.dip_deg(cases["height"]),
    }


def _new_moons(random: np.random.Generator, count: int) -> Cases:
    """Evenings at Semarang's longitude on the days of the mean new moons of 2000–2049."""
    jdn = np.floor(2451550.9 + 29.530589 * random.integers(0, 619, count))
    return {
        "year": 2000 + (jdn - series.J2000) / 365.25,
        "noon": jdn - 110.5 / 360,
        "latitude": random.choice([-7.0, 21, 45], count),
    }


def _read_altitude(edition: Edition, bench: Bench, cases: Cases) -> Floats:
    site = Site(cases["latitude"], 0 * cases["latitude"], cases["noon"])
    return find_evening(bench, edition, site).altitude


def _sky_altitude(cases: Cases) -> Floats:
    from tabaq.hisab.hilal.evenings import evenings

    return np.asarray(evenings(cases["latitude"], 110.5, 0, cases["noon"]).altitude_geocentric_deg)


def modern_trials() -> Iterator[Trial]:
    """The curves of both editions, the saphea, the crescent plate, and the whole chain."""

    def family(
        edition: Edition,
        title: str,
        given: tuple[str, ...],
        read: Callable[..., Values],
        truth: Callable[[Cases], Values],
    ) -> Iterator[Trial]:
        cases = partial(_uniform, given)
        for index, key in enumerate(truth(cases(np.random.default_rng(0), 1))):
            yield Trial(
                build_modern(edition),
                title.format(key),
                cases,
                OneOf(read, key),
                OneOf(truth, key),
                headline=index < 2 and edition.improved,
            )

    for edition in (IMPROVED, PUBLISHED):
        solvers = partial(_read_places, edition), partial(_true_places, edition)
        yield from family(edition, f"{{}} ({edition.name})", ("days",), *solvers)
    yield from family(IMPROVED, "saphea: {}", ("longitude", "latitude"), _read_tilts, _true_tilts)
    given = ("latitude", "declination", "hour_angle")
    yield from family(IMPROVED, "saphea: {}", given, _read_horizon, _true_horizon)
    given = ("gap", "moon_latitude", "longitude")
    yield from family(IMPROVED, "crescent plate: {}", given, _read_crescent, _true_crescent)
    yield from family(IMPROVED, "side scale: {}", ("altitude", "height"), _read_sides, _true_sides)
    read, title = partial(_read_altitude, IMPROVED), "moon altitude at sunset (2000–2049)"
    yield Trial(build_modern(), title, _new_moons, read, _sky_altitude, "sky", 6, 1.5)
