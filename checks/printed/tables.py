"""Tables found in a PDF by where its text lies, as an eye finds them. PDFium does the parsing.

A table is a title, a note, headings, a rule as wide as the table, and evenly spaced rows.
"""

import ctypes
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import groupby
from threading import Lock

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from tabaq.checks.printed.book import PrintedTable, said
from tabaq.checks.printed.figures import Illegible

_PDFIUM = Lock()  # it is not safe in two threads at once
_NEAR = 0.6  # in points


@dataclass(frozen=True)
class _Text:
    """Letters that were set in one piece, in points from the page's lower left."""

    words: str
    left: float
    right: float
    base: float
    size: float


@dataclass(frozen=True)
class _Rule:
    left: float
    right: float
    height: float


_Line = list[_Text]


def read_tables(pdf: bytes) -> list[PrintedTable]:
    """Every table, in pieces as it is printed."""
    found: list[PrintedTable] = []
    # Each page is closed here, or the collector might close it from another thread.
    with _PDFIUM, closing(pdfium.PdfDocument(pdf)) as document:
        for page in document:
            with closing(page):
                found += _tables(*_contents(page))
    return found


def joined(pieces: Sequence[PrintedTable], title: str) -> PrintedTable:
    """The table of that title. Pieces with the same headings run on; others stand side by side."""
    own = [piece for piece in pieces if piece.title == title]
    if not own:
        raise Illegible(f"the booklet has no table “{title}”")
    stacks: dict[tuple[str, ...], list[tuple[str, ...]]] = {}
    for piece in own:
        stacks.setdefault(piece.header, []).extend(piece.rows)
    (header, rows), *others = stacks.items()
    for more, cells in others:
        if [row[0] for row in cells] != [row[0] for row in rows]:
            raise Illegible(f"the pieces of the table “{title}” have different rows")
        header += more[1:]
        rows = [row + rest[1:] for row, rest in zip(rows, cells, strict=True)]
    return PrintedTable(title, header, tuple(rows), own[0].note)


def _contents(page: pdfium.PdfPage) -> tuple[list[_Text], list[_Rule]]:
    letters, texts, rules = page.get_textpage(), list[_Text](), list[_Rule]()
    matrix, buffer, handle = raw.FS_MATRIX(), (ctypes.c_ushort * 2048)(), page.raw
    for index in range(raw.FPDFPage_CountObjects(handle)):
        thing = raw.FPDFPage_GetObject(handle, index)
        kind = raw.FPDFPageObj_GetType(thing)
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            raw.FPDFPageObj_GetMatrix(thing, matrix)
            if abs(matrix.b) < 1e-3 < matrix.a:  # upright
                left, _, right, _ = _bounds(thing)
                count = raw.FPDFTextObj_GetText(thing, letters.raw, buffer, ctypes.sizeof(buffer))
                words = said(bytes(buffer)[: max(count - 2, 0)].decode("utf-16-le"))
                texts.append(_Text(words, left, right, matrix.f, matrix.d))
        elif kind == raw.FPDF_PAGEOBJ_PATH:
            rules += _rule(thing, pdfium.PdfMatrix())
        # Ink that is repeated, as headings are, is stored once. So is each letter, as one path.
        elif kind == raw.FPDF_PAGEOBJ_FORM and (count := raw.FPDFFormObj_CountObjects(thing)) > 1:
            raw.FPDFPageObj_GetMatrix(thing, matrix)
            placing = pdfium.PdfMatrix.from_raw(matrix)
            for inner in range(count):
                rules += _rule(raw.FPDFFormObj_GetObject(thing, inner), placing)
    return texts, rules


def _bounds(thing: object) -> list[float]:
    """Left, bottom, right and top."""
    box = [ctypes.c_float() for _ in range(4)]
    raw.FPDFPageObj_GetBounds(thing, *box)
    return [side.value for side in box]


def _rule(thing: object, placing: pdfium.PdfMatrix) -> Iterator[_Rule]:
    """The thing, if it is a long and level line."""
    if raw.FPDFPath_CountSegments(thing) == 2:
        left, low, right, high = placing.on_rect(*_bounds(thing))
        if high - low < 3 and right - left > 20:
            yield _Rule(left, right, (low + high) / 2)


def _tables(texts: list[_Text], rules: list[_Rule]) -> Iterator[PrintedTable]:
    last: tuple[_Rule, PrintedTable] | None = None
    for rule in rules:
        # A stretch that stands abreast of another goes by that one's title.
        beside = last[1] if last and abs(last[0].height - rule.height) < _NEAR else None
        # A title or a note may be wider than its table, but starts over it.
        near = [t for t in texts if rule.left - _NEAR < t.left < rule.right]
        near.sort(key=lambda t: (-round(t.base, 1), t.left))
        lines = [list(line) for _, line in groupby(near, lambda t: round(t.base, 1))]
        above = [line for line in reversed(lines) if line[0].base > rule.height]
        body = _body([line for line in lines if line[0].base < rule.height], rule)
        if body and above and (table := _table(above, body, beside)):
            last = rule, table
            yield table


def _body(below: list[_Line], rule: _Rule) -> list[_Line]:
    """The lines that follow the rule closely, in one size of type."""
    body, last = list[_Line](), rule.height
    for line in below:
        size = below[0][0].size
        if last - line[0].base > 2 * size or abs(line[0].size - size) > 0.01:
            break
        body.append(line)
        last = line[0].base
    return body


def _table(
    above: list[_Line], body: list[_Line], beside: PrintedTable | None
) -> PrintedTable | None:
    size, margin = body[0][0].size, min(line[0].left for line in body)
    # Names start at the margin; figures end at their column's right side.
    edges: list[float] = []
    for text in (t for line in (above[0], *body) for t in line if t.left > margin + _NEAR):
        if all(abs(text.right - edge) > size / 2 for edge in edges):
            edges.append(text.right)
    edges.sort()

    def cells(line: _Line) -> tuple[str, ...] | None:
        row = [""] * (len(edges) + 1)
        for text in line:
            fits = [abs(text.left - margin) < _NEAR]
            fits += (abs(text.right - edge) <= size / 2 for edge in edges)
            if not any(fits) or abs(text.size - size) > 0.01:
                return None
            row[fits.index(True)] = text.words
        return tuple(row)

    headings, base = [], above[0][0].base
    while above and above[0][0].base - base < 1.5 * size and (row := cells(above[0])):
        headings.append(row)
        base, above = above[0][0].base, above[1:]
    header = tuple(said(" ".join(words)) for words in zip(*reversed(headings), strict=True))
    rows = tuple(row for row in map(cells, body) if row)
    if beside and header == beside.header:
        return PrintedTable(beside.title, header, rows, beside.note)
    titles = [n for n, line in enumerate(above) if line[0].size > 1.25 * size]
    if not (edges and headings and titles):
        return None
    start = end = titles[0]
    while end + 1 in titles and above[end + 1][0].size == above[start][0].size:
        end += 1
    if not all(header[1:]):
        return None  # numerals along a part's scales
    return PrintedTable(_prose(above[start : end + 1]), header, rows, _prose(above[:start]))


def _prose(upward: list[_Line]) -> str:
    return " ".join(text.words for line in reversed(upward) for text in line)
