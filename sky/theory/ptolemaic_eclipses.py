"""Ptolemaic eclipses by formula: what the eclipse card is checked against.

Arcs are in minutes. Each eclipse is its middle in hours, its digits, and half its duration and
half its totality in hours.
"""

import numpy as np

from tabaq.sky.angles import Floats
from tabaq.sky.theory.spherical import cos, sin
from tabaq.sky.zijes import eclipse_sizes as sizes
from tabaq.sky.zijes.zij import Zij

KEYS = ("middle_hours", "digits", "half_hours", "total_half_hours")


def passage(
    place: tuple[Floats, Floats],
    hourly: tuple[Floats, Floats],
    disc: Floats | float,
    moon: Floats,
    eclipsed: Floats | float,
) -> dict[str, Floats]:
    """The Moon passing a disc in a straight line, from its place and motion and three radii."""
    (x, y), (dx, dy) = place, hourly
    speed = np.hypot(dx, dy)
    least = np.abs(x * dy - y * dx) / speed
    halves = (np.sqrt(np.maximum(r**2 - least**2, 0)) / speed for r in (disc + moon, disc - moon))
    digits = 6 * np.maximum(disc + moon - least, 0) / eclipsed
    return dict(zip(KEYS, (-(x * dx + y * dy) / speed**2, digits, *halves), strict=True))


def lunar(
    zij: Zij, latitude: Floats, northward: Floats, distance_parts: Floats, hourly: Floats
) -> dict[str, Floats]:
    """A lunar eclipse; the Moon's speed along its path is taken to be that in longitude."""
    moon = sizes.moon_radius_arcmin(zij, distance_parts)
    tilt = np.where(northward, 1, -1) * np.arctan(sizes.path_slope(zij))
    motion = hourly * np.cos(tilt), hourly * np.sin(tilt)
    return passage((0 * latitude, latitude), motion, sizes.SHADOW_RADII * moon, moon, moon)


def solar_digits(zij: Zij, latitude: Floats, distance_parts: Floats) -> Floats:
    """The greatest digits of a solar eclipse anywhere on Earth."""
    moon, sun = sizes.moon_radius_arcmin(zij, distance_parts), sizes.SUN_RADIUS_ARCMIN
    least = np.abs(latitude) / np.hypot(1, sizes.path_slope(zij))
    beyond = least - sizes.parallax_arcmin(zij, distance_parts)
    return np.asarray(6 * np.where(beyond < 0, 2 * moon, np.maximum(sun + moon - beyond, 0)) / sun)


def parallaxes(
    whole: Floats, zenith_east_deg: Floats, zenith_north_deg: Floats
) -> tuple[Floats, Floats]:
    """Parallax in longitude and latitude, from the zenith's ecliptic place counted from the Sun."""
    return -whole * cos(zenith_north_deg) * sin(zenith_east_deg), -whole * sin(zenith_north_deg)
