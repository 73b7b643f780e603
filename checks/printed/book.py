"""All that a kit says in words and figures: the booklet's tables, and the parts' captions."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from tabaq.checks.printed.figures import Illegible, number, numbers
from tabaq.geometry.plane import Floats
from tabaq.words.numerals import unmarked
from tabaq.words.phrases import ENGLISH, Phrase, vocabulary


def said(words: object) -> str:
    """A phrase or a text as an English kit has it, with plain spaces and minus signs."""
    text = words if isinstance(words, str) else ENGLISH.value(words)
    return " ".join(unmarked(text).replace("−", "-").split())


@dataclass(frozen=True)
class PrintedTable:
    """A table's text. A row is known by its first cell, and a column by its heading or number."""

    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str = ""

    @cached_property
    def _rows(self) -> dict[str, list[tuple[str, ...]]]:
        found: dict[str, list[tuple[str, ...]]] = {}
        for row in self.rows:
            found.setdefault(row[0], []).append(row)
        return found

    def _index(self, column: object) -> int:
        if isinstance(column, int) and column < len(self.header):
            return column
        if self.header.count(said(column)) != 1:
            raise Illegible(f"“{self.title}” has not exactly one column “{said(column)}”")
        return self.header.index(said(column))

    def text(self, row: object, column: object = 1) -> str:
        """One cell, as printed."""
        found = self._rows.get(said(row), [])
        if len(found) != 1:
            raise Illegible(f"“{self.title}” has {len(found)} rows “{said(row)}”")
        return found[0][self._index(column)]

    def number(self, row: object, column: object = 1) -> float:
        """The figure in one cell."""
        return number(self.text(row, column))

    def column(self, column: object) -> Floats:
        """The figures of a whole column, with NaN where a cell has none."""
        index = self._index(column)
        return np.array([number(r[index]) if numbers(r[index]) else np.nan for r in self.rows])

    def look_up(
        self, arguments: ArrayLike, column: object = 1, label: Callable[[int], object] = str
    ) -> Floats:
        """A column's figure for each whole argument, from the row that `label` names."""
        each, where = np.unique(np.asarray(arguments, int), return_inverse=True)
        found = np.array([self.number(label(int(argument)), column) for argument in each])
        return np.asarray(found[where].reshape(np.shape(arguments)))


class Book:
    """A kit's text, read once. Titles, labels and headings may be phrases or English text."""

    def __init__(
        self, read_table: Callable[[str], PrintedTable], captions: Mapping[str, Iterable[str]]
    ) -> None:
        self._read_table, self._tables = read_table, dict[str, PrintedTable]()
        self._captions = {part: [said(text) for text in texts] for part, texts in captions.items()}

    def table(self, title: object) -> PrintedTable:
        """A table of the booklet, joined up if it is printed in pieces."""
        if (text := said(title)) not in self._tables:
            self._tables[text] = self._read_table(text)
        return self._tables[text]

    def captions(self, part: str | None = None) -> Sequence[str]:
        """The words on a part, or on all of them."""
        return [t for name, texts in self._captions.items() if part in (None, name) for t in texts]

    def figure(self, wording: Phrase | str, blank: str, part: str | None = None) -> float:
        """The figure that a caption shows in one blank of its wording.

        The wording is a text such as "Eye at {size} mm", or a phrase. Blanks that the phrase
        fills tell like captions apart; the others match anything.
        """
        known = wording.values if isinstance(wording, Phrase) else {}
        form = said(vocabulary("en")[wording.key] if isinstance(wording, Phrase) else wording)
        pattern = ""
        for index, piece in enumerate(re.split(r"\{(\w+)\}", form)):
            if index % 2 == 0:
                pattern += re.escape(piece)
            elif piece == blank:
                pattern += "(.+?)"
            else:
                pattern += re.escape(said(known[piece])) if piece in known else ".*?"
        matches = (re.fullmatch(pattern, text, re.IGNORECASE) for text in self.captions(part))
        found = {match[1] for match in matches if match and numbers(match[1])}
        if len(found) != 1:
            raise Illegible(f"{len(found)} captions read “{form}”")
        return number(found.pop())
