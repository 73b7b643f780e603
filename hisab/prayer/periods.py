"""The days that a timetable covers: one, a month or a year, civil or Hijri."""

import re
from dataclasses import dataclass
from functools import lru_cache

from tabaq.hisab.days import FIRST_YEAR, LAST_HIJRI_YEAR, LAST_YEAR, date_option, parse_month
from tabaq.hisab.quoting import say_day
from tabaq.instruments.bench.sayings import say_month
from tabaq.sky.time.calendars import CalendarDate, civil_calendar, from_jdn, to_jdn
from tabaq.sky.time.month_names import month_number
from tabaq.words.errors import InputError, quoted
from tabaq.words.phrases import Phrase

_FIRST_CIVIL_FIGURE = 1583  # below this, a month in figures is Hijri, as for the crescent
_MONTH_FORMS = (
    r"(?P<year>\d{4})[-/. ](?P<month>\d\d?)",
    r"(?P<month>\d\d?)[-/. ](?P<year>\d{4})",
    r"(?P<month>[a-z]+)[.,]?[ -](?P<year>\d{3,4})",
)


@dataclass(frozen=True)
class Period:
    """A run of days."""

    jdns: range
    slug: str  # for a file's name
    hijri: bool = False
    notes: tuple[Phrase, ...] = ()

    def date(self, jdn: int) -> CalendarDate:
        """A day in the calendar that the period was given in."""
        return _date("hijri" if self.hijri else civil_calendar(jdn), jdn)

    def title(self, jdn: int) -> Phrase:
        """The heading of the page that a day stands on."""
        date = self.date(jdn)
        month = Phrase("salat.month", month=say_month(date.calendar, date.month), year=date.year)
        return Phrase("salat.title", period=month if len(self.jdns) > 1 else say_day(jdn))


_date = lru_cache(maxsize=1024)(from_jdn)


def one_day(jdn: int) -> Period:
    """A day that the ephemeris holds for."""
    if not FIRST_YEAR <= from_jdn(civil_calendar(jdn), jdn).year <= LAST_YEAR:
        raise InputError(
            f"The day {date_option(jdn)} is outside the years {FIRST_YEAR} to {LAST_YEAR}. "
            "Give one such as --date 2026-03-20."
        )
    return Period(range(jdn, jdn + 1), date_option(jdn))


def month_period(text: str) -> Period:
    """The days of a month such as "2026-03", "Maret 2026" or "Ramadan 1447"."""
    typed = " ".join(text[:81].casefold().replace("–", "-").split())
    if fields := next(filter(None, (re.fullmatch(form, typed) for form in _MONTH_FORMS)), None):
        name, year = fields["month"], int(fields["year"])
        month = int(name) if name.isdecimal() else month_number("gregorian", name)
        if month and month <= 12 and (year >= _FIRST_CIVIL_FIGURE or not name.isdecimal()):
            return _span(text, year, month, hijri=False)
    try:
        year, month = parse_month(text)
    except InputError:
        raise InputError(
            f"Cannot read the month {quoted(text)}. Write it like 2026-03, 'March 2026' or "
            f"'Ramadan 1447' (up to {LAST_HIJRI_YEAR} H)."
        ) from None
    return _span(text, year, month, hijri=True)


def year_period(text: str) -> Period:
    """The days of a year such as "2026" or "1447H"."""
    form = r"(hijri ?: ?)?(-?\d{1,6}) ?(?:(a?\.?h\.?)|m)?"
    if not (fields := re.fullmatch(form, text.strip().casefold())):
        raise InputError(f"Cannot read the year {quoted(text)}. Write it like 2026 or 1447H.")
    return _span(text, int(fields[2]), None, hijri=bool(fields[1] or fields[3]))


def _span(text: str, year: int, month: int | None, hijri: bool) -> Period:
    first, last = (1, LAST_HIJRI_YEAR) if hijri else (FIRST_YEAR, LAST_YEAR)
    if not first <= year <= last:
        raise InputError(
            f"The year of {quoted(text)} must lie between {first} and {last}{' H' * hijri}. "
            "Write one like 2026 or 1447H."
        )

    def opening(months: int) -> int:
        date = year + months // 12, months % 12 + 1
        civil = "gregorian" if date > (1582, 10) else "julian"
        return to_jdn("hijri" if hijri else civil, *date, 1)

    days = range(opening(month - 1), opening(month)) if month else range(opening(0), opening(12))
    notes = [Phrase("salat.arithmetical")] if hijri else []
    if not hijri and civil_calendar(days[0]) == "julian":
        notes.append(Phrase("salat.julian", option="--year 1447H"))
    slug = f"{year}{'h' * hijri}" + (f"-{month:02d}" if month else "")
    return Period(days, slug, hijri, tuple(notes))
