import subprocess
import sys
import tomllib
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from helpers import ROOT, arcsec

from tabaq.problems import suite
from tabaq.sky import BODIES


def test_solve_sets_instrument_theory_and_sky_side_by_side(tabaq, de421, timescale):
    found = tabaq("solve equatorium Mars --date 2020-10-13T23:00Z --json").json
    seen = de421["earth"].at(timescale.utc(2020, 10, 13, 23)).observe(de421["mars"]).apparent()
    assert found["body"] == "mars"
    assert arcsec(found["sky"]["longitude_deg"], seen.ecliptic_latlon("date")[1].degrees) < 180
    assert arcsec(found["instrument"]["longitude_deg"], found["theory"]["longitude_deg"]) < 1


def test_days_count_from_the_zijs_epoch(tabaq):
    found = tabaq("solve equatorium all --days 0 --zij almagest --json").json
    assert [each["body"] for each in found] == list(BODIES)
    assert arcsec(found[0]["instrument"]["longitude_deg"], 333 + 8 / 60) < 60  # Almagest III.7
    assert all(each["sky"] for each in found)
    before = tabaq("solve equatorium saturn --days -2000 --zij almagest --json").json
    assert before["sky"] is None and "No sky position" in before["notes"][0]


def test_al_kashis_epoch_is_noon_at_constantinople(tabaq):
    found = tabaq("solve equatorium sun --date '1481-11-16 10:04:06' --json").json
    assert found["days"] == pytest.approx(0, abs=1e-5)


def test_steps_and_worksheet(tabaq, tmp_path):
    result = tabaq("solve equatorium sun --days 0 --steps --worksheet sun.svg")
    assert " 4. Turn the plate until its tongue stands at Cancer 1°59′" in result.out
    assert " 6. Turn the alidade until its pointed end stands at Sagittarius 4°22′" in result.out
    assert " 7. Mark M on the plate beside the alidade’s mark ☉" in result.out
    assert ElementTree.parse(tmp_path / "sun.svg").getroot().get("width") == "210mm"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve equatorium mars --date 2026-02-31", "31"),
        ("solve equatorium pluto --days 1", "pluto"),
        ("solve equatorium mars --days nan", "nan"),
        ("solve equatorium mars --days 1e300", "1e+300"),
        ("solve equatorium mars", "--date"),
        ("solve equatorium mars --days 1 --date today", "--date"),
        ("solve equatorium mars --days 1 --zij toledo", "toledo"),
        ("solve equatorium mars --days 1 --worksheet a.doc", "a.doc"),
        ("plate equatorium --size 0", "0 mm"),
        ("plate equatorium --size 1000000", "2500"),
        ("plate equatorium --size nan", "nan"),
        ("plate equatorium --size big", "big"),
        ("plate equatorium --size 1,200", "ambiguous"),
        ("plate equatorum", "Did you mean equatorium"),
        ("check --samples 0", "0 samples"),
        ("check --hand inf", "inf"),
        ("check --seed -1", "-1"),
        ("date 03/04/2026", "03/04/2026"),
    ],
)
def test_bad_input_gets_one_message(refused, line, words):
    refused(line, words)


@pytest.mark.parametrize("command", ["plate equatorium", "check equatorium --samples 5", "demo"])
def test_a_folder_that_cannot_be_written(refused, tmp_path, command):
    (tmp_path / "taken").write_text("mine")
    refused(f"{command} --out taken/plates", "Cannot write")


def test_check_reports_and_can_fail(tabaq, tmp_path, monkeypatch):
    result = tabaq("check equatorium --samples 300 --json")
    assert result.code == 0 and (tmp_path / "output/check-equatorium.png").exists()
    assert {row["against"] for row in result.json} >= {"theory", "sky"}
    sun = suite.trials("equatorium")[0]
    bent = replace(sun, instrument=sun.instrument.with_mark_moved("sun.centre", 0.01))
    monkeypatch.setattr(suite, "trials", lambda name: [bent])
    result = tabaq("check --samples 100 --json")
    assert result.code == 1 and not result.json[0]["passed"]


def test_demo_regenerates_the_gallery_byte_for_byte(demo_site, tmp_path):
    rows, result = demo_site.rows, demo_site.result
    assert rows[0].trial.quantity in (tmp_path / "output/check.html").read_text("utf-8")
    assert result.code == 0 and "index.html" in result.out
    made, kept = (
        {p.name: p for p in (root / "output/gallery").iterdir()} for root in (tmp_path, ROOT)
    )
    assert made.keys() == kept.keys()
    assert [name for name in made if made[name].read_bytes() != kept[name].read_bytes()] == []
    assert sum(path.stat().st_size for path in made.values()) < 3_000_000


def test_solve_imports_nothing_heavy():
    command = [sys.executable, "-P", "-X", "importtime", "-m", "tabaq.cli"]
    arguments = ["solve", "equatorium", "moon", "--days", "1"]
    log = subprocess.run([*command, *arguments], capture_output=True, check=True).stderr.decode()
    assert "erfa" in log
    assert not [name for name in ("matplotlib", "shapely", "rich.console") if name in log]


def test_no_option_is_named_after_its_placeholder(tabaq):
    # Typer calls an unnamed option --ANGLE if ANGLE is its metavar.
    from typer.main import get_command

    from tabaq.cli import app

    def options(command):
        yield from (name for parameter in command.params for name in parameter.opts)
        for below in getattr(command, "commands", {}).values():
            yield from options(below)

    assert [name for name in options(get_command(app)) if name != name.lower()] == []
    assert tabaq("solve rubu sine --angle 30 --json").json["instrument"]["value"] == pytest.approx(
        30
    )


def test_the_version_is_the_projects(tabaq):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert tabaq("--version").out == f"Tabaq {project['version']}\n"
