"""Every released name still imports from its old path, and takes its old arguments."""

import inspect
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from tabaq.words.moves import MODULES, NAMES


def released():
    """Each module, with its names and the parameters of those that are called."""
    modules = {}
    listing = Path(__file__).parents[1] / "data" / "released_names.txt"
    for line in listing.read_text(encoding="utf-8").splitlines():
        if line.startswith("tabaq."):
            names = modules[line] = {}
        elif line.startswith(" "):
            name, called, words = line.strip(" )").partition("(")
            names[name] = list(filter(None, words.split(","))) if called else None
    return modules


RELEASED = released()


def check_calls(function, words):
    """Raises unless the fullest and the barest old calls still reach the same parameters."""
    signature = inspect.signature(function)
    kinds = {each.kind for each in signature.parameters.values()}
    for word in words:
        if word.startswith("*") and word != "*":
            kind = "VAR_KEYWORD" if word.startswith("**") else "VAR_POSITIONAL"
            assert getattr(inspect.Parameter, kind) in kinds, f"{word} is gone"
    star = next((n for n, word in enumerate(words) if word.startswith("*")), len(words))
    for kept in (words, [word for word in words if not word.endswith("=")]):
        ordered = [word.rstrip("=") for word in words[:star] if word in kept]
        named = {word.rstrip("="): 0 for word in words[star:] if word in kept and word[0] != "*"}
        bound = signature.bind(*ordered, **named).arguments
        assert all(bound.get(name) == name for name in ordered if name != "_"), "out of order"
        unnamed = ordered.count("_")
        signature.bind(*ordered[:unnamed], **dict.fromkeys(ordered[unnamed:]), **named)


@pytest.mark.parametrize("path", RELEASED)
def test_released_names_import_and_take_their_arguments(path):
    module, faults = import_module(path), []
    for name, words in RELEASED[path].items():
        try:
            owner, _, member = name.partition(".")
            if member in getattr(getattr(module, owner), "__dataclass_fields__", ()):
                continue  # a property that has become a field
            found = reduce(getattr, name.split("."), module)
            assert not inspect.ismodule(found), "hidden by a module of that name"
            if words is not None:
                check_calls(found, words)
        except (AttributeError, AssertionError, TypeError) as fault:
            faults.append(f"{name}: {fault}")
    assert faults == []


@pytest.mark.parametrize(
    "changed",
    [
        lambda b, a=0, *, c=0: 0,
        lambda a, b, *, c=0: 0,
        lambda a, b=0: 0,
        lambda a, /, b=0, *, c=0: 0,
        lambda a, new=0, b=0, *, c=0: 0,
        lambda a, b=0, *, c=0, new: 0,
    ],
)
def test_a_changed_signature_is_noticed(changed):
    check_calls(lambda a, b=0, new=0, c=0: 0, ["a", "b=", "*", "c="])
    with pytest.raises((AssertionError, TypeError)):
        check_calls(changed, ["a", "b=", "*", "c="])


def test_every_row_of_the_table_leads_somewhere():
    for old, homes in MODULES.items():
        import_module(f"tabaq.{old}")
        for home in homes.split():
            assert import_module(f"tabaq.{home}").__name__ == f"tabaq.{home}"
    for old, new in NAMES.items():
        was, now = (path.rpartition(".") for path in (f"tabaq.{old}", f"tabaq.{new}"))
        assert getattr(import_module(was[0]), was[2]) is getattr(import_module(now[0]), now[2])


def test_an_old_path_works_as_the_first_import():
    # Forgetting Tabaq alone is far quicker than starting Python once for each folder.
    code = """
import importlib, sys
for path in sys.argv[1:]:
    for name in [name for name in sys.modules if name.startswith("tabaq")]:
        del sys.modules[name]
    sys.meta_path[:] = [each for each in sys.meta_path if "tabaq.words" not in each.__module__]
    importlib.import_module(path)
"""
    one_of_each = {old.rpartition(".")[0]: f"tabaq.{old}" for old in reversed(MODULES)}
    subprocess.run([sys.executable, "-Pc", code, *one_of_each.values()], check=True)
