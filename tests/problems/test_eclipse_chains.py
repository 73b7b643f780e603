import numpy as np
import pytest

from tabaq.checks.from_print import print_results
from tabaq.checks.trials import draw_cases, groups, run_together
from tabaq.geometry.shapes import Hatch
from tabaq.instruments import Bench, Hand
from tabaq.instruments.equatorium import build_equatorium
from tabaq.instruments.equatorium.back import Back
from tabaq.instruments.equatorium.eclipse_card import plot
from tabaq.instruments.equatorium.eclipse_chain import Station, daily_gain_deg
from tabaq.instruments.modern import build_modern
from tabaq.problems import suite
from tabaq.problems.companion_kits import companion_kit
from tabaq.problems.conjunctions.daylight import half_day_hours, half_day_table
from tabaq.sky import load_zij
from tabaq.sky.zijes.zij import PLANETS
from tabaq.words.phrases import Phrase

KASHI, WHAT = load_zij("kashi"), Phrase("term.latitude")
WORDS = ("eclipse", "parallax", "station", *(f"{body} latitude (kashi)" for body in PLANETS))


@pytest.fixture(scope="module")
def trials():
    return [t for t in suite.trials("equatorium") if any(word in t.quantity for word in WORDS)]


def test_eclipses_stations_and_latitudes_are_solved_from_the_print(trials):
    results = list(print_results(trials, companion_kit("equatorium"), 200, hands_mm=[0]))
    assert len(results) > 40
    assert [r.trial.quantity for r in results if not r.passed] == []
    # The back's own bound: the planes are folded one at a time.
    assert all(r.worst < 2 for r in results if "latitude (kashi)" in r.trial.quantity)


def test_no_point_is_covered_in_a_thousand_cases(trials):
    for first, *_ in groups([*trials, *suite.trials("conjunctions")]):
        if first.against == "theory":
            bench = Bench(first.instrument)
            assert np.isfinite(first.read(bench, draw_cases(first, 1000, 3))).all()


def test_the_ring_costs_half_an_hour_and_the_table_spares_it(trials):
    # Sun and Moon err by 13′ and 19′; between two noons √⅔ of that is left, at 30′ an hour.
    lunar = [t for t in trials if t.quantity.startswith("lunar eclipse from a date")]
    plate, table = (run_together(g, 400, hand=Hand(0.15))[0].rms for g in groups(lunar))
    assert plate == pytest.approx(np.hypot(13, 19) * np.sqrt(2 / 3) * 2, rel=0.3)
    assert table < 3


def test_the_daily_gain_and_the_saphea_go_through_the_hand():
    exact, slipping = (Bench(build_equatorium(KASHI), Hand(mm)) for mm in (0, 0.15))
    days, hours = np.linspace(0, 900, 200), np.linspace(-2, 2, 200)
    gains = daily_gain_deg(KASHI, days, slipping) - daily_gain_deg(KASHI, days, exact)
    assert 60 * gains.std() == pytest.approx(np.hypot(13, 19) * np.sqrt(2), rel=0.3)
    station = Station(build_modern(), *map(np.asarray, (-7.0, 20.0, 50.0)))
    heights = [station.altitude_deg(bench, hours, "sun") for bench in (exact, slipping)]
    assert 0.1 < np.subtract(*heights).std() < 1.5


def _without_each_line(mark):
    whole = build_equatorium(KASHI)
    lines = whole.shape(mark, Hatch)
    for n, start in enumerate(lines.starts):
        rest = Hatch(np.delete(lines.starts, n), np.delete(lines.ends, n))
        yield start, whole.redrawn({mark: rest})


@pytest.mark.parametrize("mark", ["back_fine", "back_bold"])
def test_every_line_of_the_back_that_a_case_crosses_counts(mark):
    for start, card in _without_each_line(mark):
        if 0 < start.real < 80 or 0 < start.imag < 46:
            found = Back(Bench(card)).resolve(np.asarray(94.0), np.asarray(30.0), WHAT)
            assert found != pytest.approx((47 * np.sqrt(3), 47), abs=0.5)


@pytest.mark.parametrize("mark", ["eclipse_net_2", "eclipse_net_10"])
def test_every_line_of_the_card_that_a_case_crosses_counts(mark):
    true = plot(Bench(build_equatorium(KASHI)), 101.0, 65.0, "A", WHAT).at
    for start, card in _without_each_line(mark):
        if 0 < start.real < true.real or 0 < start.imag < true.imag:
            assert abs(plot(Bench(card), 101.0, 65.0, "A", WHAT).at - true) > 0.5


def test_half_the_day_at_the_solstices_in_london():
    # Almanacs give London days of 16 h 38 min and 7 h 50 min.
    table = half_day_table()
    half = half_day_hours(table.header, table.rows, 51.5, np.array([23.44, -23.44]))
    assert 120 * half == pytest.approx([998, 470], abs=2)
