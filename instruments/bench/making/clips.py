"""Card clips, which keep a disc from turning while the parts over it are moved."""

from tabaq.geometry.shapes import Arc, Segment, contour
from tabaq.instruments.bench.making.joints import PLAY_MM, Piece, Rigid, Stock, notch
from tabaq.instruments.bench.parts import Berth, Caption, Instrument, Mark, Part
from tabaq.words.phrases import Phrase

CLIPS = ("clip", "second_clip")
_WIDTH = 8.0


def clips(ring_width: float, outer_radius: float) -> tuple[Part, ...]:
    """Two strips to fold round a ring's edge. One holds while the other is moved."""
    top, under = ring_width + 2.5, ring_width + 8  # the top leaf just reaches over the disc
    outline = contour(-under, top - 2, top + 2j, top + 6j, top - 2 + 8j, -under + _WIDTH * 1j)
    caption = Caption(Phrase("plate.clip"), (Berth(top / 2 + 4j),), 1.5, optional=True)
    return tuple(
        Part(
            name,
            outline,
            (Mark(f"{name}_fold", Segment(0, _WIDTH * 1j), "fold", "fine", worked=False),),
            (caption,),
            loose=True,
            seat=(turn, -turn * (outer_radius + 0.5j * _WIDTH)),
        )
        for name, turn in zip(CLIPS, (1j, -1j), strict=True)
    )


def levelled(instrument: Instrument, ring: str, disc: str, stock: Stock) -> Rigid:
    """A disc let into its ring, both on a backing, with clips that slot over their edge."""
    outer, inner = (instrument.part(name).outline for name in (ring, disc))
    assert isinstance(outer, Arc)
    assert isinstance(inner, Arc)
    rim, seat = outer.radius * stock.mm, inner.radius * stock.mm
    pivot = Arc(0, (stock.hole if instrument.part(ring).holes else 0.7) / 2)
    reach, side = rim - seat + 6, stock.thickness + 5
    jaws = notch(0, reach, Stock(2 * stock.thickness, stock.mm, stock.hole))
    clip = contour(-side, *jaws, side, side + 1j * (reach + 8), -side + 1j * (reach + 8))
    pieces = (
        Piece(ring, Arc(0, rim), (Arc(0, seat + PLAY_MM),)),
        Piece("backing", Arc(0, rim), (pivot,)),
        *(Piece("edge_clip", clip) for _ in CLIPS),
    )
    words = {"ring": instrument.part_label(ring), "disc": instrument.part_label(disc)}
    steps = (Phrase("laser.level", **words), Phrase("laser.clips"))
    return Rigid(pieces, CLIPS, steps, (Phrase("laser.glue"),), {ring: "backing"})
