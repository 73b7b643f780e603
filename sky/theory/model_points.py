"""Where each point of a Ptolemaic model lies, for drawing it.

Points are complex numbers in parts, with the Earth at 0 and longitude 0° along the real axis.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tabaq.sky.angles import Floats
from tabaq.sky.theory.ptolemy import RADIUS
from tabaq.sky.zijes.zij import Zij

Points = NDArray[np.complex128]


@dataclass(frozen=True)
class Layout:
    """A model's points at some dates. What a model lacks is None."""

    deferent_radius: float
    deferent_centre: Points
    uniform_centre: Points  # whence the motion looks even: the equant, if there is one
    carried: Points  # what rides on the deferent: the epicycle's centre, or the Sun
    body: Points
    mean_apogee: Points | None = None  # on the epicycle, where the anomaly is counted from
    crank_centre: Points | None = None
    opposite_point: Points | None = None


def toward(longitude_deg: ArrayLike) -> Points:
    """The unit vector at a longitude."""
    return np.asarray(np.exp(1j * np.radians(longitude_deg)))


def layout(zij: Zij, body: str, days: ArrayLike) -> Layout:
    """The points of a body's model, `days` after the epoch."""
    mean = zij.mean(body, days)
    model = zij.models[mean.body]
    ray, step = toward(mean.longitude), model.eccentricity * toward(mean.apogee)
    if mean.body == "sun":
        return Layout(RADIUS, step, step, step + RADIUS * ray, step + RADIUS * ray)
    if mean.anomaly is not None:
        earth, radius = 0 * step, RADIUS - model.eccentricity
        carried = ray * _reach(step / ray, radius)
        arm = model.epicycle * (carried + step) / np.abs(carried + step)
        moon = carried + arm * toward(-mean.anomaly)
        return Layout(radius, step, earth, carried, moon, carried + arm, earth, -step)
    assert mean.compound is not None
    centre, equant, crank = step, 2 * step, None
    if mean.body == "mercury":
        equant, crank = step, 2 * step
        centre = crank + model.eccentricity * toward(2 * mean.apogee - mean.longitude)
    carried = equant + ray * _reach((centre - equant) / ray, RADIUS)
    planet = carried + model.epicycle * toward(mean.compound)
    return Layout(RADIUS, centre, equant, carried, planet, carried + model.epicycle * ray, crank)


def greatest_distance(zij: Zij, body: str) -> float:
    """How far from the Earth the model can carry a body, in parts."""
    model = zij.models[body]
    return RADIUS + {"moon": 0, "mercury": 3}.get(body, 1) * model.eccentricity + model.epicycle


def _reach(centre: Points, radius: float) -> Floats:
    """Where the positive real axis leaves a circle."""
    return np.asarray(centre.real + np.sqrt(radius**2 - centre.imag**2))
