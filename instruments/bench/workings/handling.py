"""The physical side of the bench: what hides a point, and how the hand gets it out of the way.

These steps carry no reading, so they are kept like notes and are not counted in `Bench.done`.
"""

from abc import ABC, abstractmethod
from collections import deque
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, Mask, Where, cross, direction, dot, points, polar
from tabaq.instruments.bench import actions
from tabaq.instruments.bench.actions import Action
from tabaq.instruments.bench.hand import Hand
from tabaq.instruments.bench.parts import Instrument, Part
from tabaq.instruments.bench.steps import Line, Pose, Spot, Step
from tabaq.instruments.bench.telling.wording import Words
from tabaq.instruments.bench.workings.obstacles import Obstacles, obstacles, pin_mm
from tabaq.words.errors import InputError, Message, quoted
from tabaq.words.phrases import Phrase, Voice

_SWINGS_DEG = (180, 90, -90, 45, -45, 135, -135)
_MANY = 8192  # fewer points do not repay charting their circle
_NONE = np.asarray(False)


class _Said(Message):
    """What steps call something, for a blank of a refusal."""

    def __init__(self, words: Words) -> None:
        super().__init__("")
        self.words = words

    def in_language(self, lang: str) -> str:
        try:
            return Voice(lang)(self.words)
        except KeyError as unnamed:  # a mark that no step speaks of
            return str(unnamed.args[0]).rpartition(".")[2]


class Handling(ABC):
    """Lifting parts, turning them aside and pulling pins. Each holds case by case."""

    instrument: Instrument
    hand: Hand
    steps: list[Step]
    _turns: dict[str, Where]
    _ruler: Line | None
    _active: Mask | None

    def __init__(self, physical: bool) -> None:
        self.physical = physical
        self._lifted: dict[str, Mask] = {}
        self._aside: dict[str, tuple[Mask, Where]] = {}  # and the turn that it had
        self._pulled: dict[str, Mask] = {}  # by the pivot's mark
        self._left_at: dict[str, int] = {}  # the step in which a part left its place
        self._spreads: deque[tuple[Where, Where, tuple[Floats, float]]] = deque(maxlen=4)
        self._bare: deque[tuple[Where, Part, Pose]] = deque(maxlen=4)  # points seen clear of a part

    @abstractmethod
    def pose(self, part: str) -> Pose: ...

    @abstractmethod
    def require(self, holds: ArrayLike, problem: str | Message) -> None: ...

    @abstractmethod
    def stray(self) -> Where: ...

    @abstractmethod
    def _tell(
        self, how: Action, phrase: Phrase, part: str, cases: Mask, focus: tuple[Where, ...]
    ) -> bool: ...

    @property
    @abstractmethod
    def leeway(self) -> float: ...

    # The means

    def lift(self, part: str) -> None:
        """Lift a part off, with all that is pinned to it."""
        self._lift(self._movable(part), self._in_hand(True))

    def put_back(self, part: str) -> None:
        """Return a part that was lifted or turned aside to its setting, at the cost of a slip."""
        self._put_back(self.instrument.part(part).name, self._in_hand(True))

    def half_turn(self, part: str) -> None:
        """Turn a part end for end. It stays so: its edge now points the other way."""
        self._free(self._movable(part))
        turned = -self._strayed(part, self._turns.get(part, 1))
        self._turns[part] = np.where(self._in_hand(True), turned, self._turns.get(part, 1))
        self._say(actions.HALF_TURN, part, self._in_hand(True))

    def turn_aside(self, part: str, *spots: Spot) -> None:
        """Turn a part off some points, in those cases in which it covers one."""
        moving = self.instrument.part(self._movable(part))
        stuck = self._swing(moving, spots, self._in_hand(self._hides(moving, spots)), _SWINGS_DEG)
        self._refuse(stuck, "off_covered", self.instrument.part_label(part), spots)

    def pull_pin(self, part: str) -> None:
        """Pull out the pin that a part turns on. It goes back when a part on it is next turned."""
        self._pull(self.instrument.part(self._movable(part)), self._in_hand(True))

    def covered(self, spot: Spot) -> Mask:
        """The cases in which card hides a point: `with bench.only(bench.covered(spot)):`."""
        hidden = np.zeros(np.shape(spot.at), bool)
        for part in self._obstacles.over.get(spot.on or "", ()):
            hidden = hidden | self._hides(part, (spot,))
        return hidden

    # The limits

    def see(
        self,
        *spots: Spot,
        keeping: Line | None = None,
        moving: str | None = None,
        on_edge: bool = False,
    ) -> None:
        """Refuse unless the points can be seen, once the parts that give way have done so.

        The edge `keeping` must stay in its line, and the points may be `on_edge` of it.
        The part `moving` is about to move anyway.
        """
        spots = (
            tuple(spot for spot in spots if spot.on in self._obstacles.over)
            if self.physical
            else ()
        )
        if not spots:
            return
        over, exempt = self._obstacles.over, self._obstacles.riders(moving) if moving else ()
        held, sheets = keeping and keeping.of, {spot.on or "" for spot in spots}
        for sheet in sorted(sheets.difference(exempt)):
            self._in_place(sheet)
        for part in dict.fromkeys(part for spot in spots for part in over[spot.on or ""]):
            if part.name in exempt:
                continue
            hidden = self._in_hand(self._hides(part, spots, on_edge=on_edge and part.name == held))
            if not hidden.any():
                continue
            needed = not {held, *sheets}.isdisjoint(self._obstacles.riders(part.name))
            if part.gives_way == "turn" and (part.name == held or not needed):
                hidden = self._swing(part, spots, hidden, _SWINGS_DEG[: 1 if needed else None])
            if part.gives_way and not needed:
                self._lift(part.name, hidden)
            else:
                self._refuse(hidden, "off_covered", self.instrument.part_label(part.name), spots)
        for part in self._obstacles.pinned[spots[0].on or ""]:
            if part.name in exempt and part.name != moving:  # its pin is about to move too
                continue
            pivot, reach = self.pose(part.name).shift, self._radius(part)
            for spot in spots:
                apart, least = self._spread(spot.at, pivot)
                if least < reach**2:
                    # A pin shows where its own centre is.
                    self._clear_pin(part, (apart < reach**2) & (apart > self.leeway**2), spot)

    def _pass_pins(self, line: Line, stack: str | None) -> None:
        """Refuse to lay a straight edge through a pin or a knot."""
        for part in self._obstacles.pinned.get(stack or "", ()) if self.physical else ():
            apart = cross(line.along, Pose(1, self.pose(part.name).shift).inward(line.through))
            self._clear_pin(part, np.abs(apart) < self._radius(part))

    def _in_place(self, part: str) -> None:
        """Refuse to rely on a part that has left its place, unless it is one that gives way."""
        for name in (*self._lifted, *self._aside):
            if part in self._obstacles.riders(name):
                away = self._in_hand(self._away(name))
                if self.instrument.part(name).gives_way:
                    self._put_back(name, away)
                else:
                    self._refuse(away, "off_away", self.instrument.part_label(name))

    def _free(self, part: str, *, afresh: bool = False) -> None:
        """Make a part ready to turn; `afresh` if its old setting no longer matters."""
        if not (self._pulled or self._lifted or self._aside):
            return
        pivot = self.instrument.part(part).pinned_to or ""
        if (pulled := self._in_hand(self._pulled.get(pivot, _NONE))).any():
            _drop(self._pulled, pivot, pulled)
            key = "push_pin" if self._ruler is None else "push_pin_ruled"
            self._say(actions.PUSH_PIN, part, pulled, key, (self.pose(part).shift,))
        if afresh:
            if (lifted := self._in_hand(self._lifted.get(part, _NONE))).any():
                _drop(self._lifted, part, lifted)
                self._say(actions.PUT_ON, part, lifted)
            self._settle(part, self._in_hand(True))
        self._in_place(part)

    # Their workings

    @cached_property
    def _obstacles(self) -> Obstacles:
        return obstacles(self.instrument)

    def _in_hand(self, cases: ArrayLike) -> Mask:
        mask = np.asarray(cases, bool)
        return mask if self._active is None else np.asarray(self._active & mask)

    def _movable(self, part: str) -> str:
        if self.instrument.part(part).pinned_to is None:
            raise InputError(Message("not_pinned", part=quoted(part)))
        return part

    def _radius(self, part: Part) -> float:
        return pin_mm(part) / 2 * self.instrument.span / self.hand.size_mm

    def _off(self, part: str) -> Mask:
        """The cases in which a part is off the bench, by itself or on another."""
        off = _NONE
        for name, cases in self._lifted.items():
            off = off | cases if part in self._obstacles.riders(name) else off
        return off

    def _away(self, part: str) -> Mask:
        return self._lifted.get(part, _NONE) | self._aside.get(part, (_NONE,))[0]

    def _hides(self, part: Part, spots: tuple[Spot, ...], *, on_edge: bool = False) -> Mask:
        """Where a part's card covers any of the points, which may be known to lie `on_edge`."""
        hidden, margin = _NONE, self.leeway
        for spot in spots:
            if part not in self._obstacles.over.get(spot.on or "", ()):
                continue
            card, pose = self._obstacles.card(part), self.pose(part.name)
            if any(
                at is spot.at and of is part and was.turn is pose.turn and was.shift is pose.shift
                for at, of, was in self._bare
            ):
                continue
            # Distance from the pivot settles most cases, and saves passes over the arrays.
            reach = card.radius - margin if card.round else np.inf
            if on_edge and part.pointer and not card.round:
                pointer = self.instrument.point(part.pointer)
                reach = card.reach_along(pointer / abs(pointer), margin)
            if reach < np.inf and self._spread(spot.at, pose.shift)[1] >= reach**2:
                if not card.round:
                    self._bare.append((spot.at, part, pose))
                continue
            own = points((Pose(1, pose.shift) if card.round else pose).inward(spot.at))
            held = self._obstacles.holds(part, own, margin, self._circle(spot.at, pose.shift))
            for hole in (*part.holes, *part.pricks) if held.any() else ():
                held = held & (self._spread(spot.at, pose.outward(hole))[0] > margin**2)
            hidden = held if hidden is _NONE else hidden | held
        return hidden & ~self._off(part.name) if self._lifted else hidden

    def _spread(self, at: Where, centre: Where) -> tuple[Floats, float]:
        """The squared distances of points from a centre, and the least of them."""
        fixed = np.ndim(centre) == 0
        for known, about, found in self._spreads if fixed else ():
            if known is at and about == centre:
                return found
        spoke = points(Pose(1, centre).inward(at))
        squares = dot(spoke, spoke)
        found = squares, float(np.fmin.reduce(squares, axis=None, initial=np.inf))
        if fixed:
            self._spreads.append((at, centre, found))
        return found

    def _circle(self, at: Where, centre: Where) -> float | None:
        """The radius, if many points lie on one circle, as marks of a concentric part do."""
        if np.size(at) < _MANY or np.ndim(centre):
            return None
        squares, least = self._spread(at, centre)
        return round(least**0.5, 9) if squares.max() <= least * (1 + 1e-9) else None

    def _swing(
        self, part: Part, spots: tuple[Spot, ...], cases: Mask, swings_deg: tuple[int, ...]
    ) -> Mask:
        """Turn a part off the points by the first swing that will do; the cases with none."""
        if not cases.any():
            return cases
        card, pose = self._obstacles.card(part), self.pose(part.name)
        under = [s for s in spots if part in self._obstacles.over.get(s.on or "", ())]
        shape = np.broadcast_shapes(
            cases.shape, np.shape(pose.turn), *(np.shape(s.at) for s in under)
        )
        stuck = np.array(np.broadcast_to(cases, shape)).reshape(-1)
        left, now = np.flatnonzero(stuck), self._turns.get(part.name, 1)
        swung = np.array(np.broadcast_to(now, shape), complex).reshape(-1)

        def picked(z: Where) -> Where:
            return np.broadcast_to(z, shape).reshape(-1).take(left) if np.ndim(z) else z

        few = Pose(picked(pose.turn), picked(pose.shift))
        own = [points(np.broadcast_to(few.inward(picked(s.at)), left.shape)) for s in under]
        first, radii = [z[0] for z in own], [self._circle(s.at, pose.shift) for s in under]
        for degrees in swings_deg:
            if left.size:
                turn = -1 if degrees == 180 else polar(1, degrees)
                held = np.zeros(left.size, bool)
                for z, radius in zip(own, radii, strict=True):
                    held |= self._obstacles.holds(part, z * turn.conjugate(), self.leeway, radius)
                still = np.flatnonzero(held)
                done, left, own = left[~held], left[still], [z[still] for z in own]
                swung[done] *= turn
                stuck[done] = False
        moved = cases & ~stuck.reshape(shape)
        if moved.any():
            if self._pulled:
                self._free_pin(part, moved)
            before, home = self._aside.get(part.name, (_NONE, now))
            self._aside[part.name] = (
                before | moved,
                np.where(before, home, now) if before.any() else now,
            )
            self._turns[part.name] = swung.reshape(shape)
            how = actions.HALF_TURN if len(swings_deg) == 1 else actions.TURN_ASIDE
            single = zip(under, first, strict=True) if stuck.size == 1 else ()
            bared = (s.at for s, z in single if card.holds(z, self.leeway))
            self._leave(how, part.name, moved, tuple(bared), first=not before.any())
        return stuck.reshape(shape)

    def _free_pin(self, part: Part, cases: Mask) -> None:
        before, self._active = self._active, cases
        aside, self._aside = self._aside, {}
        try:
            self._free(part.name)
        finally:
            self._active, self._aside = before, aside

    def _lift(self, part: str, cases: Mask) -> None:
        if (cases := cases & ~self._lifted.get(part, _NONE)).any():
            first = not self._away(part).any()
            self._lifted[part] = self._lifted.get(part, _NONE) | cases
            self._leave(actions.LIFT, part, cases, (), first=first)

    def _leave(
        self, how: Action, part: str, cases: Mask, focus: tuple[Where, ...], *, first: bool
    ) -> None:
        if self._say(how, part, cases, focus=focus) and first:
            self._left_at[part] = len(self.steps) - 1

    def _put_back(self, part: str, cases: Mask) -> None:
        if not (cases := cases & self._away(part)).any():
            return
        now = self._turns.get(part, 1)
        aside, home = self._aside.get(part, (_NONE, now))
        self._turns[part] = np.where(cases, self._strayed(part, np.where(aside, home, now)), now)
        _drop(self._lifted, part, cases)
        self._settle(part, cases)
        if self.instrument.part(part).motion == "fixed":
            self._say(actions.PUT_ON, part, cases)
        elif self._say(actions.PUT_BACK, part, cases) and part in self._left_at:
            # Only now is it known that the setting had to be kept.
            step = self.steps[index := self._left_at.pop(part)]
            ticked = Phrase("step.tick_first", then=step.phrase, **step.phrase.values)
            self.steps[index] = replace(step, phrase=ticked)

    def _settle(self, part: str, cases: Mask) -> None:
        if part in self._aside:
            aside, home = self._aside.pop(part)
            if (aside := aside & ~cases).any():
                self._aside[part] = aside, home

    def _strayed(self, part: str, turn: Where) -> Where:
        """A setting as the hand finds it again, by a tick at the pointer."""
        pointer = self.instrument.part(part).pointer
        if pointer is None:
            return turn
        return turn * direction(1 + self.stray() / abs(self.instrument.point(pointer)))

    def _pull(self, part: Part, cases: Mask) -> None:
        pivot = part.pinned_to or ""
        if (cases := cases & ~self._pulled.get(pivot, _NONE)).any():
            self._pulled[pivot] = self._pulled.get(pivot, _NONE) | cases
            self._say(actions.PULL_PIN, part.name, cases, focus=(self.pose(part.name).shift,))

    def _clear_pin(self, part: Part, cases: Mask, spot: Spot | None = None) -> None:
        cases = self._in_hand(cases)
        if self._pulled or self._lifted:
            cases = cases & ~self._pulled.get(part.pinned_to or "", _NONE)
            cases = cases & ~self._off(self._obstacles.parent[part.name])
            cases = cases & ~self._off(part.name) if part.outline is None else cases
        if part.gives_way and part.outline is not None:
            self._pull(part, cases)
        elif cases.any():
            kind = "knot" if part.outline is None else "pin"
            pin = Phrase(f"term.{kind}_of", part=self.instrument.part_label(part.name))
            self._refuse(cases, "off_covered" if spot else "off_pin", pin, (spot,) if spot else ())

    def _refuse(self, cases: Mask, key: str, cover: Words, spots: tuple[Spot, ...] = ()) -> None:
        if cases.any():
            hidden = [s for s in spots if (self.covered(s) & cases).any()] or spots
            what = {"what": _Said(hidden[0].name)} if hidden else {}
            self.require(~cases, Message(key, cover=_Said(cover), **what))

    def _say(
        self, how: Action, part: str, cases: Mask, key: str = "", focus: tuple[Where, ...] = ()
    ) -> bool:
        phrase = Phrase(f"step.{key or how.name}", part=self.instrument.part_label(part))
        return self._tell(how, phrase, part, cases, focus)


def _drop(masks: dict[str, Mask], name: str, cases: Mask) -> None:
    if name in masks and (left := masks.pop(name) & ~cases).any():
        masks[name] = left
