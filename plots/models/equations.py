"""The equations of a model: what is added to the mean motion, all the way round."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import StrMethodFormatter

from tabaq.plots.direction import directed
from tabaq.plots.models.sheet import GREY, Plot, credit, page, panel
from tabaq.plots.rendering import colour, tidy
from tabaq.plots.wording import of, say
from tabaq.sky.angles import Floats, format_dms
from tabaq.sky.theory.ptolemy import (
    RADIUS,
    deferent_equation,
    epicycle_equation,
    lunar_deferent_equation,
)
from tabaq.sky.zijes.zij import Zij
from tabaq.words.phrases import ENGLISH, Phrase, Voice

TURN_DEG = np.linspace(0, 360, 1441)


def turn_axes(axes: Axes, title: str, argument: str, unit: str = "°") -> Axes:
    """Axes for an angle that varies over one turn of its argument."""
    tidy(axes).axhline(0, color=GREY, linewidth=0.6)
    axes.set(xlim=(0, 360), xticks=range(0, 361, 60))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}°"))
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}" + unit))
    axes.set_title(title, size=10.5, loc="left")
    axes.set_xlabel(argument, size=9)
    return axes


def equations_plot(zij: Zij, body: str, voice: Voice = ENGLISH) -> Plot:
    """The equation of centre, and that of anomaly at the far, mean and near distances."""
    model, own, sun = zij.models[body], colour(body), body == "sun"
    argument, title = "centrum", "of_centre"
    if sun:
        centre, reach = epicycle_equation(RADIUS, model.eccentricity, -TURN_DEG)
    elif body == "moon":
        centre, reach = lunar_deferent_equation(model, TURN_DEG)
        argument, title = "double_elongation", "of_lunar_centre"
    else:
        centre, reach = deferent_equation(body, model, TURN_DEG)
    heading = say(voice, "equation" if sun else "equations", body=of(body))
    figure = page(heading, credit(zij, voice), 6.2 if sun else 11.6, 5.2)
    greatest = {"greatest_equation_of_centre_deg": float(abs(centre).max())}
    left = turn_axes(panel(figure, 0.8, 0.65, 5, 3.4), say(voice, title), say(voice, argument))
    left.plot(TURN_DEG, centre, color=own, linewidth=1.8, gid="centre")
    left.fill_between(TURN_DEG, centre, color=own, alpha=0.08, linewidth=0)
    _peak(left, centre, voice)
    if not sun:
        right = turn_axes(
            panel(figure, 6.4, 0.65, 4.9, 3.4), say(voice, "of_anomaly"), say(voice, "true_anomaly")
        )
        distances = {"farthest": reach.max(), "mean": RADIUS, "nearest": reach.min()}
        styles = {"farthest": ":", "mean": "-", "nearest": "--"}
        if body == "moon":
            distances = {"at syzygy": reach.max(), "at quadrature": reach.min()}
        sense = -1 if body == "moon" else 1
        for name, distance in distances.items():
            curve = epicycle_equation(distance, model.epicycle, sense * TURN_DEG)[0]
            style = styles.get(name, "-" if name == "at syzygy" else "--")
            words = say(voice, name, length=Phrase("plot.parts", length=f"{distance:.1f}"))
            right.plot(TURN_DEG, curve, style, color=own, linewidth=1.6, label=words, gid=name)
        _peak(right, curve, voice)
        greatest["greatest_equation_of_anomaly_deg"] = float(abs(curve).max())
        right.legend(
            title=say(voice, "epicycles_distance"),
            title_fontsize=8.5,
            fontsize=8.5,
            frameon=False,
            loc="upper left" if body == "moon" else "lower left",
        )
    return Plot(directed(figure, voice), dict(greatest))


def _peak(axes: Axes, curve: Floats, voice: Voice) -> None:
    top = int(curve.argmax())
    axes.margins(y=0.12)
    axes.plot(TURN_DEG[top], curve[top], "o", color=GREY, markersize=3.5)
    words = say(voice, "peak", angle=format_dms(curve[top], 1), argument=f"{TURN_DEG[top]:.0f}")
    at = (TURN_DEG[top], curve[top])
    axes.annotate(words, at, (0, 6), textcoords="offset points", ha="center", size=8.5)
