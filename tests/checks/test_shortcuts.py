"""The quick ways agree with the slow ones, and an rms is judged with its chance in mind."""

import numpy as np
import pytest
import svgelements

from tabaq.checks.printed import sheets
from tabaq.checks.trials import Result
from tabaq.geometry.plane import unit
from tabaq.instruments.bench.workings.obstacles import obstacles
from tabaq.problems import registry


@pytest.mark.parametrize(("count", "chi_squared"), [(30, 59.703), (100, 149.449)])
def test_an_rms_limit_allows_for_chance(count, chi_squared):
    # Upper critical values at 0.999, from the NIST/SEMATECH handbook, 1.3.6.7.4.
    def passes(share):
        errors = np.full(count, share * (chi_squared / count) ** 0.5)
        return Result(None, "theory", "x", errors, errors, None, 1.0).passed

    assert passes(0.99) and not passes(1.01)


def test_plain_paths_are_read_as_svgelements_reads_them():
    path = "M1 2 3-4q.5.5 1-1 2 2-3e-1 1h2 1V7v-1H3zm1 1 2 2L0 1l1 1 2 0Q1 2 3 4Z"
    ours, theirs = sheets._plain_path(path), sheets._figure(svgelements.Path(path))
    assert ours.verbs == theirs.verbs and np.allclose(ours.points, theirs.points)


def test_card_covers_a_circle_as_it_covers_its_points():
    instrument, random = registry.build("equatorium"), np.random.default_rng(0)
    cover, part = obstacles(instrument), instrument.part("alidade")
    for radius in cover.card(part).radius * np.geomspace(0.005, 1.1, 12):
        z = radius * unit(random.uniform(0, 360, 2000))
        assert (cover.holds(part, z, 0.1, radius) == (cover.card(part).depth(z) > 0.1)).all()
