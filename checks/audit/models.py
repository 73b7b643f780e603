"""The functions of one angle that a table may hold. Lengths are in parts, 60 to the radius."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from tabaq.checks.audit.cells import plain
from tabaq.sky.angles import Floats, wrap180


@dataclass(frozen=True)
class Model:
    """A kind of table: its value, from the argument in radians and the one parameter."""

    name: str
    parameter: str
    value: Callable[[Floats, Floats], Floats]
    sought: tuple[float, float]  # the parameter's range
    period_deg: int = 360  # entries at x and at this less x are copies of each other
    equation: bool = True  # only equations are printed without their sign

    def misses(self, difference: Floats) -> Floats:
        """Text less computation, without whole turns if the entries are angles."""
        return difference if self.name == "sine" else np.asarray(wrap180(difference))


def _seen(x: Floats, offset: Floats, distance: Floats | float) -> Floats:
    return np.asarray(np.degrees(np.arctan2(offset * np.sin(x), distance + offset * np.cos(x))))


def _reach(x: Floats, offset: Floats, radius: Floats | float) -> Floats:
    """The distance to a circle, at the angle x from its centre, which is `offset` away."""
    return np.asarray(offset * np.cos(x) + np.sqrt(radius**2 - (offset * np.sin(x)) ** 2))


def _eccentre(x: Floats, e: Floats) -> Floats:
    return _seen(x, e, 60)


def _equant(x: Floats, e: Floats) -> Floats:
    return _seen(x, 2 * e, _reach(x, -e, 60))


def _moon(x: Floats, e: Floats) -> Floats:
    return _seen(x, e, _reach(x, e, 60 - e))


def _mercury(x: Floats, e: Floats) -> Floats:
    return _seen(x, e, _reach(1.5 * x, 2 * e * np.cos(x / 2), 60))


def _declination(x: Floats, obliquity: Floats) -> Floats:
    return np.asarray(np.degrees(np.arcsin(np.sin(np.radians(obliquity)) * np.sin(x))))


def _ascension(x: Floats, obliquity: Floats) -> Floats:
    arc = np.arctan2(np.cos(np.radians(obliquity)) * np.sin(x), np.cos(x))
    return np.asarray(np.degrees(arc) % 360)


def _sine(x: Floats, radius: Floats) -> Floats:
    return radius * np.sin(x)


_E, _TILT = "eccentricity_parts", "obliquity_deg"
# Where the figures cannot tell two kinds apart, the earlier is taken.
MODELS = {
    model.name: model
    for model in (
        Model("solar-equation", _E, _eccentre, (0.5, 55)),
        Model("anomaly", "epicycle_parts", _eccentre, (0.5, 55)),
        Model("eccentre", _E, _eccentre, (0.5, 55)),
        Model("centre", _E, _equant, (0.5, 15)),
        Model("moon-centre", _E, _moon, (5, 15)),
        Model("mercury-centre", _E, _mercury, (1.5, 6)),
        Model("declination", _TILT, _declination, (20, 27), 180, False),
        Model("sine", "radius_parts", _sine, (0.5, 1e7), 180, False),
        Model("right-ascension", _TILT, _ascension, (20, 27), 180, False),
    )
}
_HEADINGS = (
    (r"de[ck]lina|\bma[iy]l\b|ميل", ("declination",)),
    (r"asc?ensi|math?ali|مطالع", ("right-ascension",)),
    (r"\bsin(es?|us)?\b|\bja[iy]b\b|جيب", ("sine",)),
    (r"\bsun\b|solar|solis|matahari|s[hy]ams|شمس", ("solar-equation",)),
    (r"anomal|kh?ash?s?h?ah?\b|epi[cs][yi]|tadwir|خاصة|تدوير", ("anomaly",)),
    (
        r"cent(re|er|r)|markaz|pusat|مركز",
        ("solar-equation", "centre", "moon-centre", "mercury-centre"),
    ),
)


def suggested(heading: str) -> tuple[str, ...]:
    """The kinds of table that a column's heading may mean."""
    words = plain(heading).replace("_", " ")
    return next((kinds for pattern, kinds in _HEADINGS if re.search(pattern, words)), ())
