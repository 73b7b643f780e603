"""Calendars, each defined by its month lengths and the day on which a year begins.

Days are counted by the Julian day number (JDN), the Julian date at that day's noon. Years are
astronomical: year 0 is 1 BC.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from tabaq.sky.time import javanese
from tabaq.words.errors import Message, Named, choose, refusal

GREGORIAN_START_JDN = 2299161  # 15 October 1582
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


@dataclass(frozen=True)
class Calendar:
    """The rules of one arithmetical calendar."""

    title: str
    month_names: tuple[str, ...]
    month_days: tuple[int, ...]  # in a common year
    leap_month: int  # takes whatever days a year has beyond the common length
    new_year_jdn: Callable[[int], int]
    before_christ: bool = False  # years below 1 are shown as BC
    months_of: str | None = None  # the calendar whose month names it shares
    first_year: int | None = None  # if it is not to be counted back before its introduction


def _names(text: str) -> tuple[str, ...]:
    return tuple(name.replace("_", " ") for name in text.split())


_ROMAN_NAMES = _names(
    "January February March April May June July August September October November December"
)
_ROMAN_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_EGYPTIAN_DAYS = (30,) * 12 + (5,)

_HIJRI_NAMES = _names(
    "Muharram Safar Rabi_al-Awwal Rabi_al-Thani Jumada_al-Ula Jumada_al-Akhira Rajab "
    "Shaban Ramadan Shawwal Dhu_al-Qada Dhu_al-Hijja"
)


def _urfi(title: str, epoch_jdn: int, leap_year: int) -> Calendar:
    """Leap years are 2, 5, 7, 10, 13, 18, 21, 24, 26 and 29 of 30, and either 15 or 16."""
    shift = {16: 3, 15: 4}[leap_year]
    return Calendar(
        f"arithmetical Hijri{title}",
        _HIJRI_NAMES,
        (30, 29) * 6,
        leap_month=12,
        new_year_jdn=lambda year: epoch_jdn + 354 * (year - 1) + (11 * year + shift) // 30,
        months_of="hijri" if title else None,
    )


CALENDARS: Mapping[str, Calendar] = {
    "julian": Calendar(
        "Julian",
        _ROMAN_NAMES,
        _ROMAN_DAYS,
        leap_month=2,
        new_year_jdn=lambda year: 1721424 + 1461 * (year - 1) // 4,
        before_christ=True,
        months_of="gregorian",
    ),
    "gregorian": Calendar(
        "Gregorian",
        _ROMAN_NAMES,
        _ROMAN_DAYS,
        leap_month=2,
        new_year_jdn=lambda year: (
            1721426 + 1461 * (year - 1) // 4 - (year - 1) // 100 + (year - 1) // 400
        ),
        before_christ=True,
    ),
    # From 16 June 632 (Julian), with the five extra days at the year's end.
    "yazdegerd": Calendar(
        "Yazdegerd",
        _names(
            "Farvardin Ordibehesht Khordad Tir Mordad Shahrivar Mehr Aban Azar Dey Bahman "
            "Esfand Andargah"
        ),
        _EGYPTIAN_DAYS,
        leap_month=13,
        new_year_jdn=lambda year: 1952063 + 365 * (year - 1),
    ),
    # From 26 February 747 BC (Julian), the epoch of the Almagest.
    "nabonassar": Calendar(
        "Nabonassar",
        _names(
            "Thoth Phaophi Athyr Choiak Tybi Mechir Phamenoth Pharmouthi Pachon Payni Epiphi "
            "Mesore Epagomenae"
        ),
        _EGYPTIAN_DAYS,
        leap_month=13,
        new_year_jdn=lambda year: 1448638 + 365 * (year - 1),
    ),
    # From Friday 16 July 622 (Julian), by sighting, or from the Thursday, by reckoning.
    "hijri": _urfi("", 1948440, 16),
    "hijri-15": _urfi(", leap year 15", 1948440, 15),
    "hijri-thursday": _urfi(", Thursday epoch", 1948439, 16),
    "hijri-thursday-15": _urfi(", Thursday epoch, leap year 15", 1948439, 15),
    "javanese": Calendar(
        "Javanese",
        _names(
            "Suro Sapar Mulud Bakdo_Mulud Jumadil_Awal Jumadil_Akhir Rejeb Ruwah Poso Sawal "
            "Dulkongidah Besar"
        ),
        (30, 29) * 6,
        leap_month=12,
        new_year_jdn=javanese.new_year_jdn,
        first_year=javanese.FIRST_YEAR,
    ),
}


@dataclass(frozen=True)
class CalendarDate:
    """A day in a named calendar."""

    calendar: str
    year: int
    month: int
    day: int

    @property
    def month_name(self) -> str:
        """The month's name in English transliteration."""
        return _rules(self.calendar).month_names[self.month - 1]

    def __str__(self) -> str:
        return f"{self.day} {self.month_name} {_year_text(self.calendar, self.year)}"


def _rules(calendar: str) -> Calendar:
    return (
        CALENDARS.get(calendar) or CALENDARS[choose(Message("what_calendar"), calendar, CALENDARS)]
    )


def month_key(calendar: str, month: int) -> str:
    """A month's key in the language files; a year's five extra days count as its thirteenth."""
    if month == 13:
        return f"date.{calendar}_13"
    return f"{_rules(calendar).months_of or calendar}.{month}"


def _year_text(calendar: str, year: int) -> str:
    return f"{1 - year} BC" if year < 1 and _rules(calendar).before_christ else str(year)


def month_lengths(calendar: str, year: int) -> list[int]:
    """The days in each month of a year."""
    rules = _rules(calendar)
    days = list(rules.month_days)
    year_days = rules.new_year_jdn(year + 1) - rules.new_year_jdn(year)
    days[rules.leap_month - 1] += year_days - sum(days)
    return days


def to_jdn(calendar: str, year: int, month: int, day: int) -> int:
    """The Julian day number of a date, which must exist."""
    rules, days = _rules(calendar), month_lengths(calendar, year)
    named = Named(f"calendar.{calendar.strip().casefold()}")
    if rules.first_year and year < rules.first_year:
        raise refusal("calendar_year", calendar=named, year=year, first=rules.first_year)
    if not 1 <= month <= len(days):
        raise refusal("calendar_month", calendar=named, month=month, last=len(days))
    if not 1 <= day <= days[month - 1]:
        raise refusal(
            "calendar_day",
            calendar=named,
            day=day,
            last=days[month - 1],
            month=Named(month_key(calendar, month)),
            year=_year_text(calendar, year),
        )
    return rules.new_year_jdn(year) + sum(days[: month - 1]) + day - 1


def from_jdn(calendar: str, jdn: int) -> CalendarDate:
    """The date of a Julian day number."""
    new_year = _rules(calendar).new_year_jdn
    year = 1 + int((jdn - new_year(1)) * 1200 // (new_year(1201) - new_year(1)))
    while new_year(year) > jdn:
        year -= 1
    while new_year(year + 1) <= jdn:
        year += 1
    month, day = 1, int(jdn) - new_year(year) + 1
    for length in month_lengths(calendar, year):
        if day <= length:
            break
        month, day = month + 1, day - length
    return CalendarDate(calendar, year, month, day)


def civil_calendar(jdn: int) -> str:
    """The calendar of a plain date: Julian until 4 October 1582, then Gregorian."""
    return "gregorian" if jdn >= GREGORIAN_START_JDN else "julian"


def new_year_jdn(year: int) -> int:
    """1 January of a civil year."""
    return to_jdn("gregorian" if year > 1582 else "julian", year, 1, 1)


def weekday(jdn: int) -> str:
    """The English name of the day of the week."""
    return WEEKDAYS[jdn % 7]
