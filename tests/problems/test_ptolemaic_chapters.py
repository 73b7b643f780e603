"""Lessons of the equatorium and the volvelles: their chapters, and asking for one quantity."""

from collections import Counter

import pytest

from tabaq.instruments.bench.steps import chapters
from tabaq.instruments.equatorium import procedures as plate
from tabaq.instruments.volvelle import procedures as volvelle
from tabaq.problems import solve
from tabaq.problems.ptolemaic.bodies import compare
from tabaq.problems.ptolemaic.tasks import QUANTITIES
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.errors import InputError
from tabaq.words.phrases import Voice

KASHI, DAYS = load_zij("kashi"), 199_160.3
KINDS = ("sun", "moon", "mars", "mercury")
WORD = {"equations": "equation", "sectors": "sector"}


def test_the_choices_offered_are_those_that_the_procedures_know():
    assert QUANTITIES == {"equatorium": plate.QUANTITIES, "volvelle": volvelle.QUANTITIES}


@pytest.mark.parametrize("instrument", QUANTITIES)
@pytest.mark.parametrize("body", KINDS)
def test_one_quantity_takes_fewer_steps_and_agrees_with_theory(instrument, body):
    whole = compare(KASHI, body, DAYS, instrument)
    for only in QUANTITIES[instrument][1:]:
        part = compare(KASHI, body, DAYS, instrument, only=only)
        wanted = {key for key in whole.instrument if WORD.get(only, only) in key}
        assert {*part.asked} == wanted - {"longitude_deg", "latitude_deg"}
        assert len(part.steps) < len(whole.steps)
        for key in wanted | {"longitude_deg"}:
            assert part.instrument[key] == pytest.approx(part.theory[key], abs=1 / 60)
        assert not any("runs off" in note for note in part.notes)
    for lang in ("en", "id", "ar"):
        assert all(title and why for title, why, _ in chapters(whole.steps, Voice(lang)))


def test_a_volvelle_has_no_latitude_to_give():
    with pytest.raises(InputError, match="longitude"):
        compare(KASHI, "mars", DAYS, "volvelle", only="latitude")


def test_the_command_prints_only_what_was_asked(tabaq):
    found = tabaq("solve equatorium all --date 2027-03-09 --only distance --json").json
    keys = {key for each in found for key, x in each["instrument"].items() if x is not None}
    assert keys == {"longitude_deg", "distance_parts"}


@pytest.mark.parametrize(
    ("problem", "once"),
    [
        ("stations --planet mars", "Look up the mean motions for"),
        ("lunar-eclipse --place Semarang", "the shadow’s radius is"),
        ("solar-eclipse --place Cairo", "the Moon’s radius is"),
    ],
)
def test_stations_and_eclipses_are_in_chapters_and_read_a_thing_once(tabaq, problem, once):
    steps = tabaq(f"solve equatorium {problem} --date 2027-01-01 --steps --json").json["working"]
    assert all(step["chapter"] and step["why"] for step in steps)
    assert sum(once in step["text"] for step in steps) == 1


def test_no_rows_are_added_up_twice():
    steps = solve("equatorium", "lunar-eclipse", date="2028-07-01", place="Cairo").lesson.steps
    sums = Counter(step.text() for step in steps if step.phrase.key == "note.add_rows")
    assert set(sums.values()) == {1}
