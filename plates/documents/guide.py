"""What a booklet says, apart from how it is set. The page and the manual show the same."""

from collections.abc import Sequence
from dataclasses import dataclass

from tabaq.geometry.shapes import Shape
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Lesson, Step
from tabaq.instruments.bench.telling.wording import Words
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Phrase, Sayable


@dataclass(frozen=True)
class KeyEntry:
    """One line of the key to the parts, which gets a number and a leader.

    `target` is the name of a mark or of a part; with None the line has no leader. The leader ends
    on the target, or at `at`, a point in the frame and units of the target's part.
    """

    target: str | None
    name: Words
    meaning: Words
    at: complex | None = None


@dataclass(frozen=True)
class Trace:
    """A shape in a diagram. `weight` is hair, fine, line or bold; a `Point` is drawn as a dot."""

    shape: Shape
    pen: str = "ink"
    weight: str = "line"
    dashed: bool = False
    filled: bool = False
    arrow: bool = False  # at its end


@dataclass(frozen=True)
class Callout:
    """Words in a diagram: centred on `at`, or standing clear of it in the direction `side`."""

    words: Words
    at: complex
    side: complex = 0
    pen: str = "ink"


@dataclass(frozen=True)
class Diagram:
    """Shapes and labels in any one unit, with y upward. It is scaled to suit the page."""

    traces: Sequence[Trace | Shape]
    callouts: Sequence[Callout] = ()
    caption: Words | None = None
    height_mm: float = 80.0  # at most


@dataclass(frozen=True)
class Rule:
    """How to solve one problem for any date or figures. The lines are numbered for you."""

    title: Words
    lines: Sequence[Words]
    note: Words | None = None  # stands before the lines


@dataclass(frozen=True)
class BlankForm:
    """A form to fill in: a row for each label, and a blank under each of `columns`."""

    title: Words
    labels: Sequence[Words]
    columns: Sequence[Words] = ()  # by default, two blanks without headings
    note: Words | None = None


@dataclass(frozen=True)
class Question:
    """An exercise. The answers are printed together, after all the questions."""

    question: Sayable | str
    answer: Sayable | str


@dataclass(frozen=True)
class Guide:
    """What a booklet holds besides the parts. Whatever is empty is left out or made for you.

    `why` is paragraphs and pictures in their order; a `Step` is drawn as the instrument then lies.
    `accuracy` is paragraphs on the error to expect. `cover` is the step that the cover shows.
    """

    tables: Sequence[Table] = ()
    lessons: Sequence[Lesson] = ()
    materials: Sequence[Words] = ()
    key: Sequence[KeyEntry] = ()
    why: Sequence[Words | Diagram | Step] = ()
    rules: Sequence[Rule] = ()
    forms: Sequence[BlankForm] = ()
    exercises: Sequence[Question] = ()
    accuracy: Sequence[Words] = ()
    cover: Step | None = None
    own_pages: bool = False  # the tables, and the forms, each have a last page, to be copied

    def needs(self, instrument: Instrument) -> Sequence[Words]:
        """The materials: those that are listed, or else those that the parts call for."""
        parts = instrument.parts
        wanted = {
            "card": True,
            "film": any(part.tint == "film" for part in parts),
            "tools": True,
            "pin": any(part.outline and part.pinned_to for part in parts),
            "thread": any(part.outline is None for part in parts),
        }
        return self.materials or [
            Phrase(f"treatise.need_{name}") for name in wanted if wanted[name]
        ]
