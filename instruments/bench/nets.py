"""The bench's operations on a net of meridians and parallels."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.nets import Orthographic, Stereographic
from tabaq.geometry.plane import Floats, Mask, length
from tabaq.geometry.shapes import Arc, Segment
from tabaq.instruments.bench.actions import MARK_NET, READ_NET
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.readings import Reading
from tabaq.instruments.bench.steps import Pose, Spot
from tabaq.instruments.bench.wording import Words
from tabaq.sky.roots import bisect
from tabaq.words.errors import InputError, Message, quoted


@dataclass(frozen=True)
class Net:
    """A net on a bench, known by its two scales. With `globe`, a radius, it is orthographic."""

    bench: Bench
    across: str
    up: str
    globe: float | None = None

    def mark(
        self,
        longitude: ArrayLike,
        latitude: ArrayLike,
        letter: str,
        why: Words,
        on: str | None = None,
    ) -> Spot:
        """Pencil a point of the net; `on` names a transparent part that then carries it."""
        bench, (pose, net) = self.bench, self._laid()
        at, part = net.point(longitude, latitude), bench.instrument.find(self.up)[0]
        if not isinstance(part.outline, Arc):
            raise InputError(f"A net needs a round part, but {quoted(part.name)} is not round.")
        bench.require(length(at) <= part.outline.radius, Message("off_net"))
        spot = bench.draw(letter, pose.outward(at), on)
        words = {"across": Reading(longitude, "signed"), "up": Reading(latitude, "signed")}
        where = bench.instrument.part_label(on or part.name)
        how = replace(MARK_NET, sheet=on or part.name)
        bench.log(how, letter, None, (spot.at,), letter=letter, on=where, why=why, **words)
        return spot

    def read(self, letter: str, what: Words) -> tuple[Floats, Floats]:
        """The longitude and latitude under a pencil mark."""
        (pose, net), spot = self._laid(), self.bench.pencilled(letter)
        at = pose.inward(self.bench.slip(spot.at))
        longitude, latitude = net.longitude(at), net.latitude(at)
        words = {"across": Reading(longitude, "signed"), "up": Reading(latitude, "signed")}
        sheet = self.bench.instrument.find(self.up)[0].name
        how, on = replace(READ_NET, sheet=sheet), self.bench.instrument.part_label(sheet)
        self.bench.log(how, what, None, (spot.at,), letter=letter, on=on, what=what, **words)
        return longitude, latitude

    def read_on_parallel(self, curve: str, latitude: Floats, what: Words) -> tuple[Floats, Mask]:
        """The longitude at which a curve crosses a parallel, and whether it does at all."""
        bench, (pose, net) = self.bench, self._laid()
        above, shape = bench.carrier(curve), bench.instrument.find(curve)[1].shape
        if not isinstance(shape, Segment | Arc):
            raise InputError(f"{quoted(curve)} must be a Segment or an Arc to be read on a net.")

        def beyond(fraction: Floats) -> Floats:
            return net.latitude(pose.inward(above.outward(shape.at(fraction)))) - latitude

        start = np.zeros(np.broadcast(latitude, above.turn).shape)
        crosses = beyond(start) * beyond(start + 1) <= 0
        at = above.outward(shape.at(bisect(beyond, start, 1)))
        longitude = net.longitude(pose.inward(bench.slip(at)))
        words = {"across": Reading(longitude, "signed"), "up": Reading(latitude, "signed")}
        with bench.only(crosses):
            bench.log(
                "read_parallel",
                what,
                None,
                (at,),
                curve=self.bench.label(curve),
                what=what,
                **words,
            )
        return longitude, crosses

    def _laid(self) -> tuple[Pose, Stereographic | Orthographic]:
        self.bench.carrier(self.across)
        scales = (self.bench.instrument.scale(self.across), self.bench.instrument.scale(self.up))
        net = Stereographic(*scales) if self.globe is None else Orthographic(*scales, self.globe)
        return self.bench.carrier(self.up), net
