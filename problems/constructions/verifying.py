"""Working a construction on one case, and judging it over the range of its inputs."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from tabaq.checks.verdicts import Sweep, gap, sweeps
from tabaq.instruments.bench.board import Board
from tabaq.instruments.bench.hand import EXACT, Hand
from tabaq.problems.constructions.declaring import Construction, Given, Published, Values
from tabaq.problems.declaring.calling import call
from tabaq.sky.angles import Floats, parse_angle
from tabaq.words.errors import Message, choose, parse_number, quoted, refusal

SAMPLES, MOST_SAMPLES = 2000, 100_000
_DRAWINGS = 400


@dataclass(frozen=True, repr=False)
class Verification:
    """One case, constructed and exact, with the verdict of a sweep."""

    construction: Construction
    inputs: Values  # each with a last axis of one case
    published: Published | None
    board: Board
    constructed: dict[str, float]
    exact: dict[str, float]
    error: float  # in each input, for `shifts`
    shifts: dict[str, dict[str, float]]  # how far that moves each result, by input
    cases: Values
    sweeps: list[Sweep]
    hand: Hand = EXACT
    scatter: Mapping[str, float] = field(default_factory=dict)  # rms, when that hand draws it

    def __repr__(self) -> str:
        return f"<Verification of {self.construction.name}: {self.verdict}>"

    @property
    def verdict(self) -> str:
        """exact, approximate or fails."""
        return self.sweeps[0].verdict

    def case(self, index: int) -> dict[str, Any]:
        """The inputs of one case of the sweep."""
        return {name: values[..., index].tolist() for name, values in self.cases.items()}


def find_construction(name: str | Path | Construction) -> Construction:
    """A construction from its name or its Python file."""
    from tabaq.problems.constructions.classical import CONSTRUCTIONS
    from tabaq.problems.own_files import run_file

    if isinstance(name, Construction):
        return name
    if not str(name).casefold().endswith(".py"):
        return CONSTRUCTIONS[choose(Message("what_construction"), str(name), CONSTRUCTIONS)]
    found = {each for each in vars(run_file(Path(name))).values() if isinstance(each, Construction)}
    if len(found) != 1:
        raise refusal("one_construction", file=quoted(name, 200), count=len(found))
    return found.pop()


def verify(
    construction: str | Path | Construction,
    /,
    case: str | None = None,
    error: float = 0.1,
    samples: int = SAMPLES,
    seed: int = 0,
    hand: Hand = EXACT,
    **given: Any,
) -> Verification:
    """Work a construction, as in `verify("seasons", spring=92.75, summer=93.65)`.

    With no inputs it works its first published case, or the one that `case` names. A `hand`
    that slips draws the case many times over, to show its scatter; the verdict is an exact hand's.
    """
    chosen = find_construction(construction)
    if not (1 <= samples <= MOST_SAMPLES and seed >= 0 and error > 0):
        raise refusal("verify_limits", most=MOST_SAMPLES)
    known = {each.name: each for each in chosen.inputs}
    for name in given:
        choose(Message("what_input"), name, known)
    cases = {each.name: each for each in chosen.published}
    published = cases[choose(Message("what_case"), case, cases)] if case else None
    published = published or (None if given else next(iter(chosen.published), None))
    typed = {**(published.inputs if published else {}), **given}
    inputs = {name: _read(each, typed.get(name, each.usual)) for name, each in known.items()}
    exact = _solve(chosen.exact, inputs)
    if any(np.isnan(each).any() for each in exact.values()):
        raise refusal("no_model", reason=_Reason(chosen))
    board = Board(record=True)
    drawn = _solve(chosen.draw, inputs, board)
    if missing := exact.keys() - drawn.keys():
        raise refusal("construction_lacks", names=", ".join(sorted(missing)))
    swept = _cases(chosen, inputs, samples, seed)
    return Verification(
        chosen,
        inputs,
        None if given else published,
        board,
        {key: drawn[key].item() for key in exact},
        {key: each.item() for key, each in exact.items()},
        error,
        _shifts(chosen, inputs, error),
        swept,
        sweeps(_solve(chosen.draw, swept, Board()), _solve(chosen.exact, swept), chosen.tolerance),
        hand,
        _scatter(chosen, inputs, drawn, hand) if hand.error_mm else {},
    )


def parse_figure(text: object) -> float:
    """A number, an angle or a sexagesimal number, which may be over 360."""
    typed = str(text).strip()
    if whole := re.fullmatch(r"(\d+)(;.+)", typed):
        return int(whole[1]) + parse_angle("0" + whole[2])
    return parse_number(typed) if re.fullmatch(r"[-+\d.,e]+", typed) else parse_angle(typed)


class _Reason(Message):
    """A construction's own words for inputs that have no answer."""

    def __init__(self, construction: Construction) -> None:
        super().__init__("no_model_usual")
        self.words = construction.no_model

    def in_language(self, lang: str) -> str:
        from tabaq.words.phrases import Voice

        return Voice(lang)(self.words) if self.words else super().in_language(lang)


def _read(given: Given, typed: Any) -> Floats:
    figures = np.array([parse_figure(each) for each in np.ravel(np.array(typed, object))])
    if figures.size != np.size(given.usual):
        usual = " ".join(map(str, np.ravel(given.usual)))
        raise refusal("count_of_figures", flag=given.flag, count=np.size(given.usual), usual=usual)
    return figures.reshape(*np.shape(given.usual), 1)


def _solve(function: Callable[..., Values], inputs: Values, *board: Board) -> dict[str, Floats]:
    with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
        found = call(function, inputs, *board)
    shape = next(iter(inputs.values())).shape[-1:]
    with suppress(TypeError, ValueError):
        if isinstance(found, Mapping) and found:
            return {k: np.broadcast_to(np.asarray(v, float), shape) for k, v in found.items()}
    raise refusal("construction_returns", name=getattr(function, "__name__", function))


def _cases(construction: Construction, inputs: Values, count: int, seed: int) -> Values:
    """The case in hand, then seeded ones. The ends of the ranges are among them."""
    random = np.random.default_rng(seed)
    drawn = dict(call(construction.cases, {}, random, count)) if construction.cases else {}
    for each in construction.inputs:
        if each.name not in drawn:
            shares = random.random((*np.shape(each.usual), count))
            shares[..., :16] = shares[..., :16].round()
            drawn[each.name] = each.low + (each.high - each.low) * shares
    return {name: np.concatenate([one, drawn[name]], axis=-1) for name, one in inputs.items()}


def _scatter(
    construction: Construction, inputs: Values, steady: Values, hand: Hand
) -> dict[str, float]:
    repeated = {name: np.repeat(values, _DRAWINGS, axis=-1) for name, values in inputs.items()}
    found = {}
    for key, drawn in _solve(construction.draw, repeated, Board(hand, cases=_DRAWINGS)).items():
        slips = gap(key, drawn, steady[key])
        slips = slips[np.isfinite(slips)]
        found[key] = float(np.sqrt(np.mean(slips**2))) if slips.size else np.nan
    return found


def _shifts(
    construction: Construction, inputs: Values, error: float
) -> dict[str, dict[str, float]]:
    found = {}
    for name, values in inputs.items():
        for index in range(values.size):
            step = error * (np.arange(values.size) == index).reshape(values.shape)
            more, less = (
                _solve(construction.exact, {**inputs, name: values + each})
                for each in (step, -step)
            )
            label = name + (f" {index + 1}" if values.size > 1 else "")
            found[label] = {key: gap(key, more[key], less[key]).item() / 2 for key in more}
    return found
