"""Working a volvelle: set each circle as the zij says, and look from the Earth."""

import numpy as np

from tabaq.instruments.bench.making.zodiac import ZODIAC
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Spot
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sums import subtract
from tabaq.sky.angles import Floats, wrap360
from tabaq.sky.zijes.zij import Mean, Solution, Zij
from tabaq.words.errors import Message, choose
from tabaq.words.phrases import Phrase

EARTH_THREAD, MEAN_THREAD = "earth_thread", "mean_thread"
QUANTITIES = ("all", "longitude")


def solve(bench: Bench, zij: Zij, mean: Mean, only: str = "all") -> Solution:
    """A body's equations and longitude, or `only` that. The volvelle must be that body's."""
    only = choose(Message("what_field", name="only"), only, QUANTITIES)
    body = mean.body
    (_set_moon if body == "moon" else _set_sun_or_planet)(bench, mean)
    with bench.topic("volvelle_lesson.earth"):
        longitude = _look(bench, f"{body}.body", "true_longitude")
    if only == "longitude":
        return Solution(longitude)
    with bench.topic("volvelle_lesson.equations"):
        return _equations(bench, mean, longitude)


def _equations(bench: Bench, mean: Mean, longitude: Floats) -> Solution:
    if mean.body in ("sun", "moon"):
        equation = subtract(bench, "equation", longitude, mean.longitude)
        if mean.body == "sun":
            return Solution(longitude, None, np.zeros_like(longitude), equation)
        return Solution(longitude, equation_of_anomaly_deg=equation)
    centre = _look(bench, "epicycle_pin", "epicycle_longitude")
    of_centre = subtract(bench, "equation_of_centre", centre, mean.longitude)
    of_anomaly = subtract(bench, "equation_of_anomaly", longitude, centre)
    return Solution(longitude, None, None, of_centre, of_anomaly)


def _set_sun_or_planet(bench: Bench, mean: Mean) -> None:
    centrum = wrap360(mean.longitude - mean.apogee)
    why = Phrase("term.centrum", longitude=Reading(mean.longitude), apogee=Reading(mean.apogee))
    with bench.topic("volvelle_lesson.apogee"):
        _set_carrier(bench, mean.apogee, Phrase("term.apogee"))
    if mean.body == "mercury":
        with bench.topic("volvelle_lesson.crank"):
            behind = 2 * bench.edge("crank").through - bench.spot("crank_pointer").at
            bench.turn_onto("deferent", Spot(bench.label("crank_pointer"), behind), "turn_away")
            bench.turn("crank", centrum, "crank_scale", why)
    with bench.topic("volvelle_lesson.sun" if mean.body == "sun" else "volvelle_lesson.equant"):
        bench.turn(MEAN_THREAD, centrum, "equant_scale", why, "stretch")
        bench.turn_under("deferent", bench.edge(MEAN_THREAD), f"{mean.body}.deferent")
    if mean.compound is not None:
        anomaly, why = wrap360(mean.compound - mean.longitude), Phrase("term.planet_anomaly")
        with bench.topic("volvelle_lesson.epicycle"):
            bench.turn_scale_under("anomaly_scale", anomaly, bench.edge(MEAN_THREAD), why)


def _set_moon(bench: Bench, mean: Mean) -> None:
    assert mean.anomaly is not None
    with bench.topic("volvelle_lesson.moon_centre"):
        _set_carrier(bench, mean.apogee, Phrase("term.lunar_apogee"))
        bench.turn(EARTH_THREAD, mean.longitude, ZODIAC, Phrase("term.mean_longitude"), "stretch")
        bench.turn_under("deferent", bench.edge(EARTH_THREAD), "moon.deferent")
    with bench.topic("volvelle_lesson.moon_anomaly"):
        bench.turn_onto(MEAN_THREAD, bench.spot("epicycle_pin"), "stretch_over")
        why = Phrase("term.anomaly")
        bench.turn_scale_under("anomaly_scale", mean.anomaly, bench.edge(MEAN_THREAD), why)


def _set_carrier(bench: Bench, apogee: Floats, why: Phrase) -> None:
    bench.turn("carrier", apogee, ZODIAC, why)
    bench.note("clip", part=bench.instrument.part_label("carrier"))


def _look(bench: Bench, mark: str, what: str) -> Floats:
    bench.turn_onto(EARTH_THREAD, bench.spot(mark), "stretch_over")
    return wrap360(bench.read(bench.edge(EARTH_THREAD), ZODIAC, Phrase(f"term.{what}")))
