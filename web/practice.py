"""Setting problems to practise on."""

import datetime
import random

from tabaq.problems.declaring.forms import Form
from tabaq.web.lessons import BUILT_IN, Shelf, lesson_for, task_for
from tabaq.web.menu import month_after
from tabaq.words.errors import parse_number

_TRIES = 12


def fresh_problem(form: Form, shelf: Shelf = BUILT_IN) -> dict[str, str | None]:
    """Other values for a problem's fields, with None to empty one. A seed fixes them."""
    seed = abs(int(form.read("seed", parse_number, "0")))
    task, own = task_for(form, shelf)
    for later in range(seed, seed + _TRIES):  # a problem of one figure often comes up twice running
        if task.practice:
            drawn = task.practice(own, later)
        else:
            drawn = _another_day(form, shelf, "month" in task.fields, later)
        if any(text and text != form.text(key) for key, text in drawn.items()):
            break
    return drawn


def _another_day(form: Form, shelf: Shelf, by_month: bool, seed: int) -> dict[str, str | None]:
    chance = random.Random(seed)
    for _ in range(_TRIES):  # on some evenings the Moon is down, or off the scale
        day = str(datetime.date(2000, 1, 1) + datetime.timedelta(chance.randrange(40 * 365)))
        evening = {"month": month_after(day), "day": chance.choice("12")}
        dated = evening if by_month else {"date": day}
        lesson = lesson_for(Form({**form.typed, **dated}), shelf)
        if any(step.action != "note" for step in lesson.steps):
            break
    return {**dated, "dec": None, "sun_longitude": None}
