"""Rewrite docs/reference/api.md from each package's `__all__` and docstrings."""

import dataclasses
import inspect
import re
from collections.abc import Iterator
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any

PAGE = Path(__file__).resolve().parent.parent / "docs" / "reference" / "api.md"
PACKAGES = (
    "problems",
    "hisab",
    "sky",
    "sky.theory",
    "sky.modern",
    "sky.chains",
    "plots",
    "plates",
    "instruments",
    "geometry",
    "checks",
    "web",
    "cli",
    "words",
)
HEAD = """# Python API

Every name here keeps working from release to release. [Tabaq from Python](../guides/python.md)
shows them in use, and says what may stand for a date or a place.
`python scripts/write_api_reference.py` writes this page from the docstrings.
"""


def packages() -> list[str]:
    """Those of PACKAGES, each followed by any package inside it that also has public names."""
    found = []
    for name in PACKAGES:
        folder = Path(import_module(f"tabaq.{name}").__path__[0])
        inside = [f"{name}.{path.parent.name}" for path in sorted(folder.glob("*/__init__.py"))]
        found += [name, *(inner for inner in inside if inner not in PACKAGES)]
    return [f"tabaq.{n}" for n in found if vars(import_module(f"tabaq.{n}")).get("__all__")]


class _Shown(str):
    def __repr__(self) -> str:
        return str(self)


def signature(function: Any) -> str:
    """The parameters with their defaults; a long default is shown as dots."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # an exception, which takes anything
        return ""

    def plain(parameter: inspect.Parameter) -> inspect.Parameter:
        default = parameter.default
        simple = isinstance(default, str | int | float | tuple | None) and len(repr(default)) < 24
        if default is not parameter.empty and not simple:
            default = _Shown("...")
        return parameter.replace(annotation=parameter.empty, default=default)

    return str(inspect.Signature([plain(p) for p in parameters if p.name != "self"]))


def own_doc(thing: Any) -> str:
    """A docstring, unless it is the one that a dataclass makes up."""
    doc = inspect.cleandoc(thing.__doc__ or "")
    return "" if re.match(r"\w+\(", doc) else doc


def members(kind: type) -> Iterator[str]:
    """A line for each field that has a comment, and for each property and method."""
    if dataclasses.is_dataclass(kind):
        for name, comment in re.findall(r"(?m)^    (\w+): .*  # (.*)$", inspect.getsource(kind)):
            yield f"- `{name}`: {comment}"
    # The bench is one class to its user, though it is written in layers.
    layers = [base for base in kind.__mro__ if ".workings." in base.__module__][::-1]
    for name, member in (pair for each in (*layers, kind) for pair in vars(each).items()):
        if name.startswith("_") or name in getattr(kind, "__dataclass_fields__", ()):
            continue
        if isinstance(member, property | cached_property):
            shown = name
        elif inspect.isroutine(member):
            member = getattr(kind, name)
            shown = name + signature(member)
        else:
            continue
        summary = " ".join(own_doc(member).partition("\n\n")[0].split())
        yield f"- `{shown}`" + (f": {summary}" if summary else "")


def entry(name: str, thing: Any) -> Iterator[str]:
    yield f"### `{name}`"
    if inspect.ismodule(thing):
        yield f"A module. {own_doc(thing)}"
    elif inspect.isclass(thing) or inspect.isroutine(inspect.unwrap(thing)):
        yield f"`{name}{signature(thing)}`"
        yield own_doc(thing)
        if inspect.isclass(thing):
            yield "\n".join(members(thing))
    elif isinstance(thing, tuple | list | dict) and all(isinstance(x, str) for x in thing):
        yield ", ".join(f"`{x}`" for x in thing)
    elif hasattr(thing, "__origin__") or hasattr(thing, "__args__"):
        yield "A type, for annotations."
    else:
        yield f"A constant of type `{type(thing).__name__}`."


def reference() -> str:
    names = packages()
    blocks = [HEAD.strip(), ", ".join(f"[`{n}`](#{n.replace('.', '')})" for n in names)]
    for package in map(import_module, names):
        blocks += [f"## `{package.__name__}`", own_doc(package)]
        for name in sorted(package.__all__, key=lambda name: (name[0].isupper(), name)):
            blocks += entry(name, getattr(package, name))
    return "\n\n".join(filter(None, blocks)) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8", newline="\n")
    print(f"Wrote {PAGE}")
