"""The error to expect of a careful hand on an A4 print, as a number and in words."""

import math
from typing import Any

import numpy as np

from tabaq.checks.trials import HAND_MM
from tabaq.instruments.bench.hand import Hand
from tabaq.instruments.bench.parts import Instrument
from tabaq.sky.angles import Floats, wrap180

_TRIES = 400


def paper_hand(instrument: Instrument) -> Hand:
    """A careful user of the print that fills A4."""
    from tabaq.plates.sheets.kits import filling_size
    from tabaq.plates.sheets.paper import A4

    return Hand(HAND_MM, filling_size(instrument, A4))


def hand_blanks(hand: Hand) -> dict[str, str]:
    """A hand as the phrases about it quote it."""
    return {"hand": f"{hand.error_mm:g}", "size": f"{hand.size_mm:g}"}


def many(value: Any) -> Floats:
    """One case, repeated so that a hand can try it many times."""
    return np.full(_TRIES, float(value))


def rms_gap(gaps: Floats, unit: str) -> float:
    """The rms of some differences between readings."""
    gaps = wrap180(gaps) if unit == "degrees" else gaps
    return float(np.sqrt(np.mean(gaps**2))) if gaps.size else 0.0


def error_text(error: float, unit: str) -> str:
    """An error to two figures, or to the next minute of arc."""
    if unit == "degrees":
        return f"{math.ceil(60 * error)}′" if error < 1.5 else f"{error:.1f}°"
    if unit == "hours":
        minutes, seconds = divmod(math.ceil(3600 * error), 60)
        return f"{minutes // 60}:{minutes % 60:02d}:{seconds:02d}"
    return f"{float(f'{error:.2g}'):g}"


def or_none(value: Floats | float) -> float | None:
    """A figure for JSON, in which no answer is null."""
    return None if np.isnan(value) else float(value)
