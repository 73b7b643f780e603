"""Trials of the modern equatorium."""

from __future__ import annotations  # so that printing a kit does not load np.random

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from tabaq.checks.trials import Cases, OneOf, Trial
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.modern import (
    IMPROVED,
    PUBLISHED,
    Saphea,
    build_modern,
    positions,
)
from tabaq.instruments.modern.crescent import beside_the_sun, past_the_limits
from tabaq.instruments.modern.side_scales import look_across, read_dip
from tabaq.instruments.modern.tables import table_days
from tabaq.problems.modern.evenings import evening_trials
from tabaq.problems.modern.printed import printed_means
from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.theory import spherical as s
from tabaq.sky.zijes import series
from tabaq.sky.zijes.series import Edition, Term
from tabaq.words.phrases import Phrase

if TYPE_CHECKING:
    from tabaq.checks.printed.book import Book

Values = Mapping[str, Floats]
_OF = Phrase("of.moon")
_RANGES = {
    "days": (0, 22279),
    "longitude": (0, 360),
    "latitude": (-85, 85),
    "declination": (-85, 85),
    "hour_angle": (-180, 180),
    "gap": (-14.8, 14.8),
    "moon_latitude": (-5.3, 5.3),
    "altitude": (-1, 20),
    "height": (0, 3000),
    "parallax": (53.9, 61.4),
    "elongation": (0, 30),
}
# What the print may cost, as rms and greatest error in minutes of arc.
_PLACES = 2, 4  # rounded rows, and time to the minute
_SAPHEA = 6, None  # a twentieth of its mesh; beside a pole or a grazing horizon there is no bound
_PLATE = 0.5, 1.5  # the same, of half a degree, at worst
_SIDES = 0.25, 0.5  # half of the finest tick on the coarsest scale


def _uniform(names: tuple[str, ...], random: np.random.Generator, count: int) -> Cases:
    return {name: random.uniform(*_RANGES[name], count) for name in names}


def _sum(term: Term, mean: Values) -> Floats:
    argument = sum(count * mean[name] for name, count in term.argument.items())
    return np.asarray(
        term.constant + sum(a * s.sin(n * argument) for n, a in enumerate(term.amplitudes, 1))
    )


def _read_places(edition: Edition, bench: Bench, cases: Cases) -> Values:
    return _places(edition, bench, edition.mean(cases["days"]))


def _printed_places(edition: Edition, bench: Bench, book: Book, cases: Cases) -> Values:
    return _places(edition, bench, printed_means(book, series.J2000 + cases["days"]))


def _civil_places(edition: Edition, cases: Cases) -> Values:
    return _true_places(edition, {"days": table_days(edition, series.J2000 + cases["days"])})


def _places(edition: Edition, bench: Bench, mean: Values) -> Values:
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


def _read_limits(bench: Bench, cases: Cases) -> Values:
    gap, beta, angle, parallax, metres = cases.values()
    height, _, elongation = beside_the_sun(bench, gap, beta, angle)
    margins = past_the_limits(bench, height, elongation, parallax, read_dip(bench, metres))
    return dict(zip(("altitude", "elongation"), margins, strict=True))


def _true_limits(cases: Cases) -> Values:
    from tabaq.sky.modern import horizon

    height, _, elongation = _true_crescent(dict(list(cases.items())[:3])).values()
    airless = np.asarray(3.0)
    for _ in range(6):
        airless = 3 - horizon.refraction_deg(airless)
    needed = airless + cases["parallax"] / 60 * s.cos(airless)
    altitude = height + series.SUNSET_DEG - horizon.dip_deg(cases["height"])
    return {"altitude": altitude - needed, "elongation": elongation - 6.4}


def _read_sides(bench: Bench, cases: Cases) -> Values:
    def read(name: str, given: str) -> Floats:
        return look_across(bench, name, cases[given]) / 60

    return {
        "refraction": read("refraction", "altitude"),
        "dip": read_dip(bench, cases["height"]),
        "semidiameter": read("semidiameter", "parallax"),
        "lessening of parallax": look_across(bench, "lessening", np.abs(cases["latitude"])) / 60,
        "illumination": read("illumination", "elongation"),
    }


def _true_sides(cases: Cases) -> Values:
    from tabaq.sky.modern import horizon

    distance_km = horizon.EARTH_RADIUS_KM / s.sin(cases["parallax"] / 60)
    return {
        "refraction": horizon.refraction_deg(cases["altitude"]),
        "dip": horizon.dip_deg(cases["height"]),
        "semidiameter": horizon.semidiameter_deg("moon", distance_km),
        "lessening of parallax": 57.5 / 60 * (1 - s.cos(cases["latitude"])),
        "illumination": 100 / 60 * s.sin(cases["elongation"] / 2) ** 2,
    }


def _young_moons(random: np.random.Generator, count: int) -> Cases:
    """Days from J2000, up to a day after a mean new moon."""
    return {"days": 5.1 + 29.530589 * random.integers(0, 754, count) + random.random(count)}


def _read_parallax(bench: Bench, cases: Cases) -> Floats:
    return _parallax(bench, IMPROVED.mean(cases["days"]))


def _printed_parallax(bench: Bench, book: Book, cases: Cases) -> Floats:
    return _parallax(bench, printed_means(book, series.J2000 + cases["days"]))


def _parallax(bench: Bench, mean: Values) -> Floats:
    return look_across(bench, "parallax", np.abs(wrap180(mean["M′"]))) / 60


def _sky_parallax(cases: Cases) -> Floats:
    from tabaq.sky.modern import ephemeris, horizon

    moon = ephemeris.apparent("moon", series.J2000 + cases["days"])
    return s.asin(horizon.EARTH_RADIUS_KM / (moon.distance_au * horizon.AU_KM))


def _family(
    title: str,
    given: tuple[str, ...],
    read: Callable[..., Values],
    truth: Callable[[Cases], Values],
    limits: tuple[float, float | None],
    edition: Edition = IMPROVED,
) -> Iterator[tuple[str, Trial]]:
    """A trial for each quantity that one procedure gives, with its key."""
    cases = partial(_uniform, given)
    for index, key in enumerate(truth(cases(np.random.default_rng(0), 1))):
        trial = Trial(
            build_modern(edition),
            title.format(key),
            cases,
            OneOf(read, key),
            OneOf(truth, key),
            headline=index < 2 and edition.improved,
            print_rms_limit=limits[0],
            print_max_limit=limits[1],
            kit=None if edition.improved else {"edition": edition.name},
        )
        yield key, trial


def modern_trials() -> Iterator[Trial]:
    """The curves of both editions, the saphea, the crescent plate, and the whole chain."""
    for edition in (IMPROVED, PUBLISHED):
        solvers = (_read_places, _true_places, _printed_places, _civil_places)
        read, truth, printed, civil = (partial(solve, edition) for solve in solvers)
        title = f"{{}} ({edition.name})"
        for key, trial in _family(title, ("days",), read, truth, _PLACES, edition):
            yield replace(trial, from_print=OneOf(printed, key), print_truth=OneOf(civil, key))
    sphere, moon = ("latitude", "declination", "hour_angle"), ("gap", "moon_latitude", "longitude")
    for family in (
        _family("saphea: {}", ("longitude", "latitude"), _read_tilts, _true_tilts, _SAPHEA),
        _family("saphea: {}", sphere, _read_horizon, _true_horizon, _SAPHEA),
        _family("crescent plate: {}", moon, _read_crescent, _true_crescent, _PLATE),
    ):
        yield from (trial for _, trial in family)
    given: tuple[str, ...] = (*moon, "parallax", "height")
    for _, trial in _family("MABIMS limit: {}", given, _read_limits, _true_limits, _PLATE):
        yield replace(trial, headline=False)
    given = ("altitude", "height", "parallax", "latitude", "elongation")
    for key, trial in _family("side scale: {}", given, _read_sides, _true_sides, _SIDES):
        lit = replace(trial, unit="per cent", print_rms_limit=0.025, print_max_limit=0.05)
        yield lit if key == "illumination" else trial
    # The scale is drawn for the new moon. In a day the evection moves the parallax by 0.25′.
    yield Trial(
        build_modern(),
        "side scale: parallax",
        _young_moons,
        _read_parallax,
        _sky_parallax,
        "sky",
        _SIDES[1],
        _SIDES[0],
        headline=False,
        from_print=_printed_parallax,
        print_rms_limit=_SIDES[0],
        print_max_limit=_SIDES[1],
    )
    yield from evening_trials()
