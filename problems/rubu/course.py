"""The rubu' from a sine to a prayer time: the triangle under the thread, beside the sky's."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, Points, points, unit
from tabaq.instruments.rubu.parts import RADIUS, build_rubu
from tabaq.plates.player.diagrams import MovingDiagram, Slider
from tabaq.problems.declaring.courses import Course, Stop
from tabaq.sky.theory.spherical import asin, asr_altitude, cos, horizontal, hour_angle, sin
from tabaq.words.phrases import Phrase, Voice

_LATITUDE, _DECLINATION = 30.0, 20.0  # as in al-Maridini's examples
_SUN, _RUBU = Phrase("body.sun"), build_rubu()


def _say(key: str) -> Phrase:
    return Phrase(f"rubu_course.{key}")


def _degrees(key: str, low: float, high: float, first: float, seconds: float = 0) -> Slider:
    return Slider(_say(key), low, high, round((high - low) / 2) + 1, first, "degrees", seconds)


def _quadrant(
    diagram: MovingDiagram, angle: ArrayLike, bead: ArrayLike, pen: str = "planet"
) -> None:
    """The printed quadrant, with the triangle that the bead makes on the thread."""
    along = unit(np.subtract(angle, 90))
    at = np.asarray(bead) * along
    diagram.panel(-8 - 74j, 74 + 14j, _say("quadrant_picture"))
    diagram.picture(_RUBU, {"quadrant": 0}, 74, 0.85)
    diagram.line("area", 0, at, 1j * at.imag)
    diagram.line("dashed", at, at.real)
    diagram.line("sight", 0, 71 * along)
    diagram.line(f"{pen} heavy", 1j * at.imag, at)
    diagram.dot(at, "sight", _say("bead"), 1)


def _sky(
    diagram: MovingDiagram, latitude: ArrayLike, declination: ArrayLike, aslant: ArrayLike = 0
) -> Callable[[ArrayLike], tuple[Points, Points]]:
    """The horizon and the Sun's circle from the west; gives the Sun, and the ground under it."""
    lat, dec, turn = (np.asarray(each)[..., None] for each in (latitude, declination, aslant))

    def seen(altitude: ArrayLike, azimuth: ArrayLike) -> Points:
        level = RADIUS * cos(altitude) * unit(np.add(azimuth, 25 * turn))
        height = RADIUS * sin(altitude) * cos(20 * turn) + level.imag * sin(20 * turn)
        return points(-level.real + 1j * height)

    def sun(hour: ArrayLike) -> tuple[Points, Points]:
        altitude, azimuth = horizontal(lat, dec, np.asarray(hour)[..., None])
        return seen(altitude, azimuth)[..., 0], (cos(altitude) * seen(0, azimuth))[..., 0]

    around = np.linspace(0, 360, 49 if np.any(aslant) else 3)
    diagram.panel(-74 - 66j, 74 + 72j, _say("sky_picture"))
    diagram.circle(0, RADIUS, "faint")
    diagram.curve(seen(0, around), "ground")
    diagram.curve(seen(*horizontal(lat, dec, around)), "sun")
    diagram.text(seen(0, 0)[..., 0], "earth", _say("north"), -1j)
    diagram.text(seen(0, 180)[..., 0], "earth", _say("south"), -1j)
    diagram.dot(0, "earth", _say("you"), -1j)
    return sun


def _sine(voice: Voice) -> MovingDiagram:
    diagram = MovingDiagram(voice, _degrees("altitude", 0, 90, 50, 8))
    (altitude,) = diagram.settings
    sun = RADIUS * unit(altitude)
    diagram.panel(-10 - 14j, 72 + 74j, _say("sky_picture"))
    diagram.angle(RADIUS, 0, 90, "faint")
    diagram.line("area", 0, sun, sun.real)
    diagram.line("ground", -6, 68)
    diagram.angle(12, 0, altitude, "sight")
    diagram.line("sight", 0, sun)
    diagram.line("planet heavy", sun.real, sun)
    diagram.text(sun / 2, "sight", voice.figures("60"), -1 + 1j)
    diagram.text(sun.real + 0.5j * sun.imag, "planet", _say("sine"), 1)
    diagram.dot(0, "earth", _say("you"), -1j)
    diagram.dot(sun, "sun", _SUN, 1j)
    _quadrant(diagram, altitude, RADIUS)
    diagram.reading(_say("sine"), sun.imag, "number", "planet")
    return diagram


def _bead(voice: Voice) -> MovingDiagram:
    diagram = MovingDiagram(
        voice, _degrees("angle", 0, 90, 50, 8), Slider(_say("bead"), 0, 60, 2, 40)
    )
    angle, bead = diagram.settings
    _quadrant(diagram, angle, bead)
    rim = RADIUS * unit(angle - 90)
    diagram.line("planet", 1j * rim.imag, rim)
    diagram.reading(_say("sine"), rim.real, "number")
    diagram.reading(_say("product"), bead * sin(angle), "number", "planet")
    return diagram


def _day(voice: Voice) -> MovingDiagram:
    hour = Slider(_say("clock"), 6, 18, 49, 15.5, "hours", 10)
    diagram = MovingDiagram(voice, hour, Slider(_say("edge_on"), 0, 1, 5, 0, "none"))
    hours, edge_on = diagram.settings
    sun, under = _sky(diagram, _LATITUDE, _DECLINATION, 1 - edge_on)(15 * (hours - 12))
    diagram.line("sight", 0, sun)
    diagram.line("planet heavy", under, sun)
    diagram.dot(sun, "sun", _SUN, 1j)
    altitude = horizontal(_LATITUDE, _DECLINATION, 15 * (hours - 12))[0]
    _quadrant(diagram, altitude, RADIUS)
    diagram.reading(_say("altitude"), altitude, "degrees")
    diagram.reading(_say("sine"), RADIUS * sin(altitude), "number", "planet")
    return diagram


def _two_heights(voice: Voice, upper: bool) -> MovingDiagram:
    diagram = MovingDiagram(
        voice, _degrees("declination", 0, 24, 20, 5), _degrees("latitude", 0, 50, 30)
    )
    dec, lat = diagram.settings
    sun = _sky(diagram, lat, dec)
    noon, centre = sun(0)[0], _centre(diagram, sun)
    if upper:
        diagram.line("dashed", centre, noon.real + 1j * centre.imag)
        diagram.line("deferent heavy", noon.real + 1j * centre.imag, noon)
        diagram.dot(noon, "sun", _say("noon"), 1j)
        _quadrant(diagram, 90 - dec, RADIUS * cos(lat), "deferent")
        diagram.reading(_say("asl"), (noon - centre).imag, "number", "deferent")
    else:
        _quadrant(diagram, dec, RADIUS * sin(lat), "equant")
        diagram.reading(_say("bud"), centre.imag, "number", "equant")
    return diagram


def _centre(diagram: MovingDiagram, sun: Callable[[ArrayLike], tuple[Points, Points]]) -> Points:
    centre = sun(90)[0]
    diagram.line("equant heavy", centre.real, centre)
    diagram.dot(centre, "equant", _say("centre"), -1 + 0.5j)
    return centre


def _hour(diagram: MovingDiagram, dec: Floats | float, altitude: Floats) -> MovingDiagram:
    hour, sun = hour_angle(_LATITUDE, dec, altitude), _sky(diagram, _LATITUDE, dec)
    now, noon, centre = sun(hour)[0], sun(0)[0], _centre(diagram, sun)
    diagram.line("dashed", centre, noon.real + 1j * centre.imag)
    diagram.line("deferent heavy", noon.real + 1j * centre.imag, noon)
    diagram.line("planet heavy", now.real + 1j * centre.imag, now)
    diagram.dot(noon, "deferent", _say("noon"), 1j)
    diagram.dot(now, "sun", _SUN, -1 + 0.5j)
    asl, above = (noon - centre).imag, (now - centre).imag
    _quadrant(diagram, asin(above / asl), asl)
    diagram.line("deferent heavy", 0, asl * unit(-hour))
    diagram.angle(RADIUS, -hour, 0, "sun heavy")
    diagram.reading(_say("asl"), asl, "number", "deferent")
    diagram.reading(_say("above"), above, "number", "planet")
    diagram.reading(_say("hour_angle"), hour, "degrees", "sun")
    diagram.reading(_say("from_noon"), hour / 15, "hours")
    return diagram


def _any_hour(voice: Voice) -> MovingDiagram:
    diagram = MovingDiagram(voice, _degrees("altitude", 10, 74, 40, 8))
    return _hour(diagram, _DECLINATION, diagram.settings[0])


def _asr(voice: Voice) -> MovingDiagram:
    diagram = MovingDiagram(voice, _degrees("declination", 0, 24, 10, 5))
    (dec,) = diagram.settings
    diagram.reading(_say("asr_altitude"), asr_altitude(_LATITUDE, dec), "degrees")
    return _hour(diagram, dec, asr_altitude(_LATITUDE, dec))


_STOPS: dict[str, Callable[[Voice], MovingDiagram]] = {
    "sine": _sine,
    "bead": _bead,
    "day": _day,
    "bud": lambda voice: _two_heights(voice, upper=False),
    "asl": lambda voice: _two_heights(voice, upper=True),
    "hour": _any_hour,
    "asr": _asr,
}
COURSE = Course(
    _say("title"),
    _say("summary"),
    [Stop.worded(f"rubu_course.{name}", draw) for name, draw in _STOPS.items()],
    {"problem": "prayer", "only": "asr"},
)
