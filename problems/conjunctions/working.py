"""A meeting on the Plate of Conjunctions, by theory and in the sky."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson, Outcome
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_moment, say_place
from tabaq.instruments.conjunctions import (
    FULL_MOON,
    NEW_MOON,
    Aspect,
    Meeting,
    build_conjunctions,
    hours_of_day_or_night,
    next_meeting,
)
from tabaq.instruments.conjunctions.lessons import noon_steps, time_meeting
from tabaq.instruments.conjunctions.meetings import SEARCH_YEARS, passes
from tabaq.instruments.conjunctions.procedures import chapter
from tabaq.problems.conjunctions.daylight import (
    LATITUDES,
    half_day_hours,
    half_day_table,
    true_time,
)
from tabaq.problems.ptolemaic.bodies import no_sky
from tabaq.problems.registry import build
from tabaq.problems.sun_table import YEARS, SunTable, sun_table
from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.conventions import SEA_LEVEL_HORIZON_DEG
from tabaq.sky.modern import ephemeris
from tabaq.sky.places.place import Place
from tabaq.sky.roots import bisect
from tabaq.sky.theory import spherical
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.time.moments import MAX_JD, Moment, iso_time, moment_at
from tabaq.sky.zijes.zij import Zij
from tabaq.words.errors import refusal
from tabaq.words.phrases import Phrase

Longitudes = Callable[[str, Floats], Floats]
SYZYGIES = {"new": NEW_MOON, "full": FULL_MOON}
_WINDOWS_DAYS = (2, 20, 200)


def work(
    zij: Zij,
    aspect: Aspect,
    after: Moment,
    place: Place | None = None,
    whole: bool = True,
    years: tuple[int, int] = YEARS,
) -> Outcome:
    """The instruments' next meeting, and the same one by theory and in the sky.

    Unless `whole`, the lesson leaves out the equatorium's steps. The Sun's table is for `years`.
    """
    meeting = next_meeting(zij, aspect, float(zij.days(after.jd_ut)))
    if meeting is None or zij.jd_ut(meeting.days) >= MAX_JD - 1:
        raise refusal(
            "no_meeting",
            first=aspect.first,
            second=aspect.second,
            years=SEARCH_YEARS,
            after=after.iso(),
        )
    bench, jd = Bench(build_conjunctions(), record=True), float(zij.jd_ut(meeting.days))
    longitude, backward = time_meeting(bench, zij, aspect, meeting)
    remarks = [Phrase("meeting.retrograde", body=Phrase(f"body.{body}")) for body in backward]
    if meeting.daily_deg < 1:
        hours = f"{24 / 60 / meeting.daily_deg:.1f}"
        remarks.append(Phrase("meeting.slow", daily=Reading(meeting.daily_deg), hours=hours))
    events = {
        "instrument": (jd, longitude),
        "theory": _nearest(partial(_by_theory, zij), aspect, jd, meeting),
        "sky": _in_sky(aspect, jd, meeting, remarks),
    }
    figures: dict[str, Any] = {
        "bodies": [aspect.first, aspect.second],
        "angle_deg": aspect.angle_deg,
        "zij": zij.name,
        "understood": after.describe(),
        "place": place and place.as_json(),
        **dict.fromkeys(events),
    }
    found = []
    for name, event in events.items():
        if event:
            at, where = event
            offset = place.offset_at(at) if place else after.offset_hours
            figures[name] = {"time": iso_time(at, offset), "jd_ut": at, "longitude_deg": where}
            said = {"moment": say_moment(moment_at(at, offset))}
            found.append(Phrase(f"meeting.{name}", **said, longitude=Reading(where, "zodiac")))
    for a, b in (("instrument", "theory"), ("theory", "sky")):
        one, other = events[a], events[b]
        minutes = (one[0] - other[0]) * 1440 if one and other else None
        figures[f"{a}_minus_{b}_minutes"] = minutes
        if minutes is not None:
            found.append(Phrase(f"meeting.from_{b}", minutes=f"{round(minutes, 1) + 0:+.1f}"))
    with chapter(bench, "daylight"):
        local = (
            _day_or_night(bench, sun_table(years), meeting, jd, place, remarks) if place else None
        )
    if local:
        found.append(Phrase(f"meeting.{local[0]}", hours=Reading(local[1], "hours")))
    figures["instrument"] |= {
        "hours_after_noon": meeting.hours,
        "gap_deg": meeting.gap_deg,
        "daily_deg": meeting.daily_deg,
        "hours_of_day": local[1] if local and local[0] == "day" else None,
        "hours_of_night": local[1] if local and local[0] == "night" else None,
    }
    given = [Phrase("meeting.after", moment=say_moment(after)), Phrase("meeting.zij", zij=zij.name)]
    given += [say_place(place)] if place else []
    before = noon_steps(build("equatorium", zij=zij), zij, aspect, meeting) if whole else ()
    lesson = Lesson(_title(aspect), tuple(given), (*before, *bench.steps), (*found, *remarks))
    return Outcome(figures, lesson, tuple(remarks))


def from_midnight(after: Moment) -> Moment:
    """Where a search begins: a bare date takes in its morning too."""
    if after.has_time:
        return after
    return replace(after, jd_ut=after.jdn - 0.5 - after.offset_hours / 24, has_time=True)


def _title(aspect: Aspect) -> Phrase:
    for name, syzygy in SYZYGIES.items():
        if aspect == syzygy:
            return Phrase(f"meeting.{name}")
    first, second = Phrase(f"of.{aspect.first}"), Phrase(f"of.{aspect.second}")
    return Phrase("meeting.pair", first=first, second=second)


def _by_theory(zij: Zij, body: str, jd: Floats) -> Floats:
    return theory(zij, body, zij.days(jd)).longitude_deg


def apparent_longitude_deg(body: str, jd: Floats) -> Floats:
    """A body's longitude in the sky."""
    return ephemeris.apparent(body, jd).longitude_deg


def lead_deg(longitudes: Longitudes, aspect: Aspect, jd: Floats) -> Floats:
    """How far the first body is past the aspect."""
    return wrap180(longitudes(aspect.first, jd) - longitudes(aspect.second, jd) - aspect.angle_deg)


def _nearest(
    longitudes: Longitudes, aspect: Aspect, jd: float, meeting: Meeting
) -> tuple[float, float] | None:
    """The time and longitude of the nearest meeting in which the same body overtakes."""
    lead = partial(lead_deg, longitudes, aspect)
    for window in _WINDOWS_DAYS:
        noons = np.asarray(jd - meeting.hours / 24 + np.arange(-window, window + 2), float)
        leads = lead(noons)
        starts = noons[:-1][passes(leads) & ((np.diff(leads) > 0) == meeting.gaining)]
        if starts.size:
            roots = bisect(lead, starts, starts + 1, 30)
            root = roots[np.abs(roots - jd).argmin()]
            return float(root), float(wrap360(longitudes(aspect.first, root)))
    return None


def _in_sky(
    aspect: Aspect, jd: float, meeting: Meeting, remarks: list[Phrase]
) -> tuple[float, float] | None:
    def longitudes(body: str, days: Floats) -> Floats:
        # A search window may reach past the ephemeris's first or last year.
        known = ephemeris.covers(body, days)
        return np.where(known, apparent_longitude_deg(body, np.where(known, days, jd)), np.nan)

    for body in (aspect.first, aspect.second):
        if not ephemeris.covers(body, jd):
            remarks.append(no_sky(body))
            return None
    if (event := _nearest(longitudes, aspect, jd, meeting)) is None:
        remarks.append(Phrase("meeting.missed", days=_WINDOWS_DAYS[-1]))
    return event


def _day_or_night(
    bench: Bench, sun: SunTable, meeting: Meeting, jd: float, place: Place, remarks: list[Phrase]
) -> tuple[str, float] | None:
    """Work the sliders from the booklet's tables or, beyond them, as from an almanac."""
    table = half_day_table()
    if sun.covers(math.floor(jd + 0.5)) and abs(place.latitude_deg) <= LATITUDES[-1]:
        hours, declination = true_time(bench, sun, jd, place.longitude_deg)
        half = half_day_hours(table.header, table.rows, place.latitude_deg, declination)
        bench.note("meeting_half_day", half=Reading(half, "hours"))
    elif (given := _from_almanac(bench, meeting, jd, place, remarks)) is None:
        return None
    else:
        hours, half = map(np.asarray, given)
    since, by_day = hours_of_day_or_night(bench, hours, 2 * half)
    return "day" if by_day else "night", float(since)


def _from_almanac(
    bench: Bench, meeting: Meeting, jd: float, place: Place, remarks: list[Phrase]
) -> tuple[float, float] | None:
    """The hours after true noon, and half the day."""
    if not ephemeris.covers("sun", jd):
        remarks.append(Phrase("meeting.no_day"))
        return None
    declination = ephemeris.apparent("sun", jd).declination_deg
    half = float(spherical.hour_angle(place.latitude_deg, declination, SEA_LEVEL_HORIZON_DEG)) / 15
    if math.isnan(half):
        remarks.append(Phrase("meeting.polar"))
        return None
    ahead = place.longitude_deg / 15 + float(ephemeris.equation_of_time_hours(jd))
    hours = (jd % 1 * 24 + ahead) % 24
    shift = Reading((hours - meeting.hours) % 24, "hours")
    bench.note("meeting_local", shift=shift, hours=Reading(hours, "hours"))
    remarks.append(Phrase("meeting.almanac"))
    return hours, half
