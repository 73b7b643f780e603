"""The cases that the rubu' is tried on."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np

from tabaq.checks.trials import Cases
from tabaq.instruments.rubu import RubuDesign
from tabaq.instruments.rubu.problems import PROBLEMS
from tabaq.problems.rubu.conditioning import ill_conditioned
from tabaq.problems.sun_table import YEARS
from tabaq.sky.modern import ephemeris
from tabaq.sky.theory import spherical
from tabaq.sky.time.calendars import to_jdn

Maker: TypeAlias = Callable[[np.random.Generator, int], Cases]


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


def days(design: RubuDesign, random: np.random.Generator, count: int) -> Cases:
    """Places, with a true and a mean Sun, for prayer times."""
    places, mean = world("qibla", design, random, count), random.uniform(0, 360, count)
    true = mean + random.uniform(-2, 2, count)
    dec = spherical.equatorial(true, 0, design.obliquity_deg)[1]
    return {**places, "zone": np.rint(places["lon"] / 15), "true": true, "mean": mean, "dec": dec}


def civil(problem: str, design: RubuDesign, random: np.random.Generator, count: int) -> Cases:
    """Cases as a user meets them: any latitude, and a civil date where the Sun is needed.

    The real Sun of that date goes with them, for the judge alone.
    """
    cases = dict(world("qibla" if problem == "prayer" else problem, design, random, count))
    if "lat" in cases:
        cases["lat"] = np.degrees(np.arcsin(random.uniform(-1, 1, count)))
    if problem != "prayer" and not {"dec", "sun_longitude"} & set(cases):
        return cases
    first, end = (to_jdn("gregorian", year, 1, 1) for year in (YEARS[0], YEARS[1] + 1))
    jdn, hours = random.integers(first, end, count).astype(float), random.uniform(-12, 36, count)
    if problem == "prayer":
        cases["zone"] = np.rint(cases["lon"] / 15)
        hours = 12 - cases["zone"]
        cases["equation"] = ephemeris.equation_of_time_hours(jdn - 0.5 + hours / 24)
    sun = ephemeris.apparent("sun", jdn - 0.5 + hours / 24)
    real = {"dec": sun.declination_deg, "sun_longitude": sun.longitude_deg}
    return {**cases, **real, "jdn": jdn, "hours_ut": hours}


def of_kind(
    ill: bool,
    problem: str,
    design: RubuDesign,
    make: Maker,
    random: np.random.Generator,
    count: int,
) -> Cases:
    """Only the ill-conditioned ones of some cases, or only the ordinary ones."""
    batches, found = [], 0
    while found < count:
        cases = make(random, max(count, 200))
        keep = ill_conditioned(problem, design, cases) == ill
        batches.append({key: values[keep] for key, values in cases.items()})
        found += int(keep.sum())
    return {key: np.concatenate([each[key] for each in batches])[:count] for key in batches[0]}
