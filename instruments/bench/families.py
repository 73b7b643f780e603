"""Reading a point among a family of lines, such as hour lines, as the eye does."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from tabaq.geometry.plane import Floats
from tabaq.geometry.rulings import Drawn, Ruling
from tabaq.geometry.shapes import Arc, Polyline, Segment
from tabaq.instruments.bench.actions import Action
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Spot
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.wording import Words
from tabaq.words.errors import InputError, Message

READ_BETWEEN = Action("read_between", "judging {} between two lines")


def read_between(
    bench: Bench, spot: Spot, lines: Mapping[str, float], what: Words, unit: str = "degrees"
) -> Floats:
    """The value at a point, in proportion to its distances from the lines on either side.

    `lines` gives the value of each line by its mark's name. They are arcs, segments or polylines,
    and do not cross where they are read.
    """
    if len(set(lines.values())) < 2:
        raise InputError("read_between needs at least two lines.")
    drawn, first = (
        ruling_of(bench.instrument, tuple(lines.items())),
        min(lines, key=lines.__getitem__),
    )
    bench.used.update(lines)
    pose = bench.carrier(first)
    bench.see(spot, bench.spot_on(first, spot.at))
    found = drawn.among(pose.inward(bench.slip(spot.at)))
    bench.require(found.outside <= bench.leeway, Message("off_lines"))
    value = bench.judged(found.value, found.step, found.gap)
    value = np.asarray(np.clip(value, drawn.values[0], drawn.values[-1]))
    words = {"spot": spot.name, "what": what, "reading": Reading(value, unit)}
    bench.log(READ_BETWEEN, what, None, (spot.at,), value, **words)
    return value


@lru_cache(maxsize=64)
def ruling(instrument: Instrument, family: str) -> Ruling | None:
    """The lines that stand for the values of a scale, if two or more are drawn."""
    lines = instrument.family(family)
    return ruling_of(instrument, tuple(lines.items())) if len(set(lines.values())) > 1 else None


@lru_cache(maxsize=64)
def ruling_of(instrument: Instrument, lines: tuple[tuple[str, float], ...]) -> Ruling:
    """Named lines with their values, ready to be read between."""
    return Ruling([(value, _drawn(instrument, name)) for name, value in lines])


def _drawn(instrument: Instrument, name: str) -> Drawn:
    shape = instrument.find(name)[1].shape
    return shape if isinstance(shape, Segment | Polyline) else instrument.shape(name, Arc)
