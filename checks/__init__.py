"""Instrument against theory against sky."""

from tabaq.words import moves

__all__ = ["Comparison", "compare"]

moves.forward(__name__)
