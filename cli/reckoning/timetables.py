"""Printing and writing what `tabaq prayer` has reckoned."""

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path

from tabaq.cli.output import print_json, print_notes, print_table, print_written
from tabaq.cli.places import with_progress
from tabaq.hisab.prayer import report
from tabaq.plates.formats.files import write_files
from tabaq.problems.listings import listing_files
from tabaq.sky.conventions import Convention
from tabaq.words.phrases import Voice


def deliver(
    schedules: Sequence[report.Schedule],
    rules: Convention,
    alone: bool,
    shown: str | None,
    paths: Mapping[str, Path],
    voice: Voice,
    paper: str | None,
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
    rows = _csv_rows(schedules, voice)
    files = listing_files(paths, rows, ((p.table, p.notes) for p in pages), voice, paper)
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
        for index, table in enumerate(page.table for page in pages):
            print("\n" * bool(index) + voice(table.title))
            print(f"{voice(table.note)}\n" if table.note else "")
            print_table([*map(cell, row)] for row in (table.header, *table.rows))
        print_notes(voice(note) for page in pages for note in page.notes)
    print_written(files, shown == "json", voice)


def _csv_rows(schedules: Sequence[report.Schedule], voice: Voice) -> Iterator[Sequence[object]]:
    yield report.csv_header(schedules[0].days[0].rubu is not None)
    for schedule in with_progress(schedules, "CSV"):
        yield from report.csv_rows(schedule, voice)
