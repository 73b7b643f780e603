"""Civil years as people write them: 2026, -584, 585 BC, 600-585 SM."""

import re

from tabaq.words.errors import quoted, refusal

_BEFORE = ("bc", "bce", "sm", "sebelummasehi", "قم")
_ERA = r"bce|bc|sm|sebelummasehi|قم|ad|ce|masehi|m|م"
_YEAR = rf"(ad)?([-+]?\d{{1,6}})({_ERA})?"
_YEARS = re.compile(rf"{_YEAR}(?:(?:[-–—:]|to|s/?d|sampai){_YEAR})?")


def parse_year(text: str) -> int:
    """A year as astronomers count: 1 BC is 0, and 585 BC is -584."""
    first, last = parse_year_range(text)
    if first != last:
        raise refusal("year_unread", value=quoted(text))
    return first


def parse_year_range(text: str) -> tuple[int, int]:
    """The two ends of a range, or one year twice. An era at the end serves both: 600-585 BC."""
    typed = text.casefold().replace("−", "-").replace("..", ":")
    typed = re.sub(r"(?<=[^\W\d])\.", "", typed)  # the stops of B.C.
    found = None if re.search(r"\d\s+\d", typed) else _YEARS.fullmatch("".join(typed.split()))
    if not found:
        raise refusal("year_unread", value=quoted(text))

    def counted(figure: str, era: str | None) -> int:
        if era and int(figure) < 1:  # an era has no year 0, and needs no sign
            raise refusal("year_unread", value=quoted(text))
        return 1 - int(figure) if era in _BEFORE else int(figure)

    first = counted(found[2], found[3] or found[1] or found[6])
    return first, counted(found[5], found[6] or found[4]) if found[5] else first
