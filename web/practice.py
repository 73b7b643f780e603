"""Setting problems to practise on."""

import datetime
import random

from tabaq.instruments.rubu.problems import PROBLEMS
from tabaq.problems.forms import Form
from tabaq.problems.rubu.exercises import exercises
from tabaq.web.lessons import CATALOGUE, lesson_for
from tabaq.web.menu import month_after
from tabaq.words.errors import parse_number

_TRIES = 12


def fresh_problem(form: Form) -> dict[str, str | None]:
    """Other values for a problem's fields, with None to empty one. A seed fixes them."""
    seed = abs(int(form.read("seed", parse_number, "0")))
    for later in range(_TRIES):  # a problem of one figure often comes up twice running
        drawn = _draw(form, seed + later)
        if any(text and text != form.text(key) for key, text in drawn.items()):
            break
    return drawn


def _draw(form: Form, seed: int) -> dict[str, str | None]:
    instrument = form.choice("instrument", CATALOGUE)
    name = form.choice("problem", CATALOGUE[instrument])
    fields = CATALOGUE[instrument][name].fields
    if instrument == "rubu" and name in PROBLEMS:
        figures = exercises(1, seed, [name])[0].inputs
        typed: dict[str, str | None] = {key: f"{value:g}" for key, value in figures.items()}
        return typed | {key: None for key in ("place", "date") if key in fields}
    chance = random.Random(seed)
    for _ in range(_TRIES):  # on some evenings the Moon is down, or off the scale
        day = str(datetime.date(2000, 1, 1) + datetime.timedelta(chance.randrange(40 * 365)))
        evening = {"month": month_after(day), "day": chance.choice("12")}
        dated = evening if "month" in fields else {"date": day}
        if any(step.action != "note" for step in lesson_for(Form({**form.typed, **dated})).steps):
            break
    return {**dated, "dec": None, "sun_longitude": None}
