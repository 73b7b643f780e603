"""The sighting ruler and frame. Each is held three times its own size from the eye."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from tabaq.geometry.plane import Floats
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Contour, Segment, contour
from tabaq.instruments.bench.actions import Action
from tabaq.instruments.bench.making import ornament
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import (
    Berth,
    Caption,
    Graduation,
    Instrument,
    Mark,
    Numerals,
    Part,
)
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.wording import keyed
from tabaq.words.phrases import Phrase

SPAN, EYE_IN_SIZES = 100.0, 3
EYE = SPAN * EYE_IN_SIZES
MISTAR_DEG, GAWANG_UP_DEG, GAWANG_ASIDE_DEG = 16.5, 12.5, 4.0
BAR = "bar"
_USUAL_MM = 200  # an arm's length of 60 cm
_LEAST_MM = 100
_TICKS = ((1, 2.6), (1 / 2, 1.9), (1 / 6, 1.2), (1 / 12, 0.7))


def _drawn(degrees: Floats | float) -> Floats:
    return np.asarray(EYE * np.tan(np.radians(degrees)))


def _sight_scale(
    name: str, zero: complex, run: complex, low: float, high: float, side: int
) -> Mark:
    """Degrees as the eye sees them, when the zero is square to the line of sight."""
    degrees = np.linspace(low, high, 2001)
    places = _drawn(degrees)
    path = Segment(zero + run * places[0], zero + run * places[-1])
    scale = Scale(path, degrees, (places - places[0]) / (places[-1] - places[0]))
    numerals = Numerals((5, 1), side * 4.3, 1.7, turn_deg=-math.degrees(np.angle(run)))
    ticks = tuple((step, side * reach) for step, reach in _TICKS)
    return Mark(
        name, scale, graduation=Graduation(ticks, (numerals,), "signed" if low else "degrees")
    )


def _distance(at: complex, height: float) -> Caption:
    return Caption(Phrase("plate.eye_distance"), (Berth(at),), height, sizes=EYE_IN_SIZES / 10)


def build_mistar() -> Instrument:
    """The mistar radial: degrees on one edge, hundredths of the eye's distance on the other."""
    width, end = 22.0, float(_drawn(MISTAR_DEG))
    ticks = ((5, 2.6), (1, 1.7), (1 / 2, 1.1), (1 / 10, 0.6))
    shares = Graduation(ticks, (Numerals((5,), 4.3, 1.6),), "decimal")
    lengths = Scale.even(Segment(-1j * width, end - 1j * width), 0, 100 * end / EYE)
    marks = (
        _sight_scale("mistar_degrees", 0, 1, 0, MISTAR_DEG, -1),
        Mark("mistar_lengths", lengths, "moon", graduation=shares),
    )
    captions = (
        Caption(Phrase("plate.mistar"), (Berth(58 - 9.2j),), 1.45, explains="mistar_lengths"),
        _distance(58 - 12.8j, 1.45),
    )
    outline = contour(-7, -7 - 1j * width, SPAN - 7 - 1j * width, SPAN - 7)
    ruler = Part("mistar", outline, marks, captions, windows=(Arc(-3.5 - 11j, 0.8),))
    ruler = ruler.adding(
        [
            *ornament.border(Segment(0, end), -6.2, -6.8),
            *ornament.border(lengths, 6.2, 6.8),
            *ornament.cartouche(Phrase("choice.mistar"), 13.5 - 11j, 27, 6),
        ]
    )
    assembly = ((Phrase("assembly.mistar"), ("mistar",)),)
    return Instrument(
        "mistar",
        (ruler,),
        SPAN,
        Phrase("title.mistar"),
        assembly,
        usual_mm=_USUAL_MM,
        least_mm=_LEAST_MM,
        meanings=keyed("field_guide", "mistar_degrees", "mistar_lengths"),
    )


def build_gawang() -> Instrument:
    """The gawang lokasi at table size: a frame with a sliding bar, and a card with a peephole."""
    half, top, foot = float(_drawn(GAWANG_ASIDE_DEG)), float(_drawn(GAWANG_UP_DEG)), -17.0
    side, up = half + 9, GAWANG_UP_DEG
    marks = (
        _sight_scale("gawang_left", -half, 1j, 0, up, 1),
        _sight_scale("gawang_right", half, 1j, 0, up, -1),
        _sight_scale("gawang_sill", 0, 1, -GAWANG_ASIDE_DEG, GAWANG_ASIDE_DEG, -1),
        *_folds("frame", side, foot),
    )
    captions = (
        Caption(Phrase("plate.sill"), (Berth(-9j),), 1.6),
        _distance(-13.5j, 1.6),
    )
    window = contour(-half, half, half + 1j * top, -half + 1j * top)
    frame = Part("frame", _standing(side, foot, SPAN + foot), marks, captions, windows=(window,))
    crown = top + 4
    frame = frame.adding(
        [
            *ornament.cartouche(Phrase("plate.gawang"), 1j * (crown + 3.2), 2 * half, 7),
            *ornament.arabesque(Segment(-side + 2, side - 2).placed(1, 1j * crown), 8, 11.2),
            *(
                x
                for at in (-1, 1)
                for x in ornament.rosette(at * (half + 4) + 1j * (crown + 3.2), 3)
            ),
            *(
                x
                for at in (-1, 1)
                for x in ornament.border(
                    Segment(at * side, at * side + 1j * top), at * 1.6, at * 0.9
                )
            ),
        ]
    )
    folds = tuple(
        Mark(f"bar_fold_{n}", Segment(x, x + 5j), "fold")
        for n, x in enumerate((-side - 0.3, side + 0.3))
    )
    name = Caption(Phrase("plate.bar"), (Berth(2.5j),), 1.6)
    outline = contour(-side - 7, side + 7, side + 7 + 5j, -side - 7 + 5j)
    seat = 1, 0.5j * top
    bar = Part(BAR, outline, folds, (name,), tint="brass", loose=True, slides="up", seat=seat)
    name = Caption(Phrase("plate.peep"), (Berth(-9j),), 1.6)
    outline, hole = _standing(14, foot, 4), Arc(0, 0.8)
    peep = Part(
        "peep", outline, tuple(_folds("peep", 14, foot)), (name,), windows=(hole,), loose=True
    )
    assembly = (
        (Phrase("assembly.frame"), ("frame", BAR)),
        (Phrase("assembly.peep"), ("peep",)),
    )
    title = Phrase("title.gawang")
    return Instrument(
        "gawang",
        (frame, bar, peep),
        SPAN,
        title,
        assembly,
        usual_mm=_USUAL_MM,
        least_mm=_LEAST_MM,
        meanings=keyed("field_guide", "gawang_left", "gawang_right", "gawang_sill", "bar", "peep"),
    )


def _standing(side: float, foot: float, top: float) -> Contour:
    """A card with a wing on each side, to fold back as a foot."""
    right = (side + 13 + 1j * foot, complex(side, -2), side + 1j * top)
    return contour(*right, *(-z.conjugate() for z in reversed(right)))


def _folds(name: str, side: float, foot: float) -> Iterator[Mark]:
    for index, x in enumerate((-side, side)):
        yield Mark(f"{name}_fold_{index}", Segment(complex(x, foot), complex(x, -2)), "fold")


def set_mistar(bench: Bench, angle_deg: Floats, letter: str, why: Phrase) -> Floats:
    """Mark an angle on the ruler, and read how long it is in hundredths of the eye's distance."""
    spot = bench.mark_value("mistar_degrees", angle_deg, letter, why, action="mark_scale")
    return bench.read_abreast(spot, "mistar_lengths", Phrase("term.in_hundredths"))


def set_gawang(bench: Bench, altitude_deg: Floats) -> Floats:
    """Set the bar by one post, and read it on the other to see that it is level."""
    why = Phrase("term.over_sea")
    spot = bench.mark_value("gawang_left", altitude_deg, "☾", why, Action("set_bar", slides=BAR))
    edge = replace(spot, name=Phrase("term.bar_edge"))
    level = bench.read_abreast(edge, "gawang_right", Phrase("term.bar_height"))
    bench.guide(spot.at, bench.on_scale("gawang_right", level))
    bench.note("look_under_bar", altitude=Reading(level))
    return level
