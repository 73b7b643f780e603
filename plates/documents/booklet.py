"""A kit's booklet: a small treatise on making and using the instrument, with its parts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import accumulate, takewhile

from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Step
from tabaq.plates.documents.blanks import form_blocks, ruled
from tabaq.plates.documents.cover import cover
from tabaq.plates.documents.figures import assembly_block, diagram_block, scene_block
from tabaq.plates.documents.flow import Flow, unstranded
from tabaq.plates.documents.guide import Diagram, Guide, Rule
from tabaq.plates.documents.key import Key
from tabaq.plates.documents.pages import MARGIN_MM, TEXT_MM, Block, Typesetter, as_typed, stacked
from tabaq.plates.documents.tables import set_table
from tabaq.plates.documents.worksheets import lesson_blocks
from tabaq.plates.drawing.ink import Drawing, Placed, Sheet, letter
from tabaq.plates.drawing.scene import small_scene
from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.sheets.kits import Kit
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Phrase, numbered

__all__ = ["Guide", "booklet", "map_blocks"]

_FIGURE_MM, _LARGEST_MM = 30.0, 72.0  # the height of a picture of assembly
_SMALL_MM = 2.0  # the answers' type, if that saves a page
_LAST_ROWS = 4  # of a form, which go over the page together


def booklet(kit: Kit, guide: Guide) -> list[Sheet]:
    """The pages, in order. The sheets of parts come last, where they interrupt nothing."""
    typesetter, sheets = Typesetter(kit.paper, kit.printing.voice), kit.tiled_sheets
    flow = Flow(typesetter)
    key = Key(guide.key, kit.instrument, typesetter) if guide.key else None
    _making(kit, guide, flow, key.least_page if key else 0)
    if key:
        flow.section(Phrase("treatise.key"))
        key.set(flow)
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


def _making(kit: Kit, guide: Guide, flow: Flow, after: float) -> None:
    """The materials and the steps. If what comes `after` needs a new page, they fill this one."""
    instrument, typesetter = kit.instrument, flow.typesetter
    flow.section(Phrase("treatise.materials"))
    width = typesetter.column_width(2)
    items = [typesetter.item("•", as_typed(each), width) for each in guide.needs(instrument)]
    flow.add(typesetter.rows(items, 2, gap=0))
    flow.section(Phrase("booklet.making"))
    flow.add([typesetter.text(Phrase("booklet.print"))])
    if any(part.tint == "film" for part in instrument.parts):
        flow.add([typesetter.text(Phrase("booklet.transparency"))])
    maps, count = list(map_blocks(kit, typesetter)), len(instrument.assembly)
    columns, size = 2, min(_FIGURE_MM, width / 3)
    words = _steps_words(instrument, typesetter, columns)
    spare = flow.left - _rows_height(words, columns, size) - sum(each.height for each in maps)
    if count and 0 < spare < after <= flow.room:
        wide = _steps_words(instrument, typesetter, 1)
        room = spare + _rows_height(words, columns, size) - 0.1
        large = min((room - _rows_height(wide, 1, 0)) / count, _LARGEST_MM, typesetter.width / 2.5)
        if large > 1.2 * size:
            columns, size, words = 1, large, wide
    joined, steps, width = set[str](), list[Block](), typesetter.column_width(columns)
    listed = {name for _, names in instrument.assembly for name in names}
    threads = [p.name for p in instrument.parts if p.outline is None and p.name not in listed]
    for text, (_, names) in zip(words, instrument.assembly, strict=True):
        # A thread that no step lists goes on with the bottom of its stack.
        names = (*names, *(name for name in threads if instrument.base(name) in names))
        scene = small_scene(instrument, typesetter.voice, instrument.base(names[0]))
        steps.append(stacked(Block(2, ()), assembly_block(scene, names, joined, width, size), text))
        joined |= set(names)
    flow.add(typesetter.rows(steps, columns, gap=1))
    flow.add(maps)


def _steps_words(instrument: Instrument, typesetter: Typesetter, columns: int) -> list[Block]:
    return [
        typesetter.text(numbered(number, as_typed(words)), typesetter.column_width(columns))
        for number, (words, _) in enumerate(instrument.assembly, 1)
    ]


def _rows_height(words: Sequence[Block], columns: int, size: float) -> float:
    """That of the steps of assembly, with their pictures, the parts' names and the gaps."""
    rows = (words[start : start + columns] for start in range(0, len(words), columns))
    return sum(max(text.height for text in row) + size + 9 for row in rows)


def _explaining(guide: Guide, flow: Flow) -> None:
    typesetter = flow.typesetter
    if guide.why:
        flow.section(Phrase("treatise.why"))
    for each in guide.why:
        if isinstance(each, Diagram):
            captions = [as_typed(each.caption)] * bool(each.caption)
            words = stacked(*(typesetter.text(c, size=2.0, centred=True) for c in captions))
            height = flow.fitting(each.height_mm, 0.9 * each.height_mm, words.height + 2)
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
    typesetter, tables = flow.typesetter, (*_constants(kit), *guide.tables)
    apart = Flow(typesetter)
    if guide.own_pages:
        _set_tables(tables, apart)
    # Tables that overrun a page would leave the next one nearly empty, so they run on as usual.
    copied = apart.pages[0] if len(apart.pages) == 1 else []
    if not copied:
        _set_tables(tables, flow)
    if guide.lessons:
        flow.section(Phrase("treatise.examples" if guide.lessons[1:] else "booklet.example"))
    for lesson in guide.lessons:
        flow.add(unstranded(lesson_blocks(lesson, typesetter), len(lesson.found) + 2))
    _practising(replace(guide, forms=()) if guide.own_pages else guide, flow)
    # The pages to be copied come last, so that only one page before them is left short.
    if copied:
        _turn_page(flow)
        flow.add([stacked(*copied)])
        flow.sections.append((Phrase("treatise.tables"), len(flow.pages) - 1))
    if guide.own_pages and guide.forms:
        _turn_page(flow)
        _set_forms([list(form_blocks(form, typesetter)) for form in guide.forms], flow)


def _set_tables(tables: Sequence[Table], flow: Flow) -> None:
    if tables:
        flow.section(Phrase("treatise.tables"))
    for table in tables:
        set_table(table, flow)


def _practising(guide: Guide, flow: Flow) -> None:
    """The forms and the exercises, so arranged that the last page is not a few answers alone."""
    typesetter = flow.typesetter
    forms = [list(form_blocks(form, typesetter)) for form in guide.forms]
    questions = list(_listed([each.question for each in guide.exercises], typesetter))
    answers, forms_first = _answers(guide, typesetter, TEXT_MM), True

    def fit(first: Sequence[Sequence[Block]], answers: Sequence[Block]) -> bool:
        trial = flow.trial()
        _set_forms(first, trial)
        pages = len(trial.pages)
        _set_exercises(questions, answers, trial)
        return len(trial.pages) == pages

    def may_end_on_forms(answers: Sequence[Block]) -> bool:
        trial = flow.trial()
        _set_exercises(questions, answers, trial)
        _set_forms(forms, trial)
        return fit([], answers) and trial.left < 2 * trial.room / 3

    if not fit(forms, answers):
        small = _answers(guide, typesetter, _SMALL_MM)
        snug = [list(form_blocks(x, typesetter, snug=True)) for x in guide.forms]
        if fit(snug, small):
            forms, answers = snug, small
        elif may_end_on_forms(answers):
            # A form is the better thing to end on: the ruled lines under it are for the working.
            forms_first = False
        elif may_end_on_forms(small):
            forms_first, answers = False, small
        else:
            # The exercises go over the page with their answers, and with room to work them.
            questions = [replace(each, keep_with_next=True) for each in questions]
    _set_forms(forms * forms_first, flow)
    _set_exercises(questions, answers, flow)
    if not forms_first:
        _set_forms(forms, flow)


def _answers(guide: Guide, typesetter: Typesetter, size: float) -> list[Block]:
    width = typesetter.column_width(2)
    items = [
        typesetter.item(numbered(number, ""), as_typed(each.answer), width, size)
        for number, each in enumerate(guide.exercises, 1)
    ]
    # Down one column and then the other, so that a long answer leaves no gap beside it.
    ends = list(accumulate(item.height for item in items))
    split = 1 + min(range(len(ends)), key=lambda n: max(ends[n], ends[-1] - ends[n]), default=0)
    if items and ends[split - 1] < typesetter.paper.height / 2:
        items = [stacked(*items[:split]), stacked(*items[split:])]
    return unstranded(typesetter.rows(items, 2, gap=0), len(items))


def _set_exercises(questions: Sequence[Block], answers: Sequence[Block], flow: Flow) -> None:
    for title, blocks in (("exercises", questions), ("answers", answers)):
        if blocks:
            flow.section(Phrase(f"treatise.{title}"))
            flow.add(blocks)


def _set_forms(forms: Sequence[Sequence[Block]], flow: Flow) -> None:
    if forms:
        flow.section(Phrase("treatise.forms"))
    for blocks in forms:
        _set_form(blocks, flow)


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
