"""Every trial of every instrument."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain

from tabaq.checks.budget import HAND_MM, headline_accuracy
from tabaq.checks.trials import Result, Trial, groups, run_together
from tabaq.instruments.bench.hand import EXACT, Hand
from tabaq.problems.conjunctions.working import conjunction_trials
from tabaq.problems.equatorium.eclipse_card import eclipse_trials as plate_eclipse_trials
from tabaq.problems.equatorium.stations import station_trials
from tabaq.problems.field.trials import field_trials
from tabaq.problems.modern.trials import modern_trials
from tabaq.problems.precise_eclipses import eclipse_trials
from tabaq.problems.ptolemaic.trials import equatorium_trials, volvelle_trials
from tabaq.problems.rubu.trials import rubu_trials
from tabaq.words.errors import choose

_TRIALS: dict[str, Callable[[], Iterator[Trial]]] = {
    "equatorium": lambda: chain(equatorium_trials(), station_trials(), plate_eclipse_trials()),
    "rubu": rubu_trials,
    "volvelle": volvelle_trials,
    "modern-equatorium": modern_trials,
    "conjunctions": conjunction_trials,
    **{name: partial(field_trials, name) for name in ("mistar", "gawang", "istiwa")},
    "eclipses": eclipse_trials,
}
CHECKED = tuple(_TRIALS)


def trials(instrument: str | None = None) -> list[Trial]:
    """The trials of one instrument, or of all."""
    names = CHECKED if instrument is None else (choose("instrument", instrument, CHECKED),)
    return [trial for name in names for trial in _TRIALS[name]()]


def check(
    instrument: str | None = None,
    samples: int = 2000,
    seed: int = 0,
    hand: Hand = EXACT,
    *,
    ink: bool = True,
) -> list[Result]:
    """Run the trials with an exact hand, again on the exported ink, and with `hand` if it slips."""
    chosen = trials(instrument)
    results = [result for group in groups(chosen) for result in run_together(group, samples, seed)]
    if ink:
        from tabaq.checks.ink.solving import ink_results

        results += ink_results(chosen, samples, seed)
    if hand.error_mm:
        for group in groups(trial for trial in chosen if trial.against == "theory"):
            results += run_together(group, samples, seed, hand)
    return results


def expected_accuracy(
    instrument_name: str, size_mm: float, hand_mm: float = HAND_MM
) -> list[tuple[str, float]]:
    """Each headline reading's rms error with a simulated hand, in minutes of arc or of time."""
    return headline_accuracy(trials(instrument_name), size_mm, hand_mm)
