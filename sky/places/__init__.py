"""Places on the Earth: by name, by coordinates or from a table."""

from tabaq.words import moves

moves.forward(__name__)
