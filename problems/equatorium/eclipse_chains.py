"""Whole eclipses from a civil date, against Ptolemy's models solved by formula."""

from __future__ import annotations  # so that printing a kit does not load np.random

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import TYPE_CHECKING

import numpy as np

from tabaq.checks.trials import Cases, OneOf, Trial
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.telling.look_ups import look_up_civil
from tabaq.instruments.conjunctions import build_conjunctions
from tabaq.instruments.conjunctions.meetings import time_syzygies
from tabaq.instruments.equatorium import build_equatorium
from tabaq.instruments.equatorium import eclipse_chain as chain
from tabaq.instruments.equatorium.eclipses import lunar_eclipse
from tabaq.instruments.equatorium.syzygy_table import LookUp, SyzygyTable, Timed, time_by_table
from tabaq.instruments.modern import build_modern
from tabaq.problems.ptolemaic.printed import printed_table
from tabaq.sky.angles import Floats
from tabaq.sky.theory import syzygies
from tabaq.sky.theory.whole_eclipses import lunar_by_theory, solar_by_theory
from tabaq.sky.time.calendars import to_jdn
from tabaq.sky.zijes.civil import YEARS
from tabaq.sky.zijes.zij import Zij

if TYPE_CHECKING:
    from tabaq.checks.printed.book import Book

Answers = dict[str, Floats]
_ANGLES = {"lunar": 180.0, "solar": 0.0}
# The Plate's straight line through two noons errs by up to 4½ minutes, and the table by as much
# for the Sun's motion that it leaves out. The card's straight path adds about 2 for the Sun.
# In that time the zenith moves a degree, and the parallax by up to 0.4 digit.
# The Moon's seen speed is that of a whole hour, up to 9% from its speed at the middle.
_ROWS = (
    ("middle", "middle_hours", "minutes of time", 4.0, 10.0),
    ("magnitude", "digits", "sixtieths of a digit", 6.0, 30.0),
    ("half duration", "half_hours", "minutes of time", 3.0, 12.0),
)


@dataclass(frozen=True)
class _Desk:
    """What lies beside the equatorium."""

    look_up: LookUp
    table: SyzygyTable
    plate: Instrument
    saphea: Instrument


def chain_trials(zij: Zij) -> Iterator[Trial]:
    """Lunar eclipses, and solar ones at a place, timed by the Plate and by the table."""
    for kind in _ANGLES:
        cases, truth = partial(_draw, zij, kind), partial(_theory, zij, kind)
        for way in ("plate", "table"):
            read, printed = partial(_on_model, zij, kind, way), partial(_on_print, zij, kind, way)
            for name, key, unit, rms, worst in _ROWS:
                yield Trial(
                    build_equatorium(zij),
                    f"{kind} eclipse from a date, by the {way}, {name}",
                    cases,
                    OneOf(read, key),
                    OneOf(truth, key),
                    max_limit=worst,
                    rms_limit=rms,
                    unit=unit,
                    headline=False,
                    ink_limit=None,
                    from_print=OneOf(printed, key),
                    print_rms_limit=rms,
                    print_max_limit=worst,
                )


def printed_means(bench: Bench, book: Book, zij: Zij) -> LookUp:
    """Mean motions from a booklet's rows."""
    return partial(look_up_civil, bench, printed_table(book, zij))


def _on_model(zij: Zij, kind: str, way: str, bench: Bench, cases: Cases) -> Answers:
    table = SyzygyTable.from_rows(syzygies.syzygy_table(zij).rows)
    desk = _Desk(zij.mean, table, build_conjunctions(), build_modern())
    return _work(zij, kind, way, bench, desk, cases)


def _on_print(zij: Zij, kind: str, way: str, bench: Bench, book: Book, cases: Cases) -> Answers:
    table = SyzygyTable.from_rows(book.table(syzygies.TITLE).rows)
    from tabaq.problems.companion_kits import companion_kit  # printing a kit does without

    plate, saphea = (companion_kit(n).instrument for n in ("conjunctions", "modern-equatorium"))
    desk = _Desk(printed_means(bench, book, zij), table, plate, saphea)
    return _work(zij, kind, way, bench, desk, cases)


def _work(zij: Zij, kind: str, way: str, bench: Bench, desk: _Desk, cases: Cases) -> Answers:
    noon, angle = zij.days(cases["jdn"]), _ANGLES[kind]
    if way == "table":
        timed = time_by_table(bench, desk.table, desk.look_up, noon, angle)
    else:
        aside = chain.beside(bench, bench.instrument)
        jd, daily = time_syzygies(
            chain.beside(bench, desk.plate, turn=1),
            lambda noons: chain.lead_deg(aside, zij, desk.look_up, zij.days(noons)),
            cases["jdn"],
            angle,
        )
        timed = Timed(zij.days(jd), daily * 60 / 24)
    longitude, moon = chain.moon_when(bench, zij, desk.look_up, timed)
    if kind == "lunar":
        figure = lunar_eclipse(bench, moon)
    else:
        east = cases["longitude"] - zij.meridian_deg
        sidereal = chain.sidereal_deg(desk.look_up, timed.days, east)
        station = chain.Station(desk.saphea, cases["latitude"], sidereal, longitude)
        figure = station.solar_eclipse(bench, moon)
    found = vars(figure) | {"middle_hours": 24 * (timed.days - noon) + figure.middle_hours}
    return {key: np.where(figure.digits > 0, found[key], np.nan) for _, key, *_ in _ROWS}


def _theory(zij: Zij, kind: str, cases: Cases) -> Answers:
    noon = zij.days(cases["jdn"])
    if kind == "lunar":
        return lunar_by_theory(zij, noon)
    return solar_by_theory(zij, noon, cases["latitude"], cases["longitude"])


def _draw(zij: Zij, kind: str, random: np.random.Generator, count: int) -> Cases:
    pool = _eclipses(zij, kind)
    chosen = random.integers(0, pool["jdn"].size, count)
    return {key: values[chosen] for key, values in pool.items()}


@cache
def _eclipses(zij: Zij, kind: str) -> Cases:
    """The dates of the table's years with an eclipse of over a digit, and places that see it."""
    first, last = to_jdn("gregorian", YEARS[0], 1, 20), to_jdn("gregorian", YEARS[1], 12, 10)
    near = zij.days(np.arange(first, last, 29.5306))
    cases = {"jdn": np.rint(zij.jd_ut(syzygies.true_syzygy(zij, near, _ANGLES[kind])[0]))}
    if kind == "solar":
        random, dates = np.random.default_rng(0), np.repeat(cases["jdn"], 12)
        latitude = np.degrees(np.arcsin(random.uniform(-1, 1, dates.size)))
        cases = {"jdn": dates, "latitude": latitude}
        cases["longitude"] = random.uniform(-180, 180, dates.size)
    found = _theory(zij, kind, cases)
    seen = np.logical_and(found["digits"] > 1, found.get("sun_up", True))
    return {key: values[seen] for key, values in cases.items()}
