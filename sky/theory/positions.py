"""A zij's theory for dates as a Python caller gives them."""

from dataclasses import replace
from typing import Any

import numpy as np

from tabaq.sky.argument_types import of_type
from tabaq.sky.arguments import Dates, ZijLike, as_zij, julian_date
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.zijes.zij import Solution


def model_position(body: str, date: Dates, zij: ZijLike = "kashi") -> Solution:
    """Where a zij's Ptolemaic model puts the Sun, the Moon or a planet.

    The attributes are numbers for one date, and arrays for many.
    """
    tables, jd_ut = as_zij(zij), julian_date(date)
    found = theory(
        tables, of_type(str, "a body", body, "a name such as 'mars'"), tables.days(jd_ut)
    )
    if np.ndim(jd_ut):
        return found
    numbers: dict[str, Any] = {name: float(x) for name, x in vars(found).items() if x is not None}
    return replace(found, **numbers)
