"""The schools by name, and their figures as a `Crescent`."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from tabaq.hisab.days import date_option
from tabaq.hisab.hilal.crescent import Crescent, from_figures
from tabaq.hisab.schools import djambek, hourly, matla
from tabaq.hisab.schools.almanac import Almanac, Entry, Typed
from tabaq.hisab.schools.desk import Desk, Figures
from tabaq.sky.places.place import Place
from tabaq.words.errors import refusal
from tabaq.words.phrases import Joined, Phrase, Verbatim


@dataclass(frozen=True)
class School:
    """A method, with the keys of its conventions and of the warning that always goes with it."""

    work: Callable[[Desk], Figures]
    conventions: tuple[str, ...]
    warning: str | None = None


_SHARED = ("school_air", "school_added")
_SHEET = ("sheet", "sheet_tables")
SCHOOLS = {
    "ephemeris": School(hourly.ephemeris, ("hourly", "one_row", "school_lag", *_SHARED)),
    "nautical": School(hourly.nautical, ("nautical", "one_row", "school_lag", *_SHARED)),
    "djambek": School(djambek.djambek, ("nautical", "logarithms", *_SHARED)),
    "matla": School(matla.printed, (*_SHEET, "sheet_faults", *_SHARED), "sheet_lag"),
    "matla-repaired": School(matla.repaired, (*_SHEET, "sheet_repairs", *_SHARED)),
    "taqribi": School(hourly.taqribi, ("hourly", "one_row", "taqribi"), "taqribi"),
}


def work(
    method: str, place: Place, jdn: int, steps: bool, limb: str, typed: Typed | None
) -> tuple[Crescent, Almanac]:
    """One evening by a school's method, and the almanac as it was consulted."""
    if typed and typed.jdn != jdn:
        raise refusal("almanac_day", typed=date_option(typed.jdn), day=date_option(jdn))
    school, book = SCHOOLS[method], Almanac(np.asarray(float(jdn)), typed.figures if typed else {})
    desk = Desk(place, book, limb, steps)
    crescent = from_figures(method, place, jdn, school.work(desk))
    names = list(school.conventions)
    if method == "ephemeris" and limb == "centre":
        names[names.index("one_row")] = "hambali"
    notes = [Phrase(f"school.{school.warning}")] if school.warning else []
    if method == "djambek" and crescent.sunset_jd and crescent.altitude_visible_deg is None:
        notes.append(Phrase("note.school_down"))
    if typed:
        notes.append(Phrase("school.typed", count=len(typed.figures) - len(book.unused())))
    for key, entries in (("unused", book.unused()), ("doubtful", book.doubtful())):
        if entries:
            notes.append(Phrase(f"school.{key}", names=Joined([*map(_key, entries)], ", ")))
    return replace(
        crescent,
        limb=limb,
        conventions={name: Phrase(f"convention.{name}") for name in names},
        steps=tuple(desk.paper.steps),
        notes=tuple(notes),
    ), book


def _key(entry: Entry) -> Verbatim:
    return Verbatim(".".join(str(part) for part in entry if part is not None))
