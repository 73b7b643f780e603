"""Planetary latitudes by Ptolemy's table recipe (Almagest XIII.6).

The columns of XIII.5 are computed by the rules of XIII.4 from the zij's proportions. They are not
the published entries, which Ptolemy rounded and smoothed.
"""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.theory.equations import ARGUMENTS
from tabaq.sky.theory.ptolemy import RADIUS, deferent_equation, epicycle_equation
from tabaq.sky.zijes.tilts import TILTS
from tabaq.sky.zijes.zij import OUTER, PLANETS, Zij, parse_body
from tabaq.words.errors import Message, choose

GREATEST_SLANT_DEG = 2.5  # as seen from the Earth, for Venus and Mercury alike
_ROWS = np.array([0, *ARGUMENTS])


def latitude_columns(zij: Zij, body: str, argument_deg: ArrayLike) -> dict[str, Floats]:
    """The unsigned columns of XIII.5, at arguments from 0° to 180°.

    `c3` and `c4` are the northern and southern limits, or an inner planet's inclination and slant.
    """
    body = choose(Message("what_planet"), parse_body(body), PLANETS)
    model, tilts, argument = zij.models[body], TILTS[body], np.asarray(argument_deg, float)
    if body in OUTER:
        distances = _distance(zij, body, [-tilts.limit_deg, 180 - tilts.limit_deg])
        c3, c4 = (
            _latitude(distance, model.epicycle, tilts.deferent, tilts.epicycle, argument)
            for distance in distances
        )
    else:
        at_node = float(_distance(zij, body, 90))
        c3 = _latitude(at_node, model.epicycle, 0, tilts.epicycle, argument)
        # Ptolemy lets the slant grow in step with the equation of anomaly.
        equation = epicycle_equation(RADIUS, model.epicycle, argument)[0]
        c4 = GREATEST_SLANT_DEG * equation / np.degrees(np.arcsin(model.epicycle / RADIUS))
    return {"c3": np.abs(c3), "c4": np.abs(c4), "c5": 60 * np.abs(np.cos(np.radians(argument)))}


def _distance(zij: Zij, body: str, true_centrum_deg: ArrayLike) -> Floats:
    """How far away the epicycle's centre is, at a true centrum."""
    centra = np.arange(181.0)
    equation, distance = deferent_equation(body, zij.models[body], centra)
    return np.asarray(np.interp(np.abs(wrap180(true_centrum_deg)), centra + equation, distance))


def _latitude(
    distance: float, radius: float, deferent_deg: float, epicycle_deg: float, anomaly_deg: Floats
) -> Floats:
    """A planet's latitude when both circles are tilted about axes square to the line of sight."""
    arm = radius * np.exp(1j * np.radians(anomaly_deg))
    in_section = distance + arm.real * np.exp(1j * np.radians(epicycle_deg))
    in_section = in_section * np.exp(1j * np.radians(deferent_deg))
    return np.asarray(np.degrees(np.arctan2(in_section.imag, np.hypot(in_section.real, arm.imag))))


def table_latitude(zij: Zij, body: str, days: ArrayLike) -> Floats:
    """A planet's latitude in degrees, north positive, `days` after the epoch."""
    columns, mean = latitude_columns(zij, body, _ROWS), zij.mean(body, days)
    assert mean.compound is not None
    tilts, model = TILTS[mean.body], zij.models[mean.body]
    centre = mean.longitude + deferent_equation(mean.body, model, mean.longitude - mean.apogee)[0]
    centrum, anomaly = centre - mean.apogee, wrap180(mean.compound - centre)

    def entry(column: str, argument: Floats) -> Floats:
        return np.asarray(np.interp(np.abs(wrap180(argument)), _ROWS, columns[column]))

    def half(argument: Floats) -> Floats:
        """+1 in the table's first fifteen rows, and −1 below them."""
        return np.where(np.abs(wrap180(argument)) <= 90, 1.0, -1.0)

    def share(argument: Floats) -> Floats:
        return half(argument) * entry("c5", argument) / 60

    c3, c4 = entry("c3", anomaly), entry("c4", anomaly)
    if mean.body in OUTER:
        north = share(centrum + tilts.limit_deg)
        return np.asarray(north * np.where(north > 0, c3, c4))
    if mean.body == "mercury":
        c4 = c4 * (1 - half(centrum) / 10)
        entered = centrum + 180
    else:
        entered = centrum
    inclination = -share(entered + 90) * half(anomaly) * c3
    slant = share(entered) * np.sign(anomaly) * c4
    return np.asarray(inclination + slant + tilts.deferent * share(entered) ** 2)
