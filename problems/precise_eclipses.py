"""Trials of the precise eclipses: at each contact the discs must touch in the sky itself."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from tabaq.checks.trials import Cases, Trial
from tabaq.hisab.eclipses import lunar
from tabaq.hisab.eclipses.bessel import Elements, elements
from tabaq.hisab.eclipses.seasons import candidates
from tabaq.hisab.eclipses.solar import local_hours
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.sky.angles import Floats
from tabaq.sky.modern import horizon
from tabaq.sky.modern.ephemeris import apparent, sidereal_time_deg
from tabaq.words.phrases import Phrase

_RECKONING = Instrument("eclipses", (), 1.0, Phrase("eclipse.name"))
_SPAN_JD = 2451544.5, 2469807.5  # 2000-2049


@cache
def _elements() -> Elements:
    every = elements(candidates(*_SPAN_JD, 0))
    return every.pick(every.outside(0) < 0)


def _solar_cases(random: np.random.Generator, count: int) -> Cases:
    """Places that the penumbra covers, each with the first or the last of its contacts."""
    of = _elements().pick(random.integers(_elements().origin_jd.size, size=count))
    aside = random.uniform(0, 0.45, count) * np.exp(2j * np.pi * random.random(count))
    latitude, longitude, _ = of.ground(0, aside)
    contacts = local_hours(of, latitude, longitude)[1]
    hours = np.where(random.random(count) < 0.5, contacts["C1"], contacts["C4"])
    return {"jd": of.origin_jd + hours / 24, "latitude": latitude, "longitude": longitude}


def _limbs_apart(_: Bench, cases: Cases) -> Floats:
    jd, seen, radii = cases["jd"], [], []
    local_deg = sidereal_time_deg(jd) + cases["longitude"]
    for body in ("sun", "moon"):
        at = apparent(body, jd)
        angle, km = local_deg - at.right_ascension_deg, at.distance_au * horizon.AU_KM
        altitude, azimuth, km = horizon.topocentric(
            cases["latitude"], 0, at.declination_deg, angle, km
        )
        seen += [azimuth, altitude]
        radii.append(horizon.semidiameter_deg(body, km))
    return horizon.separation_deg(*seen) - radii[0] - radii[1]


def _lunar_cases(random: np.random.Generator, count: int) -> Cases:
    way = lunar.passages(candidates(*_SPAN_JD, 180))
    times = np.concatenate([way.contacts["U1"], way.contacts["U4"]])
    return {"jd": random.choice(times[np.isfinite(times)], count)}


def _limb_from_umbra(_: Bench, cases: Cases) -> Floats:
    moon, sun = apparent("moon", cases["jd"]), apparent("sun", cases["jd"])
    moon_km, sun_km = moon.distance_au * horizon.AU_KM, sun.distance_au * horizon.AU_KM
    narrowing = (horizon.RADIUS_KM["sun"] - horizon.EARTH_RADIUS_KM) / sun_km
    cone_km = lunar.ENLARGEMENT * (horizon.EARTH_RADIUS_KM - narrowing * moon_km)
    apart = horizon.separation_deg(
        moon.longitude_deg, moon.latitude_deg, sun.longitude_deg + 180, -sun.latitude_deg
    )
    return apart - np.degrees((cone_km + horizon.RADIUS_KM["moon"]) / moon_km)


def _touching(cases: Cases) -> Floats:
    return np.zeros_like(cases["jd"])


def eclipse_trials() -> Iterator[Trial]:
    """The gap between the limbs at a reckoned contact. The Moon gains 0.5′ in a minute."""
    for quantity, cases, read, limit in (
        ("solar contacts", _solar_cases, _limbs_apart, 1 / 60),
        ("lunar contacts", _lunar_cases, _limb_from_umbra, 0.25),
    ):
        yield Trial(
            _RECKONING,
            quantity,
            cases,
            read,
            _touching,
            "sky",
            limit,
            headline=False,
            printed=False,
        )
