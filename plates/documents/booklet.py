"""A kit's booklet: how to make it, the parts at true size, its tables and a worked example."""

from collections.abc import Iterator, Sequence

from tabaq.geometry.shapes import polyline
from tabaq.plates.documents.guide import Guide
from tabaq.plates.documents.pages import Block, Typesetter, as_typed, stacked
from tabaq.plates.documents.tables import table_blocks
from tabaq.plates.documents.worksheets import lesson_blocks
from tabaq.plates.drawing.ink import Drawing, Placed, Sheet, Stroke, letter
from tabaq.plates.drawing.scene import Scene, small_scene
from tabaq.plates.sheets.kits import Kit
from tabaq.plates.sheets.packing import extent, hull
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Phrase, numbered

__all__ = ["Guide", "booklet", "map_blocks"]

_FIGURE_MM = 38.0


def booklet(kit: Kit, guide: Guide) -> list[Sheet]:
    """The pages, in order."""
    typesetter = Typesetter(kit.paper, kit.printing.voice)
    tables = (*_constants(kit), *guide.tables)
    back = [block for table in tables for block in table_blocks(table, typesetter)]
    for lesson in guide.lessons:
        back += [typesetter.heading(Phrase("booklet.example"), 3.0)]
        back += lesson_blocks(lesson, typesetter)
    return [
        *typesetter.pages([*_front(kit, typesetter), *map_blocks(kit, typesetter)], kit.heading),
        *kit.tiled_sheets,
        *(typesetter.pages(back, kit.heading) if back else []),
    ]


def _constants(kit: Kit) -> Iterator[Table]:
    if rows := tuple((as_typed(each.label), each.text) for each in kit.instrument.constants):
        header = Phrase("constants.name"), Phrase("constants.value")
        yield Table(Phrase("constants.title"), header, rows)


def map_blocks(kit: Kit, typesetter: Typesetter) -> Iterator[Block]:
    """A map of each part that is printed in tiles."""
    for drawing, tiling in kit.tilings.items():
        title = Phrase("booklet.tiles", part=kit.instrument.part_label(drawing.name))
        height, drawings = tiling.map(typesetter.width, min(105, kit.paper.height - 70))
        words = typesetter.heading(title, 3.0), typesetter.text(Phrase("booklet.tiles_note"))
        yield stacked(*words, Block(height + 5, drawings))


def _front(kit: Kit, typesetter: Typesetter) -> Iterator[Block]:
    instrument, voice = kit.instrument, typesetter.voice
    yield typesetter.heading(as_typed(instrument.title), 5.0)
    yield typesetter.text(Phrase("booklet.size", size=f"{kit.size_mm:g}", paper=kit.paper.name))
    if instrument.description:
        yield typesetter.text(as_typed(instrument.description))
    yield stacked(Block(3, ()), typesetter.heading(Phrase("booklet.making"), 3.0))
    yield typesetter.text(Phrase("booklet.print"))
    if any(part.tint == "film" for part in instrument.parts):
        yield typesetter.text(Phrase("booklet.transparency"))
    joined = set[str]()
    for number, (words, names) in enumerate(instrument.assembly, 1):
        joined |= set(names)
        size = min(_FIGURE_MM * (1.7 if len(instrument.assembly) < 3 else 1), typesetter.width / 3)
        scene = small_scene(instrument, voice, instrument.base(names[0]))
        figure = _assembly(scene, names, joined, typesetter.width, size)
        yield stacked(typesetter.text(numbered(number, as_typed(words))), figure)


def _assembly(
    scene: Scene, names: Sequence[str], joined: set[str], width: float, size: float
) -> Block:
    """The step's parts, an arrow, and all that has been put together so far."""
    whole = scene.high - scene.low
    scale, middle = size / max(whole.real, whole.imag), -0.5j * size
    shift = width - size / 2 + middle - (scene.low + scene.high) / 2 * scale
    drawings = [placed.placed(scale, shift) for placed in scene.figure(None, joined)]
    loose = [scene.parts[name] for name in names if name in scene.parts]
    cell = (width - size - 14) / max(len(loose), 1)
    for index, part in enumerate(loose):
        corners, at = hull(part), (index + 0.5) * cell + middle
        own = min(scale, (cell - 3) / extent(corners)[0])
        centre = (
            complex(
                corners.real.min() + corners.real.max(), corners.imag.min() + corners.imag.max()
            )
            / 2
        )
        name = scene.voice(scene.instrument.part_label(part.name))
        label = letter(name, at - 1j * (extent(corners)[1] * own / 2 + 2.5), 1.9)
        drawings += [Placed(part, own, at - centre * own), Placed(Drawing("name", (label,)))]
    tip = width - size - 3 + middle
    arrow = polyline(tip - 8, tip, tip - 2 + 1.2j, tip, tip - 2 - 1.2j)
    drawings += [Placed(Drawing("arrow", (Stroke(arrow, width=0.3),)))] * bool(loose)
    return Block(size + 7, tuple(drawings))
