"""Every booklet is whole, fills its pages, and prints what its lessons take for granted."""

import re
import runpy
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
import pytest

from tabaq.checks.printed.book import said
from tabaq.checks.printed.tables import joined, read_tables
from tabaq.plates import Guide, Printing, parse_paper
from tabaq.plates.documents.booklet import booklet
from tabaq.plates.documents.flow import Flow
from tabaq.plates.documents.pages import MARGIN_MM, Block, Typesetter, stacked
from tabaq.plates.documents.tables import set_table, table_blocks
from tabaq.plates.drawing.ink import Lettering
from tabaq.plates.formats.pdf import pdf
from tabaq.plates.sheets.kits import Kit
from tabaq.problems.declaring.booklets import parse_years, usual_town
from tabaq.problems.kits import ordered_guide
from tabaq.problems.registry import INSTRUMENTS, chosen, find
from tabaq.sky.places.place import find_place
from tabaq.sky.zijes.tables import Table
from tabaq.words.errors import InputError
from tabaq.words.phrases import ENGLISH, Phrase, Voice

ROOT = Path(__file__).parents[2]
OWN = str(ROOT / "examples" / "horary_quadrant.py")
EVERY = [*INSTRUMENTS, pytest.param(OWN, id="own")]
FIGURE = re.compile(r"\d+(?:[.:;,°′]\d+)*")


@cache
def made(name):
    declaration = find(name)
    instrument, guide = ordered_guide(declaration, chosen(declaration, {}))
    kit = Kit(instrument, Printing())
    return kit, guide, booklet(kit, guide)


@cache
def without_examples(name):
    kit, guide, _ = made(name)
    return pdf(booklet(kit, replace(guide, lessons=(), exercises=())))


def lines(sheet):
    inks = (ink for p in sheet.drawings if p.turn == 1 for ink in p.inks())
    return [ink for ink in inks if isinstance(ink, Lettering)]


@pytest.mark.parametrize("name", EVERY)
def test_no_page_is_half_empty(name):
    kit, _, pages = made(name)
    for number, page in enumerate(pages, 1):
        if not any(page is sheet for sheet in kit.tiled_sheets):
            body = [p for p in page.drawings if p.drawing.name != "folio"]
            words = lines(replace(page, drawings=tuple(body)))
            lowest = min(each.shift.imag for each in (*body, *words))
            assert lowest - MARGIN_MM < 0.4 * (page.height - 2 * MARGIN_MM), number
            assert min(ink.shift.imag for ink in words) > MARGIN_MM, number


@pytest.mark.parametrize("name", EVERY)
def test_the_contents_name_the_right_pages(name):
    kit, _, pages = made(name)
    listed = next(p.drawing.inks for p in pages[0].drawings if p.drawing.name == "contents")
    for title, number in zip(listed[::2], listed[1::2], strict=True):
        page = pages[int(number.run.text) - 1]
        if title.run.text == "The sheets of parts":
            assert pages[int(number.run.text) - 1 :] == kit.tiled_sheets
        else:
            assert {title.run.text, number.run.text} <= {ink.run.text for ink in lines(page)}


@pytest.mark.parametrize("name", INSTRUMENTS)
def test_tables_read_back_whole_from_among_the_other_pages(name):
    kit, guide, _ = made(name)
    pieces = read_tables(without_examples(name))
    for table in guide.tables:
        expected = tuple(tuple(map(said, row)) for row in table.rows)
        assert joined(pieces, said(table.title)).rows == expected
    for constant in kit.instrument.constants:
        assert joined(pieces, "Constants").text(constant.label) == said(constant.text)


def figures(*texts):
    return {re.sub(r"([.:°]00)+$", "", each) for each in FIGURE.findall(" ".join(texts))}


def unprinted(lesson, text, sums=False):
    """The hand's steps that use a figure which is not given, found earlier, or in the booklet.

    With `sums`, a step may work out its own setting, if it says from what.
    """
    known = figures(text, *map(ENGLISH, lesson.given))
    for step in lesson.steps:
        blanks, used = step.phrase.values, figures(step.text())
        known |= figures(*(ENGLISH.value(blanks.get(name, "")) for name in step.how.reads))
        setting, *reason = re.split(": |, the ", step.text(), maxsplit=1)
        if sums and reason:
            known |= figures(setting, *re.findall(r"turn the rule to \S+", reason[0]))
        if not step.is_note and used - known:
            yield step.text(), used - known
        known |= used


@pytest.mark.parametrize("name", EVERY)
def test_each_figure_that_a_lesson_sets_is_derived_or_printed(name):
    pages = pdfium.PdfDocument(without_examples(name))
    text = " ".join(page.get_textpage().get_text_range() for page in pages)
    sums = name in ("equatorium", "volvelle", "istiwa")
    assert [f for lesson in made(name)[1].lessons for f in unprinted(lesson, text, sums)] == []


def test_a_figure_from_nowhere_is_noticed():
    assert list(unprinted(replace(made(OWN)[1].lessons[0], given=()), ""))


def test_a_simple_problem_yields_its_rule_form_and_exercises():
    guide = made(OWN)[1]
    assert [ENGLISH(rule.title) for rule in guide.rules] == ["Hour", "Altitude"]
    for rule, lesson in zip(guide.rules, guide.lessons, strict=True):
        assert len(rule.lines) == len(lesson.steps)
        assert not any(FIGURE.search(ENGLISH(line)) for line in rule.lines)
    assert len(guide.forms) == 2 and len(guide.exercises) == 4 and guide.key


@pytest.mark.parametrize("seed", range(6))
def test_a_table_is_read_back_wherever_it_is_cut(seed):
    random, flow = np.random.default_rng(seed), Flow(Typesetter())
    flow.add([Block(random.uniform(0, 260), ())])
    tables = []
    for key in ("tables", "answers"):
        count, columns = random.integers(1, 200), random.integers(1, 6)
        rows = [(str(n), *(f"{x:.2f}" for x in random.random(columns))) for n in range(count)]
        tables.append(Table(Phrase(f"treatise.{key}"), tuple("nabcde"[: columns + 1]), tuple(rows)))
        set_table(tables[-1], flow)
    assert all(stacked(*page).height <= flow.room for page in flow.pages)
    pieces = read_tables(pdf([flow.typesetter.sheet(stacked(*page), "") for page in flow.pages]))
    assert [joined(pieces, said(t.title)).rows for t in tables] == [t.rows for t in tables]


def test_arabic_figures_line_up_at_the_right_and_row_labels_keep_apart():
    rows = tuple((Phrase(f"hijri.{n}"), str(7**n)) for n in range(1, 13))
    typesetter = Typesetter(parse_paper("F4"), Voice("ar"))
    (block,) = table_blocks(Table(Phrase("treatise.tables"), ("", "x"), rows), typesetter)
    cells = lines(typesetter.sheet(block, ""))[-24:]
    assert np.ptp([ink.onto_sheet(np.array([ink.run.advance])).real for ink in cells[1::2]]) < 1e-6
    for upper, lower in pairwise(cells[::2]):
        assert upper.footprint().imag.min() > lower.footprint().imag.max()


def test_a_booklet_without_a_guide_still_lists_its_materials():
    kit = made(OWN)[0]
    assert "thread" in " ".join(ink.run.text for ink in lines(booklet(kit, Guide())[1])[:8])


@pytest.mark.parametrize("text", ["2040-2025", "1500-1600", "2000-2200", "25-40", "nan", "2901"])
def test_years_that_will_not_do_are_refused(text):
    with pytest.raises(InputError, match="--years 2025-2040"):
        parse_years(text)


def test_years_may_be_a_span_or_one():
    assert [parse_years(t) for t in ("2025 – 2040", "2027")] == [(2025, 2040), (2027, 2027)]


def test_the_usual_towns_are_the_gazetteers():
    towns = {"en": "London", "id": "Semarang", "ar": "Cairo"}
    assert [usual_town(lang) for lang in towns] == [find_place(name) for name in towns.values()]


@pytest.mark.parametrize("name", INSTRUMENTS)
def test_the_manual_has_each_booklets_rules(name):
    script = runpy.run_path(str(ROOT / "scripts" / "write_rules.py"))
    written = (script["FOLDER"] / f"{name}.md").read_text(encoding="utf-8")
    assert written == script["page"](name), "Run scripts/write_rules.py."
