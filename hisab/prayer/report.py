"""Prayer times as JSON, as rows of a spreadsheet and as tables to read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from typing import Any

from tabaq.hisab.days import iso_date
from tabaq.hisab.prayer.local_days import (
    COORDINATES,
    PLACE_COLUMNS,
    Clock,
    Entry,
    coordinates,
    highland_notes,
    iso_clock,
    place_cells,
    row_name,
    say_convention,
    say_rules,
    say_standing,
    zone_notes,
)
from tabaq.hisab.prayer.periods import Period
from tabaq.hisab.prayer.times import TIMES
from tabaq.hisab.quoting import say_day
from tabaq.instruments.bench.telling.sayings import say_place
from tabaq.sky.conventions import PRAYERS, Convention
from tabaq.sky.places.place import Place
from tabaq.sky.time.moments import hms
from tabaq.sky.time.zones import database_version
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Phrase, Verbatim, Voice

_NONE = "—"
_NAMES = tuple(Phrase(f"prayer.{name}") for name in TIMES)
_WEEKDAYS = tuple(Phrase(f"salat.weekday_{day}") for day in range(7))
_LENGTH, _RUBU = Phrase("salat.day_length"), Phrase("salat.rubu")
_day = cache(say_day)


@dataclass(frozen=True)
class Schedule:
    """One place's times over a period."""

    place: Place
    period: Period
    convention: Convention  # with the site's dip taken into its horizon
    days: Sequence[Entry]
    notes: tuple[Phrase, ...] = ()  # those that hold for every day

    @property
    def general(self) -> tuple[Phrase, ...]:
        site = (
            *highland_notes(self.place, self.convention),
            *zone_notes(self.place, self.days[0].jdn),
        )
        return (*self.notes, *site, *self.period.notes)


@dataclass(frozen=True)
class Page:
    """A table, and the lines that go under it."""

    table: Table
    notes: Sequence[Phrase]


def as_json(schedule: Schedule, voice: Voice) -> Iterator[dict[str, Any]]:
    """An object for each day."""
    rules, place = schedule.convention, schedule.place.as_json()
    extras: dict[str, object] = {
        "duha_altitude_deg": rules.duha_altitude_deg,
        "imsak_min": rules.imsak_min,
    }
    extras |= {"time_zone_database": database_version()}
    conventions, general = rules.as_json() | extras, [*map(voice, schedule.general)]
    conventions["standing"] = " ".join(map(voice, say_standing(rules))) or None
    for day in schedule.days:
        published, unrounded = (
            {name: iso_clock(day.jdn, clock) for name, clock in zip(TIMES, clocks, strict=True)}
            for clocks in (day.published, day.unrounded)
        )
        yield {
            "place": place,
            "date": iso_date(day.jdn),
            **published,
            "day_length_hours": round(day.day_length_hours, 5),
            "unrounded": unrounded,
            **({"rubu": day.rubu} if day.rubu else {}),
            "conventions": conventions,
            "notes": [*map(voice, day.notes), *general],
        }


def csv_header(rubu: bool) -> list[str]:
    read = [f"rubu_{name}" for name in PRAYERS if rubu]
    return [*PLACE_COLUMNS, "date", *TIMES, "day_length", *read, "conventions", "notes"]


def csv_rows(schedule: Schedule, voice: Voice) -> Iterator[list[object]]:
    """A row for each day; figures stay Western, for the spreadsheet to read."""
    where, general = place_cells(schedule.place), [*map(voice, schedule.general)]
    rules, once = voice(say_rules(schedule.convention)), say_standing(schedule.convention)
    for day in schedule.days:
        times = [str(_cell(clock[0])) if clock else None for clock in day.published]
        read = [_time_of(day.rubu[name] or "") for name in PRAYERS] if day.rubu else []
        notes, once = " ".join([*map(voice, day.notes), *general, *map(voice, once)]), []
        yield [*where, iso_date(day.jdn), *times, _length(day), *read, rules, notes]


def day_page(schedule: Schedule) -> Page:
    """One day at one place: a line for each time, also unrounded and as the rubu' gives it."""
    (day,) = schedule.days
    header: tuple[object, ...] = ("", Phrase("salat.time"), Phrase("salat.unrounded"))
    rows: list[tuple[object, ...]] = []
    for name, said, time, exact in zip(TIMES, _NAMES, day.published, day.unrounded, strict=True):
        rows.append((said, _clock(time), _cell(exact[0], 8) if exact else _NONE))
        if day.rubu:
            hours, gap = day.rubu["unrounded_hours"].get(name), ""
            if hours is not None and exact:
                # The quadrant keeps noon's clock all day, even when the clocks change.
                ahead = 60 * schedule.place.offset_hours(day.jdn) - exact[1]
                gap = f"{(60 * hours - ahead - exact[0] / 60 + 720) % 1440 - 720:+z.1f}"
            rows[-1] += (_read(day, name), gap)
    header += (_RUBU, Phrase("salat.difference")) if day.rubu else ()
    rows.append((_LENGTH, _length(day), *[""] * (len(header) - 2)))
    table = Table(schedule.period.title(day.jdn), header, tuple(rows), say_place(schedule.place))
    return Page(table, [*day.notes, *schedule.general, *say_convention(schedule.convention)])


def month_pages(schedule: Schedule) -> Iterator[Page]:
    """A page for each month at one place."""
    period = schedule.period
    header = (Phrase("salat.date"), Phrase("salat.weekday"), *[""] * period.hijri, *_NAMES, _LENGTH)
    closing = [*schedule.general, *say_convention(schedule.convention)]
    for _, group in groupby(schedule.days, lambda day: period.date(day.jdn).month):
        days, rows = list(group), list[tuple[object, ...]]()
        for day in days:
            civil = [_day(day.jdn)] if period.hijri else []
            rows += _rows(day, period.date(day.jdn).day, _WEEKDAYS[day.jdn % 7], *civil)
        table = Table(period.title(days[0].jdn), header, tuple(rows), say_place(schedule.place))
        yield Page(table, [*dict.fromkeys(note for day in days for note in day.notes), *closing])


def places_page(schedules: Sequence[Schedule], convention: Convention) -> Page:
    """One day at many places."""
    rows = [
        row
        for s in schedules
        for row in _rows(
            s.days[0], row_name(s.place), *coordinates(s.place), Verbatim(str(s.place.zone))
        )
    ]
    notes = [note for s in schedules for note in (*s.days[0].notes, *s.general)]
    header = (Phrase("salat.place"), *COORDINATES, "", *_NAMES, _LENGTH)
    title = schedules[0].period.title(schedules[0].days[0].jdn)
    return Page(Table(title, header, tuple(rows)), [*notes, *say_convention(convention)])


def _rows(day: Entry, *lead: object) -> Iterator[tuple[object, ...]]:
    yield (*lead, *map(_clock, day.published), _length(day))
    if day.rubu:
        yield (*[""] * (len(lead) - 1), _RUBU, *(_read(day, name) for name in TIMES), "")


def _time_of(iso: str) -> str:
    """The hour and minute of an ISO time, whose year may have a sign."""
    return iso.partition("T")[2][:5]


def _read(day: Entry, name: str) -> str:
    if not day.rubu or name not in PRAYERS:
        return ""
    return _time_of(day.rubu[name]) if day.rubu[name] else _NONE


def _clock(clock: Clock | None) -> object:
    return _cell(clock[0]) if clock else _NONE


@cache
def _cell(seconds: int, letters: int = 5) -> Phrase | str:
    days, within = divmod(seconds, 86400)
    text = hms(within)[:letters]
    return Phrase("salat.shifted", clock=text, days=f"{days:+d}") if days else text


def _length(day: Entry) -> str:
    return hms(60 * round(day.day_length_hours * 60))[:5]
