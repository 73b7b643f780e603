"""The epicycle that the equatorium does without, sketched over its steps to explain them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tabaq.geometry.shapes import Arc, Point, Segment
from tabaq.instruments.bench.steps import Sketched, Step
from tabaq.words.phrases import Phrase

_EPICYCLE = ("earth", "epicycle")
_ARM = (*_EPICYCLE, "body", "arm")
_WHOLE = (*_ARM, "arm_back", "sight", "sight_beside")
# What each chapter shows as it begins, and once its point is pencilled.
_SHOWN: dict[str, tuple[tuple[str, ...], str, tuple[str, ...]]] = {
    "equant": (("earth",), "E", _EPICYCLE),
    "moon_centre": (("earth",), "E", _EPICYCLE),
    "outer_epicycle": (_ARM, "D′", (*_ARM, "arm_back")),
    "inner_epicycle": (_ARM, "D′", (*_ARM, "arm_back")),
    "moon_anomaly": (_ARM, "D′", _ARM),
    "parallelogram": (_ARM, "D′", _WHOLE),
    "distance": (_WHOLE, "D′", _WHOLE),
}


def with_epicycle(steps: Sequence[Step], body: str) -> list[Step]:
    """The steps with the model drawn from their own E and D′. The Sun's have neither."""
    both = next((found for found in map(_pencilled, steps) if {"E", "D′"} <= found.keys()), None)
    if both is None:
        return list(steps)
    shapes = {each.name: each for each in _model(both["E"], both["D′"], body)}
    return [replace(step, sketch=tuple(shapes[name] for name in _shown(step))) for step in steps]


def _pencilled(step: Step) -> dict[object, complex]:
    return {spot.name: complex(np.asarray(spot.at).item()) for spot in step.pencil}


def _shown(step: Step) -> tuple[str, ...]:
    key = getattr(step.chapter and step.chapter.title, "key", "").removeprefix("plate_lesson.")
    if step.is_note or key not in _SHOWN:
        return ()
    before, letter, after = _SHOWN[key]
    return after if letter in _pencilled(step) else before


def _model(centre: complex, difference: complex, body: str) -> list[Sketched]:
    """The Earth is at the pin, and D′ is the epicycle's arm laid off backwards from it."""
    planet = centre - difference
    return [
        Sketched("earth", Point(0), Phrase("model.earth")),
        Sketched("body", Point(planet), Phrase(f"body.{body}")),
        Sketched("epicycle", Arc(centre, abs(difference)), Phrase("model.epicycle")),
        Sketched("arm", Segment(centre, planet)),
        Sketched("arm_back", Segment(difference, 0)),
        Sketched("sight", Segment(0, planet), Phrase("plate_lesson.sight"), dashed=True),
        Sketched("sight_beside", Segment(difference, centre), dashed=True),
    ]
