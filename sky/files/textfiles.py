"""The one place where a user's text files and tables are read, however they were saved."""

import codecs
import csv
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from tabaq.words.errors import quoted, refusal

MAX_FILE_BYTES = 5_000_000
_SAMPLE_LINES = 300
_MAX_CELL_LINES = 6
# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_ZIP = b"PK\x03\x04"
_DOCUMENTS = {_ZIP: ".xlsx, .docx, .zip", b"\xd0\xcf\x11\xe0": ".xls, .doc", b"%PDF": "PDF"}
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u061c\u2066\u2067\u2068\u2069\x1a"))


@dataclass(frozen=True)
class Row:
    """A line of a table, numbered from 1, and its trimmed cells up to the last filled one."""

    line: int
    cells: tuple[str, ...]
    sheet: str = ""  # named only in a workbook of several


def read_text(path: Path | str) -> str:
    """A file's text, with plain newlines and no byte-order mark."""
    return _text(_read_bytes(path), quoted(path, 200))


def _read_bytes(path: Path | str) -> bytes:
    name = quoted(path, 200)
    try:
        if Path(path).is_dir():
            raise refusal("file_folder", file=name)
        with Path(path).open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise refusal("file_absent", file=name) from None
    except OSError as error:
        raise refusal("file_unread", file=name, reason=error.strerror) from None
    if len(data) > MAX_FILE_BYTES:
        raise refusal("file_large", file=name, limit=MAX_FILE_BYTES // 10**6)
    return data


def _text(data: bytes, name: str) -> str:
    for start, kind in _DOCUMENTS.items():
        if data.startswith(start):
            raise refusal("file_document", file=name, kind=kind)
    text = _decode(data)
    if text is None or re.search(r"[\x00-\x08\x0e-\x19]", text):
        raise refusal("file_encoding", file=name)
    return re.sub(r"\r*\n|\r", "\n", text).replace("\ufeff", "").rstrip("\x1a")


def _decode(data: bytes) -> str | None:
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and data.count(0) > len(data) // 8:
        # Digits and separators leave a zero in every other byte of UTF-16.
        little = data[1::2].count(0) > data[::2].count(0)
        encodings = ["utf-16-le" if little else "utf-16-be"]
    # Well-formed UTF-8 letters beside a bad byte mean a damaged file, not a Windows code page.
    damaged = not data.decode("utf-8", "ignore").isascii()
    # Whole words outside ASCII are of another code page, such as Arabic's, and would be garbled.
    western = not damaged and not re.search(rb"[\xc0-\xff]{4}", data)
    for encoding in encodings or ["utf-8", *["cp1252"] * western]:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    return None


def read_rows(path: Path | str) -> list[Row]:
    """The rows of a table that are not blank, whatever separates its cells."""
    return [row for rows in read_sheets(path) for row in rows]


def read_sheets(path: Path | str) -> list[list[Row]]:
    """The rows of each sheet of a workbook that has any. A text file is one sheet."""
    data, name = _read_bytes(path), quoted(path, 200)
    if not data.startswith(_ZIP):
        return [_text_rows(_text(data, name))]
    from tabaq.sky.files.workbooks import read_workbook

    book = {title: rows for title, rows in read_workbook(data, name).items() if any(map(any, rows))}
    return [
        [
            Row(line, trimmed, title if len(book) > 1 else "")
            for line, cells in enumerate(rows, 1)
            if (trimmed := _trimmed(cells))
        ]
        for title, rows in book.items()
    ]


def _trimmed(cells: list[str]) -> tuple[str, ...]:
    plain = (re.sub(r"\x1b(\[[\d;]*m)?", "", cell).translate(_INVISIBLE) for cell in cells)
    cells = [" ".join(unicodedata.normalize("NFC", cell).split()) for cell in plain]
    while cells and not cells[-1]:
        cells.pop()
    return tuple(cells)


def _text_rows(text: str) -> list[Row]:
    lines = text.translate(_INVISIBLE).split("\n")
    if declared := re.fullmatch(r'"?sep=(.)"?[,;\t ]*', lines[0], re.IGNORECASE):
        lines[0] = ""
        return _split(lines, declared[1])
    return _split(lines, _separator([line for line in lines if line.strip()][:_SAMPLE_LINES]))


def _separator(lines: list[str]) -> str | None:
    """The character between cells, or None for columns aligned with spaces."""
    bare = [re.sub(r'"[^"]*"', "x", line).strip(" ") for line in lines]
    for mark in "\t|":
        if 3 * sum(mark in line.rstrip() for line in bare) > len(bare):
            return mark
    # Commas and semicolons also stand inside numbers, so the one that ends the first cell,
    # gives rows of one width and splits the header likewise is taken.
    firsts = Counter(found[0] for line in bare if (found := re.search(r"[,;\t|]|\s\s+\w", line)))
    if 3 * sum(n for text, n in firsts.items() if len(text) > 1) > 2 * len(bare):
        return None

    def score(mark: str | None) -> float:
        rows = _split(lines, mark)
        widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
        if not widths:
            return 0
        width, count = widths.most_common(1)[0]
        headed = any(
            len(row.cells) == width and not any(re.match(r"[-+]?\d", cell) for cell in row.cells)
            for row in rows[:10]
        )
        first = firsts[mark] if mark else sum(n for text, n in firsts.items() if len(text) > 1)
        return (count + first / 2) / len(rows) + headed

    return max((",", ";", "\t", "|", None), key=score)


def _split(lines: list[str], mark: str | None) -> list[Row]:
    rows, index = [], 0
    while index < len(lines):
        cells, used = _record(lines[index : index + _MAX_CELL_LINES], mark)
        if mark == "|" and lines[index].lstrip().startswith("|"):  # a Markdown table
            cells = [] if re.fullmatch(r"[-:| ]+", lines[index]) else cells[1:]
        if trimmed := _trimmed(cells):
            rows.append(Row(index + 1, trimmed))
        index += used
    return rows


def _record(lines: list[str], mark: str | None) -> tuple[list[str], int]:
    """The cells of the record that starts at the first line, and how many lines it takes."""
    if mark is None:
        return re.split(r"\s\s+", lines[0].strip()), 1
    if '"' not in lines[0]:
        return lines[0].split(mark), 1
    padded = (re.sub(rf'" +(?={re.escape(mark)}|$)', '"', line) + "\n" for line in lines)
    try:
        reader = csv.reader(padded, delimiter=mark, skipinitialspace=True, strict=True)
        cells, used = next(reader), reader.line_num
    except (csv.Error, ValueError):
        return lines[0].split(mark), 1
    # A stray quote must not swallow the rows down to the next mark for seconds.
    if used > 1 and re.search(r"['′] ?[\d.,]+\"", lines[used - 1]):
        return lines[0].split(mark), 1
    return cells, used
