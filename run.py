"""Run Tabaq from a checkout, installing what it needs into .venv on first use.

python3 run.py demo      any tabaq command and its options
python3 run.py test      the tests; further arguments go to pytest
"""

from __future__ import annotations  # an old Python must get as far as the message in main()

import hashlib
import os
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = VENV / "tabaq-installed.txt"
OLDEST_PYTHON = (3, 11)


def digest(*things: object) -> str:
    return hashlib.sha256(ascii(things).encode()).hexdigest()


def sources(folders: Iterable[str]) -> Iterator[tuple[Path, str]]:
    """Every file that is installed; the install may hold copies rather than links."""
    for folder in folders:
        for path in sorted((ROOT / folder).rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                yield path, hashlib.sha256(path.read_bytes()).hexdigest()


def succeeds(*command: object) -> bool:
    """Run a set-up step, keeping its output away from the command's own."""
    try:
        return subprocess.call([str(word) for word in command], stdout=sys.stderr) == 0
    except OSError:
        return False


def pip_install(*arguments: object, advice: str) -> None:
    pip = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    if not succeeds(*pip, *arguments):
        sys.exit(f"pip could not install Tabaq; its message is above. {advice}")


def install(with_tests: bool) -> None:
    """Bring .venv up to date, or exit saying what to do. Only a new library needs the network."""
    import tomllib

    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    project = settings["project"]
    # The build tools stay in .venv, or pip would fetch them for every edit.
    libraries = [*settings["build-system"]["requires"], *project["dependencies"]]
    libraries += project["optional-dependencies"]["test"] if with_tests else []
    done = set(STAMP.read_text().split() if STAMP.exists() and PYTHON.exists() else [])
    if not done and not succeeds(sys.executable, "-m", "venv", VENV):
        sys.exit(
            f"Could not make {VENV}. Check that the folder can be written; "
            "on Debian or Ubuntu, run: sudo apt install python3-venv"
        )
    if not done.issuperset(map(digest, libraries)):
        print("Installing Tabaq into .venv; the first time takes a few minutes.", file=sys.stderr)
        advice = f"Check the internet connection, or delete {VENV} and try again."
        pip_install(*libraries, advice=advice)
        done = set(map(digest, libraries))
        STAMP.write_text("\n".join(done))

    folders = settings["tool"]["setuptools"]["package-dir"].values()
    current = "source:" + digest(ROOT, settings, *sources(folders))
    # The strict editable install lives in build/, which people delete.
    if current not in done or not any((ROOT / "build").glob("__editable__.tabaq-*")):
        done = {entry for entry in done if not entry.startswith("source:")}
        STAMP.write_text("\n".join(done))  # an interrupted install is then done again
        offline = ("--no-index", "--no-deps", "--no-build-isolation")
        editable = ("--config-settings", "editable_mode=strict", "--editable", ROOT)
        pip_install(*offline, *editable, advice=f"Delete {VENV} and try again.")
        STAMP.write_text("\n".join([*done, current]))


def main() -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(
            f"Tabaq needs Python 3.11 or later, and this is {sys.version.split()[0]}. "
            "Get a newer one from https://www.python.org/downloads/"
        )
    arguments = sys.argv[1:] or ["--help"]
    testing = arguments[0] == "test"
    install(with_tests=testing)
    # -P keeps the checkout's folders (sky, cli, ...) from being importable by their bare names.
    python = [str(PYTHON), "-P", "-m"]
    if testing:
        workers = ["-n", str(min(os.cpu_count() or 1, 4)), "--dist", "worksteal"]
        return subprocess.call([*python, "pytest", *workers, *arguments[1:]], cwd=ROOT)
    return subprocess.call([*python, "tabaq.cli", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
