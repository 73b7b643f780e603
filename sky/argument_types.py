"""Refusing, in plain words, a Python argument of the wrong type."""

import re
from collections.abc import Callable, Iterable, Mapping
from numbers import Real
from typing import Any, TypeVar

import numpy as np

from tabaq.words.errors import InputError, quoted

_T = TypeVar("_T")


def wrong_type(what: str, value: object, example: str) -> InputError:
    """The error for a value that is not the kind of thing that was asked for."""
    kind = type(value).__name__
    return InputError(f"The {kind} {quoted(value)} will not do as {what}. Give {example}.")


def of_type(kind: type[_T], what: str, value: object, example: str) -> _T:
    """The value, if it is of that type."""
    if not isinstance(value, kind):
        raise wrong_type(what, value, example)
    return value


def whole_number(what: str, value: object, example: str) -> int:
    """A whole number, which may be given as text."""
    if isinstance(value, str) and re.fullmatch(r"-?\d{1,9}", value.strip()):
        return int(value)
    if isinstance(value, Real) and is_number(value) and float(value).is_integer():
        return int(float(value))
    raise wrong_type(what, value, example)


def is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def is_many(value: object) -> bool:
    """Whether a value is a list, an array or the like."""
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def each(values: Any, answer: Callable[[Any], object]) -> Any:
    """The answer for one value, or a list of answers for many."""
    return [each(value, answer) for value in values] if is_many(values) else answer(values)
