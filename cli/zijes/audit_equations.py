"""What `tabaq zij audit` says of a table whose argument is an angle."""

import math
from dataclasses import asdict

from tabaq.checks.audit.any_table import AngleAudit
from tabaq.checks.audit.equations import Equation, Recomputed
from tabaq.cli.output import print_notes, print_table
from tabaq.sky.angles import format_sexagesimal
from tabaq.words.phrases import Phrase, Verbatim, Voice

_HEADS = ("line", "argument", "found", "expected", "units")


def show(result: AngleAudit, voice: Voice) -> None:
    """Print each column's kind, parameters and slips."""
    for equation in result.equations:
        _show_column(equation, voice)
    for row in result.strays:
        print(voice(Phrase("audit.stray", line=row.line, cells=Verbatim(" | ".join(row.cells)))))
    totals = Phrase(
        "audit.totals",
        entries=sum(len(each.entries) for each in result.equations),
        slips=sum(len(each.slips) for each in result.equations),
        unreadable=sum(len(each.unreadable) for each in result.equations),
    )
    print(voice(totals))
    if result.prose_lines:
        print(voice(Phrase("audit.prose", lines=", ".join(map(str, result.prose_lines)))))
    print_notes(map(voice, _notes(result)))


def _show_column(equation: Equation, voice: Voice) -> None:
    fit = equation.fit
    kind = Phrase(f"audit.kind_{fit.model.name.replace('-', '_')}")
    print(voice(Phrase("audit.kind", column=Verbatim(equation.name), kind=kind)))
    for name, estimate in fit.parameters.items():
        digits = max(3, 2 - math.floor(math.log10(max(estimate.high - estimate.low, 1e-8))))
        figures = {key: f"{value:.{digits}f}" for key, value in asdict(estimate).items()}
        places = format_sexagesimal(estimate.value, max(2, digits // 2))
        print(
            voice(Phrase("audit.parameter", name=Phrase(f"audit.{name}"), places=places, **figures))
        )
    rms, correlation = f"{fit.deviation:.2f}", f"{fit.correlation:.2f}"
    print(voice(Phrase("audit.scatter", rms=rms, correlation=correlation)))
    rows = [
        (
            voice.value(entry.cell.line),
            voice.value(f"{entry.cell.argument_deg:g}"),
            voice(Verbatim(entry.cell.text)),
            voice.value(_expected(entry, equation)),
            voice(Phrase("audit.unreadable"))
            if entry.residual_units is None
            else voice.value(f"{entry.residual_units:+.1f}"),
        )
        for entry in sorted(equation.slips + equation.unreadable, key=lambda e: e.cell.line)
    ]
    if rows:
        print_table([[voice(Phrase(f"audit.{head}")) for head in _HEADS], *rows], (2, 3))
    print()


def _expected(entry: Recomputed, equation: Equation) -> str:
    places = round(-math.log(equation.unit, 10 if equation.decimal else 60))
    if equation.decimal:
        return f"{entry.expected:z.{places}f}"
    return format_sexagesimal(entry.expected, places)


def _notes(result: AngleAudit) -> list[Phrase]:
    notes = []
    for equation in result.equations:
        name = Verbatim(equation.name)
        if equation.fit.correlated:
            correlation = f"{equation.fit.correlation:.2f}"
            notes.append(Phrase("audit.correlated", column=name, correlation=correlation))
        if equation.drifting_deg:
            where = Verbatim(", ".join(f"{deg:g}°" for deg in equation.drifting_deg))
            notes.append(Phrase("audit.drifting", column=name, arguments=where))
        if equation.rivals:
            kinds = Verbatim(", ".join(equation.rivals))
            notes.append(Phrase("audit.rivals", column=name, kinds=kinds))
    return notes + [Phrase("audit.no_kind", column=Verbatim(name)) for name in result.unchecked]


def _entry(entry: Recomputed, equation: Equation) -> dict[str, object]:
    return {
        "line": entry.cell.line,
        "argument_deg": entry.cell.argument_deg,
        "found": entry.cell.text,
        "expected": _expected(entry, equation),
        "residual_units": entry.residual_units,
    }


def sheet(result: AngleAudit) -> list[list[object]]:
    """The table recomputed, entry by entry."""
    records = [
        {
            "column": each.name,
            "model": each.fit.model.name,
            **_entry(entry, each),
            "slip": int(entry.is_slip),
        }
        for each in result.equations
        for entry in each.entries
    ]
    return [[*records[0]], *([*record.values()] for record in records)]


def report(result: AngleAudit, voice: Voice) -> dict[str, object]:
    """The audit as JSON."""
    return {
        "columns": [],
        "equations": [
            {
                "name": each.name,
                "model": each.fit.model.name,
                "parameters": {name: asdict(value) for name, value in each.fit.parameters.items()},
                "subtracted": each.fit.form.sign < 0,
                "also_fits": each.rivals,
                "residual_rms_units": each.fit.deviation,
                "residual_correlation": each.fit.correlation,
                "correlated": each.fit.correlated,
                "drifting_deg": each.drifting_deg,
                "slips": [_entry(entry, each) for entry in each.slips],
                "unreadable": [_entry(entry, each) for entry in each.unreadable],
                "recomputed": [_entry(entry, each) for entry in each.entries],
            }
            for each in result.equations
        ],
        "unchecked": result.unchecked,
        "unread_rows": [{"line": row.line, "cells": row.cells} for row in result.strays],
        "prose_lines": result.prose_lines,
        "notes": [voice(note) for note in _notes(result)],
    }
