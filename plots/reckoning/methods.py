"""The errors of the crescent's methods, new moon by new moon."""

from collections.abc import Sequence

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from tabaq.hisab.hilal.survey import QUANTITIES, Span, Survey
from tabaq.plots.models.sheet import BLUE, GOLD, GREY, INK, date_axis, page, panel
from tabaq.plots.rendering import tidy
from tabaq.words.phrases import Phrase

_COLUMNS = {
    "conjunction": "Conjunction, seconds",
    "sunset": "Sunset, seconds",
    "altitude_geocentric": "Geocentric altitude, minutes of arc",
    "altitude_visible": "Visible {limb}, minutes of arc",
}
_WIDTH_IN, _LEFT_IN, _COLUMN_IN, _ROW_IN, _TOP_IN = 14.0, 2.1, 3.0, 1.15, 1.4


def methods_plot(over: Span, surveys: Sequence[Survey]) -> Figure:
    """A row of panels for each method, each on its own scale."""
    height, (first, last) = _TOP_IN + _ROW_IN * len(surveys) + 0.45, over.years
    subtitle = (
        f"Each method minus the precise one, on the evenings of {over.jdn.size} conjunctions, "
        f"{first} to {last}; every panel has its own scale  ·  {over.place.describe()[:160]}"
    )
    figure = page("Methods of reckoning the crescent", subtitle, _WIDTH_IN, height)

    def write(x_in: float, y_in: float, text: str, size: float, ink: str) -> None:
        figure.text(x_in / _WIDTH_IN, y_in / height, text, size=size, color=ink, va="top")

    limb = over.limb + " limb" * (over.limb != "centre")
    for column, title in enumerate(_COLUMNS.values()):
        write(_LEFT_IN + column * _COLUMN_IN, height - 0.98, title.format(limb=limb), 9, INK)
    for row, each in enumerate(surveys):
        top = height - _TOP_IN - row * _ROW_IN
        write(0.3, top, each.method, 10.5, INK)
        differs = f"MABIMS differs on\n{len(each.mabims_differs)} of {each.mabims_compared}"
        write(0.3, top - 0.24, differs if each.mabims_compared else "No MABIMS verdict", 8, GREY)
        for column, name in enumerate(_COLUMNS):
            left, spread = _LEFT_IN + column * _COLUMN_IN, each.spread(name)
            if spread is None:
                write(left + 0.95, top - 0.35, "not given", 8.5, GREY)
                continue
            axes = tidy(panel(figure, left, top - 0.8, _COLUMN_IN - 0.5, 0.8))
            axes.axhline(0, color=GREY, linewidth=0.6)
            timed, size = QUANTITIES[name][1] == "s", 1.8 if over.jdn.size > 150 else 4
            axes.plot(over.jdn, each.errors[name], ".", color=GOLD if timed else BLUE, ms=size)
            form = "z.1f" if timed else "z.2f"
            figures = (
                f"mean {spread.mean:+{form}}   rms {spread.rms:{form}}   "
                f"worst {spread.worst:+{form}}"
            )
            axes.set_title(figures, size=7.5, loc="left", color=GREY, pad=2)
            axes.yaxis.set_major_locator(MaxNLocator(3))
            axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
            date_axis(axes, float(over.jdn[0]) - 15, float(over.jdn[-1]) + 15, 3)
            lowest = not any(later.spread(name) for later in surveys[row + 1 :])
            axes.tick_params(labelbottom=lowest, labelsize=7)
    if any(each.method.startswith("matla") for each in surveys):
        write(0.3, 0.28, str(Phrase("school.sheet", method="matla")), 8, GREY)
    return figure
