"""The Sun's and Moon's paths over a few days as polynomials, and the times at which they set.

The ephemeris is called a few times for each day, however many places share that day.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern import horizon
from tabaq.sky.modern.ephemeris import apparent, sidereal_time_deg
from tabaq.sky.theory.spherical import sin, tan

_NODES = 2.5 * np.cos(np.pi * (np.arange(8) + 0.5) / 8)  # days; Chebyshev's, good to 0.05″
_FIT = np.linalg.inv(np.vander(_NODES))
_SIDEREAL_DEG_A_DAY = 360.98564736629
_TOLERANCE_DAYS = 1e-6  # of the last secant step, after which far less is left


@dataclass(frozen=True)
class Track:
    """One body as seen on many evenings. Every array has one entry for each."""

    body: str
    latitude_deg: Floats
    elevation_m: Floats
    origin_jd: Floats  # the UT from which days are counted
    sidereal_deg: Floats  # local sidereal time at the origin
    day: NDArray[np.intp]  # the column of `terms`
    terms: Floats  # by power, then right ascension, declination and distance, then day

    def only(self, cases: NDArray[np.intp]) -> "Track":
        """The track for some of its evenings."""
        own = self.latitude_deg, self.elevation_m, self.origin_jd, self.sidereal_deg
        latitude, elevation, origin, sidereal = (values[cases] for values in own)
        return Track(self.body, latitude, elevation, origin, sidereal, self.day[cases], self.terms)

    def at(self, jd_ut: Floats) -> tuple[Floats, Floats, Floats]:
        """Geocentric declination, local hour angle and distance in km."""
        days = jd_ut - self.origin_jd
        total = np.zeros((3, days.size))
        for term in self.terms:
            total *= days
            total += term.take(self.day, axis=1)
        return total[1], self.sidereal_deg + _SIDEREAL_DEG_A_DAY * days - total[0], total[2]

    def clearance(self, jd_ut: Floats) -> Floats:
        """Degrees that the body has still to sink before it sets."""
        altitude, _, distance = horizon.topocentric(
            self.latitude_deg, self.elevation_m, *self.at(jd_ut)
        )
        radius = horizon.semidiameter_deg(self.body, distance)
        return altitude - horizon.setting_altitude_deg(radius, self.elevation_m)

    def setting(self, transit_jd: Floats) -> Floats:
        """When the body sets after its upper transit nearest a time; NaN if it does not."""
        latitude = self.latitude_deg
        dec, angle, _ = self.at(transit_jd)
        later_dec, later_angle, _ = self.at(transit_jd + 0.5)
        turning, climbing = 2 * (later_angle - angle), 2 * (later_dec - dec)
        transit = transit_jd - wrap180(angle) / turning

        def delay(slope: Floats) -> Floats:
            """A moving declination takes the highest and lowest points off the meridian."""
            return np.degrees(np.arcsin(np.clip(climbing / turning * slope, -1, 1))) / turning

        high = transit + delay(tan(latitude) - tan(dec))
        low = transit + 180 / turning - delay(tan(latitude) + tan(later_dec))
        top, bottom = self.clearance(high), self.clearance(low)
        found = np.full(transit.shape, np.nan)
        cases = np.flatnonzero((top > 0) & (bottom <= 0))
        high, low, top, bottom = high[cases], low[cases], sin(top[cases]), sin(bottom[cases])
        # The sine of the altitude falls like a cosine: that gives the guess and the first slope.
        phase = np.arccos(np.clip((top + bottom) / (bottom - top), -1, 1))
        jd = high + (low - high) * phase / np.pi
        slope = np.degrees((bottom - top) / 2 * np.sin(phase) * np.pi / (low - high))
        before = step = np.zeros(jd.shape)
        for _ in range(60):
            if not cases.size:
                break
            gap = self.only(cases).clearance(jd)
            np.divide(gap - before, step, out=slope, where=step != 0)
            high, low = np.where(gap > 0, jd, high), np.where(gap > 0, low, jd)
            better = jd - gap / np.minimum(slope, -1e-12)
            found[cases] = np.where((better >= high) & (better <= low), better, (high + low) / 2)
            step = found[cases] - jd
            left = np.abs(step) > _TOLERANCE_DAYS
            cases, high, low, slope = cases[left], high[left], low[left], slope[left]
            jd, before, step = found[cases], gap[left], step[left]
        return found


def tracks(
    latitude_deg: Floats, longitude_deg: Floats, elevation_m: Floats, jd_ut: Floats, lag_s: Floats
) -> tuple[Track, Track]:
    """The Sun and the Moon for two days either side of each date, with ΔT of `lag_s`."""
    lag = lag_s / 86400
    days_tt, day = np.unique(np.round(jd_ut + lag), return_inverse=True)
    sidereal = sidereal_time_deg(days_tt)[day] - _SIDEREAL_DEG_A_DAY * lag + longitude_deg

    def track(body: str) -> Track:
        place = apparent(body, np.add.outer(_NODES, days_tt), delta_t_s=0)
        ascension = np.unwrap(place.right_ascension_deg, period=360, axis=0)
        series = np.stack([ascension, place.declination_deg, place.distance_au * horizon.AU_KM], 1)
        terms = np.tensordot(_FIT, series, 1)
        return Track(body, latitude_deg, elevation_m, days_tt[day] - lag, sidereal, day, terms)

    return track("sun"), track("moon")
