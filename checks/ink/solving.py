"""The ink check: solve again on an instrument rebuilt from its exported sheets."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from tabaq.checks.ink.parts import Proof, proofread
from tabaq.checks.trials import (
    Cases,
    Result,
    Trial,
    answers,
    compared,
    draw_cases,
    error_of,
    groups,
)
from tabaq.geometry.plane import Mask
from tabaq.instruments.bench.hand import Hand
from tabaq.instruments.bench.operations import Bench, OffInstrument
from tabaq.plates.export import kit_files
from tabaq.plates.sheets.kits import Printing
from tabaq.sky.angles import Floats

SIZE_MM = 190.0
LIMIT_MM = 0.01
FROM_INK = "theory, from ink"
_REPEATS = 48


def ink_results(trials: Iterable[Trial], samples: int, seed: int = 0) -> Iterator[Result]:
    """Export each instrument once, and check its ink."""
    kits: dict[int, list[Trial]] = {}
    for trial in trials:
        if trial.printed and trial.against == "theory":
            kits.setdefault(id(trial.instrument), []).append(trial)
    for kit in kits.values():
        files = kit_files(kit[0].instrument, Printing(SIZE_MM))
        sheets = [data for name, data in files.items() if name.endswith(".svg")]
        yield from check_sheets(kit, sheets, samples, seed)


def check_sheets(
    trials: Sequence[Trial], sheets: Iterable[bytes], samples: int, seed: int = 0
) -> Iterator[Result]:
    """A row for the ink of one instrument at 190 mm, then a row for each trial solved on it."""
    model = trials[0].instrument
    proof = proofread(model, sheets, SIZE_MM)
    yield _ink_row(trials[0], proof)
    printed = {mark.name for part in model.parts if part.outline for mark in part.marks}
    if printed - proof.shapes.keys():
        return  # the row above has failed, and there is no whole instrument to solve on
    inked = model.redrawn(proof.shapes)
    for group in groups(trials):
        cases, faults = draw_cases(group[0], samples, seed), list[str]()
        truths = answers([trial.truth for trial in group], cases)
        try:
            reads = answers([trial.read for trial in group], Bench(inked), cases)
        except OffInstrument as fault:
            reads, faults = [np.full(samples, np.nan)] * len(group), [str(fault)]
        for trial, read, truth in zip(group, reads, truths, strict=True):
            shown = replace(trial, headline=False)
            result = compared(shown, FROM_INK, cases, read, truth, strict=True)
            result = replace(result, max_limit=trial.ink_limit, faults=(*result.faults, *faults))
            answered = ~(np.isnan(read) & np.isnan(truth))
            kept = {key: values[answered] for key, values in cases.items()}
            yield result if faults else _allowing_for_magnification(result, kept, seed)


def _ink_row(trial: Trial, proof: Proof) -> Result:
    gaps = np.concatenate([*proof.gaps_mm.values()] or [np.full(1, np.nan)])
    worst = {name: gap.max() for name, gap in proof.gaps_mm.items()}
    off = [f"{name} is {gap:.3f} mm off" for name, gap in worst.items() if not gap < LIMIT_MM]
    title = f"{trial.instrument.variant} marks, ticks and numerals".strip()
    row = replace(trial, quantity=title, unit="mm", headline=False)
    x, faults = np.arange(gaps.size, dtype=float), (*proof.faults, *off)
    return Result(row, "model, from ink", "mark", x, gaps, LIMIT_MM, None, faults)


def _allowing_for_magnification(result: Result, cases: Cases, seed: int) -> Result:
    """Hold each case that misses the limit to what the construction makes of 0.01 mm."""
    limit = result.max_limit or np.inf
    missed = np.flatnonzero(~(np.abs(result.errors) < limit))
    if not missed.size:
        return result
    bounds, kept = np.full(result.errors.size, limit), np.ones(result.errors.size, bool)
    for block in np.array_split(missed, 1 + missed.size // 2048):
        rms, fickle = sensitivity(result.trial, {k: v[block] for k, v in cases.items()}, seed)
        bounds[block] = np.maximum(rms, limit)
        # Where 0.01 mm decides whether there is an answer at all, the ink may decide either way.
        kept[block[fickle & np.isnan(result.errors[block])]] = False
    x, errors, disputed = result.x[kept], result.errors[kept], int(np.sum(~kept))
    return replace(result, x=x, errors=errors, bounds=bounds[kept], disputed=disputed)


def sensitivity(trial: Trial, cases: Cases, seed: int = 0) -> tuple[Floats, Mask]:
    """Each case's rms error with a 0.01 mm hand, and whether that hand can lose its answer."""
    again = {key: np.tile(values, _REPEATS) for key, values in cases.items()}
    bench = Bench(trial.instrument, Hand(LIMIT_MM, SIZE_MM, seed), physical=False)
    read, truth = trial.read(bench, again), trial.truth(again)
    errors = error_of(trial, read, truth).reshape(_REPEATS, -1)
    rms = np.sqrt(np.mean(np.nan_to_num(errors) ** 2, axis=0))
    lost = (np.isnan(read) != np.isnan(truth)).reshape(_REPEATS, -1)
    return rms, np.asarray(lost.any(axis=0))
