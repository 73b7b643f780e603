"""A scale rebuilt through all its drawn ticks, with values from counting and from its numerals."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tabaq.checks.ink.numerals import Numeral
from tabaq.checks.ink.reader import InkFault
from tabaq.checks.ink.shapes import circle_through
from tabaq.geometry.plane import Floats, Points, cross, dot, points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Hatch, Segment
from tabaq.instruments.bench.parts import Graduation
from tabaq.plates.drawing.graduate import MIN_GAP_MM, tick_levels

Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Ticks:
    """Drawn ticks in their order along a scale. A broken or two-ended tick has several strokes."""

    feet: Points
    strokes: Hatch
    owner: Indices  # the tick that each stroke belongs to


def graduated(scale: Scale, graduation: Graduation, mm: float) -> tuple[Floats, Floats]:
    """The rising values that should have a tick, and the length of each."""
    levels = tick_levels(scale, graduation, mm)
    values = np.concatenate([values for _, values in levels])
    reaches = np.concatenate([np.full(len(values), reach) for reach, values in levels])
    order = np.argsort(values)
    if arc := graduation.across:  # a line that only touches the arc has no length
        heading = scale.path.heading(scale.fraction(values[order]))
        aside = np.abs(dot(scale.point(values[order]) - arc.centre, heading))
        order = order[aside < arc.radius - 1e-9]
    return values[order], reaches[order]


def find_ticks(strokes: Hatch, curved: bool, ruled: bool, mm: float) -> Ticks:
    """Put strokes in order along an arc or a line; `ruled` ones run across the scale."""
    if ruled:
        return _ruled(strokes, mm)
    feet = strokes.starts
    if curved:
        angles = np.angle(feet - circle_through(feet)[0])
        order = np.argsort(angles)
        gaps = np.diff(angles[order], append=angles[order[0]] + 2 * np.pi)
        order = np.roll(order, -1 - int(gaps.argmax()))
    else:
        order = np.argsort(dot(feet, _axis(feet - feet.mean())))
    return Ticks(feet[order], strokes, np.argsort(order))


def _axis(vectors: Points) -> complex:
    """The direction that vectors share, whichever way each points."""
    return complex(np.exp(0.5j * np.angle(np.sum(vectors**2))))


def _ruled(strokes: Hatch, mm: float) -> Ticks:
    run = 1j * _axis(strokes.ends - strokes.starts)
    ends = np.stack([strokes.starts, strokes.ends]) / run
    along = ends.real.mean(axis=0)
    order = np.argsort(along)
    fresh = np.diff(along[order], prepend=-np.inf) > MIN_GAP_MM / 2 / mm
    owner, firsts = (np.cumsum(fresh) - 1)[np.argsort(order)], np.flatnonzero(fresh)
    low = np.minimum.reduceat(ends.imag.min(axis=0)[order], firsts)
    high = np.maximum.reduceat(ends.imag.max(axis=0)[order], firsts)
    # The scale runs where the lines' ends, or else their middles, stand in a row.
    side = min((low, high, (low + high) / 2), key=lambda y: np.median(np.abs(y - np.median(y))))
    places = np.bincount(owner, along) / np.bincount(owner)
    return Ticks(points((places + 1j * np.median(side)) * run), strokes, owner)


def count(
    ticks: Ticks,
    values: Floats,
    model: Scale,
    graduation: Graduation,
    rows: Sequence[Sequence[Numeral]],
) -> Indices:
    """For each tick, its place among `values`: the count that most numerals agree with."""
    n = len(values)
    if len(ticks.feet) != n:
        raise InkFault(f"has {len(ticks.feet)} ticks instead of {n}")
    starts = np.arange(n) if model.closed else np.zeros(1, np.intp)
    offsets, senses = np.append(starts, n - 1 - starts), np.repeat([1, -1], len(starts))
    votes = np.zeros(len(offsets))
    ends = np.concatenate([ticks.strokes.starts, ticks.strokes.ends])
    at_ends = graduation.across is not None and abs(graduation.across.sweep_deg) >= 180
    spots, owners = (ends, np.tile(ticks.owner, 2)) if at_ends else (ticks.feet, np.arange(n))
    for style, row in zip(graduation.numerals, rows, strict=True):
        shown = np.array([style.shown(round(float(v), 9)) for v in values], float)
        for numeral in row:
            tick = owners[np.abs(spots - numeral.at).argmin()]
            votes += np.isclose(shown[(offsets + senses * tick) % n], numeral.number, rtol=1e-5)
    if 2 * votes.max() < sum(map(len, rows)):
        raise InkFault("has numerals that do not count its ticks")
    # Numerals that repeat, as in each sign of the zodiac, leave a choice that only names settle.
    tied = np.flatnonzero(votes == votes.max())
    probes = np.array([0, n // 3])
    guesses = values[(offsets[tied, None] + senses[tied, None] * probes) % n]
    best = tied[np.abs(model.point(guesses) - ticks.feet[probes]).sum(axis=1).argmin()]
    return np.asarray((offsets[best] + senses[best] * np.arange(n)) % n)


def scale_through(
    feet: Points, values: Floats, span: tuple[float, float], curved: bool, closed: bool
) -> Scale:
    """The scale with a knot at each foot, carried on to the ends of its span of values."""
    if curved:
        centre, radius = circle_through(feet)
        places = np.degrees(np.unwrap(np.angle(feet - centre)))
    else:
        centre, run = complex(feet.mean()), _axis(feet - feet.mean())
        places = dot(feet - centre, run)
    if closed:
        values = np.append(values, values[0] + span[1] - span[0])
        places = np.append(places, places[0] + np.copysign(360, places[1] - places[0]))
    else:
        inner = (values > span[0] + 1e-9) & (values < span[1] - 1e-9)
        first, last = Scale(Segment(0, 1), values, places).fraction(span)
        values = np.concatenate([span[:1], values[inner], span[1:]])
        places = np.concatenate([[first], places[inner], [last]])
    start, sweep = float(places[0]), float(places[-1] - places[0])
    path: Arc | Segment
    if curved:
        path = Arc(centre, radius, start, round(sweep) if closed else sweep)
    else:
        path = Segment(centre + start * run, centre + (start + sweep) * run)
    return Scale(path, values, (places - start) / sweep)


def tick_gaps(ticks: Ticks, model: Scale, values: Floats, reaches: Floats | None) -> Floats:
    """How far each stroke lies from the tick it should be; ruled lines have no set length."""
    value, strokes = values[ticks.owner], ticks.strokes
    foot, left = model.point(value), 1j * model.path.heading(model.fraction(value))
    if reaches is None:
        gaps = [cross(left, z - foot) for z in (strokes.starts, strokes.ends)]
        return np.asarray(np.abs([*gaps, np.abs(ticks.feet[ticks.owner] - foot)]).max(axis=0))
    tip = foot + left * reaches[ticks.owner]
    return np.asarray(np.maximum(np.abs(strokes.starts - foot), np.abs(strokes.ends - tip)))
