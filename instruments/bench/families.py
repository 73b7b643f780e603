"""Reading a point among a family of lines, such as hour lines, as the eye does."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from tabaq.geometry.plane import Floats, Where, cross, length
from tabaq.geometry.shapes import Arc, Segment
from tabaq.instruments.bench.actions import Action
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.readings import Reading
from tabaq.instruments.bench.steps import Spot
from tabaq.instruments.bench.wording import Words
from tabaq.words.errors import InputError, Message

READ_BETWEEN = Action("read_between", "judging {} between two lines")


def read_between(
    bench: Bench, spot: Spot, lines: Mapping[str, float], what: Words, unit: str = "degrees"
) -> Floats:
    """The value at a point, in proportion to its distances from the lines on either side.

    `lines` gives the value of each line by its mark's name. They are arcs or segments, and do not
    cross where they are read.
    """
    if len(lines) < 2:
        raise InputError("read_between needs at least two lines.")
    names = sorted(lines, key=lines.__getitem__)
    shapes = [_laid(bench, name) for name in names]
    # Each line's far side is the one on which the next lies.
    middles = [complex(shape.at(0.5)) for shape in shapes]
    sides = [np.sign(_beside(a, b)) for a, b in zip(shapes, middles[1:], strict=False)]
    sides.append(-np.sign(_beside(shapes[-1], middles[-2])))
    at = bench.carrier(names[0]).inward(bench.slip(spot.at))
    past = [side * _beside(shape, at) for side, shape in zip(sides, shapes, strict=True)]
    inside = (past[0] >= -bench.leeway) & (past[-1] <= bench.leeway)
    bench.require(inside, Message("off_lines"))
    value = np.full(np.shape(at), float(lines[names[0]]))
    for (low, high), (over, short) in zip(pairwise(names), pairwise(past), strict=True):
        share = np.clip(over / np.maximum(over - short, 1e-12), 0, 1)
        value = np.where(over >= 0, lines[low] + share * (lines[high] - lines[low]), value)
    words = {"spot": spot.name, "what": what, "reading": Reading(value, unit)}
    bench.log(READ_BETWEEN, what, None, (spot.at,), value, **words)
    return value


def _laid(bench: Bench, name: str) -> Arc | Segment:
    bench.used.add(name)
    shape = bench.instrument.find(name)[1].shape
    return shape if isinstance(shape, Segment) else bench.instrument.shape(name, Arc)


def _beside(shape: Arc | Segment, z: Where) -> Floats:
    """How far a point lies to one side of a line."""
    if isinstance(shape, Arc):
        return np.asarray(length(z - shape.centre) - shape.radius)
    return cross(shape.heading(0), z - shape.start)
