"""What commands print."""

import json
import re
import sys
from collections.abc import Container, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from tabaq.words.phrases import ENGLISH, Phrase, Verbatim, Voice
from tabaq.words.terminal import note_lines, numbered_lines, table_lines

if TYPE_CHECKING:
    from tabaq.instruments.bench.steps import Lesson, Step


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def print_table(rows: Iterable[Sequence[str]], left: Container[int] = (0,)) -> None:
    """Columns aligned to the right, but for those in `left`."""
    _print_lines(table_lines(rows, left))


def print_steps(steps: Iterable["Step"], voice: Voice) -> None:
    """A lesson's steps under the headings of their chapters."""
    from tabaq.instruments.bench.steps import chapter_lines

    _print_lines(chapter_lines(steps, voice))


def print_numbered(lines: Iterable[object], voice: Voice = ENGLISH) -> None:
    _print_lines(numbered_lines(lines, voice))


def print_notes(notes: Iterable[str]) -> None:
    _print_lines(note_lines(notes))


def _print_lines(lines: Iterable[str]) -> None:
    for line in lines:
        print(line)


def print_written(paths: Iterable[Path], as_json: bool = False, voice: Voice = ENGLISH) -> None:
    """Say what was written; beside JSON, say it on the other stream."""
    for path in paths:
        print(
            voice(Phrase("command.wrote", path=Verbatim(str(path)))),
            file=sys.stderr if as_json else sys.stdout,
        )


def print_stale(written: Sequence[Path], voice: Voice = ENGLISH) -> None:
    """Point out numbered sheets of an earlier run that lie beside those just written."""
    numbered = re.compile(r"(.+?)(?:-map)?-\d+(\.svg|\.dxf)")
    sets = {(p.parent, *found.groups()) for p in written if (found := numbered.fullmatch(p.name))}
    stale = sorted(
        path.name
        for folder in {path.parent for path in written}
        for path in set(folder.iterdir()).difference(written)
        if (found := numbered.fullmatch(path.name)) and (folder, *found.groups()) in sets
    )
    if stale:
        names = ", ".join(stale if len(stale) <= 6 else [*stale[:4], "…", stale[-1]])
        print(voice(Phrase("command.stale", names=Verbatim(names))), file=sys.stderr)


def worksheet_file(
    lessons: Sequence["Lesson"], path: Path, voice: Voice, paper: str | None, blank: bool = False
) -> dict[Path, bytes]:
    """A worksheet, to be written along with a command's other files."""
    from tabaq.plates import parse_paper, worksheet

    return {path: worksheet(lessons, path, voice, parse_paper(paper or "A4"), blank)}


def write_worksheet(
    lessons: Sequence["Lesson"], path: Path | None, voice: Voice, paper: str | None
) -> list[Path]:
    """Write the worksheet, if one was asked for."""
    if path is None:
        return []
    from tabaq.plates import write_files

    return write_files(worksheet_file(lessons, path, voice, paper))
