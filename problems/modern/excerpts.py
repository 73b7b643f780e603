"""One figure of an evening, with only the chapters that lead to it."""

from dataclasses import replace

import numpy as np

from tabaq.hisab.hilal import report
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.instruments.bench.steps import Outcome, Step
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.words.phrases import Phrase

_CHAPTERS = ("sun", "sunset", "moon", "moonset", "altitude")
_REPORTED = {"sunset": "sunset", "moonset": "moonset", "altitude": "altitude_geocentric"}
# The figures that a crescent does not keep, by the step that finds each.
_READ = {
    "sun": {"note.true_sun": "sun_longitude"},
    "moon": {"note.true_moon": "moon_longitude", "note.both_latitudes": "moon_latitude"},
}


def excerpt(crescent: Crescent, only: str) -> Outcome:
    """The lesson as far as the chapter `only`."""
    keys = {step.phrase.key for step in crescent.steps}
    wanted = list(_CHAPTERS[: _CHAPTERS.index(only) + 1])
    if only == "altitude" and "note.add_the_sun" in keys:
        wanted.remove("moonset")  # the crescent plate needs no hour angle of the Moon
    steps = [step for step in crescent.steps if _chapter(step) in wanted]
    whole = report.as_json(replace(crescent, steps=()))
    figures = {name: whole[name] for name in ("method", "place", "date")}
    found = [
        Phrase("hilal.figure", name=name, value=value)
        for name, value in report.rows(crescent)
        if name.key.rpartition(".")[2] == _REPORTED.get(only)
    ]
    if name := _REPORTED.get(only):
        figures |= {
            key: value for key, value in whole.items() if key.removeprefix("moon_").startswith(name)
        }
    for step in steps:
        name, reading = _READ.get(only, {}).get(step.phrase.key), step.phrase.values.get("result")
        if only == "moon" and step is steps[-1] and "note.book_argument" in keys:
            name, reading = "moon_latitude", step.phrase.values["reading"]  # from its one curve
        if name and isinstance(reading, Reading):
            figures[f"{name}_deg"] = float(np.asarray(reading.value))
            found.append(Phrase("hilal.figure", name=Phrase(f"modern_only.{name}"), value=reading))
    lesson = report.lesson(crescent)
    # With no such figure that evening, the whole answer says why.
    return Outcome(figures, replace(lesson, steps=steps, found=found or lesson.found))


def _chapter(step: Step) -> str:
    title = step.chapter and step.chapter.title
    return title.key.removeprefix("modern_rule.") if isinstance(title, Phrase) else ""
