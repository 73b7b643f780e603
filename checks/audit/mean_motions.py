"""Rates, radices and probable slips of a transcribed mean-motion table."""

import re
from collections.abc import Container
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from statistics import median, median_low

import numpy as np

from tabaq.checks.audit.cells import WEEK_DEG_PER_DAY, Value, parse_value, plain, sign_size
from tabaq.checks.audit.fit import TOLERANCE_UNITS, Motion, fit_motion
from tabaq.checks.audit.layout import Line, Table, read_layout
from tabaq.checks.audit.rates import Rates, exact_rates
from tabaq.checks.audit.years import CALENDARS, EGYPTIAN, Reckoning, chance_of_sky_rate, sky_rate
from tabaq.sky.angles import wrap180
from tabaq.sky.files.textfiles import Row, read_rows
from tabaq.words.errors import Message, choose, quoted, refusal

MAX_CELLS = 20_000
_HIJRI = r"hijr|\bah\b|\(h\)|\b(tahun|year|\d{3,4}) ?h\b|muharr?am|ramad|هجري|محرم"
_JULIAN = r"julian|gregorian|masehi|miladi|januar|ميلادي"
_MAX_SLIP_SHARE = 1 / 3  # beyond this the reading of the table is likelier wrong than its scribe
_MAX_CHANCE = 0.01  # that a calendar gives motions of the sky by accident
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
    sign_deg: int = 30
    weekday: bool = False  # weekdays and hours, held as angles with a week to the turn
    year_days: float | None = None  # the year that such a column implies

    @property
    def rates(self) -> Rates | None:
        """The rates that reproduce every entry but the slips, if any do."""
        sound = [e for e in self.entries if e.error_deg is not None and not e.is_slip]
        if self.motion is None or not sound:
            return None
        days, errors, units = np.array([(e.days, e.error_deg, e.unit_deg) for e in sound]).T
        dated = np.array([entry.section == "year" for entry in sound])
        return exact_rates(self.motion.rate_deg_per_day, days, errors, units, dated)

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
    recognised: bool = False  # whether the figures showed years other than Egyptian


def audit_file(path: Path | str, calendar: str | None = None) -> Audit:
    """Recover the motion of each column in a file, and compare every entry with it.

    `calendar` is egyptian, hijri or julian. Without it, the years are told from the figures.
    """
    rows, name = read_rows(path), quoted(path, 200)
    if sum(len(row.cells) for row in rows) > MAX_CELLS:
        raise refusal("file_cells", file=name, limit=MAX_CELLS)
    if is_json(rows):
        raise refusal("audit_json", file=name)
    return audit_rows(rows, name, calendar)


def is_json(rows: list[Row]) -> bool:
    """Whether a file read as rows is JSON."""
    return bool(rows and re.match(r'\{\s*("|$)|\[\s*([{[]|$)', rows[0].cells[0]))


def audit_rows(
    rows: list[Row], name: str, calendar: str | None = None, signs: int | None = None
) -> Audit:
    """The audit of the rows of the file `name`, whose signs have `signs` degrees."""
    calendar = calendar and choose(Message("what_table_calendar"), calendar, CALENDARS)
    layout = read_layout(rows)
    tables = [table for table in layout.tables if table.lines]
    columns, doubt = [], _doubt(rows)
    for number, table in enumerate(tables, 1):
        _check_whole(table, name)
        size = signs or sign_size(cell for line in table.lines for cell in line.cells)
        table.lines = [replace(line, sign_deg=size) for line in table.lines]
        if calendar or table.lines[0].days is not None:
            columns += _read_as(number, table, calendar or "egyptian")
        else:
            columns += _recognise(number, table, name, doubt)
    unread = len({row.line for row in layout.strays})
    if not any(column.motion for column in columns) or unread > sum(len(t.lines) for t in tables):
        raise refusal("audit_no_motion", file=name)
    other = not calendar and any(c.reckoning not in (None, "egyptian") for c in columns)
    return Audit(tuple(columns), tuple(layout.strays), tuple(layout.prose_lines), other)


def _doubt(rows: list[Row]) -> str | None:
    """The question to ask if the table's words suggest years that its figures do not prove."""
    text = plain(" | ".join(" | ".join(row.cells) for row in rows))
    if re.search(r"yazd|nabonas|egypt|persia|يزدجرد|بختنصر", text):
        return None
    if re.search(_HIJRI, text):
        return "audit_hijri"
    return "audit_julian" if re.search(_JULIAN, text) else None


def _check_whole(table: Table, name: str) -> None:
    """Refuse columns of whole numbers under 60 side by side: they are the places of one angle."""
    columns = zip(*(line.cells for line in table.lines), strict=True)
    small = [any(c) and all(re.fullmatch(r"[0-5]?\d|", cell) for cell in c) for c in columns]
    if any(one and other for one, other in pairwise(small)):
        raise refusal("audit_split", file=name)


def _read_as(number: int, table: Table, calendar: str) -> list[Column]:
    return max((_columns(number, table, each) for each in CALENDARS[calendar]), key=_agreeing)


def _recognise(number: int, table: Table, name: str, doubt: str | None) -> list[Column]:
    """The columns in the years that give most motions of the sky: others fit, at false rates."""

    def known(fitted: list[Column]) -> int:
        return sum(bool(c.motion and not c.weekday and sky_rate(c.motion)) for c in fitted)

    egyptian = _read_as(number, table, "egyptian")
    if not known(egyptian) and not table.timed and any(column.motion for column in egyptian):
        raise refusal("audit_untimed", file=name)
    if not doubt and not any(line.section in ("year", "month") for line in table.lines):
        return egyptian
    # Days or hours that agree with the years prove their length.
    proved = 2 * known(egyptian) > len(egyptian) or any(map(_spans_days, egyptian))
    clean = _agreeing(egyptian) >= 0.8 * len(egyptian) * len(table.lines)
    if proved and clean and not doubt:
        return egyptian
    others = [_read_as(number, table, calendar) for calendar in ("hijri", "julian")]
    best = max(others, key=lambda fitted: (known(fitted), _agreeing(fitted)))
    if known(best) and (known(best), _agreeing(best)) > (known(egyptian), _agreeing(egyptian)):
        days = sorted({entry.days for entry in best[0].entries})
        step = min(later - earlier for earlier, later in pairwise(days))
        if chance_of_sky_rate(step) ** known(best) <= _MAX_CHANCE:
            return best
        doubt = doubt or ("audit_hijri" if best is others[0] else "audit_julian")
    if doubt:
        raise refusal(doubt, file=name)
    return egyptian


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
    return [_reckoned(_credible(column), reckoning) for column in columns]


def _reckoned(column: Column, reckoning: Reckoning) -> Column:
    year = None
    if column.weekday and column.motion:
        year = reckoning.mean_year_days * column.motion.rate_deg_per_day / WEEK_DEG_PER_DAY
    return replace(column, reckoning=reckoning.name, year_days=year)


def _with_turns(column: Column) -> Column:
    """Tables of lunations have no days, so the sky must supply the whole turns."""
    if column.motion and not column.weekday and (rate := sky_rate(column.motion)):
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
    values = [parse_value(line.cells[index], line.sign_deg) for line in lines]
    weekday = 2 * sum(value.weekday for value in values if value) > sum(map(bool, values))
    values = [value if value and value.weekday == weekday else None for value in values]
    read = [(line, value) for line, value in zip(lines, values, strict=True) if value]
    usual = median_low(value.unit_deg for _, value in read) if read else 1 / 60

    def unit(value: Value | None) -> float:
        # Spreadsheets drop a decimal's last zeros, and keep more places of a small number.
        return max(_FINEST_DEG, usual if value is None or value.decimal else value.unit_deg)

    days = np.array([line.days for line, _ in read], dtype=float)
    # The week's own turning is known, so only what a column of weekdays gains on it is sought.
    motion = fit_motion(
        days,
        np.array([value.deg for _, value in read]) - weekday * WEEK_DEG_PER_DAY * days,
        np.array([unit(value) for _, value in read]),
        np.array([line.section == "year" for line, _ in read], dtype=bool),
    )
    if motion and weekday:
        gain, step = motion.rate_deg_per_day, motion.ambiguity_deg_per_day
        gain -= step * round(gain / step) if step else 0
        motion = Motion(WEEK_DEG_PER_DAY + gain, motion.radix_deg, None)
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
    return Column(table, name, motion, epoch, entries, None, lines[0].sign_deg, weekday)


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
        values = zip(lines, (parse_value(c, lines[0].sign_deg) for c in cells), strict=True)
        read = {line.number: value.deg for line, value in values if value}
        if steps := [float(wrap180(read[n + 1] - read[n])) for n in read if n + 1 in read]:
            step = median(steps)
            evidence += median(
                float(abs(wrap180(deg - n * step)) - abs(wrap180(deg - (n - 1) * step)))
                for n, deg in read.items()
            )
    return evidence > 0 if evidence else any(line.number == 1 for line in lines)
