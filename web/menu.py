"""What the page offers: its fields, their choices and their first values."""

import datetime
from collections.abc import Iterable
from dataclasses import replace

from tabaq.hisab.months import report
from tabaq.hisab.months.criteria import CRITERIA
from tabaq.hisab.months.grid import REGIONS
from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.player.playbook import page_words
from tabaq.plates.player.stacks import Json
from tabaq.plates.sheets.paper import PAPERS
from tabaq.problems.declaring.booklets import SPAN
from tabaq.problems.declaring.declaration import Declaration
from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.options import Option, distinct
from tabaq.problems.declaring.shared_options import SITE
from tabaq.problems.declaring.tasks import Task
from tabaq.problems.registry import build
from tabaq.sky import parse_date
from tabaq.sky.chains.chainfile import CHAIN_MODELS
from tabaq.sky.time.calendars import from_jdn
from tabaq.sky.zijes.zij import BODIES
from tabaq.web.answers.offered import offered
from tabaq.web.learning import contents
from tabaq.web.lessons import BUILT_IN, Shelf, page_tasks
from tabaq.web.suggestions import months
from tabaq.words.phrases import ENGLISH, NUMERALS, Phrase, Voice, vocabulary

LANGUAGE_NAMES = {"en": "English", "id": "Bahasa Indonesia", "ar": "العربية"}


def say_choice(name: str, voice: Voice, phrase: str = "choice.{}") -> str:
    """What a list calls one of our own instruments, problems or choices."""
    keys = (phrase.format(name), f"body.{name}")
    key = next((key for key in keys if key in vocabulary("en")), None)
    return _capital(voice(Phrase(key)) if key else voice.value(name))


def say_task(declaration: Declaration, task: Task, voice: Voice) -> str:
    """What a list calls a problem."""
    ours = declaration.name in BUILT_IN
    return task.label or (say_choice(task.name, voice) if ours else _plainly(task.name))


def menu(form: Form, shelf: Shelf = BUILT_IN) -> Json:
    """Everything that the page needs before it asks for a view."""
    voice = form.voice()
    lists = {
        "paper": [paper.name for paper in PAPERS],
        "kit_paper": [*(paper.name for paper in PAPERS), "other", "whole"],
        "numerals": ("own", *NUMERALS),
        "style": STYLES,
        "region": REGIONS,
        "shown_body": BODIES,
    }
    choices = {field: [[n, say_choice(n, voice)] for n in names] for field, names in lists.items()}
    choices["instrument"] = [[name, _say_instrument(each, voice)] for name, each in shelf.items()]
    choices["shown_model"] = [[n, voice(Phrase(f"chain_model.{n}"))] for n in CHAIN_MODELS]
    choices["plate_lang"] = [list(pair) for pair in LANGUAGE_NAMES.items()]
    choices["historical"] = [[n, voice(Phrase(f"web.flag_{n}"))] for n in "01"]
    choices["criterion"] = [[name, voice(report.say_name(rule))] for name, rule in CRITERIA.items()]
    usual = _fields(distinct(o for each in BUILT_IN.values() for o in _options(each)), True, voice)
    today = datetime.date.today().isoformat()
    first = {"criterion": "mabims", "date": today, "month": month_after(today)}
    first |= {"years": str(SPAN.default), "historical": "0", "shown_body": "mars"}
    designs = {name: _design(d, voice) for name, d in shelf.items()}
    return page_words(voice) | {
        "choices": {n: field["choices"] for n, field in usual.items() if field["choices"]}
        | choices,
        "first": {n: field["first"] for n, field in usual.items() if field["first"]}
        | first
        | {"plate_lang": voice.lang},
        "answers": offered(shelf, voice),
        "courses": contents(shelf, voice),
        "designs": {name: list(fields) for name, fields in designs.items() if fields},
        "design_options": designs,
        "takes_outing": [name for name, each in shelf.items() if each.takes_outing],
        "months": months(today, voice),
        "problems": {
            name: [_problem(each, task, voice) for task in page_tasks(each).values()]
            for name, each in shelf.items()
        },
    }


def month_after(day: str) -> str:
    """The Hijri month that opens next after a day."""
    date = from_jdn("hijri", parse_date(day).jdn + 27)
    return f"{ENGLISH(Phrase(f'hijri.{date.month}'))} {date.year}"


def _options(declaration: Declaration) -> list[Option]:
    tasks = page_tasks(declaration).values()
    every = (*declaration.options, *(option for task in tasks for option in task.options))
    return [option for option in every if option.on_page]


def _say_instrument(declaration: Declaration, voice: Voice) -> str:
    if declaration.name in BUILT_IN:
        return say_choice(declaration.name, voice)
    return declaration.label or voice(build(declaration).title)


def _design(declaration: Declaration, voice: Voice) -> dict[str, Json]:
    """An instrument's own options. Those of ours that are not for the page are folded away."""
    ours, options = declaration.name in BUILT_IN, declaration.options
    site = {option.name for option in SITE}  # the booklet's town serves for these
    options = [option for option in options if option.on_page or option.name not in site]
    fields = _fields((replace(o, on_page=o.on_page or ours) for o in options), ours, voice)
    for option in (option for option in options if option.name in fields):
        field = fields[option.name]
        field["rare"] = not option.on_page
        if option.every:
            field["choices"].append(["all", voice(Phrase("web.one_of_each"))])
    return fields


def _problem(declaration: Declaration, task: Task, voice: Voice) -> Json:
    fields = _fields(task.options, declaration.name in BUILT_IN, voice)
    return {
        "name": task.name,
        "label": say_task(declaration, task, voice),
        "fields": task.fields,
        "options": fields,
        "latitude_alone": task.latitude_alone,
        "methods": fields.get("method", {}).get("choices") or [],
    }


def _fields(options: Iterable[Option], ours: bool, voice: Voice) -> dict[str, Json]:
    """Each field's label, if the page has no word for it, its choices and its first value."""
    found = {}
    for option in (option for option in options if option.on_page):
        first = option.default if option.example is None else option.example
        if option.kind == "flag":
            own = ours and option.choice_phrase.format(0) in vocabulary("en")
            phrase = option.choice_phrase if own else "web.flag_{}"
            choices = [[n, voice(Phrase(phrase.format(n)))] for n in "01"]
        else:
            said = (
                say_choice(n, voice, option.choice_phrase) if ours else n for n in option.choices
            )
            choices = [list(pair) for pair in zip(option.choices, said, strict=True)]
        found[option.name] = {
            "label": option.label or (None if ours else _plainly(option.name)),
            "choices": choices or None,
            "first": Form({option.name: first}).text(option.name),
        }
    return found


def _plainly(name: str) -> str:
    return _capital(name.replace("_", " ").replace("-", " "))


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]
