"""Colours and dashes, named by the role they play."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from tabaq.geometry.shapes import Arc, Hatch, Polyline

if TYPE_CHECKING:
    from tabaq.plates.drawing.ink import Ink, Stroke

WIDTHS_MM = {"hair": 0.09, "fine": 0.13, "line": 0.2, "bold": 0.3}

_COLOURS = {
    "ink": "#1c1a17",
    "faint": "#77726a",
    "cut": "#e00000",
    "paper": "#ffffff",
    "card": "#fdf9ee",
    "brass": "#f0e2bd",
    "glass": "#f0e2bd",
    "sky": "#e6eef3",
    "film": "#bcd8ee",
    "band": "#f2efe8",
    "pencil": "#d1106b",
    "thread": "#b3001b",
    "fold": "#2457c5",
    "grid": "#5f5a52",
    "net": "#8aa5c8",
    "blush": "#d99484",
    "back": "#b5391f",
    "tajyib": "#2a5a9c",
    "mail": "#9a6200",
    "asr": "#1f7a45",
    "shadow": "#6f3a9b",
    "sun": "#9a6200",
    "moon": "#2a5a9c",
    "saturn": "#4d4740",
    "jupiter": "#6f3a9b",
    "mars": "#b5391f",
    "venus": "#1f7a45",
    "mercury": "#007f8c",
}


@dataclass(frozen=True)
class Style:
    """What each pen looks like. Dashes are in multiples of the line's width."""

    colours: Mapping[str, str]
    dashes: Mapping[str, tuple[float, ...]]
    by_layer: bool = False  # one colour to a layer, which is how laser software sorts its work
    least_width_mm: float = 0.0
    gapped: bool = False  # a kit's lines are really broken, since cutters ignore a dashed stroke

    def colour(self, ink: "Ink") -> str:
        if self.by_layer and ink.pen not in _TINTS:
            return _LAYER_COLOURS[ink.layer]
        return self.colours[ink.pen]

    def width(self, stroke: "Stroke") -> float:
        # Without colour, weight alone must lift a curve off its grid.
        heavy = self.least_width_mm and stroke.pen in ("tajyib", "asr", "mail", "shadow")
        return max(stroke.width * (1.5 if heavy else 1), self.least_width_mm)

    def dashes_of(self, stroke: "Stroke") -> tuple[float, ...]:
        """Dashes in millimetres. Ticks, stems and the rings round dots are never dashed."""
        shape = stroke.shape
        small = isinstance(shape, Arc) and shape.radius < 3
        stem = isinstance(shape, Polyline) and len(shape.vertices) < 5 and not shape.closed
        if small or stem or isinstance(shape, Hatch):
            return ()
        return tuple(length * self.width(stroke) for length in self.dashes.get(stroke.pen, ()))


_TINTS = ("paper", "card", "brass", "glass", "sky", "film", "band")
_LAYER_COLOURS = {"cut": "#ff0000", "score": "#0000ff", "engrave": "#000000", "notes": "#00a000"}
_FOLD = {"fold": (8, 5)}
# Gaps stay short, so that a crossing can be marked anywhere along a curve.
_PATTERNS = {
    "saturn": (22, 3),
    "jupiter": (9, 3),
    "mars": (16, 3, 2, 3),
    "venus": (2, 2),
    "mercury": (14, 3, 2, 3, 2, 3),
    "tajyib": (12, 3),
    "asr": (14, 3, 2, 3),
    "mail": (3, 2),
    "sun": (6, 2, 6, 2, 2, 2),
    "shadow": (26, 3, 6, 3),
    "back": (5, 3),
}

COLOUR = Style(_COLOURS, _FOLD)
MONO = Style(
    {pen: "#ffffff" if pen in _TINTS else "#000000" for pen in _COLOURS},
    _FOLD | _PATTERNS,
    least_width_mm=0.13,
)
LASER = Style(_COLOURS, {}, by_layer=True, gapped=True)
STYLES = {"colour": COLOUR, "mono": MONO, "laser": LASER}
