"""Lunar eclipses by the method of the Almanak Hisab Rukyat (Kemenag 2010), its signs repaired.

The Moon crosses the shadow in a straight line, x east and y north of the shadow's centre.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.hisab.eclipses.circumstances import Eclipse, Local
from tabaq.hisab.eclipses.seasons import candidates, occurring
from tabaq.hisab.eclipses.watching import Watch, watch
from tabaq.hisab.eclipses.working import lunar_steps
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern.ephemeris import apparent
from tabaq.sky.modern.horizon import AU_KM, EARTH_RADIUS_KM, semidiameter_deg
from tabaq.sky.places.place import Place
from tabaq.sky.theory.spherical import asin, cos
from tabaq.words.phrases import Phrase

ENLARGEMENT = 1.02  # for the Earth's air


def shadow_radii(
    sun_parallax: ArrayLike, moon_parallax: ArrayLike, sun_radius: ArrayLike
) -> tuple[Floats, Floats]:
    """The radii of umbra and penumbra, in the unit of the three angles."""
    both, sun = np.add(sun_parallax, moon_parallax), np.asarray(sun_radius, np.float64)
    return ENLARGEMENT * (both - sun), ENLARGEMENT * (both + sun)


def _offset(jd: Floats) -> tuple[Floats, Floats]:
    moon, sun = apparent("moon", jd), apparent("sun", jd)
    across = wrap180(moon.right_ascension_deg - sun.right_ascension_deg - 180)
    return across * cos(moon.declination_deg), moon.declination_deg + sun.declination_deg


@dataclass(frozen=True)
class Passages:
    """The Moon's way past the shadow at many oppositions; NaN marks a contact that fails."""

    greatest_jd: Floats
    magnitude: Floats
    contacts: dict[str, Floats]
    figures: dict[str, Floats]


def passages(opposition: Floats) -> Passages:
    """The middle, magnitude and contacts at each opposition."""
    (before, x, after), (below, y, above) = _offset(opposition + np.c_[[-1, 0, 1]] / 48)
    dx, dy = after - before, above - below
    speed = np.hypot(dx, dy)
    hours = -(x * dx + y * dy) / speed**2
    middle, least = opposition + hours / 24, np.hypot(x + dx * hours, y + dy * hours)
    moon_km, sun_km = (apparent(body, middle).distance_au * AU_KM for body in ("moon", "sun"))
    moon, sun = semidiameter_deg("moon", moon_km), semidiameter_deg("sun", sun_km)
    moon_parallax, sun_parallax = asin(EARTH_RADIUS_KM / moon_km), asin(EARTH_RADIUS_KM / sun_km)
    umbra, penumbra = shadow_radii(sun_parallax, moon_parallax, sun)
    outer, partial, total = (
        np.sqrt(np.where(reach > least, reach**2 - least**2, np.nan)) / speed / 24
        for reach in (penumbra + moon, umbra + moon, umbra - moon)
    )
    spans = {"P1": -outer, "U1": -partial, "U2": -total, "U3": total, "U4": partial, "P4": outer}
    figures = {
        "penumbral_magnitude": (penumbra + moon - least) / (2 * moon),
        "gamma": np.copysign(least, y + dy * hours) / moon_parallax,
        "opposition_jd": opposition,
        "x_deg": x,
        "y_deg": y,
        "x_deg_per_hour": dx,
        "y_deg_per_hour": dy,
        "least_distance_deg": least,
        "umbra_radius_deg": umbra,
        "penumbra_radius_deg": penumbra,
        "moon_semidiameter_deg": moon,
        "sun_semidiameter_deg": sun,
        "moon_parallax_deg": moon_parallax,
        "sun_parallax_deg": sun_parallax,
    }
    contacts = {name: middle + span for name, span in spans.items()}
    return Passages(middle, (umbra + moon - least) / (2 * moon), contacts, figures)


def moon_offset_deg(figures: dict[str, float], jd: float) -> complex:
    """Where the Moon's centre is from the shadow's: east + i north."""
    rate = complex(figures["x_deg_per_hour"], figures["y_deg_per_hour"])
    return complex(figures["x_deg"], figures["y_deg"]) + rate * 24 * (jd - figures["opposition_jd"])


def _kind(magnitude: float) -> str:
    return "total" if magnitude > 1 else "partial" if magnitude > 0 else "penumbral"


def _local(
    place: Place, seen: Watch, contacts: dict[str, float], figures: dict[str, float]
) -> Local:
    moon, distance = figures["moon_semidiameter_deg"], abs(moon_offset_deg(figures, seen.best_jd))
    magnitude = (figures["umbra_radius_deg"] + moon - distance) / (2 * moon)
    return Local(
        place,
        _kind(magnitude),
        magnitude,
        seen.best_jd,
        contacts,
        seen.altitudes_deg,
        seen.visible,
        rise_jd=seen.rise_jd,
        set_jd=seen.set_jd,
    )


def find(
    first_jd: float, last_jd: float, place: Place | None = None, steps: bool = False
) -> list[Eclipse]:
    """Every lunar eclipse of a span, the penumbral too."""
    way = passages(candidates(first_jd, last_jd, 180))
    middle = way.greatest_jd
    kept = np.isfinite(way.contacts["P1"]) & (middle >= first_jd) & (middle < last_jd)
    latitude = apparent("moon", middle).latitude_deg
    watches = watch("moon", place, middle, way.contacts) if place else []
    found = []
    for index in np.flatnonzero(kept).tolist():
        contacts, figures = occurring(way.contacts, index), occurring(way.figures, index)
        greatest, magnitude = float(middle[index]), float(way.magnitude[index])
        found.append(
            Eclipse(
                "precise",
                "moon",
                _kind(magnitude),
                greatest,
                magnitude,
                contacts,
                float(latitude[index]),
                _local(place, watches[index], contacts, figures) if place else None,
                lunar_steps(figures, greatest, magnitude, contacts) if steps else (),
                (Phrase("eclipse.shadow_rule"),),
                figures,
            )
        )
    return found
