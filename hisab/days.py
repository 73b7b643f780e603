"""Local civil days, and the one on which a Hijri month's crescent is sought."""

import math
import re
from functools import lru_cache

from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import civil_calendar, from_jdn, to_jdn
from tabaq.sky.time.moments import iso_time
from tabaq.sky.time.month_names import month_number
from tabaq.words.errors import InputError, quoted

# A whole year inside the ephemeris, so that a search for a conjunction never leaves it.
FIRST_YEAR, LAST_YEAR = -749, 2999
LAST_HIJRI_YEAR = 2450

_YEAR, _ERA = r"(?P<year>\d{1,6})", r"(?: ?(?:a\.?)?h\.?)?"
_FORMS = (
    rf"{_YEAR}[-/. ](?P<month>\d\d?){_ERA}",
    rf"(?P<month>\d\d?)[-/. ](?P<year>\d{{3,4}}){_ERA}",
    rf"(?P<month>[^\d,:]+?(?: [12])?),?[ -]{_YEAR}{_ERA}",
)


def parse_month(text: str) -> tuple[int, int]:
    """The Hijri year and month that `text` names, such as "Ramadan 1447" or "1447-9"."""
    typed = re.sub(r"^hijri ?: ?", "", " ".join(text.casefold().replace("–", "-").split()))
    fields = next(filter(None, (re.fullmatch(form, typed[:80]) for form in _FORMS)), None)
    if fields and len(typed) <= 80:
        name, year = fields["month"], int(fields["year"])
        month = int(name) if name.isdecimal() else month_number("hijri", name)
        if month and month <= 12:
            if not 1 <= year <= LAST_HIJRI_YEAR:
                raise InputError(
                    f"The year of {quoted(text)} must lie between 1 and {LAST_HIJRI_YEAR} H. "
                    "Write it like 'Ramadan 1447'."
                )
            return year, month
    raise InputError(
        f"Cannot read the Hijri month {quoted(text)}. Write it like 'Ramadan 1447' or 1447-9, "
        "or name an evening with --date 2026-02-17."
    )


def month_evening(place: Place, year: int, month: int, method: str = "precise") -> int:
    """The local civil day of the conjunction that opens a Hijri month.

    The equatorium as published finds no conjunction, and has its own rule for the day.
    """
    from tabaq.sky.modern.phases import syzygy_near
    from tabaq.sky.zijes.series import book_evening

    if method.strip().casefold() == "equatorium-2023":
        return book_evening(year, month)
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
        raise InputError(
            f"The evening {date_option(jdn)} is outside the years {FIRST_YEAR} to {LAST_YEAR}. "
            "Give one such as --date 2026-02-17."
        )
    if skipped(place, jdn):
        raise InputError(
            f"The calendar of {place.zone} skipped {date_option(jdn)}. "
            f"Give --date {date_option(jdn + 1)}."
        )
