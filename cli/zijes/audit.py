"""`tabaq zij audit`: the rates and probable slips of a transcribed table."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from tabaq.cli import options
from tabaq.cli.output import print_json, print_notes, print_table, print_written
from tabaq.words.phrases import Phrase, Verbatim, Voice

if TYPE_CHECKING:
    from tabaq.checks.audit.mean_motions import Audit, Column, Entry

FORMATS = ("text", "csv")
_HEADS = ("line", "section", "row", "found", "expected", "error")


def audit(
    file: Annotated[
        Path, Argument(metavar="FILE", help="A mean-motion table, as CSV, .xlsx or aligned text.")
    ],
    as_json: options.Json = False,
    calendar: Annotated[
        str | None,
        Option(
            metavar="egyptian|hijri",
            help="The table's years. By default 365 days, unless they seem to be others.",
        ),
    ] = None,
    formats: Annotated[str | None, options.format_list(FORMATS)] = None,
    out: options.OutIfAsked = None,
    lang: options.Lang = "en",
) -> None:
    """Recover a mean-motion table's rates, and list its slips."""
    from tabaq.checks.audit.mean_motions import audit_file

    voice = Voice(lang)
    wanted, folder = options.delivery(formats, out, FORMATS)
    result = audit_file(file, calendar)
    written = []
    if "csv" in wanted:
        from tabaq.plates.formats.files import write_files
        from tabaq.plates.formats.spreadsheets import csv_file

        sheet = csv_file(_sheet(result), voice.lang)
        written = write_files({folder / f"{file.stem}-audit.csv": sheet})
    if as_json:
        print_json(_report(result, voice))
    elif "text" in wanted:
        _print(result, voice)
    print_written(written, as_json, voice)


def _print(result: "Audit", voice: Voice) -> None:
    for column in result.columns:
        print(voice(_title(result, column)))
        _print_column(column, voice)
    for row in result.strays:
        print(voice(Phrase("audit.stray", line=row.line, cells=Verbatim(" | ".join(row.cells)))))
    totals = Phrase(
        "audit.totals",
        entries=sum(len(column.entries) for column in result.columns if column.motion),
        slips=sum(len(column.slips) for column in result.columns),
        unreadable=sum(len(column.unreadable) for column in result.columns if column.motion),
    )
    print(voice(totals))
    if result.prose_lines:
        print(voice(Phrase("audit.prose", lines=", ".join(map(str, result.prose_lines)))))
    reckonings = {column.reckoning for column in result.columns if column.motion}
    for reckoning in sorted(filter(None, reckonings)):
        print(voice(Phrase(f"audit.years_{reckoning}")))
    print_notes(map(voice, _notes(result)))


def _title(result: "Audit", column: "Column") -> Phrase | Verbatim:
    name = Verbatim(column.name)
    several = result.columns[-1].table > 1
    return Phrase("audit.title", n=column.table, column=name) if several else name


def _notes(result: "Audit") -> list[Phrase]:
    notes = []
    for column in result.columns:
        title, motion = _title(result, column), column.motion
        if motion is None:
            notes.append(Phrase("audit.no_motion", column=title))
            continue
        if motion.radix_deg is None:
            notes.append(Phrase("audit.no_radix", column=title))
        if step := motion.ambiguity_deg_per_day:
            notes.append(Phrase("audit.turns", column=title, step=f"{step:.9f}"))
    return notes


def _expected(entry: "Entry") -> str | None:
    from tabaq.sky.angles import format_zodiacal

    if entry.expected_deg is None:
        return None
    return format_zodiacal(entry.expected_deg, math.ceil(-math.log(entry.unit_deg, 60) - 1e-9))


def _print_column(column: "Column", voice: Voice) -> None:
    from tabaq.sky.angles import format_sexagesimal, format_zodiacal

    if (motion := column.motion) is None:
        print(voice(Phrase("audit.unchecked")), end="\n\n")
        return
    rate = motion.rate_deg_per_day
    print(voice(Phrase("audit.rate", rate=f"{rate:.9f}", places=format_sexagesimal(rate, 4))))
    if motion.radix_deg is not None:
        key = "audit.radix" if column.radix_year else "audit.radix_epoch"
        year = Verbatim(column.radix_year or "")
        print(voice(Phrase(key, radix=format_zodiacal(motion.radix_deg), year=year)))
    rows = [
        (
            voice.value(entry.line),
            _section(entry, voice),
            voice(Verbatim(entry.argument)),
            voice(Verbatim(entry.text) if entry.text else Phrase("audit.empty")),
            voice.value(_expected(entry) or ""),
            voice(Phrase("audit.unreadable"))
            if entry.error_deg is None
            else voice.value(f"{60 * entry.error_deg:+.2f}′"),
        )
        for entry in sorted(column.slips + column.unreadable, key=lambda entry: entry.line)
    ]
    if rows:
        print_table([[voice(Phrase(f"audit.{head}")) for head in _HEADS], *rows], range(1, 5))
    print()


def _section(entry: "Entry", voice: Voice) -> str:
    from tabaq.checks.audit.cells import section_named

    section = section_named(entry.section)
    return entry.section if voice.lang == "en" else voice(Phrase(f"audit.section_{section}"))


def _sheet(result: "Audit") -> list[list[object]]:
    """Every entry beside the value expected."""
    records = [
        {
            "table": column.table,
            "column": column.name,
            "rate_deg_per_day": column.motion and column.motion.rate_deg_per_day,
            **_entry(entry),
            "slip": int(entry.is_slip) if column.motion else None,
        }
        for column in result.columns
        for entry in column.entries
    ]
    return [[*records[0]], *([*record.values()] for record in records)]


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


def _report(result: "Audit", voice: Voice) -> dict[str, object]:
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
                "years": column.reckoning,
                "slips": [_entry(entry) for entry in column.slips],
                "unreadable": [_entry(entry) for entry in column.unreadable],
            }
            for column in result.columns
        ],
        "unread_rows": [{"line": row.line, "cells": row.cells} for row in result.strays],
        "prose_lines": result.prose_lines,
        "notes": [voice(note) for note in _notes(result)],
    }
