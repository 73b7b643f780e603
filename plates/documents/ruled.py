"""Working that is done in a ruled table, filled in or blank, on one page."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate

from tabaq.geometry.shapes import Segment, polyline
from tabaq.instruments.bench.steps import Lesson, Ruled
from tabaq.plates.documents.pages import MARGIN_MM, Block, Typesetter, as_typed, stacked
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Placed, Stroke
from tabaq.plates.drawing.styles import WIDTHS_MM
from tabaq.plates.sheets.paper import A4

_BOX_MM, _NAME_MM, _ROW_MM, _HEAD_MM, _PAD_MM = 12.0, 40.0, 7.3, 4.6, 1.2


def ruled_page(lesson: Lesson, typesetter: Typesetter) -> Block:
    """The lesson's tables under its heading, made smaller if the page needs it."""
    room = typesetter.paper.height - 2 * MARGIN_MM - 0.1
    scale = min(typesetter.width / Typesetter(A4).width, 1)
    while True:
        wider = replace(typesetter.paper, width=typesetter.width / scale + 2 * MARGIN_MM)
        page = stacked(*_blocks(lesson, replace(typesetter, paper=wider)))
        if page.height * scale <= room:
            return Block(page.height * scale, tuple(p.placed(scale, 0) for p in page.drawings))
        scale = room / page.height - 1e-6


def _blocks(lesson: Lesson, typesetter: Typesetter) -> Iterator[Block]:
    yield typesetter.heading(as_typed(lesson.title))
    yield from (typesetter.text(as_typed(line), size=2.0) for line in lesson.given)
    for table in lesson.ruled:
        yield Block(1.5, ())
        if table.rows:
            yield typesetter.heading(table.title, 2.5)
            yield _grid(table, typesetter)
        yield from (typesetter.text(note, size=1.85) for note in table.notes)


def _grid(table: Ruled, typesetter: Typesetter) -> Block:
    voice, width = typesetter.voice, typesetter.width
    units = [unit for _, group in table.heads for unit in group]
    box = min(_BOX_MM, (width - _NAME_MM) / len(units))
    edges = [width - box * n for n in range(len(units), -1, -1)]
    edges[0] = edges[1] - _BOX_MM  # the first box may have to hold a year
    groups = list(accumulate((len(group) for _, group in table.heads), initial=0))
    fills: list[Ink] = []
    lines: list[Ink] = []
    words: list[Placed] = []

    def at(x: float, depth: float) -> complex:
        return complex(width - x if voice.rtl else x, -depth)

    def rule(start: complex, end: complex, heavy: bool) -> None:
        lines.append(Stroke(Segment(start, end), width=WIDTHS_MM["bold" if heavy else "hair"]))

    def shade(left: float, right: float, top: float, foot: float) -> None:
        corners = at(left, top), at(right, top), at(right, foot), at(left, foot)
        fills.append(Fill(polyline(*corners, closed=True), "band"))

    def write(block: Block, left: float, right: float, top: float, height: float) -> None:
        depth = top + (height - block.height) / 2 + 0.5
        words.extend(block.moved(at(right if voice.rtl else left, depth)))

    def boxed(text: object, span: slice, top: float, height: float, size: float) -> None:
        left, right = edges[span.start], edges[span.stop]
        bold = span.stop - span.start > 1
        write(typesetter.text(text, right - left, size, bold, True), left, right, top, height)

    upper = _HEAD_MM * any(head for head, _ in table.heads)
    for (head, _), start, stop in zip(table.heads, groups, groups[1:], strict=False):
        if head:
            boxed(head, slice(start, stop), 0, upper, 2.0)
            rule(at(edges[start], upper), at(edges[stop], upper), False)
    for i, unit in enumerate(units):
        boxed(unit, slice(i, i + 1), upper, _HEAD_MM, 1.7)
    depth = upper + _HEAD_MM
    shade(0, width, 0, depth)
    for number, row in enumerate(table.rows):
        split = _NAME_MM if row.how else edges[0]
        texts = [(row.name, _PAD_MM, split, 2.1, row.result)]
        texts += [(row.how, split + _PAD_MM, edges[0] - _PAD_MM, 1.9, False)] * bool(row.how)
        blocks = [(typesetter.text(t, b - a, size, bold), a, b) for t, a, b, size, bold in texts]
        height = max(_ROW_MM, *(block.height for block, _, _ in blocks))
        for block, left, right in blocks:
            write(block, left, right, depth, height)
        for i, cell in enumerate(row.cells):
            if cell is None:
                shade(edges[i], edges[i + 1], depth, depth + height)
            elif not voice.blank:
                boxed(voice.figures(cell), slice(i, i + 1), depth, height, 2.4)
        rule(at(0, depth), at(width, depth), row.result or not number)
        depth += height
    for i, x in enumerate(edges):
        rule(at(x, 0 if i in groups else upper), at(x, depth), i in groups)
    for level in (0, depth):
        rule(at(0, level), at(width, level), True)
    rule(at(0, 0), at(0, depth), True)
    return Block(depth + 1, (Placed(Drawing("rules", (*fills, *lines))), *words))
