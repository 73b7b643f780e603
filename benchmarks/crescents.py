"""A world grid of crescents: its speed against PyEphem, its growth and its agreement."""

import sys
from datetime import timedelta, timezone

import ephem
import numpy as np
from timing import ratio, report

from tabaq.hisab.hilal.precise import precise
from tabaq.hisab.months.tested_quantities import sightings
from tabaq.sky.places.place import Place

JDN = 2461089  # 17 February 2026
SAMPLE = 1000  # places in the PyEphem loop, whose time is scaled to the whole grid
EPHEM_EPOCH_JD = 2415020
ANGLES = ("altitude_apparent_deg", "elongation_geocentric_deg", "moon_azimuth_deg")


def pyephem(places: list[tuple[float, float]]) -> list[tuple[float, float, float, float, float]]:
    """Sunset, moonset, altitude, azimuth and elongation, a place at a time."""
    observer, sun, moon, found = ephem.Observer(), ephem.Sun(), ephem.Moon(), []
    observer.pressure, observer.horizon = 0, "-0:34:30"
    for latitude, longitude in places:
        observer.lat, observer.lon = np.radians(latitude), np.radians(longitude)
        noon = JDN - longitude / 360 - EPHEM_EPOCH_JD
        try:
            observer.date = observer.next_setting(sun, start=noon)
            moon.compute(observer)
            figures = observer.date, moon.alt, moon.az, moon.elong
            found.append((*figures, observer.next_setting(moon, start=noon)))
        except ephem.CircumpolarError:
            continue
    return found


def main() -> bool:
    latitudes, longitudes = (a.ravel() for a in np.mgrid[-90.0:91, -180.0:180])
    picks = np.random.default_rng(1).choice(latitudes.size, SAMPLE, replace=False)
    places = [(float(latitudes[i]), float(longitudes[i])) for i in picks]

    def world() -> object:
        return sightings(latitudes, longitudes, JDN)

    faster = ratio(lambda: pyephem(places), world, 5) * latitudes.size / SAMPLE
    growth = ratio(world, lambda: sightings(latitudes[::10], longitudes[::10], JDN))

    sky, worst = sightings(latitudes, longitudes, JDN), 0.0
    for index, (latitude, longitude) in zip(picks, places, strict=True):
        mean_time = timezone(timedelta(hours=longitude / 15))
        one = precise(Place("", latitude, longitude, 0, mean_time), JDN)
        assert (one.sunset_jd is None) == np.isnan(sky["sunset_jd"][index])
        if one.sunset_jd is not None:
            worst = max(worst, *(abs(getattr(one, name) - sky[name][index]) for name in ANGLES))
    return all(
        [
            report(f"PyEphem loop (scaled from {SAMPLE} places) over a 1° grid", faster, low=20),
            report("Worst difference from precise there, in arcminutes", 60 * worst, high=0.1),
            report("The grid over a tenth of it", growth, high=12),
        ]
    )


if __name__ == "__main__":
    sys.exit(not main())
