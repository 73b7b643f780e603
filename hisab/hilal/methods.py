"""The methods of reckoning the crescent, each imported only when it is used."""

from collections.abc import Iterable
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, overload

from tabaq.hisab.days import as_evening, check_day, each_day
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.months.kept import kept_calendar, kept_day
from tabaq.sky.argument_types import of_type
from tabaq.sky.arguments import DateLike, Dates, PlaceLike, Places
from tabaq.sky.places.place import Place
from tabaq.words.errors import Message, choose, refusal

if TYPE_CHECKING:
    from tabaq.hisab.schools.almanac import Typed

# Each names a function (place, jdn, steps) -> Crescent.
_OWN = {
    "precise": "tabaq.hisab.hilal.precise.precise",
    "equatorium": "tabaq.hisab.hilal.instrumental.improved",
    "equatorium-2023": "tabaq.hisab.hilal.instrumental.published",
    "card": "tabaq.hisab.hilal.by_card.by_card",
}
_WITH_LIMB = ("ephemeris", "nautical", "djambek")
_SCHOOLS = (*_WITH_LIMB, "matla", "matla-repaired", "taqribi")
_BOOKS = {
    "sullam": "tabaq.hisab.sullam.evenings.sullam",
    "sullam-plus-hour": "tabaq.hisab.sullam.evenings.plus_hour",
}
METHODS = ("precise", "equatorium", "equatorium-2023", *_SCHOOLS, "card", *_BOOKS)


def parse_methods(text: str) -> list[str]:
    """The methods that "all", one name or a list with commas stands for."""
    typed = text.replace(",", " ").split() or [text]
    names = [choose(Message("what_hilal_method"), name, (*METHODS, "all")) for name in typed]
    return list(METHODS if "all" in names else dict.fromkeys(names))


def serves(method: str, place: Place, jdn: int) -> bool:
    """Whether a method reaches a place and day. One that does not is left out of comparisons."""
    if method != "card":
        return True
    from tabaq.hisab.hilal import by_card

    return by_card.serves(place, jdn)


def check_limb(method: str, limb: str) -> str:
    """The limb that `limb` names, if the method can reckon it."""
    limb = "centre" if limb.strip().casefold() == "center" else limb
    limb = choose(Message("what_limb"), limb, ("upper", "centre", "lower"))
    if limb != "upper" and method not in _WITH_LIMB:
        raise refusal("no_limb", method=method, limb=limb, methods=", ".join(_WITH_LIMB))
    return limb


@overload
def reckon(
    method: str,
    place: PlaceLike,
    jdn: DateLike,
    steps: bool = False,
    *,
    limb: str = "upper",
    almanac: "Typed | None" = None,
    criterion: str = "mabims",
    first_day: DateLike | None = None,
) -> Crescent: ...
@overload
def reckon(
    method: str,
    place: Places,
    jdn: Dates,
    steps: bool = False,
    *,
    limb: str = "upper",
    almanac: "Typed | None" = None,
    criterion: str = "mabims",
    first_day: DateLike | None = None,
) -> Any: ...
def reckon(
    method: str,
    place: Places,
    jdn: Dates,
    steps: bool = False,
    *,
    limb: str = "upper",
    almanac: "Typed | None" = None,
    criterion: str = "mabims",
    first_day: DateLike | None = None,
) -> Any:
    """The `Crescent` on the evening of a local civil day, with the working if `steps` is set.

    `jdn` is a Julian day number or any other date. A Hijri month, such as "Syawal 1447", stands
    for the day of its conjunction. A Hijri day follows `criterion` or the announced `first_day`.
    """
    method = choose(
        Message("what_hilal_method"),
        of_type(str, "a method", method, "a name such as 'precise'"),
        METHODS,
    )
    limb = check_limb(method, of_type(str, "a limb", limb, "'upper', 'centre' or 'lower'"))
    day_of = partial(kept_day, calendar=kept_calendar(criterion, first_day))
    return each_day(
        place,
        jdn,
        lambda site, day: _reckon(method, site, day, steps, limb, almanac),
        lambda when, site: as_evening(when, site, method, day_of),
    )


def _reckon(
    method: str, place: Place, jdn: int, steps: bool, limb: str, almanac: "Typed | None"
) -> Crescent:
    check_day(place, jdn)
    if almanac or method in _SCHOOLS:
        from tabaq.hisab.schools.catalogue import work

        return work(_school(method), place, jdn, steps, limb, almanac)[0]
    module, _, name = (_OWN | _BOOKS)[method].rpartition(".")
    crescent: Crescent = getattr(import_module(module), name)(place, jdn, steps)
    return crescent


@overload
def compare_methods(
    place: PlaceLike, jdn: DateLike, methods: Iterable[str] = METHODS, steps: bool = False
) -> list[Crescent]: ...
@overload
def compare_methods(
    place: Places, jdn: Dates, methods: Iterable[str] = METHODS, steps: bool = False
) -> Any: ...
def compare_methods(
    place: Places, jdn: Dates, methods: Iterable[str] = METHODS, steps: bool = False
) -> Any:
    """A list with one evening's `Crescent` by each method, of which the first is `precise`."""
    if isinstance(methods, str) or not isinstance(methods, Iterable):
        methods = parse_methods(of_type(str, "methods", methods, "names such as ['ephemeris']"))
    names = dict.fromkeys(("precise", *methods))
    return each_day(
        place,
        jdn,
        lambda site, day: [reckon(n, site, day, steps) for n in names if serves(n, site, day)],
        partial(as_evening, day_of=kept_day),
    )


def almanac_template(method: str, place: Place, jdn: int, limb: str = "upper") -> str:
    """An almanac file that holds our own figures for an evening, to be typed over."""
    from tabaq.hisab.schools.almanacfile import template
    from tabaq.hisab.schools.catalogue import work

    method = _school(choose(Message("what_hilal_method"), method, METHODS))
    check_day(place, jdn)
    _, book = work(method, place, jdn, False, check_limb(method, limb), None)
    return template(method, jdn, book.ours)


def _school(method: str) -> str:
    if method not in _SCHOOLS:
        raise refusal("no_almanac", method=method, methods=", ".join(_SCHOOLS))
    return method
