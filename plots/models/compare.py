"""Concentric, eccentric, equant and Kepler's ellipse, side by side."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from tabaq.plots.direction import directed
from tabaq.plots.models.equations import TURN_DEG, turn_axes
from tabaq.plots.models.sheet import (
    BLUE,
    GOLD,
    GREY,
    INK,
    Plot,
    dots,
    page,
    panel,
    plane,
    trace,
)
from tabaq.plots.rendering import colour
from tabaq.plots.wording import of, say
from tabaq.sky.theory.kepler import ECCENTRICITIES, HYPOTHESES, equation_deg, place
from tabaq.words.phrases import ENGLISH, Phrase, Voice


def compare_plot(body: str, eccentricity: float | None = None, voice: Voice = ENGLISH) -> Plot:
    """The four hypotheses for one orbit, their equations, and how far each is from Kepler's."""
    e = ECCENTRICITIES[body] if eccentricity is None else eccentricity
    curves = {name: equation_deg(name, e, TURN_DEG) for name in HYPOTHESES}
    subtitle = say(voice, "own_e" if eccentricity is None else "given_e", e=f"{e:g}", body=of(body))
    figure = page(say(voice, "compare"), subtitle, 11.6, 8.4)
    argument = say(voice, "mean_motion")
    left = turn_axes(panel(figure, 0.8, 0.65, 4.9, 3), say(voice, "true_less_mean"), argument)
    right = turn_axes(panel(figure, 6.5, 0.65, 4.8, 3), say(voice, "against_kepler"), argument, "′")
    worst = {}
    inks = (GREY, GOLD, BLUE, colour("mars"))
    for index, (name, ink) in enumerate(zip(HYPOTHESES, inks, strict=True)):
        _orbit(panel(figure, 0.45 + 2.8 * index, 4.75, 2.4, 2.4), name, e, ink, voice)
        style = ("-", "-.", "--", "-")[index]
        left.plot(
            TURN_DEG,
            curves[name],
            style,
            color=ink,
            label=say(voice, f"{name}_name"),
            zorder=6 - index,
        )
        error = 60 * (curves[name] - curves["kepler"])
        worst[name] = float(abs(error).max())
        if name in ("eccentric", "equant"):
            words = say(
                voice, "up_to", name=Phrase(f"plot.{name}_name"), angle=f"{worst[name]:.3g}′"
            )
            right.plot(TURN_DEG, error, style, color=ink, label=words, gid=name)
    right.plot([], [], " ", label=say(voice, "off_scale", angle=f"{worst['concentric'] / 60:.3g}"))
    right.set_ylim(-1.15 * worst["eccentric"] - 1e-6, 1.9 * worst["eccentric"] + 1e-6)
    for axes in (left, right):
        axes.legend(fontsize=8.5, frameon=False, loc="upper left")
    del worst["kepler"]
    return Plot(directed(figure, voice), {"eccentricity": e, "greatest_error_arcmin": worst})


def _orbit(axes: Axes, name: str, e: float, ink: str, voice: Voice) -> None:
    centre = {"concentric": 0, "eccentric": 2 * e}.get(name, e)
    plane(axes, 1.06, 1j * centre)
    orbit = 1j * place(name, e, np.arange(361))  # the farthest point on top
    hub = 1j * (2 * e if name in ("eccentric", "equant") else 0)
    for start in range(0, 360, 60):
        sector = np.append(orbit[start : start + 31], hub)
        axes.add_patch(Polygon(np.c_[sector.real, sector.imag], fc=ink, alpha=0.14, lw=0))
    trace(axes, orbit, ink, 1.5)
    dots(axes, orbit[:360:30], ink, 6)
    if name == "equant":
        dots(axes, hub, INK, 5, "s")
    if name != "concentric":
        axes.plot(0, centre, "+", color=INK, markersize=6)
    dots(axes, 0, INK, 6.5)
    axes.set_title(say(voice, f"{name}_name"), size=11.5, color=ink)
    axes.set_xlabel(say(voice, f"{name}_is"), size=9, color=INK)
