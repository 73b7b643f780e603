import numpy as np
import pytest
from helpers import arcsec

from tabaq.instruments import Bench, equatorium
from tabaq.instruments.volvelle import build_volvelle, solve
from tabaq.problems.ptolemaic.bodies import compare
from tabaq.sky import BODIES, load_zij
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.zijes.zijfile import ZIJES

DAYS = np.random.default_rng(150).uniform(-400_000, 1_200_000, 20_000)
every = pytest.mark.parametrize(("name", "body"), [(z, b) for z in ZIJES for b in BODIES])


@every
def test_volvelle_equatorium_and_theory_agree(name, body):
    zij = load_zij(name)
    read = solve(Bench(build_volvelle(zij, body)), zij, zij.mean(body, DAYS)).longitude_deg
    assert arcsec(read, theory(zij, body, DAYS).longitude_deg) < 1
    assert arcsec(read, equatorium.longitudes_deg(zij, body, DAYS)) < 1


@pytest.mark.parametrize("body", BODIES)
def test_moving_any_mark_moves_the_answer(body):
    zij = load_zij("kashi")
    volvelle, mean = build_volvelle(zij, body), zij.mean(body, DAYS[:50])
    bench = Bench(volvelle)
    true = solve(bench, zij, mean).longitude_deg
    # A thread from the centre of the Sun's circle shows the same direction whatever that circle is.
    for mark in bench.used - {"earth_thread_end", "mean_thread_end", "sun.deferent"}:
        astray = Bench(volvelle.with_mark_moved(mark, 0.3 + 0.4j))
        moved = solve(astray, zij, mean).longitude_deg
        assert arcsec(moved, true) > 30, mark


@every
def test_nothing_blocks_a_pivot_a_thread_or_the_rim(name, body):
    zij = load_zij(name)
    volvelle = build_volvelle(zij, body)
    bench = Bench(volvelle)
    solve(bench, zij, zij.mean(body, DAYS[:2000]))
    hub, earth, anchor = bench.pose("hub").shift, 0, bench.spot("anchor").at
    for hole in (earth, anchor):
        assert np.abs(hole - hub).max() < volvelle.part("hub").outline.radius - 2
    top = volvelle.part("deferent" if body == "sun" else "epicycle")
    centre, radius = bench.pose(top.name).shift, top.outline.radius
    assert np.abs(centre).max() + radius < 56  # the rim's numbers stay in view
    if body != "sun":
        assert min(np.abs(centre - hole).min() for hole in (earth, anchor)) > radius + 1
    # The cap covers the deferent's bearing all the way round, wherever the crank stands.
    bearing = volvelle.part("deferent").windows[0].radius
    reach = np.abs(bench.pose("deferent").shift - hub).max() + bearing
    assert reach < volvelle.part("cap").outline.radius


@pytest.mark.parametrize("body", BODIES)
def test_every_part_has_its_place_in_the_assembly_and_every_step_its_words(body):
    found = compare(load_zij("kashi"), body, 100.0, "volvelle")
    volvelle = found.steps[0].instrument
    assert {p.name for p in volvelle.parts if p.outline} == {
        name for _, names in volvelle.assembly for name in names
    }
    assert "true longitude" in " ".join(step.text() for step in found.steps)
