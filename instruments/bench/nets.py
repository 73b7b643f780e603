"""The bench's operations on a net of meridians and parallels."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.nets import Orthographic, Stereographic
from tabaq.geometry.plane import Floats, Mask, Where
from tabaq.geometry.rulings import DrawnNet
from tabaq.geometry.shapes import Arc, Segment
from tabaq.instruments.bench.actions import MARK_NET, READ_NET
from tabaq.instruments.bench.families import ruling
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Pose, Spot
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.wording import Words
from tabaq.instruments.bench.workings.obstacles import obstacles
from tabaq.sky.roots import bisect
from tabaq.words.errors import InputError, Message, quoted

Projection = Stereographic | Orthographic | DrawnNet


@dataclass(frozen=True)
class Net:
    """A net on a bench, known by its two scales. With `globe`, a radius, it is orthographic.

    Its lines are the marks that stand for values of `across` and `up`. It is read between them
    on a printed instrument, and also if those two names belong to no marks: so any two families
    of lines that cross make a net.
    """

    bench: Bench
    across: str
    up: str
    globe: float | None = None
    unit: str = "signed"  # how a step quotes its values

    @property
    def meridians(self) -> dict[str, float]:
        """The value of each drawn meridian, by its name."""
        return self.bench.instrument.family(self.across)

    @property
    def parallels(self) -> dict[str, float]:
        """The value of each drawn parallel, by its name."""
        return self.bench.instrument.family(self.up)

    def mark(
        self,
        longitude: ArrayLike,
        latitude: ArrayLike,
        letter: str,
        why: Words,
        on: str | None = None,
        action: str = MARK_NET.name,
    ) -> Spot:
        """Pencil a point of the net; `on` names a transparent part that then carries it."""
        bench, (pose, net) = self.bench, self._laid()
        at, part = net.point(longitude, latitude), bench.instrument.find(self._anchor)[0]
        bench.require(obstacles(bench.instrument).card(part).holds(at, -1e-9), Message("off_net"))
        self._within(net, at)
        if bench.judges:
            across = self._judged(self.across, longitude, at)
            at = net.point(across, self._judged(self.up, latitude, at))
        bench.see(Spot(letter, pose.outward(at), part.name))
        spot = bench.draw(letter, pose.outward(at), on, sheet=part.name)
        words = {"across": Reading(longitude, self.unit), "up": Reading(latitude, self.unit)}
        where = bench.instrument.part_label(on or part.name)
        how = replace(MARK_NET, name=action, sheet=on or part.name)
        bench.log(how, letter, None, (spot.at,), letter=letter, on=where, why=why, **words)
        return spot

    def read(self, letter: str, what: Words) -> tuple[Floats, Floats]:
        """The longitude and latitude under a pencil mark."""
        (pose, net), spot = self._laid(), self.bench.pencilled(letter)
        sheet = self._sheet
        self.bench.see(spot, replace(spot, on=sheet))
        at = pose.inward(self.bench.slip(spot.at))
        self._within(net, at)
        longitude = self._judged(self.across, net.longitude(at), at, read=True)
        latitude = self._judged(self.up, net.latitude(at), at, read=True)
        words = {"across": Reading(longitude, self.unit), "up": Reading(latitude, self.unit)}
        how, on = replace(READ_NET, sheet=sheet), self.bench.instrument.part_label(sheet)
        self.bench.log(how, what, None, (spot.at,), letter=letter, on=on, what=what, **words)
        return longitude, latitude

    def read_on_parallel(self, curve: str, latitude: Floats, what: Words) -> tuple[Floats, Mask]:
        """The longitude at which a curve crosses a parallel, and whether it does at all."""
        bench, (pose, net) = self.bench, self._laid()
        above, shape = bench.carrier(curve), bench.instrument.find(curve)[1].shape
        if not isinstance(shape, Segment | Arc):
            raise InputError(f"{quoted(curve)} must be a Segment or an Arc to be read on a net.")
        start = np.zeros(np.broadcast(latitude, above.turn).shape)

        def meet(parallel: Floats) -> tuple[Where, Mask]:
            def beyond(fraction: Floats) -> Floats:
                return net.latitude(pose.inward(above.outward(shape.at(fraction)))) - parallel

            crosses = beyond(start) * beyond(start + 1) <= 0
            return above.outward(shape.at(bisect(beyond, start, 1))), crosses

        at, crosses = meet(latitude)
        if bench.judges:
            judged, still = meet(self._judged(self.up, latitude, pose.inward(at)))
            at = np.where(still, judged, at)
        with bench.only(crosses):
            bench.see(bench.spot_on(curve, at), replace(bench.spot_on(curve, at), on=self._sheet))
        seen = pose.inward(bench.slip(at))
        longitude = self._judged(self.across, net.longitude(seen), seen, read=True)
        words = {"across": Reading(longitude, self.unit), "up": Reading(latitude, self.unit)}
        with bench.only(crosses):
            bench.log(
                "read_parallel", what, None, (at,), curve=bench.label(curve), what=what, **words
            )
        return longitude, crosses

    @property
    def _scaled(self) -> bool:
        return _has_scales(self.bench.instrument, self.across, self.up)

    @property
    def _anchor(self) -> str:
        """A mark of the part that carries the net."""
        return self.up if self._scaled else next(iter(self.parallels), self.up)

    @property
    def _sheet(self) -> str:
        return self.bench.instrument.find(self._anchor)[0].name

    def _judged(self, family: str, value: ArrayLike, at: Where, *, read: bool = False) -> Floats:
        lines = ruling(self.bench.instrument, family) if self.bench.judges else None
        if lines is None:
            return np.asarray(value, float)
        found, between = lines.among(at), read or ~np.isin(value, lines.values)
        return self.bench.judged(value, found.step * between, found.gap)

    def _within(self, net: Projection, at: Where) -> None:
        """The eye carries a net on for one gap past its last line, and no farther."""
        for lines in (net.across, net.up) if isinstance(net, DrawnNet) else ():
            found = lines.among(at)
            self.bench.require(found.outside <= found.gap + self.bench.leeway, Message("off_net"))

    def _laid(self) -> tuple[Pose, Projection]:
        bench, instrument = self.bench, self.bench.instrument
        drawn = (
            _drawn(instrument, self.across, self.up)
            if instrument.printed or not self._scaled
            else None
        )
        if drawn:
            bench.used.update(self.meridians, self.parallels)
            return bench.carrier(self._anchor), drawn
        if instrument.printed and bench.physical:
            raise InputError(Message("net_undrawn", across=quoted(self.across), up=quoted(self.up)))
        bench.carrier(self.across)
        scales = (instrument.scale(self.across), instrument.scale(self.up))
        net = Stereographic(*scales) if self.globe is None else Orthographic(*scales, self.globe)
        return bench.carrier(self.up), net


@lru_cache(maxsize=64)
def _has_scales(instrument: Instrument, *names: str) -> bool:
    return set(names) <= {mark.name for part in instrument.parts for mark in part.marks}


@lru_cache(maxsize=32)
def _drawn(instrument: Instrument, across: str, up: str) -> DrawnNet | None:
    meridians, parallels = ruling(instrument, across), ruling(instrument, up)
    return DrawnNet(meridians, parallels) if meridians and parallels else None
