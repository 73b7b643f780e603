"""A zij's mean motions laid out for Gregorian dates and Universal Time, in decimal degrees."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tabaq.sky.angles import Floats, wrap360
from tabaq.sky.time.calendars import month_key, to_jdn
from tabaq.sky.zijes.tables import Table, column_name, columns_for
from tabaq.sky.zijes.zij import PLANETS, TREPIDATION, Motion, Zij
from tabaq.words.errors import refusal
from tabaq.words.phrases import Joined, Phrase, Sayable

YEARS = (2000, 2060)
_UNIX_JD = 2440587.5
_COMMON, _LEAP = 2001, 2004  # any year of each kind

Years = tuple[int, int]
Cell = Callable[[Phrase, Phrase], float]  # the figure in a row and a column, given their labels


@dataclass(frozen=True)
class CivilTable:
    """The table's figures, as printed. Its rows are those of `row_labels`."""

    zij: Zij
    years: Years
    columns: Mapping[str, Floats]

    @staticmethod
    def read(cell: Cell, zij: Zij, body: str | None = None, years: Years = YEARS) -> "CivilTable":
        """From a printed `civil_table`: `CivilTable.read(book.table(title).number, zij)`."""
        labels = row_labels(years)
        columns = {
            column: np.array([cell(label, column_name(column)) for label in labels])
            for column in _motions(zij, body)
        }
        return CivilTable(zij, years, columns)

    def covers(self, days: ArrayLike) -> bool:
        """Whether the table has rows for these times, in days from the zij's epoch."""
        year = _minutes(self.zij, days).astype("M8[Y]").astype(int) + 1970
        return bool(np.all((self.years[0] <= year) & (year <= self.years[1])))

    def rows(self, days: ArrayLike) -> NDArray[np.int_]:
        """The rows for the year, month, day, hour, tens of minutes and minutes, stacked."""
        if not self.covers(days):
            raise refusal("civil_years", first=self.years[0], last=self.years[1])
        time = _minutes(self.zij, days)
        year, month, day = (time.astype(f"M8[{unit}]") for unit in "YMD")
        leap = ((year + 1).astype("M8[D]") - year).astype(int) == 366
        months, minutes = (month - year).astype(int), (time - day).astype(int)
        within = (
            year.astype(int) + 1970 - self.years[0],
            months + 10 * (leap & (months > 1)),
            (day - month).astype(int),
            minutes // 60,
            np.where(minutes % 60 < 10, 0, minutes % 60 // 10 + 9),
            minutes % 10,
        )
        starts = np.cumsum([0, self.years[1] - self.years[0] + 1, 22, 31, 24, 0])
        return np.stack([start + index for start, index in zip(starts, within, strict=True)])

    def total(self, column: str, rows: NDArray[np.int_]) -> Floats:
        """The sum of some rows in one column, less whole turns."""
        return wrap360(self.columns[column][rows].sum(axis=0))


def civil_title(zij: Zij) -> Phrase:
    """What the table is called in a booklet."""
    return Phrase("civil.title", zij=zij.name)


@lru_cache(maxsize=32)
def civil_table(zij: Zij, body: str | None = None, years: Years = YEARS) -> Table:
    """The table to print: all the zij's columns, or one body's with its own apogee."""
    motions = _motions(zij, body)
    middle = float(zij.days(to_jdn("gregorian", sum(years) // 2, 7, 1)))

    def entry(column: str, days: float, radix: bool) -> str:
        even = motions[column].radix_deg * radix + motions[column].per_day_deg * days
        if not zij.trepidates(column):
            return _text(even)
        # A year's row holds the trepidation, and the other rows its change in the middle year.
        swing = zij.trepidation_at(zij.columns[TREPIDATION].at([days, middle, middle + days]))
        return _text(even + (swing[0] if radix else swing[2] - swing[1]))

    rows = tuple(
        (label, *(entry(column, days, radix) for column in motions))
        for label, days, radix in _rows(zij, years)
    )
    note: Sayable = Phrase("civil.note")
    if any(map(zij.trepidates, motions)):
        note = Joined([note, Phrase("civil.trepidation")], " ")
    return Table(civil_title(zij), ("", *map(column_name, motions)), rows, note)


@lru_cache(maxsize=32)
def civil_figures(zij: Zij, body: str | None = None, years: Years = YEARS) -> CivilTable:
    """What `civil_table` prints, ready to look up."""
    cells = np.array([row[1:] for row in civil_table(zij, body, years).rows], float)
    return CivilTable(zij, years, dict(zip(_motions(zij, body), cells.T, strict=True)))


@lru_cache(maxsize=8)
def row_labels(years: Years) -> Sequence[Phrase]:
    """Every row's label, from the years down to the minutes."""
    span = range(years[0], years[1] + 1)
    return (
        *(Phrase("row.year", n=year) for year in span),
        *(label for label, _ in _rows_within_a_year()),
    )


def _rows(zij: Zij, years: Years) -> Iterator[tuple[Phrase, float, bool]]:
    """Each row's label and days, and whether it includes the radix."""
    for year in range(years[0], years[1] + 1):
        midnight = to_jdn("gregorian", year, 1, 1) - 0.5
        yield Phrase("row.year", n=year), float(zij.days(midnight)), True
    yield from ((label, days, False) for label, days in _rows_within_a_year())


def _rows_within_a_year() -> Iterator[tuple[Phrase, float]]:
    for year, first in ((_COMMON, 1), (_LEAP, 3)):
        for month in range(first, 13):
            name = Phrase(month_key("gregorian", month))
            days = to_jdn("gregorian", year, month, 1) - to_jdn("gregorian", year, 1, 1)
            yield name if year == _COMMON else Phrase("civil.leap", month=name), days
    yield from ((Phrase("row.day", n=n + 1), n) for n in range(31))
    yield from ((Phrase("civil.hour", n=n), n / 24) for n in range(24))
    for n in (*range(10), *range(10, 60, 10)):
        yield Phrase("civil.minute", n=n), n / 1440


def _motions(zij: Zij, body: str | None) -> Mapping[str, Motion]:
    columns = zij.columns if body is None else columns_for(zij, body)
    motions = {column: zij.columns[column] for column in columns if column != TREPIDATION}
    if body in PLANETS and f"{body}.apogee" not in motions:
        sun = motions.pop("sun.apogee")
        radix = sun.radix_deg + zij.models[body].apogee_from_sun_deg
        motions[f"{body}.apogee"] = Motion(radix, sun.per_day_deg)
    return motions


def _minutes(zij: Zij, days: ArrayLike) -> NDArray[np.datetime64]:
    return np.asarray(np.rint((zij.jd_ut(days) - _UNIX_JD) * 1440).astype(np.int64), "M8[m]")


def _text(deg: float) -> str:
    return f"{round(deg % 360, 3) % 360:.3f}"
