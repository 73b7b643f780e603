"""A kit's files, with its booklet complete."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Lesson
from tabaq.plates.documents.guide import Guide
from tabaq.plates.export import kit_files
from tabaq.plates.formats.files import Files
from tabaq.plates.sheets.kits import Kit
from tabaq.plates.sheets.printing import Printing
from tabaq.problems.declaring.booklets import Readership
from tabaq.problems.declaring.declaration import Declaration, Order
from tabaq.problems.declaring.making import Choices
from tabaq.problems.registry import Named, chosen, find

if TYPE_CHECKING:
    from tabaq.problems.designs import Design
    from tabaq.sky.places.place import Place


def example(instrument: Named, design: "Design | Mapping[str, Any] | None" = None) -> Lesson:
    """A problem that shows an instrument at work."""
    declaration = find(instrument)
    choices = chosen(declaration, design)
    built = declaration.maker.make(choices)
    order = Order(built, choices, Kit(built, Printing()).size_mm)
    return declaration.booklet_guide(order).lessons[0]


def variants(declaration: Declaration, choices: Choices, every: bool) -> list[Choices]:
    """The choices; with `every`, once for each value of an option that allows "all"."""
    found = [choices]
    for option in declaration.options:
        if every and option.every:
            found = [{**each, option.name: value} for each in found for value in option.choices]
    return found


def complete_kit(
    instrument: Named,
    design: "Design | Mapping[str, Any] | None" = None,
    printing: Printing | None = None,
    every_body: bool = False,
    outing: "tuple[Place, int] | None" = None,
    readership: Readership | None = None,
) -> dict[str, bytes]:
    """A kit's files by name, its PDF booklet complete with tables and examples.

    `design` gives the instrument's options, such as {"zij": "modern"}. A field instrument's
    example is its settings for `outing`, a place and a day. `readership` gives the place of any
    instrument's examples, and the years of its tables.
    """
    declaration, printing, files = find(instrument), printing or Printing(), Files()
    every = variants(declaration, chosen(declaration, design), every_body)
    for choices in every:
        built, guide = declaration.maker.make(choices), None
        if "pdf" in printing.formats or (printing.paper and "svg" in printing.formats):
            Kit(built, printing).check_tiles(len(every))
        if "pdf" in printing.formats:
            _, guide = ordered_guide(declaration, choices, printing, outing, readership)
        files |= kit_files(built, printing, guide)
    return files


def ordered_guide(
    declaration: Declaration,
    choices: Choices,
    printing: Printing | None = None,
    outing: "tuple[Place, int] | None" = None,
    readership: Readership | None = None,
) -> tuple[Instrument, Guide]:
    """An instrument, and what its booklet says."""
    built, printing = declaration.maker.make(choices), printing or Printing()
    reader, size = readership or Readership(), Kit(built, printing).size_mm
    wishes = reader.place, reader.years, reader.historical
    guide = declaration.booklet_guide(Order(built, choices, size, outing, printing.voice, *wishes))
    # The example is drawn on the kit's own instrument, with all its options.
    return built, replace(guide, lessons=[_redrawn(lesson, built) for lesson in guide.lessons])


def _redrawn(lesson: Lesson, kit: Instrument) -> Lesson:
    steps = (
        replace(s, instrument=kit) if s.instrument.stem == kit.stem else s for s in lesson.steps
    )
    return replace(lesson, steps=tuple(steps))
