"""The declaration of a construction."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from tabaq.instruments.bench.telling.wording import Words
from tabaq.sky.angles import Floats

Values = Mapping[str, Floats]


@dataclass(frozen=True)
class Given:
    """An input: its usual value, and the range that is swept. A list makes it several figures."""

    name: str
    usual: float | str | Sequence[float | str]
    low: float = 0.0
    high: float = 360.0

    @property
    def flag(self) -> str:
        """What it is called on the command line."""
        return "--" + self.name.replace("_", "-")


@dataclass(frozen=True)
class Published:
    """A case from a text: its inputs, and its results as the text writes them."""

    name: str
    source: str
    inputs: Mapping[str, float | str | Sequence[float | str]] = field(default_factory=dict)
    results: Mapping[str, str] = field(default_factory=dict)
    unverified: bool = False


@dataclass(frozen=True, eq=False)
class Construction:
    """Something drawn by `draw(board, ...)`, beside its solution by formula in `exact(...)`.

    Both are given the inputs that they name, as arrays, and return a dict of results whose keys
    end in their unit: `_deg`, `_parts` or `_hours`. NaN means no answer. An error within
    `tolerance` is approximate, and a larger one fails; 0 claims that it is exact. The sweep
    draws each input evenly from its range, unless `cases(random, count)` draws them.
    """

    name: str
    title: Words
    inputs: Sequence[Given]
    draw: Callable[..., Values]
    exact: Callable[..., Values]
    tolerance: float = 1.0
    published: Sequence[Published] = ()
    cases: Callable[[np.random.Generator, int], Values] | None = None
    no_model: Words = ""  # why some inputs have no answer
    places: int = 2  # the sexagesimal places that its results are shown to
