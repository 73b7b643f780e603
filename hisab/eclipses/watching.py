"""How much of an eclipse happens above a place's horizon."""

from dataclasses import dataclass

import numpy as np

from tabaq.hisab.eclipses.seasons import occurring
from tabaq.sky.angles import Floats
from tabaq.sky.modern import horizon
from tabaq.sky.modern.ephemeris import apparent, sidereal_time_deg
from tabaq.sky.places.place import Place

_SAMPLES = 97  # under four minutes apart in the longest eclipse


@dataclass(frozen=True)
class Watch:
    """The body's altitudes, its rising and setting, and the best moment at which it is up."""

    altitudes_deg: dict[str, float]
    best_jd: float
    visible: bool
    rise_jd: float | None
    set_jd: float | None


def _heights(body: str, place: Place, jd: Floats) -> tuple[Floats, Floats]:
    """The airless altitude, and how far the upper limb is from setting."""
    seen = apparent(body, jd)
    hour_angle = sidereal_time_deg(jd) + place.longitude_deg - seen.right_ascension_deg
    altitude, _, distance = horizon.topocentric(
        place.latitude_deg,
        place.elevation_m,
        seen.declination_deg,
        hour_angle,
        seen.distance_au * horizon.AU_KM,
    )
    radius = horizon.semidiameter_deg(body, distance)
    return altitude, altitude - horizon.setting_altitude_deg(radius, place.elevation_m)


def watch(body: str, place: Place, greatest: Floats, contacts: dict[str, Floats]) -> list[Watch]:
    """Follow each eclipse from its first contact to its last; NaN marks a missing contact."""
    named = {**contacts, "greatest": greatest}
    times = np.array(list(named.values()))
    grid = np.linspace(np.nanmin(times, axis=0), np.nanmax(times, axis=0), _SAMPLES)
    clearance = _heights(body, place, grid)[1]
    altitudes, clear = _heights(body, place, np.where(np.isnan(times), greatest, times))
    by_name = dict(zip(named, np.where(np.isnan(times), np.nan, altitudes), strict=True))
    found = []
    for index, (jd, gap) in enumerate(zip(grid.T, clearance.T, strict=True)):
        crossings = {
            bool(gap[i] <= 0): float(jd[i] + (jd[i + 1] - jd[i]) * gap[i] / (gap[i] - gap[i + 1]))
            for i in np.flatnonzero(np.diff(gap > 0))
        }
        heights, best, up = occurring(by_name, index), float(greatest[index]), clear[-1, index] > 0
        if crossings and not up:
            best = min(crossings.values(), key=lambda time: abs(time - greatest[index]))
            heights["greatest"] -= float(clear[-1, index])
        visible = bool(up or crossings)
        found.append(Watch(heights, best, visible, crossings.get(True), crossings.get(False)))
    return found
