"""What the player reads out, and what it asks a learner to read."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
import shapely

from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc
from tabaq.instruments.bench.actions import Dividers
from tabaq.instruments.bench.operations import RULER
from tabaq.instruments.bench.steps import Step
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.thread import BEAD
from tabaq.plates.drawing.scene import Scene, one
from tabaq.plates.player.legend import runs_of
from tabaq.plates.player.stacks import Json, mark_name, scale_json, xy
from tabaq.words.phrases import Joined, Phrase

LEEWAY_MM = 1.5  # a slip that practice lets pass
_OVER_MM = 0.6  # how far past the ends of its lines a family is still read
_LOOSE = {"mark": Phrase("web.last_mark"), "bead": BEAD, "ruler": RULER}
# The margin for a reading that is taken from a net or with dividers, by its unit.
_MARGINS = {"hours": 0.15, "minutes": 1.0, "decimal": 1.0, "degrees": 1.0, "signed": 1.0}


def set_square(scene: Scene, steps: Sequence[Step]) -> list[float] | None:
    """The point that set square and dividers work from, if the steps use them."""
    dividers = _dividers(steps)
    return xy(scene.instrument.point(dividers.centre), scene.mm) if dividers else None


def _dividers(steps: Sequence[Step]) -> Dividers | None:
    return next((step.how.dividers for step in steps if step.how.dividers), None)


def gauges(scene: Scene, steps: Sequence[Step]) -> list[Json]:
    """Each scale that the steps use, with what is read against it."""
    found = {(name, source): far for step in steps for name, source, far in _uses(scene, step)}
    threads = [part for part in scene.stack if part.motion == "thread"]
    if len(threads) == 1:  # the bead can stand in for any point that a ruled line is followed from
        straight = [n for n, _ in found if not isinstance(scene.instrument.scale(n).path, Arc)]
        found |= {(name, "bead"): True for name in straight}
    for part in scene.stack:
        scales = (mark.name for mark in part.marks if isinstance(mark.shape, Scale))
        found |= {(name, "mark"): False for name in scales if part.motion == "slider"}
    for part in (part for part in scene.stack if part.slides and part.loose):
        found = {(name, f"slider:{part.name}"): True for name, _ in found}
    if dividers := _dividers(steps):
        found |= {(dividers.scale, "length"): False, (dividers.scale, "reach"): False}
    # A side scale has no name but that of what is read on it.
    read = {
        getattr(step.phrase.values.get("reading"), "scale", None): step.phrase.values.get("what")
        for step in steps
    }
    return _from_the_rim(scene, steps) + [
        {"name": name, "source": source, "far": far, "label": _label(scene, called, source)}
        | scale_json(scene, name)
        for (name, source), far in found.items()
        if (called := mark_name(scene, name) or scene.voice(read.get(name) or ""))
    ]


@lru_cache(maxsize=48)
def families(scene: Scene) -> list[Json]:
    """The families of lines that a pencil mark is read between, and the ground that each covers."""
    found = []
    for family, what in scene.instrument.read_out:
        drawn = sorted(scene.instrument.family(family).items(), key=lambda line: line[1])
        part = scene.instrument.find(drawn[0][0])[0]
        if part not in scene.stack:
            continue
        values = [value for _, value in drawn]
        shapes = (scene.instrument.find(name)[1].shape for name, _ in drawn)
        runs = [next(runs_of(shape, scene.mm)) for shape in shapes]
        if 2 * values[-1] - values[-2] == values[0] + 360:  # they go right round
            values, runs = [*values, values[0] + 360], [*runs, runs[0]]
        ground = shapely.MultiLineString(runs).convex_hull.buffer(_OVER_MM).simplify(0.1)
        label = scene.voice(Phrase("web.under_mark", what=what))
        found.append(
            {
                "name": family,
                "label": label[:1].upper() + label[1:],
                "part": part.name,
                "values": values,
                "runs": runs,
                "edges": [shapely.get_coordinates(ground).round(2).tolist()],
            }
        )
    return found


def _from_the_rim(scene: Scene, steps: Sequence[Step]) -> list[Json]:
    """The straight scales that are read abreast of a thread's place on the arc."""
    found: dict[tuple[str, str], Json] = {}
    for part in (part for part in scene.stack if part.motion == "thread" and part.pointer):
        for step in (step for step in steps if step.guides):
            reading, pose = step.phrase.values.get("reading"), step.poses[part.name]
            if not (isinstance(reading, Reading) and reading.scale):
                continue
            at = one(pose.inward(step.guides[0].start))
            arcs = (m.shape.path for m in scene.stack[0].marks if isinstance(m.shape, Scale))
            on_arc = any(isinstance(a, Arc) and abs(a.radius - abs(at)) < 1e-6 for a in arcs)
            if not on_arc or abs((at / scene.instrument.point(str(part.pointer))).imag) > 1e-6:
                continue
            key, name = (part.name, reading.scale), mark_name(scene, reading.scale)
            # One use names the quantity; several can only share the scale's name.
            what = key not in found and step.phrase.values.get("what")
            gauge = Phrase("web.gauge", what=what or Phrase("web.on_the_arc"), scale=Joined([name]))
            label = scene.voice(gauge)
            found[key] = scale_json(scene, reading.scale) | {
                "name": name,
                "source": f"rim:{part.name}",
                "far": True,
                "label": label[:1].upper() + label[1:],
                "along": abs(at) * scene.mm,
            }
    return list(found.values())


def answers(scene: Scene, step: Step) -> dict[str, Json]:
    """The readings that a step asks for, by the blank of its sentence that each fills."""
    found = {}
    for blank in step.how.reads:
        if isinstance(reading := step.phrase.values.get(blank), Reading):
            value = float(np.asarray(reading.value).item())
            margin = _MARGINS.get(reading.unit, 0.5)
            if reading.scale:
                scale = scene.instrument.scale(reading.scale)
                at, along = one(scale.point(value)), one(scale.path.heading(scale.fraction(value)))
                shifts = np.array([-1, 1]) * along * LEEWAY_MM / scene.mm
                # The nearer side, since the other may lie past the end of a circle.
                margin = float(np.abs(scale.value(at + shifts) - scale.value(at)).min())
                # Where a scale is stretched, its ticks are still no finer.
                margin = max(margin, 0.05 if reading.unit == "hours" else 0.1)
            found[blank] = {"value": value, "unit": reading.unit, "margin": round(margin, 5)}
    return found


def _uses(scene: Scene, step: Step) -> Iterator[tuple[str, str, bool]]:
    """A scale, what stands against it, and whether that lies far from the scale."""
    for blank in ("setting", "reading"):
        reading = step.phrase.values.get(blank)
        if not (isinstance(reading, Reading) and reading.scale and step.focus):
            continue
        name, at = reading.scale, step.focus[-1]
        carrier, scale = scene.instrument.find(name)[0], scene.instrument.scale(name)
        if carrier.loose:
            yield name, "length", False
        elif carrier in scene.stack:
            foot = one(step.poses[carrier.name].outward(scale.point(reading.value)))
            yield name, _source(scene, step, name, at), abs(foot - at) * scene.mm > 3


def _source(scene: Scene, step: Step, scale: str, at: complex) -> str:
    def on(through: complex, along: complex) -> bool:
        offset = (at - through) / along * abs(along)
        return abs(offset.imag) < 1e-6 and offset.real > 0

    curved = isinstance(scene.instrument.scale(scale).path, Arc)
    if step.bead is not None and abs(step.bead - at) < 1e-6 and not curved:
        return "bead"
    if step.how.holds == "pencil":
        return "mark"
    if step.ruler and curved and on(one(step.ruler.through), one(step.ruler.along)):
        return "ruler"
    carrier = scene.instrument.find(scale)[0]
    for part in sorted(scene.stack, key=lambda part: part.name == step.part)[::-1]:
        if part.pointer and not part.loose and part is not carrier:
            pose = step.poses[part.name]
            edge = one(pose.turned(scene.instrument.point(part.pointer)))
            if (curved or part.name == step.part) and on(one(pose.shift), edge):
                return f"edge:{part.name}"
    return "mark"


def _label(scene: Scene, scale: str, source: str) -> str:
    if source in ("length", "reach"):
        return scene.voice(Phrase(f"web.{source}"))
    part = source.partition(":")[2]
    what = scene.instrument.part_label(part) if part else _LOOSE[source]
    label = scene.voice(Phrase("web.gauge", what=what, scale=Joined([scale.rstrip(",،")])))
    return label[:1].upper() + label[1:]
