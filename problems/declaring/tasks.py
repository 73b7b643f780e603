"""A thing that can be asked of an instrument, and what comes back."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

from tabaq.instruments.bench.steps import Lesson, chapter_lines
from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.options import Option
from tabaq.words.phrases import ENGLISH, Joined, Phrase, Voice


class _Worked(Protocol):
    @property
    def lesson(self) -> Lesson: ...
    def as_json(self, steps: bool, voice: Voice) -> Any: ...


@dataclass(frozen=True, repr=False)
class Solved:
    """An answer: its lessons, its figures and its text.

    `json` and `text` are given whether steps are wanted, and the voice.
    """

    lessons: Sequence[Lesson]
    json: Callable[[bool, Voice], Any]
    text: Callable[[bool, Voice], Iterable[str]] | None = None  # by default, the lessons' own
    asides: Sequence[Phrase] = ()  # what must be said even beside JSON

    @staticmethod
    def of(worked: _Worked) -> "Solved":
        """The answer that an `Outcome` holds."""
        return Solved((worked.lesson,), worked.as_json)

    @property
    def lesson(self) -> Lesson:
        """The first lesson, which is usually the only one."""
        return self.lessons[0]

    def noting(self, notes: Sequence[Phrase]) -> "Solved":
        """The same answer, which also says how its Hijri date was understood."""
        if not notes:
            return self
        return replace(
            self,
            lessons=[replace(each, given=(*each.given, *notes)) for each in self.lessons],
            json=lambda steps, voice: self.json(steps, voice) | {"calendar": voice(Joined(notes))},
        )

    def as_json(self, steps: bool = False, voice: Voice = ENGLISH) -> Any:
        """The figures, with units in their keys, as `--json` prints them."""
        return self.json(steps, voice)

    def lines(self, steps: bool = False, voice: Voice = ENGLISH) -> Iterator[str]:
        """What was given, the steps if they are wanted, and what was found."""
        if self.text:
            yield from self.text(steps, voice)
            return
        for lesson in self.lessons:
            yield from (*map(voice, (lesson.title, *lesson.given)), "")
            yield from step_lines(lesson, voice) if steps else ()
            yield from map(voice, lesson.found)

    def __str__(self) -> str:
        return "\n".join(self.lines())

    def __repr__(self) -> str:
        found = [ENGLISH(line) for lesson in self.lessons for line in lesson.found[:1]]
        return f"<Solved: {' '.join(found[:1])}{' …' * (len(found) > 1)}>"

    def _repr_html_(self) -> str:
        return "".join(lesson._repr_html_() or "" for lesson in self.lessons)


def step_lines(lesson: Lesson, voice: Voice) -> list[str]:
    """A lesson's numbered steps, and a blank line."""
    return [*chapter_lines(lesson.steps, voice), ""]


@dataclass(frozen=True)
class Task:
    """A problem that reads its own form and words its own answer. `Problem` is simpler."""

    name: str
    options: Sequence[Option]
    solve: Callable[[Form], Solved]
    label: str | None = None  # on the page
    on_page: bool = True
    # Other values to practise on, from the form and a seed; None empties a field.
    # By default they are another date or month.
    practice: Callable[[Form, int], dict[str, str | None]] | None = None
    latitude_alone: bool = False  # it takes a latitude with no longitude

    @property
    def fields(self) -> tuple[str, ...]:
        """The names of the options that the page shows."""
        return tuple(option.name for option in self.options if option.on_page)


@dataclass(frozen=True)
class Command:
    """A command that solves: the words that follow its name, its options and what it does."""

    name: str
    help: str
    words: str  # what --help calls them
    words_help: str
    options: Sequence[Option]
    run: Callable[[Sequence[str], Form], Solved]
    example: str = ""  # what follows its name, in the example that ends its --help
