"""The table of mean motions, read back from a kit's booklet."""

from functools import lru_cache
from typing import TYPE_CHECKING

from tabaq.sky.zijes.civil import CivilTable, civil_title
from tabaq.sky.zijes.zij import Zij

if TYPE_CHECKING:
    from tabaq.checks.printed.book import Book


@lru_cache(maxsize=8)
def printed_table(book: "Book", zij: Zij, body: str | None = None) -> CivilTable:
    """The booklet's `civil_table`, for `look_up_civil`. Name the body of a volvelle's."""
    return CivilTable.read(book.table(civil_title(zij)).number, zij, body)
