"""The ink check passes true sheets and fails sheets that were spoilt on purpose."""

import re
from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tabaq.checks.ink import solving
from tabaq.checks.ink.numerals import recognise
from tabaq.checks.ink.parts import proofread
from tabaq.checks.printed.sheets import Figure
from tabaq.checks.trials import Trial
from tabaq.geometry.plane import unit
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Oval, Point, Polyline, Segment, contour
from tabaq.instruments.bench.parts import Graduation, Instrument, Mark, Numerals, Part
from tabaq.instruments.bench.steps import Line
from tabaq.plates.drawing.fonts import shape_text
from tabaq.plates.export import kit_files
from tabaq.plates.sheets.kits import Printing
from tabaq.problems import suite
from tabaq.words.phrases import Phrase


@cache
def kit(name, quantity):
    trial = next(t for t in suite.trials(name) if t.quantity.startswith(quantity))
    return trial, tuple(kit_files(trial.instrument, Printing(190)).values())


def spoilt(sheets, mark, change):
    roots = list(map(ElementTree.fromstring, sheets))
    change([node for root in roots for node in root.iter() if node.get("data-mark") == mark])
    return list(map(ElementTree.tostring, roots))


def move_tick(nodes, by=0.02):
    def moved(match):
        x, y, u, v = (float(number) + by for number in match.groups())
        return f"M{x} {y}L{u} {v}"

    first = r"M([\d.]+) ([\d.]+)L([\d.]+) ([\d.]+)"
    nodes[-1].set("d", re.sub(first, moved, nodes[-1].get("d"), count=1))


def lose_tick(nodes):
    nodes[-1].set("d", nodes[-1].get("d").rpartition("M")[0])


def nudge(nodes):
    nodes[-1].set("transform", "translate(0.02 0.02)")


def middle(node):
    return complex(*map(float, re.match(r"M([\d.]+) ?([\d.]+)", node.get("d")).groups()))


def swap(nodes):
    by = middle(nodes[2]) - middle(nodes[1])
    nodes[1].set("transform", f"translate({by.real} {by.imag})")
    nodes[2].set("transform", f"translate({-by.real} {-by.imag})")


def wrong_number(nodes):
    """Another numeral's outline, under the label of the right one."""
    by = middle(nodes[1]) - middle(nodes[2])
    nodes[1].attrib |= {"d": nodes[2].get("d"), "transform": f"translate({by.real} {by.imag})"}


def unname(nodes):
    for node in nodes:
        del node.attrib["data-mark"]


@pytest.mark.parametrize("name", ["equatorium", "rubu"])
def test_solutions_from_ink_are_within_a_minute(name):
    results = list(solving.ink_results(suite.trials(name), 300))
    assert len(results) > 25 and all(result.passed for result in results)
    assert results[0].worst < 0.01 and results[0].trial.unit == "mm"
    # The equatorium magnifies nothing; the rubu' does, but only where the table says so.
    judged = [result for result in results if result.max_limit]  # whole chains are only reported
    assert all(result.worst < 1 or (name == "rubu" and result.magnified) for result in judged)
    assert results[1].worst > 1e-3  # the file's rounding shows: this was not solved on the model


@pytest.mark.parametrize(
    ("name", "quantity", "mark", "change", "words"),
    [
        ("equatorium", "sun", "zodiac", move_tick, "a tick of zodiac"),
        ("equatorium", "sun", "zodiac", lose_tick, "719 ticks instead of 720"),
        ("equatorium", "sun", "zodiac#0", swap, "is due"),
        ("equatorium", "sun", "ruler_scale#0", nudge, "a numeral of ruler_scale"),
        ("equatorium", "sun", "mercury.deferent", nudge, "mercury.deferent is"),
        ("rubu", "sine", "sittini", move_tick, "a tick of sittini"),
        ("rubu", "sine", "qaus_back#0", wrong_number, "is due"),
        ("rubu", "sine", "hours#0", unname, "no numerals"),
        ("rubu", "sine", "asr_1", unname, "not drawn"),
        ("volvelle", "mercury", "equant_scale", move_tick, "a tick of equant_scale"),
        ("volvelle", "mercury", "window", nudge, "a cut of"),
    ],
)
def test_spoilt_ink_fails(name, quantity, mark, change, words):
    trial, sheets = kit(name, quantity)
    row = next(solving.check_sheets([trial], spoilt(sheets, mark, change), 20))
    assert not row.passed and any(words in fault for fault in row.faults)


def test_a_moved_mark_moves_the_answer_as_geometry_says():
    trial, sheets = kit("equatorium", "sun")
    moved = spoilt(sheets, "sun.centre", lambda nodes: nodes[0].set("transform", "translate(.1)"))
    _, row = solving.check_sheets([trial], moved, 500)
    assert not row.passed
    assert row.worst == pytest.approx(np.degrees(0.1 / (190 * 60 / 139)) * 60, rel=0.05)


def test_a_sheet_at_the_wrong_scale_fails():
    trial, sheets = kit("rubu", "sine")
    wrong = [sheet.replace(b'mm"', b'.1mm"') for sheet in sheets]
    assert not next(solving.check_sheets([trial], wrong, 20)).passed


@pytest.mark.parametrize("quarters", [1, 2, 3])
def test_a_part_may_lie_any_way_up(quarters):
    trial, sheets = kit("rubu", "sine")
    turn = f'transform="rotate({90 * quarters} 31 47)" data-part='.encode()
    turned = [sheet.replace(b"data-part=", turn) for sheet in sheets]
    assert [row.passed for row in solving.check_sheets([trial], turned, 50)] == [True, True]


def test_a_new_instrument_needs_only_a_trial():
    def limacon(angle_deg):
        return 30 + 8 * np.cos(np.radians(angle_deg))

    angles, x = np.linspace(0, 360, 8193), np.linspace(-40, 40, 400)
    values = np.linspace(1, 10, 901)
    slide = Scale(Segment(-40 - 45j, 40 - 45j), values, np.log10(values))
    graduation = Graduation(((1, 2), (0.5, 1.5), (0.1, 1)), (Numerals((1,), -2, 1.4),), "number")
    marks = (
        Mark("oval", Oval(0, limacon(angles) * unit(angles))),
        Mark("parabola", Polyline(x + 1j * (42 + x**2 / 400))),
        Mark("logs", slide, graduation=graduation),
    )
    card = Part("card", contour(-50 - 50j, 50 - 50j, 50 + 50j, -50 + 50j), marks, holes=(0,))
    film = Part("film", Arc(0, 20), (Mark("dot", Point(9j)),), holes=(0,), tint="film")
    toy = Instrument("toy", (card, film), 100, Phrase("part.ruler"))

    def radius(bench, cases):
        return abs(bench.crossing(Line(toy.title, 0, unit(cases["x"] * 36)), "oval"))

    def height(bench, cases):
        return bench.crossing(Line(toy.title, cases["x"] + 0j, 1j), "parabola").imag

    def logarithm(bench, cases):
        return bench.on_scale("logs", np.round(cases["x"] * 2) / 2).real

    def cases(random, count):
        return {"x": random.uniform(1, 10, count)}

    pairs = {
        radius: lambda c: limacon(c["x"] * 36),
        height: lambda c: 42 + c["x"] ** 2 / 400,
        logarithm: lambda c: 80 * np.log10(np.round(c["x"] * 2) / 2) - 40,
    }
    trials = [Trial(toy, "toy", cases, *pair, unit="sixtieths") for pair in pairs.items()]
    results = list(solving.ink_results(trials, 200))
    assert len(results) == 4 and all(r.passed and not r.magnified for r in results)
    sheets = kit_files(toy, Printing(190)).values()
    assert proofread(replace(toy, parts=(card,)), sheets, 190).faults == []
    assert proofread(toy, [], 190).faults == ["card is not drawn", "film is not drawn"]


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.integers(-3600, 3600), st.floats(0, 360), st.floats(0.9, 5))
def test_numerals_are_read_from_their_outlines(tenths, angle, height_mm):
    run = shape_text(f"{tenths / 10:g}".replace("-", "−"))
    outline = np.round(run.points * height_mm * unit(angle), 2)
    assert recognise(Figure(run.verbs, outline)).number == tenths / 10
