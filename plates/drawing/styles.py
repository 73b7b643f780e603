"""Colours and dashes, named by the role they play."""

from collections.abc import Mapping
from dataclasses import dataclass

from tabaq.geometry.shapes import Arc, Hatch, Polyline
from tabaq.plates.drawing.ink import ORNAMENT, Drawing, Ink, Stroke

# Hair is for grids and the finest ticks, fine for ticks and rules, line for what is worked on,
# and bold for the one or two lines that a part is about.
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
    "thread": "#c4620a",
    "fold": "#2457c5",
    "grid": "#5f5a52",
    "net": "#8aa5c8",
    "blush": "#cfa888",
    "back": "#84431a",
    "tajyib": "#2a5a9c",
    "mail": "#967000",
    "asr": "#1f7a45",
    "shadow": "#6f3a9b",
    "sun": "#967000",
    "moon": "#2a5a9c",
    "saturn": "#4d4740",
    "jupiter": "#6f3a9b",
    "mars": "#84431a",
    "venus": "#1f7a45",
    "mercury": "#007f8c",
    "title": "#1c1a17",
    "gilt": "#1c1a17",
}
_PIGMENTS = {
    "gold": "#d2a63c",
    "lapis": "#23408e",
    "vermilion": "#b9531c",  # burnt, so that it is not taken for the red of a cut
    "verdigris": "#24705f",
    "sepia": "#7a5a22",
    "leaf": "#edd388",
    "ivory": "#fdf8e8",
    "pale_gold": "#f1e0ac",
    "pale_lapis": "#d5deee",
    "pale_vermilion": "#f3d5b8",
    "pale_verdigris": "#d3e4d0",
}
_GROUNDS = {"card": "#f8efd6", "brass": "#efdfb0", "glass": "#efdfb0", "sky": "#dde6f1"}
_PALE_TRIM = {f"trim.{name}": "#a98f50" if name == "sepia" else "#cdb67c" for name in _PIGMENTS}
_ILLUMINATED = {
    **_GROUNDS,
    **{f"wash.{name}": colour for name, colour in (_PIGMENTS | _GROUNDS).items()},
    **{f"trim.{name}": colour for name, colour in _PIGMENTS.items()},
    "ink": "#2a1d10",
    "faint": "#77654a",
    "grid": "#6b5636",
    "net": "#7f99c2",
    "band": "#f6edd3",
    "title": _PIGMENTS["lapis"],
    "gilt": "#fff0bd",
    "sun": "#8a6400",
    "mail": "#8a6400",
}


@dataclass(frozen=True)
class Style:
    """What each pen looks like. Dashes are in multiples of the line's width."""

    colours: Mapping[str, str]
    dashes: Mapping[str, tuple[float, ...]]
    by_layer: bool = False  # one colour to a layer, which is how laser software sorts its work
    least_width_mm: float = 0.0
    gapped: bool = False  # a kit's lines are really broken, since cutters ignore a dashed stroke

    def inks(self, drawing: Drawing) -> list[Ink]:
        """What is printed, from the bottom up. Ornament that has no colour here is left out."""
        under = (ink for ink in drawing.under if ink.layer != ORNAMENT or ink.pen in self.colours)
        return [*under, *drawing.inks]

    def colour(self, ink: Ink) -> str:
        if self.by_layer and ink.pen not in _TINTS:
            return _LAYER_COLOURS[ink.layer]
        return self.colours[ink.pen]

    def width(self, stroke: Stroke) -> float:
        # Without colour, weight alone must lift a curve off its grid.
        heavy = self.least_width_mm and stroke.pen in ("tajyib", "asr", "mail", "shadow")
        return max(stroke.width * (1.5 if heavy else 1), self.least_width_mm)

    def dashes_of(self, stroke: Stroke) -> tuple[float, ...]:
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

COLOUR = Style(_COLOURS | _PALE_TRIM, _FOLD)
MANUSCRIPT = Style(_COLOURS | _ILLUMINATED, _FOLD)
MONO = Style(
    {pen: "#ffffff" if pen in _TINTS else "#000000" for pen in _COLOURS},
    _FOLD | _PATTERNS,
    least_width_mm=0.13,
)
LASER = Style(_COLOURS, {}, by_layer=True, gapped=True)
STYLES = {"colour": COLOUR, "mono": MONO, "laser": LASER, "manuscript": MANUSCRIPT}
