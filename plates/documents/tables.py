"""Tables set in type."""

from collections.abc import Iterator, Sequence

from tabaq.geometry.shapes import Segment, polyline
from tabaq.plates.documents.pages import MARGIN_MM, Block, Typesetter, stacked, wrap
from tabaq.plates.drawing.fonts import shape_text
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Placed, Stroke, letter
from tabaq.sky.zijes.tables import Table

_SIZE_MM, _LEAST_MM, _PITCH, _PADDING = 2.1, 1.6, 1.62, 1.3


def table_blocks(table: Table, typesetter: Typesetter) -> Iterator[Block]:
    """A table in page-sized pieces, each under its headings; a wide one is split by columns."""
    voice = typesetter.voice
    header, *rows = ([voice.value(cell) for cell in row] for row in (table.header, *table.rows))
    pitch = _pitch(typesetter)
    widths = [
        max(shape_text(text).advance for text in (*title.split(" "), *column)) + _PADDING
        for title, column in zip(header, zip(*rows, strict=True), strict=True)
    ]
    groups = [[0]]
    for index in range(1, len(widths)):
        if sum(widths[i] for i in (*groups[-1], index)) * _LEAST_MM > typesetter.width:
            groups.append([0])
        groups[-1].append(index)
    lead = [typesetter.heading(table.title, 3.0)]
    lead += [typesetter.text(table.note, size=2.0)] if table.note else []
    for group in groups:
        total = sum(widths[i] for i in group)
        size = min(_SIZE_MM, typesetter.width / total)
        # Slightly smaller type is better than a few rows over the page.
        snug = (typesetter.paper.height - 2 * MARGIN_MM - 40) / (len(rows) * pitch)
        size = snug if 0.85 * size < snug < size else size
        stretch = min(typesetter.width / total, 1.7 * size)
        grid = _Grid(typesetter, [widths[i] * stretch for i in group], size)
        top = stacked(*lead, grid.header([header[i] for i in group]))
        room = typesetter.paper.height - 2 * MARGIN_MM - top.height - 4
        pages = -(-len(rows) // max(int(room / (size * pitch)), 1))
        each = -(-len(rows) // pages)
        for start in range(0, len(rows), each):
            piece = [[row[i] for i in group] for row in rows[start : start + each]]
            yield stacked(top, grid.body(piece), Block(4, ()))


def _pitch(typesetter: Typesetter) -> float:
    # Abjad numerals stand one under another, tall letters right below deep ones.
    return _PITCH * typesetter.spacing * (1.25 if typesetter.voice.numerals == "abjad" else 1)


class _Grid:
    def __init__(self, typesetter: Typesetter, widths: list[float], size: float) -> None:
        self.typesetter, self.widths, self.size = typesetter, widths, size
        self.pitch = size * _pitch(typesetter)

    def header(self, titles: Sequence[str]) -> Block:
        cells = [wrap(t, w / self.size - 0.8) for t, w in zip(titles, self.widths, strict=True)]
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
            # Figures line up at the far side of their column, names at the near side.
            x = edge + width - 0.4 * self.size if index else 0.4 * self.size
            align = int(bool(index) != self.typesetter.voice.rtl)
            edge += width
            if text:
                yield letter(text, self._x(x) + y, self.size, align)
