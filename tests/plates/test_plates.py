from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest
import resvg_py
import shapely
from helpers import collisions

from tabaq.geometry.shapes import Hatch
from tabaq.instruments.rubu import RubuDesign
from tabaq.plates import Printing, kit_files, write_files
from tabaq.plates.drawing.engrave import Engraver
from tabaq.plates.drawing.ink import Lettering, Stroke
from tabaq.plates.drawing.labels import polygon
from tabaq.plates.sheets.kits import draw_parts, kit_sheets
from tabaq.problems.designs import Design
from tabaq.problems.registry import INSTRUMENTS, build
from tabaq.sky import BODIES, load_zij
from tabaq.words import InputError

SVG = "{http://www.w3.org/2000/svg}"
DESIGNS = [(name, Design()) for name in INSTRUMENTS]
DESIGNS += [("equatorium", Design(load_zij("almagest"), historical_latitude=True))]
DESIGNS += [("volvelle", Design(load_zij("modern"), body=body)) for body in BODIES]
DESIGNS += [("equatorium", Design(load_zij("modern")))]
DESIGNS += [("rubu", Design(rubu=RubuDesign(100, "classical")))]


@cache
def sheets(size=None):
    files = kit_files(build("equatorium"), Printing(size))
    return [ElementTree.fromstring(data) for data in files.values()]


@pytest.mark.parametrize("size", [120, 190, 400])
@pytest.mark.parametrize(("name", "design"), DESIGNS)
def test_no_label_touches_another_or_a_line_and_none_is_lost(name, design, size):
    instrument = build(name, design)
    for drawing in draw_parts(instrument, size):
        assert not collisions(drawing.inks)
        if drawing.name == "rete" and size < instrument.least_mm:
            continue  # 1.5 mm letters outgrow its leaves there, and `tabaq plate` says so
        printed = {ink.run.text for ink in drawing.inks if isinstance(ink, Lettering)}
        captions = instrument.part(drawing.name).captions
        assert printed >= {Engraver(1, size).words(c) for c in captions if not c.optional}


def test_the_collision_test_can_fail():
    inks = draw_parts(build("equatorium"), 190)[0].inks
    label = next(ink for ink in inks if isinstance(ink, Lettering))
    assert collisions([*inks, label.placed(1, 0.3)])
    assert collisions([*(ink for ink in inks if ink is not label), label.placed(1, -3)])


@pytest.mark.parametrize(("size", "count"), [(120, 360), (190, 720), (400, 1440), (2250, 4320)])
def test_graduation_follows_the_size(size, count):
    ring = draw_parts(build("equatorium"), size)[0]
    ticks = [i.shape for i in ring.inks if i.name == "zodiac" and isinstance(i.shape, Hatch)]
    assert sum(len(hatch.starts) for hatch in ticks) == count


@pytest.mark.parametrize("size", [None, 120, 400])
def test_svg_is_in_true_millimetres_with_cuts_apart(size):
    radii = []
    for root in sheets(size):
        width, height = (root.get(key).removesuffix("mm") for key in ("width", "height"))
        assert root.get("viewBox") == f"0 0 {width} {height}"
        tags = {element.tag.removeprefix(SVG) for element in root.iter()}
        assert tags <= {"svg", "title", "desc", "defs", "g", "path", "circle"}
        cut = root.find(f"{SVG}g[@id='cut']")
        assert {e.get("data-mark") for e in cut.iter() if e.get("stroke")} - {"hole"} == {"outline"}
        radii += [float(circle.get("r")) for circle in cut.iter(f"{SVG}circle")]
        start, end = root.find(".//*[@data-mark='bar_x']").get("d")[1:].split("L")
        assert float(end.split()[0]) - float(start.split()[0]) == pytest.approx(100)
    assert max(radii) == pytest.approx((size or 190) / 2)


def test_all_parts_are_printed_and_circles_are_circles():
    groups = [g for root in sheets() for g in root.find(f"{SVG}g[@id='cut']")]
    assert {g.get("data-part") for g in groups} >= {"alidade", "plate", "ring", "ruler", "back"}
    moon = sheets()[1].find(".//*[@data-mark='moon.deferent']")
    assert moon.tag == f"{SVG}circle"
    assert float(moon.get("r")) == pytest.approx((49 + 41 / 60) * 190 / 139, abs=0.001)


@pytest.mark.parametrize("name", INSTRUMENTS)
def test_parts_lie_apart_and_on_the_paper(name):
    for sheet in kit_sheets(build(name), Printing()):
        inks = [ink for placed in sheet.drawings for ink in placed.inks()]
        parts = [polygon(i.shape) for i in inks if isinstance(i, Stroke) and i.name == "outline"]
        assert shapely.box(9.9, 9.9, 200.1, 287.1).contains(shapely.union_all(parts))
        assert all(a.distance(b) > 2 for i, a in enumerate(parts) for b in parts[:i])
        assert not collisions(inks)


@pytest.mark.parametrize("name", ["kashi", "almagest", "modern"])
def test_the_alidades_lug_hides_no_mark_that_is_used_beside_it(name):
    instrument = build("equatorium", Design(load_zij(name)))
    lug = instrument.part("alidade").outline.pieces[1].radius
    # The equants of Venus and Mercury are used with the alidade free to come off.
    marks = instrument.part("plate").marks
    marks = [m for m in marks if m.name not in ("venus.equant", "mercury.equant")]
    dots = [m.shape.at for m in marks if hasattr(m.shape, "at")]
    assert min(abs(at) for at in dots if np.isscalar(at)) > lug + 0.1  # the dot's centre shows


def test_an_independent_renderer_accepts_the_sheets():
    for data in kit_files(build("equatorium")).values():
        assert len(resvg_py.svg_to_bytes(svg_string=data.decode(), dpi=50)) > 20_000


def test_a_failed_write_leaves_everything_as_it_was(tmp_path):
    (tmp_path / "a.svg").write_text("old")
    (tmp_path / "b.svg").mkdir()
    with pytest.raises(InputError, match=r"b\.svg"):
        write_files({tmp_path / "a.svg": b"new", tmp_path / "b.svg": b"new"})
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.svg", "b.svg"]
    assert (tmp_path / "a.svg").read_text() == "old"
