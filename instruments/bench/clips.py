"""Card clips, which keep a disc from turning while the parts over it are moved."""

from tabaq.geometry.shapes import Segment, contour
from tabaq.instruments.bench.parts import Berth, Caption, Mark, Part
from tabaq.words.phrases import Phrase

CLIPS = ("clip", "second_clip")
_WIDTH = 8.0


def clips(ring_width: float) -> tuple[Part, ...]:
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
        )
        for name in CLIPS
    )
