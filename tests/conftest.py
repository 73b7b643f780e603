import gc
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from importlib.resources import files
from types import SimpleNamespace

import pytest
from hypothesis import settings

from tabaq.cli import main

# As the command does, and for its reasons; here from the first test.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(1_000_000)
settings.register_profile("tabaq", derandomize=True, deadline=None, database=None)
settings.load_profile("tabaq")


@pytest.fixture(scope="session")
def de421():
    """JPL's DE421 through Skyfield, the independent judge; it ends in 2053."""
    from skyfield.api import load_file

    kernel = load_file(str(files("skyfield_data") / "data" / "de421.bsp"))
    yield kernel
    kernel.close()


@pytest.fixture(scope="session")
def timescale():
    """Skyfield's time scales, from its built-in tables."""
    from skyfield.api import load

    return load.timescale(builtin=True)


@pytest.fixture
def tabaq(capsys, tmp_path, monkeypatch):
    """Runs a command line in an empty folder; gives its exit code, output and JSON."""
    monkeypatch.chdir(tmp_path)

    def run(line):
        with pytest.raises(SystemExit) as stop:
            main(shlex.split(line))
        out, err = capsys.readouterr()
        parsed = json.loads(out) if "--json" in line and out else None
        return SimpleNamespace(code=stop.value.code, out=out, err=err, json=parsed)

    return run


@pytest.fixture
def refused(tabaq, tmp_path):
    """Asserts that a command exits 2 with one message naming `words`, and writes nothing."""

    def run(line, words):
        before = set(tmp_path.rglob("*"))
        result = tabaq(line)
        assert (result.code, result.out) == (2, "")
        assert result.err.count("Error:") == 1 and words in result.err
        assert set(tmp_path.rglob("*")) == before

    return run


@pytest.fixture
def demo_site(tabaq, tmp_path, monkeypatch):
    """What `tabaq demo` writes, with one check in place of all."""
    from tabaq.problems import suite

    rows = suite.check("rubu", 5, ink=False)[:1]
    monkeypatch.setattr(suite, "check", lambda samples: rows)
    return SimpleNamespace(result=tabaq("demo"), folder=tmp_path, rows=rows)


@pytest.fixture(scope="session")
def site():
    """The address of a real server on a free loopback port."""
    command = [sys.executable, "-P", "-m", "tabaq.cli", "serve", "--port", "0", "--no-browser"]
    # In a process of its own, since it works on after a test, and PDFium is not thread-safe.
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        yield re.search(r"http://[\d.:]+/", server.stdout.readline())[0]
        server.kill()


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import Error, expect, sync_playwright

    expect.set_options(timeout=30_000)
    names = ("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        try:
            path = next(filter(None, map(shutil.which, names)), None)
            launched = playwright.chromium.launch(executable_path=path)
        except Error:
            if os.environ.get("TABAQ_NEEDS_BROWSER"):
                raise
            pytest.skip("No Chromium: install it, or run `playwright install chromium`")
        yield launched
        launched.close()


@pytest.fixture
def visit(browser, site):
    """Opens a view. The test fails if the console shows an error, or a request leaves the site."""
    contexts, faults = [], []

    def note(message):
        if message.type == "error" and "status of 422" not in message.text:
            faults.append(message.text)

    def open_page(state="", url=site, start="", **options):
        options = {"viewport": {"width": 1400, "height": 900}, "reduced_motion": "reduce"} | options
        contexts.append(browser.new_context(locale="en", **options))
        page = contexts[-1].new_page()
        page.on("console", note)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("request", lambda r: r.url.startswith((url, "blob:")) or faults.append(r.url))
        page.goto(f"{url}{start}#{state}")
        page.wait_for_selector("main h1, [aria-invalid]")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
