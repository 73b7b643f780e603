"""From a Gregorian date and the printed A4 kit alone, every reading is within 2′ rms."""

import pytest

from tabaq.checks.from_print import print_results
from tabaq.instruments import equatorium, volvelle
from tabaq.problems.companion_kits import companion_kit
from tabaq.problems.ptolemaic.trials import body_trials
from tabaq.sky.zijes.zij import BODIES
from tabaq.sky.zijes.zijfile import load_zij


@pytest.mark.parametrize("body", ["all", "mars"])
def test_every_reading_is_within_two_minutes_rms(body):
    zij = load_zij()
    if body == "all":
        plate, kit = equatorium.build_equatorium(zij), companion_kit("equatorium")
        trials = [t for each in BODIES for t in body_trials(plate, equatorium.solve, zij, each)]
    else:
        discs, kit = volvelle.build_volvelle(zij, body), companion_kit("volvelle")
        trials = list(body_trials(discs, volvelle.solve, zij, body))
    results = list(print_results([t for t in trials if t.printed], kit, 200, hands_mm=[0]))
    assert sum(" longitude " in r.trial.quantity for r in results) == (7 if body == "all" else 1)
    assert {r.trial.quantity: r.rms for r in results if not (r.passed and r.rms < 2)} == {}
