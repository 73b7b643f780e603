"""Trials of the rubu': every problem against its formula, and the classical shortcuts."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from tabaq.checks.trials import Cases, OneOf, Trial
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.rubu import Answer, RubuDesign, build_rubu, solve
from tabaq.instruments.rubu.prayer import prayer_hours
from tabaq.instruments.rubu.problems import PROBLEMS
from tabaq.instruments.rubu.quadrant import Quadrant
from tabaq.problems.rubu.theory import formula, prayer_formula
from tabaq.sky.angles import Floats
from tabaq.sky.conventions import PRAYERS

Maker = Callable[[np.random.Generator, int], Cases]
_EXACT = ("tajyib", "slope")  # the other methods are approximations
_UNITS = {"degrees": "arcmin", "parts": "sixtieths of a part", "number": "sixtieths"}


def or_nan(answer: Answer) -> Floats:
    """An answer in the formulae's form."""
    return np.where(answer.found, answer.value, np.nan)


def world(problem: str, design: RubuDesign, random: np.random.Generator, count: int) -> Cases:
    """Cases from all over the globe and the year, some with no answer."""
    draw, r = partial(random.uniform, size=count), design.scale
    lat = np.degrees(np.arcsin(draw(-1, 1)))
    lat[::10] = 0
    sighted = problem in ("latitude", "height", "depth", "width")
    angle = draw(-80, 80) + 180 * random.integers(-1, 2, count)
    every = {
        "angle": angle if problem == "tangent" else draw(-360, 360),
        "value": draw(-1.05 * r, 1.05 * r) * (4 if problem == "arctangent" else 1),
        "by": draw(1, r) * random.choice([-1, 1], count),
        "sun_longitude": draw(0, 360),
        "lat": lat,
        "lon": draw(-180, 180),
        "dec": draw(-23.6, 23.6),
        "alt": draw(10, 80) if sighted else draw(-30, 80),
        "factor": random.integers(1, 3, count) * 1.0,
        "afternoon": random.integers(0, 2, count) * 1.0,
        "north": random.integers(0, 2, count) * 1.0,
        "distance": draw(1, 50),
        "eye": draw(1, 2),
    }
    return {key: every[key] for key in PROBLEMS[problem].inputs}


def rubu_trials(design: RubuDesign | None = None) -> Iterator[Trial]:
    """Every problem by every exact method, then the shortcuts."""
    design = design or RubuDesign()
    rubu = build_rubu(design)
    for name, problem in PROBLEMS.items():
        for method in (None, *([problem.method] if problem.method in _EXACT else [])):
            yield Trial(
                rubu,
                f"{name} ({method})" if method else name,
                partial(world, name, design),
                partial(_read, name, method),
                partial(formula, name, design),
                unit=_UNITS[problem.unit],
                headline=problem.key != "value",
            )
    true_prayers = partial(_true_prayers, design)
    for prayer in PRAYERS:
        read, truth = OneOf(_read_prayers, prayer), OneOf(true_prayers, prayer)
        yield Trial(rubu, f"prayer: {prayer}", _days, read, truth, headline=False)
    yield from _shortcuts(design)


def _shortcuts(design: RubuDesign) -> Iterator[Trial]:
    def shortcut(title: str, name: str, method: str | None, cases: Maker, on: RubuDesign) -> Trial:
        read, truth = partial(_read, name, method), partial(formula, name, RubuDesign())
        return Trial(build_rubu(on), title, cases, read, truth, "exact result", max_limit=None)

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


def _days(random: np.random.Generator, count: int) -> Cases:
    places, mean = world("qibla", RubuDesign(), random, count), random.uniform(0, 360, count)
    sun = {"true": mean + random.uniform(-2, 2, count), "mean": mean}
    return {**places, "zone": np.rint(places["lon"] / 15), **sun}


def _split(cases: Cases) -> tuple[tuple[Floats, Floats, Floats], tuple[Floats, Floats]]:
    return (cases["lat"], cases["lon"], cases["zone"]), (cases["true"], cases["mean"])


def _read_prayers(bench: Bench, cases: Cases) -> dict[str, Floats]:
    hours = prayer_hours(Quadrant(bench), *_split(cases))
    return {prayer: 15 * or_nan(hours[prayer]) for prayer in PRAYERS}


def _true_prayers(design: RubuDesign, cases: Cases) -> dict[str, Floats]:
    hours = prayer_formula(design, *_split(cases))
    return {prayer: 15 * hours[prayer] for prayer in PRAYERS}
