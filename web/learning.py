"""The views for learning: the courses and the living model."""

from tabaq.plates.player.stacks import Json
from tabaq.problems.declaring.courses import Course
from tabaq.problems.declaring.forms import Form, blaming
from tabaq.problems.ptolemaic.living import living_chain, living_model
from tabaq.sky.chains.chainfile import CHAIN_MODELS, load_chains
from tabaq.sky.zijes.zij import BODIES
from tabaq.web.lessons import Shelf
from tabaq.words.phrases import Joined, Phrase, Voice


def courses(shelf: Shelf) -> dict[str, Course]:
    """The courses that a shelf's instruments declare."""
    return {name: each.course() for name, each in shelf.items() if each.course}


def contents(shelf: Shelf, voice: Voice) -> list[Json]:
    """Each course's title and stops."""
    return [
        {
            "name": name,
            "title": voice(course.title),
            "summary": voice(course.summary),
            "stops": [voice(stop.title) for stop in course.stops],
            "lesson": {"instrument": name, **course.lesson},
        }
        for name, course in courses(shelf).items()
    ]


def stop(form: Form, shelf: Shelf) -> Json:
    """One stop of a course, counted from 1."""
    every = courses(shelf)
    course = every[form.choice("course", every)]
    number = form.choice("stop", (str(n + 1) for n in range(len(course.stops))))
    return course.stop_json(int(number) - 1, form.voice())


def model(form: Form) -> Json:
    """A body's model from a date on."""
    voice, body, zij = form.voice(), form.choice("shown_body", BODIES, "mars"), form.zij("modern")
    name, jd_ut = form.choice("shown_model", CHAIN_MODELS), form.date().jd_ut
    kind = body if body in ("sun", "moon", "mercury") else "planet"
    if name == CHAIN_MODELS[0]:
        about = [voice(Phrase(f"model.about_{kind}"))]
        diagram = living_model(zij, body, jd_ut, voice)
    else:
        rival = load_chains(name).driven_by(zij)
        with blaming("shown_body"):
            chain = rival.chain(body)
        keys = ("about_arms", *["about_sun_at_rest"] * chain.at_rest)
        keys += ("about_unverified",) * bool(chain.unverified)
        about = [voice(Joined([Phrase(f"model.{key}") for key in keys]))]
        diagram = living_chain(rival, body, jd_ut, voice)
    names = {"body": Phrase(f"body.{body}"), "model": Phrase(f"chain_model.{name}")}
    return {
        "title": voice(Phrase("model.title", **names)),
        "paragraphs": [*about, voice(Phrase("model.about_sky"))],
        "diagram": diagram.json(),
    }
