"""Where the Ptolemaic models put a body: the formulae that instruments are checked against."""

from typing import TYPE_CHECKING

from tabaq.sky.lazy import offer

if TYPE_CHECKING:
    from tabaq.sky.theory.positions import model_position

__all__ = ["model_position"]

offer(__name__, {"positions": "model_position"})
