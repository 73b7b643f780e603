"""What a hand does on the eclipse card, with ruler, set square and dividers."""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.crossings import meeting
from tabaq.geometry.plane import Floats, Where, cross, dot, length, points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Segment
from tabaq.instruments.bench.actions import Action, Dividers
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Line, Spot
from tabaq.instruments.bench.telling.readings import Reading, named
from tabaq.instruments.equatorium import eclipse_parts as card
from tabaq.instruments.equatorium.eclipse_parts import ACROSS, ALONG, CENTRE
from tabaq.instruments.equatorium.squares import Squares
from tabaq.sky.angles import wrap180
from tabaq.words.errors import Message
from tabaq.words.phrases import Phrase

_DIVIDERS = Dividers(CENTRE, ALONG)
_SQUARE = Action("eclipse_square", dividers=_DIVIDERS)
_SWING = Action("eclipse_swing", dividers=_DIVIDERS, cuts_twice=True)
_SPAN = Action("eclipse_span", dividers=_DIVIDERS)
_STEP_OFF = Action("eclipse_step", dividers=_DIVIDERS)


def term(key: str) -> Phrase:
    return Phrase(f"term.eclipse_{key}")


class _Minutes(Reading):
    """Minutes of arc without a plus sign, since most are lengths."""

    def _figures(self, value: float) -> str:
        return super()._figures(value).removeprefix("+")


def arcmin(value: ArrayLike) -> Reading:
    return _Minutes(value, "minutes")


def read_size(bench: Bench, distance_parts: ArrayLike, scale: str) -> Floats:
    """Read one of the side scales level with the Moon's distance."""
    start = bench.on_scale(card.DISTANCE, distance_parts)
    at = _follow(bench, start, _heading(bench, ALONG), _line(bench, scale))
    setting = bench.reading(card.DISTANCE, distance_parts)
    value = _read(bench, "eclipse_size", at, scale, named(scale), setting=setting)
    bench.guide(start, at)
    return value


def plot(bench: Bench, along: ArrayLike, across: ArrayLike, letter: str, why: Phrase) -> Spot:
    """Pencil a point of the net."""
    spot = bench.draw(letter, _on_net(bench, along, across))
    words = {"along": arcmin(along), "across": arcmin(across), "letter": letter, "why": why}
    bench.log("eclipse_plot", letter, None, (spot.at,), **words)
    return spot


def printed_path(bench: Bench) -> Line:
    """The Moon's path, as it runs when the eclipse is at the very node."""
    return _line(bench, card.PATH)


def rise(bench: Bench, along: Floats) -> Floats:
    """How far the printed path climbs in so many minutes, forward or back."""
    start = _on_net(bench, np.abs(along), 0)
    at = _follow(bench, start, _heading(bench, ACROSS), printed_path(bench))
    value = _net(bench).values(bench.slip(at))[1]
    words = {"what": term("rise"), "reading": arcmin(value), "setting": arcmin(np.abs(along))}
    bench.log("eclipse_rise", term("rise"), None, (at,), value, **words)
    bench.guide(start, at)
    return np.asarray(np.sign(along) * value)


def drop_square(bench: Bench, path: Line) -> Spot:
    """Pencil the point of a line that is nearest the centre."""
    centre = bench.spot(CENTRE).at
    spot = bench.draw("F", _follow(bench, centre, 1j * path.along, path))
    bench.log(_SQUARE, "F", None, (spot.at,))
    bench.guide(centre, spot.at)
    return spot


def swing(bench: Bench, path: Line, radius: Floats, letter: str, why: Phrase) -> Spot:
    """Pencil where an arc about the centre cuts a line, on the line's higher side."""
    opening = length(bench.slip(bench.on_scale(ALONG, radius)) - bench.on_scale(ALONG, 0))
    centre = bench.slip(bench.spot(CENTRE).at)
    uphill = np.where(dot(path.along, _heading(bench, ACROSS)) < 0, -1, 1) * path.along
    offset = centre - path.through
    half = np.sqrt(np.maximum(opening**2 - cross(uphill, offset) ** 2, 0))
    spot = bench.draw(letter, points(path.through + uphill * (dot(offset, uphill) + half)))
    words = {"letter": letter, "radius": arcmin(radius), "why": why}
    bench.log(_SWING, letter, None, (spot.at,), radius, **words)
    bench.guide(centre, spot.at)
    return spot


def span(bench: Bench, start: Spot, end: Spot, what: Phrase) -> Floats:
    """Carry a distance to the scale of minutes with dividers."""
    a, b = bench.slip(start.at), bench.slip(end.at)
    tip = bench.slip(bench.on_scale(ALONG, 0) + length(b - a) * _heading(bench, ALONG))
    value = np.abs(bench.judged_on(ALONG, bench.instrument.scale(ALONG).value(tip), read=True))
    words = {"start": start.name, "end": end.name, "what": what, "reading": arcmin(value)}
    bench.log(_SPAN, what, None, (a, b), value, **words)
    return np.asarray(value)


def lay_rate(bench: Bench, minutes: Floats, why: Phrase) -> Line:
    """Lay the ruler so that `minutes` stand for one hour, or for twelve digits."""
    bench.rub_out()
    start = bench.on_scale(ACROSS, minutes)
    at = _follow(bench, start, _heading(bench, ALONG), _line(bench, card.UPRIGHT))
    name = Phrase("term.eclipse_rate", setting=arcmin(minutes), why=why)
    return bench.lay_ruler(bench.spot(CENTRE), Spot(name, at))


def proportion(bench: Bench, ruler: Line, minutes: Floats, scale: str, what: Phrase) -> Floats:
    """Turn minutes of arc into hours or digits, by similar triangles."""
    start = _on_net(bench, 0, minutes)
    at = _follow(bench, start, _heading(bench, ALONG), ruler)
    value = bench.read_at("eclipse_proportion", at, scale, what, setting=arcmin(minutes))
    bench.guide(start, at)
    bench.guide(at, bench.on_scale(scale, value))
    return np.maximum(value, 0)


def resolve(bench: Bench, minutes: Floats, angle_deg: Floats, why: Phrase) -> tuple[Floats, Spot]:
    """Step a length off towards an angle, folded into the quadrant: its signed height, its end."""
    bench.rub_out()
    angle = wrap180(angle_deg)
    folded = 90 - np.abs(90 - np.abs(angle))
    rim = bench.draw("Q", card.ANGLES.point(bench, folded))
    words = {"letter": "Q", "scale": bench.label(card.QUADRANT), "setting": Reading(folded)}
    bench.log("mark_scale", "Q", None, (rim.at,), folded, why=why, **words)
    ruler = bench.lay_ruler(bench.spot(CENTRE), rim)
    opening = length(bench.slip(bench.on_scale(ALONG, minutes)) - bench.on_scale(ALONG, 0))
    spot = bench.draw("P", points(ruler.through + opening * ruler.along))
    bench.log(_STEP_OFF, "P", None, (spot.at,), minutes, setting=arcmin(minutes))
    height = read_net(bench, spot, ACROSS, term("height"))
    return np.where(angle < 0, -height, height), spot


def read_net(bench: Bench, spot: Spot, scale: str, what: Phrase) -> Floats:
    """How far along, or how far up, the net's lines put a point."""
    value = _net(bench).values(bench.slip(spot.at))[scale == ACROSS]
    words = {"spot": spot.name, "scale": bench.label(scale), "reading": arcmin(value)}
    bench.log("read_abreast", what, None, (spot.at,), value, what=what, **words)
    return value


def _net(bench: Bench) -> Squares:
    return Squares(bench, card.NET, CENTRE, 2)


def _on_net(bench: Bench, along: ArrayLike, across: ArrayLike) -> Where:
    (left, right), (low, high), slack = card.NET_ALONG, card.NET_ACROSS, 2
    inside = np.greater(along, left - slack) & np.less(along, right + slack)
    inside = inside & np.greater(across, low - slack) & np.less(across, high + slack)
    bench.require(inside, Message("off_net"))
    return _net(bench).point(along, across)


def _read(
    bench: Bench, action: str, at: Where, scale: str, what: Phrase, **words: object
) -> Floats:
    value = bench.instrument.scale(scale).value(bench.carrier(scale).inward(bench.slip(at)))
    value = bench.judged_on(scale, value, read=True)
    bench.log(action, what, None, (at,), value, what=what, reading=arcmin(value), **words)
    return value


def _heading(bench: Bench, scale: str) -> complex:
    return complex(bench.instrument.scale(scale).path.heading(0))


def _line(bench: Bench, mark: str) -> Line:
    bench.carrier(mark)
    shape = bench.instrument.find(mark)[1].shape
    line = shape.path if isinstance(shape, Scale) else shape
    assert isinstance(line, Segment), f"{mark} is not straight"
    return Line(named(mark), line.start, complex(line.heading(0)))


def _follow(bench: Bench, start: Where, along: Where, line: Line) -> Where:
    return meeting(bench.slip(start), along, line.through, line.along)
