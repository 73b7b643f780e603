"""The order in which a line of mixed Arabic, Latin and figures is drawn."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from tabaq.words.numerals import FSI, LRI, PDI, RLI, unmarked

_OPENERS = LRI + RLI + FSI
# One character of each of Unicode's classes of direction; any other class counts as neutral.
_SAMPLES = {"L": "a", "R": "א", "AL": "ا", "EN": "0", "AN": "٠", "ES": "+", "ET": "%", "CS": ","}
_SAMPLES |= {"NSM": "\u0301", "BN": "\u0301"}
_NEUTRAL = "!"
_UNUSUAL = re.compile("[^\0-\u058f′″−]")  # tables hold thousands of figures, with none of these


def has_rtl(text: str) -> bool:
    """Whether anything in the text runs from the right."""
    return any(unicodedata.bidirectional(c) in ("R", "AL") for c in _UNUSUAL.findall(text))


def visual_runs(text: str, rtl: bool | None = None) -> Iterator[tuple[str, bool]]:
    """A line's runs from the left, each in reading order and with whether it runs from the right.

    The line takes the direction of its first letter unless `rtl` gives one.
    """
    if not rtl and not has_rtl(text):
        yield unmarked(text), False
        return
    # python-bidi gives levels only from its older algorithm, which knows no isolates. So each
    # isolate stands in the line as one neutral character, and is then laid out by itself.
    units = list(_units(text))
    classes = "".join(_SAMPLES.get(unicodedata.bidirectional(u[0]), _NEUTRAL) for u in units)
    for (level, isolated), group in groupby(
        _order(classes, rtl), lambda item: (item[1], units[item[0]][0] in _OPENERS)
    ):
        found = [units[index] for index, _ in group]
        if isolated:
            for unit in found:
                yield from visual_runs(unit[1:], {LRI: False, RLI: True}.get(unit[0]))
        elif run := unmarked("".join(reversed(found) if level % 2 else found)):
            yield run, bool(level % 2)


def balanced(lines: Sequence[str]) -> list[str]:
    """The lines of a paragraph, each reopening the isolates that the last left open."""
    whole, opened = [], ""
    for line in lines:
        whole.append(opened + line)
        for mark in re.findall(f"[{_OPENERS}{PDI}]", line):
            opened = opened[:-1] if mark == PDI else opened + mark
    return whole


def _units(text: str) -> Iterator[str]:
    """Single characters, and whole isolates without their closing mark."""
    depth, start = 0, 0
    for index, letter in enumerate(text):
        if letter in _OPENERS:
            start, depth = start if depth else index, depth + 1
        elif not depth:
            yield letter
        elif letter == PDI and not (depth := depth - 1):
            yield text[start:index]
    if depth:
        yield text[start:]


@lru_cache(maxsize=1024)
def _order(classes: str, rtl: bool | None) -> tuple[tuple[int, int], ...]:
    """The index and embedding level of each character, from the left."""
    from bidi import algorithm

    level = algorithm.get_base_level(classes) if rtl is None else int(rtl)
    storage = algorithm.get_empty_storage() | {"base_level": level, "base_dir": "LR"[level]}
    algorithm.get_embedding_levels(classes, storage)
    for index, letter in enumerate(storage["chars"]):
        letter["index"] = index
    algorithm.explicit_embed_and_overrides(storage, False)
    algorithm.resolve_weak_types(storage, False)
    algorithm.resolve_neutral_types(storage, False)
    algorithm.resolve_implicit_levels(storage, False)
    algorithm.reorder_resolved_levels(storage, False)
    return tuple((letter["index"], letter["level"]) for letter in storage["chars"])
