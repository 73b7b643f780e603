"""The declaration of the rubu' mujayyab."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from tabaq.checks.trials import Trial
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.rubu import RubuDesign, build_rubu
from tabaq.instruments.rubu.problems import PROBLEMS, parse_problem
from tabaq.problems.declaring.declaration import Declaration, Order
from tabaq.problems.declaring.exercises import Exercise
from tabaq.problems.declaring.forms import FieldError, Form
from tabaq.problems.declaring.options import Option, distinct
from tabaq.problems.declaring.shared_options import DATE, LAT, LON, PLACE, WHERE, ZIJ, ZONE
from tabaq.problems.declaring.tasks import Solved, Task
from tabaq.sky.conventions import PRAYERS, Convention
from tabaq.words.errors import InputError, Message, refusal

if TYPE_CHECKING:
    from tabaq.plates.documents.booklet import Guide
    from tabaq.problems.declaring.courses import Course
    from tabaq.sky.zijes.zij import Zij

_SCALE = Option("scale", "The parts in the rubu's radius.", "whole", 60, choices=("60", "100"))
_OBLIQUITY = Option(
    "obliquity",
    "The radius of the rubu's declination arc: 23.87 or 24.",
    "text",
    "modern",
    choices=("modern", "classical"),
    on_page=False,
)
_LINES = (
    Option("asr", "Draw the asr curves.", "flag", True, on_page=False),
    Option("semicircles", "Draw the tajyib semicircles.", "flag", True, on_page=False),
    Option("shadow_lines", "Draw the lines of 12 and 7.", "flag", True, on_page=False),
    Option("beginner", "Leave those three off.", "flag", on_page=False),
)
_FIGURES = (
    Option("dec", "The Sun's declination.", "angle"),
    Option("sun_longitude", "Instead of --date.", "angle"),
    Option("alt", "An altitude; for depth and width, a dip.", "angle", example=40),
    Option("angle", "For sine, cosine and tangent.", "angle", example=35, bare=True),
    Option("value", "A number, or a Sine in parts.", example=30, bare=True),
    Option("by", "The number to multiply or divide by.", example=12, bare=True),
    Option("distance", "To a tower, or across a well.", example=20, metavar="M"),
    Option("eye", "The eye's height.", example=1.5, metavar="M"),
)
_CASES = (
    Option(
        "factor",
        "Asr's shadow beyond noon's, in rods.",
        "whole",
        1,
        choices=("1", "2"),
        aliases=("--asr-factor",),
    ),
    Option("afternoon", "The azimuth after noon.", "flag", choice_phrase="ask.afternoon_{}"),
    Option(
        "north",
        "For latitude: the noon Sun is north of the zenith.",
        "flag",
        choice_phrase="ask.north_{}",
    ),
)
_METHOD = Option(
    "method",
    "tajyib (sines), slope (right-ascension), curve (asr), grid (qibla).",
    "text",
    metavar="NAME",
)
_ONLY = Option(
    "only",
    "For prayer: work this one time alone.",
    "text",
    "all",
    choices=("all", *PRAYERS),
    choice_phrase="rubu_only.{}",
)
_ZIJ = replace(
    ZIJ, help="Find the Sun on the equatorium with this zij, not in the table.", default=None
)
_EVERY = (PLACE, LAT, LON, ZONE, DATE, *_FIGURES, *_CASES, _METHOD, _SCALE, _OBLIQUITY, _ZIJ)
_BY_NAME = {option.name: option for option in _EVERY}
# An input that the page lets a place or a date stand for.
_STANDING_FOR = {"lat": PLACE, "dec": DATE, "sun_longitude": DATE}


def _design(
    scale: int, obliquity: str, asr: bool, semicircles: bool, shadow_lines: bool, beginner: bool
) -> RubuDesign:
    lines = [drawn and not beginner for drawn in (asr, semicircles, shadow_lines)]
    return RubuDesign(scale, obliquity, *lines)


def _build(**choices: object) -> Instrument:
    return build_rubu(_design(**choices))  # type: ignore[arg-type]


def _asked_design(form: Form) -> RubuDesign:
    return RubuDesign(_SCALE.read(form), _OBLIQUITY.read(form))


def _zij(form: Form) -> "Zij | None":
    return form.zij() if form.given("zij") else None


def _solve(name: str, form: Form) -> Solved:
    from tabaq.instruments.bench.telling.sayings import say_place
    from tabaq.problems.rubu.working import Sun, parse_figure, work

    _check_one_sun(form)
    design = _asked_design(form)
    whole = form.given("place") or (form.given("lat") and form.given("lon"))
    where = form.place() if whole or (name == "qibla" and not form.local) else None
    sun = Sun(form.kept_date(where)[0], _zij(form)) if form.given("date") else None
    keys = [option.name for option in _FIGURES] + ["lat"] * (where is None)
    given = {key: form.read(key, partial(parse_figure, key)) for key in keys if form.given(key)}
    if "alt" in given:
        given.setdefault("angle", given["alt"])
    given |= {option.name: option.read(form) for option in _CASES}
    if where:
        given |= {"lat": where.latitude_deg, "lon": where.longitude_deg}
    method = form.text("method")
    try:
        worked = work(name, given, design, None if method == "usual" else method, sun)
    except InputError as error:  # the quadrant's messages name the option at fault
        option = re.search(r"--([a-z-]+)", str(error))
        raise FieldError(option[1].replace("-", "_") if option else "method", error) from None
    named = [say_place(where)] if where and form.given("place") else []
    return Solved(
        [replace(worked.lesson, given=(*named, *worked.lesson.given))], worked.as_json
    ).noting(form.calendar_notes(where))


def _prayer(form: Form) -> Solved:
    from tabaq.problems.rubu.prayer import work_prayer
    from tabaq.problems.rubu.working import Sun

    _check_one_sun(form)
    place, convention = form.place(), Convention(asr_factor=_BY_NAME["factor"].read(form))
    if not form.given("date"):
        raise FieldError("date", Message("prayer_needs_date"))
    sun = Sun(form.kept_date(place)[0], _zij(form))
    chosen = _ONLY.read(form)
    only = PRAYERS if chosen == "all" else (chosen,)
    worked = work_prayer(place, sun, _asked_design(form), convention, only=only)
    return Solved.of(worked).noting(form.calendar_notes(place))


def _check_one_sun(form: Form) -> None:
    if sum(map(form.given, ("date", "dec", "sun_longitude"))) > 1:
        raise FieldError("date", Message("one_sun"))


def _practice(name: str, form: Form, seed: int) -> dict[str, str | None]:
    from tabaq.problems.rubu.exercises import exercises

    figures = exercises(1, seed, [name])[0].inputs
    emptied = dict.fromkeys(_STANDING_FOR[key].name for key in figures if key in _STANDING_FOR)
    return {key: f"{value:g}" for key, value in figures.items()} | emptied


def _with_the_rest(shown: Iterable[Option]) -> tuple[Option, ...]:
    """The page's options, then all others: a script may give every problem the same ones."""
    return distinct((*shown, *(replace(each, on_page=False, bare=False) for each in _EVERY)))


def _task(name: str) -> Task:
    spec, shown = PROBLEMS[name], list[Option]()
    for key in spec.inputs:
        shown += [_STANDING_FOR[key], _BY_NAME[key]] if key in _STANDING_FOR else [_BY_NAME[key]]
    if spec.method:
        shown.append(replace(_METHOD, choices=("usual", spec.method)))
    solve, practice = partial(_solve, name), partial(_practice, name)
    return Task(name, _with_the_rest(shown), solve, practice=practice)


def _understand(words: Sequence[str]) -> tuple[str, Mapping[str, str]]:
    if not words:
        raise refusal("name_a_problem_or_prayer", names=", ".join(PROBLEMS))
    return parse_problem(words[0]), {}


def _trials() -> Iterable[Trial]:
    from tabaq.problems.rubu.trials import rubu_trials

    return rubu_trials()


def _guide(order: Order) -> "Guide":
    from tabaq.problems.rubu.guide import rubu_guide

    return rubu_guide(order, _design(**order.choices))


def _exercises(form: Form, count: int, seed: int, names: Sequence[str]) -> list[Exercise]:
    from tabaq.problems.rubu.exercises import exercises

    latitude = form.place().latitude_deg if form.given("place") else form.maybe("lat", LAT.parse)
    rounded = None if latitude is None else round(latitude * 60) / 60
    return exercises(count, seed, names, _asked_design(form), rounded)


def _course() -> "Course":
    from tabaq.problems.rubu.course import COURSE

    return COURSE


RUBU = Declaration(
    "rubu",
    _build,
    (
        *map(_task, PROBLEMS),
        Task("prayer", _with_the_rest((DATE, *WHERE, _BY_NAME["factor"], _ONLY)), _prayer),
    ),
    (_SCALE, _OBLIQUITY, *_LINES),
    "Work a problem on the sine quadrant, by thread and bead.",
    trials=_trials,
    guide=_guide,
    course=_course,
    exercises=_exercises,
    exercise_options=(PLACE, LAT, _SCALE, _OBLIQUITY),
    example="qibla --place Semarang --steps",
    understand=_understand,
    words=(
        "PROBLEM [FIGURES]",
        f"{', '.join(PROBLEMS)} or prayer. Figures are short for --angle, or for --value and --by.",
    ),
)
