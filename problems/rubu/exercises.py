"""Seeded problems for a class, with their answers."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tabaq.instruments.bench.readings import Reading
from tabaq.instruments.rubu import RubuDesign, build_rubu
from tabaq.instruments.rubu.problems import PROBLEMS, parse_problem
from tabaq.plates.documents.pages import Block, Typesetter, stacked
from tabaq.problems.rubu.working import HAND_BLANKS, error_text, question, result_unit, work
from tabaq.words.errors import InputError
from tabaq.words.phrases import Phrase, Verbatim, numbered

MAX_EXERCISES = 200
_TRIES = 30


@dataclass(frozen=True)
class Exercise:
    """A problem with round figures, its answer by formula, and the margin to allow."""

    problem: str
    inputs: dict[str, float]
    answer: float
    margin: float
    unit: str

    @property
    def question(self) -> Phrase:
        return question(self.problem, self.inputs)

    @property
    def key(self) -> Phrase:
        answer = Reading(round(self.answer, 2) if self.unit == "number" else self.answer, self.unit)
        return Phrase(
            "worksheet.tolerance", answer=answer, error=error_text(self.margin, self.unit)
        )


def exercises(
    count: int,
    seed: int = 0,
    problems: Sequence[str] = (),
    design: RubuDesign | None = None,
    latitude_deg: float | None = None,
) -> list[Exercise]:
    """Problems that have an answer and, where the latitude allows, read well on paper."""
    if not 1 <= count <= MAX_EXERCISES:
        raise InputError(f"{count} exercises will not do. Give 1 to {MAX_EXERCISES}: --count 10.")
    if seed < 0:
        raise InputError(f"A seed of {seed} will not do. Give 0 or more: --seed 1.")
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
            tried.append(Exercise(name, inputs, worked.theory[key], margin, unit))
            if not worked.poor:
                return tried[-1]
    if not tried:
        raise InputError(
            f"The problem {name} has no answer at latitude {latitude:g}. Try --lat -7."
        )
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


def exercise_blocks(
    chosen: Sequence[Exercise], seed: int, design: RubuDesign, typesetter: Typesetter
) -> dict[str, tuple[Phrase, list[Block]]]:
    """The title and blocks of the pupils' sheet and of the teacher's key."""
    names = {"title": build_rubu(design).title, "seed": Verbatim(str(seed))}
    titles = Phrase("worksheet.exercises", **names), Phrase("worksheet.key", **names)
    sheet = [typesetter.heading(titles[0]), Block(3, ()), typesetter.text(Phrase("worksheet.name"))]
    key = [
        typesetter.heading(titles[1]),
        typesetter.text(Phrase("worksheet.key_note", **HAND_BLANKS)),
    ]
    for number, exercise in enumerate(chosen, 1):
        asked = stacked(Block(3, ()), typesetter.text(numbered(number, exercise.question)))
        sheet.append(stacked(asked, Block(6, ()), typesetter.text(Phrase("worksheet.blank"))))
        key.append(stacked(asked, typesetter.text(exercise.key, bold=True)))
    return {"exercises": (titles[0], sheet), "answers": (titles[1], key)}
