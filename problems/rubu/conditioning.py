"""Which cases of a problem are ill-conditioned, judged from its inputs before it is worked.

An angle is read well where the bead or the thread crosses its line squarely, far from the markaz.
A case's leverage is how fast that crossing moves with the answer, taking the thread's end on the
arc as 1. A slip of the hand costs that much more as the leverage is less.
"""

from collections.abc import Callable, Mapping

import numpy as np

from tabaq.geometry.plane import Floats, Mask
from tabaq.instruments.rubu.parts import RubuDesign
from tabaq.sky.conventions import KAABA, KEMENAG
from tabaq.sky.theory import spherical as s

LEAST_LEVERAGE = 1 / 4


def _swing(bead: Floats | float, line: Floats) -> Floats:
    """A bead turned onto a line. A bead that falls just short of it is as doubtful."""
    return np.asarray(np.sqrt(np.abs(np.square(bead) - line**2)))


def _hour_angle(lat: Floats, dec: Floats, alt: Floats | float = 0.0) -> Floats:
    return _swing(s.cos(lat) * s.cos(dec), s.sin(alt) - s.sin(lat) * s.sin(dec))


def _qibla(lat: Floats, lon: Floats) -> Floats:
    # The thread is laid over a point as far out as the Sine of Mecca's distance.
    sine = s.sin(lat) * s.sin(KAABA[0]) + s.cos(lat) * s.cos(KAABA[0]) * s.cos(lon - KAABA[1])
    return _swing(1, sine)


def _prayer(lat: Floats, dec: Floats) -> Floats:
    asr = np.nan_to_num(s.asr_altitude(lat, dec, KEMENAG.asr_factor))
    fixed = (KEMENAG.fajr_altitude_deg, KEMENAG.horizon_altitude_deg, KEMENAG.isha_altitude_deg)
    return np.asarray(np.min([_hour_angle(lat, dec, alt) for alt in (asr, *fixed)], axis=0))


_LEVERAGES: dict[str, Callable[[Mapping[str, Floats], RubuDesign], Floats]] = {
    "tangent": lambda c, _: np.abs(s.cos(c["angle"])),
    "arcsine": lambda c, design: _swing(1, c["value"] / design.scale),
    "arccosine": lambda c, design: _swing(1, c["value"] / design.scale),
    "right-ascension": lambda c, design: (
        np.abs(s.sin(c["sun_longitude"])) * s.cos(design.obliquity_deg)
    ),
    "half-day": lambda c, _: _hour_angle(c["lat"], c["dec"]),
    "hour-angle": lambda c, _: _hour_angle(c["lat"], c["dec"], c["alt"]),
    "azimuth": lambda c, _: _hour_angle(c["lat"], c["alt"], c["dec"]),
    "qibla": lambda c, _: _qibla(c["lat"], c["lon"]),
    "prayer": lambda c, _: _prayer(c["lat"], c["dec"]),
    "height": lambda c, _: s.cos(c["alt"]),
    "depth": lambda c, _: s.cos(c["alt"]),
    "width": lambda c, _: s.sin(c["alt"]),
}


def can_be_ill_conditioned(problem: str, method: str | None = None) -> bool:
    """Whether a problem has such cases. Right ascension by slope has none."""
    return problem in _LEVERAGES and method != "slope"


def ill_conditioned(problem: str, design: RubuDesign, cases: Mapping[str, Floats]) -> Mask:
    """The cases in which the construction magnifies a slip more than four times."""
    return np.asarray(_LEVERAGES[problem](cases, design) < LEAST_LEVERAGE)
