"""Prayer times for a Python caller."""

import datetime as dt
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from tabaq.hisab.days import civil_date, local_datetime, short_name
from tabaq.hisab.months.kept import kept_calendar, kept_day, read_date
from tabaq.hisab.prayer.local_days import highland_notes, kept_days, say_standing
from tabaq.hisab.prayer.periods import month_period, names_month
from tabaq.hisab.prayer.times import TIMES, timetable
from tabaq.sky.argument_types import each, is_many, of_type
from tabaq.sky.arguments import DateLike, Dates, Places, each_place
from tabaq.sky.conventions import CONVENTIONS, Convention
from tabaq.sky.places.place import Place
from tabaq.words.errors import Message, choose
from tabaq.words.phrases import Joined, Phrase


@dataclass(frozen=True, repr=False)
class PrayerTimes:
    """One day's times as a timetable prints them: whole minutes, with the margin of caution.

    A time that does not occur is None, and `notes` gives the reason under its name. Under
    "convention" it tells of a highland horizon or of rules that are unverified.
    """

    place: Place
    date: dt.date
    imsak: dt.datetime | None
    fajr: dt.datetime | None
    sunrise: dt.datetime | None
    duha: dt.datetime | None
    dhuhr: dt.datetime | None
    asr: dt.datetime | None
    maghrib: dt.datetime | None
    isha: dt.datetime | None
    unrounded: Mapping[str, dt.datetime | None]  # to the second, without the margin
    day_length_hours: float
    convention: Convention
    notes: Mapping[str, str]

    def __repr__(self) -> str:
        times = {name: getattr(self, name) for name in ("fajr", "dhuhr", "asr", "maghrib", "isha")}
        said = (f"{name} {time:%H:%M}" if time else f"no {name}" for name, time in times.items())
        return f"<PrayerTimes {short_name(self.place)} {self.date}: {', '.join(said)}>"


def prayer_times(
    place: Places,
    date: Dates = "today",
    convention: str | Convention = "kemenag",
    *,
    criterion: str = "mabims",
    first_day: DateLike | None = None,
) -> Any:
    """The `PrayerTimes` of a local day, or a list for many days or for a month such as "2026-03".

    A Hijri day or month, such as "Ramadan 1447", follows `criterion` (which may be "arithmetical")
    or the announced `first_day`, and `notes["calendar"]` says so. `convention` is a name such as
    "kemenag", or a `Convention` of your own.
    """
    if isinstance(convention, str):
        convention = CONVENTIONS[choose(Message("salat_convention"), convention, CONVENTIONS)]
    rules = of_type(Convention, "a convention", convention, "'kemenag' or a Convention")
    dates = each(date if is_many(date) else [date], lambda one: one)
    calendar, month = kept_calendar(criterion, first_day), None
    if isinstance(date, str) and names_month(date):
        month = month_period(date, calendar)

    def at(site: Place) -> object:
        if month:
            days = kept_days(site.zone, month.jdns)
            said = [tuple(n for n in month.notes if month.hijri and n.key != "kept.advice")] * len(
                days
            )
        else:
            days = [kept_day(one, site, calendar) for one in dates]
            said = [
                read_date(one, site.zone, calendar)[1] if isinstance(one, str) else ()
                for one in dates
            ]
        found = [
            replace(day, notes={**day.notes, "calendar": str(Joined(notes))}) if notes else day
            for day, notes in zip(_days(site, days, rules) if days else [], said, strict=True)
        ]
        return found if month or is_many(date) else found[0]

    return each_place(place, at)


def _days(place: Place, jdns: Sequence[int], convention: Convention) -> list[PrayerTimes]:
    table = timetable(place, jdns, convention)
    published, found = table.published(), []
    said = highland_notes(place, table.convention)
    if said or table.convention.unverified:
        said += say_standing(table.convention)
    general = {"convention": str(Joined(said))} if said else {}

    def clock(jd: float) -> dt.datetime | None:
        return None if math.isnan(jd) else local_datetime(place, jd)

    for index, jdn in enumerate(jdns):
        day = table.day(index)
        found.append(
            PrayerTimes(
                place,
                civil_date(jdn),
                **{name: clock(published[name][index]) for name in TIMES},
                unrounded={name: clock(table.jd_ut[name][index]) for name in TIMES},
                day_length_hours=day.day_length_hours,
                convention=day.convention,
                notes={name: str(Phrase(f"reason.{why}")) for name, why in day.reasons.items()}
                | general,
            )
        )
    return found
