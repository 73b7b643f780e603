"""The ornament of the equatorium's plate: tinted orbs, a sunburst, a rim and the title."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from tabaq.geometry.plane import Points, points, polar, unit
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Hatch, Oval, Polyline, Segment, trace
from tabaq.instruments.bench.making import ornament as art
from tabaq.instruments.bench.making.zodiac import around
from tabaq.instruments.bench.parts import Caption, Mark, Ornament, Part
from tabaq.instruments.bench.telling.wording import Words

# Outermost first, so that each orb shows as a crescent round the next.
_ORBS = ("pale_gold", "pale_verdigris", "ivory", "pale_vermilion", "ivory")


def illuminated(
    plate: Part, rim: float, deferents: Mapping[str, Arc | Oval], title: list[Words]
) -> Part:
    """The plate with its ornament. The title keeps clear of the lines that are worked on."""
    whole = len(deferents) > 1
    ground = _orbs(rim, deferents) if whole else _one_orb(rim, deferents)
    plate = plate.adding([*ground, *_semicircle(plate), *_rim(rim)])
    lines = np.concatenate([_run(mark) for mark in plate.marks if mark.worked])
    place = _clearest(lines, 15 + 3.1j if whole else 19 + 5j, whole)
    if place is None:  # a zij's proportions may leave no room for a frame
        arcs = [around(0, r, angle) for r in (41, 45, 37, 50) for angle in range(270, -90, -6)]
        return plate.adding([Caption(title[0], arcs, 2.2, "title", optional=True)])
    at, half = place
    marks = [_round(mark, at, half) for mark in plate.marks]
    captions = [_outside(caption, at, half) for caption in plate.captions]
    frame = art.cartouche(title, at, 2 * half.real, 2 * half.imag, optional=True)
    titled = replace(plate, marks=marks, captions=()).adding(frame)
    return titled.adding(caption for caption in captions if caption.berths)


def _orbs(rim: float, deferents: Mapping[str, Arc | Oval]) -> Iterator[Ornament]:
    yield from art.wash(Arc(0, rim), "pale_lapis")
    circles = [shape for shape in deferents.values() if isinstance(shape, Arc)]
    for circle, pigment in zip(sorted(circles, key=lambda c: -c.radius), _ORBS, strict=False):
        yield from art.wash(circle, pigment)
    yield from art.sunburst(0, 11, 29, 16, pale=True)


def _one_orb(rim: float, deferents: Mapping[str, Arc | Oval]) -> Iterator[Ornament]:
    """With one deferent or none there is room for a vine, or for a ring of flowers."""
    yield from art.wash(Arc(0, rim), "pale_lapis")
    orb = next(iter(deferents.values()), Arc(0, rim - 13))
    edge = trace(orb, 0.002)[0]
    yield from art.wash(Polyline(edge, closed=True), "ivory")
    yield from art.sunburst(0, 11, 33, 16, pale=True)
    if rim - abs(edge).max() > 9:
        inset = 1.3 if deferents else 4.4  # the Sun's spurs stand on the rim
        yield from art.band(Arc(0, rim), 0, inset + 5.2, "ivory")
        for start in (12, 192):  # the tongue and its opposite are left clear
            yield from art.arabesque(Arc(0, rim - inset, start, 156), 0.5, 4.7)
        yield from art.band(Arc(0, rim - inset), 5.2, 5.7, "gold")
        yield from art.rosette(inset + 2.6 - rim, 2.4)
        return
    for angle in range(15, 360, 15):
        room = rim - 1.6 - abs(edge[np.argmin(abs(edge / abs(edge) - polar(1, angle)))]) - 3.6
        if room > 2.4:
            size = min(0.42 * room, 4.5)
            yield from art.rosette(complex(polar(rim - 1.6 - room / 2, angle)), size)


def _semicircle(plate: Part) -> Iterator[Ornament]:
    for mark in plate.marks:
        if mark.name == "moon.semicircle" and isinstance(arc := mark.shape, Arc):
            yield from art.band(arc, 0, arc.radius, "pale_lapis")
            yield from art.band(arc, 0, 0.1 * arc.radius, "ivory")
            yield from art.band(arc, 0, -0.5, "gold")


def _rim(rim: float) -> Iterator[Ornament]:
    degrees = Scale.even(Arc(0, rim), 0, 360)
    yield from art.band(degrees, 0, 1.1, "leaf")
    yield from art.rule(degrees, 1.1, "hair")


def _run(mark: Mark) -> Points:
    """Points along a mark, close enough that no cartouche can lie between them."""
    shape = mark.shape.path if isinstance(mark.shape, Scale) else mark.shape
    if isinstance(shape, Arc | Segment):
        return shape.at(np.linspace(0, 1, 240))
    if isinstance(shape, Oval | Polyline):
        return shape.vertices[:: max(1, len(shape.vertices) // 240)]
    return points([getattr(shape, "at", 0)])


def _gap(z: Points, at: Points | complex, half: complex) -> np.ndarray:
    """How far points lie outside a cartouche, whose corners are cut off."""
    x, y = abs((z - at).real) - half.real, abs((z - at).imag) - half.imag
    return np.asarray(np.maximum(np.maximum(x, y), (x + y + half.imag * 0.7) / 1.4))


def _clearest(lines: Points, half: complex, whole: bool) -> tuple[complex, complex] | None:
    """The middle and half the size of the title: upright, and as near the axis as it can be."""
    if whole:
        spots = [complex(x, y) for x in (0, 2, 4, 6, 8, 10) for y in (37.5, 37, 38, 36.5, 36, 35)]
        spots += [side * 1j * y for y in range(54, 36, -1) for side in (1, -1)]
    else:
        below = not (abs(lines + 30j) < 1).any()  # the Moon's semicircle
        spots = [1j * y for y in ((-20, -18, -24) if below else (20, 18, 24))]
    for share in (1, 0.9, 0.8):
        room = _gap(lines, points(spots)[:, None], share * half).min(axis=1)
        if room.max() > 0.6:
            return spots[int(np.argmax(room > 0.6))], share * half
    return None


def _round(mark: Mark, at: complex, half: complex) -> Mark:
    """A line that only leads the eye passes behind the title."""
    if mark.worked or not isinstance(line := mark.shape, Segment):
        return mark
    run = line.at(np.linspace(0, 1, 400))
    behind = run[_gap(run, at, half) < 0.1]
    if not len(behind):
        return mark
    ends = points([line.start, behind[-1]]), points([behind[0], line.end])
    return replace(mark, shape=Hatch(*ends))


def _outside(caption: Caption, at: complex, half: complex) -> Caption:
    """An optional label, without the berths from which it would reach into the title."""
    if not caption.optional or not caption.berths:
        return caption
    reach = 0.0 if isinstance(caption.text, str) else 6.0
    middles = points([berth.at for berth in caption.berths])
    along = reach * unit([berth.turn_deg for berth in caption.berths])
    gaps = _gap(np.stack([middles - along, middles, middles + along]), at, half).min(axis=0)
    return replace(
        caption, berths=[b for b, g in zip(caption.berths, gaps, strict=True) if g > 1.3]
    )
