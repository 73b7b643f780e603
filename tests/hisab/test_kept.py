"""Hijri dates as they are kept. Expected days are Kemenag's and Muhammadiyah's announcements."""

import csv
import random
from datetime import date
from pathlib import Path

import pytest
from hijridate import Hijri

from tabaq.hisab import hijri_months, prayer_times, reckon
from tabaq.hisab.months.criteria import CRITERIA
from tabaq.hisab.months.kept import KeptCalendar
from tabaq.hisab.months.starts import month_starts, month_starts_at
from tabaq.sky.arguments import as_place
from tabaq.sky.time.calendars import to_jdn


def span(result):
    return result.json[0]["date"], result.json[-1]["date"]


@pytest.mark.parametrize(
    ("options", "first", "last", "named"),
    [
        ("'Ramadan 1447'", "2026-02-19", "2026-03-20", "MABIMS"),
        ("'Ramadan 1447' --criterion khgt", "2026-02-18", "2026-03-19", "KHGT"),
        ("'Ramadan 1447' --criterion arithmetical", "2026-02-18", "2026-03-19", "arithmetical"),
        ("'Ramadan 1447' --first-day 2026-02-18", "2026-02-18", "2026-03-19", "announced"),
        ("'Ramadan 1443'", "2022-04-03", "2022-05-01", "MABIMS"),
        ("'Ramadan 1442'", "2021-04-13", "2021-05-12", "Old MABIMS"),
        ("'Ramadan 1437'", "2016-06-06", "2016-07-05", "Old MABIMS"),
        ("'Ramadan 1400'", "1980-07-14", "1980-08-12", "no rule before 1413"),
    ],
)
def test_a_timetable_covers_the_month_as_it_is_kept(tabaq, options, first, last, named):
    result = tabaq(f"prayer --place Jakarta --json --month {options}")
    assert span(result) == (first, last)
    assert named in str(result.json[0]["notes"])


@pytest.mark.parametrize(
    "command", ["hilal", "prayer", "qibla", "solve rubu prayer", "solve gawang"]
)
def test_a_hijri_day_is_the_kept_one_and_says_so(tabaq, command):
    out = tabaq(f"{command} --place Semarang --date 'Selasa, 29 Ramadan 1445'").out
    assert "29 Ramadan 1445 H is 9 April 2024" in out and "MABIMS for Indonesia" in out
    assert "8 April" not in out


def test_python_takes_the_same_calendar():
    assert reckon("precise", "Semarang", "29 Ramadan 1445").date == date(2024, 4, 9)
    tabular = reckon("precise", "Semarang", "29 Ramadan 1445", criterion="arithmetical")
    assert tabular.date == date(2024, 4, 8)
    month = prayer_times("Jakarta", "Ramadan 1447")
    assert (month[-1].date, "MABIMS" in month[0].notes["calendar"]) == (date(2026, 3, 20), True)
    day = prayer_times("Jakarta", "17 Ramadan 1447", first_day="2026-02-18")
    assert day.date == date(2026, 3, 6)


def test_with_a_calendar_a_month_means_the_29th_before(tabaq):
    found = tabaq("hilal Syawal 1445 --place Semarang --first-day 2024-03-11 --json").json
    assert found["date"] == "2024-04-08"


def test_date_shows_both_calendars(tabaq):
    found = tabaq("date 1 Ramadan 1447 --json").json
    assert (found["time"][:10], found["kept"]["date"]) == ("2026-02-18", "2026-02-19")
    assert tabaq("date 30 Syaban 1447 --json").json["time"][:10] == "2026-02-18"
    for clock, begun in (("18:00", None), ("18:30", 9)):  # Kemenag's maghrib is 18:18
        kept = tabaq(f"date 2026-02-18 {clock} --place Jakarta --json").json["kept"]
        assert (kept["month"], kept["day"]) == (8, 30)
        assert (kept["after_sunset"] and kept["after_sunset"]["month"]) == begun
    assert "1 Ramadan 1447 H sudah dimulai" in tabaq("date 2026-02-18 19:00 WIB --lang id").out


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("prayer --place Jakarta --month 'Ramadan 2026'", "'Ramadan 1447'"),
        ("prayer --place Jakarta --date '1 Ramadan 2026'", "'1 Ramadan 1447'"),
        ("hilal --place Jakarta 2026-03", "AD 2026"),
        ("map Ramadan 2030", "'Ramadan 1451' / 'Ramadan 1452'"),
        ("months 2026", "1447 / 1448"),
        ("months 2026 --lang id", "2026 Masehi"),
        ("prayer --place Jakarta --date '30 Ramadan 1443'", "has 29 days"),
        ("prayer --place Jakarta --date '31 Ramadan 1447'", "31"),
        ("prayer --place Jakarta --month 1447-9 --first-day 2026-03-19", "near 2026-02-19"),
        ("prayer --place Jakarta --month 2026-03 --first-day 2026-02-19", "needs a Hijri date"),
    ],
)
def test_what_is_in_doubt_is_a_question(tabaq, line, words):
    result = tabaq(line)
    assert (result.code, result.out) == (2, "") and words in result.err


def test_a_marked_year_is_hijri(tabaq):
    found = tabaq("months 2026H --place Jakarta --json").json
    assert found["months"][0]["start"].startswith("2587")


def test_days_and_dates_agree_across_the_changes_of_rule():
    calendar, chance = KeptCalendar(), random.Random(0)
    for year in (1412, 1413, 1443):
        assert all(len(calendar.days(year, month)) in (29, 30) for month in range(1, 13))
        for jdn in chance.sample(calendar.days(year, 1, 12), 60):
            found = calendar.date(jdn)
            assert calendar.jdn(found.year, found.month, found.day) == jdn


def test_muhammadiyah_reckons_at_yogyakarta(tabaq):
    assert hijri_months(1439, criterion="wujudul-hilal")[11].start == date(2018, 8, 13)
    elsewhere = tabaq("months 1439 --criterion wujudul-hilal --place Medan").out
    assert "Authority:" not in elsewhere and "only at Yogyakarta" in elsewhere


def test_a_lag_of_seconds_is_borderline(tabaq):
    line = "months 1440 --criterion wujudul-hilal --place Yogyakarta"
    months = tabaq(f"{line} --json").json["months"]
    assert [month["hijri_month"] for month in months if month["borderline"]] == [10]
    assert "met, borderline" in tabaq(line).out
    evening = "hilal --place Yogyakarta --date 2019-06-03"
    assert "wujudul_hilal" in tabaq(f"{evening} --json").json["borderline"]
    assert "met, borderline" in tabaq(evening).out


def test_umm_al_qura_gives_the_published_table():
    months = hijri_months(range(1423, 1451), criterion="umm-al-qura")
    apart = [m for m in months if m.start != Hijri(m.year, m.month, 1).to_gregorian()]
    # The first has its conjunction a minute before sunset, the second a lag of 4 seconds.
    assert [(m.year, m.month) for m in apart] == [(1427, 6), (1446, 6)]


def test_the_best_time_and_its_arcs_agree_with_jpl(tabaq, de421, timescale):
    from datetime import datetime

    from skyfield.api import wgs84

    found = tabaq("hilal --lat -7 --lon 110.4 --tz WIB --date 2024-04-09 --json").json
    sunset, best, moonset = (
        datetime.fromisoformat(found[key]) for key in ("sunset", "best_time", "moonset")
    )
    assert (best - sunset) / (moonset - sunset) == pytest.approx(4 / 9, abs=0.002)
    here = (de421["earth"] + wgs84.latlon(-7, 110.4)).at(timescale.from_datetime(best))
    moon, sun = (here.observe(de421[b]).apparent().altaz()[0].degrees for b in ("moon", "sun"))
    assert found["arcv_topocentric_deg"] == pytest.approx(moon - sun, abs=0.01)
    assert {"yallop_q", "odeh_v", "arcv_geocentric_deg"} <= found.keys()


def test_many_places_at_once_are_as_each_alone():
    sites, rule = [as_place(name) for name in ("Merauke", "Oslo", "Lima")], CRITERIA["mabims"]
    for site, months in zip(sites, month_starts_at(1447, rule, sites), strict=True):
        alone = month_starts(1447, rule, site)
        assert [m.start_jdn for m in months] == [m.start_jdn for m in alone]
    assert months[0].start_jdn - to_jdn("hijri", 1447, 1, 1) in range(-2, 3)


@pytest.mark.parametrize("command", ["months 1447", "hilal 1447-9"])
def test_many_places_show_their_coordinates_and_have_a_limit(tabaq, refused, command):
    Path("two.csv").write_text("name,lat,lon,tz\nA,-6.5,110.25,WIB\nB,1.5,124.75,WITA\n")
    out = tabaq(f"{command} --places two.csv --out sheets").out
    assert "110.2500" in out or "110°15′" in out
    (sheet,) = Path("sheets").iterdir()
    rows = list(csv.DictReader(sheet.read_text("utf-8-sig").splitlines()))
    assert float(rows[-1]["place_longitude_deg"]) == 124.75
    Path("many.csv").write_text("name,lat,lon,tz\n" + "A,-6.5,110.25,WIB\n" * 2001)
    refused(f"{command} --places many.csv", "limit for one run is 2000")
