"""Prayer times and timetables."""

from tabaq.words import moves

moves.forward(__name__)
