"""The views for learning: the courses and the living model."""

from tabaq.plates.player.stacks import Json
from tabaq.problems.declaring.courses import Course
from tabaq.problems.declaring.forms import Form
from tabaq.problems.ptolemaic.living import living_model
from tabaq.sky.zijes.zij import BODIES
from tabaq.web.lessons import Shelf
from tabaq.words.phrases import Phrase, Voice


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
    kind = body if body in ("sun", "moon", "mercury") else "planet"
    return {
        "title": voice(Phrase("model.title", body=Phrase(f"body.{body}"))),
        "paragraphs": [voice(Phrase(f"model.about_{kind}")), voice(Phrase("model.about_sky"))],
        "diagram": living_model(zij, body, form.date().jd_ut, voice).json(),
    }
