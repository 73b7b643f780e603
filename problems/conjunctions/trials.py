"""Trials of the Plate of Conjunctions."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from tabaq.checks.printed.book import Book, PrintedTable
from tabaq.checks.trials import Cases, Trial
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.conjunctions import (
    Aspect,
    build_conjunctions,
    hours_of_day_or_night,
    hours_to_meeting,
)
from tabaq.instruments.conjunctions.meetings import time_syzygies
from tabaq.instruments.equatorium import build_equatorium
from tabaq.instruments.equatorium.eclipse_chain import beside
from tabaq.instruments.equatorium.eclipse_chain import lead_deg as read_lead_deg
from tabaq.instruments.equatorium.syzygy_table import LookUp
from tabaq.problems.companion_kits import companion_kit
from tabaq.problems.conjunctions.daylight import (
    LATITUDES,
    TITLE,
    half_day_hours,
    half_day_table,
    true_time,
)
from tabaq.problems.conjunctions.working import SYZYGIES, apparent_longitude_deg, lead_deg
from tabaq.problems.equatorium.eclipse_chains import printed_means
from tabaq.problems.sun_table import YEARS, SunTable, sun_table
from tabaq.sky.angles import Floats
from tabaq.sky.conventions import SEA_LEVEL_HORIZON_DEG
from tabaq.sky.modern import ephemeris
from tabaq.sky.theory import spherical
from tabaq.sky.theory.syzygies import true_syzygy
from tabaq.sky.time.calendars import to_jdn
from tabaq.sky.zijes.tables import Table
from tabaq.sky.zijes.zij import Zij
from tabaq.sky.zijes.zijfile import load_zij

_MINUTES = "minutes of time"


def conjunction_trials() -> Iterator[Trial]:
    """The triangle and the sliders against arithmetic, then the method itself against the sky."""
    # Every scale is even, so printing should cost far less than a tick.
    trial = partial(Trial, build_conjunctions(), unit=_MINUTES, print_rms_limit=0.1)
    yield trial("hour of a new or full moon", partial(_gaps, 10, 15), _read_hours, _proportion)
    yield trial("hour of two planets", partial(_gaps, 1 / 60, 3), _read_hours, _proportion)
    yield trial("hour of day or night", _days, _read_slider, _since, headline=False)
    for name, aspect in SYZYGIES.items():
        title, cases = f"{name} moon from true noon longitudes", partial(_syzygies, aspect)
        yield trial(
            title,
            cases,
            _read_hours,
            _true_hours,
            "sky",
            5.0,
            2.5,
            headline=False,
            print_rms_limit=2.5,
        )
    zij = load_zij("kashi")
    for name, aspect in SYZYGIES.items():  # held to the method's own limits, as above
        yield trial(
            f"{name} moon from a date",
            partial(_dates, zij, aspect),
            partial(_syzygy_on_model, zij, aspect),
            _true_hours,
            max_limit=5.0,
            rms_limit=2.5,
            headline=False,
            ink_limit=None,
            from_print=partial(_syzygy_on_print, zij, aspect),
            print_rms_limit=2.5,
        )
    # The table of half the day is rounded to a minute, and straight between its cells.
    yield trial(
        "hour of day or night from a date",
        _moments,
        _day_on_model,
        _since_in_sky,
        "sky",
        3.0,
        1.0,
        headline=False,
        ink_limit=None,
        from_print=_day_on_print,
        print_rms_limit=1.0,
    )


def _gaps(least: float, most: float, random: np.random.Generator, count: int) -> Cases:
    daily = least * (most / least) ** random.random(count)
    return {"daily": daily, "gap": daily * random.random(count)}


def _read_hours(bench: Bench, cases: Cases) -> Floats:
    return hours_to_meeting(bench, cases["gap"], cases["daily"])


def _proportion(cases: Cases) -> Floats:
    return 24 * cases["gap"] / cases["daily"]


def _days(random: np.random.Generator, count: int) -> Cases:
    return {"hours": random.uniform(0, 24, count), "length": random.uniform(0, 24, count)}


def _read_slider(bench: Bench, cases: Cases) -> Floats:
    return hours_of_day_or_night(bench, cases["hours"], cases["length"])[0]


def _since(cases: Cases) -> Floats:
    sunrise = (cases["hours"] + cases["length"] / 2) % 24
    return np.where(sunrise < cases["length"], sunrise, sunrise - cases["length"])


def _dates(zij: Zij, aspect: Aspect, random: np.random.Generator, count: int) -> Cases:
    """The dates of syzygies, and their hours after noon UT by the zij's theory."""
    first, last = to_jdn("gregorian", YEARS[0], 1, 20), to_jdn("gregorian", YEARS[1], 12, 10)
    near = zij.days(random.uniform(first, last, count))
    jd = zij.jd_ut(true_syzygy(zij, near, aspect.angle_deg)[0])
    return {"jdn": np.rint(jd), "hours": 24 * (jd - np.rint(jd))}


def _syzygy_on_model(zij: Zij, aspect: Aspect, bench: Bench, cases: Cases) -> Floats:
    return _timed(zij, aspect, bench, beside(bench, build_equatorium(zij)), zij.mean, cases)


def _syzygy_on_print(zij: Zij, aspect: Aspect, bench: Bench, book: Book, cases: Cases) -> Floats:
    kit = companion_kit("equatorium")
    other = beside(bench, kit.instrument)
    return _timed(zij, aspect, bench, other, printed_means(other, kit.book, zij), cases)


def _timed(
    zij: Zij, aspect: Aspect, plate: Bench, equatorium: Bench, look_up: LookUp, cases: Cases
) -> Floats:
    def lead(noons: Floats) -> Floats:
        return read_lead_deg(equatorium, zij, look_up, zij.days(noons))

    return 24 * (time_syzygies(plate, lead, cases["jdn"], aspect.angle_deg)[0] - cases["jdn"])


def _moments(random: np.random.Generator, count: int) -> Cases:
    """Times and places within the tables, but for ten minutes about sunrise, when 24 becomes 0."""
    first, last = to_jdn("gregorian", YEARS[0], 1, 1), to_jdn("gregorian", YEARS[1], 12, 31)
    cases = {
        "latitude": random.uniform(-LATITUDES[-1], LATITUDES[-1], count),
        "longitude": random.uniform(-180, 180, count),
        "jd": random.uniform(first, last, count),
    }
    at_sunrise = np.abs(_since_in_sky(cases) - 12) > 12 - 10 / 60
    return cases | {"jd": cases["jd"] + at_sunrise / 24}


def _day_on_model(bench: Bench, cases: Cases) -> Floats:
    return _from_tables(bench, sun_table(), half_day_table(), cases)


def _day_on_print(bench: Bench, book: Book, cases: Cases) -> Floats:
    sun = SunTable.read(lambda title: book.table(title).rows)
    return _from_tables(bench, sun, book.table(TITLE), cases)


def _from_tables(bench: Bench, sun: SunTable, table: Table | PrintedTable, cases: Cases) -> Floats:
    hours, declination = true_time(bench, sun, cases["jd"], cases["longitude"])
    half = half_day_hours(table.header, table.rows, cases["latitude"], declination)
    since, by_day = hours_of_day_or_night(bench, hours, 2 * half)
    return np.where(by_day, since, since + 2 * half)


def _since_in_sky(cases: Cases) -> Floats:
    """The hours since sunrise, on through the night: at sunset either slider may answer."""
    jd = cases["jd"]
    declination = ephemeris.apparent("sun", jd).declination_deg
    half = spherical.hour_angle(cases["latitude"], declination, SEA_LEVEL_HORIZON_DEG) / 15
    hours = 24 * jd + cases["longitude"] / 15 + ephemeris.equation_of_time_hours(jd)
    return np.asarray((hours + half) % 24)


def _syzygies(aspect: Aspect, random: np.random.Generator, count: int) -> Cases:
    """Real syzygies of 2000 to 2049, with the gaps at the Greenwich noons about them."""
    lunations, which = np.unique(random.integers(0, 618, count), return_inverse=True)
    jd = 2451550.1 + 29.530589 * (lunations + aspect.angle_deg / 360)
    lead = partial(lead_deg, apparent_longitude_deg, aspect)
    for _ in range(7):  # at the mean rate, each round leaves under a fifth of the error
        jd = jd - lead(jd) / 12.19
    noon = np.floor(jd)
    before, after = np.minimum(lead(noon), 0), np.maximum(lead(noon + 1), 0)
    cases = {"hours": 24 * (jd - noon), "gap": -before, "daily": after - before}
    return {key: values[which] for key, values in cases.items()}


def _true_hours(cases: Cases) -> Floats:
    return cases["hours"]
