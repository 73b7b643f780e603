"""The rete: the ecliptic and the stars, on film or as fretwork."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely

from tabaq.geometry import Arc, Hatch, Point, Polyline, Rings, Scale, unit
from tabaq.instruments import Berth, Caption, Graduation, Mark, Numerals, Ornament, Part, around
from tabaq.instruments.astrolabe.frame import BAND, RIM
from tabaq.instruments.astrolabe.fretwork import Leaf, fretwork
from tabaq.instruments.astrolabe.plan import radius_of, say
from tabaq.words import Phrase, Voice

FRETWORK = "fretwork"
Stars = tuple[tuple[str, float, float], ...]


@lru_cache(maxsize=8)
def rete(stars: Stars, obliquity: float, sense: int) -> tuple[Part, Rings]:
    """The part on film, and the edges of its fretwork, of which the first is the outer."""
    ecliptic = _ecliptic(obliquity, sense)
    assert isinstance(ecliptic.path, Arc)
    places = [
        (name, complex(radius_of(sense * dec) * unit(90 + ra)), _blade(name))
        for name, ra, dec in stars
    ]
    leaves, metal = fretwork(ecliptic.path, places)
    corners = map(shapely.get_coordinates, shapely.get_rings(metal))
    edges = Rings(tuple(np.asarray(xy @ [1, 1j], complex) for xy in corners))
    tip = RIM * ecliptic.path.centre / abs(ecliptic.path.centre)
    items = (
        Ornament(edges, "gold", opacity=0.55),
        Ornament(edges, "gold", rich=True, on_film=True),
        *_zodiac(ecliptic),
        *(
            Mark(
                f"{FRETWORK}_{n}",
                Polyline(run[:-1], closed=True),
                "sun",
                yields=True,
                worked=False,
            )
            for n, run in enumerate(edges.runs[1:])
        ),
        Caption(say("rete_short"), (Berth(3.4j),), 1.6, optional=True),
        Mark("rete_tip", Point(tip), stem=(tip * 0.97,), label=say("rete_tip")),
        *(item for leaf in leaves for item in _star(leaf)),
    )
    part = Part(
        "rete", Arc(0, RIM), (), (), "mater_pin", "rete_tip", (0,), tint="film", label=say("rete")
    )
    return part.adding(items), edges


def _blade(star: str) -> float:
    """Room for a star's name. The Latin spelling is the longest."""
    return max(6.5, 0.86 * len(Voice("en")(Phrase(f"star.{star}"))))


def _ecliptic(obliquity: float, sense: int) -> Scale:
    """Each degree stands where the line to its right ascension cuts the circle of the tropics."""
    inner, outer = radius_of([obliquity, -obliquity]).tolist()
    centre, longitudes = sense * (outer - inner) / 2, np.linspace(0, 360, 36001)
    x, y = unit(longitudes).real, unit(longitudes).imag
    tilt = complex(unit(obliquity))
    # From the pole opposite the pin, through the point, onto the equator's plane.
    places = 1j * (x + 1j * y * tilt.real) * float(radius_of(0)) / (1 + sense * y * tilt.imag)
    angles = np.degrees(np.unwrap(np.angle(places - centre)))
    circle = Arc(centre, (outer + inner) / 2, float(angles[0]))
    return Scale(circle, longitudes, (angles - angles[0]) / 360)


def _zodiac(ecliptic: Scale) -> Iterator[Mark | Caption | Ornament]:
    circle = ecliptic.path
    assert isinstance(circle, Arc)
    numerals = Numerals((10,), 3.0, 1.55, lambda value: value % 30, turn_deg=180)
    graduation = Graduation(((10, 1.8), (2, 1.2), (1, 0.8)), (numerals,), "zodiac")
    yield Mark("ecliptic_edge", circle, "sun", "bold", worked=False)
    yield Mark("ecliptic", ecliptic, graduation=graduation, label=say("ecliptic"))
    cusps = circle.start_deg + 360 * np.append(ecliptic.fraction(np.arange(0, 360, 30)), 1)
    feet = (circle.centre + (circle.radius - each) * unit(cusps[:-1]) for each in (4.2, BAND))
    yield Mark("rete_cusps", Hatch(*feet), weight="fine", worked=False)
    yield Ornament(_strip(circle, 0, 4.2, 0, 359.99), "leaf", rich=True, on_film=True)
    for sign in range(12):
        first, last = cusps[sign : sign + 2].tolist()
        cell = _strip(circle, 4.2, BAND - 0.3, first, last)
        yield Ornament(cell, ("lapis", "vermilion", "verdigris")[sign % 3], rich=True, on_film=True)
        yield Ornament(cell, "sepia", "hair")
        berth = around(circle.centre, circle.radius - 6.0, (first + last) / 2)
        yield Caption(Phrase(f"sign.{sign}"), (berth,), 1.9, "gilt", longest=0.6 * (last - first))


def _strip(circle: Arc, near: float, far: float, first: float, last: float) -> Rings:
    ways = unit(np.linspace(first, last, 3 + int((last - first) / 2)))
    outer, inner = ((circle.radius - each) * ways for each in (near, far))
    return Rings((circle.centre + np.concatenate([outer, inner[::-1], outer[:1]]),))


def _star(leaf: Leaf) -> Iterator[Mark | Caption]:
    name = Phrase(f"star.{leaf.name}")
    label = say("star", name=name, modern=leaf.name.title())
    yield Mark(f"star_{leaf.name}", Point(leaf.at), label=label)
    up = leaf.middle - leaf.centre
    up *= np.sign((up / leaf.middle).real) or 1  # heads away from the pin, as on the zodiac
    berth = Berth(leaf.middle, float(np.angle(up, deg=True)) - 90, leaf.centre)
    yield Caption(name, (berth,), 1.6, longest=leaf.blade + 1)
