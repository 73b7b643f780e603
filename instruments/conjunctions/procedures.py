"""Working the Plate of Conjunctions: similar triangles, then a slider."""

from contextlib import AbstractContextManager

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.crossings import meeting
from tabaq.geometry.plane import Floats, Mask
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading, named
from tabaq.instruments.conjunctions.parts import DEGREES, HOURS, MOST_DEG, RULER
from tabaq.words.errors import Message
from tabaq.words.phrases import Phrase

# Times any power of 60. No step more than doubles, so the ruler always stands above half height.
_FACTORS = np.array([1, 2, 3, 5, 10, 20, 30])


def chapter(bench: Bench, key: str) -> AbstractContextManager[None]:
    """One of a meeting's three chapters: noons, hour or daylight."""
    return bench.chapter(Phrase(f"meeting_rule.{key}"), Phrase(f"meeting_why.{key}"))


def round_factor(daily_deg: ArrayLike) -> Floats:
    """The largest round multiplier that keeps a daily motion on the plate."""
    room = MOST_DEG / np.asarray(daily_deg, float)
    power = 60.0 ** np.floor(np.log(room) / np.log(60))
    rung = np.searchsorted(_FACTORS, room / power, "right") - 1
    return np.asarray(power * _FACTORS[np.maximum(rung, 0)])


def hours_to_meeting(bench: Bench, gap_deg: ArrayLike, daily_deg: ArrayLike) -> Floats:
    """Hours after noon at which a gap closes, given how much of it closes in a day."""
    gap, daily = np.broadcast_arrays(np.asarray(gap_deg, float), np.asarray(daily_deg, float))
    sound = np.isfinite(daily) & (daily > 0) & (gap >= 0) & (gap <= daily * (1 + 1e-9))
    bench.require(sound, Message("off_gap"))
    gap, daily = np.where(sound, gap, 0), np.where(sound, daily, MOST_DEG)  # cases not in hand
    hidden = gap < daily / 24  # the ruler's lug covers the start of the base
    gap = np.where(hidden, daily - gap, gap)
    with bench.only(hidden):
        bench.note("meeting_backward", gap=Reading(gap))
    factor = round_factor(daily)
    gap, daily = gap * factor, daily * factor
    with bench.only(factor != 1):
        enlarged = {"gap": Reading(gap), "daily": Reading(daily)}
        bench.note("meeting_factor", factor=Reading(factor, "number"), **enlarged)
    bench.turn(RULER, daily, DEGREES, Phrase("term.meeting_daily"), action="meeting_turn")

    start, edge = bench.on_scale(DEGREES, gap), bench.edge(RULER)
    level = 1j * complex(bench.instrument.scale(DEGREES).path.heading(0))
    at = meeting(bench.slip(start), level, edge.through, edge.along)
    words = {"scale": named(DEGREES), "setting": Reading(gap)}
    bench.log("meeting_follow", Phrase("term.meeting_gap"), None, (start, at), gap, **words)
    bench.guide(start, at)

    hours = bench.read_at("meeting_read", at, HOURS, Phrase("term.meeting_hours"))
    bench.guide(at, bench.instrument.scale(HOURS).point(hours))
    hours = np.clip(hours, 0, 24)  # a slip cannot carry the eye past the triangle's corners
    with bench.only(hidden):
        bench.note("meeting_from_24", hours=Reading(24 - hours, "hours"))
    return np.where(hidden, 24 - hours, hours)


def hours_of_day_or_night(
    bench: Bench, after_noon_hours: ArrayLike, day_length_hours: ArrayLike
) -> tuple[Floats, Mask]:
    """Equal hours since sunrise or since sunset, and whether it is day."""
    hours, half = np.broadcast_arrays(
        np.asarray(after_noon_hours, float), np.divide(day_length_hours, 2)
    )
    bench.require((hours >= 0) & (hours <= 24), Message("off_hour"))
    bench.require((half >= 0) & (half <= 12), Message("off_day"))
    morning = hours >= 24 - half
    by_day, nought = morning | (hours < half), np.zeros_like(hours)
    for key, cases in (("morning", morning), ("afternoon", by_day & ~morning), ("night", ~by_day)):
        with bench.only(cases):
            early = Reading(hours - 24, "hours")
            bench.note(f"meeting_{key}", half=Reading(half, "hours"), early=early)
    with bench.only(by_day):
        day = _slide_and_read(bench, "day", half, nought, hours - 24 * morning)
    with bench.only(~by_day):
        night = _slide_and_read(bench, "night", nought, half, hours)
    return np.maximum(np.where(by_day, day, night), 0), by_day


def _slide_and_read(bench: Bench, kind: str, own: Floats, against: Floats, hour: Floats) -> Floats:
    """Bring a slider's value against one of its rail, and read it against another."""
    slider, rail, what = f"{kind}_hours", f"{kind}_rail", Phrase(f"term.{kind}_hours")
    bench.slide(slider, own, rail, against, "meeting_slide")
    part = Phrase(f"part.{kind}_slider")
    at, setting = bench.on_scale(rail, hour), Reading(hour, "hours")
    return bench.read_at(
        "meeting_slider", at, slider, what, setting=setting, slider=part, rail=named(rail)
    )
