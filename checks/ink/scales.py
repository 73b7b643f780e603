"""A scale rebuilt through all its drawn ticks, with values from counting and from its numerals."""

from collections.abc import Sequence

import numpy as np

from tabaq.checks.ink.numerals import Numeral
from tabaq.checks.printed.sheets import InkFault
from tabaq.checks.printed.ticks import Indices, Ticks
from tabaq.geometry.plane import Floats, cross, dot
from tabaq.geometry.scales import Scale
from tabaq.instruments.bench.parts import Graduation
from tabaq.plates.drawing.graduate import tick_levels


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


def tick_gaps(ticks: Ticks, model: Scale, values: Floats, reaches: Floats | None) -> Floats:
    """How far each stroke lies from the tick it should be; ruled lines have no set length."""
    value, strokes = values[ticks.owner], ticks.strokes
    foot, left = model.point(value), 1j * model.path.heading(model.fraction(value))
    if reaches is None:
        gaps = [cross(left, z - foot) for z in (strokes.starts, strokes.ends)]
        return np.asarray(np.abs([*gaps, np.abs(ticks.feet[ticks.owner] - foot)]).max(axis=0))
    tip = foot + left * reaches[ticks.owner]
    return np.asarray(np.maximum(np.abs(strokes.starts - foot), np.abs(strokes.ends - tip)))
