"""Worksheets: each step of a solution, drawn on the instrument beside its instruction."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from tabaq.instruments.bench.steps import Lesson, Step, chapters
from tabaq.plates.documents.pages import Block, Typesetter, as_typed, stacked
from tabaq.plates.documents.ruled import ruled_page
from tabaq.plates.drawing.scene import Scene
from tabaq.plates.drawing.spotlight import Numbered, sharing, spotlight
from tabaq.plates.formats.files import Document, as_path, file_format
from tabaq.plates.formats.svg import page_svg
from tabaq.plates.sheets.paper import A4, Paper
from tabaq.plates.sheets.printing import as_paper, as_voice
from tabaq.sky.argument_types import of_type
from tabaq.words.errors import refusal
from tabaq.words.phrases import ENGLISH, Voice, numbered

FORMATS = ("svg", "pdf", "html")
_NARROWEST_MM = 40


def worksheet(
    lessons: Lesson | Sequence[Lesson],
    path: str | PathLike[str],
    voice: Voice | str = ENGLISH,
    paper: Paper | str = A4,
    blank: bool = False,
) -> Document:
    """The contents of a worksheet file: PDF pages, one long SVG, or an HTML page that plays.

    The ending of `path` chooses which. The result is bytes, whose `save()` writes the file.
    With `blank` it is a form to fill in: every reading is a gap, and there are no figures.
    """
    many = isinstance(lessons, Sequence) and not isinstance(lessons, str) and len(lessons) > 0
    given: Any = lessons if many else [lessons]
    checked = [of_type(Lesson, "a lesson", one, "the .lesson of a solution") for one in given]
    file = as_path(path)
    return Document(_contents(checked, file, as_voice(voice), as_paper(paper), blank)).named(file)


def _contents(
    lessons: Sequence[Lesson], path: Path, voice: Voice, paper: Paper, blank: bool
) -> bytes:
    kind = file_format(path, FORMATS)
    if kind == "html":
        if blank:
            raise refusal("form_is_printed")
        from tabaq.plates.player.lessonpage import lesson_page

        return lesson_page(lessons, voice)
    voice = replace(voice, blank=blank)
    typesetter = Typesetter(paper, voice)
    blocks = [block for lesson in lessons for block in lesson_blocks(lesson, typesetter)]
    title = voice(lessons[0].title)
    if kind == "svg":
        return page_svg(typesetter.scroll(blocks, title))
    from tabaq.plates.formats.pdf import pdf

    return pdf(typesetter.pages(blocks, title))


def lesson_blocks(lesson: Lesson, typesetter: Typesetter) -> Iterator[Block]:
    """A heading, the steps in their chapters beside their figures, and the result."""
    if lesson.ruled:
        yield ruled_page(lesson, typesetter)
        return
    voice = typesetter.voice
    yield typesetter.heading(as_typed(lesson.title))
    yield from (
        replace(typesetter.text(as_typed(line)), keep_with_next=True) for line in lesson.given
    )
    for title, why, steps in chapters(lesson.steps, voice):
        if title:
            yield replace(
                stacked(Block(1.5, ()), typesetter.heading(title, 2.8)), keep_with_next=True
            )
        if why:
            yield replace(typesetter.text(why), keep_with_next=True)
        if voice.blank:
            for number, step in steps:
                yield stacked(typesetter.text(numbered(number, step.text(voice))), Block(2.5, ()))
        else:
            for run in sharing(steps):
                yield from _beside_figure(run, typesetter)
    yield from (typesetter.text(as_typed(line), bold=True) for line in lesson.found)
    yield Block(4, ())


def _beside_figure(steps: Sequence[Numbered], typesetter: Typesetter) -> Iterator[Block]:
    """A figure with its steps at its side; those that find no room there follow it."""
    voice = typesetter.voice
    lines = [numbered(number, step.text(voice)) for number, step in steps]
    # Sums that come first need not wait for the figure.
    while steps and steps[0][1].is_note:
        yield typesetter.text(lines.pop(0))
        steps = steps[1:]
    width, height, drawings = spotlight(steps, voice)
    if drawings:
        room, beside = typesetter.width - width - 4, Block(0, ())
        while lines and room > _NARROWEST_MM and beside.height < height - 3:
            beside = stacked(beside, typesetter.text(lines.pop(0), room))
        figure = Block(height, tuple(drawings)).moved((0 if voice.rtl else room + 4) - 1j)
        words = beside.moved(width + 4 if voice.rtl else 0)
        yield Block(max(height + 3.5, beside.height), (*words, *figure))
    yield from map(typesetter.text, lines)


def figure_block(scene: Scene, step: Step | None, width: float, tallest: float) -> Block:
    """A scene in the middle of a column."""
    figure = scene.figure(step)
    low, high = scene.bounds(figure)
    size = high - low
    scale = min((width - 6) / size.real, (min(width, tallest) - 6) / size.imag)
    height = size.imag * scale + 5
    shift = complex(width / 2, -height / 2) - (low + high) / 2 * scale
    return Block(height, tuple(placed.placed(scale, shift) for placed in figure))
