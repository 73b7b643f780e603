"""The declaration of the volvelles."""

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING

from tabaq.checks.trials import Trial
from tabaq.instruments.bench.parts import Instrument
from tabaq.problems.declaring.declaration import Declaration, Order
from tabaq.problems.declaring.options import Option
from tabaq.problems.declaring.shared_options import ZIJ
from tabaq.problems.ptolemaic.tasks import BODY_HELP, body_tasks, understand_body
from tabaq.sky.zijes.zij import BODIES, Zij, parse_body

if TYPE_CHECKING:
    from tabaq.plates.documents.booklet import Guide


def _build(zij: Zij, body: str) -> Instrument:
    from tabaq.instruments.volvelle import build_volvelle

    return build_volvelle(zij, body)


def _trials(only: Zij | None) -> Iterable[Trial]:
    from tabaq.problems.ptolemaic.trials import volvelle_trials

    return volvelle_trials(only)


def _guide(order: Order) -> "Guide":
    from tabaq.problems.ptolemaic.volvelle_guide import volvelle_guide

    return volvelle_guide(order)


_BODY = Option(
    "body",
    "One body, or all.",
    "text",
    default="mars",
    choices=BODIES,
    metavar="NAME",
    every=True,
    choice_phrase="body.{}",
    reader=lambda form: form.read("body", parse_body, "mars"),
)

VOLVELLE = Declaration(
    "volvelle",
    _build,
    body_tasks("volvelle"),
    (_BODY, ZIJ),
    "Find the Sun, the Moon or a planet on its volvelle.",
    trials=lambda: _trials(None),
    zij_trials=_trials,
    guide=_guide,
    example="mars --date 2026-03-20 --steps",
    understand=partial(understand_body, ()),
    words=("BODY", BODY_HELP),
)
