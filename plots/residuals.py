"""The plot of an audited table: text less computation, column by column."""

import math

import numpy as np
from matplotlib.figure import Figure

from tabaq.checks.audit.any_table import AngleAudit
from tabaq.checks.audit.mean_motions import Audit
from tabaq.plots.direction import directed, plot_voice
from tabaq.plots.rendering import InlineFigure, colour, tidy
from tabaq.words.phrases import ENGLISH, Phrase, Voice

_Point = tuple[float, float, bool]  # place, residual, and whether it is a slip
_PANELS_HIGH = 8


def _series(result: Audit | AngleAudit) -> list[tuple[str, list[_Point]]]:
    if isinstance(result, AngleAudit):
        return [
            (
                each.name,
                [
                    (entry.cell.argument_deg, entry.residual_units, entry.is_slip)
                    for entry in each.entries
                    if entry.residual_units is not None
                ],
            )
            for each in result.equations
        ]
    return [
        (
            column.name,
            [
                (entry.line, entry.error_deg / entry.unit_deg, entry.is_slip)
                for entry in column.entries
                if entry.error_deg is not None
            ],
        )
        for column in result.columns
        if column.motion
    ]


def residual_figure(result: Audit | AngleAudit, voice: Voice = ENGLISH) -> Figure:
    """A panel for each column. The band is what rounding explains; slips are crosses."""
    series, say = _series(result), plot_voice(voice)
    columns = math.ceil(len(series) / _PANELS_HIGH)
    rows = math.ceil(len(series) / columns)
    figure = InlineFigure(figsize=(8 * columns, 2.2 * rows + 0.6), layout="constrained")
    figure.suptitle(say(Phrase("audit.plot_title")), fontsize=12)
    along = Phrase("audit.argument" if isinstance(result, AngleAudit) else "audit.line")
    for index, (name, points) in enumerate(series, 1):
        axes = tidy(figure.add_subplot(rows, columns, index))
        x, y, marks = np.array(points, dtype=float).T
        slip = marks > 0
        # A wild slip stands at the edge with its size, so that the rest can still be seen.
        edge = 3 * max(1.0, np.abs(y[~slip]).max())
        shown = np.clip(y, -edge, edge)
        axes.axhspan(-0.5, 0.5, color="#e6e2da", zorder=0)
        axes.plot(x[~slip], y[~slip], ".", markersize=4, color=colour("moon"))
        axes.plot(x[slip], shown[slip], "x", color=colour("mars"))
        for turn, i in enumerate(np.flatnonzero(slip)):
            inward = -math.copysign(10 + 9 * (turn % 2), y[i])
            axes.annotate(
                f"{y[i]:+.0f}",
                (x[i], shown[i]),
                (0, inward),
                textcoords="offset points",
                ha="center",
                va="center",
                fontsize=7,
            )
        reach = 1.15 * max(1.0, np.abs(shown).max())
        axes.set_ylim(-reach, reach)
        axes.set_title(name, fontsize=10, parse_math=False)
        axes.set_xlabel(say(along), fontsize=8)
    return directed(figure, voice)
