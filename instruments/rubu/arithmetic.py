"""Trigonometry, multiplication and surveying on the rubu'. Sines and tangents are in parts."""

import numpy as np

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.rubu.parts import JAIB_TAMAM, QAUS, SITTINI
from tabaq.instruments.rubu.quadrant import Answer, Quadrant, round_factor, term
from tabaq.sky.angles import wrap180

ANGLE = term("angle")
_KNOT_DEG = 6  # a thread nearer its edge cuts a semicircle too near the markaz


def _acute(q: Quadrant, angle: Floats) -> tuple[Floats, Floats, Floats]:
    """The angle within the quadrant, and the signs of the given one's sine and cosine."""
    turned = wrap180(angle)
    acute = np.minimum(np.abs(turned), 180 - np.abs(turned))
    words = {"angle": Reading(angle), "acute": Reading(acute)}
    q.either((angle < 0) | (angle > 90), "reduce", None, **words)
    return acute, np.where(turned < 0, -1.0, 1.0), np.where(np.abs(turned) > 90, -1.0, 1.0)


def _signed(q: Quadrant, size: Floats, sign: Floats) -> Floats:
    q.either(sign < 0, "negative", None, result=Reading(-size, "number"))
    return np.asarray(size * sign)


def _by_semicircle(q: Quadrant, angle: Floats, name: str) -> Floats:
    clear = (angle if name == "sine" else 90 - angle) >= _KNOT_DEG
    with q.bench.only(clear):
        q.thread.lay(angle, QAUS, ANGLE)
        q.thread.bead_on(f"{name}_semicircle")
        q.thread.lay(np.full_like(angle, 90), QAUS, term("along_sittini"))
        found = q.thread.follow_to_scale(q.thread.bead, SITTINI, term(name, of=ANGLE))
    with q.bench.only(~clear):
        q.bench.note("semicircle_at_knot")
        by_arc = (q.sine if name == "sine" else q.cosine)(angle, ANGLE)
    return np.where(clear, found, by_arc)


def sine(q: Quadrant, angle: Floats, tajyib: bool = False) -> Answer:
    acute, sign, _ = _acute(q, angle)
    size = _by_semicircle(q, acute, "sine") if tajyib else q.sine(acute, ANGLE)
    return Answer.of(_signed(q, size, sign))


def cosine(q: Quadrant, angle: Floats, tajyib: bool = False) -> Answer:
    acute, _, sign = _acute(q, angle)
    size = _by_semicircle(q, acute, "cosine") if tajyib else q.cosine(acute, ANGLE)
    return Answer.of(_signed(q, size, sign))


def tangent(q: Quadrant, angle: Floats) -> Answer:
    acute, of_sine, of_cosine = _acute(q, angle)
    size = q.opposite_side(acute, ANGLE, np.full_like(acute, q.radius), term("tangent"))
    return Answer.of(_signed(q, size.value, of_sine * of_cosine), size.reason)


def _inverse(q: Quadrant, value: Floats, name: str, tajyib: bool) -> Answer:
    size = np.abs(value)
    with q.bench.only(size <= q.radius):
        by_bead = tajyib & (size >= q.nearest)
        with q.bench.only(~by_bead):
            q.either(tajyib, "semicircle_at_knot", None)
            angle = q.arc_of(size, ANGLE, SITTINI if name == "sine" else JAIB_TAMAM)
        if tajyib:
            with q.bench.only(by_bead):
                q.thread.set_bead(size, SITTINI, term(name, of=ANGLE))
                q.thread.swing_bead_onto_semicircle(f"{name}_semicircle")
                angle = np.where(by_bead, q.thread.read(QAUS, ANGLE), angle)
        angle = np.where(value >= 0, angle, -angle if name == "sine" else 180 - angle)
        q.either(value < 0, "negative_angle", None, result=Reading(angle))
    return Answer.of(angle, np.where(size <= q.radius, "", "beyond_radius"))


def arcsine(q: Quadrant, value: Floats, tajyib: bool = False) -> Answer:
    return _inverse(q, value, "sine", tajyib)


def arccosine(q: Quadrant, value: Floats, tajyib: bool = False) -> Answer:
    return _inverse(q, value, "cosine", tajyib)


def arctangent(q: Quadrant, value: Floats) -> Answer:
    angle = q.slope(np.abs(value), np.full_like(value, q.radius), ANGLE)
    q.either(value < 0, "negative_angle", None, result=Reading(-angle))
    return Answer.of(np.where(value < 0, -angle, angle))


def _fit(q: Quadrant, number: Floats, room: Floats | float) -> tuple[Floats, Floats]:
    """A number's size drawn as large as a round factor allows, and that factor."""
    size = np.abs(number)
    factor = np.where(size > 0, round_factor(room / np.maximum(size, 1e-100)), 1)
    words = {"length": Reading(size, "number"), "factor": Reading(factor, "number")}
    q.either(factor != 1, "to_scale", None, drawn=q.parts(size * factor), **words)
    return size * factor, factor


def _rescale(q: Quadrant, read: Floats, times: Floats, over: Floats, what: str) -> Floats:
    figures = {"times": times, "over": over, "result": read * times / over}
    q.bench.note(
        "rescale", what=term(what), **{k: Reading(v, "number") for k, v in figures.items()}
    )
    return np.asarray(read * times / over)


def multiply(q: Quadrant, value: Floats, by: Floats) -> Answer:
    (a, of_a), (b, of_b) = _fit(q, value, q.radius), _fit(q, by, q.radius)
    angle = q.arc_of(b, term("arc_of_second"))
    drawn = term("drawn", of=term("product"))
    read = q.times_sine((a, term("first_number")), (angle, term("arc_of_second")), drawn, False)
    product = _rescale(q, read, np.asarray(q.radius), of_a * of_b, "product")
    return Answer.of(_signed(q, product, np.sign(value * by)))


def divide(q: Quadrant, value: Floats, by: Floats) -> Answer:
    with q.bench.only(by != 0):
        b, of_b = _fit(q, by, q.radius)
        a, of_a = _fit(q, value, b)
        q.swing(b, term("divisor"), a)
        read = q.thread.follow_to_scale(q.thread.end, SITTINI, term("drawn", of=term("quotient")))
        quotient = _signed(
            q, _rescale(q, read, of_b, q.radius * of_a, "quotient"), np.sign(value * by)
        )
    return Answer.of(quotient, np.where(by == 0, "by_zero", ""))


def height(q: Quadrant, alt: Floats, distance: Floats, eye: Floats) -> Answer:
    """A tower, from its top's altitude and the distance to its foot."""
    above = q.opposite_side(alt, term("altitude"), distance, term("height_above_eye"))
    with q.bench.only(above.found):
        words = {"eye": Reading(eye, "number"), "result": Reading(above.value + eye, "number")}
        q.bench.note("add_eye", **words)
    return Answer.of(above.value + eye, above.reason)


def depth(q: Quadrant, alt: Floats, distance: Floats, eye: Floats) -> Answer:
    """A well, from its width and the dip of the far edge of its floor."""
    below = q.opposite_side(alt, term("dip"), distance, term("depth_below_eye"))
    with q.bench.only(below.found):
        words = {"eye": Reading(eye, "number"), "result": Reading(below.value - eye, "number")}
        q.bench.note("less_eye", **words)
    return Answer.of(below.value - eye, below.reason)


def width(q: Quadrant, alt: Floats, eye: Floats) -> Answer:
    """A river, from the eye's height over the water and the dip of the far bank."""
    across = q.opposite_side(90 - alt, term("co_dip"), eye, term("width"))
    return Answer.of(across.value, np.where(across.found, "", "level"))
