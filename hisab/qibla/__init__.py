"""The direction of the Ka'ba."""

from tabaq.words import moves

moves.forward(__name__)
