"""What the player can light up and name: a stack's marks, and the terms that a lesson uses."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely

from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Oval, Point, Polyline, Segment, trace
from tabaq.instruments.bench.parts import Mark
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
            if (label or means) and (runs := list(_runs(mark, scene.mm))):
                kind = "pointer" if mark.name == part.pointer else _kind(mark)
                told = {"name": mark.name, "label": label, "meaning": means}
                found.append(told | {"part": part.name, "kind": kind, "runs": runs})
    return found


def _kind(mark: Mark) -> str:
    return {Point: "point", Scale: "scale"}.get(type(mark.shape), "line")


def _runs(mark: Mark, mm: float) -> Iterator[list[list[float]]]:
    shape = mark.shape.path if isinstance(mark.shape, Scale) else mark.shape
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
