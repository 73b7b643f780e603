"""Every trial of every instrument."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from tabaq.checks.trials import HAND_MM, Result, Trial, groups, run_together
from tabaq.instruments.bench.hand import EXACT, Hand
from tabaq.instruments.bench.operations import OffInstrument
from tabaq.problems import registry
from tabaq.problems.declaring.declaration import Declaration
from tabaq.problems.declaring.making import Choices
from tabaq.problems.registry import Named
from tabaq.words.errors import InputError, Message, choose

ECLIPSES = "eclipses"  # reckoned without an instrument, but checked alongside them
CHECKED = (*registry.INSTRUMENTS, ECLIPSES)


def trials(instrument: Named | None = None, **choices: Any) -> list[Trial]:
    """The trials of one instrument, or of all."""
    return [trial for _, _, own in _by_owner(instrument, choices) for trial in own]


def _by_owner(
    instrument: Named | None, choices: Mapping[str, Any]
) -> Iterator[tuple[Declaration | None, Choices, list[Trial]]]:
    if instrument is None:
        for each in registry.declarations():
            yield from _by_owner(each, {})
        yield from _by_owner(ECLIPSES, {})
        return
    if isinstance(instrument, str) and not registry.is_file(instrument):
        instrument = choose(Message("what_instrument"), instrument, (*registry.names(), ECLIPSES))
    if instrument == ECLIPSES:
        from tabaq.problems.precise_eclipses import eclipse_trials

        yield None, {}, list(eclipse_trials())
        return
    declaration = registry.find(instrument)
    options = registry.chosen(declaration, choices)
    yield declaration, options, declaration.all_trials(options)


def check(
    instrument: Named | None = None,
    samples: int = 2000,
    seed: int = 0,
    hand: Hand = EXACT,
    *,
    ink: bool = True,
    choices: Mapping[str, Any] | None = None,
) -> list[Result]:
    """Run the trials with an exact hand, and with `hand` if it slips.

    With `ink`, they are solved again on the exported ink, and from the printed A4 kit alone.
    """
    owned = list(_by_owner(instrument, choices or {}))
    chosen = [trial for _, _, own in owned for trial in own]
    results = [result for group in groups(chosen) for result in _run(group, samples, seed)]
    if ink:
        from tabaq.checks.from_print import print_results
        from tabaq.checks.ink.solving import ink_results
        from tabaq.checks.usable.rows import usability_results
        from tabaq.problems.printed_kits import printed_kits

        results += ink_results(chosen, samples, seed)
        results += usability_results(chosen)
        for declaration, options, own in owned:
            for kit, worked in printed_kits(declaration, options, own) if declaration else ():
                results += print_results(worked, kit, samples, seed, (0, hand.error_mm or HAND_MM))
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
    """Each headline reading's rms error with a simulated hand, in minutes of arc or of time.

    It is worked from the kit as printed at that size, with its rounded tables.
    """
    from tabaq.problems.printed_kits import printed_accuracy

    return [
        figure
        for declaration, options, own in _by_owner(instrument_name, {})
        if declaration
        for figure in printed_accuracy(declaration, options, own, size_mm, hand_mm)
    ]
