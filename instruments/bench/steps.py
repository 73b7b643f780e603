"""The record of a procedure: what the hand did, and how the instrument then lay."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from textwrap import shorten
from typing import Any

from tabaq.geometry.plane import Where
from tabaq.geometry.shapes import Arc, Point, Segment
from tabaq.instruments.bench.actions import NOTE, Action, as_action
from tabaq.instruments.bench.parts import Instrument, freeze
from tabaq.instruments.bench.telling.display import counted, shown
from tabaq.instruments.bench.telling.wording import Words
from tabaq.words.errors import quoted
from tabaq.words.phrases import ENGLISH, Phrase, Verbatim, Voice
from tabaq.words.terminal import numbered_lines

_NUMBERS = int | float | complex


@dataclass(frozen=True)
class Pose:
    """How a part lies on the bench: its point z is at z·turn + shift."""

    turn: Where = 1
    shift: Where = 0

    # Most parts are fixed or pinned at the centre; skipping those sums saves passes over arrays.
    def outward(self, z: Where) -> Where:
        """From the part's frame to the bench's."""
        z = self.turned(z)
        return z if _is(self.shift, 0) else z + self.shift

    def inward(self, z: Where) -> Where:
        """From the bench's frame to the part's."""
        z = z if _is(self.shift, 0) else z - self.shift
        return z if _is(z, 0) else self.unturned(z)

    def turned(self, z: Where) -> Where:
        return z if _is(self.turn, 1) or _is(z, 0) else z * self.turn

    def unturned(self, z: Where) -> Where:
        return z if _is(self.turn, 1) else z * self.turn.conjugate()


def _is(value: Where, number: int) -> bool:
    return isinstance(value, _NUMBERS) and value == number


@dataclass(frozen=True)
class Spot:
    """A point on the bench, with the name that steps give it."""

    name: Words
    at: Where
    on: str | None = field(default=None, compare=False)  # the part that it is drawn on
    rides: bool = field(default=False, compare=False)  # it is a pencil mark that turns with it


@dataclass(frozen=True)
class Line:
    """A straight edge on the bench: a point of it and the unit vector along it."""

    name: Words
    through: Where
    along: Where
    of: str | None = field(default=None, compare=False)  # the part whose edge it is


@dataclass(frozen=True)
class Chapter:
    """A run of steps with one aim: its title, and one sentence of why they are done."""

    title: Words
    why: Words = ""


@dataclass(frozen=True)
class Sketched:
    """A shape that the player draws over a step to explain it. It is no mark of the instrument."""

    name: str
    shape: Point | Segment | Arc  # in the bench's frame
    label: Words = ""
    dashed: bool = False


@dataclass(frozen=True)
class Step:
    """One operation, and the state of the bench after it."""

    instrument: Instrument = field(repr=False)
    action: str
    phrase: Phrase
    poses: Mapping[str, Pose]
    pencil: tuple[Spot, ...]
    ruler: Line | None
    bead: complex | None
    focus: tuple[complex, ...]  # the points to look at
    part: str | None = None  # the part that moved
    value: float | None = None  # what was set or read
    guides: tuple[Segment, ...] = ()  # the ruled lines that the eye follows
    base: str | None = None  # the bottom part of the stack that is being worked
    how: Action = NOTE  # the action in full
    lifted: frozenset[str] = frozenset()  # the parts that are off the bench
    pulled: frozenset[str] = frozenset()  # the pivots whose pins are out
    chapter: Chapter | None = None
    marks: tuple[str, ...] = ()  # the instrument's marks that its sentence names
    sketch: tuple[Sketched, ...] = ()  # added once the work is done, so no procedure can use it

    def __post_init__(self) -> None:
        if self.how.name != self.action:
            object.__setattr__(self, "how", as_action(self.action))

    def __repr__(self) -> str:
        return f"<Step: {shorten(self.text(), 90, placeholder='…')}>"

    def _repr_svg_(self) -> str | None:
        return shown(self)

    @property
    def is_note(self) -> bool:
        """Whether it is a sum or a rule on paper, which has no figure."""
        return self.how == NOTE

    def text(self, voice: Voice = ENGLISH) -> str:
        """The instruction as a sentence."""
        sentence = voice(self.phrase)
        return sentence[:1].upper() + sentence[1:]


def in_chapter(steps: Iterable[Step], title: Words, why: Words = "") -> list[Step]:
    """The steps, with those that have no chapter yet put into this one."""
    chapter = Chapter(title, why)
    return [step if step.chapter else replace(step, chapter=chapter) for step in steps]


def heading(step: Step, voice: Voice = ENGLISH) -> tuple[str, str]:
    """The title and the why of a step's chapter; both are empty if it is in none."""
    if step.chapter is None:
        return "", ""
    title, why = (
        voice(Verbatim(words) if isinstance(words, str) else words) if words else ""
        for words in (step.chapter.title, step.chapter.why)
    )
    return title[:1].upper() + title[1:], why


def chapters(
    steps: Iterable[Step], voice: Voice = ENGLISH
) -> list[tuple[str, str, list[tuple[int, Step]]]]:
    """Each chapter's title, why and steps, which are numbered through the whole lesson."""
    runs = groupby(enumerate(steps, 1), lambda pair: heading(pair[1], voice))
    return [(title, why, list(run)) for (title, why), run in runs]


def step_json(step: Step, voice: Voice = ENGLISH) -> dict[str, Any]:
    """A step's sentence, its chapter and the marks that it names."""
    title, why = heading(step, voice)
    told = {"text": step.text(voice), "chapter": title or None, "why": why or None}
    return {**told, "marks": list(step.marks)}


def steps_json(steps: Iterable[Step], voice: Voice = ENGLISH) -> dict[str, Any]:
    """What `--steps` adds to `--json`: the bare sentences, and the same steps in full."""
    working = [step_json(step, voice) for step in steps]
    return {"steps": [step["text"] for step in working], "working": working}


def chapter_lines(steps: Iterable[Step], voice: Voice = ENGLISH) -> list[str]:
    """Numbered steps under the headings of their chapters, for a terminal."""
    lines: list[str] = []
    for title, why, run in chapters(steps, voice):
        lines += [*[""] * bool(lines), *filter(None, (title, why))]
        lines += numbered_lines((step.text(voice) for _, step in run), voice, run[0][0])
    return lines


@dataclass(frozen=True)
class RuledRow:
    """A line of a ruled sheet: its name, how it is found, and a figure for each box."""

    name: Words
    how: Words
    cells: Sequence[str | None]  # None for a box that is never filled
    result: bool = False


@dataclass(frozen=True)
class Ruled:
    """A ruled table of working. Each head stands over some boxes, and names their units."""

    title: Words
    heads: Sequence[tuple[Words, Sequence[Words]]]
    rows: Sequence[RuledRow]
    notes: Sequence[Words] = ()


@dataclass(frozen=True)
class Lesson:
    """A worked problem: what was given, the steps, and what was found."""

    title: Words
    given: Sequence[Words]
    steps: Sequence[Step]
    found: Sequence[Words]
    ruled: Sequence[Ruled] = ()  # if there are any, they are printed in place of the steps

    def __post_init__(self) -> None:
        freeze(self, "given", "steps", "found", "ruled")

    def __repr__(self) -> str:
        return f"<Lesson {quoted(ENGLISH(self.title))}: {counted(len(self.steps), 'step')}>"

    def _repr_html_(self) -> str | None:
        return shown(self)


@dataclass(frozen=True)
class Outcome:
    """Figures with units in their keys, and the lesson that tells how they were found."""

    figures: dict[str, Any]
    lesson: Lesson
    notes: Sequence[Words] = ()

    def __post_init__(self) -> None:
        freeze(self, "notes")

    def __repr__(self) -> str:
        keys = shorten(", ".join(self.figures), 80, placeholder="…")
        return f"<Outcome with {keys}; {counted(len(self.lesson.steps), 'step')}>"

    def _repr_html_(self) -> str | None:
        return shown(self.lesson)

    def as_json(self, steps: bool = False, voice: Voice = ENGLISH) -> dict[str, Any]:
        working = steps_json(self.lesson.steps, voice) if steps else {}
        return {**self.figures, **working, "notes": [voice(note) for note in self.notes]}
