"""The table of mean motions that is entered with a civil date, and the rows for an instant."""

import calendar
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from tabaq.sky.angles import Floats, format_dms, wrap360
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.time.deltat import delta_t_seconds
from tabaq.sky.zijes.series import J2000, Edition
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Joined, Phrase

Means = Mapping[str, Floats]
YEARS = (2000, 2060)
_MINUTES = (*range(1, 10), *range(10, 60, 10))
# Longitudes go straight into the answer. An argument's error is cut to a ninth or less.
_PLACES = {"L": 2, "L′": 2}


def table_days(edition: Edition, jd_ut: Floats) -> Floats:
    """Days from J2000. The true mean motions run on Terrestrial Time; the book ignores ΔT."""
    return np.asarray(jd_ut - J2000 + (delta_t_seconds(jd_ut) / 86400 if edition.improved else 0))


@dataclass(frozen=True)
class Row:
    """So many days' motion. A year's row counts them from J2000, and includes the radix."""

    label: Phrase
    days: float
    dated: bool = False

    def value_deg(self, edition: Edition, name: str) -> float:
        """The entry, rounded as it is printed."""
        motion, steps = edition.motions[name], int(60 ** _PLACES.get(name, 1))
        exact = motion.per_day_deg * self.days + motion.radix_deg * self.dated
        return round(exact % 360 * steps) / steps % 360


def printed_entry(name: str, value_deg: float) -> str:
    """A value of one column, to that column's places."""
    return format_dms(value_deg, _PLACES.get(name, 1))


def _starred(label: Phrase, leap: bool) -> Phrase:
    return Phrase("modern_table.leap", row=label) if leap else label


def _year(edition: Edition, year: int) -> Row:
    # Counted back from March, so that only January and February need rows for leap years.
    start = to_jdn("gregorian", year, 3, 1) - 59.5
    days = float(table_days(edition, np.asarray(start + 182))) - 182  # with the ΔT of midyear
    return Row(_starred(Phrase("row.year", n=year), calendar.isleap(year)), days, dated=True)


def _month(month: int, leap: bool) -> Row:
    early = leap and month < 3
    days = to_jdn("gregorian", 2001, month, 1) - to_jdn("gregorian", 2001, 1, 1) - early
    return Row(_starred(Phrase(f"gregorian.{month}"), early), days)


def _day(day: int) -> Row:
    return Row(Phrase("row.day", n=day), day - 1)


def _hours(hours: int) -> Row:
    return Row(Phrase("row.hours", n=hours), hours / 24)


def _minutes(minutes: int) -> Row:
    return Row(Phrase("row.minutes", n=minutes), minutes / 1440)


def rows_for(edition: Edition, jd_ut: float) -> list[Row]:
    """The rows that add up to an instant, to the nearest minute."""
    jdn, minutes = divmod(round((jd_ut + 0.5) * 1440), 1440)
    date, (hours, minutes) = from_jdn("gregorian", jdn), divmod(minutes, 60)
    rows = [_year(edition, date.year), _month(date.month, calendar.isleap(date.year))]
    time = (_hours(hours), _minutes(minutes - minutes % 10), _minutes(minutes % 10))
    return [*rows, _day(date.day), *(row for row in time if row.days)]


def added_rows(edition: Edition, jd_ut: Floats) -> Means:
    """The mean motions of one instant, as the sums of the printed rows."""
    rows = rows_for(edition, float(jd_ut))
    return {
        name: wrap360(sum(row.value_deg(edition, name) for row in rows)) for name in edition.motions
    }


def civil_tables(edition: Edition, years: tuple[int, int] = YEARS) -> Iterator[Table]:
    """The years from the first to the last, and then all that is added to a year."""

    def table(title: str, rows: list[Row], *notes: str) -> Table:
        cells = tuple(
            (row.label, *(printed_entry(x, row.value_deg(edition, x)) for x in edition.motions))
            for row in rows
        )
        note = Joined([Phrase(f"modern_table.{key}") for key in notes])
        return Table(Phrase(f"modern_table.{title}"), ("", *edition.motions), cells, note)

    annual = [_year(edition, year) for year in range(years[0], years[1] + 1)]
    yield table("years", annual, "years_note", *["delta_t"] * edition.improved)
    months = [_month(n, leap) for n in range(1, 13) for leap in (False, True)[: 1 + (n < 3)]]
    times = [*map(_hours, range(1, 24)), *map(_minutes, _MINUTES)]
    yield table("days", [*months, *map(_day, range(1, 32)), *times], "days_note")
