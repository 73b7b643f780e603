"""Dashes as separate lines, for a laser, which has neither colours nor dashed strokes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from tabaq.geometry.plane import points
from tabaq.geometry.shapes import Arc, Polyline, Segment, Shape, trace
from tabaq.plates.drawing.ink import Drawing, Ink, Stroke
from tabaq.plates.drawing.styles import MONO

_LEAST_WIDTH_MM = 0.25  # dashes are reckoned from this at least, or the burn would close the gaps


def with_gaps(drawing: Drawing) -> Drawing:
    """The drawing with each line that is dashed in monochrome broken into its dashes."""
    return replace(drawing, inks=tuple(each for ink in drawing.inks for each in _broken(ink)))


def _broken(ink: Ink) -> list[Ink]:
    if not isinstance(ink, Stroke):
        return [ink]
    pattern = MONO.dashes_of(replace(ink, width=max(ink.width, _LEAST_WIDTH_MM)))
    return [replace(ink, shape=dash) for dash in _dashes(ink.shape, pattern)] if pattern else [ink]


def _dashes(shape: Shape, pattern: tuple[float, ...]) -> Iterator[Shape]:
    for run in trace(shape, 0.001):
        along = np.append(0, np.cumsum(np.abs(np.diff(run))))
        length = along[-1]
        edges = np.append(0, np.cumsum(np.tile(pattern, int(length / sum(pattern)) + 1)))
        for start, end in zip(edges[::2], np.minimum(edges[1::2], length), strict=False):
            if start >= end:
                break
            if isinstance(shape, Arc):
                per_mm = shape.sweep_deg / length
                first = shape.start_deg + start * per_mm
                yield Arc(shape.centre, shape.radius, first, (end - start) * per_mm)
                continue
            stops = np.concatenate([[start], along[(along > start) & (along < end)], [end]])
            z = points(np.interp(stops, along, run))
            yield Segment(complex(z[0]), complex(z[1])) if len(z) == 2 else Polyline(z)
