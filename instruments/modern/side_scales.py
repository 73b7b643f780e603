"""Side scales: each is two scales back to back, so that one quantity is read off another."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, unit
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Segment, contour
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Berth, Caption, Graduation, Mark, Numerals, Part
from tabaq.instruments.bench.telling.readings import named
from tabaq.words.phrases import Phrase

_LENGTH, _PITCH = 122.0, 11.8


@dataclass(frozen=True)
class _Pair:
    """What is given, laid out by `spacing`, over what is read; each with its tick steps."""

    first: float
    last: float
    given_steps: tuple[float, ...]
    read_steps: tuple[float, ...]
    read: Callable[[Floats], Floats]
    spacing: int = 1  # 2 spreads the small values out, as the square root does


def _parallax(anomaly: Floats) -> Floats:
    """At new moon, in minutes of arc, from the leading terms of the lunar theory."""
    return np.asarray(3450.8 + 223.9 * unit(anomaly).real + 10.2 * unit(2 * anomaly).real) / 60


def _refraction(altitude: Floats) -> Floats:
    """Sæmundsson's, in minutes of arc, from the true altitude."""
    return np.asarray(1.02 / np.tan(np.radians(altitude + 10.3 / (altitude + 5.11))))


PAIRS = {
    "parallax": _Pair(0, 180, (10, 5, 1), (1, 0.5, 0.1), _parallax),
    "lessening": _Pair(0, 90, (10, 5, 1), (10, 5, 1, 0.5), lambda h: 57.5 * (1 - unit(h).real)),
    "semidiameter": _Pair(53, 62, (1, 0.5, 0.1), (0.5, 0.1), lambda parallax: 0.2725 * parallax),
    "refraction": _Pair(-1, 20, (1, 0.5, 1 / 6), (5, 1), _refraction),
    "dip": _Pair(0, 100, (10, 5, 1), (1, 0.5), lambda metres: 1.76 * np.sqrt(metres), 2),
    "illumination": _Pair(0, 30, (5, 1, 0.5), (1, 0.5, 0.1), lambda e: 50 * (1 - unit(e).real)),
}
_ARC_GIVEN = ("parallax", "lessening", "refraction", "illumination")


def side_scales() -> Iterator[Part]:
    """Two cards of three, each small enough to share a sheet with a face."""
    bottom, right = -1j * (_PITCH * 3 - 7.3), _LENGTH + 6
    outline = contour(-6 + 8.5j, -6 + bottom, right + bottom, right + 8.5j)
    for card, names in (("side_scales", list(PAIRS)[:3]), ("more_scales", list(PAIRS)[3:])):
        items = [item for row, name in enumerate(names) for item in _pair(name, -1j * _PITCH * row)]
        yield Part(card, outline).adding(items)


def _pair(name: str, start: complex) -> Iterator[Mark | Caption]:
    pair, fractions = PAIRS[name], np.linspace(0, 1, 2001)
    given = pair.first + (pair.last - pair.first) * fractions**pair.spacing
    read, line = pair.read(given), Segment(start, start + _LENGTH)
    yield Mark(f"{name}_line", line, weight="fine", worked=False)
    if read[0] < read[-1]:
        below, side = Scale(line, read, fractions), -1
    else:
        below, side = Scale(Segment(line.end, line.start), read[::-1], fractions), 1
    units = ("degrees" if name in _ARC_GIVEN else "decimal", "decimal")
    scales = (("given", Scale(line, given, fractions), pair.given_steps, 1, 0, "ink"),)
    for (kind, scale, steps, sense, slant, pen), unit_ in zip(
        (*scales, ("read", below, pair.read_steps, side, 90 + 90 * side, "moon")),
        units,
        strict=True,
    ):
        ticks = tuple((step, sense * 1.4 * 0.72**rank) for rank, step in enumerate(steps))
        numerals = Numerals(steps[:1], sense * 2.5, 1.2, turn_deg=slant)
        yield Mark(f"{name}_{kind}", scale, pen, graduation=Graduation(ticks, (numerals,), unit_))
    yield Caption(
        Phrase(f"plate.{name}_pair"),
        tuple(Berth(start + _LENGTH / 2 + 1j * y) for y in (5.2, 5.7, 5.9)),
        1.25,
        explains=(f"{name}_given", f"{name}_read"),
    )


def look_across(bench: Bench, name: str, value: ArrayLike) -> Floats:
    """Find a value on the upper scale and read the lower. Past an end, the end serves."""
    pair, what = PAIRS[name], Phrase("term.dip_of_horizon" if name == "dip" else f"term.{name}")
    value = np.clip(value, pair.first, pair.last)
    bench.rub_out()
    at = bench.slip(bench.on_scale(f"{name}_given", value))
    words = {"given": named(f"{name}_given"), "setting": bench.reading(f"{name}_given", value)}
    return bench.read_at("look_across", at, f"{name}_read", what, **words)


def read_dip(bench: Bench, elevation_m: Floats) -> Floats:
    """The dip of the horizon, in degrees. A hundred times the height has ten times the dip."""
    high = elevation_m > PAIRS["dip"].last
    with bench.only(high):
        bench.note("high_site")
    with bench.only(elevation_m > 0):
        read = look_across(bench, "dip", np.where(high, elevation_m / 100, elevation_m))
    return np.where(elevation_m > 0, read * np.where(high, 10, 1) / 60, 0)
