"""The qibla for a Python caller."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from tabaq.hisab.days import each_day, local_datetime, short_name
from tabaq.hisab.months.kept import kept_day
from tabaq.hisab.qibla.direction import find_qibla, qibla_shadows
from tabaq.sky.arguments import Dates, Places, each_place
from tabaq.sky.places.place import Place
from tabaq.words.phrases import Phrase


@dataclass(frozen=True, repr=False)
class QiblaDirection:
    """The great circle from a place to the Ka'ba, on a spherical Earth."""

    place: Place
    azimuth_deg: float | None  # from true north through east
    distance_km: float
    note: str | None  # why there is no azimuth

    def __repr__(self) -> str:
        way = "no azimuth" if self.azimuth_deg is None else f"azimuth {self.azimuth_deg:.2f}°"
        return f"<QiblaDirection {short_name(self.place)}: {way}, {self.distance_km:.0f} km>"


@dataclass(frozen=True, repr=False)
class QiblaShadow:
    """A moment at which an upright rod's shadow lies along the qibla."""

    time: datetime
    towards_mecca: bool  # whether the shadow points that way from the rod's foot
    sun_altitude_deg: float
    sun_azimuth_deg: float

    def __repr__(self) -> str:
        way = "towards" if self.towards_mecca else "away from"
        return f"<QiblaShadow {self.time}, pointing {way} Mecca>"


def qibla_direction(place: Places) -> Any:
    """The `QiblaDirection` of a place, or a list for many places."""

    def at(site: Place) -> QiblaDirection:
        found = find_qibla(site)
        note = found.reason and str(Phrase(f"reason.{found.reason}"))
        return QiblaDirection(site, found.azimuth_deg, found.distance_km, note)

    return each_place(place, at)


def qibla_shadow_times(place: Places, date: Dates = "today") -> Any:
    """A list with each `QiblaShadow` of a local day, which may have none."""

    def on(site: Place, jdn: int) -> list[QiblaShadow]:
        return [
            QiblaShadow(
                local_datetime(site, s.jd_ut), s.towards, s.sun_altitude_deg, s.sun_azimuth_deg
            )
            for s in qibla_shadows(site, jdn)
        ]

    return each_day(place, date, on, kept_day)
