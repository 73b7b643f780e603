"""A user's own instrument gets all that a built-in one has, and its mistakes are explained."""

import io
import sys

import ezdxf
import numpy as np
import pypdfium2
import pytest
from fastapi.testclient import TestClient
from helpers import ROOT

from tabaq.instruments import Bench, Spot, read_between
from tabaq.problems import build, registry, solve
from tabaq.web import create_app
from tabaq.words import InputError

EXAMPLE = ROOT / "examples/horary_quadrant.py"
SOURCE = EXAMPLE.read_text("utf-8")


@pytest.fixture
def own(tmp_path):
    """Writes the example as own.py, with one piece of it changed."""

    def write(old="", new="", encoding="utf-8"):
        assert old in SOURCE
        (tmp_path / "own.py").write_text(SOURCE.replace(old, new, 1), encoding)

    write()
    return write


def test_the_example_uses_public_names_only():
    modules = {line.split()[1] for line in SOURCE.splitlines() if line.startswith("from tabaq")}
    assert modules == {"tabaq.geometry", "tabaq.instruments", "tabaq.problems"}


def test_it_is_solved_with_steps_and_a_worksheet(tabaq, own, tmp_path):
    # With the Sun overhead at noon, it climbs 15° in every hour.
    line = "solve own.py altitude --noon 90 --hour 2 --steps --json --worksheet w.html"
    found = tabaq(line).json
    assert found["instrument"]["altitude_deg"] == pytest.approx(30)
    assert "the line of hour 2" in found["steps"][2]
    assert "the line of hour 2" in (tmp_path / "w.html").read_text("utf-8")
    assert solve(EXAMPLE, "hour", noon=90, alt=45).as_json()["instrument"] == pytest.approx(
        {"hour_hours": 3}
    )


def test_a_case_off_the_instrument_gets_its_reason(tabaq, own):
    found = tabaq("solve own.py hour --noon 40 --alt 60 --json").json
    assert found["instrument"] == {"hour_hours": None} and "outside" in found["notes"][0]


def test_between_two_lines_the_reading_is_in_proportion():
    bench = Bench(build(EXAMPLE))
    edges = {"top_edge": 10, "hour_0": 40}  # the two axes
    read = read_between(bench, Spot("P", np.array([5 - 5j, 20 - 10j, 7 + 0j])), edges, "it")
    assert read == pytest.approx([25, 20, 10])


def test_it_is_printed_in_every_format_with_its_own_option(tabaq, own, tmp_path):
    assert tabaq("plate own.py --format svg,pdf,dxf --half-hours --lang id").code == 0
    out = tmp_path / "output"
    assert "hour_2.5" in (out / "horary-quadrant-1.svg").read_text("utf-8")
    assert len(pypdfium2.PdfDocument(out / "horary-quadrant.pdf")) >= 3
    assert len(ezdxf.readfile(out / "horary-quadrant-1.dxf").modelspace()) > 100


def test_it_is_checked_from_its_ink_and_has_a_budget(tabaq, own):
    result = tabaq("check own.py --samples 200 --size 150 --json")
    against = {row["against"] for row in result.json}
    assert result.code == 0
    assert {"theory", "theory, from ink", "theory, simulated hand"} <= against


def test_a_line_drawn_wrong_fails_its_check(tabaq, own):
    own("np.radians(15 * hour))", "np.radians(15 * hour - 0.1))")
    assert tabaq("check own.py --samples 200 --no-ink").code == 1


def test_it_has_exercises(tabaq, own):
    for each in tabaq("exercises own.py --problems altitude --count 3 --format svg --json").json:
        noon, hour = np.radians([each["inputs"]["noon"], 15 * each["inputs"]["hour"]])
        assert np.sin(np.radians(each["answer"])) == pytest.approx(np.sin(noon) * np.sin(hour))


def test_the_page_offers_it_but_no_request_names_a_file():
    client = TestClient(create_app(instruments=[EXAMPLE]), base_url="http://localhost")
    menu = client.get("/api/menu").json()
    assert menu["choices"]["instrument"][0] == ["horary-quadrant", "Horary quadrant"]
    fields = menu["problems"]["horary-quadrant"][0]["options"]
    asked = {name: field["first"] or "" for name, field in fields.items()}
    asked |= client.get("/api/practice", params=asked).json()
    assert len(client.get("/api/lesson", params=asked).json()["lessons"][0]["steps"]) == 4
    assert [name for name, _ in client.get("/api/preview").json()["accuracy"]] == [
        "Hour",
        "Altitude",
    ]
    assert pypdfium2.PdfDocument(io.BytesIO(client.get("/api/kit?format=pdf").content))
    for view in ("lesson", "worksheet", "practice", "preview", "kit"):
        answer = client.get(f"/api/{view}", params={"instrument": str(EXAMPLE)})
        assert (answer.status_code, answer.json()["field"]) == (422, "instrument")


def test_a_file_saved_by_notepad_is_read(tabaq, own):
    own(encoding="utf-16")
    assert "40°00′" in tabaq("solve own.py hour --noon 70 --alt 40").out


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("theory=hour_by_formula,", "", "missing 1 required positional argument: 'theory'"),
        ("INSTRUMENT = Declaration(", "Declaration(", "no declarations"),
        ("def build(", "def build((", "not Python"),
        ("import numpy as np", "import nompy as np", "nompy"),
        ('pinned_to="corner"', 'pinned_to="centre"', "centre"),
        ('bead_on("hour_6")', 'bead_on("noon")', "Unknown mark 'noon'"),
        ("    return Instrument(", "    Instrument(", "return Instrument"),
        ('Instrument("horary-quadrant"', 'Instrument("other"', "same name"),
        ("def build(half_hours", "def build(halves", 'Option("halves")'),
        ("    return read_between(", "    read_between(", "one figure for each case"),
        ("{alt} high, and", "{height} high, and", "height"),
        ('Option("half_hours"', 'Option("half hours"', "small letters"),
        (", low=1, high=5", "", "a low and a high"),
        ('unit="hours"', 'unit="days"', "degrees, hours"),
        ("theory=hour_by_formula", "theory=None", "function as its theory"),
        ("inputs=[NOON, ALT]", 'inputs=["noon"]', "an Option"),
        ('"alt": noon * random', '"alt": 2 * noon * random', "Narrow the range"),
        ("with bench.only(hour == line):", "if hour == line:", "array of cases"),
        ("lines = {name: float(", "lines = {name: {}[name] + float(", "no entry 'hour_0'"),
    ],
)
def test_a_mistake_is_explained(refused, own, old, new, words):
    own(old, new)
    refused("check own.py --samples 20 --no-ink", words)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("plate none.py", "no file 'none.py'"),
        ("solve own.py", "hour, altitude"),
        ("solve own.py hour --noon 70", "--alt 40"),
        ("solve own.py hour --noon 5 --alt 1", "15 to 90"),
        ("solve own.py hour --noon 70 --alt 9 --hour 2", "no use for --hour"),
        ("solve own.py altitude --noon 70 --hour 2.5", "whole number"),
    ],
)
def test_bad_input_is_refused(refused, own, line, words):
    refused(line, words)


def test_an_installed_package_adds_an_instrument(tabaq, own, tmp_path, monkeypatch):
    record = tmp_path / "own-1.0.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: own\nVersion: 1.0\n")
    (record / "entry_points.txt").write_text(
        "[tabaq.instruments]\nhorary-quadrant = own:INSTRUMENT\nbroken = own:MISSING\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(registry, "_installed", registry._installed.__wrapped__)
    assert tabaq("plate horary-quadrant --half-hours").code == 0
    assert tabaq("solve horary-quadrant hour --noon 90 --alt 45").code == 0
    with pytest.raises(InputError, match="broken"):
        build("broken")
    with pytest.warns(UserWarning, match="broken"):
        assert "horary-quadrant" in tabaq("solve --help").out
