"""Loading a user's own instrument from a Python file. This runs the file."""

import sys
from pathlib import Path
from types import ModuleType

from tabaq.problems.declaring.calling import explained
from tabaq.problems.declaring.declaration import Declaration
from tabaq.sky.files.textfiles import read_text
from tabaq.words.errors import InputError, quoted

_LOADED: dict[tuple[Path, str], ModuleType] = {}


def run_file(path: Path) -> ModuleType:
    """A user's file as a module. It is run again only if it has changed."""
    text, whole = read_text(path), path.resolve()
    if (whole, text) not in _LOADED:
        module = ModuleType(f"_tabaq_own_{len(_LOADED)}")
        module.__file__ = str(whole)
        sys.modules[module.__name__] = module  # dataclasses look their module up
        with explained(str(whole)):
            exec(compile(text, str(whole), "exec", dont_inherit=True), vars(module))
        _LOADED[whole, text] = module
    return _LOADED[whole, text]


def load_instrument(path: str | Path) -> Declaration:
    """The one `Declaration` that a Python file holds."""
    path = Path(path)
    found = {each for each in vars(run_file(path)).values() if isinstance(each, Declaration)}
    if len(found) != 1:
        raise InputError(
            f"{quoted(path.name)} holds {len(found) or 'no'} declarations, and needs one. End it "
            'with: INSTRUMENT = Declaration("my-instrument", build, [Problem(...)]).'
        )
    return found.pop()
