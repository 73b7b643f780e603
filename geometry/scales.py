"""Graduated scales: values laid along a line or an arc."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, Points, Where
from tabaq.geometry.shapes import Arc, Segment


@dataclass(frozen=True, eq=False)
class Scale:
    """Rising `values` at rising `fractions` of a path, evenly divided in between."""

    path: Segment | Arc
    values: Floats
    fractions: Floats

    def __post_init__(self) -> None:
        for name in ("values", "fractions"):  # lists will do
            object.__setattr__(self, name, np.asarray(getattr(self, name), float))

    def __repr__(self) -> str:
        ends = " to ".join(f"{value:g}" for value in (*self.values[:1], *self.values[-1:]))
        return f"<Scale from {ends} along {type(self.path).__name__}>"

    @staticmethod
    def even(path: Segment | Arc, first: float, last: float) -> "Scale":
        """An evenly divided scale from one end of the path to the other."""
        return Scale(path, np.array([first, last], float), np.array([0.0, 1.0]))

    @property
    def closed(self) -> bool:
        return isinstance(self.path, Arc) and self.path.closed

    def placed(self, turn: complex, shift: complex) -> "Scale":
        return replace(self, path=self.path.placed(turn, shift))

    def fraction(self, value: ArrayLike) -> Floats:
        """How far along the path a value stands."""
        value = np.asarray(value, float)
        if self.closed and len(self.values) > 2:
            value = self.values[0] + (value - self.values[0]) % (self.values[-1] - self.values[0])
        return _between(value, self.values, self.fractions)

    def point(self, value: ArrayLike) -> Points:
        """Where a value stands."""
        return self.path.at(self.fraction(value))

    def value(self, z: Where) -> Floats:
        """The value abreast of a point."""
        return _between(self.path.fraction(z), self.fractions, self.values)


def _between(x: Floats, xs: Floats, ys: Floats) -> Floats:
    """Linear interpolation that carries on past the ends."""
    i = 0 if len(xs) == 2 else np.clip(np.searchsorted(xs, x) - 1, 0, len(xs) - 2)
    slope = (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i])
    return np.asarray(x * slope + (ys[i] - xs[i] * slope))
