"""Rates, radices and probable slips of a transcribed mean-motion table."""

import re
from collections.abc import Container
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from statistics import median, median_low

import numpy as np

from tabaq.checks.audit.cells import Value, parse_value, plain
from tabaq.checks.audit.fit import TOLERANCE_UNITS, Motion, fit_motion
from tabaq.checks.audit.layout import Line, Table, read_layout
from tabaq.checks.audit.years import CALENDARS, EGYPTIAN, JULIAN, Reckoning, sky_rate
from tabaq.sky.angles import wrap180
from tabaq.sky.files.textfiles import Row, read_rows
from tabaq.words.errors import Message, choose, quoted, refusal

MAX_CELLS = 20_000
_HIJRI = r"hijr|\bah\b|\(h\)|\b(tahun|year|\d{3,4}) ?h\b|muharr?am|ramad|هجري|محرم"
_JULIAN = r"julian|gregorian|masehi|miladi|januar|ميلادي"
_MAX_SLIP_SHARE = 1 / 3  # beyond this the reading of the table is likelier wrong than its scribe
_FINEST_DEG = 1e-8  # a float holds no more of the Moon's turns in a thousand years


@dataclass(frozen=True)
class Entry:
    """A cell of the table. `value_deg` is None if it cannot be read."""

    line: int
    section: str
    argument: str
    days: float
    text: str
    value_deg: float | None
    expected_deg: float | None
    unit_deg: float

    @property
    def error_deg(self) -> float | None:
        """The entry less the value expected."""
        if self.value_deg is None or self.expected_deg is None:
            return None
        return float(wrap180(self.value_deg - self.expected_deg))

    @property
    def is_slip(self) -> bool:
        """Whether rounding cannot explain the entry."""
        return abs(self.error_deg or 0) > TOLERANCE_UNITS * self.unit_deg


@dataclass(frozen=True)
class Column:
    """One motion of a table. `radix_year` is the year at whose start the radix holds."""

    table: int
    name: str
    motion: Motion | None
    radix_year: str | None
    entries: tuple[Entry, ...]
    reckoning: str | None = None  # of its years and months, unless the file gives the days

    @property
    def slips(self) -> list[Entry]:
        """The entries that rounding cannot explain."""
        return [entry for entry in self.entries if entry.is_slip]

    @property
    def unreadable(self) -> list[Entry]:
        """The cells that are empty or hold no angle."""
        return [entry for entry in self.entries if entry.value_deg is None]


@dataclass(frozen=True)
class Audit:
    """A file's columns, its cells that belong to no row, and the lines taken for prose."""

    columns: tuple[Column, ...]
    strays: tuple[Row, ...]
    prose_lines: tuple[int, ...]


def audit_file(path: Path | str, calendar: str | None = None) -> Audit:
    """Recover the motion of each column in a file, and compare every entry with it.

    `calendar` is egyptian or hijri. Without it, a table that seems not to be Egyptian is refused.
    """
    calendar = calendar and choose(Message("what_table_calendar"), calendar, CALENDARS)
    rows, name = read_rows(path), quoted(path, 200)
    if sum(len(row.cells) for row in rows) > MAX_CELLS:
        raise refusal("file_cells", file=name, limit=MAX_CELLS)
    if rows and re.match(r'\{\s*("|$)|\[\s*([{[]|$)', rows[0].cells[0]):
        raise refusal("audit_json", file=name)
    layout = read_layout(rows)
    tables = [table for table in layout.tables if table.lines]
    if calendar is None and any(table.lines[0].days is None for table in tables):
        _check_wording(rows, name)
    columns = []
    for number, table in enumerate(tables, 1):
        _check_whole(table, name)
        readings = [_columns(number, table, each) for each in CALENDARS[calendar or "egyptian"]]
        fitted = max(readings, key=_agreeing)
        if calendar is None and table.lines[0].days is None:
            _check_years(table, fitted, name)
        columns += fitted
    unread = len({row.line for row in layout.strays})
    if not any(column.motion for column in columns) or unread > sum(len(t.lines) for t in tables):
        raise refusal("audit_no_motion", file=name)
    return Audit(tuple(columns), tuple(layout.strays), tuple(layout.prose_lines))


def _check_wording(rows: list[Row], name: str) -> None:
    text = plain(" | ".join(" | ".join(row.cells) for row in rows))
    if re.search(r"yazd|nabonas|egypt|persia|يزدجرد|بختنصر", text):
        return
    if re.search(_HIJRI, text):
        raise refusal("audit_hijri", file=name)
    if re.search(_JULIAN, text):
        raise refusal("audit_julian", file=name)


def _check_whole(table: Table, name: str) -> None:
    """Refuse columns of whole numbers under 60 side by side: they are the places of one angle."""
    columns = zip(*(line.cells for line in table.lines), strict=True)
    small = [any(c) and all(re.fullmatch(r"[0-5]?\d|", cell) for cell in c) for c in columns]
    if any(one and other for one, other in pairwise(small)):
        raise refusal("audit_split", file=name)


def _check_years(table: Table, columns: list[Column], name: str) -> None:
    """Refuse a table whose rows may not be Egyptian years: it would fit, at a false rate."""

    def known(fitted: list[Column]) -> int:
        return sum(bool(column.motion and sky_rate(column.motion)) for column in fitted)

    count = known(columns)
    if not count and not table.timed and any(column.motion for column in columns):
        raise refusal("audit_untimed", file=name)
    # Days or hours that agree with the years prove their length.
    if 2 * count > len(columns) or any(_spans_days(column) for column in columns):
        return
    for key, others in (("audit_hijri", CALENDARS["hijri"]), ("audit_julian", (JULIAN,))):
        if any(known(_columns(0, table, other)) > count for other in others):
            raise refusal(key, file=name)


def _spans_days(column: Column) -> bool:
    short = any(entry.section in ("day", "days", "hour") for entry in column.entries)
    return short and column.motion is not None


def _agreeing(columns: list[Column]) -> int:
    return sum(len(column.entries) - len(column.slips) for column in columns if column.motion)


def _columns(number: int, table: Table, reckoning: Reckoning) -> list[Column]:
    def fitted(lines: list[Line]) -> list[Column]:
        return [_column(number, name, i, lines) for i, name in enumerate(table.columns)]

    if table.lines[0].days is not None:
        return [_credible(column) for column in fitted(table.lines)]
    timed = _timed(table, (), reckoning)
    columns = fitted(timed)
    # A slow motion's months and days cannot show by themselves how they are counted; the
    # rates can, so each section is tried the other way too.
    misfit = _misfit(columns, timed)
    other = [
        name
        for name in ("month", "day")
        if _misfit(columns, _timed(table, [name], reckoning)) < misfit
    ]
    columns = fitted(_timed(table, other, reckoning)) if other else columns
    if reckoning is not EGYPTIAN:
        columns = [_with_turns(column) for column in columns]
    return [_credible(replace(column, reckoning=reckoning.name)) for column in columns]


def _with_turns(column: Column) -> Column:
    """Tables of lunations have no days, so the sky must supply the whole turns."""
    if column.motion and (rate := sky_rate(column.motion)):
        return replace(column, motion=replace(column.motion, rate_deg_per_day=rate))
    return column


def _credible(column: Column) -> Column:
    """The column, without its motion if too many entries, or most of one section, disagree."""
    slips = [entry.section for entry in column.slips]
    sections = [entry.section for entry in column.entries]
    lost = any(slips.count(name) > max(2, 0.6 * sections.count(name)) for name in set(slips))
    if not lost and len(slips) <= _MAX_SLIP_SHARE * len(sections):
        return column
    entries = tuple(replace(entry, expected_deg=None) for entry in column.entries)
    return replace(column, motion=None, entries=entries)


def _misfit(columns: list[Column], lines: list[Line]) -> float:
    total = 0.0
    for column in columns:
        for entry, line in zip(column.entries, lines, strict=True):
            error = replace(entry, expected_deg=_expected(column.motion, line)).error_deg
            total += min(abs(error or 0) / entry.unit_deg, TOLERANCE_UNITS) ** 2
    return total


def _column(table: int, name: str, index: int, lines: list[Line]) -> Column:
    values = [parse_value(line.cells[index]) for line in lines]
    read = [(line, value) for line, value in zip(lines, values, strict=True) if value]
    usual = median_low(value.unit_deg for _, value in read) if read else 1 / 60

    def unit(value: Value | None) -> float:
        # Spreadsheets drop a decimal's last zeros, and keep more places of a small number.
        return max(_FINEST_DEG, usual if value is None or value.decimal else value.unit_deg)

    motion = fit_motion(
        np.array([line.days for line, _ in read], dtype=float),
        np.array([value.deg for _, value in read]),
        np.array([unit(value) for _, value in read]),
        np.array([line.section == "year" for line, _ in read], dtype=bool),
    )
    entries = tuple(
        Entry(
            line.line,
            line.section,
            line.label,
            line.days or 0.0,
            line.cells[index],
            value.deg if value else None,
            _expected(motion, line),
            unit(value),
        )
        for line, value in zip(lines, values, strict=True)
    )
    epoch = next((line.label for line in lines if line.section == "year" and not line.days), None)
    epoch = re.sub(r"^\D+ (?=\d+$)", "", epoch) if epoch else None  # "year 851"
    return Column(table, name, motion, epoch, entries)


def _expected(motion: Motion | None, line: Line) -> float | None:
    dated = line.section == "year"
    if motion is None or (dated and motion.radix_deg is None):
        return None
    return motion.at(line.days or 0.0, dated)


def _timed(table: Table, recounted: Container[str], reckoning: Reckoning) -> list[Line]:
    """The rows, block after block, each with the days that it stands for.

    The sections in `recounted` are counted the other way than their entries suggest.
    """
    lines = sorted(table.lines, key=lambda line: line.block)
    years, months, days, hours, minutes = (
        [line for line in lines if line.section == section]
        for section in ("year", "month", "day", "hour", "minute")
    )
    dated = [line for i, line in enumerate(years) if _is_dated(years, i)]
    epoch = min((line.number for line in dated), default=0)
    timed = [
        replace(line, days=reckoning.years(line.number - 1) - reckoning.years(epoch - 1))
        if _is_dated(years, i)
        else replace(line, section="years", days=reckoning.years(line.number))
        for i, line in enumerate(years)
    ]
    current = _counts_current(months) != ("month" in recounted)
    timed += [replace(line, days=reckoning.months(line.number - current)) for line in months]
    # The single days end where the numbers start again or go on by tens.
    ends = (i for i in range(1, len(days)) if not 0 < days[i].number - days[i - 1].number < 10)
    single = next(ends, len(days))
    current = _counts_current(days[:single]) != ("day" in recounted)
    timed += [replace(line, days=line.number - current) for line in days[:single]]
    timed += [replace(line, section="days", days=line.number) for line in days[single:]]
    timed += [replace(line, days=line.number / 24) for line in hours]
    return timed + [replace(line, section="minutes", days=line.number / 1440) for line in minutes]


def _is_dated(years: list[Line], index: int) -> bool:
    """Whether a row names a year of the era, such as 851, and not a span, such as 100 years."""
    number = years[index].number
    beside = [line.number for line in years[max(0, index - 1) : index + 2]]
    if years[index].dated or number <= 60:
        return years[index].dated
    # Years of the era may go by tens or thirties too, but begin far from their step.
    for step in {abs(number - other) for other in beside} & {10, 20, 30}:
        run = {line.number for line in years}
        first = next(n for n in range(number, -step - 1, -step) if n - step not in run)
        if first > 10 * step and {first + step, first + 2 * step} <= run:
            return True
    # Spans go by tens, or by eighteens in the Almagest.
    return any(0 < abs(number - other) <= 2 for other in beside) or bool(
        number % 10 and number % 18
    )


def _counts_current(lines: list[Line]) -> bool:
    """Whether row n stands for the start of the nth day or month, so that row 1 holds zero."""
    evidence = 0.0
    for cells in zip(*(line.cells for line in lines), strict=True):
        values = zip(lines, map(parse_value, cells), strict=True)
        read = {line.number: value.deg for line, value in values if value}
        if steps := [float(wrap180(read[n + 1] - read[n])) for n in read if n + 1 in read]:
            step = median(steps)
            evidence += median(
                float(abs(wrap180(deg - n * step)) - abs(wrap180(deg - (n - 1) * step)))
                for n, deg in read.items()
            )
    return evidence > 0 if evidence else any(line.number == 1 for line in lines)
