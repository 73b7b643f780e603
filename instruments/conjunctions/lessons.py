"""A meeting that has been found, worked again with every step written down."""

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Step
from tabaq.instruments.bench.telling.look_ups import look_up
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_date, say_moment
from tabaq.instruments.conjunctions.meetings import Aspect, Meeting
from tabaq.instruments.conjunctions.procedures import chapter, hours_to_meeting
from tabaq.instruments.equatorium import find_longitude, longitudes_deg
from tabaq.sky.angles import wrap180, wrap360
from tabaq.sky.time.calendars import from_jdn
from tabaq.sky.time.moments import moment_at
from tabaq.sky.zijes.zij import Zij
from tabaq.words.phrases import Phrase


def noon_steps(
    equatorium: Instrument, zij: Zij, aspect: Aspect, meeting: Meeting
) -> tuple[Step, ...]:
    """Both bodies found on the equatorium, at the noons before and after a meeting."""
    bench = Bench(equatorium, record=True)
    with chapter(bench, "noons"):
        for noon in (meeting.noon, meeting.noon + 1):
            for body in (aspect.first, aspect.second):
                bench.note("meeting_noon", body=Phrase(f"of.{body}"), date=_date(zij, noon))
                find_longitude(bench, zij, look_up(bench, zij, body, noon))
    return tuple(bench.steps)


def time_meeting(
    bench: Bench, zij: Zij, aspect: Aspect, meeting: Meeting
) -> tuple[float, list[str]]:
    """Work the plate. Gives the first body's longitude at the meeting, and who is retrograde."""
    noons, bodies = (meeting.noon, meeting.noon + 1), (aspect.first, aspect.second)
    places = [longitudes_deg(zij, body, noons) for body in bodies]
    first, second = (Phrase(f"body.{body}") for body in bodies)
    with chapter(bench, "noons"):
        for noon, a, b in zip(noons, *places, strict=True):
            longitudes = {"a": Reading(a, "zodiac"), "b": Reading(b, "zodiac")}
            bench.note(
                "meeting_places", date=_date(zij, noon), first=first, second=second, **longitudes
            )
        if aspect.angle_deg == 180:
            bench.note("meeting_opposite")
        gap, daily = meeting.gap_deg, meeting.daily_deg
        after = (round(60 * daily) - round(60 * gap)) / 60  # so that the printed minutes add up
        bench.note("meeting_sums", gap=Reading(gap), after=Reading(after), daily=Reading(daily))
    with chapter(bench, "hour"):
        hours = hours_to_meeting(bench, gap, daily)
        start = float(zij.jd_ut(meeting.noon))
        began, met = (say_moment(moment_at(jd)) for jd in (start, start + float(hours) / 24))
        bench.note("meeting_ut", noon=began, hours=Reading(hours, "hours"), moment=met)
    motions = [wrap180(after - before) for before, after in places]
    backward = [body for body, motion in zip(bodies, motions, strict=True) if motion < 0]
    return float(wrap360(places[0][0] + motions[0] * hours / 24)), backward


def _date(zij: Zij, noon: int) -> Phrase:
    return say_date(from_jdn(zij.calendar, round(zij.epoch_jd + noon)))
