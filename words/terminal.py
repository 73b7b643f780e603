"""Tables, lists and notes as lines of plain text."""

from collections.abc import Container, Iterable, Iterator, Sequence

from tabaq.words.phrases import ENGLISH, Voice, numbered


def table_lines(rows: Iterable[Sequence[str]], left: Container[int] = (0,)) -> Iterator[str]:
    """Columns aligned to the right, but for those in `left`."""
    table = list(rows)
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = (
            cell.ljust(width) if index in left else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield "  ".join(cells).rstrip()


def numbered_lines(
    lines: Iterable[object], voice: Voice = ENGLISH, first: int = 1
) -> Iterator[str]:
    """A numbered list."""
    for number, line in enumerate(lines, first):
        yield " " * (number < 10) + voice(numbered(number, line))


def note_lines(notes: Iterable[str]) -> list[str]:
    """Each note once, after a blank line."""
    distinct = list(dict.fromkeys(notes))
    return ["", *distinct] if distinct else []
