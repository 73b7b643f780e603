"""Ink on a sheet, in millimetres with y upward: what every file format is written from."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from tabaq.geometry.plane import Points, points
from tabaq.geometry.shapes import Shape
from tabaq.plates.drawing.fonts import Run, shape_text

# A laser cuts the first, draws the second as lines, fills the third and skips the last.
LAYERS = ("cut", "score", "engrave", "notes")
ORNAMENT = "ornament"  # a further layer, under those, which only some styles show


@dataclass(frozen=True)
class Stroke:
    """A line along a shape. `name` says which mark it draws."""

    shape: Shape
    pen: str = "ink"
    width: float = 0.2
    layer: str = "score"
    name: str = ""

    def placed(self, turn: complex, shift: complex) -> "Stroke":
        shape = self.shape.placed(turn, shift)
        return Stroke(shape, self.pen, self.width * abs(turn), self.layer, self.name)


@dataclass(frozen=True)
class Fill:
    """The inside of a closed shape."""

    shape: Shape
    pen: str = "ink"
    layer: str = "engrave"
    name: str = ""
    opacity: float = 1.0

    def placed(self, turn: complex, shift: complex) -> "Fill":
        return replace(self, shape=self.shape.placed(turn, shift))


@dataclass(frozen=True)
class Lettering:
    """Text as outlines. The run's point `anchor` lands on `shift`; `turn` gives size and slant.

    With `bend`, the baseline curves about the point that far above the anchor, in the run's units.
    """

    run: Run
    anchor: complex
    turn: complex
    shift: complex
    pen: str = "ink"
    layer: str = "engrave"
    name: str = ""
    bend: float | None = None

    def placed(self, turn: complex, shift: complex) -> "Lettering":
        turn, shift = self.turn * turn, self.shift * turn + shift
        return Lettering(
            self.run, self.anchor, turn, shift, self.pen, self.layer, self.name, self.bend
        )

    def onto_sheet(self, z: Points) -> Points:
        """Points of the run, where they fall."""
        z = z - self.anchor
        if self.bend is not None:
            # Bending whole outlines, not letter by letter, keeps joined scripts joined.
            z = points(1j * (self.bend + (z.imag - self.bend) * np.exp(1j * z.real / self.bend)))
        return points(z * self.turn + self.shift)

    def footprint(self) -> Points:
        """A polygon round the ink."""
        low, high = self.run.corners
        if self.bend is None:
            corners = [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]
            return self.onto_sheet(points(corners))
        x = np.linspace(low.real, high.real, 9)
        return self.onto_sheet(np.concatenate([x + 1j * low.imag, x[::-1] + 1j * high.imag]))


Ink: TypeAlias = Stroke | Fill | Lettering


@dataclass(frozen=True, eq=False)
class Drawing:
    """Ink that belongs together, such as one part."""

    name: str
    inks: tuple[Ink, ...]
    lost: tuple[Lettering, ...] = ()  # numerals that were due, but found no room
    under: tuple[Ink, ...] = ()  # card and ornament, which lie beneath and are never worked on

    def turned(self, turn: complex) -> "Drawing":
        """The same drawing, turned about its origin."""
        inks, under = (tuple(i.placed(turn, 0) for i in each) for each in (self.inks, self.under))
        return replace(self, inks=inks, under=under)


@dataclass(frozen=True)
class Placed:
    """A drawing, turned, scaled and moved."""

    drawing: Drawing
    turn: complex = 1
    shift: complex = 0
    # For figures on pages, never for parts: the corners of the upright box that it is cropped to.
    window: tuple[complex, complex] | None = None
    opacity: float = 1.0

    def placed(self, turn: complex, shift: complex) -> "Placed":
        window = self.window and (self.window[0] * turn + shift, self.window[1] * turn + shift)
        turn, shift = self.turn * turn, self.shift * turn + shift
        return Placed(self.drawing, turn, shift, window, self.opacity)

    def inks(self) -> Iterator[Ink]:
        return (ink.placed(self.turn, self.shift) for ink in self.drawing.inks)


@dataclass(frozen=True)
class Sheet:
    """A page, with its origin at the lower left. Later drawings lie over earlier ones."""

    width: float
    height: float
    drawings: tuple[Placed, ...]
    title: str = ""
    description: str = ""
    stretch: tuple[float, float] = (1, 1)  # undoes a printer's error of scale

    @property
    def correction(self) -> tuple[float, ...]:
        """The stretch about the page's middle, as the matrix that SVG and PDF both take."""
        x, y = self.stretch
        return x, 0, 0, y, (1 - x) * self.width / 2, (1 - y) * self.height / 2


def letter(
    text: str,
    at: complex,
    height: float,
    align: float = 0.5,
    *,
    turn: complex = 1,
    pen: str = "ink",
    layer: str = "notes",
    bold: bool = False,
) -> Lettering:
    """A line of text at the height of `at`; with `align` 0 it starts there, with 1 it ends."""
    run = shape_text(text, bold)
    return Lettering(run, run.advance * align + 0.5j, height * turn, at, pen, layer)
