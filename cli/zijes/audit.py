"""`tabaq zij audit`: the parameters and probable slips of a transcribed table."""

import math
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from tabaq.cli import options
from tabaq.cli.output import print_json, print_notes, print_table, print_written
from tabaq.words.phrases import Phrase, Verbatim, Voice

if TYPE_CHECKING:
    from tabaq.checks.audit.mean_motions import Audit, Column, Entry

FORMATS = ("text", "csv", "png", "svg", "pdf")
_WEEK_HOURS = 168
_HEADS = ("line", "section", "row", "found", "expected", "error")


def audit(
    file: Annotated[
        Path,
        Argument(metavar="FILE", help="A table, as CSV, .xlsx, aligned text or DISHAS's JSON."),
    ],
    as_json: options.Json = False,
    calendar: Annotated[
        str | None,
        Option(
            metavar="egyptian|hijri|julian",
            help="The table's years. By default they are told from the figures.",
        ),
    ] = None,
    formats: Annotated[str | None, options.format_list(FORMATS)] = None,
    out: options.OutIfAsked = None,
    lang: options.Lang = "en",
    kind: Annotated[
        str | None,
        Option(
            metavar="NAME",
            help="mean-motion, solar-equation, anomaly, eccentre, centre, moon-centre, "
            "mercury-centre, declination, sine or right-ascension. By default it is recognised.",
        ),
    ] = None,
    signs: Annotated[
        int | None,
        Option(metavar="30|60", help="The degrees in a sign. By default the figures tell."),
    ] = None,
) -> None:
    """Recover a table's parameters, recompute it, and list its slips."""
    from tabaq.checks.audit.any_table import AngleAudit, audit_table
    from tabaq.cli.zijes import audit_equations as angles

    voice = Voice(lang)
    wanted, folder = options.delivery(formats, out, FORMATS)
    result = audit_table(file, kind, calendar, signs)
    files = {}
    if "csv" in wanted:
        from tabaq.plates.formats.spreadsheets import csv_file

        sheet = angles.sheet(result) if isinstance(result, AngleAudit) else _sheet(result)
        files["csv"] = csv_file(sheet, voice.lang)
    if pictures := [name for name in wanted if name not in ("text", "csv")]:
        from tabaq.plots.rendering import render
        from tabaq.plots.residuals import residual_figure

        figure = residual_figure(result, voice)
        files |= {name: render(figure, name) for name in pictures}
    written = []
    if files:
        from tabaq.plates.formats.files import write_files

        written = write_files({folder / f"{file.stem}-audit.{k}": v for k, v in files.items()})
    if isinstance(result, AngleAudit):
        if as_json:
            print_json(angles.report(result, voice))
        elif "text" in wanted:
            angles.show(result, voice)
    elif as_json:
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
    if result.recognised:
        kinds = {c.reckoning for c in result.columns if c.motion and c.reckoning}
        found = {"julian" if "julian" in kind else kind for kind in kinds - {"egyptian"}}
        notes += [Phrase(f"audit.recognised_{kind}") for kind in sorted(found)]
    if any(column.sign_deg == 60 for column in result.columns):
        notes.append(Phrase("audit.sixties"))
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


def _written(deg: float, unit_deg: float, column: "Column") -> str:
    """An angle as its column writes it."""
    from tabaq.sky.angles import format_sexagesimal, format_zodiacal

    if column.weekday:
        deg, unit_deg = deg * _WEEK_HOURS / 360, unit_deg * _WEEK_HOURS / 360
    places = math.ceil(-math.log(unit_deg, 60) - 1e-9)
    if not column.weekday and column.sign_deg == 30:
        return format_zodiacal(deg, places)
    size, turn, mark = (24, _WEEK_HOURS, "d ") if column.weekday else (60, 360, ",")
    whole, rest = divmod(round(deg * 60**places) % (turn * 60**places), size * 60**places)
    return f"{whole}{mark}{format_sexagesimal(rest / 60**places, places)}"


def _expected(entry: "Entry", column: "Column") -> str | None:
    if entry.expected_deg is None:
        return None
    return _written(entry.expected_deg, entry.unit_deg, column)


def _error(error_deg: float, column: "Column", voice: Voice) -> str:
    if column.weekday:
        return voice(Phrase("audit.minutes", n=f"{error_deg * _WEEK_HOURS / 6:+.2f}"))
    return voice.value(f"{60 * error_deg:+.2f}′")


def _print_rate(rate: float, column: "Column", voice: Voice) -> None:
    from tabaq.sky.angles import format_sexagesimal

    if column.weekday:
        year = column.year_days
        print(voice(Phrase("audit.weekdays", days=f"{year:.6f}") if year else Phrase("audit.week")))
        return
    print(voice(Phrase("audit.rate", rate=f"{rate:.9f}", places=format_sexagesimal(rate, 4))))
    if rates := column.rates:
        key = "audit.rates_truncated" if rates.truncated else "audit.rates"
        print(voice(Phrase(key, low=f"{rates.low:.11f}", high=f"{rates.high:.11f}")))
    else:
        print(voice(Phrase("audit.no_rates")))


def _print_column(column: "Column", voice: Voice) -> None:
    if (motion := column.motion) is None:
        print(voice(Phrase("audit.unchecked")), end="\n\n")
        return
    _print_rate(motion.rate_deg_per_day, column, voice)
    if motion.radix_deg is not None:
        key = "audit.radix" if column.radix_year else "audit.radix_epoch"
        year = Verbatim(column.radix_year or "")
        minute = 6 / _WEEK_HOURS if column.weekday else 1 / 60
        print(voice(Phrase(key, radix=_written(motion.radix_deg, minute, column), year=year)))
    rows = [
        (
            voice.value(entry.line),
            _section(entry, voice),
            voice(Verbatim(entry.argument)),
            voice(Verbatim(entry.text) if entry.text else Phrase("audit.empty")),
            voice.value(_expected(entry, column) or ""),
            voice(Phrase("audit.unreadable"))
            if entry.error_deg is None
            else _error(entry.error_deg, column, voice),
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
            "rate_deg_per_day": _rate(column),
            **_entry(entry, column),
            "slip": int(entry.is_slip) if column.motion else None,
        }
        for column in result.columns
        for entry in column.entries
    ]
    return [[*records[0]], *([*record.values()] for record in records)]


def _rate(column: "Column") -> float | None:
    return column.motion.rate_deg_per_day if column.motion and not column.weekday else None


def _rates(column: "Column") -> dict[str, object] | None:
    rates = None if column.weekday else column.rates
    return asdict(rates) if rates else None


def _entry(entry: "Entry", column: "Column") -> dict[str, object]:
    error, angle = entry.error_deg, not column.weekday
    return {
        "line": entry.line,
        "section": entry.section,
        "argument": entry.argument,
        "found": entry.text,
        "found_deg": entry.value_deg if angle else None,
        "expected": _expected(entry, column),
        "expected_deg": entry.expected_deg if angle else None,
        "error_arcmin": 60 * error if angle and error is not None else None,
        "residual_units": None if error is None else error / entry.unit_deg,
    }


def _report(result: "Audit", voice: Voice) -> dict[str, object]:
    return {
        "columns": [
            {
                "table": column.table,
                "name": column.name,
                "entries": len(column.entries),
                "rate_deg_per_day": _rate(column),
                "rate_ambiguity_deg_per_day": column.motion and column.motion.ambiguity_deg_per_day,
                "rate_interval_deg_per_day": _rates(column),
                "radix_deg": column.motion.radix_deg
                if column.motion and not column.weekday
                else None,
                "weekday": column.weekday,
                "year_days": column.year_days,
                "sign_deg": column.sign_deg,
                "radix_year": column.radix_year,
                "years": column.reckoning,
                "slips": [_entry(entry, column) for entry in column.slips],
                "unreadable": [_entry(entry, column) for entry in column.unreadable],
            }
            for column in result.columns
        ],
        "equations": [],
        "unread_rows": [{"line": row.line, "cells": row.cells} for row in result.strays],
        "prose_lines": result.prose_lines,
        "notes": [voice(note) for note in _notes(result)],
    }
