"""What an instrument is made of: parts that carry marks, in the instrument's own units."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Contour, Point, Shape
from tabaq.words.errors import choose
from tabaq.words.phrases import Phrase, Sayable


@dataclass(frozen=True)
class Numerals:
    """A row of numbers beside a scale. The finest of `steps` that fits is used."""

    steps: tuple[float, ...]
    offset: float  # from the scale to the numbers' middle, positive to the left of its run
    height: float
    shown: Callable[[float], float | None] = float  # the number printed for a value, if any
    turn_deg: float = 0.0  # of the baseline, from the scale's run
    pen: str | None = None


@dataclass(frozen=True)
class Graduation:
    """How a scale is inked. Steps too fine for the print are left out.

    `ticks` pairs each step, coarse to fine, with its length, positive to the left of the scale's
    run. With `across`, ticks start from that arc instead, and an infinite one spans it.
    """

    ticks: tuple[tuple[float, float], ...]
    numerals: tuple[Numerals, ...] = ()
    unit: str = "degrees"  # how a step quotes a reading; see `readings.Reading`
    across: Arc | None = None
    shares: str | None = None  # another scale, whose ticks this one numbers afresh


@dataclass(frozen=True)
class Mark:
    """Something drawn on a part. Procedures find it by name."""

    name: str
    shape: Shape | Scale
    pen: str = "ink"
    weight: str = "line"
    graduation: Graduation | None = None
    stem: tuple[complex, ...] = ()  # draws a point as the tip of this line, not as a ringed dot
    filled: bool = False
    hidden: bool = False  # the centre of a circle, where there is no card to mark
    yields: bool = False  # a grid, which is broken to make room for labels


@dataclass(frozen=True)
class Berth:
    """A place for a caption: its middle, its slant, and the centre it curves about, if any."""

    at: complex
    turn_deg: float = 0.0
    bend: complex | None = None


@dataclass(frozen=True)
class Caption:
    """Words on a part. They go to the first berth that is clear of other ink."""

    text: Sayable | str
    berths: tuple[Berth, ...]
    height: float
    pen: str = "ink"
    optional: bool = False
    bold: bool = False
    sizes: float | None = None  # fills the phrase's blank: so many times the print's size


@dataclass(frozen=True, eq=False)
class Part:
    """One piece of an instrument. If it turns, it turns about its own origin."""

    name: str
    outline: Arc | Contour | None  # None for what is not cut out, such as a thread
    marks: tuple[Mark, ...] = ()
    captions: tuple[Caption, ...] = ()
    pinned_to: str | None = None  # the point mark, on another part, that carries the origin
    pointer: str | None = None  # the point mark that is set against a scale
    holes: tuple[complex, ...] = ()
    tail: str | None = None  # the far end of the edge that is set parallel to things
    windows: tuple[Arc | Contour, ...] = ()  # openings other than pivot holes
    pricks: tuple[complex, ...] = ()  # holes for a thread, whatever the pivots are
    tint: str = "card"  # in pictures: card, brass, sky, or see-through glass and film
    loose: bool = False  # picked up and laid down at will, like a ruler

    def adding(self, items: Sequence[Mark | Caption]) -> "Part":
        """The same part with more on it."""
        marks = (*self.marks, *(item for item in items if isinstance(item, Mark)))
        captions = (*self.captions, *(item for item in items if isinstance(item, Caption)))
        return replace(self, marks=marks, captions=captions)


@dataclass(frozen=True, eq=False)
class Instrument:
    """Parts, listed from the bottom of the stack to the top."""

    name: str
    parts: tuple[Part, ...]
    span: float  # the length, in the instrument's units, that a print's size refers to
    title: Phrase
    assembly: tuple[tuple[Phrase, tuple[str, ...]], ...] = ()  # each step, and the parts it adds
    variant: str = ""
    usual_mm: float | None = None  # the size that suits it, if the paper would allow more

    @cached_property
    def _index(self) -> dict[str, tuple[Part, Mark]]:
        return {mark.name: (part, mark) for part in self.parts for mark in part.marks}

    @property
    def stem(self) -> str:
        """What its files are called."""
        return f"{self.name}-{self.variant}" if self.variant else self.name

    def part(self, name: str) -> Part:
        return next(part for part in self.parts if part.name == name)

    def base(self, name: str) -> str:
        """The bottom part of the stack that a part belongs to; a loose part goes with the first."""
        part = self.part(name)
        if part.pinned_to is None:
            return self.parts[0].name if part.loose else name
        return self.base(self.find(part.pinned_to)[0].name)

    def find(self, mark: str) -> tuple[Part, Mark]:
        """A mark and the part that carries it."""
        return self._index.get(mark) or self._index[choose("mark", mark, self._index)]

    def point(self, mark: str) -> complex:
        shape = self.find(mark)[1].shape
        assert isinstance(shape, Point), f"{mark} is not a point"
        return shape.at

    def scale(self, mark: str) -> Scale:
        shape = self.find(mark)[1].shape
        assert isinstance(shape, Scale), f"{mark} is not a scale"
        return shape

    def redrawn(self, shapes: dict[str, Shape | Scale]) -> "Instrument":
        """The same instrument with other shapes for the named marks."""

        def redraw(part: Part) -> Part:
            marks = (replace(m, shape=shapes.get(m.name, m.shape)) for m in part.marks)
            return replace(part, marks=tuple(marks))

        return replace(self, parts=tuple(map(redraw, self.parts)))

    def with_mark_moved(self, mark: str, by: complex) -> "Instrument":
        """The same instrument with one mark out of place."""
        return self.redrawn({mark: self.find(mark)[1].shape.placed(1, by)})
