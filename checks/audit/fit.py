"""The uniform motion that most entries of a column agree on."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tabaq.sky.angles import Floats, wrap180

# Rounding explains half a unit of the last place and truncation a whole one.
TOLERANCE_UNITS = 1.5
MAX_RATE_DEG_PER_DAY = 30.0  # the Moon's double elongation is 24.4
_BEAM, _RUNGS, _SEEDS = 128, 100, 5


@dataclass(frozen=True)
class Motion:
    """A rate, a radix if any row holds one, and the step between rates that fit equally."""

    rate_deg_per_day: float
    radix_deg: float | None
    ambiguity_deg_per_day: float | None

    def at(self, days: float, dated: bool) -> float:
        """The entry that a row should hold."""
        return (self.rate_deg_per_day * days + ((self.radix_deg or 0.0) if dated else 0.0)) % 360


def fit_motion(days: Floats, deg: Floats, unit: Floats, dated: NDArray[np.bool_]) -> Motion | None:
    """The motion behind a column, or None unless three entries and a majority agree on one."""
    spans, arcs, units = _intervals(days, deg, unit, dated)
    if len(spans) < 2:
        return None
    rate, radix = _climb(spans, arcs, units), 0.0
    if dated.any():
        offsets = wrap180(deg - rate * days)[dated]
        tried = offsets[_spread(len(offsets))]
        radix = tried[np.argmin(_cost(offsets - tried[:, None], unit[dated]))]
    design = np.column_stack([days, dated]) / unit[:, None]
    for _ in range(3):
        misses = wrap180(deg - rate * days - radix * dated) / unit
        good = np.abs(misses) <= TOLERANCE_UNITS
        step = np.linalg.lstsq(design[good], misses[good], rcond=None)[0]
        rate, radix = rate + step[0], radix + step[1]
    if good.sum() < 3 or good.mean() <= 0.5:
        return None
    # Rows that are all multiples of one span cannot tell whole turns within that span.
    period = 360 * 1440 / int(np.gcd.reduce(np.maximum(1, np.rint(spans * 1440)).astype(np.int64)))
    ambiguous = period < MAX_RATE_DEG_PER_DAY
    least = rate % period if ambiguous else (rate + period / 2) % period - period / 2
    if abs(least - rate) > period / 2:
        radix += (rate - least) * days[dated][0] if dated.any() else 0
        rate = least
    return Motion(
        float(rate), float(radix % 360) if dated.any() else None, period if ambiguous else None
    )


def _intervals(
    days: Floats, deg: Floats, unit: Floats, dated: NDArray[np.bool_]
) -> tuple[Floats, Floats, Floats]:
    """Spans of time in rising order, with the arc covered in each and its precision."""
    rows = np.column_stack([days, deg, unit])
    parts = [rows[~dated]]
    years = rows[dated][np.argsort(days[dated])]
    # Differences of dated rows are free of the radix.
    for lag in sorted({1, 2, max(1, len(years) // 2)}):
        pairs = years[lag:] - years[:-lag]
        pairs[:, 2] = years[lag:, 2] + years[:-lag, 2]
        parts.append(pairs)
    rows = np.concatenate(parts)
    rows = rows[rows[:, 0] > 0]
    rows = rows[np.argsort(rows[:, 0], kind="stable")]
    return rows[:, 0], rows[:, 1] % 360, rows[:, 2]


def _spread(count: int) -> NDArray[np.int64]:
    return np.linspace(0, count - 1, min(count, _RUNGS)).round().astype(np.int64)


def _cost(misses_deg: Floats, unit: Floats) -> Floats:
    """Squared misses, capped so that a wild entry weighs no more than a small slip."""
    cost: Floats = np.minimum((wrap180(misses_deg) / unit) ** 2, TOLERANCE_UNITS**2).sum(axis=1)
    return cost


def _climb(spans: Floats, arcs: Floats, units: Floats) -> float:
    """The best rate, sharpened on ever longer spans; each fixes the whole turns of the next.

    Many rates are carried up together, so that a slip on one rung misleads only some.
    """
    rungs = _spread(len(spans))
    spans, arcs, units = spans[rungs], arcs[rungs], units[rungs]
    rates = np.zeros(1)
    for rung, (span, arc) in enumerate(zip(spans, arcs, strict=True)):
        turns = np.rint((rates * span - arc) / 360)
        if rung < _SEEDS:
            most = min(int(MAX_RATE_DEG_PER_DAY * span / 360), _BEAM // 8)
            turns = np.append(turns, np.arange(-most - 1, most + 1))
        rates = np.unique(np.append(rates, (arc + 360 * turns) / span))
        rates = rates[np.abs(rates) <= MAX_RATE_DEG_PER_DAY]
        cost = _cost(arcs[: rung + 1] - rates[:, None] * spans[: rung + 1], units[: rung + 1])
        rates = rates[np.lexsort((np.abs(rates), cost.round(4)))[:_BEAM]]
    return float(rates[0])
