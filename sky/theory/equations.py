"""The Almagest's equation tables, computed exactly from a zij's proportions."""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, format_sexagesimal
from tabaq.sky.roots import bisect
from tabaq.sky.theory.ptolemy import (
    RADIUS,
    deferent_equation,
    epicycle_equation,
    lunar_deferent_equation,
)
from tabaq.sky.zijes.tables import Table
from tabaq.sky.zijes.zij import PLANETS, Model, Zij
from tabaq.words.phrases import Phrase

# Ptolemy steps by 6° near the apogee and by 3° near the perigee.
ARGUMENTS = np.array([*range(6, 91, 6), *range(93, 181, 3)], float)


def equation_columns(zij: Zij, body: str, argument_deg: ArrayLike) -> dict[str, Floats]:
    """The columns of Almagest III.6, V.8 or XI.11, under Ptolemy's numbers for them."""
    model, argument = zij.models[body], np.asarray(argument_deg, float)
    if body == "sun":
        return {"equation": epicycle_equation(RADIUS, model.eccentricity, argument)[0]}
    if body == "moon":
        return _lunar_columns(model, argument)
    of_centre, distance = deferent_equation(body, model, argument)
    distances = deferent_equation(body, model, np.arange(181))[1]
    far, mean, near = (
        epicycle_equation(each, model.epicycle, argument)[0]
        for each in (distances.max(), RADIUS, distances.min())
    )
    # Column 3 puts the epicycle on the equant's own circle; column 4 moves it to the deferent.
    equant = model.eccentricity * (1 if body == "mercury" else 2)
    simple = epicycle_equation(RADIUS, equant, argument)[0]
    inward = _sixtieths(model, distance, RADIUS, distances.min())
    outward = -_sixtieths(model, distance, RADIUS, distances.max())
    return {
        "c3": simple,
        "c4": -of_centre - simple,
        "c5": mean - far,
        "c6": mean,
        "c7": near - mean,
        "c8": np.where(distance < RADIUS, inward, outward),
    }


def _lunar_columns(model: Model, argument: Floats) -> dict[str, Floats]:
    of_centre, distance = lunar_deferent_equation(model, argument)
    least = RADIUS - 2 * model.eccentricity
    far, near = (epicycle_equation(d, model.epicycle, argument)[0] for d in (RADIUS, least))
    return {
        "c3": of_centre,
        "c4": far,
        "c5": near - far,
        "c6": _sixtieths(model, distance, RADIUS, least),
        "c7": model.inclination_deg * np.abs(np.cos(np.radians(argument))),
    }


def _sixtieths(model: Model, distance: Floats, start: float, end: float) -> Floats:
    """How far the greatest equation has gone from its size at one distance to that at another."""
    here, first, last = (np.arcsin(model.epicycle / each) for each in (distance, start, end))
    return np.asarray(60 * (here - first) / (last - first) if last != first else 0 * here)


def station_anomaly(zij: Zij, body: str, centrum_deg: ArrayLike) -> Floats:
    """The true anomaly at which a planet's longitude stands still before it turns back."""
    model, centrum = zij.models[body], np.asarray(centrum_deg, float)
    mean = zij.mean(body, [0, 0.01])
    assert mean.compound is not None
    along, about = (float(np.diff(angles)[0] % 360) for angles in (mean.longitude, mean.compound))
    of_centre = deferent_equation(body, model, centrum)[0]

    def longitude(anomaly: Floats, sense: int) -> Floats:
        equation, reach = deferent_equation(body, model, centrum + sense * along)
        turned = sense * along + equation - of_centre
        arm = anomaly + sense * about - turned
        return np.asarray(turned + epicycle_equation(reach, model.epicycle, arm)[0])

    return bisect(lambda a: longitude(a, 1) - longitude(a, -1), 0 * centrum, 180)


def equation_table(zij: Zij, body: str) -> Table:
    """A body's table of equations; a planet's includes its first station (Almagest XII.8)."""
    columns = equation_columns(zij, body, ARGUMENTS)
    kind = "planet" if body in PLANETS else body
    if body in PLANETS:
        columns["first_station"] = station_anomaly(zij, body, ARGUMENTS)
    header = (Phrase("column.argument"), "", *(Phrase(f"column.{kind}_{name}") for name in columns))
    rows = tuple(
        (f"{argument:g}", f"{360 - argument:g}", *(format_sexagesimal(v, 1) for v in values))
        for argument, *values in zip(ARGUMENTS, *columns.values(), strict=True)
    )
    title = Phrase("table.equations", body=Phrase(f"of.{body}"), zij=zij.name)
    return Table(title, header, rows, Phrase(f"table.{kind}_note"))
