"""The ornament of the volvelles: each disc has its own colour, as in the printed books."""

from collections.abc import Iterator

import numpy as np

from tabaq.geometry.plane import polar, unit
from tabaq.geometry.shapes import Arc, Polyline, Rings
from tabaq.instruments.bench.making import ornament as art
from tabaq.instruments.bench.parts import Ornament

# The deferent's ground and its deep band.
_COLOURS = {
    "sun": ("pale_gold", "vermilion"),
    "moon": ("pale_lapis", "verdigris"),
    "saturn": ("pale_gold", "sepia"),
    "jupiter": ("pale_lapis", "vermilion"),
    "mars": ("pale_vermilion", "vermilion"),
    "venus": ("pale_verdigris", "verdigris"),
    "mercury": ("pale_lapis", "verdigris"),
}


def sky(radius: float, orb: Arc, gap: tuple[float, float]) -> Iterator[Ornament]:
    """Night on the carrier, with gold stars where the orb leaves it in view.

    The middle stays pale, for the words about gluing. `gap` is the title's height and half width.
    """
    edge = Arc(0, radius)
    yield from art.wash(edge, "lapis")
    yield from art.border(edge, 0.7, 0)
    yield from art.wash(orb, "ivory")
    yield from art.border(orb, 0, -0.6)
    # A sunflower's spiral scatters the stars evenly, with no rows.
    n = np.arange(1, 300)
    spots = radius * np.sqrt(n / 300) * unit(137.508 * n)
    sizes = 0.65 + 0.3 * (n % 3)
    free = (abs(spots) + sizes < radius - 1) & (abs(spots - orb.centre) - sizes > orb.radius + 1)
    free &= (abs(spots.imag - gap[0]) > 4.6) | (abs(spots.real) > gap[1] + 1)
    star = np.append(np.tile([1, 0.42], 6), 1) * unit(90 + 30 * np.arange(13))
    if free.any():
        stars = spots[free, None] + sizes[free, None] * star
        yield Ornament(Rings(tuple(stars)), "leaf", rich=True)


def deferent_disc(body: str, bearing: float, deferent: float, disc: float) -> Iterator[Ornament]:
    """A vine outside the deferent, a clear band for its name, and rays round the hub."""
    ground, deep = _COLOURS[body]
    circle, inner = Arc(0, deferent), deferent - 5
    yield from art.wash(Arc(0, disc), ground)
    yield from art.band(circle, 0, 5, "ivory")
    yield from art.arabesque(Arc(0, deferent, 8, 344), -0.7, deferent - disc + 0.9, deep)
    yield from art.band(Arc(0, disc), 0, 0.5, "gold")
    yield from art.band(Arc(0, inner), 0, 1.1, (deep, "ivory"), 72)
    yield from art.rule(Arc(0, inner), 0, "fine")
    yield from art.rule(Arc(0, inner), 1.1, "hair")
    if inner - bearing > 6:
        reach = 0.72 * deferent - 3.2 if body == "sun" else inner - 1.8  # short of the title
        yield from _compass(bearing + 2, reach, deep)
        yield from art.wash(Arc(0, bearing + 3), "ivory")
        yield from art.border(Arc(0, bearing + 3), 0.7, 0)


def epicycle_disc(body: str, inner: float) -> Iterator[Ornament]:
    """A flower within the epicycle's numbers. Its heart is left pale for the pin."""
    if inner < 2:
        return
    yield from art.wash(Arc(0, inner), "ivory")
    if inner > 9:
        yield from art.border(Arc(0, inner), 0.6, 0)
        yield from art.arabesque(Arc(0, inner), 1, 3.4, _COLOURS[body][1])
        inner -= 3.8
    yield from art.rosette(0, inner, 12 if inner > 6 else 8)
    yield from art.wash(Arc(0, max(1.1, 0.12 * inner)), "ivory")


def _compass(inner: float, outer: float, deep: str) -> Iterator[Ornament]:
    """Rays that are half gold and half coloured. None lies along the radius that is worked."""
    for share, first, pigment in ((0.72, 0, "lapis"), (1, 15, deep)):
        angles = [angle for angle in range(first, 360, 30) if angle]
        tip = inner + share * (outer - inner)
        for side, colour in ((1, "gold"), (-1, pigment)):
            half = np.array([0, tip, polar(inner + 0.25 * (outer - inner), side * 8.5), 0])
            yield Ornament(Rings(tuple(unit(angles)[:, None] * half)), colour, rich=True)
        for angle in angles:
            waist = inner + 0.25 * (outer - inner)
            ray = np.array([waist, tip, waist]) * unit(angle + np.array([-8.5, 0, 8.5]))
            yield Ornament(Polyline(ray), "sepia", "hair")
