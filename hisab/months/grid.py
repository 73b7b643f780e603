"""The crescent over a map's grid, and the lunar date line."""

import json
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from tabaq.hisab.days import LAST_HIJRI_YEAR
from tabaq.hisab.months.tested_quantities import Sightings, sightings
from tabaq.sky.angles import Floats
from tabaq.sky.modern import horizon
from tabaq.sky.modern.phases import syzygy_near
from tabaq.sky.time.calendars import to_jdn
from tabaq.words.errors import Message, choose, refusal

OUTLINES_VERSION = 1
# West, east, south, north and the step, in degrees.
REGIONS = {"world": (-180, 180, -80, 80, 1.0), "indonesia": (93, 143, -13, 9, 0.25)}
_CLOCK_HOURS = {"world": 0, "indonesia": 7}
FIRST_DAY, LAST_DAY = 0, 4


def find_region(name: str) -> str:
    """The region of that name."""
    return choose(Message("what_map_region"), name, REGIONS)


def grid(jdn: int, region: str = "world") -> Sightings:
    """One date's sunsets at sea level, in rows from south to north."""
    west, east, south, north, step = REGIONS[find_region(region)]
    latitudes = np.arange(south, north + step / 2, step)
    return sightings(latitudes[:, None], np.arange(west, east + step / 2, step), jdn)


def conjunction_jd(year: int, month: int) -> float:
    """The conjunction that opens a Hijri month."""
    check_year(year)
    return float(syzygy_near(to_jdn("hijri", year, month, 1) - 1))


def check_year(year: int) -> None:
    """Refuse a Hijri year that the ephemeris does not reach."""
    if not 1 <= year <= LAST_HIJRI_YEAR:
        raise refusal("hijri_year_range", value=year, last=LAST_HIJRI_YEAR)


def map_evening(year: int, month: int, region: str = "world", day: int = 1) -> int:
    """The date to map. Day 1 is that of the conjunction: in UT, or in WIB for Indonesia."""
    if not FIRST_DAY <= day <= LAST_DAY:
        raise refusal("map_day", day=day, first=FIRST_DAY, last=LAST_DAY)
    return round(conjunction_jd(year, month) + _CLOCK_HOURS[find_region(region)] / 24) + day - 1


def clearance_deg(sky: Sightings) -> Floats:
    """What the Moon has still to sink at sunset: nought where the two set together."""
    setting = horizon.setting_altitude_deg(sky["moon_semidiameter_deg"], sky["elevation_m"])
    return sky["altitude_topocentric_deg"] - setting


def date_line(jdn: int, latitudes_deg: ArrayLike) -> Floats:
    """The longitude at which Sun and Moon set together on each parallel, or NaN."""
    longitudes = np.arange(-180.0, 181, 2)
    above = clearance_deg(sightings(np.reshape(latitudes_deg, (-1, 1)), longitudes, jdn))
    crosses = (above[:, :-1] >= 0) & (above[:, 1:] < 0)
    rows = np.flatnonzero(crosses.any(axis=1))
    columns = crosses[rows].argmax(axis=1)
    west, east = above[rows, columns], above[rows, columns + 1]
    found = np.full(len(above), np.nan)
    found[rows] = longitudes[columns] + 2 * west / (west - east)
    return found


@cache
def outline(region: str) -> tuple[Floats, Floats]:
    """Latitudes and longitudes along the edge of "indonesia" or of the mainland "americas"."""
    data = json.loads((Path(__file__).parents[1] / "data" / "outlines.json").read_text("utf-8"))
    if data["version"] != OUTLINES_VERSION:
        raise refusal("reinstall", file="outlines.json")
    longitudes, latitudes = np.array(data[region], np.float64).T
    return latitudes, longitudes
