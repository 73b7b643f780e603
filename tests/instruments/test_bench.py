import numpy as np
import pytest

from tabaq.instruments import Bench, Hand, OffInstrument
from tabaq.instruments.bench.steps import Spot
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.equatorium import longitudes_deg, solve
from tabaq.problems.registry import build
from tabaq.sky import load_zij
from tabaq.words import InputError
from tabaq.words.phrases import ENGLISH, Phrase

WHY = Phrase("term.mean_longitude")
KASHI, EQUATORIUM = load_zij("kashi"), build("equatorium")


def set_and_read(hand, count=20_000):
    bench = Bench(EQUATORIUM, hand)
    bench.turn("alidade", np.full(count, 100.0), "zodiac", WHY)
    return bench.read(bench.edge("alidade"), "zodiac", WHY) - 100


@pytest.mark.parametrize("size", [120, 400])
def test_the_hand_slips_by_its_millimetres(size):
    one_slip = np.degrees(0.2 / (size / 2 * 60 / 68))
    assert set_and_read(Hand(0.2, size)).std() == pytest.approx(one_slip * 2**0.5, rel=0.03)
    assert set_and_read(Hand(0.2, size, only_step=1)).std() == pytest.approx(one_slip, rel=0.03)


def test_the_hand_is_seeded():
    first, again, other = (set_and_read(Hand(0.2, seed=seed), 5) for seed in (1, 1, 2))
    assert (first == again).all() and (first != other).all()


def test_blocks_do_not_repeat_their_slips():
    read = longitudes_deg(KASHI, "sun", np.zeros(20_000), Hand(0.2))
    assert len(set(read)) == 20_000


@pytest.mark.parametrize("bad", [{"error_mm": -1}, {"error_mm": np.nan}, {"size_mm": 0}])
def test_an_impossible_hand_is_refused(bad):
    with pytest.raises(InputError):
        Hand(**bad)


def test_only_leaves_the_other_cases_alone():
    bench = Bench(EQUATORIUM)
    bench.turn("alidade", [10, 20], "zodiac", WHY)
    with bench.only([False, True]):
        bench.turn("alidade", [50, 60], "zodiac", WHY)
    assert bench.read(bench.edge("alidade"), "zodiac", WHY) == pytest.approx([10, 60])


def test_limits_are_physical():
    bench = Bench(EQUATORIUM)
    with pytest.raises(OffInstrument, match="misses"):
        bench.mark_crossing(
            bench.lay_ruler(Spot("A", 59j), Spot("B", 1 + 59j)), "mars.deferent", "E"
        )
    with pytest.raises(OffInstrument, match="too short"):
        bench.measure(Spot("A", -65), Spot("B", 65), "ruler_scale")


def test_steps_are_kept_only_on_request_and_for_one_case():
    quiet = Bench(EQUATORIUM)
    solve(quiet, KASHI, KASHI.mean("moon", 5))
    assert quiet.steps == []
    with pytest.raises(ValueError, match="one case"):
        solve(Bench(EQUATORIUM, record=True), KASHI, KASHI.mean("moon", [5, 6]))


def test_a_case_that_is_not_in_hand_gets_no_pencil_mark():
    bench = Bench(build("equatorium"), record=True)
    with bench.only(False):
        bench.mark_beside("tip", "T")
    bench.mark_beside("tip", "A")
    assert [spot.name for spot in bench.steps[-1].pencil] == ["A"]


@pytest.mark.parametrize(("hours", "said"), [(-1e-6, "0:00:00"), (-1 / 3600, "-0:00:01")])
def test_a_time_that_rounds_to_nothing_has_no_sign(hours, said):
    assert ENGLISH(Reading(hours, "hours")) == said
