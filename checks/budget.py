"""The error budget: what a simulated hand costs on a print of a given size, and where."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from tabaq.checks.trials import (
    HAND_MM,
    Cases,
    Result,
    Trial,
    draw_cases,
    errors_together,
    groups,
    run,
    run_together,
)
from tabaq.instruments.bench.actions import Action, as_action
from tabaq.instruments.bench.hand import Hand
from tabaq.instruments.bench.operations import Bench, OffInstrument
from tabaq.plates.sheets.kits import MAX_SIZE_MM, MIN_SIZE_MM, check_size, filling_size
from tabaq.plates.sheets.paper import A4
from tabaq.words import moves
from tabaq.words.errors import refusal
from tabaq.words.phrases import Phrase

moves.forward(__name__)

CURVE_SIZES_MM = (MIN_SIZE_MM, 160.0, 320.0, 640.0, 1280.0, MAX_SIZE_MM)
_STEP_SAMPLES, _CURVE_SAMPLES = 400, 2000


@dataclass(frozen=True)
class Budget:
    """One quantity's errors on one print."""

    result: Result
    hand: Hand
    shares: tuple[tuple[str, float], ...]  # each step's part of the variance, largest first
    curve: tuple[tuple[float, float], ...]  # sizes and their rms, for headline quantities

    def as_json(self) -> dict[str, Any]:
        return self.result.as_json() | {
            "size_mm": self.hand.size_mm,
            "hand_mm": self.hand.error_mm,
            "steps": [{"step": step, "share": share} for step, share in self.shares],
            "by_size": [{"size_mm": size, "rms_arcmin": rms} for size, rms in self.curve],
        }


@dataclass(frozen=True)
class Need:
    """The size at which a quantity's rms meets a target; None if no print does."""

    result: Result  # the run at that size, or else at the largest
    hand_mm: float
    target_arcmin: float
    size_mm: float | None
    floor_arcmin: float  # the rms of an exact hand

    @property
    def reason(self) -> str | None:
        if self.size_mm is not None:
            return None
        if self.floor_arcmin >= self.target_arcmin:
            return f"no size will do: an exact hand errs by {self.floor_arcmin:.1f}′"
        return f"beyond {MAX_SIZE_MM:g} mm"

    def as_json(self) -> dict[str, Any]:
        return self.result.as_json() | {
            "size_mm": self.size_mm or MAX_SIZE_MM,
            "hand_mm": self.hand_mm,
            "target_arcmin": self.target_arcmin,
            "needed_size_mm": self.size_mm,
            "floor_arcmin": self.floor_arcmin,
            "notes": [self.reason] if self.reason else [],
        }


def headline_accuracy(
    trials: Iterable[Trial], size_mm: float, hand_mm: float = HAND_MM
) -> list[tuple[str, float]]:
    """Each headline reading's rms error with a simulated hand, in minutes of arc or of time."""
    hand = Hand(hand_mm, check_size(size_mm))
    chosen = (t for t in headlines(trials) if t.against == "theory")
    return [(trial.quantity, _run([trial], _CURVE_SAMPLES, hand)[0].rms) for trial in chosen]


def budgets(
    trials: Iterable[Trial], size_mm: float | None, hand_mm: float, samples: int, seed: int = 0
) -> Iterator[Budget]:
    """The budget of each quantity. Without a size, each instrument fills A4."""
    for group in groups(t for t in trials if t.printed and t.against != "sky"):
        size = filling_size(group[0].instrument, A4) if size_mm is None else check_size(size_mm)
        hand = Hand(hand_mm, size, seed)
        results = _run(group, samples, hand)
        cases = draw_cases(group[0], _STEP_SAMPLES, seed)
        for result, shares in zip(results, step_shares(group, hand, cases), strict=True):
            few, curve = min(samples, _CURVE_SAMPLES), list[tuple[float, float]]()
            for other in CURVE_SIZES_MM if headlines([result.trial]) else ():
                rms = _rms_at(result.trial, few, replace(hand, size_mm=other))
                curve += [(other, rms)] * math.isfinite(rms)
            yield Budget(result, hand, shares, tuple(curve))


def step_shares(
    group: Sequence[Trial], hand: Hand, cases: Cases
) -> Iterator[tuple[tuple[str, float], ...]]:
    """For each trial, the part of the variance that a slip in each step alone accounts for."""
    instrument, count = group[0].instrument, len(next(iter(cases.values())))
    # Shares belong to the construction; a fine hand keeps every case on the instrument.
    hand = replace(hand, error_mm=min(hand.error_mm, hand.size_mm / 1000))
    bench = Bench(instrument)
    exact = errors_together(group, bench, cases)
    whole = errors_together(group, Bench(instrument, hand), cases)
    steps = [describe(action, subject) for action, subject in bench.chain]
    # One run serves all the steps: each has its own copy of the cases, and slips only there.
    singly = replace(hand, only_step=np.repeat(np.arange(len(steps)), count))
    copies = {key: np.tile(values, len(steps)) for key, values in cases.items()}
    slipped = errors_together(group, Bench(instrument, singly), copies)
    for floor, overall, errors in zip(exact, whole, slipped, strict=True):
        # One ill-conditioned case must not choose the step.
        cap = 3 * np.percentile(np.nan_to_num(np.abs(overall - floor)), 95)
        gaps = np.nan_to_num(errors.reshape(len(steps), count) - floor).clip(-cap, cap)
        variances: Counter[str] = Counter()
        for step, variance in zip(steps, np.mean(gaps**2, axis=1), strict=True):
            variances[step] += variance
        total = sum(variances.values())
        yield tuple((s, float(v / total)) for s, v in variances.most_common() if v > 1e-6 * total)


def describe(action: Action | str, subject: Phrase | str) -> str:
    """A step in a few words that hold for every case."""
    how = as_action(action)
    doing = how.doing or how.name.replace("_", " ") + ": {}"
    # What follows a subject's name is the sum that gives it for one case.
    text = str(_without_numbers(subject))
    for mark in (" (…", ", …", ": …"):
        text = text.partition(mark)[0]
    for number, words in ((", at …,", ""), (" of …", ""), ("the …", "the value"), ("…", "a value")):
        text = text.replace(number, words)
    return doing.format(text.rstrip(","))


def _without_numbers(words: object) -> object:
    if isinstance(words, Phrase):
        return Phrase(words.key, **{k: _without_numbers(v) for k, v in words.values.items()})
    return words if isinstance(words, str | int | float) else "…"


def needs(
    trials: Iterable[Trial], target_arcmin: float, hand_mm: float, samples: int, seed: int = 0
) -> Iterator[Need]:
    """For each headline angle, the smallest print in whole millimetres that meets a target rms."""
    if not 0 < target_arcmin < math.inf:
        raise refusal("bad_target", target=target_arcmin)
    for trial in headlines(trials):
        yield _need(trial, target_arcmin, Hand(hand_mm, MAX_SIZE_MM, seed), samples)


def _need(trial: Trial, target: float, hand: Hand, samples: int) -> Need:
    floor = run(trial, samples, hand.seed).rms
    rms = _rms_at(trial, samples, hand)
    low, high, size = MIN_SIZE_MM - 1, MAX_SIZE_MM, MAX_SIZE_MM
    met, tries = rms <= target, 0
    while met and high - low > 1:
        # Errors fall about as 1/size, which finds most sizes at once; halving finds the rest.
        guess = size * rms / target if tries < 4 and rms < math.inf else (low + high) / 2
        size, tries = min(max(math.ceil(guess), low + 1), high - 1), tries + 1
        rms = _rms_at(trial, samples, replace(hand, size_mm=size))
        low, high = (low, size) if rms <= target else (size, high)
    result = _run([trial], samples, replace(hand, size_mm=high))[0]
    return Need(result, hand.error_mm, target, high if met else None, floor)


def headlines(trials: Iterable[Trial]) -> list[Trial]:
    """The chief readings of angle and of time."""
    return [
        t for t in trials if t.printed and t.headline and t.unit in ("arcmin", "minutes of time")
    ]


def _rms_at(trial: Trial, samples: int, hand: Hand) -> float:
    try:
        return run(trial, samples, hand.seed, hand).rms
    except OffInstrument:
        return math.inf


def _run(group: Sequence[Trial], samples: int, hand: Hand) -> list[Result]:
    try:
        return run_together(group, samples, hand.seed, hand)
    except OffInstrument:
        raise refusal(
            "hand_slips", hand=hand.error_mm, instrument=group[0].instrument.name, size=hand.size_mm
        ) from None
