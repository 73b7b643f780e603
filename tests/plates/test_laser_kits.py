"""Rigid kits, measured as the beam would leave them."""

from itertools import combinations

import pytest
import shapely

from tabaq.instruments import build
from tabaq.plates.drawing.labels import polygon
from tabaq.plates.laser.assembly import assembly_pages
from tabaq.plates.laser.kits import LaserKit
from tabaq.plates.sheets.kits import Kit, Printing
from tabaq.words.errors import InputError


def cut(name, size=200):
    printing = Printing(size, style="laser", kerf_mm=0.2, bed="600x400", thickness_mm=2.8)
    return LaserKit(Kit(build(name), printing))


def areas(inks):
    cuts = sorted((i for i in inks if i.layer == "cut"), key=lambda i: i.name != "outline")
    return [polygon(ink.shape) for ink in cuts]


@pytest.mark.parametrize("name", ["rubu", "gawang", "istiwa", "volvelle", "equatorium"])
def test_parts_lie_apart_on_the_bed_with_the_cards_marks(name):
    kit = cut(name)
    for sheet in kit.sheets:
        parts = [areas(placed.inks()) for placed in sheet.drawings[:-1]]
        for outline, *windows in parts:
            assert outline.is_valid
            assert shapely.box(0, 0, 600, 400).contains(outline)
            assert all(outline.buffer(-0.7).contains(window) for window in windows)
        assert all(a[0].distance(b[0]) > 2 for a, b in combinations(parts, 2))
    kept = {id(ink) for drawing in kit.drawings for ink in drawing.inks}
    for drawing in kit.card.drawings:
        scored = (i for i in drawing.inks if i.layer == "score" and "fold" not in i.name)
        assert drawing.name in kit.rigid.dropped or all(id(ink) in kept for ink in scored)
    assert len(assembly_pages(kit)) == 1


def test_a_tab_fills_its_slot_once_the_beam_has_passed():
    pieces = {drawing.name: areas(drawing.inks) for drawing in cut("rubu").drawings}
    left, low, right, high = pieces["quadrant"][-1].buffer(0.1, join_style="mitre").bounds
    sight = pieces["sight"][0].buffer(-0.1, join_style="mitre")
    tab = sight.intersection(shapely.box(-50, -50, 50, -0.1)).bounds
    assert (right - left, -tab[1]) == pytest.approx((2.8, 2.8), abs=0.01)
    assert tab[2] - tab[0] == pytest.approx(high - low, abs=0.01)


def test_a_part_too_large_is_refused_with_the_size_that_fits():
    with pytest.raises(InputError, match="--size 389"):
        _ = cut("volvelle", 500).sheets
