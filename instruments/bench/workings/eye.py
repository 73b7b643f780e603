"""The gaps between a scale's printed ticks, which the eye has to divide."""

import math
from functools import lru_cache

import numpy as np

from tabaq.geometry.plane import Floats
from tabaq.geometry.scales import Scale
from tabaq.instruments.bench.parts import Instrument

EYE_SHARE = 1 / 20  # of a gap: the least that the eye errs by, in the root mean square
# Closer ticks run together in a photocopier, and the eye divides the gap just as well.
MIN_GAP_MM = 0.68


def multiples(scale: Scale, step: float) -> Floats:
    """The multiples of a step that lie on a scale; a full circle's end is its start."""
    first = math.ceil(scale.values[0] / step - 1e-9)
    last = math.floor(scale.values[-1] / step + (-1e-9 if scale.closed else 1e-9))
    return np.arange(first, last + 1) * float(step)


def gap(scale: Scale, step: float) -> float:
    """The least distance along a scale between multiples of a step."""
    fractions = scale.fraction(multiples(scale, step))
    return float(np.diff(fractions).min(initial=1.0)) * scale.path.length


def tick_gap(
    instrument: Instrument, name: str, value: Floats, size_mm: float
) -> tuple[float, Floats]:
    """The finest step that a scale shows at a size, and its length about a value; 0 if none."""
    scale, step = instrument.scale(name), _finest(instrument, name, size_mm)
    if len(scale.values) == 2:
        return step, np.asarray(scale.path.length * step / np.ptp(scale.values))
    low = step * np.floor(value / (step or 1))
    return step, np.abs(scale.point(low + step) - scale.point(low))


@lru_cache(maxsize=256)
def _finest(instrument: Instrument, name: str, size_mm: float) -> float:
    graduation = instrument.find(name)[1].graduation
    if graduation and graduation.shares:
        return _finest(instrument, graduation.shares, size_mm)
    if not graduation or not graduation.ticks:
        return 0.0
    scale, finest = instrument.scale(name), graduation.ticks[0][0]
    for step, _ in graduation.ticks[1:]:
        if gap(scale, step) * size_mm / instrument.span < MIN_GAP_MM:
            break
        finest = step
    return finest
