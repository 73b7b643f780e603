"""Trials of the crescent card against the sky, from a month's name to the verdict."""

from __future__ import annotations  # so that printing a kit does not load np.random

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from tabaq.checks.trials import Cases, OneOf, Trial
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.card import Sighting, build_card, find_crescent
from tabaq.instruments.card.curves import CORRECTIONS, RATES, rings, sun_depth_deg, zone_hours
from tabaq.instruments.card.table import (
    FIRST_MONTH,
    PLACES,
    Rows,
    eve_of_year,
    month_rows,
    year_rows,
)
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern.phases import syzygy_near
from tabaq.sky.places.place import Place
from tabaq.sky.theory.spherical import equatorial
from tabaq.words.phrases import Phrase

if TYPE_CHECKING:
    from tabaq.checks.printed.book import Book

Values = Mapping[str, Floats]
_TIME = "minutes of time"
# Each figure's unit, and the rms and greatest error that it is allowed with an exact hand.
_LIMITS = {
    "altitude": ("arcmin", 1.2, 6),
    "conjunction": (_TIME, 2, 6),
    "sunset": (_TIME, 0.5, 2),
    "apparent altitude": ("arcmin", 1.2, 6),
    "elongation": ("arcmin", 1.2, 6),
    "azimuth from the Sun": ("arcmin", 2, 10),
}
_SECOND = ("altitude", "elongation")


def printed_rows(book: Book, year: Floats, month: Floats) -> tuple[Rows, Rows]:
    """The two rows as a reader finds them."""
    years, months = (book.table(Phrase(f"card_guide.{key}")) for key in ("years", "months"))
    columns = {name: index for index, name in enumerate(PLACES, 1)}
    first = {name: years.look_up(year, index + 1) for name, index in columns.items()}
    return first | {"civil": years.look_up(year, 1)}, {
        name: months.look_up(month, index, lambda n: Phrase(f"hijri.{n}"))
        for name, index in columns.items()
    }


def worked(place: Place, bench: Bench, book: Book | None, cases: Cases, later: int = 0) -> Sighting:
    """The card's figures for an evening after each conjunction."""
    year, month = cases["year"].astype(int), cases["month"].astype(int)
    if book:
        return find_crescent(bench, *printed_rows(book, year, month), on_jdn=cases["day"] + later)
    rows = year_rows(zone_hours(place), year), month_rows(month)
    return find_crescent(bench, *rows, on_jdn=cases["day"] + later)


def months_from(place: Place, lunations: np.ndarray) -> Cases:
    """Months, counted from January 2000, each with the day of its true conjunction.

    A conjunction within minutes of midnight would else send the card and the sky to two evenings.
    """
    year, month = np.divmod(FIRST_MONTH - 1 + lunations, 12)
    day = np.floor(syzygy_near(2451550.1 + 29.530589 * lunations) + 0.5 + zone_hours(place) / 24)
    return {"year": year.astype(float), "month": month + 1.0, "day": day}


def _read(place: Place, later: int, bench: Bench, book: Book | None, cases: Cases) -> Values:
    found = worked(place, bench, book, cases, later)
    conjunction = found.conjunction_hours + 24 * (found.conjunction_jdn - found.evening_jdn)
    angles = found.apparent, found.elongation, found.azimuth_from_sun
    return dict(
        zip(_LIMITS, (found.altitude, conjunction, found.sunset_hours, *angles), strict=True)
    )


def _sky(place: Place, later: int, cases: Cases) -> Values:
    from tabaq.hisab.hilal.evenings import evenings

    noon = cases["day"] + later - zone_hours(place) / 24
    sky = evenings(place.latitude_deg, place.longitude_deg, place.elevation_m, noon)
    hours = (12 + 24 * (jd - noon) for jd in (sky.conjunction_jd, sky.sunset_jd))
    aside = wrap180(sky.moon_azimuth_deg - sky.sun_azimuth_deg)
    angles = sky.altitude_apparent_deg, sky.elongation_geocentric_deg, aside
    return dict(zip(_LIMITS, (sky.altitude_geocentric_deg, *hours, *angles), strict=True))


def _theory(place: Place, cases: Cases) -> Values:
    """The card's own model by formula, with no dial and no plate."""
    curve = {ring.name: ring.curve for ring in rings(place)}
    year, month = (
        year_rows(zone_hours(place), cases["year"].astype(int)),
        month_rows(cases["month"]),
    )
    day, hours, sun, m, moon, f = (year[name] + month[name] for name in PLACES)
    angles = moon, m, f, moon - m, moon + m, moon - 2 * f, moon + 2 * f
    terms = [curve[name](angle) for name, angle in zip(CORRECTIONS, angles, strict=True)]
    later = cases["day"] - eve_of_year(year["civil"]) - day
    conjunction = hours + sum(terms) - 24 * later
    age = curve["sunset"](sun + later) - conjunction
    gain = curve["gain"](moon + RATES["anomaly_rate"] * (sum(terms) + age / 2))
    gap = (gain + curve["gain_node"](f)) * age / 60
    shares = RATES["moon_share"] * terms[0] + RATES["sun_share"] * terms[1]
    latitude = curve["latitude"](f + shares + RATES["gap_share"] * gap)
    height = equatorial(gap, latitude, 90 - curve["tilt"](sun + later))[1]
    return {"altitude": height - sun_depth_deg(place), "conjunction": conjunction}


def card_trials(place: Place) -> Iterator[Trial]:
    """Each figure on the first evenings of 2000–2060, and two of them on the second evenings."""

    def cases(random: np.random.Generator, count: int) -> Cases:
        return months_from(place, random.integers(0, 754, count))

    for later, keys in enumerate((tuple(_LIMITS), _SECOND)):
        printed, truth = partial(_read, place, later), partial(_sky, place, later)

        def read(bench: Bench, cases: Cases, later: int = later) -> Values:
            return _read(place, later, bench, None, cases)

        # A ring is drawn to end on a whole tick, which costs up to half a tick where it turns.
        model = partial(_theory, place)
        for key, rms, most in () if later else (("altitude", 0.6, 4), ("conjunction", 0.5, 4)):
            trial = Trial(build_card(place), key, cases, OneOf(read, key), OneOf(model, key))
            yield replace(
                trial,
                max_limit=most,
                rms_limit=rms,
                unit=_LIMITS[key][0],
                ink_limit=most,
                from_print=OneOf(printed, key),
                print_rms_limit=rms,
                print_max_limit=most,
                kit={"place": place},
            )
        for key in keys:
            # Halving the Moon's distance to fit the plate flattens the sky by up to half a degree.
            unit, rms, most = ("arcmin", 10, 40) if later else _LIMITS[key]
            yield Trial(
                build_card(place),
                key + ", second evening" * later,
                cases,
                OneOf(read, key),
                OneOf(truth, key),
                "sky",
                most,
                rms,
                unit,
                headline=not later and key in ("altitude", "conjunction"),
                from_print=OneOf(printed, key),
                print_rms_limit=rms,
                print_max_limit=most,
                kit={"place": place},
            )
