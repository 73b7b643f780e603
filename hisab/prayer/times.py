"""Prayer times from the ephemeris, with the Sun taken at each event."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import tzinfo
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from tabaq.hisab.days import check_day, noon_jd
from tabaq.hisab.sunpath import SunPath, sun_path
from tabaq.sky.angles import Floats
from tabaq.sky.conventions import KEMENAG, Convention, in_highlands
from tabaq.sky.modern.horizon import dip_deg
from tabaq.sky.places.place import Place
from tabaq.sky.roots import bisect
from tabaq.sky.theory.spherical import asr_altitude, cos, sin

TIMES = ("imsak", "fajr", "sunrise", "duha", "dhuhr", "asr", "maghrib", "isha")
_MORNING, _EVENING = TIMES[1:4], TIMES[5:]
_ROUNDS = 24  # halvings of half a day, which leave 3 ms


@dataclass(frozen=True)
class PrayerDay:
    """One day's instants, unrounded and without ihtiyat."""

    place: Place
    jdn: int
    convention: Convention  # with the site's dip taken into its horizon
    jd_ut: Mapping[str, float | None]
    reasons: Mapping[str, str]  # for each None, a key of the phrases "reason.*"
    day_length_hours: float


@dataclass(frozen=True)
class Timetable:
    """The same for many days, as arrays with NaN for what does not occur."""

    place: Place
    jdns: tuple[int, ...]
    convention: Convention
    jd_ut: Mapping[str, Floats]
    reasons: Mapping[str, NDArray[np.object_]]
    day_length_hours: Floats

    def day(self, index: int) -> PrayerDay:
        """The day at an index."""
        times = {name: float(self.jd_ut[name][index]) for name in TIMES}
        found = {name: None if math.isnan(jd) else jd for name, jd in times.items()}
        why = {name: self.reasons[name][index] for name in TIMES if found[name] is None}
        length = float(self.day_length_hours[index])
        return PrayerDay(self.place, self.jdns[index], self.convention, found, why, length)

    def published(self) -> dict[str, Floats]:
        """The instants as a timetable prints them: whole minutes, with the ihtiyat."""
        minutes = {
            name: np.ceil(self.jd_ut[name] * 1440 + self.convention.margin_min(name))
            for name in TIMES
        }
        minutes["imsak"] = np.floor(minutes["fajr"] - self.convention.imsak_min)
        # On the edge of polar night, dhuhr's extra minute could carry it past what follows.
        for name in _EVENING:
            minutes[name] = np.maximum(minutes[name], minutes["dhuhr"])
        return {name: value / 1440 for name, value in minutes.items()}


def rules_at(place: Place, convention: Convention) -> Convention:
    """A convention with the horizon that it gives a place."""
    highland = in_highlands(place.latitude_deg, place.longitude_deg, place.regency)
    return convention.checked().in_town(highland).lowered(float(dip_deg(place.elevation_m)))


def prayer_day(place: Place, jdn: int, convention: Convention = KEMENAG) -> PrayerDay:
    """The prayer times of one local day."""
    return timetable(place, [jdn], convention).day(0)


def timetable(
    place: Place, jdns: Sequence[int], convention: Convention = KEMENAG, sun: SunPath | None = None
) -> Timetable:
    """The prayer times of local days; `sun` puts an almanac's figures in place of ours.

    A day's times are those within twelve hours of the transit nearest to noon by the clock.
    """
    days, lat, lon = tuple(map(int, jdns)), place.latitude_deg, place.longitude_deg
    rules = rules_at(place, convention)
    noons = _noons(place.zone, days)
    path = sun or sun_path(days)
    transit = path.transit(lon, noons)
    altitudes: dict[str, float | Floats] = {
        "fajr": rules.fajr_altitude_deg,
        "sunrise": rules.horizon_altitude_deg,
        "duha": rules.duha_altitude_deg,
        "asr": asr_altitude(lat, path.declination(transit), rules.asr_factor),
        "maghrib": rules.horizon_altitude_deg,
        "isha": rules.isha_altitude_deg,
    }
    wanted = sin(np.stack([np.broadcast_to(h, transit.shape) for h in altitudes.values()]))
    midnight = np.stack([transit + (-0.5 if name in _MORNING else 0.5) for name in altitudes])

    def above(jd: Floats) -> Floats:
        dec = path.declination(jd)
        return sin(lat) * sin(dec) + cos(lat) * cos(dec) * cos(path.hour_angle(lon, jd)) - wanted

    found = bisect(above, midnight, transit, _ROUNDS)
    climbs, sinks = above(transit) > 0, above(midnight) < 0
    times, reasons = {"dhuhr": transit}, {"dhuhr": np.full(transit.shape, "", object)}
    length = np.zeros(transit.shape)
    for row, name in enumerate(altitudes):
        times[name] = np.where(climbs[row] & sinks[row], found[row], np.nan)
        low, high = "too_high", "too_low"
        if name in ("sunrise", "maghrib"):
            low, high = "polar_night", "midnight_sun"
            length += climbs[row] * np.where(sinks[row], 24 * np.abs(found[row] - transit), 12)
        why = np.where(climbs[row], np.where(sinks[row], "", high), low)
        reasons[name] = np.where(np.isnan(wanted[row]), "no_shadow", why).astype(object)
    if abs(lat) == 90:
        times = dict.fromkeys(times, np.full(transit.shape, np.nan))
        reasons = dict.fromkeys(times, np.full(transit.shape, "pole", object))
    times["imsak"], reasons["imsak"] = times["fajr"] - rules.imsak_min / 1440, reasons["fajr"]
    return Timetable(place, days, rules, {name: times[name] for name in TIMES}, reasons, length)


@lru_cache(maxsize=64)
def _noons(zone: tzinfo, days: tuple[int, ...]) -> Floats:
    """Noon by the clock on each day, which all the places of a zone share."""
    clock = Place("", 0, 0, 0, zone)
    for jdn in days:
        check_day(clock, jdn)
    return np.array([noon_jd(clock, jdn) for jdn in days])
