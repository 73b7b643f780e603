"""The key to the parts: pictures with numbered leaders, and what each number is."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from tabaq.geometry.plane import Points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Point, Segment, Shape, trace
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument, Part
from tabaq.plates.documents.flow import Flow, unstranded
from tabaq.plates.documents.guide import KeyEntry
from tabaq.plates.documents.pages import Block, Typesetter, as_typed, stacked
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Placed, Stroke, letter
from tabaq.plates.drawing.scene import Scene, one, small_scene
from tabaq.plates.sheets.packing import extent, hull

_BADGE_MM, _SIDE_MM = 2.5, 10.0
_Numbered = Sequence[tuple[int, KeyEntry]]


def set_key(entries: Sequence[KeyEntry], instrument: Instrument, flow: Flow) -> None:
    """A picture of each stack or loose part that the key names, and then the list."""
    typesetter, groups = flow.typesetter, dict[str, list[tuple[int, KeyEntry]]]()
    for number, entry in enumerate(entries, 1):
        if entry.target is not None:
            part = _part(instrument, entry.target)
            if part.outline or not part.loose:
                own = part.name if part.loose else instrument.base(part.name)
                groups.setdefault(own, []).append((number, entry))
    columns = 1 if len(groups) == 1 else 2 if len(groups) <= 4 else 3
    width, pictured = typesetter.column_width(columns), list(groups.items())
    for start in range(0, len(pictured), columns):
        height = flow.fitting(min(width, 125), 0.4 * min(width, 170), 3)
        row = [
            _picture(instrument, name, own, typesetter, width, height)
            for name, own in pictured[start : start + columns]
        ]
        flow.add(typesetter.rows(row, columns))
    lines = [_line(number, entry, typesetter) for number, entry in enumerate(entries, 1)]
    flow.add(unstranded(typesetter.rows(lines, 2, gap=0.8)))


def _part(instrument: Instrument, target: str) -> Part:
    named = [part for part in instrument.parts if part.name == target]
    return named[0] if named else instrument.find(target)[0]


def _line(number: int, entry: KeyEntry, typesetter: Typesetter) -> Block:
    width, rtl = typesetter.column_width(2), typesetter.voice.rtl
    name = typesetter.voice(as_typed(entry.name))
    words = stacked(
        typesetter.text(name[:1].upper() + name[1:], width - 7, 2.2, bold=True),
        typesetter.text(as_typed(entry.meaning), width - 7, 2.1),
    )
    at = complex(width - _BADGE_MM if rtl else _BADGE_MM, -2.2 * typesetter.spacing)
    badge = Placed(Drawing("badge", tuple(_badge(number, at, typesetter))))
    return Block(words.height, (badge, *words.moved(0 if rtl else 7)))


def _badge(number: int, at: complex, typesetter: Typesetter) -> Iterator[Ink]:
    yield Stroke(Arc(at, _BADGE_MM), "pencil", 0.2)
    yield letter(typesetter.voice(number), at, 2.0, bold=True)


def _picture(
    instrument: Instrument,
    name: str,
    entries: _Numbered,
    typesetter: Typesetter,
    width: float,
    height: float,
) -> Block:
    scene = small_scene(instrument, typesetter.voice, instrument.base(name))
    loose = instrument.part(name).loose
    figure = [Placed(scene.parts[name])] if loose else scene.figure()
    aside = {} if loose else _laid_aside(scene, entries)
    figure = [placed.placed(1, aside.get(placed.drawing.name, 0)) for placed in figure]
    cards = [placed for placed in figure if placed.drawing in scene.parts.values()]
    corners = np.concatenate([hull(each.drawing) * each.turn + each.shift for each in cards])
    across, down = extent(corners)
    scale = min((width - 2 * _SIDE_MM) / across, (height - 4) / down)
    height = min(height, max(down * scale + 4, (len(entries) + 1) // 2 * 6.0))
    middle = complex(corners.real.min() + across / 2, corners.imag.min() + down / 2)
    centre = complex(width / 2, -height / 2)
    tips: list[complex] = []
    for _, entry in entries:
        tips.append(_clearest(_places(scene, entry, aside), tips, middle))
    ends = [((z - middle) * scale + centre, n) for z, (n, _) in zip(tips, entries, strict=True)]
    ends.sort(key=lambda end: end[0].real)
    # Each number goes to the nearer side, unless that side is full.
    most = max(int(height / 5.6), (len(ends) + 1) // 2)
    split = min(max(sum(z.real < width / 2 for z, _ in ends), len(ends) - most), most)
    inks: list[Ink] = []
    for side, own in ((-1, ends[:split]), (1, ends[split:])):
        x = width / 2 + side * (across * scale / 2 + _SIDE_MM - _BADGE_MM - 0.5)
        for (tip, number), at in _badge_places(own, x, height):
            start = at + (tip - at) / abs(tip - at) * _BADGE_MM
            inks += [Stroke(Segment(start, tip), "pencil", 0.16), Fill(Arc(tip, 0.5), "pencil")]
            inks += _badge(number, at, typesetter)
    drawings = (placed.placed(scale, centre - middle * scale) for placed in figure)
    return Block(height, (*drawings, Placed(Drawing("leaders", tuple(inks)))))


def _laid_aside(scene: Scene, entries: _Numbered) -> dict[str, complex]:
    """A narrow top part that hides something named, and the shift that lays it under the rest."""
    *_, top, _ = scene.figure()
    name, corners = top.drawing.name, hull(top.drawing) * top.turn + top.shift
    if extent(corners)[1] > (scene.high - scene.low).imag / 4:
        return {}
    aside = {name: 1j * (scene.low.imag - corners.imag.max() - 4)}
    card = shapely.Polygon(np.c_[corners.real, corners.imag])
    under = (e for _, e in entries if _part(scene.instrument, str(e.target)).name != name)
    spots = (_places(scene, entry, aside) for entry in under)
    return aside if any(shapely.contains_xy(card, z.real, z.imag).all() for z in spots) else {}


def _badge_places(
    ends: list[tuple[complex, int]], x: float, height: float
) -> Iterator[tuple[tuple[complex, int], complex]]:
    """Places down one side. Each takes the end that it sees highest, so no two leaders cross."""
    pitch = min(5.8, (height - 5) / max(len(ends) - 1, 1))
    levels, above = list[float](), pitch - 2.5
    for index, y in enumerate(sorted((z.imag for z, _ in ends), reverse=True)):
        # A slanting leader cannot be taken for one of the part's own level lines.
        above = max(min(y + 3, above - pitch), 2.5 - height + pitch * (len(ends) - 1 - index))
        levels.append(above)
    for at in (complex(x, y) for y in levels):
        end = max(ends, key=lambda end: (end[0] - at).imag / abs(end[0] - at))
        ends.remove(end)
        yield end, at


def _places(scene: Scene, entry: KeyEntry, aside: Mapping[str, complex]) -> Points:
    """Where an entry's leader could end: on its target, and in sight if any of that is."""
    instrument, target = scene.instrument, str(entry.target)
    part, bench = _part(instrument, target), Bench(instrument)

    def lying(each: Part, z: Points) -> Points:
        pose = bench.pose(each.name)
        z = z if each.loose else z * one(pose.turn) + one(pose.shift)
        return z * scene.mm + aside.get(each.name, 0)

    if entry.at is not None:
        return lying(part, np.array([entry.at], complex))
    if target != part.name:
        shape = instrument.find(target)[1].shape
        z = _along(shape.path if isinstance(shape, Scale) else shape)
    else:
        z = _along(part.outline or Segment(0, instrument.point(str(part.pointer))))
    z = lying(part, z)
    seen = np.ones(len(z), bool)
    for upper in scene.stack[scene.stack.index(part) + 1 :]:
        if upper.outline and upper.opaque and not (upper.loose or part.loose):
            edge = lying(upper, trace(upper.outline, 0.1)[0])
            seen &= ~shapely.contains_xy(
                shapely.Polygon(np.c_[edge.real, edge.imag]), z.real, z.imag
            )
    return z[seen] if seen.any() else z


def _along(shape: Shape) -> Points:
    if isinstance(shape, Point):
        return np.array([shape.at], complex)
    if isinstance(shape, Segment | Arc):
        return shape.at(np.linspace(0.13, 0.88, 24))
    runs = trace(shape, 0.05)
    middles = np.concatenate([(run[1:] + run[:-1]) / 2 for run in runs])
    return middles[:: len(middles) // 60 + 1]


def _clearest(places: Points, taken: Sequence[complex], middle: complex) -> complex:
    """The place that is near a side of the picture, and far from the other leaders' ends."""
    score = 0.4 * abs((places - middle).real)
    if taken:
        score = score + np.minimum(abs(places[:, None] - np.array(taken)).min(axis=1), 18)
    return complex(places[np.argmax(score)])
