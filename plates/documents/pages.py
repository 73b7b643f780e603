"""Flowing text and figures onto pages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from tabaq.geometry.shapes import polyline
from tabaq.plates.drawing.direction import balanced, has_rtl
from tabaq.plates.drawing.fonts import shape_text
from tabaq.plates.drawing.ink import Drawing, Fill, Placed, Sheet, letter
from tabaq.plates.sheets.paper import A4, Paper
from tabaq.words.numerals import LRM, RLM
from tabaq.words.phrases import ENGLISH, Verbatim, Voice

MARGIN_MM, GUTTER_MM = 13.0, 6.0
TEXT_MM, LEADING = 2.35, 1.9
_INDENT_MM = 6.0
_ARABIC_LEADING = 1.24  # Arabic letters reach farther above and below the line


@dataclass(frozen=True)
class Block:
    """Drawings that stay together, hanging below the origin and to its right."""

    height: float
    drawings: tuple[Placed, ...]
    keep_with_next: bool = False

    def moved(self, shift: complex) -> Iterator[Placed]:
        return (placed.placed(1, shift) for placed in self.drawings)


def stacked(*blocks: Block) -> Block:
    """Blocks one under another."""
    drawings: list[Placed] = []
    depth = 0.0
    for block in blocks:
        drawings += block.moved(-1j * depth)
        depth += block.height
    return Block(depth, tuple(drawings))


def as_typed(words: object) -> object:
    """A maker's own words, kept in their own direction on a page that runs the other way."""
    return Verbatim(words) if isinstance(words, str) and not has_rtl(words) else words


@lru_cache(maxsize=8192)
def _advance(word: str, bold: bool) -> float:
    # Kerning hardly changes a plain word's width, and shaping each is slow.
    pieces = word if word.isascii() and word.strip(".,;:").isalpha() else [word]
    return sum(shape_text(piece, bold).advance for piece in pieces)


def wrap(text: str, width: float, bold: bool = False) -> list[str]:
    """Lines no wider than `width` capital heights, unless one word is."""
    mark = RLM * has_rtl(text)  # spaces and signs are wider among Arabic letters
    lines, used, space = list[str](), 0.0, shape_text(mark + " ", bold).advance
    for word in text.split(" "):
        advance = _advance(mark + word, bold)
        if lines and used + space + advance <= width:
            lines[-1], used = f"{lines[-1]} {word}", used + space + advance
        else:
            lines, used = [*lines, word], advance
    return balanced(lines)


@dataclass(frozen=True)
class Typesetter:
    """Makes blocks for one paper and language, and breaks them into pages."""

    paper: Paper = A4
    voice: Voice = ENGLISH

    @property
    def width(self) -> float:
        return self.paper.width - 2 * MARGIN_MM

    @property
    def spacing(self) -> float:
        """How much farther apart lines stand than in Latin letters."""
        return _ARABIC_LEADING if self.voice.rtl or self.voice.numerals == "abjad" else 1.0

    def column_width(self, columns: int) -> float:
        return (self.width - GUTTER_MM * (columns - 1)) / columns

    def text(
        self,
        text: object,
        width: float | None = None,
        size: float = TEXT_MM,
        bold: bool = False,
        centred: bool = False,
    ) -> Block:
        """A paragraph, set against the side that its language starts from."""
        width, pitch = width or self.width, size * LEADING * self.spacing
        lines = wrap(self.voice(text), width / size, bold)
        rtl = self.voice.rtl
        # A line may open with a figure or a foreign name, so each is told its direction.
        lines = [RLM + x if rtl else LRM + x if has_rtl(x) else x for x in lines]
        align = 0.5 if centred else int(rtl)
        inks = [
            letter(line, width * align - 1j * pitch * (row + 0.5), size, align, bold=bold)
            for row, line in enumerate(lines)
        ]
        return Block(pitch * (len(lines) + 0.3), (Placed(Drawing("text", tuple(inks))),))

    def heading(self, text: object, size: float = 3.8) -> Block:
        block = self.text(text, size=size, bold=True)
        return Block(block.height, block.drawings, keep_with_next=True)

    def section(self, text: object) -> Block:
        """A heading over a band of colour, with space above it."""
        block = self.text(text, size=4.2, bold=True)
        band = polyline(0, self.width, self.width - 0.35j, -0.35j, closed=True)
        rule = Block(2.5, (Placed(Drawing("band", (Fill(band, "mail", "notes"),)), 1, 1j),))
        return replace(stacked(Block(2.5, ()), block, rule), keep_with_next=True)

    def item(
        self, sign: object, text: object, width: float | None = None, size: float = TEXT_MM
    ) -> Block:
        """A paragraph that hangs from its number or bullet."""
        width, rtl = width or self.width, self.voice.rtl
        words = self.text(text, width - _INDENT_MM, size)
        lead = self.text(self.voice(sign).strip(), _INDENT_MM, size)
        starts = (width - _INDENT_MM, 0) if rtl else (0, _INDENT_MM)
        return Block(words.height - 0.6, (*lead.moved(starts[0]), *words.moved(starts[1])))

    def rows(self, blocks: Sequence[Block], columns: int, gap: float = 3) -> Iterator[Block]:
        """Blocks side by side, so many to a row, in the order of reading."""
        pitch = self.column_width(columns) + GUTTER_MM
        for start in range(0, len(blocks), columns):
            row = blocks[start : start + columns]
            slots = range(columns)[:: -1 if self.voice.rtl else 1]
            drawings = (p for i, b in zip(slots, row, strict=False) for p in b.moved(i * pitch))
            yield Block(max(block.height for block in row) + gap, tuple(drawings))

    def pages(self, blocks: Sequence[Block], title: str) -> list[Sheet]:
        """The blocks on as many pages as they need."""
        pages, room = [list[Block]()], self.paper.height - 2 * MARGIN_MM
        for index, block in enumerate(blocks):
            last = index
            while blocks[last].keep_with_next and last + 1 < len(blocks):
                last += 1
            needed = sum(b.height for b in blocks[index : last + 1])
            needed = needed if needed <= room else block.height
            if pages[-1] and sum(b.height for b in pages[-1]) + needed > room:
                pages.append([])
            pages[-1].append(block)
        return [self.sheet(stacked(*page), title) for page in pages]

    def scroll(self, blocks: Sequence[Block], title: str) -> Sheet:
        """The blocks on one sheet, as long as they need."""
        whole = stacked(*blocks)
        return self.sheet(whole, title, round(whole.height + 2 * MARGIN_MM))

    def sheet(self, block: Block, title: str, height: float | None = None) -> Sheet:
        """A block within the margins of a page."""
        height = height or self.paper.height
        drawings = tuple(block.moved(complex(MARGIN_MM, height - MARGIN_MM)))
        return Sheet(self.paper.width, height, drawings, title)
