"""The simulated hand through which every placement and reading passes."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tabaq.words.errors import InputError

MAX_ERROR_MM = 2.0


@dataclass(frozen=True)
class Hand:
    """A hand that misses each point by a seeded normal error of `error_mm` along each axis.

    With `only_step`, it slips in that step alone (counted from 0), to show what the step costs.
    An array names a step for each case.
    """

    error_mm: float = 0.0
    size_mm: float = 190.0
    seed: int = 0
    only_step: int | NDArray[np.int_] | None = None

    def __post_init__(self) -> None:
        if not 0 <= self.error_mm <= MAX_ERROR_MM:
            raise InputError(
                f"A hand error of {self.error_mm:g} mm will not do. "
                f"Give 0 to {MAX_ERROR_MM:g}, for example --hand 0.15."
            )
        if not 0 < self.size_mm < math.inf:
            raise InputError(f"A size of {self.size_mm:g} mm will not do. Try --size 190.")
        if self.seed < 0:
            raise InputError(f"A seed of {self.seed} will not do. Give 0 or more: --seed 1.")


EXACT = Hand()
