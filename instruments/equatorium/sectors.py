"""The four sectors (niṭāqāt) of deferent and epicycle. A reconstruction.

The first runs from the apogee to the mean distance, the second on to the perigee, and so round.
An epicycle's are those that it has at its own mean distance.
"""

import math
from collections.abc import Iterator

import numpy as np

from tabaq.geometry.plane import Floats, cross, polar
from tabaq.geometry.shapes import Arc, Oval, Point
from tabaq.instruments.bench.making.zodiac import SYMBOLS, ZODIAC
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Berth, Caption, Mark
from tabaq.instruments.bench.telling.readings import Reading, named
from tabaq.sky.angles import wrap180, wrap360
from tabaq.sky.zijes.zij import Zij
from tabaq.words.phrases import Phrase

# Radii that fall between the parallels of the Moon's latitude.
_DIAL = {"moon": 6.9, "saturn": 9.6, "jupiter": 13, "mercury": 15.9, "mars": 20.1, "venus": 23.2}


def deferent_marks(
    body: str, deferent: Arc | Oval, earth: complex, radius: float
) -> Iterator[Mark]:
    """A spur on the deferent, either side, where it lies its own radius from the Earth."""
    if isinstance(deferent, Arc):
        apsis = (deferent.centre - earth) / (abs(deferent.centre - earth) or 1) or 1
        half = abs(deferent.centre - earth) / 2
        aside = 1j * apsis * math.sqrt(radius**2 - half**2)
        ends = [earth + apsis * half + aside, earth + apsis * half - aside]
    else:
        run = deferent.vertices[: len(deferent.vertices) // 3]
        order, gaps = np.arange(len(run)), radius - np.abs(run)
        at = complex(np.interp(np.interp(0, np.maximum.accumulate(gaps), order), order, run))
        apsis = deferent.vertices[0] / abs(deferent.vertices[0])
        ends = [at, complex(np.conjugate(at / apsis) * apsis)]
    for name, at in zip(("first_spur", "last_spur"), ends, strict=True):
        yield Mark(f"{body}.{name}", Point(at), body, "bold", stem=(at - 1.1 * at / abs(at),))


def spur_caption(spur: Mark) -> Caption:
    """A body's symbol beside its spur, which has no other way to be known without colour."""
    assert isinstance(spur.shape, Point)
    at = spur.shape.at
    inward = -at / abs(at)
    berths = (
        Berth(at + inward * (0.55 + polar(gap, swing)))
        for gap in (1.6, 2.0, 2.5, 3.1, 3.8)
        for swing in (0, 40, -40, 70, -70, 180, 140, -140, 110, -110)
    )
    return Caption(SYMBOLS[spur.pen], tuple(berths), 1.3, spur.pen, names=spur.name)


def epicycle_marks(zij: Zij) -> Iterator[Mark | Caption]:
    """For each epicycle a spur, under the rear arm when the anomaly gives the mean distance."""
    for body, ring in _DIAL.items():
        model = zij.models[body]
        mean = 60 - model.eccentricity * (body == "moon")
        angle = 180 + math.degrees(math.acos(-model.epicycle / (2 * mean)))
        at = polar(ring, angle)
        yield Mark(
            f"{body}.epicycle_spur", Point(at), body, "bold", stem=(polar(ring + 1.6, angle),)
        )
        berths = tuple(Berth(polar(ring + 0.8, angle) - side) for side in (1.5, -1.5, 2.4, -2.4))
        yield Caption(
            SYMBOLS[body], berths, 1.2, body, optional=True, names=f"{body}.epicycle_spur"
        )
    berths = tuple(Berth(x - 9j) for x in (7, 9, -8))
    yield Caption(Phrase("plate.sectors"), berths, 1.2, optional=True)


def deferent_sector(bench: Bench, body: str, centrum: Floats) -> Floats:
    """With the alidade over the epicycle's centre, or the mean Sun."""
    first_half = wrap360(centrum) < 180
    with bench.only(first_half):
        near = _past(bench, f"{body}.first_spur")
    with bench.only(~first_half):
        far = _past(bench, f"{body}.last_spur")
    sector = np.where(first_half, 1.0 + near, 3.0 + far)
    bench.note(
        "deferent_sector", centrum=Reading(wrap360(centrum)), sector=Reading(sector, "number")
    )
    return sector


def epicycle_sector(bench: Bench, body: str, tongue: Floats, anomaly: Floats) -> Floats:
    """With the plate's tongue at a known longitude."""
    why = Phrase("term.anomaly_from_tongue", anomaly=Reading(wrap360(anomaly)))
    bench.turn("alidade", tongue + np.abs(wrap180(anomaly)), ZODIAC, why)
    nearer = _past(bench, f"{body}.epicycle_spur", -1)
    sector = np.where(wrap360(anomaly) < 180, 1.0 + nearer, 4.0 - nearer)
    bench.note("epicycle_sector", sector=Reading(sector, "number"))
    return sector


def _past(bench: Bench, mark: str, arm: int = 1) -> Floats:
    """1 where an arm of the alidade has gone past a mark, anticlockwise, and 0 elsewhere."""
    edge, at = bench.edge("alidade"), bench.spot(mark).at
    past = cross(bench.slip(at) - edge.through, arm * edge.along) > 0
    for action, cases in (("is_past", past), ("is_short", ~past)):
        with bench.only(cases):
            bench.log(action, named(mark), None, (at,), mark=named(mark))
    return np.asarray(past, float)
