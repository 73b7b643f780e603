"""The numbers that the chain uses and does not read off a part. The booklet prints them."""

from tabaq.instruments.bench.making.constants import Constant
from tabaq.instruments.modern.crescent import LINE_PARALLAX, REACH_DEG
from tabaq.sky.zijes.series import OBLIQUITY_DEG, SUNSET_DEG, Edition
from tabaq.words.phrases import Phrase

_BOTH = (("obliquity", OBLIQUITY_DEG, "degrees", 2), ("moon_hourly", 347.8 / 24, "number", 2))
_IMPROVED = (
    ("sunset_depth", -60 * SUNSET_DEG, "minutes", 0),
    ("moonset_height", 7.5, "minutes", 1),  # its parallax, less semidiameter and refraction
    ("plate_reach", REACH_DEG - 0.1, "degrees", 1),
    ("line_parallax", LINE_PARALLAX, "minutes", 1),
)


def constants(edition: Edition) -> tuple[Constant, ...]:
    """Those of one edition."""
    listed = (*_BOTH, *_IMPROVED) if edition.improved else _BOTH
    return tuple(
        Constant(name, Phrase(f"modern_constant.{name}"), value, unit, places)
        for name, value, unit, places in listed
    )
