"""What the player can light up and name: a stack's marks, and the terms that a lesson uses."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
import shapely

from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Oval, Point, Polyline, Segment, Shape, trace
from tabaq.instruments.bench.steps import Step
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.plates.drawing.scene import Scene
from tabaq.plates.player.stacks import Json, mark_name, meaning, shown, xy
from tabaq.words.phrases import Phrase, Voice, vocabulary

_CHORD_MM = 0.04  # how far a lit curve may stray from its ink


@lru_cache(maxsize=48)
def legend(scene: Scene) -> list[Json]:
    """Each drawn mark that has a name or a meaning, with its course on its part."""
    found = []
    for part in shown(scene):
        for mark in (mark for mark in part.marks if not mark.hidden):
            label, means = mark_name(scene, mark.name).rstrip(",،"), meaning(scene, mark.name)
            if (label or means) and (runs := list(runs_of(mark.shape, scene.mm))):
                kind = "pointer" if mark.name == part.pointer else _kind(mark.shape)
                told = {"name": mark.name, "label": label, "meaning": means}
                found.append(told | {"part": part.name, "kind": kind, "runs": runs})
    return found


def neighbours(scene: Scene, steps: Sequence[Step]) -> list[Json]:
    """The nameless lines of a family that steps work between, each labelled with its value."""
    found, known = {}, {mark["name"] for mark in legend(scene)}
    for step in steps:
        for name in (name for name in step.marks if name not in known):
            part, mark = scene.instrument.find(name)
            if mark.stands_for:
                figure = step.phrase.values.get("reading", step.phrase.values.get("setting"))
                value = Reading(mark.stands_for[1], "number")
                angle = getattr(figure, "unit", "degrees") in ("degrees", "signed")
                label = scene.voice(value) + "°" * angle
                told = {"name": name, "label": label, "meaning": "", "part": part.name}
                found[name] = told | {"kind": "line", "runs": list(runs_of(mark.shape, scene.mm))}
    return list(found.values())


def sketch(scene: Scene, step: Step) -> list[Json]:
    """What is drawn over a step to explain it, in the bench's frame."""
    found = []
    for each in step.sketch:
        label = scene.voice(each.label) if each.label else ""
        told = {"name": each.name, "label": label[:1].upper() + label[1:], "dashed": each.dashed}
        runs = list(runs_of(each.shape, scene.mm))
        found.append(told | {"kind": _kind(each.shape), "runs": runs})
    return found


def _kind(shape: Shape | Scale) -> str:
    return {Point: "point", Scale: "scale"}.get(type(shape), "line")


def runs_of(drawn: Shape | Scale, mm: float) -> Iterator[list[list[float]]]:
    """A shape as the player's lists of points."""
    shape = drawn.path if isinstance(drawn, Scale) else drawn
    if isinstance(shape, Point):
        yield [xy(shape.at, mm)]
    elif isinstance(shape, Arc | Segment | Oval | Polyline):
        for z in (run * mm for run in trace(shape, _CHORD_MM / mm) if len(run) > 1):
            line = shapely.LineString(np.c_[z.real, -z.imag]).simplify(_CHORD_MM)
            yield shapely.get_coordinates(line).round(2).tolist()


def terms(text: str, voice: Voice) -> dict[str, str]:
    """The glossary's words that a text uses, in lower case, with what each means."""
    words, text = vocabulary(voice.lang), text.lower()
    keys = (key for key in words if key.startswith("glossary.") and not key.endswith("_is"))
    return {
        word: voice(Phrase(f"{key}_is"))
        for key in keys
        for word in words[key].lower().split("|")
        if word in text
    }
