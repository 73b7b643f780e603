"""Worksheets: each step of a solution, drawn on the instrument beside its instruction."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from tabaq.instruments.bench.steps import Lesson, Step
from tabaq.plates.documents.pages import Block, Typesetter, as_typed, stacked
from tabaq.plates.drawing.scene import Scene, small_scene
from tabaq.plates.formats.files import Document, as_path, file_format
from tabaq.plates.formats.svg import page_svg
from tabaq.plates.sheets.paper import A4, Paper
from tabaq.plates.sheets.printing import as_paper, as_voice
from tabaq.sky.argument_types import of_type
from tabaq.words.errors import refusal
from tabaq.words.phrases import ENGLISH, Voice, numbered

FORMATS = ("svg", "pdf", "html")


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
    """A heading, a figure for each thing that the hand does, and the result."""
    voice, width = typesetter.voice, typesetter.column_width(2)
    yield typesetter.heading(as_typed(lesson.title))
    yield from (
        replace(typesetter.text(as_typed(line)), keep_with_next=True) for line in lesson.given
    )
    # A long lesson gets three rows to the page.
    figures = sum(not step.is_note for step in lesson.steps)
    tallest = typesetter.paper.height / (4.4 if figures > 20 else 2)
    panels: list[list[Block]] = []
    for number, step in enumerate(lesson.steps, 1):
        words = numbered(number, step.text(voice))
        if voice.blank:
            yield stacked(typesetter.text(words), Block(2.5, ()))
        elif step.is_note and not panels:
            yield typesetter.text(words)
        elif step.is_note:
            panels[-1].append(typesetter.text(words, width))
        else:
            scene = small_scene(step.instrument, voice, step.base)
            figure = figure_block(scene, step, width, tallest)
            panels.append([figure, typesetter.text(words, width)])
    yield from typesetter.rows([stacked(*panel) for panel in panels], 2)
    yield from (typesetter.text(as_typed(line), bold=True) for line in lesson.found)
    yield Block(4, ())


def figure_block(scene: Scene, step: Step | None, width: float, tallest: float) -> Block:
    """A scene in the middle of a column."""
    figure = scene.figure(step)
    low, high = scene.bounds(figure)
    size = high - low
    scale = min((width - 6) / size.real, (min(width, tallest) - 6) / size.imag)
    height = size.imag * scale + 5
    shift = complex(width / 2, -height / 2) - (low + high) / 2 * scale
    return Block(height, tuple(placed.placed(scale, shift) for placed in figure))
