"""Every kit keeps the rules for a usable part. `scripts/check_usable.py --sweep` tries more."""

import pytest

from tabaq.checks.usable import usability_faults
from tabaq.checks.usable.kits import part_faults
from tabaq.checks.usable.paper import page_faults
from tabaq.plates.documents.booklet import Guide, booklet
from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.sheets.kits import Kit, Printing
from tabaq.problems import registry
from tabaq.problems.kits import variants
from tabaq.words.phrases import LANGUAGES

KITS = [
    declaration.maker.make(choices)
    for declaration in map(registry.find, registry.INSTRUMENTS)
    for choices in variants(declaration, registry.chosen(declaration, {}), True)
]


@pytest.mark.parametrize("number", range(len(KITS)), ids=[kit.stem for kit in KITS])
def test_a_kit_is_usable_from_its_least_size_up(number):
    instrument = KITS[number]
    least = instrument.least_mm
    assert least and least <= Kit(instrument, Printing()).size_mm
    # Room is scarcest at the least size, and in Arabic. Other languages and styles take turns.
    faults = list(part_faults(Kit(instrument, Printing(least, "ar"))))
    prints = [(None, "A4"), (None, "A3"), (400, "A4")]
    if instrument.variant:  # so do the sizes, among kits that differ only in their body
        prints = [prints[number % 3]]
    for turn, (size, paper) in enumerate(prints, number + number // 3):
        lang, style = LANGUAGES[turn % 3], list(STYLES)[(turn + number) % 3]
        faults += usability_faults(instrument, Printing(size, lang, paper, style=style))
    assert list(map(str, faults)) == []


def test_an_apogee_along_the_suns_leaves_room_for_the_latitudes_numerals():
    assert not usability_faults(registry.build("equatorium", zij="alfonsine"), Printing())


@pytest.mark.parametrize(("lang", "paper"), [("en", "Letter"), ("id", "F4"), ("ar", "A4")])
def test_a_booklets_pages_keep_off_the_edge_with_every_note_printed(lang, paper):
    printing = Printing(300, lang, paper, kerf_mm=0.15, bars_mm=(99.5, 100.3))
    pages = booklet(Kit(registry.build("gawang"), printing), Guide())
    assert list(map(str, page_faults(pages))) == []


def test_plate_warns_below_the_least_size_and_still_writes(tabaq):
    ran = tabaq("plate conjunctions --size 80")
    assert ran.code == 0 and "hard to use" in ran.err and "conjunctions-1.svg" in ran.out
