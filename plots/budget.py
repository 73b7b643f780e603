"""Plots of an error budget: error against size, and the steps that cost most."""

import textwrap
from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from tabaq.checks.budget import Budget
from tabaq.checks.report import shown_in
from tabaq.plates.drawing.styles import COLOUR
from tabaq.plots.direction import directed
from tabaq.plots.rendering import render, tidy
from tabaq.plots.wording import say
from tabaq.words.phrases import ENGLISH, Voice


def budget_plots(
    budgets: Sequence[Budget], target_arcmin: float | None = None, voice: Voice = ENGLISH
) -> dict[str, bytes]:
    """A PNG for each instrument, by file name."""
    shown: dict[str, list[Budget]] = {}
    for budget in budgets:
        if budget.curve and budget.result.trial.against == "theory":
            shown.setdefault(budget.result.trial.instrument.name, []).append(budget)
    return {
        f"budget-{name}.png": render(_figure(name, group, target_arcmin, voice), dpi=90)
        for name, group in shown.items()
    }


def _figure(name: str, budgets: list[Budget], target: float | None, voice: Voice) -> Figure:
    budgets = sorted(budgets, key=lambda budget: -budget.result.rms)
    height, hand = max(5.6, 1.5 + 0.42 * len(budgets)), budgets[0].hand
    figure = Figure(figsize=(14, height))
    title = say(voice, "budget", name=name, hand=f"{hand.error_mm:g}")
    figure.suptitle(title, fontsize=14, y=1 - 0.12 / height)
    foot, tall = 0.6 / height, 1 - 1.45 / height
    curves = tidy(figure.add_axes((0.055, foot, 0.39, tall)))
    bars = tidy(figure.add_axes((0.62, foot, 0.365, tall)))
    for index, budget in enumerate(budgets):
        quantity = budget.result.trial.quantity
        pen = COLOUR.colours.get(quantity.split()[0]) or colormaps["turbo"](
            0.95 - 0.9 * index / len(budgets)
        )
        curves.loglog(*np.transpose(budget.curve), color=pen, linewidth=1.5)
        curves.plot(hand.size_mm, budget.result.rms, "o", color=pen, markersize=4)
        step, share = budget.shares[0] if budget.shares else ("", 0)
        bars.barh(index + 0.22, 100 * share, 0.25, color=pen)
        words = textwrap.shorten(f"{share:.0%}: {step}", 88, placeholder="…")
        bars.text(0.6, index + 0.03, words, fontsize=8, va="bottom")
    names = [
        f"{b.result.trial.quantity}  {shown_in(b.result.trial.unit)(b.result.rms)}" for b in budgets
    ]
    bars.set_yticks(np.arange(len(budgets)) + 0.1, names, fontsize=9)
    bars.set(xlim=(0, 100), ylim=(len(budgets) - 0.4, -0.6), xlabel=say(voice, "share"))
    bars.grid(False)
    bars.set_title(say(voice, "costliest", size=f"{hand.size_mm:g}"), fontsize=11)
    _dress(curves, hand.size_mm, target, voice)
    return directed(figure, voice)


def _dress(axes: Axes, size_mm: float, target: float | None, voice: Voice) -> None:
    axes.axvline(size_mm, color="#777777", linewidth=0.8, linestyle=":")
    if target:
        axes.axhline(
            target,
            color="black",
            linewidth=1,
            ls="--",
            label=say(voice, "target", angle=f"{target:g}′"),
        )
        axes.legend(frameon=False, fontsize=9)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axis.set_minor_formatter(NullFormatter())
    axes.set(xlabel=say(voice, "print_size"), ylabel=say(voice, "rms_error"))
    axes.set_title(say(voice, "by_size"), fontsize=11)
