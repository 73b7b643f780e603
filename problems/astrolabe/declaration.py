"""The declaration of the astrolabe."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import cycle, islice
from typing import TYPE_CHECKING, Any

from tabaq.checks import Trial
from tabaq.instruments import Instrument
from tabaq.problems import DATE, SITE, WHERE, Declaration, Form, Option, Order, Solved, Task
from tabaq.sky import from_jdn, parse_angle
from tabaq.words import refusal

if TYPE_CHECKING:
    from tabaq.instruments.astrolabe import Plan
    from tabaq.plates import Guide
    from tabaq.problems import Course, Exercise
    from tabaq.problems.astrolabe.site import Site

_MOST_PLATES = 8


def _site(form: Form) -> "Site":
    """A latitude alone will do; a whole place adds the clock and the qibla."""
    from tabaq.problems.astrolabe.site import Site

    if form.given("lat") and not form.given("lon", "place"):
        return Site(form.read("lat", lambda text: parse_angle(text, "latitude")))
    place = SITE[0].read(form)
    return Site(place.latitude_deg, place)


def _plates(form: Form) -> tuple[float, ...]:
    def latitudes(text: str) -> tuple[float, ...]:
        words = [word for word in text.replace("/", ",").split(",") if word.strip()]
        if len(words) > _MOST_PLATES:
            raise refusal("too_many_plates", most=_MOST_PLATES)
        return tuple(dict.fromkeys(parse_angle(word, "latitude") for word in words))

    return form.read("plates", latitudes)


_YEAR = Option("year", "The year of its calendar and stars.", "whole", 2026, 800, 2500)
_PLATES = Option("plates", "Latitudes of more plates, as 21.4,36.", "text", "", reader=_plates)
_FAJR = Option("fajr", "The Sun's depth at fajr.", "angle", 20, 10, 22, on_page=False)
_ISHA = Option("isha", "The Sun's depth at isha.", "angle", 18, 10, 22, on_page=False)
_OPTIONS = (replace(SITE[0], reader=_site), *SITE[1:], _YEAR, _PLATES, _FAJR, _ISHA)

_ALT = Option("alt", "An altitude, or for sine any angle.", "angle", low=0, high=90, example=35)
_SIDE = Option("side", "The side of the meridian.", "text", "east", choices=("east", "west"))
_TIME = Option(
    "time", "The time, as 15:30.", "angle", low=0, high=24, example="15:30", metavar="HH:MM"
)
_STAR = Option("star", "A star in place of the Sun, such as Sirius.", "text", "", metavar="NAME")
_DISTANCE = Option("distance", "To the thing's foot, in metres.", low=0, high=1e6, example=20)
_INPUTS = {
    "time": (DATE, _ALT, _SIDE, _STAR),
    "sun": (DATE,),
    "rising": (DATE, _STAR),
    "azimuth": (DATE, _TIME),
    "hours": (DATE, _TIME),
    "ascendant": (DATE, _TIME),
    "prayer": (DATE, _FAJR, _ISHA),
    "qibla": (DATE,),
    "height": (replace(_ALT, high=89), _DISTANCE),
    "sine": (_ALT,),
}


def _plan(place: "Site", year: int, plates: tuple[float, ...], fajr: float, isha: float) -> "Plan":
    from tabaq.problems.astrolabe.site import plan_of

    return plan_of(place, year, fajr, isha, plates)


def _chosen_plan(choices: Any) -> "Plan":
    return _plan(*(choices[name] for name in ("place", "year", "plates", "fajr", "isha")))


def _build(**choices: Any) -> Instrument:
    from tabaq.instruments.astrolabe import build_astrolabe

    return build_astrolabe(_chosen_plan(choices))


def _solve(name: str, form: Form) -> Solved:
    from tabaq.problems.astrolabe.site import calendar_of, find_star
    from tabaq.problems.astrolabe.working import Asked, work

    site, year, figures = _site(form), _YEAR.read(Form({})), dict[str, float]()
    for option in _INPUTS[name]:
        if option is DATE:
            jdn = replace(form, typed={"date": "today", **form.typed}).date(site.place).jdn
            date = from_jdn(calendar_of(from_jdn("gregorian", jdn).year), jdn)
            year = form.read("date", lambda _, y=date.year: _within(y))  # type: ignore[misc]
            figures |= {"month": date.month, "day": date.day}
        elif option is _SIDE:
            figures["west"] = option.read(form) == "west"
        elif option not in (_STAR, _FAJR, _ISHA):
            figures[option.name] = option.read(form)
    plan = _plan(site, year, (), _FAJR.read(form), _ISHA.read(form))
    return Solved.of(work(Asked(site, plan, name, figures, form.maybe("star", find_star))))


def _within(year: int) -> int:
    if not (_YEAR.low or 0) <= year <= (_YEAR.high or 0):
        raise refusal("astrolabe_years", first=_YEAR.low, last=_YEAR.high)
    return year


def _practice(name: str, form: Form, seed: int) -> dict[str, str | None]:
    import numpy as np

    from tabaq.problems.astrolabe.working import round_problem

    site, year = _site(form), _YEAR.read(Form({}))
    drawn = round_problem(site, _plan(site, year, (), 20, 18), name, np.random.default_rng(seed))
    figures = dict(drawn.figures) if drawn else {}
    fields: dict[str, str | None] = {"star": None} if _STAR in _INPUTS[name] else {}
    if "month" in figures:
        fields["date"] = f"{year}-{figures.pop('month'):02.0f}-{figures.pop('day'):02.0f}"
    if "west" in figures:
        fields["side"] = _SIDE.choices[int(figures.pop("west"))]
    return fields | {key: f"{value:g}" for key, value in figures.items()}


def _exercises(form: Form, count: int, seed: int, names: Sequence[str]) -> "list[Exercise]":
    import numpy as np

    from tabaq.problems.astrolabe.working import exercise, round_problem

    choices = {option.name: option.read(form) for option in _OPTIONS}
    plan, random = _chosen_plan(choices), np.random.default_rng(seed)
    kinds = [Form({"problems": name}).choice("problems", _INPUTS) for name in names or _INPUTS]
    drawn = (
        round_problem(choices["place"], plan, name, random)
        for name in islice(cycle(kinds), 10 * count)
    )
    found = list(islice(filter(None, (exercise(each) for each in drawn if each)), count))
    if len(found) < count:
        raise refusal("astrolabe_no_exercises")
    return found


def _trials(**choices: Any) -> Iterable[Trial]:
    from tabaq.problems.astrolabe.trials import astrolabe_trials

    return astrolabe_trials(choices["place"], _chosen_plan(choices))


def _guide(order: Order) -> "Guide":
    from tabaq.problems.astrolabe.guide import astrolabe_guide

    return astrolabe_guide(order.choices["place"], _chosen_plan(order.choices))


def _course() -> "Course":
    from tabaq.problems.astrolabe.course import COURSE

    return COURSE


ASTROLABE = Declaration(
    "astrolabe",
    _build,
    [
        Task(
            name,
            (*inputs, *WHERE),
            partial(_solve, name),
            practice=partial(_practice, name),
            latitude_alone=True,
        )
        for name, inputs in _INPUTS.items()
    ],
    _OPTIONS,
    "Work a problem of the Sun or the stars on an astrolabe for any latitude.",
    trials=_trials,
    guide=_guide,
    exercises=_exercises,
    exercise_options=_OPTIONS,
    example="time --place Semarang --date 2026-06-21 --alt 35 --side west --steps",
    course=_course,
)
