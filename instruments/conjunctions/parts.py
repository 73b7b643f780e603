"""The Plate of Conjunctions, reconstructed. The pin is the origin; a unit is 1 mm on A4."""

from collections.abc import Iterator

import numpy as np

from tabaq.geometry.plane import points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Hatch, Point, Segment, contour
from tabaq.instruments.bench.making.ornament import arabesque, cartouche
from tabaq.instruments.bench.parts import (
    Berth,
    Caption,
    Graduation,
    Instrument,
    Mark,
    Numerals,
    Ornament,
    Part,
)
from tabaq.words.phrases import Phrase

RULER, HOURS, DEGREES = "turning_ruler", "meeting_hours", "meeting_degrees"
MOST_DEG = 16.0  # the Moon gains on the Sun by less than this in a day
_BASE, _SIDE = 216.0, 128.0
_LEFT, _RIGHT, _BOTTOM, _TOP = -17.0, 243.0, -51.0, 139.0
# A slider of 24 hours travels 12, so it never overhangs the plate.
_HOUR, _START = 6.5, -4.0
_STRIPS = {"day": 11.0, "night": 11.6}  # wide enough for their captions on a small print
_SLIDERS = {"day": (-24.0, 1, -12, "sun"), "night": (-38.0, -1, 0, "moon")}  # y, side, first, pen

Items = Iterator[Mark | Caption | Ornament]


def build_conjunctions() -> Instrument:
    """The plate with its turning ruler and its two sliders."""
    items = [*_triangle(), *_legend(), *(item for kind in _SLIDERS for item in _rail(kind))]
    outline = contour(*_box(_LEFT, _RIGHT, _BOTTOM, _TOP))
    plate = Part("conjunction_plate", outline, holes=(0,)).adding(items)
    assembly = (
        (Phrase("assembly.turning_ruler"), (plate.name, RULER)),
        (Phrase("assembly.day_sliders"), ("day_slider", "night_slider")),
    )
    parts = (plate, *map(_slider, _SLIDERS), _ruler())
    keys = {HOURS: "base", DEGREES: "side", RULER: "ruler"}
    keys |= {"day_slider": "day", "night_slider": "night"}
    return Instrument(
        "conjunctions",
        parts,
        _TOP - _BOTTOM,
        Phrase("title.conjunctions"),
        assembly,
        least_mm=135,
        meanings=[(name, Phrase(f"meeting_guide.key_{key}")) for name, key in keys.items()],
    )


def _box(left: float, right: float, low: float, high: float) -> tuple[complex, ...]:
    return complex(left, low), complex(right, low), complex(right, high), complex(left, high)


def _sixtieths(reach: float) -> tuple[tuple[float, float], ...]:
    shares = ((1, 1), (1 / 2, 0.75), (1 / 6, 0.5), (1 / 12, 0.3), (1 / 60, 0.18))
    return tuple((step, reach * share) for step, share in shares)


def _triangle() -> Items:
    corner = complex(_BASE, _SIDE)
    yield Mark("meeting_pin", Point(0))
    # The ruler's lug hides the first ticks' numbers, so nought is left out.
    row = Numerals((2, 1), -5.8, 2.5, lambda hour: hour or None)
    hours = Graduation(_sixtieths(-3.4), (row,), "hours")
    yield Mark(HOURS, Scale.even(Segment(0, _BASE), 0, 24), graduation=hours)
    degrees = Graduation(_sixtieths(-3.6), (Numerals((2, 1), -7.6, 2.5, turn_deg=-90),))
    yield Mark(DEGREES, Scale.even(Segment(_BASE, corner), 0, MOST_DEG), graduation=degrees)
    for name, edge in (("base", (0.8, _BASE)), ("side", (_BASE, corner))):
        yield Mark(f"meeting_{name}", Segment(*edge), weight="bold")
    yield Mark("meeting_slope", Segment(corner * 0.003, corner), weight="bold")
    for weight, pen, each in (("hair", "faint", 3), ("line", "grid", 1)):
        across, up = (_shares(whole, each) for whole in (24, int(MOST_DEG)))
        rising = Hatch(points(across * _BASE), points(across * corner))
        level = Hatch(points(up * corner), points(_BASE + 1j * up * _SIDE))
        yield Mark(f"meeting_uprights_{each}", rising, pen, weight)
        yield Mark(f"meeting_levels_{each}", level, pen, weight)
    yield Caption(Phrase("plate.meeting_hours"), (Berth(_BASE / 2 - 10.7j),), 2.2)
    yield Caption(Phrase("plate.meeting_degrees"), (Berth(_BASE + 21.5 + 0.35j * _SIDE, 90),), 2.4)
    low, high = (complex(_BASE + 12.5, deg * _SIDE / MOST_DEG) for deg in (10, 15))
    yield Mark("meeting_moon", Segment(low, high), "moon", "bold")
    berths = [Berth((low + high) / 2 + gap, 90) for gap in (3, 3.4, 3.8, 4.2)]
    yield Caption(Phrase("plate.meeting_moon"), berths, 1.9, "moon")


def _shares(whole: int, each: int) -> np.ndarray:
    """Where lines stand, `each` to a unit; finer lines leave out the units' own."""
    counts = np.arange(1, whole * each)
    return counts[(counts % each > 0) | (each == 1)] / (whole * each)


def _legend() -> Items:
    yield from cartouche(Phrase("plate.meeting_title"), 56 + 126j, 130, 15)
    yield Caption(Phrase("plate.meeting_source"), (Berth(56 + 114j),), 2.5, "faint")
    yield from arabesque(Segment(11 + 107.5j, 101 + 107.5j), -1.8, 1.8)
    for line in range(4):
        berth = Berth(complex(56, 100 - 8.5 * line))
        yield Caption(Phrase(f"plate.meeting_{line + 1}"), (berth,), 2.3)


def _rail(kind: str) -> Items:
    y, side, first, pen = _SLIDERS[kind]
    start, end = complex(_START, y), complex(_START + 24 * _HOUR, y)
    yield Mark(f"{kind}_home", Point(start), pen, stem=(start + 2j * side,), worked=False)
    hours = Graduation(_sixtieths(-2.2 * side), (Numerals((2, 1), -4.3 * side, 1.9),), "hours")
    scale = Scale.even(Segment(start, end), first, first + 24)
    yield Mark(f"{kind}_rail", scale, pen, graduation=hours)
    track = _box(_START - 4, _START + 36 * _HOUR + 4, y, y + side * _STRIPS[kind])
    yield Mark(f"{kind}_track", contour(*track), pen, "fine")
    yield Caption(Phrase(f"plate.{kind}_rail"), (Berth(end + 43 - 3.6j * side),), 2.0, pen)
    middle = start + 18 * _HOUR + 0.5j * side * _STRIPS[kind]
    yield Caption(Phrase(f"plate.{kind}_track"), (Berth(middle),), 2.0, "faint")


def _slider(kind: str) -> Part:
    _, side, _, pen = _SLIDERS[kind]
    end = 24 * _HOUR
    hours = Graduation(_sixtieths(2.2 * side), (Numerals((2, 1), 4.1 * side, 1.9),), "hours")
    berths = [Berth(end / 2 + 1j * up * side) for up in (8.2, 8.5, 7.9, 8.8, 9.1)]
    return Part(
        f"{kind}_slider",
        contour(*_box(-4, end + 4, *sorted((0, side * _STRIPS[kind])))),
        (Mark(f"{kind}_hours", Scale.even(Segment(0, end), 0, 24), graduation=hours),),
        (Caption(Phrase(f"plate.{kind}_hours"), berths, 1.7, pen),),
        pinned_to=f"{kind}_home",
        tint="brass" if kind == "day" else "sky",
        slides="across",
    )


def _ruler() -> Part:
    # The body lies above the working edge, so it hides nothing that is still to be followed.
    reach = abs(complex(_BASE, _SIDE)) + 4
    outline = contour(Arc(0, 3.5, 180, 180), reach, reach - 12 + 9j, 4 + 9j, -3.5 + 3j)
    tip = Mark("meeting_edge", Point(reach), stem=(reach - 4 + 1.2j,))
    caption = Caption(Phrase("plate.turning_ruler"), (Berth(reach / 2 + 4.5j),), 2.3)
    return Part(RULER, outline, (tip,), (caption,), "meeting_pin", tip.name, (0,), tint="brass")
