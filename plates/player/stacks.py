"""A stack of parts as the player handles it: JSON in millimetres, with y downward as in SVG."""

import math
from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import Any

import numpy as np

from tabaq.geometry.plane import Where
from tabaq.geometry.shapes import Arc, Point, trace
from tabaq.instruments.bench.actions import LIFT, PULL_PIN
from tabaq.instruments.bench.parts import Part
from tabaq.instruments.bench.steps import Step
from tabaq.plates.drawing.scene import Scene, one

Json = dict[str, Any]
SIZE_MM = 190.0  # as on A4, so the screen shows the very ticks of the usual print
_AXES = {"across": (1, 0), "up": (0, -1)}


def xy(z: Where, mm: float) -> list[float]:
    """A point of the bench as the player has it."""
    return [round(one(z).real * mm, 4), round(-one(z).imag * mm, 4)]


def mark_name(scene: Scene, mark: str) -> str:
    """What steps call a mark, or nothing if none does."""
    try:
        return scene.voice(scene.instrument.mark_label(mark))
    except KeyError:
        return ""


def meaning(scene: Scene, name: str) -> str:
    """What the booklet's key says of a mark or a part, or nothing."""
    fits = (words for pattern, words in scene.instrument.meanings if fnmatchcase(name, pattern))
    return scene.voice(next(fits, ""))


def parent(scene: Scene, part: Part) -> str | None:
    return part.pinned_to and scene.instrument.find(part.pinned_to)[0].name


def shown(scene: Scene) -> list[Part]:
    """The parts of a stack that lie on the bench."""
    return [part for part in scene.stack if not part.loose or part.slides]


def kind(part: Part) -> str:
    """What the player takes a part for: fixed, disc, arm, thread or slider."""
    return part.motion


def settings(scene: Scene, step: Step) -> dict[str, float]:
    """Each moving part's turn in degrees, or slide in millimetres, on the part beneath it."""
    found = {}
    for part in scene.stack:
        below = parent(scene, part)
        if part.slides and part.loose and step.pencil:
            found[part.name] = round(_along(part, one(step.pencil[-1].at)) * scene.mm, 5)
        elif below and part.pinned_to and part.motion != "fixed":
            pose, under = step.poses[part.name], step.poses[below]
            slide = one(under.inward(pose.shift)) - scene.instrument.point(part.pinned_to)
            turn = -math.degrees(np.angle(one(under.unturned(pose.turn))))
            found[part.name] = round(_along(part, slide) * scene.mm if part.slides else turn, 5)
    return found


def _along(slider: Part, z: complex) -> float:
    return z.imag if slider.slides == "up" else z.real


def stack_json(scene: Scene, steps: Sequence[Step], art: dict[str, str]) -> Json:
    """The parts of a stack, in a box that holds them through all the steps."""
    parts = shown(scene)
    threads = [part.name for part in parts if part.motion == "thread"]
    tips = [
        one(step.poses[part.name].outward(scene.instrument.point(part.pointer))) * scene.mm
        for step in steps
        for part in parts
        if part.pointer
    ]
    # At rest too, or the ring that turns a long ruler may be out of sight.
    tips += [
        (scene.instrument.point(part.pinned_to) + scene.instrument.point(part.pointer)) * scene.mm
        for part in parts
        if part.pointer and part.pinned_to and parent(scene, part) == parts[0].name
    ]
    sketched = {each.shape for step in steps for each in step.sketch}
    circles = (shape for shape in sketched if isinstance(shape, Arc))
    tips += [(arc.centre + arc.radius * 1j**n) * scene.mm for arc in circles for n in range(4)]
    ridden = (spot.on for step in steps for spot in step.pencil if spot.rides)
    sheets = [part.name for part in parts if part.tint == "film"]
    sheets += [name for name in ridden if name and name in scene.parts]
    z = np.array([scene.low, scene.high, *tips]).conj()
    margin = 0.035 * max(np.ptp(z.real), np.ptp(z.imag))
    box = (z.real.min(), z.imag.min(), np.ptp(z.real), np.ptp(z.imag))
    return {
        "name": scene.voice(scene.instrument.part_label(parts[0].name)),
        "instrument": scene.instrument.name,
        "box": (box + margin * np.array([-1, -1, 2, 2])).round(2).tolist(),
        "parts": [_part_json(scene, part, art.get(part.name)) for part in parts],
        # What the steps lift off or unpin, the learner can too.
        "lifts": sorted({step.part or "" for step in steps if step.how == LIFT}),
        "pins": sorted({step.part or "" for step in steps if step.how == PULL_PIN}),
        "bead": threads[0] if len(threads) == 1 else None,
        # A pencil mark turns with a clear sheet, or else with the part that the steps draw on.
        "film": next(iter(sheets), None),
    }


def _part_json(scene: Scene, part: Part, art: str | None) -> Json:
    instrument, mm = scene.instrument, scene.mm
    edges = (part.outline, *part.windows) if part.opaque and part.motion != "fixed" else ()
    marks = (m for m in part.marks if m.name != part.pointer and not m.hidden)
    return {
        "name": part.name,
        "label": scene.voice(instrument.part_label(part.name)),
        "meaning": meaning(scene, part.name),
        "art": art,
        "kind": kind(part),
        "parent": parent(scene, part),
        "pivot": xy(instrument.point(part.pinned_to) if part.pinned_to else 0, mm),
        "pin": part.pinned_to,
        "edges": [[xy(z, mm) for z in trace(edge, 0.2 / mm)[0]] for edge in edges if edge],
        "axis": list(_AXES[part.slides or "across"]),
        "pointer": part.pointer and xy(instrument.point(part.pointer), mm),
        "tail": xy(instrument.point(part.tail) if part.tail else 0, mm),
        "points": [
            {"at": xy(mark.shape.at, mm), "name": mark_name(scene, mark.name)}
            for mark in marks
            if isinstance(mark.shape, Point)
        ],
    }


def scale_json(scene: Scene, name: str) -> Json:
    """A scale in its part's frame, with the divisions that it is printed from."""
    (part, mark), scale = scene.instrument.find(name), scene.instrument.scale(name)
    path = scale.path
    if isinstance(path, Arc):
        place = {"centre": xy(path.centre, scene.mm), "radius": path.radius * scene.mm}
        place |= {"start": -path.start_deg, "sweep": -path.sweep_deg}
    else:
        place = {"from": xy(path.at(0), scene.mm), "to": xy(path.at(1), scene.mm)}
    return place | {
        "part": part.name,
        "unit": mark.graduation.unit if mark.graduation else "number",
        "values": scale.values.tolist(),
        "fractions": scale.fractions.round(7).tolist(),
    }
