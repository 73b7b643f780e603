"""Mean-motion tables in the layout of 1481, and the rows that a user adds up."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from tabaq.sky.angles import Floats, format_sexagesimal, format_zodiacal
from tabaq.sky.time.calendars import from_jdn, month_key, to_jdn
from tabaq.sky.zijes.zij import TREPIDATION, Motion, Zij
from tabaq.words.errors import refusal
from tabaq.words.phrases import Joined, Phrase, Sayable

_TREPIDATION_ROWS = range(0, 91, 3)
_HOURS, _MINUTES = (*range(1, 11), 20), (1, 2, 3, 4, 5, 10, 20, 30, 40, 50)


@dataclass(frozen=True)
class Table:
    """Headings and cells, each a phrase or plain text."""

    title: Phrase
    header: tuple[object, ...]
    rows: tuple[tuple[object, ...], ...]
    note: Sayable | None = None


@dataclass(frozen=True)
class Row:
    """One line of the table: so many days' motion. A single year's row includes the radix."""

    section: str  # year, years, month, day, days, hours or minutes
    argument: int
    days: float
    sign: int = 1
    leap: bool = False  # a month of a Julian leap year, from March on

    def value_deg(self, motion: Motion, places: int = 1) -> float:
        """The entry as it is printed, rounded to so many sexagesimal places."""
        exact = motion.per_day_deg * self.days + motion.radix_deg * (self.section == "year")
        steps: int = 60**places
        return round(exact % 360 * steps) / steps % 360

    def label(self, zij: Zij) -> Phrase:
        if self.section == "month":
            if zij.calendar != "julian":
                return Phrase(f"{zij.calendar}.{self.argument}")
            month = Phrase(month_key(zij.calendar, self.argument))
            return Phrase("civil.leap", month=month) if self.leap else month
        return Phrase(f"row.{self.section}", n=self.argument)


def _single_years(zij: Zij) -> range:
    """The years that have rows of their own, from the one in which the epoch falls.

    Julian years come in twenties, so that collected years always hold whole leap days. Their
    tables count from the eve of a new year.
    """
    julian = zij.calendar == "julian"
    first = from_jdn(zij.calendar, round(zij.epoch_jd) + julian).year
    return range(first, first + (20 if julian else 10))


def _month_rows(zij: Zij) -> list[Row]:
    if zij.calendar != "julian":
        return [Row("month", n + 1, 30 * n) for n in range(13)]
    gone = {n: to_jdn("julian", 1, n, 1) - to_jdn("julian", 1, 1, 1) for n in range(1, 13)}
    return [
        *(Row("month", n, days) for n, days in gone.items()),
        *(Row("month", n, days + 1, leap=True) for n, days in gone.items() if n > 2),
    ]


def table_rows(zij: Zij) -> list[Row]:
    """Every row of the table, from the single years down to the minutes."""
    single, length = _single_years(zij), 365.25 if zij.calendar == "julian" else 365
    collected = (*range(len(single), 100, len(single)), *range(100, 1001, 100))
    return [
        *(Row("year", n, to_jdn(zij.calendar, n, 1, 1) - zij.epoch_jd) for n in single),
        *(Row("years", n, round(length * n)) for n in collected),
        *_month_rows(zij),
        *(Row("day", n + 1, n) for n in range(10)),
        *(Row("days", n, n) for n in (10, 20)),
        *(Row("hours", n, n / 24) for n in _HOURS),
        *(Row("minutes", n, n / 1440) for n in _MINUTES),
    ]


def rows_for(zij: Zij, days: float) -> Iterator[Row]:
    """The rows that add up to a time, to the nearest minute. Earlier years are subtracted."""
    rows = {(row.section, row.argument): row for row in table_rows(zij) if not row.leap}
    single = _single_years(zij)
    day, minutes = divmod(round((days - rows["year", single[0]].days) * 1440), 1440)
    date = from_jdn(zij.calendar, to_jdn(zij.calendar, single[0], 1, 1) + day)
    own = single[(date.year - single[0]) % len(single)]
    gone = to_jdn(zij.calendar, date.year, date.month, 1) - to_jdn(zij.calendar, date.year, 1, 1)

    def largest_first(section: str, amount: int, sign: int = 1) -> Iterator[Row]:
        for size in sorted((n for name, n in rows if name == section), reverse=True):
            count, amount = divmod(amount, size)
            yield from [replace(rows[section, size], sign=sign)] * count

    yield rows["year", own]
    yield from largest_first("years", abs(date.year - own), -1 if date.year < own else 1)
    yield next(row for row in _month_rows(zij) if row.days == gone)
    yield from largest_first("days", (date.day - 1) // 10 * 10)
    yield rows["day", (date.day - 1) % 10 + 1]
    yield from largest_first("hours", minutes // 60)
    yield from largest_first("minutes", minutes % 60)


def column_name(column: str) -> Phrase:
    body, kind = column.split(".")
    return Phrase(f"column.{kind}", body=Phrase(f"body.{body}"))


def calendar_name(zij: Zij) -> Phrase:
    return Phrase("calendar.julian" if zij.calendar == "julian" else f"{zij.calendar}.name")


def mean_motion_table(zij: Zij, columns: list[str], places: int = 1) -> Table:
    """Some of a zij's columns, in signs, degrees and minutes."""
    if not 1 <= places <= 3:
        raise refusal("sexagesimal_places", places=places)
    motions = [zij.columns[column] for column in columns]
    rows = tuple(
        (row.label(zij), *(format_zodiacal(row.value_deg(m, places), places) for m in motions))
        for row in table_rows(zij)
    )
    julian = zij.calendar == "julian"
    note: Sayable = Phrase(
        "table.mean_note",
        calendar=calendar_name(zij),
        meridian=f"{round(zij.meridian_deg, 2):g}",
    )
    more = ["table.leap_note"] * julian + ["table.even_note"] * (TREPIDATION in columns)
    if more:
        note = Joined([note, *map(Phrase, more)], " ")
    return Table(Phrase("table.mean", zij=zij.name), ("", *map(column_name, columns)), rows, note)


def columns_for(zij: Zij, body: str) -> list[str]:
    """The columns that a body's mean motions are looked up in."""
    used: list[str] = []

    def look_up(column: str) -> Floats:
        used.extend([column, TREPIDATION] if zij.trepidates(column) else [column])
        return zij.columns[column].at(0)

    zij.mean_from(body, look_up)
    return [column for column in zij.columns if column in used]


def trepidation_table(zij: Zij) -> Table:
    """The equation of trepidation, to the minute. Each row serves four arguments."""
    rows = tuple(
        (*map(str, (n, 180 - n, 180 + n, 360 - n)), format_sexagesimal(equation, 1))
        for n, equation in zip(_TREPIDATION_ROWS, _trepidation_entries(zij), strict=True)
    )
    add, subtract = Phrase("column.add_at"), Phrase("column.subtract_at")
    header = add, add, subtract, subtract, Phrase("column.sun_equation")
    title = Phrase("table.trepidation", zij=zij.name)
    return Table(title, header, rows, Phrase("table.trepidation_note"))


def tabled_trepidation_deg(zij: Zij, argument_deg: float) -> float:
    """What a reader takes from `trepidation_table`, between its rows and to the minute."""
    entry = np.interp(
        90 - abs(argument_deg % 180 - 90), _TREPIDATION_ROWS, _trepidation_entries(zij)
    )
    return round(60 * float(entry)) / 60 * (1 if argument_deg % 360 < 180 else -1)


def _trepidation_entries(zij: Zij) -> list[float]:
    return [round(60 * float(zij.trepidation_at(n))) / 60 for n in _TREPIDATION_ROWS]
