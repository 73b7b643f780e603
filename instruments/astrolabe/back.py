"""The back: altitudes, the calendar and zodiac, a sine quadrant and the shadow square."""

from collections.abc import Iterator

import numpy as np

from tabaq.geometry import Arc, Contour, Hatch, Point, Scale, Segment, contour, polyline, unit
from tabaq.instruments import (
    Berth,
    Caption,
    Graduation,
    Mark,
    Numerals,
    Ornament,
    Part,
    arabesque,
    around,
    band,
    border,
    cartouche,
    degree_ticks,
    rosette,
    rule,
    wash,
)
from tabaq.instruments.astrolabe.plan import OUTER, Plan, say
from tabaq.words import Phrase

Items = Iterator[Mark | Caption | Ornament]
_ALTITUDE, _YEAR, _FIELD, _SINES, _SQUARE = 88.0, 77.0, 67.0, 63.0, 43.0
_VANE = 50.0  # from the pin to the fold of a sight
SIGHTS = tuple(side * (_VANE + 7) - 14.5j for side in (1, -1))


def back_part(plan: Plan, outline: Contour, hanger: Arc) -> Part:
    items = (
        Mark("back_pin", Point(0)),
        *_altitudes(),
        *_year(plan),
        *_sines(),
        *_shadow_square(),
        *cartouche([say("name"), say("made_for", year=plan.year)], -31 + 21j, 50, 14),
        *rosette(-22 + 43j, 8),
        *(each for side in (1, -1) for each in rosette(side * 54.5 - 13j, 5.5)),
        *rosette(-55.5j, 6),
        Caption(say("back_short"), (Berth(-46.5j),), 1.9, optional=True),
        *arabesque(Arc(0, _ALTITUDE, 184, 172), -0.8, -5.6),
        *border(Arc(0, _FIELD), 0, 0.9),
    )
    part = Part("back", outline, holes=(0,), windows=(hanger,), tint="brass", label=say("back"))
    return part.adding(items)


def _altitudes() -> Items:
    yield Mark("back_edge", Arc(0, _ALTITUDE), weight="fine", worked=False)
    yield from rule(Arc(0, OUTER), 0.9, "line")
    for name, start, side in (("back_altitude", 0, -1), ("back_altitude_left", 180, 1)):
        # The two quadrants share their tick at the top.
        scale = Scale.even(Arc(0, _ALTITUDE, start, -90 * side), 0, 90)
        row = Numerals(
            (10, 5), side * 3.9, 1.9, _short_of_90 if side > 0 else float, 90 - 90 * side
        )
        graduation = Graduation(degree_ticks(side * 2.3), (row,))
        yield Mark(name, scale, graduation=graduation, label=say("back_altitude"))


def _short_of_90(degrees: float) -> float | None:
    return degrees if degrees < 90 else None


def _year(plan: Plan) -> Items:
    circle = Arc(0, _YEAR)
    yield Mark("year_edge", circle, weight="fine", worked=False)
    numerals = Numerals((10,), -3.7, 1.7, lambda value: value % 30, turn_deg=180)
    graduation = Graduation(degree_ticks(-2.1), (numerals,), "zodiac")
    yield Mark(
        "back_zodiac", Scale.even(circle, 0, 360), graduation=graduation, label=say("back_zodiac")
    )
    yield from band(circle, -5.4, -10.4, ("lapis", "vermilion", "verdigris"), 12)
    yield from (*rule(circle, -5.4), *rule(circle, 5.2, "hair"))
    cusps = unit(np.arange(0, 360, 30))
    yield Mark(
        "cusps",
        Hatch(cusps * (_YEAR + 5.4), cusps * (_ALTITUDE - 0.6)),
        weight="fine",
        worked=False,
    )
    for sign in range(12):
        yield Caption(
            Phrase(f"sign.{sign}"), (around(0, _YEAR + 7.9, 30 * sign + 15),), 2.3, "gilt"
        )
    for month, longitudes in enumerate(plan.calendar, 1):
        turned = np.degrees(np.unwrap(np.radians(longitudes)))
        path = Arc(0, _YEAR, float(turned[0]), float(turned[-1] - turned[0]))
        scale = Scale(path, np.arange(1.0, len(turned) + 1), (turned - turned[0]) / path.sweep_deg)
        days = Graduation(
            ((10, 2.1), (5, 1.7), (1, 1.1)),
            (Numerals((10,), 3.6, 1.7, turn_deg=180),),
            "number",
            symbol="",
        )
        name = Phrase(f"gregorian.{month}")
        yield Mark(f"month_{month}", scale, "moon", graduation=days, label=name)
        start = path.start_deg - 0.5
        yield from band(
            Arc(0, _YEAR, start, path.sweep_deg + 1), 5.2, 10, ("pale_lapis", "ivory")[month % 2]
        )
        yield Mark(
            f"month_{month}_start",
            Segment(*(unit(start) * np.array([_FIELD, _YEAR - 4.9]))),
            weight="fine",
            worked=False,
        )
        yield Caption(name, (around(0, _YEAR - 7.6, start + path.sweep_deg / 2),), 2.2, "moon")


def _sines() -> Items:
    arc = Arc(0, _SINES, 0, 90)
    yield from wash(contour(0, arc), "ivory")
    yield Mark("sine_arc", arc, label=say("sine_arc"))
    yield Mark("sine_frame", polyline(_SINES, 0, 1j * _SINES), weight="fine", worked=False)
    row = Numerals((10,), 2.6, 1.7, lambda value: value or None, -90)
    graduation = Graduation(((10, 1.2), (5, 0.9), (1, 0.6)), (row,), "decimal", symbol="")
    yield Mark(
        "sines",
        Scale.even(Segment(0, 1j * _SINES), 0, 60),
        graduation=graduation,
        label=say("sines"),
    )
    for n in range(1, 60):
        y = _SINES * n / 60
        line = Segment(1j * y, complex(np.sqrt(_SINES**2 - y**2), y))
        weight = "hair" if n % 5 else "fine"
        yield Mark(f"sines_{n}", line, "grid", weight, yields=True, stands_for=("sines", n))


def _shadow_square() -> Items:
    left, right, down = -_SQUARE, _SQUARE, -1j * _SQUARE
    frame = polyline(left, right, right + down, left + down, closed=True)
    inner = polyline(
        left + 10, right - 10, right - 10 + down + 10j, left + 10 + down + 10j, closed=True
    )
    yield from (*wash(frame, "ivory"), *wash(inner, "pale_lapis"), Ornament(inner, "sepia", "fine"))
    yield Mark("square", frame, worked=False)
    yield from rosette(-17j, 9, 12)
    for side, suffix in ((-1, ""), (1, "_right")):
        corner = side * _SQUARE + down
        for name, start, way, at, slant in (
            ("upright_shadow", down, side, side * 19 + down + 7.6j, 0),
            ("level_shadow", side * _SQUARE, -side, side * (_SQUARE - 7.6) - 18j, side * 90),
        ):
            row = Numerals((2,), way * 3.7, 1.8, _inside_square, 90 - 90 * way)
            ticks = ((1, way * 2.0), (1 / 2, way * 1.3), (1 / 4, way * 0.8))
            scale = Scale.even(Segment(start, corner), 0, 12)
            graduation = Graduation(ticks, (row,), "decimal", symbol="")
            yield Mark(name + suffix, scale, graduation=graduation, label=say(name))
            yield Caption(say(f"{name}_short"), (Berth(at, slant),), 1.8, longest=28)


def _inside_square(digits: float) -> float | None:
    return digits if 0 < digits < 12 else None


def alidade_outline(folded: bool = True) -> Contour:
    """A bar on one side of its working edge. On card, a sight folds up at each end."""
    reach = _ALTITUDE + 0.3
    vane = (_VANE - 8j, _VANE - 8.7j, _VANE + 12 - 8.7j, _VANE + 12 - 20.3j, _VANE - 7 - 20.3j)
    seat = (_VANE + 12 - 8j, _VANE + 7 - 20.3j, _VANE - 7 - 20.3j)
    half = [reach - 9 - 8j, *(vane if folded else seat), _VANE - 13 - 8j]
    return contour(
        reach, *half, *(-z.conjugate() for z in half[::-1]), -reach, Arc(0, 3.8, 180, -180)
    )


def alidade_part() -> Part:
    reach = _ALTITUDE + 0.3
    marks = [
        Mark("alidade_tip", Point(reach), stem=(reach - 2 - 0.6j,), label=say("alidade_tip")),
        Mark("alidade_tail", Point(-reach), stem=(-reach + 2 - 0.6j,)),
        Mark(
            "alidade_arrow",
            polyline(76 - 3.4j, 72 - 2.2j, 72 - 4.6j, closed=True),
            filled=True,
            worked=False,
        ),
    ]
    items: list[Mark | Caption | Ornament] = [
        *marks,
        Caption(say("alidade_short"), (Berth(-4.2j),), 2.2),
    ]
    for side in (1, -1):
        items += arabesque(Segment(side * 11 - 4j, side * 68 - 4j), -2.6, 2.6)
    items.append(Ornament(alidade_outline(), "sepia", "line"))
    for side in (1, -1):
        fold = Segment(side * _VANE - 8.7j, side * _VANE - 20.3j)
        items.append(Mark(f"fold_{'ab'[side > 0]}", fold, "fold", label=say("sight")))
    return Part(
        "alidade",
        alidade_outline(),
        pinned_to="back_pin",
        pointer="alidade_tip",
        holes=(0,),
        tail="alidade_tail",
        windows=[Arc(at, 1.1) for at in SIGHTS],
        tint="glass",
        label=say("alidade"),
        gives_way="turn",
    ).adding(items)
