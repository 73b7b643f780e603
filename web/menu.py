"""What the page offers: its fields, their choices and their first values."""

import datetime

from tabaq.hisab.months import report
from tabaq.hisab.months.criteria import CRITERIA
from tabaq.hisab.months.grid import REGIONS
from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.player.playbook import page_words
from tabaq.plates.player.stacks import Json
from tabaq.plates.sheets.paper import PAPERS
from tabaq.problems.designs import INSTRUMENTS
from tabaq.problems.forms import Form
from tabaq.sky import BODIES, parse_date
from tabaq.sky.time.calendars import from_jdn
from tabaq.sky.zijes.zij import PLANETS
from tabaq.sky.zijes.zijfile import ZIJES
from tabaq.web.lessons import CATALOGUE, EDITIONS
from tabaq.words.phrases import ENGLISH, NUMERALS, Phrase, Voice, vocabulary

LANGUAGE_NAMES = {"en": "English", "id": "Bahasa Indonesia", "ar": "العربية"}
# The choices that change an instrument's marks.
DESIGNS = {
    "equatorium": ("zij",),
    "volvelle": ("body", "zij"),
    "rubu": ("scale",),
    "modern-equatorium": ("edition",),
}
_FIGURES = {"angle": "35", "value": "30", "by": "12", "alt": "40", "distance": "20", "eye": "1.5"}


def say_choice(name: str, voice: Voice) -> str:
    """What a list calls an instrument, a problem or an option."""
    keys = (f"{section}.{name}" for section in ("choice", "body"))
    key = next((key for key in keys if key in vocabulary("en")), None)
    text = voice(Phrase(key)) if key else voice.value(name)
    return text[:1].upper() + text[1:]


def menu(form: Form) -> Json:
    """Everything that the page needs before it asks for a view."""
    voice = form.voice()
    lists = {
        "instrument": INSTRUMENTS,
        "zij": ZIJES,
        "planet": PLANETS,
        "body": BODIES,
        "edition": EDITIONS,
        "factor": ("1", "2"),
        "scale": ("60", "100"),
        "paper": [paper.name for paper in PAPERS],
        "numerals": ("own", *NUMERALS),
        "style": STYLES,
        "region": REGIONS,
    }
    choices = {field: [[n, say_choice(n, voice)] for n in names] for field, names in lists.items()}
    choices["plate_lang"] = [list(pair) for pair in LANGUAGE_NAMES.items()]
    choices["criterion"] = [[name, voice(report.say_name(rule))] for name, rule in CRITERIA.items()]
    choices["day"] = [[n, say_choice(f"day_{n}", voice)] for n in "12"]
    for field in ("afternoon", "north"):
        choices[field] = [[n, voice(Phrase(f"ask.{field}_{n}"))] for n in "01"]
    return page_words(voice) | {
        "choices": choices,
        "first": _first_values(voice),
        "designs": DESIGNS,
        "problems": {
            instrument: [
                {"name": name, "label": say_choice(name, voice), "fields": problem.fields}
                | {"methods": [[n, say_choice(n, voice)] for n in problem.methods]}
                for name, problem in problems.items()
            ]
            for instrument, problems in CATALOGUE.items()
        },
    }


def month_after(day: str) -> str:
    """The Hijri month that opens next after a day."""
    date = from_jdn("hijri", parse_date(day).jdn + 27)
    return f"{ENGLISH(Phrase(f'hijri.{date.month}'))} {date.year}"


def _first_values(voice: Voice) -> dict[str, str]:
    today = datetime.date.today().isoformat()
    chosen = {"zij": "kashi", "planet": "mars", "body": "mars", "criterion": "mabims"}
    dated = {"date": today, "month": month_after(today), "place": "Semarang"}
    return _FIGURES | chosen | dated | {"plate_lang": voice.lang}
