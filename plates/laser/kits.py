"""A rigid kit: the card kit's own ink, with other cuts, nested on a laser's bed."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from importlib import import_module
from pathlib import Path

import tabaq.instruments
from tabaq.geometry.shapes import Arc
from tabaq.instruments.bench.making.joints import Piece, Rigid, Stock
from tabaq.instruments.bench.parts import Part
from tabaq.plates.drawing.cutting import WALL_MM, with_kerf
from tabaq.plates.drawing.ink import Drawing, Ink, Lettering, Placed, Sheet, Stroke, letter
from tabaq.plates.drawing.labels import polygon
from tabaq.plates.sheets.kits import Kit, filling_size
from tabaq.plates.sheets.packing import fits, pack
from tabaq.plates.sheets.printing import BED_EDGE_MM
from tabaq.words.errors import refusal
from tabaq.words.phrases import Phrase

SCREWS_MM = (2, 2.5, 3, 4, 5, 6, 8)
_LENGTHS_MM = (6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 50, 60, 70, 80)


def _cuts(piece: Piece) -> tuple[Stroke, ...]:
    windows = (Stroke(window, "cut", 0.1, "cut", "window") for window in piece.windows)
    return Stroke(piece.outline, "cut", 0.1, "cut", "outline"), *windows


@dataclass(frozen=True)
class LaserKit:
    """A kit whose printing names a bed."""

    card: Kit

    @cached_property
    def stock(self) -> Stock:
        printing = self.card.printing
        mm = self.card.size_mm / self.card.instrument.span
        return Stock(printing.thickness_mm, mm, printing.hole_mm)

    @cached_property
    def rigid(self) -> Rigid:
        """The changes that the instrument, or else a built-in one's `rigid.py`, asks for."""
        instrument = self.card.instrument
        if instrument.rigid:
            return instrument.rigid(self.stock)
        homes = () if instrument.plain else Path(tabaq.instruments.__path__[0]).glob("*/rigid.py")
        for home in homes:
            makers = import_module(f"tabaq.instruments.{home.parent.name}.rigid").RIGID
            if instrument.name in makers:
                found: Rigid = makers[instrument.name](instrument, self.stock)
                return found
        return Rigid()

    @cached_property
    def pivots(self) -> list[tuple[Part, int]]:
        """The top part on each pivot, and how many layers the pivot passes through."""
        stacks: dict[str, list[Part]] = {}
        for part in self.card.instrument.parts:
            if part.pinned_to and part.outline and 0 in part.holes:
                stacks.setdefault(part.pinned_to, []).append(part)
        return [(s[-1], len(s) + 1) for s in stacks.values() if s[-1].name not in self.rigid.rods]

    def screwed(self, part: Part) -> bool:
        """Whether its pivot is a screw rather than a pin."""
        return self.stock.hole in SCREWS_MM and part.name not in self.rigid.pinned

    @property
    def hardware(self) -> list[Phrase]:
        """What must be bought."""
        instrument, stock, found = self.card.instrument, self.stock, []
        for part, layers in self.pivots:
            length, key = layers * stock.thickness, "laser.pin"
            if self.screwed(part):
                # The cut washer, a lock nut about as tall as the screw is wide, and a spare turn.
                least, key = length + stock.thickness + stock.hole + 2, "laser.screw"
                length = next((n for n in _LENGTHS_MM if n >= least), math.ceil(least))
            label = instrument.part_label(part.name)
            found.append(Phrase(key, part=label, width=f"{stock.hole:g}", length=f"{length:g}"))
        if threads := sum(part.outline is None for part in instrument.parts):
            found.append(Phrase("laser.thread", count=threads))
        return [*found, *self.rigid.hardware]

    @cached_property
    def added(self) -> list[Piece]:
        """The pieces that the card kit does not have."""
        own, hole = {part.name for part in self.card.instrument.parts}, self.stock.hole / 2
        washer = Piece("washer", Arc(0, hole + WALL_MM), (Arc(0, hole),))
        washers = [washer for part, _ in self.pivots if self.screwed(part)]
        return [*(piece for piece in self.rigid.pieces if piece.name not in own), *washers]

    @cached_property
    def drawings(self) -> list[Drawing]:
        """Every piece, with its cuts moved for the kerf."""
        kerf, recut = self.card.printing.kerf_mm, {p.name: p for p in self.rigid.pieces}
        parts = self.card.instrument.parts
        words = {"fold", *self.rigid.unmarked}
        folds = {m.name for p in parts for m in p.marks if words & {*m.name.split("_")}}
        found = []
        for drawing in self.card.drawings:
            if drawing.name in self.rigid.dropped:
                continue
            inks = tuple(i for i in drawing.inks if not (self.rigid.pieces and i.name in folds))
            if piece := recut.get(drawing.name):
                cuts = with_kerf(Drawing("", _cuts(piece)), kerf).inks
                inks = (*(i for i in inks if i.layer != "cut" and not _in_waste(i, piece)), *cuts)
            found.append(replace(drawing, inks=inks))
        return [*found, *(with_kerf(Drawing(p.name, _cuts(p)), kerf) for p in self.added)]

    @cached_property
    def sheets(self) -> list[Sheet]:
        """Beds of whole parts. What is film in the card kit has beds of its own."""
        card, bed, room = self.card, self.card.printing.bed, self.card.printing.bed_room
        assert bed is not None
        assert room is not None
        if not all(fits(drawing, room.room) for drawing in self.drawings):
            most = filling_size(card.instrument, room, card.printing.kerf_mm)
            key = "bed_too_small" if most < card.size_mm else "bed_holds_none"
            raise refusal(key, size=card.size_mm, bed=bed.name, most=most)
        film, sheets = {p.name for p in card.instrument.parts if p.tint == "film"}, []
        film -= set(self.rigid.solid)
        recipe = f"tabaq plate {card.instrument.name} {card.printing.recipe(card.size_mm)}"
        for clear in (False, True):
            note = Phrase("laser.clear" if clear else "laser.sheet", t=f"{self.stock.thickness:g}")
            words = f"{card.heading} · {card.printing.voice(note)}"
            heading = Placed(Drawing("sheet", (letter(words, BED_EDGE_MM + 2.5j, 1.6, 0),)))
            for layout in pack([d for d in self.drawings if (d.name in film) == clear], room.room):
                parts = (placed.placed(1, BED_EDGE_MM * (1 + 1j)) for placed in layout)
                sheets.append(Sheet(bed.width, bed.height, (*parts, heading), words, recipe))
        return sheets


def _in_waste(ink: Ink, piece: Piece) -> bool:
    """Whether it is lettering that would fall out with an opening."""
    if not isinstance(ink, Lettering):
        return False
    corners = ink.footprint()
    at = polygon(Arc(complex(corners.mean()), 0.05))
    return any(polygon(window).contains(at) for window in piece.windows)
