"""The built-in constructions. Their published figures are at second hand."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from tabaq.geometry.plane import bearing_deg, unit
from tabaq.instruments.bench.board import Board
from tabaq.instruments.constructions import almagest, later
from tabaq.problems.constructions import exact
from tabaq.problems.constructions.declaring import Construction, Given, Published, Values
from tabaq.sky.angles import Floats
from tabaq.words.phrases import Phrase


def _oppositions(random: np.random.Generator, count: int) -> Values:
    centre = random.uniform(2, 7, count) * unit(random.uniform(0, 360, count))
    arcs = random.uniform(60, 130, (2, count))
    means = np.cumsum([random.uniform(0, 360, count), *arcs], axis=0)
    return {"longitudes": bearing_deg(exact.epicycle_centre(centre, means)) % 360, "arcs": arcs}


def _eclipses(random: np.random.Generator, count: int) -> Values:
    turns, means = random.uniform(60, 140, (2, count)), random.uniform(160, 350, (2, count))
    anomalies = np.cumsum([random.uniform(0, 360, count), *turns], axis=0)
    equations = bearing_deg(60 + random.uniform(4, 7, count) * unit(-anomalies))
    return {"true_arcs": means + np.diff(equations, axis=0), "mean_arcs": means, "anomalies": turns}


def _mornings(random: np.random.Generator, count: int) -> Values:
    lat, dec = random.uniform(0, 52, count), random.uniform(-23.5, 23.5, count)
    return {"lat": lat, "dec": dec, "alt": (90 - np.abs(lat - dec)) * random.random(count)}


def _indian_circle(board: Board, lat: Floats, dec: Floats, hours: Floats, drift: Floats) -> Values:
    return later.indian_circle(board, *exact.equal_shadows(lat, dec, hours, drift))


def _one(
    name: str,
    draw: Callable[..., Values],
    formula: Callable[..., Values],
    inputs: Sequence[Given],
    *published: Published,
    tolerance: float = 0,
    **more: Any,
) -> Construction:
    title = Phrase(f"construction.{name}")
    return Construction(name, title, inputs, draw, formula, tolerance, published, **more)


def _no(model: str) -> Phrase:
    return Phrase(f"verify.no_{model}")


_CENTRUM, _ANOMALY = Given("centrum", 70), Given("anomaly", 50)
_MECCA = Given("mecca", "21;40", 21, 22)
_GHAZNA = "33;35", "27;22,24"
_SINE_OF_THREE = "3;8,24,33,59,34,28,15"

_ALL = (
    _one(
        "seasons",
        almagest.seasons,
        exact.seasons,
        (
            Given("spring", 94.5, 92, 96),
            Given("summer", 92.5, 91, 95),
            Given("year", "365;14,48", 365, 366),
        ),
        Published(
            "ptolemy",
            "Almagest III.4",
            {"spring": "93;9", "summer": "91;11", "year": 360},
            {"eccentricity_parts": "2;29,30", "apogee_deg": "65;30"},
            True,
        ),
        Published(
            "ptolemy-days",
            "Almagest III.4",
            {},
            {"eccentricity_parts": "2;29,30", "apogee_deg": "65;30"},
            True,
        ),
        Published(
            "battani",
            "al-Battani",
            {"spring": "93;35", "summer": "93;1,52,30", "year": "365;14,26"},
            {"eccentricity_parts": "2;4,45"},
            True,
        ),
        no_model=_no("eccentre"),
    ),
    _one(
        "oppositions",
        almagest.oppositions,
        exact.oppositions,
        (Given("longitudes", ("81;0", "148;50", "242;34")), Given("arcs", ("81;44", "95;28"))),
        Published(
            "mars",
            "Almagest X.7",
            {},
            {"eccentricity_parts": "6", "double_eccentricity_parts": "12", "apogee_deg": "115;30"},
        ),
        Published(
            "jupiter",
            "Almagest XI.1",
            {"longitudes": ("233;11", "337;54", "14;23"), "arcs": ("99;55", "33;26")},
            {
                "eccentricity_parts": "2;45",
                "double_eccentricity_parts": "5;30",
                "apogee_deg": "161",
            },
            True,
        ),
        cases=_oppositions,
        no_model=_no("equant"),
    ),
    _one(
        "three-eclipses",
        almagest.three_eclipses,
        exact.three_eclipses,
        (
            Given("true_arcs", ("349;15", "169;30")),
            Given("mean_arcs", ("345;51", "170;7")),
            Given("anomalies", ("306;25", "150;26")),
        ),
        Published(
            "babylon", "Almagest IV.6", {}, {"epicycle_parts": "5;13", "anomaly_deg": "12;24"}, True
        ),
        cases=_eclipses,
        no_model=_no("epicycle"),
    ),
    _one(
        "eccentre", almagest.eccentre, exact.eccentre, (_ANOMALY, Given("eccentricity", 12, 1, 30))
    ),
    _one(
        "parallelogram",
        later.parallelogram,
        exact.parallelogram,
        (_CENTRUM, _ANOMALY, Given("eccentricity", 6, 1, 10), Given("epicycle", 39.5, 5, 44)),
    ),
    _one(
        "stations",
        almagest.stations,
        exact.stations,
        (Given("epicycle", "39;30", 38, 45), Given("speeds", (1, "0;52,51"), 0.8, 1)),
        Published("mars", "Almagest XII.4", {}, {"from_perigee_deg": "16;50,48"}, True),
        Published(
            "venus",
            "Almagest XII.5",
            {"epicycle": "43;10", "speeds": (1, "0;37,31")},
            {"from_perigee_deg": "12;52,24"},
            True,
        ),
        no_model=_no("station"),
    ),
    _one("tusi-couple", later.tusi_couple, exact.tusi_couple, (Given("angle", 50),)),
    _one("urdi", later.urdi, exact.urdi, (Given("centrum", 90), Given("eccentricity", 6, 1, 10))),
    _one(
        "mercury-oval",
        later.mercury_oval,
        exact.mercury,
        (_CENTRUM, _ANOMALY),
        Published("kashi", "al-Kashi", unverified=True),
        tolerance=3,
    ),
    _one(
        "sine-of-one",
        later.sine_of_one,
        exact.sine_of_one,
        (Given("sine", _SINE_OF_THREE, 0, 30),),
        Published("kashi", "al-Kashi", {}, {"sine_parts": "1;2,49,43,11,14,44,16,26,17"}, True),
        places=7,
    ),
    _one(
        "qibla-analemma",
        later.qibla_analemma,
        exact.qibla,
        (Given("gap", _GHAZNA[1], -179, 179), Given("lat", _GHAZNA[0], -80, 80), _MECCA),
        Published("ghazna", "al-Biruni", {}, {"west_of_south_deg": "70;47,6"}, True),
    ),
    _one(
        "battani-qibla",
        later.battani_qibla,
        exact.qibla,
        (Given("gap", _GHAZNA[1], -30, 30), Given("lat", _GHAZNA[0], 10, 42), _MECCA),
        tolerance=10,
    ),
    _one(
        "horary",
        later.horary,
        exact.horary,
        (Given("lat", 52), Given("dec", 10), Given("alt", 25)),
        tolerance=0.5,
        cases=_mornings,
    ),
    _one(
        "indian-circle",
        _indian_circle,
        exact.meridian,
        (
            Given("lat", 7, 0, 52),
            Given("dec", 0, -5, 5),
            Given("hours", 3, 2, 4),
            Given("drift", 0.395, -0.4, 0.4),
        ),
        tolerance=0.5,
    ),
)
CONSTRUCTIONS = {each.name: each for each in _ALL}
