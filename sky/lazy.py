"""Public names that load on first use, so that importing a package does not slow a command."""

import sys
from importlib import import_module


def offer(package: str, homes: dict[str, str]) -> None:
    """Let a package answer for names; `homes` gives each of its modules' names, between spaces."""
    own = vars(sys.modules[package])
    home_of = {name: home for home, names in homes.items() for name in names.split()}
    moved = own.get("__getattr__")

    def find(name: str) -> object:
        if name in home_of:
            return getattr(import_module(f"{package}.{home_of[name]}"), name)
        if moved:
            return moved(name)
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    own["__getattr__"], own["__dir__"] = find, lambda: sorted({*own, *home_of})
