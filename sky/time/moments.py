"""An instant, with the calendar and clock in which to tell it, and time zones."""

import math
import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import cache

from tabaq.sky.time.calendars import CALENDARS, civil_calendar, from_jdn, to_jdn
from tabaq.words.errors import quoted, refusal

MIN_JD = to_jdn("julian", -4000, 1, 1) - 0.5
MAX_JD = to_jdn("gregorian", 9999, 12, 31) + 0.5
MAX_OFFSET_HOURS = 14

_NAMED_HOURS = {"z": 0, "ut": 0, "utc": 0, "gmt": 0, "wib": 7, "wita": 8, "wit": 9}


@dataclass(frozen=True)
class Moment:
    """An instant in Universal Time, and how it was given."""

    jd_ut: float
    jdn: int  # the civil day as typed, which may differ from the day at Greenwich
    calendar: str
    has_time: bool
    offset_hours: float

    def describe(self) -> str:
        """The date, calendar and time scale that were understood."""
        calendars = dict.fromkeys((self.calendar, civil_calendar(self.jdn)))
        day = " = ".join(f"{from_jdn(c, self.jdn)} ({CALENDARS[c].title})" for c in calendars)
        offset = format_offset(round(self.offset_hours * 3600)) if self.offset_hours else ""
        return f"{day}, {self.clock()} UT{offset}" + ("" if self.has_time else " (noon assumed)")

    def clock(self) -> str:
        """The time of day, without its seconds if they are nought."""
        seconds = round((self.jd_ut + 0.5 - self.jdn) * 86400 + self.offset_hours * 3600)
        return hms(min(max(seconds, 0), 86399)).removesuffix(":00")

    def iso(self) -> str:
        """The instant in ISO 8601, whose calendar is always the Gregorian."""
        return iso_time(self.jd_ut, self.offset_hours)


@cache  # a year of timetables repeats the same minutes
def hms(seconds: int) -> str:
    """Seconds as hours, minutes and seconds, such as 04:05:00."""
    return f"{seconds // 3600:02d}:{seconds // 60 % 60:02d}:{seconds % 60:02d}"


def format_offset(seconds: int) -> str:
    """A clock's lead over UT, such as +07:00."""
    return ("-" if seconds < 0 else "+") + hms(abs(seconds)).removesuffix(":00")


def _local(jd_ut: float, offset_s: float) -> tuple[int, int]:
    """The civil day and the second of that day, rounded together."""
    return divmod(round((float(jd_ut) + 0.5) * 86400 + offset_s), 86400)


def moment_at(jd_ut: float, offset_hours: float = 0.0) -> Moment:
    """The moment of a Julian date, told on a clock `offset_hours` ahead of UT."""
    if not MIN_JD <= jd_ut + offset_hours / 24 < MAX_JD:
        raise refusal("jd_out_of_range", value=jd_ut, low=MIN_JD, high=MAX_JD)
    jdn, _ = _local(jd_ut, offset_hours * 3600)
    return Moment(float(jd_ut), jdn, civil_calendar(jdn), True, offset_hours)


def iso_time(jd_ut: float, offset_hours: float = 0.0) -> str:
    """A Julian date in ISO 8601 to the second, with its offset, proleptic Gregorian."""
    if not math.isfinite(jd_ut + offset_hours):
        raise refusal("jd_not_a_time", value=jd_ut)
    offset_s = 60 * round(offset_hours * 60)  # ISO offsets have no seconds
    jdn, seconds = _local(jd_ut, offset_s)
    date = from_jdn("gregorian", jdn)
    year = f"{date.year:04d}" if 0 <= date.year <= 9999 else f"{date.year:+05d}"
    return f"{year}-{date.month:02d}-{date.day:02d}T{hms(seconds)}{format_offset(offset_s)}"


def hours_ahead(local: datetime) -> float:
    """The hours by which a time's clock is ahead of UT."""
    return (local.utcoffset() or timedelta()) / timedelta(hours=1)


def parse_zone(text: str) -> tzinfo:
    """The time zone that `text` names: Asia/Jakarta, WIB, UTC, +07:00 or 7."""
    typed = text.strip().replace("−", "-").replace("–", "-")
    key = typed.casefold()
    if key in _NAMED_HOURS:
        hours = _NAMED_HOURS[key]
        return timezone(timedelta(hours=hours), key.upper()) if hours else UTC
    pattern = r"(?:utc?|gmt)? ?([-+]?)(\d\d?)(?::?([0-5]\d)|[.,](0|00|5|50|25|75))?"
    if fixed := re.fullmatch(pattern, key):
        size = timedelta(hours=float(f"{fixed[2]}.{fixed[4] or 0}"), minutes=int(fixed[3] or 0))
        if size <= timedelta(hours=MAX_OFFSET_HOURS):
            return timezone(-size if fixed[1] == "-" else size)
    elif re.fullmatch(r"[A-Za-z][\w/+ -]{1,40}", typed):
        from tabaq.sky.time.zones import load_zone, zone_names

        if name := zone_names().get(key.replace(" ", "_")):
            return load_zone(name)
    raise refusal("unknown_zone", value=quoted(text), hours=MAX_OFFSET_HOURS)
