import re
from dataclasses import replace

import numpy as np
import pytest
from helpers import arcsec, table

from tabaq.instruments import Bench
from tabaq.instruments.equatorium import build_equatorium, longitudes_deg, solve
from tabaq.problems.ptolemaic.bodies import compare
from tabaq.sky import BODIES, load_zij, parse_angle, parse_date
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.zijes.zijfile import ZIJES
from tabaq.words import InputError

DAYS = np.random.default_rng(1416).uniform(-400_000, 1_200_000, 100_000)
KASHI = load_zij("kashi")


@pytest.mark.parametrize("body", BODIES)
@pytest.mark.parametrize("name", ZIJES)
def test_longitudes_are_within_a_second_of_theory(name, body):
    zij = load_zij(name)
    assert arcsec(longitudes_deg(zij, body, DAYS), theory(zij, body, DAYS).longitude_deg) < 1


@pytest.mark.parametrize("historical", [False, True])
@pytest.mark.parametrize("body", BODIES)
def test_every_other_reading_is_too(body, historical):
    bench = Bench(build_equatorium(KASHI, historical_latitude=historical))
    read = solve(bench, KASHI, KASHI.mean(body, DAYS[:5000]))
    for key, expected in vars(theory(KASHI, body, DAYS[:5000])).items():
        if expected is not None:
            limit = 120 if key == "latitude_deg" and body != "moon" else 1
            assert arcsec(getattr(read, key), expected) < limit, key


def test_the_instrument_itself_matches_van_gents_calculator():
    rows = table("almagest_positions.csv")
    days = [float(row["days_since_epoch"]) for row in rows]
    read = longitudes_deg(load_zij("almagest"), "mercury", days)
    assert arcsec(read, [float(row["mercury_lon"]) for row in rows]) < 9


def readings(instrument, body, count):
    bench = Bench(instrument, physical=False)  # a mark that is moved may go under card
    found = solve(bench, KASHI, KASHI.mean(body, DAYS[:count]))
    return bench.used, np.array([value for value in vars(found).values() if value is not None])


@pytest.mark.parametrize("body", BODIES)
def test_moving_any_mark_half_a_part_moves_the_answer(body):
    instrument = build_equatorium(KASHI)
    used, true = readings(instrument, body, 12_000)
    own = {"sun": ["centre"], "moon": ["deferent", "opposite", "difference", "semicircle"]}
    kinds = own.get(body, ["deferent", "equant", "difference"])
    assert used >= {"zodiac", "pin", "tongue", "tip", *(f"{body}.{kind}" for kind in kinds)}
    for mark in used:
        # A spur changes only the few cases that fall beside it, and only if moved sideways.
        spur = mark.endswith("spur")
        by = 0.5j * np.exp(1j * np.angle(instrument.point(mark))) if spur else 0.3 + 0.4j
        by = 0.5j if mark == "back_angles" else by  # along it: across, it hardly turns the rule
        moved = readings(instrument.with_mark_moved(mark, by), body, 12_000 if spur else 400)[1]
        assert arcsec(np.nan_to_num(moved), true[:, : moved.shape[1]]) > 10, mark


def test_the_front_arm_of_the_manuscript_is_wrong_as_kennedy_showed():
    literal = build_equatorium(KASHI).with_mark_moved("moon.difference", 2 * 5.25)
    read = solve(Bench(literal), KASHI, KASHI.mean("moon", DAYS[:500])).longitude_deg
    assert arcsec(read, theory(KASHI, "moon", DAYS[:500]).longitude_deg) > 10 * 3600


@pytest.mark.parametrize("body", ["saturn", "jupiter", "mars", "venus", "mercury"])
def test_the_printed_settings_are_enough_to_follow(body):
    """A reader with only the sentences and the plate comes to the answer."""
    found = compare(KASHI, body, 4321.5)
    text = " ".join(step.text() for step in found.steps)
    settings = re.findall(r"(?:stands|Mark M) at [^=]+= (\S+)", text)
    tongue, mean, compound = map(parse_angle, settings[:3])
    plate = found.steps[0].instrument
    turn, ray, arm = np.exp(1j * np.radians([tongue, mean, compound]))
    curve = plate.find(f"{body}.deferent")[1].shape
    path = turn * (curve.vertices if body == "mercury" else curve.at(np.linspace(0, 1, 9000)))
    centre = path[np.abs(np.angle((path - turn * plate.point(f"{body}.equant")) / ray)).argmin()]
    answer = np.angle(centre - arm * plate.point(f"{body}.difference"), deg=True)
    assert arcsec(answer, found.theory["longitude_deg"]) < 5 * 60


def test_days_must_be_finite():
    with pytest.raises(InputError):
        longitudes_deg(KASHI, "sun", [1, np.nan])


@pytest.mark.parametrize("body", BODIES[2:])
@pytest.mark.parametrize("name", ZIJES)
def test_folded_latitudes_are_within_two_minutes_of_the_tilted_circles(name, body):
    zij = load_zij(name)
    read = solve(Bench(build_equatorium(zij)), zij, zij.mean(body, DAYS[:20_000]))
    assert arcsec(read.latitude_deg, theory(zij, body, DAYS[:20_000]).latitude_deg) < 120


def test_a_latitude_off_the_back_is_null_with_a_reason():
    wide = replace(
        KASHI, models={**KASHI.models, "mars": replace(KASHI.models["mars"], epicycle=50)}
    )
    days = DAYS[np.argmin(theory(wide, "mars", DAYS[:5000]).latitude_deg)]
    found = compare(wide, "mars", float(days))
    assert found.instrument["latitude_deg"] is None and "runs off" in " ".join(found.notes)


def test_sectors_of_the_sun_through_its_year():
    """Slowest at the apogee in June, at its mean distance in September, and so round."""
    dates = ("1490-07-20", "1490-10-20", "1491-01-20", "1491-04-20")
    sectors = [compare(KASHI, "sun", parse_date(d)).instrument["deferent_sector"] for d in dates]
    assert sectors == [1, 2, 3, 4]
