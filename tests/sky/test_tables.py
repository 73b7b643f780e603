import csv

import numpy as np
import pytest
from helpers import arcsec, table
from hypothesis import given
from hypothesis import strategies as st

from tabaq.plates.formats.spreadsheets import csv_text
from tabaq.problems.ptolemaic.bodies import compare
from tabaq.sky import load_zij, parse_angle
from tabaq.sky.theory.equations import equation_columns, station_anomaly
from tabaq.sky.zijes.tables import mean_motion_table, rows_for
from tabaq.sky.zijes.zijfile import ZIJES

ALMAGEST, KASHI = load_zij("almagest"), load_zij("kashi")
ROWS = table("almagest_table_rows.csv")


def minutes_off(found, row):
    return round(abs(float(found) - parse_angle(row["value"])) * 60, 1)


@pytest.mark.parametrize("row", [r for r in ROWS if r["table"] != "XII.8"], ids=str)
def test_equation_tables_match_the_almagest(row):
    columns = equation_columns(ALMAGEST, row["body"], float(row["argument"]))
    off = minutes_off(columns[row["column"]], row)
    if row["column"] == "c8":  # sixtieths, which count only as a share of column 5 or 7
        assert off * max(columns["c5"], columns["c7"]) / 60 <= 2.7
    else:
        assert off <= (0.4 if row["body"] == "sun" else 2.5)


@pytest.mark.parametrize("row", [r for r in ROWS if r["table"] == "XII.8"], ids=str)
def test_stations_match_the_almagest(row):
    centrum, mercury = float(row["argument"]), row["body"] == "mercury"
    at_apsis = centrum in (0, 120 if mercury else 180)
    limit = (10 if mercury else 6) if at_apsis else 69
    assert round(minutes_off(station_anomaly(ALMAGEST, row["body"], centrum), row)) <= limit


def test_the_moons_greatest_equations_are_ptolemys():
    columns = equation_columns(ALMAGEST, "moon", np.arange(181))
    assert columns["c4"].max() == pytest.approx(5 + 1 / 60, abs=1 / 60)  # Almagest IV.10
    assert (columns["c4"] + columns["c5"]).max() == pytest.approx(7 + 40 / 60, abs=1 / 60)  # V.3


@pytest.mark.parametrize(
    ("label", "sun", "moon"),
    [  # Kohar and Ahmad (2023), tables 5.2 to 5.7
        ("year 857", "8s 2;56", "7s 28;7"),
        ("300 years", "9s 18;20", "9s 25;32"),
        ("Tir", "2s 28;42", "3s 15;53"),
        ("Five days", "11s 24;50", "2s 3;30"),
        ("day 4", "0s 2;57", "1s 9;32"),
        ("20 days", "0s 19;43", "8s 23;32"),
        ("1 h", "0s 0;2", "0s 0;33"),
    ],
)
def test_mean_motions_match_al_kashis_rows(label, sun, moon):
    rows = mean_motion_table(KASHI, ["sun.longitude", "moon.longitude"]).rows
    (found,) = [row[1:] for row in rows if str(row[0]) == label]
    assert arcsec([*map(parse_angle, found)], [parse_angle(sun), parse_angle(moon)]) < 61


@given(st.sampled_from(ZIJES), st.floats(-2e6, 3e6))
def test_the_rows_add_up_to_the_date(name, days):
    rows = list(rows_for(load_zij(name), days))
    assert sum(row.sign * row.days for row in rows) == pytest.approx(days, abs=0.51 / 1440)


def test_solving_from_rounded_rows_is_near_but_not_exact():
    gaps = [compare(KASHI, "moon", d, rounded=True).gaps("longitude_deg")[0] for d in (1e3, 5e4)]
    assert 1 / 3600 < max(map(abs, gaps)) < 5 / 60


def test_the_csv_passes_its_own_audit(tabaq):
    assert tabaq("zij table --format csv,svg").code == 0
    result = tabaq("zij audit output/zij-mean.csv")
    assert result.code == 0 and "0.98564" in result.out


def test_text_stays_text_in_csv():
    cells = ["=cmd()", "+1+1", "@a", "-6.5", 'a"b,c', "-6;34", None]
    assert next(csv.reader([csv_text([cells])])) == [
        *("'=cmd()", "'+1+1", "'@a", "-6.5", 'a"b,c', "−6;34", "")
    ]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("zij table sines", "sines"),
        ("zij table --places 9", "9"),
        ("zij table --format xls", "xls"),
    ],
)
def test_bad_input(refused, line, words):
    refused(line, words)
