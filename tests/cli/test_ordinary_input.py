"""Lines that people type at the instruments' commands."""

import pytest

from tabaq.problems.declaring.forms import FieldError, Form


def test_each_seed_has_its_own_files(tabaq, tmp_path):
    for seed in (1, 2):
        tabaq(f"exercises --count 1 --seed {seed} --format svg --problems kiblat")
    names = {path.name for path in tmp_path.glob("output/*")}
    assert {"rubu-exercises-seed1-1.svg", "rubu-exercises-seed2-1.svg"} <= names


def test_stale_sheets_are_pointed_out_and_kept(tabaq, tmp_path):
    for name in ("mistar-07.svg", "mistar-map-1.svg", "mistar-mine.svg", "rubu-2.svg"):
        (tmp_path / name).touch()
    said = tabaq("plate mistar --out .").err
    assert ": mistar-07.svg, mistar-map-1.svg. " in said and (tmp_path / "mistar-07.svg").exists()


@pytest.mark.parametrize("formats", ["svg", "pdf"])
def test_too_many_tiles_are_refused_before_any_ink(refused, monkeypatch, formats):
    monkeypatch.delattr("tabaq.plates.sheets.kits.draw_parts")
    refused(f"plate volvelle --size 2500 --paper 140x140 --format {formats}", "limit is 1200")


@pytest.mark.parametrize(
    ("typed", "own"),
    [
        ("kiblat --place Semarang", "qibla --place Semarang"),
        ("Arah Kiblat --place Semarang", "qibla --place Semarang"),
        ("القبلة --place Semarang", "qibla --place Semarang"),
        ("sinus -30", "sine -30"),
        ("sudut-dari-sinus 30", "arcsine 30"),
        ("tinggi asar --lat -7 --dec 10", "asr --lat -7 --dec 10"),
    ],
)
def test_problems_go_by_their_translated_names(tabaq, typed, own):
    result = tabaq(f"solve rubu {typed}")
    assert result.code == 0 and result.out == tabaq(f"solve rubu {own}").out


@pytest.mark.parametrize(("typed", "mm"), [("19cm", "190"), ("7.5in", "190.5")])
def test_a_size_may_have_a_unit(tabaq, tmp_path, typed, mm):
    tabaq(f"plate mistar --size {typed}")
    assert f"--size {mm} " in (tmp_path / "output/mistar-1.svg").read_text("utf-8")


def test_an_elevation_may_have_a_unit_and_thousands_are_a_question(refused):
    assert Form({"place": "Semarang", "elev": "95m"}).place().elevation_m == 95
    with pytest.raises(FieldError, match=r"1200 or 1\.2"):
        Form({"place": "Semarang", "elev": "1.200"}).place()
    refused("solve gawang --date 2026-03-20 --place Semarang --elev 1.200", "1200 or 1.2")
    refused("prayer --date 2026-03-20 --place Semarang --elev 1.200", "1200 or 1.2")


def test_the_zijs_own_noon_is_offered_and_is_its_epoch(tabaq, refused):
    moon = "solve equatorium moon --zij almagest"
    assert "--zij-noon" in tabaq(f"{moon} --date nabonassar:1-1-1").out
    at_noon = tabaq(f"{moon} --date nabonassar:1-1-1 --zij-noon --json").json["theory"]
    assert at_noon == pytest.approx(tabaq(f"{moon} --days 0 --json").json["theory"], abs=1e-5)
    refused(f"{moon} --date 2026-03-20T18:00 --zij-noon", "no time of day")
