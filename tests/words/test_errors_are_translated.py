"""No error that a user of the commands or the page can meet is in English alone."""

import ast
from pathlib import Path

ROOT = Path(__file__).parents[2]
FOLDERS = "checks cli geometry hisab instruments plates plots problems sky web words"
# Mistakes in a user's own Python: how many each file words in English.
IN_PYTHON = {
    "instruments/bench/families.py": 1,
    "instruments/bench/nets.py": 2,
    "instruments/bench/operations.py": 1,
    "instruments/bench/making/ornament.py": 2,
    "instruments/bench/parts.py": 3,
    "instruments/bench/thread.py": 2,
    "instruments/bench/telling/wording.py": 1,
    "instruments/bench/workings/reaching.py": 1,
    "instruments/bench/workings/recording.py": 3,
    "instruments/bench/workings/state.py": 1,
    "instruments/mistakes.py": 2,
    "problems/declaring/calling.py": 2,
    "problems/declaring/declaration.py": 7,
    "problems/declaring/making.py": 2,
    "problems/declaring/options.py": 2,
    "problems/declaring/problem.py": 6,
    "problems/own_files.py": 1,
    "problems/registry.py": 2,
    "problems/suite.py": 1,
    "sky/argument_types.py": 1,
    "sky/arguments.py": 2,
}


def english_errors(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        name = getattr(getattr(node, "func", None), "id", "")
        place = {"InputError": 0, "OffInstrument": 0, "choose": 0, "FieldError": 1}.get(name)
        said = node.args[place:][:1] if place is not None else []
        if said and isinstance(said[0], ast.Constant | ast.JoinedStr | ast.BinOp | ast.IfExp):
            yield node.lineno


def test_only_mistakes_in_python_are_in_english_alone():
    paths = (path for folder in FOLDERS.split() for path in (ROOT / folder).rglob("*.py"))
    found = {path.relative_to(ROOT).as_posix(): [*english_errors(path)] for path in paths}
    assert {name: at for name, at in found.items() if len(at) > IN_PYTHON.get(name, 0)} == {}
