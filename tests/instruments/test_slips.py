"""Each operation errs by what its slips add up to, so that none of them can go missing."""

from dataclasses import replace

import numpy as np
import pytest
from toy_board import STEPS, board

from tabaq.instruments import Bench, Hand, Net, Spot, Thread, read_between
from tabaq.problems import build

SLIP, NIL = 0.1, np.zeros(2000)
ROOT2, DEGREE = 2**0.5, np.pi / 180
A, B = Spot("a", NIL - 40 + 30j), Spot("b", NIL + 40 + 30j)
LINES = {f"x{n}": n for n in STEPS}


def heading(bench, part="arm"):
    return np.angle(bench.pose(part).turn)


def grid(bench):
    return Net(bench, "x", "y")


def then(_, result):
    return result


def aside(bench):
    return bench.lay_ruler_parallel(A, bench.edge("arm"))


# What is done, in which step the hand slips, and the error that follows, in slips.
ON_BOARD = {
    "turn": (lambda b: then(b.turn("arm", NIL + 20, "ring", ""), heading(b)), 0, 1 / 85),
    "turn_onto": (lambda b: then(b.turn_onto("arm", B), heading(b)), 0, 1 / 50),
    "turn_under": (
        lambda b: then(
            b.turn_under("disc", replace(b.edge("arm"), along=NIL + 1j), "circle"),
            heading(b, "disc"),
        ),
        0,
        1 / 60,
    ),
    "turn_scale_under": (
        lambda b: then(
            b.turn_scale_under("dial", 20, replace(b.edge("arm"), along=NIL + 1j), ""),
            heading(b, "disc"),
        ),
        0,
        1 / 70,
    ),
    "set_parallel": (
        lambda b: then(b.set_parallel("arm", replace(b.edge("arm"), along=NIL + 1j)), heading(b)),
        0,
        ROOT2 / 171,
    ),
    "slide": (
        lambda b: then(b.slide("runner", 10, "sill", NIL + 35), b.pose("slider").shift.real),
        0,
        1,
    ),
    "lay_ruler": (lambda b: np.angle(b.lay_ruler(A, B).along), 0, ROOT2 / 80),
    "lay_parallel, its place": (lambda b: aside(b).through.imag, 0, 1),
    "lay_parallel, its slant": (lambda b: np.angle(aside(b).along), 0, ROOT2 / 171),
    "measure": (lambda b: b.measure(A, B, "rule"), 0, ROOT2),
    "mark_value": (lambda b: b.mark_value("sill", NIL + 35, "P", "").at.real, 0, 1),
    "mark_beside": (
        lambda b: then(b.turn("arm", NIL, "ring", ""), b.mark_beside("notch", "P").at.real),
        1,
        1,
    ),
    "mark_crossing": (lambda b: b.mark_crossing(aside(b), "circle", "P").at.imag, 1, 1),
    "prick": (lambda b: b.prick(A, "P").at.real, 0, 1),
    "half_turn": (
        lambda b: then((b.turn("arm", NIL + 200, "ring", ""), b.half_turn("arm")), heading(b)),
        1,
        1 / 90,
    ),
    "put_back": (
        lambda b: then(
            (b.turn("arm", NIL, "ring", ""), b.lift("arm"), b.put_back("arm")), heading(b)
        ),
        1,
        1 / 90,
    ),
    "read": (lambda b: b.read(aside(b), "ring", "") * DEGREE, 1, 1 / 85),
    "read_abreast": (lambda b: b.read_abreast(A, "sill", ""), 0, 1),
    "read_between": (lambda b: read_between(b, Spot("p", NIL + 13 + 20j), LINES, ""), 0, 1),
    "mark_net": (lambda b: grid(b).mark(NIL + 13, 24, "P", "").at.real, 0, 1),
    "read_net": (
        lambda b: then(grid(b).mark(NIL + 13, 24, "P", ""), grid(b).read("P", "")[1]),
        1,
        1,
    ),
    "read_parallel": (lambda b: grid(b).read_on_parallel("chord", NIL + 24, "")[0], 0, 1),
}
S, T, Q = "sittini", "jaib_tamam", "qaus"


def slant(thread):
    return heading(thread.bench, "thread")


def at_30(thread):
    thread.lay(NIL + 30, Q, "")
    return thread


ON_QUADRANT = {
    "lay": (lambda t: slant(at_30(t)), 0, 1 / 60),
    "lay_over": (lambda t: then(t.lay_over((S, NIL + 30), (T, 40)), slant(t)), 0, 1 / 50),
    "set_bead": (lambda t: then(t.set_bead(NIL + 30, S, ""), abs(t.bead.at)), 0, 1),
    "bead_on": (lambda t: then(at_30(t).bead_on("obliquity_arc"), abs(t.bead.at)), 1, 1),
    "bead_on_line": (lambda t: then(at_30(t).bead_on_line(20, S), abs(t.bead.at)), 1, 1),
    "swing_bead_onto": (
        lambda t: then((t.set_bead(NIL + 50, S, ""), t.swing_bead_onto(NIL + 30, S)), slant(t)),
        1,
        1 / 40,
    ),
    "swing_bead_onto_semicircle": (
        lambda t: then(
            (t.set_bead(NIL + 30, S, ""), t.swing_bead_onto_semicircle("sine_semicircle")), slant(t)
        ),
        1,
        1 / 675**0.5,
    ),
    "read": (lambda t: at_30(t).read(Q, "") * DEGREE, 1, 1 / 60),
    "follow_to_scale": (lambda t: t.follow_to_scale(Spot("p", NIL + 30 - 20j), S, ""), 0, 1),
    "follow_to_rim": (
        lambda t: t.follow_to_rim(Spot("p", NIL + 36), S, Q, "") * DEGREE,
        0,
        np.hypot(1 / 48, 1 / 60),
    ),
}


@pytest.mark.parametrize("name", ON_BOARD)
def test_an_operation_of_the_bench_slips(name):
    work, step, slips = ON_BOARD[name]
    bench = Bench(board(), Hand(SLIP, only_step=step), physical=False)
    assert np.std(work(bench)) == pytest.approx(SLIP * slips, rel=0.06)


@pytest.mark.parametrize("name", ON_QUADRANT)
def test_an_operation_of_the_thread_slips(name):
    work, step, slips = ON_QUADRANT[name]
    bench = Bench(build("rubu"), Hand(SLIP, 60, only_step=step), physical=False)
    assert np.std(work(Thread(bench, "thread", Q))) == pytest.approx(SLIP * slips, rel=0.06)


@pytest.mark.parametrize(
    "name",
    [
        "mark_value",
        "slide",
        "read_abreast",
        "read_between",
        "mark_net",
        "read_net",
        "read_parallel",
    ],
)
@pytest.mark.parametrize(("slip", "error"), [(0.05, 0.5), (0.3, 0.5), (0.8, 0.8)])
def test_the_eye_errs_by_at_least_a_twentieth_of_a_gap_of_ten(name, slip, error):
    work, step, _ = ON_BOARD[name]
    bench = Bench(board(tint="film"), Hand(slip, only_step=step))
    assert np.std(work(bench)) == pytest.approx(error, rel=0.06)


def test_a_setting_on_a_tick_costs_only_the_slip():
    spot = Bench(board(), Hand(SLIP)).mark_value("sill", NIL + 70, "P", "")
    assert np.std(spot.at.real) == pytest.approx(SLIP, rel=0.06)
