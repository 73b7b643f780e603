"""A booklet's pictures: the instrument whole, its assembly, and diagrams."""

from collections.abc import Iterator, Sequence

import numpy as np

from tabaq.geometry.shapes import Arc, Hatch, Point, Shape, polyline, trace
from tabaq.instruments.bench.steps import Step
from tabaq.plates.documents.guide import Diagram, Trace
from tabaq.plates.documents.pages import Block, Typesetter, as_typed
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Placed, Stroke, letter
from tabaq.plates.drawing.scene import Scene, small_scene
from tabaq.plates.drawing.styles import WIDTHS_MM
from tabaq.plates.sheets.packing import extent, hull

_LABEL_MM, _DASH_MM = 2.2, 1.1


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
    """The step's parts, an arrow, and all that has been put together so far.

    If the step adds nothing that the scene can show, its parts stand alone, and larger.
    """
    instrument, voice, middle = scene.instrument, scene.voice, -0.5j * size

    def across_page(x: float) -> complex:
        return (width - x if voice.rtl else x) + middle

    cards = [name for name in names if instrument.part(name).outline]
    parts = [small_scene(instrument, voice, instrument.base(name)).parts[name] for name in cards]
    fitted = {part.name for part in scene.stack if not part.loose} & joined
    drawings: list[Placed] = []
    room, scale = width, 0.8
    if len(fitted) > 1 and fitted & set(names):
        whole = scene.high - scene.low
        room, scale = width - size - 12, size / max(whole.real, whole.imag)
        shift = across_page(width - size / 2) - (scene.low + scene.high) / 2 * scale
        drawings += [placed.placed(scale, shift) for placed in scene.figure(None, joined)]
        tail, barb, tip = (across_page(room + x) for x in (2, 7, 9))
        arrow = polyline(tail, tip, barb + 1.2j, tip, barb - 1.2j)
        drawings += [Placed(Drawing("arrow", (Stroke(arrow, width=0.3),)))] * bool(parts)
    cell = room / max(len(parts), 1)
    for index, part in enumerate(parts):
        corners, at = hull(part), across_page((index + 0.5) * cell)
        across, down = extent(corners)
        own = min(scale, 0.9 * cell / across, size / down)
        centre = complex(corners.real.min() + across / 2, corners.imag.min() + down / 2)
        name = voice(instrument.part_label(part.name))
        height = min(1.9, 0.95 * cell / max(letter(name, 0, 1).run.advance, 1))
        label = letter(name, at - 1j * (down * own / 2 + 2.5), height)
        drawings += [Placed(part, own, at - centre * own), Placed(Drawing("name", (label,)))]
    return Block(size + 6, tuple(drawings))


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
