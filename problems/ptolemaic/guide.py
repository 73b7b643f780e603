"""What the booklets of the equatorium and the volvelles share: dates, tables and examples."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson
from tabaq.instruments.bench.telling.look_ups import look_up_civil
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_date, say_moment, say_place
from tabaq.plates.documents.guide import BlankForm, Question, Rule
from tabaq.problems.declaring.declaration import Order
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.time.moments import format_offset, moment_at
from tabaq.sky.zijes.civil import CivilTable, civil_figures, civil_table
from tabaq.sky.zijes.tables import (
    Table,
    calendar_name,
    columns_for,
    mean_motion_table,
    trepidation_table,
)
from tabaq.sky.zijes.zij import TREPIDATION, Mean, Zij
from tabaq.words.phrases import Joined, Phrase

_YEAR = 2027  # of the examples, if the tables hold it
# Month, day and hour by the reader's clock.
EXAMPLE = (3, 9, 21.5)
EXERCISES = ((8, 17, 5.0), (5, 2, 19.75), (10, 28, 22.0), (12, 10, 4.5), (6, 21, 12.0))
_ROWS = ("year", "month", "day", "hour", "tens", "minutes", "sum", "rest")


def rule(table: str, name: str, *lines: str, **values: object) -> Rule:
    """A rule whose title and lines are keys of one table of words."""
    return Rule(Phrase(f"{table}.{name}"), [Phrase(f"{table}.{line}", **values) for line in lines])


@dataclass(frozen=True)
class Almanac:
    """A booklet's tables and its reader's clock. `body` is that of a table for one body."""

    order: Order
    body: str | None = None

    @property
    def zij(self) -> Zij:
        zij: Zij = self.order.choices["zij"]
        return zij

    @property
    def year(self) -> int:
        first, last = self.order.years
        return _YEAR if first <= _YEAR <= last else first

    @property
    def figures(self) -> CivilTable:
        return civil_figures(self.zij, self.body, self.order.years)

    @property
    def names(self) -> set[str]:
        """Those of the kit's parts and marks."""
        parts = self.order.instrument.parts
        return {part.name for part in parts} | {mark.name for part in parts for mark in part.marks}

    def days(self, month: int, day: int, hours: float) -> float:
        """A time of the examples' year by the reader's clock, in days from the zij's epoch."""
        local = to_jdn("gregorian", self.year, month, day) - 0.5 + hours / 24
        return float(self.zij.days(local - self.order.place.offset_at(local) / 24))

    def clock(self, days: float, universal: bool = False, minutes: int = 1) -> Phrase:
        """A time to so many minutes, by the reader's clock or in UT."""
        jd = float(self.zij.jd_ut(days))
        zone = 0 if universal else self.order.place.offset_at(jd)
        local = round((jd * 1440 + zone * 60) / minutes) * minutes
        return say_moment(moment_at(local / 1440 - zone / 24, zone))

    def look_up(self, bench: Bench, body: str, days: ArrayLike) -> Mean:
        return look_up_civil(bench, self.figures, body, days)

    def lesson(self, body: str, bench: Bench, found: Sequence[Phrase]) -> Lesson:
        """The work on a bench, as the example."""
        days = self.days(*EXAMPLE)
        when = Phrase("almanac.when", clock=self.clock(days), ut=self.clock(days, True))
        if not self.order.place.offset_at(float(self.zij.jd_ut(days))):
            when = self.clock(days)
        title = Phrase("almanac.example", body=Phrase(f"of.{body}"))
        return Lesson(title, (say_place(self.order.place), when), bench.steps, found)

    def question(self, body: str, days: float, found: Sequence[Phrase], key: str) -> Question:
        asked = Phrase(key, body=Phrase(f"of.{body}"), clock=self.clock(days))
        return Question(asked, Joined(found))

    def tables(self) -> Iterator[Table]:
        zij = self.zij
        yield civil_table(zij, self.body, self.order.years)
        if self.order.historical:
            yield new_years_table(zij, self.order.years)
            columns = columns_for(zij, self.body) if self.body else list(zij.columns)
            yield mean_motion_table(zij, columns)
            if TREPIDATION in columns:
                yield trepidation_table(zij)

    def rules(self) -> Iterator[Rule]:
        """How a date enters each table."""
        place, zij, days = self.order.place, self.zij, self.days(*EXAMPLE)
        zone = format_offset(round(3600 * place.offset_at(float(zij.jd_ut(days)))))
        steps = "date_clock", "date_rows", "date_sum", "date_ring"
        yield rule("almanac", "date", *steps, zone=zone)
        if self.order.historical:
            day, minutes = divmod(round((zij.epoch_jd + days) * 1440), 1440)
            lines = ["old_count", "old_clock", "old_date", "old_rows", "old_days", "old_check"]
            if zij.calendar == "julian":
                lines[2:4] = "old_date_julian", "old_rows_julian"
            if any(map(zij.trepidates, self.figures.columns)):
                lines.append("old_trepidation")
            if self.body and f"{self.body}.apogee" in set(self.figures.columns) - set(zij.columns):
                lines.append("old_apogee")
            yield rule(
                "almanac",
                "old",
                *lines,
                meridian=format_offset(60 * round(4 * zij.meridian_deg)),
                ut=self.clock(days, True),
                date=say_date(from_jdn(zij.calendar, day)),
                after=f"{minutes // 60}:{minutes % 60:02d}",
                offset=Reading(zij.models[self.body or "sun"].apogee_from_sun_deg),
            )


def new_years_table(zij: Zij, years: tuple[int, int]) -> Table:
    """Where each Gregorian 1 January falls in the zij's calendar."""
    rows = []
    for year in range(years[0], years[1] + 1):
        jdn = to_jdn("gregorian", year, 1, 1)
        own = from_jdn(zij.calendar, jdn).year
        rows.append((str(year), str(own), str(jdn - to_jdn(zij.calendar, own, 1, 1))))
    header = Phrase("almanac.gregorian"), calendar_name(zij), Phrase("almanac.gone")
    return Table(Phrase("almanac.new_years"), header, tuple(rows))


def sums_form(columns: Sequence[Phrase]) -> BlankForm:
    labels = [Phrase(f"almanac.row_{row}") for row in _ROWS]
    return BlankForm(Phrase("almanac.form"), labels, columns, Phrase("almanac.form_note"))


def say_longitude(longitude: ArrayLike) -> Phrase:
    return Phrase("almanac.longitude", sign=Reading(longitude, "zodiac"))
