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
from tabaq.words.errors import InputError, Message, choose, refusal

ECLIPSES = "eclipses"  # reckoned without an instrument, but checked alongside them
CHECKED = (*registry.INSTRUMENTS, ECLIPSES)
SAMPLES = 2000
FEW_SAMPLES = 400  # they fix the rms of normal errors to about 4%


def trials(instrument: Named | None = None, **choices: Any) -> list[Trial]:
    """The trials of one instrument, or of all. Given a `zij`, only those of that zij."""
    if choices.get("zij") is not None:
        named = registry.declarations() if instrument is None else [_declared(instrument)]
        if takers := [(each, each.zij_trials) for each in named if each and each.zij_trials]:
            zij = registry.chosen(takers[0][0], choices)["zij"]
            return [trial for _, of_zij in takers for trial in of_zij(zij)]
        if instrument is not None and not _declared(instrument):
            raise refusal("problem_no_use", problem=ECLIPSES, flag="--zij")
    if instrument is None:
        every: list[Named] = [*registry.declarations(), ECLIPSES]
        return [trial for each in every for trial in trials(each)]
    if declaration := _declared(instrument):
        return declaration.all_trials(registry.chosen(declaration, choices))
    from tabaq.problems.precise_eclipses import eclipse_trials

    return list(eclipse_trials())


def _declared(instrument: Named) -> Declaration | None:
    if isinstance(instrument, str) and not registry.is_file(instrument):
        instrument = choose(Message("what_instrument"), instrument, (*registry.names(), ECLIPSES))
    return None if instrument == ECLIPSES else registry.find(instrument)


def _by_owner(
    instrument: Named | None, choices: Mapping[str, Any], chosen: list[Trial]
) -> Iterator[tuple[Declaration, Choices, list[Trial]]]:
    """The trials, under the declaration that prints their kit."""
    if instrument is None:
        for each in registry.declarations():
            name = registry.build(each).name
            yield each, registry.chosen(each, {}), [t for t in chosen if t.instrument.name == name]
    elif declaration := _declared(instrument):
        yield declaration, registry.chosen(declaration, choices), chosen


def check(
    instrument: Named | None = None,
    samples: int = SAMPLES,
    seed: int = 0,
    hand: Hand = EXACT,
    *,
    ink: bool = True,
    choices: Mapping[str, Any] | None = None,
    print_samples: int | None = None,
) -> list[Result]:
    """Run the trials with an exact hand, and with `hand` if it slips.

    With `ink`, they are solved again on the exported ink, and from the printed A4 kit alone.
    The rows from the print take `print_samples` cases, if that is given.
    """
    chosen = trials(instrument, **(choices or {}))
    results = [result for group in groups(chosen) for result in _run(group, samples, seed)]
    if ink:
        from tabaq.checks.from_print import print_results
        from tabaq.checks.ink.solving import ink_results
        from tabaq.checks.usable.rows import usability_results
        from tabaq.problems.printed_kits import printed_kits

        results += ink_results(chosen, samples, seed)
        results += usability_results(chosen)
        hands_mm = 0, hand.error_mm or HAND_MM
        for owned in _by_owner(instrument, choices or {}, chosen):
            for kit, worked in printed_kits(*owned):
                results += print_results(worked, kit, print_samples or samples, seed, hands_mm)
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
        for declaration, options, own in _by_owner(instrument_name, {}, trials(instrument_name))
        for figure in printed_accuracy(declaration, options, own, size_mm, hand_mm)
    ]
