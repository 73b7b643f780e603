"""Concentric, eccentric, equant and Kepler's ellipse, side by side."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from tabaq.plots.models.equations import TURN_DEG, turn_axes
from tabaq.plots.models.sheet import (
    BLUE,
    GOLD,
    GREY,
    INK,
    Plot,
    dots,
    named,
    page,
    panel,
    plane,
    trace,
)
from tabaq.plots.rendering import colour
from tabaq.sky.theory.kepler import ECCENTRICITIES, HYPOTHESES, equation_deg, place

_CAPTIONS = {
    "concentric": "even motion about the observer ●",
    "eccentric": "even about the centre +, 2e away",
    "equant": "centre + at e, even about ■ at 2e",
    "kepler": "an ellipse; equal areas about ●",
}


def compare_plot(body: str, eccentricity: float | None = None) -> Plot:
    """The four hypotheses for one orbit, their equations, and how far each is from Kepler's."""
    e = ECCENTRICITIES[body] if eccentricity is None else eccentricity
    curves = {name: equation_deg(name, e, TURN_DEG) for name in HYPOTHESES}
    whose = f", that of {named(body)}" if eccentricity is None else ""
    subtitle = f"Eccentricity e = {e:g}{whose}. The dots are a twelfth of the period apart."
    figure = page("From the circle to the ellipse", subtitle, 11.6, 8.4)
    argument = "mean motion from the farthest point"
    left = turn_axes(panel(figure, 0.8, 0.65, 4.9, 3), "True less mean direction", argument)
    right = turn_axes(panel(figure, 6.5, 0.65, 4.8, 3), "Error against Kepler", argument, "′")
    worst = {}
    inks = (GREY, GOLD, BLUE, colour("mars"))
    for index, (name, ink) in enumerate(zip(HYPOTHESES, inks, strict=True)):
        _orbit(panel(figure, 0.45 + 2.8 * index, 4.75, 2.4, 2.4), name, e, ink)
        style = ("-", "-.", "--", "-")[index]
        left.plot(
            TURN_DEG, curves[name], style, color=ink, label=name.capitalize(), zorder=6 - index
        )
        error = 60 * (curves[name] - curves["kepler"])
        worst[name] = float(abs(error).max())
        if name in ("eccentric", "equant"):
            words = f"{name.capitalize()}: up to {worst[name]:.3g}′"
            right.plot(TURN_DEG, error, style, color=ink, label=words, gid=name)
    right.plot([], [], " ", label=f"Concentric, off the scale: {worst['concentric'] / 60:.3g}°")
    right.set_ylim(-1.15 * worst["eccentric"] - 1e-6, 1.9 * worst["eccentric"] + 1e-6)
    for axes in (left, right):
        axes.legend(fontsize=8.5, frameon=False, loc="upper left")
    del worst["kepler"]
    return Plot(figure, {"eccentricity": e, "greatest_error_arcmin": worst})


def _orbit(axes: Axes, name: str, e: float, ink: str) -> None:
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
    axes.set_title(name.capitalize(), size=11.5, color=ink)
    axes.set_xlabel(_CAPTIONS[name], size=9, color=INK)
