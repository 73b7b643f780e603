"""Eclipses for a Python caller."""

from collections.abc import Iterable
from typing import Any

from tabaq.hisab.days import FIRST_YEAR, LAST_YEAR
from tabaq.hisab.eclipses.circumstances import Eclipse
from tabaq.hisab.eclipses.search import find_eclipses
from tabaq.sky.argument_types import is_many, of_type, whole_number
from tabaq.sky.arguments import Places, each_place
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import new_year_jdn
from tabaq.words.errors import refusal


def eclipses_in(
    year: int | Iterable[int],
    place: Places | None = None,
    *,
    body: str | None = None,
    method: str = "precise",
    zij: str | None = None,
    steps: bool = False,
) -> Any:
    """A list with each `Eclipse` of one or more civil years.

    With a place, the year and the times are on its clock, and `local` says what it sees. `body` is
    "sun" or "moon". `method` is "precise" or "equatorium", which takes a `zij`.
    """
    given: Any = year if is_many(year) else [year]
    years = [whole_number("a year", one, "a number such as 2026") for one in given]
    if outside := [one for one in years if not FIRST_YEAR <= one <= LAST_YEAR]:
        raise refusal("eclipse_year", year=outside[0], low=FIRST_YEAR, high=LAST_YEAR)
    of_type(str, "a method", method, "'precise' or 'equatorium'")
    for what, name, example in (("a body", body, "'sun' or 'moon'"), ("a zij", zij, "'kashi'")):
        if name is not None:
            of_type(str, what, name, example)

    def at(site: Place | None) -> list[Eclipse]:
        found = []
        for one in years:
            days = new_year_jdn(one), new_year_jdn(one + 1)
            first, last = (jdn - 0.5 - (site.offset_hours(jdn) if site else 0) / 24 for jdn in days)
            found += find_eclipses(method, first, last, site, steps, zij=zij, body=body)
        return found

    return at(None) if place is None else each_place(place, at)
