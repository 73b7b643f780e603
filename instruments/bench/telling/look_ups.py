"""The look-ups that come before the instrument is touched."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.sky.angles import Floats, format_zodiacal, wrap360
from tabaq.sky.zijes.civil import CivilTable, civil_figures, row_labels
from tabaq.sky.zijes.tables import column_name, rows_for, tabled_trepidation_deg
from tabaq.sky.zijes.zij import OUTER, PLANETS, TREPIDATION, Mean, Zij, parse_body
from tabaq.words.phrases import Joined, Phrase

_CHAPTER = "mean_lesson.look_up"


def look_up(bench: Bench, zij: Zij, body: str, days: float, rounded: bool = False) -> Mean:
    """A body's mean motions for one date, with the rows that a user adds up as steps.

    With `rounded`, they are the sums of those rows, as printed. The rows are those of the
    Gregorian table if it has the date, and otherwise those of the zij's own calendar.
    """
    own = body if bench.instrument.variant == body else None  # a kit for one body
    table = civil_figures(zij, own)
    if table.covers(days):
        return look_up_civil(bench, table, body, days, rounded)
    rows = list(rows_for(zij, days))

    def added(name: str) -> Floats:
        motion = zij.columns[name]
        total = wrap360(sum(row.sign * row.value_deg(motion) for row in rows))
        terms = [
            Phrase(
                "row.first" if row is rows[0] else "row.plus" if row.sign > 0 else "row.minus",
                row=row.label(zij),
                value=format_zodiacal(row.value_deg(motion)),
            )
            for row in rows
            if row.value_deg(motion) or row is rows[0]
        ]
        _add_rows(bench, name, terms, format_zodiacal(float(total)), total)
        return total

    def column(name: str) -> Floats:
        total = added(name)
        if zij.trepidates(name):
            argument = float(added(TREPIDATION))
            equation = tabled_trepidation_deg(zij, argument)
            total = wrap360(total + equation)
            bench.note(
                "add_trepidation",
                argument=Reading(argument),
                equation=Reading(equation, "signed"),
                apogee=Reading(total),
            )
        return np.asarray(total if rounded else zij.value_deg(name, days))

    with bench.topic(_CHAPTER):
        return _noted(bench, zij.mean_from(body, column), rounded)


def look_up_civil(
    bench: Bench, table: CivilTable, body: str, days: ArrayLike, rounded: bool = True
) -> Mean:
    """A body's mean motions from the Gregorian table, for any number of dates."""
    zij, body = table.zij, parse_body(body)
    column = civil_column(bench, table, days)
    if f"{body}.apogee" in table.columns:  # one body's table has it, though the zij may not
        zij = replace(zij, columns={**zij.columns, f"{body}.apogee": zij.columns["sun.apogee"]})
    elif body in PLANETS:  # the kit's constants say how far it lies from the Sun's
        offset = bench.constant(f"{body}.offset")
        zij = replace(zij, models={body: replace(zij.models[body], apogee_from_sun_deg=offset)})
    with bench.topic(_CHAPTER):
        mean = zij.mean_from(body, column)
        if body in PLANETS and f"{body}.apogee" not in zij.columns:
            bench.note("add_offset", offset=Reading(zij.models[body].apogee_from_sun_deg))
        return _noted(bench, mean if rounded else table.zij.mean(body, days), rounded)


def civil_column(bench: Bench, table: CivilTable, days: ArrayLike) -> Callable[[str], Floats]:
    """A way to add up any column of the Gregorian table for some dates, as a step."""
    rows, labels = table.rows(days), row_labels(table.years)

    def column(name: str) -> Floats:
        total, cells = table.total(name, rows), table.columns[name]
        if bench.record and total.size == 1:
            terms = [
                Phrase("row.plus" if n else "row.first", row=labels[row], value=f"{cells[row]:.3f}")
                for n, row in enumerate(rows.ravel().tolist())
                if cells[row] or not n
            ]
            _add_rows(bench, name, terms, f"{total.item():.3f}", total)
        return total

    return column


def _add_rows(bench: Bench, name: str, terms: list[Phrase], total: str, degrees: Floats) -> None:
    """Write a column's sum down, unless the lesson has it already."""
    words = {"column": column_name(name), "rows": Joined(terms), "degrees": Reading(degrees)}
    alike = [step.phrase for step in bench.steps if step.phrase.values.get("total") == total]
    if not alike or str(Phrase("note.add_rows", total=total, **words)) not in map(str, alike):
        bench.note("add_rows", total=total, **words)


def _noted(bench: Bench, mean: Mean, rounded: bool) -> Mean:
    angles = {name: Reading(value) for name, value in vars(mean).items() if name != "body"}
    if mean.body == "moon":
        angles["elongation"] = Reading(wrap360(mean.longitude - mean.sun))
    kind = mean.body if mean.body in ("sun", "moon") else "outer" if mean.body in OUTER else "inner"
    given = {name: angle for name, angle in angles.items() if angle.value is not None}
    source = Phrase("term.from_rows" if rounded else "term.unrounded")
    bench.note(f"look_up_{kind}", body=Phrase(f"of.{mean.body}"), source=source, **given)
    return mean
