import csv
import math
from datetime import date

import ephem
import numpy as np
import pytest
from skyfield.api import wgs84

from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.hilal.precise import precise
from tabaq.hisab.months import report
from tabaq.hisab.months.criteria import CRITERIA, FRAMES, margin, verdicts, zone
from tabaq.hisab.months.grid import outline
from tabaq.hisab.months.starts import decide, month_starts
from tabaq.hisab.months.tested_quantities import Sightings, sightings
from tabaq.sky.places.place import parse_place
from tabaq.words.phrases import LANGUAGES, Phrase, Voice

JAKARTA = parse_place(None, "-6.2", "106.8", 0, "+7")


def day(text):
    return date.fromisoformat(text).toordinal() + 1721425


def test_kemenags_figures_for_shawwal_1445():
    sky = sightings([5.89, -8.49], [95.32, 140.40], day("2024-04-09"))  # Sabang, Merauke
    assert sky["altitude_apparent_deg"] == pytest.approx([7.63, 4.88], abs=0.01)
    assert sky["elongation_geocentric_deg"] == pytest.approx([10.22, 8.39], abs=0.01)


def test_muhammadiyahs_figures_for_ramadan_1447():
    sky = sightings(56 + 48 / 60 + 49 / 3600, -(158 + 51 / 60 + 44 / 3600), day("2026-02-17"))
    assert sky["altitude_geocentric_deg"] == pytest.approx(5 + 23 / 60 + 35 / 3600, abs=0.01)
    assert sky["elongation_geocentric_deg"] == pytest.approx(8 + 11 / 3600, abs=0.01)


def test_the_range_over_indonesia_in_the_decree_for_shawwal_1444():
    # Keputusan Menteri Agama 385/2023. Its figures are for towns, and ours for the whole coast.
    # Its elongations are topocentric, unlike those of a year later.
    sky = sightings(*outline("indonesia"), day("2023-04-20"))
    for name, ends in (
        ("altitude_apparent", (0.75, 2.36)),
        ("elongation_topocentric", (1.47, 3.09)),
    ):
        values = sky[f"{name}_deg"]
        assert (values.min(), values.max()) == pytest.approx(ends, abs=0.05)


# Indonesia's public holidays, from the `holidays` package 0.111: 1 Muharram, 12 Rabi al-Awwal,
# 27 Rajab, 1 Shawwal and 10 Dhu al-Hijja.
FEASTS = (1, 1), (3, 12), (7, 27), (10, 1), (12, 10)
HOLIDAYS = {
    1444: "2022-07-30 2022-10-08 2023-02-18 2023-04-22 2023-06-29",
    1445: "2023-07-19 2023-09-28 2024-02-08 2024-04-10 2024-06-17",
    1446: "2024-07-07 2024-09-16 2025-01-27 2025-03-31 2025-06-06",
    1447: "2025-06-27 2025-09-05 2026-01-16 2026-03-21 2026-05-27",
}


@pytest.mark.parametrize("year", HOLIDAYS)
def test_mabims_gives_indonesias_holidays(year):
    months = month_starts(year, CRITERIA["mabims"])
    found = [report.iso_date(months[month - 1].start_jdn + n - 1) for month, n in FEASTS]
    assert found == HOLIDAYS[year].split()


def test_khgt_gives_muhammadiyahs_dates(tabaq):
    # Maklumat 2/MLM/I.0/E/2025: Ramadan by the American clause, and 30 days long.
    result = tabaq("months 1447 H --criterion KHGT --place Semarang --json").json
    ramadan, shawwal = result["months"][8:10]
    assert (ramadan["start"], ramadan["reason"]) == ("2026-02-18", "met_late")
    assert ramadan["latitude_deg"] > 50 and ramadan["longitude_deg"] < -155  # Alaska
    assert (ramadan["length_days"], shawwal["start"]) == (30, "2026-03-20")
    assert "global" in result["notes"][0]
    assert decide(CRITERIA["khgt"], day("2026-03-19")).reason == "met"


def test_a_conjunction_after_new_zealands_dawn_bars_america():
    # New moon at 20:01 UT, which is 08:01 on the next morning in New Zealand.
    assert decide(CRITERIA["khgt"], day("2026-05-16")).reason == "after_dawn"
    assert decide(CRITERIA["istanbul_1978"], day("2026-05-16")).met


def test_the_midnight_line_decides_as_a_whole_grid_does():
    rule, outcomes = CRITERIA["khgt"], set()
    for text in ("2025-06-25", "2025-08-23", "2025-10-21", "2026-02-17", "2026-04-17"):
        sky = sightings(np.arange(-88, 89, 2)[:, None], np.arange(-180, 60, 2), day(text))
        early = bool(((margin(rule, sky) >= 0) & (sky["sunset_jd"] <= day(text) + 0.5)).any())
        assert (decide(rule, day(text)).reason == "met") == early
        outcomes.add(early)
    assert outcomes == {True, False}


def test_the_almanaks_month_starts():
    # Almanak Hisab Rukyat (2010), for Pelabuhan Ratu; Ramadan 1400 was put off a day.
    place = parse_place(None, "-7:07", "106:26", 0, "+7")
    found = [
        m.start_jdn for y in (1399, 1400) for m in month_starts(y, CRITERIA["mabims_old"], place)
    ]
    printed = {
        8: "1979-07-25",
        9: "1979-08-24",
        12: "1979-11-21",
        20: "1980-07-14",
        21: "1980-08-12",
    }
    assert {index: report.iso_date(found[index]) for index in printed} == printed


@pytest.mark.parametrize(
    ("name", "figures", "met"),
    [
        ("mabims", {"altitude_apparent_deg": 3, "elongation_geocentric_deg": 6.4}, True),
        ("mabims", {"altitude_apparent_deg": 2.99, "elongation_geocentric_deg": 9}, False),
        ("mabims", {"altitude_apparent_deg": 5, "elongation_geocentric_deg": 6.39}, False),
        ("mabims", {"altitude_apparent_deg": 5, "elongation_geocentric_deg": 9, "age": -9}, False),
        ("mabims", {"altitude_apparent_deg": 5}, None),
        ("mabims_old", {"altitude_apparent_deg": 2, "elongation_geocentric_deg": 3}, True),
        ("mabims_old", {"altitude_apparent_deg": 2, "elongation_geocentric_deg": 2.9}, False),
        (
            "mabims_old",
            {"altitude_apparent_deg": 2, "elongation_geocentric_deg": 2, "age": 8},
            True,
        ),
        (
            "mabims_topocentric",
            {"altitude_apparent_deg": 4, "elongation_topocentric_deg": 6},
            False,
        ),
        ("conjunction_sunset", {"age": -0.1}, False),
        ("true_horizon", {"altitude_geocentric_deg": 0.1, "altitude_visible_deg": -0.1}, True),
        ("visible_horizon", {"altitude_geocentric_deg": 0.1, "altitude_visible_deg": -0.1}, False),
        ("danjon", {"elongation_geocentric_deg": 6.9}, False),
        ("danjon", {"elongation_geocentric_deg": 7}, True),
        ("yallop", {}, None),
    ],
)
def test_limits(name, figures, met):
    figures = dict(figures)
    times = 2461089 - figures.pop("age", 5) / 24, 2461089, 2461089.01
    assert verdicts(Crescent("typed", JAKARTA, 2461089, *times, **figures))[name] is met


def test_zones():
    def letters(name, values):
        rule, ones = CRITERIA[name], np.ones(len(values))
        sky = Sightings(age_hours=ones, moon_after_sun_minutes=ones)
        sky[rule.figures[0]] = np.array(values)
        return "".join(zone(rule, sky, index) for index in range(len(values)))

    assert letters("yallop", [0.22, 0.21, -0.02, -0.17, -0.24, -0.3]) == "ABCDEF"
    assert letters("odeh", [5.7, 5.6, 1.9, -1]) == "ABCD"


@pytest.mark.parametrize(("lat", "lon"), [(-6.2, 106.8), (21.4, 39.8), (50, -100)])
def test_yallop_and_odeh_against_de421(de421, timescale, lat, lon):
    sky = sightings(lat, lon, day("2024-04-09"))
    time = timescale.ut1_jd(float(5 * sky["sunset_jd"] + 4 * sky["moonset_jd"]) / 9)
    station = wgs84.latlon(lat, lon)

    def arcs(observer):
        sun, moon = (observer.at(time).observe(de421[b]).apparent() for b in ("sun", "moon"))
        low, high = (body.frame_latlon(station)[0].degrees for body in (sun, moon))
        return high - low, moon.separation_from(sun).radians, moon.distance().km

    def least(light):
        w = 60 * math.degrees(1737.4 / near_km) * (1 - math.cos(light))
        return -6.3226 * w + 0.7319 * w**2 - 0.1018 * w**3

    vision, light, near_km = arcs(de421["earth"] + station)
    assert sky["odeh_v"] == pytest.approx(vision - 7.1651 - least(light), abs=0.01)
    vision, light, _ = arcs(de421["earth"])
    assert sky["yallop_q"] == pytest.approx((vision - 11.8371 - least(light)) / 10, abs=0.001)


@pytest.mark.parametrize(("lat", "lon"), [(-6.2, 106.8), (-38.7, 178), (55, -160)])
def test_dawn_against_pyephem(lat, lon):
    sky, observer = sightings([lat], lon, day("2026-02-17")), ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.horizon = str(lat), str(lon), 0, "-20"
    dawn = observer.next_rising(ephem.Sun(), sky["sunset_jd"][0] - 2415020, use_center=True)
    hours = (dawn + 2415020 - sky["conjunction_jd"][0]) * 24
    assert sky["age_at_dawn_hours"][0] == pytest.approx(hours, abs=5 / 3600)


def test_one_crescent_and_many_get_the_same_verdicts():
    rng = np.random.default_rng(7)
    lats, lons = rng.uniform(-89, 89, 30), rng.uniform(-179, 179, 30)
    days = day("2026-02-17") + rng.integers(0, 2, 30)
    sky = sightings(lats, lons, days)
    for index, (lat, lon, jdn) in enumerate(zip(lats, lons, days, strict=True)):
        place = parse_place(None, f"{lat:.6f}", f"{lon:.6f}", 0, "UTC")
        for name, met in verdicts(precise(place, int(jdn))).items():
            spare = margin(CRITERIA[name], sky)[index]
            assert met == (None if np.isnan(spare) else spare >= 0)


@pytest.mark.parametrize("name", [n for n, rule in CRITERIA.items() if rule.where == "local"])
def test_years_join_and_keep_near_the_moon(name):
    rng = np.random.default_rng(len(name))
    year, lat, lon = int(rng.integers(1, 2449)), rng.uniform(-45, 45), rng.uniform(-179, 179)
    place = parse_place(None, f"{lat:.2f}", f"{lon:.2f}", 0, str(round(lon / 15)))
    months = [m for y in (year, year + 1) for m in month_starts(y, CRITERIA[name], place)]
    assert np.diff([m.start_jdn for m in months]).tolist() == [m.days for m in months[:-1]]
    assert {m.days for m in months} == {29, 30}
    assert all(0 < m.start_jdn - lon / 360 - m.decision.conjunction_jd < 4 for m in months)


def test_every_criterion_can_be_said():
    for rule in CRITERIA.values():
        assert set(rule.figures) <= set(FRAMES)
        for voice in map(Voice, LANGUAGES):
            words = [Phrase(f"hilal.{rule.name}"), report.say_name(rule)]
            assert all(map(voice, [*words, *report.conventions(rule).values()]))


def test_polar_months_are_completed_and_say_why(tabaq):
    result = tabaq("months 1447 --lat 78 --lon 15")
    assert "undecided" in result.out and "given 30 days" in result.out


def test_csv_keeps_a_name_as_text(tabaq, tmp_path):
    (tmp_path / "towns.csv").write_text("name,lat,lon,zone\n=cmd(),-7.8,110.4,WIB\n")
    result = tabaq("months 1444 --criterion wujudul-hilal --places towns.csv --format csv --out .")
    text = (tmp_path / "months-1444-wujudul-hilal.csv").read_text("utf-8-sig")
    rows = list(csv.DictReader(text.splitlines()))
    assert result.code == 0 and [row["place"] for row in rows] == ["'=cmd()"] * 12
    assert rows[9]["start"] == "2023-04-21"  # Muhammadiyah's feast, a day before the state's


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("months 0", "between 1 and 2450"),
        ("months Ramadan 1447", "tabaq months 1447"),
        ("months 1447 --criterion mabim", "mabims"),
        ("months 1447 --format xls", "csv"),
        ("months 1447 --lat 5", "--lon"),
    ],
)
def test_refusals(refused, line, words):
    refused(line, words)
