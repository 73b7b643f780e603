"""A construction as a printed edition shows it: fine black lines and lettered points."""

from collections.abc import Iterator, Sequence

import numpy as np

from tabaq.geometry.plane import Points, bearing_deg, cross, dot, points, unit
from tabaq.geometry.shapes import Arc, Segment
from tabaq.instruments.bench.board import Circle
from tabaq.instruments.bench.steps import Line, Spot
from tabaq.plates.documents.pages import Block
from tabaq.plates.drawing.ink import Drawing, Fill, Ink, Placed, Sheet, Stroke, letter
from tabaq.plates.drawing.scene import one
from tabaq.words.errors import refusal

Drawn = Sequence[Spot | Line | Circle]
_WIDTH_MM, _HEIGHT_MM, _MARGIN_MM, _ON = 150.0, 100.0, 8.0, 1e-6


def lettered_sheet(drawn: Drawn, title: str) -> Sheet:
    """The figure on a sheet of its own size."""
    drawing, size = _figure(drawn, _WIDTH_MM)
    return Sheet(round(size.real), round(size.imag), (Placed(drawing),), title)


def lettered_block(drawn: Drawn, width: float) -> Block:
    """The figure in the middle of a column."""
    drawing, size = _figure(drawn, min(width, _WIDTH_MM))
    return Block(size.imag, (Placed(drawing, 1, complex((width - size.real) / 2, -size.imag)),))


def _figure(drawn: Drawn, width: float) -> tuple[Drawing, complex]:
    spots = {
        str(each.name): one(each.at)
        for each in drawn
        if isinstance(each, Spot) and str(each.name)[:1].isupper() and np.isfinite(one(each.at))
    }
    if len(spots) < 2:
        raise refusal("nothing_drawn")
    marks = points(list(spots.values()))
    shapes = list(dict.fromkeys(_shapes(drawn, marks)))
    ink = np.concatenate([marks, *(shape.at(np.linspace(0, 1, 400)) for shape, _ in shapes)])
    low, span = complex(ink.real.min(), ink.imag.min()), complex(np.ptp(ink.real), np.ptp(ink.imag))
    mm = 1 / max(span.real / (width - 2 * _MARGIN_MM), span.imag / _HEIGHT_MM, 1e-9)
    shift = _MARGIN_MM * (1 + 1j) - low * mm
    inks: list[Ink] = [Stroke(shape.placed(mm, shift), "ink", weight) for shape, weight in shapes]
    taken = ink * mm + shift
    for name, at in zip(spots, marks * mm + shift, strict=True):
        # Each letter takes the roomiest place near its point.
        berths = (at + np.outer((3.2, 4.4), unit(np.arange(0, 360, 15)))).ravel()
        room = np.minimum(np.abs(berths[:, None] - taken).min(axis=1), 2.6)
        berth = complex(berths[(room - 0.15 * np.abs(berths - at)).argmax()])
        inks += Fill(Arc(complex(at), 0.42)), letter(name, berth, 2.6)
        taken = np.append(taken, berth + 1.7 * unit(np.arange(0, 360, 30)))
    return Drawing("figure", tuple(inks)), span * mm + 2 * _MARGIN_MM * (1 + 1j)


def _shapes(drawn: Drawn, marks: Points) -> Iterator[tuple[Arc | Segment, float]]:
    """Whole circles, short arcs of the light ones, and each line between its lettered points."""
    reach = float(np.abs(marks - marks.mean()).max())
    for each in drawn:
        if isinstance(each, Line):
            offsets, along = marks - one(each.through), one(each.along)
            on = marks[np.abs(cross(along, offsets)) < _ON]
            if len(on) > 1:
                ends = on[np.argsort(dot(on, along))]
                yield Segment(complex(ends[0]), complex(ends[-1])), 0.16
        elif isinstance(each, Circle):
            centre, radius = one(each.centre), each.radius.item()
            if not each.light and 0 < radius < np.inf:
                yield Arc(centre, radius), 0.3
            elif each.light:
                sweep = min(float(np.degrees(0.2 * reach / max(radius, _ON))), 30)
                for at in marks[np.abs(np.abs(marks - centre) - radius) < _ON]:
                    yield (
                        Arc(centre, radius, float(bearing_deg(at - centre)) - sweep / 2, sweep),
                        0.1,
                    )
