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
_LEAST_MM, _MOST_MM, _GAP_MM = 48.0, 125.0, 3.0  # a row of pictures, and the space after it
_Numbered = Sequence[tuple[int, KeyEntry]]


class Key:
    """A picture of each stack or loose part that the key names, and the list, for one page."""

    def __init__(
        self, entries: Sequence[KeyEntry], instrument: Instrument, typesetter: Typesetter
    ) -> None:
        self.instrument, self.typesetter = instrument, typesetter
        self.groups: dict[str, list[tuple[int, KeyEntry]]] = {}
        for number, entry in enumerate(entries, 1):
            if entry.target is not None:
                part = _part(instrument, entry.target)
                if part.outline or not part.loose:
                    own = part.name if part.loose else instrument.base(part.name)
                    self.groups.setdefault(own, []).append((number, entry))
        lines = [_line(number, entry, typesetter) for number, entry in enumerate(entries, 1)]
        self.lines = list(typesetter.rows(lines, 2, gap=0.8))
        # One stack that has most of the numbers is drawn large, with the lesser parts at its side.
        large = [name for name, own in self.groups.items() if len(own) > 1]
        self.main = large[0] if len(large) == 1 and len(self.groups) <= 4 else None
        most = max(map(len, self.groups.values()), default=0)
        self.least_row = max(min(_LEAST_MM, typesetter.width / 3), _badges_height(most))
        self.columns = 1 if len(self.groups) == 1 else 2
        if len(self.groups) > 4 and self.least_page > Flow(typesetter).room:
            self.columns = 3

    @property
    def depth(self) -> int:
        """How many rows of pictures there are."""
        return 1 if self.main else -(-len(self.groups) // self.columns)

    @property
    def beside(self) -> float:
        """The height of all but the pictures."""
        return sum(line.height for line in self.lines) + _GAP_MM * self.depth

    @property
    def least_page(self) -> float:
        """The height that it needs, under its heading."""
        return self.typesetter.section("").height + self._least + self.beside + 0.1

    @property
    def _least(self) -> float:
        return self.least_row * self.depth

    def set(self, flow: Flow) -> None:
        """On this page or the next; across two only if no page can hold it."""
        if self._least + self.beside > flow.fresh:
            flow.add(self._pictures(flow.fitting(_MOST_MM * self.depth, self._least, _GAP_MM)))
            flow.add(unstranded(self.lines))
            return
        height = flow.fitting(_MOST_MM * self.depth, self._least, self.beside)
        flow.add([stacked(*self._pictures(height), *self.lines)])

    def _pictures(self, height: float) -> list[Block]:
        typesetter, height = self.typesetter, max(height, self._least)

        def picture(name: str, width: float, height: float) -> Block:
            return _picture(self.instrument, name, self.groups[name], typesetter, width, height)

        if self.main and (lesser := [name for name in self.groups if name != self.main]):
            narrow, rtl = 0.32 * typesetter.width, typesetter.voice.rtl
            wide = typesetter.width - narrow - _GAP_MM
            main = picture(self.main, wide, height)
            side = stacked(*(picture(name, narrow, height / len(lesser)) for name in lesser))
            tall = max(main.height, side.height)
            drawings = (
                *main.moved((narrow + _GAP_MM) * rtl - 0.5j * (tall - main.height)),
                *side.moved((wide + _GAP_MM) * (not rtl) - 0.5j * (tall - side.height)),
            )
            return [Block(tall + _GAP_MM, drawings)]
        width = typesetter.column_width(self.columns)
        rows, names = list[Block](), list(self.groups)
        # From the last row up, since a strip or a rule there leaves its room to the others.
        for row in reversed(range(self.depth)):
            own = names[row * self.columns :][: self.columns]
            cells = [picture(name, width, height / (row + 1)) for name in own]
            rows[:0] = typesetter.rows(cells, self.columns, _GAP_MM)
            height -= rows[0].height - _GAP_MM
        return rows


def _badges_height(count: int) -> float:
    return (count + 1) // 2 * 6.0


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
    # A lone number needs room on one side only.
    sides = min(len(entries), 2)
    scale = min((width - sides * _SIDE_MM) / across, (height - 4) / down, 0.9)
    height = min(height, max(down * scale + 4, _badges_height(len(entries))))
    middle = complex(corners.real.min() + across / 2, corners.imag.min() + down / 2)
    tips: list[complex] = []
    for _, entry in entries:
        tips.append(_clearest(_places(scene, entry, aside), tips, middle))
    away = (2 - sides) * _SIDE_MM / 2 * (1 if tips[0].real < middle.real else -1)
    centre = complex(width / 2 + away, -height / 2)
    ends = [((z - middle) * scale + centre, n) for z, (n, _) in zip(tips, entries, strict=True)]
    ends.sort(key=lambda end: end[0].real)
    # Each number goes to the nearer side, unless that side is full.
    most = max(int(height / 5.6), (len(ends) + 1) // 2)
    split = min(max(sum(z.real < centre.real for z, _ in ends), len(ends) - most), most)
    inks: list[Ink] = []
    for side, own in ((-1, ends[:split]), (1, ends[split:])):
        x = centre.real + side * (across * scale / 2 + _SIDE_MM - _BADGE_MM - 0.5)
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
