"""Card hides, pins have width, and the hand has ways round both."""

from dataclasses import replace

import numpy as np
import pytest
from toy_board import board

from tabaq.geometry import Arc
from tabaq.instruments import Bench, Lesson, OffInstrument, Spot, Thread
from tabaq.plates.drawing.scene import Scene
from tabaq.plates.player.playbook import playbook
from tabaq.problems import build
from tabaq.words.phrases import Voice

ANGLES = np.arange(0.25, 360, 0.5)
C = 20 + 5j


def actions(bench):
    return [step.action for step in bench.steps]


def set_arm(angle, *, record=False, **design):
    bench = Bench(board(**design), record=record)
    bench.turn("arm", angle, "ring", "the angle")
    return bench


def test_the_arm_covers_just_the_points_under_its_card():
    bench = set_arm(ANGLES)
    height = (C * np.exp(-1j * np.radians(ANGLES))).imag
    assert (bench.covered(bench.spot("c")) == ((height > 0.19) & (height < 9.81))).all()


def test_a_covered_point_is_refused_in_three_languages_unless_it_is_not_in_hand():
    bench = set_arm([0, 90])
    with pytest.raises(OffInstrument, match=r"\(the c\) is covered by the arm") as refused:
        bench.lay_ruler(bench.spot("a"), bench.spot("c"))
    assert len({refused.value.in_language(lang) for lang in ("en", "id", "ar")}) == 3
    with bench.only([False, True]):
        bench.lay_ruler(bench.spot("a"), bench.spot("c"))


@pytest.mark.parametrize(
    "work",
    [
        lambda b: b.mark_value("ring", 3, "P", "why"),
        lambda b: b.turn("disc", 3, "ring", "why"),
        lambda b: b.turn_onto("disc", b.spot("c")),
        lambda b: b.measure(b.spot("a"), b.spot("c"), "rule"),
        lambda b: b.read_abreast(b.spot("c"), "sill", "it"),
        lambda b: b.mark_beside("dot", "P"),
        lambda b: b.prick(b.spot("c"), "P"),
        lambda b: b.lay_ruler_parallel(b.spot("c"), b.edge("arm")),
        lambda b: b.mark_crossing(
            b.lay_ruler_parallel(Spot("it", 4j), b.edge("arm")), "circle", "P"
        ),
    ],
)
def test_no_operation_sees_through_card_but_all_see_through_film(work):
    with pytest.raises(OffInstrument, match="covered by the arm"):
        work(set_arm(0))
    work(set_arm(0, tint="film"))
    work(set_arm(0, physical=False))


def test_a_window_shows_what_is_under_it():
    assert set_arm(0).covered(Spot("it", np.array([40 + 5j, 44 + 5j]), "board")).tolist() == [0, 1]


def test_a_disc_cannot_be_set_by_a_scale_that_it_covers():
    toy = board()
    wide = [
        replace(p, outline=Arc(0, 90), tint="card") if p.name == "disc" else p for p in toy.parts
    ]
    with pytest.raises(OffInstrument, match="covered by the disc"):
        Bench(replace(toy, parts=wide)).turn("disc", 270, "ring", "why")


def test_a_lifted_part_hides_nothing_and_cannot_be_read_until_it_is_back():
    bench = set_arm(2, record=True)
    bench.lift("arm")
    bench.lay_ruler(bench.spot("a"), bench.spot("c"))
    with pytest.raises(OffInstrument, match="needs the arm"):
        bench.edge("arm")
    bench.put_back("arm")
    assert bench.read(bench.edge("arm"), "ring", "it") == pytest.approx(2)
    assert actions(bench) == ["turn", "lift", "lay_ruler", "put_back", "read"]
    assert bench.steps[1].text() == "Pencil a tick where the arm points. Lift the arm off."
    scene = Scene(bench.instrument, 190)
    shown = [[p.drawing is scene.parts["arm"] for p in scene.figure(s)] for s in bench.steps]
    assert list(map(any, shown)) == [True, False, False, True, True]
    steps = playbook([Lesson("Toy", [], bench.steps, [])])["lessons"][0]["steps"]
    assert [step["state"]["lifted"] for step in steps] == [[], ["arm"], ["arm"], [], []]


@pytest.mark.parametrize("way", ["turn", "lift"])
def test_a_part_that_gives_way_moves_only_when_it_must_and_keeps_its_setting(way):
    bench = set_arm(ANGLES, gives_way=way)
    bench.lay_ruler(bench.spot("a"), bench.spot("c"))
    assert not (bench.covered(bench.spot("a")) | bench.covered(bench.spot("c"))).any()
    assert bench.read(bench.edge("arm"), "ring", "it") == pytest.approx(ANGLES)
    for angle, moves in ((90, 0), (0, 1)):
        bench = set_arm(angle, record=True, gives_way=way)
        bench.lay_ruler(bench.spot("a"), bench.spot("c"))
        assert sum(step.how.clears for step in bench.steps) == moves


def test_half_a_turn_keeps_the_edge_in_its_line():
    bench = set_arm(0, record=True, gives_way="turn")
    assert bench.lay_ruler_parallel(bench.spot("c"), bench.edge("arm")).along == pytest.approx(1)
    assert actions(bench) == ["turn", "half_turn", "lay_parallel"]
    assert "before the half turn" in bench.steps[-1].text()


def test_a_ruler_needs_the_pin_pulled_and_a_turn_puts_it_back():
    bench = set_arm(90, record=True)
    with pytest.raises(OffInstrument, match="cannot pass through the pin"):
        bench.lay_ruler(bench.spot("c"), bench.spot("d"))
    bench.lay_ruler(Spot("p", 20 + 0.6j), Spot("q", -20 + 0.6j))
    bench.pull_pin("arm")
    bench.set_parallel("arm", bench.lay_ruler(bench.spot("c"), bench.spot("d")))
    assert actions(bench)[2:] == ["pull_pin", "lay_ruler", "push_pin", "set_parallel"]


def test_a_bead_cannot_stand_in_the_knot():
    rubu = build("rubu")
    tied = [replace(part, pin_mm=None, gives_way=None) for part in rubu.parts]
    thread = Thread(Bench(replace(rubu, parts=tied), physical=True), "thread", "qaus")
    thread.set_bead(0.4, "sittini", "why")
    with pytest.raises(OffInstrument, match="knot"):
        thread.set_bead(0.2, "sittini", "why")


def test_every_means_has_its_sentence_in_each_language():
    bench = set_arm(0, record=True)
    assert bench.prick(bench.spot("dot"), "P").at == 60 + 5j
    bench.turn_aside("arm", bench.spot("c"))
    bench.lift("arm")
    bench.turn("arm", 10, "ring", "why")
    bench.half_turn("arm")
    bench.slide("runner", 10, "sill", 35)
    assert bench.pose("slider").shift == pytest.approx(-25 - 60j)
    assert actions(bench)[1:] == [
        "prick",
        "turn_aside",
        "lift",
        "put_on",
        "turn",
        "half_turn",
        "slide",
    ]
    for step in bench.steps:
        assert len({step.text(Voice(lang)) for lang in ("en", "id", "ar")}) == 3
