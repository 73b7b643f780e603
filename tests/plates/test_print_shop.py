import os
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from helpers import collisions
from readers import dxf_entities, farthest, pdf_pages, pdf_strokes, svg_strokes

from tabaq.geometry import Point, Scale
from tabaq.geometry.offsets import grown
from tabaq.geometry.shapes import trace
from tabaq.plates import Printing, kit_files, parse_paper
from tabaq.plates.drawing.areas import area
from tabaq.plates.drawing.graduate import multiples
from tabaq.plates.drawing.ink import Lettering, Stroke
from tabaq.plates.drawing.labels import polygon
from tabaq.plates.formats.dxf import dxf
from tabaq.plates.formats.pdf import pdf
from tabaq.plates.formats.svg import kit_svg
from tabaq.plates.sheets.kits import Kit, kit_sheets
from tabaq.problems.designs import Design
from tabaq.problems.registry import INSTRUMENTS, build

READERS = {
    "svg": lambda sheet: [run for _, run in svg_strokes(kit_svg(sheet))],
    "pdf": lambda sheet: list(pdf_strokes(pdf_pages(pdf([sheet]))[0])),
    "dxf": lambda sheet: [run for *_, run in dxf_entities(dxf(sheet))],
}


def model_points(part):
    """Points that must be inked, from the part's marks and not from its drawing."""
    for mark in part.marks:
        shape, graduation = mark.shape, mark.graduation
        if isinstance(shape, Scale):
            if graduation.ticks and not graduation.across:
                yield shape.point(multiples(shape, graduation.ticks[0][0]))
        elif mark.hidden or mark.filled or mark.yields:
            continue
        elif mark.stem or not isinstance(shape, Point):
            yield from (run[:: 1 + len(run) // 200] for run in trace(shape, 0.01))
    yield trace(part.outline, 0.01)[0]


def unlettered(sheet):
    """Letters are most of a file, and slow to write and read."""

    def lines(placed):
        inks = tuple(ink for ink in placed.drawing.inks if not isinstance(ink, Lettering))
        return replace(placed, drawing=replace(placed.drawing, inks=inks))

    return replace(sheet, drawings=tuple(map(lines, sheet.drawings)))


@pytest.mark.parametrize("kind", READERS)
@pytest.mark.parametrize("name", INSTRUMENTS)
def test_drawn_marks_lie_on_the_model(name, kind):
    kit = Kit(build(name), Printing())
    mm = kit.size_mm / kit.instrument.span
    for sheet in kit.whole_sheets:
        parts = sheet.drawings[:-1]
        spots = [
            run * mm * placed.turn + placed.shift
            for placed in parts
            for run in model_points(kit.instrument.part(placed.drawing.name))
        ]
        strokes = [i for placed in parts for i in placed.inks() if isinstance(i, Stroke)]
        spots += [run[[0, -1]] for ink in strokes for run in trace(ink.shape, 0.1)]
        assert farthest(np.concatenate(spots), READERS[kind](unlettered(sheet))) < 0.01


@pytest.mark.parametrize("name", INSTRUMENTS)
def test_cuts_are_closed_and_none_is_doubled(name):
    for sheet in Kit(build(name), Printing(kerf_mm=0.2)).whole_sheets:
        # Every kit has the same letters, so the two lightest stand for all.
        data = dxf(sheet if name in ("mistar", "gawang") else unlettered(sheet))
        assert b"$INSUNITS\n 70\n4\n" in data
        entities = list(dxf_entities(data))
        assert {layer for _, layer, *_ in entities} <= {"cut", "score", "engrave", "notes"}
        assert all(closed for _, layer, closed, _ in entities if layer in ("cut", "engrave"))
        runs = [run for _, layer, _, run in entities if layer == "cut"]
        cuts = [shapely.LineString(np.column_stack([run.real, run.imag])) for run in runs]
        assert not [1 for i, a in enumerate(cuts) for b in cuts[:i] if a.intersects(b)]


def test_kerf_is_the_beams_full_width_and_moves_cuts_only():
    plain, cut = (Kit(build("equatorium"), Printing(kerf_mm=k)).drawings[0] for k in (0, 0.2))
    radii = {ink.name: ink.shape.radius for ink in cut.inks if ink.layer == "cut"}
    assert radii == pytest.approx({"outline": 95.1, "hole": 0.25})
    for before, after in zip(plain.inks, cut.inks, strict=True):
        if isinstance(before, Stroke) and before.layer != "cut":
            assert (trace(before.shape, 1)[0] == trace(after.shape, 1)[0]).all()


@pytest.mark.parametrize("by", [0.2, -0.2])
@pytest.mark.parametrize("name", INSTRUMENTS)
def test_offsets_agree_with_shapely(name, by):
    for outline in (part.outline for part in build(name).parts if part.outline):
        judge = polygon(outline, 1e-4).buffer(by, quad_segs=32)
        assert polygon(grown(outline, by), 1e-4).hausdorff_distance(judge) < 0.002


@pytest.mark.parametrize(("name", "size"), [("rubu", 330), ("equatorium", 300)])
def test_tiles_put_together_by_their_crosses_give_the_whole(name, size):
    kit = Kit(build(name), Printing(size, paper=parse_paper("A4")))
    whole, tiling = next(iter(kit.tilings.items()))
    sheets = [s for s in kit.tiled_sheets if s.drawings[0].drawing.name == whole.name]
    runs, covered = [], []
    for tile, sheet in zip(tiling.tiles, sheets, strict=True):
        strokes = list(svg_strokes(kit_svg(sheet)))
        crosses = np.array([run.mean() for mark, run in strokes if mark == "cross"])
        first = complex(crosses.real.min(), crosses.imag.max())
        # A tile's first cross lies on the last of its neighbours to the left and above.
        pitch = np.ptp(crosses.real), np.ptp(crosses.imag)
        shift = complex((tile.column - 1) * pitch[0], (1 - tile.row) * pitch[1]) - first
        furniture = (None, "cross", "register", "trim", "bar_x", "bar_y")
        runs += [run + shift for mark, run in strokes if mark not in furniture]
        inks = sheet.drawings[0].placed(1, shift).inks()
        covered += [area(ink) for ink in inks if not isinstance(ink, Stroke)]
    corner = tiling.tiles[0]
    origin = complex(corner.low.real + 6, corner.high.imag - 6)
    origin -= complex((corner.column - 1) * pitch[0], (1 - corner.row) * pitch[1])
    inks = [ink.placed(1, -origin) for ink in tiling.drawing.inks]
    lines = [run for ink in inks if isinstance(ink, Stroke) for run in trace(ink.shape, 0.001)]
    spots = np.concatenate([*lines, [run.mean() for run in lines if len(run) == 2]])
    assert farthest(spots, runs) < 0.01
    assert farthest(np.concatenate(runs), lines) < 0.01
    letters = shapely.union_all([area(ink) for ink in inks if not isinstance(ink, Stroke)])
    assert shapely.union_all(covered).symmetric_difference(letters).area < 0.01 * letters.area


@pytest.mark.parametrize(
    ("paper", "page", "size"),
    [("a3", (297, 420), 277), ("F4", (215, 330), 195), ("400x300", (400, 300), 264)],
)
def test_the_instrument_fills_the_paper(paper, page, size):
    kit = Kit(build("equatorium"), Printing(paper=parse_paper(paper)))
    assert (kit.size_mm, kit.tilings) == (size, {})
    for sheet in kit.tiled_sheets:
        assert (sheet.width, sheet.height) == page
        assert not collisions([ink for placed in sheet.drawings for ink in placed.inks()])


@pytest.mark.parametrize("kind", ["svg", "pdf"])
def test_each_axis_is_corrected_by_its_own_bar(kind):
    runs = READERS[kind](kit_sheets(build("rubu"), Printing(bars_mm=(98, 101)))[0])
    spans = [
        run[1] - run[0] for run in runs if len(run) == 2 and min(run[0].real, run[0].imag) < 16
    ]
    bars = [span for span in spans if 95 < abs(span) < 105]
    assert bars == pytest.approx([100 / 0.98, 100j / 1.01], abs=0.01)


def test_mono_is_black_and_tells_the_deferents_apart_by_dashes():
    data = kit_files(build("equatorium"), Printing(style="mono"))["equatorium-2.svg"]
    inks = list(ElementTree.fromstring(data).iter())
    assert {e.get(key) for e in inks for key in ("fill", "stroke")} == {None, "none", "#000000"}
    dashes = [
        e.get("stroke-dasharray") for e in inks if e.get("data-mark", "").endswith("deferent")
    ]
    assert len(set(dashes)) == len(dashes) == 6


def test_a_larger_pivot_widens_the_lug():
    alidade = Kit(build("equatorium"), Printing(hole_mm=3)).drawings[2]
    outline, hole = (ink.shape for ink in alidade.inks if ink.layer == "cut")
    assert polygon(outline).exterior.distance(polygon(hole)) > 1.98 and hole.radius == 1.5


@pytest.mark.parametrize("name", INSTRUMENTS)
def test_the_booklet_holds_the_parts_at_true_size_among_its_pages(tabaq, tmp_path, name):
    assert tabaq(f"plate {name} --body mars --format pdf --paper F4 --lang id").code == 0
    (path,) = (tmp_path / "output").iterdir()
    pages = pdf_pages(path.read_bytes())
    kit = Kit(build(name, Design()), Printing(paper=parse_paper("F4")))
    assert len(pages) >= len(kit.tiled_sheets) + 2
    assert all(p.get_size() == pytest.approx((609.45, 935.43), abs=0.01) for p in pages)
    assert all(p.render(0.3).to_numpy().min() < 200 for p in pages)


def test_the_same_options_give_the_same_bytes(tmp_path):
    for seed in "12":
        command = [sys.executable, "-P", "-m", "tabaq.cli", "plate", "rubu", "--lang", "ar"]
        command += ["--format", "svg,pdf,dxf", "--out", tmp_path / seed]
        subprocess.run(command, check=True, env=os.environ | {"PYTHONHASHSEED": seed})
    files = list((tmp_path / "1").iterdir())
    assert len(files) == 3
    assert [f.name for f in files if f.read_bytes() != (tmp_path / "2" / f.name).read_bytes()] == []


@pytest.mark.parametrize(
    ("option", "words"),
    [
        ("--paper A9", "A9"),
        ("--paper 10x10", "10x10"),
        ("--format png", "png"),
        ("--kerf 2", "kerf"),
        ("--kerf -0.1", "kerf"),
        ("--hole 8", "--size"),
        ("--bar-x 90", "actual size"),
        ("--style pink", "pink"),
        ("--lang fr", "fr"),
    ],
)
def test_bad_input(refused, option, words):
    refused(f"plate equatorium {option}", words)
