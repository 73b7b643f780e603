"""The days that a timetable covers: one, a month or a year, civil or Hijri."""

import re
from dataclasses import dataclass, replace
from datetime import tzinfo
from functools import lru_cache

from tabaq.hisab.days import (
    FIRST_CIVIL_FIGURE,
    FIRST_YEAR,
    HIJRI_ERA,
    LAST_HIJRI_YEAR,
    LAST_YEAR,
    CivilYearError,
    date_option,
    parse_month,
)
from tabaq.hisab.months.kept import ARITHMETICAL, MABIMS, KeptCalendar, read_date, with_advice
from tabaq.hisab.quoting import say_day
from tabaq.instruments.bench.telling.sayings import say_month
from tabaq.sky.time.calendars import CalendarDate, civil_calendar, from_jdn, to_jdn
from tabaq.sky.time.month_names import month_number
from tabaq.words.errors import InputError, quoted, refusal
from tabaq.words.phrases import Phrase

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
    calendar: KeptCalendar = MABIMS

    def date(self, jdn: int) -> CalendarDate:
        """A day in the calendar that the period was given in."""
        return _kept(self.calendar, jdn) if self.hijri else _date(civil_calendar(jdn), jdn)

    def title(self, jdn: int) -> Phrase:
        """The heading of the page that a day stands on."""
        date = self.date(jdn)
        month = Phrase("salat.month", month=say_month(date.calendar, date.month), year=date.year)
        return Phrase("salat.title", period=month if len(self.jdns) > 1 else say_day(jdn))


_date = lru_cache(maxsize=1024)(from_jdn)
_kept = lru_cache(maxsize=1024)(KeptCalendar.date)


def one_day(jdn: int) -> Period:
    """A day that the ephemeris holds for."""
    if not FIRST_YEAR <= from_jdn(civil_calendar(jdn), jdn).year <= LAST_YEAR:
        raise refusal("day_range", day=date_option(jdn), first=FIRST_YEAR, last=LAST_YEAR)
    return Period(range(jdn, jdn + 1), date_option(jdn))


def day_period(text: str, zone: tzinfo, calendar: KeptCalendar = MABIMS) -> Period:
    """The day that a text such as "2026-03-20" or "1 Ramadan 1447" names."""
    moment, notes = read_date(text, zone, calendar)
    return replace(one_day(moment.jdn), notes=with_advice(notes))


def month_period(text: str, calendar: KeptCalendar = MABIMS) -> Period:
    """The days of a month such as "2026-03", "Maret 2026" or "Ramadan 1447"."""
    typed = " ".join(text[:81].casefold().replace("–", "-").split())
    if fields := next(filter(None, (re.fullmatch(form, typed) for form in _MONTH_FORMS)), None):
        name, year = fields["month"], int(fields["year"])
        month = int(name) if name.isdecimal() else month_number("gregorian", name)
        if month and month <= 12 and (year >= FIRST_CIVIL_FIGURE or not name.isdecimal()):
            return _span(text, year, month, False, calendar)
    try:
        year, month = parse_month(text)
    except CivilYearError:
        raise
    except InputError:
        raise refusal("period_month", value=quoted(text), last=LAST_HIJRI_YEAR) from None
    return _span(text, year, month, True, calendar)


def names_month(text: str) -> bool:
    """Whether a text is meant as a month, and not as a day."""
    try:
        month_period(text, KeptCalendar(ARITHMETICAL))
    except InputError as error:
        return isinstance(error, CivilYearError)
    return True


def year_period(text: str, calendar: KeptCalendar = MABIMS) -> Period:
    """The days of a year such as "2026" or "1447H"."""
    form = rf"(hijri ?: ?)?(-?\d{{1,6}}) ?(?:({HIJRI_ERA})|m)?"
    if not (fields := re.fullmatch(form, text.strip().casefold())):
        raise refusal("period_year", value=quoted(text))
    return _span(text, int(fields[2]), None, bool(fields[1] or fields[3]), calendar)


def _span(text: str, year: int, month: int | None, hijri: bool, calendar: KeptCalendar) -> Period:
    first, last = (1, LAST_HIJRI_YEAR) if hijri else (FIRST_YEAR, LAST_YEAR)
    if not first <= year <= last:
        raise refusal("period_range", value=quoted(text), first=first, last=f"{last}{' H' * hijri}")
    slug = f"{year}{'h' * hijri}" + (f"-{month:02d}" if month else "")
    if hijri:
        months = year, month or 1, 1 if month else 12
        return Period(
            calendar.days(*months), slug, True, with_advice(calendar.notes(*months)), calendar
        )
    calendar.check_unused()

    def opening(months: int) -> int:
        date = year + months // 12, months % 12 + 1
        return to_jdn("gregorian" if date > (1582, 10) else "julian", *date, 1)

    days = range(opening(month - 1), opening(month)) if month else range(opening(0), opening(12))
    julian = civil_calendar(days[0]) == "julian"
    return Period(days, slug, False, (Phrase("salat.julian", option="--year 1447H"),) * julian)
