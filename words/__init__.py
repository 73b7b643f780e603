"""Phrases, numerals and errors, and the words that belong to no one instrument."""

from tabaq.words.errors import InputError, refusal
from tabaq.words.phrases import Joined, Phrase, Voice

__all__ = ["InputError", "Joined", "Phrase", "Voice", "refusal"]
