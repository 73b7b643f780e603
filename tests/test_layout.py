"""What may import what, and where an instrument may be named."""

import ast
import re
import tomllib
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest

from tabaq.words.moves import MODULES, NAMES

ROOT = Path(__file__).parents[1]
LINTER = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"]
SOURCES = {
    path.relative_to(ROOT).as_posix(): path.read_text("utf-8")
    for package in LINTER["root_packages"]
    for path in (ROOT / package.removeprefix("tabaq.")).rglob("*")
    if path.suffix in (".py", ".toml", ".js", ".ts", ".css", ".html")
}


@pytest.fixture(scope="module")
def graph():
    """Every import, those in functions and under TYPE_CHECKING too."""
    return grimp.build_graph(*LINTER["root_packages"], cache_dir=None)


def test_instruments_reach_only_the_allowed_part_of_the_sky_even_indirectly(graph):
    # import-linter holds the same list, but stops looking at an import that it allows.
    (guard,) = (each for each in LINTER["contracts"] if each.get("id") == "hand")
    allowed = {line.partition(" -> ")[2] for line in guard["ignored_imports"]}
    reached = graph.find_upstream_modules("tabaq.instruments", as_package=True)
    assert {name for name in reached if name.startswith("tabaq.sky")} - allowed == set()


def test_no_modules_import_each_other_in_a_circle(graph):
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    # A package that imports its own submodule by `from` appears to import itself.
    TopologicalSorter({name: found - {name} for name, found in imports.items()}).prepare()


def test_the_source_imports_nothing_by_an_old_path(graph):
    # Such an import is resolved at run time, out of sight of the guards above.
    old = {f"tabaq.{path}" for path in (*MODULES, *NAMES)} - graph.modules
    found = []
    for file in (file for file in SOURCES if file.endswith(".py")):
        for node in ast.walk(ast.parse(SOURCES[file])):
            if isinstance(node, ast.Import | ast.ImportFrom):
                module = getattr(node, "module", None)
                paths = [f"{module}.{each.name}" if module else each.name for each in node.names]
                found += [(file, path) for path in (module, *paths) if path in old]
    assert found == []


# Each instrument, with where it may be named besides problems/ and the table of moves.
_HILAL_AND_ECLIPSES = ("hisab/hilal/", "hisab/eclipses/", "hisab/days.py")
HOMES = {
    r"mistar|gawang|istiwa|instruments\.field": ("instruments/field/",),
    "astrolab": ("instruments/astrolabe/",),
    "volvelle": ("instruments/volvelle/",),
    # A released option and JSON key of the prayer times.
    "rubu": ("instruments/rubu/", "hisab/prayer/", "cli/reckoning/"),
    # A released method of the hilal and of eclipses; other instruments also take its readings.
    "equatorium": ("instruments/", *_HILAL_AND_ECLIPSES, "cli/reckoning/"),
    # These names are common words, so only their imports are looked for.
    r"instruments\.(modern|conjunctions|card)": ("instruments/", *_HILAL_AND_ECLIPSES),
}


def naming_text(file):
    """A file's text. In Indonesian sentences, mistar and istiwa alone are ordinary words."""
    if not file.startswith("words/id/") and not file.endswith("/id.toml"):
        return SOURCES[file]
    return re.sub(r'(?i)(mistar(?! radial)|(?<!tongkat )istiwa)(?!.* = ")', "", SOURCES[file])


@pytest.mark.parametrize("name", HOMES)
def test_an_instrument_is_named_only_in_its_homes(name):
    homes = ("problems/", "words/moves.py", *HOMES[name])
    away = (file for file in SOURCES if not file.startswith(homes))
    found = [file for file in away if re.search(name, naming_text(file), re.IGNORECASE)]
    assert not found, " ".join(found)
