"""Finding the mistakes in an instrument's definition, before they spoil a print or a step."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from numbers import Complex, Real

import numpy as np

from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Contour, Point, Segment, Shape, trace
from tabaq.instruments.bench.parts import (
    PIGMENTS,
    Berth,
    Caption,
    Graduation,
    Instrument,
    Mark,
    Numerals,
    Ornament,
    Part,
)
from tabaq.instruments.bench.telling.readings import UNITS
from tabaq.words.errors import InputError, quoted

PENS = (
    *("ink", "faint", "grid", "net", "fold", "pencil", "thread", "blush", "back", "shadow"),
    *("sun", "moon", "mercury", "venus", "mars", "jupiter", "saturn", "tajyib", "mail", "asr"),
    *("title", "gilt"),  # black, but in a manuscript lapis, and pale gold for a deep ground
    *("band", "paper", "card", "brass", "sky"),  # pale, for filled marks
)
WEIGHTS = ("hair", "fine", "line", "bold")
TINTS = ("card", "brass", "sky", "glass", "film")
_CUTS = ("outline", "hole", "window")  # what a sheet calls its cuts
_MOST_TICKS, _MOST_TOLD = 100_000, 8

Faults = Iterator[str]


def check_instrument(instrument: Instrument) -> Instrument:
    """The instrument, if a whole kit can be made of it; otherwise an InputError that says why."""
    if not isinstance(instrument, Instrument):
        raise InputError(f"{quoted(instrument)} is not an Instrument.")
    check_parts(instrument)
    _refuse(instrument, _assembly(instrument))
    return instrument


def check_parts(instrument: Instrument) -> None:
    """Refuse an instrument whose parts cannot be drawn or put together."""
    # Each round relies on the one before.
    for faults in (_kinds, _names, _parts):
        _refuse(instrument, faults(instrument))


def _refuse(instrument: Instrument, faults: Faults) -> None:
    if found := list(dict.fromkeys(faults)):
        more = [f"There are {len(found) - _MOST_TOLD} more."] * (len(found) > _MOST_TOLD)
        told = " ".join([*found[:_MOST_TOLD], *more])
        raise InputError(f"The instrument {quoted(instrument.name)} needs mending. {told}")


def _all_are(kind: type, items: Iterable[object], where: str) -> Faults:
    for item in items:
        if not isinstance(item, kind):
            yield f"Among {where} is a {type(item).__name__}; each must be a {kind.__name__}."


def _one_of(value: object, choices: Iterable[str], what: str, owner: str) -> Faults:
    if value not in (choices := tuple(choices)):
        yield f"{owner} has the unknown {what} {quoted(value)}. Choose from: {', '.join(choices)}."


def _positive(value: object) -> bool:
    return isinstance(value, Real) and 0 < float(value) < math.inf


def _is_point(value: object) -> bool:
    return isinstance(value, Complex | np.ndarray) and bool(np.isfinite(np.asarray(value)).all())


def _kinds(instrument: Instrument) -> Faults:
    if not (isinstance(instrument.name, str) and re.fullmatch(r"\w[\w.-]*", instrument.stem)):
        yield 'Its name is also that of its files: write one like "horary-quadrant".'
    if not _positive(instrument.span):
        yield "Its span must be a length above 0, such as its diameter in its own units."
    if not (instrument.least_mm is None or _positive(instrument.least_mm)):
        yield "Its least_mm must be a size in millimetres, such as 150."
    if not instrument.title:
        yield 'It has no title. Add title="...".'
    if not instrument.parts:
        yield "It has no parts."
    yield from _all_are(Part, instrument.parts, "its parts")
    for part in (part for part in instrument.parts if isinstance(part, Part)):
        yield from _all_are(Mark, part.marks, f"the marks of {quoted(part.name)}")
        yield from _all_are(Caption, part.captions, f"the captions of {quoted(part.name)}")
        carried = (each for m in part.marks if isinstance(m, Mark) for each in m.ornaments)
        for each in (*part.ornaments, *carried):
            yield from _all_are(Ornament, [each], f"the ornaments of {quoted(part.name)}")
            if isinstance(each, Ornament):
                owner = f"An ornament of {quoted(part.name)}"
                yield from _one_of(each.pigment, PIGMENTS, "pigment", owner)
                yield from _one_of(each.weight or "line", WEIGHTS, "weight", owner)


def _names(instrument: Instrument) -> Faults:
    parts = [part.name for part in instrument.parts]
    marks = [mark.name for part in instrument.parts for mark in part.marks]
    for what, names in (("part", parts), ("mark", marks)):
        for name, count in Counter(map(str, names)).items():
            if name not in names or not re.fullmatch(r"[\w .'’-]+", name):
                yield f'{quoted(name)} cannot name a {what}. Write a name like "hour_lines".'
            elif count > 1:
                yield f"{count} {what}s are named {quoted(name)}. Give each a name of its own."
    for name in (name for name in _CUTS if name in marks):
        yield f"A mark cannot be named {quoted(name)}, which is kept for cuts. Rename it."


def _parts(instrument: Instrument) -> Faults:
    if instrument.parts[0].loose or instrument.parts[0].outline is None:
        yield "The first part is the bottom of the stack: it needs an outline and cannot be loose."
    below: dict[str, Mark] = {}
    for part in instrument.parts:
        yield from _part(part, below)
        below |= {mark.name: mark for mark in part.marks}
        for mark in part.marks:
            yield from _mark(mark, part)
        for caption in part.captions:
            yield from _caption(caption)
            for name in filter(None, (*caption.explains, caption.names)):
                owner = f"A caption of {quoted(part.name)}"
                yield from _one_of(name, (mark.name for mark in part.marks), "mark", owner)


def _part(part: Part, below: dict[str, Mark]) -> Faults:
    owner, own = f"The part {quoted(part.name)}", {mark.name: mark for mark in part.marks}
    yield from _one_of(part.tint, TINTS, "tint", owner)
    yield from _one_of(part.slides or "up", ("across", "up"), "way to slide", owner)
    yield from _one_of(part.gives_way or "turn", ("turn", "lift"), "way to give way", owner)
    if part.gives_way and not part.pinned_to:
        yield f"{owner} cannot give way, since it is not pinned to another part."
    if not (part.pin_mm is None or (isinstance(part.pin_mm, int | float) and part.pin_mm >= 0)):
        yield f"{owner} needs pin_mm as a width in millimetres, such as 2."
    for cut in (*part.windows, *[part.outline] * (part.outline is not None)):
        if not (isinstance(cut, Contour) or (isinstance(cut, Arc) and cut.closed)):
            yield f"{owner} needs closed cuts: a whole circle, Arc(0, 60), or a contour(...)."
        elif not _drawable(cut):
            yield f"{owner} has a cut of no size, or with a point that is not a finite number."
    if not all(map(_is_point, (*part.holes, *part.pricks))):
        yield f"{owner} needs each hole as a complex number, such as 0 or 3 + 4j."
    if part.outline is None and not (part.pointer and part.pinned_to):
        yield f"{owner} has no outline, so it is a thread, and needs both pinned_to and a pointer."
    for role, name, marks, place in (
        ("is pinned to", part.pinned_to, below, "a part listed before it"),
        ("has the pointer", part.pointer, own, "that part"),
        ("has the tail", part.tail, own, "that part"),
    ):
        if name is None:
            continue
        if not (isinstance(name, str) and name in marks):
            yield (
                f"{owner} {role} {quoted(name)}, which is not the name of a mark on {place}. "
                f"Add Mark({quoted(name)}, Point(...)) there."
            )
        elif not isinstance(shape := marks[name].shape, Point):
            yield f"{owner} {role} {quoted(name)}, which must be a Point."
        elif name == part.pointer and shape.at == 0 and not part.loose:
            yield f"{owner} has its pointer on its pivot, 0, where it shows no direction."


def _drawable(shape: Shape) -> bool:
    try:
        with np.errstate(all="ignore"):
            z = np.concatenate(trace(shape, 0.1)).astype(complex)
    except (TypeError, ValueError, ArithmeticError, IndexError):
        return False
    sized = len(z) == 1 if isinstance(shape, Point) else bool(np.any(z != z[:1]))
    return z.ndim == 1 and sized and bool(np.isfinite(z).all())


def _mark(mark: Mark, part: Part) -> Faults:
    owner, shape = f"The mark {quoted(mark.name)}", mark.shape
    yield from _one_of(mark.pen, PENS, "pen", owner)
    yield from _one_of(mark.weight, WEIGHTS, "weight", owner)
    if not (mark.used is None or (isinstance(mark.used, Shape) and _drawable(mark.used))):
        yield f"{owner} needs a shape for the stretch that is used, such as Arc(0, 60, 10, 70)."
    if isinstance(shape, Scale):
        yield from _scale(shape, owner)
        yield from _graduation(mark.graduation, shape, part, owner)
    elif not isinstance(shape, Shape):
        yield f"{owner} needs a shape, such as Point(3 + 4j), Segment(0, 60) or Arc(0, 60)."
    elif mark.graduation is not None:
        yield f"{owner} has a graduation but is no scale. Write Scale.even(path, first, last)."
    elif not _drawable(shape):
        yield f"{owner} has no size, or a point that is not one finite complex number."


def _scale(scale: Scale, owner: str) -> Faults:
    if not (isinstance(scale.path, Segment | Arc) and _drawable(scale.path)):
        yield f"{owner} is a scale, and must run along a Segment or an Arc of some length."
    if scale.values.shape != scale.fractions.shape or scale.values.size < 2:
        yield f"{owner} needs two or more values, and a fraction of its path for each."
    elif not all(
        np.isfinite(x).all() and (np.diff(x) >= 0).all() and x[-1] > x[0]
        for x in (scale.values, scale.fractions)
    ):
        yield f"{owner} needs rising values at rising fractions. To count back, reverse its path."


def _graduation(graduation: Graduation | None, scale: Scale, part: Part, owner: str) -> Faults:
    if not isinstance(graduation, Graduation):
        yield f"{owner} is a scale with no graduation. Add graduation=Graduation(degree_ticks(2))."
        return
    yield from _one_of(graduation.unit, UNITS, "unit", owner)
    if graduation.shares not in (None, *(m.name for m in part.marks if m.graduation)):
        yield f"{owner} shares the ticks of {quoted(graduation.shares)}, no scale of its part."
    senses = graduation.senses
    if not (senses is None or (isinstance(senses, tuple | list) and len(senses) == 2)):
        yield f'{owner} needs two senses, for its low and high ends, such as ("S", "N").'
    ticks = graduation.ticks
    paired = all(len(t) == 2 and _positive(t[0]) and isinstance(t[1], Real) for t in ticks)
    if not (paired and (ticks or graduation.shares)):
        yield f"{owner} needs ticks as pairs of a step and a length, such as [(10, 3), (1, 1.5)]."
    elif ticks and scale.values.size and np.ptp(scale.values) > _MOST_TICKS * ticks[0][0]:
        yield f"{owner} would have over {_MOST_TICKS} ticks. Begin with a coarser step."
    yield from _all_are(Numerals, graduation.numerals, f"the numerals of {owner.lower()}")
    for row in (row for row in graduation.numerals if isinstance(row, Numerals)):
        yield from _one_of(row.pen or "ink", PENS, "pen", owner)
        if not (row.steps and all(map(_positive, (*row.steps, row.height)))):
            yield f"{owner} needs steps and a height above 0, such as Numerals([10, 5], 4, 2)."


def _caption(caption: Caption) -> Faults:
    owner = f"The caption {quoted(getattr(caption.text, 'key', caption.text))}"
    yield from _one_of(caption.pen, PENS, "pen", owner)
    placed = all(isinstance(berth, Berth) and _is_point(berth.at) for berth in caption.berths)
    if not (placed and (caption.berths or caption.optional)):
        yield f"{owner} needs a place to stand, such as [Berth(10 + 20j)]."
    if not _positive(caption.height):
        yield f"{owner} needs a height above 0."


def _assembly(instrument: Instrument) -> Faults:
    parts = [part.name for part in instrument.parts]
    example = f'assembly=[("Cut it out.", [{quoted(parts[0])}])]'
    if not instrument.assembly:
        yield f"It has no assembly, which tells a reader how to make it. Add {example}."
    for number, step in enumerate(instrument.assembly, 1):
        if len(step) != 2 or not step[1]:
            yield f"Assembly step {number} needs a sentence and the parts it adds: {example}."
            continue
        for name in step[1]:
            yield from _one_of(name, parts, "part", f"Assembly step {number}")
