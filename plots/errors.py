"""Plots of a check's errors."""

import math
from collections.abc import Sequence
from itertools import groupby

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from tabaq.checks.report import say_against, shown_in
from tabaq.checks.trials import Result
from tabaq.plots.direction import directed
from tabaq.plots.rendering import colour, render, tidy
from tabaq.plots.wording import say
from tabaq.words.phrases import ENGLISH, Voice

_MOST_POINTS = 1500


def error_plots(results: Sequence[Result], voice: Voice = ENGLISH) -> dict[str, bytes]:
    """A PNG for each instrument, by file name."""
    shown = [result for result in results if result.trial.headline]
    shown.sort(key=lambda result: (result.trial.instrument.name, result.against == "sky"))
    return {
        f"check-{name}.png": render(_panels(name, list(group), voice), dpi=90)
        for name, group in groupby(shown, lambda result: result.trial.instrument.name)
    }


def _panels(name: str, results: list[Result], voice: Voice) -> Figure:
    columns = 4
    rows = math.ceil(len(results) / columns)
    height = 2.3 * rows + 0.6
    figure = Figure(figsize=(14, height))
    figure.subplots_adjust(0.06, 0.5 / height, 0.985, 1 - 1 / height, 0.3, 0.8)
    figure.suptitle(say(voice, "errors", name=name), fontsize=14, y=1 - 0.12 / height)
    for index, result in enumerate(results, 1):
        axes = tidy(figure.add_subplot(rows, columns, index))
        scale, unit = (60, "″") if result.worst < 0.1 else (1, "′")
        if result.trial.unit == "minutes of time":
            scale, unit = 1, say(voice, "minutes")
        x, y = result.x[:_MOST_POINTS], result.errors[:_MOST_POINTS] * scale
        axes.plot(x, y, ".", markersize=2, color=colour(result.trial.quantity.split()[0]))
        # Rounding noise is shown against the limit, not blown up to fill the panel.
        reach = 1.1 * max(result.worst * scale, 1)
        if math.isfinite(reach):
            axes.set_ylim(-reach, reach)
        rms = shown_in(result.trial.unit)(result.rms)
        figures = say(voice, "against", against=say_against(voice, result.against), rms=rms)
        axes.set_title(f"{result.trial.quantity}\n{figures}", fontsize=9)
        axes.set_xlabel(result.axis.replace("_deg", " (°)").replace("_", " "), fontsize=8)
        axes.set_ylabel(say(voice, "error_in", unit=unit), fontsize=8)
        axes.xaxis.set_major_locator(MaxNLocator(5))
        axes.yaxis.set_major_locator(MaxNLocator(4))
    return directed(figure, voice)
