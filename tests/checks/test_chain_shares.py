"""The budget of a chain that is worked on several benches."""

from tabaq.checks.budget import step_shares
from tabaq.checks.trials import draw_cases
from tabaq.instruments.bench.hand import Hand
from tabaq.problems import suite


def test_a_new_moons_error_is_charged_to_the_equatorium():
    # The Moon gains 0.5′ a minute, so longitudes read to several minutes of arc cost far more
    # than the Plate of Conjunctions does in dividing their gap.
    trial = next(t for t in suite.trials("conjunctions") if t.quantity == "new moon from a date")
    shares = dict(next(step_shares([trial], Hand(0.15, 190), draw_cases(trial, 200, 0))))
    assert shares["reading the true longitude"] > 0.1
    assert sum(share for step, share in shares.items() if step.startswith("meeting")) < 0.1
