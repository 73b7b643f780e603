"""Printed figures, read as a person reads them. No parser of the toolkit's own is used."""

import re

_NUMBER = r"\d+(?:\.\d+)?"
_FIGURE = re.compile(
    rf"(?<![\w.])(?P<sign>[-+−])?(?:(?P<signs>\d+)s\s)?(?P<places>{_NUMBER}(?:"
    rf";\d+(?:,\d+)*|(?::{_NUMBER})+|°(?:{_NUMBER}[′″‴])*|[′″](?:{_NUMBER}[″‴])*)?)"
)


class Illegible(ValueError):
    """The print does not show what a procedure needs."""


def numbers(text: str) -> list[float]:
    """Every figure in a text, in the unit of its first place.

    "8s 4;22" and "244°22′" give degrees, "4:30" gives 4.5, and "12′30″" gives 12.5.
    """
    found = []
    for figure in _FIGURE.finditer(text):
        places = re.findall(_NUMBER, figure["places"])
        size = sum(float(place) / 60**rank for rank, place in enumerate(places))
        size += 30 * int(figure["signs"] or 0)
        found.append(-size if figure["sign"] in ("-", "−") else size)
    return found


def number(text: str) -> float:
    """The one figure in a text."""
    found = numbers(text)
    if len(found) != 1:
        raise Illegible(f"“{text}” does not show one figure")
    return found[0]
