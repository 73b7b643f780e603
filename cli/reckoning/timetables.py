"""Printing and writing what `tabaq prayer` has reckoned."""

import json
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

from tabaq.cli.output import print_json, print_notes, print_table, print_written
from tabaq.cli.places import with_progress
from tabaq.hisab.prayer import report
from tabaq.plates.documents.timetables import tables_html, tables_pdf
from tabaq.plates.formats.files import write_files
from tabaq.plates.formats.spreadsheets import csv_text
from tabaq.plates.sheets.paper import Paper
from tabaq.sky.conventions import Convention
from tabaq.words.phrases import Voice


def deliver(
    schedules: Sequence[report.Schedule],
    rules: Convention,
    alone: bool,
    shown: str | None,
    paths: Mapping[str, Path],
    voice: Voice,
    paper: Paper,
) -> None:
    """Write a file for each format in `paths`, then print text or JSON as `shown` says."""
    pages = []
    if shown == "text" or paths.keys() - {"csv"}:
        if alone:
            pages = [report.day_page(schedules[0])]
        elif len(schedules[0].period.jdns) == 1:
            pages = [report.places_page(schedules, rules)]
        else:
            pages = [page for schedule in schedules for page in report.month_pages(schedule)]
    tables = [(page.table, [*dict.fromkeys(map(voice, page.notes))]) for page in pages]
    writers = {"html": tables_html, "pdf": tables_pdf}
    files = {
        path: _csv(schedules, voice) if kind == "csv" else writers[kind](tables, voice, paper)
        for kind, path in paths.items()
    }
    write_files(files)
    if shown == "json" and alone:
        print_json(next(report.as_json(schedules[0], voice)))
    elif shown == "json":
        # A day to a line: indenting a hundred thousand objects would take most of a minute.
        opening = "["
        for day in (day for schedule in schedules for day in report.as_json(schedule, voice)):
            print(opening, json.dumps(day, allow_nan=False), sep="\n", end="")
            opening = ","
        print("\n]")
    elif shown == "text":
        cell = cache(voice.value)
        for index, (table, _) in enumerate(tables):
            print("\n" * bool(index) + voice(table.title))
            print(f"{voice(table.note)}\n" if table.note else "")
            print_table([*map(cell, row)] for row in (table.header, *table.rows))
        print_notes(note for _, notes in tables for note in notes)
    print_written(files, shown == "json")


def _csv(schedules: Sequence[report.Schedule], voice: Voice) -> bytes:
    @cache  # a year's cells repeat, and each is checked for formulae
    def cell(value: object) -> str:
        return csv_text([[value]])[:-1]

    lines = [csv_text([report.csv_header(schedules[0].days[0].rubu is not None)])]
    for schedule in with_progress(schedules, "CSV"):
        lines += (",".join(map(cell, row)) + "\n" for row in report.csv_rows(schedule, voice))
    return "".join(lines).encode("utf-8-sig")
