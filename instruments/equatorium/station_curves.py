"""The station curves of the equatorium; a reconstruction.

Each planet has a station curve on the plate. Its direction from the pin is a third of the centrum
at mean opposition, and its distance gives the mean anomaly at the first station. The model is
symmetrical about its apsides, so the same curve, entered from the other end, gives the second.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from tabaq.geometry.plane import Floats, Points, cross, points, polar, unit
from tabaq.geometry.shapes import Polyline
from tabaq.instruments.bench.making.zodiac import SYMBOLS, around
from tabaq.instruments.bench.parts import Berth, Caption, Mark
from tabaq.sky.roots import bisect
from tabaq.sky.zijes.retrogradations import (
    planet_motions,
)
from tabaq.sky.zijes.zij import PLANETS, Zij
from tabaq.words.phrases import Phrase

DEGREES_PER_PART = 2
START_DEG = 30  # from the tongue; the curves keep to the half that the Moon's parallels leave free
_CENTRA = np.linspace(0, 360, 361)
# The wider a curve swings, the farther out it lies, so that none crosses another.
_LANES = {"venus": 13, "mercury": 16.5, "jupiter": 20, "saturn": 23.5, "mars": 29}


@dataclass(frozen=True)
class StationCurve:
    base_deg: int  # the anomaly that the pin stands for
    vertices: Points


def station_marks(zij: Zij) -> Iterator[Mark | Caption]:
    """What the stations add to the plate."""
    for body in PLANETS:
        if curve := station_curve(zij, body):
            yield Mark(f"{body}.stations", Polyline(curve.vertices), body, "fine")
            berths = (
                Berth(complex(end) + polar(gap, heading))
                for end, heading in (
                    (curve.vertices[0], START_DEG - 90),
                    (curve.vertices[-1], START_DEG + 210),
                )
                for gap in (2.0, 2.6, 3.2, 4.0, 5.0, 6.0, 7.0)
            )
            text = Phrase("plate.station_base", symbol=SYMBOLS[body], base=curve.base_deg)
            turned = tuple(Berth(b.at, -60 if b.at.real > 0 else 60) for b in berths)
            # On a small print the ends are crowded, so it may stand beside the curve instead.
            spots = curve.vertices[:: max(1, len(curve.vertices) // 16)]
            beside = (around(0, abs(z) + gap, np.angle(z, True)) for gap in (2, -2) for z in spots)
            yield Caption(text, (*turned, *beside), 1.1, body)
    arcs = tuple(around(0, radius, angle) for radius in (31, 29, 33) for angle in (68, 62, 74))
    yield Caption(Phrase("plate.stations"), arcs, 1.3, optional=True)


@lru_cache(maxsize=32)
def station_curve(zij: Zij, body: str) -> StationCurve | None:
    """The station curve, unless the planet sometimes fails to turn back or the curve won't fit."""
    model, (along, about) = zij.models[body], planet_motions(zij, body)
    if about.per_day_deg <= along.per_day_deg:
        return None
    ratio, e = along.per_day_deg / (about.per_day_deg - along.per_day_deg), model.eccentricity

    def place(anomaly: Floats) -> Points:
        ray = unit(_CENTRA + ratio * (anomaly - 180))
        equant, centre = (e, e + e * ray.conjugate()) if body == "mercury" else (2 * e, -e)
        foot = centre * ray.conjugate()  # the deferent's centre, from the equant along the ray
        reach = foot.real + np.sqrt(60**2 - foot.imag**2)
        return points(equant + ray * (reach + model.epicycle * unit(anomaly)))

    def sweep(anomaly: Floats) -> Floats:
        """Nought where the planet's path runs straight towards the Earth."""
        return cross(place(anomaly - 0.01), place(anomaly + 0.01))

    trials = np.arange(0.0, 240, 4)
    backward = sweep(trials[:, None]) < 0
    if backward[0].any() or not backward.any(axis=0).all():
        return None
    first = trials[backward.argmax(axis=0)]
    anomaly = bisect(sweep, first - 4, first, rounds=22)
    base = round(float(anomaly.mean()) - DEGREES_PER_PART * _LANES[body])
    radii = (anomaly - base) / DEGREES_PER_PART
    if radii.min() < 3 or radii.max() > 57:
        return None
    return StationCurve(base, points(radii * unit(START_DEG + _CENTRA / 3)))
