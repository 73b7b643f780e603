"""Each rule for a usable part, kept by a plain card and then broken on purpose."""

from dataclasses import replace

import numpy as np
import pytest

from tabaq.checks import Trial
from tabaq.checks.usable import usability_faults
from tabaq.checks.usable.inked import Inked
from tabaq.checks.usable.kits import warnings
from tabaq.checks.usable.lettering import label_faults
from tabaq.checks.usable.paper import join_faults, page_faults
from tabaq.checks.usable.rows import usability_results
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Hatch, Point, Segment, contour, trace
from tabaq.instruments.bench.parts import (
    Berth,
    Caption,
    Graduation,
    Instrument,
    Mark,
    Numerals,
    Part,
)
from tabaq.plates.drawing.engrave import Engraver
from tabaq.plates.drawing.ink import Drawing, Lettering, letter
from tabaq.plates.sheets.kits import Kit, Printing
from tabaq.plates.sheets.tiles import tiling
from tabaq.words import InputError
from tabaq.words.phrases import LANGUAGES, Voice

AT_100 = Printing(100)  # a unit is a millimetre
SQUARE = contour(-50 - 50j, 50 - 50j, 50 + 50j, -50 + 50j)
GRID = Mark(
    "grid", Hatch(np.arange(-20, 21) - 20j, np.arange(-20, 21) + 20j), "grid", "hair", yields=True
)


def card(*items, **fields):
    return Instrument("card", [Part("card", SQUARE, **fields).adding(items)], 100, "Card")


def scale(name="scale", y=0j, shown=float, first=0, side=1, steps=(10,), **fields):
    graduation = Graduation([(10, 2 * side), (1, side)], [Numerals(steps, 4 * side, 2, shown)])
    shape = Scale.even(Segment(y - 40, y + 40), first, first + 40)
    return Mark(name, shape, graduation=replace(graduation, **fields))


def rules(instrument, printing=AT_100):
    return {fault.rule for fault in usability_faults(instrument, printing)}


def labels(instrument, printing=AT_100):
    return [ink for ink in Kit(instrument, printing).drawings[0].inks if isinstance(ink, Lettering)]


def dots(gap, *pens):
    return [Mark(f"dot_{i}", Point(10 + gap * i), pen) for i, pen in enumerate(pens)]


def rings(gap, one="mars", other="venus", **fields):
    return [Mark("a", Arc(0, 30), one, **fields), Mark("b", Arc(0, 30 + gap), other, **fields)]


def tag(at, **fields):
    return Caption("tag", [Berth(at)], 2, **fields)


NAMED = [tag(27j, names="a"), tag(38j, names="b")]
BAR = Mark("bar", Segment(2j, 6j))  # where the numeral 20 is due
CASES = [
    # The rule, what breaks it, and the nearest thing that keeps it.
    ("numerals", [scale(shown=lambda v: v if v == 10 else None)], [scale()]),
    ("unit", [scale(unit="number")], [scale(unit="number", symbol="km")]),
    ("unit", [scale(unit="decimal")], [scale(unit="decimal"), tag(-9j, explains="scale")]),
    ("sign", [scale(first=-20, shown=abs)], [scale(first=-20)]),
    ("sign", [scale(first=-20, shown=abs)], [scale(first=-20, shown=abs, senses=("S", "N"))]),
    ("close", dots(0.9, "ink", "ink"), dots(1.1, "ink", "ink")),
    ("alongside", rings(0.9), rings(1.1)),
    ("alongside", rings(0.9), [rings(0)[0], Mark("b", Arc(20, 25), "venus")]),
    ("comb", [scale(), scale("b", -0.5j, side=-1)], [scale(), scale("b", side=-1)]),
    ("alike", rings(5, "moon", "blush"), rings(5, "moon", "mars")),
    ("alike", rings(5, "ink", "ink", kind="k"), rings(5, "ink", "ink", kind="k") + NAMED),
    (
        "alike",
        [*dots(9, "mars", "venus"), tag(10 + 3j, pen="venus"), tag(19 + 3j, pen="mars")],
        [*dots(9, "mars", "venus"), tag(10 + 3j, pen="mars"), tag(19 + 3j, pen="venus")],
    ),
    ("cut", [Mark("a", Arc(0, 49.9))], [Mark("a", Arc(0, 48.9))]),
    ("cut", [Mark("a", Arc(0, 49.9))], [Mark("a", Arc(0, 49.9), used=Arc(0, 49.9, 20, 50))]),
    ("hidden", [GRID, tag(0)], [GRID, Caption("tag", [Berth(0), Berth(30j)], 2)]),
    ("hidden", [GRID, tag(0)], [GRID, tag(0, optional=True)]),
    ("lost_caption", [BAR, tag(4j)], [BAR, tag(9j)]),
    ("lost_caption", [BAR, tag(0.5 + 4j)], [BAR, tag(0.5 + 4j, short="t")]),
    ("lost_numeral", [scale(), BAR], [scale(), replace(BAR, shape=Segment(9j, 12j))]),
]


@pytest.mark.parametrize(("rule", "broken", "kept"), CASES)
def test_a_planted_breach_is_found_and_its_mend_passes(rule, broken, kept):
    assert rules(card(*broken)) == {rule}
    assert rules(card(*kept)) == set()


def test_walls_are_measured_to_the_edge_to_other_holes_and_with_the_hole_asked_for():
    assert rules(card(holes=[47.6], pricks=[0, 2.8])) == set()
    assert rules(card(holes=[47.8])) == rules(card(pricks=[0, 2.6])) == {"wall"}
    assert rules(card(holes=[47.6]), Printing(100, hole_mm=3)) == {"wall"}


def test_a_lug_grows_with_its_hole_and_says_what_it_then_covers():
    outline = contour(-40, Arc(0, 2.4, 180, 180), 40, 40 + 8j, -40 + 8j)
    arm = Part("arm", outline, [Mark("tip", Point(40))], [], "pin", "tip", [0])
    for at, expected in ((4, set()), (3, {"lug"})):
        base = card(Mark("pin", Point(0)), Mark("near", Point(at)), holes=[0])
        both = replace(base, parts=[*base.parts, arm])
        assert rules(both) == set()
        assert rules(both, Printing(100, hole_mm=3)) == expected


def test_small_lettering_is_a_fault_and_the_engraver_thins_numerals_instead():
    part, drawing = card().parts[0], Drawing("card", (letter("7", 0, 1.4),))
    assert [f.rule for f in label_faults(Inked(part, "card", drawing, Engraver(1, 100)))] == [
        "small"
    ]
    dense = card(scale(steps=(1,)))
    numerals = [label for label in labels(dense) if label.name == "scale#0"]
    assert 5 <= len(numerals) < 41 and len({*np.diff([int(n.run.text) for n in numerals])}) == 1
    assert min(np.ptp(label.footprint().imag) for label in numerals) >= 1.5
    assert rules(dense) == set()


def test_the_unit_follows_a_numeral_and_the_senses_stand_at_their_own_ends():
    found = {i.run.text: i.shift for i in labels(card(scale(first=-20, senses=("S", "N"))))}
    assert found["S"].real < -15 < 15 < found["N"].real
    assert any(0 < (found["°"] - found[text]).real < 3 for text in ("10", "20"))


def test_ink_near_the_edge_of_the_paper_is_a_fault():
    (sheet,) = Kit(card(), AT_100).sheets
    assert not list(page_faults([sheet]))
    moved = tuple(placed.placed(1, -0.3) for placed in sheet.drawings)
    assert [f.rule for f in page_faults([replace(sheet, drawings=moved)])] == ["edge"]


def test_a_laser_gets_real_gaps_in_each_pens_own_pattern():
    inks = Kit(card(*rings(5)), Printing(100, style="laser")).drawings[0].inks
    lengths = {n: {round(i.shape.length, 2) for i in inks if i.name == n} for n in "ab"}
    assert {4.0, 0.5} <= lengths["a"] and max(lengths["b"]) == 0.5
    spots = np.concatenate([trace(i.shape, 0.01)[0] for i in inks if i.name == "a"])
    assert np.abs(spots) == pytest.approx(30)


def rulers(*points):
    outline = contour(0, 100, 100 + 5j, 5j)
    parts = [
        Part(name, outline, [Mark(f"{name}{i}", Point(at)) for i, at in enumerate(points)])
        for name in "abc"
    ]
    return Instrument("rulers", parts, 100, "Rulers")


def test_three_long_rulers_share_two_sheets_and_each_strip_is_named():
    sheets = Kit(rulers(), Printing(400, paper="A4")).sheets
    strips = [placed.drawing for sheet in sheets for placed in sheet.drawings[:-1]]
    names = {i.run.text for strip in strips for i in strip.inks if isinstance(i, Lettering)}
    assert (len(sheets), len(strips), len(names)) == (2, 6, 6)


def test_joins_are_moved_off_working_points():
    random = np.random.default_rng(0)
    for _ in range(10):
        instrument = rulers(*(random.uniform(0, 100, 5) + 2j))
        assert not list(join_faults(Kit(instrument, Printing(400, paper="A4"))))
    kit = Kit(rulers(63.5 + 2j, 36.5 + 2j), Printing(400, paper="A4"))
    vars(kit)["tilings"] = {d: tiling(d, kit.paper.room) for d in kit.drawings}  # told of none
    assert {fault.rule for fault in join_faults(kit)} == {"splice"}


@pytest.mark.parametrize("lang", LANGUAGES)
def test_a_print_below_the_least_size_is_made_with_a_warning(lang):
    instrument = replace(card(*dots(1.1, "ink", "ink")), least_mm=100)
    assert warnings(Kit(instrument, AT_100)) == []
    opening, fault = map(Voice(lang, "western"), warnings(Kit(instrument, Printing(80))))
    assert "100" in opening and "dot_0" in fault and "88" in fault


def test_the_row_fails_only_for_a_maker_who_states_a_least_size():
    def row(instrument):
        (result,) = usability_results([Trial(instrument, "x", None, None, None)])
        return result.passed, len(result.faults)

    broken = card(scale(unit="number"))
    assert row(broken) == (True, 1)
    assert row(replace(broken, least_mm=100)) == (False, 1)
    assert row(replace(card(scale()), least_mm=100)) == (True, 0)


def test_a_caption_cannot_name_a_mark_that_is_not_there():
    with pytest.raises(InputError, match="nowhere"):
        usability_faults(card(scale(), tag(9j, names="nowhere")))
