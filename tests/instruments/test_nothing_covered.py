"""In opaque card, with pins that have width, every point that is needed can be seen."""

import numpy as np
import pytest

from tabaq.instruments import equatorium, volvelle
from tabaq.instruments.bench.operations import Bench
from tabaq.sky.angles import wrap180
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.zijes.zij import BODIES
from tabaq.sky.zijes.zijfile import ZIJES, load_zij

DAYS = np.random.default_rng(14).uniform(0, 200_000, 1000)


@pytest.mark.parametrize("body", BODIES)
@pytest.mark.parametrize("name", ZIJES)
def test_a_thousand_dates_need_no_covered_point(name, body):
    zij = load_zij(name)
    for instrument, solve in (
        (equatorium.build_equatorium(zij), equatorium.solve),
        (volvelle.build_volvelle(zij, body), volvelle.solve),
    ):
        assert instrument.physical and all(part.tint != "film" for part in instrument.parts)
        found = solve(Bench(instrument), zij, zij.mean(body, DAYS)).longitude_deg
        assert abs(wrap180(found - theory(zij, body, DAYS).longitude_deg)).max() < 1 / 3600
