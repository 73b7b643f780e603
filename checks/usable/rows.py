"""The rules for a usable part as rows of a check."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from tabaq.checks.trials import Result, Trial
from tabaq.checks.usable.kits import usability_faults

AGAINST = "rules, from ink"


@dataclass(frozen=True)
class Advice(Result):
    """Faults that are reported but do not fail, since the maker has promised no size."""

    @property
    def passed(self) -> bool:
        return True


def usability_results(trials: Iterable[Trial]) -> Iterator[Result]:
    """For each kit that is printed, a row that counts its faults on A4."""
    kits = {id(t.instrument): t for t in trials if t.printed and t.against == "theory"}
    for trial in kits.values():
        instrument = trial.instrument
        faults = tuple(map(str, usability_faults(instrument)))
        title = f"{instrument.variant} usable parts".strip()
        row = replace(trial, quantity=title, unit="faults", headline=False)
        count = np.zeros(1), np.array([float(len(faults))])
        if instrument.plain and instrument.least_mm is None:
            yield Advice(row, AGAINST, "kit", *count, None, None, faults)
        else:
            yield Result(row, AGAINST, "kit", *count, 0.5, None, faults)
