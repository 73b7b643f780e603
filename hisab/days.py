"""Local civil days, and the one on which a Hijri month's crescent is sought."""

import math
import re
from collections.abc import Callable, Iterable
from datetime import date, datetime, timedelta, timezone
from functools import lru_cache
from typing import Any, overload

from tabaq.sky.argument_types import each, of_type, whole_number
from tabaq.sky.arguments import Dates, PlaceLike, Places, as_day, each_place
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import civil_calendar, from_jdn, to_jdn
from tabaq.sky.time.moments import iso_time
from tabaq.sky.time.month_names import month_number
from tabaq.words.errors import InputError, Message, quoted, refusal

# A whole year inside the ephemeris, so that a search for a conjunction never leaves it.
FIRST_YEAR, LAST_YEAR = -749, 2999
LAST_HIJRI_YEAR = 2450
FIRST_CIVIL_FIGURE = 1583  # a year from here on is civil, unless it is marked as Hijri
_BEFORE_YEAR_1 = 1721425
DayReader = Callable[[object, Place], int]

HIJRI_ERA = r"(?:(?:a\.?)?h\.?|hijri(?:y?ah|yyah)?|هـ?)"
_YEAR, _ERA = r"(?P<year>\d{1,6})", rf"(?: ?{HIJRI_ERA})?"
_FORMS = (
    rf"{_YEAR}[-/. ](?P<month>\d\d?){_ERA}",
    rf"(?P<month>\d\d?)[-/. ](?P<year>\d{{3,4}}){_ERA}",
    rf"(?P<month>[^\d,:]+?(?: [12])?),?[ -]{_YEAR}{_ERA}",
)


class CivilYearError(InputError):
    """A Hijri month or year was given with what looks like a civil year."""


def check_hijri_year(text: str, year: int, month: int | None = None, day: str = "") -> None:
    """Refuse a typed Hijri year that is out of range, and ask about one that looks civil."""
    marked = re.search(rf"^\s*hijri|\d\s*{HIJRI_ERA}(?!\w)", text.casefold())
    if FIRST_CIVIL_FIGURE <= year <= LAST_YEAR and not marked:
        first, last = (from_jdn("hijri", to_jdn("gregorian", year, *d)) for d in ((1, 1), (12, 31)))
        meant = [str(number) for number in range(first.year, last.year + 1)]
        if month and re.search(r"[^\W\d]", text):
            name = from_jdn("hijri", to_jdn("hijri", 1, month, 1)).month_name
            span = (first.year, first.month), (last.year, last.month)
            meant = [f"'{day}{name} {y}'" for y in meant if span[0] <= (int(y), month) <= span[1]]
        elif month:
            opened = month_opened(to_jdn("gregorian", year, month, 15)) or (1, 1)
            meant = [f"'{from_jdn('hijri', to_jdn('hijri', *opened, 1)).month_name} {opened[0]}'"]
        raise CivilYearError(
            Message("civil_year", value=quoted(text), year=year, meant=" / ".join(meant))
        )
    if not 1 <= year <= LAST_HIJRI_YEAR:
        raise refusal("hijri_year_range", value=quoted(text), last=LAST_HIJRI_YEAR)


def parse_month(text: str) -> tuple[int, int]:
    """The Hijri year and month that `text` names, such as "Ramadan 1447" or "1447-9"."""
    typed = re.sub(r"^hijri ?: ?", "", " ".join(text.casefold().replace("–", "-").split()))
    fields = next(filter(None, (re.fullmatch(form, typed[:80]) for form in _FORMS)), None)
    if fields and len(typed) <= 80:
        name, year = fields["month"], int(fields["year"])
        month = int(name) if name.isdecimal() else month_number("hijri", name)
        if month and month <= 12:
            check_hijri_year(text, year, month)
            return year, month
    raise refusal("hijri_month", value=quoted(text))


@overload
def month_evening(
    place: PlaceLike, year: int | str, month: int | None = None, method: str = "precise"
) -> int: ...
@overload
def month_evening(
    place: Places,
    year: int | str | Iterable[int | str],
    month: int | Iterable[int] | None = None,
    method: str = "precise",
) -> Any: ...
def month_evening(
    place: Places,
    year: int | str | Iterable[int | str],
    month: int | Iterable[int] | None = None,
    method: str = "precise",
) -> Any:
    """The Julian day number of the local civil day of the conjunction that opens a Hijri month.

    Give a year and a month, or text such as "Syawal 1447" in place of both. The equatorium as
    published finds no conjunction, and has its own rule for the day. Sullam takes the first sunset
    after its own conjunction.
    """
    of_type(str, "a method", method, "a name such as 'precise'")
    years, months = each(year, lambda one: one), each(month, lambda one: one)

    def evening(site: Place, named: object, number: object) -> int:
        if number is None:
            text = of_type(str, "a Hijri month", named, "'Syawal 1447', or a year and a month")
            return _evening(site, *parse_month(text), method)
        in_year = whole_number("a Hijri year", named, "a number such as 1447")
        return _evening(site, in_year, whole_number("a month", number, "1 to 12"), method)

    return each_place(
        place, lambda site: each(years, lambda y: each(months, lambda m: evening(site, y, m)))
    )


def as_evening(
    when: object, place: Place, method: str = "precise", day_of: DayReader = as_day
) -> int:
    """The local day that a date means, or that on which a Hijri month's crescent is sought."""
    month = None
    # Figures such as 2026-03 are far more likely a civil date cut short than a Hijri month.
    if isinstance(when, str) and not re.fullmatch(
        r"\s*(\d\d?\W)?(1[6-9]|2\d)\d\d(\W\d\d?)?\s*", when
    ):
        try:
            month = parse_month(when)
        except CivilYearError:
            raise
        except InputError:
            month = None
    return _evening(place, *month, method) if month else day_of(when, place)


def each_day(
    places: Places,
    dates: Dates,
    answer: Callable[[Place, int], object],
    day_of: DayReader = as_day,
) -> Any:
    """The answer for a place and a local day, or lists of answers: by place, and then by day."""
    given = each(dates, lambda one: one)  # a generator would serve only the first place
    return each_place(places, lambda site: each(given, lambda one: answer(site, day_of(one, site))))


def _evening(place: Place, year: int, month: int, method: str) -> int:
    from tabaq.hisab.sullam import sums
    from tabaq.sky.modern.phases import syzygy_near
    from tabaq.sky.zijes.series import book_evening

    if method.strip().casefold() == "equatorium-2023":
        return book_evening(year, month)
    if (name := method.strip().casefold()) in sums.ADDED_HOURS:
        return sums.at_place(name, place, sums.lunation_of(year, month)).jdn
    return local_day(place, float(syzygy_near(to_jdn("hijri", year, month, 1) - 1)))


def month_opened(conjunction_jd: float) -> tuple[int, int] | None:
    """The Hijri year and month that a conjunction opens; None before the era."""
    middle = round(conjunction_jd) + 15
    if middle < to_jdn("hijri", 1, 1, 1):
        return None
    date = from_jdn("hijri", middle)
    return date.year, date.month


def noon_jd(place: Place, jdn: int) -> float:
    """The instant at which the place's clock shows noon on a civil day."""
    return jdn - place.offset_hours(jdn) / 24


def local_time(place: Place, jd_ut: float) -> tuple[int, int]:
    """The civil day and the second of that day on the place's clock."""
    # To the minute, as in ISO 8601, so that text and JSON agree before the days of time zones.
    ahead_s = 60 * round(place.offset_at(jd_ut) * 60)
    return divmod(math.floor((jd_ut + 0.5) * 86400 + ahead_s + 0.5), 86400)


def local_day(place: Place, jd_ut: float) -> int:
    """The civil day that the place keeps at an instant."""
    return local_time(place, jd_ut)[0]


def civil_date(jdn: int) -> date:
    """A day as Python holds it, which is Gregorian even before 1582."""
    if jdn <= _BEFORE_YEAR_1:
        raise refusal("before_datetime", day=date_option(jdn))
    return date.fromordinal(jdn - _BEFORE_YEAR_1)


@overload
def local_datetime(place: Place, jd_ut: float) -> datetime: ...
@overload
def local_datetime(place: Place, jd_ut: None) -> None: ...
def local_datetime(place: Place, jd_ut: float | None) -> datetime | None:
    """An instant on the place's clock, to the second, or None if there is none."""
    if jd_ut is None:
        return None
    jdn, seconds = local_time(place, jd_ut)
    ahead = timedelta(minutes=round(place.offset_at(jd_ut) * 60))
    day = civil_date(jdn)
    time = datetime(day.year, day.month, day.day, tzinfo=timezone(ahead))
    time += timedelta(seconds=seconds)
    # Before standard time a zone's offset has seconds, which the rest of Tabaq rounds away.
    zoned = time.astimezone(place.zone) if day.year > 1 else time
    return zoned if zoned.utcoffset() == ahead else time


def marked_gregorian(iso: str | None, jd: float) -> str:
    """An ISO date or time, with a warning if the calendar of its day was the Julian."""
    return f"{iso} (Gregorian)" if civil_calendar(round(jd)) == "julian" else f"{iso}"


def short_name(place: Place) -> str:
    """A town's name without its province, or else the coordinates."""
    return place.name.partition(",")[0] or f"({place.latitude_deg:g}, {place.longitude_deg:g})"


def date_option(jdn: int) -> str:
    """A day as it is typed after --date."""
    date = from_jdn(civil_calendar(jdn), jdn)
    return f"{'-' * (date.year < 0)}{abs(date.year):04d}-{date.month:02d}-{date.day:02d}"


@lru_cache(maxsize=2048)
def iso_date(jdn: int) -> str:
    """A day in ISO 8601."""
    return iso_time(jdn).partition("T")[0]


def iso_local(place: Place, jd_ut: float | None) -> str | None:
    """An instant in ISO 8601 on the place's clock, or None if there is none."""
    return None if jd_ut is None else iso_time(jd_ut, place.offset_at(jd_ut))


def skipped(place: Place, jdn: int) -> bool:
    """Whether the place left a day out when it crossed the date line."""
    return local_day(place, noon_jd(place, jdn)) != jdn


def check_day(place: Place, jdn: int) -> None:
    """Refuse a day that the ephemeris or the place does not have."""
    if not to_jdn("julian", FIRST_YEAR, 1, 1) <= jdn <= to_jdn("gregorian", LAST_YEAR, 12, 31):
        raise refusal("evening_range", day=date_option(jdn), first=FIRST_YEAR, last=LAST_YEAR)
    if skipped(place, jdn):
        raise refusal(
            "day_skipped", zone=place.zone, day=date_option(jdn), next=date_option(jdn + 1)
        )
