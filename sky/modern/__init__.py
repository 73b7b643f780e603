"""Where the Sun, Moon and planets really are."""

from typing import TYPE_CHECKING

from tabaq.sky.lazy import offer

if TYPE_CHECKING:
    from tabaq.sky.modern.ephemeris import Position
    from tabaq.sky.modern.positions import apparent_position

__all__ = ["Position", "apparent_position"]

offer(__name__, {"ephemeris": "Position", "positions": "apparent_position"})
