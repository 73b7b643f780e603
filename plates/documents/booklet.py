"""A kit's booklet: a small treatise on making and using the instrument, with its parts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import takewhile

from tabaq.instruments.bench.steps import Step
from tabaq.plates.documents.blanks import form_blocks, ruled
from tabaq.plates.documents.cover import cover
from tabaq.plates.documents.figures import assembly_block, diagram_block, scene_block
from tabaq.plates.documents.flow import Flow, unstranded
from tabaq.plates.documents.guide import Diagram, Guide, Rule
from tabaq.plates.documents.key import set_key
from tabaq.plates.documents.pages import MARGIN_MM, Block, Typesetter, as_typed, stacked
from tabaq.plates.documents.tables import set_table
from tabaq.plates.documents.worksheets import lesson_blocks
from tabaq.plates.drawing.ink import Drawing, Placed, Sheet, letter
from tabaq.plates.drawing.scene import small_scene
from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.sheets.kits import Kit
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Phrase, numbered

__all__ = ["Guide", "booklet", "map_blocks"]

_FIGURE_MM = 30.0
_LAST_ROWS = 4  # of a form, which go over the page together


def booklet(kit: Kit, guide: Guide) -> list[Sheet]:
    """The pages, in order. The sheets of parts come last, where they interrupt nothing."""
    typesetter, sheets = Typesetter(kit.paper, kit.printing.voice), kit.tiled_sheets
    flow = Flow(typesetter)
    _making(kit, guide, flow)
    if guide.key:
        flow.section(Phrase("treatise.key"))
        set_key(guide.key, kit.instrument, flow)
    _explaining(guide, flow)
    _working(kit, guide, flow)
    _rule_the_rest(flow)
    contents = [(title, page + 2) for title, page in flow.sections]
    contents.append((Phrase("treatise.sheets"), len(flow.pages) + 2))
    pages = [
        _numbered(typesetter.sheet(stacked(*page), kit.heading), index + 2, typesetter)
        for index, page in enumerate(flow.pages)
    ]
    first = typesetter.sheet(cover(kit, guide.cover, contents, typesetter), kit.heading)
    if STYLES[kit.printing.style].by_layer:
        first, *pages = in_black([first, *pages])
    return [first, *pages, *sheets]


def _rule_the_rest(flow: Flow) -> None:
    if flow.left > flow.room / 4:
        flow.add([flow.typesetter.section(Phrase("treatise.notes"))])
        flow.add([ruled(flow.left - 0.1, flow.typesetter)])


def _turn_page(flow: Flow) -> None:
    _rule_the_rest(flow)
    flow.add([Block(flow.left - 0.01, ())])


def in_black(pages: Sequence[Sheet]) -> list[Sheet]:
    """Pages to be read, in a style that would colour their text as a cutter's notes."""

    @cache
    def black(drawing: Drawing) -> Drawing:
        inks = (replace(x, layer="engrave") if x.layer == "notes" else x for x in drawing.inks)
        return replace(drawing, inks=tuple(inks))

    return [
        replace(page, drawings=tuple(replace(x, drawing=black(x.drawing)) for x in page.drawings))
        for page in pages
    ]


def _numbered(sheet: Sheet, number: int, typesetter: Typesetter) -> Sheet:
    near, far = (MARGIN_MM, sheet.width - MARGIN_MM)[:: -1 if typesetter.voice.rtl else 1]
    rtl = int(typesetter.voice.rtl)
    inks = (
        letter(sheet.title, near + 11.6j, 1.7, rtl, pen="faint"),
        letter(typesetter.voice(number), far + 11.6j, 2.2, 1 - rtl),
    )
    return replace(sheet, drawings=(*sheet.drawings, Placed(Drawing("folio", inks))))


def map_blocks(kit: Kit, typesetter: Typesetter) -> Iterator[Block]:
    """A map of each part that is printed in tiles."""
    for drawing, tiling in kit.tilings.items():
        title = Phrase("booklet.tiles", part=kit.instrument.part_label(drawing.name))
        height, drawings = tiling.map(typesetter.width, min(105, kit.paper.height - 70))
        words = typesetter.heading(title, 3.0), typesetter.text(Phrase("booklet.tiles_note"))
        yield stacked(*words, Block(height + 5, drawings))


def _making(kit: Kit, guide: Guide, flow: Flow) -> None:
    instrument, typesetter = kit.instrument, flow.typesetter
    flow.section(Phrase("treatise.materials"))
    width = typesetter.column_width(2)
    items = [typesetter.item("•", as_typed(each), width) for each in guide.needs(instrument)]
    flow.add(typesetter.rows(items, 2, gap=0))
    flow.section(Phrase("booklet.making"))
    flow.add([typesetter.text(Phrase("booklet.print"))])
    if any(part.tint == "film" for part in instrument.parts):
        flow.add([typesetter.text(Phrase("booklet.transparency"))])
    joined, steps, size = set[str](), list[Block](), min(_FIGURE_MM, width / 3)
    for number, (words, names) in enumerate(instrument.assembly, 1):
        joined |= set(names)
        scene = small_scene(instrument, typesetter.voice, instrument.base(names[0]))
        figure = assembly_block(scene, names, joined, width, size)
        text = typesetter.text(numbered(number, as_typed(words)), width)
        steps.append(stacked(Block(2, ()), figure, text))
    flow.add(typesetter.rows(steps, 2, gap=1))
    flow.add(map_blocks(kit, typesetter))


def _explaining(guide: Guide, flow: Flow) -> None:
    typesetter = flow.typesetter
    if guide.why:
        flow.section(Phrase("treatise.why"))
    for each in guide.why:
        if isinstance(each, Diagram):
            captions = [as_typed(each.caption)] * bool(each.caption)
            words = stacked(*(typesetter.text(c, size=2.0, centred=True) for c in captions))
            height = flow.fitting(each.height_mm, 0.75 * each.height_mm, words.height + 2)
            flow.add([stacked(diagram_block(each, typesetter, height), words, Block(2, ()))])
        elif isinstance(each, Step):
            scene = small_scene(each.instrument, typesetter.voice, each.base)
            flow.add([scene_block(scene, each, typesetter.width, flow.fitting(90, 60))])
        else:
            flow.add([typesetter.text(as_typed(each)), Block(1, ())])
    if guide.rules:
        flow.section(Phrase("treatise.rules"))
        flow.add(block for rule in guide.rules for block in _rule(rule, typesetter))
    if guide.accuracy:
        flow.section(Phrase("treatise.accuracy"))
        flow.add(typesetter.text(as_typed(each)) for each in guide.accuracy)


def _rule(rule: Rule, typesetter: Typesetter) -> Iterator[Block]:
    yield typesetter.heading(as_typed(rule.title), 2.7)
    if rule.note:
        yield replace(typesetter.text(as_typed(rule.note)), keep_with_next=bool(rule.lines))
    yield from unstranded(_listed(rule.lines, typesetter))
    yield Block(2, ())


def _listed(lines: Sequence[object], typesetter: Typesetter) -> Iterator[Block]:
    for number, line in enumerate(lines, 1):
        yield typesetter.item(numbered(number, ""), as_typed(line))


def _working(kit: Kit, guide: Guide, flow: Flow) -> None:
    typesetter = flow.typesetter
    if tables := (*_constants(kit), *guide.tables):
        if guide.own_pages:
            _turn_page(flow)
        flow.section(Phrase("treatise.tables"))
    for table in tables:
        set_table(table, flow)
    if guide.lessons:
        flow.section(Phrase("treatise.examples" if guide.lessons[1:] else "booklet.example"))
    for lesson in guide.lessons:
        flow.add(unstranded(lesson_blocks(lesson, typesetter), len(lesson.found) + 2))
    if not guide.own_pages:
        _set_forms(guide, flow)
    if guide.exercises:
        flow.section(Phrase("treatise.exercises"))
        flow.add(_listed([each.question for each in guide.exercises], typesetter))
        flow.section(Phrase("treatise.answers"))
        answers = [
            typesetter.item(numbered(n, ""), as_typed(each.answer), typesetter.column_width(2))
            for n, each in enumerate(guide.exercises, 1)
        ]
        flow.add(unstranded(typesetter.rows(answers, 2, gap=0), len(answers)))
    if guide.own_pages and guide.forms:
        _turn_page(flow)
        _set_forms(guide, flow)


def _set_forms(guide: Guide, flow: Flow) -> None:
    if guide.forms:
        flow.section(Phrase("treatise.forms"))
    for form in guide.forms:
        _set_form(list(form_blocks(form, flow.typesetter)), flow)


def _set_form(blocks: Sequence[Block], flow: Flow) -> None:
    whole = stacked(*blocks)
    # A form is best on one page, to be copied, but not at the cost of a third of another.
    if flow.left < flow.room / 3 and whole.height < flow.fresh:
        flow.add([whole])
        return
    head = list(takewhile(lambda block: block.keep_with_next, blocks))
    rows = blocks[len(head) :]
    flow.add(head)
    for index, row in enumerate([*rows[:-_LAST_ROWS], stacked(*rows[-_LAST_ROWS:])]):
        flow.add([*head, row] if index and row.height > flow.left else [row])


def _constants(kit: Kit) -> Iterator[Table]:
    if rows := tuple((as_typed(each.label), each.text) for each in kit.instrument.constants):
        header = Phrase("constants.name"), Phrase("constants.value")
        yield Table(Phrase("constants.title"), header, rows)
