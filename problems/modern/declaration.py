"""The declaration of the modern equatorium."""

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING

from tabaq.checks.trials import Trial
from tabaq.instruments.bench.parts import Instrument
from tabaq.problems.declaring.declaration import Declaration, Order
from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.options import Option
from tabaq.problems.declaring.shared_options import EVENING, EVENING_WORDS, understand_month
from tabaq.problems.declaring.tasks import Solved, Task
from tabaq.problems.evenings import beside_the_sky

if TYPE_CHECKING:
    from tabaq.plates.documents.booklet import Guide

EDITIONS = {"improved": "equatorium", "2023": "equatorium-2023"}  # each with its method of hilal


def _edition(form: Form) -> str:
    from tabaq.instruments.modern import parse_edition

    return form.read("edition", parse_edition, "improved").name


_EDITION = Option(
    "edition",
    "Our own, or as it was published.",
    "text",
    "improved",
    choices=tuple(EDITIONS),
    reader=_edition,
)


_ONLY = Option(
    "only",
    "Work only as far as this needs.",
    "text",
    "all",
    choices=("all", "sun", "sunset", "moon", "moonset", "altitude"),
    choice_phrase="modern_only.{}",
)


def _build(edition: str) -> Instrument:
    from tabaq.instruments.modern import build_modern, parse_edition

    return build_modern(parse_edition(edition))


def _crescent(form: Form) -> Solved:
    method = EDITIONS[_edition(form)]
    if (only := _ONLY.read(form)) == "all":
        return beside_the_sky(method, form)
    from tabaq.hisab.hilal.methods import reckon
    from tabaq.problems.modern.excerpts import excerpt

    place = form.place()
    found = reckon(method, place, form.evening(place), steps=True)
    return Solved.of(excerpt(found, only)).noting(form.calendar_notes(place))


def _trials() -> Iterable[Trial]:
    from tabaq.problems.modern.trials import modern_trials

    return modern_trials()


def _guide(order: Order) -> "Guide":
    from tabaq.problems.modern.guide import edition_guide

    return edition_guide(order.choices["edition"], order.years, order.place)


MODERN = Declaration(
    "modern-equatorium",
    _build,
    (Task("crescent", (*EVENING, _EDITION, _ONLY), _crescent),),
    (_EDITION,),
    "Find the new crescent on the modern equatorium.",
    trials=_trials,
    guide=_guide,
    example='"Ramadan 1447" --place Semarang',
    understand=partial(understand_month, "crescent"),
    words=EVENING_WORDS,
)
