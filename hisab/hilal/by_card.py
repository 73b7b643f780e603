"""The crescent as the crescent card reads it."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from tabaq.hisab.hilal.crescent import Crescent, from_figures
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.card import MOST_LATITUDE_DEG, Sighting, build_card, find_crescent
from tabaq.instruments.card.curves import zone_hours
from tabaq.instruments.card.table import FIRST_MONTH, month_rows, year_rows
from tabaq.sky.angles import Floats
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import from_jdn
from tabaq.words.errors import refusal
from tabaq.words.phrases import Phrase

YEARS = (1800, 2200)  # the town's rings are drawn for the Earth's orbit as it is in 2030
_NEW_MOON_JD, _LUNATION = 2451550.098, 29.530589


def serves(place: Place, jdn: int) -> bool:
    """Whether a card can be drawn for a place, and used on a day."""
    year = from_jdn("gregorian", jdn).year
    return abs(place.latitude_deg) <= MOST_LATITUDE_DEG and YEARS[0] <= year <= YEARS[1]


def sighting(bench: Bench, place: Place, jdn: ArrayLike) -> Sighting:
    """Evenings on a place's card, each from the rows of the nearest new moon's month."""
    if not all(serves(place, int(day)) for day in (np.min(jdn), np.max(jdn))):
        raise refusal("card_years", first=YEARS[0], last=YEARS[1])
    lunations = np.rint((np.asarray(jdn) - _NEW_MOON_JD) / _LUNATION).astype(int)
    year, month = np.divmod(FIRST_MONTH + lunations - 1, 12)
    rows = year_rows(zone_hours(place), year), month_rows(month + 1)
    return find_crescent(bench, *rows, on_jdn=jdn)


def figures(place: Place, found: Sighting) -> dict[str, Floats]:
    """What was read, under the names of a `Crescent`'s fields."""
    midnight = -0.5 - zone_hours(place) / 24
    return {
        "conjunction_jd": found.conjunction_jdn + midnight + found.conjunction_hours / 24,
        "sunset_jd": found.evening_jdn + midnight + found.sunset_hours / 24,
        "altitude_geocentric_deg": found.altitude,
        "altitude_topocentric_deg": found.topocentric,
        "altitude_apparent_deg": found.apparent,
        "elongation_geocentric_deg": found.elongation,
        "azimuth_gap_deg": found.azimuth_from_sun,
    }


def by_card(place: Place, jdn: int, steps: bool = False) -> Crescent:
    """By the town's own card."""
    bench, zone = Bench(build_card(place), record=steps), zone_hours(place)
    found = sighting(bench, place, jdn)
    notes = [Phrase("card.beyond")] if math.isnan(found.altitude) else []
    notes += [Phrase("card.close_note")] * bool(found.too_close)
    notes += [Phrase("card.summer_time")] * (steps and place.offset_hours(jdn) != zone)
    return replace(
        from_figures("card", place, jdn, figures(place, found)),
        conventions={"card": Phrase("card.convention")},
        steps=tuple(bench.steps),
        notes=tuple(notes),
    )
