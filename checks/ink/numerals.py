"""Numerals recognised from their outlines, by fitting the font's digits to them."""

from dataclasses import dataclass

import numpy as np

from tabaq.checks.printed.sheets import Figure, InkFault
from tabaq.geometry.plane import Points
from tabaq.plates.drawing.fonts import shape_text

_MISFIT = 0.03  # of a capital's height


@dataclass(frozen=True)
class Numeral:
    """A number as drawn: its middle, and the unit vector along its baseline."""

    number: float
    at: complex
    slant: complex


def recognise(figure: Figure) -> Numeral:
    """The number that an outline shows."""
    text, verbs, z = "", figure.verbs, figure.points
    while verbs:
        runs = [run for run in map(shape_text, "0123456789.−") if verbs.startswith(run.verbs)]
        if not runs:
            raise InkFault("has a sign that is no digit")
        if len(runs) > 1:
            runs.sort(key=lambda run: _fit(run.points, z[: len(run.points)])[2])
        text += runs[0].text
        verbs, z = verbs[len(runs[0].verbs) :], z[len(runs[0].points) :]
    whole = shape_text(text)
    try:
        number = float(text.replace("−", "-"))
        turn, shift, misfit = _fit(whole.points, figure.points)
    except ValueError:
        raise InkFault(f"has a numeral, {text}, that is no number") from None
    if not misfit < _MISFIT:
        raise InkFault(f"has a misshapen {text}")
    return Numeral(number, sum(whole.corners) / 2 * turn + shift, turn / abs(turn))


def _fit(pattern: Points, z: Points) -> tuple[complex, complex, float]:
    """The turn and shift that lay a pattern on points, and the worst gap in the pattern's units."""
    own, drawn = pattern - pattern.mean(), z - z.mean()
    turn = complex(np.vdot(own, drawn) / np.vdot(own, own))
    misfit = float(np.abs(drawn - own * turn).max() / abs(turn)) if turn else np.inf
    return turn, complex(z.mean() - pattern.mean() * turn), misfit
