"""What each ring of the dial is drawn from.

The conjunction's terms are Meeus's (Astronomical Algorithms, chapter 49), at second hand. The
Moon's gain and latitude were fitted to JPL's DE421 on the first evenings of 2000–2049. As in the
kitabs, every correction is raised so that it is always added; the table and the later rings allow
for that.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from tabaq.geometry.plane import Floats, bearing_deg, points, unit
from tabaq.sky.angles import wrap180
from tabaq.sky.places.place import Place

Curve = Callable[[Floats], Floats]

# Each correction's amplitudes in days, for once and twice its argument, and its raising in hours.
_CORRECTIONS = {
    "moon": (-0.40720, 0.01608, 10.0),
    "sun": (0.17241, 0.00208, 4.2),
    "node": (0, 0.01039, 0.25),
    "difference": (0.00739, 0, 0.18),
    "sum": (-0.00514, 0, 0.125),
    "node_less": (-0.00111, 0, 0.03),
    "node_more": (-0.00057, 0, 0.015),
}
CORRECTIONS = tuple(_CORRECTIONS)
RAISED_HOURS = sum(raised for *_, raised in _CORRECTIONS.values())
# In degrees: of anomaly for an hour, and of the latitude's argument for an hour or a degree.
RATES = {"anomaly_rate": 0.544, "sun_share": 0.546, "moon_share": 0.043, "gap_share": 1.14}
_OBLIQUITY_DEG, _PERIHELION_DEG, _SUN_A_DAY = 23.436, 283.45, 0.985647  # in 2030
_SEA_SUNSET_DEG = 50.35 / 60  # refraction and the Sun's radius, less its parallax


@dataclass(frozen=True)
class Ring:
    """A quantity round the dial, against the degrees of its rim. `unit` is h, ° or ′."""

    name: str
    curve: Curve
    unit: str
    finest: float  # the least step that is worth a tick


def zone_hours(place: Place) -> float:
    """The place's standard time: a card cannot follow summer time."""
    return min(place.offset_hours(jdn) for jdn in (2461056, 2461237))  # January and July 2026


def sun_depth_deg(place: Place) -> float:
    """How far the Sun's centre is under the true horizon as it sets."""
    return float(_SEA_SUNSET_DEG + 1.76 / 60 * np.sqrt(max(place.elevation_m, 0)))


def rings(place: Place) -> tuple[Ring, ...]:
    """From the rim inward. Those that must be read most finely are the longest."""
    anomaly = RATES["anomaly_rate"] * RAISED_HOURS
    node = sum(RATES[f"{name}_share"] * _CORRECTIONS[name][2] for name in ("sun", "moon"))

    def gain(m: Floats) -> Floats:
        return 2.5 * (12.442 + 1.720 * _cos(m - anomaly) + 0.125 * _cos(2 * (m - anomaly))) - 0.14

    def parallax(m: Floats) -> Floats:
        return (3450.8 + 223.9 * _cos(m - anomaly) + 10.2 * _cos(2 * (m - anomaly))) / 60

    moon, sun, *lesser = (_correction(name) for name in _CORRECTIONS)
    return (
        moon,
        sun,
        Ring("sunset", lambda s: _sunset(place, s)[0], "h", 0.005),
        Ring("tilt", lambda s: _sunset(place, s)[1], "°", 0.2),
        Ring("latitude", lambda u: 5.005 * _sin(u - node), "°", 0.05),
        Ring("gain", gain, "′", 0.05),
        Ring("parallax", parallax, "′", 0.1),
        Ring("gain_node", lambda f: 0.14 - 0.1375 * _cos(2 * f), "′", 0.02),
        *lesser,
    )


def refraction(altitude: Floats) -> Floats:
    """Sæmundsson's refraction, and what the parallax lessens by, in minutes of arc."""
    air = 1.02 / np.tan(np.radians(altitude + 10.3 / (altitude + 5.11)))
    return np.asarray(air + 57.5 * (1 - _cos(altitude)))


def _sin(degrees: Floats | float) -> Floats:
    return np.asarray(unit(degrees).imag)


def _cos(degrees: Floats | float) -> Floats:
    return np.asarray(unit(degrees).real)


def _correction(name: str) -> Ring:
    once, twice, raised = _CORRECTIONS[name]
    finest = 0.01 if raised > 0.1 else 0.005
    return Ring(name, lambda x: raised + 24 * (once * _sin(x) + twice * _sin(2 * x)), "h", finest)


def _sunset(place: Place, midnight_sun: Floats) -> tuple[Floats, Floats]:
    """The clock's hour, and the angle at the Sun from the ecliptic to the vertical.

    `midnight_sun` is the mean Sun as the day begins.
    """
    lat, hours = place.latitude_deg, np.full_like(midnight_sun, 18)
    late = wrap180(15 * zone_hours(place) - place.longitude_deg) / 15
    for _ in range(3):
        mean = midnight_sun + _SUN_A_DAY * hours / 24
        anomaly = mean - _PERIHELION_DEG
        sun = mean + 1.9133 * _sin(anomaly) + 0.02 * _sin(2 * anomaly)
        ascension = bearing_deg(points(_cos(sun) + 1j * _sin(sun) * _cos(_OBLIQUITY_DEG)))
        north = _sin(sun) * _sin(_OBLIQUITY_DEG)
        below = _sin(-sun_depth_deg(place)) - _sin(lat) * north
        angle = np.degrees(np.arccos(below / (_cos(lat) * np.sqrt(1 - north**2))))
        hours = 12 + (angle + wrap180(ascension - mean)) / 15 + late
    zenith = _cos(lat) * unit(ascension + angle)
    tilted = (zenith.imag + 1j * _sin(lat)) * unit(-_OBLIQUITY_DEG)
    east = ((zenith.real + 1j * tilted.real) * unit(-sun)).imag
    return hours, bearing_deg(east + 1j * tilted.imag)
