"""The Ptolemaic models solved by trigonometry: the theory that instruments are checked against."""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.theory.latitudes import tilted_latitude
from tabaq.sky.zijes.zij import Mean, Model, Solution, Zij

RADIUS = 60.0
ALMAGEST_OBLIQUITY_DEG = 23 + 51 / 60 + 20 / 3600


def theory(zij: Zij, body: str, days: ArrayLike) -> Solution:
    """Where the zij's model puts a body, `days` after the epoch."""
    mean = zij.mean(body, days)
    solve = {"sun": _sun, "moon": _moon}.get(mean.body, _planet)
    return solve(zij.models[mean.body], mean)


def epicycle_equation(
    distance: ArrayLike, radius: float, anomaly_deg: ArrayLike
) -> tuple[Floats, Floats]:
    """The angle between an epicycle's centre and a body on it, and the body's distance."""
    anomaly = np.radians(anomaly_deg)
    across, along = radius * np.sin(anomaly), np.add(distance, radius * np.cos(anomaly))
    return np.degrees(np.arctan2(across, along)), np.hypot(across, along)


def deferent_equation(body: str, model: Model, centrum_deg: ArrayLike) -> tuple[Floats, Floats]:
    """A planet's equation of centre and its epicycle's distance, at a mean centrum."""
    e, centrum = model.eccentricity, np.radians(centrum_deg)
    sine, cosine = np.sin(centrum), np.cos(centrum)
    if body == "mercury":
        equant = e
        along, across = e * (cosine + np.cos(2 * centrum)), e * (sine + np.sin(2 * centrum))
    else:
        equant, along, across = 2 * e, -e * cosine, e * sine
    from_equant = along + np.sqrt(RADIUS**2 - across**2)
    return epicycle_equation(from_equant, equant, -np.asarray(centrum_deg))


def lunar_deferent_equation(model: Model, centrum_deg: ArrayLike) -> tuple[Floats, Floats]:
    """The Moon's equation of centre and its epicycle's distance, at a double elongation."""
    e, centrum = model.eccentricity, np.radians(centrum_deg)
    distance = e * np.cos(centrum) + np.sqrt((RADIUS - e) ** 2 - (e * np.sin(centrum)) ** 2)
    return epicycle_equation(distance, e, centrum_deg)[0], distance


def _sector(angle_deg: Floats, far: ArrayLike) -> Floats:
    """1 to 4, from the angle past the apogee and whether the distance is over the mean."""
    return np.where(wrap360(angle_deg) < 180, np.where(far, 1.0, 2.0), np.where(far, 4.0, 3.0))


def _epicycle_sector(mean_distance: float, radius: float, anomaly_deg: Floats) -> Floats:
    return _sector(
        anomaly_deg, epicycle_equation(mean_distance, radius, anomaly_deg)[1] > mean_distance
    )


def _sun(model: Model, mean: Mean) -> Solution:
    centrum = mean.longitude - mean.apogee
    equation, distance = epicycle_equation(RADIUS, model.eccentricity, -centrum)
    place = wrap360(mean.longitude + equation), distance, np.zeros_like(distance)
    return Solution(*place, equation, deferent_sector=_sector(centrum, distance > RADIUS))


def _moon(model: Model, mean: Mean) -> Solution:
    assert mean.anomaly is not None and mean.node is not None
    centrum, deferent = 2 * (mean.longitude - mean.sun), RADIUS - model.eccentricity
    of_centre, reach = lunar_deferent_equation(model, centrum)
    anomaly = mean.anomaly + of_centre
    of_anomaly, distance = epicycle_equation(reach, model.epicycle, -anomaly)
    first, _ = epicycle_equation(RADIUS, model.epicycle, -mean.anomaly)
    longitude = wrap360(mean.longitude + of_anomaly)
    latitude = model.inclination_deg * np.sin(np.radians(longitude - mean.node))
    equations = of_centre, of_anomaly, first, of_anomaly - first
    sectors = (
        _sector(centrum, reach > deferent),
        _epicycle_sector(deferent, model.epicycle, anomaly),
    )
    return Solution(longitude, distance, latitude, *equations, *sectors)


def _planet(model: Model, mean: Mean) -> Solution:
    assert mean.compound is not None
    of_centre, reach = deferent_equation(mean.body, model, mean.longitude - mean.apogee)
    centre = mean.longitude + of_centre
    centrum, anomaly = centre - mean.apogee, mean.compound - centre
    of_anomaly, distance = epicycle_equation(reach, model.epicycle, anomaly)
    return Solution(
        wrap360(centre + of_anomaly),
        distance,
        tilted_latitude(mean.body, model.epicycle, reach, centrum, anomaly),
        of_centre,
        of_anomaly,
        deferent_sector=_sector(centrum, reach > RADIUS),
        epicycle_sector=_epicycle_sector(RADIUS, model.epicycle, anomaly),
    )


def mean_days(zij: Zij, sundial_days: ArrayLike) -> Floats:
    """Mean days from sundial days, by Ptolemy's equation of time (zero at the epoch)."""

    def lead_deg(days: ArrayLike) -> Floats:
        sun = np.radians(theory(zij, "sun", days).longitude_deg)
        tilt = np.cos(np.radians(ALMAGEST_OBLIQUITY_DEG))
        ascension = np.degrees(np.arctan2(tilt * np.sin(sun), np.cos(sun)))
        return wrap180(ascension - zij.mean("sun", days).longitude)

    return np.asarray(np.add(sundial_days, (lead_deg(sundial_days) - lead_deg(0)) / 360))
