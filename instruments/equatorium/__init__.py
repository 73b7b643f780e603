"""Al-Kashi's equatorium, the Ṭabaq al-Manāṭiq."""

from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.hand import EXACT, Hand
from tabaq.instruments.bench.workings.batches import in_blocks
from tabaq.instruments.equatorium.parts import build_equatorium
from tabaq.instruments.equatorium.procedures import find_longitude, solve
from tabaq.sky.zijes.zij import Zij

__all__ = ["build_equatorium", "find_longitude", "longitudes_deg", "solve"]


def longitudes_deg(zij: Zij, body: str, days: ArrayLike, hand: Hand = EXACT) -> Floats:
    """A body's longitude as read on the equatorium, for any number of dates."""
    return in_blocks(
        build_equatorium(zij),
        hand,
        days,
        lambda bench, block: {"": find_longitude(bench, zij, zij.mean(body, block)).longitude},
    )[""]
