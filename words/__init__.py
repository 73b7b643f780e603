"""Phrases, numerals and errors, and the words that belong to no one instrument."""

from tabaq.words.errors import InputError

__all__ = ["InputError"]
