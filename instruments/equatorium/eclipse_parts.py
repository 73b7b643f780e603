"""The eclipse card, a reconstruction: a net of minutes of arc about the shadow or the Sun."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from tabaq.geometry.plane import points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Hatch, Point, Segment, contour
from tabaq.instruments.bench.making import ornament as art
from tabaq.instruments.bench.parts import Berth, Caption, Graduation, Mark, Numerals, Ornament, Part
from tabaq.instruments.equatorium.borders import Border
from tabaq.sky.zijes import eclipse_sizes as sizes
from tabaq.sky.zijes.zij import Zij
from tabaq.words.phrases import Phrase

CARD, CENTRE, PATH, UPRIGHT = "eclipse_card", "eclipse_centre", "eclipse_path", "eclipse_upright"
ALONG, ACROSS, QUADRANT = "eclipse_along", "eclipse_across", "eclipse_quadrant"
HOURS, DIGITS, DISTANCE = "eclipse_hours", "eclipse_digits", "eclipse_distance"
SIZES = ("eclipse_moon", "eclipse_shadow", "eclipse_parallax")
_LEFT, _RIGHT, _BOTTOM, _TOP = -40, 108, -10, 70  # the net's edges, in minutes of arc
NET = ("eclipse_net_2", "eclipse_net_10", f"{ALONG}_line", f"{ACROSS}_line")
NET_ALONG, NET_ACROSS = (_LEFT, _RIGHT), (_BOTTOM, _TOP)
_MINUTE = 0.6
_HOUR = 36 * _MINUTE  # twelve digits are as long, so one upright serves for both
_RULE, _PANEL, _PITCH, _TALL = -14.0, 71.0, 8.6, 41.0
ANGLES = Border(QUADRANT, _RIGHT * _MINUTE + 0.5, 33)

Items = Iterator[Mark | Caption]


def eclipse_parts(zij: Zij) -> tuple[Part, ...]:
    """The card, for the Moon of a zij."""
    outline = contour(-30.5 - 19j, 103.5 - 19j, 103.5 + 52j, -30.5 + 52j)
    return (Part(CARD, outline).adding([*_net(zij), *_rules(), *_sizes(zij), *_trim()]),)


def _trim() -> Iterator[Ornament | Caption]:
    left, right, low, high = (_MINUTE * edge for edge in (_LEFT, _RIGHT, _BOTTOM, _TOP))
    corners = ((left, low), (right, low), (right, high), (left, high))
    yield from art.wash(contour(*(complex(*corner) for corner in corners)), "ivory")
    title = [Phrase("plate.eclipse_title"), Phrase("plate.eclipse_source")]
    yield from art.cartouche(title, 85.5 + 46.8j, 31, 7)
    yield from art.arabesque(Segment(70, 100), -16.8, -14.2)
    yield from art.sunburst(-22 - 14j, 1.6, 3.4, 8)


def _ticks(side: int, *steps: float) -> tuple[tuple[float, float], ...]:
    return tuple((step, side * 1.2 * 0.7**rank) for rank, step in enumerate(steps))


def _label(key: str, at: complex, pen: str = "ink", turn_deg: float = 0) -> Caption:
    berths = tuple(Berth(at + shift, turn_deg) for shift in (0, 0.4j, -0.4j, 0.4, -0.4))
    return Caption(Phrase(f"plate.eclipse_{key}"), berths, 1.2, pen)


def _net(zij: Zij) -> Items:
    left, right, low, high = (_MINUTE * edge for edge in (_LEFT, _RIGHT, _BOTTOM, _TOP))
    columns, rows = np.arange(_LEFT, _RIGHT + 1, 2), np.arange(_BOTTOM, _TOP + 1, 2)
    for tens, pen, weight in ((False, "net", "hair"), (True, "grid", "hair")):
        x, y = (_MINUTE * n[((n % 10 == 0) == tens) & (n != 0)] for n in (columns, rows))
        starts = np.concatenate([x + 1j * low, left + 1j * y])
        ends = np.concatenate([x + 1j * high, right + 1j * y])
        lines = Hatch(points(starts), points(ends))
        yield Mark(f"eclipse_net_{10 if tens else 2}", lines, pen, weight, yields=True)
    yield Mark(CENTRE, Point(0))
    for name, scale, side, slant, margin in (
        (ALONG, Scale.even(Segment(left, right), _LEFT, _RIGHT), -1, 0, low - 1.7),
        (ACROSS, Scale.even(Segment(1j * low, 1j * high), _BOTTOM, _TOP), 1, -90, 2.9 - left),
    ):
        numerals = Numerals((10,), margin, 1.15, turn_deg=slant)  # beyond the net
        graduation = Graduation(_ticks(side, 10, 5, 1), (numerals,), "minutes")
        yield Mark(name, scale, graduation=graduation)
        yield Mark(f"{name}_line", scale.path)
    yield from ANGLES.marks(_ticks(1, 10, 5, 1), 10, "back")
    yield Mark(PATH, Segment(0, right * complex(1, sizes.path_slope(zij))), "moon", "bold")
    yield Mark(UPRIGHT, Segment(_HOUR, complex(_HOUR, 52 * _MINUTE)), "sun", "bold")
    yield _label("path", -6 + 49j, "moon")
    yield _label("upright", 42 + 49j, "sun")


def _rules() -> Items:
    start = 1j * _RULE
    hours = Scale.even(Segment(start, start + 3 * _HOUR), 0, 3)
    ticks = _ticks(1, 1, 1 / 2, 1 / 6, 1 / 30)
    yield Mark(HOURS, hours, graduation=Graduation(ticks, (Numerals((1,), 2.4, 1.15),), "hours"))
    digits = Scale.even(Segment(start, start + 2 * _HOUR), 0, 24)
    graduation = Graduation(_ticks(-1, 3, 1, 1 / 2), (Numerals((3,), -2.4, 1.15),), "decimal")
    yield Mark(DIGITS, digits, "sun", graduation=graduation)
    yield Mark("eclipse_rule", hours.path, weight="fine")
    yield _label("hours", start - 7 + 2.2j)
    yield replace(_label("digits", start - 7 - 2.2j, "sun"), explains=(DIGITS,))


def _sizes(zij: Zij) -> Items:
    """Four scales side by side, to be read level with the Moon's distance."""
    reach = math.ceil(zij.models["moon"].epicycle)
    # At a true syzygy the epicycle is already a little short of its apogee.
    far, near = 60.0 + reach, 59.0 - reach
    fractions = np.linspace(0, 1, 2001)
    distance = far + (near - far) * fractions
    moon = sizes.moon_radius_arcmin(zij, distance)
    columns = (
        (DISTANCE, distance, (1, 1 / 2, 1 / 10), (2,), "ink"),
        (SIZES[0], moon, (1, 1 / 2, 1 / 10), (1,), "moon"),
        (SIZES[1], sizes.SHADOW_RADII * moon, (1, 1 / 2, 1 / 10), (1,), "ink"),
        (SIZES[2], sizes.parallax_arcmin(zij, distance), (1, 1 / 2, 1 / 10), (2,), "back"),
    )
    for column, (name, values, steps, numbered, pen) in enumerate(columns):
        foot = complex(_PANEL + _PITCH * column, 0)
        line = Segment(foot, foot + 1j * _TALL)
        scale, side = Scale(line, values, fractions), -1
        if name == DISTANCE:
            scale, side = Scale.even(Segment(line.end, foot), near, far), 1
        numerals = Numerals(numbered, side * 2.7, 1.15, turn_deg=90 * side)
        unit = "parts" if name == DISTANCE else "minutes"
        yield Mark(name, scale, pen, graduation=Graduation(_ticks(side, *steps), (numerals,), unit))
        yield Mark(f"{name}_line", line, pen, "fine")
        yield _label(name.removeprefix("eclipse_"), foot + 1 - 8.3j, pen, 90)
