"""Room to write in: forms, and ruled lines."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tabaq.geometry.plane import points
from tabaq.geometry.shapes import Hatch
from tabaq.plates.documents.guide import BlankForm
from tabaq.plates.documents.pages import Block, Typesetter, as_typed
from tabaq.plates.drawing.ink import Drawing, Placed, Stroke

_LINE_MM, _SNUG_MM = 7.0, 6.0


def form_blocks(form: BlankForm, typesetter: Typesetter, snug: bool = False) -> Iterator[Block]:
    """A label and its blanks on each row; `snug` rows are as close as one can write."""
    yield typesetter.heading(as_typed(form.title), 3.0)
    if form.note:
        yield replace(typesetter.text(as_typed(form.note), size=2.0), keep_with_next=True)
    count, whole = len(form.columns) or 2, typesetter.width
    cell = min(0.25, 0.66 / count) * whole
    near = whole - count * cell

    def left(start: float, width: float) -> float:
        return whole - start - width if typesetter.voice.rtl else start

    starts = [left(near + index * cell + 2, cell - 2) for index in range(count)]
    if form.columns:
        heads = [typesetter.text(as_typed(each), cell - 2, 2.0, True) for each in form.columns]
        placed = (p for head, x in zip(heads, starts, strict=True) for p in head.moved(x))
        yield Block(max(head.height for head in heads), tuple(placed), keep_with_next=True)
    blanks = _lines(starts, cell - 2)
    for label in form.labels:
        words = typesetter.text(as_typed(label), near, 2.2)
        height = max(words.height + 0.5, _SNUG_MM if snug else _LINE_MM)
        label_at = complex(left(0, near), words.height - height)
        yield Block(height, (*words.moved(label_at), Placed(blanks, 1, 1j * (1 - height))))
    yield Block(1 if snug else 4, ())


def ruled(height: float, typesetter: Typesetter) -> Block:
    """Faint lines for the reader's own working."""
    line, count = _lines([0, typesetter.width / 2], typesetter.width / 2), int(height / _LINE_MM)
    lines = (Placed(line, 1, -1j * _LINE_MM * (row + 1)) for row in range(count))
    return Block(count * _LINE_MM, tuple(lines))


def _lines(starts: Sequence[float], length: float) -> Drawing:
    feet = points(starts)
    return Drawing("blanks", (Stroke(Hatch(feet, feet + length), "faint", 0.12, "notes"),))
