"""What a Python caller may give for a date, a place or a zij: one, or many."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from datetime import UTC, date, datetime, tzinfo
from numbers import Integral, Real
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from tabaq.sky.angles import Floats
from tabaq.sky.argument_types import each, is_many, is_number, of_type, wrong_type
from tabaq.sky.places.coordinates import parse_point
from tabaq.sky.places.place import (
    Place,
    check_elevation,
    find_place,
    is_point,
    parse_place,
)
from tabaq.sky.time.dates import parse_date
from tabaq.sky.time.moments import MAX_JD, MIN_JD, Moment, moment_at, parse_zone
from tabaq.sky.zijes.zij import Zij
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.errors import InputError

DateLike = str | date | np.datetime64 | Moment | float
PlaceLike = str | Place | tuple[float, float] | tuple[float, float, float]
ZijLike = str | PathLike[str] | Zij
Dates = DateLike | Iterable[DateLike]
Places = PlaceLike | Iterable[PlaceLike]


def each_place(places: Any, answer: Callable[[Place], object]) -> Any:
    """The answer for one place, or a list of answers for many."""
    if is_many(places) and not _is_point(places):
        return [each_place(place, answer) for place in places]
    return answer(as_place(places))


def _is_point(value: Any) -> bool:
    listed = isinstance(value, tuple | list | np.ndarray) and is_many(value)
    return listed and len(value) in (2, 3) and all(map(is_number, value))


def as_place(
    place: PlaceLike, *, elevation_m: float | None = None, zone: str | tzinfo | None = None
) -> Place:
    """The place that a name, a (latitude, longitude) or a (latitude, longitude, metres) means.

    A town is at sea level unless `elevation_m` is given. Coordinates take the nearest town's time
    zone unless `zone`, such as "WIB" or "Asia/Jakarta", is given.
    """
    given: Any = place
    if isinstance(given, str) and is_point(given):
        given = parse_point(given)
    if isinstance(given, Place):
        found = given
    elif isinstance(given, str):
        found = find_place(given)
    elif _is_point(given):
        lat, lon = (f"{float(angle):.12f}" for angle in given[:2])
        found = parse_place(None, lat, lon, float(given[2]) if len(given) == 3 else 0)
    else:
        raise wrong_type("a place", place, "a name such as 'Semarang', or (-6.98, 110.4)")
    if elevation_m is not None:
        if not is_number(elevation_m):
            raise wrong_type("an elevation", elevation_m, "metres, such as 95")
        found = replace(found, elevation_m=check_elevation(float(elevation_m)))
    if zone is not None:
        clock = parse_zone(zone) if isinstance(zone, str) else zone
        if not isinstance(clock, tzinfo):
            raise wrong_type("a time zone", clock, "a name such as 'WIB'")
        found = replace(found, zone=clock, zone_assumed=None)
    return found


def as_moment(when: object, zone: tzinfo = UTC) -> Moment:
    """The moment that one date means; without a zone of its own it is on the clock of `zone`."""
    value = when[()] if isinstance(when, np.ndarray) and not when.ndim else when
    if isinstance(value, np.datetime64) and not np.isnat(value):
        return parse_date(f"gregorian:{_numpy_text(value)}", zone)
    if isinstance(value, Moment):
        return value
    if isinstance(value, str):
        return parse_date(value, zone)
    if isinstance(value, datetime) and (offset := value.utcoffset()) is not None:
        return moment_at(2440587.5 + value.timestamp() / 86400, offset.total_seconds() / 3600)
    if isinstance(value, date):
        return parse_date(f"gregorian:{value.isoformat()}", zone)
    if isinstance(value, Real) and is_number(value):
        if not MIN_JD <= float(value) < MAX_JD:
            raise InputError(
                f"A number is taken for a Julian date, and {value} is outside the years -4000 to "
                "9999. Give one such as 2461120, or text such as '2026-03-20'."
            )
        return moment_at(float(value))
    raise wrong_type("a date", when, "text such as '2026-03-20', a datetime or a Julian date")


def _numpy_text(value: np.datetime64) -> str:
    whole_days = np.datetime_data(value.dtype)[0] in "YMWD"
    return str(np.datetime_as_string(value, "D" if whole_days else "us"))


def as_day(when: object, place: Place) -> int:
    """The number of the civil day that a date means at a place; an instant falls in its own day."""
    moment = as_moment(when, place.zone)
    if isinstance(when, Integral) or not moment.has_time:
        return moment.jdn
    return moment_at(moment.jd_ut, place.offset_at(moment.jd_ut)).jdn


def julian_date(date: Dates) -> Any:
    """The Julian date in UT of one date, or an array of them for many.

    A date with no time means noon, and one with no zone is in UT.
    """
    if isinstance(date, np.ndarray) and date.dtype.kind in "fiu" and date.ndim:
        days: Floats = date.astype(float)
        for outside in days[~((days >= MIN_JD) & (days < MAX_JD))][:1]:
            as_moment(outside)  # raises
        return days
    found = each(date, lambda one: as_moment(one).jd_ut)
    try:
        return np.array(found, float) if isinstance(found, list) else found
    except ValueError:
        raise InputError("The lists of dates differ in length. Give one flat list.") from None


def as_zij(zij: object) -> Zij:
    """The zij that a name or a file's path means."""
    if isinstance(zij, str | PathLike):
        return load_zij(zij if isinstance(zij, str) else Path(zij))
    return of_type(Zij, "a zij", zij, "a name such as 'kashi', or a file's path")
