"""A net's lines, held to the numerals of the scales that they cross."""

from collections.abc import Iterator

import numpy as np
import shapely

from tabaq.checks.printed.shapes import xy
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Shape, trace
from tabaq.instruments.bench.parts import Instrument

_VISIBLE_MM = 0.1


def misplaced_lines(printed: Instrument, mm: float) -> Iterator[tuple[str, str]]:
    """Each line that crosses its scale visibly away from its value: its name, and the fault."""

    def line(shape: Shape) -> shapely.LineString:
        return shapely.LineString(xy(np.concatenate(trace(shape, _VISIBLE_MM / 10 / mm))))

    for part in printed.parts:
        scales = {mark.name: mark.shape for mark in part.marks if isinstance(mark.shape, Scale)}
        for mark in part.marks:
            name, value = mark.stands_for or ("", 0)
            if name not in scales or isinstance(mark.shape, Scale):
                continue
            scale = scales[name]
            met = shapely.get_coordinates(line(mark.shape) & line(scale.path)) @ [1, 1j]
            if met.size and np.abs(met - scale.point(value)).min() * mm > _VISIBLE_MM:
                yield mark.name, f"{mark.name} crosses {name} at {float(scale.value(met[0])):.2f}"
