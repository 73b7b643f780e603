"""An instrument rebuilt from its sheets.

The model says which figure is which mark, what kind of thing it is and which values are graduated.
Every coordinate comes from the ink; the model's own are used to measure how far the ink is off.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from tabaq.checks.ink import scales
from tabaq.checks.ink.numerals import Numeral, recognise
from tabaq.checks.printed.parts import centre_of, drawn_shape, figures_of, in_own_frame
from tabaq.checks.printed.shapes import apart, rebuilt, strays, strokes
from tabaq.checks.printed.sheets import InkFault, PartInk, lettered, read_sheets
from tabaq.checks.printed.ticks import find_ticks, scale_through
from tabaq.geometry.plane import Floats, Points, points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Point, Shape
from tabaq.instruments.bench.parts import Instrument, Mark, Part
from tabaq.plates.drawing.engrave import Engraver
from tabaq.plates.drawing.fonts import shape_text
from tabaq.plates.drawing.graduate import numeral_spots
from tabaq.words.errors import quoted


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
        ink = in_own_frame(part, inks[part.name], proof.mm, dict(_numeral_places(part)))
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


def _numeral_places(part: Part) -> Iterator[tuple[str, Points]]:
    for mark in part.marks:
        if isinstance(mark.shape, Scale) and mark.graduation:
            for index, row in enumerate(mark.graduation.numerals):
                spots = numeral_spots(mark.shape, mark.graduation, row, row.steps[-1])
                yield f"{mark.name}#{index}", points([at for _, at, _ in spots])


def _cut_gaps(part: Part, ink: PartInk) -> Iterator[float]:
    assert part.outline is not None
    for at in (*part.holes, *part.pricks):
        yield min((abs(centre_of(hole) - at) for hole in ink.get("hole", ())), default=np.inf)
    for name, cut in (("outline", part.outline), *(("window", cut) for cut in part.windows)):
        alike = (f for f in ink.get(name, ()) if f.round or not isinstance(cut, Arc))
        yield min((apart(cut, rebuilt(type(cut), [f])) for f in alike), default=np.inf)


def _shape(mark: Mark, part: Part, ink: PartInk, proof: Proof) -> Shape:
    model = mark.shape
    assert not isinstance(model, Scale)
    drawn = drawn_shape(mark, part, ink)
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
    ticks = find_ticks(strokes(figures_of(ink, ticked.name)), curved, ruled, proof.mm)
    rows = [_numerals(mark, index, ink, proof) for index in range(len(graduation.numerals))]
    places = scales.count(ticks, values, model, graduation, rows)
    if not graduation.shares:
        lengths = None if ruled else reaches[places]
        gaps = scales.tick_gaps(ticks, model, values[places], lengths)
        proof.measure(f"a tick of {mark.name}", gaps)
    feet, span = ticks.feet[np.argsort(places)], (model.values[0], model.values[-1])
    return scale_through(feet, values, span, curved, model.closed)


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
