"""The problems that each instrument solves: the fields that each needs, and its lesson."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from tabaq.hisab.days import check_day
from tabaq.hisab.eclipses import report as eclipse_report
from tabaq.hisab.eclipses.search import find_eclipses
from tabaq.hisab.hilal import report
from tabaq.hisab.hilal.methods import reckon
from tabaq.hisab.hilal.remarks import plain_notes
from tabaq.instruments.bench.sayings import say_place
from tabaq.instruments.bench.steps import Lesson
from tabaq.instruments.rubu import RubuDesign
from tabaq.instruments.rubu.problems import PROBLEMS
from tabaq.plates import Printing
from tabaq.plates.sheets.kits import Kit
from tabaq.problems.conjunctions import working
from tabaq.problems.designs import build
from tabaq.problems.equatorium.stations import stations_in_year
from tabaq.problems.field import trials
from tabaq.problems.forms import FieldError, Form, blaming
from tabaq.problems.ptolemaic.bodies import compare
from tabaq.problems.rubu import working as rubu
from tabaq.problems.rubu.prayer import work_prayer
from tabaq.sky import BODIES, load_zij
from tabaq.sky.conventions import Convention
from tabaq.sky.time.calendars import from_jdn
from tabaq.sky.zijes.zij import PLANETS
from tabaq.words.errors import InputError
from tabaq.words.phrases import Phrase

EDITIONS = {"improved": "equatorium", "2023": "equatorium-2023"}
_PLACE = ("place", "lat", "lon", "tz")
_SEARCH_DAYS = {"moon": 3 * 365, "sun": 10 * 365}
_RUBU_FIELDS = {
    "lat": ("place", "lat"),
    "dec": ("date", "dec"),
    "sun_longitude": ("date", "sun_longitude"),
}


@dataclass(frozen=True)
class Problem:
    fields: tuple[str, ...]
    lesson: Callable[[Form], Lesson]
    methods: tuple[str, ...] = ()  # the choices of its field "method"


def lesson_for(form: Form) -> Lesson:
    """The lesson that a form asks for."""
    problems = CATALOGUE[form.choice("instrument", CATALOGUE)]
    problem = problems[form.choice("problem", problems)]
    own = Form({name: form.typed.get(name, "") for name in (*problem.fields, "lang")})
    # What goes wrong past the parsing is a day that cannot be reckoned.
    with blaming(next((name for name in ("month", "date") if own.text(name)), "problem")):
        return problem.lesson(own)


def _body(instrument: str, body: str, form: Form) -> Lesson:
    return compare(form.zij(), body, form.date(), instrument).lesson()


def _stations(form: Form) -> Lesson:
    zij, planet, after = form.zij(), form.choice("planet", PLANETS, "mars"), form.date()
    year = from_jdn("gregorian", after.jdn).year
    # Every planet turns back within three years.
    for found in (each for n in range(4) for each in stations_in_year(zij, planet, year + n)):
        ends = (found.moment(each.second_days).jd_ut for each in found.answers.values() if each)
        if max(ends) >= after.jd_ut:
            return found.lesson()
    raise InputError(f"{planet.title()} does not turn back in this zij. Choose another.")


def _eclipse(body: str, form: Form) -> Lesson:
    """The next eclipse that the place sees, or failing that the next anywhere."""
    place = form.place()
    start, find = form.date(place).jdn - 1, partial(find_eclipses, place=place, body=body)
    coming = find("equatorium", start, start + _SEARCH_DAYS[body])
    if not coming:
        raise InputError("The plate finds no eclipse soon after that date. Try another.")
    jd = next((one for one in coming if one.local and one.local.visible), coming[0]).greatest_jd
    found = find("equatorium", jd - 2, jd + 2, steps=True)[0]
    sky = eclipse_report.counterpart(found, find("precise", jd - 4, jd + 4))
    lesson = eclipse_report.lesson(found)
    return replace(lesson, found=(*lesson.found, eclipse_report.comparison(found, sky)))


def _rubu(name: str, methods: tuple[str, ...], form: Form) -> Lesson:
    inputs = PROBLEMS[name].inputs
    if sum(form.text(key) is not None for key in ("date", "dec", "sun_longitude")) > 1:
        raise FieldError("date", "Give only one of --date, --dec and --sun-longitude.")
    where = form.place() if form.text("place") or "lon" in inputs else None
    sun = rubu.Sun(form.date(where), load_zij("modern")) if form.text("date") else None
    typed = {key: form.maybe(key, partial(rubu.parse_figure, key)) for key in inputs}
    given = {key: value for key, value in typed.items() if value is not None}
    if where:
        given |= {"lat": where.latitude_deg, "lon": where.longitude_deg}
    method = form.choice("method", methods) if methods else "usual"
    try:
        lesson = rubu.work(name, given, None, None if method == "usual" else method, sun).lesson
    except InputError as error:  # the quadrant's messages name the option at fault
        option = re.search(r"--([a-z-]+)", str(error))
        raise FieldError(option[1].replace("-", "_") if option else "problem", str(error)) from None
    named = [say_place(where)] if where and where.name else []
    return replace(lesson, given=(*named, *lesson.given))


def _rubu_problem(name: str) -> Problem:
    spec = PROBLEMS[name]
    fields = [each for key in spec.inputs for each in _RUBU_FIELDS.get(key, (key,))]
    methods = ("usual", spec.method) if spec.method else ()
    return Problem((*fields, *["method"] * bool(methods)), partial(_rubu, name, methods), methods)


def _prayer(form: Form) -> Lesson:
    place, factor = form.place(), int(form.choice("factor", ("1", "2")))
    sun = rubu.Sun(form.date(place), load_zij("modern"))
    return work_prayer(place, sun, RubuDesign(), Convention(asr_factor=factor)).lesson


def _crescent(form: Form) -> Lesson:
    place, method = form.place(), EDITIONS[form.choice("edition", EDITIONS)]
    jdn = form.evening(place)
    found, sky = reckon(method, place, jdn, steps=True), reckon("precise", place, jdn)
    precise = {name.key: value for name, value in report.rows(sky)}
    beside = [
        Phrase("web.by_theory", name=name, instrument=value, sky=precise.get(name.key, "–"))
        for name, value in report.rows(found)
    ]
    return replace(report.lesson(found), found=(*beside, *map(form.voice(), plain_notes(found))))


def _syzygy(name: str, form: Form) -> Lesson:
    place = form.place()
    after = working.from_midnight(form.date(place))
    return working.work(form.zij(), working.SYZYGIES[name], after, place, True).lesson


def _field(name: str, form: Form) -> Lesson:
    place = form.place()
    jdn = form.date(place).jdn if name == "istiwa" else form.evening(place)
    check_day(place, jdn)
    return trials.settings(name, place, jdn, Kit(build(name), Printing()).size_mm).lesson


def _bodies(instrument: str) -> dict[str, Problem]:
    return {body: Problem(("date", "zij"), partial(_body, instrument, body)) for body in BODIES}


_EVENING = ("month", "day", *_PLACE, "elev")
CATALOGUE: dict[str, dict[str, Problem]] = {
    "equatorium": {
        **_bodies("equatorium"),
        "stations": Problem(("planet", "date", "zij"), _stations),
        "lunar-eclipse": Problem(("date", *_PLACE), partial(_eclipse, "moon")),
        "solar-eclipse": Problem(("date", *_PLACE), partial(_eclipse, "sun")),
    },
    "rubu": {
        **{name: _rubu_problem(name) for name in PROBLEMS},
        "prayer": Problem(("date", *_PLACE, "factor"), _prayer),
    },
    "volvelle": _bodies("volvelle"),
    "modern-equatorium": {"crescent": Problem((*_EVENING, "edition"), _crescent)},
    "conjunctions": {
        name: Problem(("date", *_PLACE, "zij"), partial(_syzygy, name)) for name in working.SYZYGIES
    },
    "mistar": {"crescent": Problem(_EVENING, partial(_field, "mistar"))},
    "gawang": {"crescent": Problem(_EVENING, partial(_field, "gawang"))},
    "istiwa": {"shadows": Problem(("date", *_PLACE), partial(_field, "istiwa"))},
}
