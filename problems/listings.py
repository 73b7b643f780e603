"""Naming and writing the files that list an answer for each place."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from tabaq.words.phrases import Phrase, Voice

if TYPE_CHECKING:
    from tabaq.sky.places.place import Place
    from tabaq.sky.zijes.tables import Table


def listing_paths(
    command: str, where: "Path | Place | None", when: str, formats: Sequence[str], folder: Path
) -> dict[str, Path]:
    """The file for each format but text, named after the place or the file of places."""
    if not (kinds := [kind for kind in formats if kind != "text"]):
        return {}
    from tabaq.plates.formats.files import check_folder

    check_folder(folder)
    return {kind: folder / f"{listing_name(command, where, when)}.{kind}" for kind in kinds}


def listing_name(command: str, where: "Path | Place | None", when: str) -> str:
    """What such a file is called, without its ending."""
    from tabaq.sky.places.gazetteer import fold

    name = ""
    if isinstance(where, Path):
        name = where.stem
    elif where:
        point = f"{where.latitude_deg:.2f} {where.longitude_deg:.2f}".replace("-", "m")
        name = where.name.partition(",")[0] or point
    return "-".join([command, *filter(None, map(fold, re.split(r"[\W_]+", name[:60]))), when])


def listing_files(
    paths: Mapping[str, Path],
    rows: Iterable[Sequence[object]],
    pages: Iterable[tuple["Table", Iterable[Phrase]]],
    voice: Voice,
    paper: str | None,
) -> dict[Path, bytes]:
    """`rows` as CSV, and each table with its notes as HTML or PDF, as `paths` asks."""
    files = {}
    if "csv" in paths:
        from tabaq.plates.formats.spreadsheets import csv_file

        files[paths["csv"]] = csv_file(rows, voice.lang)
    if paths.keys() - {"csv"}:
        from tabaq.hisab.prayer.local_days import COORDINATES
        from tabaq.plates.documents.timetables import tables_html, tables_pdf
        from tabaq.plates.sheets.paper import parse_paper

        tables = [(table, [*dict.fromkeys(map(voice, notes))]) for table, notes in pages]
        sheet = parse_paper(paper or "A4")
        if "html" in paths:
            files[paths["html"]] = tables_html(tables, voice, sheet)
        if "pdf" in paths:
            wide = COORDINATES[0] in tables[0][0].header
            files[paths["pdf"]] = tables_pdf(tables, voice, sheet, wide)
    return files
