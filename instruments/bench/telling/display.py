"""How parts, steps and lessons show themselves in a notebook."""

from importlib import import_module


def shown(thing: object) -> str | None:
    """The markup that shows a thing, or None if there is nothing to draw."""
    # The one place where instruments/ reaches up to plates/. The module is found by name when a
    # notebook asks for a picture, so solving never loads it and no procedure can lean on it.
    markup: str | None = import_module("tabaq.plates.documents.notebook").markup(thing)
    return markup


def counted(items: int, noun: str) -> str:
    """A count for a `repr`: "1 part", "3 parts"."""
    return f"{items} {noun}{'s' * (items != 1)}"
