"""A booklet's pictures: the instrument whole, its assembly, and diagrams."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from tabaq.geometry.shapes import Arc, Hatch, Point, Segment, Shape, polyline, trace
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Part
from tabaq.instruments.bench.steps import Step
from tabaq.plates.documents.guide import Diagram, Trace
from tabaq.plates.documents.pages import Block, Typesetter, as_typed
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Placed, Stroke, letter
from tabaq.plates.drawing.scene import Scene, one, small_scene
from tabaq.plates.drawing.styles import WIDTHS_MM
from tabaq.plates.sheets.packing import extent, hull

_LABEL_MM, _DASH_MM, _LEAST_PART_MM = 2.2, 1.1, 12.0


def scene_block(scene: Scene, step: Step | None, width: float, height: float) -> Block:
    """The whole instrument, as large as it can be, in the middle of the page."""
    figure = scene.figure(step)
    low, high = scene.bounds(figure)
    size = high - low
    # Never at true size, lest it be cut out in place of the part.
    scale = min(width / size.real, (height - 4) / size.imag, 1.6)
    scale *= 0.9 if abs(scale - 1) < 0.03 else 1
    height = size.imag * scale + 4
    shift = complex(width / 2, -height / 2) - (low + high) / 2 * scale
    return Block(height, tuple(placed.placed(scale, shift) for placed in figure))


def assembly_block(
    scene: Scene, names: Sequence[str], joined: set[str], width: float, size: float
) -> Block:
    """The step's parts, an arrow, and what they make with those already `joined`.

    If the step adds nothing that the scene can show, its parts stand alone, and larger.
    """
    instrument, voice, middle = scene.instrument, scene.voice, -0.5j * size

    def across_page(x: float) -> complex:
        return (width - x if voice.rtl else x) + middle

    cards = [name for name in names if instrument.part(name).outline]
    parts = [small_scene(instrument, voice, instrument.base(name)).parts[name] for name in cards]
    fitted = {part.name for part in scene.stack if part.seat or not part.loose}
    drawings: list[Placed] = []
    room, scale = width, 0.8
    if len(fitted & {*joined, *names}) > 1 and fitted & set(names) - joined:
        figure = _put_together(scene, {*joined, *names})
        low, high = scene.bounds(scene.figure(None, {*joined, *names}))
        room, scale = width - size - 12, size / max((high - low).real, (high - low).imag)
        place = across_page(width - size / 2 if parts else width / 2)
        drawings += [placed.placed(scale, place - (low + high) / 2 * scale) for placed in figure]
        tail, barb, tip = (across_page(room + x) for x in (2, 7, 9))
        arrow = polyline(tail, tip, barb + 1.2j, tip, barb - 1.2j)
        drawings += [Placed(Drawing("arrow", (Stroke(arrow, width=0.3),)))] * bool(parts)
    cell = room / max(len(parts), 1)
    for index, part in enumerate(parts):
        corners, at = hull(part), across_page((index + 0.5) * cell)
        across, down = extent(corners)
        least = _LEAST_PART_MM / max(across, down)
        own = min(max(scale, min(least, 0.8)), 0.9 * cell / across, size / down)
        centre = complex(corners.real.min() + across / 2, corners.imag.min() + down / 2)
        name = voice(instrument.part_label(part.name))
        height = min(1.9, 0.95 * cell / max(letter(name, 0, 1).run.advance, 1))
        label = letter(name, at - 1j * (down * own / 2 + 2.5), height)
        drawings += [Placed(part, own, at - centre * own), Placed(Drawing("name", (label,)))]
    return Block(size + 6, tuple(drawings))


def _put_together(scene: Scene, names: set[str]) -> list[Placed]:
    """Some parts in place, with the bars and clips folded on and the threads drawn out."""
    *figure, _ = scene.figure(None, names)
    bench, threads = Bench(scene.instrument), list[Ink]()
    for part in (part for part in scene.stack if part.name in names):
        if part.seat:
            turn, shift = part.seat
            placed = Placed(scene.parts[part.name], turn, shift * scene.mm)
            figure.append(replace(placed, window=_in_front(part, placed, scene.mm)))
        elif part.outline is None and part.pointer:
            # At rest a thread lies along an edge or a line, where it would not be seen.
            knot = one(bench.pose(part.name).shift) * scene.mm
            inward, length = (
                (scene.low + scene.high) / 2 - knot,
                scene.instrument.point(part.pointer),
            )
            central = abs(inward) < abs(scene.high - scene.low) / 6
            way = np.exp(-1j * (0.9 + 1.3 * len(threads))) if central else inward / abs(inward)
            end = knot + complex(way) * abs(length) * scene.mm
            threads.append(Stroke(Segment(knot, end), "thread", 3 * scene.line_mm))
    return [*figure, Placed(Drawing("threads", tuple(threads)))]


def _in_front(part: Part, placed: Placed, mm: float) -> tuple[complex, complex]:
    """The corners of what stays in sight: from the first fold to the second, or to the end."""
    z = hull(placed.drawing)
    folds = (m.shape for m in part.marks if m.pen == "fold" and isinstance(m.shape, Segment))
    cuts = sorted(fold.start.real * mm for fold in folds)
    left, right, *_ = *(cuts or [z.real.min()]), z.real.max()
    ends = np.array([complex(left, z.imag.min()), complex(right, z.imag.max())])
    ends = (ends + np.array([-0.3, 0.3]) * (1 + 1j)) * placed.turn + placed.shift
    return complex(ends.real.min(), ends.imag.min()), complex(ends.real.max(), ends.imag.max())


def diagram_block(diagram: Diagram, typesetter: Typesetter, height: float) -> Block:
    """A diagram in the middle of the page. Its lines and letters keep their size."""
    traces = [each if isinstance(each, Trace) else Trace(each) for each in diagram.traces]
    runs = [run for each in traces for run in _runs(each.shape, 1e-3)]
    z = np.concatenate([*runs, [callout.at for callout in diagram.callouts]])
    across, down = (max(side, 1e-9) for side in extent(z))
    scale = min(0.72 * typesetter.width / across, (height - 14) / down)
    height = down * scale + 14
    middle = complex(z.real.min() + across / 2, z.imag.min() + down / 2)
    shift = complex(typesetter.width / 2, -height / 2) - middle * scale
    inks = [ink for each in traces for ink in _inked(each, each.shape.placed(scale, shift))]
    for callout in diagram.callouts:
        text = typesetter.voice(as_typed(callout.words))
        half = letter(text, 0, 1).run.advance * _LABEL_MM / 2
        side = callout.side / (max(abs(callout.side.real), abs(callout.side.imag)) or 1)
        at = callout.at * scale + shift + complex(side.real * (half + 1.4), side.imag * 2.8)
        at = complex(min(max(at.real, half), typesetter.width - half), at.imag)
        inks.append(letter(text, at, _LABEL_MM, pen=callout.pen))
    return Block(height, (Placed(Drawing("diagram", tuple(inks))),))


def _runs(shape: Shape, tolerance: float) -> list[np.typing.NDArray[np.complex128]]:
    return [np.array([shape.at], complex)] if isinstance(shape, Point) else trace(shape, tolerance)


def _inked(style: Trace, shape: Shape) -> Iterator[Ink]:
    width = 1.3 * WIDTHS_MM[style.weight]
    if isinstance(shape, Point):
        yield Fill(Arc(shape.at, 0.6), style.pen)
        return
    if style.filled:
        yield Fill(shape, style.pen)
    elif style.dashed:
        for run in trace(shape, 0.02):
            along = np.concatenate([[0], np.cumsum(abs(np.diff(run)))])
            cuts = np.linspace(0, along[-1], 2 * round(along[-1] / _DASH_MM / 2) + 2)
            ends = np.interp(cuts, along, run)
            yield Stroke(Hatch(ends[::2], ends[1::2]), style.pen, width)
    else:
        yield Stroke(shape, style.pen, width)
    if style.arrow:
        before, tip = trace(shape, 0.02)[-1][-2:].tolist()
        back = (before - tip) / (abs(before - tip) or 1)
        barbs = tip + back * (2.2 + 0.7j), tip + back * (2.2 - 0.7j)
        yield Fill(polyline(tip, *barbs, closed=True), style.pen)
