"""The ink check: an instrument rebuilt from its exported sheets."""

from tabaq.words import moves

moves.forward(__name__)
