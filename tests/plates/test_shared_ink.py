import numpy as np
import pypdfium2
import shapely
from svgelements import Path

from tabaq.geometry.shapes import Arc, Hatch, polyline
from tabaq.instruments.equatorium import build_equatorium
from tabaq.plates.drawing.clipping import clip
from tabaq.plates.drawing.ink import Drawing, Fill, Placed, Sheet, Stroke, letter
from tabaq.plates.formats.pdf import pdf
from tabaq.plates.formats.svg import kit_svg
from tabaq.sky import load_zij


def pictures(sheets):
    return [page.render(3).to_numpy().copy() for page in pypdfium2.PdfDocument(pdf(sheets))]


def test_a_run_of_ink_in_two_drawings_is_stored_once_and_drawn_in_its_order():
    scribble = Stroke(polyline(*np.random.default_rng(1).uniform(0, 50, (2000, 2)) @ [1, 1j]))
    word, under = letter("Mars", 25 + 25j, 8, pen="mars"), Fill(Arc(25 + 25j, 20), "brass")
    over = Fill(Arc(20 + 20j, 8), "moon")
    sheets = [
        Sheet(50, 50, (Placed(Drawing("part", inks)),))
        for inks in ((scribble, word), (under, scribble, word, over))
    ]
    assert len(pdf(sheets)) < 1.2 * len(pdf(sheets[1:]))
    for together, sheet in zip(pictures(sheets), sheets, strict=True):
        # The renderer smooths edges a shade differently in stored ink.
        assert np.abs(together.astype(int) - pictures([sheet])[0]).max() <= 8


def test_letters_of_any_size_keep_their_points_in_svg():
    for height in (0.5, 2, 9, 60):
        ink = letter("Qibla 10", 200 + 50j, height)
        svg = kit_svg(Sheet(400, 100, (Placed(Drawing("text", (ink,))),))).decode()
        path = Path(svg.split(' d="')[1].split('"')[0])
        ends = np.array([complex(step.end.x, 100 - step.end.y) for step in path])
        wanted = ink.onto_sheet(ink.run.points)
        assert np.abs(ends[:, None] - wanted).min(axis=1).max() < 0.0071


def test_each_line_is_cut_by_every_patch_that_it_meets():
    random = np.random.default_rng(2)
    region = shapely.union_all(shapely.buffer(shapely.points(random.uniform(0, 50, (30, 2))), 2))
    ends = random.uniform(0, 50, (60, 2, 2))
    hatch, lines = Hatch(*(ends @ [1, 1j]).T), shapely.linestrings(ends)
    for inside, keep in ((True, shapely.intersection), (False, shapely.difference)):
        [cut] = clip(hatch, region, inside=inside)
        wanted = shapely.length(keep(lines, region)).sum()
        assert abs(np.abs(cut.ends - cut.starts).sum() - wanted) < 1e-6
    assert clip(hatch.placed(1, 100), region, inside=True) == []


def test_the_equatorium_is_built_once_however_it_is_asked_for():
    zij = load_zij()
    assert build_equatorium(zij) is build_equatorium(zij, historical_latitude=False)
