"""The direction of the Ka'ba, and the moments at which a shadow shows it."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from tabaq.hisab.days import check_day, local_day, noon_jd
from tabaq.hisab.sunpath import SunPath, sun_path
from tabaq.sky.angles import Floats
from tabaq.sky.conventions import AT_KAABA_DEG, KAABA
from tabaq.sky.modern.horizon import separation_deg
from tabaq.sky.places.gazetteer import EARTH_RADIUS_KM
from tabaq.sky.places.place import Place
from tabaq.sky.roots import bisect
from tabaq.sky.theory import spherical
from tabaq.sky.time.calendars import new_year_jdn

Point = tuple[float, float]
_NO_SHADOW_DEG = 90 - 16 / 60  # above this, the Sun's disc covers the zenith


@dataclass(frozen=True)
class Qibla:
    """The great circle to the Ka'ba on a spherical Earth."""

    azimuth_deg: float | None
    distance_km: float
    reason: str | None  # why there is no azimuth: a key of the phrases "reason.*"


@dataclass(frozen=True)
class Shadow:
    """A moment at which an upright rod's shadow lies along the qibla."""

    jd_ut: float
    sun_azimuth_deg: float
    sun_altitude_deg: float
    towards: bool  # whether the shadow points from the rod's foot towards Mecca


@dataclass(frozen=True)
class Overhead:
    """The noon at which the Sun passes nearest to the zenith of the Ka'ba or of its antipode."""

    jd_ut: float
    antipode: bool
    miss_deg: float  # how far north of that zenith it passes


def find_qibla(place: Place, kaaba: Point = KAABA) -> Qibla:
    """The azimuth and distance of the Ka'ba."""
    lat, lon = place.latitude_deg, place.longitude_deg
    arc = float(separation_deg(lon, lat, kaaba[1], kaaba[0]))
    azimuth, km = float(spherical.qibla(lat, lon, kaaba)), math.radians(arc) * EARTH_RADIUS_KM
    if not math.isnan(azimuth):
        return Qibla(azimuth, km, None)
    near = 2 * AT_KAABA_DEG
    return Qibla(None, km, "at_kaaba" if arc < near else "antipode" if arc > 180 - near else "pole")


def qibla_shadows(place: Place, jdn: int, kaaba: Point = KAABA) -> list[Shadow]:
    """The moments of a local day at which a shadow lies along the qibla."""
    return shadows_or_reason(place, jdn, kaaba)[0]


def shadows_or_reason(
    place: Place, jdn: int, kaaba: Point = KAABA, sun: SunPath | None = None
) -> tuple[list[Shadow], str | None]:
    """Those moments, or why there is none; `sun` puts an almanac's figures in place of ours."""
    check_day(place, jdn)
    qibla = find_qibla(place, kaaba)
    if (bearing := qibla.azimuth_deg) is None:
        return [], qibla.reason
    path, lat, lon = sun or sun_path([jdn]), place.latitude_deg, place.longitude_deg

    def aside(jd: Floats) -> Floats:
        """The Sun's distance from the qibla's upright plane: smooth even at the zenith."""
        altitude, azimuth = path.seen(lat, lon, jd)
        return spherical.cos(altitude) * spherical.sin(azimuth - bearing)

    minutes = noon_jd(place, jdn) + np.arange(-840, 841) / 1440  # a day may have 25 hours
    before = np.flatnonzero(np.diff(aside(minutes) < 0))
    roots = bisect(aside, minutes[before], minutes[before + 1], 14).tolist()
    crossings = []
    for jd in (jd for jd in roots if local_day(place, jd) == jdn):
        altitude, azimuth = map(float, path.seen(lat, lon, jd))
        crossings.append(Shadow(jd, azimuth, altitude, bool(spherical.cos(azimuth - bearing) < 0)))
    if shadows := [s for s in crossings if 0 < s.sun_altitude_deg < _NO_SHADOW_DEG]:
        return shadows, None
    if path.seen(lat, lon, minutes[120:-120])[0].max() <= 0:
        return [], "sun_down_all_day"
    if any(s.sun_altitude_deg > 0 for s in crossings):
        return [], "qibla_at_zenith"
    return [], "qibla_by_night" if crossings else "qibla_never"


@lru_cache(maxsize=16)
def sun_overhead(year: int, kaaba: Point = KAABA) -> tuple[Overhead, ...]:
    """The passages of a civil year over the Ka'ba and its antipode, in order."""
    first, after = (new_year_jdn(y) for y in (year, year + 1))
    days = np.arange(first - 1, after + 1)
    path, found = sun_path(days), []
    for antipode, lat, lon in ((False, *kaaba), (True, -kaaba[0], kaaba[1] - 180)):
        noons = path.transit(lon, days - lon / 360)
        miss = path.declination(noons) - lat
        for index in np.flatnonzero(np.diff(miss < 0)):
            best = index + int(abs(miss[index + 1]) < abs(miss[index]))
            if first <= days[best] < after:
                found.append(Overhead(float(noons[best]), antipode, float(miss[best])))
    return tuple(sorted(found, key=lambda passage: passage.jd_ut))
