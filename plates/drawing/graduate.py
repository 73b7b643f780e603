"""The ticks and numbers of a scale, as fine as the print allows."""

import math
from collections.abc import Iterator

import numpy as np

from tabaq.geometry.plane import Floats, Points, dot
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Hatch
from tabaq.instruments.bench.parts import Graduation, Numerals
from tabaq.instruments.bench.workings.eye import MIN_GAP_MM, gap
from tabaq.instruments.bench.workings.eye import multiples as multiples


def _divides(small: float, large: Floats | float) -> np.ndarray:
    ratio = np.asarray(large) / small
    return np.asarray(np.abs(ratio - np.rint(ratio)) < 1e-6)


def tick_levels(scale: Scale, graduation: Graduation, mm: float) -> list[tuple[float, Floats]]:
    """Each tick length with the values that get it, at `mm` to the unit."""
    ladder = list(graduation.ticks[:1])
    for step, reach in graduation.ticks[1:]:
        if gap(scale, step) * mm < MIN_GAP_MM:
            break
        while len(ladder) > 1 and not _divides(step, ladder[-1][0]):
            ladder.pop()  # sixths of a degree replace quarters
        ladder.append((step, reach))
    levels = []
    for level, (step, reach) in enumerate(ladder):
        values = multiples(scale, step)
        for coarser, _ in ladder[:level]:
            values = values[~_divides(coarser, values)]
        levels.append((reach, values))
    return levels


def ticks(scale: Scale, graduation: Graduation, mm: float) -> Iterator[Hatch]:
    """The ticks of each length, longest first. Each starts on the scale or on `across`."""
    for reach, values in tick_levels(scale, graduation, mm):
        foot, left = scale.point(values), 1j * scale.path.heading(scale.fraction(values))
        if graduation.across is None:
            yield Hatch(foot, foot + left * reach)
            continue
        a, b = _span(foot, left, graduation.across)
        room = np.abs(b - a)
        a, b, room = (each[room > 1e-6] for each in (a, b, room))
        if math.isinf(reach):
            yield Hatch(a, b)
        else:
            stub = (b - a) * np.minimum(reach / room, 0.5)
            yield Hatch(np.concatenate([a, b]), np.concatenate([a + stub, b - stub]))


def _span(foot: Points, left: Points, arc: Arc) -> tuple[Points, Points]:
    """The ends of ruled lines: on the arc, or on the scale where the arc stops short."""
    middle = dot(arc.centre - foot, left)
    half = np.sqrt(np.maximum(arc.radius**2 - np.abs(arc.centre - foot) ** 2 + middle**2, 0))
    ends = (foot + left * (middle - half), foot + left * (middle + half))
    a, b = (np.where(np.abs(arc.fraction(z) - 0.5) < 0.5 + 1e-9, z, foot) for z in ends)
    return a, b


def numeral_spots(
    scale: Scale, graduation: Graduation, row: Numerals, step: float
) -> Iterator[tuple[float, complex, complex]]:
    """The number shown, its middle and its slant, for each multiple of a step."""
    values = multiples(scale, step)
    feet, headings = scale.point(values), scale.path.heading(scale.fraction(values))
    spots, arc = [feet + 1j * headings * row.offset], graduation.across
    if row.beyond is not None:
        edge = _span(feet, 1j * headings, row.beyond)[row.offset > 0]
        spots = [edge + 1j * headings * row.offset]
    elif arc is not None and abs(arc.sweep_deg) >= 180:
        # The scale runs through the middle of its parallels, so they are numbered at their ends.
        ends = _span(feet, 1j * headings, arc)
        spots = [z + (z - arc.centre) * (row.offset / arc.radius) for z in ends]
    slants = headings * np.exp(1j * math.radians(row.turn_deg))
    for side in spots:
        for value, at, slant in zip(values, side, slants, strict=True):
            shown = row.shown(round(float(value), 9) + 0)
            if shown is not None:
                yield shown, complex(at), complex(slant)
