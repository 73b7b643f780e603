"""A zij: the mean motions and the proportions of the seven Ptolemaic models."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, describe_position, wrap360
from tabaq.words.errors import Message, choose

OUTER = ("saturn", "jupiter", "mars")
INNER = ("venus", "mercury")
PLANETS = OUTER + INNER
BODIES = ("sun", "moon", *PLANETS)
TREPIDATION = "sun.trepidation"  # the column of its argument, in a zij that has one

# Indonesian, then Arabic as Indonesians and scholars spell it, then in its own letters.
_OTHER_NAMES = {
    "sun": "matahari surya syams syamsu shams شمس",
    "moon": "bulan qamar qomar kamar قمر",
    "saturn": "saturnus zuhal zohal زحل",
    "jupiter": "yupiter musytari mushtari مشتري",
    "mars": "marikh marrikh mirrikh mirikh مريخ",
    "venus": "zuhrah zuhra zuhara zohrah kejora زهرة",
    "mercury": "merkurius utarid utharid atarid عطارد",
}


def parse_body(text: str) -> str:
    """A body's name, from English, Indonesian or Arabic."""
    bare = re.sub("^(?:(?:al|as[yh]?|az)[- ]|ال)?['‘’ʿ`]?", "", text.strip().casefold())
    known = (body for body, names in _OTHER_NAMES.items() if bare in names.split())
    return choose(Message("what_body"), next(known, text), BODIES)


@dataclass(frozen=True)
class Motion:
    """An angle that grows evenly: one column of a table of mean motions."""

    radix_deg: float
    per_day_deg: float

    def at(self, days: ArrayLike) -> Floats:
        return wrap360(self.radix_deg + self.per_day_deg * np.asarray(days, float))


@dataclass(frozen=True)
class Model:
    """One body's proportions, in parts of which the deferent has 60.

    The Moon is the exception: its deferent and eccentricity together make 60.
    """

    eccentricity: float
    epicycle: float = 0.0
    inclination_deg: float = 0.0
    apogee_from_sun_deg: float = 0.0  # at the epoch
    plate_apogee: float = 60.0  # how far from the centre a plate draws the apogee
    unverified: tuple[str, ...] = ()


@dataclass(frozen=True)
class Mean:
    """What the tables give for one body at some dates, in degrees.

    `compound` is the direction of a planet's epicycle radius: mean longitude plus anomaly.
    `anomaly` and `node` (ascending) are the Moon's; its `apogee` is that of its deferent.
    """

    body: str
    longitude: Floats
    apogee: Floats
    sun: Floats
    compound: Floats | None = None
    anomaly: Floats | None = None
    node: Floats | None = None


@dataclass(frozen=True, eq=False)
class Zij:
    """A set of astronomical parameters with its epoch and source."""

    name: str
    title: str
    source: str
    epoch_jd: float  # in mean time at the zij's meridian
    meridian_deg: float
    calendar: str
    columns: Mapping[str, Motion]  # keyed like "moon.anomaly"
    models: Mapping[str, Model]
    trepidation_deg: float = 0.0  # how far the apogees swing to each side of their even motion

    def __repr__(self) -> str:
        return f"<Zij {self.name}: {self.title}>"

    def days(self, jd_ut: ArrayLike) -> Floats:
        """Mean days from the epoch."""
        return np.asarray(np.asarray(jd_ut, float) - self.epoch_jd + self.meridian_deg / 360)

    def jd_ut(self, days: ArrayLike) -> Floats:
        """The Julian Date, in UT, so many mean days after the epoch."""
        return np.asarray(np.asarray(days, float) + self.epoch_jd - self.meridian_deg / 360)

    def mean(self, body: str, days: ArrayLike) -> Mean:
        """A body's mean motions, `days` after the epoch."""
        return self.mean_from(body, lambda column: self.value_deg(column, days))

    def trepidates(self, column: str) -> bool:
        """Whether the trepidation is added to a column."""
        return bool(self.trepidation_deg) and column.endswith(".apogee")

    def trepidation_at(self, argument_deg: ArrayLike) -> Floats:
        """What the trepidation adds to every apogee, at some value of its argument."""
        sine = np.sin(np.radians(self.trepidation_deg)) * np.sin(np.radians(argument_deg))
        return np.asarray(np.degrees(np.arcsin(sine)))

    def value_deg(self, column: str, days: ArrayLike) -> Floats:
        """A column's value, `days` after the epoch. An apogee's includes any trepidation."""
        even = self.columns[column].at(days)
        if not self.trepidates(column):
            return even
        return wrap360(even + self.trepidation_at(self.columns[TREPIDATION].at(days)))

    def mean_from(self, body: str, look_up: Callable[[str], Floats]) -> Mean:
        """A body's mean motions, given a way to look up each column's `value_deg`."""
        body = parse_body(body)
        sun = look_up("sun.longitude")
        if body == "sun":
            return Mean(body, sun, look_up("sun.apogee"), sun)
        if body == "moon":
            moon = look_up("moon.longitude")
            anomaly, node = look_up("moon.anomaly"), wrap360(-look_up("moon.node_negated"))
            apogee = wrap360(moon - 2 * (moon - sun))
            return Mean(body, moon, apogee, sun, anomaly=anomaly, node=node)
        if f"{body}.apogee" in self.columns:
            apogee = look_up(f"{body}.apogee")
        else:
            apogee = wrap360(look_up("sun.apogee") + self.models[body].apogee_from_sun_deg)
        if body in OUTER:
            return Mean(body, look_up(f"{body}.longitude"), apogee, sun, compound=sun)
        return Mean(body, sun, apogee, sun, compound=look_up(f"{body}.compound_anomaly"))


@dataclass(frozen=True)
class Solution:
    """Where a model puts a body. Each equation is what is added to the mean value."""

    longitude_deg: Floats
    distance_parts: Floats | None = None
    latitude_deg: Floats | None = None
    equation_of_centre_deg: Floats | None = None
    equation_of_anomaly_deg: Floats | None = None
    first_equation_deg: Floats | None = None
    second_equation_deg: Floats | None = None
    deferent_sector: Floats | None = None  # 1 to 4, from the apogee
    epicycle_sector: Floats | None = None

    def __repr__(self) -> str:
        return describe_position("Solution", self.longitude_deg, self.latitude_deg)
