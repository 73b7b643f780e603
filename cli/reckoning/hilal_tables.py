"""`tabaq hilal` for several methods, many places or a span of years."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from tabaq.cli.output import (
    print_json,
    print_notes,
    print_steps,
    print_table,
    print_written,
)
from tabaq.hisab.days import short_name
from tabaq.hisab.hilal import remarks, report
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.hilal.methods import check_limb
from tabaq.hisab.months.criteria import borderline
from tabaq.instruments.bench.telling.sayings import say_place
from tabaq.sky.places.place import Place
from tabaq.words.errors import refusal
from tabaq.words.phrases import Phrase, Verbatim, Voice

if TYPE_CHECKING:
    from tabaq.hisab.hilal.comparison import Rows


def objects(crescents: Sequence[Crescent], compared: bool, voice: Voice) -> list[dict[str, object]]:
    """The crescents as JSON, with their differences if they are of several methods."""
    if not compared:
        return [report.as_json(crescent, voice) for crescent in crescents]
    from tabaq.hisab.hilal.comparison import compared_json

    return compared_json(crescents, voice)


def write(
    files: dict[Path, bytes],
    sheets: Sequence[Path],
    rows: Sequence[dict[str, object]],
    voice: Voice,
) -> None:
    """Add the CSV files and write them all."""
    if not files and not sheets:
        return
    from tabaq.plates.formats.files import file_format, write_files

    for csv in sheets:
        from tabaq.hisab.hilal.comparison import flat_rows
        from tabaq.plates.formats.spreadsheets import csv_file

        file_format(csv, ("csv",))
        files[csv] = csv_file(flat_rows(rows), voice.lang)
    write_files(files)


def print_methods(crescents: Sequence[Crescent], voice: Voice) -> None:
    from tabaq.hisab.hilal.comparison import differences_table, methods_notes, methods_table

    first = crescents[0]
    print(*map(voice, (report.title(first), *report.given(first)[:2])), "", sep="\n")
    _steps(crescents, voice)
    _table(methods_table(crescents), voice)
    print("", voice(Phrase("methods.less")), sep="\n")
    _table(differences_table(crescents), voice)
    print_notes(map(voice, (*methods_notes(crescents), *remarks.notes(first))))


def print_places(crescents: Sequence[Crescent], voice: Voice) -> None:
    from tabaq.hisab.hilal.comparison import places_table, table_key

    first = crescents[0]
    print(*map(voice, (report.title(first), report.given(first)[2])), "", sep="\n")
    _steps(crescents, voice)
    _table(places_table(crescents), voice)
    said = table_key((), first.limb)
    doubtful = [short_name(each.place) for each in crescents if "mabims" in borderline(each)]
    if doubtful:
        said.append(Phrase("hilal.borderline_at", places=Verbatim("; ".join(doubtful))))
    if any(crescent.place.zone_assumed for crescent in crescents):
        said.append(Phrase("methods.zones"))
    print_notes(map(voice, (*said, *(note for crescent in crescents for note in crescent.notes))))


def over_years(
    place: Place,
    years: str,
    methods: Sequence[str],
    limb: str,
    plot: Path | None,
    sheets: Sequence[Path],
    voice: Voice,
    shown_as: str | None,
) -> None:
    from rich.console import Console
    from rich.progress import track

    from tabaq.hisab.hilal.comparison import survey_json, survey_tables, table_key
    from tabaq.hisab.hilal.survey import parse_years, span, survey
    from tabaq.plates.formats.files import file_format

    methods = [method for method in methods if method != "precise"]
    if not methods:
        raise refusal("survey_precise")
    for method in methods:
        check_limb(method, limb)
    kind = file_format(plot, ("png", "svg", "pdf")) if plot else ""
    over = span(place, *parse_years(years), limb)
    console, quiet = Console(stderr=True), not sys.stderr.isatty()
    waiting = track(methods, "Methods", console=console, transient=True, disable=quiet)
    surveys, files = [survey(method, over) for method in waiting], {}
    if plot:
        from tabaq.plots.reckoning.methods import methods_plot
        from tabaq.plots.rendering import render

        files[plot] = render(methods_plot(over, surveys), kind, dpi=150)
    write(files, sheets, found := survey_json(over, surveys), voice)
    if shown_as == "json":
        print_json(found)
    elif shown_as:
        first, last = over.years
        title = Phrase("methods.title", count=over.jdn.size, first=first, last=last)
        print(voice(title), voice(say_place(place)), sep="\n")
        for rows in survey_tables(surveys):
            print()
            _table(rows, voice)
        print_notes(map(voice, table_key(methods, over.limb)))
    print_written(files, shown_as == "json", voice)


def _steps(crescents: Sequence[Crescent], voice: Voice) -> None:
    for crescent in crescents:
        if crescent.steps:
            print(*map(voice, report.given(crescent)[1:]), sep="\n")
            print_steps(crescent.steps, voice)
            print()


def _table(rows: "Rows", voice: Voice) -> None:
    if not voice.rtl:
        print_table([voice(cell) for cell in row] for row in rows)
        return
    for row in rows[1:]:  # columns of spaces do not line up in Arabic
        pairs = zip(rows[0], row, strict=True)
        print("؛ ".join(voice(Phrase("hilal.figure", name=a, value=b)) for a, b in pairs))
