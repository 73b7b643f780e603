"""Chapters, the marks that a step names, and the figures that pick them out."""

import io

import numpy as np
import pypdfium2
import pytest
import resvg_py
from PIL import Image

from tabaq.geometry.shapes import Arc
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson, chapter_lines, steps_json
from tabaq.instruments.equatorium import build_equatorium
from tabaq.plates.documents.worksheets import worksheet
from tabaq.plates.drawing.ink import Drawing, Fill, Lettering, Placed, Sheet
from tabaq.plates.drawing.spotlight import sharing, spotlight
from tabaq.plates.formats.pdf import pdf
from tabaq.plates.formats.svg import page_svg
from tabaq.plates.player.playbook import playbook
from tabaq.sky import load_zij
from tabaq.words.phrases import ENGLISH


@pytest.fixture
def bench():
    return Bench(build_equatorium(load_zij("kashi")), record=True, physical=False)


def test_chapters_nest_and_numbers_run_on(bench):
    with bench.chapter("Outer", "Because."):
        bench.write("One.")
        with bench.chapter("Inner"):
            bench.write("Two.")
    bench.write("Three.")
    lines = ["Outer", "Because.", " 1. One.", "", "Inner", " 2. Two.", "", " 3. Three."]
    assert chapter_lines(bench.steps) == lines
    told = steps_json(bench.steps)
    assert told["steps"] == ["One.", "Two.", "Three."]
    headings = [(step["chapter"], step["why"]) for step in told["working"]]
    assert headings == [("Outer", "Because."), ("Inner", None), (None, None)]


def test_the_player_gets_chapters_and_marks_as_text(bench):
    with bench.chapter("<b>Aim</b>", "Why & how."):
        bench.lay_ruler(bench.spot("mars.equant"), bench.spot("venus.equant"))
    lesson = Lesson("A line", [], bench.steps, [])
    step = playbook([lesson])["lessons"][0]["steps"][0]
    assert (step["chapter"], step["why"]) == ("<b>Aim</b>", "Why & how.")
    assert step["marks"] == ["mars.equant", "venus.equant"]
    assert b"<b>" not in worksheet(lesson, "a.html")


def test_steps_share_figures_and_every_close_up_shows_a_legible_numeral(bench):
    scale = next(m.name for m in bench.instrument.parts[0].marks if m.graduation and m.shape.closed)
    for angle in np.random.default_rng(0).uniform(0, 360, 12):
        bench.turn("alidade", angle, scale, "a trial")
    runs = sharing(list(enumerate(bench.steps, 1)))
    assert [len(run) for run in runs] == [4, 4, 4]
    for run in runs:
        heights = {}
        for placed in (p for p in spotlight(run, ENGLISH)[2] if p.window):
            low, high = placed.window
            heights.setdefault(placed.window, [0]).extend(
                abs(ink.turn)
                for ink in placed.inks()
                if isinstance(ink, Lettering)
                and ink.name.startswith(f"{scale}#")
                and low.real < ink.shift.real < high.real
                and low.imag < ink.shift.imag < high.imag
            )
        _, *close_ups = heights.values()
        assert [max(each) >= 1.5 for each in close_ups] == [True] * 4


def test_a_window_crops_and_a_veil_dims_in_both_formats():
    black, white = (Drawing(pen, (Fill(Arc(0, 99), pen),)) for pen in ("ink", "paper"))
    veil = Placed(white, window=(0j, 10 + 10j), opacity=0.5)
    sheet = Sheet(30, 20, (Placed(black, window=(0j, 20 + 10j)), veil))
    png = resvg_py.svg_to_bytes(svg_string=page_svg(sheet).decode(), dpi=72)
    for picture in (
        Image.open(io.BytesIO(bytes(png))),
        pypdfium2.PdfDocument(pdf([sheet]))[0].render().to_pil(),
    ):
        top, bottom = np.asarray(picture.convert("L").resize((3, 2), Image.NEAREST))
        assert top.min() > 240
        assert bottom[1] < 60 < 110 < bottom[0] < 170 < 240 < bottom[2]
