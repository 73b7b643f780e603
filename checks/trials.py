"""A trial: one quantity, found two independent ways over many cases."""

from __future__ import annotations  # so that printing a kit does not load np.random

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from tabaq.instruments.bench.hand import EXACT, Hand
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.sky.angles import Floats, wrap180
from tabaq.words.errors import refusal

if TYPE_CHECKING:
    from tabaq.checks.printed.book import Book

HAND_MM = 0.15  # how far a careful hand slips
LIMIT_ARCMIN = 1.0  # what printing may add to an error
ILL = ", ill-conditioned"  # ends the name of a trial whose cases are kept from the ordinary ones
MAX_SAMPLES = 1_000_000
ENOUGH_SAMPLES = 200  # a handful of cases says little about an rms
_SIGMAS = 3.09  # an rms that is truly at its limit fails one run in a thousand
ARCSECOND = 1 / 60  # in minutes of arc

Cases: TypeAlias = Mapping[str, Floats]  # the first entry is what errors are plotted against


@dataclass(frozen=True)
class OneOf:
    """One of the quantities that a procedure gives. Neighbouring trials share one solution."""

    solve: Callable[..., Mapping[str, Floats]]
    key: str

    def __call__(self, *given: object) -> Floats:
        return self.solve(*given)[self.key]


@dataclass(frozen=True)
class Trial:
    """What to try, and how near it must come. Without limits, the error is only reported.

    A `printed` trial is solved again on the A4 kit as it is read back from its files: by
    `from_print`, which is given the kit's tables and captions too, or else by `read`.
    """

    instrument: Instrument
    quantity: str
    cases: Callable[[np.random.Generator, int], Cases]
    read: Callable[[Bench, Cases], Floats]
    truth: Callable[[Cases], Floats]
    against: str = "theory"
    max_limit: float | None = ARCSECOND
    rms_limit: float | None = None
    unit: str = "arcmin"  # a sixtieth of what `read` returns
    headline: bool = True  # worth a plot of its own
    printed: bool = True  # gets the ink check and a budget; False for a mere change of parameters
    ink_limit: float | None = LIMIT_ARCMIN  # when solved again on the exported ink
    from_print: Callable[[Bench, Book, Cases], Floats] | None = None  # may be a `OneOf`
    print_cases: Callable[[np.random.Generator, int], Cases] | None = None  # if not `cases`
    print_truth: Callable[[Cases], Floats] | None = None  # if not `truth`
    print_rms_limit: float | None = None  # from the print, with an exact hand
    print_max_limit: float | None = None
    kit: Mapping[str, Any] | None = None  # the options that make its kit, if not the usual ones


@dataclass(frozen=True)
class Result:
    """A trial's errors, in sixtieths of its quantity's unit."""

    trial: Trial
    against: str
    axis: str
    x: Floats
    errors: Floats
    max_limit: float | None
    rms_limit: float | None
    faults: tuple[str, ...] = ()  # what else is wrong
    bounds: Floats | None = None  # a limit for each case, in place of `max_limit`
    unanswered: int = 0  # cases that have no answer on either side, and so no error
    disputed: int = 0  # cases at the edge of the possible, where one side alone has an answer

    @property
    def cases(self) -> int:
        """How many were tried, with an answer or without."""
        return self.errors.size + self.unanswered + self.disputed

    @property
    def rms(self) -> float:
        return float(np.sqrt(np.mean(self.errors**2))) if self.errors.size else np.nan

    @property
    def worst(self) -> float:
        return float(np.abs(self.errors).max()) if self.errors.size else np.nan

    @property
    def p95(self) -> float:
        """The error that 19 cases in 20 stay within."""
        if not self.errors.size:
            return np.nan
        return float(np.percentile(np.abs(self.errors), 95, method="higher"))

    @property
    def magnified(self) -> int:
        """How many cases are held to a wider limit, since the construction magnifies a slip."""
        return 0 if self.bounds is None else int(np.sum(self.bounds > (self.max_limit or np.inf)))

    @property
    def rms_allowed(self) -> float:
        """The rms limit, widened by what chance may add to the rms of so many answered cases."""
        if not (self.rms_limit and self.errors.size):
            return np.inf
        # Wilson and Hilferty's quantile of chi-squared, which normal errors' mean square follows.
        spread = 2 / (9 * self.errors.size)
        return float(self.rms_limit * (1 - spread + _SIGMAS * spread**0.5) ** 1.5)

    @property
    def passed(self) -> bool:
        limit = (self.max_limit or np.inf) if self.bounds is None else self.bounds
        within = bool(np.all(np.abs(self.errors) < limit))
        return within and not self.rms >= self.rms_allowed and not self.faults

    def as_json(self) -> dict[str, Any]:
        return {
            "instrument": self.trial.instrument.name,
            "quantity": self.trial.quantity,
            "against": self.against,
            "samples": self.cases,
            "answered_cases": self.errors.size,
            "unanswered_cases": self.unanswered,
            "disputed_cases": self.disputed,
            "rms_arcmin": self.rms if np.isfinite(self.rms) else None,
            "max_arcmin": self.worst if np.isfinite(self.worst) else None,
            "p95_arcmin": self.p95 if np.isfinite(self.p95) else None,
            "unit": self.trial.unit,
            "rms_limit_arcmin": self.rms_limit,
            "rms_allowed_arcmin": self.rms_allowed if np.isfinite(self.rms_allowed) else None,
            "max_limit_arcmin": self.max_limit,
            "magnified_cases": self.magnified,
            "faults": list(self.faults),
            "passed": self.passed,
        }


def draw_cases(trial: Trial, samples: int, seed: int) -> Cases:
    """Seeded cases for a trial."""
    if not 1 <= samples <= MAX_SAMPLES:
        raise refusal("bad_samples", samples=samples, most=MAX_SAMPLES)
    return trial.cases(np.random.default_rng(Hand(seed=seed).seed), samples)


def groups(trials: Iterable[Trial]) -> Iterator[list[Trial]]:
    """Runs of trials that one solution answers."""

    def work(trial: Trial) -> tuple[object, ...]:
        solve = trial.read.solve if isinstance(trial.read, OneOf) else trial.read
        return id(trial.instrument), trial.cases, solve

    return (list(group) for _, group in groupby(trials, work))


def answers(askers: Sequence[Callable[..., Floats]], *given: object) -> list[Floats]:
    """What each function gives; a solution that several share is worked once."""
    solved: dict[object, Any] = {}
    found = []
    for ask in askers:
        solve = ask.solve if isinstance(ask, OneOf) else ask
        if solve not in solved:
            solved[solve] = solve(*given)
        found.append(solved[solve][ask.key] if isinstance(ask, OneOf) else solved[solve])
    return found


def error_of(trial: Trial, read: Floats, truth: Floats) -> Floats:
    """Reading less truth, in sixtieths."""
    gap = read - truth
    return 60 * (wrap180(gap) if trial.unit == "arcmin" else gap)


def errors_together(group: Sequence[Trial], bench: Bench, cases: Cases) -> list[Floats]:
    """Reading less truth for each of a group, in sixtieths; NaN where either has no answer."""
    reads = answers([trial.read for trial in group], bench, cases)
    return list(map(error_of, group, reads, answers([trial.truth for trial in group], cases)))


def compared(
    trial: Trial, against: str, cases: Cases, read: Floats, truth: Floats, *, strict: bool
) -> Result:
    """Readings against the truth, with no limits yet. Cases without an answer are counted apart.

    One that only one side answers is a failure if `strict`, and is otherwise counted as disputed.
    """
    axis, x = next(iter(cases.items()))
    read, truth, x = np.broadcast_arrays(read, truth, x)
    neither, one = np.isnan(read) & np.isnan(truth), np.isnan(read) != np.isnan(truth)
    disputed = one & (not strict)
    kept = ~neither & ~disputed
    counts = {"unanswered": int(neither.sum()), "disputed": int(disputed.sum())}
    errors = error_of(trial, read[kept], truth[kept])
    faults = ("no case has an answer",) * (not kept.any() and kept.size >= ENOUGH_SAMPLES)
    return Result(trial, against, axis, x[kept], errors, None, None, faults, None, **counts)


def run(trial: Trial, samples: int, seed: int = 0, hand: Hand = EXACT) -> Result:
    """Carry out a trial. A hand that slips is measured, but held to no limit."""
    return run_together([trial], samples, seed, hand)[0]


def run_together(
    group: Sequence[Trial], samples: int, seed: int = 0, hand: Hand = EXACT
) -> list[Result]:
    """Carry out one of `groups`."""
    cases = draw_cases(group[0], samples, seed)
    reads = answers([trial.read for trial in group], Bench(group[0].instrument, hand), cases)
    truths = answers([trial.truth for trial in group], cases)
    results = []
    for trial, read, truth in zip(group, reads, truths, strict=True):
        if hand.error_mm:
            # At the very edge of the possible, a slip decides whether there is an answer at all.
            against = f"{trial.against}, simulated hand"
            results.append(compared(trial, against, cases, read, truth, strict=False))
        else:
            result = compared(trial, trial.against, cases, read, truth, strict=True)
            rms_limit = trial.rms_limit if samples >= ENOUGH_SAMPLES else None
            results.append(replace(result, max_limit=trial.max_limit, rms_limit=rms_limit))
    return results
