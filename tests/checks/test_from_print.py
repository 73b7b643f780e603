"""A kit is read back from its files alone, so whatever is wrong on the paper shows."""

from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tabaq.checks import report
from tabaq.checks.from_print import print_and_read, print_results
from tabaq.checks.printed.figures import Illegible, number
from tabaq.checks.printed.kit import read_kit
from tabaq.checks.trials import Trial, run
from tabaq.geometry.plane import polar
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Point, Segment
from tabaq.instruments import (
    Bench,
    Berth,
    Caption,
    Constant,
    Graduation,
    Hand,
    Instrument,
    Mark,
    Net,
    Numerals,
    Part,
    Spot,
    zodiac_ring,
)
from tabaq.plates.documents.booklet import Guide
from tabaq.plates.export import kit_files
from tabaq.plates.sheets.kits import Printing
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Phrase

ROOTS = np.linspace(0, 20, 2001)
SQUARES = Scale(Segment(-40 - 30j, 40 - 30j), ROOTS + 10, ((ROOTS + 10) ** 2 - 100) / 800)


def card(marks, captions=(), **more):
    part = Part("card", Arc(0, 68), [Mark("pin", Point(0)), *marks], captions, holes=[0])
    return Instrument("toy", [part], 136, "A toy", **more)


def squares(shown=float):
    style = Graduation([(10, 2), (5, 1.5), (1, 1)], [Numerals([5], -3, 1.5, shown)], "number")
    return Mark("squares", SQUARES, graduation=style)


def sheets_of(instrument):
    return list(kit_files(instrument, Printing(190)).values())


def read(instrument, sheets):
    return read_kit(instrument, sheets, bytes, 190)


def edited(sheets, change):
    root = ElementTree.fromstring(sheets[0])
    for group in list(root.iter()):
        for node in list(group):
            change(group, node)
    return [ElementTree.tostring(root)]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("8s 4;22", 244 + 22 / 60),
        ("−0°20′", -1 / 3),
        ("+23°02.8′", 23 + 2.8 / 60),
        ("2;4,9", 2 + 4 / 60 + 9 / 3600),
        ("-13:30", -13.5),
        ("12′30″", 12.5),
        ("Eye at 573 mm", 573),
    ],
)
def test_figures_are_read_as_a_person_reads_them(text, value):
    assert number(text) == pytest.approx(value)


@settings(derandomize=True, max_examples=50)
@given(st.floats(0, 359), st.sampled_from(["degrees", "zodiac", "parts", "number", "minutes"]))
def test_a_constant_is_read_back_within_its_rounding(value, unit):
    last_place = 0.01 if unit in ("number", "minutes") else 1 / 3600
    assert abs(number(Constant("c", "c", value, unit).text) - value) <= 0.5001 * last_place


def test_an_uneven_scale_is_straight_between_its_ticks():
    scale = print_and_read(card([squares()])).instrument.scale("squares")
    # Halfway between the ticks of 12 and 13 lies the square 156.5, whose root is 12.51.
    assert scale.value(-40 - 30j + 80 * 56.5 / 800) == pytest.approx(12.5, abs=0.002)


def test_a_scale_has_the_values_that_its_numerals_show():
    doubled = card([squares(lambda value: 5 * value - 20)])
    kit = print_and_read(doubled)
    assert kit.illegible == ()
    assert kit.instrument.scale("squares").value(SQUARES.point(15)) == pytest.approx(55, abs=0.01)


def test_a_lost_tick_makes_a_scale_illegible():
    def lose_a_tick(_, node):
        if node.get("data-mark") == "squares" and node.get("d").count("M") > 10:
            node.set("d", node.get("d").rpartition("M")[0])

    toy = card([squares()])
    assert "squares has ticks" in read(toy, edited(sheets_of(toy), lose_a_tick)).illegible[0]


@pytest.mark.parametrize("ahead", [0, 1, 7])
def test_the_zodiac_is_valued_by_its_names(ahead):
    marks, names = zodiac_ring(60)
    moved = [replace(names[(n + ahead) % 12], berths=names[n].berths) for n in range(12)]
    toy = card([*marks, Mark("nail", Point(20))], moved)
    scale = print_and_read(toy).instrument.scale("zodiac")
    assert scale.value(polar(60, 200.3)) == pytest.approx((200.3 + 30 * ahead) % 360, abs=0.002)


@cache
def booklet_kit():
    rows = tuple((f"day {n}", *(f"{n}s {c};{n % 60}" for c in range(16))) for n in range(90))
    header = ("", *(f"Motion number {c}" for c in range(16)))
    constants = [Constant("tilt", "The tilt", 23.4567, "degrees", 1)]
    toy = card(
        [squares()], [Caption("Eye at {size} mm", [Berth(30j)], 2, sizes=3)], constants=constants
    )
    return print_and_read(toy, lambda: Guide([Table(Phrase("check.budget"), header, rows)])), rows


def test_a_table_printed_in_pieces_is_read_whole():
    kit, rows = booklet_kit()
    table = kit.book.table(Phrase("check.budget"))
    assert table.rows == rows
    found = table.look_up([2, 1], "Motion number 15", "day {}".format)
    assert found == pytest.approx([75 + 2 / 60, 45 + 1 / 60])
    with pytest.raises(Illegible, match="0 rows"):
        table.number("day 90")


def test_constants_and_captions_are_as_printed():
    kit, _ = booklet_kit()
    assert Bench(kit.instrument).constant("tilt") == pytest.approx(23 + 27 / 60)
    assert kit.book.figure("Eye at {size} mm", "size") == 3 * 190


def grid():
    """An uneven net: the line of each value lies at that value's square."""
    at = {value: value**2 - 25 for value in range(2, 8)}
    lines = [
        Mark(f"{name}{v}", Segment(way * (x - 30j), way * (x + 30j)), stands_for=(name, v))
        for name, way in (("x", 1), ("y", 1j))
        for v, x in at.items()
    ]
    return card(lines)


def read_net(instrument, at):
    bench = Bench(instrument)
    bench.draw("P", at)
    return np.array(Net(bench, "x", "y").read("P", "the point"))


def test_deleting_a_line_changes_the_readings_beside_it_and_no_others():
    toy = grid()
    sheets, values = sheets_of(toy), np.arange(2.5, 7)
    at = (values**2 - 25) * (1 + 1j)
    whole = read_net(read(toy, sheets).instrument, at)
    assert whole == pytest.approx(np.array([values, values]), abs=0.06)
    for mark in toy.parts[0].marks[1:]:
        name, value = mark.stands_for
        lost = edited(sheets, lambda g, n, m=mark: n.get("data-mark") == m.name and g.remove(n))
        changed = np.abs(read_net(read(toy, lost).instrument, at) - whole) > 0.01
        assert changed["xy".index(name)][np.abs(values - value) < 1].all(), mark.name
        assert not changed["xy".index(name)][np.abs(values - value) > 1].any(), mark.name


def test_the_hand_slips_when_it_reads_a_printed_net():
    printed = print_and_read(grid()).instrument
    bench = Bench(printed, Hand(2.0, 190))
    spot = bench.draw("P", np.full(2000, -4.5 - 4.5j))
    errors = np.array(Net(bench, "x", "y").read("P", "the point")) - read_net(printed, spot.at)
    gap_mm = (5**2 - 4**2) * 190 / 136
    assert errors.std() * gap_mm == pytest.approx(2.0, rel=0.15)


def test_a_line_that_misses_its_numeral_is_noticed():
    def line(value, place):
        foot = complex(SQUARES.point(place))
        return Mark(f"at{value}", Segment(foot - 1j, foot + 20j), stands_for=("squares", value))

    assert list(print_and_read(card([squares(), line(15, 15), line(20, 21)])).misleading) == [
        "at20"
    ]


def roots(instrument):
    """The square root by the scale, which has none to give for a square above 900."""

    def root(bench, cases):
        at = -40 - 30j + (np.minimum(cases["square"], 900) - 100) / 10
        found = bench.read_abreast(Spot("P", at), "squares", "the root")
        return np.where(cases["square"] > 900, np.nan, found)

    return Trial(
        instrument,
        "root",
        lambda random, count: {"square": np.linspace(110, 1690, count)},
        root,
        lambda cases: np.where(cases["square"] > 900, np.nan, np.sqrt(cases["square"])),
        unit="sixtieths",
        print_max_limit=1,
    )


def test_cases_without_an_answer_are_counted_apart():
    trial = roots(card([squares()]))
    exact, shaky = print_results([trial], print_and_read(trial.instrument), 200)
    assert (exact.against, exact.passed) == ("theory, from print", True)
    assert shaky.against == "theory, from print, simulated hand" and shaky.rms > exact.rms
    for result in (run(trial, 200), exact, shaky):
        row = result.as_json()
        assert (row["samples"], row["answered_cases"], row["unanswered_cases"]) == (200, 100, 100)
    assert "toy root (100 of 200)" in " ".join(next(report.sections([exact])).notes)


def test_a_row_fails_if_its_scale_cannot_be_read():
    trial = roots(card([squares(lambda value: value if value == 10 else None)]))
    exact, _ = print_results([trial], print_and_read(trial.instrument), 20)
    assert exact.faults == ("squares has fewer than two numerals",) and not exact.passed
