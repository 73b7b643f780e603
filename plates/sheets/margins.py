"""What every sheet of parts carries besides the parts: its title, notes and scale bars."""

from collections.abc import Iterator

import numpy as np

from tabaq.geometry.plane import points
from tabaq.geometry.shapes import Hatch, Segment
from tabaq.plates.drawing.ink import Drawing, Ink, Stroke, letter
from tabaq.plates.sheets.paper import EDGE_MM, FOOT_MM, MARGIN_MM, Paper
from tabaq.words.phrases import Phrase, Voice

BAR_MM = 100.0


def furniture(
    paper: Paper, heading: str, number: str, warning: str, small_print: str, voice: Voice
) -> Drawing:
    """The heading and notes, and a 100 mm bar along each axis."""

    def line(text: str, y: float, height: float, end: int, share: float, bold: bool = False) -> Ink:
        align, room = abs(end - voice.rtl), paper.room[0]
        advance = max(letter(text, 0, height, bold=bold).run.advance, 1)
        at = complex(MARGIN_MM + align * room, y)
        ink = letter(text, at, min(height, share * room / advance), align, bold=bold)
        too_high = ink.footprint().imag.max() - (paper.height - EDGE_MM - 0.05)
        return ink.placed(1, -1j * max(float(too_high), 0))

    top = paper.height - 10.8
    size = 0.83 if voice.rtl else 1  # Arabic letters reach farther above and below the line
    inks = [
        line(heading, top, 2.8 * size, 0, 0.72),
        line(number, top, 2.1, 1, 0.26),
        *([line(warning, top - 5.3, 2.0 * size, 0, 1, bold=True)] if warning else []),
        line(small_print, 10.9, 1.9 * size, 0, 1),
        *_bar("bar_x", MARGIN_MM + 14j, 1, 1j),
        letter(voice(Phrase("sheet.bar")), MARGIN_MM + BAR_MM + 2 + 14.6j, 1.8, 0),
        *_bar("bar_y", complex(EDGE_MM + 0.15, FOOT_MM), 1j, 1),
    ]
    return Drawing("sheet", tuple(inks))


def _bar(name: str, start: complex, along: complex, side: complex) -> Iterator[Ink]:
    feet = points(start + along * np.linspace(0, BAR_MM, 11))
    reach = side * np.array([1.2, *[0.6] * 4, 0.9, *[0.6] * 4, 1.2])
    yield Stroke(Segment(start, start + along * BAR_MM), "ink", 0.2, "notes", name)
    yield Stroke(Hatch(feet, feet + reach), "ink", 0.15, "notes")
