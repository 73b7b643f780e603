"""Prayer times against the Almanak Hisab Rukyat (Kemenag, 2010), Kemenag's tables and DE421."""

import csv
import json
import re
from dataclasses import replace
from datetime import date, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from helpers import ROOT
from judge import clearance_deg
from readers import pdf_pages

from tabaq.hisab.prayer.local_days import entries, iso_clock, kept_days
from tabaq.hisab.prayer.times import TIMES, prayer_day, timetable
from tabaq.hisab.sunpath import SunPath
from tabaq.sky.angles import parse_angle as angle
from tabaq.sky.conventions import ALMANAK, KEMENAG, PRAYERS
from tabaq.sky.modern.horizon import dip_deg
from tabaq.sky.places.gazetteer import all_towns
from tabaq.sky.places.place import Place, parse_place

JAKARTA = parse_place(None, "-6:10", "106:49", 150, "WIB")
PELABUHAN_RATU = parse_place(None, "-7:01:44.6", "106:33:27.8", None, "WIB")
NOV_9_1980, JAN_1_1981, JAN_1_2026 = 2444553, 2444606, 2461042


def printed_sun(declination, equation="0"):
    return SunPath(np.zeros(1), np.array([angle(declination)]), np.array([angle(equation)]))


def seconds_from(jd_ut, wib):
    return abs(((jd_ut + 0.5) * 24 + 7) % 24 - angle(wib)) * 3600


@pytest.mark.parametrize(
    ("lat", "dec", "length"),
    [("-7:01:44.6", "-23", "12:24:00"), ("59:57", "23:26", "18:28:11"), ("68:55", "23:26", "24")],
)
def test_almanak_day_lengths(lat, dec, length):
    place, rules = parse_place(None, lat, "0", tz="UTC"), replace(KEMENAG, horizon_altitude_deg=0)
    day = timetable(place, [JAN_1_1981], rules, printed_sun(dec)).day(0)
    assert day.day_length_hours == pytest.approx(angle(length), abs=1 / 3600)
    assert day.reasons.get("maghrib") == ("midnight_sun" if length == "24" else None)


@pytest.mark.parametrize(
    ("place", "jdn", "name", "sun", "book", "de421"),
    [
        (PELABUHAN_RATU, JAN_1_1981, "asr", ("-23", "-0:04"), "15:24:38.7", "15:24:14"),
        (JAKARTA, NOV_9_1980, "dhuhr", ("-16:58", "0:16:08"), "11:36:36", "11:36:35.7"),
        (JAKARTA, NOV_9_1980, "maghrib", ("-16:58", "0:16:07"), "17:49:11.82", "17:49:12.0"),
    ],
)
def test_almanak_times(place, jdn, name, sun, book, de421):
    from_book = timetable(place, [jdn], ALMANAK, printed_sun(*sun))
    assert seconds_from(from_book.jd_ut[name][0], book) < 0.3  # it rounds the dip to 0.1′
    assert seconds_from(prayer_day(place, jdn, ALMANAK).jd_ut[name], de421) < 1


def test_almanak_final_times(tabaq):
    ratu = "--lat -7:01:44.6 --lon 106:33:27.8 --tz WIB --date 1981-01-01"
    assert "T15:26:00" in tabaq(f"prayer {ratu} --convention almanak --json").json["asr"]
    jakarta = "--lat -6:10 --lon 106:49 --elev 150 --tz WIB --date 1980-11-09 --ihtiyat 0"
    for rules in ("--convention almanak", "--dip"):
        day = tabaq(f"prayer {jakarta} {rules} --json").json
        assert day["maghrib"] == "1980-11-09T17:50:00+07:00"
        horizon = day["conventions"]["horizon_altitude_deg"]
        assert horizon == pytest.approx(angle("-1:11:36"), abs=0.001)
    assert "--dip" in tabaq(f"prayer {jakarta} --json").json["notes"][0]


def test_almanak_dip_table():
    """The table is the airless dip, 1.93′ √m; the book's examples and we use 1.76′."""
    printed = "13:39 19:18 23:38 27:18 30:31 33:26 36:06 38:36 40:56 43:09 45:16 47:16 49:12 "
    printed += "51:04 52:51 54:35 56:16 57:54 59:29 61:02"
    airless = dip_deg(np.arange(50, 1001, 50)) * 60 * 1.93 / 1.76
    assert airless == pytest.approx([*map(angle, printed.split())], abs=1 / 60)


def test_kemenag_jakarta_2026(tabaq):
    path = ROOT.parent / "shared" / "outside" / "jakarta-2026.json"
    if not path.exists():
        pytest.skip("Kemenag's timetable is not part of the project")
    theirs = json.loads(path.read_text(encoding="utf-8"))["times"]
    ours = tabaq("prayer --lat -6.1751 --lon 106.8272 --tz Asia/Jakarta --year 2026 --json").json
    gaps = [
        datetime.fromisoformat(mine[name])
        - datetime.strptime(f"{day['date']} {day[name]} +0700", "%Y-%m-%d %I:%M %p %z")
        for mine, day in zip(ours, theirs, strict=True)
        for name in PRAYERS
    ]
    assert len(gaps) == 2190 and max(map(abs, gaps)) <= timedelta(minutes=1)
    assert gaps.count(timedelta()) >= 0.95 * len(gaps)


def globe():
    random, towns = np.random.default_rng(7), all_towns()
    by_zone = list({town.zone: town for town in towns}.values())
    for index in random.choice(len(by_zone), 25, replace=False):
        town = by_zone[index]
        yield Place(town.name, town.latitude_deg, town.longitude_deg, 0, ZoneInfo(town.zone))
    for lat in (*random.uniform(-90, 90, 20), -90, -89.9, 0, 66.56, 89.99, 90):
        lon = random.uniform(-180, 180)
        yield parse_place(None, f"{lat:.4f}", f"{lon:.4f}", 9000, str(round(lon / 15)))
    yield Place("Kiritimati", 1.87, -157.4, 0, ZoneInfo("Pacific/Kiritimati"))
    yield Place("Tromsø", 69.65, 18.96, 0, ZoneInfo("Europe/Oslo"))


def test_times_are_in_order_on_their_own_day_or_explained():
    seen = set()
    for index, place in enumerate(globe()):
        rules = (KEMENAG, replace(ALMANAK, asr_factor=2, ihtiyat_min=10))[index % 2]
        table = timetable(place, range(JAN_1_2026, JAN_1_2026 + 365), rules)
        for row, day in enumerate(entries(table)):
            asked = date(2026, 1, 1) + timedelta(row)
            said = {n.values["prayer"].key[7:]: n.key for n in day.notes if "prayer" in n.values}
            seen |= set(said.values())
            instants = []
            for name, clock in zip(TIMES, day.published, strict=True):
                if clock is None:
                    assert said[name] == "worksheet.no_prayer" and table.reasons[name][row]
                    continue
                time = datetime.fromisoformat(iso_clock(day.jdn, clock))
                assert time.utcoffset() == time.astimezone(place.zone).utcoffset()
                shift = {None: 0, "salat.after_midnight": 1, "salat.before_midnight": -1}
                assert (time.date() - asked).days == shift[said.get(name)]
                assert name != "dhuhr" or time.date() == asked
                instants.append(time)
            assert instants == sorted(instants) and 0 <= day.day_length_hours <= 24
    assert len(seen) == 3


@pytest.mark.parametrize("lat", [-77, -35, 0, 21, 52, 69])
def test_the_sun_of_de421_is_at_the_altitude_or_never_reaches_it(lat):
    place = parse_place(None, str(lat), "-170", tz="+13")
    table = timetable(place, range(JAN_1_2026, JAN_1_2026 + 365, 9))
    limb = (16 + 34.5) / 60  # the judge gives the upper limb above the horizon
    for name, wanted in {
        "fajr": -20,
        "sunrise": -1,
        "duha": 4.5,
        "maghrib": -1,
        "isha": -18,
    }.items():
        side = 0.5 if name in ("maghrib", "isha") else -0.5
        why, noon = table.reasons[name], table.jd_ut["dhuhr"]
        high, low = (
            np.isin(why, ("too_low", "midnight_sun")),
            np.isin(why, ("too_high", "polar_night")),
        )
        jd = np.select([high, low], [noon + side, noon], table.jd_ut[name])
        gap = clearance_deg("sun", jd, lat, -170) - limb - wanted
        assert np.all(np.select([high, low], [-gap, gap], np.abs(gap)) < 0.008)


def test_a_day_that_samoa_skipped(tabaq, refused):
    assert len(kept_days(ZoneInfo("Pacific/Apia"), range(2455897, 2455928))) == 30
    days = tabaq("prayer --place Apia --month 2011-12 --json").json
    assert [day["dhuhr"][:10] for day in days[-2:]] == ["2011-12-29", "2011-12-31"]
    refused("prayer --place Apia --date 2011-12-30", "2011-12-30")


@pytest.mark.parametrize(
    ("period", "first", "count"),
    [
        ("--month 2024-02", "2024-02-01", 29),
        ("--month 'Desember 2026'", "2026-12-01", 31),
        ("--month 'October 1582'", "1582-10-11", 21),
        ("--month 'Muharram 1401'", "1980-11-09", 30),
        ("--month 1401-1", "1980-11-09", 30),
        ("--year 1401H", "1980-11-09", 355),
        ("--year 2999", "2999-01-01", 365),
    ],
)
def test_periods(tabaq, period, first, count):
    days = tabaq(f"prayer --place Semarang {period} --json").json
    assert len(days) == count and days[0]["date"] == first


def test_options_and_the_rubu(tabaq):
    ask = "prayer --place Semarang --date 2026-03-20 --json"
    usual, changed = tabaq(ask).json, tabaq(f"{ask} --fajr 18 --isha -17,5 --factor 2 --rubu").json
    assert changed["fajr"] > usual["fajr"] and changed["isha"] < usual["isha"]
    assert changed["asr"] > usual["asr"] and changed["maghrib"] == usual["maghrib"]
    assert changed["conventions"]["authority"] == "custom"
    assert changed["conventions"]["isha_altitude_deg"] == -17.5
    for name in PRAYERS:
        read, true = (datetime.fromisoformat(day[name]) for day in (changed["rubu"], changed))
        assert abs(read - true) <= timedelta(minutes=1)


@pytest.mark.parametrize("lang", ["en", "id", "ar"])
def test_names_stay_text_in_every_format(tabaq, lang):
    Path("p.csv").write_text("name,lat,lon,zone\n=cmd(),-7,110,WIB\n<b>,70,20,-5\n")
    ask = f"prayer --places p.csv --lang {lang} --format text,csv,html,pdf"
    for period, slug, pages in (
        ("--date 2026-06-21", "2026-06-21", 1),
        ("--month 2026-06", "2026-06", 2),
    ):
        result, stem = tabaq(f"{ask} {period}"), f"output/prayer-p-{slug}"
        assert "<b>" in result.out and "=cmd()" in result.out
        with Path(f"{stem}.csv").open(encoding="utf-8-sig") as file:
            rows = [*csv.DictReader(file, delimiter=";" if lang == "id" else ",")]
        assert {row["name"] for row in rows} == {"'=cmd()", "<b>"}
        html = Path(f"{stem}.html").read_text(encoding="utf-8")
        assert "<b>" not in html and "&lt;b&gt;" in html
        assert len(pdf_pages(Path(f"{stem}.pdf").read_bytes())) >= pages
    assert lang != "en" or "6.3 hours from the Sun" in result.out


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("", "A date is needed"),
        ("--date today --year 2026", "only one"),
        ("--month 2026-13", "2026-13"),
        ("--year 3000", "2999"),
        ("--year MMXXVI", "MMXXVI"),
        ("--date 3000-01-01", "3000-01-01"),
        ("--date today --fajr 45", "-45°"),
        ("--date today --horizon 50", "-50°"),
        ("--date today --ihtiyat -1", "-1 minutes"),
        ("--date today --factor 3", "factor of 3"),
        ("--date today --convention kemenak", "kemenag"),
        ("--date today --format xls", "xls"),
        ("--date today --places p.csv", "not both"),
    ],
)
def test_bad_input(refused, options, words):
    refused(f"prayer --place Semarang {options}", words)


def test_the_quadrants_times_are_whole_before_christ(tabaq, tmp_path):
    line = "prayer --place Jakarta --date=-0500-03-20 --rubu"
    fajr = re.search(r"T(\d\d:\d\d)", tabaq(f"{line} --json").json["rubu"]["fajr"])[1]
    shown = tabaq(f"{line} --format text,csv").out
    written = next((tmp_path / "output").glob("*.csv")).read_text("utf-8-sig")
    for text in (shown, written):
        assert fajr in text and not re.search(r"T\d\d:\d\b", text)
