"""The modern sky for dates as a Python caller gives them."""

from typing import Any

import numpy as np

from tabaq.sky.argument_types import of_type
from tabaq.sky.arguments import Dates, julian_date
from tabaq.sky.modern.ephemeris import Position, apparent
from tabaq.sky.zijes.zij import parse_body


def apparent_position(body: str, date: Dates) -> Position:
    """Where the Sun, the Moon or a planet really appears from the Earth's centre.

    The attributes are numbers for one date, and arrays for many. The sky is known for the
    years -750 to 3000.
    """
    jd_ut = julian_date(date)
    found = apparent(parse_body(of_type(str, "a body", body, "a name such as 'mars'")), jd_ut)
    if np.ndim(jd_ut):
        return found
    numbers: dict[str, Any] = {name: float(x) for name, x in vars(found).items()}
    return Position(**numbers)
