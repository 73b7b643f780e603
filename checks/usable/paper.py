"""Rules for a sheet: ink keeps off its edge, notes can be read, and joins miss working points."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from tabaq.checks.usable.inked import APART_MM, Fault, fault
from tabaq.checks.usable.lettering import too_small
from tabaq.geometry.plane import Points, points
from tabaq.geometry.shapes import Hatch, trace
from tabaq.plates.drawing.ink import Ink, Lettering, Sheet, Stroke
from tabaq.plates.drawing.labels import polygon
from tabaq.plates.sheets.kits import Kit
from tabaq.plates.sheets.paper import EDGE_MM
from tabaq.words.phrases import Phrase


def page_faults(pages: Sequence[Sheet]) -> Iterator[Fault]:
    """Ink too near the edge of any page, and a sheet's own notes if they are too small.

    A correction for a printer is left out, since that printer undoes it on the paper.
    """
    for number, page in enumerate(pages, 1):
        where = Phrase("usable.sheet", number=number)
        worst, at = np.inf, 0j
        for placed in page.drawings:
            inks = placed.drawing.inks
            if not inks:
                continue
            runs = list(map(_reach, inks))
            widths = [ink.width / 2 if isinstance(ink, Stroke) else 0 for ink in inks]
            z = np.concatenate(runs) * placed.turn + placed.shift
            gaps = np.min([z.real, z.imag, page.width - z.real, page.height - z.imag], axis=0)
            gaps -= np.repeat(widths, list(map(len, runs))) * abs(placed.turn)
            if gaps.min() < worst:
                worst, at = gaps.min(), z[gaps.argmin()]
            for ink in inks if placed.drawing.name == "sheet" else ():
                if isinstance(ink, Lettering):
                    yield from too_small(ink, where)
        if worst < EDGE_MM:
            yield fault("edge", where, at, gap=float(worst))


def join_faults(kit: Kit) -> Iterator[Fault]:
    """Working points that lie where two tiles overlap, or under a cross."""
    for drawing, tiling in kit.tilings.items() if kit.printing.paper else ():
        crosses = np.concatenate([tiling.crosses(tile) for tile in tiling.tiles])
        frames = [polygon(tile.frame) for tile in tiling.tiles]
        for at in dict.fromkeys(kit.working_points(drawing.name)):
            z = at * tiling.turn
            tiles = shapely.dwithin(frames, shapely.Point(z.real, z.imag), APART_MM)
            if tiles.sum() > 1 or (np.abs(crosses - z) < 3 + APART_MM).any():
                yield fault("splice", kit.instrument.part_label(drawing.name), at)


def _reach(ink: Ink) -> Points:
    if isinstance(ink, Lettering):
        return ink.footprint()
    if isinstance(ink.shape, Hatch):
        return points(np.append(ink.shape.starts, ink.shape.ends))
    return np.concatenate([points([]), *trace(ink.shape, 0.05)])
