"""The crescent as the two editions of the modern equatorium read it."""

import math

import numpy as np

from tabaq.hisab.days import noon_jd
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.conjunctions import build_conjunctions
from tabaq.instruments.modern import IMPROVED, PUBLISHED, Site, build_modern, find_evening
from tabaq.instruments.modern.conjunction import find_conjunction
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.places.place import Place
from tabaq.sky.zijes.series import Edition
from tabaq.words.phrases import Phrase

_CONVENTIONS = {
    IMPROVED: ("curves", "sea_sunset", "side_scales", "azimuth"),
    PUBLISHED: ("book_curves", "geometric_sunset", "book_azimuth"),
}


def improved(place: Place, jdn: int, steps: bool = False) -> Crescent:
    """By true mean motions, eleven curves, the crescent plate and the Plate of Conjunctions."""
    return _reckon("equatorium", IMPROVED, place, jdn, steps)


def published(place: Place, jdn: int, steps: bool = False) -> Crescent:
    """As Kohar and Ahmad (2023) work it."""
    return _reckon("equatorium-2023", PUBLISHED, place, jdn, steps)


def _reckon(method: str, edition: Edition, place: Place, jdn: int, steps: bool) -> Crescent:
    zone = place.offset_hours(jdn)
    noon = np.asarray(noon_jd(place, jdn) + wrap180(15 * zone - place.longitude_deg) / 360)
    site = Site(np.asarray(place.latitude_deg), np.asarray(max(place.elevation_m, 0)), noon, zone)
    bench, plate = (
        Bench(build_modern(edition), record=steps),
        Bench(build_conjunctions(), record=steps),
    )
    found, conjunction = find_evening(bench, edition, site), None
    if edition.improved:
        conjunction = float(find_conjunction(Bench(bench.instrument), plate, noon + 0.25))

    def read(value: Floats | None) -> float | None:
        return float(value) if found.sets and value is not None and math.isfinite(value) else None

    return Crescent(
        method,
        place,
        jdn,
        conjunction_jd=conjunction,
        sunset_jd=read(found.sunset_jd),
        moonset_jd=read(found.moonset_jd if found.moon_sets else None),
        sun_azimuth_deg=read(found.sun_azimuth),
        moon_azimuth_deg=read(found.moon_azimuth),
        altitude_geocentric_deg=read(found.altitude),
        altitude_topocentric_deg=read(found.topocentric),
        altitude_apparent_deg=read(found.apparent),
        altitude_visible_deg=read(found.visible),
        elongation_geocentric_deg=read(found.elongation),
        illumination=read(found.illumination),
        conventions={name: Phrase(f"convention.{name}") for name in _CONVENTIONS[edition]},
        steps=(*bench.steps, *plate.steps),
        notes=(Phrase("reason.not_on_instrument" if edition.improved else "reason.book_only"),),
    )
