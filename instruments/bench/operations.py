"""The bench: everything a hand can do to an instrument, for one case or a million.

A procedure may use these operations and do sums on paper; it has no other way to an answer.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, Where, direction, dot, length, points
from tabaq.instruments.bench.actions import Action, as_action
from tabaq.instruments.bench.steps import Line, Spot
from tabaq.instruments.bench.telling.display import counted
from tabaq.instruments.bench.telling.wording import Words
from tabaq.instruments.bench.workings.reaching import Reaching
from tabaq.words.errors import InputError, Message, quoted
from tabaq.words.phrases import Phrase, Voice

RULER = Phrase("part.ruler")


class OffInstrument(ValueError):
    """A procedure asked for something that the instrument cannot physically do."""

    def in_language(self, lang: str) -> str:
        """The reason in en, id or ar; one that was given as plain text stays as it is."""
        return InputError(*self.args).in_language(lang)

    def say(self, voice: Voice) -> str:
        return self.in_language(voice.lang)


class Bench(Reaching):
    """An instrument, a hand, a pencil and a loose ruler.

    With `record`, each operation on a single case is added to `steps`. With `physical=False`,
    the hand sees through card and pins, whatever the instrument says.
    """

    def __repr__(self) -> str:
        done = counted(len(self.done), "operation")
        return (
            f"<Bench with {self.instrument.stem!r}: {done}, hand error {self.hand.error_mm:g} mm>"
        )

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

    # Reading

    def read(self, line: Line, scale: str, what: Words) -> Floats:
        """Read a scale where a line cuts it."""
        at = self.crossing(line, scale)
        return self._read("read", at, scale, what, {"line": line.name})

    def read_abreast(self, spot: Spot, scale: str, what: Words) -> Floats:
        """Read a scale by following its ruled lines from a point."""
        self.see(spot)
        return self.read_at("read_abreast", spot.at, scale, what, spot=spot.name)

    # Limits

    def require(self, holds: ArrayLike, problem: str | Message) -> None:
        """Refuse to go on unless a physical limit holds for every case in hand."""
        if not np.all(holds if self._active is None else np.logical_or(holds, ~self._active)):
            raise OffInstrument(problem)
