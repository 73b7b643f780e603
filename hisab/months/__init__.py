"""Criteria for the start of a month, and where on Earth they are met."""

from tabaq.words import moves

moves.forward(__name__)
