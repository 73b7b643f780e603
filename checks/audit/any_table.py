"""The audit of a file, whichever kind of table it holds."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from tabaq.checks.audit.cells import parse_value, plain, section_named, sign_size
from tabaq.checks.audit.dishas import dishas_rows
from tabaq.checks.audit.equations import Cell, Equation, audit_column
from tabaq.checks.audit.layout import ANGLE_HEADING
from tabaq.checks.audit.mean_motions import MAX_CELLS, Audit, audit_rows, is_json
from tabaq.checks.audit.models import MODELS
from tabaq.checks.audit.split_angles import joined_angles
from tabaq.sky.files.textfiles import Row, read_rows, read_text
from tabaq.words.errors import InputError, Message, choose, quoted, refusal

KINDS = ("mean-motion", *MODELS)


@dataclass(frozen=True)
class AngleAudit:
    """The columns of a table by angles, the names of those not understood, and the rest."""

    equations: tuple[Equation, ...]
    unchecked: tuple[str, ...]
    strays: tuple[Row, ...]
    prose_lines: tuple[int, ...]


@dataclass
class _Sheet:
    columns: dict[tuple[int, str], list[Cell]] = field(default_factory=dict)
    strays: list[Row] = field(default_factory=list)
    prose_lines: list[int] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)  # the headings of the arguments


def audit_table(
    path: Path | str, kind: str | None = None, calendar: str | None = None, signs: int | None = None
) -> Audit | AngleAudit:
    """Audit mean motions, or functions of an angle. What is not named is recognised."""
    kind = kind and choose(Message("what_table_kind"), kind, KINDS)
    if signs not in (None, 30, 60):
        raise refusal("audit_signs")
    rows, name = read_rows(path), quoted(path, 200)
    if is_json(rows):
        rows = dishas_rows(read_text(path), name)
    if sum(len(row.cells) for row in rows) > MAX_CELLS:
        raise refusal("file_cells", file=name, limit=MAX_CELLS)
    if calendar and kind in MODELS:
        raise refusal("audit_calendar_unused")
    if calendar or kind == "mean-motion":
        return audit_rows(rows, name, calendar, signs)
    sheet = _read(joined_angles(rows), signs)
    by_angle = any(re.match(ANGLE_HEADING, plain(label)) for label in sheet.labels)
    timed = any(section_named(label) or plain(label) == "section" for label in sheet.labels)
    if not kind and (timed or not by_angle):
        try:
            return audit_rows(rows, name, None, signs)
        except InputError:
            if timed or not (result := _audit(sheet, None)).equations:
                raise
            return result
    result = _audit(sheet, kind)
    if not result.equations:
        if kind:
            raise refusal("audit_not_that_kind", file=name, kind=kind)
        raise refusal("audit_no_kind", file=name, kinds=", ".join(KINDS))
    return result


def _audit(sheet: _Sheet, kind: str | None) -> AngleAudit:
    audited = [
        (name, audit_column(name, cells, kind))
        for (_, name), cells in sheet.columns.items()
        if not _mirrors(cells)
    ]
    return AngleAudit(
        tuple(equation for _, equation in audited if equation),
        tuple(name for name, equation in audited if not equation),
        tuple(sheet.strays),
        tuple(sheet.prose_lines),
    )


def _mirrors(cells: list[Cell]) -> bool:
    """Whether a column is the second argument, 360° or 180° less the first."""
    return all(cell.value and (cell.value.deg + cell.argument_deg) % 180 == 0 for cell in cells)


def _read(rows: list[Row], signs: int | None) -> _Sheet:
    sheet, header = _Sheet(), tuple[str, ...]()
    sign_deg = signs or sign_size(cell for row in rows for cell in row.cells)
    for row in rows:
        values = [parse_value(cell, sign_deg) for cell in row.cells]
        if values[0] and len(values) > 1:
            for i, (text, value) in enumerate(zip(row.cells, values, strict=True)):
                if i and text:
                    name = "".join(header[i : i + 1]) or f"column {i}"
                    cell = Cell(row.line, values[0].deg, text, value)
                    sheet.columns.setdefault((i, name), []).append(cell)
        elif any(values):
            sheet.strays.append(row)
        elif len(values) > 1 and max(map(len, row.cells)) <= 40:
            header = row.cells
            sheet.labels.append(header[0])
        else:
            sheet.prose_lines.append(row.line)
    return sheet
