from dataclasses import replace

import numpy as np
import pytest
from helpers import table
from judge import _seen, _time
from skyfield.framelib import ecliptic_frame

from tabaq.checks.trials import groups, run_together
from tabaq.instruments import Bench, Hand
from tabaq.instruments.bench.hand import EXACT
from tabaq.instruments.equatorium import build_equatorium
from tabaq.instruments.equatorium.stations import find_retrogradation, find_station
from tabaq.problems.designs import Design
from tabaq.problems.equatorium.stations import station_lesson, station_trials, stations_in_year
from tabaq.sky import load_zij
from tabaq.sky.angles import parse_angle, wrap180
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.theory.stations import sky_stations, theory_stations
from tabaq.sky.zijes.retrogradations import mean_anomaly, nearest_middle
from tabaq.sky.zijes.zij import PLANETS
from tabaq.words import InputError
from tabaq.words.phrases import Voice

KASHI = load_zij("kashi")
DAYS = np.random.default_rng(0).uniform(-3e5, 3e5, 200)


def _errors_days(zij, body, hand=EXACT):
    read = find_retrogradation(Bench(build_equatorium(zij), hand), zij, body, DAYS)
    due = theory_stations(zij, body, nearest_middle(zij, body, DAYS))
    return np.r_[read.first_days - due.first_days, read.second_days - due.second_days]


@pytest.mark.parametrize("name", ["kashi", "almagest", "modern"])
@pytest.mark.parametrize("body", PLANETS)
def test_the_instrument_keeps_to_the_theory(name, body):
    assert np.abs(_errors_days(load_zij(name), body)).max() < 0.01


@pytest.mark.parametrize("body", PLANETS)
def test_a_hand_finds_the_day(body):
    assert 0.03 < _errors_days(KASHI, body, Hand(0.15, 190)).std() < 0.8


def test_moving_the_curve_moves_the_answer():
    whole = build_equatorium(KASHI)
    true, moved = (
        find_station(Bench(each), KASHI, "mars", DAYS, False)
        for each in (whole, whole.with_mark_moved("mars.stations", 1j))
    )
    assert np.all(moved - true > 0.5)


@pytest.mark.parametrize("body", PLANETS)
def test_the_instruments_stations_against_almagest_xii_8(body):
    zij = load_zij("almagest")
    middles = np.arange(1500) * 360 / mean_anomaly(zij, body).per_day_deg
    days = find_station(Bench(build_equatorium(zij)), zij, body, middles, False)
    mean = zij.mean(body, days)
    centre = mean.longitude + theory(zij, body, days).equation_of_centre_deg
    rows = [
        r for r in table("almagest_table_rows.csv") if (r["table"], r["body"]) == ("XII.8", body)
    ]
    assert len(rows) >= 3
    for row in rows:
        centrum = float(row["argument"])
        anomalies = (mean.compound - centre) % 360
        found = np.interp(centrum, mean.longitude - mean.apogee, anomalies, period=360)
        # Ptolemy interpolates between the apsides; Mercury's perigee is at 120°. The limits are
        # whole minutes.
        perigee, at_apsis = (120, 10) if body == "mercury" else (180, 6)
        limit = at_apsis if centrum in (0, perigee) else 69
        assert abs(found - parse_angle(row["value"])) * 60 < limit + 0.5


@pytest.mark.parametrize("body", PLANETS)
def test_the_skys_stations_against_de421(body):
    middles = nearest_middle(KASHI, body, KASHI.days(2451545 + np.linspace(-35000, 18000, 12)))
    found = sky_stations(KASHI, body, middles)
    jd = KASHI.jd_ut(np.r_[found.first_days, found.second_days])
    name = body if body in ("venus", "mercury") else f"{body} barycenter"
    before, at, after = (
        _seen(name, _time(jd + step)).frame_latlon(ecliptic_frame)[1].degrees
        for step in (-0.1, 0, 0.1)
    )
    rise, fall = wrap180(at - before), wrap180(after - at)
    late_hours = 2.4 * np.abs((rise + fall) / 2 / (fall - rise)).max()
    off = 60 * np.abs(wrap180(at - np.r_[found.first_longitude_deg, found.second_longitude_deg]))
    assert late_hours < 0.5 and off.max() < 1


def test_the_trials_pass():
    results = [r for group in groups(station_trials()) for r in run_together(group, 200)]
    assert len(results) == 20 and all(result.passed for result in results)


@pytest.mark.parametrize("lang", ["en", "id", "ar"])
def test_the_lessons_speak_each_language(lang):
    for lesson in (station_lesson(Design()), stations_in_year(KASHI, "venus", 2026)[0].lesson()):
        lines = [*map(Voice(lang), lesson.found), *(s.text(Voice(lang)) for s in lesson.steps)]
        assert len(lines) > 6 and not any("{" in line for line in lines)


def test_the_curves_never_cross():
    plate = build_equatorium(KASHI).part("plate")
    radii = [abs(m.shape.vertices) for m in plate.marks if m.name.endswith(".stations")]
    assert len(radii) == 5 and np.diff(sorted(radii, key=np.mean), axis=0).min() > 0.5


def test_a_planet_that_never_turns_back_is_refused():
    zij = replace(
        KASHI, models={**KASHI.models, "mars": replace(KASHI.models["mars"], epicycle=20)}
    )
    with pytest.raises(InputError, match="no station curve"):
        stations_in_year(zij, "mars", 2026)


def test_a_retrogradation_belongs_to_both_its_years(tabaq):
    # Mars stood still on 6 December 2024 and 24 February 2025.
    found, again = (tabaq(f"stations mars --year {year} --json").json for year in (2024, 2025))
    assert len(found) == len(again) == 1
    for sky in (found[0]["sky"], again[0]["sky"]):
        assert sky["first_station"]["time"].startswith("2024-12-06")
        assert sky["second_station"]["time"].startswith("2025-02-24")


def test_a_year_without_a_station_says_so(tabaq, tmp_path):
    assert "Mars has no station in 2026" in tabaq("stations mars --year 2026 --worksheet w.pdf").out
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("year", [-3999, -800, 9998])
def test_far_years_have_no_sky(tabaq, year):
    found = tabaq(f"stations saturn --year {year} --zij almagest --steps --json").json[0]
    assert found["sky"] is None and any("No sky" in note for note in found["notes"])
    assert ("Julian" in found["theory"]["first_station"]["understood"]) == (year < 1582)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("moon --year 2026", "never turns back"),
        ("mars", "--year 2026"),
        ("mars --year soon", "soon"),
        ("mars --year 12000", "12000"),
    ],
)
def test_bad_input(refused, line, words):
    refused(f"stations {line}", words)
