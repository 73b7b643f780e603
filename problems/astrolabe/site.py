"""The figures that an astrolabe is drawn from, for a place and a year."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from tabaq.geometry import Floats, unit
from tabaq.hisab import qibla_direction
from tabaq.instruments import say_site
from tabaq.instruments.astrolabe import Plan
from tabaq.instruments.astrolabe.plan import say_latitude
from tabaq.sky import Place, to_jdn
from tabaq.sky.modern import apparent_position, obliquity_deg, star_place
from tabaq.words import Phrase, Voice, refusal

# The brightest first, but those that are classical on a rete before their equals.
STARS = (
    *("sirius", "canopus", "arcturus", "vega", "capella", "rigel", "procyon", "achernar"),
    *("betelgeuse", "hadar", "altair", "aldebaran", "antares", "spica", "fomalhaut", "deneb"),
    *("regulus", "pollux", "alphard", "alphecca", "rasalhague", "algol", "denebola", "alkaid"),
    *("shaula", "adhara", "alpheratz", "markab", "diphda", "hamal", "dubhe", "alnair", "menkar"),
    *("gienah", "enif", "unukalhai", "kochab", "schedar", "eltanin", "alioth", "mirfak", "scheat"),
    *("mirach", "suhail", "ankaa", "sabik", "bellatrix", "alhena", "arneb", "zaurak", "cebalrai"),
    *("sadalmelik", "caph", "wezen", "alnilam", "saiph", "algieba", "algenib", "rukbat"),
)
NOON_DAYS = (1, 11, 21)


def calendar_of(year: int) -> str:
    """The back has one calendar for a whole year, so all of 1582 is Julian."""
    return "gregorian" if year > 1582 else "julian"


@dataclass(frozen=True)
class Site:
    """A latitude, and the whole place if that is known. Without it, times are by the Sun."""

    latitude: float
    place: Place | None = None

    def first_days(self, year: int) -> list[int]:
        """The Julian day number of each month's first day, and of the next year's."""
        return [to_jdn(calendar_of(year), year + n // 12, n % 12 + 1, 1) for n in range(13)]

    def noon_jd(self, jdn: Floats) -> Floats:
        return np.asarray(jdn - (self.place.longitude_deg if self.place else 0) / 360)

    def zone_hours(self, year: int) -> float:
        """Standard time: the booklet's table cannot follow summer time."""
        firsts = self.first_days(year)
        return min(self.place.offset_hours(firsts[n]) for n in (0, 6)) if self.place else 0

    def zone_name(self, year: int) -> str:
        """Such as +7 or +5:30."""
        minutes = round(60 * self.zone_hours(year))
        name = "{}{}:{:02}".format("-" if minutes < 0 else "+", *divmod(abs(minutes), 60))
        return name.removesuffix(":00")

    def clock_noon(self, year: int, jdn: Floats) -> Floats:
        """The hour of standard time at which the Sun crosses the meridian."""
        assert self.place is not None
        jd = self.noon_jd(jdn)
        sun = unit(apparent_position("sun", np.atleast_1d(jd)).right_ascension_deg)
        years = (jd - 2451545) / 36525
        mean = unit(280.46062 + 36000.77005 * years + 0.000388 * years**2)
        late = unit(15 * self.zone_hours(year) - self.place.longitude_deg)
        return np.asarray(12 + np.angle(sun / mean * late, deg=True) / 15).reshape(np.shape(jdn))

    def noon_table(self, year: int) -> Floats:
        """That hour on three days of each month, to a tenth of a minute."""
        return _noon_table(self, year)


@lru_cache(maxsize=16)
def _noon_table(site: Site, year: int) -> Floats:
    days = np.add.outer(site.first_days(year)[:12], np.subtract(NOON_DAYS, 1.0))
    return np.asarray(np.round(600 * site.clock_noon(year, days.ravel())).reshape(12, 3) / 600)


def find_star(text: str) -> str:
    """A star, by its modern name or by the Arabic one on the rete, in any of the languages."""

    def bare(name: str) -> str:
        return re.sub(r"^(al-|ال)|[\W\d]", "", name.casefold())

    for name in STARS:
        spellings = (Voice(lang)(Phrase(f"star.{name}")) for lang in ("en", "id", "ar"))
        if bare(text) in map(bare, (name, *spellings)):
            return name
    raise refusal("unknown_star", name=text[:40], stars=", ".join(sorted(map(str.title, STARS))))


def noon_between(table: Floats, month: Floats, day: Floats) -> Floats:
    """Noon on a date, in proportion between the table's columns; day 31 is the next month's 1."""
    steps = (np.asarray(month) - 1) * 3 + (np.asarray(day) - 1) / 10
    return np.asarray(np.interp(steps, np.arange(37), np.append(table, table[0, 0])))


@lru_cache(maxsize=16)
def plan_of(
    site: Site, year: int, fajr: float = 20, isha: float = 18, plates: tuple[float, ...] = ()
) -> Plan:
    """The plan of a site's astrolabe, with further plates for some latitudes."""
    for latitude in plates:
        if latitude and (latitude < 0) != (site.latitude < 0):
            raise refusal("other_hemisphere", latitude=f"{latitude:g}")
    firsts = site.first_days(year)
    days = np.arange(firsts[0], firsts[-1], dtype=float)
    longitudes = apparent_position("sun", site.noon_jd(days)).longitude_deg
    months = np.split(longitudes, np.subtract(firsts[1:-1], firsts[0]))
    return Plan(
        site.latitude,
        year,
        obliquity_deg(year + 0.5),
        tuple((name, *star_place(name, year + 0.5)) for name in STARS),
        tuple(tuple(month.tolist()) for month in months),
        say_site(site.place) if site.place else say_latitude(site.latitude),
        qibla_direction(site.place).azimuth_deg if site.place else None,
        fajr,
        isha,
        plates,
    )
