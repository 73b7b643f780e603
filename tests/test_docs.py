"""Every example in the README and the docs runs."""

import re
import runpy
import shutil
from importlib import import_module

import pytest
from helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def name(page):
    return page.relative_to(ROOT).as_posix()


def blocks(language):
    for page in PAGES:
        yield from re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


@pytest.fixture
def examples(tmp_path):
    """The folder of examples, as a checkout has it."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")


@pytest.mark.parametrize("line", sorted({x for b in blocks("console") for x in b.splitlines()}))
def test_command(tabaq, examples, line):
    result = tabaq(line.removeprefix("tabaq "))
    assert result.code == 0 and result.out, result.err


@pytest.mark.parametrize("code", list(blocks("python")), ids=lambda code: code[-40:])
def test_python(code, examples, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    assert capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_somewhere(page):
    links = re.findall(r'(?:\]\(|src=")(?!https?:)([^)"#]+)', page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_every_row_of_a_table_has_the_same_cells(page):
    for table in re.findall(r"(?m)(?:^\|.*\n)+", page.read_text("utf-8")):
        assert len({row.replace("\\|", "").count("|") for row in table.splitlines()}) == 1, table


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_to_headings_find_them(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)\)", page.read_text("utf-8")):
        text = (page.parent / path if path else page).read_text("utf-8")
        headings = re.findall(r"(?m)^#+ (.*)", text.lower())
        assert anchor in [re.sub(r"[^\w\- ]", "", h).replace(" ", "-") for h in headings], path


def test_the_index_lists_every_page():
    index = (ROOT / "docs" / "README.md").read_text("utf-8")
    paths = [name(page).removeprefix("docs/") for page in PAGES if page.name != "README.md"]
    assert [path for path in paths if f"({path})" not in index] == []


def test_the_api_reference_has_every_public_name():
    script = runpy.run_path(str(ROOT / "scripts" / "write_api_reference.py"))
    sections = re.split(r"(?m)^## `(.*)`$", script["PAGE"].read_text("utf-8"))
    listed = dict(zip(sections[1::2], sections[2::2], strict=True))
    missing = [
        f"{package}.{public}"
        for package in script["packages"]()
        for public in import_module(package).__all__
        if f"### `{public}`" not in listed.get(package, "")
    ]
    assert listed and not missing, "Run python scripts/write_api_reference.py"
