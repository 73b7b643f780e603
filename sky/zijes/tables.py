"""Mean-motion tables in the layout of 1481, and the rows that a user adds up."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from tabaq.sky.angles import Floats, format_zodiacal
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.zijes.zij import Motion, Zij
from tabaq.words.errors import refusal
from tabaq.words.phrases import Phrase, Sayable

_COLLECTED = (*range(10, 100, 10), *range(100, 1001, 100))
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

    def value_deg(self, motion: Motion, places: int = 1) -> float:
        """The entry as it is printed, rounded to so many sexagesimal places."""
        exact = motion.per_day_deg * self.days + motion.radix_deg * (self.section == "year")
        steps: int = 60**places
        return round(exact % 360 * steps) / steps % 360

    def label(self, zij: Zij) -> Phrase:
        if self.section == "month":
            return Phrase(f"{zij.calendar}.{self.argument}")
        return Phrase(f"row.{self.section}", n=self.argument)


def _first_year(zij: Zij) -> tuple[int, float]:
    """The year in which the epoch falls, and the days from the epoch to its first noon."""
    year = from_jdn(zij.calendar, round(zij.epoch_jd)).year
    return year, to_jdn(zij.calendar, year, 1, 1) - zij.epoch_jd


def table_rows(zij: Zij) -> list[Row]:
    """Every row of the table, from the single years down to the minutes."""
    year, start = _first_year(zij)
    return [
        *(Row("year", year + n, start + 365 * n) for n in range(10)),
        *(Row("years", n, 365 * n) for n in _COLLECTED),
        *(Row("month", n + 1, 30 * n) for n in range(13)),
        *(Row("day", n + 1, n) for n in range(10)),
        *(Row("days", n, n) for n in (10, 20)),
        *(Row("hours", n, n / 24) for n in _HOURS),
        *(Row("minutes", n, n / 1440) for n in _MINUTES),
    ]


def rows_for(zij: Zij, days: float) -> Iterator[Row]:
    """The rows that add up to a time, to the nearest minute. Earlier years are subtracted."""
    rows = {(row.section, row.argument): row for row in table_rows(zij)}
    year, start = _first_year(zij)
    day, minutes = divmod(round((days - start) * 1440), 1440)
    years, day = divmod(day, 365)

    def largest_first(section: str, amount: int, sign: int = 1) -> Iterator[Row]:
        for size in sorted((n for name, n in rows if name == section), reverse=True):
            count, amount = divmod(amount, size)
            yield from [replace(rows[section, size], sign=sign)] * count

    yield rows["year", year + years % 10]
    yield from largest_first("years", abs(years - years % 10), -1 if years < 0 else 1)
    yield rows["month", day // 30 + 1]
    yield from largest_first("days", day % 30 - day % 10)
    yield rows["day", day % 10 + 1]
    yield from largest_first("hours", minutes // 60)
    yield from largest_first("minutes", minutes % 60)


def column_name(column: str) -> Phrase:
    body, kind = column.split(".")
    return Phrase(f"column.{kind}", body=Phrase(f"body.{body}"))


def mean_motion_table(zij: Zij, columns: list[str], places: int = 1) -> Table:
    """Some of a zij's columns, in signs, degrees and minutes."""
    if not 1 <= places <= 3:
        raise refusal("sexagesimal_places", places=places)
    motions = [zij.columns[column] for column in columns]
    rows = tuple(
        (row.label(zij), *(format_zodiacal(row.value_deg(m, places), places) for m in motions))
        for row in table_rows(zij)
    )
    note = Phrase(
        "table.mean_note",
        calendar=Phrase(f"{zij.calendar}.name"),
        meridian=f"{round(zij.meridian_deg, 2):g}",
    )
    return Table(Phrase("table.mean", zij=zij.name), ("", *map(column_name, columns)), rows, note)


def columns_for(zij: Zij, body: str) -> list[str]:
    """The columns that a body's mean motions are looked up in."""
    used: list[str] = []

    def look_up(column: str) -> Floats:
        used.append(column)
        return zij.columns[column].at(0)

    zij.mean_from(body, look_up)
    return [column for column in zij.columns if column in used]
