"""A problem given as a procedure and a formula. Its lesson, trial and exercises all follow."""

from __future__ import annotations  # so that printing a kit does not load np.random

import math
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from tabaq.checks.trials import ARCSECOND, LIMIT_ARCMIN, Cases, Trial
from tabaq.instruments.bench.operations import Bench, OffInstrument
from tabaq.instruments.bench.steps import Lesson, Outcome
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.wording import Sentence
from tabaq.problems.declaring import margins
from tabaq.problems.declaring.calling import call
from tabaq.problems.declaring.exercises import Exercise
from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.making import Choices, Maker
from tabaq.problems.declaring.options import Option
from tabaq.problems.declaring.tasks import Solved, Task
from tabaq.sky.angles import Floats
from tabaq.words.errors import InputError, choose
from tabaq.words.phrases import Phrase

# Each unit's ending in a JSON key, and the unit of its errors in a check.
_UNITS = {
    "degrees": ("_deg", "arcmin"),
    "hours": ("_hours", "minutes of time"),
    "parts": ("_parts", "sixtieths of a part"),
    "number": ("", "sixtieths"),
}
_BLANK = re.compile(r"\{(\w+)\}")
_TRIES = 60


@dataclass(frozen=True)
class Problem:
    """One quantity, found on the instrument by `procedure` and by formula in `theory`.

    `procedure(bench, ...)` is given the inputs that it names. `theory(...)` may name the
    instrument's options too. Both work on arrays, and give NaN where there is no answer.
    `question` may quote any of these, as in "The Sun is {alt} high. What is the hour?"

    `unit` is degrees, hours, parts or number. `tolerance`, in that unit, is the error that
    `tabaq check` allows an exact hand; with None it only reports the error. `print_tolerance`
    is the same for the A4 kit as it is printed. Cases are drawn evenly between each input's `low`
    and `high`, unless `cases(random, count, ...)` draws them.
    """

    name: str
    question: str
    inputs: Sequence[Option]
    procedure: Callable[..., ArrayLike]
    theory: Callable[..., ArrayLike]
    unit: str = "degrees"
    tolerance: float | None = ARCSECOND / 60
    cases: Callable[..., Mapping[str, ArrayLike]] | None = None
    label: str | None = None  # on the page
    print_tolerance: float | None = None

    def __post_init__(self) -> None:
        choose(f"unit of the problem {self.name}:", str(self.unit), _UNITS)
        if not isinstance(self.inputs, Sequence) or not self.inputs:
            self._refuse('needs a list of inputs, such as inputs=[Option("alt", low=0, high=90)]')
        for each in self.inputs:
            if not isinstance(each, Option) or each.kind == "text":
                self._refuse(f"has the input {each!r}, where an Option for a figure is needed")
            ranged = each.low is not None and each.high is not None
            if not (self.cases or ranged or each.choices or each.kind == "flag"):
                self._refuse(f"cannot be checked: give {each.name} a low and a high, or give cases")
        for role in ("procedure", "theory"):
            if not callable(getattr(self, role)):
                self._refuse(f"needs a function as its {role}")

    def _refuse(self, fault: str) -> None:
        raise InputError(f"The problem {self.name} {fault}.")

    @property
    def key(self) -> str:
        """What its result is called in JSON."""
        return self.name.replace("-", "_") + _UNITS[self.unit][0]

    def task(self, maker: Maker) -> Task:
        """The problem as the command line and the page ask it."""

        def solve(form: Form) -> Solved:
            inputs = {each.name: float(each.read(form)) for each in self.inputs}
            return Solved.of(self.work(maker, maker.choices(form), inputs))

        def practice(form: Form, seed: int) -> dict[str, str | None]:
            drawn = self.exercise(maker, maker.choices(form), np.random.default_rng(seed))
            return {name: f"{value:g}" for name, value in drawn.inputs.items()}

        return Task(self.name, (*self.inputs, *maker.options), solve, self.label, True, practice)

    def work(self, maker: Maker, choices: Choices, inputs: Mapping[str, float]) -> Outcome:
        """Solve one case, beside the formula and the error to expect on paper."""
        bench = Bench(maker.make(choices), record=True)
        case = {name: np.asarray(value) for name, value in inputs.items()}
        exact, notes, errors = self._truth(choices, case), list[Phrase](), {}
        try:
            read = self._read(bench, case)
        except OffInstrument as fault:
            read = np.asarray(math.nan)
            notes.append(Phrase("worksheet.off_instrument", reason=fault.with_traceback(None)))
        if np.isnan(read):
            notes = notes or [Phrase("worksheet.no_answer")]
        else:
            hand = margins.paper_hand(bench.instrument)
            again = {name: margins.many(value) for name, value in inputs.items()}
            with suppress(OffInstrument):  # at the very edge, a slip may leave the instrument
                gaps = self._read(Bench(bench.instrument, hand), again) - read
                errors[self.key] = error = margins.rms_gap(gaps[~np.isnan(gaps)], self.unit)
                said = margins.error_text(error, self.unit)
                notes.append(Phrase("worksheet.expect", error=said, **margins.hand_blanks(hand)))
        values = margins.or_none(read), margins.or_none(exact)
        shown = ["–" if value is None else Reading(value, self.unit) for value in values]
        found = (Phrase("worksheet.answer", instrument=shown[0], theory=shown[1]), *notes)
        asked = self._asked(maker, {**choices, **inputs})
        figures = {
            "problem": self.name,
            "inputs": {o.name + "_deg" * o.is_angle: inputs[o.name] for o in self.inputs},
            "instrument": {self.key: values[0]},
            "theory": {self.key: values[1]},
            "expected_error": errors,
        }
        lesson = Lesson(bench.instrument.title, (asked,), tuple(bench.steps), found)
        return Outcome(figures, lesson, tuple(notes))

    def trial(self, maker: Maker, choices: Choices) -> Trial:
        """The procedure against the formula, over many cases."""
        return Trial(
            maker.make(choices),
            self.name,
            partial(self._draw, choices),
            self._read,
            partial(self._truth, choices),
            max_limit=None if self.tolerance is None else 60 * self.tolerance,
            ink_limit=None if self.tolerance is None else 60 * self.tolerance + LIMIT_ARCMIN,
            unit=_UNITS[self.unit][1],
            print_max_limit=self.print_tolerance and 60 * self.print_tolerance,
        )

    def exercise(self, maker: Maker, choices: Choices, random: np.random.Generator) -> Exercise:
        """A case with round figures that has an answer."""
        drawn = self._draw(choices, random, _TRIES)
        for n in range(_TRIES):
            inputs = {name: _rounded(values, n) for name, values in drawn.items()}
            if any(not _within(each, inputs[each.name]) for each in self.inputs):
                continue
            worked = self.work(maker, choices, inputs)
            read, answer = (worked.figures[by][self.key] for by in ("instrument", "theory"))
            if answer is not None and (error := worked.figures["expected_error"]):
                margin = 2 * error[self.key] + margins.rms_gap(np.array([read - answer]), self.unit)
                asked = worked.lesson.given[0]
                return Exercise(self.name, inputs, answer, margin, self.unit, asked)
        raise InputError(
            f"The problem {self.name} had no answer in {_TRIES} cases. "
            "Narrow the low and high of its inputs, or give it a function for its cases."
        )

    def example(self, maker: Maker, choices: Choices) -> Lesson:
        """The inputs' own example, worked; or another, if that has no answer on this instrument."""
        given = {o.name: o.default if o.example is None else o.example for o in self.inputs}
        if None not in given.values():
            form = Form(given, local=True)
            worked = self.work(maker, choices, {o.name: float(o.read(form)) for o in self.inputs})
            if worked.figures["instrument"][self.key] is not None:
                return worked.lesson
        drawn = self.exercise(maker, choices, np.random.default_rng(0))
        return self.work(maker, choices, drawn.inputs).lesson

    def check_question(self, maker: Maker) -> None:
        """Refuse a question that quotes something which it will not be given."""
        names = [each.name for each in (*self.inputs, *maker.options)]
        for blank in _BLANK.findall(self.question):
            choose(f"blank in the question of {self.name}:", blank, names)

    def _asked(self, maker: Maker, values: Choices) -> Phrase:
        options = {each.name: each for each in (*self.inputs, *maker.options)}
        quoted = {
            name: Reading(value, "degrees" if options[name].is_angle else "number")
            if isinstance(value, int | float)
            else value
            for name, value in values.items()
        }
        return Sentence(self.question, **quoted)

    def _read(self, bench: Bench, cases: Cases) -> Floats:
        return self._figures("procedure", call(self.procedure, cases, bench), cases)

    def _truth(self, choices: Choices, cases: Cases) -> Floats:
        with np.errstate(invalid="ignore", divide="ignore"):  # NaN is how a formula says "none"
            return self._figures("theory", call(self.theory, {**choices, **cases}), cases)

    def _figures(self, role: str, result: Any, cases: Cases) -> Floats:
        with suppress(TypeError, ValueError):
            if result is not None:
                return np.broadcast_to(np.asarray(result, float), next(iter(cases.values())).shape)
        raise InputError(
            f"The {role} of the problem {self.name} returns {type(result).__name__}. "
            "It must return one figure for each case."
        )

    def _draw(self, choices: Choices, random: np.random.Generator, count: int) -> Cases:
        drawn = call(self.cases, choices, random, count) if self.cases else {}
        if not isinstance(drawn, Mapping):
            self._refuse("needs its cases as a dict, with an array for each input")
        cases = {}
        for each in self.inputs:
            values = drawn[each.name] if each.name in drawn else self._evenly(each, random, count)
            if np.shape(values) not in ((), (count,)):
                self._refuse(f"was asked for {count} cases of {each.name}, and drew another number")
            cases[each.name] = np.full(count, values, float)
        return cases

    def _evenly(self, option: Option, random: np.random.Generator, count: int) -> ArrayLike:
        if option.choices or option.kind == "flag":
            return random.choice([float(each) for each in option.choices or "01"], count)
        if option.low is None or option.high is None:
            raise InputError(f"The cases of the problem {self.name} lack {option.name}.")
        if option.kind == "whole":
            return random.integers(math.ceil(option.low), math.floor(option.high) + 1, count)
        return random.uniform(option.low, option.high, count)


def _rounded(values: Floats, index: int) -> float:
    """One of some values, to about a hundredth of their range."""
    spread = float(np.ptp(values))
    places = max(0, 1 - math.floor(math.log10(spread))) if spread else 6
    return round(float(values[index]), places) + 0


def _within(option: Option, value: float) -> bool:
    above = option.low is None or value >= option.low
    return above and (option.high is None or value <= option.high)
