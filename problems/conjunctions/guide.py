"""The booklet of the Plate of Conjunctions."""

from collections.abc import Iterator
from datetime import UTC

import numpy as np

from tabaq.geometry.shapes import Point, Segment, polyline
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_date
from tabaq.instruments.conjunctions import (
    NEW_MOON,
    build_conjunctions,
    hours_of_day_or_night,
    hours_to_meeting,
)
from tabaq.instruments.conjunctions.meetings import passes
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
from tabaq.problems.conjunctions.daylight import (
    LATITUDES,
    half_day_hours,
    half_day_table,
    true_time,
)
from tabaq.problems.conjunctions.working import apparent_longitude_deg, work
from tabaq.problems.designs import Design
from tabaq.problems.sun_table import YEARS, sun_table, sun_tables
from tabaq.sky.angles import wrap180
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.time.moments import moment_at
from tabaq.words.phrases import Phrase

_KASHAN = Place("", 34.0, 51.45, 0.0, UTC)
_YEAR = 2027  # of the examples, if the tables hold it
_KEY = (
    ("mark", "meeting_hours", "base"),
    ("mark", "meeting_degrees", "side"),
    ("part", "turning_ruler", "ruler"),
    ("part", "day_slider", "day"),
    ("part", "night_slider", "night"),
)
_RULES = {"noons": 3, "hour": 4, "daylight": 4}  # and how many lines each has
_FORM = ("first", "second", "gaps", "daily", "hours", "sun", "true", "since")


def _word(key: str, **values: object) -> Phrase:
    return Phrase(f"meeting_guide.{key}", **values)


def conjunction_guide(
    design: Design, place: Place = _KASHAN, years: tuple[int, int] = YEARS
) -> Guide:
    """The treatise. Its examples are seen from `place`, or from Kashan if that is off the table."""
    place = place if abs(place.latitude_deg) <= LATITUDES[-1] else _KASHAN
    year = _YEAR if years[0] <= _YEAR <= years[1] else years[0]
    after = moment_at(to_jdn("gregorian", year, 3, 1) - 0.5)
    lesson = work(design.zij, NEW_MOON, after, place, whole=False, years=years).lesson
    noon = Reading((design.zij.jd_ut(0) + 0.5) % 1 * 24, "hours")
    columns = [_word("column", n=n) for n in (1, 2)]
    return Guide(
        [half_day_table(), *sun_tables(years)],
        [lesson],
        materials=[_word("materials"), _word("source")],
        key=[KeyEntry(x, Phrase(f"{kind}.{x}"), _word(f"key_{key}")) for kind, x, key in _KEY],
        why=[_word("why_1"), _triangles(), _word("why_2")],
        rules=[
            Rule(
                Phrase(f"meeting_rule.{name}"),
                [Phrase(f"meeting_rule.{name}_{n + 1}", noon=noon) for n in range(count)],
            )
            for name, count in _RULES.items()
        ],
        forms=[BlankForm(_word("form"), [_word(f"form_{key}") for key in _FORM], columns)],
        accuracy=[_word("three_times")],
        exercises=list(_exercises(place, year, years)),
    )


def _triangles() -> Diagram:
    corner, met = 24 + 12j, 15 + 7.5j
    traces = (
        Trace(polyline(0, 24, corner)),
        Trace(Segment(0, corner), "moon", "bold"),
        Trace(polyline(24 + 7.5j, met, 15), weight="fine", dashed=True, arrow=True),
        Trace(Point(met)),
    )
    labels = (("d", corner, 1), ("g", 24 + 7.5j, 1), ("T", 15, -1j))
    callouts = [Callout(text, at, side) for text, at, side in labels]
    callouts += [Callout(_word("hour", n=hour), hour, -1j) for hour in (0, 24)]
    return Diagram(traces, callouts, height_mm=50)


def _exercises(place: Place, year: int, years: tuple[int, int]) -> Iterator[Question]:
    """Syzygies from August, two by day and two by night, with longitudes to the minute."""
    noons = to_jdn("gregorian", year, 8, 1) + np.arange(120.0)
    sun, moon = (np.rint(60 * apparent_longitude_deg(x, noons)) / 60 for x in ("sun", "moon"))
    leads = wrap180(moon - sun - np.array([[0], [180]]))
    bench, table = Bench(build_conjunctions()), half_day_table()
    asked: list[bool] = []
    for day, kind in np.argwhere(passes(leads).T).tolist():
        gap, daily = -leads[kind, day], leads[kind, day + 1] - leads[kind, day]
        hours = hours_to_meeting(bench, gap, daily)
        jd = noons[day] + hours / 24
        true, declination = true_time(bench, sun_table(years), jd, place.longitude_deg)
        half = half_day_hours(table.header, table.rows, place.latitude_deg, declination)
        since, by_day = hours_of_day_or_night(bench, true, 2 * half)
        if asked.count(bool(by_day)) == 2:
            continue
        asked.append(bool(by_day))
        given = {
            "sun": sun[day],
            "moon": moon[day],
            "next_sun": sun[day + 1],
            "next_moon": moon[day + 1],
        }
        date = say_date(from_jdn("gregorian", int(noons[day])))
        local = Phrase("meeting.day" if by_day else "meeting.night", hours=Reading(since, "hours"))
        sums = {"gap": Reading(gap), "daily": Reading(daily), "hours": Reading(hours, "hours")}
        question = _word("exercise", date=date, **{key: Reading(x) for key, x in given.items()})
        yield Question(question, _word("answer", **sums, local=local))
