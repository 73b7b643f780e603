"""What every instrument is made of, and what a hand can do to it."""

from tabaq.words import moves

moves.forward(__name__)
