import numpy as np
import pytest
from helpers import arcsec, table

from tabaq.sky import BODIES, load_zij, parse_angle, to_jdn
from tabaq.sky.theory.ptolemy import deferent_equation, mean_days, theory

ALMAGEST = load_zij("almagest")
POSITIONS = table("almagest_positions.csv")
TIMED = [row for row in table("almagest_examples.csv") if row["time_stated"] == "yes"]


def column(name):
    return np.array([float(row[name]) for row in POSITIONS])


@pytest.mark.parametrize("body", BODIES)
def test_longitudes_match_van_gents_calculator(body):
    found = theory(ALMAGEST, body, column("days_since_epoch"))
    limit = {"sun": 0.01, "moon": 26}.get(body, 9)
    assert arcsec(found.longitude_deg, column(f"{body}_lon")) < limit


@pytest.mark.parametrize("body", BODIES[2:])
def test_equations_match_van_gents_calculator(body):
    found = theory(ALMAGEST, body, column("days_since_epoch"))
    assert arcsec(found.equation_of_centre_deg, column(f"{body}_eq_centre")) < 15
    assert arcsec(found.equation_of_anomaly_deg, column(f"{body}_eq_anomaly")) < 15


def test_lunar_latitude_matches_van_gents_calculator():
    found = theory(ALMAGEST, "moon", column("days_since_epoch"))
    assert arcsec(found.latitude_deg, column("moon_lat")) < 3


@pytest.mark.parametrize("row", TIMED, ids=lambda row: f"{row['ref']} {row['body']}")
def test_ptolemys_timed_examples(row):
    day = to_jdn("nabonassar", int(row["nab_year"]), int(row["month"]), int(row["day"]))
    days = day - ALMAGEST.epoch_jd + float(row["hours_after_noon"]) / 24
    if row["body"] == "moon":
        days = mean_days(ALMAGEST, days)
    # Ptolemy gives the Sun's and Moon's places to a sixth of a degree or worse.
    limit = {"venus": 1, "mercury": 1, "sun": 10, "moon": 10}.get(row["body"], 3.5)
    limit = 6.6 if "by tables" in row["ref"] else limit
    found = theory(ALMAGEST, row["body"], days).longitude_deg
    assert round(arcsec(found, parse_angle(row["lon"])) / 60, 1) <= limit


@pytest.mark.parametrize(("centrum", "distance"), [(0, "69;0"), (30, "66;34"), (120, "55;34")])
def test_mercurys_oval_has_ptolemys_distances(centrum, distance):
    _, found = deferent_equation("mercury", ALMAGEST.models["mercury"], centrum)
    assert found == pytest.approx(parse_angle(distance), abs=1 / 60)


@pytest.mark.parametrize(
    ("name", "motion"),
    [
        ("sun.longitude", "4s 1;8"),
        ("sun.apogee", "0s 14;17"),
        ("moon.longitude", "4s 25;7"),
        ("moon.anomaly", "5s 9;6"),
        ("moon.node_negated", "8s 8;37"),
        ("saturn.longitude", "11s 17;38"),
        ("jupiter.longitude", "3s 12;57"),
        ("mars.longitude", "4s 6;21"),
        ("venus.compound_anomaly", "5s 0;45"),
        ("mercury.compound_anomaly", "3s 1;52"),
    ],
)
def test_al_kashis_rates_give_his_row_for_1000_years(name, motion):
    assert arcsec(load_zij("kashi").columns[name].per_day_deg * 365_000, parse_angle(motion)) < 1


@pytest.mark.parametrize(
    ("body", "north", "south"),
    [
        ("saturn", "3;1", "3;4"),
        ("jupiter", "2;4", "2;7"),
        ("mars", "4;21", "7;5"),
        ("venus", "6;24", "6;24"),
        ("mercury", "4;7", "4;12"),
    ],
)
def test_tilted_circles_reach_the_known_extremes(body, north, south):
    days = np.random.default_rng(0).uniform(0, 400_000, 100_000)
    latitudes = theory(ALMAGEST, body, days).latitude_deg
    assert arcsec([latitudes.max(), -latitudes.min()], [*map(parse_angle, (north, south))]) < 70
    # Van Gent's figures follow Ptolemy's tables, which stray from the circles by up to 27′.
    found = theory(ALMAGEST, body, column("days_since_epoch")).latitude_deg
    assert arcsec(found, column(f"{body}_lat")) < 30 * 60
