"""Tables set in type."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from tabaq.geometry.shapes import Segment, polyline
from tabaq.plates.documents.flow import Flow
from tabaq.plates.documents.pages import GUTTER_MM, MARGIN_MM, Block, Typesetter, stacked, wrap
from tabaq.plates.drawing.fonts import shape_text
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Placed, Stroke, letter
from tabaq.sky.zijes.tables import Table

_SIZE_MM, _LEAST_MM, _PITCH, _PADDING = 2.1, 1.6, 1.62, 1.3
_ABREAST_MM = 1.85  # the least type that is worth one more stretch abreast
_FEWEST_ROWS = 6  # at the foot of a page


def table_blocks(table: Table, typesetter: Typesetter) -> Iterator[Block]:
    """A table in page-sized pieces, each under its headings; a wide one is split by columns."""
    lead = _lead(table, typesetter)
    for header, rows, widths in _column_groups(table, typesetter):
        pitch, total = _pitch(typesetter, rows), sum(widths)
        size = min(_SIZE_MM, typesetter.width / total)
        # Slightly smaller type is better than a few rows over the page.
        snug = (typesetter.paper.height - 2 * MARGIN_MM - 40) / (len(rows) * pitch)
        size = snug if 0.85 * size < snug < size else size
        stretch = min(typesetter.width / total, 1.7 * size)
        grid = _Grid(typesetter, [width * stretch for width in widths], size, pitch)
        top = stacked(*lead, grid.header(header))
        room = typesetter.paper.height - 2 * MARGIN_MM - top.height - 4
        pages = -(-len(rows) // max(int(room / grid.pitch), 1))
        each = -(-len(rows) // pages)
        for start in range(0, len(rows), each):
            yield stacked(top, grid.body(rows[start : start + each]), Block(4, ()))


def set_table(table: Table, flow: Flow) -> None:
    """A table cut to fill each page, with several stretches of it abreast if it is narrow."""
    typesetter = flow.typesetter
    lead = _lead(table, typesetter)
    for header, rows, widths in _column_groups(table, typesetter):
        total = sum(widths)
        fit = int((typesetter.width + GUTTER_MM) / (total * _ABREAST_MM + GUTTER_MM))
        abreast = max(min(fit, 4, len(rows) // 4), 1)
        width = typesetter.column_width(abreast)
        size = min(_SIZE_MM, width / total)
        stretch = min(width / total, 2.4 * size)
        grid = _Grid(typesetter, [w * stretch for w in widths], size, _pitch(typesetter, rows))
        head = grid.header(header)
        while rows:
            above, depth = stacked(*lead, head).height + 4.01, -(-len(rows) // abreast)
            here = int((flow.left - above) / grid.pitch)
            if here < depth and (here < _FEWEST_ROWS or depth < 2 * _FEWEST_ROWS):
                here = max(int((flow.fresh - above) / grid.pitch), 1)
            depth = depth if depth <= here else max(min(here, depth - 3), 1)
            piece, rows = rows[: depth * abreast], rows[depth * abreast :]
            stretches = (piece[start : start + depth] for start in range(0, len(piece), depth))
            back = (width - typesetter.width) * typesetter.voice.rtl
            columns = [stacked(head, grid.body(each)) for each in stretches]
            columns = [Block(each.height, tuple(each.moved(back))) for each in columns]
            flow.add([stacked(*lead, *typesetter.rows(columns, abreast, gap=4))])
            lead = lead[:1]  # the note is given once


def _lead(table: Table, typesetter: Typesetter) -> list[Block]:
    note = [typesetter.text(table.note, size=2.0)] if table.note else []
    return [typesetter.heading(table.title, 3.0), *note]


def _column_groups(
    table: Table, typesetter: Typesetter
) -> Iterator[tuple[list[str], list[list[str]], list[float]]]:
    """The headings, rows and widths of as many columns as go across the page at once."""
    value = typesetter.voice.value
    header, *rows = ([value(cell) for cell in row] for row in (table.header, *table.rows))
    widths = [
        max(shape_text(text).advance for text in (*title.split(" "), *column)) + _PADDING
        for title, column in zip(header, zip(*rows, strict=True), strict=True)
    ]
    groups = [[0]]
    for index in range(1, len(widths)):
        if sum(widths[i] for i in (*groups[-1], index)) * _LEAST_MM > typesetter.width:
            groups.append([0])
        groups[-1].append(index)
    for group in groups:
        cells = [[row[i] for i in group] for row in rows]
        yield [header[i] for i in group], cells, [widths[i] for i in group]


def _pitch(typesetter: Typesetter, rows: Sequence[Sequence[str]]) -> float:
    """From one row to the next, in capital heights."""
    # Abjad numerals stand one under another, tall letters right below deep ones.
    pitch = _PITCH * typesetter.spacing * (1.25 if typesetter.voice.numerals == "abjad" else 1)
    if typesetter.voice.rtl:  # so do the words that name the rows
        inks = [shape_text(row[0]).corners for row in rows]
        needs = (high.imag - low.imag + 0.1 for (low, _), (_, high) in pairwise(inks))
        return max([pitch, *needs])
    return pitch


class _Grid:
    def __init__(
        self, typesetter: Typesetter, widths: list[float], size: float, pitch: float
    ) -> None:
        self.typesetter, self.widths, self.size = typesetter, widths, size
        self.pitch = size * pitch

    def header(self, titles: Sequence[str]) -> Block:
        cells = [wrap(t, w / self.size - 2) for t, w in zip(titles, self.widths, strict=True)]
        depth = max(map(len, cells))
        lines = zip(*([""] * (depth - len(cell)) + cell for cell in cells), strict=True)
        inks = [ink for row, line in enumerate(lines) for ink in self._line(line, row)]
        y = -1j * self.pitch * (depth + 0.2)
        inks.append(Stroke(Segment(self._x(0) + y, self._x(sum(self.widths)) + y)))
        return Block(self.pitch * (depth + 0.4), (Placed(Drawing("header", tuple(inks))),))

    def body(self, rows: Sequence[Sequence[str]]) -> Block:
        bands: list[Ink] = []  # under all the text, whose tails may reach into the next row
        inks: list[Ink] = []
        for index, row in enumerate(rows):
            if index % 2:
                left, right = self._x(0), self._x(sum(self.widths))
                top, bottom = -1j * self.pitch * index, -1j * self.pitch * (index + 1)
                band = polyline(left + top, right + top, right + bottom, left + bottom, closed=True)
                bands.append(Fill(band, "band"))
            inks += self._line(row, index)
        return Block(self.pitch * len(rows), (Placed(Drawing("rows", (*bands, *inks))),))

    def _x(self, x: float) -> float:
        return self.typesetter.width - x if self.typesetter.voice.rtl else x

    def _line(self, cells: Sequence[str], row: int) -> Iterator[Ink]:
        # Arabic letters hang lower, so they get all of the extra spacing beneath them.
        edge, y = 0.0, -1j * self.pitch * (row + 0.5 / self.typesetter.spacing)
        for index, (text, width) in enumerate(zip(cells, self.widths, strict=True)):
            # Names line up where the line starts. Figures line up at the right, by their units.
            rtl = self.typesetter.voice.rtl
            x = edge + width - 0.4 * self.size if index and not rtl else edge + 0.4 * self.size
            align = int(bool(index) or rtl)
            edge += width
            if text:
                yield letter(text, self._x(x) + y, self.size, align)
