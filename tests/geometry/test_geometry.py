import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from tabaq.geometry import Arc, Oval, Polyline, Scale, Segment
from tabaq.geometry.crossings import crossing
from tabaq.geometry.plane import polar, unit
from tabaq.geometry.shapes import trace

angles = st.floats(-720, 720)
inside = st.builds(polar, st.floats(0, 5), angles)
ELLIPSE = 60 * unit(np.arange(0, 360, 0.1)).real + 50j * unit(np.arange(0, 360, 0.1)).imag


def shapely_crossing(through, along, shape):
    run = trace(shape, 1e-6)[0]
    end = through + 200 * along
    ray = shapely.LineString([(through.real, through.imag), (end.real, end.imag)])
    hit = ray.intersection(
        shapely.LineString(np.column_stack([run.real, run.imag]).round(9))
    ).centroid
    return complex(hit.x, hit.y)


@pytest.mark.parametrize("shape", [Arc(3 + 4j, 50), Oval.through(ELLIPSE, 2)], ids=["arc", "oval"])
@given(inside, angles)
def test_closed_crossings_agree_with_shapely(shape, through, angle):
    along = polar(1, angle)
    assert abs(crossing(through, along, shape) - shapely_crossing(through, along, shape)) < 1e-4


@given(st.floats(1, 89))
def test_open_crossings_agree_with_shapely(angle):
    curve = Polyline(ELLIPSE[:901])
    for shape in (curve, Arc(0, 40, 0, 90), Segment(60, 50j)):
        found = crossing(0.1, polar(1, angle), shape)
        assert abs(found - shapely_crossing(0.1 + 0j, polar(1, angle), shape)) < 1e-4


def test_a_line_that_misses_a_circle_gives_nan():
    assert np.isnan(crossing(20j, 1, Arc(0, 10)))


@pytest.mark.parametrize("path", [Segment(1j, 7 + 3j), Arc(2, 5, 80, -130), Arc(1j, 9, 10, 350)])
@given(st.floats(0, 10))
def test_a_scale_reads_back_what_was_set(path, value):
    scale = Scale(path, np.array([0.0, 2, 10]), np.array([0, 0.5, 1]))
    assert scale.value(scale.point(value)) == pytest.approx(value, abs=1e-9)
    assert scale.point(2) == pytest.approx(path.at(0.5))
