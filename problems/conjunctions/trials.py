"""Trials of the Plate of Conjunctions."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from tabaq.checks.trials import Cases, Trial
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.conjunctions import (
    Aspect,
    build_conjunctions,
    hours_of_day_or_night,
    hours_to_meeting,
)
from tabaq.problems.conjunctions.working import SYZYGIES, apparent_longitude_deg, lead_deg
from tabaq.sky.angles import Floats

_MINUTES = "minutes of time"


def conjunction_trials() -> Iterator[Trial]:
    """The triangle and the sliders against arithmetic, then the method itself against the sky."""
    trial = partial(Trial, build_conjunctions(), unit=_MINUTES)
    yield trial("hour of a new or full moon", partial(_gaps, 10, 15), _read_hours, _proportion)
    yield trial("hour of two planets", partial(_gaps, 1 / 60, 3), _read_hours, _proportion)
    yield trial("hour of day or night", _days, _read_slider, _since, headline=False)
    for name, aspect in SYZYGIES.items():
        title, cases = f"{name} moon from true noon longitudes", partial(_syzygies, aspect)
        yield trial(title, cases, _read_hours, _true_hours, "sky", 5.0, 2.5, headline=False)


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
