"""Angles, calendars, zijes, the Ptolemaic theory and the modern sky; no drawing.

Positions are in `tabaq.sky.theory` and `tabaq.sky.modern`, so that importing a zij never brings in
the formulae that instruments are checked against.
"""

from typing import TYPE_CHECKING

from tabaq.sky.angles import format_dms, format_sexagesimal, format_zodiacal, parse_angle
from tabaq.sky.lazy import offer
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.time.dates import parse_date
from tabaq.sky.zijes.zij import BODIES, Solution, Zij
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words import moves

if TYPE_CHECKING:
    from tabaq.sky.arguments import as_place, julian_date
    from tabaq.sky.places.place import Place

__all__ = [
    "BODIES",
    "Place",
    "Solution",
    "Zij",
    "as_place",
    "format_dms",
    "format_sexagesimal",
    "format_zodiacal",
    "from_jdn",
    "julian_date",
    "load_zij",
    "parse_angle",
    "parse_date",
    "to_jdn",
]

moves.forward(__name__)
offer(__name__, {"arguments": "as_place julian_date", "places.place": "Place"})
