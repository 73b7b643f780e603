"""The book's figures as a `Crescent`, and set on the clock by the place's sunset."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from tabaq.hisab.days import date_option, noon_jd
from tabaq.hisab.hilal.crescent import Crescent, from_figures
from tabaq.hisab.hilal.evenings import evenings
from tabaq.hisab.sullam import sheet
from tabaq.hisab.sullam.sums import ADDED_HOURS, at_place, lunation_near
from tabaq.hisab.sullam.tables import DAY, FIRST_DECADE, HOUR, LAST_DECADE
from tabaq.sky.angles import Floats
from tabaq.sky.places.place import Place
from tabaq.words.phrases import Phrase

_NEAR_HOURS = 72
_INDONESIA_DEG = 12  # nearer the equator than this, sunsets keep roughly in step with Batavia's


def figures(method: str, places: Sequence[Place], jdns: Sequence[int]) -> dict[str, Floats]:
    """Each place's evening, by the names of `Crescent`'s fields; NaN where there is no figure."""
    pairs = list(zip(places, jdns, strict=True))
    found = [at_place(method, place, lunation_near(jdn)) for place, jdn in pairs]
    latitude, longitude, elevation = np.array(
        [(place.latitude_deg, place.longitude_deg, place.elevation_m) for place in places]
    ).T
    noons = np.array([[*map(noon_jd, places, days)] for days in (jdns, [x.jdn for x in found])])
    sunset, first_sunset = evenings(latitude, longitude, elevation, noons).sunset_jd
    six_o_clock = np.round(noons[1] + longitude / 360) - longitude / 360 + 0.25
    first_sunset = np.where(np.isnan(first_sunset), six_o_clock, first_sunset)
    age = np.array([local.age(jdn) for local, jdn in zip(found, jdns, strict=True)]) / HOUR
    altitude = np.where(np.isfinite(sunset) & (np.abs(age) <= _NEAR_HOURS), age / 2, np.nan)
    return {
        "conjunction_jd": first_sunset - np.array([x.age(x.jdn) for x in found]) / DAY,
        "sunset_jd": sunset,
        "moonset_jd": sunset + altitude * 4 / 1440,
        "altitude_geocentric_deg": altitude,
    }


def conventions(method: str) -> dict[str, Phrase]:
    """What the book does, and what we add to it."""
    names = ["sullam", "sullam_clock", "sullam_altitude", *["sullam_hour"] * ADDED_HOURS[method]]
    return {name: Phrase(f"convention.{name}") for name in names}


def warnings(method: str, place: Place, *jdns: int) -> list[Phrase]:
    """How far the book can be trusted at a place on some days."""
    decades = [at_place(method, place, lunation_near(jdn)).sums.entries[0] for jdn in jdns]
    found = [] if ADDED_HOURS[method] else [Phrase("sullam.early")]
    if min(decades) < FIRST_DECADE or max(decades) > LAST_DECADE:
        found.append(Phrase("sullam.continued", first=FIRST_DECADE, last=LAST_DECADE))
    if abs(place.latitude_deg) > _INDONESIA_DEG:
        found.append(Phrase("sullam.far"))
    return found


def _reckon(method: str, place: Place, jdn: int, steps: bool = False) -> Crescent:
    local = at_place(method, place, lunation_near(jdn))
    known = {name: a[0] for name, a in figures(method, [place], [jdn]).items()}
    crescent, notes = from_figures(method, place, jdn, known), warnings(method, place, jdn)
    if jdn != local.jdn:
        notes.append(Phrase("sullam.other_evening", day=date_option(local.jdn)))
    day, hour = divmod(local.sums.alamah_muaddalah, DAY)
    crescent = replace(
        crescent,
        conventions=conventions(method),
        notes=tuple(notes),
        own_figures={"book_weekday": day or 7, "book_hour": hour / HOUR},
    )
    if not steps:
        return crescent
    return replace(crescent, steps=sheet.steps(local, crescent), ruled=sheet.ruled(local, crescent))


sullam = partial(_reckon, "sullam")
plus_hour = partial(_reckon, "sullam-plus-hour")
