"""The Plate of Conjunctions."""

import json
from datetime import datetime

import ephem
import numpy as np
import pytest
import typer
from helpers import collisions
from typer.testing import CliRunner

from tabaq.checks.ink.solving import ink_results
from tabaq.checks.trials import run
from tabaq.cli.instruments.solve import solver
from tabaq.instruments.bench.hand import Hand
from tabaq.instruments.bench.operations import Bench, OffInstrument
from tabaq.instruments.conjunctions import (
    Aspect,
    build_conjunctions,
    hours_of_day_or_night,
    hours_to_meeting,
    next_meeting,
    syzygy_days,
)
from tabaq.plates.drawing.ink import Lettering
from tabaq.plates.sheets.kits import draw_parts
from tabaq.problems.conjunctions.declaration import CONJUNCTIONS
from tabaq.problems.conjunctions.guide import conjunction_guide
from tabaq.problems.conjunctions.trials import conjunction_trials
from tabaq.problems.designs import Design
from tabaq.sky import load_zij
from tabaq.sky.angles import wrap180
from tabaq.sky.theory.ptolemy import theory
from tabaq.words.errors import InputError
from tabaq.words.phrases import Voice

PLATE = build_conjunctions()
DUBLIN_JD = 2415020  # PyEphem's day nought


def solve(line):
    app = typer.Typer()
    app.command()(solver(CONJUNCTIONS.command))
    done = CliRunner().invoke(app, [*line.split(), "--json"], catch_exceptions=False)
    return json.loads(done.stdout)


def test_any_daily_motion_is_read_in_proportion():
    random = np.random.default_rng(1)
    daily = np.append(10 ** random.uniform(-6, 1.3, 5000), [16, 8, 16 / 60, 12, 12])
    share = np.append(random.random(5000), [1, 1, 0.5, 0, 1])
    read = hours_to_meeting(Bench(PLATE), daily * share, daily)
    assert np.abs(read - 24 * share).max() < 1e-9
    shaky = hours_to_meeting(Bench(PLATE, Hand(0.15)), daily * share, daily)
    assert 1 < np.std(shaky - read) * 60 < 4 and shaky.min() >= 0 and shaky.max() <= 24


@pytest.mark.parametrize(("gap", "daily"), [(13, 12), (-1, 12), (0, 0), (np.nan, 12), (1, np.inf)])
def test_a_gap_that_does_not_close_is_refused(gap, daily):
    with pytest.raises(OffInstrument):
        hours_to_meeting(Bench(PLATE), gap, daily)


def test_moving_a_scale_moves_the_answer():
    assert hours_to_meeting(Bench(PLATE.with_mark_moved("meeting_hours", 9)), 6, 12) == (
        pytest.approx(11)
    )


@pytest.mark.parametrize(
    ("after_noon", "since", "by_day"), [(2, 9, True), (10, 3, False), (20, 3, True)]
)
def test_sliders_on_a_day_from_five_to_seven(after_noon, since, by_day):
    bench = Bench(PLATE, record=True)
    assert hours_of_day_or_night(bench, after_noon, 14) == (pytest.approx(since), by_day)
    step, kind = bench.steps[-1], "day" if by_day else "night"
    drawn = step.poses[f"{kind}_slider"].outward(PLATE.scale(f"{kind}_hours").point(since))
    assert drawn == pytest.approx(step.focus[0])


def test_trials_pass_on_the_model_and_on_the_ink():
    trials = list(conjunction_trials())
    results = [*(run(trial, 200) for trial in trials), *ink_results(trials, 200)]
    assert len(results) >= 9
    assert [r.as_json() for r in results if not r.passed] == []


@pytest.mark.parametrize("lang", ["en", "id", "ar"])
@pytest.mark.parametrize("size", [120, 190, 400])
def test_every_caption_finds_room(size, lang):
    for part, drawing in zip(PLATE.parts, draw_parts(PLATE, size, Voice(lang)), strict=True):
        words = [ink for ink in drawing.inks if isinstance(ink, Lettering) and not ink.name]
        assert len(words) == len(part.captions)
        assert not collisions(drawing.inks)


def test_syzygies_agree_with_the_theory():
    zij, near = load_zij("kashi"), np.random.default_rng(2).uniform(-1e5, 3e5, (300, 1))
    days = syzygy_days(zij, near, [0, 180])
    lead = theory(zij, "moon", days).longitude_deg - theory(zij, "sun", days).longitude_deg
    assert np.abs(wrap180(lead - [0, 180])).max() < 0.06
    assert np.abs(days - near).max() < 15.6
    assert 0 < np.std(syzygy_days(zij, near, [0, 180], Hand(0.15)) - days) < 0.1


def test_retrograde_meetings_are_all_found():
    zij, aspect, days = load_zij("kashi"), Aspect("mercury", "sun"), np.arange(0, 1000, 0.1)
    lead = wrap180(
        theory(zij, "mercury", days).longitude_deg - theory(zij, "sun", days).longitude_deg
    )
    after = 0
    for day in np.flatnonzero(np.diff(np.sign(lead))):
        meeting = next_meeting(zij, aspect, after)
        assert meeting.days == pytest.approx(days[day], abs=0.11)
        assert meeting.gaining == (lead[day] < 0)
        after = meeting.days + 1e-3
    assert after > 900


@pytest.mark.parametrize(
    ("what", "judge"), [("new", ephem.next_new_moon), ("full moon", ephem.next_full_moon)]
)
def test_syzygies_against_pyephem(what, judge):
    found, true = solve(f"{what} --date 2026-02-17 --zij modern"), judge("2026/2/17") + DUBLIN_JD
    assert found["sky"]["jd_ut"] == pytest.approx(true, abs=1 / 1440)
    assert found["instrument"]["jd_ut"] == pytest.approx(true, abs=1 / 24)
    assert abs(found["instrument_minus_theory_minutes"]) < 6


def test_a_meeting_years_away():
    found = solve("jupiter saturn --date 2001-01-01 --zij modern")
    jupiter, saturn = (
        body(found["sky"]["jd_ut"] - DUBLIN_JD) for body in (ephem.Jupiter, ephem.Saturn)
    )
    assert datetime.fromisoformat(found["sky"]["time"]).year == 2020
    assert np.degrees(ephem.separation(jupiter, saturn)) < 0.11
    assert "1′" in found["notes"][0]


def test_hours_of_night_count_from_the_real_sunset():
    found = solve("new --date 2026-02-17 --zij modern --lat -7 --lon 110.4 --tz WIB")["instrument"]
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.horizon = "-7", "110.4", 0, "-0:34"
    observer.date = found["jd_ut"] - DUBLIN_JD
    since = (observer.date - observer.previous_setting(ephem.Sun())) * 24
    assert found["hours_of_night"] == pytest.approx(since, abs=1 / 60)
    assert found["hours_of_day"] is None and found["time"].endswith("+07:00")


def test_what_does_not_occur_is_null_and_explained():
    polar = solve("new --date 2026-06-10 --lat 80 --lon 15")
    assert polar["instrument"]["hours_of_day"] is None and "rise and set" in polar["notes"][0]
    early = solve("venus sun --date 3500-01-01")
    assert early["sky"] is None and any("ephemeris" in note for note in early["notes"])


@pytest.mark.parametrize(
    "line",
    ["mars --date today", "mars mars --date today", "new", "jupiter saturn --date 9999-12-01"],
)
def test_bad_input(line):
    with pytest.raises(InputError):
        solve(line)


@pytest.mark.parametrize("lang", ["id", "ar"])
def test_the_example_is_wholly_translated(lang):
    steps = conjunction_guide(Design()).lessons[0].steps
    assert all(step.text(Voice(lang)) != step.text() for step in steps)
    assert steps[-1].action == "meeting_slider"
