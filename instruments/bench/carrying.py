"""Turning a part until a point that it carries lies on a line of the part beneath."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, Mask, Points, Where, direction, points, unit
from tabaq.geometry.shapes import Arc, Polyline, Segment
from tabaq.instruments.bench.actions import Action
from tabaq.instruments.bench.families import READ_BETWEEN, ruling_of
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Spot
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.wording import Words
from tabaq.sky.roots import bisect

_BRING, _BRING_AMONG = (
    Action(name, "bringing {} to its line", carries=True) for name in ("bring", "bring_among")
)


@dataclass(frozen=True)
class Lines:
    """A family of drawn lines, each with its value, by its mark's name.

    On a print, a point's value is judged between the two nearest lines. On the model it is
    `exact(z)`, if that is given: the projection that the lines are drawn from.
    """

    bench: Bench
    lines: Mapping[str, float]
    exact: Callable[[Points], Floats] | None = None
    unit: str = "degrees"

    def read(self, spot: Spot, what: Words) -> Floats:
        """The value under a point."""
        bench, first = self.bench, next(iter(self.lines))
        bench.see(spot, bench.spot_on(first, spot.at))
        at = points(bench.carrier(first).inward(bench.slip(spot.at)))
        value = self._judged(self.at(at), at)
        words = {"spot": spot.name, "what": what, "reading": Reading(value, self.unit)}
        bench.log(READ_BETWEEN, what, None, (spot.at,), value, **words)
        bench.point_out(self._beside(value))
        return value

    def bring(
        self,
        spot: Spot,
        value: ArrayLike,
        start_deg: ArrayLike,
        end_deg: ArrayLike,
        what: Words,
        drawn: bool = False,
    ) -> Mask:
        """Turn a point's part until the point is at a value, between two bearings from the pin.

        It gives the cases in which that can be done. The value must change one way in between.
        `what` names the family; or the value's own line, if that is `drawn`.
        """
        bench, pose = self.bench, self.bench.carrier(next(iter(self.lines)))
        radius, value = np.abs(pose.inward(spot.at)), np.asarray(value, float)
        start, end, _, _ = np.broadcast_arrays(start_deg, end_deg, radius, value)
        first, last = (self.at(points(radius * unit(x))) - value for x in (start, end))
        reached = np.asarray(first * last <= 0)

        def bearing(wanted: Floats, slip: Where, rounds: int) -> Floats:
            def beyond(degrees: Floats) -> Floats:
                return self.at(points(radius * unit(degrees) + slip)) - wanted

            # A hand that slips may not quite reach the value, and stops where it comes nearest.
            a, b = beyond(start), beyond(end)
            found = bisect(beyond, start, end, rounds)
            return np.where(a * b <= 0, found, np.where(np.abs(a) < np.abs(b), start, end))

        wanted = value
        if bench.judges and not drawn:
            wanted = self._judged(value, points(radius * unit(bearing(value, 0, 8))))
        found = bearing(wanted, bench.slip(0 * spot.at), 22 if bench.instrument.printed else 44)
        with bench.only(reached):
            at = pose.outward(points(radius * unit(found)))
            if drawn:
                _carry(bench, spot, at, _BRING, value, line=what)
            else:
                _carry(
                    bench,
                    spot,
                    at,
                    _BRING_AMONG,
                    value,
                    what=what,
                    setting=Reading(value, self.unit),
                )
            bench.point_out(self._beside(value))
        return reached

    def _beside(self, value: Floats) -> Iterator[str]:
        """The line that is drawn for one case's value, or else the lines on either side."""
        wanted, values = value.item(), self.lines.values()
        below = max((each for each in values if each <= wanted + 1e-6), default=None)
        above = min((each for each in values if each >= wanted - 1e-6), default=None)
        yield from (name for name, each in self.lines.items() if each in (below, above))

    def at(self, z: Points) -> Floats:
        """The value at points of the lines' own part, as a glance shows it. No step is taken."""
        self.bench.used.update(self.lines)
        if self.exact and not self.bench.instrument.printed:
            return self.exact(z)
        return ruling_of(self.bench.instrument, tuple(self.lines.items())).among(z).value

    def _judged(self, value: Floats, z: Points) -> Floats:
        if not self.bench.judges:
            return value
        near = ruling_of(self.bench.instrument, tuple(self.lines.items())).among(z)
        return self.bench.judged(value, near.step, near.gap)


def bring_onto(bench: Bench, spot: Spot, line: str | Spot) -> Mask:
    """Turn a point's part until the point lies on a line, or in the direction of another point.

    The line is a mark's name. Of two crossings it takes the one nearer the line's end. It gives
    the cases in which there is one.
    """
    if isinstance(line, Spot):
        at = np.abs(spot.at) * direction(bench.slip(np.abs(spot.at) * direction(line.at)))
        _carry(bench, spot, points(at), _BRING, line=line.name)
        return np.ones(np.shape(at), bool)
    pose = bench.carrier(line)
    radius = np.abs(pose.inward(spot.at))
    at, reached = where_it_changes(bench, line, lambda z: np.abs(z) - radius)
    slip = bench.slip(0 * spot.at)
    if bench.hand.error_mm:
        slipped, still = where_it_changes(bench, line, lambda z: np.abs(z + slip) - radius)
        at = np.where(still, slipped + slip, at)
    with bench.only(reached):
        to = np.where(reached, pose.outward(at), spot.at)
        _carry(bench, spot, to, _BRING, line=bench.label(line))
    return reached


def where_it_changes(
    bench: Bench, line: str, side: Callable[[Points], Floats]
) -> tuple[Points, Mask]:
    """The last point of a line at which `side` changes sign, and the cases that have one."""
    shape = bench.instrument.find(line)[1].shape
    stops, along = (
        [0.0, 1.0],
        _along(
            shape if isinstance(shape, Polyline | Segment) else bench.instrument.shape(line, Arc)
        ),
    )
    # A line that turns back towards the pin is searched on each side of its turning.
    if isinstance(shape, Arc):
        stops += [float(shape.fraction(shape.centre * each)) for each in (0, 2)]
    elif isinstance(shape, Polyline):
        turnings = np.flatnonzero(np.diff(np.sign(np.diff(np.abs(shape.vertices))))) + 1
        stops += (turnings[:8] / (len(shape.vertices) - 1)).tolist()
    found = np.zeros_like(side(along(np.zeros(()))))
    reached = np.zeros(found.shape, bool)
    for start, end in pairwise(sorted({each for each in stops if 0 <= each <= 1})):
        first, last = (np.full_like(found, each) for each in (start, end))
        crosses = side(along(first)) * side(along(last)) <= 0
        found = np.where(crosses, bisect(lambda t: side(along(t)), first, last, 44), found)
        reached = reached | crosses
    return along(found), reached


def _along(shape: Arc | Segment | Polyline) -> Callable[[Floats], Points]:
    if not isinstance(shape, Polyline):
        return shape.at
    shares = np.linspace(0, 1, len(shape.vertices))
    return lambda share: points(np.interp(share, shares, shape.vertices))


def _carry(
    bench: Bench, spot: Spot, to: Where, how: Action, value: Floats | None = None, **words: object
) -> None:
    part = spot.on or ""
    pose = bench.pose(part)
    swing = direction(points(to - pose.shift)) / direction(points(spot.at - pose.shift))
    pointing = bench.edge(part).along
    bench.aim(part, points(pose.shift + pointing * swing), exactly=True)
    moved = Spot(spot.name, points(pose.shift + (spot.at - pose.shift) * swing), part)
    bench.see(moved)
    bench.log(how, spot.name, part, (moved.at,), value, spot=spot.name, **words)
