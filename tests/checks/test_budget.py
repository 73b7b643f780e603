"""The error budget, against slips added up by hand."""

import math

import pytest

from tabaq.checks import budget
from tabaq.problems import suite

# The Sun on the equatorium. Slips act at 60 parts or at the ring's 61.5, of the 139 across it.
RADIUS = 60.75 / 139
# In units of one slip seen from that radius: marking M (1), the ruler's two points (2), matching
# the two ends of a chord 0.9 of the size long, and the reading (1).
CHORD = 2 * (RADIUS / 0.9) ** 2
VARIANCE = 1 + 1 + 2 + CHORD + 1  # setting the alidade, marking M, the ruler, parallel, reading


def sun_arcmin(size_mm, hand_mm):
    return 60 * math.degrees(hand_mm / (RADIUS * size_mm)) * math.sqrt(VARIANCE)


def named(instrument, start):
    return [next(t for t in suite.trials(instrument) if t.quantity.startswith(start))]


@pytest.mark.parametrize(("size", "hand"), [(190, 0.15), (1500, 0.3)])
def test_the_suns_budget_agrees_with_its_baselines(size, hand):
    (sun,) = budget.budgets(named("equatorium", "sun"), size, hand, 8000)
    assert sun.result.rms == pytest.approx(sun_arcmin(size, hand), rel=0.03)
    assert sun.result.p95 == pytest.approx(1.96 * sun_arcmin(size, hand), rel=0.04)
    assert sun.shares[0][0].startswith("laying the ruler")
    expected = [part / VARIANCE for part in (2, 1, 1, 1, CHORD)]
    assert [share for _, share in sun.shares[:5]] == pytest.approx(expected, abs=0.04)
    for other, rms in sun.curve:
        assert rms == pytest.approx(sun_arcmin(other, hand), rel=0.05)


def test_expected_accuracy_of_the_rubu():
    # Setting the thread and reading it are one slip each, at the full radius.
    found = dict(suite.expected_accuracy("rubu", 300, 0.2))
    assert found["noon-altitude"] == pytest.approx(60 * math.degrees(0.2 / 300) * 2**0.5, rel=0.05)


def test_the_size_for_a_target_is_the_least_that_meets_it():
    sun = named("equatorium", "sun")
    (need,) = budget.needs(sun, 10, 0.15, 4000)
    assert need.size_mm == pytest.approx(190 * sun_arcmin(190, 0.15) / 10, rel=0.04)
    (smaller,) = budget.budgets(sun, need.size_mm - 1, 0.15, 4000)
    assert need.result.rms <= 10 < smaller.result.rms


def test_targets_out_of_reach_say_why():
    (fine,) = budget.needs(named("equatorium", "sun"), 0.5, 0.15, 500)
    assert fine.size_mm is None and fine.reason == "beyond 2500 mm"
    (grid,) = budget.needs(named("rubu", "flat-grid"), 10, 0.15, 500)
    assert grid.size_mm is None and "exact hand" in grid.reason
    (coarse,) = budget.needs(named("equatorium", "sun"), 60, 0.15, 500)
    assert coarse.size_mm == 80


def test_the_command_gives_budget_and_size(tabaq, tmp_path, monkeypatch):
    sun = named("equatorium", "sun")
    monkeypatch.setattr(suite, "trials", lambda name: sun)
    result = tabaq("check equatorium --no-ink --target 10′ --json")
    keys = {"instrument", "quantity", "against", "samples", "rms_arcmin", "max_arcmin", "passed"}
    assert result.code == 0 and all(keys <= row.keys() for row in result.json)
    *_, spent, need = result.json
    assert (spent["size_mm"], spent["hand_mm"]) == (190, 0.15)
    assert need["needed_size_mm"] == pytest.approx(19 * sun_arcmin(190, 0.15), rel=0.05)
    assert (tmp_path / "output/budget-equatorium.png").exists()
    assert "The hand is simulated" in tabaq("check --no-ink --size 300").out


@pytest.mark.parametrize(
    ("options", "words"),
    [("--target 0", "target of 0"), ("--target soon", "soon"), ("--hand 3", "3 mm")],
)
def test_bad_budgets_are_refused(refused, options, words):
    refused(f"check {options}", words)
