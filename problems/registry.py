"""Every instrument by name: our own, those of installed packages, and a user's file."""

from collections.abc import Iterator, Mapping
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tabaq.instruments.bench.parts import Instrument
from tabaq.problems.declaring.declaration import Declaration
from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.tasks import Solved
from tabaq.words.errors import InputError, Message, choose, refusal

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

    from tabaq.problems.designs import Design

ENTRY_POINTS = "tabaq.instruments"

# Each is imported only when it is wanted.
_BUILT_IN = {
    "equatorium": "equatorium.declaration:EQUATORIUM",
    "rubu": "rubu.declaration:RUBU",
    "volvelle": "volvelle:VOLVELLE",
    "modern-equatorium": "modern.declaration:MODERN",
    "conjunctions": "conjunctions.declaration:CONJUNCTIONS",
    "mistar": "field.declarations:MISTAR",
    "gawang": "field.declarations:GAWANG",
    "istiwa": "field.declarations:ISTIWA",
    "crescent-card": "card.declaration:CARD",
    "astrolabe": "astrolabe.declaration:ASTROLABE",
}
INSTRUMENTS = tuple(_BUILT_IN)

Named = str | Path | Declaration


def is_file(name: str) -> bool:
    """Whether a word names a Python file rather than an instrument."""
    return name.strip().casefold().endswith(".py")


def find(instrument: Named) -> Declaration:
    """The declaration of an instrument, from its name or its Python file."""
    if isinstance(instrument, Declaration):
        return instrument
    if isinstance(instrument, Path) or is_file(instrument):
        from tabaq.problems.own_files import load_instrument

        return load_instrument(instrument)
    name = instrument.strip().casefold()
    if name not in _BUILT_IN:
        return _load(_installed()[choose(Message("what_instrument"), instrument, names())])
    module, _, variable = _BUILT_IN[name].partition(":")
    found: Declaration = getattr(import_module(f"tabaq.problems.{module}"), variable)
    return found


def names() -> tuple[str, ...]:
    """The names of our own instruments, then of those that installed packages add."""
    return (*INSTRUMENTS, *_installed())


def declarations() -> Iterator[Declaration]:
    """Every instrument that has a name. A broken package is passed over with a warning."""
    import warnings

    for name in names():
        try:
            yield find(name)
        except InputError as error:
            warnings.warn(str(error), stacklevel=2)


@cache
def _installed() -> dict[str, "EntryPoint"]:
    from importlib.metadata import entry_points

    return {
        each.name: each for each in entry_points(group=ENTRY_POINTS) if each.name not in _BUILT_IN
    }


def _load(entry: "EntryPoint") -> Declaration:
    where = f"The installed instrument {entry.name} ({entry.value})"
    try:
        found = entry.load()
    except Exception as error:
        raise InputError(f"{where} cannot be loaded: {error}") from error
    if not (isinstance(found, Declaration) and found.name == entry.name):
        raise InputError(f"{where} must be a Declaration that is called {entry.name}.")
    return found


def chosen(declaration: Declaration, design: "Design | Mapping[str, Any] | None") -> dict[str, Any]:
    """The value of each of an instrument's options: the design's, or else its default."""
    if design is None or isinstance(design, Mapping):
        _check_known(design or {}, [option.name for option in declaration.options], declaration)
        return declaration.maker.choices(Form(design or {}, local=True))
    return declaration.maker.choices(Form(_designed(declaration, design), local=True))


def _designed(declaration: Declaration, design: "Design") -> dict[str, Any]:
    """A design's body is for an instrument that must have one, not for one that holds them all."""
    whole = {option.name for option in declaration.options if option.default == "all"}
    return {name: value for name, value in design.choices().items() if name not in whole}


def _check_known(given: Mapping[str, Any], known: list[str], declaration: Declaration) -> None:
    for name in given:
        if name not in known:
            raise refusal(
                "no_such_option",
                instrument=declaration.name,
                name=name,
                known=", ".join(known) or "none",
            )


def build(name: Named, design: "Design | None" = None, **choices: Any) -> Instrument:
    """The instrument of that name, as in `build("volvelle", body="venus")`."""
    declaration = find(name)
    _check_known(choices, [option.name for option in declaration.options], declaration)
    form = Form({**(_designed(declaration, design) if design else {}), **choices}, local=True)
    return declaration.maker.make(declaration.maker.choices(form))


def solve(instrument: Named, problem: str = "", /, **inputs: Any) -> Solved:
    """Work a problem, as in `solve("rubu", "qibla", place="Semarang")`.

    The problems and their inputs are those of `tabaq solve`.
    """
    declaration = find(instrument)
    _check_known(inputs, [option.name for option in declaration.command.options], declaration)
    return declaration.solve(problem.split(), Form(inputs, local=True))
