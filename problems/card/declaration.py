"""The declaration of the crescent card."""

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING

from tabaq.checks.trials import Trial
from tabaq.instruments.bench.parts import Instrument
from tabaq.problems.declaring.declaration import Declaration, Order
from tabaq.problems.declaring.shared_options import EVENING, EVENING_WORDS, SITE, understand_month
from tabaq.problems.declaring.tasks import Task
from tabaq.problems.evenings import beside_the_sky

if TYPE_CHECKING:
    from tabaq.plates.documents.guide import Guide
    from tabaq.sky.places.place import Place


def _build(place: "Place") -> Instrument:
    from tabaq.instruments.card import build_card

    return build_card(place)


def _trials(place: "Place") -> Iterable[Trial]:
    from tabaq.problems.card.trials import card_trials

    return card_trials(place)


def _guide(order: Order) -> "Guide":
    from tabaq.problems.card.guide import card_guide

    return card_guide(order.choices["place"], order.years)


CARD = Declaration(
    "crescent-card",
    _build,
    (Task("crescent", EVENING, partial(beside_the_sky, "card")),),
    SITE,
    "Find the new crescent in one page of work, on a card drawn for your town.",
    trials=_trials,
    guide=_guide,
    example='"Ramadan 1448" --place Semarang --steps',
    understand=partial(understand_month, "crescent"),
    words=EVENING_WORDS,
)
