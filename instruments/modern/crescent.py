"""The crescent plate: the sky round the Sun, magnified, under a clear grid of altitudes."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from tabaq.geometry.nets import Orthographic
from tabaq.geometry.plane import Floats
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Point, Polyline, Segment, polyline
from tabaq.instruments.bench.making.ornament import cartouche
from tabaq.instruments.bench.making.zodiac import around, degree_ticks
from tabaq.instruments.bench.nets import Net
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Berth, Caption, Graduation, Mark, Numerals, Part
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.modern.faces import banded
from tabaq.sky.angles import wrap360
from tabaq.sky.zijes.series import SUNSET_DEG
from tabaq.words.phrases import Phrase

RADIUS, OUTER = 62.0, 68.0
REACH_DEG = 16.0  # holds the Moon of every first evening
_NET = Arc(0, 57.5)  # the rest is a margin for numerals and words, which must hide no line
GLOBE = _NET.radius / math.sin(math.radians(REACH_DEG))
_BELT_DEG = 6.0  # the Moon strays no farther from the ecliptic
LINE_PARALLAX = 57.5  # in minutes: the Moon for which the MABIMS line is drawn
# MABIMS's 3° as a geocentric altitude: less the refraction there, plus the lessened parallax.
_LEAST_ALTITUDE_DEG = 3 + (LINE_PARALLAX - 0.07 - 14.33) / 60
_LEAST_ELONGATION_DEG = 6.4
_LETTERS = 1.15
_TICKS = ((1, 1.0), (1 / 2, 0.75), (1 / 6, 0.5), (1 / 12, 0.3))


def _drawn(degrees: Floats | float) -> Floats:
    return np.asarray(GLOBE * np.sin(np.radians(degrees)))


def _axis(
    name: str, heading: complex, reach_deg: float, side: int, pen: str, numerals: Numerals
) -> Mark:
    degrees = np.linspace(-reach_deg, reach_deg, 1201)
    end = float(_drawn(reach_deg))
    scale = Scale(Segment(-end * heading, end * heading), degrees, (_drawn(degrees) / end + 1) / 2)
    graduation = Graduation(tuple((s, side * r) for s, r in _TICKS), (numerals,), "signed")
    return Mark(name, scale, pen, graduation=graduation)


def _up_to(most: float) -> Callable[[float], float | None]:
    return lambda value: value if abs(value) <= most else None


def _odd(value: float) -> float | None:
    """The overlay's meridians run through the even degrees."""
    return value if value % 2 == 1 else None


def _chord(height: float) -> Segment:
    half = math.sqrt(_NET.radius**2 - height**2)
    return Segment(1j * height - half, 1j * height + half)


def _grid(
    name: str, across: Mark, up: Mark, steps: tuple[float, float], pens: tuple[str, str]
) -> Iterator[Mark]:
    """Meridians and parallels, so many degrees apart. Whole degrees take the first pen."""
    assert isinstance(across.shape, Scale) and isinstance(up.shape, Scale)
    net, top = Orthographic(across.shape, up.shape, GLOBE), float(up.shape.values[-1])

    def values(step: float, reach: float) -> Floats:
        count = math.floor(min(reach, REACH_DEG - 0.1) / step)
        return np.asarray(np.arange(-count, count + 1) * step, float)

    def line(kind: str, scale: Mark, value: float, shape: Segment | Polyline) -> Mark:
        pen, weight = (pens[1], "hair") if value % 1 else (pens[0], "fine")
        title = f"{name}_{kind}_{value:g}"
        return Mark(title, shape, pen, weight, yields=True, stands_for=(scale.name, value))

    for latitude in values(steps[1], top).tolist():
        yield line("parallel", up, latitude, _chord(float(_drawn(latitude))))
    longitudes = values(steps[0], REACH_DEG)
    cosines = math.cos(math.radians(REACH_DEG)) / np.cos(np.radians(longitudes))
    edges = np.minimum(top, np.degrees(np.arccos(cosines)))
    meridians = net.point(longitudes[:, None], np.outer(edges, np.linspace(-1, 1, 33)))
    for longitude, vertices in zip(longitudes.tolist(), meridians, strict=True):
        yield line("meridian", across, longitude, Polyline(vertices))


def crescent_parts() -> Iterator[Part]:
    """The plate, with east to the left as in the sky, and its overlay."""
    below = Numerals((2,), float(_drawn(_BELT_DEG)) + 1.7, _LETTERS, _up_to(14), 180)
    across = _axis("crescent_across", -1, REACH_DEG, 1, "ink", below)
    beside = Numerals((1,), -2.1, _LETTERS, turn_deg=-90, beyond=_NET)
    up = _axis("crescent_up", 1j, _BELT_DEG, -1, "ink", beside)
    rim = Graduation(degree_ticks(2.0), (Numerals((30, 10), 3.5, 1.3),))
    edge = Scale.even(Arc(0, RADIUS, 180, -360), 0, 360)
    marks = (
        Mark("crescent_pin", Point(0)),
        Mark("crescent_edge", Arc(0, RADIUS), weight="hair", worked=False),
        Mark("crescent_rim", edge, graduation=rim),
        Mark("sun_disc", Arc(0, float(_drawn(16 / 60))), "sun", "bold", worked=False),
        across,
        up,
        *_grid("crescent", across, up, (0.5, 0.5), ("moon", "net")),
    )
    captions = (
        Caption(Phrase("plate.crescent_north"), (Berth(26.5j),), 1.6),
        Caption(Phrase("plate.crescent_east"), (Berth(-30 - 27.5j),), 1.6),
        Caption(Phrase("plate.crescent_rim"), (Berth(-46j),), 1.6),
    )
    title = cartouche(Phrase("plate.crescent"), 44j, 52, 8.5)
    yield Part("crescent", Arc(0, OUTER), marks, captions, holes=(0,)).adding(
        (*title, *banded(edge))
    )
    yield _overlay()


def _overlay() -> Part:
    between = Numerals((1,), -float(_drawn(0.75)), _LETTERS, _odd)
    across = _axis("overlay_across", 1, REACH_DEG, -1, "back", between)
    beside = Numerals((1,), -2.3, _LETTERS, _up_to(13), -90, beyond=_NET)
    up = _axis("overlay_up", 1j, REACH_DEG, 1, "back", beside)
    horizon, high = (float(_drawn(h - SUNSET_DEG)) for h in (0, _LEAST_ALTITUDE_DEG))
    least = float(_drawn(_LEAST_ELONGATION_DEG))
    marks = (
        Mark("overlay_arrow", Point(1j * RADIUS), "back", stem=(0.5 + 60.6j,)),
        Mark(
            "overlay_blade",
            polyline(62j, 0.3 + 59.5j, 1.5 + 59.5j, closed=True),
            "back",
            filled=True,
        ),
        Mark("true_horizon", _chord(horizon), "sun", yields=True),
        Mark("least_altitude", _chord(high), "asr", "bold"),
        Mark("least_elongation", Arc(0, least), "asr", "bold"),
        across,
        up,
        *_grid("overlay", across, up, (2, 0.5), ("back", "blush")),
    )
    margin = (
        ("zenith", 82, "back"),
        ("true_horizon", 179, "sun"),
        ("least_altitude", 160, "asr"),
        ("least_elongation", 128, "asr"),
    )
    captions = tuple(
        Caption(Phrase(f"plate.{key}"), (around(0, 59.7, angle),), 1.3, pen)
        for key, angle, pen in margin
    )
    captions += (Caption(Phrase("plate.to_north"), (Berth(-59.6j),), 1.3, "back"),)
    pins = ("crescent_pin", "overlay_arrow")
    return Part(
        "overlay", Arc(0, RADIUS), marks, captions, *pins, (0,), tint="film", gives_way="lift"
    )


def beside_the_sun(
    bench: Bench, gap_deg: Floats, latitude_deg: Floats, angle_deg: Floats
) -> tuple[Floats, Floats, Floats]:
    """The Moon's height over the Sun, its azimuth to the right of it, and its elongation.

    `angle_deg` is that between the ecliptic and the vertical, at the Sun.
    """
    bench.rub_out()
    plate = Net(bench, "crescent_across", "crescent_up", GLOBE)
    moon = plate.mark(gap_deg, latitude_deg, "☾", Phrase("term.moon_from_sun"))
    bench.turn("overlay", wrap360(angle_deg), "crescent_rim", Phrase("term.ecliptic_angle"))
    aside, height = Net(bench, "overlay_across", "overlay_up", GLOBE).read(
        "☾", Phrase("term.over_sun")
    )
    bench.turn_onto("overlay", moon, "turn_scale_onto")
    return height, aside, bench.read_abreast(moon, "overlay_up", Phrase("term.elongation"))


def past_the_limits(
    bench: Bench, height: Floats, elongation: Floats, parallax: Floats, dip: Floats
) -> tuple[Floats, Floats]:
    """How far the Moon stands over the MABIMS line and outside its circle, in degrees.

    The line is drawn for sea level and a middling `parallax`, which is in minutes.
    """
    upright = bench.edge("overlay")
    line, circle = (
        bench.read_at("read_limit", bench.crossing(upright, mark), "overlay_up", bench.label(mark))
        for mark in ("least_altitude", "least_elongation")
    )
    usual = bench.constant("line_parallax")
    over, outside = height - line - dip - (parallax - usual) / 60, elongation - circle
    margins = {"over": Reading(over, "signed"), "outside": Reading(outside, "signed")}
    bench.note("past_the_limits", parallax=f"{usual:g}′", **margins)
    return over, outside
