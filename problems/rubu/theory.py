"""The formula that each problem of the rubu' is checked against. NaN means no answer."""

from collections.abc import Callable, Mapping

import numpy as np

from tabaq.instruments.rubu.parts import RubuDesign
from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.conventions import KEMENAG, Convention
from tabaq.sky.theory import spherical as s


def _tan(angle: Floats) -> Floats:
    return np.where(np.abs(s.cos(angle)) > 1e-12, s.tan(angle), np.nan)


def _latitude(alt: Floats, dec: Floats, north: Floats) -> Floats:
    found = dec + np.where(north, alt - 90, 90 - alt)
    return np.where(np.abs(found) <= 90, found, np.nan)


def formula(problem: str, design: RubuDesign, inputs: Mapping[str, Floats]) -> Floats:
    """A problem's exact answer, on a quadrant of that scale and obliquity."""
    r, tilt = design.scale, design.obliquity_deg
    formulae: dict[str, Callable[..., Floats]] = {
        "sine": lambda angle: r * s.sin(angle),
        "cosine": lambda angle: r * s.cos(angle),
        "tangent": lambda angle: r * _tan(angle),
        "arcsine": lambda value: s.asin(value / r),
        "arccosine": lambda value: s.acos(value / r),
        "arctangent": lambda value: s.atan2(value, r),
        "multiply": lambda value, by: value * by,
        "divide": lambda value, by: value / np.where(by == 0, np.nan, by),
        "declination": lambda sun_longitude: s.equatorial(sun_longitude, 0, tilt)[1],
        "right-ascension": lambda sun_longitude: s.equatorial(sun_longitude, 0, tilt)[0],
        "noon-altitude": lambda lat, dec: s.noon_altitude(lat, dec),
        "bud-al-qutr": lambda lat, dec: r * s.sin(lat) * s.sin(dec),
        "asl-mutlaq": lambda lat, dec: r * s.cos(lat) * s.cos(dec),
        "half-day": lambda lat, dec: s.hour_angle(lat, dec),
        "hour-angle": lambda lat, dec, alt: s.hour_angle(lat, dec, alt),
        "asr": lambda lat, dec, factor: s.asr_altitude(lat, dec, factor),
        "azimuth": lambda lat, dec, alt, afternoon: wrap360(
            s.azimuth(lat, dec, alt) * (1 - 2 * afternoon)
        ),
        "qibla": lambda lat, lon: s.qibla(lat, lon),
        "latitude": _latitude,
        "height": lambda alt, distance, eye: distance * _tan(alt) + eye,
        "depth": lambda alt, distance, eye: distance * _tan(alt) - eye,
        "width": lambda alt, eye: eye * _tan(90 - alt),
    }
    return np.asarray(formulae[problem](**inputs))


def prayer_formula(
    design: RubuDesign,
    place: tuple[Floats, Floats, Floats],
    sun: tuple[Floats, Floats],
    convention: Convention = KEMENAG,
) -> dict[str, Floats]:
    """Zone times in hours, with the Sun held all day where it is at noon."""
    ascension, dec = s.equatorial(sun[0], 0, design.obliquity_deg)
    return prayer_formula_by_table(place, (dec, wrap180(sun[1] - ascension) / 15), convention)


def prayer_formula_by_table(
    place: tuple[Floats, Floats, Floats],
    sun: tuple[Floats, Floats],
    convention: Convention = KEMENAG,
) -> dict[str, Floats]:
    """The same, for the Sun's (declination, equation of time in hours)."""
    (lat, lon, zone), (dec, equation) = place, sun
    noon = 12 + wrap180(15 * zone - lon) / 15 - equation
    asr = s.asr_altitude(lat, dec, convention.asr_factor)
    half_day = s.hour_angle(lat, dec, convention.horizon_altitude_deg) / 15
    return {
        "fajr": noon - s.hour_angle(lat, dec, convention.fajr_altitude_deg) / 15,
        "sunrise": noon - half_day,
        "dhuhr": noon,
        "asr": noon + s.hour_angle(lat, dec, asr) / 15,
        "maghrib": noon + half_day,
        "isha": noon + s.hour_angle(lat, dec, convention.isha_altitude_deg) / 15,
    }
