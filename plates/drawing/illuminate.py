"""Ornament as ink: what a part's maker asked for, over the ground that every part is given."""

import math
from collections.abc import Callable, Iterator

import numpy as np
import shapely

from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Rings, Shape, trace
from tabaq.instruments.bench.making.ornament import band, chequer
from tabaq.instruments.bench.parts import Mark, Ornament, Part
from tabaq.plates.drawing.areas import rings
from tabaq.plates.drawing.ink import ORNAMENT, Fill, Stroke
from tabaq.plates.drawing.labels import Room, polygon

_EDGING_MM = (("gold", 0.0, 0.55), ("lapis", 0.55, 0.9))


def illumination(
    part: Part, mm: float, width: Callable[[str], float], room: Room
) -> Iterator[Fill | Stroke]:
    """A part's ornament, from the bottom up. Its lines are broken for the labels in `room`."""
    own = [*(each for mark in part.marks for each in mark.ornaments), *part.ornaments]
    if part.opaque:
        yield Fill(card(part).placed(mm, 0), f"wash.{part.tint}", ORNAMENT)
        yield from _edging(part, mm)
        own[:0] = (each for mark in part.marks for each in _gilding(mark))
    for ornament in own:
        if ornament.rich and not (part.opaque or ornament.on_film):
            continue  # film must stay clear
        shape = ornament.shape.placed(mm, 0)
        pen = f"{'wash' if ornament.rich else 'trim'}.{ornament.pigment}"
        if ornament.weight is None:
            yield Fill(shape, pen, ORNAMENT, opacity=ornament.opacity)
            continue
        for piece in [shape] if isinstance(shape, Rings) else room.broken(shape):
            yield Stroke(piece, pen, width(ornament.weight), ORNAMENT)


def card(part: Part) -> Shape:
    """The part's area. Windows run against the outline, so that they stay open."""
    assert part.outline is not None
    if not part.windows:
        return part.outline
    runs = [trace(edge, 0.01)[0] for edge in (part.outline, *part.windows)]
    senses = [(run[:-1].conj() * run[1:]).imag.sum() > 0 for run in runs]
    return Rings(
        tuple(r if s == (r is runs[0]) else r[::-1] for r, s in zip(runs, senses, strict=True))
    )


def _edging(part: Part, mm: float) -> Iterator[Fill]:
    """A frame of gold and lapis, unless the part is slight or its edge is read at."""
    assert part.outline is not None
    outline = part.outline.placed(mm, 0)
    inside = polygon(outline, 0.03)
    if part.pointer or inside.area < 5 * inside.length:
        return
    for mark in part.marks:
        if isinstance(mark.shape, Scale):
            middle = complex(mark.shape.path.at(0.5)) * mm
            if shapely.dwithin(inside.exterior, shapely.Point(middle.real, middle.imag), 2):
                return
    for pigment, near, far in _EDGING_MM:
        if isinstance(outline, Arc):
            strip = band(outline, near, far)[0].shape
        else:
            strip = rings(inside.buffer(-near, 2).difference(inside.buffer(-far, 2)))
        yield Fill(strip, f"wash.{pigment}", ORNAMENT)


def _gilding(mark: Mark) -> tuple[Ornament, ...]:
    """A strip of gold under a scale's ticks, paler at every other step of the coarsest."""
    scale, graduation = mark.shape, mark.graduation
    if not isinstance(scale, Scale) or not graduation or graduation.across or mark.yields:
        return ()
    reach = graduation.ticks[0][1] if graduation.ticks else 0
    room = scale.path.radius if isinstance(scale.path, Arc) else math.inf
    if not 0 < abs(reach) < min(room, 6):
        return ()
    step = graduation.ticks[0][0]
    cells = chequer(scale, 0, reach, step) if np.ptp(scale.values) <= 100 * step else ()
    return (*band(scale, 0, reach, "leaf"), *(Ornament(c.shape, "ivory", rich=True) for c in cells))
