"""Ornament as ink: what a part's maker asked for, over the ground that every part is given."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Rings, Shape, trace
from tabaq.instruments.bench.ornament import band
from tabaq.instruments.bench.parts import Mark, Ornament, Part
from tabaq.plates.drawing.ink import ORNAMENT, Fill, Stroke
from tabaq.plates.drawing.labels import Room


def illumination(
    part: Part, mm: float, width: Callable[[str], float], room: Room
) -> Iterator[Fill | Stroke]:
    """A part's ornament, from the bottom up. Its lines are broken for the labels in `room`."""
    own = [*(each for mark in part.marks for each in mark.ornaments), *part.ornaments]
    if part.opaque:
        yield Fill(_card(part).placed(mm, 0), f"wash.{part.tint}", ORNAMENT)
        own[:0] = (each for mark in part.marks for each in _gilding(mark))
    for ornament in own:
        if ornament.rich and not part.opaque:
            continue  # film must stay clear
        shape = ornament.shape.placed(mm, 0)
        pen = f"{'wash' if ornament.rich else 'trim'}.{ornament.pigment}"
        if ornament.weight is None:
            yield Fill(shape, pen, ORNAMENT)
            continue
        for piece in [shape] if isinstance(shape, Rings) else room.broken(shape):
            yield Stroke(piece, pen, width(ornament.weight), ORNAMENT)


def _card(part: Part) -> Shape:
    """The part's area. Windows run against the outline, so that they stay open."""
    assert part.outline is not None
    if not part.windows:
        return part.outline
    runs = [trace(edge, 0.01)[0] for edge in (part.outline, *part.windows)]
    senses = [(run[:-1].conj() * run[1:]).imag.sum() > 0 for run in runs]
    return Rings(
        tuple(r if s == (r is runs[0]) else r[::-1] for r, s in zip(runs, senses, strict=True))
    )


def _gilding(mark: Mark) -> tuple[Ornament, ...]:
    """A strip of gold under a scale's ticks."""
    scale, graduation = mark.shape, mark.graduation
    if not isinstance(scale, Scale) or not graduation or graduation.across or mark.yields:
        return ()
    reach = graduation.ticks[0][1] if graduation.ticks else 0
    room = scale.path.radius if isinstance(scale.path, Arc) else math.inf
    if not 0 < np.abs(reach) < min(room, 6):
        return ()
    return band(scale, 0, reach, "leaf")
