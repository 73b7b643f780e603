"""What a hand does on the astrolabe. Times are hours by the Sun; NaN means that there is none."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry import Arc, Floats, Mask, Points, Polyline
from tabaq.instruments import Bench, Instrument, Lines, Reading, Spot, bring_onto, where_it_changes
from tabaq.instruments.astrolabe.plan import end_of, from_plate, say
from tabaq.words import Phrase

SUN, OPPOSITE = "☉", "☍"
SUNSET_DEG = -1.0  # as Indonesian timetables take it
DIGITS = 12


def stars_of(instrument: Instrument) -> list[str]:
    """The stars that have a pointer."""
    marks = instrument.part("rete").marks
    return [mark.name.removeprefix("star_") for mark in marks if mark.name.startswith("star_")]


@dataclass(frozen=True)
class Astrolabe:
    """An astrolabe on the bench."""

    bench: Bench

    # The back

    def sun_longitude(self, month: Floats, day: Floats) -> Floats:
        """The Sun's degree, across from a date."""
        bench, target = self.bench, np.zeros(np.shape(day), complex)
        with self.chapter("sun"):
            for each in np.unique(month).astype(int):
                own = month == each
                at = bench.on_scale(f"month_{each}", np.where(own, day, 1), moving="alidade")
                target = np.where(own, at, target)
            bench.aim("alidade", target)
            name = f"month_{int(np.min(month))}"
            date = {"setting": Reading(day, "number", name), "month": bench.label(name)}
            bench.log("set_date", say("date"), "alidade", (target,), day, **date)
            return bench.read(bench.edge("alidade"), "back_zodiac", say("longitude")) % 360

    def sine(self, angle: Floats) -> Floats:
        """The Sine of an angle, of 60."""
        bench = self.bench
        with self.chapter("sine"):
            bench.turn("alidade", angle, "back_altitude", say("angle"))
            spot = bench.mark_crossing(bench.edge("alidade"), "sine_arc", "A")
            return bench.read_on_grid("read_abreast", spot, "sines", say("sine"), spot=spot.name)

    def height(self, altitude: Floats, distance: Floats) -> Floats:
        """A thing's height over the eye, from its altitude and its distance."""
        bench, low = self.bench, np.asarray(altitude <= 45)
        with self.chapter("height"):
            bench.turn("alidade", altitude, "back_altitude", say("sighted"))
            shadows = []
            for name, cases in (("level_shadow", low), ("upright_shadow", ~low)):
                with bench.only(cases):
                    edge = bench.edge("alidade")
                    shadows.append(bench.read(edge, name, say("shadow")))
            with np.errstate(divide="ignore", invalid="ignore"):
                found = distance * np.where(low, shadows[0] / DIGITS, DIGITS / shadows[1])
            for key, cases in (("low", low), ("high", ~low)):
                with bench.only(cases):
                    bench.note(f"astrolabe_{key}", height=Reading(found, "decimal"))
        return np.asarray(found)

    # The front

    def mark_sun(self, longitude: Floats) -> None:
        """Dot the Sun's degree on the ecliptic."""
        with self.chapter("mark"):
            self._dot(longitude, SUN, say("longitude"))

    def _dot(self, longitude: Floats, letter: str, why: Phrase) -> None:
        bench = self.bench
        spot = bench.draw(letter, bench.on_scale("ecliptic", longitude), on="rete")
        words = {"letter": letter, "scale": bench.label("ecliptic"), "why": why}
        setting = bench.reading("ecliptic", longitude)
        bench.log("mark_scale", letter, None, (spot.at,), longitude, setting=setting, **words)

    def sun(self) -> Spot:
        return self.bench.pencilled(SUN)

    def star(self, names: Sequence[str], index: ArrayLike = 0) -> Spot:
        """The tip of a star's pointer; with several names, that of `index` in each case."""
        own = np.array([self.bench.instrument.point(f"star_{name}") for name in names])
        self.bench.used.update(f"star_{name}" for name in names)
        first = self.bench.spot(f"star_{names[int(np.min(index))]}")
        return replace(first, at=self.bench.pose("rete").outward(own[np.asarray(index, int)]))

    def declination(self) -> Floats:
        with self.chapter("declination"):
            self.bench.turn_onto("rule", self.sun())
            return self.bench.read_abreast(self.sun(), "declinations", say("declination"))

    def time(self, found: ArrayLike = True) -> Floats:
        """The hour that the rule shows over the Sun, in the cases that were `found`."""
        bench = self.bench
        with bench.only(found):
            bench.turn_onto("rule", self.sun())
            hours = bench.read(bench.edge("rule"), "limb", say("solar_time"))
        return np.where(found, hours % 24, np.nan)

    def to_altitude(self, spot: Spot, altitude: ArrayLike, west: ArrayLike) -> Mask:
        """Bring the Sun or a star to an altitude, on one side of the meridian."""
        side = say("altitudes_west" if np.all(west) else "altitudes_east")
        return self._altitudes().bring(spot, altitude, 90, np.where(west, -90, 270), side)

    def to_line(self, spot: Spot, line: str) -> Mask:
        """Bring the Sun or a star onto a line, if the plate has it."""
        if not self._has(line):
            return np.zeros(np.shape(spot.at), bool)
        return bring_onto(self.bench, spot, line)

    def to_horizon(self, spot: Spot, west: bool) -> Mask:
        """The same for the horizon, which a star may meet nearer the pin than the Sun does."""
        name = "west_horizon" if west else "east_horizon"
        line = self.bench.label(name) if self._has(name) else say(name)
        return self._altitudes().bring(spot, 0, 90, -90 if west else 270, line, drawn=True)

    def to_time(self, hours: Floats) -> None:
        """Set the sky for an hour."""
        bench = self.bench
        with self.chapter("set"):
            bench.turn("rule", hours, "limb", say("solar_time"))
            edge = bench.edge("rule")
            bring_onto(bench, self.sun(), Spot(edge.name, edge.along, "rule"))

    def altitude_and_azimuth(self) -> tuple[Floats, Floats]:
        """Where the Sun stands, if it is up."""
        bench, sun, zenith = self.bench, self.sun(), self._zenith()
        drawn, west = bench.instrument.family("azimuths"), np.asarray(sun.at).real > 0
        up = self._altitudes_at(sun.at) >= 0
        # The numerals run the other way on a southern plate, where 0 is at the top.
        southern = self._is_southern()

        def exact(z: Points) -> Floats:
            azimuth = from_plate(zenith, z)[1]
            return np.asarray((180 - azimuth) % 360 if southern else azimuth)

        with self.chapter("read"), bench.only(up):
            altitude, sides = self._altitudes().read(sun, say("altitude")), []
            for low, cases in ((0, ~west), (180, west)):
                turned = {name: value or 2 * low for name, value in drawn.items()}
                half = {name: value for name, value in turned.items() if low <= value <= low + 180}
                with bench.only(cases):
                    sides.append(Lines(bench, half, exact).read(sun, say("azimuth")))
        return np.where(up, altitude, np.nan), np.where(
            up, np.where(west, *sides[::-1]) % 360, np.nan
        )

    def unequal_hour(self, longitude: Floats) -> Floats:
        """The hours gone since sunrise, of 12 in the day and 12 more in the night."""
        bench = self.bench
        lines = bench.instrument.family("hours")
        if not lines:
            return np.full(np.shape(longitude), np.nan)
        day = self._altitudes_at(self.sun().at) >= 0
        with self.chapter("hour"):
            with bench.only(day):
                bench.note("astrolabe_opposite", degree=Reading((longitude + 180) % 360, "zodiac"))
                self._dot((longitude + 180) % 360, OPPOSITE, say("opposite"))
            other = bench.pencilled(OPPOSITE)
            spot = replace(
                other if np.all(day) else self.sun(), at=np.where(day, other.at, self.sun().at)
            )
            radius = np.abs(spot.at)
            sunset, sets = where_it_changes(bench, "west_horizon", lambda z: np.abs(z) - radius)

            def exact(z: Points) -> Floats:
                start = np.angle(1j / sunset) % (2 * np.pi)
                return np.asarray(6 * (np.angle(1j / z) % (2 * np.pi) - start) / (np.pi - start))

            family = Lines(
                bench, {"west_horizon": 0, **lines, "east_horizon": 12}, exact, "decimal"
            )
            with bench.only(sets), np.errstate(divide="ignore", invalid="ignore"):
                hours = family.read(spot, say("unequal_hours"))
        return np.where(sets, hours + 12 * ~day, np.nan)

    def ascendant(self) -> Floats:
        """The degree of the ecliptic on the eastern horizon."""
        bench = self.bench
        circle, pose = bench.instrument.scale("ecliptic").path, bench.carrier("ecliptic")
        assert isinstance(circle, Arc)
        centre = pose.outward(circle.centre)
        bench.carrier("east_horizon")
        at, found = where_it_changes(
            bench, "east_horizon", lambda z: np.abs(z - centre) - circle.radius
        )
        with self.chapter("ascendant"), bench.only(found):
            horizon = bench.label("east_horizon")
            degree = bench.read_at("read_abreast", at, "ecliptic", say("ascendant"), spot=horizon)
        return np.where(found, degree % 360, np.nan)

    def chapter(self, key: str) -> AbstractContextManager[None]:
        return self.bench.chapter(say(f"chapter_{key}"), Phrase(f"astrolabe.chapter_{key}_why"))

    def _has(self, line: str) -> bool:
        return any(mark.name == line for mark in self.bench.instrument.part("plate").marks)

    def _zenith(self) -> complex:
        self.bench.used.add("zenith")
        return self.bench.instrument.point("zenith")

    def _altitudes(self) -> Lines:
        zenith, drawn = self._zenith(), self.bench.instrument.family("altitudes")
        return Lines(self.bench, drawn, lambda z: from_plate(zenith, z)[0], "signed")

    def _altitudes_at(self, z: ArrayLike) -> Floats:
        """What the eye sees at a glance, such as whether the Sun is over the horizon."""
        return self._altitudes().at(np.asarray(z, complex))

    def _is_southern(self) -> bool:
        line = self.bench.instrument.find("azimuths_0")[1].shape
        assert isinstance(line, Arc | Polyline)
        return bool(end_of(line).imag > self._zenith().imag)
