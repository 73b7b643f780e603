"""A square net, known only by its drawn lines: the eye counts them from the origin."""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, Points, Where, points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Hatch, Segment
from tabaq.instruments.bench.operations import Bench


class Squares:
    """The lines of `marks`, which stand `step` apart in value, on a part that lies still."""

    def __init__(self, bench: Bench, marks: tuple[str, ...], origin: str, step: float) -> None:
        lines = [_ends(bench, mark) for mark in marks]
        starts, ends = (np.concatenate(each) for each in zip(*lines, strict=True))
        upright = np.abs((ends - starts).imag) > np.abs((ends - starts).real)
        middles, zero = (starts + ends) / 2, bench.instrument.point(origin)
        self._bench, self._step, self._mark = bench, step, marks[0]
        self._along = _counted(middles[upright].real, zero.real, step, 1)
        self._up = _counted(middles[~upright].imag, zero.imag, step, 1j)

    def point(self, along: ArrayLike, up: ArrayLike) -> Points:
        """Where two values stand."""
        along, up = self._judged(along), self._judged(up)
        return points(self._along.point(along) + self._up.point(up))

    def values(self, at: Where) -> tuple[Floats, Floats]:
        """How far along and how far up a point is."""
        return self._judged(self._along.value(at)), self._judged(self._up.value(at))

    def see(self, at: Where, moving: str | None = None) -> None:
        """Refuse a point of the net that is covered, unless by a part about to be moved."""
        self._bench.see(self._bench.spot_on(self._mark, at), moving=moving)

    def _judged(self, value: ArrayLike) -> Floats:
        gap = self._along.path.length / (self._along.values.size - 1)
        return self._bench.judged(value, self._step, gap)


def _ends(bench: Bench, mark: str) -> tuple[Points, Points]:
    bench.carrier(mark)
    shape = bench.instrument.find(mark)[1].shape
    if isinstance(shape, Segment):
        return points([shape.start]), points([shape.end])
    assert isinstance(shape, Hatch), f"{mark} is not ruled"
    return shape.starts, shape.ends


def _counted(places: Floats, zero: float, step: float, heading: complex) -> Scale:
    places = np.sort(places)
    # A line that is broken in print is still one line.
    places = places[np.diff(places, prepend=-np.inf) > np.ptp(places) * 1e-3]
    counts = np.arange(places.size) - np.abs(places - zero).argmin()
    path = Segment(heading * places[0], heading * places[-1])
    return Scale(path, step * counts.astype(float), (places - places[0]) / np.ptp(places))
