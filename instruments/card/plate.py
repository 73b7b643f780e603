"""The sky beside the setting Sun: a net of the ecliptic, under a clear net of altitudes."""

import math
from collections.abc import Iterator

import numpy as np

from tabaq.geometry.plane import Floats, points, polar
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Point, Polyline, Segment, contour, polyline
from tabaq.instruments.bench.making import ornament
from tabaq.instruments.bench.making.zodiac import around
from tabaq.instruments.bench.parts import Berth, Caption, Graduation, Mark, Numerals, Ornament, Part
from tabaq.instruments.bench.telling.wording import Words
from tabaq.instruments.card.curves import refraction
from tabaq.words.phrases import Phrase

GLOBE = math.degrees(10)  # 10 mm to the degree on A4
REACH_DEG, _BELT_DEG, _MESH_DEG = 9.5, 5.25, 0.25
REFRACTED_DEG = (-1.0, 11.0)
# The film is a disc that holds the net wherever the year's turning of the ecliptic puts it.
_FILM, _FILM_NET, _OFF_CENTRE, _SWING_DEG = 95.0, 89.0, 49.0, 25

Items = Iterator[Mark | Caption | Ornament]


def _say(key: str) -> Phrase:
    return Phrase(f"card.{key}")


def _drawn(degrees: Floats | float) -> Floats:
    return np.asarray(GLOBE * np.sin(np.radians(degrees)))


def _axis(name: str, way: complex, low: float, high: float, pen: str, row: Numerals) -> Mark:
    degrees = np.linspace(low, high, 401)
    first, last = float(_drawn(low)), float(_drawn(high))
    scale = Scale(
        Segment(first * way, last * way), degrees, (_drawn(degrees) - first) / (last - first)
    )
    ticks = ((1, 1.6), (1 / 2, 1.2), (1 / 4, 0.9), (1 / 12, 0.6))
    graduation = Graduation(ticks, (row,), "decimal", symbol="°")
    return Mark(name, scale, pen, graduation=graduation, label=_say(name))


def _line(scale: str, value: float, shape: Segment | Polyline, pens: tuple[str, str]) -> Mark:
    pen, weight = (pens[1], "hair") if value % 1 else (pens[0], "fine")
    return Mark(f"{scale}_{value:g}", shape, pen, weight, yields=True, stands_for=(scale, value))


def _multiples(low: float, high: float, step: float) -> list[float]:
    return [n * step for n in range(math.ceil(low / step), math.floor(high / step) + 1)]


def plate_parts(latitude: float, town: Words) -> tuple[Part, Part]:
    """The plate, with the ecliptic running up it, and the film, with the zenith up."""
    centre = complex(polar(_OFF_CENTRE, 90 + latitude))
    arrow = centre.imag + math.sqrt(_FILM**2 - centre.real**2) - 0.3
    aside = (arrow + 12) * math.sin(math.radians(abs(latitude) + _SWING_DEG + 1))
    middle = math.copysign(max(aside - 95, 0), latitude)
    left, right, bottom, top = middle - 95, middle + 95, -48j, 176j
    corners = (left + bottom, right + bottom, right + top, left + top)
    items: list[Mark | Caption | Ornament] = [*_ecliptic_net(), *_tilt_scale(latitude, arrow)]
    inner = [
        z + complex(math.copysign(2, middle - z.real), math.copysign(2, -z.imag)) for z in corners
    ]
    for start, end in zip(inner, [*inner[1:], inner[0]], strict=True):
        items += ornament.border(Segment(start, end), 1.1, 0)
    items += ornament.cartouche([_say("name"), town], middle + 164j, 78, 15)
    for side in (-1, 1):
        ends = (middle + side * each + 164j for each in (43, 76))
        items += (
            *ornament.arabesque(Segment(*ends), -3.5, 3.5),
            *ornament.rosette(middle + side * 84 + 164j, 5.5),
        )
    plate = Part("sky_plate", contour(*corners), holes=(0,), label=_say("plate")).adding(items)
    film = Part(
        "sky_film",
        Arc(centre, _FILM),
        (),
        (),
        "sky_pin",
        "sky_arrow",
        (0,),
        tint="film",
        gives_way="lift",
        label=_say("film"),
    )
    return plate, film.adding(_altitude_net(centre, arrow))


def _ecliptic_net() -> Items:
    pens, edge, end = ("moon", "net"), float(_drawn(_BELT_DEG)), float(_drawn(REACH_DEG))
    yield Mark("sky_pin", Point(0))
    yield from ornament.wash(
        polyline(-edge, edge, edge + end * 1j, -edge + end * 1j, closed=True), "pale_lapis"
    )
    yield from ornament.sunburst(0, 2.9, 7, 12, pale=True)
    yield _axis("sky_gap", 1j, 0, REACH_DEG, "ink", Numerals((1,), edge + 3, 2.2, turn_deg=-90))
    below = Numerals((1,), -3.4, 2.2, lambda value: value or None)
    yield _axis("sky_latitude", 1, -_BELT_DEG, _BELT_DEG, "ink", below)
    across = np.linspace(-_BELT_DEG, _BELT_DEG, 15)
    for gap in _multiples(0, REACH_DEG, _MESH_DEG):
        run = _drawn(across) + 1j * _drawn(gap) * np.cos(np.radians(across))
        yield _line("sky_gap", gap, Polyline(points(run)), pens)
    for latitude in _multiples(-_BELT_DEG, _BELT_DEG, _MESH_DEG):
        foot = complex(_drawn(latitude))
        top = foot + 1j * end * math.cos(math.radians(latitude))
        yield _line("sky_latitude", latitude, Segment(foot, top), pens)
    yield Caption(_say("gap_axis"), (Berth(100j),), 2.2)
    yield Caption(_say("latitude_axis"), (Berth(-10j),), 2.2)


def _tilt_scale(latitude: float, radius: float) -> Items:
    low, high = round(latitude) - _SWING_DEG, round(latitude) + _SWING_DEG
    scale = Scale.even(Arc(0, radius, 90 - low, low - high), low, high)
    ticks = ((5, 3.0), (1, 2.2), (1 / 2, 1.4))
    graduation = Graduation(ticks, (Numerals((5,), 5, 2.2),), "decimal", symbol="°")
    yield Mark("sky_tilt_edge", scale.path, weight="fine", worked=False)
    yield Mark("sky_tilt", scale, graduation=graduation, label=_say("sky_tilt"))
    yield from ornament.limb(scale, 7.4, 8.6)


def _altitude_net(centre: complex, arrow: float) -> Items:
    pens, disc = ("back", "blush"), Arc(centre, _FILM_NET)

    def reach(along: float, off: float) -> tuple[float, float]:
        half = math.sqrt(_FILM_NET**2 - off**2)
        low, high = (math.degrees(math.asin((along + each) / GLOBE)) for each in (-half, half))
        return low, high

    def odd(value: float) -> float | None:
        return value if value % 2 else None  # the meridians run through the even degrees

    beside = Numerals((1,), 3.0, 1.9, turn_deg=-90, beyond=disc)
    yield _axis("sky_height", 1j, *reach(centre.imag, centre.real), "back", beside)
    low, high = reach(centre.real, centre.imag)
    yield _axis("sky_azimuth", 1, low + 0.8, high - 0.8, "back", Numerals((1,), -3.75, 1.6, odd))
    low, high = reach(centre.imag, 0)
    for height in _multiples(low + 0.02, high - 0.02, _MESH_DEG):
        y = float(_drawn(height))
        half = math.sqrt(_FILM_NET**2 - (y - centre.imag) ** 2)
        yield _line(
            "sky_height",
            height,
            Segment(*(complex(centre.real + x, y) for x in (-half, half))),
            pens,
        )
    heights = np.linspace(low, high, 181)
    left, right = reach(centre.real, 0)
    for azimuth in _multiples(left + 0.2, right - 0.2, 2):
        run = points(_drawn(azimuth) * np.cos(np.radians(heights)) + 1j * _drawn(heights))
        yield _line("sky_azimuth", azimuth, Polyline(run[np.abs(run - centre) <= _FILM_NET]), pens)
    tip = 1j * arrow
    yield Mark("sky_arrow", Point(tip), "back", stem=(tip - 2j,), label=_say("arrow"))
    blade = polyline(tip - 1.5j, tip - 5j + 0.9, tip - 5j - 0.9, closed=True)
    yield Mark("sky_blade", blade, "back", filled=True, worked=False)
    for key, angle in (("height_axis", 0), ("azimuth_axis", -60)):
        yield Caption(_say(key), (around(centre, _FILM_NET + 3, angle),), 1.9, "back")


def refraction_strip() -> Part:
    """Two scales back to back: the altitude without air, over what is added to it."""
    (low, high), length = REFRACTED_DEG, 170.0
    fractions, line = np.linspace(0, 1, 601), Segment(0, length)
    altitudes = low + (high - low) * fractions
    given = Graduation(
        ((1, 2.2), (0.5, 1.6), (0.1, 1.1)), (Numerals((1,), 3.8, 1.9),), "decimal", symbol="°"
    )
    added = Scale(Segment(length, 0), refraction(altitudes)[::-1], fractions)
    read = Graduation(
        ((5, 2.2), (1, 1.4)), (Numerals((5,), 3.8, 1.9, turn_deg=180),), "decimal", symbol="′"
    )
    items: tuple[Mark | Caption, ...] = (
        Mark("air_line", line, weight="fine", worked=False),
        Mark("air_given", Scale.even(line, low, high), graduation=given, label=_say("air_given")),
        Mark("air_added", added, "moon", graduation=read, label=_say("air_added")),
        *(
            Caption(Phrase("card.figure", value=f"{value:.1f}"), (Berth(x - 3.8j),), 1.7, "moon")
            for x, value in ((-3.2, added.values[-1]), (length, added.values[0]))
        ),
        Caption(_say("strip_says"), (Berth(length / 2 + 8.5j),), 2.0),
    )
    outline = contour(-8 - 8j, length + 8 - 8j, length + 8 + 13j, -8 + 13j)
    return Part("air_strip", outline, label=_say("strip")).adding(items)
