"""Drawn ticks put in order, and the scale that runs straight from each to the next."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tabaq.checks.printed.shapes import circle_through
from tabaq.geometry.plane import Floats, Points, dot, points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Hatch, Segment

_ONE_LINE_MM = 0.3  # ruled strokes nearer than this are pieces of one line
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Ticks:
    """Drawn ticks in their order along a scale. A broken or two-ended tick has several strokes."""

    feet: Points
    strokes: Hatch
    owner: Indices  # the tick that each stroke belongs to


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
    fresh = np.diff(along[order], prepend=-np.inf) > _ONE_LINE_MM / mm
    owner, firsts = (np.cumsum(fresh) - 1)[np.argsort(order)], np.flatnonzero(fresh)
    low = np.minimum.reduceat(ends.imag.min(axis=0)[order], firsts)
    high = np.maximum.reduceat(ends.imag.max(axis=0)[order], firsts)
    # The scale runs where the lines' ends, or else their middles, stand in a row.
    side = min((low, high, (low + high) / 2), key=lambda y: np.median(np.abs(y - np.median(y))))
    places = np.bincount(owner, along) / np.bincount(owner)
    return Ticks(points((places + 1j * np.median(side)) * run), strokes, owner)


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
