"""The simulated hand through which every placement and reading passes."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tabaq.words.errors import refusal

MAX_ERROR_MM = 2.0


@dataclass(frozen=True)
class Hand:
    """A hand that misses each point by a seeded normal error of `error_mm` along each axis.

    With `only_step`, it slips in that step alone (counted from 0), to show what the step costs.
    An array names a step for each case. With `rows_alike`, each row of a table of cases gets the
    slips that it would get alone.
    """

    error_mm: float = 0.0
    size_mm: float = 190.0
    seed: int = 0
    only_step: int | NDArray[np.int_] | None = None
    rows_alike: bool = False

    def __post_init__(self) -> None:
        if not 0 <= self.error_mm <= MAX_ERROR_MM:
            raise refusal("bad_hand", hand=self.error_mm, most=MAX_ERROR_MM)
        if not 0 < self.size_mm < math.inf:
            raise refusal("bad_hand_size", size=self.size_mm)
        if self.seed < 0:
            raise refusal("bad_seed", seed=self.seed)


EXACT = Hand()
