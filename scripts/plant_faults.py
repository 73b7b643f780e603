"""Plant known faults, one at a time, and show that a check or a test catches each.

    python scripts/plant_faults.py [NAME ...]

A NAME is a file of scripts/faults/ without its ending, or part of a fault's name. Each fault goes
into a temporary copy of the project, and only the check or test that it names is run there:

    [[fault]]
    name = "The hour rows are reckoned as n/25"
    file = "sky/zijes/tables.py"
    old = "n / 24"                        # must stand in the file exactly once
    new = "n / 25"
    check = "equatorium --samples 200"    # what follows `tabaq check`; or else
    test = "tests/sky/test_tables.py"     # what follows `pytest`

The same command must pass without the fault. Exits 1 unless every fault is caught.
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FAULTS = ROOT / "scripts" / "faults"
_LEFT_BEHIND = shutil.ignore_patterns(".*", "build", "node_modules", "output", "__pycache__")
# The copy's folders are the package, whatever else is installed under that name.
_PRELUDE = """import runpy, sys, types
package = sys.modules["tabaq"] = types.ModuleType("tabaq")
package.__path__ = [sys.argv.pop(1)]
runpy.run_module(sys.argv.pop(1), run_name="__main__", alter_sys=True)"""


@dataclass(frozen=True)
class Fault:
    """One wrong edit, and what should notice it."""

    name: str
    file: str
    old: str
    new: str
    check: str | None = None
    test: str | None = None

    @property
    def command(self) -> tuple[str, ...]:
        if self.test is not None:
            return ("pytest", "-q", "-x", "-p", "no:cacheprovider", *shlex.split(self.test))
        return ("tabaq.cli", "check", *shlex.split(self.check or ""), "--json")


def listed(names: list[str]) -> list[Fault]:
    """The faults that some names choose, or all of them."""
    return [
        Fault(**entry)
        for path in sorted(FAULTS.glob("*.toml"))
        for entry in tomllib.loads(path.read_text("utf-8"))["fault"]
        if not names or path.stem in names or any(name in entry["name"] for name in names)
    ]


def failures(copy: Path, command: tuple[str, ...]) -> list[str] | None:
    """The rows or tests that fail in a copy; None if the command itself breaks down."""
    done = subprocess.run(
        [sys.executable, "-P", "-c", _PRELUDE, str(copy), *command],
        cwd=copy,
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1", "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    if done.returncode not in (0, 1):
        return None
    if command[0] == "pytest":
        lines = done.stdout.splitlines()
        failed = [line.split()[1] for line in lines if line.startswith("FAILED ")]
        return failed if failed or not done.returncode else None
    try:
        rows = json.loads(done.stdout)
    except ValueError:
        return None
    return [f"{row['quantity']} ({row['against']})" for row in rows if not row["passed"]]


@cache
def is_sound(copy: Path, command: tuple[str, ...]) -> bool:
    """Whether a command passes with no fault planted."""
    return failures(copy, command) == []


def outcome(copy: Path, fault: Fault) -> tuple[str, str]:
    """A verdict, and what lies behind it."""
    path = copy / fault.file
    sound = path.read_text("utf-8") if path.is_file() else ""
    if (count := sound.count(fault.old)) != 1:
        return "STALE", f"its old text stands {count} times in {fault.file}"
    if not is_sound(copy, fault.command):
        return "UNSOUND", "its check or test fails even without the fault"
    path.write_text(sound.replace(fault.old, fault.new), "utf-8")
    try:
        failed = failures(copy, fault.command)
    finally:
        path.write_text(sound, "utf-8")
    if failed is None:
        return "BROKEN", "the fault stops the program, which proves nothing"
    return ("caught", f"{len(failed)} failed, first {failed[0]}") if failed else ("MISSED", "")


def main(names: list[str]) -> int:
    faults, caught = listed(names), 0
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copytree(ROOT, Path(folder) / "project", ignore=_LEFT_BEHIND)
        for fault in faults:
            verdict, detail = outcome(copy, fault)
            caught += verdict == "caught"
            print(f"{verdict:8}{fault.name}: {detail}".rstrip(": "), flush=True)
    print(f"{caught} of {len(faults)} faults were caught.")
    return 0 if faults and caught == len(faults) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
