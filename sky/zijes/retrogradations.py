"""A retrogradation, and the mean motions that say when one is due."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.zijes.zij import OUTER, Motion, Zij


@dataclass(frozen=True)
class Retrogradation:
    """Both stations, in days from a zij's epoch, and the planet's longitude at each."""

    first_days: Floats
    second_days: Floats
    first_longitude_deg: Floats
    second_longitude_deg: Floats

    @property
    def arc_deg(self) -> Floats:
        return wrap360(self.first_longitude_deg - self.second_longitude_deg)

    @property
    def duration_days(self) -> Floats:
        return self.second_days - self.first_days


def planet_motions(zij: Zij, body: str) -> tuple[Motion, Motion]:
    """The columns that turn a planet's deferent and its epicycle's radius."""
    sun = zij.columns["sun.longitude"]
    if body in OUTER:
        return zij.columns[f"{body}.longitude"], sun
    return sun, zij.columns[f"{body}.compound_anomaly"]


def mean_anomaly(zij: Zij, body: str) -> Motion:
    """A planet's mean anomaly, which is 180° near the middle of each retrogradation."""
    along, about = planet_motions(zij, body)
    return Motion(about.radix_deg - along.radix_deg, about.per_day_deg - along.per_day_deg)


def nearest_middle(zij: Zij, body: str, days: ArrayLike) -> Floats:
    """The mean opposition, or mean inferior conjunction, that is nearest each date."""
    anomaly = mean_anomaly(zij, body)
    return np.asarray(np.add(days, wrap180(180 - anomaly.at(days)) / anomaly.per_day_deg))
