"""ΔT, the lag of the Earth's rotation (UT) behind uniform time (TT).

The table in data/delta_t.csv credits its sources. Beyond its ends, ΔT follows the long-term
curvature found by Stephenson, Morrison and Hohenkerk (2016), joined to the table without a jump.
"""

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats

_CENTURY_DAYS = 36525.0
_CURVATURE_S = 32.5  # per century squared
_VERTEX_JD = 2387626.25  # the year 1825


@cache
def _table() -> tuple[Floats, Floats, list[str]]:
    text = (Path(__file__).parents[1] / "data" / "delta_t.csv").read_text(encoding="utf-8")
    rows = (line.split(",") for line in text.splitlines() if line[:1].isdigit())
    jd, seconds, source = zip(*rows, strict=True)
    return np.array(jd, dtype=np.float64), np.array(seconds, dtype=np.float64), list(source)


def delta_t_seconds(jd_ut: ArrayLike) -> Floats:
    """TT minus UT at each Julian date."""
    jd = np.asarray(jd_ut, dtype=np.float64)
    days, seconds, _ = _table()
    past = (np.minimum(jd, days[0]) - _VERTEX_JD) ** 2 - (days[0] - _VERTEX_JD) ** 2
    # ΔT has been nearly level since 2020, so the future parabola starts level.
    future = np.maximum(jd - days[-1], 0.0) ** 2
    result: Floats = np.interp(jd, days, seconds) + (past + future) * (
        _CURVATURE_S / _CENTURY_DAYS**2
    )
    return result


def delta_t_source(jd_ut: float) -> str:
    """What ΔT rests on at a date: historical, observed, predicted or extrapolated."""
    days, _, sources = _table()
    if not days[0] <= jd_ut <= days[-1]:
        return "extrapolated"
    return sources[int(np.searchsorted(days, jd_ut))].replace("spline", "historical")
