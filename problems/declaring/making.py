"""Building an instrument from the options that change its marks."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from tabaq.instruments.bench.parts import Instrument
from tabaq.problems.declaring.calling import call, own_file
from tabaq.problems.declaring.forms import Form
from tabaq.problems.declaring.options import Option
from tabaq.words.errors import InputError

Choices = Mapping[str, Any]  # the value of each option of an instrument


@dataclass(frozen=True, eq=False)
class Maker:
    """An instrument's builder, with its options."""

    name: str
    build: Callable[..., Instrument]
    options: tuple[Option, ...]

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(option.name for option in self.options)

    def choices(self, form: Form) -> dict[str, Any]:
        """The value that a form gives each option."""
        return {option.name: option.read(form) for option in self.options}

    def make(self, choices: Choices) -> Instrument:
        """The instrument. The same choices give the same object, so its ink can be shared."""
        return _made(self, tuple((option.name, choices[option.name]) for option in self.options))


@lru_cache(maxsize=32)
def _made(maker: Maker, choices: tuple[tuple[str, Any], ...]) -> Instrument:
    made = call(maker.build, dict(choices))
    if not isinstance(made, Instrument):
        raise InputError(
            f"The build function of {maker.name} returns {type(made).__name__}. "
            "It must end with: return Instrument(...)."
        )
    if made.name != maker.name:
        raise InputError(
            f"The Declaration is called {maker.name!r}, and its Instrument {made.name!r}. "
            "Give both the same name."
        )
    if own_file(maker.build):
        from tabaq.instruments import check_instrument

        check_instrument(made)  # the tests do this for our own, to spare every command the time
    return made
