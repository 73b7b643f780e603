import tomllib
from pathlib import Path

import numpy as np
import pytest

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.look_ups import look_up
from tabaq.problems import build, suite
from tabaq.problems.ptolemaic.bodies import compare
from tabaq.sky.angles import parse_angle, wrap180
from tabaq.sky.zijes.civil import civil_figures
from tabaq.sky.zijes.tables import rows_for
from tabaq.sky.zijes.zijfile import load_zij, zij_source
from tabaq.words.errors import InputError

ZIJ = load_zij("alfonsine")
# From the real tables by ALFA's kanon, for Toledo's noon of JD 2205927.
KANON = {
    "sun": "107;18,48",
    "moon": "259;35,55",
    "saturn": "107;5,1",
    "jupiter": "134;35,29",
    "mars": "134;52,23",
    "venus": "121;27,13",
    "mercury": "133;5,1",
}


@pytest.mark.parametrize("instrument", ["equatorium", "volvelle"])
@pytest.mark.parametrize("body", KANON)
def test_kanons_positions(instrument, body):
    read = compare(ZIJ, body, 2205927 - 1721423, instrument, only="longitude").instrument
    # Jupiter is the farthest, at 2.32′.
    assert round(60 * abs(read["longitude_deg"] - parse_angle(KANON[body])), 1) <= 2.3


def test_the_node_is_the_peterhouse_equatories():
    assert ZIJ.mean("moon", 2229851 - 1721423).node == pytest.approx(344.633, abs=1e-3)


def test_the_printed_rows_carry_the_trepidation_round_its_whole_cycle():
    bench = Bench(build("volvelle", zij=ZIJ, body="sun"))
    for days in np.random.default_rng(0).uniform(-1.2e6, 1.4e6, 40):
        added = look_up(bench, ZIJ, "sun", days, rounded=True).apogee
        assert abs(wrap180(added - ZIJ.mean("sun", days).apogee)) < 3 / 60


def test_the_gregorian_table_carries_it_where_it_is_swiftest():
    table = civil_figures(ZIJ, "mars", (3500, 3560))
    days = ZIJ.days(np.random.default_rng(0).uniform(2999500, 3021600, 500))
    added = table.total("mars.apogee", table.rows(days))
    assert abs(wrap180(added - ZIJ.mean("mars", days).apogee)).max() < 0.002


@pytest.mark.parametrize(
    ("jd", "labels"),
    [
        (2299160, ["year 2", "1000 years", "500 years", "80 years", "October", "day 4"]),
        (1722579, ["year 4", "March, leap", "day 1"]),
        (1721423, ["year 20", "20 years", "December, leap", "20 days", "10 days", "day 1"]),
    ],
)
def test_a_julian_date_names_its_rows(jd, labels):
    assert [str(row.label(ZIJ)) for row in rows_for(ZIJ, jd - 1721423)] == labels


def test_a_released_file_of_version_1_opens_whole():
    path = Path(__file__).parents[1] / "data" / "zij_version_1.toml"
    zij, written = load_zij(path), tomllib.loads(path.read_text(encoding="utf-8"))
    assert written["version"] == 1 and not zij.trepidation_deg
    for key in ("name", "title", "source", "epoch_jd", "calendar"):
        assert getattr(zij, key) == written[key]
    assert zij.columns == load_zij("kashi").columns
    for body, model in zij.models.items():
        assert list(model.unverified) == written[body].get("unverified", [])
        for key in ("eccentricity", "epicycle", "plate_apogee", "apogee_from_sun"):
            if key in written[body]:
                read = getattr(model, key.replace("sun", "sun_deg"))
                assert read == pytest.approx(parse_angle(str(written[body][key])))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("amplitude = 9", "amplitude = 90", "trepidation.amplitude"),
        ('"0;0,0,30,24,49"', '"0;30,24,49"', "trepidation.argument.per_day"),
        ("[trepidation]", "[trepidaton]", "trepidation"),
    ],
)
def test_a_bad_trepidation_is_refused(tmp_path, old, new, words):
    path = tmp_path / "mine.toml"
    path.write_text(zij_source("alfonsine").replace(old, new), encoding="utf-8")
    with pytest.raises(InputError, match=words):
        load_zij(path)


def test_check_takes_one_zij_and_works_it_from_its_own_print(tmp_path):
    from tabaq.checks.from_print import print_results
    from tabaq.problems import registry
    from tabaq.problems.printed_kits import printed_kits

    path = tmp_path / "mine.toml"
    path.write_text(zij_source("alfonsine").replace('"alfonsine"', '"mine"'), encoding="utf-8")
    trials = suite.trials("volvelle", zij=str(path))
    assert all(trial.quantity.endswith("(mine)") for trial in trials)
    ((kit, own),) = printed_kits(registry.find("volvelle"), {}, trials[:1])
    (result,) = print_results(own, kit, 100, 0, [0])
    assert result.passed and result.errors.size == 100


@pytest.mark.parametrize("line", ["eclipses --zij kashi", "rubu --zij kashi", "--zij toledan"])
def test_check_refuses_a_zij_that_it_cannot_use(tabaq, line):
    ran = tabaq(f"check {line}")
    assert ran.code == 2 and "zij" in ran.err
