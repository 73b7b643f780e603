"""A booklet's first page: its title, the instrument's picture and the contents."""

from collections.abc import Sequence

from tabaq.geometry.plane import points
from tabaq.geometry.shapes import Hatch
from tabaq.instruments.bench.steps import Step
from tabaq.plates.documents.figures import scene_block
from tabaq.plates.documents.pages import MARGIN_MM, Block, Typesetter, as_typed, stacked
from tabaq.plates.drawing.ink import Drawing, Placed, Stroke, letter
from tabaq.plates.drawing.scene import small_scene
from tabaq.plates.sheets.kits import Kit
from tabaq.words.phrases import Phrase

_INSET_MM = 9.0


def cover(
    kit: Kit, step: Step | None, contents: Sequence[tuple[object, int]], typesetter: Typesetter
) -> Block:
    """The page, within a double rule."""
    instrument, width = kit.instrument, typesetter.width - 2 * _INSET_MM
    size = Phrase("booklet.size", size=f"{kit.size_mm:g}", paper=kit.paper.name)
    head = stacked(
        Block(8, ()),
        typesetter.text(as_typed(instrument.title), width, width / 26, True, centred=True),
        typesetter.text(Phrase("treatise.subtitle"), width, 3.0, centred=True),
        typesetter.text(size, width, 2.1, centred=True),
    )
    about = [instrument.description] * bool(instrument.description)
    foot = stacked(
        *(typesetter.text(as_typed(words), width, centred=True) for words in about),
        Block(3, ()),
        typesetter.text(Phrase("treatise.contents"), width, 3.0, True, centred=True),
        _contents(contents, width, typesetter),
        Block(7, ()),
    )
    room = typesetter.paper.height - 2 * MARGIN_MM
    free = room - head.height - foot.height
    shown = step.instrument if step else instrument
    scene = small_scene(shown, typesetter.voice, step.base if step else None)
    picture = scene_block(scene, step, width, free - 6) if free > 25 else Block(0, ())
    gap = Block(max(free - picture.height, 0) / 2, ())
    page = stacked(head, gap, picture, gap, foot)
    frames = (
        _frame(typesetter.width, room, inset, line) for inset, line in ((0, 0.5), (1.3, 0.15))
    )
    return Block(room, (Placed(Drawing("frame", tuple(frames))), *page.moved(_INSET_MM)))


def _frame(width: float, height: float, inset: float, line: float) -> Stroke:
    left, right, top, bottom = inset, width - inset, -1j * inset, -1j * (height - inset)
    corners = points([left + top, right + top, right + bottom, left + bottom])
    # A hatch is never dashed, so no style makes the frame look like a line to cut or fold.
    return Stroke(Hatch(corners, corners[[1, 2, 3, 0]]), "mail", line, "notes")


def _contents(lines: Sequence[tuple[object, int]], width: float, typesetter: Typesetter) -> Block:
    voice, depth, pitch = typesetter.voice, (len(lines) + 1) // 2, 4.8 * typesetter.spacing
    inks = []
    for index, (title, page) in enumerate(lines):
        column, row = divmod(index, depth)
        near = (0.05 + 0.49 * column) * width
        ends = ((title, near, 0), (page, near + 0.41 * width, 1))
        for words, x, align in ends:
            at = complex(width - x if voice.rtl else x, -pitch * (row + 0.5))
            inks.append(letter(voice(words), at, min(2.35, width / 62), abs(align - voice.rtl)))
    return Block(pitch * depth, (Placed(Drawing("contents", tuple(inks))),))
