"""The crescent card's booklet: its rules, one page of tables and one form."""

from collections.abc import Iterator, Mapping
from itertools import accumulate

import numpy as np

from tabaq.geometry.plane import polar
from tabaq.geometry.shapes import Arc, Point, Segment
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_clock, say_date, say_month, say_place
from tabaq.instruments.card import Sighting, build_card, find_crescent
from tabaq.instruments.card.curves import RATES, sun_depth_deg, zone_hours
from tabaq.instruments.card.parts import KEY
from tabaq.instruments.card.procedure import say_verdict
from tabaq.instruments.card.table import PLACES, month_rows, year_rows
from tabaq.plates.documents.guide import (
    BlankForm,
    Callout,
    Diagram,
    Guide,
    KeyEntry,
    Question,
    Rule,
    Trace,
)
from tabaq.sky.angles import Floats
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.time.moments import format_offset
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Joined, Phrase

_FIRST_YEAR, _MONTHS = 1448, np.arange(1, 13)
_EXERCISES = ((1, 9), (1, 10), (1, 12), (2, 9))  # years after the example, and the month
_RULES = {"conjunction": 5, "sunset": 2, "moon": 4, "sky": 4, "verdict": 4, "second": 2}
_FORM_LINES = 30
_MONTH_DAYS = (0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30)


def _say(key: str, **values: object) -> Phrase:
    return Phrase(f"card_guide.{key}", **values)


def card_guide(place: Place, years: tuple[int, int]) -> Guide:
    """The treatise of a place's card, with tables for a span of Gregorian years."""
    first, last = (
        from_jdn("hijri", to_jdn("gregorian", *d)).year
        for d in ((years[0], 1, 1), (years[1], 12, 31))
    )
    start = _FIRST_YEAR if first <= _FIRST_YEAR <= last else first
    # The example is a month whose crescent stands well up.
    lunar = find_crescent(
        Bench(build_card(place)), year_rows(zone_hours(place), start), month_rows(_MONTHS)
    )
    example = start, int(_MONTHS[(np.abs(lunar.apparent - 4.5) + 9 * lunar.too_close).argmin()])
    exercises = [(min(start + later, last), month) for later, month in _EXERCISES]
    figures = {name: f"{value:g}" for name, value in RATES.items()}
    figures["depth"] = f"{sun_depth_deg(place):.3f}"
    bench = Bench(build_card(place), record=True)
    answer = _answer(_worked(bench, place, *example))
    title = Phrase("hilal.title", month=say_month("hijri", example[1]), year=example[0])
    return Guide(
        list(_tables(place, first, last)),
        [Lesson(title, [say_place(place)], bench.steps, [answer])],
        [*map(_say, ("need_card", "need_film", "need_tools", "need_pins", "need_sums"))],
        [KeyEntry(name, _say(f"key_{key}"), _say(f"key_{key}_is")) for name, key in KEY.items()],
        [_say("why_1"), _say("why_2"), _horizon(), _say("why_3")],
        [
            Rule(
                Phrase(f"card_rule.{key}"),
                [_say(f"{key}_{n + 1}", **figures) for n in range(count)],
            )
            for key, count in _RULES.items()
        ],
        [
            BlankForm(
                _say("form"),
                [_say(f"form_{n + 1}", **figures) for n in range(_FORM_LINES)],
                [_say("form_first"), _say("form_second")],
            )
        ],
        [
            Question(
                _say("ask", month=say_month("hijri", month), year=year),
                _answer(_worked(Bench(bench.instrument), place, year, month)),
            )
            for year, month in exercises
        ],
        [_say("accuracy")],
        next(step for step in bench.steps if step.action == "consult"),
        own_pages=True,
    )


def _worked(bench: Bench, place: Place, year: int, month: int) -> Sighting:
    return find_crescent(bench, year_rows(zone_hours(place), year), month_rows(month))


def _answer(found: Sighting) -> Phrase:
    times = {"conjunction": found.conjunction_hours, "sunset": found.sunset_hours}
    first = say_date(from_jdn("gregorian", int(found.evening_jdn) + (1 if found.met else 2)))
    verdict = [say_verdict(bool(found.met), bool(found.too_close))]
    verdict += [] if found.too_close else [_say("first_day", date=first)]
    angles = ("altitude", "apparent", "azimuth_from_sun", "elongation")
    return _say(
        "answer",
        date=say_date(from_jdn("gregorian", int(found.conjunction_jdn))),
        verdict=Joined(verdict),
        **{key: say_clock(min(round(float(x) * 60), 1439) * 60) for key, x in times.items()},
        **{name: Reading(getattr(found, name), "decimal") for name in angles},
    )


def _tables(place: Place, first: int, last: int) -> Iterator[Table]:
    def cells(rows: Mapping[str, Floats], index: int) -> Iterator[str]:
        return (f"{rows[name][index]:.{places}f}" for name, places in PLACES.items())

    heads = (Phrase("card.column_day"), Phrase("card.column_hours"), *list(PLACES)[2:])
    years, zone = np.arange(first, last + 1), zone_hours(place)
    rows = year_rows(zone, years)
    lines = ((str(year), str(rows["civil"][n]), *cells(rows, n)) for n, year in enumerate(years))
    note = _say("years_note", zone=format_offset(round(3600 * zone)))
    yield Table(_say("years"), (_say("hijri"), _say("civil"), *heads), tuple(lines), note)
    months = month_rows(_MONTHS)
    named = ((say_month("hijri", n + 1), *cells(months, n)) for n in range(12))
    yield Table(_say("months"), (_say("month"), *heads), tuple(named))
    before = list(enumerate(accumulate(_MONTH_DAYS), 1))
    days = ((say_month("gregorian", n), str(past), str(past + (n > 2))) for n, past in before)
    yield Table(_say("dates"), (_say("month"), _say("common"), _say("leap")), tuple(days))


def _horizon() -> Diagram:
    along, north = complex(polar(1, 118)), complex(polar(1, 28))
    foot, moon = 8 * along, 8 * along + 2.6 * north
    return Diagram(
        [
            Trace(Segment(-9 + 0.9j, 8 + 0.9j), "faint"),
            Trace(Segment(0, 10.5j), "back", dashed=True),
            Trace(Segment(0, 11 * along), "moon", "fine"),
            *(Trace(Segment(*ends), "moon", "bold") for ends in ((0, foot), (foot, moon))),
            Trace(Segment(moon, moon.real + 0.9j), "back", "bold"),
            Trace(Arc(0, 3.4, 90, 28), "ink", "fine"),
            Trace(Arc(0, 0.35), "sun", "bold"),
            Point(moon),
        ],
        [
            Callout(Phrase("body.sun"), 0.4, 1, "sun"),
            Callout(Phrase("body.moon"), moon, 1j),
            Callout(_say("horizon"), 6 + 0.9j, 1j, "faint"),
            Callout(_say("vertical"), 10j, 1, "back"),
            Callout(_say("ecliptic"), 10.5 * along, -1, "moon"),
            Callout("g", foot * 0.6, -1, "moon"),
            Callout("b", (foot + moon) / 2, along, "moon"),
            Callout("i", complex(polar(4.1, 101))),
        ],
        _say("why_caption"),
        48,
    )
