"""Trials of the whole chain against the sky, from a date and a place to the verdict."""

from __future__ import annotations  # so that printing a kit does not load np.random

from collections.abc import Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from tabaq.checks.trials import Cases, OneOf, Trial
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.conjunctions import build_conjunctions
from tabaq.instruments.modern import IMPROVED, PUBLISHED, Evening, Site, build_modern, find_evening
from tabaq.instruments.modern.conjunction import find_conjunction
from tabaq.problems.modern.printed import printed_means
from tabaq.sky.angles import Floats
from tabaq.sky.zijes.series import J2000, Edition

if TYPE_CHECKING:
    from tabaq.checks.printed.book import Book
    from tabaq.hisab.hilal.evenings import Evenings

Values = Mapping[str, Floats]
_TIME = "minutes of time"
_VERDICT = "MABIMS verdict: a wrong one's distance from the limit"
# The rms and greatest errors allowed. The terms left out of the Moon's longitude and latitude come
# to 1.6′ rms, and its 30′ an hour makes that 3 minutes of the conjunction.
_LIMITS = {
    "apparent altitude": ("arcmin", 2, 8),
    "upper limb over the sea horizon": ("arcmin", 2, 8),
    "elongation at sunset": ("arcmin", 2, 8),
    "moon azimuth at sunset": ("arcmin", 6, 30),  # a twentieth and a quarter of the saphea's mesh
    "sunset": (_TIME, 0.5, 2),
    "moonset": (_TIME, 1, 5),
    _VERDICT: ("arcmin", None, 8),
}


def _new_moons(random: np.random.Generator, count: int) -> Cases:
    """Evenings at Semarang's longitude on the days of the mean new moons of 2000–2049."""
    jdn = np.floor(2451550.9 + 29.530589 * random.integers(0, 619, count))
    return {
        "year": 2000 + (jdn - J2000) / 365.25,
        "noon": jdn - 110.5 / 360,
        "latitude": random.choice([-7.0, 21, 45], count),
        "longitude": np.full(count, 110.5),
        "height": np.zeros(count),
    }


def _anywhere(random: np.random.Generator, count: int) -> Cases:
    """The day of a mean new moon of 2000–2060 or the next, up to latitude 50° and 500 m high."""
    jdn = np.floor(2451550.9 + 29.530589 * random.integers(0, 754, count) + random.random(count))
    longitude = random.uniform(-180, 180, count)
    return {
        "year": 2000 + (jdn - J2000) / 365.25,
        "noon": jdn - longitude / 360,
        "latitude": random.uniform(-50, 50, count),
        "longitude": longitude,
        "height": random.uniform(0, 500, count),
    }


def _evening(edition: Edition, bench: Bench, book: Book | None, cases: Cases) -> Evening:
    site = Site(cases["latitude"], cases["height"], cases["noon"])
    return find_evening(bench, edition, site, partial(printed_means, book) if book else None)


def _altitude(edition: Edition, bench: Bench, book: Book | None, cases: Cases) -> Floats:
    return _evening(edition, bench, book, cases).altitude


def _read_altitude(edition: Edition, bench: Bench, cases: Cases) -> Floats:
    return _altitude(edition, bench, None, cases)


def _sky(cases: Cases) -> Evenings:
    from tabaq.hisab.hilal.evenings import evenings

    return evenings(cases["latitude"], cases["longitude"], cases["height"], cases["noon"])


def _sky_altitude(cases: Cases) -> Floats:
    return np.asarray(_sky(cases).altitude_geocentric_deg)


def _hours(jd: Floats, cases: Cases) -> Floats:
    return np.asarray(24 * (jd - cases["noon"]))


def _figures(bench: Bench, book: Book | None, cases: Cases) -> Values:
    found = _evening(IMPROVED, bench, book, cases)
    seen = found.apparent, found.visible, found.elongation, found.moon_azimuth
    times = _hours(found.sunset_jd, cases), _hours(found.moonset_jd, cases)
    spare = np.minimum(np.asarray(found.over_line), np.asarray(found.outside_circle))
    spare = np.where(np.isnan(spare), np.asarray(found.apparent) - 3, spare)  # beyond the plate
    # The verdict is the instrument's alone. The sky only says how bad a wrong one is.
    sky = _sky(cases)
    true = np.minimum(sky.altitude_apparent_deg - 3, sky.elongation_geocentric_deg - 6.4)
    wrong = np.where((spare >= 0) == (true >= 0), 0, true)
    figures = (*seen, *times, wrong)
    return dict(zip(_LIMITS, map(np.asarray, figures), strict=True))


def _read_figures(bench: Bench, cases: Cases) -> Values:
    return _figures(bench, None, cases)


def _sky_figures(cases: Cases) -> Values:
    sky = _sky(cases)
    seen = sky.altitude_apparent_deg, sky.altitude_visible_deg, sky.elongation_geocentric_deg
    times = _hours(sky.sunset_jd, cases), _hours(sky.moonset_jd, cases)
    figures = (*seen, sky.moon_azimuth_deg, *times, np.zeros_like(sky.sunset_jd))
    return dict(zip(_LIMITS, figures, strict=True))


def _conjunction(bench: Bench, book: Book | None, cases: Cases) -> Floats:
    table = partial(printed_means, book) if book else None
    # The Plate of Conjunctions is another kit, with trials of its own.
    found = find_conjunction(bench, Bench(build_conjunctions()), cases["noon"], table)
    return _hours(found, cases)


def _read_conjunction(bench: Bench, cases: Cases) -> Floats:
    return _conjunction(bench, None, cases)


def _sky_conjunction(cases: Cases) -> Floats:
    return _hours(_sky(cases).conjunction_jd, cases)


def evening_trials() -> Iterator[Trial]:
    """Each figure of the improved edition, and the altitude of the published one."""
    yield Trial(
        build_modern(),
        "moon altitude at sunset (2000–2049)",
        _new_moons,
        partial(_read_altitude, IMPROVED),
        _sky_altitude,
        "sky",
        6,
        1.5,
        from_print=partial(_altitude, IMPROVED),
        print_rms_limit=2,
        print_max_limit=8,
    )
    for key, (unit, rms, most) in _LIMITS.items():
        yield Trial(
            build_modern(),
            key,
            _anywhere,
            OneOf(_read_figures, key),
            OneOf(_sky_figures, key),
            "sky",
            most,
            rms,
            unit,
            headline=False,
            from_print=OneOf(_figures, key),
            print_rms_limit=rms,
            print_max_limit=most,
        )
    yield Trial(
        build_modern(),
        "conjunction, from two noons",
        _anywhere,
        _read_conjunction,
        _sky_conjunction,
        "sky",
        15,
        4,
        _TIME,
        headline=False,
        from_print=_conjunction,
        print_rms_limit=4,
        print_max_limit=15,
    )
    # Its mean Moon is 35′ behind by 2050, and its sunset is 50′ early, on the geometric horizon.
    yield Trial(
        build_modern(PUBLISHED),
        "moon altitude at sunset (2023)",
        _new_moons,
        partial(_read_altitude, PUBLISHED),
        _sky_altitude,
        "sky",
        90,
        headline=False,
        from_print=partial(_altitude, PUBLISHED),
        print_max_limit=90,
        kit={"edition": PUBLISHED.name},
    )
