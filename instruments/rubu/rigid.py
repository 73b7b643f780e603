"""The quadrant in rigid sheet: its sights stand in slots."""

from tabaq.geometry.shapes import Arc, Contour, Point, contour
from tabaq.instruments.bench.making.joints import Piece, Rigid, Stock, box
from tabaq.instruments.bench.parts import Instrument
from tabaq.words.phrases import Phrase


def _rubu(instrument: Instrument, stock: Stock) -> Rigid:
    card, mm, t = instrument.part("quadrant"), stock.mm, stock.thickness
    assert isinstance(card.outline, Contour)
    limb = next(p for p in card.outline.pieces if isinstance(p, Arc))
    corner = card.outline.pieces[-1]
    assert isinstance(corner, Point)
    left, top, rim = corner.at.real * mm, 12j * mm, limb.radius * mm
    outline = contour(left + top, rim + top, Arc(0, rim, 0, -90), left - 1j * rim)
    tab, side = 1.2 * mm, 1.2 * mm + 2
    half = complex(t / 2, tab)
    places = [w.centre * mm for w in card.windows if isinstance(w, Arc)]
    slots = [box(at - half, at + half) for at in places]
    right = (tab - 1j * t, tab + 0j, side + 0j, side + 12j)
    vane = contour(*right, *(-z.conjugate() for z in reversed(right)))
    pieces = (
        Piece("quadrant", outline, (Arc(0, stock.hole / 2), *slots)),
        *(Piece("sight", vane, (Arc(7j, 1),)) for _ in slots),
    )
    steps = (Phrase("laser.sights"), Phrase("assembly.khaith"))
    hardware = (Phrase("laser.glue"), Phrase("laser.weight"))
    return Rigid(pieces, steps=steps, hardware=hardware)


RIGID = {"rubu": _rubu}
