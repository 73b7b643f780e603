"""Matplotlib figures, which show themselves in a notebook; `savefig` writes one to a file."""

from typing import TYPE_CHECKING

from tabaq.sky.lazy import offer
from tabaq.words import moves

if TYPE_CHECKING:
    from tabaq.plots.notebook import (
        plot_arms,
        plot_differences,
        plot_eclipse,
        plot_equations,
        plot_errors,
        plot_horizon,
        plot_hypotheses,
        plot_model,
        plot_path,
        plot_visibility,
    )

__all__ = [
    "plot_arms",
    "plot_differences",
    "plot_eclipse",
    "plot_equations",
    "plot_errors",
    "plot_horizon",
    "plot_hypotheses",
    "plot_model",
    "plot_path",
    "plot_visibility",
]

moves.forward(__name__)
offer(__name__, {"notebook": " ".join(__all__)})
