"""Stations and retrogradations, read from the station curves; a reconstruction."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.making.zodiac import ZODIAC
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_moment
from tabaq.instruments.equatorium.procedures import find_longitude
from tabaq.instruments.equatorium.station_curves import DEGREES_PER_PART, START_DEG, station_curve
from tabaq.instruments.equatorium.syzygy_table import LookUp
from tabaq.sky.angles import wrap360
from tabaq.sky.time.moments import MAX_JD, MIN_JD, moment_at
from tabaq.sky.zijes.retrogradations import Retrogradation
from tabaq.sky.zijes.zij import Zij
from tabaq.words import moves
from tabaq.words.errors import Named, refusal
from tabaq.words.phrases import Phrase

moves.forward(__name__)


def find_station(
    bench: Bench,
    zij: Zij,
    body: str,
    days: ArrayLike,
    second: bool,
    look_up: LookUp | None = None,
    base_deg: float | None = None,
) -> Floats:
    """The day of one station of the retrogradation nearest each date.

    A printed kit gives its own `look_up` of mean motions, and the number beside the curve.
    """
    return _station(bench, zij, _prepare(bench, zij, body, days, look_up, base_deg), second)


@dataclass(frozen=True)
class _Middle:
    """What both stations of a retrogradation start from."""

    body: str
    asked_days: Floats
    days: Floats
    centrum: Floats
    base_deg: float


def _prepare(
    bench: Bench, zij: Zij, body: str, days: ArrayLike, look_up: LookUp | None, base: float | None
) -> _Middle:
    """Find the mean middle of the retrogradation, and set the plate for the curves."""
    curve = station_curve(zij, body)
    if curve is None:
        raise refusal("no_station_curve", body=Named(f"body.{body}"))
    look_up, days = look_up or zij.mean, np.asarray(days, float)
    daily = bench.constant(f"{body}.daily")
    with bench.topic("plate_lesson.middle"):
        _say_date(bench, zij, "station_start", days)
        start, rate = look_up(body, days), Reading(daily, "number")
        assert start.compound is not None
        now = wrap360(start.compound - start.longitude)
        wait = (180 - now) / daily
        middle = np.asarray(days + wait)
        mean = look_up(body, middle)
        centrum = wrap360(mean.longitude - mean.apogee)
        bench.rub_out()
        given = {"longitude": Reading(mean.longitude), "apogee": Reading(mean.apogee)}
        when = {"anomaly": Reading(now), "days": Reading(wait, "decimal"), "rate": rate}
        bench.note("station_middle", centrum=Reading(centrum), **when, **given)
        tongue = np.full_like(centrum, 360 - START_DEG)
        bench.turn("plate", tongue, ZODIAC, Phrase("term.stations"))
    return _Middle(body, days, middle, centrum, curve.base_deg if base is None else base)


def _station(bench: Bench, zij: Zij, middle: _Middle, second: bool) -> Floats:
    body, centrum, base = middle.body, middle.centrum, middle.base_deg
    daily, which = bench.constant(f"{body}.daily"), "second" if second else "first"
    bench.rub_out()
    with bench.topic(f"plate_lesson.{which}_station"):
        why = Phrase(f"term.{which}_station_entry", centrum=Reading(centrum))
        bench.turn("alidade", (360 - centrum if second else centrum) / 3, ZODIAC, why)
        spot = bench.mark_crossing(bench.edge("alidade"), f"{body}.stations", "S")
        parts = bench.read_at("read_station", spot.at, "front_arm", Phrase("term.stations"))
        anomaly = base + DEGREES_PER_PART * parts
        interval = (180 - anomaly) / daily
        station = np.asarray(middle.days + (interval if second else -interval))
        bench.note(
            f"{which}_station",
            base=round(base),
            parts=Reading(parts, "decimal"),
            anomaly=Reading(anomaly),
            rate=Reading(daily, "number"),
            interval=Reading(interval, "decimal"),
            days=Reading(station - middle.asked_days, "decimal"),
        )
        _say_date(bench, zij, "station_date", station)
    return station


def _say_date(bench: Bench, zij: Zij, key: str, days: Floats) -> None:
    if bench.record and MIN_JD <= (jd := float(zij.jd_ut(days).item())) < MAX_JD - 1:
        bench.note(key, moment=say_moment(moment_at(round(jd * 24) / 24)))


def find_retrogradation(
    bench: Bench,
    zij: Zij,
    body: str,
    days: ArrayLike,
    look_up: LookUp | None = None,
    base_deg: float | None = None,
) -> Retrogradation:
    """Both stations of the retrogradation nearest each date, and the longitudes there."""
    middle = _prepare(bench, zij, body, days, look_up, base_deg)
    dates, longitudes = [_station(bench, zij, middle, second) for second in (False, True)], []
    for which, date in zip(("first", "second"), dates, strict=True):
        with bench.topic(f"plate_lesson.{which}_place"):
            mean = (look_up or zij.mean)(body, date)
            longitudes.append(find_longitude(bench, zij, mean).longitude)
    found = Retrogradation(*dates, *longitudes)
    arc, duration = Reading(found.arc_deg), Reading(found.duration_days, "decimal")
    with bench.topic("plate_lesson.arc"):
        bench.note("retrogradation", arc=arc, duration=duration)
    return found
