"""Where the Ptolemaic models put a body: the formulae that instruments are checked against."""

from typing import TYPE_CHECKING

from tabaq.sky.lazy import offer
from tabaq.sky.theory import spherical

if TYPE_CHECKING:
    from tabaq.sky.theory.positions import model_position

__all__ = ["model_position", "spherical"]

offer(__name__, {"positions": "model_position"})
