"""Sullam al-Nayyirain against a published sheet, its own tables' arithmetic and the sky."""

import json
import re
from dataclasses import replace

import numpy as np
import pypdfium2
import pytest

from tabaq.cli import main
from tabaq.hisab import compare_methods, reckon
from tabaq.hisab.hilal import report
from tabaq.hisab.hilal.survey import span, survey
from tabaq.hisab.sullam import evenings, sums, tables
from tabaq.plates import worksheet
from tabaq.sky import as_place
from tabaq.sky.modern.phases import syzygy_near

JAKARTA = as_place("Jakarta")


def seconds(whole, minutes=0, rest=0):
    return whole * 3600 + minutes * 60 + rest


def status(command):
    with pytest.raises(SystemExit) as stop:
        main(command.split())
    return stop.value.code


def run(capsys, command):
    assert not status(command)
    return json.loads(capsys.readouterr().out)


def test_the_published_sheet_of_ramadan_1438_to_the_second():
    found = sums.work(sums.lunation_of(1438, 9))
    assert found.entries == (1430, 8, 7)
    assert found.mean.alamah == seconds(6 * 24 + 17, 40)
    assert (found.mean.khassah, found.mean.markaz) == (seconds(177, 20), seconds(323, 3))
    assert (found.tadil_khassah, found.tadil_markaz) == (seconds(4, 41, 20), seconds(0, 49, 3))
    assert found.muqawwam == seconds(64, 18, 25)
    assert (found.tadil_ayyam, found.hissat_saah) == (seconds(0, 11), seconds(1, 45))
    assert found.tadil_alamah == seconds(9, 18, 55)
    assert found.alamah_muaddalah == seconds(6 * 24 + 8, 21, 5)


@pytest.mark.parametrize(("method", "hours"), [("sullam", 0), ("sullam-plus-hour", 1)])
def test_the_same_sheet_on_the_command_line(capsys, method, hours):
    found = run(capsys, f"hilal 1438-9 --place Semarang --method {method} --json")
    assert (found["date"], found["book_weekday"]) == ("2017-05-26", 6)
    assert found["book_hour"] * 3600 == pytest.approx(seconds(8, 21, 5))
    # The published 7;40,4 is 2′ low, by a slip in the longitude.
    altitude = seconds(7, 42, 4) / 3600 - hours / 2
    assert found["moon_altitude_geocentric_deg"] == pytest.approx(altitude, abs=0.5 / 60)
    assert found["lag_minutes"] == pytest.approx(4 * altitude, abs=0.05)


def test_the_mended_tables_agree_with_themselves():
    for year in range(1380, 1590, 10):
        later = tables.added(tables.decade_row(year), tables.year_row(10))
        assert tables.decade_row(year + 10) == later
    for name, pitch in zip(tables.EQUATIONS, (1, 1, 5, 5), strict=True):
        column = np.array([tables.look_up(name, d * 3600) for d in range(-pitch, 361, pitch)])
        assert np.abs(np.diff(column, 2)).max() <= 3 * 60  # the slip at 157° gave 8′


@pytest.mark.parametrize(("method", "late_minutes"), [("sullam", -56), ("sullam-plus-hour", 4)])
def test_the_error_against_the_sky_over_1410_to_1480(method, late_minutes):
    months = range(sums.lunation_of(1410, 1), sums.lunation_of(1481, 1))
    days = [sums.at_place(method, JAKARTA, month).jdn for month in months]
    book = evenings.figures(method, [JAKARTA] * 852, days)
    true = syzygy_near(book["conjunction_jd"])
    late = (book["conjunction_jd"] - true) * 1440
    assert (round(late.mean()), round(late.std())) == (late_minutes, 39)
    if method == "sullam":
        before = evenings.figures(method, [JAKARTA] * 852, [day - 1 for day in days])
        assert ((true > book["sunset_jd"]) | (true < before["sunset_jd"])).sum() == 48


def test_ramadan_1447_begins_a_day_before_the_sky_allows(capsys):
    command = "months 1447 --place Jakarta --criterion conjunction-sunset --json --method "
    starts = [run(capsys, command + m)["months"][8]["start"] for m in ("sullam", "precise")]
    assert starts == ["2026-02-18", "2026-02-19"]
    assert status("months 1447 --method sullam --criterion mabims") == 2
    assert "conjunction-sunset" in capsys.readouterr().err


@pytest.mark.parametrize("rule", ["true-horizon", "wujudul-hilal", "umm-al-qura"])
def test_in_the_book_every_rule_of_the_horizon_is_that_of_the_conjunction(capsys, rule):
    command = "months 1447 --place Medan --method sullam --json --criterion "
    ours, plain = (run(capsys, command + name)["months"] for name in (rule, "conjunction-sunset"))
    assert [month["start"] for month in ours] == [month["start"] for month in plain]


def test_any_month_anywhere_falls_in_the_right_week_and_says_if_the_rows_are_continued():
    random = np.random.default_rng(1925)
    places = [as_place(name) for name in ("Merauke", "Apia", "Honolulu", "Lima", "Mecca")]
    for year in (1, 1409, 1411, 1559, 1561, 2450, *random.integers(1300, 1600, 14)):
        place, month = places[random.integers(5)], random.integers(2, 13)
        found = reckon("sullam", place, f"{year}-{month} H")
        assert report.hijri_month(found) == (year, month)
        assert abs(found.conjunction_jd - syzygy_near(found.conjunction_jd)) < 6 / 24
        assert 0 < found.altitude_geocentric_deg <= 12
        assert found.age_hours == pytest.approx(2 * found.altitude_geocentric_deg, abs=1e-4)
        assert ("continued" in " ".join(map(str, found.notes))) == (not 1410 <= year < 1560)


def test_other_evenings():
    _, early = compare_methods(JAKARTA, "2017-05-25", "sullam", steps=True)
    assert early.altitude_geocentric_deg == pytest.approx(-seconds(8, 21, 5) / 7200, abs=0.01)
    assert reckon("sullam", JAKARTA, "2017-06-05", True).altitude_geocentric_deg is None
    polar = reckon("sullam", "Tromso", "2017-05-26", True)
    assert (polar.sunset, polar.altitude_geocentric_deg) == (None, None)
    assert -7200 < survey("sullam", span(JAKARTA, 2020, 2021)).spread("conjunction").mean < -1800


def pages(lesson, *options):
    document = pypdfium2.PdfDocument(bytes(worksheet(lesson, "sheet.pdf", *options)))
    return [page.get_textpage().get_text_range() for page in document]


@pytest.mark.parametrize(("lang", "paper"), [("en", "A4"), ("id", "F4"), ("ar", "A4")])
def test_the_sheet_is_one_page(lang, paper):
    lesson = report.lesson(reckon("sullam-plus-hour", "London", "1400-9", True))
    assert len(pages(lesson, lang, paper)) == 1


def test_the_sheet_holds_the_figures_and_the_form_does_not():
    lesson = replace(report.lesson(reckon("sullam", "Semarang", "1438-9", True)), given=())
    (filled,), (blank,) = (pages(lesson, "id", "A4", blank) for blank in (False, True))
    for figures in (r"6\s+17\s+40", r"4\s+41\s+20", r"6\s+8\s+21\s+5"):
        assert re.search(figures, filled)
        assert not re.search(figures, blank)
    assert "Muqawwam syams" in blank
