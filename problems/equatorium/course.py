"""From a circle to al-Kashi's plate: why a ruler through D′ and E points to the planet."""

from dataclasses import replace
from typing import Any

import numpy as np

from tabaq.geometry.plane import Floats, points, unit
from tabaq.instruments.equatorium.parts import build_equatorium, reduction
from tabaq.plates.player.diagrams import MovingDiagram, Slider
from tabaq.problems.declaring.courses import Course, Stop
from tabaq.problems.ptolemaic.living import real_body, sight_line, zodiac
from tabaq.sky.theory.model_points import Layout, layout
from tabaq.sky.time.dates import parse_date
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.phrases import Phrase, Voice

_ZIJ, _BODY, _START, _EXAMPLE = "modern", "mars", "2026-06-01", 120
_RADIUS, _YEAR, _MARS_YEAR, _LOOP_TO_LOOP = 60.0, 365, 687, 780


def _say(key: str) -> Phrase:
    return Phrase(f"model.{key}")


def _days(span: int, first: float) -> Slider:
    return Slider(_say("days"), 0, span, span // 5 + 1, first, "whole", span / 40)


def _mars(days: Floats, scale: float = 1, **changed: Any) -> Layout:
    zij = load_zij(_ZIJ)
    zij = replace(zij, models={_BODY: replace(zij.models[_BODY], **changed)})
    found = layout(zij, _BODY, zij.days(parse_date(_START).jd_ut) + days)
    names = ("deferent_radius", "deferent_centre", "uniform_centre", "carried", "body")
    return Layout(*(getattr(found, name) * scale for name in names))


def _earth(diagram: MovingDiagram, side: complex = -1j) -> None:
    diagram.dot(0, "earth", _say("earth"), side)


def _direction(voice: Voice) -> MovingDiagram:
    diagram = MovingDiagram(voice, _days(_YEAR, 50))
    turned = diagram.settings[0] * 360 / _YEAR
    sun, ring = _RADIUS * unit(turned), zodiac(diagram, 72)
    diagram.circle(0, _RADIUS, "deferent")
    diagram.line("faint", 0, ring)
    diagram.angle(20, 0, turned, "sight")
    sight_line(diagram, sun, ring, _say("longitude"))
    _earth(diagram)
    diagram.dot(sun, "sun", Phrase("body.sun"), 1j)
    return diagram


def _eccentre(voice: Voice) -> MovingDiagram:
    diagram = MovingDiagram(voice, _days(_YEAR, 50), Slider(_say("eccentricity"), 0, 18, 2, 12))
    days, offset = diagram.settings
    apogee, ring = unit(103), zodiac(diagram, 84)
    centre = offset * apogee
    sun = centre + _RADIUS * unit(days * 360 / _YEAR)
    months = centre[..., None] + _RADIUS * unit(np.arange(0, 360, 15))
    diagram.strokes(0, months, "faint")
    diagram.circle(centre, _RADIUS, "deferent")
    diagram.line("deferent", centre, sun)
    sight_line(diagram, sun, ring, _say("longitude"))
    diagram.dot(centre + _RADIUS * apogee, "deferent", _say("apogee"), -1j)
    _earth(diagram)
    diagram.dot(centre, "deferent", _say("centre"), -1)
    diagram.dot(sun, "sun", Phrase("body.sun"), 1j)
    return diagram


def _loops(voice: Voice) -> MovingDiagram:
    size = Slider(_say("epicycle_size"), 0, 44, 2, 39.5)
    diagram = MovingDiagram(voice, _days(_LOOP_TO_LOOP, 420), size)
    days, radius = diagram.settings
    model, ring = _mars(days, eccentricity=0, epicycle=1), zodiac(diagram, 110)
    model = replace(model, body=points(model.carried + radius * (model.body - model.carried)))
    diagram.line("deferent", 0, model.carried)
    _circles(diagram, model, radius)
    diagram.trail(model.body, "planet")
    sight_line(diagram, model.body, ring, _say("longitude"))
    _earth(diagram)
    return diagram


def _equant(voice: Voice) -> MovingDiagram:
    diagram = MovingDiagram(
        voice, _days(_MARS_YEAR, 130), Slider(_say("eccentricity"), 0, 18, 7, 14)
    )
    days, offsets = diagram.settings
    models = [_mars(days.ravel(), eccentricity=each) for each in offsets.ravel()]
    spokes = [_mars(np.arange(24) * _MARS_YEAR / 24, eccentricity=e).carried for e in offsets[0]]
    carried = np.stack([each.carried for each in models], axis=1)
    centre = np.stack([each.deferent_centre[:1] for each in models], axis=1)
    zodiac(diagram, 84)
    diagram.strokes(2 * centre[..., None], np.stack(spokes), "faint")
    diagram.circle(centre, _RADIUS, "deferent")
    diagram.line("faint", 0, 2 * centre)
    diagram.line("dashed", 0, carried)
    diagram.line("equant", 2 * centre, carried)
    _earth(diagram, 1)
    diagram.dot(centre, "deferent", _say("centre"), -0.5 - 1j)
    diagram.dot(2 * centre, "equant", _say("equant"), 0.5 + 1j)
    diagram.dot(carried, "deferent", "E")
    diagram.reading(_say("from_equant"), carried - 2 * centre, "bearing", "equant")
    diagram.reading(_say("from_earth"), carried, "bearing")
    return diagram


def _whole(voice: Voice) -> MovingDiagram:
    diagram = MovingDiagram(voice, _days(_LOOP_TO_LOOP, _EXAMPLE))
    (days,) = diagram.settings
    model, ring = _mars(days), zodiac(diagram, 112)
    arm = model.body - model.carried
    diagram.line("equant", model.uniform_centre, model.carried)
    diagram.line("sun", 0, arm)
    _circles(diagram, model, np.abs(arm))
    diagram.trail(model.body, "planet")
    sight_line(diagram, model.body, ring, _say("by_model"))
    real_body(diagram, _BODY, parse_date(_START).jd_ut + days, ring)
    diagram.dot(arm, "sun", _say("mean_sun"))
    diagram.dot(model.uniform_centre, "equant", _say("equant"), 1j)
    _earth(diagram)
    return diagram


def _slide(voice: Voice) -> MovingDiagram:
    slide = Slider(_say("slide"), 0, 1, 2, 1, "none", 4)
    diagram = MovingDiagram(voice, slide, replace(_days(_LOOP_TO_LOOP, _EXAMPLE), seconds=0))
    share, days = diagram.settings
    model, ring = _mars(days), zodiac(diagram, 112)
    _circles(diagram, model, np.abs(model.body - model.carried))
    _parallelogram(diagram, model, share)
    sight_line(diagram, model.body, ring, _say("earth_to_planet"))
    _earth(diagram, 1 - 1j)
    diagram.reading(_say("mark_to_centre"), model.body, "bearing", "ruler")
    return diagram


def _over_the_plate(voice: Voice) -> MovingDiagram:
    fade = Slider(_say("fade"), 0, 1, 3, 0.5, "none", 5)
    diagram = MovingDiagram(voice, fade, replace(_days(_LOOP_TO_LOOP, _EXAMPLE), seconds=0))
    share, days = diagram.settings
    model = _mars(days, reduction(load_zij(_ZIJ), _BODY))
    _plate(diagram, 86, np.minimum(1.6 * share, 0.8))
    _circles(diagram, model, np.abs(model.body - model.carried), np.minimum(2 - 2 * share, 1))
    _parallelogram(diagram, model, 1)
    sight_line(diagram, model.body, 66, _say("longitude"))
    diagram.dot(model.uniform_centre, "equant", _say("equant"), 1j - 1)
    diagram.line("sun", 0, model.body - model.carried)
    diagram.dot(model.body - model.carried, "sun", _say("mean_sun"), -1j)
    _earth(diagram, 1 - 1j)
    return diagram


def _by_hand(voice: Voice) -> MovingDiagram:
    captions = tuple(Phrase(f"equatorium_course.hand_{n}") for n in range(1, 6))
    diagram = MovingDiagram(voice, Slider(_say("step"), 1, 5, 5, 1, "whole", 0, captions))
    (step,) = diagram.settings
    model = _mars(np.array(_EXAMPLE), reduction(load_zij(_ZIJ), _BODY))
    mark, mean = model.carried - model.body, model.carried - model.uniform_centre
    _plate(diagram, 74, 0.7)
    diagram.circle(model.deferent_centre, model.deferent_radius, "deferent")
    alidade = np.array([mean, mean, -mark, -mark, model.body])
    alidade = 66 * alidade / np.abs(alidade)
    diagram.line("sight", -alidade, alidade)
    diagram.dot(alidade, "sight")
    diagram.text(0.6 * alidade, "sight", _say("alidade"))
    diagram.line("ruler", model.uniform_centre, model.carried + 0.2 * mean, shown=step == 2)
    starts = np.where(step == 2, model.uniform_centre, mark)
    diagram.text((starts + model.carried) / 2, "ruler", _say("ruler"), 1, (step == 2) | (step >= 4))
    diagram.line("ruler", mark - 0.2 * model.body, mark + 1.2 * model.body, shown=step >= 4)
    diagram.dot(model.uniform_centre, "equant", _say("equant"), 1j, step == 2)
    diagram.dot(model.carried, "deferent", "E", shown=step >= 2)
    diagram.dot(mark, "planet", "D′", shown=step >= 3)
    _earth(diagram, 1 - 1j)
    diagram.reading(_say("ring_reads"), alidade, "bearing", "sight")
    return diagram


def _circles(
    diagram: MovingDiagram, model: Layout, radius: Floats, shown: Floats | int = 1
) -> None:
    """The deferent and the epicycle, with the planet on its arm."""
    centre = model.deferent_centre.flat[0]  # the apogee all but stands still
    diagram.circle(centre, model.deferent_radius, "deferent")
    diagram.text(centre - 1.12 * (model.carried - centre), "deferent", _say("deferent"))
    diagram.circle(model.carried, radius, "epicycle", shown)
    diagram.text(model.carried + 0.62j * radius, "planet", _say("epicycle"), shown=shown)
    diagram.line("planet", model.carried, model.body, shown=shown)
    diagram.dot(model.carried, "deferent", "E", 1 + 1j)
    diagram.dot(model.body, "planet", Phrase(f"body.{_BODY}"), -1 + 0.6j, shown)


def _parallelogram(diagram: MovingDiagram, model: Layout, share: Floats | int) -> None:
    """The arm, slid so far that its tip goes from the planet to the Earth."""
    tail, tip = model.carried - share * model.body, model.body - share * model.body
    diagram.line("area", model.carried, model.body, tip, tail)
    diagram.line("ruler", tail, model.carried)
    diagram.line("planet heavy", tail, tip)
    diagram.dot(tail, "planet", "D′", -1j, share)


def _plate(diagram: MovingDiagram, reach: float, shown: Floats | float) -> None:
    """The printed ring and plate for the planet, with the tongue set for the course's years."""
    zij = load_zij(_ZIJ)
    apogee = zij.mean(_BODY, zij.days(parse_date(_START).jd_ut)).apogee
    turns = {"ring": 0.0, "plate": float(apogee) - zij.models[_BODY].apogee_from_sun_deg}
    diagram.panel(-reach * (1 + 1j), reach * (1 + 1j), _say("plate_picture"))
    diagram.picture(build_equatorium(zij, body=_BODY), turns, 74, shown)


_STOPS = {
    "direction": _direction,
    "eccentre": _eccentre,
    "loops": _loops,
    "equant": _equant,
    "whole": _whole,
    "slide": _slide,
    "plate": _over_the_plate,
    "hand": _by_hand,
}
COURSE = Course(
    Phrase("equatorium_course.title"),
    Phrase("equatorium_course.summary"),
    [Stop.worded(f"equatorium_course.{name}", draw) for name, draw in _STOPS.items()],
    {"problem": _BODY, "date": "2026-09-29", "zij": _ZIJ},
)
