"""A construction's errors over the range of its inputs."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from tabaq.plots.direction import directed
from tabaq.plots.rendering import InlineFigure, colour, tidy
from tabaq.sky.angles import Floats
from tabaq.words.phrases import Voice


def sweep_plot(
    title: str, cases: Mapping[str, Floats], errors: Mapping[str, Floats], voice: Voice
) -> Figure:
    """Each quantity's error against each input; of an input with several figures, the first."""
    size = 1 + 2.8 * len(cases), 0.9 + 2.3 * len(errors)
    figure = InlineFigure(figsize=(max(size[0], 7), size[1]), layout="constrained")
    grid = figure.subplots(len(errors), len(cases), squeeze=False, sharey="row", sharex="col")
    for row, (quantity, gaps) in zip(grid, errors.items(), strict=True):
        row[0].set_ylabel(quantity, fontsize=9)
        for axes, values in zip(row, cases.values(), strict=True):
            tidy(axes).plot(np.atleast_2d(values)[0], gaps, ".", markersize=2, color=colour("moon"))
    for axes, name in zip(grid[-1], cases, strict=True):
        axes.set_xlabel(name)
    figure.suptitle(title, fontsize=10, parse_math=False)
    return directed(figure, voice)
