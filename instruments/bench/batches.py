"""Running a procedure over many cases, a block at a time."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.hand import Hand
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.words.errors import refusal

# Small enough for a block's arrays to stay in the processor's cache.
BLOCK = 8192


def in_blocks(
    instrument: Instrument,
    hand: Hand,
    days: ArrayLike,
    work: Callable[[Bench, Floats], Mapping[str, Floats | None]],
) -> dict[str, Floats]:
    """The results of `work`, each in the shape of `days`."""
    cases = np.asarray(days, float)
    if not np.isfinite(cases).all():
        raise refusal("days_not_finite")
    flat, results = cases.reshape(-1), dict[str, Floats]()
    for start in range(0, max(flat.size, 1), BLOCK):
        own = replace(hand, seed=hand.seed + (start << 32))  # blocks must not repeat their slips
        for name, values in work(Bench(instrument, own), flat[start : start + BLOCK]).items():
            if values is not None:
                if name not in results:
                    results[name] = np.empty(flat.size)
                results[name][start : start + BLOCK] = values
    return {name: values.reshape(cases.shape) for name, values in results.items()}
