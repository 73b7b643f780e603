"""A worked example for each instrument, and the tables that go with it."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Lesson
from tabaq.plates.documents.booklet import Guide
from tabaq.plates.export import kit_files
from tabaq.plates.sheets.kits import Kit
from tabaq.plates.sheets.printing import Printing
from tabaq.problems.designs import Design, build
from tabaq.problems.ptolemaic.bodies import compare
from tabaq.sky.zijes.tables import columns_for, mean_motion_table
from tabaq.sky.zijes.zij import BODIES

if TYPE_CHECKING:
    from tabaq.sky.places.place import Place

_DAYS = 1529.25  # within the ten years that a zij's table lists one by one
_TUNIS = {"lat": 36 + 40 / 60, "dec": 23 + 35 / 60, "alt": 30}


def _equatorium(design: Design) -> Guide:
    from tabaq.problems.equatorium.eclipse_card import eclipse_lesson
    from tabaq.problems.equatorium.stations import station_lesson

    table = mean_motion_table(design.zij, list(design.zij.columns))
    mars = compare(design.zij, "mars", _DAYS, rounded=True).lesson()
    return Guide([table], [mars, station_lesson(design), eclipse_lesson(design)])


def _volvelle(design: Design) -> Guide:
    table = mean_motion_table(design.zij, columns_for(design.zij, design.body))
    return Guide([table], [compare(design.zij, design.body, _DAYS, "volvelle", True).lesson()])


def _rubu(design: Design) -> Guide:
    from tabaq.problems.rubu.working import work

    return Guide([], [work("hour-angle", _TUNIS, design.rubu).lesson])


def _modern(design: Design) -> Guide:
    from tabaq.problems.modern.trials import modern_guide

    return modern_guide(design)


def _conjunctions(design: Design) -> Guide:
    from tabaq.problems.conjunctions.working import conjunction_guide

    return conjunction_guide(design)


_GUIDES: dict[str, Callable[[Design], Guide]] = {
    "equatorium": _equatorium,
    "rubu": _rubu,
    "volvelle": _volvelle,
    "modern-equatorium": _modern,
    "conjunctions": _conjunctions,
}


FIELD = ("mistar", "gawang", "istiwa")


def _guide(kit: Kit, design: Design, outing: "tuple[Place, int] | None" = None) -> Guide:
    name = kit.instrument.name
    if name not in FIELD:
        return _GUIDES[name](design)
    from tabaq.problems.field.trials import example_settings, settings

    found = settings(name, *outing, kit.size_mm) if outing else example_settings(name, kit.size_mm)
    return Guide([], [found.lesson])


def example(instrument: str, design: Design) -> Lesson:
    """A problem that shows an instrument at work."""
    return _guide(Kit(build(instrument, design), Printing()), design).lessons[0]


def complete_kit(
    instrument: str,
    design: Design,
    printing: Printing,
    every_body: bool = False,
    outing: "tuple[Place, int] | None" = None,
) -> dict[str, bytes]:
    """A kit's files, its booklet complete with tables and example.

    A field instrument's example is its settings for `outing`, a place and a day.
    """
    built = build(instrument, design)
    if every_body and built.name == "volvelle":
        kits = (complete_kit(instrument, replace(design, body=body), printing) for body in BODIES)
        return {name: data for kit in kits for name, data in kit.items()}
    if "pdf" not in printing.formats:
        return kit_files(built, printing)
    guide = _guide(Kit(built, printing), design, outing)
    # The example is drawn on the kit's own instrument, with all its options.
    lessons = [_redrawn(lesson, built) for lesson in guide.lessons]
    return kit_files(built, printing, replace(guide, lessons=lessons))


def _redrawn(lesson: Lesson, kit: Instrument) -> Lesson:
    steps = (
        replace(s, instrument=kit) if s.instrument.stem == kit.stem else s for s in lesson.steps
    )
    return replace(lesson, steps=tuple(steps))
