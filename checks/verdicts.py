"""Judging a construction: exact, approximate or failing, over a sweep of its inputs."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from tabaq.sky.angles import Floats, wrap180

EXACT_WITHIN = 1e-7  # degrees, parts or hours; rounding in the arithmetic stays well below it


@dataclass(frozen=True)
class Sweep:
    """One quantity's errors over many cases. They are infinite where the drawing has no answer."""

    quantity: str
    errors: Floats  # NaN where the exact solution has none
    tolerance: float

    @property
    def worst_case(self) -> int:
        """The index of the case with the greatest error."""
        return int(np.nan_to_num(np.abs(self.errors), nan=-1, posinf=np.inf).argmax())

    @property
    def worst(self) -> float:
        return float(abs(self.errors[self.worst_case]))

    @property
    def verdict(self) -> str:
        if self.worst <= EXACT_WITHIN:
            return "exact"
        return "approximate" if self.worst <= self.tolerance else "fails"


def gap(quantity: str, constructed: Floats, exact: Floats) -> Floats:
    """Constructed less exact; for an angle, the short way round."""
    return wrap180(constructed - exact) if quantity.endswith("_deg") else constructed - exact


def sweeps(
    constructed: Mapping[str, Floats], exact: Mapping[str, Floats], tolerance: float
) -> list[Sweep]:
    """Each quantity's errors, the one that decides the verdict first."""
    found = []
    for quantity, true in exact.items():
        errors = gap(quantity, constructed[quantity], true)
        found.append(
            Sweep(quantity, np.where(np.isnan(errors) & ~np.isnan(true), np.inf, errors), tolerance)
        )
    ranks = ("fails", "approximate", "exact")
    return sorted(found, key=lambda each: ranks.index(each.verdict))
