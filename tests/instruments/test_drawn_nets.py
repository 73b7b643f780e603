"""A printed net knows nothing but its lines."""

from dataclasses import replace

import numpy as np
import pytest
from toy_board import board

from tabaq.geometry import Arc, Point, Scale, Segment, polar
from tabaq.instruments import Bench, Instrument, Mark, Net, OffInstrument, Part, Spot, Thread


def read(instrument, at, *names):
    bench = Bench(instrument)
    bench.draw("P", at)
    return Net(bench, *names).read("P", "it")


def without(instrument, name):
    parts = [replace(p, marks=[m for m in p.marks if m.name != name]) for p in instrument.parts]
    return replace(instrument, parts=parts)


def test_a_grid_is_read_between_its_lines_wherever_they_are_drawn():
    toy = board(tint="film")
    assert read(toy, 13 + 24j, "x", "y") == pytest.approx((13, 24))
    wrong = toy.with_mark_moved("x20", 2)
    assert read(wrong, 13 + 24j, "x", "y") == pytest.approx((12.5, 24))
    assert Net(Bench(wrong), "x", "y").mark(15, 24, "P", "why").at == pytest.approx(16 + 24j)
    with pytest.raises(OffInstrument, match="off the net"):
        read(toy, 60 + 24j, "x", "y")


def test_the_model_keeps_its_projection_and_the_print_misses_a_deleted_line():
    def drawn(degrees):
        return 60 * np.sin(np.radians(degrees))

    degrees = np.linspace(-90, 90, 3601)
    marks = [
        Mark(name, Scale(Segment(-end, end), degrees, (drawn(degrees) + 60) / 120))
        for name, end in (("across", 60), ("up", 60j))
    ]
    for n in range(-60, 61, 10):
        at = drawn(n)
        marks.append(Mark(f"p{n}", Segment(1j * at - 60, 1j * at + 60), stands_for=("up", n)))
        marks.append(Mark(f"m{n}", Segment(at - 9j, at + 9j), stands_for=("across", n)))
    globe = Instrument("globe", [Part("face", Arc(0, 90), marks)], 180, "Globe")
    at, printed = 1j * drawn(34), replace(globe, printed=True)
    assert read(without(globe, "p30"), at, "across", "up", 60)[1] == pytest.approx(34, abs=1 / 3600)
    for net, low in ((printed, 30), (without(printed, "p30"), 20)):
        between = np.interp(drawn(34), drawn(np.array([low, 40])), [low, 40])
        assert read(net, at, "across", "up", 60)[1] == pytest.approx(between)


def test_an_astrolabes_almucantars_give_the_altitude():
    latitude, marks = np.radians(40), []
    for degrees in range(0, 81, 2):
        height = np.radians(degrees)
        centre, radius = np.cos([latitude, height]) * 30 / (np.sin(latitude) + np.sin(height))
        marks.append(Mark(f"h{degrees}", Arc(centre, radius), stands_for=("altitude", degrees)))
    for hour in range(-60, 61, 5):
        marks.append(Mark(f"t{hour}", Segment(0, polar(60, hour)), stands_for=("hour", hour)))
    plate = Instrument("plate", [Part("face", Arc(0, 70), marks)], 140, "Plate")
    dec, hour = np.radians(np.random.default_rng(0).uniform([-15, -55], [23, 55], (300, 2)).T)
    at = 30 * np.tan(np.pi / 4 - dec / 2) * np.exp(1j * hour)
    sine = np.sin(latitude) * np.sin(dec) + np.cos(latitude) * np.cos(dec) * np.cos(hour)
    across, up = read(plate, at, "hour", "altitude")
    assert up == pytest.approx(np.degrees(np.arcsin(sine)), abs=0.03)
    # A radius may cut an almucantar twice, so either point will do.
    marked = Net(Bench(plate), "hour", "altitude").mark(across, up, "P", "why").at
    assert read(plate, marked, "hour", "altitude")[1] == pytest.approx(up, abs=0.01)


def test_a_thread_follows_the_ruled_lines_of_the_print():
    marks = [
        Mark("hole", Point(0)),
        Mark("arc", Scale.even(Arc(0, 60, -90, 90), 0, 90)),
        Mark("side", Scale.even(Segment(0, 60), 0, 60)),
        *(Mark(f"l{n}", Segment(n, n - 50j), stands_for=("side", n)) for n in range(0, 61, 10)),
    ]
    string = Part("string", None, [Mark("end", Point(70))], pinned_to="hole", pointer="end")
    model = Instrument("q", [Part("face", Arc(0, 70), marks), string], 60, "Q")
    model = model.with_mark_moved("l30", 2)
    for printed, value, place in ((False, 26, 25), (True, 25, 26)):
        thread = Thread(Bench(replace(model, printed=printed)), "string", "arc")
        assert thread.follow_to_scale(Spot("p", 26 - 9j), "side", "it") == pytest.approx(value)
        thread.lay(45, "arc", "why")
        thread.bead_on_line(25, "side")
        assert thread.bead.at.real == pytest.approx(place)
