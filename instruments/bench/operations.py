"""The bench: everything a hand can do to an instrument, for one case or a million.

A procedure may use these operations and do sums on paper; it has no other way to an answer.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.crossings import crossing
from tabaq.geometry.plane import Floats, Mask, Where, direction, dot, length, points
from tabaq.geometry.rulings import Ruling
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Oval, Polyline, Segment
from tabaq.instruments.bench.actions import NOTE, Action, as_action
from tabaq.instruments.bench.display import counted
from tabaq.instruments.bench.eye import EYE_SHARE, tick_gap
from tabaq.instruments.bench.hand import EXACT, Hand
from tabaq.instruments.bench.handling import Handling
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.readings import UNITS, Reading
from tabaq.instruments.bench.steps import Chapter, Line, Pose, Spot, Step, in_chapter
from tabaq.instruments.bench.wording import Sentence, Words, is_phrase
from tabaq.words.errors import InputError, Message, choose, quoted
from tabaq.words.phrases import Phrase, Voice

RULER = Phrase("part.ruler")


class OffInstrument(ValueError):
    """A procedure asked for something that the instrument cannot physically do."""

    def in_language(self, lang: str) -> str:
        """The reason in en, id or ar; one that was given as plain text stays as it is."""
        return InputError(*self.args).in_language(lang)

    def say(self, voice: Voice) -> str:
        return self.in_language(voice.lang)


class Bench(Handling):
    """An instrument, a hand, a pencil and a loose ruler.

    With `record`, each operation on a single case is added to `steps`. With `physical=False`,
    the hand sees through card and pins, whatever the instrument says.
    """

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

    def __repr__(self) -> str:
        done = counted(len(self.done), "operation")
        return (
            f"<Bench with {self.instrument.stem!r}: {done}, hand error {self.hand.error_mm:g} mm>"
        )

    # Looking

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

    # Turning

    def turn(
        self, part: str, to: ArrayLike, on: str, why: Words, action: Action | str = "turn"
    ) -> None:
        """Turn a part until its pointer stands at a value on a scale."""
        target = self.on_scale(on, to, moving=part)
        self.aim(part, target)
        self._see_past(part, self.spot_on(on, target))
        value = self.reading(on, to)
        self.log(action, why, part, (target,), to, setting=value, scale=self.label(on), why=why)

    def turn_onto(self, part: str, spot: Spot, action: Action | str = "turn_onto") -> None:
        """Turn a part until its edge passes through a point."""
        self.see(spot, moving=part)
        self.aim(part, spot.at)
        self._see_past(part, spot)
        self.log(action, spot.name, part, (spot.at,), spot=spot.name)

    def turn_under(self, part: str, line: Line, track: str) -> None:
        """Turn a part until its pointer, which runs on the circle `track`, lies under a line."""
        at = self.crossing(line, track, seen=False)
        self.see(Spot(self.label(self._pointer(part)), at, part), keeping=line, moving=part)
        self.aim(part, at)
        self.log("turn_under", line.name, part, (at,), line=line.name)

    def turn_scale_under(self, scale: str, value: ArrayLike, line: Line, why: Words) -> None:
        """Turn a part until a value of its own scale lies under a line."""
        part, at = self.instrument.find(scale)[0].name, self.crossing(line, scale)
        own = direction(self.instrument.scale(scale).point(self.judged_on(scale, value)))
        self._face(part, own, direction(self.slip(at) - self.pose(part).shift))
        words = {"setting": self.reading(scale, value), "line": line.name, "why": why}
        self.log("turn_scale_under", why, part, (at,), value, **words)

    def set_parallel(self, part: str, line: Line) -> None:
        """Turn a part until its edge is parallel to a line and points the same way."""
        edge = self.instrument.point(self._pointer(part))
        if tail := self.instrument.part(part).tail:
            self.used.add(tail)
            edge -= self.instrument.point(tail)
        self._face(part, edge / abs(edge), self._parallel(line.along))
        self.log("set_parallel", line.name, part, (), line=line.name)

    def slide(
        self,
        scale: str,
        value: ArrayLike,
        rail: str,
        against: ArrayLike,
        action: Action | str = "slide",
        **words: object,
    ) -> None:
        """Slide a part until a value of its own scale stands against a value of another."""
        part = self.instrument.find(scale)[0]
        if not part.slides or not part.pinned_to:
            raise InputError(
                f"The part {quoted(part.name)} needs slides=... and pinned_to=... to slide."
            )
        self._free(part.name, afresh=True)
        target, axis = (
            self.on_scale(rail, against, moving=part.name),
            1j if part.slides == "up" else 1,
        )
        gap = self.carrier(part.pinned_to).unturned(self.slip(target) - self.on_scale(scale, value))
        before = self._slides.get(part.name, 0)
        self._slides[part.name] = self.changed(before, points(before + axis * dot(gap, axis)))
        self._see_past(part.name, self.spot_on(rail, target))
        words |= {"slider": self.instrument.part_label(part.name), "rail": self.label(rail)}
        words |= {"own": self.reading(scale, value), "setting": self.reading(rail, against)}
        how = replace(as_action(action), slides=part.name)
        self.log(how, self.label(scale), None, (target,), against, **words)

    # The ruler

    def lay_ruler(self, start: Spot, end: Spot) -> Line:
        """Lay the ruler from one point through another."""
        self.see(start, end)
        a, b = self.slip(start.at), self.slip(end.at)
        self._ruler = self._laid(a, direction(b - a), start.on or end.on)
        self.log("lay_ruler", start.name, None, (a, b), start=start.name, end=end.name)
        return self._ruler

    def lay_ruler_parallel(self, through: Spot, line: Line) -> Line:
        """Lay the ruler through a point, parallel to a line."""
        told = len(self.steps)
        self.see(through, keeping=line)
        turned = any(
            step.part == line.of for step in self.steps[told:] if step.action == "half_turn"
        )
        name = Phrase("term.before_half_turn", part=line.name) if turned else line.name
        self._ruler = self._laid(self.slip(through.at), self._parallel(line.along), through.on)
        self.log("lay_parallel", through.name, None, (through.at,), spot=through.name, line=name)
        return self._ruler

    def _laid(self, through: Where, along: Where, on: str | None) -> Line:
        ruler = Line(RULER, through, along)
        self._pass_pins(ruler, on or self._part or self.instrument.parts[0].name)
        return ruler

    def measure(self, start: Spot, end: Spot, scale: str) -> Floats:
        """The distance between two points, by a straight scale with its zero on the first."""
        self.see(start, end)
        rule, a, b = self.instrument.scale(scale), self.slip(start.at), self.slip(end.at)
        self.used.add(scale)
        # A user trusts the part's end mark to be the zero, wherever the scale was really drawn.
        zero = self.instrument.point(self._pointer(self.instrument.find(scale)[0].name))
        value = rule.value(zero + length(b - a) * rule.path.heading(0))
        value = self.judged_on(scale, value, read=True)
        self.require(value <= rule.values[-1] + self.leeway, Message("off_short", name=scale))
        ruler = (
            self._laid(a, direction(b - a), start.on or end.on)
            if self.record or self.physical
            else None
        )
        self._ruler = ruler if self.record else None
        reading = self.reading(scale, value)
        names = {"start": start.name, "end": end.name}
        self.log("measure", end.name, None, (a, b), value, reading=reading, **names)
        return value

    # The pencil

    def mark_value(
        self,
        scale: str,
        value: ArrayLike,
        letter: str,
        why: Words,
        action: Action | str = "mark_value",
    ) -> Spot:
        """Pencil a point at a value on a scale."""
        spot, setting = (
            self.draw(letter, self.on_scale(scale, value), sheet=self._part),
            self.reading(scale, value),
        )
        words = {"letter": letter, "scale": self.label(scale), "setting": setting, "why": why}
        self.log(action, letter, None, (spot.at,), value, **words)
        return spot

    def mark_beside(self, mark: str, letter: str) -> Spot:
        """Pencil the point that lies under a mark of a moving part."""
        at, part = self.spot(mark).at, self.instrument.find(mark)[0].name
        sheet = self._obstacles.beneath(part)
        own = self.instrument.part(part)
        # Whether the part covers its own mark is the same in every case.
        if (
            self.physical
            and own.opaque
            and part != sheet
            and self._obstacles.card(own).holds(self.instrument.point(mark), self.leeway)
        ):
            self._refuse(
                self._in_hand(True),
                "off_covered",
                self.instrument.part_label(part),
                (self.spot(mark),),
            )
        self._bare.append((at, own, self.pose(part)))
        self.see(Spot(self.label(mark), at, sheet), keeping=Line(RULER, at, 1, part), moving=part)
        spot = self.draw(letter, at, sheet=sheet)
        self.log("mark_beside", letter, None, (spot.at,), letter=letter, mark=self.label(mark))
        return spot

    def prick(self, spot: Spot, letter: str, onto: str | None = None) -> Spot:
        """Prick a point through to the sheet beneath, or to the part `onto`."""
        self.see(spot)
        sheet = onto or self._obstacles.beneath(spot.on or self.instrument.parts[-1].name)
        pricked, on = self.draw(letter, spot.at, sheet=sheet), self.instrument.part_label(sheet)
        self.log("prick", letter, None, (pricked.at,), letter=letter, spot=spot.name, on=on)
        return pricked

    def mark_crossing(self, line: Line, curve: str, letter: str) -> Spot:
        """Pencil the point where a line cuts a curve."""
        spot = self.draw(letter, self.crossing(line, curve), sheet=self._part)
        words = {"letter": letter, "line": line.name, "curve": self.label(curve)}
        self.log("mark_crossing", letter, None, (spot.at,), **words)
        return spot

    def rub_out(self) -> None:
        """Clear the pencil marks and put the ruler aside."""
        self._pencil, self._ruler = {}, None

    # Reading and reckoning

    def read(self, line: Line, scale: str, what: Words) -> Floats:
        """Read a scale where a line cuts it."""
        at = self.crossing(line, scale)
        return self._read("read", at, scale, what, {"line": line.name})

    def read_abreast(self, spot: Spot, scale: str, what: Words) -> Floats:
        """Read a scale by following its ruled lines from a point."""
        self.see(spot)
        return self.read_at("read_abreast", spot.at, scale, what, spot=spot.name)

    def note(self, key: str, **values: object) -> None:
        """Write down a sum or a rule; `key` names its sentence in the language files."""
        if not self._recording():
            return
        if self.instrument.plain and not is_phrase(f"note.{key}"):
            self.write(key, **values)
        else:
            self._keep(NOTE, Phrase(f"note.{key}", **values), None, (), None)

    def write(self, sentence: str, /, **values: object) -> None:
        """Write down a sum in your own words: `write("Halve it: {half}.", half=Reading(x))`."""
        if self._recording():
            for name, value in values.items():
                if isinstance(value, float | np.number | np.ndarray):
                    values[name] = Reading(value, "number")
                elif isinstance(value, Reading):
                    values[name] = replace(value, unit=choose("unit", value.unit, UNITS))
            self._keep(NOTE, Sentence(sentence, **values), None, (), None)

    @contextmanager
    def chapter(self, title: Words, why: Words = "") -> Iterator[None]:
        """Put the steps of a `with` block under a title, with one sentence of why.

        A chapter begun inside another keeps its own steps.
        """
        before, first, self._chapter = self._chapter, len(self.steps), Chapter(title, why)
        try:
            yield
        finally:
            self._chapter = before
            # Steps may have been brought in from another bench.
            self.steps[first:] = in_chapter(self.steps[first:], title, why)

    @contextmanager
    def only(self, cases: ArrayLike) -> Iterator[None]:
        """Work on some of the cases and leave the others as they lie."""
        before, mask = self._active, np.asarray(cases, bool)
        self._active = mask if before is None else before & mask
        try:
            yield
        finally:
            self._active = before

    # For operations of other kinds, such as the thread's

    @property
    def leeway(self) -> float:
        """How far past a physical limit a slip of the hand or of the ink may carry a point."""
        eye = 6e-3 * self.instrument.span * self.judges  # even a fine hand misjudges between ticks
        return max(8 * self._error, eye) + self.instrument.span * 1e-3

    def slip(self, z: Where) -> Where:
        """A point as the hand finds it."""
        if self._random is None:
            return z
        step = self.hand.only_step
        slips = np.asarray(step is None or step == len(self.chain))
        self._cases = np.broadcast_shapes(self._cases, np.shape(z), slips.shape)
        if not slips.any():
            return z
        cases = self._cases[-1:] if self.hand.rows_alike else self._cases
        x, y = self._random.normal(0, self._error, (2, *cases))
        return points(z + x + 1j * y if step is None else z + (x + 1j * y) * slips)

    @property
    def judges(self) -> bool:
        """Whether the eye errs between lines: only with a simulated hand, on a physical bench."""
        return self._random is not None and self.physical

    def stray(self) -> Where:
        """A slip that only some cases call for. It leaves the draws of `slip` as they were."""
        if self._random is None:
            return 0
        return points(self._error * (self._chance(()) + 1j * self._chance(())))

    def judged(self, value: ArrayLike, step: ArrayLike, gap: ArrayLike) -> Floats:
        """A value as the eye judges it between lines `step` apart in value and `gap` in length.

        With the slip of the hand, it errs by at least a twentieth of the step.
        """
        value = np.asarray(value, float)
        if not self.judges:
            return value
        step = np.asarray(step, float)
        wanting = EYE_SHARE**2 - (self._error / np.maximum(gap, self._error)) ** 2
        return np.asarray(
            value + step * np.sqrt(np.maximum(wanting, 0)) * self._chance(value.shape)
        )

    def judged_on(self, scale: str, value: ArrayLike, *, read: bool = False) -> Floats:
        """The same between a scale's printed ticks. A setting on a tick needs no judging."""
        value = np.asarray(value, float)
        if not self.judges:
            return value
        step, gap = tick_gap(self.instrument, scale, value, self.hand.size_mm)
        between = read or np.abs(value - step * np.rint(value / (step or 1))) > 1e-9
        return self.judged(value, step * between, gap)

    def _chance(self, shape: tuple[int, ...]) -> Floats:
        step, self._strays = self.hand.only_step, self._strays + 1
        slips = np.asarray(step is None or step == len(self.chain))
        cases = np.broadcast_shapes(self._cases, shape, slips.shape)
        random = np.random.default_rng([self.hand.seed, len(self.done), self._strays])
        return np.asarray(random.normal(size=cases[-1:] if self.hand.rows_alike else cases) * slips)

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

    def guide(self, start: Where, end: Where) -> None:
        """Show on the last step a ruled line that the eye follows."""
        if self._recording():
            line = Segment(*(complex(np.asarray(z).item()) for z in (start, end)))
            self.steps[-1] = replace(self.steps[-1], guides=(*self.steps[-1].guides, line))

    def require(self, holds: ArrayLike, problem: str | Message) -> None:
        """Refuse to go on unless a physical limit holds for every case in hand."""
        if not np.all(holds if self._active is None else np.logical_or(holds, ~self._active)):
            raise OffInstrument(problem)

    def carrier(self, mark: str) -> Pose:
        """How the part that carries a mark lies; the mark counts as used."""
        self.used.add(mark)
        self._part = self.instrument.find(mark)[0].name
        self._in_place(self._part)
        return self.pose(self._part)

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

    def _parallel(self, along: Where) -> Where:
        """A direction copied by matching the two ends of a chord across the instrument."""
        if self._random is None:
            return along
        half = along * (0.45 * self.instrument.span)
        return direction(self.slip(half) - self.slip(-half))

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

    def changed(self, old: Where, new: Where) -> Where:
        """`new` for the cases in hand, and `old` for the rest."""
        return new if self._active is None else np.where(self._active, new, old)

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

    def pencilled(self, letter: str) -> Spot:
        """Where a pencil mark is now."""
        if letter not in self._pencil:
            raise InputError(Message("no_pencil_mark", letter=quoted(letter)))
        on, at = self._pencil[letter]
        return Spot(letter, at if on is None else self.pose(on).outward(at), self._sheets[letter])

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

    def reading(self, scale: str, value: ArrayLike) -> Reading:
        """A value as its scale is quoted."""
        graduation = self.instrument.find(scale)[1].graduation
        return Reading(value, graduation.unit if graduation else "number", scale)

    def _recording(self) -> bool:
        return self.record and (self._active is None or bool(self._active.all()))

    def log(
        self,
        action: Action | str,
        subject: Words,
        part: str | None,
        focus: tuple[Where, ...],
        value: ArrayLike | None = None,
        /,
        **words: object,
    ) -> None:
        """Count an operation, and keep it as a step if steps are wanted."""
        how = as_action(action)
        self.actions[how.name] = how
        self.done.append((how.name, subject))
        self.chain.append((how, subject))
        self._strays = 0
        if self._recording():
            if part is not None:
                words |= {
                    "part": self.instrument.part_label(part),
                    "pointer": self.label(self._pointer(part)),
                }
            self._keep(how, Phrase(self._sentence(how.name), **words), part, focus, value)

    def _tell(
        self, how: Action, phrase: Phrase, part: str, cases: Mask, focus: tuple[Where, ...]
    ) -> bool:
        if told := self._recording() and bool(cases.all()):
            self._keep(how, phrase, part, focus, None)
        return told

    def _sentence(self, action: str) -> str:
        """The key of an action's sentence. The usual one may speak of a ring or an alidade."""
        if not self.instrument.plain:
            return f"step.{action}"
        for key in (f"step.any_{action}", f"step.{action}"):
            if is_phrase(key):
                return key
        raise InputError(
            f"The action {quoted(action)} has no sentence. Leave it out, "
            "and add your own words with bench.write(...)."
        )

    def _marks_named(self, phrase: Phrase) -> tuple[str, ...]:
        found: list[str] = []
        for words in phrase.values.values():
            if isinstance(words, Phrase | str) and repr(words) in self._labelled:
                found.append(self._labelled[repr(words)])
            elif isinstance(words, Phrase):
                found += self._marks_named(words)
            elif isinstance(words, Reading) and words.scale:
                found.append(words.scale)
        # A label may be of a whole family of lines, which is no one mark.
        drawn = {mark.name for part in self.instrument.parts for mark in part.marks}
        return tuple(name for name in dict.fromkeys(found) if name in drawn)

    def _keep(
        self,
        how: Action,
        phrase: Phrase,
        part: str | None,
        focus: tuple[Where, ...],
        value: ArrayLike | None,
    ) -> None:
        poses = {p.name: self.pose(p.name) for p in self.instrument.parts if not p.loose}
        if any(np.size(z) > 1 for z in (*focus, *(pose.turn for pose in poses.values()))):
            raise InputError("Steps can be recorded for one case at a time only")
        number = None if value is None else float(np.asarray(value).item())
        spots = tuple(complex(np.asarray(z).item()) for z in focus)
        pencil = tuple(self.pencilled(letter) for letter in self._pencil if letter in self._shown)
        bead = self.bead and complex(np.asarray(poses[self.bead[0]].outward(self.bead[1])).item())
        state = (poses, pencil, self._ruler, bead, spots)
        base = self.instrument.base(self._part) if self._part else None
        if how.clears and part:
            base = self.instrument.base(part)
        away = frozenset(name for name in poses if self._off(name).any()), frozenset(self._pulled)
        step = Step(self.instrument, how.name, phrase, *state, part, number, (), base, how, *away)
        self.steps.append(replace(step, chapter=self._chapter, marks=self._marks_named(phrase)))
        if how.name in ("read", "mark_crossing", "measure"):
            self._ruler = None  # it has done its work
