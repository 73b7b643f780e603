"""Trials of every problem of the astrolabe."""

from __future__ import annotations  # so that printing a kit does not load np.random

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from tabaq.checks import OneOf, Trial
from tabaq.geometry import Floats
from tabaq.instruments import Bench
from tabaq.instruments.astrolabe import Plan, build_astrolabe
from tabaq.instruments.astrolabe.procedures import Astrolabe, stars_of
from tabaq.problems.astrolabe.questions import QUESTIONS, Values
from tabaq.problems.astrolabe.site import NOON_DAYS, Site, noon_between
from tabaq.words import Phrase

_TIME = "minutes of time"
# From the print, in its own unit, as an rms. The eye takes the lines of the plate as evenly spaced,
# and a Sun that runs along a line makes much of a small error.
_PRINT_LIMITS = {"azimuth_deg": 30, "unequal_hours": 45}
_HEADLINES = ("time_hours", "longitude_deg", "azimuth_deg", "asr_hours")


def draw_cases(
    plan: Plan, name: str, star: bool, random: np.random.Generator, count: int
) -> Values:
    """Any day, hour and altitude. Many have no answer, and those are counted apart."""
    month = random.integers(1, 13, count)
    last = np.array([len(each) for each in plan.calendar])[month - 1]
    drawn = {
        "month": month.astype(float),
        "day": random.uniform(1, last),
        "alt": random.uniform(5, 80, count) if name == "height" else random.uniform(0, 90, count),
        "west": random.integers(0, 2, count).astype(float),
        "time": random.uniform(0, 24, count),
        "distance": np.ones(count),
    }
    case = {key: drawn[key] for key in QUESTIONS[name].inputs}
    if star:
        names = stars_of(build_astrolabe(plan))
        case |= star_case(plan, names, random.integers(0, len(names), count))
    return case


def star_case(plan: Plan, names: list[str], index: Any) -> Values:
    """A star's number on the rete, for the hand, and its place, for the formula."""
    places = {name: place for name, *place in plan.stars}
    ra, dec = np.array([places[name] for name in names])[index].T
    return {"star": np.asarray(index, float), "star_ra": ra, "star_dec": dec}


def _by_hand(name: str, bench: Bench, case: Values) -> Values:
    return QUESTIONS[name].by_hand(Astrolabe(bench), case)


def _by_formula(name: str, plan: Plan, case: Values) -> Values:
    with np.errstate(invalid="ignore", divide="ignore"):
        return QUESTIONS[name].by_formula(plan, case)


def _in_degrees(solve: Any, *given: Any) -> Values:
    """Hours as the angles that they are, so that midnight is no gap and 1″ is the same limit."""
    return {key: 15 * x if key.endswith("_hours") else x for key, x in solve(*given).items()}


def astrolabe_trials(site: Site, plan: Plan) -> Iterator[Trial]:
    """Each result of each problem; then the table of noon, against the sky."""
    asked = [*((name, False) for name in QUESTIONS), ("time", True), ("rising", True)]
    for name, star in asked:
        if name == "qibla" and plan.qibla is None:
            continue
        cases = partial(draw_cases, plan, name, star)
        read = partial(_in_degrees, partial(_by_hand, name))
        truth = partial(_in_degrees, partial(_by_formula, name, plan))
        for key in truth(cases(np.random.default_rng(0), 1)):
            title = "unequal hours" if name == "hours" else re.sub("_(deg|parts|hours)$", "", key)
            yield Trial(
                build_astrolabe(plan),
                "star " * star + title.replace("_", " "),
                cases,
                OneOf(read, key),
                OneOf(truth, key),
                unit="sixtieths" if name in ("height", "sine") else "arcmin",
                headline=key in _HEADLINES and not star,
                print_rms_limit=_PRINT_LIMITS.get(key, 10),
            )
    if site.place:
        yield Trial(
            build_astrolabe(plan),
            "noon by the clock",
            partial(draw_cases, plan, "sun", False),
            lambda bench, case: noon_between(
                site.noon_table(plan.year), case["month"], case["day"]
            ),
            partial(_true_noon, site, plan.year),
            "sky",
            1,
            unit=_TIME,
            headline=False,
            from_print=_printed_noon,
            print_max_limit=1,
        )


def _true_noon(site: Site, year: int, case: Values) -> Floats:
    firsts = np.array(site.first_days(year))
    return site.clock_noon(year, firsts[case["month"].astype(int) - 1] + case["day"] - 1)


def _printed_noon(bench: Bench, book: Any, case: Values) -> Floats:
    table = book.table(Phrase("astrolabe_guide.noon"))
    columns = [table.column(index + 1) for index in range(len(NOON_DAYS))]
    return noon_between(np.stack(columns, axis=1), case["month"], case["day"])
