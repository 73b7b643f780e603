"""What an instrument is made of: parts that carry marks, in the instrument's own units."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Contour, Point, Shape
from tabaq.instruments.bench.making.constants import Constant
from tabaq.instruments.bench.telling.display import counted, shown
from tabaq.instruments.bench.telling.wording import Words, in_plain_words, named
from tabaq.words.errors import InputError, Message, choose, quoted
from tabaq.words.phrases import Phrase, Sayable

if TYPE_CHECKING:
    from tabaq.instruments.bench.making.joints import Rigid, Stock

Kind = TypeVar("Kind")


def as_tuple(items: Any) -> tuple[Any, ...]:
    """Any sequence as a tuple, and a lone item as a tuple of one."""
    if type(items) is tuple:
        return items
    return tuple(items) if isinstance(items, Iterable) and not isinstance(items, str) else (items,)


def freeze(record: object, *fields: str) -> None:
    """Turn those fields of a frozen dataclass into tuples, so that lists may be given."""
    for name in fields:
        object.__setattr__(record, name, as_tuple(getattr(record, name)))


@dataclass(frozen=True)
class Numerals:
    """A row of numbers beside a scale. The finest of `steps` that fits is used."""

    steps: Sequence[float]
    offset: float  # from the scale to the numbers' middle, positive to the left of its run
    height: float
    shown: Callable[[float], float | None] = float  # the number printed for a value, if any
    turn_deg: float = 0.0  # of the baseline, from the scale's run
    pen: str | None = None
    beyond: Arc | None = None  # a circle round a net: `offset` then counts from its edge
    # An exception to the rules, for a net with no margin: its lines may be broken for this row.
    breaks_net: bool = False

    def __post_init__(self) -> None:
        freeze(self, "steps")


@dataclass(frozen=True)
class Graduation:
    """How a scale is inked. Steps too fine for the print are left out.

    `ticks` pairs each step, coarse to fine, with its length, positive to the left of the scale's
    run. With `across`, ticks start from that arc instead, and an infinite one spans it.

    The unit is printed after one numeral: `symbol`, or else the usual sign for `unit`. An empty
    symbol is for a pure number. If the numerals of a scale that passes zero show no minus,
    `senses` are printed at its low and high ends. A caption that `explains` it may say both.
    """

    ticks: Sequence[tuple[float, float]]
    numerals: Sequence[Numerals] = ()
    unit: str = "degrees"  # how a step quotes a reading; see `readings.Reading`
    across: Arc | None = None
    shares: str | None = None  # another scale, whose ticks this one numbers afresh
    symbol: Words | None = None  # such as "′" or "km"
    senses: tuple[Words, Words] | None = None  # such as "S" and "N"

    def __post_init__(self) -> None:
        freeze(self, "numerals")
        object.__setattr__(self, "ticks", tuple(map(as_tuple, as_tuple(self.ticks))))


PIGMENTS = (
    *("gold", "lapis", "vermilion", "verdigris", "sepia"),  # deep: keep working lines off them
    *("leaf", "ivory", "pale_gold", "pale_lapis", "pale_vermilion", "pale_verdigris"),
)


@dataclass(frozen=True)
class Ornament:
    """Decoration, under all other ink. No procedure can find it, and no cutter is sent it."""

    shape: Shape
    pigment: str = "sepia"
    weight: str | None = None  # of its line; without one, it is filled
    rich: bool = False  # for the manuscript style alone
    on_film: bool = False  # painted even on film, which otherwise stays clear
    opacity: float = 1.0  # under 1 it is a glaze, which a PDF leaves out


@dataclass(frozen=True)
class Mark:
    """Something drawn on a part. Procedures find it by name."""

    name: str
    shape: Shape | Scale
    pen: str = "ink"
    weight: str = "line"
    graduation: Graduation | None = None
    stem: Sequence[complex] = ()  # draws a point as the tip of this line, not as a ringed dot
    filled: bool = False
    hidden: bool = False  # the centre of a circle, where there is no card to mark
    yields: bool = False  # a grid: labels keep off it if they can, and else it is broken for them
    label: Words | None = None  # what steps call it, such as "the noon line"
    # A line of a net: the scale whose value it carries across the part, and that value.
    stands_for: tuple[str, float] | None = None
    # False for a border, an ornament, or a line that only shows where a cut or a scale runs.
    # Other lines may not run along a cut, nor be broken for a label.
    worked: bool = True
    # Marks of one kind on a part, such as "deferent", could be taken for one another, so they
    # must lie apart and look different. Worked points and coloured curves are kinds already.
    kind: str | None = None
    used: Shape | None = None  # the stretch of a curve that is worked on, if not all of it
    ornaments: Sequence[Ornament] = ()  # those that go wherever it is used

    def __post_init__(self) -> None:
        freeze(self, "stem", "ornaments")

    def __repr__(self) -> str:
        return f"<Mark {self.name!r}: {type(self.shape).__name__}>"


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
    berths: Sequence[Berth]
    height: float
    pen: str = "ink"
    optional: bool = False
    bold: bool = False
    sizes: float | None = None  # fills the blank {size}: so many times the print's size
    explains: Sequence[str] = ()  # the scales whose unit and sign it states
    names: str | None = None  # the mark that it stands beside, and so tells from its like
    short: Words | None = None  # printed instead, on a print too small for the whole
    longest: float | None = None  # the length that it shrinks to fit, if it can
    tallest: float | None = None  # the same for its ink from top to bottom, which is more in Arabic

    def __post_init__(self) -> None:
        freeze(self, "berths", "explains")


@dataclass(frozen=True, eq=False)
class Part:
    """One piece of an instrument. If it turns, it turns about its own origin."""

    name: str
    outline: Arc | Contour | None  # None for what is not cut out, such as a thread
    marks: Sequence[Mark] = ()
    captions: Sequence[Caption] = ()
    pinned_to: str | None = None  # the point mark, on another part, that carries the origin
    pointer: str | None = None  # the point mark that is set against a scale
    holes: Sequence[complex] = ()
    tail: str | None = None  # the far end of the edge that is set parallel to things
    windows: Sequence[Arc | Contour] = ()  # openings other than pivot holes
    pricks: Sequence[complex] = ()  # holes for a thread, whatever the pivots are
    tint: str = "card"  # card; brass, sky or glass for card of another colour; or clear film
    loose: bool = False  # picked up and laid down at will, like a ruler
    label: Words | None = None  # what steps call it, such as "the alidade"
    # A part that slides does not turn. If it is loose too, it rides at the last pencil mark.
    slides: Literal["across", "up"] | None = None
    # What the hand does, as a step of its own, when the part covers a point that is needed: turn
    # it aside (or lift it, if no turn will do), or lift it. Its pin is then pulled for a ruler too.
    gives_way: Literal["turn", "lift"] | None = None
    pin_mm: float | None = None  # the width of its pin or knot, if not the usual 1 or 2 mm
    ornaments: Sequence[Ornament] = ()  # later ones lie over earlier ones
    # The turn and shift that put a loose part where it is folded round the edge of the bottom one.
    seat: tuple[complex, complex] | None = None

    def __post_init__(self) -> None:
        freeze(self, "marks", "captions", "holes", "windows", "pricks", "ornaments")

    def __repr__(self) -> str:
        return f"<Part {self.name!r}: {self.motion}, {counted(len(self.marks), 'mark')}>"

    def _repr_svg_(self) -> str | None:
        return shown(self)

    @property
    def opaque(self) -> bool:
        """Whether it hides what lies under it."""
        return self.outline is not None and self.tint != "film"

    @property
    def motion(self) -> str:
        """How it moves on the part beneath: it is fixed, or a disc, arm, thread or slider."""
        if self.slides:
            return "slider"
        if self.pinned_to is None or self.pointer is None:
            return "fixed"
        if self.outline is None:
            return "thread"
        return "arm" if self.tint in ("glass", "brass") else "disc"

    def adding(self, items: Iterable[Mark | Caption | Ornament]) -> "Part":
        """The same part with more on it."""
        items = tuple(items)
        ornaments = (*self.ornaments, *(item for item in items if isinstance(item, Ornament)))
        marks = (*self.marks, *(item for item in items if isinstance(item, Mark)))
        captions = (*self.captions, *(item for item in items if isinstance(item, Caption)))
        return replace(self, marks=marks, captions=captions, ornaments=ornaments)


@dataclass(frozen=True, eq=False)
class Instrument:
    """Parts, listed from the bottom of the stack to the top.

    If the title is a plain string, a mark or part without a label is called by its own name.
    If it is a phrase, they are looked up in the language files.
    """

    name: str
    parts: Sequence[Part]
    span: float  # the length, in the instrument's units, that a print's size refers to
    title: Words
    assembly: Sequence[tuple[Words, Sequence[str]]] = ()  # each step, and the parts it adds
    variant: str = ""
    usual_mm: float | None = None  # the size that suits it, if the paper would allow more
    about: Words = ""  # the paragraph that opens its booklet
    physical: bool = True  # card hides, pins have width, and the eye errs between lines
    printed: bool = False  # it was read back from its print, so nets go by their drawn lines
    least_mm: float | None = None  # the size from which it keeps the rules for a usable part
    constants: Sequence[Constant] = ()  # the booklet prints them
    # What a mark or a part is for, by its name or a pattern such as "*.equant". The first fit wins.
    meanings: Sequence[tuple[str, Sayable | str]] = ()
    rigid: "Callable[[Stock], Rigid] | None" = None  # how its laser kit differs from the card one
    # Families of lines in degrees that the page reads under a pencil mark, with what each tells.
    read_out: Sequence[tuple[str, Words]] = ()

    def __post_init__(self) -> None:
        freeze(self, "parts", "constants", "meanings", "read_out")
        steps = map(as_tuple, as_tuple(self.assembly))
        object.__setattr__(self, "assembly", tuple((*s[:1], *map(as_tuple, s[1:])) for s in steps))

    def __repr__(self) -> str:
        return f"<Instrument {self.stem!r}: {counted(len(self.parts), 'part')}>"

    def _repr_svg_(self) -> str | None:
        return shown(self)

    @cached_property
    def _index(self) -> dict[str, tuple[Part, Mark]]:
        return {mark.name: (part, mark) for part in self.parts for mark in part.marks}

    @property
    def stem(self) -> str:
        """What its files are called."""
        return f"{self.name}-{self.variant}" if self.variant else self.name

    @property
    def plain(self) -> bool:
        """Whether its words are its maker's own, and not those of the language files."""
        return isinstance(self.title, str)

    @property
    def description(self) -> Words:
        """What it is and what it does, in a paragraph."""
        return self.about or ("" if self.plain else Phrase(f"about.{self.name}"))

    def mark_label(self, name: str) -> Words:
        """What steps call a mark."""
        if name in self._index and (label := self._index[name][1].label):
            return label
        return in_plain_words(name) if self.plain else named(name)

    def part_label(self, name: str) -> Words:
        """What steps call a part."""
        if label := self.part(name).label:
            return label
        return in_plain_words(name) if self.plain else Phrase(f"part.{name}")

    def part(self, name: str) -> Part:
        """A part, by its name."""
        for part in self.parts:
            if part.name == name:
                return part
        return self.part(choose("part", str(name), (part.name for part in self.parts)))

    def base(self, name: str) -> str:
        """The bottom part of the stack that a part belongs to; a loose part goes with the first."""
        part = self.part(name)
        if part.pinned_to is None:
            return self.parts[0].name if part.loose else name
        return self.base(self.find(part.pinned_to)[0].name)

    def find(self, mark: str) -> tuple[Part, Mark]:
        """A mark and the part that carries it."""
        return self._index.get(mark) or self._index[choose("mark", str(mark), self._index)]

    def shape(self, mark: str, *kinds: type[Kind]) -> Kind:
        """A mark's shape, which must be of one of those kinds."""
        shape = self.find(mark)[1].shape
        if not isinstance(shape, kinds):
            wanted = " or ".join(kind.__name__ for kind in kinds)
            raise InputError(
                f"The mark {quoted(mark)} is of the kind {type(shape).__name__}, "
                f"but this step needs the kind {wanted}."
            )
        return shape

    def point(self, mark: str) -> complex:
        """Where a point mark lies on its part."""
        return self.shape(mark, Point).at

    def scale(self, mark: str) -> Scale:
        """A scale, as it lies on its part."""
        return self.shape(mark, Scale)

    def constant(self, name: str) -> float:
        """A constant's value: exact on the model, and as rounded on a kit read from its print."""
        values = {constant.name: constant.value for constant in self.constants}
        return values[
            name if name in values else choose(Message("what_constant"), str(name), values)
        ]

    def family(self, scale: str) -> dict[str, float]:
        """The drawn lines that stand for values of a scale: each one's value, by its name."""
        lines = ((name, mark.stands_for) for name, (_, mark) in self._index.items())
        return {name: float(line[1]) for name, line in lines if line and line[0] == scale}

    def redrawn(self, shapes: dict[str, Shape | Scale]) -> "Instrument":
        """The same instrument with other shapes for the named marks."""

        def redraw(part: Part) -> Part:
            marks = (replace(m, shape=shapes.get(m.name, m.shape)) for m in part.marks)
            return replace(part, marks=tuple(marks))

        return replace(self, parts=tuple(map(redraw, self.parts)))

    def with_mark_moved(self, mark: str, by: complex) -> "Instrument":
        """The same instrument with one mark out of place. Its card hides nothing.

        No part is recut to suit the mark, so it might otherwise lie where it cannot be seen.
        """
        moved = self.redrawn({mark: self.find(mark)[1].shape.placed(1, by)})
        return replace(moved, physical=False)
