"""Solar eclipses from their Besselian elements, for the Earth and for a place."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from tabaq.hisab.eclipses.bessel import Elements, Shadow, elements, least, touches
from tabaq.hisab.eclipses.circumstances import Eclipse, Local
from tabaq.hisab.eclipses.seasons import candidates, occurring
from tabaq.hisab.eclipses.watching import watch
from tabaq.hisab.eclipses.working import solar_steps
from tabaq.sky.angles import Floats
from tabaq.sky.modern.ephemeris import apparent
from tabaq.sky.places.place import Place
from tabaq.words.phrases import Phrase


def local_hours(
    of: Elements, latitude: ArrayLike, longitude: ArrayLike, metres: ArrayLike = 0
) -> tuple[Floats, dict[str, Floats]]:
    """The hours of the greatest phase and of C1 to C4, whether the Sun is up or not."""

    def shadow(hours: Floats) -> Shadow:
        return of.shadow(hours, *of.observer(hours, latitude, longitude, metres))

    middle = least(lambda hours: shadow(hours).distance, of.origin_jd)
    c1, c4 = touches(lambda hours: -shadow(hours).covered, middle)
    c2, c3 = touches(lambda hours: (cone := shadow(hours)).distance - np.abs(cone.umbra), middle)
    return middle, {"C1": c1, "C2": c2, "C3": c3, "C4": c4}


def _kinds(shadow: Shadow) -> list[str]:
    inner = np.where(shadow.umbra < 0, "total", "annular")
    return [
        str(kind) for kind in np.where(shadow.distance < np.abs(shadow.umbra), inner, "partial")
    ]


def _locals(of: Elements, place: Place) -> list[Local]:
    site = place.latitude_deg, place.longitude_deg, place.elevation_m
    middle, hours = local_hours(of, *site)
    contacts = {name: of.origin_jd + value / 24 for name, value in hours.items()}
    watches = watch("sun", place, of.origin_jd + middle / 24, contacts)
    best = (np.array([seen.best_jd for seen in watches]) - of.origin_jd) * 24
    shadow = of.shadow(best, *of.observer(best, *site))
    covered, obscuration = shadow.covered, shadow.obscuration
    return [
        Local(
            place,
            kind,
            float(covered[index]),
            seen.best_jd,
            occurring(contacts, index),
            seen.altitudes_deg,
            seen.visible,
            float(obscuration[index]),
            seen.rise_jd,
            seen.set_jd,
        )
        if np.isfinite(hours["C1"][index])
        else Local(place, None, None, None, {}, {}, False)
        for index, (seen, kind) in enumerate(zip(watches, _kinds(shadow), strict=True))
    ]


def find(
    first_jd: float, last_jd: float, place: Place | None = None, steps: bool = False
) -> list[Eclipse]:
    """Every solar eclipse of a span. Its contacts are the first and last touches of the Earth."""
    of = elements(candidates(first_jd, last_jd, 0))
    middle = least(lambda hours: np.hypot(of.at("x", hours), of.at("y", hours)), of.origin_jd)
    greatest = of.origin_jd + middle / 24
    latitude, longitude, shadow = of.ground(middle)
    p1, p4 = touches(lambda hours: of.outside(hours) - of.at("l1", hours), middle)
    u1, u4 = touches(lambda hours: of.outside(hours) - np.abs(of.at("l2", hours)), middle)
    spans = {"P1": p1, "U1": u1, "U4": u4, "P4": p4}
    contacts = {name: of.origin_jd + hours / 24 for name, hours in spans.items()}
    central = of.outside(middle) < 0
    # A hybrid's umbra reaches the ground at the middle of the track, but not at both its ends.
    ends = np.maximum(*(of.at("l2", hours) for hours in touches(of.outside, middle)))
    kinds = np.where(central & (shadow.umbra < 0) & (ends > 0), "hybrid", _kinds(shadow))
    magnitude = np.where(central, shadow.ratio, shadow.covered)
    x, y = of.at("x", middle), of.at("y", middle)
    figures = {
        "gamma": np.copysign(np.hypot(x, y), y),
        "greatest_latitude_deg": latitude,
        "greatest_longitude_deg": longitude,
    }
    moon = apparent("moon", greatest).latitude_deg
    local = _locals(of, place) if place else None
    kept = np.isfinite(p1) & (greatest >= first_jd) & (greatest < last_jd)
    found = [
        Eclipse(
            "precise",
            "sun",
            str(kinds[index]),
            float(greatest[index]),
            float(magnitude[index]),
            occurring(contacts, index),
            float(moon[index]),
            local[index] if local else None,
            notes=(Phrase("eclipse.solar_rule"),),
            figures=occurring(figures, index),
            elements={name: tuple(terms[:, index].tolist()) for name, terms in of.terms.items()},
        )
        for index in np.flatnonzero(kept).tolist()
    ]
    return [replace(one, steps=solar_steps(one)) for one in found] if steps else found
