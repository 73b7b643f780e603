"""The book's tables. Every figure is in whole seconds, of arc or of time."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

DEGREE = HOUR = 3600
SIGN, CIRCLE, DAY, WEEK = 30 * DEGREE, 360 * DEGREE, 24 * HOUR, 7 * 24 * HOUR
FIRST_DECADE, LAST_DECADE = 1410, 1550
EQUATIONS = ("tadil_khassah", "tadil_markaz", "tadil_ayyam", "hissat_saah")

# The transcription's slips, by column and row. It repeats the hissah in the last four decades;
# we go on adding the row of ten years. At 157° we take the mean of the neighbours.
MENDED = {
    ("khassah", 1520): "6s 20;13",
    ("khassah", 1530): "1s 28;13",
    ("khassah", 1540): "9s 6;13",
    ("khassah", 1550): "4s 14;13",
    ("tadil_khassah", 157): "2;53",
}


class Motions(NamedTuple):
    """A row of the five columns."""

    alamah: int  # the weekday, of which 1 is Sunday, and the time since the sunset before
    hissah: int  # the Moon from its node
    wasat: int  # the mean Sun
    khassah: int  # the Moon from its apogee
    markaz: int  # the Sun from its apogee


def added(*rows: Motions) -> Motions:
    """The sum of some rows, with whole weeks and circles cast out."""
    alamah, *angles = map(sum, zip(*rows, strict=True))
    return Motions(alamah % WEEK, *(angle % CIRCLE for angle in angles))


def decade_row(year: int) -> Motions:
    """The row of a decade. Beyond the table, the row of ten years is added or taken off."""
    nearest = min(max(year, FIRST_DECADE), LAST_DECADE)
    beyond = Motions(*((year - nearest) // 10 * figure for figure in year_row(10)))
    return added(_mean_motions()[0][nearest], beyond)


def year_row(years: int) -> Motions:
    """The motions in 0 to 10 years of twelve lunations."""
    return _mean_motions()[1][years] if years else month_row(0)


def month_row(lunations: int) -> Motions:
    """The motions in 0 to 11 lunations."""
    return _mean_motions()[2][lunations]


def look_up(equation: str, argument: int) -> int:
    """One of `EQUATIONS`, in proportion between the two rows on either side of the argument."""
    column = _equations()[equation]
    pitch = CIRCLE // len(column)
    row, past = divmod(argument % CIRCLE, pitch)
    low, high = column[row], column[(row + 1) % len(column)]
    return low + divided((high - low) * past, pitch)


def divided(number: int, divisor: int) -> int:
    """A quotient to the nearest whole number. A half counts as one, as it does on paper."""
    return (2 * number + divisor) // (2 * divisor)


def _seconds(text: str) -> int:
    count, unit, whole, minutes = re.findall(r"(?:(\d+)([sd]) )?(\d+);(\d+)", text)[0]
    return int(count or 0) * (DAY if unit == "d" else SIGN) + int(whole) * 3600 + int(minutes) * 60


def _rows(name: str) -> list[list[str]]:
    lines = (Path(__file__).parents[1] / "data" / name).read_text("utf-8").splitlines()
    return [line.split(",") for line in lines if not line.startswith("#")]


@cache
def _mean_motions() -> list[dict[int, Motions]]:
    tables: list[dict[int, Motions]] = []
    for entry, *cells in _rows("sullam_mean.csv"):
        if not entry.isdecimal():
            tables.append({})
            continue
        named = zip(Motions._fields, cells, strict=True)
        mended = (MENDED.get((name, int(entry)), cell) for name, cell in named)
        tables[-1][int(entry)] = Motions(*map(_seconds, mended))
    return tables


@cache
def _equations() -> dict[str, list[int]]:
    rows = _rows("sullam_equations.csv")[1:]
    return {
        name: [_seconds(MENDED.get((name, int(row[0])), row[i])) for row in rows if row[i]]
        for i, name in enumerate(EQUATIONS, 1)
    }
