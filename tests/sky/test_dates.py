import json
import time

import pytest
from convertdate import islamic
from hypothesis import given
from hypothesis import strategies as st

from tabaq.cli.reckoning.date import date
from tabaq.instruments.bench.telling.sayings import say_date
from tabaq.sky.time.calendars import CALENDARS, CalendarDate, from_jdn
from tabaq.sky.time.dates import MAX_JD, MIN_JD, iso_time, moment_at, parse_date, parse_zone
from tabaq.words.errors import InputError
from tabaq.words.phrases import LANGUAGES, Voice

SAME_INSTANT = {
    2454001.0: "2006-09-22|2006/9/22|22 September 2006|Sept. 22nd, 2006|22-Sep-2006|jd:2454001|"
    "2006-09-22T12:00:00.000Z|2006-09-22 19:00 WIB|22 September 2006 M pukul 20.00 WITA|"
    "2006-09-23T01:00+13|2006-09-22T08:30-0330|22 Sep 2006, 7:00 pm Asia/Jakarta|"
    "julian:2006-9-9 21:00 WIT|JD 2454001 19:00 UTC+7|22 Sep 2006 12:00|Sep 22 2006 12:00",
    2454001 - 7 / 24: "2006-09-22 WIB|2006-09-22+07:00|2006-09-22 +7",
    2458697.0: "1 Agustus 2019|1 agt 2019",
    islamic.to_jd(1447, 9, 1) + 0.5: "hijri:1447-9-1|1 Ramadan 1447|1 Ramadhan 1447 H|1447-9-1 AH",
    2262313.0: "yazdegerd:851-1-1|1 Farvardin 851|1481-11-16|gregorian:1481-11-25",
    1448638.0: "nabonassar:1-1-1|26 February 747 BC|26 Februari 747 SM|−746-02-26|"
    "julian:-746-2-26|747-02-26 B.C.E.",
    2299160.0: "1582-10-04|gregorian:1582-10-14",
    2299161.0: "1582-10-15|julian:1582-10-05",
    # Meeus, Astronomical Algorithms, chapter 7.
    2436116.31: "1957-10-04 19:26:24|jd:2436116,31",
    1842713.0: "27 January 333",
    1355671.4: "-1001-08-17 21:36",
}
HIJRI_SPELLINGS = [
    "Muharram|Muharam|Muḥarram",
    "Safar|Shafar",
    "Rabiul Awal|Rabi' al-awwal|Rabi I|Robi'ul Awwal",
    "Rabiul Akhir|Rabi II|Rabi' al-Thani|Rabiuts Tsani",
    "Jumadil Awal|Jumadal Ula|Jumada I",
    "Jumadil Akhir|Jumada II|Jumada al-Thaniyah|Jumadal Akhirah",
    "Rajab",
    "Sya'ban|Sha‘bān|Syakban",
    "Ramadhan|Romadhon|Ramzan",
    "Syawal|Shawwal|Syawwal",
    "Dzulqa'dah|Zulkaidah|Dhul Qadah|Dzulqo'dah",
    "Dzulhijjah|Zulhijah|Dhu'l-Hijja",
]


@pytest.mark.parametrize(
    ("text", "jd"), [(text, jd) for jd, texts in SAME_INSTANT.items() for text in texts.split("|")]
)
def test_forms(text, jd):
    assert parse_date(text).jd_ut == pytest.approx(jd, abs=1e-8)


@pytest.mark.parametrize("month", range(1, 13))
def test_hijri_spellings(month):
    for name in HIJRI_SPELLINGS[month - 1].split("|"):
        assert parse_date(f"2 {name} 1447").jdn == islamic.to_jd(1447, month, 2) + 0.5, name


@given(st.sampled_from(list(CALENDARS)), st.integers(int(MIN_JD) + 1, int(MAX_JD)))
def test_printed_dates_read_back(calendar, jdn):
    jdn = max(jdn, 2317690) if calendar == "javanese" else jdn
    assert parse_date(f"{calendar}:{from_jdn(calendar, jdn)}").jdn == jdn


@given(st.floats(MIN_JD + 1, MAX_JD - 1), st.floats(-14, 14))
def test_iso_reads_back_to_the_second(jd, offset):
    assert abs(parse_date("gregorian:" + iso_time(jd, offset)).jd_ut - jd) < 0.501 / 86400


def test_zone_applies_unless_the_text_has_an_offset():
    jakarta = parse_zone("asia/jakarta")
    assert parse_date("2006-09-22", jakarta).iso() == "2006-09-22T12:00:00+07:00"
    assert parse_date("2006-09-22 05:00Z", jakarta).iso() == "2006-09-22T05:00:00+00:00"
    assert parse_date("jd:2454001.25", jakarta).iso() == "2006-09-23T01:00:00+07:00"
    assert parse_date("2006-09-22 01:00", jakarta).jdn == 2454001
    assert parse_date("2026-07-01", parse_zone("Europe/London")).offset_hours == 1
    assert parse_date("2006-09-22", parse_zone("5.5")).offset_hours == 5.5
    assert parse_date("26 February 747 BC", jakarta).jdn == 1448638


def test_today_and_now():
    now = 2440587.5 + time.time() / 86400
    assert parse_date("now").jd_ut == pytest.approx(now, abs=0.01)
    assert parse_date("today").jd_ut == pytest.approx(now, abs=0.51)
    assert parse_date("today 17:30 WIB").iso().endswith("T17:30:00+07:00")


def test_says_what_it_understood():
    assert parse_date("yazdegerd:851-1-1").describe() == (
        "1 Farvardin 851 (Yazdegerd) = 16 November 1481 (Julian), 12:00 UT (noon assumed)"
    )
    assert parse_date("2006-09-22 17:30 WIB").describe() == (
        "22 September 2006 (Gregorian), 17:30 UT+07:00"
    )
    assert moment_at(2451544.4999999).iso() == "2000-01-01T00:00:00+00:00"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2026-02-31", "ends on 28 February"),
        ("03/04/2026", "ambiguous"),
        ("03-04-26", "ambiguous"),
        ("1582-10-10", "julian:1582-10-10"),
        ("1 Smarch 2026", "not a month"),
        ("hijri:1 March 1447", "not a month"),
        ("1 Ramadan 1447 BC", "not a month"),
        ("1 January 0 BC", "does not suit"),
        ("2026-01-01 24:30", "no time"),
        ("2026-01-01 7", "like 17:30"),
        ("2026-01-01 12:00+25:00", "time zone"),
        ("2026-01-01 Asia/Nowhere", "time zone"),
        ("2026-03-29 01:30 Europe/London", "skipped"),
        ("10000-01-01", "outside"),
        ("jd:" + "9" * 100, "outside"),
        ("jd:nan", "is a number"),
        ("jd:2454001.5 12:00", "twice"),
        ("mayan:1-1-1", "Unknown calendar"),
        ("", "Write it like"),
        ("1" * 9999, "too long"),
    ],
    ids=lambda value: value[:32],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        parse_date(text)


def test_date_command(capsys):
    date(["1481-11-16"])
    assert "1 Farvardin 851" in capsys.readouterr().out
    date(["2000-01-01"], as_json=True)
    report = json.loads(capsys.readouterr().out)
    assert (report["weekday"], report["jd_ut"]) == ("Saturday", 2451545.0)
    assert report["calendars"]["julian"]["text"] == "19 December 1999"
    assert report["delta_t_s"] == pytest.approx(63.83, abs=0.01)


@pytest.mark.parametrize(
    ("typed", "same"),
    [
        ("17-08-1945", "1945-08-17"),
        ("20/3/2026 18:00 WIB", "2026-03-20T18:00+07:00"),
        ("3/20/2026", "2026-03-20"),
        ("4.4.2026", "2026-04-04"),
        ("Senin, 17 Agustus 2026", "2026-08-17"),
        ("Jum'at Legi, 17 Agustus 1945 Masehi", "1945-08-17"),
        ("Fri, August 17, 1945", "1945-08-17"),
        ("31 Ogos 1957", "1957-08-31"),
        ("الجمعة، ٢٠ آذار ٢٠٢٦م", "2026-03-20"),
        ("1 Syawal 1447 Hijriah", "hijri:1447-10-1"),
        ("1 Sawal 1447", "hijri:1447-10-1"),
        ("١ رمضان ١٤٤٧", "hijri:1447-9-1"),
        ("۱۰ ذي الحجة ۱۴۴۷ هـ", "hijri:1447-12-10"),
        ("5 جُمادى الاخرة 1447", "hijri:1447-6-5"),
        ("5 ربيع أول 1447", "hijri:1447-3-5"),
        ("26 Februari 747 Sebelum Masehi", "-746-02-26"),
    ],
)
def test_dates_as_people_write_them(typed, same):
    assert parse_date(typed).jd_ut == parse_date(same).jd_ut


def test_a_weekday_that_contradicts_its_date_is_refused():
    with pytest.raises(InputError, match="a Monday, not a Tuesday") as fault:
        parse_date("Selasa, 17 Agustus 2026")
    assert "Senin, bukan Selasa" in fault.value.in_language("id")


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_month_that_we_print_is_read_back(lang):
    for calendar, year in (("gregorian", 2026), ("hijri", 1447)):
        for month in range(1, 13):
            said = Voice(lang)(say_date(CalendarDate(calendar, year, month, 13)))
            assert parse_date(said).jdn == parse_date(f"{calendar}:{year}-{month}-13").jdn, said
