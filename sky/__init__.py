"""Angles, calendars, zijes, the Ptolemaic theory and the modern sky; no drawing.

The solutions stay in their own modules (`ptolemy.theory`, `ephemeris.apparent`), so that importing
a zij never brings in the formulae that instruments are checked against.
"""

from tabaq.sky.angles import format_dms, format_sexagesimal, format_zodiacal, parse_angle
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.time.dates import parse_date
from tabaq.sky.zijes.zij import BODIES, Solution, Zij
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words import moves

__all__ = [
    "BODIES",
    "Solution",
    "Zij",
    "format_dms",
    "format_sexagesimal",
    "format_zodiacal",
    "from_jdn",
    "load_zij",
    "parse_angle",
    "parse_date",
    "to_jdn",
]

moves.forward(__name__)
