"""Each trial's kit, exported with its own booklet and read back."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from tabaq.checks.budget import headlines
from tabaq.checks.from_print import print_and_read, print_results
from tabaq.checks.printed.kit import PrintedKit
from tabaq.checks.trials import HAND_MM, Trial
from tabaq.instruments.bench.parts import Instrument
from tabaq.plates.documents.booklet import Guide
from tabaq.plates.sheets.kits import check_size, filling_size
from tabaq.plates.sheets.paper import A4
from tabaq.problems.declaring.declaration import Declaration, Order
from tabaq.problems.declaring.making import Choices
from tabaq.problems.registry import chosen

_SAMPLES = 2000


def printed_kits(
    declaration: Declaration,
    choices: Choices,
    trials: Iterable[Trial],
    size_mm: float | None = None,
) -> Iterator[tuple[PrintedKit, list[Trial]]]:
    """Each kit that some trials are worked on, with those trials. Without a size, it fills A4."""
    kits: dict[Instrument, list[Trial]] = {}
    for trial in (t for t in trials if t.printed and t.against in ("theory", "sky")):
        kits.setdefault(trial.instrument, []).append(trial)
    for instrument, own in kits.items():
        told = next((trial.kit for trial in own if trial.kit), None)
        options = chosen(declaration, told) if told else _making(declaration, choices, instrument)
        yield printed_kit(declaration, instrument, tuple(options.items()), size_mm), own


def printed_accuracy(
    declaration: Declaration,
    choices: Choices,
    trials: Iterable[Trial],
    size_mm: float,
    hand_mm: float = HAND_MM,
) -> list[tuple[str, float]]:
    """Each headline reading's rms error from a print of some size, with a simulated hand.

    A reading that cannot be made from so small a print is left out.
    """
    wanted = [trial for trial in headlines(trials) if trial.against == "theory"]
    return [
        (result.trial.quantity, result.rms)
        for kit, own in printed_kits(declaration, choices, wanted, check_size(size_mm))
        for result in print_results(own, kit, _SAMPLES, 0, [hand_mm])
        if result.errors.size
    ]


def _making(declaration: Declaration, choices: Choices, instrument: Instrument) -> Choices:
    """The choices that make an instrument, which may be a variant such as another body's."""
    if declaration.maker.make(choices) is instrument:
        return choices
    choices = chosen(declaration, {})  # the trial has built its own, whatever was chosen
    if declaration.maker.make(choices).stem == instrument.stem:
        return choices
    changes: list[tuple[str, Any]] = [(o.name, c) for o in declaration.options for c in o.choices]
    changes += [(o.name, not choices[o.name]) for o in declaration.options if o.kind == "flag"]
    changes.sort(key=lambda change: str(change[1]) != instrument.variant)
    others = ({**choices, name: value} for name, value in changes)
    return next((c for c in others if declaration.maker.make(c).stem == instrument.stem), choices)


@lru_cache(maxsize=16)
def printed_kit(
    declaration: Declaration,
    instrument: Instrument,
    choices: tuple[tuple[str, Any], ...],
    size_mm: float | None,
) -> PrintedKit:
    """A kit as it is read back, once for all who use it."""

    def guide() -> Guide:
        size = size_mm or filling_size(instrument, A4)
        return declaration.booklet_guide(Order(instrument, dict(choices), size))

    return print_and_read(instrument, guide, size_mm)
