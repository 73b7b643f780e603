"""What commands print."""

import json
import sys
from collections.abc import Container, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from tabaq.words.phrases import ENGLISH, Voice, numbered

if TYPE_CHECKING:
    from tabaq.instruments.bench.steps import Lesson


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def print_table(rows: Iterable[Sequence[str]], left: Container[int] = (0,)) -> None:
    """Columns aligned to the right, but for those in `left`."""
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = (
            cell.ljust(width) if index in left else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())


def print_numbered(lines: Iterable[object], voice: Voice = ENGLISH) -> None:
    for number, line in enumerate(lines, 1):
        print(" " * (number < 10) + voice(numbered(number, line)))


def print_notes(notes: Iterable[str]) -> None:
    if distinct := list(dict.fromkeys(notes)):
        print("", *distinct, sep="\n")


def print_written(paths: Iterable[Path], as_json: bool = False) -> None:
    """Say what was written; beside JSON, say it on the other stream."""
    for path in paths:
        print(f"Wrote {path}", file=sys.stderr if as_json else sys.stdout)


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


def print_lesson(lesson: "Lesson", steps: bool, voice: Voice, also: Sequence[object] = ()) -> None:
    """What was given, the steps if they are wanted, and what was found."""
    print(*map(voice, (lesson.title, *also, *lesson.given)), "", sep="\n")
    if steps:
        print_numbered((step.text(voice) for step in lesson.steps), voice)
        print()
    print(*map(voice, lesson.found), sep="\n")
