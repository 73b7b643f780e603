"""Where the Sun, Moon and planets really are."""

from typing import TYPE_CHECKING

from tabaq.sky.lazy import offer

if TYPE_CHECKING:
    from tabaq.sky.modern.ephemeris import Position
    from tabaq.sky.modern.positions import apparent_position
    from tabaq.sky.modern.stars import obliquity_deg, star_place

__all__ = ["Position", "apparent_position", "obliquity_deg", "star_place"]

offer(
    __name__,
    {
        "stars": "obliquity_deg star_place",
        "ephemeris": "Position",
        "positions": "apparent_position",
    },
)
