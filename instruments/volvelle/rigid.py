"""A volvelle in rigid sheet: its discs turn round a stack of hubs."""

from dataclasses import replace

from tabaq.geometry.shapes import Arc
from tabaq.instruments.bench.making.clips import levelled
from tabaq.instruments.bench.making.joints import PLAY_MM, Piece, Rigid, Stock
from tabaq.instruments.bench.parts import Instrument
from tabaq.words.phrases import Phrase


def _volvelle(instrument: Instrument, stock: Stock) -> Rigid:
    rigid, mm = levelled(instrument, "base", "carrier", stock), stock.mm
    pieces = list(rigid.pieces)
    for part in instrument.parts:
        if not isinstance(part.outline, Arc):
            continue
        outline = Arc(0, part.outline.radius * mm)
        if part.name == "hub":
            # One more hub lifts the cap, so that it binds nothing and threads clear the epicycle.
            pieces.append(Piece("spacer", outline, [Arc(at * mm, 0.35) for at in part.pricks]))
        seats = [w for w in part.windows if isinstance(w, Arc)]
        if seats:
            windows = [Arc(w.centre * mm, w.radius * mm + PLAY_MM) for w in seats]
            windows += [Arc(at * mm, stock.hole / 2) for at in part.holes]
            pieces.append(Piece(part.name, outline, windows))
    names = {part.name for part in instrument.parts}
    steps = [rigid.steps[0], Phrase("laser.hub")]
    steps += [Phrase("assembly.crank")] * ("crank" in names)
    steps += [Phrase("laser.cap"), rigid.steps[1]]
    pin = Phrase(
        "laser.pin",
        part=instrument.part_label("carrier"),
        width="0.7",
        length=f"{(5 + ('crank' in names)) * stock.thickness + 3:g}",
    )
    hardware = (*rigid.hardware, pin)
    return replace(
        rigid,
        pieces=pieces,
        steps=steps,
        hardware=hardware,
        pinned=("epicycle",),
        over={"spacer": "deferent"},
    )


RIGID = {"volvelle": _volvelle}
