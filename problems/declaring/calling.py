"""Calling a declaration's functions, so that a mistake in a user's own is explained."""

import inspect
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from tabaq.instruments.bench.operations import OffInstrument
from tabaq.words.errors import InputError

_Result = TypeVar("_Result")


def wanted_by(function: Callable[..., Any], offered: Mapping[str, Any], skip: int = 0) -> list[str]:
    """The names that a function takes, of those on offer, after its first `skip` arguments."""
    names = []
    for parameter in list(inspect.signature(function).parameters.values())[skip:]:
        if parameter.kind is parameter.VAR_KEYWORD:
            return list(offered)
        if parameter.name in offered:
            names.append(parameter.name)
        elif parameter.default is parameter.empty and parameter.kind != parameter.VAR_POSITIONAL:
            raise InputError(
                f"The function {getattr(function, '__name__', function)} asks for "
                f"{parameter.name}, but it can be given only: {', '.join(offered) or 'nothing'}. "
                f'Rename that argument, or declare Option("{parameter.name}").'
            )
    return names


def call(function: Callable[..., _Result], offered: Mapping[str, Any], *first: Any) -> _Result:
    """Call a function with `first`, and with whichever of the offered values it names."""
    named = {name: offered[name] for name in wanted_by(function, offered, len(first))}
    if (file := own_file(function)) is None:
        return function(*first, **named)
    with explained(file):
        return function(*first, **named)


def own_file(function: Callable[..., Any]) -> str | None:
    """The file that defines a function, unless it is one of Tabaq's."""
    function = inspect.unwrap(function.func if isinstance(function, partial) else function)
    code = getattr(function, "__code__", None)
    return (
        None if code is None or str(function.__module__).startswith("tabaq.") else code.co_filename
    )


@contextmanager
def explained(file: str) -> Iterator[None]:
    """Turn a fault in a user's file into one message that gives its line."""
    try:
        yield
    except OffInstrument:
        raise
    except Exception as error:
        import traceback

        frames = traceback.extract_tb(error.__traceback__)
        if isinstance(error, InputError) and frames[-1].filename == file:
            raise  # the file's own refusal of bad input
        lines = [frame.lineno for frame in frames if frame.filename == file]
        said = str(error) if isinstance(error, InputError) else f"{error} ({type(error).__name__})"
        if isinstance(error, SyntaxError):
            lines, said = [*lines, error.lineno], f"This is not Python: {error.msg}."
        elif isinstance(error, KeyError):
            said = f"There is no entry {error}."
        elif isinstance(error, AssertionError):
            said = f"An assertion fails. {error}".strip()
        elif "truth value of an array" in said or "can be converted to Python scalars" in said:
            said = (
                "This line must work on an array of cases at once. Use NumPy's functions, "
                "and np.where or bench.only in place of if."
            )
        where = f", line {lines[-1]}" if lines and lines[-1] else ""
        raise InputError(f"{Path(file).name}{where}: {said}") from error
