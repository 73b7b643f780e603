"""A body's model in motion, with the real body beside it."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, Points, points, unit
from tabaq.instruments.bench.telling.wording import Words
from tabaq.plates.player.diagrams import MovingDiagram, Reaching, Slider
from tabaq.sky.chains.chain import ChainModel, pose
from tabaq.sky.modern.ephemeris import apparent, covers
from tabaq.sky.theory.model_points import greatest_distance, layout
from tabaq.sky.zijes.zij import Zij
from tabaq.words.phrases import Phrase, Voice

# Long enough for a loop or two, and short enough for 240 settings to be smooth.
SPANS = {"sun": 366, "moon": 60, "mercury": 366, "venus": 600}
_USUAL_SPAN, _SETTINGS = 800, 241


def _say(key: str) -> Phrase:
    return Phrase(f"model.{key}")


def zodiac(diagram: MovingDiagram, radius: float) -> float:
    """Begin a panel inside a ring of the twelve signs, and give the ring's radius."""
    outer, degrees = 1.09 * radius, np.arange(0, 360, 5)
    diagram.panel(-1.12 * radius * (1 + 1j), 1.12 * radius * (1 + 1j), _say("picture"))
    diagram.circle(0, outer, "ring")
    diagram.circle(0, radius, "heavens")
    ends = np.where(degrees % 30, 1.018 * radius, outer)
    diagram.strokes(radius * unit(degrees), ends * unit(degrees), "ticks")
    for sign in range(12):
        place = 1.054 * radius * unit(30 * sign + 15)
        diagram.text(place, "sign", Phrase(f"sign.{sign}"))
    return radius


def sight_line(diagram: MovingDiagram, body: ArrayLike, ring: float, label: Words) -> None:
    """The line from the Earth through a body to the ring, and the longitude that it shows."""
    end = Reaching(body, ring)
    diagram.line("sight", 0, end)
    diagram.dot(end, "sight")
    diagram.reading(label, body, "bearing", "sight")


def real_body(diagram: MovingDiagram, body: str, jd_ut: Floats, ring: float) -> None:
    """Where the body really is, on the ring, if the ephemeris reaches those days."""
    if covers(body, jd_ut).all():
        at = ring * unit(apparent(body, jd_ut.ravel()).longitude_deg.reshape(jd_ut.shape))
        diagram.dot(at, "real")
        diagram.reading(_say("real"), at, "bearing", "real")


def days_slider(body: str) -> Slider:
    span = SPANS.get(body, _USUAL_SPAN)
    return Slider(_say("days_after"), 0, span, _SETTINGS, 0, "whole", 24)


def living_model(zij: Zij, body: str, jd_ut: float, voice: Voice) -> MovingDiagram:
    """Ptolemy's model from a date on, with its eccentricity and epicycle free to be changed."""
    own = zij.models[body]
    e, r = own.eccentricity, own.epicycle
    sliders = [days_slider(body), Slider(_say("eccentricity"), 0, 2 * e, 5, e)]
    sliders += [Slider(_say("epicycle_size"), 0, min(2 * r, 48), 2, r)] if r else []
    diagram = MovingDiagram(voice, *sliders)
    days, offsets, *sizes = diagram.settings
    models = [
        layout(
            replace(zij, models={body: replace(own, eccentricity=each, epicycle=1)}),
            body,
            zij.days(jd_ut) + days.ravel(),
        )
        for each in offsets.ravel()
    ]

    def moving(name: str) -> Points:
        found = np.stack([np.broadcast_to(getattr(each, name), days.size) for each in models], 1)
        return points(found.reshape(found.shape + (1,) * len(sizes)))

    centre, equant, carried = map(moving, ("deferent_centre", "uniform_centre", "carried"))
    place = carried + sizes[0] * (moving("body") - carried) if r else carried
    ring = zodiac(diagram, 1.1 * greatest_distance(zij, body))
    diagram.circle(centre, moving("deferent_radius")[:1], "deferent")
    diagram.line("equant", equant, carried)
    if r:
        diagram.circle(carried, sizes[0], "epicycle")
        diagram.line("planet", carried, place)
        diagram.dot(carried, "deferent", "E", 1 - 1j)
    diagram.trail(place, "planet")
    sight_line(diagram, place, ring, _say("by_model"))
    real_body(diagram, body, jd_ut + days, ring)
    diagram.dot(0, "earth", _say("earth"), -1j)
    diagram.dot(centre, "deferent")
    if body not in ("sun", "moon"):
        diagram.dot(equant, "equant", _say("equant"), 1j)
    diagram.dot(place, "planet", Phrase(f"body.{body}"), -1 + 0.6j)
    return diagram


def living_chain(model: ChainModel, body: str, jd_ut: float, voice: Voice) -> MovingDiagram:
    """A rival's arms from a date on. The small arms change together, and the epicycle alone."""
    chain = model.chain(body)
    lengths = np.array([abs(arm.length_parts) for arm in chain.arms])
    epicycle = np.array([arm.name in ("epicycle", "Earth's circle") for arm in chain.arms])
    small = ~epicycle & (lengths < lengths.max())
    groups = {key: arms for key, arms in (("small", small), ("large", epicycle)) if arms.any()}
    shares = (Slider(_say(f"{key}_share"), 0, 150, 2, 100, "whole") for key in groups)
    diagram = MovingDiagram(voice, days_slider(body), *shares)
    days, *percents = diagram.settings
    joints: list[Points] = [points(0 * days)]
    for index, arm in enumerate(np.diff(pose(model, body, jd_ut + days).joints, axis=0)):
        share = (p / 100 for p, arms in zip(percents, groups.values(), strict=True) if arms[index])
        joints.append(points(joints[-1] + arm * next(share, 1)))
    earth, *_, place = moved = [each - joints[chain.at_rest] for each in joints]
    ring = zodiac(diagram, 1.05 * float(lengths.sum()))
    for index, (pivot, tip) in enumerate(pairwise(moved)):
        pen = "planet" if epicycle[index] else "equant" if small[index] else "deferent"
        centre = tip if index < chain.at_rest else pivot
        diagram.circle(centre, np.abs(tip - pivot)[:1], "faint" if small[index] else pen)
        diagram.line(f"{pen} heavy" if small[index] else pen, pivot, tip)
    diagram.trail(place, "planet")
    sight_line(diagram, place - earth, ring, _say("by_model"))
    real_body(diagram, body, jd_ut + days, ring)
    if chain.at_rest:
        diagram.line("dashed", earth, place)
        diagram.dot(0, "sun", _say("mean_sun"), -1j)
    diagram.dot(earth, "earth", _say("earth"), -1j)
    diagram.dot(place, "planet", Phrase(f"body.{body}"), -1 + 0.6j)
    return diagram
