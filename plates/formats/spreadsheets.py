"""CSV that a spreadsheet opens as it was meant."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from tabaq.words.phrases import Verbatim

_NUMBER = re.compile(r"[-+]?\d+(\.\d*)?(e[-+]?\d+)?")


def csv_text(rows: Iterable[Sequence[object]], lang: str = "en") -> str:
    """Rows as CSV. Text that a spreadsheet would run as a formula is kept as text.

    With `lang` "id", semicolons part the cells and numbers have a decimal comma, as an
    Indonesian Excel expects. A user's text that may look like a number goes in a `Verbatim`.
    """
    comma = lang == "id"

    @lru_cache(maxsize=65536, typed=True)  # a long table's cells repeat
    def cell(value: object) -> str:
        return _cell(value, comma)

    separator = ";" if comma else ","
    return "".join(
        separator.join(cell(v) if isinstance(v, str | int) else _cell(v, comma) for v in row) + "\n"
        for row in rows
    )


def csv_file(rows: Iterable[Sequence[object]], lang: str = "en") -> bytes:
    """The same with a byte-order mark, without which Excel misreads UTF-8."""
    return csv_text(rows, lang).encode("utf-8-sig")


def _cell(value: object, comma: bool) -> str:
    text = "" if value is None else value.text if isinstance(value, Verbatim) else str(value)
    if _NUMBER.fullmatch(text):
        return text.replace(".", ",") if comma and not isinstance(value, Verbatim) else text
    if re.fullmatch(r"-\d+;[\d,]+", text):
        text = "−" + text[1:]
    elif re.match(r"\s*[=+\-@]|[\t\r]", text):
        text = "'" + text
    # Both separators are quoted, since a spreadsheet may be set to either.
    return '"' + text.replace('"', '""') + '"' if re.search('[;,"\r\n\t]', text) else text
