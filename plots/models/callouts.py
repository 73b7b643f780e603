"""Labels that keep off each other and, where they can, off the lines."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike, NDArray

from tabaq.plots.models.sheet import GREY, INK, trace
from tabaq.sky.theory.model_points import Points, toward

_GAPS_PT = np.array([4, 9, 16, 25, 36, 50, 68, 90, 120])


@dataclass(frozen=True)
class Callout:
    """A label, and the point or points at any of which it may aim."""

    text: str
    anchors: ArrayLike
    ink: str = INK


def label(
    axes: Axes, callouts: Sequence[Callout], within: float = np.inf, size: float = 9.5
) -> None:
    """Give each label in turn the clearest spot near its anchor, inside the radius `within`."""
    (left, right), (low, high) = axes.get_xlim(), axes.get_ylim()
    per_pixel = (right - left) / axes.bbox.width
    pt = per_pixel * axes.figure.dpi / 72
    ink, marks = _ink(axes, pt)
    taken: list[tuple[complex, complex]] = []
    for callout in callouts:
        text = axes.text(
            0,
            0,
            callout.text,
            size=size,
            color=callout.ink,
            zorder=8,
            gid="callout",
            ha="center",
            va="center",
            bbox={"fc": "white", "ec": "none", "pad": 0.8, "alpha": 0.8},
        )
        box = text.get_window_extent()
        half = complex(box.width, box.height) * per_pixel / 2 + (2 + 1.5j) * pt
        anchor, gap, way = (
            grid.ravel()
            for grid in np.meshgrid(
                np.asarray(callout.anchors, complex), _GAPS_PT, toward(np.arange(0, 360, 22.5))
            )
        )
        foot = anchor + gap * pt * way
        side = way / np.maximum(abs(way.real), abs(way.imag))
        spot = foot + side.real * half.real + 1j * side.imag * half.imag
        leader = anchor[:, None] + (foot - anchor)[:, None] * np.linspace(0.2, 1, 9)
        x, y = spot.real, spot.imag
        barred = np.hypot(abs(x) + half.real, abs(y) + half.imag) > within
        barred |= (x - half.real < left) | (x + half.real > right)
        barred |= (y - half.imag < low) | (y + half.imag > high)
        cost = gap + 9.0 * _inside(spot[:, None] - ink, half).sum(1)
        cost += 500 * _inside(spot[:, None] - marks, half + (3 + 3j) * pt).sum(1)
        for other, other_half in taken:
            barred |= _inside(spot - other, half + other_half)
            cost += 200 * _inside(leader - other, other_half).any(1)
        best = int(np.argmin(cost + 1e6 * barred))
        text.set_position((x[best], y[best]))
        taken.append((spot[best], half))
        if gap[best] > _GAPS_PT[0]:
            trace(axes, [anchor[best], foot[best]], GREY, 0.5).set_gid("leader")
            marks = np.append(marks, leader[best])


def _inside(offsets: Points, half: complex) -> NDArray[np.bool_]:
    return (abs(offsets.real) < half.real) & (abs(offsets.imag) < half.imag)


def _ink(axes: Axes, pt: float) -> tuple[Points, Points]:
    """Points every so often along the lines, and the markers."""
    lines, marks = [np.empty(0, complex)], [np.empty(0, complex)]
    for line in axes.lines:
        z = np.asarray(line.get_xydata()) @ np.array([1, 1j])
        if line.get_linestyle() == "None":
            marks.append(z)
        elif np.isfinite(z).all() and len(z):
            along = np.append(0, np.cumsum(abs(np.diff(z))))
            lines.append(
                np.interp(np.arange(0, along[-1], max(5 * pt, along[-1] / 4000)), along, z)
            )
    return np.concatenate(lines), np.concatenate(marks)
