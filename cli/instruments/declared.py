"""Declared options as flags of a command."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from typing import Annotated, Any

from tabaq.cli.options import flag
from tabaq.problems import registry
from tabaq.problems.declaring.declaration import Declaration
from tabaq.problems.declaring.options import Option, distinct


def with_options(
    function: Callable[..., None], options: Iterable[Option], first: Any = None, **fixed: Any
) -> Callable[..., None]:
    """A command with more flags, after its argument. It gets their text as `typed`.

    `first` replaces the annotation of that argument, and `fixed` fills parameters for good.
    """
    argument, *rest = (
        parameter.replace(kind=parameter.KEYWORD_ONLY)
        for parameter in inspect.signature(function).parameters.values()
        if parameter.name not in ("typed", *fixed)
    )
    argument = argument.replace(annotation=first) if first else argument
    own = {parameter.name for parameter in rest}
    # Numbered, since an option's name may be one of Python's own words.
    added = {f"option_{n}": option for n, option in enumerate(distinct(options))}
    flags = [
        inspect.Parameter(key, argument.kind, default=None, annotation=_annotation(option))
        for key, option in added.items()
        if option.name not in own
    ]

    def run(**values: Any) -> None:
        typed = {o.name: values.pop(key, values.get(o.name)) for key, o in added.items()}
        given = {name: text for name, text in typed.items() if text is not None}
        function(typed=given, **values, **fixed)

    parameters = [argument, *flags, *rest]
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    run.__name__, run.__doc__ = function.__name__, function.__doc__
    return run


def _annotation(option: Option) -> Any:
    if option.kind == "flag":
        return Annotated[bool | None, flag(option)]
    return Annotated[str | None, flag(option, with_default=True)]


def named_in(words: Sequence[str]) -> Declaration | None:
    """The instrument that a command line names, so that its options can be offered."""
    typed = [word.strip().casefold() for word in words]
    if files := [word for word in words if registry.is_file(word) and word[0] != "-"]:
        return registry.find(files[0])
    name = next((word for word in typed if word in registry.INSTRUMENTS), None)
    name = name or next((word for word in typed if word in registry.names()), None)
    return registry.find(name) if name else None


def instrument_help(more: str = "") -> str:
    return f"{', '.join(registry.INSTRUMENTS)}, or your own FILE.py. {more}".strip()
