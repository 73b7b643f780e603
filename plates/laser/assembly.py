"""The page that says how a rigid kit goes together."""

from collections import Counter

import numpy as np

from tabaq.geometry.shapes import polyline, trace
from tabaq.plates.documents.pages import Block, Typesetter, as_typed
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Placed, Sheet, Stroke, letter
from tabaq.plates.laser.kits import LaserKit
from tabaq.plates.sheets.packing import extent, hull
from tabaq.words.phrases import Phrase

_TILT, _WIDE_MM, _TALL_MM = 0.25, 95.0, 125.0


def _exploded(kit: LaserKit, width: float) -> Block:
    """The pieces seen aslant, each lifted off those before it."""
    instrument, voice = kit.card.instrument, kit.card.printing.voice
    own = [part.name for part in instrument.parts]
    rank: dict[str, float] = {name: at for at, name in enumerate(own)}
    rank |= {layer: rank[above] - 0.5 for above, layer in kit.rigid.under.items()}
    rank |= {layer: rank[below] + 0.5 for layer, below in kit.rigid.over.items()}
    rank |= {name: at for at, name in enumerate(kit.rigid.order)}
    counts = Counter(drawing.name for drawing in kit.drawings)
    layers = sorted(
        {d.name: d for d in kit.drawings}.values(), key=lambda d: -rank.get(d.name, len(own))
    )
    spans = np.array([extent(hull(drawing)) for drawing in layers])
    scale = min(_WIDE_MM / spans[:, 0].max(), _TALL_MM / (_TILT * spans[:, 1].sum()) * 0.7, 1)
    inks: list[Ink] = []
    depth = 3.0
    for drawing, (_, down) in zip(layers, spans, strict=True):
        z, tall = hull(drawing), float(down * scale * _TILT)
        middle = complex(z.real.min() + z.real.max(), z.imag.min() + z.imag.max()) / 2
        at = complex(width * 0.3, -depth - tall / 2)
        cuts = [i for i in drawing.inks if isinstance(i, Stroke) and i.layer == "cut"]
        for cut in sorted(cuts, key=lambda cut: cut.name != "outline"):
            run = (trace(cut.shape, 0.05)[0] - middle) * scale
            edge = polyline(*(run.real + 1j * _TILT * run.imag + at), closed=True)
            if cut.name == "outline":
                inks.append(Stroke(edge.placed(1, -0.5j), "faint", 0.3, "notes"))
            inks += [Fill(edge, "paper"), Stroke(edge, "ink", 0.2, "notes")]
        name = drawing.name
        label = instrument.part_label(name) if name in own else Phrase(f"laser.piece_{name}")
        words = f"{counts[name]} × {voice(label)}"
        inks.append(letter(words, complex(width * 0.6, at.imag), 2.2, 0))
        depth += tall + 4
    return Block(depth, (Placed(Drawing("exploded", tuple(inks))),))


def assembly_steps(kit: LaserKit) -> list[object]:
    """How the pieces go together."""
    instrument, steps = kit.card.instrument, list[object](kit.rigid.steps)
    if not steps:
        # The card's steps speak of scissors and cork, but a user's own words are all there is.
        own = [as_typed(step) for step, _ in instrument.assembly]
        steps = own if instrument.plain else [Phrase("laser.loose")]
    return steps + [Phrase("laser.pivots")] * bool(kit.pivots)


def assembly_pages(kit: LaserKit) -> list[Sheet]:
    """The exploded picture, the hardware and the steps."""
    card, steps = kit.card, assembly_steps(kit)
    setter = Typesetter(card.paper, card.printing.voice)
    blocks = [setter.text(card.heading, size=4, bold=True), setter.text(Phrase("laser.untried"))]
    blocks.append(_exploded(kit, setter.width))
    for title, lines in (("laser.hardware", kit.hardware), ("laser.steps", steps)):
        blocks += [setter.text(Phrase(title), bold=True)] * bool(lines)
        numbered = (Phrase("laser.line", n=n, text=line) for n, line in enumerate(lines, 1))
        blocks += map(setter.text, numbered)
    return list(setter.pages(blocks, card.heading))
