"""From the sphere to the astrolabe: the sky being projected onto a plane."""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry import Floats, Points, unit
from tabaq.instruments.astrolabe import build_astrolabe
from tabaq.instruments.astrolabe.plan import EQUATOR, from_plate, radius_of
from tabaq.plates import MovingDiagram, Slider
from tabaq.problems import Course, Stop
from tabaq.problems.astrolabe.site import Site, plan_of
from tabaq.words import Phrase, Voice

_LATITUDE, _TILT, _AROUND = 36.0, 23.44, np.linspace(0, 360, 73)


def _say(key: str) -> Phrase:
    return Phrase(f"astrolabe_course.{key}")


class _Globe:
    """The sphere, seen aslant or from above, as its points slide onto the equator's plane."""

    def __init__(self, voice: Voice) -> None:
        sliders = (
            Slider(_say("flatten"), 0, 1, 2, 0, "none", 5),
            Slider(_say("above"), 0, 1, 6, 0, "none"),
        )
        self.diagram = MovingDiagram(voice, *sliders)
        self.flat, above = (each[..., None] for each in self.diagram.settings)
        self.view, self.spin = unit(22 + 68 * above), unit(70 * (above - 1))
        self.diagram.panel(-92 - 86j, 92 + 86j, _say("picture"))
        self.diagram.curve(self.seen(1.62 * unit(_AROUND), 0), "ground")
        self.diagram.circle(0, EQUATOR, "faint")
        eye = self.seen(0, -1)[..., 0]
        self.diagram.dot(eye, "earth", _say("eye"), -1j, 1 - above[..., 0])

    def seen(self, level: ArrayLike, height: Floats | float) -> Points:
        level = np.asarray(level, complex) * self.spin
        return np.asarray(
            EQUATOR * (level.real + 1j * (level.imag * self.view.imag + height * self.view.real))
        )

    def slid(self, level: Points, height: Floats) -> Points:
        """Points of the sphere, part of the way along their rays."""
        return self.seen(level * (1 + self.flat * (1 / (1 + height) - 1)), height * (1 - self.flat))

    def circle(self, pole_deg: float, above_deg: float, pen: str, rays: bool = False) -> None:
        """The circle so far above the equator of a pole that leans from the axis, away from us."""
        ring = unit(above_deg).real * unit(_AROUND)
        leaning = (ring.imag + 1j * unit(above_deg).imag) * unit(-pole_deg)
        level, height = ring.real + 1j * leaning.real, leaning.imag
        shown = height > -0.42  # the plate ends at the outer tropic
        if not shown.all():
            order = np.roll(np.arange(len(shown) - 1), -int(shown.argmin()))
            level, height = level[order[shown[order]]], height[order[shown[order]]]
        if rays:
            ends = np.where(
                height > 0, self.seen(level, height), self.seen(level / (1 + height), 0)
            )
            self.diagram.strokes(self.seen(0, -1), ends[..., ::6], "faint")
        self.diagram.curve(self.seen(level, height), "dashed")
        self.diagram.curve(self.slid(level, height), pen)

    def point(self, level: complex, height: float, pen: str, key: str) -> None:
        self.diagram.dot(
            self.slid(np.array([level]), np.array([height]))[..., 0], pen, _say(key), 1j
        )


def _circles(voice: Voice) -> MovingDiagram:
    globe = _Globe(voice)
    for declination in (_TILT, 0, -_TILT):
        globe.circle(0, declination, "deferent" if declination else "earth", rays=declination > 0)
    globe.circle(_TILT, 0, "sun heavy")
    globe.point(0, 1, "earth", "pole")
    return globe.diagram


def _horizon(voice: Voice) -> MovingDiagram:
    globe, zenith = _Globe(voice), complex(unit(_LATITUDE))
    globe.circle(0, -_TILT, "deferent")
    for altitude in (0, 20, 40, 60):
        globe.circle(
            90 - _LATITUDE, altitude, "equant" if altitude else "equant heavy", altitude == 40
        )
    globe.point(1j * zenith.real, zenith.imag, "equant", "zenith")
    return globe.diagram


def _turning(voice: Voice) -> MovingDiagram:
    hour = Slider(_say("hour"), 0, 24, 97, 9, "hours", 16)
    diagram = MovingDiagram(voice, hour, Slider(_say("season"), 0, 360, 73, 60, "degrees"))
    hours, longitude = diagram.settings
    tilt, own = complex(unit(_TILT)), unit(longitude)
    place = (own.real + 1j * own.imag * tilt.real) * EQUATOR / (1 + own.imag * tilt.imag)
    way = unit(90 - 15 * (hours - 12))
    sun, turn = np.abs(place) * way, way / (place / np.abs(place))
    inner, outer = radius_of([_TILT, -_TILT]).tolist()
    diagram.panel(-98 - 98j, 98 + 121j, _say("plate_picture"))
    diagram.picture(build_astrolabe(plan_of(Site(_LATITUDE), 2026)), {"mater": 0, "plate": 0}, 121)
    diagram.circle(-0.5j * (outer - inner) * turn, (outer + inner) / 2, "sun heavy")
    diagram.line("sight", 0, 90 * way)
    diagram.dot(sun, "sun", Phrase("body.sun"), 1j)
    diagram.reading(
        _say("altitude"), from_plate(1j * float(radius_of(_LATITUDE)), sun)[0], "signed"
    )
    return diagram


COURSE = Course(
    _say("title"),
    _say("summary"),
    [
        Stop.worded(f"astrolabe_course.{name}", draw)
        for name, draw in (("circles", _circles), ("horizon", _horizon), ("turning", _turning))
    ],
    {"problem": "time"},
)
