"""The one date parser, for the command line and for files."""

import math
import re
from collections.abc import Callable
from datetime import UTC, datetime, timedelta, tzinfo

from tabaq.sky.time.calendars import CALENDARS, GREGORIAN_START_JDN, civil_calendar, to_jdn
from tabaq.sky.time.date_spellings import plain_date, split_weekday
from tabaq.sky.time.moments import (
    MAX_JD,
    MIN_JD,
    Moment,
    hours_ahead,
    iso_time,
    moment_at,
    parse_zone,
)
from tabaq.sky.time.month_names import month_number
from tabaq.words.errors import InputError, Message, Named, choose, quoted, refusal

__all__ = ["MAX_JD", "MIN_JD", "Moment", "iso_time", "moment_at", "parse_date", "parse_zone"]

MAX_TEXT_LENGTH = 120
_FORMS_SAID = Message(
    "either",
    some="2006-09-22, 2006-09-22T17:30+07:00, 22 September 2006, 1 Ramadan 1447",
    last="jd:2454001",
)
# The day number of a Hijri year, month and day.
HijriDays = Callable[[int, int, int], int]

_BEFORE_CHRIST = ("bce", "bc", "sm")
_HIJRI_ERA = ("ah", "h")
_YEAR = r"(?P<year>[-+]?\d+)"
_MONTH = r"(?P<month>[^\d,:]+?)"
_DAY = r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_END = r"(?: ?(?P<era>b\.?c\.?e|b\.?c|sm|a\.?d|ce|m|ah|h)\b\.?)?(?P<rest>(?:[ ,tz+].*)?)"
_NUMERIC = rf"{_YEAR}[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?){_END}"
_FORMS = (_NUMERIC, rf"{_DAY}[ -]{_MONTH},?[ -]{_YEAR}{_END}", rf"{_MONTH} {_DAY},? {_YEAR}{_END}")
_TIME = (
    r"(?:t|at |pukul |jam )?(\d\d?)[:.](\d\d)(?:[:.](\d\d(?:[.,]\d+)?))?(?: ?([ap])\.?m\b\.?)?"
    r" ?(?!\d)"
)


def parse_date(text: str, zone: tzinfo | None = None, hijri: HijriDays | None = None) -> Moment:
    """The moment that `text` names.

    A date with no time means noon. The clock is that of the offset in the text, else of `zone`,
    else Universal Time. A Hijri date is arithmetical, unless `hijri` gives its day.
    """
    try:
        if len(text) > MAX_TEXT_LENGTH:
            raise refusal("date_long", forms=_FORMS_SAID)
        typed_weekday, rest = split_weekday(plain_date(text))
        moment = _parse(rest, zone or UTC, hijri)
        if typed_weekday not in (None, moment.jdn % 7):
            true, typed = (Named(f"weekday.{n}") for n in (moment.jdn % 7, typed_weekday))
            raise refusal("date_weekday", true=true, typed=typed)
        return moment
    except InputError as reason:
        raise refusal("date_unread", value=quoted(text), reason=reason) from None


def _parse(text: str, zone: tzinfo, hijri: HijriDays | None) -> Moment:
    if present := re.fullmatch(r"(today|hari ini|اليوم|now|sekarang)\b(.*)", text, re.I):
        seconds, zone = _time_and_zone(present[2], zone)
        now = datetime.now(zone)
        if seconds is None and present[1].lower() in ("now", "sekarang"):
            return _instant(2440587.5 + math.floor(now.timestamp()) / 86400, zone)
        return _moment(
            "gregorian", to_jdn("gregorian", now.year, now.month, now.day), seconds, zone
        )

    if count := re.fullmatch(r"jd ?:? ?([-+]?\d+)([.,]\d+)?((?:[ t].*)?)", text, re.I):
        seconds, zone = _time_and_zone(count[3], zone)
        if seconds is None:
            return _instant(float(count[1] + (count[2] or "").replace(",", ".")), zone)
        if count[2]:
            raise refusal("date_time_twice")
        return _moment(civil_calendar(int(count[1])), int(count[1]), seconds, zone)

    calendar = None
    if prefix := re.fullmatch(r"([a-z]+(?:-thursday)?(?:-15)?) ?: ?(.*)", text, re.I):
        if prefix[1].lower() == "jd":
            raise refusal("date_jd")
        calendar, text = choose(Message("what_calendar"), prefix[1], CALENDARS), prefix[2]
    if last := re.fullmatch(r"(\d\d?)[-/.](\d\d?)[-/.](\d{3,})(.*)", text):
        # With the year last, only a number over 12 tells the day from the month.
        month, day = sorted((int(last[1]), int(last[2])))
        if month != day and day <= 12:
            raise refusal("date_order")
        text = f"{last[3]}-{month}-{day}{last[4]}"
    fields = next(filter(None, (re.fullmatch(form, text, re.I) for form in _FORMS)), None)
    if fields is None:
        raise refusal("date_form", forms=_FORMS_SAID)
    return _moment(*_day(fields, calendar, hijri), *_time_and_zone(fields["rest"], zone))


def _day(fields: re.Match[str], calendar: str | None, kept: HijriDays | None) -> tuple[str, int]:
    """The calendar and the day number of a matched date."""
    year, day = int(fields["year"]), int(fields["day"])
    era = (fields["era"] or "").lower().replace(".", "")
    if not (calendar or era) and len(fields["year"]) < 3:
        raise refusal("date_short_year")
    possible = [calendar] if calendar else list(CALENDARS)
    if not (calendar or era) and year >= 1555 and month_number("javanese", fields["month"]):
        possible = ["javanese"]  # Sapar and Rejeb are also spellings of Hijri months
    if era:
        hijri = [name for name in CALENDARS if name.startswith("hijri")]
        allowed = hijri if era in _HIJRI_ERA else ["julian", "gregorian"]
        possible = [name for name in possible if name in allowed]
        if year < 1 or not possible:
            raise refusal("date_era", era=fields["era"])
        year = 1 - year if era in _BEFORE_CHRIST else year

    for name in possible:
        typed = fields["month"]
        month = int(typed) if typed.isdecimal() else month_number(name, typed)
        if month is None:
            continue
        if name == "julian" and calendar is None:
            if (year, month, day) >= (1582, 10, 15):
                return "gregorian", to_jdn("gregorian", year, month, day)
            if to_jdn("julian", year, month, day) >= GREGORIAN_START_JDN:
                raise refusal("date_reform", day=day)
        if kept and name == "hijri":
            return name, kept(year, month, day)
        return name, to_jdn(name, year, month, day)
    named = Named(f"calendar.{possible[0]}")
    where = Message("date_of_calendar", calendar=named) if calendar or era else ""
    raise refusal("date_month", month=quoted(fields["month"]), where=where, forms=_FORMS_SAID)


def _time_and_zone(text: str, zone: tzinfo) -> tuple[float | None, tzinfo]:
    """Seconds after midnight and the zone, from what follows the date."""
    text, seconds = text.strip(" ,"), None
    if clock := re.match(_TIME, text, re.I):
        hour, minute = int(clock[1]), int(clock[2])
        second = float((clock[3] or "0").replace(",", "."))
        if hour not in (range(1, 13) if clock[4] else range(24)) or minute >= 60 or second >= 60:
            raise refusal("date_no_time", time=clock[0].strip())
        if clock[4]:
            hour = hour % 12 + (12 if clock[4].lower() == "p" else 0)
        seconds, text = 3600 * hour + 60 * minute + second, text[clock.end() :]
    # A bare number here is more likely a mistyped hour than an offset.
    if re.match(r"[tT]?[\d:.,]", text):
        raise refusal("date_offset")
    return seconds, parse_zone(text) if text else zone


def _wall_clock(jdn: int, seconds: float) -> datetime:
    # No zone changes its rules outside the years that datetime can hold.
    ordinal = min(max(jdn - 1721425, 3), datetime.max.toordinal() - 3)
    return datetime.fromordinal(ordinal) + timedelta(seconds=seconds)


def _instant(jd_ut: float, zone: tzinfo) -> Moment:
    jdn = moment_at(jd_ut).jdn
    greenwich = _wall_clock(jdn, (jd_ut + 0.5 - jdn) * 86400).replace(tzinfo=UTC)
    return moment_at(jd_ut, hours_ahead(greenwich.astimezone(zone)))


def _moment(calendar: str, jdn: int, seconds: float | None, zone: tzinfo) -> Moment:
    if not MIN_JD < jdn < MAX_JD:
        raise refusal("date_years")
    clock_s = 43200.0 if seconds is None else seconds
    local = _wall_clock(jdn, clock_s).replace(tzinfo=zone)
    offset_hours = hours_ahead(local)
    if hours_ahead(local.replace(fold=1)) > offset_hours:
        raise refusal("date_skipped", zone=str(zone))
    jd_ut = jdn - 0.5 + (clock_s / 3600 - offset_hours) / 24
    return Moment(jd_ut, jdn, calendar, seconds is not None, offset_hours)
