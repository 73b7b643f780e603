"""A place on the Earth and its clock, from a name or from coordinates."""

import math
import re
from dataclasses import asdict, dataclass, replace
from datetime import UTC, datetime, timedelta, timezone, tzinfo

from tabaq.sky.angles import format_dms, parse_angle
from tabaq.sky.places.coordinates import is_link, parse_point
from tabaq.sky.places.gazetteer import Anchor, find_town, nearest_town
from tabaq.sky.time.moments import hours_ahead, parse_zone
from tabaq.sky.time.zones import load_zone
from tabaq.words.errors import quoted, refusal
from tabaq.words.wordfiles import look_up

__all__ = ["Place", "find_place", "parse_place"]

NEAR_KM = 250
MIN_ELEVATION_M, MAX_ELEVATION_M = -500, 9000

_J2000, _J2000_JD = datetime(2000, 1, 1, 12), 2451545
_CYCLE_DAYS = 146097  # 400 Gregorian years, after which dates and weekdays repeat


@dataclass(frozen=True)
class Place:
    """Where an observer stands, and the clock kept there."""

    name: str  # empty for bare coordinates
    latitude_deg: float
    longitude_deg: float
    elevation_m: float
    zone: tzinfo
    zone_assumed: str | None = None  # on what ground, if the zone is a guess
    regency: str | None = None  # of a named place in Indonesia, such as "Kota Bandung"
    anchor: Anchor | None = None  # the point taken for a regency, province or rukyat site

    def __repr__(self) -> str:
        return f"<Place {self.describe().replace('; --tz sets it', '')}>"

    def describe(self) -> str:
        """The name, coordinates and time zone that were understood."""
        lat, lon = self.latitude_deg, self.longitude_deg
        parts = [
            f"{format_dms(abs(lat))} {'S' if lat < 0 else 'N'}",
            f"{format_dms(abs(lon))} {'W' if lon < 0 else 'E'}",
            *([f"{self.elevation_m:g} m"] if self.elevation_m else []),
            f"zone {self.zone}",
        ]
        assumed = f" (assumed from {self.zone_assumed}; --tz sets it)" if self.zone_assumed else ""
        said = ", ".join(parts) + assumed
        if self.anchor:
            said = look_up("en", f"anchor.{self.anchor.basis}").format(
                place=said, town=self.anchor.town
            )
        return (f"{self.name}: " if self.name else "") + said

    def offset_hours(self, jdn: int) -> float:
        """The hours that the clock is ahead of UT at local noon of a civil day."""
        return hours_ahead(_datetime(jdn).replace(tzinfo=self.zone))

    def offset_at(self, jd_ut: float) -> float:
        """The hours that the clock is ahead of UT at an instant."""
        return hours_ahead(_datetime(jd_ut).replace(tzinfo=UTC).astimezone(self.zone))

    def as_json(self) -> dict[str, object]:
        """The place as it appears in JSON output."""
        return {
            "name": self.name or None,
            "latitude_deg": self.latitude_deg,
            "longitude_deg": self.longitude_deg,
            "elevation_m": self.elevation_m,
            "zone": str(self.zone),
            "zone_assumed": self.zone_assumed is not None,
            "regency": self.regency,
            "anchor": asdict(self.anchor) if self.anchor else None,
        }


def _datetime(jd: float) -> datetime:
    """A date that `datetime` can hold and on which every zone has the same rule as on `jd`."""
    if not math.isfinite(jd):
        raise refusal("jd_not_a_time", value=jd)
    days = max(float(jd) - _J2000_JD, -2 * _CYCLE_DAYS)  # no zone changes before 1200
    if days > 2 * _CYCLE_DAYS:
        days = _CYCLE_DAYS + days % _CYCLE_DAYS
    return _J2000 + timedelta(seconds=round(days * 86400))


def find_place(name: str) -> Place:
    """The town of the gazetteer that `name` means, at sea level."""
    town = find_town(name)
    point = town.latitude_deg, town.longitude_deg
    return Place(town.label, *point, 0.0, load_zone(town.zone), None, town.regency, town.anchor)


def is_point(text: str) -> bool:
    """Whether a text is coordinates rather than a name."""
    figures = re.search(r"\d", text) and not re.search(r"[^\W\d]{3}", text)
    return bool(figures) or is_link(text)


def _assume_zone(latitude_deg: float, longitude_deg: float) -> tuple[tzinfo, str]:
    if town := nearest_town(latitude_deg, longitude_deg, NEAR_KM):
        return load_zone(town.zone), f"the nearest town, {town.label}"
    return timezone(timedelta(hours=round(longitude_deg / 15))), "the longitude"


def check_elevation(elevation_m: float) -> float:
    """The elevation, if a place on land can have it."""
    if not MIN_ELEVATION_M <= elevation_m <= MAX_ELEVATION_M:
        raise refusal(
            "elevation_range", value=elevation_m, low=MIN_ELEVATION_M, high=MAX_ELEVATION_M
        )
    return elevation_m


def parse_place(
    place: str | None = None,
    lat: str | None = None,
    lon: str | None = None,
    elev: float | None = None,
    tz: str | None = None,
) -> Place:
    """The place that the options --place, --lat, --lon, --elev and --tz give."""
    elevation_m = check_elevation(float(elev or 0))
    zone = None if tz is None else parse_zone(tz)
    if place is not None:
        if lat is not None or lon is not None:
            raise refusal("place_and_point", value=quoted(place))
        if not is_point(place):
            found = find_place(place)
            return replace(found, elevation_m=elevation_m, zone=zone or found.zone)
        point = parse_point(place)
    elif lat is None and lon is None:
        raise refusal("place_needed")
    elif lat is None or lon is None:
        given, value, missing = ("--lon", lon, "--lat") if lat is None else ("--lat", lat, "--lon")
        raise refusal("half_a_point", given=given, value=quoted(value), missing=missing)
    else:
        point = parse_angle(lat, "latitude"), parse_angle(lon, "longitude")
    if zone is None:
        return Place("", *point, elevation_m, *_assume_zone(*point))
    return Place("", *point, elevation_m, zone)
