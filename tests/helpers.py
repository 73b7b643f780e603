"""Readers and measures that several test files share."""

import csv
from pathlib import Path

import numpy as np
import shapely

from tabaq.geometry.shapes import trace
from tabaq.plates.drawing.ink import Lettering, Stroke

DATA = Path(__file__).parent / "data"
ROOT = Path(__file__).parent.parent


def table(name):
    with (DATA / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def arcsec(a, b):
    """The greatest difference between two sets of angles."""
    return float(np.abs((np.subtract(a, b) + 180) % 360 - 180).max() * 3600)


def _line(z):
    return shapely.LineString(np.column_stack([z.real, z.imag]))


def glyph_hulls(label):
    """Each letter's ink, from its outline and not from the box that placed it."""
    outlines = (label.onto_sheet(glyph.points + at) for glyph, at in label.run.glyphs)
    return [_line(z).convex_hull for z in outlines]


def collisions(inks):
    """The labels that touch another label or a line, with what they touch."""
    shapes, owners, reach = [], [], []
    for ink in inks:
        if isinstance(ink, Lettering):
            found = glyph_hulls(ink)
        else:
            found = [_line(run) for run in trace(ink.shape, 0.01)]
        shapes += found
        owners += [ink] * len(found)
        reach += [ink.width / 2 if isinstance(ink, Stroke) else 0] * len(found)
    letters = [i for i, ink in enumerate(owners) if isinstance(ink, Lettering)]
    if not letters:
        return set()
    near = shapely.STRtree(shapes).query([shapes[i] for i in letters], "dwithin", max(reach) + 0.01)
    return {
        (
            owners[a].run.text,
            owners[b].run.text if isinstance(owners[b], Lettering) else owners[b].name,
        )
        for a, b in ((letters[i], j) for i, j in near.T)
        if owners[a] is not owners[b] and shapes[a].distance(shapes[b]) <= reach[b] + 0.01
    }
