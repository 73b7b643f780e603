"""Kepler's ellipse, and the three circular hypotheses that came before it."""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.theory.model_points import Points, toward
from tabaq.words.errors import Message, choose, refusal

HYPOTHESES = ("concentric", "eccentric", "equant", "kepler")
MAX_ECCENTRICITY = 0.4  # at 0.5 the eccentric circle would run through the observer

# At J2000: Standish, Keplerian Elements for Approximate Positions of the Major Planets (JPL).
# The Sun has the Earth's; the Moon has the mean value of its own orbit.
ECCENTRICITIES = {
    "sun": 0.0167,
    "moon": 0.0549,
    "saturn": 0.0539,
    "jupiter": 0.0484,
    "mars": 0.0934,
    "venus": 0.0068,
    "mercury": 0.2056,
}


def eccentric_anomaly_deg(mean_anomaly_deg: ArrayLike, eccentricity: float) -> Floats:
    """The root of Kepler's equation, with both anomalies counted from the nearest point."""
    mean = anomaly = np.radians(mean_anomaly_deg)
    for _ in range(8):
        excess = anomaly - eccentricity * np.sin(anomaly) - mean
        anomaly = anomaly - excess / (1 - eccentricity * np.cos(anomaly))
    return np.asarray(np.degrees(anomaly))


def place(hypothesis: str, e: float, centrum_deg: ArrayLike) -> Points:
    """A body on an orbit of unit size, seen from 0, with the farthest point on the real axis.

    Each circle is the one that best imitates the directions of an ellipse of eccentricity `e`.
    """
    if not 0 < e <= MAX_ECCENTRICITY:
        raise refusal("eccentricity_range", e=e, most=MAX_ECCENTRICITY)
    ray = toward(centrum_deg)
    match choose(Message("what_hypothesis"), hypothesis, HYPOTHESES):
        case "concentric":
            return ray
        case "eccentric":
            return 2 * e + ray
        case "equant":
            return np.asarray(2 * e + ray * (np.sqrt(1 - (e * ray.imag) ** 2) - e * ray.real))
    turn = toward(eccentric_anomaly_deg(np.add(centrum_deg, 180), e) - 180)
    return np.asarray(e + turn.real + 1j * np.sqrt(1 - e**2) * turn.imag)


def equation_deg(hypothesis: str, e: float, centrum_deg: ArrayLike) -> Floats:
    """The true direction less the mean one."""
    return wrap180(np.angle(place(hypothesis, e, centrum_deg), deg=True) - np.asarray(centrum_deg))
