"""The rates of mean motion that reproduce every entry of a column."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tabaq.sky.angles import Floats

_SLACK_UNITS = 1e-6  # so that a float's own rounding excludes no rate


@dataclass(frozen=True)
class Rates:
    """The least and greatest rate, in degrees a day, and whether the entries are cut short."""

    low: float
    high: float
    truncated: bool


def exact_rates(
    rate: float, days: Floats, errors: Floats, units: Floats, dated: NDArray[np.bool_]
) -> Rates | None:
    """The rates that give each entry by rounding, or else by truncation; None if none does.

    `errors` are the entries less their values at `rate`. Dated rows share a free radix.
    """
    for truncated in (False, True):
        middle, half = errors + truncated * units / 2, units * (0.5 + _SLACK_UNITS)
        if truncated:  # a value a whole unit above the entry would have been written as the next
            middle, half = middle - 2 * _SLACK_UNITS * units, half - 2 * _SLACK_UNITS * units
        low, high = _bounds(days[~dated], middle[~dated], half[~dated])
        years = np.array([days, middle, half])[:, dated]
        # One radix serves all the dated rows if, and only if, one serves each pair.
        for i, (day, error, width) in enumerate(years.T):
            spans, arcs, widths = years[:, :i]
            least, most = _bounds(spans - day, arcs - error, widths + width)
            low, high = max(low, least), min(high, most)
            if low > high:
                break
        if low <= high and np.isfinite(high - low):
            return Rates(rate + low, rate + high, truncated)
    return None


def _bounds(days: Floats, errors: Floats, half: Floats) -> tuple[float, float]:
    moving = days != 0
    if (np.abs(errors) > half)[~moving].any():
        return np.inf, -np.inf
    middle, reach = errors[moving] / days[moving], half[moving] / np.abs(days[moving])
    return float((middle - reach).max(initial=-np.inf)), float((middle + reach).min(initial=np.inf))
