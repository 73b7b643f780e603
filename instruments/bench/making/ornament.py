"""Ornament for any part: limbs, washes, rosettes, sunbursts, vines and cartouches.

Each function returns things for `Part.adding`. Lengths are in the instrument's units, and an
offset from a path is positive to the left of its run, as a tick's is. Ornament lies under all other
ink and takes no room from it. `manuscript` paints all of it, `colour` draws its lines and chequers
in pale gold, and `mono`, `laser` and DXF leave it out.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from tabaq.geometry.plane import Floats, Points, points, polar, unit
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Polyline, Rings, Segment, Shape, contour, polyline
from tabaq.instruments.bench.parts import Berth, Caption, Ornament, as_tuple
from tabaq.instruments.bench.telling.wording import Words
from tabaq.words.errors import InputError

Path = Arc | Segment | Scale
Ornaments = tuple[Ornament, ...]


def wash(shape: Shape, pigment: str = "pale_gold") -> Ornaments:
    """A closed shape, tinted in the manuscript style alone."""
    return (Ornament(shape, pigment, rich=True),)


def rule(
    path: Path, offset: float = 0.0, weight: str = "fine", pigment: str = "sepia"
) -> Ornaments:
    """A line beside a path."""
    return (Ornament(_beside(_path(path), offset), pigment, weight),)


def band(
    path: Path,
    near: float,
    far: float,
    pigments: str | Sequence[str] = "pale_gold",
    cells: int = 1,
) -> Ornaments:
    """A tinted strip between two offsets, in equal cells that take the pigments in turn."""
    path, colours = _path(path), (pigments,) if isinstance(pigments, str) else pigments
    _count(cells, "A band's cells")
    strips = [_strip(path, a, b, near, far) for a, b in pairwise(np.linspace(0, 1, cells + 1))]
    return tuple(Ornament(s, colours[n % len(colours)], rich=True) for n, s in enumerate(strips))


def chequer(scale: Scale, near: float, far: float, step: float = 1.0) -> Ornaments:
    """Every other step of a scale filled in, between two offsets."""
    if not step > 0 or np.ptp(scale.values) > 5000 * step:
        raise InputError(f"A chequer's step must give from 1 to 5000 cells; {step:g} does not.")
    first, last = scale.values[[0, -1]] / step
    numbers = np.arange(math.ceil(first - 1e-9), math.floor(last + 1e-9))
    starts = numbers[numbers % 2 == 0] * step
    if not len(starts):
        return ()
    a, b = (np.interp(v, scale.values, scale.fractions) for v in (starts, starts + step))
    path = scale.path
    bow = abs(path.sweep_deg) * float((b - a).max()) if isinstance(path, Arc) else 0
    along = np.linspace(a, b, 2 + int(bow / 1.5), axis=1)
    low, high = _at(path, along, near), _at(path, along, far)
    return (Ornament(Rings(tuple(np.hstack([low, high[:, ::-1], low[:, :1]]))), "lapis"),)


def limb(scale: Scale, near: float, far: float, step: float = 1.0) -> Ornaments:
    """A chequered band between two rules. Put it past the short ticks, which it would hide."""
    return (
        *band(scale, near, far, "ivory"),
        *chequer(scale, near, far, step),
        *rule(scale, near, "hair"),
        *rule(scale, far),
    )


def border(path: Path, near: float, far: float, pigment: str = "gold") -> Ornaments:
    """A double rule, the far one the heavier, with a pigment between."""
    return (*band(path, near, far, pigment), *rule(path, near, "hair"), *rule(path, far, "line"))


def rosette(at: complex, radius: float, petals: int = 8) -> Ornaments:
    """A flower of two whorls about a gold heart."""
    _count(petals, "A rosette's petals")
    outer, inner = _whorl(petals, 0.42, 1.0), _whorl(petals, 0.25, 0.62)
    turned = radius * complex(polar(1, 180 / petals))
    return (
        *_painted(outer.placed(radius, at), "lapis"),
        *_painted(inner.placed(turned, at), "gold"),
        *_painted(Arc(at, 0.2 * radius), "vermilion"),
    )


def sunburst(
    at: complex, inner: float, outer: float, rays: int = 16, pale: bool = False
) -> Ornaments:
    """Long and short rays round a circle. A `pale` one is a wash, to lie under working lines."""
    _count(rays, "A sunburst's rays")
    radii = np.tile([outer, inner, inner + 0.62 * (outer - inner), inner], rays)
    star = Polyline(at + radii * unit(90 + np.arange(4 * rays) * 90 / rays), closed=True)
    if pale:
        return (*wash(star), *wash(Arc(at, 0.92 * inner), "ivory"))
    return (*_painted(star, "gold"), *_painted(Arc(at, 0.92 * inner), "ivory"))


def arabesque(path: Path, near: float, far: float, pigment: str = "verdigris") -> Ornaments:
    """A waving vine with a leaf in each bay, between two offsets."""
    path, middle, half = _path(path), (near + far) / 2, abs(far - near) / 2
    bays = 2 * min(max(1, round(_beside(path, middle).length / (5.6 * half or 1))), 100)
    t = np.linspace(0, bays, 8 * bays + 1)
    stem = _at(path, t / bays, middle + 0.72 * half * np.sin(np.pi * t))
    s = np.linspace(0, 1, 7)
    rib, blade = 0.85 * s - 0.75j * s**0.7, (0.07 + 0.3j) * np.sin(np.pi * s**1.3)
    leaf = np.concatenate([rib + blade, (rib - blade)[-2::-1]])
    n = np.arange(bays)[:, None]
    leaves = _at(path, (n + leaf.real) / bays, middle + half * leaf.imag * (-1.0) ** n)
    return (*_painted(Rings(tuple(leaves)), pigment), Ornament(Polyline(stem), "sepia", "fine"))


def cartouche(
    text: Words | Sequence[Words],
    at: complex,
    width: float,
    height: float,
    turn_deg: float = 0.0,
    optional: bool = False,
) -> tuple[Ornament | Caption, ...]:
    """A title, or a list of lines, in a frame with pointed ends, all within `width` by `height`.

    The words shrink to fit, but never under 1.5 mm. They are printed in every style.
    """
    lines = as_tuple(text)
    _count(len(lines), "A cartouche's lines")
    turn, rim, tip = (
        complex(polar(1, turn_deg)),
        min(0.09 * height, 0.6),
        min(height, width / 3) / 2,
    )
    frames = (
        _frame(width / 2 - 1.6 * less, height / 2 - less, tip - less / 2) for less in (0, rim)
    )
    outer, inner = (frame.placed(turn, at) for frame in frames)
    pitch = (height - 3 * rim) / len(lines)
    captions = (
        Caption(
            line,
            [Berth(at + 1j * turn * pitch * ((len(lines) - 1) / 2 - n), turn_deg)],
            pitch * (0.42 if n else 0.52),
            "ink" if n else "title",
            optional,
            bold=not n,
            longest=width - 2 * tip - 2 * rim,
            tallest=0.95 * pitch,
        )
        for n, line in enumerate(lines)
    )
    edge, face = _painted(outer, "gold"), _painted(inner, "ivory")
    return (edge[0], replace(edge[1], weight="line"), *face, *captions)


def _count(number: int, what: str) -> None:
    if not (isinstance(number, int | np.integer) and 1 <= number <= 1000):
        raise InputError(f"{what} must be a whole number from 1 to 1000, not {number!r}.")


def _painted(shape: Shape, pigment: str) -> Ornaments:
    return Ornament(shape, pigment, rich=True), Ornament(shape, "sepia", "hair")


def _frame(right: float, top: float, tip: float) -> Polyline:
    """An oblong whose ends are ogee arches."""
    t = np.linspace(0, np.pi / 2, 7)
    shoulder = right - tip + 0.55 * tip * np.sin(t) + 1j * top * (0.45 + 0.55 * np.cos(t))
    point = right - 0.45 * tip * np.cos(t) + 0.45j * top * (1 - np.sin(t))
    quarter = np.concatenate([shoulder, point[1:]])
    end = np.concatenate([quarter, quarter.conj()[-2::-1]])
    return Polyline(np.concatenate([end, -end]), closed=True)


def _whorl(petals: int, inner: float, outer: float) -> Polyline:
    t = np.arange(10 * petals) / 10
    from_tip = np.abs(2 * (t % 1) - 1)
    radii = inner + (outer - inner) * (0.7 * np.sqrt(1 - from_tip**2) + 0.3 * (1 - from_tip))
    return Polyline(radii * unit(90 + (t - 0.5) * 360 / petals), closed=True)


def _path(path: Path) -> Arc | Segment:
    return path.path if isinstance(path, Scale) else path


def _at(path: Arc | Segment, fraction: Floats, offset: Floats | float) -> Points:
    return points(path.at(fraction) + 1j * path.heading(fraction) * offset)


def _beside(path: Arc | Segment, offset: float) -> Arc | Segment:
    if isinstance(path, Arc):
        return replace(path, radius=max(path.radius - offset * np.sign(path.sweep_deg), 1e-3))
    return path.placed(1, 1j * complex(path.heading(0)) * offset)


def _strip(path: Arc | Segment, a: float, b: float, near: float, far: float) -> Shape:
    one, other = _beside(path, near), _beside(path, far)
    if isinstance(one, Arc) and isinstance(other, Arc):
        start, sweep = one.start_deg + a * one.sweep_deg, (b - a) * one.sweep_deg
        there = Arc(one.centre, one.radius, start, sweep)
        return contour(there, Arc(one.centre, other.radius, start + sweep, -sweep))
    return polyline(*one.at([a, b]), *other.at([b, a]), closed=True)
