"""Instrument against theory against sky."""

from tabaq.checks.trials import Result, Trial
from tabaq.words import moves

__all__ = ["Comparison", "Result", "Trial", "compare"]

moves.forward(__name__)
