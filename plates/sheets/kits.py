"""A kit: an instrument's parts, inked and laid out on sheets."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from tabaq.geometry.shapes import Point, trace
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.mistakes import check_parts
from tabaq.plates.drawing.cutting import with_hole, with_kerf
from tabaq.plates.drawing.dashes import with_gaps
from tabaq.plates.drawing.engrave import Engraver, engraved
from tabaq.plates.drawing.ink import Drawing, Placed, Sheet
from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.sheets.margins import furniture
from tabaq.plates.sheets.packing import extent, fits, hull, pack
from tabaq.plates.sheets.paper import A4, FOOT_MM, MARGIN_MM, Paper
from tabaq.plates.sheets.printing import MAX_SIZE_MM, MIN_SIZE_MM, PIN_MM, Printing, check_size
from tabaq.plates.sheets.tiles import MOST_TILES, Tiling, grid_size, named_strip, tiling
from tabaq.words.errors import refusal
from tabaq.words.phrases import ENGLISH, Joined, Phrase, Voice

__all__ = ["MAX_SIZE_MM", "MIN_SIZE_MM", "Kit", "Printing", "check_size", "draw_parts"]


def filling_size(instrument: Instrument, paper: Paper, kerf_mm: float = 0) -> float:
    """The largest size, in whole millimetres, at which every part goes on the paper."""
    narrow, wide = (side - kerf_mm for side in sorted(paper.room))
    spans = [sorted(extent(trace(p.outline, 1e-4)[0])) for p in instrument.parts if p.outline]
    mm = min(min(narrow / short, wide / long) for short, long in spans)
    return min(
        max(math.floor(mm * instrument.span + 1e-6), MIN_SIZE_MM),
        instrument.usual_mm or MAX_SIZE_MM,
    )


def draw_parts(
    instrument: Instrument, size_mm: float, voice: Voice = ENGLISH, hole_mm: float = PIN_MM
) -> list[Drawing]:
    """The ink of every part that is printed."""
    engraver = Engraver(size_mm / instrument.span, size_mm, voice, hole_mm)
    return [engraved(engraver, part) for part in instrument.parts if part.outline]


@dataclass(frozen=True)
class Kit:
    """An instrument inked once, to be laid out for each format."""

    instrument: Instrument
    printing: Printing

    def __post_init__(self) -> None:
        if self.instrument.plain:
            check_parts(self.instrument)

    @property
    def paper(self) -> Paper:
        return self.printing.paper or A4

    @cached_property
    def size_mm(self) -> float:
        if (bed := self.printing.bed_room) and not self.printing.size_mm:
            return filling_size(self.instrument, bed, self.printing.kerf_mm)
        return self.printing.size_mm or filling_size(self.instrument, self.paper)

    @cached_property
    def drawings(self) -> list[Drawing]:
        printing = self.printing
        instrument = with_hole(self.instrument, self.size_mm, printing.hole_mm)
        drawings = draw_parts(instrument, self.size_mm, printing.voice, printing.hole_mm)
        if STYLES[printing.style].gapped:
            drawings = list(map(with_gaps, drawings))
        return [with_kerf(drawing, printing.kerf_mm) for drawing in drawings]

    def check_tiles(self, kits: int = 1) -> None:
        """Refuse too many tiles in so many kits like this, judging by the outlines alone."""
        mm, room = self.size_mm / self.instrument.span, self.paper.room
        spans = [extent(trace(p.outline, 1e-3)[0]) for p in self.instrument.parts if p.outline]
        counts = [grid_size((across * mm, down * mm), room) for across, down in spans]
        if (count := kits * sum(each for each in counts if each > 1)) > MOST_TILES:
            raise refusal("too_many_tiles", size=self.size_mm, count=count, most=MOST_TILES)

    @cached_property
    def tilings(self) -> dict[Drawing, Tiling]:
        """The parts that are too large for the paper."""
        self.check_tiles()
        large = [d for d in self.drawings if not fits(d, self._room(self.paper))]
        return {d: tiling(d, self.paper.room, self.working_points(d.name)) for d in large}

    def working_points(self, name: str) -> list[complex]:
        """A part's holes and worked points, in millimetres."""
        part = self.instrument.part(name)
        dots = (m.shape.at for m in part.marks if m.worked and isinstance(m.shape, Point))
        mm = self.size_mm / self.instrument.span
        return [at * mm for at in (*part.holes, *part.pricks, *dots)]

    @property
    def heading(self) -> str:
        words = {"title": self.instrument.title, "size": f"{self.size_mm:g}"}
        return self.printing.voice(Phrase("sheet.heading", **words))

    @cached_property
    def tiled_sheets(self) -> list[Sheet]:
        """Sheets of the chosen paper."""
        return self._sheets(self.paper, self.tilings)

    @cached_property
    def whole_sheets(self) -> list[Sheet]:
        """The same, but on sheets cut to fit if a part would have to be tiled."""
        if all(fits(drawing, self._room(self.paper)) for drawing in self.drawings):
            return self.tiled_sheets
        width = math.ceil(max(max(extent(hull(drawing))) for drawing in self.drawings))
        return self._sheets(Paper.holding(max(width, 120), math.ceil(1.2 * width)), {})

    @property
    def sheets(self) -> list[Sheet]:
        """The sheets of parts: tiled if a paper is named, and otherwise whole."""
        return self.tiled_sheets if self.printing.paper else self.whole_sheets

    def _room(self, paper: Paper) -> tuple[float, float]:
        # The kerf may run into the margin, so that it never changes a kit's size.
        return paper.room[0] + self.printing.kerf_mm, paper.room[1] + self.printing.kerf_mm

    def _layouts(
        self, paper: Paper, tilings: dict[Drawing, Tiling]
    ) -> Iterator[tuple[list[Placed], list[Phrase]]]:
        for film in (False, True):
            notes = [Phrase("sheet.transparency")] * film
            group = [
                d for d in self.drawings if (self.instrument.part(d.name).tint == "film") == film
            ]
            strips: list[Drawing] = []
            alone: list[tuple[list[Placed], list[Phrase]]] = []
            for drawing in (d for d in group if d in tilings):
                part = self.instrument.part_label(drawing.name)
                for tile, piece in tilings[drawing].pieces():
                    where = Phrase("sheet.tile", part=part, row=tile.row, column=tile.column)
                    if tilings[drawing].thin:
                        strips.append(named_strip(piece, tile, self.printing.voice(where)))
                    else:
                        alone.append(([Placed(piece)], [where, *notes]))
            whole = [d for d in group if d not in tilings]
            for layout in pack([*whole, *strips], self._room(paper)):
                joined = any(placed.drawing in strips for placed in layout)
                yield layout, [*[Phrase("sheet.tiles")] * joined, *notes]
            yield from alone

    def _sheets(self, paper: Paper, tilings: dict[Drawing, Tiling]) -> list[Sheet]:
        printing, layouts = self.printing, list(self._layouts(paper, tilings))
        voice, (x, y) = printing.voice, printing.bars_mm
        small_print = [Phrase("sheet.actual_size")]
        if printing.kerf_mm:
            small_print.append(Phrase("sheet.kerf", kerf=f"{printing.kerf_mm:g}"))
        if (x, y) != (100, 100):
            small_print.append(Phrase("sheet.corrected", x=f"{x:g}", y=f"{y:g}"))
        recipe, sheets = f"tabaq plate {self.instrument.name} {printing.recipe(self.size_mm)}", []
        for number, (layout, notes) in enumerate(layouts, 1):
            count = Phrase("sheet.number", number=number, count=len(layouts))
            lines = (voice(count), voice(Joined(notes, " · ")), voice(Joined(small_print)))
            margins = Placed(furniture(paper, self.heading, *lines, voice))
            parts = (placed.placed(1, complex(MARGIN_MM, FOOT_MM)) for placed in layout)
            size, drawings = (paper.width, paper.height), (*parts, margins)
            sheets.append(Sheet(*size, drawings, self.heading, recipe, printing.stretch))
        return sheets


def kit_sheets(instrument: Instrument, printing: Printing) -> list[Sheet]:
    """A kit's sheets of parts."""
    return Kit(instrument, printing).sheets
