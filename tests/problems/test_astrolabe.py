"""The astrolabe's problems, against spherical formulae, PyEphem and its own print."""

import json
from dataclasses import replace

import ephem
import numpy as np
import pytest

from tabaq.cli import main
from tabaq.geometry import Point
from tabaq.instruments import Bench
from tabaq.instruments.astrolabe import build_astrolabe
from tabaq.instruments.astrolabe.procedures import Astrolabe
from tabaq.problems.astrolabe.questions import QUESTIONS
from tabaq.problems.astrolabe.site import Site, plan_of
from tabaq.problems.astrolabe.trials import draw_cases

TROPIC = plan_of(Site(0), 2026).obliquity
LATITUDES = (0, TROPIC, -TROPIC, -7, 36, 64, 90 - TROPIC, 90, -90)
LATITUDES += tuple(np.random.default_rng(19).uniform(-90, 90, 7).tolist())
ASKED = (*((name, False) for name in QUESTIONS), ("time", True), ("rising", True))


def errors_arcsec(plan, name, star, count, instrument=None):
    """For each result, the errors of the cases that have one. Both sides must agree on which do."""
    case = draw_cases(plan, name, star, np.random.default_rng(7), count)
    read = QUESTIONS[name].by_hand(Astrolabe(Bench(instrument or build_astrolabe(plan))), case)
    with np.errstate(invalid="ignore", divide="ignore"):
        true = QUESTIONS[name].by_formula(plan, case)
    for key in true:
        assert np.array_equal(np.isnan(read[key]), np.isnan(true[key])), (plan.latitude, key)
        off = (read[key] - true[key]) * (15 if key.endswith("_hours") else 1)
        yield 3600 * np.abs((off[np.isfinite(off)] + 180) % 360 - 180)


def test_an_exact_hand_is_within_a_second_of_arc_in_100_000_cases():
    answered, random = 0, np.random.default_rng(1)
    for latitude in LATITUDES:
        plan = replace(plan_of(Site(latitude), 2026), qibla=random.uniform(0, 360))
        for name, star in ASKED:
            found = list(errors_arcsec(plan, name, star, 800))
            assert max(each.max(initial=0) for each in found) < 1, (latitude, name, star)
            answered += max(map(len, found))
    assert answered > 100_000


def test_a_misplaced_star_moves_the_answer():
    plan = plan_of(Site(36), 2026)
    sound = build_astrolabe(plan)
    wrong = sound.redrawn({"star_sirius": Point(sound.point("star_sirius") * np.exp(0.01j))})
    (errors,) = errors_arcsec(plan, "time", True, 800, wrong)
    assert errors.max() == pytest.approx(3600 * np.degrees(0.01), abs=1)


@pytest.fixture
def solve(capsys):
    def run(words):
        with pytest.raises(SystemExit) as stop:
            main(["solve", "astrolabe", *words.split(), "--json"])
        shown = capsys.readouterr()
        return json.loads(shown.out) if stop.value.code == 0 else shown.err

    return run


@pytest.mark.parametrize(("lat", "lon", "zone"), [(-7, 110, 7), (0, 109, 7), (52, -1, 0)])
def test_the_sky_is_where_pyephem_has_it(solve, lat, lon, zone):
    where = f"--lat {lat} --lon {lon} --tz {zone:+03}:00 --date 2026-02-10"
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure = str(lat), str(lon), 0

    def at(hours, body):
        observer.date = ephem.Date("2026/2/10") + (hours - zone) / 24
        body.compute(observer)
        return np.degrees([body.alt, body.az])

    # The Sun is taken at noon, and it moves a degree a day.
    read = solve(f"azimuth {where} --time 14:30")["instrument"]
    assert list(read.values()) == pytest.approx(at(14.5, ephem.Sun()), abs=0.15)
    altitude, azimuth = at(19.5, ephem.star("Sirius"))
    assert azimuth < 180
    read = solve(f"time {where} --star Sirius --alt {altitude} --side east")["instrument"]
    assert read["time_hours"] == pytest.approx(19.5, abs=2 / 60)
    times = solve(f"prayer {where}")["instrument"]
    for key, depth in (("fajr", 20), ("sunrise", 1), ("maghrib", 1), ("isha", 18)):
        assert at(times[f"{key}_hours"], ephem.Sun())[0] == pytest.approx(-depth, abs=0.15)
    noon, asr = (at(times[f"{key}_hours"], ephem.Sun())[0] for key in ("dhuhr", "asr"))
    shadows = 1 / np.tan(np.radians([noon, asr]))
    assert shadows[1] - shadows[0] == pytest.approx(1, abs=0.02)
    # The rising degree of the ecliptic is on the horizon, in the east.
    degree = solve(f"ascendant {where} --time 14:30")["instrument"]["ascendant_deg"]
    point = ephem.FixedBody()
    point._epoch = ephem.Date("2026/2/10")
    point._ra, point._dec = ephem.Ecliptic(np.radians(degree), 0, epoch=point._epoch).to_radec()
    altitude, azimuth = at(14.5, point)
    assert abs(altitude) < 0.2
    assert azimuth < 180


def test_the_sun_is_towards_the_qibla_when_it_stands_over_mecca(solve):
    # That is at 9:18 UT on 28 May, which is 16:18 in Java.
    read = solve("qibla --place Semarang --date 2026-05-28")["instrument"]
    assert read["sun_towards_hours"] == pytest.approx(16 + 18 / 60, abs=1.5 / 60)


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("rising --lat 64 --star Capella", "never sets"),
        ("rising --lat 64 --star Canopus", "never rises"),
        ("rising --lat 80 --star Sirius", "never rises"),
        ("rising --lat -7 --star Vega", "off the plate"),
        ("rising --lat 36 --star Regulus", "no pointer"),
        ("time --lat 36 --star al-Shi'ra --alt 60", "never at that altitude"),
        ("rising --lat 80", "does not rise here on that day"),
        ("rising --lat -80", "does not set here on that day"),
        ("azimuth --lat 36 --time 23:00", "below the horizon"),
        ("qibla --lat 36", "needs a longitude"),
    ],
)
def test_what_has_no_answer_gets_its_reason(solve, words, reason):
    answer = solve(f"{words} --date 2026-12-21")
    assert set((answer["instrument"] or {"": None}).values()) == {None}
    assert reason in answer["notes"][0]


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("rising --lat 36 --star Polaris", "Polaris"),
        ("sun --lat 36 --date 0700-01-01", "800 to 2500"),
        ("sun --lat 91", "91"),
    ],
)
def test_bad_input_is_refused_by_name(solve, words, named):
    assert named in solve(words)
