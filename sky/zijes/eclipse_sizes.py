"""Ptolemy's sizes and distances of the Sun, the Moon and the shadow (Almagest V)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats
from tabaq.sky.zijes.zij import Zij

SUN_EARTH_RADII = 1210.0
FARTHEST_EARTH_RADII = 64 + 10 / 60
SUN_RADIUS_ARCMIN = (31 + 20 / 60) / 2  # the Moon's too, at its farthest
# These two are unverified: recalled from the literature, not checked against a publication.
NEAREST_RADIUS_ARCMIN = (35 + 20 / 60) / 2
SHADOW_RADII = 2 + 36 / 60  # in radii of the Moon


def moon_radius_arcmin(zij: Zij, distance_parts: ArrayLike) -> Floats:
    """The Moon's radius, growing evenly from the epicycle's apogee to its perigee."""
    epicycle = zij.models["moon"].epicycle
    nearness = (60 + epicycle - np.asarray(distance_parts, float)) / (2 * epicycle or 1)
    return np.asarray(SUN_RADIUS_ARCMIN + (NEAREST_RADIUS_ARCMIN - SUN_RADIUS_ARCMIN) * nearness)


def parallax_arcmin(zij: Zij, distance_parts: ArrayLike) -> Floats:
    """The Moon's parallax at the horizon, less the Sun's."""
    part = FARTHEST_EARTH_RADII / (60 + zij.models["moon"].epicycle)
    moon = np.arcsin(1 / (part * np.asarray(distance_parts, float)))
    return np.asarray(60 * np.degrees(moon - math.asin(1 / SUN_EARTH_RADII)))


def path_slope(zij: Zij) -> float:
    """The Moon's gain in latitude near a node, for each minute that it gains on the Sun."""
    sun, moon, node = (
        zij.columns[name].per_day_deg
        for name in ("sun.longitude", "moon.longitude", "moon.node_negated")
    )
    return math.radians(zij.models["moon"].inclination_deg) * (moon + node) / (moon - sun)
