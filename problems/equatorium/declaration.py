"""The declaration of al-Kashi's equatorium."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from tabaq.checks.trials import Trial
from tabaq.instruments.bench.parts import Instrument
from tabaq.problems.declaring.declaration import Declaration, Order
from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.options import Option
from tabaq.problems.declaring.shared_options import DATE, WHERE, ZIJ
from tabaq.problems.declaring.tasks import Command, Solved, Task
from tabaq.problems.ptolemaic.tasks import BODY_HELP, body_tasks, understand_body
from tabaq.sky.zijes.zij import BODIES, PLANETS, Zij, parse_body
from tabaq.words.errors import refusal

if TYPE_CHECKING:
    from tabaq.plates.documents.booklet import Guide
    from tabaq.problems.declaring.courses import Course

_SEARCH_DAYS = {"moon": 3 * 365, "sun": 10 * 365}
_PLANET = Option(
    "planet",
    "For stations.",
    "text",
    "mars",
    choices=PLANETS,
    metavar="NAME",
    choice_phrase="body.{}",
)
_YEAR = Option("year", "Such as 2026 or '585 BC'; Julian before 1582.", "text")
_HISTORICAL = Option(
    "historical_latitude", "Draw the Moon's semicircle at 5 parts.", "flag", on_page=False
)


def _one_or_all(text: str) -> str:
    return "all" if text.strip().casefold() == "all" else parse_body(text)


_BODY = Option(
    "body",
    "One body, or all.",
    "text",
    default="all",
    choices=("all", *BODIES),
    metavar="NAME",
    choice_phrase="choice.plate_{}",
    reader=lambda form: form.read("body", _one_or_all, "all"),
)


def _build(zij: Zij, historical_latitude: bool, body: str) -> Instrument:
    from tabaq.instruments.equatorium import build_equatorium

    one = None if body == "all" else body
    return build_equatorium(zij, historical_latitude=historical_latitude, body=one)


def _next_stations(form: Form) -> Solved:
    from tabaq.problems.equatorium.station_answers import next_stations

    return next_stations(form.zij(), _PLANET.read(form), form.date())


def _years_stations(words: Sequence[str], form: Form) -> Solved:
    from tabaq.problems.equatorium.station_answers import years_stations

    return years_stations(form.zij(), " ".join(words), form.text("year"))


def _eclipse(body: str, form: Form) -> Solved:
    """The next eclipse that the place sees, or failing that the next anywhere."""
    from tabaq.hisab.eclipses import report
    from tabaq.hisab.eclipses.search import find_eclipses

    place = form.place()
    start, find = form.date(place).jdn - 1, partial(find_eclipses, place=place, body=body)
    coming = find("equatorium", start, start + _SEARCH_DAYS[body])
    if not coming:
        raise refusal("plate_no_eclipse")
    jd = next((one for one in coming if one.local and one.local.visible), coming[0]).greatest_jd
    found = find("equatorium", jd - 2, jd + 2, steps=True)[0]
    sky = report.counterpart(found, find("precise", jd - 4, jd + 4))
    lesson = report.lesson(found)
    return Solved(
        [replace(lesson, found=(*lesson.found, report.comparison(found, sky)))],
        lambda steps, voice: (
            report.as_json(found, voice, steps) | {"precise": sky and report.as_json(sky, voice)}
        ),
    )


def _trials() -> Iterable[Trial]:
    from tabaq.problems.equatorium.eclipse_chains import chain_trials
    from tabaq.sky.zijes.zijfile import load_zij

    return (*_zij_trials(None), *chain_trials(load_zij("kashi")))


def _zij_trials(zij: Zij | None) -> Iterable[Trial]:
    from tabaq.problems.equatorium.eclipse_card import eclipse_trials
    from tabaq.problems.equatorium.stations import station_trials
    from tabaq.problems.ptolemaic.trials import equatorium_trials

    return (*equatorium_trials(zij), *station_trials(zij), *eclipse_trials(zij))


def _guide(order: Order) -> "Guide":
    from tabaq.problems.equatorium.guide import equatorium_guide

    return equatorium_guide(order)


def _course() -> "Course":
    from tabaq.problems.equatorium.course import COURSE

    return COURSE


_OTHERS = (
    Task("stations", (_PLANET, DATE, ZIJ), _next_stations),
    Task("lunar-eclipse", (DATE, *WHERE), partial(_eclipse, "moon")),
    Task("solar-eclipse", (DATE, *WHERE), partial(_eclipse, "sun")),
)
_OTHER_NAMES = [task.name for task in _OTHERS]

EQUATORIUM = Declaration(
    "equatorium",
    _build,
    (*body_tasks("equatorium"), *_OTHERS),
    (ZIJ, _BODY, _HISTORICAL),
    "Find the Sun, the Moon or a planet on al-Kashi's equatorium.",
    trials=_trials,
    zij_trials=_zij_trials,
    guide=_guide,
    course=_course,
    example="mars --date 2026-03-20 --steps",
    understand=partial(understand_body, _OTHER_NAMES),
    words=("BODY", f"{BODY_HELP} Or the next after a date: {', '.join(_OTHER_NAMES)}."),
    commands=(
        Command(
            "stations",
            "Find when and where a planet turns back in a year.",
            "BODY",
            f"{', '.join(PLANETS)} or all.",
            (_YEAR, ZIJ),
            _years_stations,
            "mars --year 2027",
        ),
    ),
)
