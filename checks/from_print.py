"""Solving from the print: export a kit, read it back, and work each trial on that alone."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from tabaq.checks.printed.figures import Illegible
from tabaq.checks.printed.kit import PrintedKit, read_kit
from tabaq.checks.trials import (
    ENOUGH_SAMPLES,
    HAND_MM,
    Cases,
    OneOf,
    Result,
    Trial,
    answers,
    compared,
    draw_cases,
    groups,
)
from tabaq.instruments.bench.hand import Hand
from tabaq.instruments.bench.operations import Bench, OffInstrument
from tabaq.instruments.bench.parts import Instrument
from tabaq.plates.documents.booklet import Guide
from tabaq.plates.export import kit_files
from tabaq.plates.sheets.kits import Kit
from tabaq.plates.sheets.printing import Printing
from tabaq.sky.angles import Floats
from tabaq.words.errors import InputError

# An exact hand may differ from theory on whether there is an answer only at the very edge.
MOST_DISPUTED = 0.02


def print_and_read(
    instrument: Instrument, guide: Callable[[], Guide] = Guide, size_mm: float | None = None
) -> PrintedKit:
    """A kit exported in English and read back. Without a size, it fills A4."""
    size_mm = Kit(instrument, Printing(size_mm)).size_mm

    def booklet() -> bytes:
        # Worked examples are slow to draw, and tell a procedure nothing. Tables are set alike
        # whatever the size of the parts, so those are left at one that needs no tiles.
        files = kit_files(instrument, Printing(formats="pdf"), Guide(guide().tables))
        return files[f"{instrument.stem}.pdf"]

    return read_kit(instrument, kit_files(instrument, Printing(size_mm)).values(), booklet, size_mm)


def print_results(
    trials: Sequence[Trial],
    kit: PrintedKit,
    samples: int,
    seed: int = 0,
    hands_mm: Sequence[float] = (0, HAND_MM),
) -> Iterator[Result]:
    """For each trial, a row for each hand. Only the exact hand, which slips by 0, is judged."""
    for group in groups(on_print(trials, kit)):
        cases = draw_cases(group[0], samples, seed)
        truths = answers([trial.truth for trial in group], cases)
        hands = (Hand(error_mm, kit.size_mm, seed) for error_mm in hands_mm)
        rows = [_rows(group, kit, hand, cases, truths) for hand in hands]
        yield from (row for pair in zip(*rows, strict=True) for row in pair)


def on_print(trials: Sequence[Trial], kit: PrintedKit) -> list[Trial]:
    """The trials as they are worked on a printed kit."""
    solvers: dict[object, Callable[..., Any]] = {}

    def with_book(solve: Callable[..., Any]) -> Callable[..., Any]:
        # Trials that share a solution must still share it.
        return solvers.setdefault(solve, lambda bench, cases: solve(bench, kit.book, cases))

    def reader(trial: Trial) -> Callable[[Bench, Cases], Floats]:
        if isinstance(trial.from_print, OneOf):
            return replace(trial.from_print, solve=with_book(trial.from_print.solve))
        return with_book(trial.from_print) if trial.from_print else trial.read

    return [
        replace(
            trial,
            instrument=kit.instrument,
            read=reader(trial),
            cases=trial.print_cases or trial.cases,
            truth=trial.print_truth or trial.truth,
            max_limit=trial.print_max_limit,
            rms_limit=trial.print_rms_limit,
        )
        for trial in trials
    ]


def _rows(
    group: Sequence[Trial], kit: PrintedKit, hand: Hand, cases: Cases, truths: list[Floats]
) -> Iterator[Result]:
    bench = Bench(kit.instrument, hand)
    try:
        reads = answers([trial.read for trial in group], bench, cases)
        faults = tuple(fault for name, fault in kit.misleading.items() if name in bench.used)[:3]
    except (OffInstrument, Illegible, InputError) as fault:
        # A mark that cannot be read is missing from the instrument, which is an InputError.
        missing = kit.illegible if isinstance(fault, InputError) else ()
        reads, faults = [np.full_like(t, np.nan, float) for t in truths], missing or (str(fault),)
    for trial, read, truth in zip(group, reads, truths, strict=True):
        against = f"{trial.against}, from print" + ", simulated hand" * bool(hand.error_mm)
        result = compared(replace(trial, headline=False), against, cases, read, truth, strict=False)
        result = replace(result, faults=faults or result.faults)
        yield result if hand.error_mm else _judged(result)


def _judged(result: Result) -> Result:
    trial, samples = result.trial, result.cases
    if not result.faults and result.disputed > max(2, MOST_DISPUTED * samples):
        fault = f"in {result.disputed} cases only the print or only {trial.against} has an answer"
        result = replace(result, faults=(fault,))
    rms_limit = trial.rms_limit if samples >= ENOUGH_SAMPLES else None
    return replace(result, max_limit=trial.max_limit, rms_limit=rms_limit)
