"""A region against Shapely."""

import numpy as np
import shapely

from tabaq.geometry import Arc, contour
from tabaq.geometry.regions import Region
from tabaq.geometry.shapes import trace


def test_many_points_and_few_are_held_as_shapely_holds_them():
    outline = contour(-60, Arc(0, 3, 180, 180), 60, 53 + 8j, 5 + 8j, 5 + 20j, -58 + 8j)
    windows = [Arc(30 + 4j, 2), contour(-20 + 2j, -10 + 2j, -15 + 6j)]
    rings = [trace(shape, 1e-4)[0] for shape in (outline, *windows)]
    shell, *holes = (np.c_[ring.real, ring.imag] for ring in rings)
    card = shapely.Polygon(shell, holes)
    x, y = np.random.default_rng(0).uniform([-70, -6], [70, 24], (20_000, 2)).T
    surely, maybe = (shapely.contains_xy(card.buffer(-depth), x, y) for depth in (0.33, 0.27))
    region, z = Region(outline, windows), x + 1j * y
    held = region.holds(z, 0.3)
    assert held[surely].all() and not held[~maybe].any()
    assert (region.holds(z[:50], 0.3) == held[:50]).all()
