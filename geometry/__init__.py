"""Lines, circles, curves and scales in the plane. Points are complex numbers; no astronomy."""

from tabaq.geometry.plane import Floats, Mask, Points, bearing_deg, polar, unit
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import (
    Arc,
    Contour,
    Hatch,
    Oval,
    Point,
    Polyline,
    Rings,
    Segment,
    arc_through,
    contour,
    polyline,
)

__all__ = [
    "Arc",
    "Contour",
    "Floats",
    "Hatch",
    "Mask",
    "Oval",
    "Point",
    "Points",
    "Polyline",
    "Rings",
    "Scale",
    "Segment",
    "arc_through",
    "bearing_deg",
    "contour",
    "polar",
    "polyline",
    "unit",
]
