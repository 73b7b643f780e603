"""Matplotlib figures."""

from tabaq.words import moves

__all__: list[str] = []

moves.forward(__name__)
