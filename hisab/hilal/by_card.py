"""The crescent as the crescent card reads it."""

import math

from tabaq.hisab.days import month_opened
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.card import MOST_LATITUDE_DEG, Sighting, build_card, find_crescent
from tabaq.instruments.card.curves import zone_hours
from tabaq.instruments.card.table import month_rows, year_rows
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


def sighting(bench: Bench, place: Place, jdn: int) -> Sighting:
    """An evening on a place's card, from the rows of the nearest new moon's month."""
    if not serves(place, jdn):
        raise refusal("card_years", first=YEARS[0], last=YEARS[1])
    month = month_opened(_NEW_MOON_JD + _LUNATION * round((jdn - _NEW_MOON_JD) / _LUNATION))
    assert month is not None
    rows = year_rows(zone_hours(place), month[0]), month_rows(month[1])
    return find_crescent(bench, *rows, on_jdn=jdn)


def by_card(place: Place, jdn: int, steps: bool = False) -> Crescent:
    """By the town's own card."""
    bench, zone = Bench(build_card(place), record=steps), zone_hours(place)
    found = sighting(bench, place, jdn)

    def read(value: Floats) -> float | None:
        return float(value) if math.isfinite(value) else None

    notes = [Phrase("card.beyond")] if math.isnan(found.altitude) else []
    notes += [Phrase("card.close_note")] * bool(found.too_close)
    notes += [Phrase("card.summer_time")] * (steps and place.offset_hours(jdn) != zone)
    return Crescent(
        "card",
        place,
        jdn,
        conjunction_jd=read(found.conjunction_jdn - 0.5 + (found.conjunction_hours - zone) / 24),
        sunset_jd=read(jdn - 0.5 + (found.sunset_hours - zone) / 24),
        altitude_geocentric_deg=read(found.altitude),
        altitude_topocentric_deg=read(found.topocentric),
        altitude_apparent_deg=read(found.apparent),
        elongation_geocentric_deg=read(found.elongation),
        conventions={"card": Phrase("card.convention")},
        steps=tuple(bench.steps),
        notes=tuple(notes),
        azimuth_gap_deg=read(found.azimuth_from_sun),
    )
