"""The moves that every problem on the rubu' is made of. All angles here lie from 0° to 90°."""

from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.thread import Thread
from tabaq.instruments.rubu.parts import JAIB_TAMAM, QAUS, QAUS_BACK, SITTINI
from tabaq.words.phrases import Phrase

Reasons: TypeAlias = NDArray[np.str_]
Length: TypeAlias = tuple[Floats, Phrase]  # in parts, with its name
_NOTHING = 1e-9  # parts


@dataclass(frozen=True)
class Answer:
    """A reading for each case. Where there is none, `reason` says why and `value` is 0."""

    value: Floats
    reason: Reasons

    @staticmethod
    def of(value: ArrayLike, reason: ArrayLike = "") -> "Answer":
        value, reason = np.broadcast_arrays(np.asarray(value, float), np.asarray(reason, str))
        return Answer(np.where(reason == "", value, 0.0), reason)

    @property
    def found(self) -> NDArray[np.bool_]:
        return np.asarray(self.reason == "")


def term(key: str, **values: object) -> Phrase:
    return Phrase(f"term.{key}", **values)


def round_factor(most: ArrayLike) -> Floats:
    """The largest of 1, 2 or 5 times a power of ten that does not exceed `most`."""
    most = np.clip(most, 1e-200, 1e200)
    power = 10.0 ** np.floor(np.log10(most))
    return np.asarray(power * np.select([most >= 5 * power, most >= 2 * power], [5, 2], 1))


class Quadrant:
    """A rubu' on the bench."""

    def __init__(self, bench: Bench) -> None:
        self.bench, self.thread = bench, Thread(bench, "thread", QAUS)
        self.radius = float(round(bench.instrument.scale(SITTINI).values[-1]))
        self.nearest = self.radius / 10  # the bead keeps this far from the knot at the markaz

    def parts(self, value: ArrayLike) -> Reading:
        return self.bench.reading(SITTINI, value)

    def chapter(self, name: str, **values: object) -> AbstractContextManager[None]:
        title, why = Phrase(f"rubu_chapter.{name}", **values), Phrase(f"rubu_why.{name}")
        return self.bench.chapter(title, why)

    def either(
        self, cases: ArrayLike, key: str | None, otherwise: str | None, **values: object
    ) -> None:
        """Note one rule for some cases, and another for the rest."""
        for mask, name in ((np.asarray(cases), key), (np.logical_not(cases), otherwise)):
            if name is not None:
                with self.bench.only(mask):
                    self.bench.note(name, **values)

    def sine(self, angle: ArrayLike, of: Phrase) -> Floats:
        self.thread.lay(angle, QAUS, of)
        return self.sine_as_laid(of)

    def sine_as_laid(self, of: Phrase) -> Floats:
        return self.thread.follow_to_scale(self.thread.end, SITTINI, term("sine", of=of))

    def sine_and_cosine(self, angle: ArrayLike, of: Phrase) -> tuple[Length, Length]:
        """Both, from one laying of the thread."""
        sine, name = self.sine(angle, of), term("cosine", of=of)
        cosine = self.thread.follow_to_scale(self.thread.end, JAIB_TAMAM, name)
        return (sine, term("sine", of=of)), (cosine, name)

    def cosine(self, angle: ArrayLike, of: Phrase) -> Floats:
        self.thread.lay(angle, QAUS, of)
        return self.thread.follow_to_scale(self.thread.end, JAIB_TAMAM, term("cosine", of=of))

    def arc_of(self, value: ArrayLike, what: Phrase, scale: str = SITTINI) -> Floats:
        """The angle with that sine; on the jaib tamam, with that cosine."""
        return self.thread.follow_to_rim(self.thread.at_value(value, scale), scale, QAUS, what)

    def times_sine(
        self, value: Length, angle: tuple[Floats, Phrase], what: Phrase, back: bool
    ) -> Floats:
        """A length times an angle's sine; counted from the arc's end, times its cosine."""
        some = value[0] > _NOTHING
        self.either(some, None, "nothing_to_set", what=what)
        with self.bench.only(some):
            factor = self._clear_of_knot(value[0])
            self.thread.set_bead(value[0] * factor, SITTINI, value[1])
            self.thread.lay(angle[0], QAUS_BACK if back else QAUS, angle[1])
            name = term("drawn", of=what) if np.all(factor != 1) else what
            found = self.thread.follow_to_scale(self.thread.bead, SITTINI, name) / factor
            words = {"factor": Reading(factor, "number"), "result": self.parts(found)}
            self.either(factor != 1, "from_scale", None, what=what, **words)
        return np.where(some, found, 0.0)

    def _clear_of_knot(self, length: Floats) -> Floats:
        """The power of ten by which a short length must be multiplied to set the bead on it."""
        short = (length > _NOTHING) & (length < self.nearest)
        if not short.any():
            return np.asarray(1.0)
        factor = 10 ** np.ceil(np.log10(self.nearest / np.where(short, length, self.nearest)))
        words = {"length": self.parts(length), "drawn": self.parts(length * factor)}
        self.either(short, "clear_of_knot", None, factor=Reading(factor, "number"), **words)
        return np.asarray(factor)

    def swing(self, value: ArrayLike, why: Phrase, onto: ArrayLike) -> None:
        """Set a length, and turn the bead onto the mabsuthah of a smaller one."""
        length = np.asarray(value, float)
        factor = self._clear_of_knot(length)
        self.thread.set_bead(length * factor, SITTINI, why)
        words = {"length": Reading(onto, "number"), "factor": Reading(factor, "number")}
        drawn = np.asarray(onto) * factor
        self.either(factor != 1, "to_scale", None, drawn=self.parts(drawn), **words)
        self.thread.swing_bead_onto(drawn, SITTINI)

    def opposite_side(self, angle: Floats, of: Phrase, adjacent: Floats, what: Phrase) -> Answer:
        """A length times an angle's tangent, drawn to whatever round scale fits the grid."""
        upright = angle > 90 - 1e-9
        some = adjacent > 0
        self.either(some | upright, None, "nothing_to_set", what=what)
        with self.bench.only(some & ~upright):
            # Close to 90° a slip of the hand could leave no room at all.
            room = np.minimum(self.cosine(angle, of), self.radius * np.radians(90 - angle))
            room = np.where(room > self.bench.leeway, room, self.radius * np.radians(90 - angle))
            factor = round_factor(0.999 * room / np.maximum(adjacent, 1e-100))
            drawn = np.where(upright, 0, adjacent * factor)
            sizes = {"length": Reading(adjacent, "number"), "factor": Reading(factor, "number")}
            self.bench.note("to_scale", drawn=self.parts(drawn), **sizes)
            self.thread.bead_on_line(drawn, JAIB_TAMAM)
            found = self.thread.follow_to_scale(self.thread.bead, SITTINI, term("drawn", of=what))
            result = Reading(found / factor, "number")
            self.bench.note("from_scale", factor=sizes["factor"], what=what, result=result)
        return Answer.of(np.where(some, found / factor, 0), np.where(upright, "upright", ""))

    def slope(self, across: Floats, down: Floats, what: Phrase) -> Floats:
        """The angle whose tangent is one length over another."""
        factor = round_factor(0.999 * self.radius / np.maximum(np.hypot(across, down), 1e-100))
        sizes = {"a": across, "b": down, "factor": factor}
        # Hundredths of a part are as fine as the lengths were read.
        shown = {key: np.where(size < 1, size, np.round(size, 2)) for key, size in sizes.items()}
        words = {key: Reading(size, "number") for key, size in shown.items()}
        self.either(factor != 1, "both_to_scale", None, **words)
        self.thread.lay_over((SITTINI, across * factor), (JAIB_TAMAM, down * factor))
        return self.thread.read(QAUS, what)
