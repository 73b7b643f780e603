"""The mean motions and periodic terms from which two editions of modern plates are drawn.

As published: Kohar and Ahmad (2023). Improved: J. Meeus, Astronomical Algorithms, whose amplitudes
serve both, since the book draws its curves without printing them.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, parse_angle
from tabaq.sky.zijes.zij import Motion

J2000 = 2451545.0
OBLIQUITY_DEG = 23.4375  # of about 2015
SUNSET_DEG = -50 / 60  # the Sun's semidiameter and the refraction at a sea horizon
PERIGEE_DEG = 283.3  # the Sun's, of about 2020, for the equation of time


@dataclass(frozen=True)
class Term:
    """A sum of sines, in degrees, of multiples of one argument."""

    argument: Mapping[str, int]  # how many times each mean motion counts
    amplitudes: tuple[float, ...]  # of the argument once, twice, and so on
    constant: float = 0.0

    @property
    def label(self) -> str:
        """The argument as astronomers write it, such as 2D − M′."""
        terms = (
            f"{'+−'[n < 0]} {abs(n) if abs(n) > 1 else ''}{x}" for x, n in self.argument.items()
        )
        return " ".join(terms).removeprefix("+ ")


SUN = Term({"M": 1}, (1.914602, 0.019993), -0.00569)
SECOND_LATITUDE = Term({"D": 2, "F": -1}, (0.146,))
LUNAR_TERMS = {
    "major": Term({"M′": 1}, (6.288774, 0.213618, 0.010034)),
    "evection": Term({"D": 2, "M′": -1}, (1.274027, 0.008548)),
    "variation": Term({"D": 1}, (-0.034720, 0.658314, 0, 0.003861)),
    "annual": Term({"M": 1}, (-0.185116,)),
    "reduction": Term({"F": 2}, (-0.114332,)),
    "small_1": Term({"D": 2, "M′": -2}, (0.058793,)),
    "small_2": Term({"D": 2, "M": -1, "M′": -1}, (0.057066,)),
    "small_3": Term({"D": 2, "M′": 1}, (0.053322,)),
    "small_4": Term({"D": 2, "M": -1}, (0.045758,)),
    "small_5": Term({"M": 1, "M′": -1}, (-0.040923,)),
    "small_6": Term({"M": 1, "M′": 1}, (-0.030383,)),
}


@dataclass(frozen=True, eq=False)
class Edition:
    """Mean motions in days from J2000, and the terms that correct the Moon's."""

    name: str
    motions: Mapping[str, Motion]
    lunar_terms: tuple[str, ...]
    inclination_deg: float
    improved: bool

    def mean(self, days: ArrayLike) -> dict[str, Floats]:
        return {name: motion.at(days) for name, motion in self.motions.items()}


def _per_century(radix_deg: float, rate_deg: float) -> Motion:
    return Motion(radix_deg, rate_deg / 36525)


IMPROVED = Edition(
    "improved",
    {
        "L": _per_century(280.46646, 36000.76983),
        "M": _per_century(357.5291092, 35999.0502909),
        "L′": _per_century(218.3164477, 481267.88123421),
        "M′": _per_century(134.9633964, 477198.8675055),
        "F": _per_century(93.2720950, 483202.0175233),
        "D": _per_century(297.8501921, 445267.1114034),
    },
    tuple(LUNAR_TERMS),
    5.145,
    improved=True,
)
PUBLISHED = Edition(
    "2023",
    {
        # First printed as 280°27′39″, but the book's sums and later examples all use 59″.
        "L": Motion(parse_angle("280:27:59"), 0.98564735),
        "M": Motion(parse_angle("357:31:45"), 0.98560025),
        "L′": Motion(parse_angle("218:24:54"), 360 / 27.32166),
        "M′": Motion(parse_angle("134:55:15"), 360 / 27.55455),
        "F": Motion(parse_angle("93:16:20"), 360 / 27.21222),
        "D": Motion(parse_angle("297:50:25"), 360 / 29.53059),
    },
    tuple(LUNAR_TERMS)[:5],
    5.1,
    improved=False,
)
EDITIONS = {edition.name: edition for edition in (IMPROVED, PUBLISHED)}


def book_evening(hijri_year: int, month: int) -> int:
    """The day number of the evening before a month, by Kohar and Ahmad's rule."""
    return int(354.36666667 * (hijri_year - 1) + (59 * (month - 1) + 1) // 2 + 1948438.5)
