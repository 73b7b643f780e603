"""A figure for a few steps: where the work is, and each setting and reading from close by."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from tabaq.geometry.plane import Points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Oval, Point, Polyline, Segment, trace
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Step
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.wording import Words, is_phrase
from tabaq.plates.drawing.fonts import shape_text
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Lettering, Placed, Stroke, letter
from tabaq.plates.drawing.scene import Scene, one
from tabaq.words.numerals import unmarked
from tabaq.words.phrases import Phrase, Voice

Numbered = tuple[int, Step]

_VIEW_MM, _LONE_MM, GAP_MM = 55.0, 34.0, 1.5
MOST_CLOSE_UPS, _MOST_STEPS, _MOST_LABELS = 4, 7, 6
_SIZE_MM = 190  # that of the A4 kit, whose ink the figures share
_CLOSE = 1.1  # close-ups are a little larger than the print
_VEIL, _LABEL_MM = 0.45, 1.8
_NET_READINGS = ("read_net", "read_parallel")
_WAYS = np.exp(2j * np.pi * np.arange(16) / 16)


@lru_cache(maxsize=48)
def _scene(instrument: Instrument, voice: Voice, base: str | None) -> Scene:
    return Scene(instrument, _SIZE_MM, voice, base)


def _base(step: Step) -> str:
    return step.base or step.instrument.parts[0].name


def _drawn(steps: Sequence[Numbered]) -> list[Numbered]:
    """Sums have no figure, and nor has getting a part out of the way."""
    return [(number, step) for number, step in steps if not (step.is_note or step.how.clears)]


def sharing(steps: Sequence[Numbered]) -> list[list[Numbered]]:
    """The steps in runs that can each share a figure."""
    runs: list[list[Numbered]] = [[]]
    for pair in steps:
        drawn = [step for _, step in _drawn([*runs[-1], pair])]
        if (
            len(drawn) > _MOST_STEPS
            # After a stretch of sums, a step would stand too far below the figure.
            or (len(drawn) > 3 and len(runs[-1]) > _MOST_STEPS + 1 and bool(_drawn([pair])))
            or len(_close_groups(_drawn([*runs[-1], pair]))) > MOST_CLOSE_UPS
            or len({(step.instrument.stem, _base(step)) for step in drawn}) > 1
        ):
            runs.append([])
        runs[-1].append(pair)
    return runs


def _is_close(step: Step) -> bool:
    """Whether a value is set or read, so that numerals must be seen."""
    return bool(step.focus) and (step.value is not None or bool(_readings(step)) or _on_net(step))


def _is_across(step: Step) -> bool:
    """Whether its focus is a point that is read from, on a scale some way off."""
    return step.action == "read_abreast" or step.action.startswith("read_row")


def _on_net(step: Step) -> bool:
    return step.action in _NET_READINGS


def _close_groups(steps: Sequence[Numbered]) -> list[list[Numbered]]:
    """The steps of each close-up: those that would look the same share one."""
    groups: list[list[Numbered]] = []
    for pair in (pair for pair in steps if _is_close(pair[1])):
        if groups and len(groups[-1]) < 3 and _looks_alike(groups[-1][-1][1], pair[1]):
            groups[-1].append(pair)
        else:
            groups.append([pair])
    return groups


def _looks_alike(step: Step, later: Step) -> bool:
    return (
        abs(_place_of_value(step) - _place_of_value(later)) < 1e-3 * step.instrument.span
        and step.lifted == later.lifted
        and step.poses.keys() == later.poses.keys()
        and all(
            abs(one(pose.turn) - one(later.poses[name].turn)) < 1e-3
            and abs(one(pose.shift) - one(later.poses[name].shift)) < 1e-3
            for name, pose in step.poses.items()
        )
    )


def _readings(step: Step) -> list[Reading]:
    return [v for v in step.phrase.values.values() if isinstance(v, Reading) and v.scale]


@dataclass(frozen=True)
class _Frame:
    """A box on the page, which shows a scene about the point `centre`, `zoom` times as large."""

    low: complex
    high: complex
    scene: Scene
    centre: complex  # in the instrument's units
    zoom: float

    @property
    def turn(self) -> float:
        return self.zoom * self.scene.mm

    @property
    def shift(self) -> complex:
        return (self.low + self.high) / 2 - self.centre * self.turn

    def at(self, z: complex) -> complex:
        return z * self.turn + self.shift

    def holds(self, z: Points | complex, half: complex = 0) -> np.ndarray:
        off, room = np.asarray(z) - (self.low + self.high) / 2, (self.high - self.low) / 2 - half
        return np.asarray((abs(off.real) <= room.real) & (abs(off.imag) <= room.imag))

    def cropped(self, placed: Placed) -> Placed:
        return replace(placed.placed(self.zoom, self.shift), window=(self.low, self.high))

    def over(self, inks: Sequence[Ink]) -> list[Placed]:
        """Ink in the page's own millimetres, and the border."""
        border = Stroke(_box(self.low, self.high), "ink", 0.15)
        cropped = Placed(Drawing("step", tuple(inks)), window=(self.low, self.high))
        return [cropped, Placed(Drawing("border", (border,)))]


def spotlight(steps: Sequence[Numbered], voice: Voice) -> tuple[float, float, list[Placed]]:
    """The width, height and drawings of a run's figure, which hangs below the origin."""
    drawn = _drawn(steps)
    if not drawn:
        return 0, 0, []
    scene = _scene(drawn[0][1].instrument, voice, _base(drawn[0][1]))
    close = _close_groups(drawn)
    columns, rows = (len(close) + 1) // 2, min(len(close), 2)
    # A net is read in two directions, and its numerals may be far from the point.
    net = any(_on_net(step) for _, step in drawn)
    side = _VIEW_MM if len(drawn) > 1 or net else _LONE_MM
    across = 27.0 if columns > 1 else _VIEW_MM if net else 42.0
    width = side + columns * (across + GAP_MM)

    def box(start: float, top: float, wide: float, tall: float) -> tuple[complex, complex]:
        left = width - start - wide if voice.rtl else start
        return complex(left, -top - tall), complex(left + wide, -top)

    drawings = _view(scene, drawn, *box(0, 0, side, side))
    for index, group in enumerate(close):
        (row, column), tall = divmod(index, columns), (side + GAP_MM) / rows - GAP_MM
        wide = 2 * across + GAP_MM if len(close) == 3 and row else across
        start = side + GAP_MM + column * (across + GAP_MM)
        drawings += _close_up(scene, group, *box(start, row * (tall + GAP_MM), wide, tall))
    return width, side, drawings


def _view(scene: Scene, steps: Sequence[Numbered], low: complex, high: complex) -> list[Placed]:
    """The part of the instrument that the steps work on, as it lies after the last of them."""
    last = steps[-1][1]
    named = {mark: step for _, step in steps for mark in step.marks if _shows(scene, step, mark)}
    places = {mark: _places(step, mark) for mark, step in named.items()}
    work = [z for _, step in steps for z in step.focus]
    work += [_place_of_value(step) for _, step in steps if _is_across(step)]
    work += [
        one(step.poses[step.part].shift)
        for _, step in steps
        if step.part and step.part in step.poses
    ]
    work += [z[0] for z in places.values() if len(z) == 1]
    whole = [corner / scene.mm for corner in scene.bounds(scene.figure(last))]
    centre, side = _square(np.array(work or whole))
    middle, most = _square(np.array([*whole, *work]))
    # Half the instrument at least stays in sight, so that the place can be told.
    side = max(side + 0.25 * most, 0.5 * most)
    if side > 0.85 * most:
        centre, side = middle, 1.06 * most
    frame = _Frame(low, high, scene, centre, (high - low).real / side / scene.mm)

    inks: list[Ink] = []
    for _, step in steps:
        inks += _traces(frame, step)
        if step.part and step.part in step.poses and step.focus and not _lies_alike(step, last):
            pivot = frame.at(one(step.poses[step.part].shift))
            inks += _dashes(pivot, frame.at(step.focus[0]))
    inks += _pencil(frame, last)
    spots = [frame.at(z) for z in (*work, *(one(spot.at) for spot in last.pencil))]
    labels = _Labels(frame, spots)
    for spot in last.pencil:
        inks += labels.beside(_pencil_name(spot.name, scene.voice), [one(spot.at)], "pencil")
    for number, step in steps:
        across = _is_across(step)
        at = [_place_of_value(step)] if across else step.focus[-1:]
        inks += labels.beside(scene.voice(number), at, badge=True)
    # A pointer has its step's number beside it, and its name ("its tongue") says no more.
    wanted = [mark for mark in places if mark != named[mark].instrument.find(mark)[0].pointer]
    for mark in sorted(wanted, key=lambda mark: len(places[mark]))[:_MOST_LABELS]:
        name = named[mark].instrument.mark_label(mark)
        # A step may quote a value of a scale that has no name of its own.
        if type(name) is not Phrase or is_phrase(name.key):
            numerals = list(_numerals(scene, named[mark]))
            inks += labels.beside(scene.voice(name), places[mark].tolist(), shun=numerals)
    return [*_parts(frame, last, list(named), {s.part for _, s in steps}), *frame.over(inks)]


def _close_up(scene: Scene, steps: Sequence[Numbered], low: complex, high: complex) -> list[Placed]:
    step = steps[-1][1]
    at = _place_of_value(step)
    # The place and its nearest numeral are both to be in sight.
    aside = (min(_numerals(scene, step), key=lambda z: abs(z - at), default=at) - at) / 2
    reach = 0.3 * min((high - low).real, (high - low).imag) / _CLOSE / scene.mm
    # So is the point that it is read from, if that is near enough.
    back = (step.focus[-1] - at) / 2
    aside = back if _is_across(step) and abs(back) < reach else aside
    frame = _Frame(low, high, scene, at + aside * (abs(aside) < reach), _CLOSE)
    ring = Stroke(Arc(frame.at(at), 1.6), "pencil", 0.25)
    corner = complex(high.real - 2.6 if scene.voice.rtl else low.real + 2.6, high.imag - 2.6)
    inks = [ink for _, each in steps for ink in _traces(frame, each, rings=False)]
    inks += [*_pencil(frame, step), ring]
    for index, (number, _) in enumerate(steps):
        inks += _badge(scene.voice(number), corner + index * (-4.5 if scene.voice.rtl else 4.5))
    # Nothing is dimmed here: the numerals beside the scale may belong to another mark.
    return [*map(frame.cropped, scene.figure(step)[:-1]), *frame.over(inks)]


def _numerals(scene: Scene, step: Step) -> Iterator[complex]:
    """Where the numerals of a step's scales are."""
    for mark in (mark for mark in step.marks if _shows(scene, step, mark)):
        part = step.instrument.find(mark)[0].name
        for ink in scene.parts[part].inks:
            if (
                isinstance(ink, Lettering)
                and ink.name.startswith(f"{mark}#")
                and unmarked(ink.run.text).isdigit()
            ):
                yield one(step.poses[part].outward(ink.shift / scene.mm))


def _place_of_value(step: Step) -> complex:
    """Where the step's value stands on its scale, which may be far along a ruled line."""
    if step.guides or _is_across(step):
        for reading in _readings(step):
            if reading.scale and _lies_there(step, reading.scale):
                part, mark = step.instrument.find(reading.scale)
                if isinstance(mark.shape, Scale) and len(_readings(step)) == 1:
                    return one(step.poses[part.name].outward(mark.shape.point(reading.value)))
    return step.focus[-1]


def _shows(scene: Scene, step: Step, mark: str) -> bool:
    return step.instrument.find(mark)[0].name in scene.parts and _lies_there(step, mark)


def _lies_there(step: Step, mark: str) -> bool:
    part = step.instrument.find(mark)[0].name
    here = step.instrument.base(part) == _base(step)
    return here and part in step.poses and part not in step.lifted


def _lies_alike(step: Step, later: Step) -> bool:
    assert step.part is not None
    return abs(one(step.poses[step.part].turn) - one(later.poses[step.part].turn)) < 1e-3


def _square(z: Points) -> tuple[complex, float]:
    """The middle and side of the least upright square about some points."""
    low, high = complex(z.real.min(), z.imag.min()), complex(z.real.max(), z.imag.max())
    return (low + high) / 2, max((high - low).real, (high - low).imag)


def _places(step: Step, name: str) -> Points:
    """The points of a mark at which its label may aim."""
    part, mark = step.instrument.find(name)
    shape = mark.shape.path if isinstance(mark.shape, Scale) else mark.shape
    if isinstance(shape, Point):
        z = np.array([step.instrument.point(name)])
    elif isinstance(shape, Arc | Segment):
        z = np.asarray(shape.at(np.linspace(0.05, 0.95, 18)))
    elif isinstance(shape, Oval | Polyline):
        z = trace(shape, 0.01)[0]
        z = z[:: len(z) // 18 + 1]
    else:
        z = np.empty(0, complex)
    return np.asarray(step.poses[part.name].outward(z))


def _parts(
    frame: _Frame, step: Step, marks: Sequence[str], moved: set[str | None]
) -> Iterator[Placed]:
    """The stack from the bottom up: each part dimmed, unless it moved, but for the named marks."""
    for placed in frame.scene.figure(step)[:-1]:
        shown = frame.cropped(placed)
        yield shown
        name = next(name for name, own in frame.scene.parts.items() if own is placed.drawing)
        if name not in moved and step.instrument.part(name).opaque:
            yield replace(shown, drawing=_veil(placed.drawing), opacity=_VEIL)
        for mark in marks:
            if step.instrument.find(mark)[0].name == name:
                yield replace(shown, drawing=_picked(placed.drawing, mark))


@lru_cache(maxsize=64)
def _veil(part: Drawing) -> Drawing:
    body = part.under[0]
    assert isinstance(body, Fill)
    return Drawing("veil", (Fill(body.shape, "paper"),))


@lru_cache(maxsize=256)
def _picked(part: Drawing, mark: str) -> Drawing:
    """A mark's own lines, heavier."""
    own = (ink for ink in part.inks if isinstance(ink, Stroke) and ink.name == mark)
    return Drawing("picked", tuple(replace(ink, width=min(2.5 * ink.width, 0.8)) for ink in own))


def _traces(frame: _Frame, step: Step, rings: bool = True) -> Iterator[Ink]:
    """The ruler, the lines that the eye follows, and a ring on each point to look at."""
    for guide in step.guides:
        yield Stroke(guide.placed(frame.turn, frame.shift), "pencil", 0.3)
    if _is_across(step) and step.focus and not step.guides:
        yield from _dashes(frame.at(step.focus[-1]), frame.at(_place_of_value(step)))
    if step.ruler is not None:
        through, reach = frame.at(one(step.ruler.through)), 400 * one(step.ruler.along)
        yield Stroke(Segment(through - reach, through + reach), "pencil", 0.2)
    for at in step.focus if rings else ():
        yield Stroke(Arc(frame.at(at), 1.0), "pencil", 0.22)


def _pencil(frame: _Frame, step: Step) -> Iterator[Ink]:
    """The thread, its bead and the pencil marks."""
    for thread in frame.scene.threads(step.poses):
        yield replace(thread.placed(frame.zoom, frame.shift), width=0.28)
    if step.bead is not None:
        yield Fill(Arc(frame.at(step.bead), 0.7), "thread")
    for spot in step.pencil:
        yield Fill(Arc(frame.at(one(spot.at)), 0.45), "pencil")


def _pencil_name(name: Words, voice: Voice) -> str:
    """A pencil mark's label. A sign such as ☉ gets a word, lest it be taken for the body."""
    text = voice(name)
    sign = not any(map(str.isalnum, text))
    return voice(Phrase("treatise.pencil_mark", name=name)) if sign else text


def _dashes(start: complex, end: complex) -> Iterator[Ink]:
    """Where an edge lay before it was moved again."""
    ends = np.linspace(start, end, 2 * int(abs(end - start) / 2.4) + 2).tolist()
    for a, b in zip(ends[::2], ends[1::2], strict=True):
        if a != b:
            yield Stroke(Segment(a, b), "pencil", 0.2)


def _box(low: complex, high: complex) -> Polyline:
    corners = [low, complex(high.real, low.imag), high, complex(low.real, high.imag), low]
    return Polyline(np.array(corners))


def _badge(number: str, at: complex) -> list[Ink]:
    return [Fill(Arc(at, 2), "pencil"), letter(number, at, 1.7, pen="paper", bold=True)]


class _Labels:
    """Labels that keep inside a frame, off each other and off the points that are worked."""

    def __init__(self, frame: _Frame, spots: Sequence[complex]) -> None:
        self.frame, self.taken = frame, [(spot, 1 + 1j) for spot in spots]

    def beside(
        self,
        text: str,
        places: Sequence[complex],
        pen: str = "ink",
        badge: bool = False,
        shun: Sequence[complex] = (),
    ) -> list[Ink]:
        """A label at the nearest free spot to any of some places; none if there is no room.

        It covers none of the points in `shun`, unless it must.
        """
        aims = np.array([at for at in map(self.frame.at, places) if self.frame.holds(at)], complex)
        bold = pen == "pencil"
        wide = shape_text(text, bold).advance * _LABEL_MM
        half = 2 + 2j if badge else complex(wide / 2 + 0.4, 0.95 * _LABEL_MM)
        # A pencil mark's name is a framed tag, far enough off for its leader to be seen.
        gaps = [1.3, 3, 6, 10, 15, 21][bold:]
        aim, gap, way = (z.ravel() for z in np.meshgrid(aims, gaps, _WAYS))
        foot, side = aim + gap * way, way / np.maximum(abs(way.real), abs(way.imag))
        spot = foot + side.real * half.real + 1j * side.imag * half.imag
        free = self.frame.holds(spot, half + 0.4 + 0.4j)
        for other, size in self.taken:
            off, reach = spot - other, half + size
            free &= (abs(off.real) >= reach.real) | (abs(off.imag) >= reach.imag)
        if not free.any():
            return []
        cost = gap + 1e3 * ~free
        if seen := [at for at in map(self.frame.at, shun) if self.frame.holds(at)]:
            off = spot[free, None] - np.array(seen)
            covers = (abs(off.real) < half.real + 1) & (abs(off.imag) < half.imag + 1)
            cost[free] += 100 * covers.any(axis=1)
        best = int(np.argmin(cost))
        at = complex(spot[best])
        self.taken.append((at, half))
        tip = at if badge else complex(foot[best])
        leader = Stroke(Segment(complex(aim[best]), tip), "pencil" if badge else pen, 0.13)
        if badge:
            return [leader, *_badge(text, at)]
        words = letter(text, at, _LABEL_MM, pen=pen, bold=bold)
        box = _box(at - half, at + half)
        return [leader, Fill(box, "paper"), *[Stroke(box, pen, 0.13)] * bold, words]
