"""The declaration of the Plate of Conjunctions."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from tabaq.checks.trials import Trial
from tabaq.instruments.bench.parts import Instrument
from tabaq.problems.declaring.declaration import Declaration, Order
from tabaq.problems.declaring.forms import FieldError, Form
from tabaq.problems.declaring.options import Option
from tabaq.problems.declaring.shared_options import DATE, WHERE, ZIJ
from tabaq.problems.declaring.tasks import Solved, Task
from tabaq.sky.zijes.zij import parse_body
from tabaq.words.errors import Message, quoted, refusal

if TYPE_CHECKING:
    from tabaq.plates.documents.booklet import Guide

_SYZYGIES = {
    **dict.fromkeys(("new", "ijtimak", "ijtima"), "new"),
    **dict.fromkeys(("full", "purnama", "istiqbal"), "full"),
}
_OPTIONS = (DATE, *WHERE, ZIJ)
_BODIES = Option("bodies", "The two that meet, such as jupiter,saturn.", "text", metavar="A,B")


def _build() -> Instrument:
    from tabaq.instruments.conjunctions import build_conjunctions

    return build_conjunctions()


def _understand(typed: Sequence[str]) -> tuple[str, Mapping[str, str]]:
    words = " ".join(typed).casefold().replace(",", " ").split()
    if words and words[1:] in ([], ["moon"]) and words[0] in _SYZYGIES:
        return _SYZYGIES[words[0]], {}
    return "meeting", {} if words in ([], ["meeting"]) else {"bodies": " ".join(typed)}


def _pair(text: str) -> list[str]:
    words = text.replace(",", " ").split()
    bodies = [parse_body(word) for word in words] if len(words) == 2 else []
    if len(set(bodies)) != 2:
        raise refusal("bad_meeting", text=quoted(text))
    return bodies


def _solve(syzygy: str | None, form: Form) -> Solved:
    from tabaq.instruments.conjunctions import NEW_MOON, Aspect
    from tabaq.problems.conjunctions.working import SYZYGIES, from_midnight, work

    if syzygy:
        aspect = SYZYGIES[syzygy]
    else:
        first, second = form.read("bodies", _pair)
        aspect = NEW_MOON if {first, second} == {"sun", "moon"} else Aspect(first, second)
    if not form.given("date"):
        raise FieldError("date", Message("search_needs_date"))
    place = form.place() if form.given("place", "lat", "lon") else None
    after = from_midnight(form.date(place))
    return Solved.of(work(form.zij(), aspect, after, place, whole=form.with_steps))


def _trials() -> Iterable[Trial]:
    from tabaq.problems.conjunctions.trials import conjunction_trials

    return conjunction_trials()


def _guide(order: Order) -> "Guide":
    from tabaq.problems.conjunctions.guide import conjunction_guide
    from tabaq.problems.designs import Design

    return conjunction_guide(Design(**order.choices), order.place, order.years)


CONJUNCTIONS = Declaration(
    "conjunctions",
    _build,
    (
        Task("new", _OPTIONS, partial(_solve, "new")),
        Task("full", _OPTIONS, partial(_solve, "full")),
        Task("meeting", (*_OPTIONS, _BODIES), partial(_solve, None), on_page=False),
    ),
    (ZIJ.off_page(),),  # for the booklet's example
    "Time the next new moon, full moon or meeting of two bodies.",
    trials=_trials,
    guide=_guide,
    example="new --date 2026-03-01",
    understand=_understand,
    words=("new|full|BODY BODY", "Such as new, or jupiter saturn."),
)
