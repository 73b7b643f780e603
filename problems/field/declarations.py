"""The declarations of the mistar, the gawang and the tongkat istiwa."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from tabaq.checks.trials import Trial
from tabaq.instruments.bench.parts import Instrument
from tabaq.problems.declaring.declaration import Declaration, Order
from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.options import Option
from tabaq.problems.declaring.shared_options import (
    DATE,
    ELEV,
    EVENING,
    EVENING_WORDS,
    MONTH,
    WHERE,
    understand_month,
)
from tabaq.problems.declaring.tasks import Solved, Task

if TYPE_CHECKING:
    from tabaq.plates.documents.guide import Guide

_SIZE = Option("size", "The size that you printed.", metavar="MM", on_page=False)
_BASELINE = Option(
    "baseline", "Due west, for a full-size gawang.", default=500, metavar="CM", on_page=False
)
_PAPER = Option("paper", "The paper that you printed on.", "text", on_page=False)


def _build(name: str) -> Instrument:
    from tabaq.instruments.field import build_gawang, build_istiwa, build_mistar

    return {"mistar": build_mistar, "gawang": build_gawang, "istiwa": build_istiwa}[name]()


def _solve(name: str, form: Form) -> Solved:
    from tabaq.plates import Printing, parse_paper
    from tabaq.plates.sheets.kits import Kit
    from tabaq.problems.field.settings import settings

    place = form.place()
    jdn, paper = form.evening(place), form.read("paper", parse_paper, "A4")
    size_mm = Kit(_build(name), Printing(form.maybe("size", _SIZE.parse), paper=paper)).size_mm
    return Solved.of(settings(name, place, jdn, size_mm, _BASELINE.read(form))).noting(
        form.calendar_notes(place)
    )


def _trials(name: str) -> Iterable[Trial]:
    from tabaq.problems.field.trials import field_trials

    return field_trials(name)


def _guide(order: Order) -> "Guide":
    from tabaq.problems.field.guides import field_guide

    return field_guide(order)


def _declare(name: str, summary: str, problem: str, options: Sequence[Option]) -> Declaration:
    return Declaration(
        name,
        partial(_build, name),
        (Task(problem, (*options, _SIZE, _BASELINE, _PAPER), partial(_solve, name)),),
        summary=summary,
        trials=partial(_trials, name),
        guide=_guide,
        takes_outing=True,
        example="--date 2026-03-20 --place Semarang",
        understand=partial(understand_month, problem),
        words=EVENING_WORDS,
    )


_DAY = (DATE, *WHERE, ELEV.off_page(), MONTH.off_page())

MISTAR = _declare("mistar", "Where to hold the sighting ruler on an evening.", "crescent", EVENING)
GAWANG = _declare("gawang", "How to set the sighting frame on an evening.", "crescent", EVENING)
ISTIWA = _declare("istiwa", "The gnomon's shadows on a day.", "shadows", _DAY)
