"""Rates, radices and probable slips of a transcribed mean-motion table."""

from collections.abc import Container
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median, median_low

import numpy as np

from tabaq.checks.audit.cells import Value, parse_value
from tabaq.checks.audit.fit import TOLERANCE_UNITS, Motion, fit_motion
from tabaq.checks.audit.layout import Line, Table, read_layout
from tabaq.sky.angles import wrap180
from tabaq.sky.files.textfiles import Row, read_rows
from tabaq.words.errors import InputError, quoted

MAX_CELLS = 20_000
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


@dataclass(frozen=True)
class Column:
    """One motion of a table. `radix_year` is the year at whose start the radix holds."""

    table: int
    name: str
    motion: Motion | None
    radix_year: str | None
    entries: tuple[Entry, ...]

    @property
    def slips(self) -> list[Entry]:
        """The entries that rounding cannot explain."""
        return [e for e in self.entries if abs(e.error_deg or 0) > TOLERANCE_UNITS * e.unit_deg]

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


def audit_file(path: Path | str) -> Audit:
    """Recover the motion of each column in a file, and compare every entry with it."""
    rows, name = read_rows(path), quoted(path, 200)
    if sum(len(row.cells) for row in rows) > MAX_CELLS:
        raise InputError(f"{name} has more than {MAX_CELLS} cells. Split it.")
    layout = read_layout(rows)
    columns = []
    for number, table in enumerate((table for table in layout.tables if table.lines), 1):
        columns += _columns(number, table)
    if not any(column.motion for column in columns):
        raise InputError(
            f"{name} holds no column of uniform motion. Give a header such as 'Year,Sun', then "
            "three or more rows, label first, such as '851,8s 4;22', with a header above the "
            "months, the days and the hours."
        )
    return Audit(tuple(columns), tuple(layout.strays), tuple(layout.prose_lines))


def _columns(number: int, table: Table) -> list[Column]:
    def fitted(lines: list[Line]) -> list[Column]:
        return [_column(number, name, i, lines) for i, name in enumerate(table.columns)]

    if table.lines[0].days is not None:
        return fitted(table.lines)
    timed = _timed(table, ())
    columns = fitted(timed)
    # A slow motion's months and days cannot show by themselves how they are counted; the
    # rates can, so each section is tried the other way too.
    misfit = _misfit(columns, timed)
    other = [name for name in ("month", "day") if _misfit(columns, _timed(table, [name])) < misfit]
    return fitted(_timed(table, other)) if other else columns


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
    return Column(table, name, motion, epoch, entries)


def _expected(motion: Motion | None, line: Line) -> float | None:
    dated = line.section == "year"
    if motion is None or (dated and motion.radix_deg is None):
        return None
    return motion.at(line.days or 0.0, dated)


def _timed(table: Table, recounted: Container[str]) -> list[Line]:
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
        replace(line, days=365 * (line.number - epoch))
        if _is_dated(years, i)
        else replace(line, section="years", days=365 * line.number)
        for i, line in enumerate(years)
    ]
    current = _counts_current(months) != ("month" in recounted)
    timed += [replace(line, days=min(365, 30 * (line.number - current))) for line in months]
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
    if number <= 60:
        return False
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
