"""Angles whose signs, degrees and minutes stand in columns of their own."""

from dataclasses import replace

from tabaq.checks.audit.cells import section_named
from tabaq.sky.files.headings import PARTS, part_named, stacked, words_of
from tabaq.sky.files.textfiles import Row

_ORDER = ("sign", "degree", "minute", "second")
_Run = tuple[int, int, str]  # the first column, the one after the last, and the leading part


def joined_angles(rows: list[Row]) -> list[Row]:
    """The rows with each such angle in one cell, under one heading."""
    joined: list[Row] = []
    runs: list[_Run] = []
    for row in rows:
        cells = list(row.cells)
        if found := _runs(row.cells):
            runs, above = found, joined[-1].cells if joined else ()
            headed = any(any(above[start:][:1]) for start, _, _ in runs if start)
            if headed and not any(cell[:1].isdigit() for cell in above):
                cells = list(stacked(joined.pop().cells, cells))
            for start, stop, _ in reversed(runs):
                words = cells[start].split()
                name = " ".join(w for w in words if not _is_part(w))
                cells[start:stop] = [name or cells[start]]
        elif any(_holds_figures(cells[start:stop]) for start, stop, _ in runs):
            for start, stop, first in reversed(runs):
                places = (cells[start:stop] + [""] * 4)[: stop - start]
                cells[start:stop] = [_angle(places, first)] if cells[start:] else []
        elif sum(map(bool, cells)) > 1:
            runs = []
        joined.append(replace(row, cells=tuple(cells)))
    return joined


def _is_part(word: str) -> bool:
    return all(each in PARTS or each == "s" for each in words_of(word))


def _holds_figures(cells: list[str]) -> bool:
    return any(cell[:1].isdigit() for cell in cells)


def _runs(cells: tuple[str, ...]) -> list[_Run]:
    if any(cell[:1].isdigit() for cell in cells):
        return []
    parts = [part_named(cell) for cell in cells]
    for i, cell in enumerate(cells):  # a lone s is signs before degrees, and seconds after minutes
        if not parts[i] and words_of(cell)[-1:] == ("s",):
            parts[i] = "sign" if parts[i + 1 : i + 2] == ["degree"] else "second"
    runs, start = [], 0
    while start < len(parts):
        stop = start + 1
        if (first := parts[start]) in ("sign", "degree"):
            for wanted in _ORDER[_ORDER.index(first) + 1 :]:
                if parts[stop : stop + 1] != [wanted]:
                    break
                stop += 1
        elif start and [*map(section_named, cells[start : start + 3])] == ["day", "hour", "minute"]:
            first, stop = "day", start + 3 + (parts[start + 3 : start + 4] == ["second"])
        if first and stop > start + 1:
            runs.append((start, stop, first))
        start = stop
    return runs


def _angle(places: list[str], first: str) -> str:
    if not any(places):
        return ""
    mark = {"sign": "s", "day": "d"}.get(first, "")
    signs = bool(mark)
    whole, *rest = (place.rstrip("°'′\"″") or "?" for place in places[signs:])
    return f"{places[0] or '?'}{mark} " * signs + whole + ";" * bool(rest) + ",".join(rest)
