"""Figures that need no screen and come out the same every time."""

from io import BytesIO

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tabaq.plates.drawing.styles import COLOUR

FORMATS = ("png", "svg", "pdf")
_UNDATED: dict[str, dict[str, None]] = {
    "png": {"Software": None},
    "svg": {"Date": None, "Creator": None},
    "pdf": {"CreationDate": None},
}


class InlineFigure(Figure):
    """A figure that a notebook shows even though pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        return render(self, dpi=90)


def colour(pen: str) -> str:
    """The colour that the plates use for a body or a role."""
    return COLOUR.colours.get(pen, COLOUR.colours["moon"])


def tidy(axes: Axes) -> Axes:
    """Quiet axes."""
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#e6e2da", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.tick_params(labelsize=8)
    return axes


def render(figure: Figure, file_format: str = "png", dpi: int = 110) -> bytes:
    """The contents of a figure's file."""
    buffer = BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "tabaq"}):
        figure.savefig(buffer, format=file_format, dpi=dpi, metadata=_UNDATED[file_format])
    return buffer.getvalue()
