"""Sheets as DXF in millimetres, with true arcs, for laser cutters and CAD."""

import math
from io import StringIO
from typing import Any

import ezdxf
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from tabaq.geometry.shapes import Arc, Shape
from tabaq.plates.drawing.areas import area, rings
from tabaq.plates.drawing.ink import Sheet, Stroke
from tabaq.plates.formats.outlines import Subpath, arc_pieces, subpaths

_LAYER_COLOURS = {"cut": 1, "score": 5, "engrave": 7, "notes": 3}  # red, blue, black, green
_MILLIMETRES = 4


def dxf(sheet: Sheet) -> bytes:
    """A sheet's parts and scale bars. Filled ink is given as closed outlines."""
    options: Any = ezdxf.options  # type: ignore[attr-defined]
    before, options.write_fixed_meta_data_for_testing = (
        options.write_fixed_meta_data_for_testing,
        True,
    )
    try:  # that option fixes the dates and identifiers, so the same sheet gives the same bytes
        return _written(sheet)
    finally:
        options.write_fixed_meta_data_for_testing = before


def _written(sheet: Sheet) -> bytes:
    document = new("R2000", units=_MILLIMETRES)
    document.header["$LIMMAX"] = (sheet.width, sheet.height)
    for name, colour in _LAYER_COLOURS.items():
        document.layers.add(name, color=colour)
    inks = [ink for placed in sheet.drawings for ink in placed.inks()]
    # Holes are cut before outlines, while the part is still held by the sheet.
    for ink in sorted(inks, key=lambda ink: (ink.layer == "cut", ink.name == "outline")):
        if isinstance(ink, Stroke):
            _add(document.modelspace(), ink.shape, ink.layer)
        elif ink.layer != "notes":
            _add(document.modelspace(), rings(area(ink).simplify(0.003)), ink.layer)
    text = StringIO()
    document.write(text)
    return text.getvalue().encode("ascii")


def _xy(z: complex) -> tuple[float, float]:
    return round(z.real, 4) + 0, round(z.imag, 4) + 0


def _add(space: Modelspace, shape: Shape, layer: str) -> None:
    where = {"layer": layer}
    if isinstance(shape, Arc) and shape.closed:
        space.add_circle(_xy(shape.centre), round(shape.radius, 4), dxfattribs=where)
    elif isinstance(shape, Arc):
        ends = sorted(round(a, 7) for a in (shape.start_deg, shape.start_deg + shape.sweep_deg))
        start, end = (angle % 360 for angle in ends)
        space.add_arc(_xy(shape.centre), round(shape.radius, 4), start, end, dxfattribs=where)
    else:
        for subpath in subpaths(shape):
            corners = _corners(subpath)
            if len(corners) == 2 and not subpath[1]:
                space.add_line(corners[0][:2], corners[1][:2], dxfattribs=where)
            else:
                space.add_lwpolyline(corners, "xyb", close=subpath[1], dxfattribs=where)


def _corners(subpath: Subpath) -> list[tuple[float, float, float]]:
    """Each vertex with the bulge of the side that leaves it; none is repeated."""
    corners: list[tuple[float, float, float]] = []
    for piece in subpath[0]:
        if isinstance(piece, Arc):
            arcs = list(arc_pieces(piece, 180))
            bulge = round(math.tan(math.radians(arcs[0].sweep_deg) / 4), 9)
            fresh = [(*_xy(arc.start), bulge) for arc in arcs]
            fresh.append((*_xy(piece.end), 0))
        else:
            fresh = [(*_xy(piece), 0)]
        if corners and math.dist(corners[-1][:2], fresh[0][:2]) < 2e-4:
            corners.pop()
        corners += fresh
    if subpath[1] and math.dist(corners[-1][:2], corners[0][:2]) < 2e-4:
        corners.pop()
    return corners
