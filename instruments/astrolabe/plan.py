"""What an astrolabe is drawn from, and the projection that all its parts share.

The pole that is over the horizon lies at the pin, so a southern astrolabe has the south pole
there. On both, east is to the left and the sky turns clockwise, so one mater serves either.
Lengths are millimetres on A4.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry import Arc, Floats, Points, Polyline, unit
from tabaq.words import Phrase

OUTER, LIMB, PLATE, EQUATOR = 95.0, 83.0, 82.5, 49.6


@dataclass(frozen=True)
class Plan:
    """The figures of one astrolabe, in degrees. Its maker takes them from the sky."""

    latitude: float
    year: int
    obliquity: float
    stars: tuple[tuple[str, float, float], ...]  # name, right ascension, declination; best first
    calendar: tuple[tuple[float, ...], ...]  # the Sun's longitude at noon, by month and day
    site: Phrase
    qibla: float | None = None
    fajr: float = 20.0  # below the horizon
    isha: float = 18.0
    more_latitudes: tuple[float, ...] = ()  # of further plates

    @property
    def sense(self) -> int:
        """1 with the north pole at the pin, and −1 with the south."""
        return -1 if self.latitude < 0 else 1


def say(key: str, **values: object) -> Phrase:
    """One of the astrolabe's own phrases."""
    return Phrase(f"astrolabe.{key}", **values)


def say_latitude(latitude: float) -> Phrase:
    return say(
        "plate_south" if latitude < 0 else "plate_north", angle=f"{round(abs(latitude), 2):g}"
    )


def radius_of(declination: ArrayLike) -> Floats:
    """How far from the pin a declination lies, counted towards the pole that is there."""
    return np.asarray(EQUATOR * np.tan(np.radians(45 - np.asarray(declination) / 2)))


def on_plate(zenith: complex, altitude: ArrayLike, azimuth: ArrayLike) -> Points:
    """A point of the sky. Its azimuth counts from under the pole, through the east."""
    return _tilted(radius_of(altitude) * unit(270 - np.asarray(azimuth)), zenith)


def from_plate(zenith: complex, z: Points) -> tuple[Floats, Floats]:
    """The altitude and that azimuth at a point of the plate."""
    upright = _tilted(z, -zenith)
    altitude = 90 - 2 * np.degrees(np.arctan(np.abs(upright) / EQUATOR))
    return np.asarray(altitude), np.asarray((270 - np.angle(upright, deg=True)) % 360)


def end_of(line: Arc | Polyline) -> complex:
    return line.end if isinstance(line, Arc) else complex(line.vertices[-1])


def _tilted(z: Points, centre: complex) -> Points:
    """The projection of the sphere, turned so that the pin's point goes to `centre`."""
    return np.asarray((z + centre) / (1 - np.conjugate(centre) * z / EQUATOR**2))
