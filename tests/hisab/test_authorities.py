"""Whose rules a timetable follows, and lists of places for prayer, qibla and eclipse."""

from dataclasses import replace
from datetime import datetime
from pathlib import Path

import pytest

from tabaq.hisab import prayer_times
from tabaq.problems.rubu.prayer import read_days, work_prayer
from tabaq.problems.rubu.working import Sun
from tabaq.sky.conventions import CONVENTIONS, KEMENAG, Convention
from tabaq.sky.places.place import parse_place
from tabaq.sky.time.moments import moment_at
from tabaq.sky.time.years import parse_year, parse_year_range
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.errors import InputError


def minutes(iso):
    time = datetime.fromisoformat(iso)
    return 60 * time.hour + time.minute


@pytest.mark.parametrize(  # Kemenag's published maghrib
    ("town", "day", "maghrib"), [("Bandung", "2026-02-20", 20), ("Bogor", "2023-04-12", 0)]
)
def test_highland_maghrib_everywhere(tabaq, town, day, maghrib):
    ask = f"--place {town} --date {day} --json"
    found, rubu = tabaq(f"prayer {ask} --rubu").json, tabaq(f"solve rubu prayer {ask}").json
    python = prayer_times(town, day)
    for said in (found, found["rubu"], rubu["instrument"], rubu["theory"], rubu["sky"]):
        assert abs(minutes(said["maghrib"]) - 18 * 60 - maghrib) <= 1
    assert python.maghrib.isoformat() == found["maghrib"]
    assert found["conventions"]["authority"] == python.convention.authority == "Kemenag"
    assert "highland" in found["notes"][0] and "highland" in python.notes["convention"]
    assert minutes(tabaq(f"prayer {ask} --horizon 1").json["maghrib"]) <= 18 * 60 + maghrib - 4
    assert tabaq(f"prayer {ask} --factor 2").json["maghrib"] == found["maghrib"]


def test_other_towns_and_authorities_keep_their_horizon(tabaq):
    assert prayer_times("Malang", "2026-02-20").convention == KEMENAG
    assert (
        prayer_times("Bandung", "2026-02-20", "muhammadiyah").convention.horizon_altitude_deg == -1
    )
    mosque = parse_place(lat="-6.9218", lon="107.6063")  # in the middle of Bandung
    assert prayer_times(mosque, "2026-02-20").convention.horizon_altitude_deg == -2
    out = tabaq("prayer --place Malang --date 2026-02-20").out
    assert "Kemenag: Sun at" in out and "--horizon 2" in out


@pytest.mark.parametrize("change", ["--factor 2", "--ihtiyat 3", "--fajr 18", "--dip", "--imsak 5"])
def test_a_changed_rule_names_no_authority(tabaq, change):
    out = tabaq(f"prayer --place Bandung --date 2026-02-20 {change}").out
    assert "Custom rules" in out and "Kemenag" not in out


def test_nor_on_the_rubu_or_in_python(tabaq):
    out = tabaq("solve rubu prayer --place Semarang --date 2026-02-20 --factor 2").out
    assert "Custom rules" in out and "Kemenag" not in out
    assert {replace(c, isha_altitude_deg=-17).authority for c in CONVENTIONS.values()} == {"custom"}
    assert Convention("Our mosque", -19).authority == "Our mosque"


@pytest.mark.parametrize("lang", ["en", "id", "ar"])
@pytest.mark.parametrize(("name", "fajr"), [("muhammadiyah", -18), ("jakim", -18), ("muis", -20)])
def test_other_authorities(tabaq, name, fajr, lang):
    ask = f"prayer --place Singapore --date 2026-03-20 --convention {name} --lang {lang} --json"
    rules = tabaq(ask).json["conventions"]
    assert (rules["authority"].lower(), rules["fajr_altitude_deg"]) == (name, fajr)
    assert "ihtiyat" in rules["unverified"] and rules["standing"]


def test_the_heading_follows_the_language(tabaq):
    ask = "prayer --place Semarang --date 2026-03-20 --lang id"
    assert "JAKIM (sebagian belum terverifikasi):" in tabaq(f"{ask} --convention jakim").out
    assert "Aturan sendiri:" in tabaq(f"{ask} --ihtiyat 1").out


def test_muhammadiyahs_fajr_is_eight_minutes_later():  # as it announced in 2021
    old, new = (
        prayer_times("Yogyakarta", "2021-04-13", c).fajr for c in ("kemenag", "muhammadiyah")
    )
    assert (new - old).seconds == 8 * 60


@pytest.mark.parametrize("town", ["Bandung", "Tromso"])
def test_many_days_on_the_rubu_are_each_day_alone(town):
    place, days = parse_place(town), range(2461042, 2461407, 80)
    for jdn, read in zip(days, read_days(place, days, KEMENAG), strict=True):
        alone = work_prayer(place, Sun(moment_at(jdn)), with_sky=False)
        assert read.pop("expected_error") == pytest.approx(alone.expected_error)
        assert read.pop("unrounded_hours") == pytest.approx(alone.instrument["unrounded_hours"])
        assert read.items() <= alone.instrument.items()


@pytest.mark.parametrize("ask", ["prayer --date 2026-03-20", "qibla", "eclipse --year 2026"])
def test_lists_show_the_coordinates(tabaq, ask):
    import pypdfium2

    Path("t.csv").write_text("name,lat,lon,zone\nA,-6.5,110.25,WIB\nB,3.5,98.75,WIB\n")
    out = tabaq(f"{ask} --places t.csv --format text,csv,html,pdf --lang id --out o").out
    files = {path.suffix: path for path in Path("o").iterdir()}
    assert "110,2500°" in out or "110°15′" in out
    assert "A;-6,500000;110,250000" in files[".csv"].read_text("utf-8-sig")
    assert "110,2500°" in files[".html"].read_text("utf-8")
    assert len(pypdfium2.PdfDocument(files[".pdf"])) == 1


@pytest.mark.parametrize("ask", ["prayer --date 2026-03-20", "qibla", "eclipse --year 2026"])
def test_out_alone_writes(tabaq, ask):
    assert tabaq(f"{ask} --place Semarang --out o").code == 0
    assert [path.suffix for path in Path("o").iterdir()] == [".csv"]


@pytest.mark.parametrize("ask", ["prayer --year 2026", "eclipse --year 2000-2099"])
def test_limits_come_before_any_look_up(tabaq, refused, ask):
    Path("t.csv").write_text("name\n" + "Nowhereqq\n" * 5000)
    refused(f"{ask} --places t.csv", "the limit")
    assert "batas" in tabaq(f"{ask} --places t.csv --lang id").err


def test_years_before_christ(tabaq):
    for text in ("585 BC", "585 B.C.", "585bce", "585 SM", "-584", "−584", "٥٨٥ ق.م"):
        assert parse_year(text) == -584
    assert parse_year_range("600-585 BC") == parse_year_range("600 SM - 585 SM") == (-599, -584)
    assert parse_year_range("-599--584") == parse_year_range("-599..-584") == (-599, -584)
    assert parse_year_range("2 BC to AD 2") == (-1, 2)
    for text in ("0 BC", "-585 BC", "1447H", "20 26", "2026.5", "2026-2027", ""):
        with pytest.raises(InputError):
            parse_year(text)
    assert "28 May" in tabaq("eclipse --year '585 BC' --body sun").out  # the eclipse of Thales
    ask = "stations jupiter --json --year"
    assert tabaq(f"{ask} '585 SM'").json == tabaq(f"{ask} -584").json != []


def test_the_kashi_zij_is_titled_by_its_own_date():
    assert "Constantinople, 1481" in load_zij("kashi").title
