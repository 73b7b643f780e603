"""What a reader may ask of any booklet, and the booklet that follows from simple problems."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Lesson, Step
from tabaq.instruments.bench.telling.wording import Words, in_plain_words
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
# As the gazetteer has them. Loading it would add a tenth to the time that a kit takes.
_TOWNS = {
    "en": ("London, United Kingdom", 51.5085, -0.1257, "Europe/London", None),
    "id": ("Semarang, Jawa Tengah, Indonesia", -6.9931, 110.4208, "Asia/Jakarta", "Kota Semarang"),
    "ar": ("Cairo, Egypt", 30.0626, 31.2497, "Africa/Cairo", None),
}


def usual_town(lang: str) -> "Place":
    """Where a booklet's examples are set, if its reader names no place."""
    from tabaq.sky.places.place import Place
    from tabaq.sky.time.zones import load_zone

    name, latitude, longitude, zone, regency = _TOWNS[lang]
    return Place(name, latitude, longitude, 0.0, load_zone(zone), regency=regency)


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
    """An example's words, with gaps for its figures and for what other cases say differently."""

    def __init__(self, *cases: Words | Step) -> None:
        super().__init__("")
        self.cases = cases

    def say(self, voice: Voice) -> str:
        voice = replace(voice, blank=True)
        texts = (each.text(voice) if isinstance(each, Step) else voice(each) for each in self.cases)
        words, *others = (re.split(r"([^\w]+)", text) for text in texts)
        alike = [each for each in others if len(each) == len(words)]
        kept = (w if all(each[n] == w for each in alike) else "…" for n, w in enumerate(words))
        return re.sub("_{4,}", "…", "".join(kept))


def simple_guide(problems: Sequence[Problem], maker: Maker, choices: Choices) -> "Guide":
    """For each problem a rule, an example, a form and exercises; and a key to what they use."""
    import numpy as np

    from tabaq.plates.documents.guide import BlankForm, Guide, Question, Rule

    lessons = [problem.example(maker, choices) for problem in problems]
    random, turns = np.random.default_rng(1), max(-(-_EXERCISES // max(len(problems), 1)), 2)
    drawn = [problem.exercise(maker, choices, random) for problem in [*problems] * turns]
    rules, forms = [], []
    for problem, lesson in zip(problems, lessons, strict=True):
        title, question = problem.label or _titled(problem.name), _Unfilled(lesson.given[0])
        own = (each.inputs for each in drawn if each.problem == problem.name)
        others = [problem.work(maker, choices, inputs).lesson.steps for inputs in own]
        alike = [steps for steps in others if len(steps) == len(lesson.steps)]
        lines = [_Unfilled(*cases) for cases in zip(lesson.steps, *alike, strict=True)]
        rules.append(Rule(title, lines, question))
        given = [each.label or _titled(each.name) for each in problem.inputs]
        valued = (n for n, step in enumerate(lesson.steps, 1) if step.value is not None)
        steps = [Phrase("treatise.line", n=n) for n in valued]
        forms.append(BlankForm(title, [*given, *steps, Phrase("treatise.answer")]))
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
