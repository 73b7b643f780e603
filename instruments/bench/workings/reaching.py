"""Finding, aiming at, marking and reading a place: what operations are made of."""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.crossings import crossing
from tabaq.geometry.plane import Floats, Where, direction
from tabaq.geometry.rulings import Ruling
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Oval, Polyline, Segment
from tabaq.instruments.bench.actions import Action
from tabaq.instruments.bench.steps import Line, Pose, Spot
from tabaq.instruments.bench.telling.wording import Words
from tabaq.instruments.bench.workings.recording import Recording
from tabaq.words.errors import InputError, Message, quoted


class Reaching(Recording):
    """A layer of `Bench`."""

    def crossing(self, line: Line, curve: str, *, seen: bool = True) -> Where:
        """Where a line cuts a curve or scale; the place must be in sight if it is to be `seen`."""
        pose, shape = self.carrier(curve), self.instrument.find(curve)[1].shape
        shape = shape.path if isinstance(shape, Scale) else shape
        if not isinstance(shape, Arc | Segment | Oval | Polyline):
            raise InputError(
                f"A line has no single crossing with {quoted(curve)}, a {type(shape).__name__}. "
                "Name a scale, an Arc, a Segment, a Polyline or an Oval."
            )
        hit = crossing(pose.inward(line.through), pose.unturned(line.along), shape)
        self.require(np.isfinite(hit.real), Message("off_miss", name=curve))
        at = pose.outward(hit if self._active is None else np.nan_to_num(hit, posinf=0, neginf=0))
        if seen and self.physical:
            self.see(
                self.spot_on(curve, at),
                keeping=line,
                on_edge=line.of is not None and line is self._edge,
            )
        return at

    def on_scale(
        self, name: str, value: ArrayLike, *, moving: str | None = None, seen: bool = True
    ) -> Where:
        """Where a value of a scale is now. Only a part that is `moving` may cover it."""
        scale = self.instrument.scale(name)
        if not scale.closed:
            beyond = np.abs(scale.fraction(value) - 0.5) - 0.5
            self.require(beyond * scale.path.length <= self.leeway, Message("off_short", name=name))
        at = self.carrier(name).outward(scale.point(self.judged_on(name, value)))
        if seen and self.physical:
            self.see(self.spot_on(name, at), moving=moving)
        return at

    def aim(self, part: str, target: Where, *, exactly: bool = False) -> None:
        """Point a part at a target, without logging a step; `exactly` if the hand has slipped."""
        along = Pose(1, self.pose(part).shift).inward(target if exactly else self.slip(target))
        if self._active is not None:  # a case that is not in hand may have no target at all
            along = np.where(self._active & (along != 0), along, 1)
        along = direction(along)
        self._face(part, self._pointing(part), along)

    def _face(self, part: str, own: Where, along: Where) -> None:
        self._free(part, afresh=True)
        self._edge = None
        turn = Pose(own).unturned(along)
        pivot = self.instrument.part(part).pinned_to
        if pivot is not None:
            turn = self.carrier(pivot).unturned(turn)
        self._turns[part] = self.changed(self._turns.get(part, 1), turn)

    def _see_past(self, part: str, spot: Spot) -> None:
        """Refuse a setting in which a part covers the very point that it is set by."""
        for name in self._obstacles.riders(part) if self.physical else ():
            hidden = self._in_hand(
                self._hides(self.instrument.part(name), (spot,), on_edge=name == part)
            )
            if name != part and self.instrument.part(name).gives_way:
                self._lift(name, hidden)
            else:
                self._refuse(hidden, "off_covered", self.instrument.part_label(name), (spot,))

    def draw(
        self, letter: str, at: Where, on: str | None = None, *, sheet: str | None = None
    ) -> Spot:
        """Make a pencil mark, without logging a step. A mark `on` a part turns with it.

        One on a `sheet` stays where it is, and is hidden by the card above that part.
        """
        at, self._sheets[letter] = self.slip(at), on or sheet
        self._pencil[letter] = on, at if on is None else self.pose(on).inward(at)
        # A case that is not in hand goes through the motions, but shows no mark.
        self._shown = self._shown | {letter} if self._recording() else self._shown - {letter}
        return Spot(letter, at, on or sheet)

    def read_at(
        self,
        action: Action | str,
        at: Where,
        scale: str,
        what: Words,
        **words: object,
    ) -> Floats:
        """Read a scale abreast of a point, and log that as a step."""
        if self.physical:
            rule, pose = self.instrument.scale(scale), self.carrier(scale)
            foot = pose.outward(rule.path.at(rule.path.fraction(pose.inward(at))))
            self.see(self.spot_on(scale, foot))
        return self._read(action, at, scale, what, words)

    def read_on_grid(
        self, action: Action | str, spot: Spot, scale: str, what: Words, /, **words: object
    ) -> Floats:
        """The same where ruled lines carry the scale to the point, so its foot may be covered."""
        self.see(spot)
        return self._read(action, spot.at, scale, what, words)

    def read_ruled(
        self,
        action: Action | str,
        at: Where,
        scale: str,
        lines: Ruling,
        what: Words,
        **words: object,
    ) -> Floats:
        """Read a scale between the drawn lines that carry its values to a point."""
        self.see(self.spot_on(scale, at))
        found = lines.among(self.carrier(scale).inward(self.slip(at)))
        value = self.judged(found.value, found.step, found.gap)
        return self._logged(action, at, scale, what, value, words)

    def _read(
        self, action: Action | str, at: Where, scale: str, what: Words, words: dict[str, object]
    ) -> Floats:
        value = self.instrument.scale(scale).value(self.carrier(scale).inward(self.slip(at)))
        return self._logged(action, at, scale, what, self.judged_on(scale, value, read=True), words)

    def _logged(
        self,
        action: Action | str,
        at: Where,
        scale: str,
        what: Words,
        value: Floats,
        words: dict[str, object],
    ) -> Floats:
        words |= {"scale": self.label(scale), "what": what, "reading": self.reading(scale, value)}
        self.log(action, what, None, (at,), value, **words)
        return value
