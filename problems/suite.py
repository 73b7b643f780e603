"""Every trial of every instrument."""

from collections.abc import Mapping, Sequence
from typing import Any

from tabaq.checks.budget import headline_accuracy
from tabaq.checks.trials import HAND_MM, Result, Trial, groups, run_together
from tabaq.instruments.bench.hand import EXACT, Hand
from tabaq.instruments.bench.operations import OffInstrument
from tabaq.problems import registry
from tabaq.problems.registry import Named
from tabaq.words.errors import InputError, Message, choose

ECLIPSES = "eclipses"  # reckoned without an instrument, but checked alongside them
CHECKED = (*registry.INSTRUMENTS, ECLIPSES)


def trials(instrument: Named | None = None, **choices: Any) -> list[Trial]:
    """The trials of one instrument, or of all."""
    if instrument is None:
        return [t for each in registry.declarations() for t in trials(each)] + trials(ECLIPSES)
    if isinstance(instrument, str) and not registry.is_file(instrument):
        instrument = choose(Message("what_instrument"), instrument, (*registry.names(), ECLIPSES))
    if instrument == ECLIPSES:
        from tabaq.problems.precise_eclipses import eclipse_trials

        return list(eclipse_trials())
    declaration = registry.find(instrument)
    return declaration.all_trials(registry.chosen(declaration, choices))


def check(
    instrument: Named | None = None,
    samples: int = 2000,
    seed: int = 0,
    hand: Hand = EXACT,
    *,
    ink: bool = True,
    choices: Mapping[str, Any] | None = None,
) -> list[Result]:
    """Run the trials with an exact hand, again on the exported ink, and with `hand` if it slips."""
    chosen = trials(instrument, **(choices or {}))
    results = [result for group in groups(chosen) for result in _run(group, samples, seed)]
    if ink:
        from tabaq.checks.ink.solving import ink_results

        results += ink_results(chosen, samples, seed)
    if hand.error_mm:
        for group in groups(trial for trial in chosen if trial.against == "theory"):
            results += run_together(group, samples, seed, hand)
    return results


def _run(group: Sequence[Trial], samples: int, seed: int) -> list[Result]:
    try:
        return run_together(group, samples, seed)
    except OffInstrument as fault:
        raise InputError(
            f"Some cases of {group[0].quantity} cannot be worked on the "
            f"{group[0].instrument.name}: {fault}. Narrow the range of its cases, or let its "
            "procedure leave those out with bench.only and give NaN for them."
        ) from fault


def expected_accuracy(
    instrument_name: Named, size_mm: float, hand_mm: float = HAND_MM
) -> list[tuple[str, float]]:
    """Each headline reading's rms error with a simulated hand, in minutes of arc or of time."""
    return headline_accuracy(trials(instrument_name), size_mm, hand_mm)
