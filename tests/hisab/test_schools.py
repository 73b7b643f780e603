"""The schools' methods against their published examples, DE421 and each other."""

import csv
import json
import tomllib
from dataclasses import fields
from datetime import date
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from tabaq.cli import app
from tabaq.hisab.hilal import report
from tabaq.hisab.hilal.methods import METHODS, almanac_template, compare_methods, reckon
from tabaq.hisab.hilal.survey import QUANTITIES, span, survey
from tabaq.hisab.schools import matla, matla_tables, matla_theory
from tabaq.hisab.schools.almanac import Almanac, Typed
from tabaq.hisab.schools.almanacfile import read_almanac
from tabaq.hisab.schools.catalogue import SCHOOLS
from tabaq.hisab.schools.desk import Desk
from tabaq.sky.angles import parse_angle, wrap180
from tabaq.sky.modern.ephemeris import apparent
from tabaq.sky.modern.phases import syzygy_near
from tabaq.sky.places.place import find_place, parse_place
from tabaq.words.errors import InputError
from tabaq.words.phrases import LANGUAGES, Voice

DATA = tomllib.loads(
    (Path(__file__).parents[1] / "data/hilal_cases.toml").read_text(encoding="utf-8")
)
CASES = DATA["case"]
SEMARANG = parse_place(lat="-6:59:04.4", lon="110:26:47.7", elev=95, tz="WIB")
PELABUHAN_RATU = parse_place(lat="-7:01:44.6", lon="106:33:27.8", elev=52.685, tz="WIB")
EVENINGS = ["2013-10-05", "2014-01-01", "2014-06-27", "2014-07-27"]
RAHMA = ["2007-10-11", "2011-08-29"]


def day(text):
    return date.fromisoformat(str(text)).toordinal() + 1721425


def number(value):
    return parse_angle(value) if isinstance(value, str) else value


def site(inputs, elev=None):
    height = inputs.get("elev_m", 0) if elev is None else elev
    return parse_place(lat=inputs["lat"], lon=inputs["lon"], elev=height, tz="WIB")


def typed(jdn, **columns):
    figures = {}
    for name, rows in columns.items():
        for hour, value in rows.items() if isinstance(rows, dict) else [(None, rows)]:
            figures[name, hour] = number(value)
    return Typed(jdn, figures)


def step(crescent, key, name="result", index=0):
    steps = [s.phrase for s in crescent.steps if s.phrase.key == f"note.school_{key}"]
    return float(steps[index].values[name].value)


def figures(c):
    """A crescent under the names that the cases use."""
    times = {name: getattr(c, f"{name}_jd") for name in ("conjunction", "sunset", "moonset")}
    found = {name: jd and (jd - c.jdn + 0.5) * 24 + 7 for name, jd in times.items()}
    found |= {
        "lag": c.lag_minutes and c.lag_minutes / 60,
        "moon_alt_geocentric": c.altitude_geocentric_deg,
        "moon_alt_visible": c.altitude_visible_deg,
    }
    if c.sun_azimuth_deg:
        for body, azimuth in (("sun", c.sun_azimuth_deg), ("moon", c.moon_azimuth_deg)):
            found |= {f"{body}_azimuth": azimuth, f"{body}_az_from_west": azimuth - 270}
        found["azimuth_gap"] = c.moon_azimuth_deg - c.sun_azimuth_deg
    return found


def agree(found, expected, seconds, names=None):
    misses = {name: 3600 * (found[name] - number(expected[name])) for name in names or expected}
    assert {name: miss for name, miss in misses.items() if not abs(miss) <= seconds} == {}


@pytest.mark.parametrize("evening", RAHMA)
def test_the_ephemeris_examples_follow_from_their_printed_inputs(evening):
    case, jdn = CASES[f"ephemeris-{evening}"], day(evening)
    given = case["inputs"]

    def rows(name, first=10):
        return dict(enumerate(given[name], first))

    almanac = typed(
        jdn,
        sun_longitude=rows("sun_lon", given["fib_hour_ut"]),
        moon_longitude=rows("moon_lon", given["fib_hour_ut"]),
        sun_declination={11: given["sun_dec_11ut"]},
        equation_of_time={11: given["eot_11ut"]},
        sun_semidiameter={11: given["sun_sd"]},
        sun_ra=rows("sun_ra_10_11ut"),
        moon_ra=rows("moon_ra_10_11ut"),
        moon_declination=rows("moon_dec_10_11ut"),
        moon_parallax={11: given["moon_hp"]},
        moon_semidiameter={11: given["moon_sd"]},
        refraction=given["refraction"],
    )
    c = reckon("ephemeris", site(given), jdn, True, almanac=almanac)
    found = figures(c) | {
        "dip": step(c, "depth", "dip"),
        "sun_alt": step(c, "depth"),
        "sun_hour_angle": step(c, "hour_angle"),
        "sun_ra": step(c, "ascensions", "sun"),
        "moon_ra": step(c, "ascensions", "moon"),
        "moon_hour_angle": step(c, "ascensions"),
        "moon_dec": step(c, "altitude", "dec"),
        "parallax": step(c, "parallax", "parallax"),
    }
    agree(found, case["printed"], 0.1)
    assert [note.key for note in c.notes] == ["school.typed"]
    for method, limit in (("ephemeris", 15), ("nautical", 45)):
        ours = figures(reckon(method, site(given), jdn))
        agree(ours, case["de421"], limit, ["conjunction", "moon_alt_geocentric"])
        agree(ours, case["de421"], 1, ["sunset"])


@pytest.mark.parametrize("evening", EVENINGS)
def test_hambalis_variant(evening):
    case = CASES[f"ephemeris-centre-{evening}"]
    c = reckon("ephemeris", site(case["inputs"]), day(evening), True, limb="centre")
    found = figures(c) | {
        "sun_hour_angle": step(c, "hour_angle"),
        "moon_hour_angle": step(c, "ascensions"),
    }
    printed = case["printed"] | case.get("corrected", {})
    agree(found, case["de421"], 15)
    agree(found, printed, 1, ["sun_hour_angle"])
    agree(found, printed, 1.5, ["sunset"])  # it, and both equations of time, are whole seconds
    # The printed Moon is WinHisab's, which is about 40″ and so 100 s behind.
    agree(found, printed, 65, printed.keys() - {"conjunction"})
    agree(found, printed, 125, ["conjunction"])


def test_djambeks_logarithms():
    case, jdn = CASES["djambek-logs-2013-10-05"], day("2013-10-05")
    given, printed = case["inputs"], case["printed"] | case["corrected"]
    almanac = typed(
        jdn,
        sun_declination={11: given["sun_dec"]},
        equation_of_time={0: "0:11:30", 12: "0:11:39"},
        moon_gha={10: given["moon_gha_10ut"]},
        moon_declination={10: given["moon_dec_10ut"]},
        moon_v_arcmin={10: given["v_arcmin"]},
        moon_d_arcmin={10: given["d_arcmin"]},
    )
    c = reckon("djambek", site(given), jdn, True, almanac=almanac)
    assert step(c, "depth") == pytest.approx(number(given["sun_alt"]))
    exact = {
        "s": step(c, "half_sum", "s"),
        "s_plus_lat": step(c, "half_sum", "first"),
        "s_plus_dec": step(c, "half_sum", "second"),
        "log_cos_s_plus_lat": step(c, "half_angle", "a"),
        "log_cos_s_plus_dec": step(c, "half_angle", "b"),
        "log_cos_lat": step(c, "half_angle", "c"),
        "log_cos_dec": step(c, "half_angle", "d"),
        "log_sin_half_t": step(c, "half_angle", "log"),
        "sun_hour_angle": step(c, "half_angle"),
        "noon": step(c, "sunset", "noon"),
        "sunset": figures(c)["sunset"],
        "gha_increment": step(c, "increment", "increment"),
        "moon_hour_angle": step(c, "increment"),
        "moon_dec": step(c, "declination"),
        "q_sun": step(c, "auxiliary", index=1),
    }
    agree(exact, printed, 0.01, exact)
    # The text's logarithms for q are a unit low in the last place, which moves q by a minute.
    near = {
        "q_moon": step(c, "auxiliary"),
        "moon_alt_geocentric": c.altitude_geocentric_deg,
        "sun_az_north_to_west": 360 - c.sun_azimuth_deg,
        "moon_az_north_to_west": 360 - c.moon_azimuth_deg,
    }
    agree(near, printed, 60.01, ["q_moon"])
    agree(near, printed, 40, near.keys() - {"q_moon"})
    assert step(c, "auxiliary", "log") == pytest.approx(printed["log_tan_q_moon"], abs=2.1e-4)


@pytest.mark.parametrize("evening", EVENINGS)
def test_djambeks_evenings(evening):
    case = CASES[f"djambek-{evening}"]
    c = reckon("djambek", site(case["inputs"]), day(evening), True)
    found = figures(c) | {
        "sun_hour_angle": step(c, "half_angle"),
        "moon_hour_angle": step(c, "increment"),
    }
    printed = case["printed"] | case.get("corrected", {})
    agree(found, printed, 12, ["sunset"])
    agree(found, printed, 180, printed.keys() - set(case.get("unreliable", ())))
    assert (c.altitude_visible_deg is None) == ("moon_alt_visible" not in printed)
    assert c.conjunction_jd is None


def sheet(evening):
    given, jdn = CASES[f"matla-{evening}"]["inputs"], day(evening)
    days = given["days_since_1959_12_31_0h_wib"]
    almanac = typed(jdn, sheet_days=days, refraction=given["moon_refraction"])
    c = reckon("matla", site(given), jdn, True, almanac=almanac)
    cells = {
        "sheet_mean": {"sun_mean_lon": "mean", "sun_perigee": "perigee", "sun_anomaly": "anomaly"},
        "sheet_true": {"sun_centre": "centre", "nutation_lon": "nutation", "sun_lon": "result"},
        "sheet_sun": {
            "obliquity": "obliquity",
            "sun_ra": "ra",
            "sun_dec": "dec",
            "eot": "equation",
        },
        "depth": {"sun_sd": "radius", "sun_alt": "result"},
        "sheet_angle_printed": {"sun_hour_angle": "result"},
        "sheet_moon": {"moon_mean_lon": "mean", "moon_perigee": "perigee", "moon_node": "node"},
        "sheet_small": {"sum_T": "nine"},
        "sheet_orbit": {"node_corrected": "node"},
        "sheet_ecliptic": {"moon_lon": "longitude", "moon_lat": "latitude"},
        "sheet_conjunction": {"moon_speed": "moon", "sun_speed": "sun"},
        "sheet_equator": {"moon_ra": "ra", "moon_dec": "dec", "moon_hour_angle": "result"},
        "sheet_raised": {"moon_sd": "radius", "alt_plus_sd_refraction": "result"},
        "sheet_visible": {"moon_hp": "whole", "parallax": "parallax"},
        "sheet_arc_printed": {"NF": "excess", "moonset_hour_angle": "result"},
    }
    found = {name: step(c, key, cell) for key, row in cells.items() for name, cell in row.items()}
    return figures(c) | found


@pytest.mark.parametrize("evening", RAHMA)
def test_the_sheet_follows_from_the_rows_that_it_quotes(evening, monkeypatch):
    def quoted_rows(name, argument):
        rows = np.array(DATA["matla_table_rows"][name])
        return np.asarray(np.interp(np.mod(argument, 360), *rows.T) / 3600)

    for module in (matla, matla_theory):
        monkeypatch.setattr(module, "table_deg", quoted_rows)
    case, found = CASES[f"matla-{evening}"], sheet(evening)
    printed = case["printed"] | case.get("corrected", {})
    names = (printed.keys() & found.keys()) - set(case["unreliable"])
    assert len(names) > 30
    agree(found, printed, 0.2, names)


@pytest.mark.parametrize("evening", RAHMA)
def test_the_series_differ_from_the_sheet_by_its_faulty_rows(evening):
    case = CASES[f"matla-{evening}"]
    gaps = case["printed_less_series"]
    series = {name: case["printed"][name] - gap / 3600 for name, gap in gaps.items()}
    agree(sheet(evening), series, 8)  # theirs took its refraction from the sheet's table
    agree(sheet(evening), series, 0.2, ["moon_lon", "moon_lat", "conjunction"])
    # Dividing by 15° an hour, where the Moon makes 14.5°, leaves even the sound lag 3.5% short.
    lag = figures(reckon("matla-repaired", SEMARANG, day(evening)))["lag"]
    agree({"lag": lag * 15 / 14.5}, case["de421"], 10, ["lag"])


def test_the_series_meet_the_quoted_rows():
    misses = [
        abs(3600 * matla_tables.table_deg(name, x) - value)
        for name, rows in DATA["matla_table_rows"].items()
        for x, value in rows
    ]
    assert len(misses) == 104 and sum(miss <= 2 for miss in misses) == 96


@pytest.mark.parametrize(("repaired", "mean", "rms"), [(False, -227, 256), (True, -18, 31)])
def test_the_sheets_moon_has_the_errors_found_against_de421(repaired, mean, rms):
    moons = syzygy_near(day("1990-01-26") + 29.530589 * np.arange(618))
    jd = np.floor(moons + 0.5 + 7 / 24) - 0.5 + 10.6 / 24
    days, desk = jd - matla_theory.EPOCH_JD, Desk(SEMARANG, Almanac(np.round(jd)))
    moon = matla_theory.moon_at(desk, days, matla_theory.sun_at(days, repaired), repaired)
    error = 3600 * wrap180(moon.longitude - apparent("moon", jd).longitude_deg)
    assert (error.mean(), np.sqrt(np.mean(error**2))) == pytest.approx((mean, rms), abs=4)


def test_the_conjunction_of_ramadan_1432():
    jdn, case = day("2011-07-31"), CASES["nautical-2011-07-31"]
    agree(figures(reckon("nautical", SEMARANG, jdn)), case["corrected"], 0.01)
    found, case = figures(reckon("ephemeris", SEMARANG, jdn)), CASES["ephemeris-2011-07-31"]
    agree(found, case["de421"], 15, ["conjunction"])


def test_the_almanaks_crescent_of_syawal_1400():
    case = CASES["hilal_syawal_1400"]
    given, jdn = case["inputs"], day(case["inputs"]["date"])
    ours = figures(reckon("nautical", site(given), jdn))
    agree(ours, {"sunset": case["de421"]["sunset_wib_consistent_dip"]}, 3)
    agree(ours, {"moon_alt_visible": case["de421"]["h_visible_consistent_dip"]}, 90)

    def steady(value):
        return {10: value, 11: value}

    almanac = typed(
        jdn,
        sun_altitude=given["sun_h"],
        sun_declination={11: given["sun_dec"]},
        equation_of_time={11: 12 - number(given["transit_lmt"])},
        moon_gha=steady(number(given["moon_t"]) - number(given["lon"]) + 360),
        moon_declination=steady(given["moon_dec"]),
        moon_parallax=steady(given["hp"]),
        moon_semidiameter=steady(given["sd"]),
        refraction=given["refraction"],
    )
    c = reckon("nautical", site(given, (13 / 1.76) ** 2), jdn, True, almanac=almanac)
    found = {
        "sun_t": step(c, "hour_angle"),
        "sunset_wib": figures(c)["sunset"],
        "h_true": c.altitude_geocentric_deg,
        "parallax": step(c, "parallax", "parallax"),
        "h_visible": c.altitude_visible_deg,
        "moon_az_nw": 360 - c.moon_azimuth_deg,
        "sun_az_nw": 360 - c.sun_azimuth_deg,
    }
    agree(found, case["recomputed"], 0.3)


@pytest.mark.parametrize("name", ["ramadan_1399", "syawal_1399", "zulhijjah_1399", "muharram_1400"])
def test_the_istanbul_paper(name):
    case = CASES[f"hilal_{name}"]
    given, jdn = case["inputs"], day(case["inputs"]["date"])
    place, almanac = site(given, (22 / 1.76) ** 2), typed(jdn, sun_altitude=given["sun_h"])
    found = figures(reckon("djambek", place, jdn, almanac=almanac))
    right = case["de421"] if case["status"] == "wrong" else case["printed"]
    agree(found, {"moon_alt_geocentric": right["h_true"]}, 300)
    agree(found, {"sunset": number(case["printed"]["sunset_ut"]) + 7}, 25)
    minute = case["printed"]["ijtima_ut"].timestamp() / 86400 + 2440587.5
    assert abs(reckon("ephemeris", place, jdn).conjunction_jd - minute) * 86400 < 45


@pytest.mark.parametrize(
    ("name", "town", "key"),
    [
        ("rajab_1400", None, "h_visible"),
        ("jumadil_awal_1401", None, "h_visible"),
        ("ramadan_1400_dateline", None, "pelabuhan_ratu_visible"),
        ("ramadan_1400_dateline", "Banda Aceh", "banda_aceh_visible"),
        ("ramadan_1400_dateline", "Jayapura", "jayapura_visible"),
        ("ramadan_1407", "Banda Aceh", "banda_aceh_visible"),
        ("ramadan_1407", "Jayapura", "jayapura_visible"),
    ],
)
def test_the_almanaks_remarks(name, town, key):
    case = CASES[f"hilal_{name}"]
    place, jdn = find_place(town) if town else PELABUHAN_RATU, day(case["inputs"]["date"])
    expected = number(case["de421"][key])
    precise, school = (reckon(method, place, jdn) for method in ("precise", "ephemeris"))
    assert precise.altitude_visible_deg == pytest.approx(expected, abs=2 / 60)
    assert -10 / 60 < school.altitude_visible_deg - expected < 0  # its refraction is too small
    if "ijtima_wib" in case["printed"]:
        agree(figures(school), {"conjunction": case["printed"]["ijtima_wib"]}, 45)


def test_taqribi_raises_a_moon_that_is_down():
    true, jdn = CASES["taqribi_syawal_1413"]["de421"], day("1993-03-23")
    place = site(CASES["taqribi_syawal_1413"]["inputs"], 52.685)
    c = reckon("taqribi", place, jdn)
    agree(figures(c), {"conjunction": true["ijtima_wib"], "sunset": true["sunset_wib"]}, 15)
    assert c.altitude_geocentric_deg == pytest.approx(true["taqribi_altitude_deg"], abs=0.01)
    agree(figures(reckon("ephemeris", place, jdn)), {"moon_alt_geocentric": true["h_true"]}, 30)
    assert reckon("taqribi", place, jdn + 10).altitude_geocentric_deg is None


def test_the_limbs_are_a_semidiameter_apart():
    upper, centre, lower = (
        reckon("nautical", SEMARANG, day(RAHMA[1]), limb=limb)
        for limb in ("upper", "center", "lower")
    )
    radius = number(CASES["ephemeris-2011-08-29"]["inputs"]["moon_sd"])
    for a, b in ((upper, centre), (centre, lower)):
        assert a.altitude_visible_deg - b.altitude_visible_deg == pytest.approx(radius, abs=0.002)
    assert "lower limb" in " ".join(map(str, report.lesson(lower).found))


def test_every_school_works_anywhere_and_speaks_every_language():
    random = np.random.default_rng(7)
    for lat in (90, -78, 66, 0, *random.uniform(-50, 50, 10)):
        place = parse_place(lat=f"{lat:.3f}", lon=f"{random.uniform(-180, 180):.3f}")
        jdn = int(random.integers(day("1950-01-01"), day("2050-01-01")))
        precise, *others = compare_methods(place, jdn, SCHOOLS, steps=True)
        for c in others:
            for lang in LANGUAGES:
                assert "nan" not in json.dumps(report.as_json(c, Voice(lang))).lower().split()
            if 0 < abs(lat) < 50 and c.method in (
                "ephemeris",
                "nautical",
                "djambek",
                "matla-repaired",
            ):
                assert abs(c.sunset_jd - precise.sunset_jd) * 86400 < 20
                assert abs(c.altitude_geocentric_deg - precise.altitude_geocentric_deg) < 0.15
                assert abs(wrap180(c.moon_azimuth_deg - precise.moon_azimuth_deg)) < 0.5
            assert lat != 90 or c.sunset_jd is None


@pytest.mark.parametrize("method", SCHOOLS)
def test_a_template_reads_back_to_the_same_figures(method, tmp_path):
    jdn, path = day(RAHMA[0]), tmp_path / "almanac.toml"
    path.write_text(almanac_template(method, SEMARANG, jdn), encoding="utf-16")
    ours, again = (reckon(method, SEMARANG, jdn, almanac=a) for a in (None, read_almanac(path)))
    for name in (field.name for field in fields(ours) if field.name.endswith(("_jd", "_deg"))):
        assert abs((getattr(again, name) or 0) - (getattr(ours, name) or 0)) < 1e-8
    assert not {"school.unused", "school.doubtful"} & {note.key for note in again.notes}


HEAD = 'version = 1\ndate = "2007-10-11"\n'


def test_slips_and_unused_figures_are_named(tmp_path):
    (path := tmp_path / "a.toml").write_text(HEAD + '[moon_declination]\n10 = "11:05:23"\n3 = 1')
    c = reckon("ephemeris", SEMARANG, day(RAHMA[0]), almanac=read_almanac(path))
    unused, doubtful = map(str, c.notes[1:])
    assert "moon_declination.3" in unused and "moon_declination.10" in doubtful


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "version is missing"),
        (HEAD.replace("1\n", "2\n", 1), "only version = 1"),
        (HEAD.replace("-11", "-12"), "are for 2007-10-12"),
        (HEAD + "refraction = nan", "refraction is 'nan'"),
        (HEAD + "refraction = 26.4", "from 0 to 1.2"),
        (HEAD + "refraction = 0:26", "line 3.*almanac-template"),
        (HEAD + "[moon]", "moon is not expected"),
        (HEAD + "[moon_ra]\nten = 5", "whole hour"),
        (HEAD + "[moon_ra]\n10 = 'x'", "moon_ra.10 is 'x'"),
    ],
)
def test_a_bad_almanac_is_refused(text, message, tmp_path):
    (path := tmp_path / "a.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        reckon("ephemeris", SEMARANG, day(RAHMA[0]), almanac=read_almanac(path))


def test_a_survey_agrees_with_single_evenings():
    over = span(SEMARANG, 2011, 2011)
    assert over.jdn.size == 13 and over.jdn[8] == day("2011-08-29")  # 4 January to 25 December
    precise, *others = compare_methods(SEMARANG, day("2011-08-29"))
    for c in others:
        errors = survey(c.method, over).errors
        for name, (field, _, scale) in QUANTITIES.items():
            ours = getattr(c, field)
            expected = np.nan if ours is None else (ours - getattr(precise, field)) * scale
            assert errors[name][8] == pytest.approx(expected, abs=0.01, nan_ok=True), c.method


def test_a_survey_compares_like_limbs_and_finds_verdicts_that_differ():
    for limb in ("upper", "centre", "lower"):
        assert (
            survey("nautical", span(SEMARANG, 2020, 2021, limb)).spread("altitude_visible").rms < 6
        )
    days = survey("matla", span(SEMARANG, 2000, 2049)).mabims_differs
    assert days
    for jdn in days[:2]:
        a, b = (report.as_json(c)["criteria"] for c in compare_methods(SEMARANG, jdn, ["matla"]))
        assert a["mabims"] != b["mabims"]


def run(line, capsys):
    app(["hilal", *line.split()], standalone_mode=False)
    return capsys.readouterr().out


def test_all_methods_and_years_on_the_command_line(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = json.loads(run("1432-10 --place Semarang --method all --json", capsys))
    assert [each["method"] for each in found] == list(METHODS)
    assert abs(found[3]["minus_precise"]["sunset_s"]) < 2
    text = run("1432-10 --place Semarang --method matla,taqribi", capsys)
    assert "Newcomb/Abdur Rachim sheet, attributed to al-Matla' by Rahma 2021" in text
    run("--years 2020 --place Semarang --method djambek --plot a.svg --csv a.csv --lang ar", capsys)
    (row,) = csv.DictReader(Path("a.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (row["evenings"], row["conjunction_rms_s"]) == ("12", "")
    assert "djambek" in Path("a.svg").read_text(encoding="utf-8")


def test_place_names_stay_text(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("p.csv").write_text("name,lat,lon\n=cmd(),-7,110\n<b>,5,95\n")
    line = "1447-9 --places p.csv --method ephemeris"
    assert "<b>" in run(f"{line} --csv a.csv --worksheet a.svg", capsys)
    rows = csv.DictReader(Path("a.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [row["place_name"] for row in rows] == ["'=cmd()", "<b>"]
    assert not [e for e in ElementTree.parse("a.svg").iter() if e.tag.rpartition("}")[2] == "b"]
    assert len(json.loads(run(f"{line} --json", capsys))) == 2


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--years 1000-2000", "at most 200"),
        ("--years 2049-2000", "run forward"),
        ("--years soon", "2000-2049"),
        ("--years 2020 --method precise", "against precise"),
        ("1447-9 --years 2020", "Cannot combine"),
        ("1447-9 --method all --plot a.png", "Cannot combine"),
        ("1447-9 --method matla --limb lower", "no --limb lower"),
        ("1447-9 --almanac-template", "uses no almanac"),
    ],
)
def test_bad_options_are_refused(line, message, capsys):
    with pytest.raises(InputError, match=message):
        run(f"{line} --place Semarang", capsys)
