"""Finding a body, as the equatorium and the volvelles are both asked to."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from tabaq.problems.declaring.forms import FieldError, Form
from tabaq.problems.declaring.options import Option
from tabaq.problems.declaring.shared_options import DATE, ZIJ
from tabaq.problems.declaring.tasks import Solved, Task
from tabaq.sky.time.moments import Moment
from tabaq.sky.zijes.zij import BODIES, parse_body
from tabaq.words.errors import Message, parse_number, refusal
from tabaq.words.phrases import Phrase

BODY_HELP = "sun, moon, saturn, jupiter, mars, venus, mercury or all."
QUANTITIES = {
    "equatorium": ("all", "longitude", "latitude", "distance", "equations", "sectors"),
    "volvelle": ("all", "longitude"),
}

_DAYS = Option("days", "Mean days from the zij's own epoch, at its own meridian.", on_page=False)
_ROUNDED = Option(
    "rounded", "Add up the table's rounded rows, as a person would.", "flag", on_page=False
)
_ZIJ_NOON = Option(
    "zij_noon", "Take the date at mean noon on the zij's own meridian.", "flag", on_page=False
)
# Whoever types a date in one of these is probably reading it from a zij.
_ZIJ_CALENDARS = ("nabonassar", "yazdegerd")


def body_tasks(instrument: str) -> list[Task]:
    """A problem for each body, and one for all of them."""
    options = (DATE, _DAYS, ZIJ, _only(instrument), _ZIJ_NOON, _ROUNDED)
    each = [Task(body, options, partial(_solve, instrument, (body,))) for body in BODIES]
    return [*each, Task("all", options, partial(_solve, instrument, BODIES), on_page=False)]


def understand_body(others: Sequence[str], words: Sequence[str]) -> tuple[str, Mapping[str, str]]:
    """A body's name in any language, or else "all" or one of the other problems."""
    if not words:
        raise refusal("name_a_body", names=", ".join(BODIES))
    typed = " ".join(words)
    name = typed.strip().casefold()
    return name if name in ("all", *others) else parse_body(typed), {}


def _only(instrument: str) -> Option:
    help, choices = "For a body: work only what this needs.", QUANTITIES[instrument]
    return Option("only", help, "text", "all", choices=choices, choice_phrase="plate_only.{}")


def _solve(instrument: str, bodies: Sequence[str], form: Form) -> Solved:
    from tabaq.problems.ptolemaic.bodies import compare
    from tabaq.problems.ptolemaic.text import comparison_lines

    if form.given("date") == form.given("days"):
        raise FieldError("date", Message("date_or_days" if form.local else "give_a_date"))
    when = form.date() if form.given("date") else form.read("days", parse_number)
    zij, rounded, only = form.zij(), _ROUNDED.read(form), _only(instrument).read(form)
    asides = []
    if _ZIJ_NOON.read(form):
        if not isinstance(when, Moment) or when.has_time:
            raise FieldError("date", Message("zij_noon_needs_day"))
        when = replace(when, jd_ut=when.jdn - zij.meridian_deg / 360, has_time=True, offset_hours=0)
    elif isinstance(when, Moment) and not when.has_time and when.calendar in _ZIJ_CALENDARS:
        asides = [Phrase("command.zij_noon")] if form.local and zij.meridian_deg else []
    found = [compare(zij, body, when, instrument, rounded, only) for body in bodies]
    return Solved(
        [each.lesson() for each in found],
        found[0].as_json
        if len(found) == 1
        else lambda steps, voice: [each.as_json(steps, voice) for each in found],
        lambda steps, voice: [*comparison_lines(found, steps, voice), *map(voice, asides)],
        asides,
    )
