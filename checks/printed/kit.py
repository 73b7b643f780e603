"""An instrument and its book, rebuilt from a kit's files.

The model says which figure is which mark, what kind of thing that is, and how parts are pinned.
Every coordinate, value and number comes from the print.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache

from tabaq.checks.printed.book import Book, PrintedTable
from tabaq.checks.printed.figures import Illegible
from tabaq.checks.printed.nets import misplaced_lines
from tabaq.checks.printed.parts import drawn_shape, in_own_frame
from tabaq.checks.printed.scales import SIGN_NAME, drawn_scale
from tabaq.checks.printed.sheets import InkFault, PartInk, lettered, read_sheets
from tabaq.checks.printed.tables import joined, read_tables
from tabaq.geometry.scales import Scale
from tabaq.instruments.bench.making.constants import Constant
from tabaq.instruments.bench.parts import Instrument, Mark, Part
from tabaq.words.phrases import Phrase


@dataclass(frozen=True)
class PrintedKit:
    """What a person has in hand. The instrument lacks whatever is `illegible`."""

    instrument: Instrument
    book: Book
    size_mm: float
    illegible: tuple[str, ...]
    misleading: Mapping[str, str]  # lines of a net that disagree with its numerals, by name


def read_kit(
    model: Instrument, sheets: Iterable[bytes], booklet: Callable[[], bytes], size_mm: float
) -> PrintedKit:
    """Read an English kit from its whole SVG sheets and, if that proves needful, its PDF."""
    sheets, illegible = list(sheets), list[str]()
    inks, mm = read_sheets(sheets, SIGN_NAME.search), size_mm / model.span

    @cache
    def pieces() -> list[PrintedTable]:
        return read_tables(booklet())

    captions: dict[str, list[str]] = {}
    for name, text in sorted(lettered(sheets)):
        captions.setdefault(name, []).append(text)
    book = Book(lambda title: joined(pieces(), title), captions)
    parts = [
        replace(part, marks=tuple(_marks(part, inks.get(part.name, {}), mm, illegible)))
        if part.outline
        else part  # a thread is not printed
        for part in model.parts
    ]
    constants = tuple(_constants(model, book, illegible))
    instrument = replace(model, parts=parts, constants=constants, printed=True)
    return PrintedKit(
        instrument, book, size_mm, tuple(illegible), dict(misplaced_lines(instrument, mm))
    )


def _marks(part: Part, sheet: PartInk, mm: float, illegible: list[str]) -> Iterator[Mark]:
    if "outline" not in sheet:
        illegible.append(f"{part.name} is not drawn")
        return
    ink = in_own_frame(part, sheet, mm, {})
    for mark in part.marks:
        try:
            if isinstance(mark.shape, Scale):
                yield replace(mark, shape=drawn_scale(mark, part, ink, mm))
            else:
                yield replace(mark, shape=drawn_shape(mark, part, ink))
        except InkFault as fault:
            illegible.append(f"{mark.name} {fault}")


def _constants(model: Instrument, book: Book, illegible: list[str]) -> Iterator[Constant]:
    for constant in model.constants:
        try:
            table = book.table(Phrase("constants.title"))
            yield replace(constant, value=table.number(constant.label))
        except Illegible as fault:
            illegible.append(str(fault))
