"""How the instrument lies on the bench, and which cases are in hand."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Mask, Where
from tabaq.instruments.bench.actions import Action
from tabaq.instruments.bench.hand import EXACT, Hand
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Chapter, Line, Pose, Spot, Step
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.wording import Words
from tabaq.instruments.bench.workings.handling import Handling
from tabaq.words.errors import InputError, Message, quoted


class State(Handling):
    """A layer of `Bench`."""

    def __init__(
        self,
        instrument: Instrument,
        hand: Hand = EXACT,
        *,
        record: bool = False,
        physical: bool | None = None,
    ) -> None:
        super().__init__(instrument.physical if physical is None else physical)
        self.instrument, self.hand, self.record = instrument, hand, record
        self.steps: list[Step] = []
        self.used: set[str] = set()  # the marks relied on so far
        self.done: list[tuple[str, Words]] = []  # each operation and its subject
        self.actions: dict[str, Action] = {}  # those operations in full, by name
        self._turns: dict[str, Where] = {}  # relative to the part beneath
        self._slides: dict[str, Where] = {}  # likewise
        self._sheets: dict[str, str | None] = {}  # the part that each pencil mark is on
        # The operations of this bench and of those beside it, which `Hand.only_step` counts.
        self.chain: list[tuple[Action, Words]] = []
        self._strays = 0
        self._chapter: Chapter | None = None
        self._labelled: dict[str, str] = {}  # the marks spoken of so far, by their labels
        self._edge: Line | None = None  # the last that was asked for, until anything turns
        self._pencil: dict[str, tuple[str | None, Where]] = {}
        self._shown: set[str] = set()
        self._part = ""  # the one last looked at
        self._ruler: Line | None = None
        self.bead: tuple[str, Where] | None = None  # its thread, and its place in that one's frame
        self._active: Mask | None = None
        self._error = hand.error_mm * instrument.span / hand.size_mm
        self._random = np.random.default_rng(hand.seed) if self._error else None
        self._cases: tuple[int, ...] = ()

    def pose(self, part: str) -> Pose:
        """How a part lies now."""
        pivot, turn = self.instrument.part(part).pinned_to, self._turns.get(part, 1)
        if pivot is None:
            return Pose(turn)
        below = self.pose(self.instrument.find(pivot)[0].name)
        place: Where = self.instrument.point(pivot)
        if part in self._slides:
            place = place + self._slides[part]
        return Pose(below.turned(turn), below.outward(place))

    def label(self, mark: str) -> Words:
        """What steps call a mark."""
        label = self.instrument.mark_label(mark)
        if self.record:
            self._labelled[repr(label)] = mark
        return label

    def constant(self, name: str) -> float:
        """A number from the booklet's table of constants."""
        return self.instrument.constant(name)

    def spot(self, mark: str) -> Spot:
        """Where a point mark is now."""
        at, (part, drawn) = self.instrument.point(mark), self.instrument.find(mark)
        return Spot(
            self.label(mark), self.carrier(mark).outward(at), None if drawn.hidden else part.name
        )

    def spot_on(self, mark: str, at: Where) -> Spot:
        """A point of the bench, as a place on a curve or a scale."""
        return Spot(self.label(mark), at, self.instrument.find(mark)[0].name)

    def edge(self, part: str) -> Line:
        """The line from a part's pivot through its pointer."""
        self._in_place(part)
        pose, label = self.pose(part), self.instrument.part_label(part)
        self._edge = Line(label, pose.shift, pose.turned(self._pointing(part)), part)
        return self._edge

    def pencilled(self, letter: str) -> Spot:
        """Where a pencil mark is now."""
        if letter not in self._pencil:
            raise InputError(Message("no_pencil_mark", letter=quoted(letter)))
        on, at = self._pencil[letter]
        at = at if on is None else self.pose(on).outward(at)
        return Spot(letter, at, self._sheets[letter], rides=on is not None)

    @contextmanager
    def only(self, cases: ArrayLike) -> Iterator[None]:
        """Work on some of the cases and leave the others as they lie."""
        before, mask = self._active, np.asarray(cases, bool)
        self._active = mask if before is None else before & mask
        try:
            yield
        finally:
            self._active = before

    def carrier(self, mark: str) -> Pose:
        """How the part that carries a mark lies; the mark counts as used."""
        self.used.add(mark)
        self._part = self.instrument.find(mark)[0].name
        self._in_place(self._part)
        return self.pose(self._part)

    def changed(self, old: Where, new: Where) -> Where:
        """`new` for the cases in hand, and `old` for the rest."""
        return new if self._active is None else np.where(self._active, new, old)

    def _pointer(self, part: str) -> str:
        pointer = self.instrument.part(part).pointer
        if pointer is None:
            raise InputError(
                f"The part {quoted(part)} has no pointer, so it cannot be set or read. "
                'Give it a Mark("tip", Point(...)) and pointer="tip".'
            )
        self.used.add(pointer)
        return pointer

    def _pointing(self, part: str) -> complex:
        pointer = self.instrument.point(self._pointer(part))
        return pointer / abs(pointer)

    def reading(self, scale: str, value: ArrayLike) -> Reading:
        """A value as its scale is quoted."""
        graduation = self.instrument.find(scale)[1].graduation
        return Reading(value, graduation.unit if graduation else "number", scale)
