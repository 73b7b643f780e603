"""A printed table of the Sun for each Gregorian date, and its look-up. Any kit may carry it.

One leap year is tabulated. Other years differ from it almost wholly by a shift in time, so a
correction in hours for each year serves all three columns.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_month
from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.time.calendars import from_jdn, month_lengths, to_jdn
from tabaq.sky.zijes.tables import Table
from tabaq.words.errors import refusal
from tabaq.words.phrases import ENGLISH, Joined, Phrase

YEARS = (2000, 2060)
Rows: TypeAlias = Sequence[Sequence[object]]

_TROPICAL_YEAR = 365.24219
_LENGTHS = month_lengths("gregorian", 2000)
_FIRST_ROWS = np.cumsum([0, *_LENGTHS])
_COLUMNS = ("longitude", "declination", "equation")
_MONTHS_ACROSS, _YEARS_ACROSS = 3, 4
_UNIX_JDN = 2440588
_YEARS_TITLE = Phrase("sun_table.years")


@dataclass(frozen=True)
class TabledSun:
    """The apparent Sun. The equation of time is the sundial's time less the mean time."""

    longitude_deg: Floats
    declination_deg: Floats
    equation_hours: Floats


@dataclass(frozen=True, eq=False)
class SunTable:
    """The table's figures, as they are printed."""

    days: Floats  # 366 rows of longitude, declination and equation of time
    first_year: int
    shifts: Floats  # hours for each year: in January and February, and from March

    @staticmethod
    def read(rows_of: Callable[[Phrase], Rows]) -> "SunTable":
        """From the text of a booklet's tables, which `rows_of` finds by their titles."""
        days = []
        for first in range(1, 13, _MONTHS_ACROSS):
            rows = {int(str(row[0])): row[1:] for row in rows_of(_title(first))}
            for across in range(_MONTHS_ACROSS):
                for day in range(1, _LENGTHS[first + across - 1] + 1):
                    days.append([_sixtieths(x) for x in rows[day][3 * across : 3 * across + 3]])
        cells = [str(x).replace("−", "-") for row in rows_of(_YEARS_TITLE) for x in row]
        years = np.array(
            sorted(np.reshape([float(x) for x in cells if x != "–"], (-1, 3)).tolist())
        )
        return SunTable(np.array(days) / [1, 1, 60], int(years[0, 0]), years[:, 1:])

    def covers(self, jdn: ArrayLike) -> NDArray[np.bool_]:
        """Whether each civil day's year is listed."""
        since = _civil(jdn)[0] - self.first_year
        return (since >= 0) & (since < len(self.shifts))

    def look_up(
        self, bench: Bench, jdn: ArrayLike, hours_ut: ArrayLike, told: Sequence[str] = _COLUMNS
    ) -> TabledSun:
        """The Sun on civil days. `hours_ut` is the clock less its zone, and may pass 0 or 24.

        The steps show the columns that are `told`: longitude, declination or equation.
        """
        year, month, day = _civil(jdn)
        if not self.covers(jdn).all():
            last = self.first_year + len(self.shifts) - 1
            raise refusal("sun_table_years", first=self.first_year, last=last)
        shift = self.shifts[year - self.first_year, (month > 2).astype(int)]
        after_noon = np.asarray(hours_ut) - 12 + shift
        place = _FIRST_ROWS[month - 1] + day - 1 + after_noon / 24
        row = np.clip(np.floor(place).astype(int), 0, len(self.days) - 2)
        before, after = self.days[row], self.days[row + 1]
        found = before + wrap180(after - before) * (place - row)[..., None]
        sun = TabledSun(wrap360(found[..., 0]), found[..., 1], found[..., 2])
        if np.ndim(place) == 0:
            hours = {
                "ut": hours_ut,
                "shift": shift,
                "total": after_noon,
                "past": 24 * (place - row),
            }
            said = {key: f"{float(np.asarray(x)):+.1f}" for key, x in hours.items()}
            bench.note("sun_table_row", year=int(year), row=_say_row(int(row)), **said)
            results = (
                Reading(sun.longitude_deg),
                Reading(sun.declination_deg, "signed"),
                _texts(found)[2],
            )
            for name, *texts in zip(_COLUMNS, _texts(before), _texts(after), results, strict=True):
                words = dict(zip(("first", "second", "result"), texts, strict=True))
                if name in told:
                    column, past = Phrase(f"sun_table.{name}"), said["past"].lstrip("+")
                    bench.note("sun_table_share", column=column, past=past, **words)
        return sun


@cache
def sun_table(years: tuple[int, int] = YEARS) -> SunTable:
    """What `sun_tables` prints, ready to look up."""
    printed = {ENGLISH(table.title): table.rows for table in sun_tables(years)}
    return SunTable.read(lambda title: printed[ENGLISH(title)])


@cache
def sun_tables(years: tuple[int, int] = YEARS) -> tuple[Table, ...]:
    """The tables for a booklet: the years' corrections, then the days by quarters."""
    from tabaq.sky.modern import ephemeris

    middle = sum(years) // 8 * 4
    base = middle if month_lengths("gregorian", middle) == _LENGTHS else middle + 4
    noons = to_jdn("gregorian", base, 1, 1) + np.arange(366.0)
    sun, equation = ephemeris.apparent("sun", noons), ephemeris.equation_of_time_hours(noons)
    days = np.column_stack([sun.longitude_deg, sun.declination_deg, equation])
    quarters = (_quarter(days, first) for first in range(1, 13, _MONTHS_ACROSS))
    return (_corrections(years, base), *quarters)


def _corrections(years: tuple[int, int], base: int) -> Table:
    def shift(year: int, month: int) -> str:
        days = to_jdn("gregorian", year, month, 1) - to_jdn("gregorian", base, month, 1)
        return f"{24 * (days - (year - base) * _TROPICAL_YEAR):+.1f}"

    cells = [(str(year), shift(year, 1), shift(year, 3)) for year in range(years[0], years[1] + 1)]
    cells += [("–",) * 3] * (-len(cells) % _YEARS_ACROSS)
    depth = len(cells) // _YEARS_ACROSS
    rows = tuple(tuple(x for year in cells[n::depth] for x in year) for n in range(depth))
    header = tuple(Phrase(f"sun_table.{key}") for key in ("year", "early", "late"))
    return Table(_YEARS_TITLE, header * _YEARS_ACROSS, rows, Phrase("sun_table.years_note"))


def _quarter(days: Floats, first: int) -> Table:
    months = range(first, first + _MONTHS_ACROSS)

    def cells(month: int, day: int) -> tuple[str, ...]:
        exists = day <= _LENGTHS[month - 1]
        return _texts(days[_FIRST_ROWS[month - 1] + day - 1]) if exists else ("–",) * 3

    header = (
        Phrase(
            "sun_table.heading",
            month=say_month("gregorian", month),
            column=Phrase(f"sun_table.{name}"),
        )
        for month in months
        for name in _COLUMNS
    )
    rows = tuple((str(day), *(x for m in months for x in cells(m, day))) for day in range(1, 32))
    return Table(_title(first), (Phrase("sun_table.day"), *header), rows, Phrase("sun_table.note"))


def _title(first: int) -> Phrase:
    months = (say_month("gregorian", first + n) for n in (0, _MONTHS_ACROSS - 1))
    return Phrase("sun_table.title", **dict(zip(("first", "last"), months, strict=True)))


def _texts(row: Floats) -> tuple[str, str, str]:
    """Angles to a tenth of a minute, and time to the second."""

    def angle(degrees: float) -> str:
        whole, tenths = divmod(round(abs(degrees) * 600), 600)
        return f"{whole % 360}°{tenths / 10:04.1f}′"

    minutes, seconds = divmod(round(abs(row[2]) * 3600), 60)
    north, ahead = ("-" if x < 0 else "+" for x in row[1:])
    return angle(row[0]), north + angle(row[1]), f"{ahead}{minutes}:{seconds:02d}"


def _sixtieths(cell: object) -> float:
    whole, part = map(float, re.findall(r"[\d.]+", str(cell)))
    return (whole + part / 60) * (-1 if str(cell)[0] in "-−" else 1)


def _civil(jdn: ArrayLike) -> tuple[NDArray[np.int_], ...]:
    """Gregorian years, months and days."""
    days = (np.asarray(jdn).astype(int) - _UNIX_JDN).astype("datetime64[D]")
    months = days.astype("datetime64[M]")
    count = months.astype(int)
    return count // 12 + 1970, count % 12 + 1, (days - months).astype(int) + 1


def _say_row(row: int) -> Joined:
    date = from_jdn("gregorian", to_jdn("gregorian", 2000, 1, 1) + row)
    return Joined([date.day, say_month("gregorian", date.month)])
