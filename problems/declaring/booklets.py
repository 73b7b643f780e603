"""What a reader may ask of any booklet, and the booklet that follows from simple problems."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Lesson, Step
from tabaq.instruments.bench.wording import Words, in_plain_words
from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.making import Choices, Maker
from tabaq.problems.declaring.options import Option
from tabaq.problems.declaring.problem import Problem
from tabaq.words.errors import quoted, refusal
from tabaq.words.phrases import Phrase, Voice

if TYPE_CHECKING:
    from tabaq.plates.documents.guide import Guide, KeyEntry
    from tabaq.sky.places.place import Place

YEARS = (2000, 2060)
EARLIEST, LATEST, MOST_YEARS = 1600, 2900, 200
_EXERCISES = 4


def parse_years(text: str) -> tuple[int, int]:
    """The first and last year of a span such as 2025-2040, or of one year."""
    found = re.fullmatch(r"(\d{4})(?:\s*[-–—]\s*(\d{4}))?", text.strip())
    first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
    if not (EARLIEST <= first <= last <= LATEST and last - first < MOST_YEARS):
        limits = {"first": EARLIEST, "last": LATEST, "most": MOST_YEARS}
        raise refusal("booklet_years", text=quoted(text), **limits)
    return first, last


SPAN = Option(
    "years",
    f"The years of the booklet's tables: up to {MOST_YEARS}, from {EARLIEST} to {LATEST}.",
    "text",
    default="{}-{}".format(*YEARS),
    metavar="FIRST-LAST",
    reader=lambda form: form.maybe("years", parse_years) or YEARS,
)
HISTORICAL = Option("historical", "Add the tables in their source's own calendar.", "flag")


@dataclass(frozen=True)
class Readership:
    """Whom a booklet is for: their place, and the tables that they want."""

    place: "Place | None" = None
    years: tuple[int, int] = YEARS
    historical: bool = False

    @staticmethod
    def read(form: Form) -> "Readership":
        """From the fields years and historical, and those of a place."""
        place = form.place() if form.given("place", "lat", "lon", "tz", "elev") else None
        return Readership(place, SPAN.read(form), HISTORICAL.read(form))


class _Unfilled(Phrase):
    """An example's words with gaps for its figures, which makes them hold for other cases."""

    def __init__(self, words: Words | Step) -> None:
        super().__init__("")
        self.words = words

    def say(self, voice: Voice) -> str:
        words, voice = self.words, replace(voice, blank=True)
        return re.sub("_{4,}", "…", words.text(voice) if isinstance(words, Step) else voice(words))


def simple_guide(problems: Sequence[Problem], maker: Maker, choices: Choices) -> "Guide":
    """For each problem a rule, an example, a form and exercises; and a key to what they use."""
    import numpy as np

    from tabaq.plates.documents.guide import BlankForm, Guide, Question, Rule

    lessons = [problem.example(maker, choices) for problem in problems]
    rules, forms = [], []
    for problem, lesson in zip(problems, lessons, strict=True):
        title, question = problem.label or _titled(problem.name), _Unfilled(lesson.given[0])
        rules.append(Rule(title, [_Unfilled(step) for step in lesson.steps], question))
        given = [each.label or _titled(each.name) for each in problem.inputs]
        valued = (n for n, step in enumerate(lesson.steps, 1) if step.value is not None)
        steps = [Phrase("treatise.line", n=n) for n in valued]
        forms.append(BlankForm(title, [*given, *steps, Phrase("treatise.answer")]))
    random, turns = np.random.default_rng(1), -(-_EXERCISES // max(len(problems), 1))
    drawn = [problem.exercise(maker, choices, random) for problem in [*problems] * turns]
    return Guide(
        lessons=lessons,
        key=_key(maker.make(choices), lessons),
        rules=rules,
        forms=forms,
        exercises=[Question(each.question, each.key) for each in drawn],
    )


def _key(instrument: Instrument, lessons: Sequence[Lesson]) -> list["KeyEntry"]:
    from tabaq.plates.documents.guide import KeyEntry

    named = {name for lesson in lessons for step in lesson.steps for name in step.marks}
    return [
        KeyEntry(
            mark.name,
            instrument.mark_label(mark.name),
            Phrase("treatise.on_part", part=_Unfilled(instrument.part_label(part.name))),
        )
        for part in instrument.parts
        for mark in part.marks
        if not mark.hidden and (mark.name in named or mark.graduation)
    ]


def _titled(name: str) -> str:
    return in_plain_words(name.replace("-", " ")).removeprefix("the ").capitalize()
