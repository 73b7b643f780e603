"""The model that is sketched over the equatorium's lessons."""

import cmath
import math

import pytest

from tabaq.plates.player.lessonpage import lesson_page
from tabaq.problems.ptolemaic.bodies import compare
from tabaq.sky import load_zij

# The epicycles of the Almagest, IX to XI, in parts of which the deferent's radius has 60.
RADII = {"saturn": 6.5, "jupiter": 11.5, "mars": 39.5, "venus": 43 + 1 / 6, "mercury": 22.5}


@pytest.mark.parametrize("body", [*RADII, "moon"])
def test_the_sketched_body_stands_where_the_theory_puts_it(body):
    found = compare(load_zij("almagest"), body, 31_234.5, only="longitude")
    assert not any(step.sketch for step in found.steps)  # the procedure never saw it
    last = found.lesson().steps[-1]
    shapes, ring = {each.name: each.shape for each in last.sketch}, last.instrument.scale("zodiac")
    at, epicycle = shapes["body"].at, shapes["epicycle"]
    assert abs(cmath.phase(at / complex(ring.point(found.theory["longitude_deg"])))) < 1e-6
    assert abs(at - epicycle.centre) == pytest.approx(epicycle.radius)
    if body in RADII:
        assert math.isclose(
            epicycle.radius * last.instrument.constant(f"{body}.factor"), RADII[body], rel_tol=1e-3
        )


def test_nothing_is_sketched_for_the_sun_or_on_a_volvelle():
    zij = load_zij()
    for found in (compare(zij, "sun", 1.0), compare(zij, "mars", 1.0, "volvelle")):
        assert not any(step.sketch for step in found.lesson().steps)


def test_a_saved_lesson_has_the_sketch():
    lesson = compare(load_zij(), "mars", 1.0, only="longitude").lesson()
    assert b'"name":"epicycle","label":"Epicycle"' in lesson_page([lesson])
