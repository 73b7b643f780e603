"""Fitting cuts to the maker's pivot and to the width of the beam."""

import math
from dataclasses import replace

import numpy as np

from tabaq.geometry.offsets import grown
from tabaq.geometry.shapes import Arc, Contour, Point, trace
from tabaq.instruments.bench.parts import Instrument, Part
from tabaq.plates.drawing.ink import Drawing, Ink, Stroke
from tabaq.plates.sheets.printing import PIN_MM
from tabaq.words.errors import refusal

WALL_MM = 2.0  # of material round a hole, or it tears
_LEAST_WALL_MM = 0.7  # with less, a hole is refused


def with_kerf(drawing: Drawing, kerf_mm: float) -> Drawing:
    """The drawing with each cut moved half the beam's width into the waste."""

    def moved(ink: Ink) -> Ink:
        if not isinstance(ink, Stroke) or ink.layer != "cut":
            return ink
        assert isinstance(ink.shape, Arc | Contour)
        return replace(ink, shape=grown(ink.shape, kerf_mm / (2 if ink.name == "outline" else -2)))

    return replace(drawing, inks=tuple(map(moved, drawing.inks))) if kerf_mm else drawing


def with_hole(instrument: Instrument, size_mm: float, hole_mm: float) -> Instrument:
    """The instrument with its lugs widened to keep their walls round a pivot, short of any mark."""
    if hole_mm <= PIN_MM:
        return instrument
    mm = size_mm / instrument.span
    radius = (hole_mm / 2 + _LEAST_WALL_MM) / mm
    parts = tuple(_widened(part, radius, (hole_mm / 2 + WALL_MM) / mm) for part in instrument.parts)
    room = min((_room(part, hole) for part in parts for hole in part.holes), default=math.inf)
    if room < radius - 1e-3:
        raise refusal(
            "hole_too_wide",
            hole=hole_mm,
            most=max(PIN_MM, math.floor(20 * (room * mm - _LEAST_WALL_MM)) / 10),
            size=math.ceil(size_mm * radius / room),
        )
    return replace(instrument, parts=parts)


def _widened(part: Part, least: float, wanted: float) -> Part:
    if not isinstance(part.outline, Contour):
        return part
    pieces = (
        replace(p, radius=max(p.radius, least, min(wanted, _to_points(part, p.centre))))
        if isinstance(p, Arc) and p.centre in part.holes
        else p
        for p in part.outline.pieces
    )
    return replace(part, outline=Contour(tuple(pieces)))


def _to_points(part: Part, hole: complex) -> float:
    gaps = (abs(mark.shape.at - hole) for mark in part.marks if isinstance(mark.shape, Point))
    return min((gap for gap in gaps if gap > 1e-9), default=math.inf)


def _room(part: Part, hole: complex) -> float:
    """The distance from a hole to the part's nearest edge or other point."""
    assert part.outline is not None
    gaps = np.abs(trace(part.outline, 1e-3)[0] - hole)
    return min(float(gaps[gaps > 1e-9].min()), _to_points(part, hole))
