"""Seeded problems on the rubu' for a class, with their answers."""

from collections.abc import Sequence

import numpy as np

from tabaq.instruments.rubu import RubuDesign
from tabaq.instruments.rubu.problems import PROBLEMS, parse_problem
from tabaq.problems.declaring.exercises import Exercise, check_draw
from tabaq.problems.rubu.working import question, result_unit, work
from tabaq.words.errors import refusal

_TRIES = 30


def exercises(
    count: int,
    seed: int = 0,
    problems: Sequence[str] = (),
    design: RubuDesign | None = None,
    latitude_deg: float | None = None,
) -> list[Exercise]:
    """Problems that have an answer and, where the latitude allows, read well on paper."""
    check_draw(count, seed)
    design, random = design or RubuDesign(), np.random.default_rng(seed)
    names = [parse_problem(name, with_prayer=False) for name in problems]
    if not names:  # a spread of kinds, easiest first
        every = list(PROBLEMS)
        names = [every[i] for i in sorted(random.permutation(len(every))[:count])]
    return [_exercise(names[i % len(names)], design, random, latitude_deg) for i in range(count)]


def _exercise(
    name: str, design: RubuDesign, random: np.random.Generator, latitude: float | None
) -> Exercise:
    tried = []
    for _ in range(_TRIES):
        figures = _figures(name, design.scale, random)
        figures |= {} if latitude is None else {"lat": latitude}
        inputs = {key: figures[key] for key in PROBLEMS[name].inputs}
        worked, key = work(name, inputs, design), PROBLEMS[name].key
        if worked.instrument[key] is not None:
            margin, unit = 2 * worked.expected_error[key], result_unit(name, design)
            asked = question(name, inputs)
            tried.append(Exercise(name, inputs, worked.theory[key], margin, unit, asked))
            if not worked.poor:
                return tried[-1]
    if not tried:
        raise refusal("no_answer_at_latitude", name=name, latitude=latitude)
    return min(tried, key=lambda exercise: exercise.margin)


def _figures(name: str, radius: int, random: np.random.Generator) -> dict[str, float]:
    ranges = {
        "angle": (5, 70),
        "value": (4, radius * 9 // 10),
        "by": (3, 40),
        "sun_longitude": (0, 359),
        "lat": (-40, 50),
        "lon": (-20, 140),
        "dec": (-23, 23),
        "alt": (45, 89) if name == "latitude" else (10, 55),
        "factor": (1, 2),
        "afternoon": (0, 1),
        "north": (0, 1),
        "distance": (2, 4) if name == "depth" else (10, 50),
    }
    if name == "depth":
        ranges["alt"] = (55, 78)
    figures = {key: float(random.integers(low, high + 1)) for key, (low, high) in ranges.items()}
    return figures | {"eye": float(random.integers(4, 12)) if name == "width" else 1.5}
