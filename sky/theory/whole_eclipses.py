"""An eclipse near a date by Ptolemy's models and sizes alone. Hours count from that date."""

import numpy as np

from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.theory import ptolemaic_eclipses as formulae
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.theory.spherical import cos, sin
from tabaq.sky.theory.syzygies import true_syzygy
from tabaq.sky.zijes import eclipse_sizes as sizes
from tabaq.sky.zijes.series import OBLIQUITY_DEG
from tabaq.sky.zijes.zij import Zij


def lunar_by_theory(zij: Zij, near_days: Floats) -> dict[str, Floats]:
    """The Moon's passage by the shadow at the nearest full moon."""
    days, hourly = true_syzygy(zij, near_days, 180)
    latitude, distance = _moon(zij, days)
    northward = (_moon(zij, days + 0.01)[0] > latitude).astype(float)
    found = formulae.lunar(zij, latitude, northward, distance, hourly)
    return found | {"middle_hours": 24 * (days - near_days) + found["middle_hours"]}


def solar_by_theory(
    zij: Zij, near_days: Floats, latitude_deg: Floats, longitude_deg: Floats
) -> dict[str, Floats]:
    """The Moon's passage by the Sun at the nearest new moon, as a place would see it."""
    days = true_syzygy(zij, near_days, 0)[0]

    def seen(days: Floats) -> tuple[Floats, Floats, Floats]:
        """The Moon from the Sun, east and north, and the sine of the Sun's altitude."""
        sun, moon = (theory(zij, body, days).longitude_deg for body in ("sun", "moon"))
        latitude, distance = _moon(zij, days)
        sidereal = zij.mean("sun", days).longitude + 360 * days + longitude_deg - zij.meridian_deg
        x, y = cos(latitude_deg) * cos(sidereal), cos(latitude_deg) * sin(sidereal)
        tilted = (y + 1j * sin(latitude_deg)) * np.exp(-1j * np.radians(OBLIQUITY_DEG))
        zenith = (x + 1j * tilted.real) * np.exp(-1j * np.radians(sun))
        whole = sizes.parallax_arcmin(zij, distance)
        east = 60 * wrap180(moon - sun) - whole * zenith.imag
        return east, latitude - whole * tilted.imag, zenith.real

    sun, moon = sizes.SUN_RADIUS_ARCMIN, sizes.moon_radius_arcmin(zij, _moon(zij, days)[1])
    for _ in range(5):  # each round follows the path's tangent to its nearest point
        (east, north, height), later = seen(days), seen(days + 0.01 / 24)
        motion = 100 * (later[0] - east), 100 * (later[1] - north)
        found = formulae.passage((east, north), motion, sun, moon, sun)
        days = days + np.clip(found["middle_hours"], -2, 2) / 24
    return found | {"middle_hours": 24 * (days - near_days), "sun_up": np.asarray(height > 0)}


def _moon(zij: Zij, days: Floats) -> tuple[Floats, Floats]:
    """Its latitude in minutes, and its distance."""
    moon = theory(zij, "moon", days)
    assert moon.latitude_deg is not None and moon.distance_parts is not None
    return 60 * moon.latitude_deg, moon.distance_parts
