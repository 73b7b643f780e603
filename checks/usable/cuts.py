"""Rules for where a part is cut: clear of its working curves, and with walls round its holes."""

from collections.abc import Iterator

import numpy as np

from tabaq.checks.usable.inked import Fault, Inked, runs_beside
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Contour, Point
from tabaq.instruments.bench.parts import Instrument
from tabaq.plates.drawing.cutting import WALL_MM
from tabaq.plates.drawing.labels import network, polygon


def cut_faults(inked: Inked) -> Iterator[Fault]:
    """No curve that is used runs along a cut. A scale may, since it is read at an edge."""
    cuts = network(cut.shape for cut in inked.cuts)
    for mark in inked.worked:
        curve = not isinstance(mark.shape, Point | Scale) and mark.pen != "fold"
        if curve and (run := runs_beside(inked.used(mark), cuts)):
            yield inked.fault("cut", run[1], mark=mark.name, length=run[0])


def wall_faults(inked: Inked) -> Iterator[Fault]:
    """Each round hole stands clear of every other cut."""
    edges = np.array([polygon(cut.shape, 0.002).exterior for cut in inked.cuts], object)
    for index, cut in enumerate(inked.cuts):
        if cut.name != "outline" and isinstance(cut.shape, Arc):
            gap = min(edges[index].distance(edge) for edge in np.delete(edges, index))
            if gap < WALL_MM - 0.01:
                yield inked.fault("wall", cut.shape.centre, gap=gap)


def lug_faults(inked: Inked, designed: Instrument) -> Iterator[Fault]:
    """A lug that has grown for a wide pivot covers no more points of the parts beneath it."""
    part, before = inked.part, designed.part(inked.part.name).outline
    if not (part.pinned_to and isinstance(before, Contour) and isinstance(part.outline, Contour)):
        return
    for old, new in zip(before.pieces, part.outline.pieces, strict=True):
        if not (isinstance(old, Arc) and isinstance(new, Arc) and new.radius > old.radius):
            continue
        for under in designed.parts[: [p.name for p in designed.parts].index(part.name)]:
            if under.pinned_to == part.pinned_to:
                pivot = 0j
            elif under is designed.find(part.pinned_to)[0]:
                pivot = designed.point(part.pinned_to)
            else:
                continue
            for mark in (m for m in under.marks if m.worked and not m.hidden):
                if isinstance(mark.shape, Point) and (
                    old.radius < abs(mark.shape.at - pivot) <= new.radius
                ):
                    yield inked.fault("lug", new.centre * inked.engraver.mm, mark=mark.name)
