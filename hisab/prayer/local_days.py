"""A timetable on the place's own clock, day by day, with what needs saying about each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import tzinfo
from functools import cache, lru_cache
from typing import Any

import numpy as np

from tabaq.hisab.days import iso_date, skipped
from tabaq.hisab.prayer.times import TIMES, Timetable
from tabaq.hisab.quoting import say_day
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_place
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.conventions import CUSTOM, HIGHLAND_HORIZON_DEG, Convention
from tabaq.sky.places.place import Place
from tabaq.sky.time.moments import format_offset, hms
from tabaq.words.phrases import Phrase, Verbatim

FAR_ZONE_HOURS = 3.25  # western China, the farthest that is meant, stays just within this
COORDINATES = Phrase("listing.latitude"), Phrase("listing.longitude")
PLACE_COLUMNS = ("name", "latitude_deg", "longitude_deg", "elevation_m", "zone")
Clock = tuple[int, int]  # seconds since the day's midnight, and minutes ahead of UT


@dataclass(frozen=True)
class Entry:
    """A line of a timetable; its times are in the order of `TIMES`."""

    jdn: int
    published: Sequence[Clock | None]
    unrounded: Sequence[Clock | None]
    day_length_hours: float
    notes: tuple[Phrase, ...]
    rubu: Mapping[str, Any] | None = None  # the quadrant's own timetable, as in JSON


@lru_cache(maxsize=64)
def kept_days(zone: tzinfo, jdns: range) -> list[int]:
    """The days of a run that a zone's calendar has."""
    return [jdn for jdn in jdns if not skipped(Place("", 0, 0, 0, zone), jdn)]


def entries(table: Timetable) -> Iterator[Entry]:
    """Each day of a timetable."""
    published, unrounded = _clocks(table, table.published()), _clocks(table, table.jd_ut)
    offsets = _offsets(table.place.zone, table.jdns[0], table.jdns[-1])
    for index, jdn in enumerate(table.jdns):
        notes = []
        for name, clock in zip(TIMES, published[index], strict=True):
            if clock is None:
                notes.append(_note("worksheet.no_prayer", name, table.reasons[name][index]))
            elif not 0 <= clock[0] < 86400:
                notes.append(_note(f"salat.{'before' if clock[0] < 0 else 'after'}_midnight", name))
        if offsets[jdn - 1] != offsets[jdn]:
            notes.append(Phrase("salat.clock_change", date=say_day(jdn)))
        length = float(table.day_length_hours[index])
        yield Entry(jdn, published[index], unrounded[index], length, tuple(notes))


@cache
def _note(key: str, name: str, reason: str = "") -> Phrase:
    return Phrase(key, prayer=Phrase(f"prayer.{name}"), reason=Phrase(f"reason.{reason}"))


@lru_cache(maxsize=64)
def _offsets(zone: tzinfo, first: int, last: int) -> dict[int, float]:
    """A zone's offset at noon on a run of days and on two either side."""
    clock = Place("", 0, 0, 0, zone)
    return {jdn: clock.offset_hours(jdn) for jdn in range(first - 2, last + 3)}


def _clocks(table: Timetable, instants: Mapping[str, Floats]) -> list[list[Clock | None]]:
    jd = np.column_stack([instants[name] for name in TIMES])
    offsets = _offsets(table.place.zone, table.jdns[0], table.jdns[-1])
    hours = np.array([offsets[jdn] for jdn in table.jdns])[:, None] + np.zeros(len(TIMES))
    for row, jdn in enumerate(table.jdns):
        if not offsets[jdn - 1] == offsets[jdn] == offsets[jdn + 1]:
            hours[row] = [0 if np.isnan(t) else table.place.offset_at(t) for t in jd[row]]
    ahead = np.rint(hours * 60).astype(int)
    since = np.nan_to_num(jd + 0.5 - np.array(table.jdns)[:, None])
    seconds = np.rint(since * 86400).astype(int) + 60 * ahead
    rows: list[list[Clock | None]] = [
        list(zip(*pair, strict=True)) for pair in zip(seconds.tolist(), ahead.tolist(), strict=True)
    ]
    for row, column in np.argwhere(np.isnan(jd)).tolist():
        rows[row][column] = None
    return rows


def label(place: Place) -> Verbatim | Phrase:
    """A place's name, or its coordinates if it has none."""
    return Verbatim(place.name) if place.name else say_place(place)


def row_name(place: Place) -> Verbatim:
    """A place's name in a table that has its coordinates too."""
    return Verbatim(place.name or "—")


def zone_notes(place: Place, jdn: int) -> list[Phrase]:
    """A warning if a place's clock is hours from its longitude."""
    gap = abs(float(wrap180(15 * place.offset_hours(jdn) - place.longitude_deg))) / 15
    if gap <= FAR_ZONE_HOURS or place.zone_assumed:
        return []
    return [Phrase("salat.far_zone", place=label(place), hours=f"{gap:.1f}")]


def say_rules(convention: Convention) -> Phrase:
    """The angles and the margin, under the name of whoever keeps them."""
    keeper: Phrase | Verbatim = Verbatim(convention.authority)
    if convention.authority == CUSTOM:
        keeper = Phrase("authority.custom")
    elif convention.authority == "Kemenag":
        keeper = Phrase("authority_name.Kemenag")
    elif convention.unverified:
        keeper = Phrase("authority.unverified", name=keeper)
    rules = {key: Reading(value, "number") for key, value in vars(convention).items()}
    rules["horizon_altitude_deg"] = Reading(round(convention.horizon_altitude_deg, 3), "number")
    return Phrase("worksheet.convention", keeper=keeper, **rules)


def say_standing(convention: Convention, with_flag: bool = True) -> list[Phrase]:
    """What is not known of an authority's rules."""
    if convention.authority == "Kemenag":
        way = Phrase("authority.ask_for", option="prayer --horizon 2") if with_flag else ""
        return [Phrase("authority.kemenag", way=way)]
    return [Phrase(f"authority.{convention.authority.lower()}")] if convention.unverified else []


def highland_notes(place: Place, rules: Convention) -> list[Phrase]:
    """A word on the horizon, if `rules_at` has lowered it for a highland town."""
    lowered = rules.sited and rules.horizon_altitude_deg == HIGHLAND_HORIZON_DEG
    return [Phrase("authority.highland", place=label(place))] if lowered else []


def say_convention(convention: Convention) -> list[Phrase]:
    """The rules that the times follow."""
    imsak, duha = (
        Reading(x, "number") for x in (convention.imsak_min, convention.duha_altitude_deg)
    )
    extras = "authority.extras" if convention.dhuhr_waits else "salat.extras"
    return [
        say_rules(convention),
        Phrase(extras, imsak=imsak, duha=duha),
        *([Phrase("salat.dip")] if convention.dip else []),
        *say_standing(convention),
    ]


def coordinates(place: Place) -> tuple[str, str]:
    """A place's latitude and longitude, for the columns under `COORDINATES`."""
    return f"{place.latitude_deg:z.4f}°", f"{place.longitude_deg:z.4f}°"


def place_cells(place: Place) -> list[object]:
    """A place in a spreadsheet, under `PLACE_COLUMNS`."""
    point = (f"{x:.6f}" for x in (place.latitude_deg, place.longitude_deg))
    return [Verbatim(place.name), *point, f"{place.elevation_m:g}", str(place.zone)]


def iso_clock(jdn: int, clock: Clock | None) -> str | None:
    """A time of a day in ISO 8601, from parts that a long timetable uses again and again."""
    if clock is None:
        return None
    days, seconds = divmod(clock[0], 86400)
    return f"{iso_date(jdn + days)}T{hms(seconds)}{_iso_offset(clock[1])}"


@cache
def _iso_offset(minutes: int) -> str:
    return format_offset(60 * minutes)
