"""A latitude's plate: the horizon, its altitudes and azimuths, the hours and the prayers."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from tabaq.geometry import (
    Arc,
    Contour,
    Floats,
    Point,
    Points,
    Polyline,
    Scale,
    Segment,
    arc_through,
    contour,
    polar,
    unit,
)
from tabaq.instruments import (
    Berth,
    Caption,
    Graduation,
    Mark,
    Numerals,
    Ornament,
    Part,
    around,
    wash,
)
from tabaq.instruments.astrolabe.plan import (
    PLATE,
    Plan,
    end_of,
    on_plate,
    radius_of,
    say,
    say_latitude,
)

Items = Iterator[Mark | Caption | Ornament]
Line = Arc | Polyline
ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")
_MARGIN = 78.1  # between the outer tropic and the rete's ring, which would hide it
_ALL_BUT_STRAIGHT = 1500.0  # no file holds a flatter arc well


def plate_outline(radius: float = PLATE, mm: float = 1) -> Contour:
    """A disc with a notch at the top, for the mater's tooth."""
    half = math.degrees(2 / radius)
    notch = (complex(x, radius - 2.2) * mm for x in (2, -2))
    return contour(Arc(0, radius * mm, 90 + half, 360 - 2 * half), *notch)


@dataclass(frozen=True)
class Plate:
    """The lines of one latitude. `prefix` keeps the marks of several plates apart."""

    plan: Plan
    latitude: float
    prefix: str = ""

    @cached_property
    def zenith(self) -> complex:
        return 1j * float(radius_of(abs(self.latitude)))

    @property
    def edge(self) -> float:
        """The declination at which lines end: just beyond the outer tropic."""
        return -self.plan.obliquity - 0.4

    def part(self) -> Part:
        own = not self.prefix
        title = say_latitude(self.latitude)
        foot = say("plate_foot", latitude=title)
        items = (
            *self._circles(),
            # Captions take their room in this order.
            *self._hours(),
            *self._azimuths(),
            *self._prayers(),
            *self._almucantars(),
            Caption(
                foot,
                (Berth(-1j * _MARGIN, 0, 0),),
                1.8,
                "title",
                explains=(f"{self.prefix}altitudes",),
            ),
        )
        label = say("plate") if own else title
        pin = "mater_pin" if own else None
        return Part(
            f"{self.prefix}plate", plate_outline(), pinned_to=pin, holes=(0,), label=label
        ).adding(items)

    def _mark(self, name: str, shape: Line | Segment | Point, pen: str, weight: str) -> Mark:
        return Mark(self.prefix + name, shape, pen, weight, label=say(name))

    def _grid(
        self, family: str, value: float, shape: Line | Segment, pen: str, weight: str
    ) -> Mark:
        name = self.prefix + family
        return Mark(f"{name}_{value:g}", shape, pen, weight, yields=True, stands_for=(name, value))

    def _span(self, altitude: float, declination: float) -> float:
        """The azimuth at which an almucantar passes a declination; 0 or 180 if it never does."""
        lat, h, dec = np.radians([abs(self.latitude), altitude, declination])
        cosine = (np.sin(dec) - np.sin(lat) * np.sin(h)) / max(np.cos(lat) * np.cos(h), 1e-12)
        return float(np.degrees(np.arccos(np.clip(cosine, -1, 1))))

    def _almucantar(self, altitude: float, first: float, last: float) -> Line:
        return _line(lambda azimuth: on_plate(self.zenith, altitude, azimuth), first, last)

    def _half(self, altitude: float, side: int) -> Line | None:
        """An almucantar between the tropics, in the east (1) or the west (−1)."""
        first, last = (side * self._span(altitude, each) for each in (-self.edge, self.edge))
        return self._almucantar(altitude, first, last) if abs(last - first) > 1 else None

    def _circles(self) -> Items:
        tropic = self.plan.obliquity
        yield from wash(Arc(0, float(radius_of(self.edge))), "pale_lapis")
        for name, dec in (("inner_tropic", tropic), ("equator", 0), ("outer_tropic", -tropic)):
            circle = Arc(0, float(radius_of(dec)))
            yield Mark(
                self.prefix + name,
                circle,
                "mercury",
                "fine",
                yields=True,
                worked=False,
                label=say(name),
            )

    def _almucantars(self) -> Items:
        for altitude in (-18, -12, -6, *range(0, 90, 2)):
            if (reach := self._span(altitude, self.edge)) < 1:
                continue
            shape = self._almucantar(altitude, -reach, reach)
            weight = "bold" if not altitude else "hair" if max(altitude, 0) % 10 else "line"
            pen = "net" if altitude < 0 else "grid" if altitude % 10 else "ink"
            yield self._grid("altitudes", altitude, shape, pen, weight)
            if not altitude:
                yield from wash(self._day(reach), "ivory")
            for side in (-1, 1) if altitude > 0 and not altitude % 10 and reach < 180 else ():
                end = complex(on_plate(self.zenith, altitude, side * reach))
                yield Caption(say("degrees", n=altitude), _in_margin(end, 0), 1.6, optional=True)
        degrees = np.linspace(0, 90, 181)
        places = on_plate(self.zenith, degrees, 0)
        path = Segment(complex(places[0]), self.zenith)
        # The numerals keep to the side of the meridian that the qibla's line does not take.
        qibla = self._qibla()
        side = -1 if qibla is not None and math.sin(math.radians(2 * qibla)) > 0 else 1
        numerals = Numerals((10,), 2.6 * side, 1.6, _between_ends, -90, breaks_net=True)
        graduation = Graduation(((10, 0.8 * side), (2, 0.4 * side)), (numerals,))
        scale = Scale(path, degrees, path.fraction(places))
        yield Mark(f"{self.prefix}altitudes", scale, graduation=graduation, label=say("altitudes"))
        yield self._mark("zenith", Point(self.zenith), "ink", "line")

    def _day(self, reach: float) -> Polyline:
        horizon = on_plate(self.zenith, 0, np.linspace(-reach, reach, 121))
        top = np.angle(horizon[-1] / 1j, deg=True) * np.linspace(1, -1, 61)
        rim = abs(horizon[-1]) * 1j * unit(top) if reach < 180 else horizon[:0]
        return Polyline(np.concatenate([horizon, rim]), closed=True)

    def _upright(self, azimuth: float, top: float) -> Line:
        """An azimuth's line, from an altitude down to the horizon or the plate's edge."""
        heights = np.linspace(top, 0, 901)
        inside = np.abs(on_plate(self.zenith, heights, azimuth) + 1e-9) <= radius_of(self.edge)
        bottom = float(heights[np.append(inside, False).argmin() - 1])
        return _line(lambda h: on_plate(self.zenith, h, azimuth), top, bottom)

    def _azimuths(self) -> Items:
        for azimuth in range(0, 360, 10):
            shape = self._upright(azimuth, 80 if azimuth % 90 else 88)
            # The lines are numbered from north, whichever pole is at the pin.
            value = azimuth if self.plan.sense > 0 else (180 - azimuth) % 360
            yield self._grid("azimuths", value, shape, "moon", "hair" if azimuth % 30 else "line")
            end = end_of(shape)
            if abs(end) > float(radius_of(self.edge)) - 0.5:
                berths = _in_margin(end, 0, 0.7, -0.7)
            else:
                below = on_plate(self.zenith, np.array([-3, -2.4, -3.6]), azimuth)
                berths = [Berth(complex(z)) for z in below]
            yield Caption(say("figure", n=value), berths, 1.6, "moon", optional=True)

    def _hours(self) -> Items:
        for name, side in (("east_horizon", 1), ("west_horizon", -1)):
            if half := self._half(0, side):
                yield self._mark(name, half, "ink", "bold")
                yield self._point_of_compass(name.removesuffix("_horizon"), side)
        reach = min(-self.edge, 90 - abs(self.latitude))
        if reach < 10:
            return
        declinations = reach * np.sin(np.linspace(-np.pi / 2, np.pi / 2, 81))
        setting = self._hour_angle(0 * declinations, declinations)

        def line(hour: float) -> Points:
            angles = setting + (360 - 2 * setting) * hour / 12
            return np.asarray(radius_of(declinations) * unit(90 - angles))

        for hour in range(1, 12):
            yield self._grid("hours", hour, Polyline(line(hour)), "grid", "fine")
        for hour, numeral in enumerate(ROMAN):
            runs = [line(hour + share) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
            berths = [Berth(complex(run[n])) for run in runs for n in (16, 22, 28, 34, 42, 10)]
            yield Caption(numeral, berths, 2.2, optional=True)

    def _point_of_compass(self, key: str, side: int) -> Caption:
        """East or west, in the margin under the horizon's end."""
        end = on_plate(self.zenith, 0, side * min(self._span(0, self.edge), 90 + 45))
        berths = _in_margin(complex(end), 6 * side, 9 * side, 12 * side)
        return Caption(say(f"{key}_short"), berths, 1.9, bold=True, optional=True)

    def _hour_angle(self, altitude: Floats, declination: Floats) -> Floats:
        lat, h, dec = (
            math.radians(abs(self.latitude)),
            np.radians(altitude),
            np.radians(declination),
        )
        cosine = (np.sin(h) - np.sin(lat) * np.sin(dec)) / (np.cos(lat) * np.cos(dec))
        return np.asarray(np.degrees(np.arccos(np.clip(cosine, -1, 1))))

    def _qibla(self) -> float | None:
        if self.prefix or self.plan.qibla is None:
            return None
        return self.plan.qibla if self.plan.sense > 0 else (180 - self.plan.qibla) % 360

    def _prayers(self) -> Items:
        lines = {
            "fajr": (self._half(-self.plan.fajr, 1), "shadow"),
            "isha": (self._half(-self.plan.isha, -1), "shadow"),
            "asr": (self._asr(), "asr"),
        }
        if (qibla := self._qibla()) is not None:
            lines["qibla"] = self._upright(qibla, 90), "back"
            lines["qibla_behind"] = self._upright(qibla + 180, 90), "back"
        for name, (shape, pen) in lines.items():
            if shape:
                yield self._mark(name, shape, pen, "bold")
                berths = _beside(shape)
                if qibla is not None and name.startswith("qibla"):
                    # The net leaves no room, so a line that ends on the horizon is named under it.
                    below = on_plate(
                        self.zenith,
                        -np.array([9, 15, 22, 24, 27, 30]),
                        qibla + 180 * (name != "qibla"),
                    )
                    berths += [Berth(complex(z)) for z in below]
                yield Caption(say(f"{name}_short"), berths, 1.8, pen, True, True)

    def _asr(self) -> Polyline | None:
        lat = abs(self.latitude)
        if lat == 90:
            return None

        def altitude(dec: Floats) -> Floats:
            return np.asarray(np.degrees(np.arctan2(1, 1 + np.tan(np.radians(np.abs(lat - dec))))))

        low, high = max(self.edge, lat - 90), -self.edge
        # Under the midnight Sun a shadow may never grow so long, and there the line ends.
        for reach in (high - low, 0.05, 1e-4):
            dec = np.linspace(max(low, high - reach), high, 1001)
            high = float(
                dec[np.append(altitude(dec) >= lat + dec - 90, False).argmin().clip(0, 1000)]
            )
        # The curve has a corner where the Sun passes overhead.
        corners = [low, *([lat] if low < lat < high else []), high]
        shares = (1 - np.cos(np.linspace(0, np.pi, 3001))) / 2
        dec = np.unique([a + (b - a) * shares for a, b in pairwise(corners)])
        return Polyline(radius_of(dec) * unit(90 - self._hour_angle(altitude(dec), dec)))


def _between_ends(altitude: float) -> float | None:
    return altitude if 0 < altitude < 90 else None


def _line(place: Callable[[Floats], Points], first: float, last: float) -> Line:
    """A circle of the sphere, which projects as an arc, or all but straight."""
    start, middle, end = place(np.array([first, (first + last) / 2, last])).tolist()
    if abs(last - first) >= 360:
        return Arc((start + middle) / 2, abs(start - middle) / 2)
    bend = abs(((end - start) / (middle - start)).imag) * abs(middle - start) / abs(end - start)
    if abs(end - middle) > 2 * _ALL_BUT_STRAIGHT * bend:
        return Polyline(place(np.linspace(first, last, 513)))
    return arc_through(start, middle, end)


def _in_margin(end: complex, *turns_deg: float) -> list[Berth]:
    return [around(0, _MARGIN, float(np.angle(end, deg=True)) + turn) for turn in turns_deg]


def _beside(shape: Line) -> list[Berth]:
    """Places for a line's name: in the margin at its end, or else along it."""
    shares = np.linspace(0, 1, 21)
    if isinstance(shape, Arc):
        z = shape.at(shares)
    else:
        z = shape.vertices[(shares * (len(shape.vertices) - 1)).astype(int)]
    outer = complex(z[np.abs(z).argmax()])
    turns = (0, 2, -2, 3, -3, 4, -4, 5, -5, 6.5, -6.5) if abs(outer) > _MARGIN - 9 else ()
    berths = _in_margin(outer, *turns)
    for at, way in zip(z[-2:0:-1], (z[2:] - z[:-2])[::-1], strict=True):
        slant = (float(np.angle(way, deg=True)) + 90) % 180 - 90
        berths += [Berth(complex(at + polar(side, slant + 90)), slant) for side in (-1.9, 1.9)]
    return berths
