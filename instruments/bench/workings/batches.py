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
# An exact hand draws no slips, and longer blocks spread the cost of looking for what is in the way.
_EXACT_BLOCK = 4 * BLOCK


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
    block = BLOCK if hand.error_mm else _EXACT_BLOCK
    for start in range(0, max(flat.size, 1), block):
        own = replace(hand, seed=hand.seed + (start << 32))  # blocks must not repeat their slips
        for name, values in work(Bench(instrument, own), flat[start : start + block]).items():
            if values is not None:
                if name not in results:
                    results[name] = np.empty(flat.size)
                results[name][start : start + block] = values
    return {name: values.reshape(cases.shape) for name, values in results.items()}
