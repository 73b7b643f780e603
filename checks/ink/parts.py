"""An instrument rebuilt from its sheets.

The model says which figure is which mark, what kind of thing it is and which values are graduated.
Every coordinate comes from the ink; the model's own are used to measure how far the ink is off.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from tabaq.checks.ink import scales
from tabaq.checks.ink.numerals import Numeral, recognise
from tabaq.checks.ink.reader import Figure, InkFault, PartInk, lettered, read_sheets
from tabaq.checks.ink.shapes import all_points, apart, circle_through, rebuilt, strays, strokes
from tabaq.geometry.plane import Floats, Points, points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Oval, Point, Shape, trace
from tabaq.instruments.bench.parts import Instrument, Mark, Part
from tabaq.plates.drawing.engrave import Engraver
from tabaq.plates.drawing.fonts import shape_text
from tabaq.plates.drawing.graduate import numeral_spots
from tabaq.words.errors import quoted

_SAME = 1e-9


@dataclass
class Proof:
    """What a kit's ink shows: the marks, how far each is from the model, and what is illegible."""

    mm: float  # to the instrument's unit
    shapes: dict[str, Shape | Scale] = field(default_factory=dict)
    gaps_mm: dict[str, Floats] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)

    def measure(self, name: str, gaps: Floats | list[float]) -> None:
        if len(gaps):
            self.gaps_mm[name] = np.asarray(gaps) * self.mm


def proofread(instrument: Instrument, sheets: Iterable[bytes], size_mm: float) -> Proof:
    """Rebuild every printed mark of an instrument from whole SVG sheets."""
    sheets = list(sheets)
    proof, inks = Proof(size_mm / instrument.span), read_sheets(sheets)
    if instrument.plain:  # its words are the same in every language, so they can be looked for
        proof.faults += _lost_captions(instrument, sheets, size_mm)
    for part in (part for part in instrument.parts if part.outline):
        if "outline" not in inks.get(part.name, {}):
            proof.faults.append(f"{part.name} is not drawn")
            continue
        ink = _in_own_frame(part, inks[part.name], proof.mm)
        proof.measure(f"a cut of {part.name}", list(_cut_gaps(part, ink)))
        for mark in part.marks:
            try:
                read = _scale if isinstance(mark.shape, Scale) else _shape
                proof.shapes[mark.name] = read(mark, part, ink, proof)
            except InkFault as fault:
                proof.faults.append(f"{mark.name} {fault}")
    return proof


def _lost_captions(instrument: Instrument, sheets: list[bytes], size_mm: float) -> Iterator[str]:
    """A caption is left out if none of its berths is clear of other ink."""
    printed, engraver = lettered(sheets), Engraver(size_mm / instrument.span, size_mm)
    for part in (part for part in instrument.parts if part.outline):
        for caption in (c for c in part.captions if isinstance(c.text, str) and not c.optional):
            if (part.name, shape_text(text := engraver.words(caption)).text) not in printed:
                yield f"the caption {quoted(text)} finds no clear berth on {part.name}"


def _middle(z: Points) -> complex:
    return complex(z.real.min() + z.real.max(), z.imag.min() + z.imag.max()) / 2


def _traced(shape: Shape) -> Points:
    return np.concatenate(trace(shape, 1e-4))


def _in_own_frame(part: Part, sheet: PartInk, mm: float) -> PartInk:
    """A part's ink about its drawn pivot, turned by the quarter turn that sets it upright."""
    assert part.outline is not None
    edge = _traced(rebuilt(type(part.outline), sheet["outline"])) / mm
    wanted = {"outline": [_traced(part.outline)], "window": list(map(_traced, part.windows))}
    wanted["hole"] = [points([*part.holes, *part.pricks])]
    for mark in part.marks:
        if isinstance(mark.shape, Scale) and mark.graduation:
            for index, row in enumerate(mark.graduation.numerals):
                spots = numeral_spots(mark.shape, mark.graduation, row, row.steps[-1])
                wanted[f"{mark.name}#{index}"] = [points([at for _, at, _ in spots])]
        shape = mark.shape.path if isinstance(mark.shape, Scale) else mark.shape
        wanted[mark.name] = [_traced(shape)]
    pairs = [
        (np.concatenate(runs), all_points(sheet[name]) / mm)
        for name, runs in wanted.items()
        if name in sheet and any(run.size for run in runs)
    ]

    def shift_for(turn: complex) -> complex:
        return _middle(wanted["outline"][0]) - _middle(edge * turn)

    def misfit(turn: complex) -> float:
        shift = shift_for(turn)
        probes = ((model, z[:: 1 + len(z) // 8, None] * turn + shift) for model, z in pairs)
        return sum(float(np.abs(z - model).min(axis=1).mean()) for model, z in probes)

    turn = min((1, 1j, -1, -1j), key=misfit)
    shift = shift_for(turn)
    ink = {name: [f.placed(turn / mm, shift) for f in figures] for name, figures in sheet.items()}
    # A part with nothing drawn at its origin has no pivot, so any origin will serve.
    pivot = _drawn_at(0, part, ink) or 0
    return {name: [f.placed(1, -pivot) for f in figures] for name, figures in ink.items()}


def _drawn_at(at: complex, part: Part, ink: PartInk) -> complex | None:
    """The centre of the hole, circle or dot that stands for a point of the model."""
    named: list[tuple[str, object]] = [("hole", Point(z)) for z in (*part.holes, *part.pricks)]
    named += [*(("window", window) for window in part.windows), ("outline", part.outline)]
    named += [(mark.name, mark.shape) for mark in part.marks]
    for name, shape in named:
        if isinstance(shape, Point | Arc) and name in ink:
            own = shape.at if isinstance(shape, Point) else shape.centre
            if abs(own - at) < _SAME:
                return min(map(_centre, ink[name]), key=lambda z: abs(z - at))
    return None


def _centre(figure: Figure) -> complex:
    return circle_through(figure.points)[0] if figure.round else complex(figure.points[0])


def _cut_gaps(part: Part, ink: PartInk) -> Iterator[float]:
    assert part.outline is not None
    for at in (*part.holes, *part.pricks):
        yield min((abs(_centre(hole) - at) for hole in ink.get("hole", ())), default=np.inf)
    for name, cut in (("outline", part.outline), *(("window", cut) for cut in part.windows)):
        alike = (f for f in ink.get(name, ()) if f.round or not isinstance(cut, Arc))
        yield min((apart(cut, rebuilt(type(cut), [f])) for f in alike), default=np.inf)


def _figures(ink: PartInk, name: str) -> list[Figure]:
    if name not in ink:
        raise InkFault("is not drawn")
    return ink[name]


def _shape(mark: Mark, part: Part, ink: PartInk, proof: Proof) -> Shape:
    model = mark.shape
    assert not isinstance(model, Scale)
    drawn: Shape
    if mark.hidden:
        centre = _drawn_at(model.at, part, ink) if isinstance(model, Point) else None
        if centre is None:
            raise InkFault("is hidden, and is the centre of no drawn circle")
        drawn = Point(centre)
    else:
        pole = _drawn_at(model.pole, part, ink) if isinstance(model, Oval) else None
        drawn = rebuilt(type(model), _figures(ink, mark.name), [] if pole is None else [pole])
    # A line that yields to labels may have lost its ends.
    broken = mark.yields and not isinstance(model, Point)
    proof.measure(mark.name, [strays(drawn, model) if broken else apart(model, drawn)])
    return drawn


def _scale(mark: Mark, part: Part, ink: PartInk, proof: Proof) -> Scale:
    model, graduation = mark.shape, mark.graduation
    assert isinstance(model, Scale) and graduation is not None
    ticked = next(m for m in part.marks if m.name == (graduation.shares or mark.name))
    assert isinstance(ticked.shape, Scale) and ticked.graduation is not None
    values, reaches = scales.graduated(ticked.shape, ticked.graduation, proof.mm)
    if graduation.shares:
        values = np.sort(model.value(ticked.shape.point(values)))
    curved, ruled = isinstance(model.path, Arc), ticked.graduation.across is not None
    ticks = scales.find_ticks(strokes(_figures(ink, ticked.name)), curved, ruled, proof.mm)
    rows = [_numerals(mark, index, ink, proof) for index in range(len(graduation.numerals))]
    places = scales.count(ticks, values, model, graduation, rows)
    if not graduation.shares:
        lengths = None if ruled else reaches[places]
        gaps = scales.tick_gaps(ticks, model, values[places], lengths)
        proof.measure(f"a tick of {mark.name}", gaps)
    feet, span = ticks.feet[np.argsort(places)], (model.values[0], model.values[-1])
    return scales.scale_through(feet, values, span, curved, model.closed)


def _numerals(mark: Mark, index: int, ink: PartInk, proof: Proof) -> list[Numeral]:
    """Read a row of numerals, and measure each from the nearest place where it would be right."""
    assert isinstance(mark.shape, Scale) and mark.graduation is not None
    row = mark.graduation.numerals[index]
    spots = [s for step in row.steps for s in numeral_spots(mark.shape, mark.graduation, row, step)]
    numerals, gaps = list(map(recognise, ink.get(f"{mark.name}#{index}", ()))), []
    if spots and not numerals:
        proof.faults.append(f"{mark.name} has no numerals")
    for numeral in numerals:
        due, at, slant = min(spots, key=lambda spot: abs(spot[1] - numeral.at))
        if not np.isclose(due, numeral.number, rtol=1e-5):
            proof.faults.append(f"{mark.name} shows {numeral.number:g} where {due:g} is due")
        elif abs(slant - numeral.slant) > 0.05:
            proof.faults.append(f"{mark.name} has its {due:g} askew")
        gaps.append(abs(at - numeral.at))
    proof.measure(f"a numeral of {mark.name}", gaps)
    return numerals
