"""Finding and reading the files of words: one for each topic, and one for each instrument."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any


def word_files(lang: str) -> list[Path]:
    """A language's files. They are found by their place, so no instrument is imported."""
    here = Path(__file__).parent
    own = (folder / "words" / f"{lang}.toml" for folder in (here.parent / "instruments").iterdir())
    return [*sorted((here / lang).glob("*.toml")), *sorted(filter(Path.is_file, own))]


def look_up(lang: str, key: str) -> str:
    """The text of one key, such as "step.lay_ruler"."""
    table, last_word = key.partition(".")[0], key.rpartition(".")[2]
    for piece in _pieces(lang).get(table, ()):
        if last_word in piece and key in (entries := _parsed(table, piece)):
            return entries[key]
    raise KeyError(key)


def table_of(lang: str, table: str) -> dict[str, str]:
    """The entries of one table, such as "counted"."""
    pieces = _pieces(lang).get(table, ())
    return {key: text for piece in pieces for key, text in _parsed(table, piece).items()}


def every_entry(lang: str) -> Iterator[tuple[str, str]]:
    """Each key of a language, with its text."""
    for table, pieces in _pieces(lang).items():
        for piece in pieces:
            yield from _parsed(table, piece).items()


@cache
def _pieces(lang: str) -> Mapping[str, Sequence[str]]:
    """Each table's pieces, still as text: TOML is slow to parse, and a command needs few."""
    tables: dict[str, list[str]] = {}
    for path in word_files(lang):
        _, *parts = re.split(r"\n\[(\w+)\]\n", "\n" + path.read_text(encoding="utf-8"))
        for table, piece in zip(parts[::2], parts[1::2], strict=True):
            tables.setdefault(table, []).append(piece)
    return tables


@cache
def _parsed(table: str, piece: str) -> Mapping[str, str]:
    return dict(_flatten(f"{table}.", tomllib.loads(piece)))


def _flatten(prefix: str, table: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(f"{prefix}{key}.", value)
        else:
            yield prefix + key, value
