"""A booklet in the laser's style is still for reading."""

from tabaq.instruments.field import build_mistar
from tabaq.plates.documents.booklet import Guide, booklet
from tabaq.plates.drawing.ink import Lettering
from tabaq.plates.drawing.styles import LASER
from tabaq.plates.sheets.kits import Kit
from tabaq.plates.sheets.printing import Printing


def test_text_pages_are_black_and_the_sheets_keep_their_green_notes():
    cover, making, *_, sheet = booklet(Kit(build_mistar(), Printing(style="laser")), Guide())

    def colours(page):
        inks = (ink for placed in page.drawings for ink in placed.drawing.inks)
        return {LASER.colour(ink) for ink in inks if isinstance(ink, Lettering)}

    assert colours(cover) == colours(making) == {"#000000"}
    assert "#00a000" in colours(sheet)
