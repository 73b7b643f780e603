"""CSV that a spreadsheet opens as it was meant."""

import re
from collections.abc import Iterable, Sequence


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """Rows as CSV. Text that a spreadsheet would run as a formula is kept as text."""
    return "".join(",".join(map(_cell, row)) + "\n" for row in rows)


def csv_file(rows: Iterable[Sequence[object]]) -> bytes:
    """The same with a byte-order mark, without which Excel misreads UTF-8."""
    return csv_text(rows).encode("utf-8-sig")


def _cell(value: object) -> str:
    text = "" if value is None else str(value)
    if re.fullmatch(r"-\d+;[\d,]+", text):
        text = "−" + text[1:]
    elif re.match(r"\s*[=+\-@]|[\t\r]", text) and not re.fullmatch(r"[-+]?\d[\d.]*(e-?\d+)?", text):
        text = "'" + text
    # Semicolons are quoted too: they part the cells where the decimal sign is a comma.
    return '"' + text.replace('"', '""') + '"' if re.search('[;,"\r\n\t]', text) else text
