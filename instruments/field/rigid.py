"""The field instruments in rigid sheet: what stands has crossed feet."""

from tabaq.geometry.shapes import Contour, Point, contour, trace
from tabaq.instruments.bench.making.joints import (
    PLAY_MM,
    Piece,
    Rigid,
    Stock,
    box,
    cross_foot,
    notch,
)
from tabaq.instruments.bench.parts import Instrument
from tabaq.words.phrases import Phrase


def _bounds(instrument: Instrument, name: str, mm: float) -> tuple[complex, complex]:
    outline = instrument.part(name).outline
    assert outline is not None
    z = trace(outline, 1e-3)[0] * mm
    return complex(z.real.min(), z.imag.min()), complex(z.real.max(), z.imag.max())


def _gawang(instrument: Instrument, stock: Stock) -> Rigid:
    mm, pieces = stock.mm, list[Piece]()
    for name in ("frame", "peep"):
        part, (low, high) = instrument.part(name), _bounds(instrument, name, mm)
        assert isinstance(part.outline, Contour)
        corners = [z.at * mm for z in part.outline.pieces if isinstance(z, Point)]
        x = high.real - 11 * mm  # in the wing, clear of all lettering
        slots = [z for at in (-x, x) for z in notch(complex(at, low.imag), 4 * mm, stock)]
        windows = [window.placed(mm, 0) for window in part.windows]
        pieces.append(Piece(name, contour(*slots, *corners), windows))
        pieces += [cross_foot("foot", 4 * mm, 40 * mm, stock) for _ in range(2)]
    low, high = _bounds(instrument, "bar", mm)
    cheek = box(0, complex(7 * mm - PLAY_MM, high.imag))
    pieces += [Piece("strap", box(low, high)), Piece("spacer", cheek), Piece("spacer", cheek)]
    steps = (Phrase("laser.feet"), Phrase("laser.bar"), Phrase("laser.peep"))
    return Rigid(pieces, steps=steps, hardware=(Phrase("laser.glue"), Phrase("laser.band")))


def _istiwa(instrument: Instrument, stock: Stock) -> Rigid:
    _, high = _bounds(instrument, "rod_square", stock.mm)
    depth = high.imag / 4
    outline = contour(0, *notch(0.85 * high.real, depth, stock), high.real, high, 1j * high.imag)
    pieces = (Piece("rod_square", outline), cross_foot("foot", depth, high.imag, stock))
    steps = (
        Phrase("laser.feet"),
        Phrase("laser.rod", height=f"{high.imag:.1f}"),
        Phrase("assembly.level"),
    )
    ruler = [part.name for part in instrument.parts if part.pinned_to]
    rod = Phrase(
        "laser.pin",
        part=instrument.part_label(ruler[0]),
        width=f"{stock.hole:g}",
        length=f"{high.imag + stock.thickness:.1f}",
    )
    return Rigid(pieces, steps=steps, hardware=(rod, Phrase("laser.glue")), rods=ruler)


def _mistar(instrument: Instrument, stock: Stock) -> Rigid:
    return Rigid(steps=(Phrase("laser.cord"),), hardware=(Phrase("laser.thread", count=1),))


RIGID = {"gawang": _gawang, "istiwa": _istiwa, "mistar": _mistar}
