"""A problem's name as it is typed in Indonesian or Arabic."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress

from tabaq.words.wordfiles import look_up


def with_own_name(words: Sequence[str], problems: Collection[str]) -> Sequence[str]:
    """The words, with the problem's own name in place of a translation that opens them.

    A problem goes by its name on the page, and by those under `[also_called]`.
    """
    if not words or words[0].casefold() in problems:
        return words
    known = {_bare(name): problem for problem in problems for name in _names(problem)}
    for count in range(min(len(words), 4), 0, -1):
        if _bare(words[count - 1]) and (problem := known.get(_bare("".join(words[:count])))):
            return [problem, *words[count:]]
    return words


def _names(problem: str) -> Iterator[str]:
    for lang in ("id", "ar"):
        for table in ("choice", "also_called"):
            with suppress(KeyError):
                yield from re.split("[,،]", look_up(lang, f"{table}.{problem}"))


def _bare(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())
