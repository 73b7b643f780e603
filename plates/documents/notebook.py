"""Instruments, parts, steps and lessons as pictures that stand inline in a notebook."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import replace
from html import escape

from tabaq.geometry.shapes import trace
from tabaq.instruments.bench.parts import Instrument, Part
from tabaq.instruments.bench.steps import Lesson, Step, chapters
from tabaq.instruments.mistakes import check_parts
from tabaq.plates.documents.pages import Block, Typesetter
from tabaq.plates.documents.worksheets import figure_block, lesson_blocks
from tabaq.plates.drawing.scene import Scene
from tabaq.plates.formats.svg import page_svg
from tabaq.plates.sheets.packing import extent
from tabaq.words.phrases import ENGLISH

_SIZE_MM = 190.0  # so that a picture has the ticks of the usual print
_TALLEST_MM = 130.0
_TYPESETTER = Typesetter()
_TAG = re.compile(r"<[^>]+>")
_ID = re.compile(r'( id="|href="#)')


def markup(thing: Instrument | Part | Step | Lesson) -> str | None:
    """HTML for a lesson and SVG for the rest; None for what has nothing to draw."""
    match thing:
        case Instrument():
            return _instrument(thing) if thing.parts else None
        case Part():
            return _svg([_alone(thing, _TYPESETTER.width)], thing.name) if thing.outline else None
        case Step():
            return _step(thing)
        case Lesson():
            return _lesson(thing)


def _instrument(instrument: Instrument) -> str:
    """Each stack put together, then the parts that lie loose."""
    if instrument.plain:
        check_parts(instrument)
    bases = dict.fromkeys(instrument.base(part.name) for part in instrument.parts)
    loose = [part for part in instrument.parts if part.loose and part.outline]
    columns = 1 if len(bases) == 1 else 2 if len(bases) < 5 else 3
    width = _TYPESETTER.column_width(columns)
    scenes = (Scene(instrument, _SIZE_MM, ENGLISH, base) for base in bases)
    stacks = [figure_block(scene, None, width, _TALLEST_MM) for scene in scenes]
    small = [_alone(part, _TYPESETTER.column_width(2), 45, instrument.span) for part in loose]
    rows = [*_TYPESETTER.rows(stacks, columns), *_TYPESETTER.rows(small, 2)]
    return _svg([_TYPESETTER.heading(instrument.title), *rows], ENGLISH(instrument.title))


def _alone(
    part: Part, width: float, tallest: float = _TALLEST_MM, span: float | None = None
) -> Block:
    """A part by itself, inked as if it filled the usual print unless its instrument says less."""
    free = Instrument(
        "part", [replace(part, pinned_to=None, pointer=None, loose=False)], 1, part.name
    )
    check_parts(free)
    assert part.outline is not None
    whole = replace(free, span=span or max(extent(trace(part.outline, 0.01)[0])))
    return figure_block(Scene(whole, _SIZE_MM), None, width, tallest)


def _step(step: Step) -> str:
    blocks = [_TYPESETTER.text(step.text(), size=3)]
    if not step.is_note:
        scene = Scene(step.instrument, _SIZE_MM, ENGLISH, step.base)
        blocks.insert(0, figure_block(scene, step, _TYPESETTER.width, _TALLEST_MM))
    return _svg(blocks, step.text())


def _lesson(lesson: Lesson) -> str:
    """The worksheet, and its words again as text that can be copied or read aloud."""

    def each(tag: str, lines: Sequence[object]) -> str:
        return "".join(f"<{tag}>{escape(ENGLISH(line))}</{tag}>" for line in lines)

    picture = _svg(list(lesson_blocks(lesson, _TYPESETTER)), ENGLISH(lesson.title))
    steps = "".join(
        f"{each('h4', [title] * bool(title))}{each('p', [why] * bool(why))}"
        f"<ol{f' start={run[0][0]}' * (run[0][0] > 1)}>"
        f"{each('li', [s.text() for _, s in run])}</ol>"
        for title, why, run in chapters(lesson.steps)
    )
    words = f"{each('p', lesson.given)}{steps}{each('p', lesson.found)}"
    return f"<div>{picture}<details><summary>As text</summary>{words}</details></div>"


def _svg(blocks: Sequence[Block], title: str) -> str:
    """The blocks as one picture, with ids that no different picture on the page can share."""
    data = page_svg(_TYPESETTER.scroll(blocks, title))
    prefix = f"t{hashlib.sha256(data).hexdigest()[:8]}-"
    svg = _TAG.sub(lambda tag: _ID.sub(rf"\g<1>{prefix}", tag[0]), data.decode())
    return svg[svg.index("<svg") :].replace("<svg", '<svg style="max-width:100%;height:auto"', 1)
