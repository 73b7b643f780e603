"""What every method of reckoning the crescent hands back."""

import datetime as dt
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, SupportsFloat

from tabaq.hisab.days import civil_date, iso_date, local_datetime, marked_gregorian, short_name
from tabaq.instruments.bench.steps import Ruled, Step
from tabaq.sky.places.place import Place
from tabaq.words.phrases import Phrase


@dataclass(frozen=True)
class Crescent:
    """The Moon at one evening's sunset. What does not occur, or is not reckoned, is None.

    Names that end in `_jd` are Julian dates in Universal Time. Azimuths run from north through
    east.
    """

    method: str
    place: Place
    jdn: int  # the local civil day
    conjunction_jd: float | None = None
    sunset_jd: float | None = None
    moonset_jd: float | None = None
    sun_azimuth_deg: float | None = None
    moon_azimuth_deg: float | None = None
    altitude_geocentric_deg: float | None = None
    altitude_topocentric_deg: float | None = None  # the centre, without air
    altitude_apparent_deg: float | None = None  # the refracted centre, which MABIMS tests
    altitude_visible_deg: float | None = None  # the `limb` over the dipped sea horizon
    elongation_geocentric_deg: float | None = None
    elongation_topocentric_deg: float | None = None
    illumination: float | None = None  # the lit fraction of the disc, from 0 to 1
    conventions: Mapping[str, Phrase] = field(default_factory=dict)
    steps: tuple[Step, ...] = ()
    notes: tuple[Phrase, ...] = ()  # the method's own; `remarks.notes` adds the shared ones
    limb: str = "upper"  # or, if a school is asked for it, centre or lower
    own_figures: Mapping[str, float] = field(default_factory=dict)  # more keys for the JSON
    ruled: tuple[Ruled, ...] = ()  # the working, if the method has a sheet of its own
    azimuth_gap_deg: float | None = None  # the Moon's less the Sun's, if a method gives only that

    def __repr__(self) -> str:
        angles = {
            "altitude": self.altitude_geocentric_deg,
            "elongation": self.elongation_geocentric_deg,
        }
        said = ", ".join(f"{name} {x:.2f}°" for name, x in angles.items() if x is not None)
        day = marked_gregorian(iso_date(self.jdn), self.jdn)
        head = f"Crescent {short_name(self.place)} {day}, {self.method}"
        return f"<{head}: {'geocentric ' + said if said else 'no figures at sunset'}>"

    @property
    def date(self) -> dt.date:
        """The local civil day."""
        return civil_date(self.jdn)

    @property
    def conjunction(self) -> dt.datetime | None:
        """The conjunction, on the place's clock."""
        return local_datetime(self.place, self.conjunction_jd)

    @property
    def sunset(self) -> dt.datetime | None:
        """The sunset, on the place's clock."""
        return local_datetime(self.place, self.sunset_jd)

    @property
    def moonset(self) -> dt.datetime | None:
        """The moonset, on the place's clock."""
        return local_datetime(self.place, self.moonset_jd)

    @property
    def azimuth_from_sun_deg(self) -> float | None:
        """How far to the right of the setting Sun the Moon stands."""
        if self.moon_azimuth_deg is None or self.sun_azimuth_deg is None:
            return self.azimuth_gap_deg
        return (self.moon_azimuth_deg - self.sun_azimuth_deg + 180) % 360 - 180

    @property
    def lag_minutes(self) -> float | None:
        """From sunset to moonset: negative if the Moon sets first."""
        if self.sunset_jd is None or self.moonset_jd is None:
            return None
        return (self.moonset_jd - self.sunset_jd) * 1440

    @property
    def age_hours(self) -> float | None:
        """From the conjunction to sunset: negative if the Sun sets first."""
        if self.sunset_jd is None or self.conjunction_jd is None:
            return None
        return (self.sunset_jd - self.conjunction_jd) * 24


def from_figures(
    method: str, place: Place, jdn: int, figures: Mapping[str, SupportsFloat]
) -> Crescent:
    """A crescent from figures named as its fields, with NaN for those that there are not."""
    known: dict[str, Any] = {name: float(x) for name, x in figures.items() if math.isfinite(x)}
    return Crescent(method, place, jdn, **known)
