"""Eclipses on al-Kashi's instruments: the Plate of Conjunctions, the equatorium and its card."""

import math
from collections.abc import Iterator

import numpy as np

from tabaq.hisab.eclipses.circumstances import Eclipse, Local
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Step
from tabaq.instruments.bench.telling.look_ups import look_up
from tabaq.instruments.conjunctions import (
    FULL_MOON,
    NEW_MOON,
    Meeting,
    build_conjunctions,
    syzygy_days,
)
from tabaq.instruments.conjunctions.lessons import time_meeting
from tabaq.instruments.equatorium import build_equatorium
from tabaq.instruments.equatorium.eclipse_chain import (
    Station,
    daily_gain_deg,
    moon_at,
    sidereal_deg,
)
from tabaq.instruments.equatorium.eclipses import (
    Figure,
    digits_at,
    lunar_eclipse,
    solar_eclipse,
    solar_sizes,
)
from tabaq.sky.angles import Floats
from tabaq.sky.places.place import Place
from tabaq.sky.zijes.zij import Zij
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.phrases import Phrase

MODERN_FROM_JD = 2378496.5  # 1 January 1800
_WORK = {"moon": (FULL_MOON, lunar_eclipse), "sun": (NEW_MOON, solar_eclipse)}


def find(
    first_jd: float,
    last_jd: float,
    place: Place | None = None,
    steps: bool = False,
    zij: Zij | str | None = None,
) -> list[Eclipse]:
    """The umbral lunar eclipses and the solar eclipses of a span, in order.

    Without a zij, kashi serves before 1800 and modern from then on.
    """
    if zij is None:
        spans = [
            (load_zij("kashi"), first_jd, min(last_jd, MODERN_FROM_JD)),
            (load_zij("modern"), max(first_jd, MODERN_FROM_JD), last_jd),
        ]
    else:
        spans = [(load_zij(zij) if isinstance(zij, str) else zij, first_jd, last_jd)]
    found = [
        _work(tables, body, days, place, steps, zij is None)
        for tables, first, last in spans
        if first < last
        for body in _WORK
        for days in _eclipsed(tables, body, first, last)
    ]
    return sorted(found, key=lambda eclipse: eclipse.greatest_jd)


def _eclipsed(zij: Zij, body: str, first_jd: float, last_jd: float) -> Iterator[float]:
    """Work every syzygy of a span at once, and keep those with an eclipse."""
    aspect, draw = _WORK[body]
    moon, sun = (zij.columns[f"{name}.longitude"] for name in ("moon", "sun"))
    month = 360 / (moon.per_day_deg - sun.per_day_deg)
    epoch = month * (aspect.angle_deg + sun.radix_deg - moon.radix_deg) / 360
    first, last = ((float(zij.days(jd)) - epoch) / month for jd in (first_jd, last_jd))
    means = epoch + month * np.arange(math.floor(first), math.ceil(last) + 1)
    days, bench = syzygy_days(zij, means, aspect.angle_deg), Bench(build_equatorium(zij))
    figure = draw(bench, moon_at(bench, zij, days)[1])
    jd = zij.jd_ut(days + figure.middle_hours / 24)
    yield from days[(figure.digits > 0) & (jd >= first_jd) & (jd < last_jd)].tolist()


def _work(
    zij: Zij, body: str, days: float, place: Place | None, steps: bool, chosen: bool
) -> Eclipse:
    bench = Bench(build_equatorium(zij), record=steps)
    if steps:
        bench.steps += _syzygy_steps(zij, body, days)
        look_up(bench, zij, "moon", days)
    longitude, moon = moon_at(bench, zij, np.asarray(days))
    sizes, jd = solar_sizes(bench, moon) if body == "sun" else None, float(zij.jd_ut(days))
    figure = solar_eclipse(bench, moon, sizes) if sizes else lunar_eclipse(bench, moon)
    figures = {
        "syzygy_jd_ut": jd,
        "digits": float(figure.digits),
        "least_distance_arcmin": float(figure.least_arcmin),
        "moon_distance_parts": float(moon.distance_parts),
        "hourly_gain_arcmin": float(moon.hourly_arcmin),
    }
    local = None
    if place:
        from tabaq.instruments.modern import build_modern  # only a place needs the saphea

        sidereal = sidereal_deg(zij.mean, np.asarray(days), place.longitude_deg - zij.meridian_deg)
        station = Station(build_modern(), np.asarray(place.latitude_deg), sidereal, longitude)
        seen = figure if body == "moon" else station.solar_eclipse(bench, moon, sizes)
        local = _local(bench, station, place, jd, body, seen)
    notes = [Phrase("plate_eclipse.zij", zij=zij.name)]
    notes += [Phrase("plate_eclipse.chosen")] * chosen
    total = bool(figure.total)
    notes += [Phrase("plate_eclipse.no_ring")] * (body == "sun" and total)
    return Eclipse(
        "equatorium",
        body,
        "total" if total else "partial",
        jd + float(figure.middle_hours) / 24,
        float(figure.digits) / 12,
        {name: jd + hours / 24 for name, hours in _contacts(figure, "U").items()},
        float(moon.latitude_arcmin) / 60,
        local,
        tuple(bench.steps),
        tuple(notes),
        figures,
    )


def _syzygy_steps(zij: Zij, body: str, days: float) -> list[Step]:
    noon, daily = math.floor(days), float(daily_gain_deg(zij, np.asarray(days)))
    meeting = Meeting(noon, 24 * (days - noon), daily * (days - noon), daily, True)
    bench = Bench(build_conjunctions(), record=True)
    time_meeting(bench, zij, _WORK[body][0], meeting)
    return bench.steps


def _contacts(figure: Figure, letter: str) -> dict[str, float]:
    """The hours of the contacts that occur."""
    whole, total = float(figure.half_hours), float(figure.total_half_hours)
    halves = enumerate((-whole, -total, total, whole), 1)
    return {f"{letter}{n}": float(figure.middle_hours) + half for n, half in halves if half}


def _local(
    bench: Bench, station: Station, place: Place, jd: float, body: str, figure: Figure
) -> Local:
    if not figure.digits > 0:
        return Local(place, None, None, None, {}, {}, False)

    def at(hours: float | None) -> float | None:
        return None if hours is None else jd + hours / 24

    middle = float(figure.middle_hours)
    contacts = _contacts(figure, "U" if body == "moon" else "C")
    hours = middle + float(figure.half_hours) * np.linspace(-1, 1, 13)
    heights = station.altitude_deg(bench, hours, body)
    rises, sets = (_through_nought(hours, sense * heights) for sense in (1, -1))
    best, digits = None, None
    if station.altitude_deg(bench, np.asarray(middle), body, told=True) > 0:
        best, digits = middle, float(figure.digits)
    elif crossings := [hour for hour in (rises, sets) if hour is not None]:
        best = min(crossings, key=lambda hour: abs(hour - middle))
        digits = float(digits_at(bench, figure, np.asarray(best - middle)))
    moments = {**contacts, "greatest": middle if best is None else best}
    altitudes = station.altitude_deg(bench, np.array([*moments.values()]), body)
    total = abs(moments["greatest"] - middle) < figure.total_half_hours
    return Local(
        place,
        "total" if total else "partial",
        None if digits is None else digits / 12,
        at(best),
        {name: jd + hour / 24 for name, hour in contacts.items()},
        dict(zip(moments, altitudes.tolist(), strict=True)),
        best is not None,
        rise_jd=at(rises),
        set_jd=at(sets),
    )


def _through_nought(hours: Floats, heights: Floats) -> float | None:
    """When heights first turn positive, by proportion between two of them."""
    for n in np.flatnonzero((heights[:-1] <= 0) & (heights[1:] > 0)):
        return float(np.interp(0, heights[n : n + 2], hours[n : n + 2]))
    return None
