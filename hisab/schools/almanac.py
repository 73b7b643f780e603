"""The pages that a reckoner looks figures up in: our ephemeris, rounded, or figures typed in."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.modern import horizon
from tabaq.sky.modern.ephemeris import apparent, equation_of_time_hours, sidereal_time_deg
from tabaq.sky.theory.spherical import asin

SECOND, TENTH, MINUTE = 1 / 3600, 1 / 600, 1 / 60  # of a degree or of an hour
MOON_HOURLY_DEG = 14 + 19 / 60  # the Nautical Almanac's least change of GHA, to which v is added

Entry = tuple[str, int | None]  # a column and an hour of UT; a lone figure has no hour


def rounded(value: ArrayLike, step: float) -> Floats:
    """To the nearest step, with halves upward."""
    return np.asarray(np.floor(np.asarray(value) / step + 0.5 + 1e-9) * step)


def _place(body: str, name: str, jd: Floats) -> Floats:
    return np.asarray(getattr(apparent(body, jd), name))


def _km(body: str, jd: Floats) -> Floats:
    return apparent(body, jd).distance_au * horizon.AU_KM


def _gha(jd: Floats) -> Floats:
    return wrap360(sidereal_time_deg(jd) - apparent("moon", jd).right_ascension_deg)


def _hourly(column: Callable[[Floats], Floats], jd: Floats) -> Floats:
    return wrap180(column(jd + 1 / 24) - column(jd))


@dataclass(frozen=True)
class Column:
    """A column of an almanac. A typed figure farther than `slack` from ours is queried."""

    at: Callable[[Floats], Floats]
    low: float
    high: float
    example: str
    slack: float = 3 * MINUTE


_moon_dec = partial(_place, "moon", "declination_deg")
COLUMNS = {
    "sun_longitude": Column(partial(_place, "sun", "longitude_deg"), 0, 360, '"197:30:24"'),
    "moon_longitude": Column(partial(_place, "moon", "longitude_deg"), 0, 360, '"197:29:16"'),
    "sun_ra": Column(partial(_place, "sun", "right_ascension_deg"), 0, 360, '"196:19:42"'),
    "moon_ra": Column(partial(_place, "moon", "right_ascension_deg"), 0, 360, '"197:04:34"'),
    "sun_declination": Column(partial(_place, "sun", "declination_deg"), -25, 25, '"-6:57:57"'),
    "moon_declination": Column(_moon_dec, -30, 30, '"-11:05:23"'),
    "equation_of_time": Column(equation_of_time_hours, -0.4, 0.4, '"0:13:10"', 10 * SECOND),
    "sun_semidiameter": Column(
        lambda jd: horizon.semidiameter_deg("sun", _km("sun", jd)), 0.2, 0.3, '"0:16:01.17"', 0.01
    ),
    "moon_semidiameter": Column(
        lambda jd: horizon.semidiameter_deg("moon", _km("moon", jd)), 0.2, 0.3, '"0:14:45"', 0.01
    ),
    "moon_parallax": Column(
        lambda jd: asin(horizon.EARTH_RADIUS_KM / _km("moon", jd)), 0.8, 1.1, '"0:54:08"', 0.01
    ),
    "moon_gha": Column(_gha, 0, 360, '"329:04.9"'),
    "moon_v_arcmin": Column(
        lambda jd: 60 * (_hourly(_gha, jd) - MOON_HOURLY_DEG), -5, 25, "10.9", 0.5
    ),
    "moon_d_arcmin": Column(lambda jd: 60 * _hourly(_moon_dec, jd), -20, 20, "-10.3", 0.5),
}


@dataclass(frozen=True)
class Typed:
    """Figures copied from a printed almanac. Hours run from 0h UT of the day `jdn`."""

    jdn: int
    figures: Mapping[Entry, float]


@dataclass(frozen=True)
class Almanac:
    """An almanac open at some days; for a single day it remembers what was looked up."""

    jdn: Floats
    typed: Mapping[Entry, float] = field(default_factory=dict)
    ours: dict[Entry, float] = field(default_factory=dict)

    def jd(self, hours: ArrayLike) -> Floats:
        """The Julian date of an hour of UT."""
        return np.asarray(self.jdn - 0.5 + np.asarray(hours) / 24)

    def hours(self, jd: ArrayLike) -> Floats:
        """The hour of UT of a Julian date."""
        return np.asarray((np.asarray(jd) - self.jdn + 0.5) * 24)

    def read(self, column: str, hour: ArrayLike, step: float) -> Floats:
        """The figure in the row of a whole hour, printed to the nearest `step`."""
        value = rounded(COLUMNS[column].at(self.jd(hour)), step)
        return value if value.ndim else self._either((column, int(np.asarray(hour))), value)

    def between(self, column: str, hours: Floats, step: float, rows: int = 1) -> Floats:
        """A figure interpolated between the rows about a time, which are `rows` hours apart."""
        first = np.floor(hours / rows) * rows
        a, b = self.read(column, first, step), self.read(column, first + rows, step)
        value = a + wrap180(b - a) * (hours - first) / rows
        return wrap360(value) if COLUMNS[column].high == 360 else np.asarray(value)

    def lone(self, name: str, ours: ArrayLike) -> Floats:
        """A figure that belongs to no hour, such as the refraction."""
        value = np.asarray(ours, np.float64)
        return value if self.jdn.ndim else self._either((name, None), value)

    def _either(self, entry: Entry, ours: Floats) -> Floats:
        self.ours[entry] = float(ours)
        return np.asarray(self.typed.get(entry, ours))

    def unused(self) -> list[Entry]:
        """The typed figures that were never looked up."""
        return [entry for entry in self.typed if entry not in self.ours]

    def doubtful(self) -> list[Entry]:
        """The typed figures so far from ours that they may be slips."""
        return [
            entry
            for entry, value in self.typed.items()
            if entry in self.ours
            and entry[0] in COLUMNS
            and abs(wrap180(value - self.ours[entry])) > COLUMNS[entry[0]].slack
        ]
