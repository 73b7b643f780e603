"""What the other instruments hand to the eclipse card: the Moon at a syzygy, and the zenith."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.equatorium import build_equatorium
from tabaq.instruments.equatorium.eclipse_card import arcmin, read_size, term
from tabaq.instruments.equatorium.eclipses import (
    PARALLAX,
    Figure,
    Sizes,
    Syzygy,
    parallaxes,
    seen_eclipse,
    seen_place,
    solar_sizes,
)
from tabaq.instruments.equatorium.procedures import find_longitude, lunar_latitude
from tabaq.instruments.equatorium.syzygy_table import LookUp, Timed
from tabaq.sky.angles import wrap180, wrap360
from tabaq.sky.zijes.zij import Zij
from tabaq.words.phrases import Phrase

if TYPE_CHECKING:
    from tabaq.instruments.modern import Saphea

# Parallax moves a conjunction by less than three hours.
_HOURS = np.arange(-3.0, 4.0)


def beside(bench: Bench, instrument: Instrument, *, record: bool = False, turn: int = 0) -> Bench:
    """Another bench, worked by the same hand with fresh slips. It may add to the first's steps."""
    hand = replace(bench.hand, seed=bench.hand.seed + ((2 * len(bench.done) + turn + 1) << 24))
    other = Bench(instrument, hand, record=record and bench.record)
    other.chain = bench.chain
    if other.record:
        other.steps = bench.steps
    return other


def lead_deg(bench: Bench, zij: Zij, look_up: LookUp, days: Floats) -> Floats:
    """How far the Moon is ahead of the Sun, by two readings of the equatorium."""
    moon, sun = (find_longitude(bench, zij, look_up(b, days)).longitude for b in ("moon", "sun"))
    return moon - sun


def daily_gain_deg(zij: Zij, days: Floats, bench: Bench | None = None) -> Floats:
    """The Moon's gain on the Sun between the noons about a moment, by a bench's hand."""
    aside = beside(bench, bench.instrument) if bench else Bench(build_equatorium(zij))
    before, after = (lead_deg(aside, zij, zij.mean, np.floor(days) + n) for n in (0, 1))
    return wrap180(after - before)


def moon_at(bench: Bench, zij: Zij, days: Floats) -> tuple[Floats, Syzygy]:
    """The Moon's longitude at a syzygy, and what the card needs of it."""
    daily = daily_gain_deg(zij, days, bench)
    hourly = daily * 60 / 24
    found = moon_when(bench, zij, zij.mean, Timed(days, hourly))
    with bench.topic("plate_lesson.gain"):
        bench.note("eclipse_hourly", daily=Reading(daily), hourly=arcmin(hourly))
    return found


def moon_when(bench: Bench, zij: Zij, look_up: LookUp, timed: Timed) -> tuple[Floats, Syzygy]:
    """The same, for a syzygy whose timing has given the hourly gain."""
    with bench.topic("plate_lesson.moon_distance"):
        mean = timed.mean or look_up("moon", timed.days)
        assert mean.node is not None
        sighting = find_longitude(bench, zij, mean)
        distance = bench.measure(sighting.start, sighting.end, "ruler_scale")
    longitude = sighting.longitude if timed.longitude_deg is None else timed.longitude_deg
    latitude = 60 * lunar_latitude(bench, mean, longitude)
    northward = np.abs(wrap180(longitude - mean.node)) < 90
    return longitude, Syzygy(latitude, northward, distance, timed.hourly_arcmin)


@dataclass(frozen=True)
class Station:
    """Places at the times of syzygies. Hours count from those."""

    saphea: Instrument  # the modern equatorium, whose kit has it
    latitude_deg: Floats
    sidereal_deg: Floats  # the zenith's right ascension at the syzygy
    longitude_deg: Floats  # of the eclipsed body

    def altitude_deg(self, bench: Bench, hours: Floats, body: str, told: bool = False) -> Floats:
        """The height of the Sun or of the shadow's centre, on the saphea."""
        saphea, of = self._saphea(bench, told), Phrase(f"of.{body}")
        with bench.topic("plate_lesson.horizon"):
            ascension, declination = saphea.to_equatorial(self.longitude_deg + 0 * hours, 0, of)
            angle = self._sidereal_deg(saphea.bench, hours) - ascension
            return saphea.to_horizontal(self.latitude_deg + 0 * angle, angle, declination, of)[0]

    def solar_eclipse(self, bench: Bench, moon: Syzygy, sizes: Sizes | None = None) -> Figure:
        """The eclipse as seen here, drawn from the two whole hours about the seen conjunction.

        `sizes` are those already read from the card, if any.
        """
        search = beside(bench, bench.instrument)
        hours = _HOURS.reshape(-1, *[1] * np.ndim(moon.hourly_arcmin))
        whole = read_size(search, moon.distance_parts, PARALLAX)
        east = hours * moon.hourly_arcmin + self._parallaxes(search, whole, hours)[0]
        first = _HOURS[np.clip(np.sum(east < 0, axis=0) - 1, 0, _HOURS.size - 2)]
        radius, whole = sizes or solar_sizes(bench, moon)
        with bench.topic("plate_lesson.parallax"):
            a, b = (
                seen_place(bench, moon, hour, self._parallaxes(bench, whole, hour))
                for hour in (np.asarray(first), np.asarray(first + 1))
            )
        figure = seen_eclipse(bench, moon.distance_parts, a, b, radius)
        return replace(figure, middle_hours=first + figure.middle_hours)

    def _parallaxes(self, bench: Bench, whole: Floats, hours: Floats) -> tuple[Floats, Floats]:
        saphea = self._saphea(bench, True)
        sidereal = self._sidereal_deg(saphea.bench, hours)
        longitude, latitude = saphea.to_ecliptic(sidereal, self.latitude_deg, term("zenith"))
        return parallaxes(bench, whole, longitude - self.longitude_deg, latitude)

    def _sidereal_deg(self, bench: Bench, hours: Floats) -> Floats:
        # The mean Sun's own motion adds 2½′ to each hour's 15°.
        sidereal = wrap360(self.sidereal_deg + hours * (15 + 2.5 / 60))
        bench.note("eclipse_sidereal", hours=Reading(hours, "hours"), sidereal=Reading(sidereal))
        return sidereal

    def _saphea(self, bench: Bench, told: bool) -> "Saphea":
        from tabaq.instruments.modern import Saphea  # a lunar eclipse does without

        return Saphea(beside(bench, self.saphea, record=told))


def sidereal_deg(look_up: LookUp, days: Floats, east_deg: Floats | float) -> Floats:
    """The zenith's right ascension at a place so far east of the tables' meridian."""
    return wrap360(look_up("sun", days).longitude + 360 * (days % 1) + east_deg)
