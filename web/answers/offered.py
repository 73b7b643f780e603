"""What the page needs to draw these views' fields."""

import datetime

from tabaq.plates.player.stacks import Json
from tabaq.sky.conventions import CONVENTIONS
from tabaq.sky.zijes.zij import PLANETS
from tabaq.web.answers import constructions
from tabaq.web.lessons import Shelf
from tabaq.words.phrases import Phrase, Voice


def offered(shelf: Shelf, voice: Voice) -> Json:
    """The first value and the choices of each field that only an answer has."""
    planets = [[name, voice(Phrase(f"body.{name}"))] for name in PLANETS]
    conventions = [["", voice(Phrase("web.prayer_unchosen"))]]
    conventions += [[name, each.authority] for name, each in CONVENTIONS.items()]
    return {
        "fields": {
            "place": {"first": voice(Phrase("web.answer_town"))},
            "on": {"first": voice(Phrase("web.answer_today"))},
            "year": {"first": str(datetime.date.today().year)},
            "convention": {"first": "", "choices": conventions},
            "dip": {"first": "0", "choices": [[n, voice(Phrase(f"web.flag_{n}"))] for n in "01"]},
            "planet": {"first": "mars", "choices": planets},
            "questions": {"first": "10"},
            "sheet_number": {"first": "0"},
        },
        "exercised": [name for name, each in shelf.items() if each.has_exercises],
        "constructions": constructions.offered(voice),
    }
