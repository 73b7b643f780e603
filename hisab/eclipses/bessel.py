"""Besselian elements: the Moon's shadow on the plane through the Earth's centre that faces it.

Lengths are in equatorial radii, x east and y north. Time is in hours from a whole hour of TT.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import erfa
import numpy as np
from numpy.polynomial import polynomial
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.modern.ephemeris import apparent, sidereal_time_deg
from tabaq.sky.modern.horizon import AU_KM, EARTH_RADIUS_KM, FLATTENING, RADIUS_KM, station_km
from tabaq.sky.roots import bisect
from tabaq.sky.theory.spherical import atan2, cos, sin
from tabaq.sky.time.deltat import delta_t_seconds

# The Moon's radius: its mean for the penumbra, and that of its valleys for the umbra, as NASA's.
K_PENUMBRA, K_UMBRA = 0.2724880, 0.2722810
REACH_HOURS = 4.5  # every contact falls within this of the origin
_HOURS = np.linspace(-4, 4, 7)
_TURN_DEG_PER_S = 1.00273791 / 240
_E2 = FLATTENING * (2 - FLATTENING)
_SECOND_E2 = _E2 / (1 - _E2)


@dataclass(frozen=True)
class Shadow:
    """The shadow at an observer: where its axis is, and the radii of its two cones there."""

    east: Floats
    north: Floats
    penumbra: Floats
    umbra: Floats  # negative if the Moon is the larger

    @property
    def distance(self) -> Floats:
        return np.hypot(self.east, self.north)

    @property
    def covered(self) -> Floats:
        """How far the Moon's limb has come over the Sun, in the Sun's diameters."""
        return (self.penumbra - self.distance) / (self.penumbra + self.umbra)

    @property
    def ratio(self) -> Floats:
        """The Moon's diameter over the Sun's."""
        return (self.penumbra - self.umbra) / (self.penumbra + self.umbra)

    @property
    def obscuration(self) -> Floats:
        """The share of the Sun's disc that is hidden."""
        moon, apart = self.ratio, 2 * self.distance / (self.penumbra + self.umbra) + 1e-12
        at_sun = np.arccos(np.clip((apart**2 + 1 - moon**2) / (2 * apart), -1, 1))
        at_moon = np.arccos(np.clip((apart**2 + moon**2 - 1) / (2 * apart * moon), -1, 1))
        return np.asarray((at_sun + moon**2 * at_moon - apart * np.sin(at_sun)) / np.pi)


@dataclass(frozen=True)
class Elements:
    """Polynomials, constant term first, for one eclipse or along a last axis for many."""

    terms: Mapping[str, Floats]

    def at(self, name: str, hours: ArrayLike) -> Floats:
        return np.asarray(polynomial.polyval(np.asarray(hours), self.terms[name], tensor=False))

    @property
    def origin_jd(self) -> Floats:
        """The origin of time, in UT."""
        return np.asarray(self.terms["t0_jd_tt"][0] - self.terms["delta_t_s"][0] / 86400)

    def pick(self, which: ArrayLike) -> "Elements":
        return Elements({name: terms[:, np.asarray(which)] for name, terms in self.terms.items()})

    def greenwich_deg(self, hours: ArrayLike) -> Floats:
        """The axis's hour angle at Greenwich; μ itself is from the ephemeris meridian."""
        return self.at("mu_deg", hours) - _TURN_DEG_PER_S * self.at("delta_t_s", 0)

    def shadow(self, hours: ArrayLike, xi: Floats, eta: Floats, zeta: Floats) -> Shadow:
        return Shadow(
            self.at("x", hours) - xi,
            self.at("y", hours) - eta,
            self.at("l1", hours) - zeta * self.at("tan_f1", 0),
            self.at("l2", hours) - zeta * self.at("tan_f2", 0),
        )

    def observer(
        self, hours: ArrayLike, latitude: ArrayLike, longitude: ArrayLike, metres: ArrayLike = 0
    ) -> tuple[Floats, Floats, Floats]:
        """A place's ξ, η and ζ."""
        north, up = (km / EARTH_RADIUS_KM for km in station_km(latitude, metres))
        axial = up * sin(latitude) + north * cos(latitude)
        radial = up * cos(latitude) - north * sin(latitude)
        angle, d = self.greenwich_deg(hours) + np.asarray(longitude), self.at("d_deg", hours)
        toward = radial * cos(angle)
        return (
            radial * sin(angle),
            axial * cos(d) - toward * sin(d),
            axial * sin(d) + toward * cos(d),
        )

    def outside(self, hours: ArrayLike) -> Floats:
        """How far the axis passes outside the Earth's outline; negative if it strikes."""
        x, y = self.at("x", hours), self.at("y", hours)
        flattened = np.hypot(x, y / np.sqrt(1 - _E2 * cos(self.at("d_deg", hours)) ** 2))
        return np.asarray(np.hypot(x, y) * (1 - 1 / flattened))

    def ground(self, hours: ArrayLike, aside: ArrayLike = 0) -> tuple[Floats, Floats, Shadow]:
        """Latitude, longitude and shadow under the axis, or on the Earth's rim nearest to it.

        `aside`, east + i north, moves the point from the axis.
        """
        d = self.at("d_deg", hours)
        x, y = self.at("x", hours) + np.real(aside), self.at("y", hours) + np.imag(aside)
        beyond = np.maximum(np.hypot(x, y / np.sqrt(1 - _E2 * cos(d) ** 2)), 1)
        xi, eta = x / beyond, y / beyond
        a, b = 1 + _SECOND_E2 * sin(d) ** 2, _SECOND_E2 * eta * sin(d) * cos(d)
        c = xi**2 + eta**2 * (1 + _SECOND_E2 * cos(d) ** 2) - 1
        zeta = (np.sqrt(np.maximum(b**2 - a * c, 0)) - b) / a
        axial, toward = eta * cos(d) + zeta * sin(d), zeta * cos(d) - eta * sin(d)
        return (
            atan2(axial, (1 - _E2) * np.hypot(xi, toward)),
            wrap180(atan2(xi, toward) - self.greenwich_deg(hours)),
            self.shadow(hours, xi, eta, zeta),
        )


def elements(near_jd: Floats) -> Elements:
    """Cubics fitted to the ephemeris about the hours nearest to some conjunctions."""
    lag = delta_t_seconds(near_jd)
    origin_tt = np.round((near_jd + lag / 86400) * 24) / 24
    jd = origin_tt - lag / 86400 + _HOURS[:, np.newaxis] / 24
    sun, moon = (
        erfa.ufunc.s2p(
            np.radians(seen.right_ascension_deg),
            np.radians(seen.declination_deg),
            seen.distance_au * AU_KM / EARTH_RADIUS_KM,
        )
        for seen in (apparent("sun", jd), apparent("moon", jd))
    )
    a, d, apart = erfa.ufunc.p2s(sun - moon)
    toward = moon[..., 0] * np.cos(a) + moon[..., 1] * np.sin(a)
    z = moon[..., 2] * np.sin(d) + toward * np.cos(d)
    radius = RADIUS_KM["sun"] / EARTH_RADIUS_KM
    f1, f2 = np.arcsin((radius + K_PENUMBRA) / apart), np.arcsin((radius - K_UMBRA) / apart)
    mu = wrap360(sidereal_time_deg(jd) - np.degrees(a) + _TURN_DEG_PER_S * lag)
    samples = {
        "x": moon[..., 1] * np.cos(a) - moon[..., 0] * np.sin(a),
        "y": moon[..., 2] * np.cos(d) - toward * np.sin(d),
        "d_deg": np.degrees(d),
        "mu_deg": mu[3] + wrap180(mu - mu[3]),
        "l1": z * np.tan(f1) + K_PENUMBRA / np.cos(f1),
        "l2": z * np.tan(f2) - K_UMBRA / np.cos(f2),
    }
    fit = np.linalg.pinv(polynomial.polyvander(_HOURS, 3))
    constants = {
        "t0_jd_tt": origin_tt,
        "delta_t_s": lag,
        "tan_f1": np.tan(f1[3]),
        "tan_f2": np.tan(f2[3]),
    }
    return Elements(
        {name: value[np.newaxis] for name, value in constants.items()}
        | {name: fit @ values for name, values in samples.items()}
    )


def least(distance: Callable[[Floats], Floats], like: Floats) -> Floats:
    """The hours at which a distance is least."""
    start = np.full(like.shape, -REACH_HOURS)
    return bisect(lambda hours: distance(hours + 1e-3) - distance(hours - 1e-3), start, -start, 28)


def touches(gap: Callable[[Floats], Floats], middle: Floats) -> tuple[Floats, Floats]:
    """The hours, before and after `middle`, at which a gap closes and opens; NaN if it does not."""
    first, last = (
        np.where(gap(middle) < 0, bisect(gap, middle, end, 28), np.nan)
        for end in (-REACH_HOURS, REACH_HOURS)
    )
    return first, last
