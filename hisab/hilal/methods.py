"""The methods of reckoning the crescent, each imported only when it is used."""

from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING

from tabaq.hisab.days import check_day
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.sky.places.place import Place
from tabaq.words.errors import InputError, choose

if TYPE_CHECKING:
    from tabaq.hisab.schools.almanac import Typed

# Each names a function (place, jdn, steps) -> Crescent.
_OWN = {
    "precise": "tabaq.hisab.hilal.precise.precise",
    "equatorium": "tabaq.hisab.hilal.instrumental.improved",
    "equatorium-2023": "tabaq.hisab.hilal.instrumental.published",
}
_WITH_LIMB = ("ephemeris", "nautical", "djambek")
_SCHOOLS = (*_WITH_LIMB, "matla", "matla-repaired", "taqribi")
METHODS = (*_OWN, *_SCHOOLS)


def parse_methods(text: str) -> list[str]:
    """The methods that "all", one name or a list with commas stands for."""
    typed = text.replace(",", " ").split() or [text]
    names = [choose("method", name, (*METHODS, "all")) for name in typed]
    return list(METHODS if "all" in names else dict.fromkeys(names))


def check_limb(method: str, limb: str) -> str:
    """The limb that `limb` names, if the method can reckon it."""
    limb = "centre" if limb.strip().casefold() == "center" else limb
    limb = choose("limb", limb, ("upper", "centre", "lower"))
    if limb != "upper" and method not in _WITH_LIMB:
        raise InputError(
            f"The method {method} has no --limb {limb}. Give --method {' or '.join(_WITH_LIMB)}."
        )
    return limb


def reckon(
    method: str,
    place: Place,
    jdn: int,
    steps: bool = False,
    *,
    limb: str = "upper",
    almanac: "Typed | None" = None,
) -> Crescent:
    """The crescent on the evening of a local civil day, with the working if `steps` is set."""
    method = choose("method", method, METHODS)
    limb = check_limb(method, limb)
    check_day(place, jdn)
    if almanac or method in _SCHOOLS:
        from tabaq.hisab.schools.catalogue import work

        return work(_school(method), place, jdn, steps, limb, almanac)[0]
    module, _, name = _OWN[method].rpartition(".")
    crescent: Crescent = getattr(import_module(module), name)(place, jdn, steps)
    return crescent


def compare_methods(
    place: Place, jdn: int, methods: Iterable[str] = METHODS, steps: bool = False
) -> list[Crescent]:
    """One evening by several methods, of which the first is always `precise`."""
    return [reckon(method, place, jdn, steps) for method in dict.fromkeys(("precise", *methods))]


def almanac_template(method: str, place: Place, jdn: int, limb: str = "upper") -> str:
    """An almanac file that holds our own figures for an evening, to be typed over."""
    from tabaq.hisab.schools.almanacfile import template
    from tabaq.hisab.schools.catalogue import work

    method = _school(choose("method", method, METHODS))
    check_day(place, jdn)
    _, book = work(method, place, jdn, False, check_limb(method, limb), None)
    return template(method, jdn, book.ours)


def _school(method: str) -> str:
    if method not in _SCHOOLS:
        raise InputError(
            f"The method {method} uses no almanac. Give --method with one of: "
            f"{', '.join(_SCHOOLS)}."
        )
    return method
