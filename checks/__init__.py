"""Instrument against theory against sky."""

from tabaq.checks.trials import OneOf, Result, Trial
from tabaq.words import moves

__all__ = ["Comparison", "OneOf", "Result", "Trial", "compare"]

moves.forward(__name__)
