"""The dial: a rim of degrees, and rings that are read under a thread.

A ring's quantity rises and falls, so it is drawn as stretches that meet at a double tick.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from tabaq.geometry.plane import Floats
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Point
from tabaq.instruments.bench.actions import Action
from tabaq.instruments.bench.making import ornament
from tabaq.instruments.bench.making.zodiac import around, degree_ticks
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Berth, Caption, Graduation, Mark, Numerals, Ornament, Part
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.wording import Words
from tabaq.instruments.card.curves import Ring
from tabaq.words.phrases import Formula, Phrase

OUTER, _RIM, _FIRST, _PITCH = 95.0, 87.0, 81.4, 5.0  # millimetres on A4
ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII", "XIII")
_TICK_GAP, _TURNING_GAP, _PER_DEGREE = 0.72, 1.3, 4
_CONSULT = Action("consult", "reading {}")
_UNITS = {"h": "thousandths", "°": "decimal", "′": "decimal"}


def dial_parts(rings: Sequence[Ring], town: Words) -> tuple[Part, Part]:
    """The dial and its thread."""
    rim = Scale.even(Arc(0, _RIM, 90, -360), 0, 360)
    degrees = Graduation(degree_ticks(2.3), (Numerals((10, 5), 4.0, 1.9),))
    items: list[Mark | Caption | Ornament] = [
        Mark("dial_pin", Point(0)),
        Mark("dial_edge", Arc(0, _RIM), worked=False),
        Mark("dial_rim", rim, graduation=degrees, label=Phrase("card.rim")),
        *ornament.limb(rim, 5.9, 6.9, 5),
    ]
    for index, ring in enumerate(rings):
        items += _ring(ring, index)
    heart = _FIRST - _PITCH * (len(rings) - 1)
    items += (
        *ornament.border(Arc(0, heart), 1.0, 1.8),
        *ornament.cartouche(Phrase("card.name"), 8j, 33, 7),
        *ornament.rosette(0, 3.4),
        Caption(town, (Berth(-7.5j),), 2.4, "title", bold=True, longest=32),
    )
    hours = [
        m.name for m in items if isinstance(m, Mark) and m.graduation and not m.graduation.symbol
    ]
    note = Phrase("card.hours_note")
    items.append(Caption(note, (Berth(-12j),), 1.6, explains=hours[1:]))
    dial = Part("dial", Arc(0, OUTER), holes=(0,), label=Phrase("card.dial")).adding(items)
    end = Mark("dial_thread_end", Point(1j * (OUTER + 1)), label=Phrase("card.thread"))
    thread = Part("dial_thread", None, (end,), (), "dial_pin", end.name, label=end.label)
    return dial, thread


def consult(bench: Bench, ring: str, argument: Floats, named: Words | Formula) -> Floats:
    """Lay the thread on a degree of the rim, and read a ring under it."""
    argument = np.asarray(argument) % 360
    target = bench.on_scale("dial_rim", argument, moving="dial_thread")
    bench.aim("dial_thread", target)
    at = bench.crossing(bench.edge("dial_thread"), f"{ring}_ring")
    seen, marks = bench.slip(at), bench.instrument.part("dial").marks
    names = [mark.name for mark in marks if mark.name.rpartition("_")[0] == f"{ring}_stretch"]
    beyond, values = [], []
    for name in names:
        scale, own = bench.instrument.scale(name), bench.carrier(name).inward(seen)
        beyond.append((np.abs(scale.path.fraction(own) - 0.5) - 0.5) * scale.path.length)
        within = np.clip(scale.value(own), scale.values[0], scale.values[-1])
        values.append(bench.judged_on(name, within, read=True))
    nearest = np.argmin(beyond, axis=0)
    value = np.asarray(np.choose(nearest, values))
    what = Phrase(f"card_ring.{ring}")
    words = {"argument": named, "ring": bench.instrument.mark_label(f"{ring}_ring"), "what": what}
    setting = Reading(argument, "tenths", "dial_rim")
    reading = bench.reading(names[int(nearest.flat[0])], value)
    bench.log(
        _CONSULT,
        what,
        "dial_thread",
        (target, at),
        value,
        setting=setting,
        reading=reading,
        **words,
    )
    return value


def _ring(ring: Ring, index: int) -> Iterator[Mark | Caption | Ornament]:
    radius, pen = _FIRST - _PITCH * index, ("ink", "moon")[index % 2]
    circle, label = Arc(0, radius), Phrase("card.ring", number=ROMAN[index])
    yield Mark(f"{ring.name}_ring", circle, "ink", "fine", label=label)
    yield from ornament.band(circle, 0, -_PITCH, ("ivory", "pale_gold")[index % 2])
    degrees = np.arange(360 * _PER_DEGREE) / _PER_DEGREE
    values = ring.curve(degrees)
    steepest = np.abs(np.diff(values)).max() * _PER_DEGREE / math.radians(radius)
    step = next(s for s in _steps(ring.finest) if s >= _TICK_GAP * steepest)
    turnings = _turnings(values, 2.05 * step)
    for number, (start, end) in enumerate(pairwise([*turnings, turnings[0] + len(values)])):
        run = np.arange(start, end + 1)
        scale, first = _stretch(run / _PER_DEGREE, values[run % len(values)], radius, step)
        graduation = _graduation(scale, step, first, ring.unit)
        yield Mark(f"{ring.name}_stretch_{number}", scale, pen, graduation=graduation, label=label)
        # This finds no room, and is left out, if the double tick has a numeral already.
        berth = around(0, radius + 3.2, 90 - start / _PER_DEGREE)
        yield Caption(Phrase("card.figure", value=f"{first:g}"), (berth,), 1.6, pen, True)
    # A ring's number goes wherever the numerals leave room, about each quarter.
    for quarter in range(4):
        swings = (sign * turn for turn in range(0, 45 if quarter else 120, 2) for sign in (1, -1))
        berths = [around(0, radius + 3.2, 90 * quarter + 90 + swing) for swing in swings]
        yield Caption(ROMAN[index], berths, 1.8, "back", optional=quarter > 0, bold=True)


def _steps(least: float) -> Iterator[float]:
    steps = (round(times * 10.0**power, 6) for power in range(-3, 2) for times in (1, 2, 5))
    return (step for step in steps if step >= least)


def _turnings(values: Floats, least: float) -> list[int]:
    """Where a closed curve turns, but for wiggles of less than `least`."""
    found, sense = [int(values.argmax())], -1
    best, every = found[0], values.tolist() * 2
    for index in range(found[0], found[0] + len(values)):
        if sense * (every[index] - every[best]) >= 0:
            best = index
        elif abs(every[index] - every[best]) > least:
            found, sense, best = [*found, best], -sense, index
    return found


def _stretch(degrees: Floats, values: Floats, radius: float, step: float) -> tuple[Scale, float]:
    """A stretch between two turnings, and its value at the first.

    It ends on whole ticks, so the eye always has a tick on each side.
    """
    inset = math.degrees(_TURNING_GAP / 2 / radius)
    inner = np.linspace(degrees[0] + inset, degrees[-1] - inset, len(degrees))
    rising = values[-1] > values[0]
    low, high = (round(each / step) * step for each in sorted((values[0], values[-1])))
    inner, values = (
        each[:: 1 if rising else -1] for each in (inner, np.interp(inner, degrees, values))
    )
    values = (np.maximum.accumulate(values) + np.minimum.accumulate(values[::-1])[::-1]) / 2
    kept = [low + step, high - step - 1e-9] if high - low > 2.5 * step else [low + step]
    values = np.interp(values, [values[0], *kept, values[-1]], [low, *kept, high])
    values, firsts = np.unique(values, return_index=True)
    fractions = np.append(firsts[:-1] / (len(inner) - 1), 1)
    path = Arc(0, radius, 90 - inner[0], inner[0] - inner[-1])
    return Scale(path, values, fractions), low if rising else high


def _graduation(scale: Scale, step: float, first: float, unit: str) -> Graduation:
    assert isinstance(scale.path, Arc)
    outward = -math.copysign(1, scale.path.sweep_deg)
    ladder = {"1": (10, 5, 1), "2": (5, 1), "5": (10, 2, 1)}[f"{step:e}"[0]]
    span = round(float(np.ptp(scale.values)) / step)
    steps = [round(times * step, 6) for times in ladder if times == 1 or span > 2 * times]
    ticks = [
        (each, outward * reach)
        for each, reach in zip(steps, (1.45, 1.1, 0.75)[-len(steps) :], strict=True)
    ]
    shown = partial(_but_for, float(scale.values[0] + scale.values[-1] - first))
    row = Numerals(steps[:2] if span > 25 else steps, outward * 3.2, 1.6, shown, 90 - 90 * outward)
    row = replace(row, steps=steps[:1]) if span > 60 else row
    return Graduation(ticks, (row,), _UNITS[unit], symbol=None if unit == "h" else unit)


def _but_for(last: float, value: float) -> float | None:
    """The next stretch numbers the double tick."""
    return None if math.isclose(value, last, abs_tol=1e-7) else value
