"""Trials of the rubu': every problem against its formula, and the classical shortcuts."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from tabaq.checks.printed.book import Book
from tabaq.checks.trials import ILL, LIMIT_ARCMIN, Cases, OneOf, Trial
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.rubu import Answer, RubuDesign, build_rubu, solve
from tabaq.instruments.rubu.parts import JAIB_TAMAM, PRAYER_ALTITUDES, QAUS, QAUS_BACK
from tabaq.instruments.rubu.prayer import prayer_hours, prayer_hours_by_table
from tabaq.instruments.rubu.problems import PROBLEMS
from tabaq.instruments.rubu.quadrant import Quadrant, term
from tabaq.problems.rubu.cases import Maker, civil, days, of_kind, world
from tabaq.problems.rubu.conditioning import LEAST_LEVERAGE, can_be_ill_conditioned
from tabaq.problems.rubu.theory import formula, prayer_formula, prayer_formula_by_table
from tabaq.problems.sun_table import SunTable, TabledSun
from tabaq.sky.angles import Floats
from tabaq.sky.conventions import KEMENAG, PRAYERS
from tabaq.sky.theory import spherical

_EXACT = ("tajyib", "slope")  # the other methods are approximations
_UNITS = {"degrees": "arcmin", "parts": "sixtieths of a part", "number": "sixtieths"}
# The Sun's table is good to 1′ in declination, which an ordinary case magnifies at most four
# times, and to 2′ in longitude and in the equation of time.
_DATED_LIMITS = {"print_rms_limit": 2.0, "print_max_limit": 2 + 1 / LEAST_LEVERAGE}
# Ink 0.01 mm astray on a radius of 150 mm, in sixtieths of the largest product, 3600.
_NUMBER_LIMIT = 60 * 3600 * 0.01 / 150


def or_nan(answer: Answer) -> Floats:
    """An answer in the formulae's form."""
    return np.where(answer.found, answer.value, np.nan)


def rubu_trials(design: RubuDesign | None = None) -> Iterator[Trial]:
    """Every problem by every exact method, the ill-conditioned cases apart; then the shortcuts."""
    design = design or RubuDesign()
    rubu = build_rubu(design)
    for name, problem in PROBLEMS.items():
        for method in (None, *([problem.method] if problem.method in _EXACT else [])):
            trial = Trial(
                rubu,
                f"{name} ({method})" if method else name,
                partial(world, name, design),
                partial(_read, name, method),
                partial(_true, name, design),
                unit=_UNITS[problem.unit],
                headline=problem.key != "value",
                from_print=partial(_from_print, name, method),
                print_cases=partial(civil, name, design),
                kit=_kit(design),
                **_print_limits(name),
            )
            split = can_be_ill_conditioned(name, method)
            yield from _by_kind(name, design, [trial]) if split else [trial]
    yield from _by_kind("prayer", design, list(_prayer_trials(rubu, design)))
    yield from _side_scales(rubu, design)
    yield from _shortcuts(design)


def _kit(design: RubuDesign) -> dict[str, Any] | None:
    usual = design == RubuDesign()
    return None if usual else {"scale": design.scale, "obliquity": design.obliquity}


def _print_limits(name: str) -> dict[str, Any]:
    if {"dec", "sun_longitude"} & set(PROBLEMS[name].inputs):
        return _DATED_LIMITS
    large = PROBLEMS[name].unit == "number" or name == "tangent"
    return {"print_max_limit": _NUMBER_LIMIT if large else LIMIT_ARCMIN}


def _by_kind(name: str, design: RubuDesign, group: list[Trial]) -> Iterator[Trial]:
    """Trials on their ordinary cases, then on the rest, for which the print has no limit."""
    for ill in (False, True):
        cases, print_cases = (
            partial(of_kind, ill, name, design, make)
            for make in (group[0].cases, group[0].print_cases or group[0].cases)
        )
        for each in group:
            trial = replace(each, cases=cases, print_cases=print_cases)
            if ill:
                trial = replace(trial, quantity=trial.quantity + ILL, headline=False)
                trial = replace(trial, print_rms_limit=None, print_max_limit=None)
            yield trial


def _prayer_trials(rubu: Instrument, design: RubuDesign) -> Iterator[Trial]:
    true_prayers = partial(_true_prayers, design)
    for prayer in PRAYERS:
        yield Trial(
            rubu,
            f"prayer: {prayer}",
            partial(days, design),
            OneOf(_read_prayers, prayer),
            OneOf(true_prayers, prayer),
            headline=False,
            from_print=OneOf(_prayers_from_print, prayer),
            print_cases=partial(civil, "prayer", design),
            print_truth=OneOf(_prayers_of_the_real_sun, prayer),
            kit=_kit(design),
            **_print_limits("half-day"),
        )


def _side_scales(rubu: Instrument, design: RubuDesign) -> Iterator[Trial]:
    """The lines that a user may read, though no problem's steps do."""
    common: dict[str, Any] = {"headline": False, "kit": _kit(design), "print_max_limit": 1.0}
    yield Trial(rubu, "band of hours", _altitudes, _read_hours, lambda c: c["alt"], **common)
    for gnomon in (12, 7) if design.shadow_lines else ():
        read, truth = partial(_read_shadow, gnomon), partial(_true_shadow, gnomon)
        title, unit = f"shadow on the line of {gnomon}", _UNITS["parts"]
        yield Trial(rubu, title, _altitudes, read, truth, unit=unit, **common)


def _altitudes(random: np.random.Generator, count: int) -> Cases:
    return {"alt": random.uniform(12, 90, count)}  # lower, the shadow of 12 leaves the grid


def _read_hours(bench: Bench, cases: Cases) -> Floats:
    thread = Quadrant(bench).thread
    thread.lay(cases["alt"], QAUS_BACK, term("hour_angle"))
    return 15 * thread.read("hours", term("hour_angle"))


def _read_shadow(gnomon: int, bench: Bench, cases: Cases) -> Floats:
    thread = Quadrant(bench).thread
    thread.lay(cases["alt"], QAUS, term("altitude"))
    thread.bead_on(f"shadow_{gnomon}")
    return thread.follow_to_scale(thread.bead, JAIB_TAMAM, term("noon_shadow"))


def _true_shadow(gnomon: int, cases: Cases) -> Floats:
    return gnomon / spherical.tan(cases["alt"])


def _true(name: str, design: RubuDesign, cases: Cases) -> Floats:
    return formula(name, design, {key: cases[key] for key in PROBLEMS[name].inputs})


@lru_cache(maxsize=2)
def _printed_table(book: Book) -> SunTable:
    return SunTable.read(lambda title: book.table(title).rows)


def _printed_sun(bench: Bench, book: Book, cases: Cases) -> TabledSun:
    return _printed_table(book).look_up(bench, cases["jdn"], cases["hours_ut"])


def _from_print(name: str, method: str | None, bench: Bench, book: Book, cases: Cases) -> Floats:
    if "jdn" in cases:
        sun = _printed_sun(bench, book, cases)
        cases = {**cases, "dec": sun.declination_deg, "sun_longitude": sun.longitude_deg}
    return _read(name, method, bench, cases)


def _prayers_from_print(bench: Bench, book: Book, cases: Cases) -> dict[str, Floats]:
    sun, place = _printed_sun(bench, book, cases), (cases["lat"], cases["lon"], cases["zone"])
    altitudes: dict[str, Any] = {name: bench.constant(name) for name in PRAYER_ALTITUDES}
    tabled, rules = (sun.declination_deg, sun.equation_hours), replace(KEMENAG, **altitudes)
    hours = prayer_hours_by_table(Quadrant(bench), place, tabled, rules)
    return {prayer: 15 * or_nan(hours[prayer]) for prayer in PRAYERS}


def _prayers_of_the_real_sun(cases: Cases) -> dict[str, Floats]:
    place = cases["lat"], cases["lon"], cases["zone"]
    hours = prayer_formula_by_table(place, (cases["dec"], cases["equation"]))
    return {prayer: 15 * hours[prayer] for prayer in PRAYERS}


def _shortcuts(design: RubuDesign) -> Iterator[Trial]:
    def shortcut(title: str, name: str, method: str | None, cases: Maker, on: RubuDesign) -> Trial:
        read, truth = partial(_read, name, method), partial(formula, name, RubuDesign())
        rubu, against = build_rubu(on), "exact result"
        return Trial(rubu, title, cases, read, truth, against, max_limit=None, kit=_kit(on))

    for factor, title in ((1, "first asr by its curve"), (2, "second asr by its curve")):
        yield shortcut(title, "asr", "curve", partial(_noons, factor), design)
    year, classical = partial(world, "declination", design), RubuDesign(obliquity="classical")
    yield shortcut("declination by the radius-24 arc", "declination", None, year, classical)
    yield shortcut("flat-grid qibla in Indonesia", "qibla", "grid", _indonesia, design)


def _read(name: str, method: str | None, bench: Bench, cases: Cases) -> Floats:
    return or_nan(solve(bench, name, method, **cases))


def _noons(factor: float, random: np.random.Generator, count: int) -> Cases:
    lat = random.uniform(0, 89, count)
    return {"lat": lat, "dec": np.zeros(count), "factor": np.full(count, float(factor))}


def _indonesia(random: np.random.Generator, count: int) -> Cases:
    return {"lon": random.uniform(95, 141, count), "lat": random.uniform(-11, 6, count)}


def _split(cases: Cases) -> tuple[tuple[Floats, Floats, Floats], tuple[Floats, Floats]]:
    return (cases["lat"], cases["lon"], cases["zone"]), (cases["true"], cases["mean"])


def _read_prayers(bench: Bench, cases: Cases) -> dict[str, Floats]:
    hours = prayer_hours(Quadrant(bench), *_split(cases))
    return {prayer: 15 * or_nan(hours[prayer]) for prayer in PRAYERS}


def _true_prayers(design: RubuDesign, cases: Cases) -> dict[str, Floats]:
    hours = prayer_formula(design, *_split(cases))
    return {prayer: 15 * hours[prayer] for prayer in PRAYERS}
