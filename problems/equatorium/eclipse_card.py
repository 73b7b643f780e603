"""The eclipse card against its formulae, and its example for the booklet."""

from __future__ import annotations  # so that printing a kit does not load np.random

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from tabaq.checks.trials import Cases, OneOf, Trial
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson
from tabaq.instruments.bench.telling.look_ups import look_up_civil
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_moment
from tabaq.instruments.equatorium import build_equatorium, eclipses
from tabaq.instruments.equatorium.eclipse_card import arcmin, read_size
from tabaq.instruments.equatorium.eclipse_chain import moon_when
from tabaq.instruments.equatorium.syzygy_table import SyzygyTable, time_by_table
from tabaq.problems.designs import Design
from tabaq.problems.registry import build
from tabaq.sky.angles import Floats
from tabaq.sky.theory import ptolemaic_eclipses as formulae
from tabaq.sky.theory.syzygies import syzygy_table
from tabaq.sky.theory.whole_eclipses import lunar_by_theory
from tabaq.sky.time.calendars import to_jdn
from tabaq.sky.time.moments import moment_at
from tabaq.sky.zijes import eclipse_sizes as sizes
from tabaq.sky.zijes.civil import civil_figures
from tabaq.sky.zijes.zij import Zij
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.phrases import Phrase

Answers = dict[str, Floats]
_MINUTES, _DIGITS = "minutes of time", "sixtieths of a digit"
_FIGURE = (
    ("middle", "middle_hours", _MINUTES),
    ("magnitude", "digits", _DIGITS),
    ("half duration", "half_hours", _MINUTES),
)
_PARALLAX = (("in longitude", "east", "arcmin"), ("in latitude", "north", "arcmin"))


def eclipse_trials(zij: Zij | None = None) -> Iterator[Trial]:
    """Each construction of the card, from given latitudes, distances and hourly motions."""
    zij = zij or load_zij("kashi")
    instrument = build_equatorium(zij)
    table: tuple[
        tuple[
            str,
            Callable[..., Cases],
            Callable[..., Answers],
            Callable[..., Answers],
            tuple[tuple[str, str, str], ...],
        ],
        ...,
    ] = (
        ("lunar eclipse,", partial(_syzygies, 56), _read_lunar, _lunar, _FIGURE),
        ("solar eclipse anywhere,", partial(_syzygies, 96), _read_solar, _solar, _FIGURE[1:2]),
        ("solar eclipse at a place,", _places, _read_seen, _seen, _FIGURE),
        ("lunar parallax", _zeniths, _read_parallax, _parallax, _PARALLAX),
    )
    for title, cases, read, truth, rows in table:
        formula = partial(truth, zij)
        for name, key, unit in rows:
            asked = OneOf(read, key), OneOf(formula, key)
            yield Trial(
                instrument,
                f"{title} {name}",
                cases,
                *asked,
                unit=unit,
                headline=False,
                print_rms_limit=1,  # the card's even scales and net lose nothing in print
                kit={"zij": zij},
            )


def _example(design: Design) -> tuple[Lesson, float, eclipses.Syzygy]:
    """The first partial lunar eclipse from 2026 that is not slight, from the booklet's rows."""
    zij, bench = design.zij, Bench(build("equatorium", design), record=True)
    near = zij.days(to_jdn("gregorian", 2026, 1, 3) + 29.53 * np.arange(223))
    ahead = lunar_by_theory(zij, near)
    first = np.argmax((ahead["digits"] > 3) & (ahead["digits"] < 11))
    noon = round(float(zij.jd_ut(near[first] + ahead["middle_hours"][first] / 24)))
    rows = partial(look_up_civil, bench, civil_figures(zij))
    table = SyzygyTable.from_rows(syzygy_table(zij).rows)
    timed = time_by_table(bench, table, rows, zij.days(noon), 180)
    moon, jd = moon_when(bench, zij, rows, timed)[1], float(zij.jd_ut(timed.days))
    given = (Phrase("plate_eclipse.near", moment=say_moment(moment_at(noon))),)
    found = (
        Phrase("plate_eclipse.opposition", moment=say_moment(moment_at(jd))),
        Phrase(
            "plate_eclipse.moon",
            latitude=arcmin(moon.latitude_arcmin),
            distance=Reading(moon.distance_parts, "parts"),
            hourly=arcmin(moon.hourly_arcmin),
        ),
    )
    return Lesson(Phrase("plate_eclipse.timing_title"), given, tuple(bench.steps), found), jd, moon


def eclipse_lesson(design: Design) -> Lesson:
    """A lunar eclipse that the table has timed, worked on the card."""
    (timing, jd, moon), bench = _example(design), Bench(build("equatorium", design), record=True)
    figure, given = eclipses.lunar_eclipse(bench, moon), timing.found
    found = Phrase(
        "plate_eclipse.found",
        moment=say_moment(moment_at(jd + float(figure.middle_hours) / 24)),
        digits=Reading(figure.digits, "decimal"),
        duration=Reading(2 * figure.half_hours, "hours"),
    )
    return Lesson(Phrase("plate_eclipse.title"), given, tuple(bench.steps), (found,))


def _distances(random: np.random.Generator, count: int) -> Floats:
    return random.uniform(54.75, 65.25, count)


def _syzygies(limit: float, random: np.random.Generator, count: int) -> Cases:
    return {
        "latitude": random.uniform(-limit, limit, count),
        "northward": random.integers(0, 2, count).astype(float),
        "distance": _distances(random, count),
        "hourly": random.uniform(27, 36, count),
    }


def _syzygy(cases: Cases) -> eclipses.Syzygy:
    northward = cases["northward"] > 0
    return eclipses.Syzygy(cases["latitude"], northward, cases["distance"], cases["hourly"])


def _read_lunar(bench: Bench, cases: Cases) -> Answers:
    return vars(eclipses.lunar_eclipse(bench, _syzygy(cases)))


def _lunar(zij: Zij, cases: Cases) -> Answers:
    keys = ("latitude", "northward", "distance", "hourly")
    return formulae.lunar(zij, *(cases[key] for key in keys))


def _read_solar(bench: Bench, cases: Cases) -> Answers:
    return vars(eclipses.solar_eclipse(bench, _syzygy(cases)))


def _solar(zij: Zij, cases: Cases) -> Answers:
    return {"digits": formulae.solar_digits(zij, cases["latitude"], cases["distance"])}


def _places(random: np.random.Generator, count: int) -> Cases:
    """The Moon seen just short of the Sun, and its motion in the next hour."""
    gain = random.uniform(15, 51, count)
    return {
        "north": random.uniform(-26, 26, count),
        "east": -gain * random.random(count),
        "gain": gain,
        "climb": gain * random.uniform(-0.2, 0.2, count),
        "distance": _distances(random, count),
    }


def _read_seen(bench: Bench, cases: Cases) -> Answers:
    first = cases["east"], cases["north"]
    second = first[0] + cases["gain"], first[1] + cases["climb"]
    return vars(eclipses.seen_eclipse(bench, cases["distance"], first, second))


def _seen(zij: Zij, cases: Cases) -> Answers:
    sun, moon = sizes.SUN_RADIUS_ARCMIN, sizes.moon_radius_arcmin(zij, cases["distance"])
    place, motion = (cases["east"], cases["north"]), (cases["gain"], cases["climb"])
    return formulae.passage(place, motion, sun, moon, sun)


def _zeniths(random: np.random.Generator, count: int) -> Cases:
    return {
        "east": random.uniform(-180, 180, count),
        "north": random.uniform(-90, 90, count),
        "distance": _distances(random, count),
    }


def _read_parallax(bench: Bench, cases: Cases) -> Answers:
    whole = read_size(bench, cases["distance"], eclipses.PARALLAX)
    east, north = eclipses.parallaxes(bench, whole, cases["east"], cases["north"])
    return {"east": east / 60, "north": north / 60}


def _parallax(zij: Zij, cases: Cases) -> Answers:
    whole = sizes.parallax_arcmin(zij, cases["distance"])
    east, north = formulae.parallaxes(whole, cases["east"], cases["north"])
    return {"east": east / 60, "north": north / 60}
