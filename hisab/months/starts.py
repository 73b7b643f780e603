"""Whether a criterion is met on an evening, anywhere that counts, and a year's month starts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

import numpy as np

from tabaq.hisab.days import civil_date, iso_date, marked_gregorian, noon_jd
from tabaq.hisab.months.criteria import Criterion, Late, margin, zone
from tabaq.hisab.months.grid import check_year, outline
from tabaq.hisab.months.tested_quantities import Sightings, dawn_jd, sightings
from tabaq.sky.modern.phases import SYNODIC_MONTH_DAYS, syzygy_near
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import from_jdn, to_jdn

_RUN_IN = 12  # months, in which the chain of 29s and 30s forgets the guess that it began with
_PARALLELS = np.arange(-89.5, 90, 0.5)


@dataclass(frozen=True)
class Decision:
    """One evening's verdict, with the figures of the point that has most to spare."""

    evening_jdn: int
    reason: str  # met, met_late, not_met, after_dawn or undecided
    conjunction_jd: float
    latitude_deg: float | None
    longitude_deg: float | None
    figures: dict[str, float | None]
    zone: str | None
    borderline: bool = False  # the verdict lies within the doubt of refraction

    @property
    def met(self) -> bool | None:
        return None if self.reason == "undecided" else self.reason.startswith("met")


@dataclass(frozen=True)
class Month:
    """A month as a criterion makes it."""

    year: int
    month: int
    start_jdn: int  # the first daytime; the month begins at the sunset before
    days: int
    decision: Decision  # on the 29th of the month before

    def __repr__(self) -> str:
        day = marked_gregorian(iso_date(self.start_jdn), self.start_jdn)
        return f"<Month {self.name} {self.year}: {self.days} days from {day}>"

    @property
    def name(self) -> str:
        """The month's name, such as Ramadan."""
        return from_jdn("hijri", self.arithmetical_jdn).month_name

    @property
    def start(self) -> date:
        """The first daytime; the month begins at the sunset before."""
        return civil_date(self.start_jdn)

    @property
    def arithmetical_jdn(self) -> int:
        """The first day in the arithmetical calendar."""
        return to_jdn("hijri", self.year, self.month, 1)


def decide(criterion: Criterion, jdn: int, place: Place | None = None) -> Decision:
    """Try an evening at a place; without one, at the authority's own site or all round Indonesia.

    A global criterion ignores the place.
    """
    if criterion.where == "world":  # the date's last sunsets
        return _best(criterion, jdn, sightings(_PARALLELS, -180, jdn))
    if criterion.where == "world_by_midnight":
        early = _best(criterion, jdn, _sunsets_at_midnight(jdn))
        if early.met or criterion.late is None:
            return early
        sky = sightings(*outline(criterion.late.region), jdn)
        reason = "met_late" if before_dawn(criterion.late, jdn) else "after_dawn"
        late = _best(criterion, jdn, sky, reason)
        return late if late.reason == reason else early
    if place is not None:
        return _at_places(criterion, [jdn], [place])[0]
    if site := criterion.site:
        return _best(criterion, jdn, sightings([site.latitude_deg], site.longitude_deg, jdn))
    return _best(criterion, jdn, sightings(*outline("indonesia"), jdn))


def _at_places(criterion: Criterion, jdns: list[int], places: Sequence[Place]) -> list[Decision]:
    """Each place's own evening, all in one pass."""
    latitude, longitude, elevation = np.array(
        [(place.latitude_deg, place.longitude_deg, place.elevation_m) for place in places]
    ).T
    # Beside the date line a clock's date may not be that of mean time.
    mean_days = np.round(np.array([*map(noon_jd, places, jdns)]) + longitude / 360)
    sky = sightings(latitude, longitude, mean_days, elevation)
    spare, least, most = (margin(criterion, sky, doubts=n) for n in (0, -1, 1))
    return [
        _decision(criterion, jdn, sky, i, spare[i], "met", bool(least[i] < 0 <= most[i]))
        for i, jdn in enumerate(jdns)
    ]


def before_dawn(late: Late, jdn: int) -> bool:
    """Whether the conjunction precedes the dawn that follows a date's evening in New Zealand."""
    latitude, longitude = np.array([late.latitude_deg]), np.array([late.longitude_deg])
    dawn = dawn_jd(latitude, longitude, jdn + 0.25 - longitude / 360, late.dawn_deg)
    return bool(syzygy_near(dawn) < dawn)


def _sunsets_at_midnight(jdn: int) -> Sightings:
    """The last sunset before 24:00 UTC on each parallel, where the Moon is oldest."""
    sky = sightings(_PARALLELS, -90, jdn)
    for _ in range(2):
        late_deg = np.nan_to_num(sky["sunset_jd"] - (jdn + 0.5)) * 360
        sky = sightings(_PARALLELS, np.clip(sky["longitude_deg"] + late_deg, -180, 180), jdn)
    return sky


def _best(criterion: Criterion, jdn: int, sky: Sightings, if_met: str = "met") -> Decision:
    spare, least, most = (margin(criterion, sky, doubts=n) for n in (0, -1, 1))
    index = int(np.argmax(np.nan_to_num(spare, nan=-np.inf)))
    doubtful = bool((most >= 0).any() and not (least >= 0).any())
    return _decision(criterion, jdn, sky, index, spare[index], if_met, doubtful)


def _decision(
    criterion: Criterion,
    jdn: int,
    sky: Sightings,
    index: int,
    spare: float,
    if_met: str,
    doubtful: bool,
) -> Decision:
    def figure(name: str) -> float | None:
        value = float(sky[name][index])
        return value if np.isfinite(value) else None

    reason = "undecided" if np.isnan(spare) else if_met if spare >= 0 else "not_met"
    return Decision(
        jdn,
        reason,
        float(sky["conjunction_jd"][index]),
        figure("latitude_deg"),
        figure("longitude_deg"),
        {name: figure(name) for name in criterion.figures},
        zone(criterion, sky, index),
        doubtful,
    )


def month_starts(year: int, criterion: Criterion, place: Place | None = None) -> list[Month]:
    """A Hijri year. A month ends on its 29th evening if the criterion is met, else on its 30th."""
    return _chains(year, 1, lambda jdns: [decide(criterion, jdns[0], place)])[0]


def month_starts_at(year: int, criterion: Criterion, places: Sequence[Place]) -> list[list[Month]]:
    """A Hijri year at each of many places."""
    if criterion.where != "local":
        return [month_starts(year, criterion)] * len(places)
    return _chains(year, len(places), lambda jdns: _at_places(criterion, jdns, places))


def month_starts_by(
    year: int,
    criterion: Criterion,
    places: Sequence[Place],
    reckoned: Callable[[list[int]], Sightings],
) -> list[list[Month]]:
    """A Hijri year at each place, from another method's figures for an evening at each."""

    def tried(jdns: list[int]) -> list[Decision]:
        sky = reckoned(jdns)
        for name in ("latitude_deg", "longitude_deg"):
            sky[name] = np.array([getattr(place, name) for place in places])
        spare = margin(criterion, sky)
        return [_decision(criterion, j, sky, i, spare[i], "met", False) for i, j in enumerate(jdns)]

    return _chains(year, len(places), tried)


def _chains(
    year: int, count: int, tried: Callable[[list[int]], list[Decision]]
) -> list[list[Month]]:
    check_year(year)
    guess = to_jdn("hijri", year, 1, 1) - 1 - _RUN_IN * SYNODIC_MONTH_DAYS
    starts = [round(float(syzygy_near(guess))) + 1] * count
    links = []
    for _ in range(_RUN_IN + 12):
        decisions = tried([start + 28 for start in starts])
        starts = [each.evening_jdn + (1 if each.met else 2) for each in decisions]
        links.append(list(zip(starts, decisions, strict=True)))
    return [
        [
            Month(year, number, first, after - first, opened)
            for number, ((first, opened), (after, _)) in enumerate(pairwise(chain), 1)
        ]
        for chain in zip(*links[-13:], strict=True)
    ]
