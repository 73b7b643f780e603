"""The problems of the rubu': what each needs, and what it gives."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.rubu import arithmetic, astronomy
from tabaq.instruments.rubu.quadrant import Answer, Quadrant
from tabaq.words.errors import Message, choose, refusal


@dataclass(frozen=True)
class Problem:
    """A procedure with its inputs, its result's JSON key and unit, and its other method if any."""

    procedure: Callable[..., Answer]
    inputs: tuple[str, ...]
    key: str = "value"
    unit: str = "degrees"
    method: str | None = None


_SUN = ("lat", "dec")
PROBLEMS = {
    "sine": Problem(arithmetic.sine, ("angle",), unit="parts", method="tajyib"),
    "cosine": Problem(arithmetic.cosine, ("angle",), unit="parts", method="tajyib"),
    "tangent": Problem(arithmetic.tangent, ("angle",), unit="parts"),
    "arcsine": Problem(arithmetic.arcsine, ("value",), method="tajyib"),
    "arccosine": Problem(arithmetic.arccosine, ("value",), method="tajyib"),
    "arctangent": Problem(arithmetic.arctangent, ("value",)),
    "multiply": Problem(arithmetic.multiply, ("value", "by"), unit="number"),
    "divide": Problem(arithmetic.divide, ("value", "by"), unit="number"),
    "declination": Problem(astronomy.declination, ("sun_longitude",), "declination_deg"),
    "right-ascension": Problem(
        astronomy.right_ascension, ("sun_longitude",), "right_ascension_deg", method="slope"
    ),
    "noon-altitude": Problem(astronomy.noon_altitude, _SUN, "altitude_deg"),
    "bud-al-qutr": Problem(astronomy.bud_al_qutr, _SUN, unit="parts"),
    "asl-mutlaq": Problem(astronomy.asl_mutlaq, _SUN, unit="parts"),
    "half-day": Problem(astronomy.half_day, _SUN, "hour_angle_deg"),
    "hour-angle": Problem(astronomy.hour_angle, (*_SUN, "alt"), "hour_angle_deg"),
    "asr": Problem(astronomy.asr, (*_SUN, "factor"), "altitude_deg", method="curve"),
    "azimuth": Problem(astronomy.azimuth, (*_SUN, "alt", "afternoon"), "azimuth_deg"),
    "qibla": Problem(astronomy.qibla, ("lat", "lon"), "azimuth_deg", method="grid"),
    "latitude": Problem(astronomy.latitude, ("alt", "dec", "north")),
    "height": Problem(arithmetic.height, ("alt", "distance", "eye"), unit="number"),
    "depth": Problem(arithmetic.depth, ("alt", "distance", "eye"), unit="number"),
    "width": Problem(arithmetic.width, ("alt", "eye"), unit="number"),
}
# The chapter that a problem's own steps stand in.
_CHAPTERS = {
    **dict.fromkeys(("sine", "cosine", "arcsine", "arccosine"), "sines"),
    **dict.fromkeys(("tangent", "arctangent", "height", "depth", "width"), "triangle"),
    **dict.fromkeys(("multiply", "divide"), "proportion"),
    **dict.fromkeys(("noon-altitude", "latitude"), "meridian"),
    **dict.fromkeys(("bud-al-qutr", "asl-mutlaq"), "day_circle"),
    **dict.fromkeys(("half-day", "hour-angle"), "hour_angle"),
    "right-ascension": "ascension",
}
DEFAULTS = {"factor": 1.0, "afternoon": 0.0, "north": 0.0, "eye": 0.0}
_RANGES = {
    "lat": (-90, 90),
    "lon": (-180, 180),
    "dec": (-90, 90),
    "alt": (-90, 90),
    "factor": (1, 2),
    "distance": (0, 1e9),
    "eye": (0, 1e9),
}
_SIGHTED = ("latitude", "height", "depth", "width")


def parse_problem(text: str, with_prayer: bool = True) -> str:
    """A problem's name; the inverses also go by "asin" and "inverse-sine"."""
    name = (
        text.strip().casefold().replace("_", "-").replace("inverse-", "arc").replace("arc-", "arc")
    )
    short = {
        f"{prefix}{full[:3]}": f"arc{full}"
        for full in list(PROBLEMS)[:3]
        for prefix in ("a", "arc")
    }
    return choose(
        Message("what_problem"), short.get(name, name), [*PROBLEMS, *["prayer"] * with_prayer]
    )


def checked_inputs(name: str, given: Mapping[str, ArrayLike]) -> dict[str, Floats]:
    """A problem's inputs as arrays of one shape, or an error that names the one at fault."""
    inputs = {}
    for key in PROBLEMS[name].inputs:
        option = "--" + key.replace("_", "-")
        if key not in given and (key not in DEFAULTS or (name, key) == ("width", "eye")):
            other = Message("or_by_date") if key in ("dec", "sun_longitude") else ""
            raise refusal("problem_needs", name=name, flag=option, other=other)
        inputs[key] = values = np.asarray(given.get(key, DEFAULTS.get(key)), float)
        low, high = (0, 90) if key == "alt" and name in _SIGHTED else _RANGES.get(key, (-1e9, 1e9))
        bad = ~((low <= values) & (values <= high)) | (key == "factor") & (values % 1 != 0)
        if bad.any():
            raise refusal("figure_range", flag=option, value=values[bad][0], low=low, high=high)
    return dict(zip(inputs, np.broadcast_arrays(*inputs.values()), strict=True))


def solve(bench: Bench, problem: str, method: str | None = None, **given: ArrayLike) -> Answer:
    """Work a problem on a rubu', for one case or arrays of them."""
    problem = parse_problem(problem, with_prayer=False)
    chosen, other = PROBLEMS[problem], {}
    if method is not None:
        if chosen.method is None:
            raise refusal("one_method", problem=problem)
        other = {choose(Message("what_method_for", problem=problem), method, [chosen.method]): True}
    q, inputs = Quadrant(bench), checked_inputs(problem, given)
    with q.chapter(_CHAPTERS.get(problem, problem)):
        return chosen.procedure(q, **inputs, **other)
