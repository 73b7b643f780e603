"""What a reader of the print could take for something else."""

import pytest
import shapely

from tabaq.instruments import build
from tabaq.instruments.bench.telling.sayings import say_month
from tabaq.plates.documents.flow import Flow
from tabaq.plates.documents.guide import KeyEntry
from tabaq.plates.documents.key import Key
from tabaq.plates.documents.pages import Typesetter
from tabaq.plates.drawing.ink import Fill, Lettering
from tabaq.plates.drawing.labels import covered
from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.export import kit_files
from tabaq.plates.sheets.kits import Printing, draw_parts
from tabaq.plates.sheets.packing import hull
from tabaq.problems.kits import ordered_guide
from tabaq.problems.modern.new_moons import say_new_moon
from tabaq.problems.registry import chosen, find
from tabaq.sky.time.calendars import to_jdn
from tabaq.words.numerals import unmarked
from tabaq.words.phrases import Phrase, Voice


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("name", ["rubu", "istiwa"])
def test_every_style_reaches_pdf_and_svg(name, style):
    files = kit_files(build(name), Printing(style=style, formats=("svg", "pdf")))
    assert files[f"{name}.pdf"].startswith(b"%PDF")
    assert files[f"{name}-1.svg"].rstrip().endswith(b"</svg>")


def test_a_new_moon_names_its_month():
    moon = say_new_moon(to_jdn("gregorian", 2027, 4, 6) * 1440 + 23 * 60 + 51)
    assert str(moon) == "6 Apr 23:51"
    assert unmarked(Voice("ar")(moon)) == "٦ أبريل ٢٣:٥١"


def test_a_hijri_month_is_in_the_genitive_after_crescent():
    month = say_month("hijri", 11)
    assert Voice("ar")(month) == "ذو القعدة"
    assert "هلال ذي القعدة" in Voice("ar")(Phrase("hilal.title", month=month, year=1448))


@pytest.mark.parametrize("lang", ["id", "ar"])
def test_a_unit_never_stands_close_between_two_numerals(lang):
    units = 0
    for drawing in draw_parts(build("conjunctions"), 190, Voice(lang)):
        labels = [ink for ink in drawing.inks if isinstance(ink, Lettering)]
        for unit in (each for each in labels if each.name.endswith("hours#unit")):
            row = [each for each in labels if each.name == unit.name.replace("unit", "0")]
            level = [each for each in row if abs((each.shift - unit.shift).imag) < abs(unit.turn)]
            assert sum(covered(x).distance(covered(unit)) < abs(x.turn) for x in level) <= 1
            units += 1
    assert units


def test_the_key_shows_what_the_alidade_would_hide():
    flow = Flow(Typesetter())
    Key([KeyEntry("mars.equant", "Equant", "A dot")], build("equatorium"), flow.typesetter).set(
        flow
    )
    drawn = {placed.drawing.name: placed for placed in flow.pages[0][0].drawings}
    (tip,) = (ink.shape.centre for ink in drawn["leaders"].drawing.inks if isinstance(ink, Fill))
    edge = hull(drawn["alidade"].drawing) * drawn["alidade"].turn + drawn["alidade"].shift
    card = shapely.Polygon([(z.real, z.imag) for z in edge])
    assert not shapely.contains_xy(card, tip.real, tip.imag)


def test_the_rubus_examples_quote_the_size_of_their_own_print():
    rubu = find("rubu")
    _, guide = ordered_guide(rubu, chosen(rubu, None), Printing(140))
    for lesson in guide.lessons:
        assert any("140 mm" in str(line) for line in lesson.found)
