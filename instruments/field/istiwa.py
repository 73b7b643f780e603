"""The base of a tongkat istiwa: a level disc round an upright rod of twelve digits."""

import numpy as np

from tabaq.geometry.plane import Floats, polar, unit
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Hatch, Point, Segment, contour, polyline
from tabaq.instruments.bench.making import ornament
from tabaq.instruments.bench.making.zodiac import around, degree_ticks
from tabaq.instruments.bench.operations import Bench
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
from tabaq.instruments.bench.telling.wording import keyed
from tabaq.words.phrases import Phrase

ROD, RADIUS, OUTER = 12.0, 42.0, 49.0
LOWEST_DEG = 16.0  # a lower Sun's shadow runs off the base
_FINE_BELOW_DEG = 48.0  # a lower Sun has room for a tick at each degree, and needs it
RULER, RIM = "shadow_ruler", "compass"


def build_istiwa() -> Instrument:
    """The base, a ruler that turns about the rod, and a square to set the rod by."""
    rim = Graduation(degree_ticks(1.5), (Numerals((30, 10), 2.6, 0.95),))
    compass = Scale.even(Arc(0, RADIUS, 90, -360), 0, 360)
    axes = unit([0, 90, 180, 270])
    marks = [
        Mark("rod_foot", Point(0)),
        Mark(RIM, compass, graduation=rim),
        Mark("north_arrow", polyline(-1 + 37.5j, 40.5j, 1 + 37.5j), weight="bold"),
        Mark("compass_edge", Arc(0, RADIUS), weight="fine"),
        Mark("cardinal_lines", Hatch(axes * 0.6, axes * RADIUS), weight="fine"),
    ]
    captions = [
        Caption(Phrase(f"plate.point_{n}"), (around(0, 47.1, 90 - 90 * n),), 1.3, bold=True)
        for n in range(4)
    ]
    for digits in range(3, 42, 3):
        whole = digits % 12 == 0
        circle = Arc(0, digits)
        marks.append(
            Mark(
                f"circle_{digits}",
                circle,
                *(("moon", "line") if whole else ("net", "hair")),
                yields=True,
            )
        )
        if digits % 6 == 0:
            berths = (Berth(polar(digits + 1.1, 45), -45),)
            captions.append(Caption(Phrase("plate.digits", n=digits), berths, 0.95, "moon"))
    base = Part("gnomon_base", Arc(0, OUTER), tuple(marks), tuple(captions), holes=(0,))
    base = base.adding(_ornaments(compass))
    assembly = (
        (Phrase("assembly.rod"), ("gnomon_base", RULER, "rod_square")),
        (Phrase("assembly.level"), ("gnomon_base",)),
    )
    return Instrument(
        "istiwa",
        (base, _ruler(), _square()),
        2 * OUTER,
        Phrase("title.istiwa"),
        assembly,
        least_mm=140,
        meanings=keyed(
            "field_guide", "compass", "circle_12", "shadow_lengths", "sun_heights", "rod_square"
        ),
    )


def _ornaments(compass: Scale) -> list[Ornament]:
    between = (Arc(0, RADIUS, 81 - 90 * n, -72) for n in range(4))  # the cardinal points' names
    return [
        *ornament.wash(Arc(0, 2 * ROD), "pale_lapis"),
        *ornament.sunburst(0, ROD / 2, ROD, pale=True),
        *ornament.limb(compass, -0.15, -0.9, 5),
        *ornament.rule(compass, 3.8),
        *(leaf for arc in between for leaf in ornament.arabesque(arc, 4.2, 6.2)),
    ]


def _ruler() -> Part:
    marks = (
        Mark("shadow_tip", Point(RADIUS + 1.6), stem=(RADIUS + 0.8 + 0.3j,)),
        _digits("shadow_lengths", 0, 1),
        _digits("shadow_digits", 7j, -1),
        _heights("sun_heights", LOWEST_DEG, _FINE_BELOW_DEG, (10, 5, 1, 1 / 2)),
        _heights("high_sun_heights", _FINE_BELOW_DEG, 90, (10, 2, 1)),
    )
    words, digits = Phrase("plate.shadow_ruler"), ("shadow_lengths", "shadow_digits")
    caption = Caption(words, (Berth(20 + 11.9j),), 0.9, explains=digits)
    outline = contour(-3, Arc(0, 2.6, 180, 180), RADIUS + 1.6, RADIUS + 1.6 + 14j, -3 + 14j)
    return Part(RULER, outline, marks, (caption,), "rod_foot", "shadow_tip", (0,), tint="glass")


def _digits(name: str, zero: complex, side: int) -> Mark:
    reaches = ((6, 1.3), (1, 0.9), (1 / 2, 0.55), (1 / 4, 0.35))
    numerals = Numerals((6,), side * 2.3, 0.9, lambda v: v or None)
    graduation = Graduation([(step, side * r) for step, r in reaches], (numerals,), "decimal")
    return Mark(name, Scale.even(Segment(zero, zero + RADIUS), 0, RADIUS), graduation=graduation)


def _heights(name: str, low: float, high: float, steps: tuple[float, ...]) -> Mark:
    """The Sun's altitudes, back to back with the digits of their shadows."""
    altitudes = np.linspace(low, high, 4001)
    lengths = ROD / np.tan(np.radians(altitudes))
    path = Segment(lengths[0] + 7j, lengths[-1] + 7j)
    scale = Scale(path, altitudes, (lengths[0] - lengths) / (lengths[0] - lengths[-1]))
    ticks = tuple(zip(steps, (-1.3, -0.9, -0.65, -0.4), strict=False))
    numerals = Numerals((10,), -2.3, 0.8, turn_deg=180)
    return Mark(name, scale, "sun", graduation=Graduation(ticks, (numerals,)))


def _square() -> Part:
    tall = ROD / (2 * OUTER) / 10  # centimetres for each millimetre of the print's size
    caption = Caption(Phrase("plate.rod_square"), (Berth(18 + 2.8j),), 1.0, sizes=tall)
    outline = contour(0, 36, 36 + 1j * ROD, 1j * ROD)
    square = Part("rod_square", outline, (), (caption,), tint="brass", loose=True)
    return square.adding(ornament.cartouche(Phrase("plate.istiwa"), 18 + 8j, 28, 5))


def cast_shadow(bench: Bench, sun_azimuth_deg: Floats, altitude_deg: Floats, why: Phrase) -> Floats:
    """Lay the ruler where the shadow falls, and read its length in digits."""
    bench.rub_out()
    bench.turn(RULER, (sun_azimuth_deg + 180) % 360, RIM, why)
    low, digits = np.asarray(altitude_deg < _FINE_BELOW_DEG), np.asarray(0.0)
    for scale, cases in (("sun_heights", low), ("high_sun_heights", ~low)):
        if cases.any():
            with bench.only(cases):
                spot = bench.mark_value(
                    scale, altitude_deg, "☉", Phrase("term.altitude"), "mark_scale"
                )
                read = bench.read_abreast(spot, "shadow_digits", Phrase("term.shadow_digits"))
            digits = np.where(cases, read, digits)
    return digits
