"""The one declaration of an instrument, from which every command and the page are built."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from tabaq.instruments.bench.parts import Instrument
from tabaq.problems.declaring.booklets import YEARS, simple_guide, usual_town
from tabaq.problems.declaring.calling import call
from tabaq.problems.declaring.exercises import Exercise, check_draw
from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.making import Choices, Maker
from tabaq.problems.declaring.names import with_own_name
from tabaq.problems.declaring.options import Option, distinct
from tabaq.problems.declaring.problem import Problem
from tabaq.problems.declaring.tasks import Command, Solved, Task
from tabaq.words.errors import InputError, Message, choose, quoted, refusal
from tabaq.words.phrases import ENGLISH, Voice

if TYPE_CHECKING:
    from tabaq.checks.trials import Trial
    from tabaq.plates.documents.booklet import Guide
    from tabaq.problems.declaring.courses import Course
    from tabaq.sky.places.place import Place
    from tabaq.sky.zijes.zij import Zij

# What the commands and the page's address use for themselves.
_TAKEN = """instrument problem problems steps worksheet lang numerals paper json help out format
style kerf hole bar_x bar_y samples hand target ink seed count size tab step mode bench sheet
plate_lang"""


@dataclass(frozen=True)
class Order:
    """What a booklet is being made for."""

    instrument: Instrument
    choices: Choices
    size_mm: float
    outing: "tuple[Place, int] | None" = None  # a place and a day, for an instrument of the field
    voice: Voice = ENGLISH
    asked_place: "Place | None" = None  # None unless the reader named one; see `place`
    years: tuple[int, int] = YEARS  # the first and last Gregorian year of the tables
    historical: bool = False  # whether to add the tables in their source's own calendar

    @cached_property
    def place(self) -> "Place":
        """Where the examples are set: the reader's own place, or a town that suits the language."""
        own = self.outing[0] if self.outing else self.asked_place
        return own or usual_town(self.voice.lang)


@dataclass(frozen=True, eq=False, repr=False)
class Declaration:
    """All that can be asked of one instrument.

    `options` are the choices that change its marks, and `build` is given those that it names.
    Each of `problems` is a `Problem`, from which a trial, exercises and an example for the
    booklet all follow, or a `Task`, for which `trials`, `exercises` and `guide` supply them.
    """

    name: str
    build: Callable[..., Instrument]
    problems: Sequence[Problem | Task]
    options: Sequence[Option] = ()
    summary: str = ""  # in --help
    label: str | None = None  # in the page's list; by default, its title
    trials: Callable[..., Iterable["Trial"]] | None = None  # is given the options that it names
    guide: Callable[[Order], "Guide"] | None = None
    takes_outing: bool = False  # its booklet can be made for a place and a day
    exercises: Callable[[Form, int, int, Sequence[str]], list[Exercise]] | None = None
    exercise_options: Sequence[Option] = ()
    # Reads the words after `tabaq solve NAME`: a problem's name, and any values among them.
    understand: Callable[[Sequence[str]], tuple[str, Mapping[str, str]]] | None = None
    words: tuple[str, str] | None = None  # what --help calls those words, and says of them
    commands: Sequence[Command] = ()  # further commands of its own
    example: str = ""  # what follows `tabaq solve NAME` in --help; by default, the first problem
    zij_trials: Callable[["Zij"], Iterable["Trial"]] | None = None  # for `tabaq check --zij`
    course: "Callable[[], Course] | None" = None  # the page's explanation of why it works

    def __post_init__(self) -> None:
        _check_name("An instrument", self.name)
        if not callable(self.build):
            raise InputError(
                f"The build of {self.name} must be a function that returns an Instrument. "
                "Write its name without brackets."
            )
        _check_list(self.name, "options", self.options, (Option,))
        _check_list(self.name, "problems", self.problems, (Problem, Task))
        if not self.problems:
            raise InputError(f"{self.name} has no problems. Give it at least one Problem.")
        for option in self.options:
            if option.default is None and option.kind != "flag" and not option.reader:
                raise InputError(f"The option {option.name} of {self.name} needs a default.")
            if not option.reader:
                option.read(Form({}, local=True))  # refuses a default outside its own limits
        for each in self.problems:
            _check_name("A problem", each.name)
        for problem in self._simple:
            problem.check_question(self.maker)
            both = (*problem.inputs, *self.options)
            _check_list(problem.name, "inputs and options", both, (Option,))
        for option in (*self.options, *(o for problem in self._simple for o in problem.inputs)):
            if option.name in _TAKEN.split():
                raise InputError(f"Tabaq uses {option.flag} itself. Give that option another name.")

    def __repr__(self) -> str:
        return f"<Declaration {self.name}: {', '.join(self.tasks)}>"

    @cached_property
    def maker(self) -> Maker:
        """What builds the instrument."""
        return Maker(self.name, self.build, tuple(self.options))

    @cached_property
    def tasks(self) -> dict[str, Task]:
        """Each problem, by name, as the command line and the page ask it."""
        return {p.name: p if isinstance(p, Task) else p.task(self.maker) for p in self.problems}

    @property
    def _simple(self) -> list[Problem]:
        return [each for each in self.problems if isinstance(each, Problem)]

    @property
    def command(self) -> Command:
        """`tabaq solve NAME`."""
        options = distinct(option for task in self.tasks.values() for option in task.options)
        words = self.words or ("PROBLEM", f"One of: {', '.join(self.tasks)}.")
        summary = self.summary or f"Work a problem on the {self.name}."
        return Command(
            self.name, summary, *words, options, self.solve, self.example or self._example()
        )

    def _example(self) -> str:
        task = next(iter(self.tasks.values()))
        words = [task.name]
        for option in task.options:
            value = option.example
            if value is None and option.low is not None and option.high is not None:
                middle = (option.low + option.high) / 2
                value = f"{middle // 1 if option.kind == 'whole' else middle:g}"
            value = option.choices[0] if value is None and option.choices else value
            if value is not None and option.default is None and option.kind != "flag":
                words += [
                    option.flag,
                    f'"{value}"' if re.search("[ ';]", str(value)) else str(value),
                ]
        return " ".join(words)

    def solve(self, words: Sequence[str], form: Form) -> Solved:
        """Solve the problem that some words name."""
        words = with_own_name(words, self.tasks)
        name, told = (self.understand or self._understand)(words)
        task = self.tasks[choose(Message("what_problem"), name, self.tasks)]
        for field, text in told.items():
            if form.given(field):
                raise refusal("word_or_flag", text=quoted(text), field=field)
        form = replace(form, typed={**form.typed, **told})
        figures = words[1:] if any(option.bare for option in self.command.options) else ()
        free = [o.name for o in task.options if o.bare and not form.given(o.name)]
        for index, text in enumerate(figures):
            if index >= len(free) or text.startswith("--"):
                raise self._unexpected(text)
        form = replace(form, typed={**form.typed, **dict(zip(free, figures, strict=False))})
        own = {option.name for option in task.options}
        for option in self.command.options:
            if option.name not in own and form.given(option.name):
                raise refusal("problem_no_use", problem=task.name, flag=option.flag)
        return task.solve(form)

    def _understand(self, words: Sequence[str]) -> tuple[str, Mapping[str, str]]:
        if len(words) > 1 and not any(option.bare for option in self.command.options):
            raise self._unexpected(words[1])
        if not words and len(self.tasks) > 1:
            raise refusal("name_a_problem", names=", ".join(self.tasks))
        return words[0] if words else next(iter(self.tasks)), {}

    def _unexpected(self, word: str) -> InputError:
        return refusal("word_not_expected", word=quoted(word), name=self.name)

    @property
    def checked_options(self) -> Sequence[Option]:
        """The options that its trials heed."""
        return self.options if self._simple or "place" in self.maker.names else ()

    def all_trials(self, choices: Choices) -> list["Trial"]:
        """What `tabaq check` tries."""
        own = list(call(self.trials, choices)) if self.trials else []
        return [*(problem.trial(self.maker, choices) for problem in self._simple), *own]

    def booklet_guide(self, order: Order) -> "Guide":
        """All that the booklet holds besides the parts."""
        if self.guide:
            return call(self.guide, {}, order)
        return simple_guide(self._simple, self.maker, order.choices)

    @property
    def has_exercises(self) -> bool:
        return bool(self.exercises or self._simple)

    def draw_exercises(
        self, form: Form, count: int, seed: int, names: Sequence[str] = ()
    ) -> list[Exercise]:
        """Seeded exercises: of the problems named, or else of each in turn."""
        import numpy as np

        names = [with_own_name([name], self.tasks)[0] for name in names]
        if self.exercises:
            return self.exercises(form, count, seed, names)
        check_draw(count, seed)
        known = {problem.name: problem for problem in self._simple}
        chosen = [known[choose(Message("what_problem"), name, known)] for name in names or known]
        choices, random = self.maker.choices(form), np.random.default_rng(seed)
        return [chosen[n % len(chosen)].exercise(self.maker, choices, random) for n in range(count)]


def _check_name(what: str, name: object) -> None:
    # Names become file names and parts of addresses.
    if not (isinstance(name, str) and re.fullmatch("[a-z][a-z0-9_-]*", name)):
        raise InputError(
            f"{what} cannot be called {quoted(name)}. "
            "Use small letters and hyphens, as in horary-quadrant."
        )


def _check_list(
    owner: str, what: str, items: object, kinds: tuple[type[Option | Problem | Task], ...]
) -> None:
    if not (isinstance(items, Sequence) and all(isinstance(item, kinds) for item in items)):
        kind = kinds[0].__name__
        raise InputError(f"The {what} of {owner} must be a list, such as [{kind}(...)].")
    names = [item.name for item in items]
    if twice := [name for name in names if names.count(name) > 1]:
        raise InputError(f"Two of the {what} of {owner} are called {twice[0]}. Rename one.")
