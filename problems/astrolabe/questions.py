"""Each problem of the astrolabe: its working by hand, beside its spherical formulae."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry import Floats
from tabaq.instruments import Reading, Spot
from tabaq.instruments.astrolabe import Plan
from tabaq.instruments.astrolabe.procedures import SUNSET_DEG, Astrolabe, stars_of
from tabaq.sky.theory import spherical

sin, cos, atan2 = spherical.sin, spherical.cos, spherical.atan2
Values = Mapping[str, Floats]
PRAYERS = ("fajr", "sunrise", "asr", "maghrib", "isha")


@dataclass(frozen=True)
class Question:
    """What is given, and the two ways to the results, whose names end in their unit."""

    inputs: tuple[str, ...]
    by_hand: Callable[[Astrolabe, Values], Values]
    by_formula: Callable[[Plan, Values], Values]


# By hand


def _marked(astrolabe: Astrolabe, case: Values) -> Floats:
    astrolabe.mark_sun(longitude := astrolabe.sun_longitude(case["month"], case["day"]))
    return longitude


def _set(astrolabe: Astrolabe, case: Values) -> Floats:
    longitude = _marked(astrolabe, case)
    astrolabe.to_time(case["time"])
    return longitude


def _star(astrolabe: Astrolabe, case: Values) -> Spot:
    return astrolabe.star(stars_of(astrolabe.bench.instrument), case["star"])


def _body(astrolabe: Astrolabe, case: Values) -> Spot:
    return _star(astrolabe, case) if "star" in case else astrolabe.sun()


def _sun(astrolabe: Astrolabe, case: Values) -> Values:
    return {"longitude_deg": _marked(astrolabe, case), "declination_deg": astrolabe.declination()}


def _time(astrolabe: Astrolabe, case: Values) -> Values:
    _marked(astrolabe, case)
    with astrolabe.chapter("altitude"):
        found = astrolabe.to_altitude(_body(astrolabe, case), case["alt"], case["west"] > 0)
        return {"time_hours": astrolabe.time(found)}


def _rising(astrolabe: Astrolabe, case: Values) -> Values:
    _marked(astrolabe, case)
    with astrolabe.chapter("horizon"):
        rises, sets = (
            astrolabe.time(astrolabe.to_horizon(_body(astrolabe, case), west))
            for west in (False, True)
        )
        with astrolabe.bench.only(np.isfinite(sets - rises)):
            astrolabe.bench.note("astrolabe_up", hours=Reading((sets - rises) % 24, "hours"))
    return {"rising_hours": rises, "setting_hours": sets, "time_up_hours": (sets - rises) % 24}


def _azimuth(astrolabe: Astrolabe, case: Values) -> Values:
    _set(astrolabe, case)
    return dict(zip(("altitude_deg", "azimuth_deg"), astrolabe.altitude_and_azimuth(), strict=True))


def _hours(astrolabe: Astrolabe, case: Values) -> Values:
    return {"unequal_hours": astrolabe.unequal_hour(_set(astrolabe, case))}


def _ascendant(astrolabe: Astrolabe, case: Values) -> Values:
    _set(astrolabe, case)
    return {"ascendant_deg": astrolabe.ascendant()}


def _prayer(astrolabe: Astrolabe, case: Values) -> Values:
    _marked(astrolabe, case)
    times = {}
    for name in PRAYERS:
        with astrolabe.chapter(name):
            if name in ("sunrise", "maghrib"):
                found = astrolabe.to_altitude(astrolabe.sun(), SUNSET_DEG, name == "maghrib")
            else:
                found = astrolabe.to_line(astrolabe.sun(), name)
            times[f"{name}_hours"] = astrolabe.time(found)
    return times


def _qibla(astrolabe: Astrolabe, case: Values) -> Values:
    _marked(astrolabe, case)
    with astrolabe.chapter("qibla"):
        towards = astrolabe.time(astrolabe.to_line(astrolabe.sun(), "qibla"))
        behind = astrolabe.time(astrolabe.to_line(astrolabe.sun(), "qibla_behind"))
    return {"sun_towards_hours": towards, "sun_behind_hours": behind}


# By formula


def _longitude(plan: Plan, case: Values) -> Floats:
    year = np.degrees(np.unwrap(np.radians(np.concatenate(plan.calendar))))
    before = np.cumsum([0, *map(len, plan.calendar)])[case["month"].astype(int) - 1]
    return np.asarray(np.interp(before + case["day"] - 1, np.arange(len(year)), year) % 360)


def _sun_place(plan: Plan, case: Values) -> tuple[Floats, Floats]:
    return spherical.equatorial(_longitude(plan, case), 0, plan.obliquity)


def _at_altitude(plan: Plan, case: Values, altitude: ArrayLike, side: ArrayLike) -> Floats:
    """The Sun's hour when it, or the case's star, is at an altitude; `side` is 1 in the west."""
    ascension, declination = _sun_place(plan, case)
    own = ascension
    if "star" in case:
        own, declination = case["star_ra"], case["star_dec"]
    angle = np.asarray(side) * spherical.hour_angle(plan.latitude, declination, altitude)
    return np.asarray((12 + (angle + own - ascension) / 15) % 24)


def _true_rising(plan: Plan, case: Values) -> Values:
    rises, sets = (_at_altitude(plan, case, 0, side) for side in (-1, 1))
    return {"rising_hours": rises, "setting_hours": sets, "time_up_hours": (sets - rises) % 24}


def _true_azimuth(plan: Plan, case: Values) -> Values:
    found = spherical.horizontal(plan.latitude, _sun_place(plan, case)[1], 15 * (case["time"] - 12))
    altitude, azimuth = (np.where(found[0] >= 0, each, np.nan) for each in found)
    return {"altitude_deg": altitude, "azimuth_deg": azimuth}


def _true_hours(plan: Plan, case: Values) -> Values:
    half = spherical.hour_angle(plan.latitude, _sun_place(plan, case)[1], 0) / 15
    since = (case["time"] - 12 + half) % 24
    hours = np.where(since <= 2 * half, 6 * since / half, 12 + 6 * (since - 2 * half) / (12 - half))
    return {"unequal_hours": np.where(abs(plan.latitude) <= 80, hours, np.nan)}


def _true_ascendant(plan: Plan, case: Values) -> Values:
    sidereal, lat, tilt = (
        _sun_place(plan, case)[0] + 15 * (case["time"] - 12),
        plan.latitude,
        plan.obliquity,
    )
    degree = atan2(
        cos(lat) * cos(sidereal),
        -cos(lat) * sin(sidereal) * cos(tilt) - sin(lat) * sin(tilt),
    )
    # Within the polar circles that formula may give the degree in the west.
    eastward = sin(degree) * cos(tilt) * cos(sidereal) - cos(degree) * sin(sidereal)
    return {"ascendant_deg": np.where(eastward >= 0, degree, degree + 180) % 360}


def _true_prayer(plan: Plan, case: Values) -> Values:
    asr = spherical.asr_altitude(plan.latitude, _sun_place(plan, case)[1])
    altitudes: list[ArrayLike] = [-plan.fajr, SUNSET_DEG, asr, SUNSET_DEG, -plan.isha]
    return {
        f"{name}_hours": _at_altitude(plan, case, altitude, side)
        for name, altitude, side in zip(PRAYERS, altitudes, (-1, -1, 1, 1, 1), strict=True)
    }


def _true_qibla(plan: Plan, case: Values) -> Values:
    """Where the Sun's circle cuts the vertical plane of the qibla; of two such times, the lower."""
    declination, qibla = _sun_place(plan, case)[1], np.nan if plan.qibla is None else plan.qibla
    a, b = sin(qibla) * sin(plan.latitude), -cos(qibla)
    cosine = sin(qibla) * cos(plan.latitude) * spherical.tan(declination) / np.hypot(a, b)
    swing = spherical.acos(cosine)
    angles = np.stack([atan2(b, a) + swing, atan2(b, a) - swing])
    altitudes, azimuths = spherical.horizontal(plan.latitude, declination, angles)
    found = {}
    for key, way in (("sun_towards_hours", 1), ("sun_behind_hours", -1)):
        heights = np.where((altitudes >= 0) & (way * cos(azimuths - qibla) > 0), altitudes, np.inf)
        angle = np.where(heights[0] <= heights[1], angles[0], angles[1])
        found[key] = np.where(np.isfinite(heights).any(axis=0), (12 + angle / 15) % 24, np.nan)
    return found


_DATE = ("month", "day")
QUESTIONS = {
    "time": Question(
        (*_DATE, "alt", "west"),
        _time,
        lambda plan, c: {"time_hours": _at_altitude(plan, c, c["alt"], np.where(c["west"], 1, -1))},
    ),
    "sun": Question(
        _DATE,
        _sun,
        lambda plan, c: {
            "longitude_deg": _longitude(plan, c),
            "declination_deg": _sun_place(plan, c)[1],
        },
    ),
    "rising": Question(_DATE, _rising, _true_rising),
    "azimuth": Question((*_DATE, "time"), _azimuth, _true_azimuth),
    "hours": Question((*_DATE, "time"), _hours, _true_hours),
    "ascendant": Question((*_DATE, "time"), _ascendant, _true_ascendant),
    "prayer": Question(_DATE, _prayer, _true_prayer),
    "qibla": Question(_DATE, _qibla, _true_qibla),
    "height": Question(
        ("alt", "distance"),
        lambda astrolabe, c: {"height": astrolabe.height(c["alt"], c["distance"])},
        lambda plan, c: {"height": c["distance"] * np.tan(np.radians(c["alt"]))},
    ),
    "sine": Question(
        ("alt",),
        lambda astrolabe, c: {"sine_parts": astrolabe.sine(c["alt"])},
        lambda plan, c: {"sine_parts": 60 * sin(c["alt"])},
    ),
}
