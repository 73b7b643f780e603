"""Counting operations, and keeping them as the steps of a lesson."""

from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Mask, Where
from tabaq.geometry.shapes import Segment
from tabaq.instruments.bench.actions import NOTE, Action, as_action
from tabaq.instruments.bench.steps import Chapter, Step, in_chapter
from tabaq.instruments.bench.telling.readings import UNITS, Reading
from tabaq.instruments.bench.telling.wording import Sentence, Words, is_phrase
from tabaq.instruments.bench.workings.slips import Slips
from tabaq.words.errors import InputError, choose, quoted
from tabaq.words.phrases import Phrase


class Recording(Slips):
    """A layer of `Bench`."""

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

    def topic(self, key: str) -> AbstractContextManager[None]:
        """A chapter in the language files' words, `key` and `key_why`, unless one is open."""
        if self._chapter or not self.record:
            return nullcontext()
        return self.chapter(Phrase(key), Phrase(f"{key}_why"))

    def guide(self, start: Where, end: Where) -> None:
        """Show on the last step a ruled line that the eye follows."""
        if self._recording():
            line = Segment(*(complex(np.asarray(z).item()) for z in (start, end)))
            self.steps[-1] = replace(self.steps[-1], guides=(*self.steps[-1].guides, line))

    def point_out(self, marks: Iterable[str]) -> None:
        """Light on the last step some marks that its sentence does not name one by one."""
        if self._recording():
            step = self.steps[-1]
            self.steps[-1] = replace(step, marks=tuple(dict.fromkeys((*step.marks, *marks))))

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

    def _recording(self) -> bool:
        return self.record and (self._active is None or bool(self._active.all()))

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
