"""Rules for marks that could be mixed up: they lie apart, and differ without colour."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
import shapely

from tabaq.checks.usable.inked import APART_MM, Fault, Inked, nearest, runs_beside
from tabaq.geometry.plane import dot
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Hatch, Point
from tabaq.instruments.bench.parts import Mark
from tabaq.plates.drawing.clipping import xy
from tabaq.plates.drawing.labels import covered, network
from tabaq.plates.drawing.styles import MONO

_PLAIN_PENS = ("ink", "faint", "grid", "net", "fold")
_SAME_MM = 0.01  # nearer than this, two marks are one
_BESIDE_MM = 6.0  # from a mark to a label that names it


def likeness_faults(inked: Inked) -> Iterator[Fault]:
    """Points from points, curves from curves, and the ticks of one scale from another's."""
    dots = [m for m in inked.worked if isinstance(m.shape, Point)]
    curves = [m for m in inked.worked if not isinstance(m.shape, Point | Scale)]
    curves = [m for m in curves if m.kind or not (m.yields or m.pen in _PLAIN_PENS)]
    at = {m.name: m.shape.at * inked.engraver.mm for m in dots if isinstance(m.shape, Point)}
    for a, b in combinations(at, 2):
        if _SAME_MM < (gap := abs(at[a] - at[b])) < APART_MM:
            yield inked.fault("close", at[a], mark=a, other=b, gap=gap)
    lines = {mark.name: network(inked.used(mark)) for mark in curves}
    for one, other in combinations(curves, 2):
        if _rivals(one, other) and (run := runs_beside(inked.used(one), lines[other.name])):
            yield inked.fault("alongside", run[1], mark=one.name, other=other.name, length=run[0])
    yield from _alike(inked, dots)
    yield from _alike(inked, curves)
    yield from _combs(inked)


def _rivals(a: Mark, b: Mark) -> bool:
    """Whether they are of one kind, or their maker has used colour to tell them apart."""
    if a.kind and a.kind == b.kind:
        return a is not b
    return a.pen != b.pen and a.pen not in _PLAIN_PENS and b.pen not in _PLAIN_PENS


def _alike(inked: Inked, marks: Sequence[Mark]) -> Iterator[Fault]:
    # A laser has no weights either, so only dashes and stems count.
    strokes = {mark.name: inked.strokes[mark.name] for mark in marks}
    looks = {
        m.name: (bool(m.stem), MONO.dashes[m.pen] if MONO.dashes_of(strokes[m.name][0]) else ())
        for m in marks
    }
    lines = {name: network(s.shape for s in each) for name, each in strokes.items()}
    for mark in marks:
        own = lines[mark.name]
        twins = [m.name for m in marks if _rivals(mark, m) and looks[m.name] == looks[mark.name]]
        twins = [name for name in twins if not own.equals_exact(lines[name], _SAME_MM)]
        if not twins:
            continue
        captions = [
            caption
            for caption in inked.part.captions
            if caption.names == mark.name or (not caption.names and caption.pen == mark.pen)
        ]
        patches = (covered(label) for caption in captions for label in inked.printed(caption))
        if not any(
            patch.distance(own) < min(_BESIDE_MM, *(patch.distance(lines[n]) for n in twins))
            for patch in patches
        ):
            twin = min(twins, key=lambda name: own.distance(lines[name]))
            yield inked.fault("alike", nearest(own, lines[twin]), mark=mark.name, other=twin)


def _combs(inked: Inked) -> Iterator[Fault]:
    """Scales whose ticks run together, unless they stand back to back or share an end's value."""
    ticked = []
    for mark, scale in inked.scales():
        hatches = [s.shape for s in inked.strokes[mark.name] if isinstance(s.shape, Hatch)]
        if hatches and mark.graduation and mark.graduation.across is None:
            feet = np.concatenate([hatch.starts for hatch in hatches])
            tips = np.concatenate([hatch.ends for hatch in hatches])
            ticks = np.asarray(shapely.linestrings(xy(np.stack([feet, tips], axis=1))))
            ticked.append((mark.name, scale, feet, np.exp(1j * np.angle(tips - feet)), ticks))
    for (name, scale, feet, ways, ticks), (other, its, feet2, ways2, ticks2) in combinations(
        ticked, 2
    ):
        i, j = shapely.STRtree(ticks2).query(ticks, "dwithin", APART_MM - 0.01)
        slant = dot(ways[i], ways2[j])
        back_to_back = (slant < 0) & (np.abs(dot(feet[i] - feet2[j], ways[i])) < 0.05)
        merged = feet[i][(np.abs(slant) > 0.9) & ~back_to_back]
        for value in {*scale.values[[0, -1]]} & {*its.values[[0, -1]]}:
            if abs(scale.point(value) - its.point(value)) < _SAME_MM:
                merged = merged[np.abs(merged - scale.point(value)) > APART_MM]
        if len(merged):
            yield inked.fault("comb", merged[0], mark=name, other=other)
