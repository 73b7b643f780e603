"""`tabaq zij audit`: the rates and probable slips of a transcribed table."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from tabaq.cli.options import Json
from tabaq.cli.output import print_json, print_notes, print_table

if TYPE_CHECKING:
    from tabaq.checks.audit.mean_motions import Audit, Column, Entry


def audit(
    file: Annotated[
        Path, Argument(metavar="FILE", help="A mean-motion table, as CSV or tab-separated text.")
    ],
    as_json: Json = False,
) -> None:
    """Recover a mean-motion table's rates, and list its slips."""
    from tabaq.checks.audit.mean_motions import audit_file

    result = audit_file(file)
    if as_json:
        print_json(_report(result))
        return
    for column in result.columns:
        _print_column(column, _title(result, column))
    for row in result.strays:
        print(f"Not read, line {row.line}: {' | '.join(row.cells)}")
    slips = sum(len(column.slips) for column in result.columns)
    unreadable = sum(len(column.unreadable) for column in result.columns)
    entries = sum(len(column.entries) for column in result.columns)
    print(f"Entries: {entries}. Probable slips: {slips}. Unreadable: {unreadable}.")
    if result.prose_lines:
        print(f"Lines taken for titles or notes: {', '.join(map(str, result.prose_lines))}.")
    print_notes(_notes(result))


def _title(result: "Audit", column: "Column") -> str:
    return f"Table {column.table}, {column.name}" if result.columns[-1].table > 1 else column.name


def _notes(result: "Audit") -> list[str]:
    notes = []
    for column in result.columns:
        title, motion = _title(result, column), column.motion
        if motion is None:
            notes.append(f"{title}: no uniform motion fits most entries, so none was checked.")
            continue
        if motion.radix_deg is None:
            notes.append(f"{title}: no row names a year of the era, so there is no radix.")
        if step := motion.ambiguity_deg_per_day:
            notes.append(
                f"{title}: whole turns are lost, so the rate may differ by any multiple of "
                f"{step:.9f}° a day. Add rows for days to settle it."
            )
    return notes


def _expected(entry: "Entry") -> str | None:
    from tabaq.sky.angles import format_zodiacal

    if entry.expected_deg is None:
        return None
    return format_zodiacal(entry.expected_deg, math.ceil(-math.log(entry.unit_deg, 60) - 1e-9))


def _print_column(column: "Column", title: str) -> None:
    from tabaq.sky.angles import format_sexagesimal, format_zodiacal

    print(title)
    if motion := column.motion:
        rate = motion.rate_deg_per_day
        print(f"Rate   {rate:.9f}° a day ({format_sexagesimal(rate, 4)})")
        if motion.radix_deg is not None:
            year = f"year {column.radix_year}" if column.radix_year else "the epoch"
            print(f"Radix  {format_zodiacal(motion.radix_deg)} at the start of {year}")
    rows = [
        (
            str(entry.line),
            entry.section,
            entry.argument,
            entry.text or "(empty)",
            _expected(entry) or "",
            "unreadable" if entry.error_deg is None else f"{60 * entry.error_deg:+.2f}′",
        )
        for entry in sorted(column.slips + column.unreadable, key=lambda entry: entry.line)
    ]
    if rows:
        print_table([("Line", "Section", "Row", "Found", "Expected", "Error"), *rows], range(1, 5))
    print()


def _entry(entry: "Entry") -> dict[str, object]:
    return {
        "line": entry.line,
        "section": entry.section,
        "argument": entry.argument,
        "found": entry.text,
        "found_deg": entry.value_deg,
        "expected": _expected(entry),
        "expected_deg": entry.expected_deg,
        "error_arcmin": None if entry.error_deg is None else 60 * entry.error_deg,
    }


def _report(result: "Audit") -> dict[str, object]:
    return {
        "columns": [
            {
                "table": column.table,
                "name": column.name,
                "entries": len(column.entries),
                "rate_deg_per_day": column.motion and column.motion.rate_deg_per_day,
                "rate_ambiguity_deg_per_day": column.motion and column.motion.ambiguity_deg_per_day,
                "radix_deg": column.motion and column.motion.radix_deg,
                "radix_year": column.radix_year,
                "slips": [_entry(entry) for entry in column.slips],
                "unreadable": [_entry(entry) for entry in column.unreadable],
            }
            for column in result.columns
        ],
        "unread_rows": [{"line": row.line, "cells": row.cells} for row in result.strays],
        "prose_lines": result.prose_lines,
        "notes": _notes(result),
    }
