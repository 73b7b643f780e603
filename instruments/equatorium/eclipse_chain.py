"""What the other instruments hand to the eclipse card: the Moon at a syzygy, and the zenith."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.readings import Reading
from tabaq.instruments.bench.steps import Step
from tabaq.instruments.equatorium import longitudes_deg
from tabaq.instruments.equatorium.eclipse_card import arcmin, read_size, term
from tabaq.instruments.equatorium.eclipses import (
    PARALLAX,
    Figure,
    Syzygy,
    parallaxes,
    seen_eclipse,
    seen_place,
)
from tabaq.instruments.equatorium.procedures import find_longitude, lunar_latitude
from tabaq.sky.angles import wrap180, wrap360
from tabaq.sky.places.place import Place
from tabaq.sky.zijes.zij import Zij
from tabaq.words.phrases import Phrase

if TYPE_CHECKING:
    from tabaq.instruments.modern import Saphea

# Parallax moves a conjunction by less than three hours.
_HOURS = np.arange(-3.0, 4.0)


def daily_gain_deg(zij: Zij, days: Floats) -> Floats:
    """The Moon's gain on the Sun between the noons about a moment."""
    before, after = (
        longitudes_deg(zij, "moon", noon) - longitudes_deg(zij, "sun", noon)
        for noon in (np.floor(days), np.floor(days) + 1)
    )
    return wrap180(after - before)


def moon_at(bench: Bench, zij: Zij, days: Floats) -> tuple[Floats, Syzygy]:
    """The Moon's longitude at a syzygy, and what the card needs of it."""
    mean = zij.mean("moon", days)
    assert mean.node is not None
    sighting = find_longitude(bench, zij, mean)
    distance = bench.measure(sighting.start, sighting.end, "ruler_scale")
    latitude = 60 * lunar_latitude(bench, mean, sighting.longitude)
    daily = daily_gain_deg(zij, days)
    hourly = daily * 60 / 24
    bench.note("eclipse_hourly", daily=Reading(daily), hourly=arcmin(hourly))
    northward = np.abs(wrap180(sighting.longitude - mean.node)) < 90
    return sighting.longitude, Syzygy(latitude, northward, distance, hourly)


@dataclass(frozen=True)
class Station:
    """A place at the time of one syzygy. Hours count from that."""

    zij: Zij
    place: Place
    days: float
    longitude_deg: Floats  # of the eclipsed body

    def altitude_deg(self, hours: Floats, body: str, steps: list[Step] | None = None) -> Floats:
        """The height of the Sun or of the shadow's centre, on the saphea."""
        saphea, of = _saphea(steps), Phrase(f"of.{body}")
        ascension, declination = saphea.to_equatorial(self.longitude_deg + 0 * hours, 0, of)
        angle = self._sidereal_deg(saphea.bench, hours) - ascension
        latitude = np.full_like(angle, self.place.latitude_deg)
        return saphea.to_horizontal(latitude, angle, declination, of)[0]

    def solar_eclipse(self, bench: Bench, moon: Syzygy) -> Figure:
        """The eclipse as seen here, drawn from the two whole hours about the seen conjunction."""
        search = Bench(bench.instrument, bench.hand)
        whole = read_size(search, moon.distance_parts, PARALLAX)
        east = _HOURS * moon.hourly_arcmin + self._parallaxes(search, whole, _HOURS)[0]
        first = _HOURS[np.clip(np.sum(east < 0) - 1, 0, _HOURS.size - 2)]
        whole = read_size(bench, moon.distance_parts, PARALLAX)
        a, b = (
            seen_place(bench, moon, hour, self._parallaxes(bench, whole, hour))
            for hour in (np.asarray(first), np.asarray(first + 1))
        )
        figure = seen_eclipse(bench, moon.distance_parts, a, b)
        return replace(figure, middle_hours=first + figure.middle_hours)

    def _parallaxes(self, bench: Bench, whole: Floats, hours: Floats) -> tuple[Floats, Floats]:
        saphea = _saphea(bench.steps if bench.record else None)
        sidereal = self._sidereal_deg(saphea.bench, hours)
        longitude, latitude = saphea.to_ecliptic(sidereal, self.place.latitude_deg, term("zenith"))
        return parallaxes(bench, whole, longitude - self.longitude_deg, latitude)

    def _sidereal_deg(self, bench: Bench, hours: Floats) -> Floats:
        days = self.days + hours / 24
        since_noon = 360 * (days % 1) + self.place.longitude_deg - self.zij.meridian_deg
        sidereal = wrap360(self.zij.mean("sun", days).longitude + since_noon)
        bench.note("eclipse_sidereal", hours=Reading(hours, "hours"), sidereal=Reading(sidereal))
        return sidereal


def _saphea(steps: list[Step] | None) -> "Saphea":
    """The saphea, writing its steps among another bench's."""
    from tabaq.instruments.modern import Saphea, build_modern  # a lunar eclipse does without

    bench = Bench(build_modern(), record=steps is not None)
    if steps is not None:
        bench.steps = steps
    return Saphea(bench)
