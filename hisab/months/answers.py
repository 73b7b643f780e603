"""Month starts for a Python caller."""

from collections.abc import Iterable
from typing import Any

from tabaq.hisab.months.criteria import find_criterion
from tabaq.hisab.months.starts import Month, month_starts
from tabaq.sky.argument_types import is_many, of_type, whole_number
from tabaq.sky.arguments import Places, each_place
from tabaq.sky.places.place import Place


def hijri_months(
    year: int | Iterable[int], place: Places | None = None, criterion: str = "mabims"
) -> Any:
    """A list with each `Month` of one or more Hijri years, as a criterion begins them.

    Without a place, the criterion may be met anywhere in Indonesia; but wujudul hilal is tried at
    Yogyakarta, and Umm al-Qura at Mecca.
    """
    rule = find_criterion(of_type(str, "a criterion", criterion, "a name such as 'mabims'"))
    given: Any = year if is_many(year) else [year]
    years = [whole_number("a Hijri year", one, "a number such as 1447") for one in given]

    def at(site: Place | None) -> list[Month]:
        return [month for one in years for month in month_starts(one, rule, site)]

    return at(None) if place is None else each_place(place, at)
