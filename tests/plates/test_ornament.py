"""Ornament adorns a part, and changes nothing that is worked on or cut."""

import colorsys
from dataclasses import replace
from io import BytesIO

import numpy as np
import pypdfium2
import pytest
import resvg_py
from PIL import Image

from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Segment, trace
from tabaq.instruments import (
    Instrument,
    Part,
    arabesque,
    border,
    cartouche,
    chequer,
    rosette,
    sunburst,
    wash,
    zodiac_ring,
)
from tabaq.plates import Printing
from tabaq.plates.drawing.areas import area
from tabaq.plates.drawing.styles import COLOUR, MANUSCRIPT
from tabaq.plates.export import kit_files
from tabaq.plates.formats.pdf import pdf
from tabaq.plates.formats.svg import kit_svg
from tabaq.plates.sheets.kits import Kit, draw_parts
from tabaq.words.errors import InputError

BARE = Part("disc", Arc(0, 68), *zodiac_ring(60), holes=(0,), windows=(Arc(-30j, 8),))
RICH = BARE.adding(
    [*arabesque(Arc(0, 56), 0, 4), *border(Arc(0, 57), 0, -1), *rosette(25, 6), *sunburst(0, 5, 14)]
)


def instrument(part):
    return Instrument("disc", [part], 136, "A disc")


@pytest.mark.parametrize(("style", "kind"), [("mono", "svg"), ("laser", "svg"), ("colour", "dxf")])
def test_a_copier_and_a_cutter_get_none(style, kind):
    bare, rich = (
        kit_files(instrument(p), Printing(formats=kind, style=style)) for p in (BARE, RICH)
    )
    assert dict(bare) == dict(rich)


@pytest.mark.parametrize("kind", ["svg", "pdf"])
def test_a_manuscript_is_painted_but_for_its_windows_and_the_default_is_light(kind):
    (sheet,) = Kit(instrument(RICH), Printing(136)).sheets

    def pixels(style):
        if kind == "pdf":
            image = pypdfium2.PdfDocument(pdf([sheet], style))[0].render(144 / 25.4 / 8).to_pil()
        else:
            png = resvg_py.svg_to_bytes(
                kit_svg(sheet, style).decode(), background="white", width=420, dpi=96
            )
            image = Image.open(BytesIO(bytes(png)))
        return np.asarray(image.convert("RGB"), int)

    def at(image, z):
        z = z * sheet.drawings[0].turn + sheet.drawings[0].shift
        scale = image.shape[1] / sheet.width
        return image[int((sheet.height - z.imag) * scale), int(z.real * scale)]

    rich, light = pixels(MANUSCRIPT), pixels(COLOUR)
    assert at(rich, -30)[2] < 230
    assert at(rich, -30j).min() == at(light, -30).min() == 255
    assert (255 - light).mean() < 0.03 * 255


@pytest.mark.parametrize("path", [Arc(3j, 50, 90, -90), Segment(0, 60 + 20j)])
def test_a_chequer_changes_at_the_scales_own_values(path):
    scale = Scale(path, [-3, 10, 30], [0, 0.6, 1])
    (cells,) = chequer(scale, 1, 2, 2)
    ends = [(scale.value(run).min(), scale.value(run).max()) for run in trace(cells.shape, 1)]
    assert np.array(ends) == pytest.approx(np.array([(v, v + 2) for v in range(0, 30, 4)]))


def test_a_title_shrinks_into_its_cartouche():
    part = Part("card", Arc(0, 68)).adding(cartouche("A title much too long for it", 0, 40, 12))
    (drawing,) = draw_parts(instrument(part), 136)
    face = next(ink for ink in drawing.under if ink.pen == "wash.ivory")
    assert area(face).contains(area(drawing.inks[0]))


def test_tiles_carry_all_the_paint():
    kit = Kit(instrument(RICH), Printing(260, paper="A4"))
    (tiling,) = kit.tilings.values()

    def painted(drawing):
        return sum(area(ink).area for ink in drawing.under if ink.pen.endswith(".lapis"))

    tiled = sum(painted(piece) for _, piece in tiling.pieces())
    assert 1 <= tiled / painted(tiling.drawing) < 1.25  # the overlaps count twice


@pytest.mark.parametrize("style", [COLOUR, MANUSCRIPT])
def test_red_is_kept_for_cuts(style):
    for pen, colour in style.colours.items():
        hue, saturation, _ = colorsys.rgb_to_hsv(*bytes.fromhex(colour[1:]))
        assert (saturation > 0.2 and min(hue, 1 - hue) < 20 / 360) == (pen == "cut"), pen


def test_an_unknown_pigment_is_named():
    part = replace(BARE, ornaments=wash(Arc(0, 5), "teal"))
    with pytest.raises(InputError, match="unknown pigment 'teal'"):
        Kit(instrument(part), Printing())


@pytest.mark.parametrize(
    "make",
    [
        lambda: rosette(0, 5, 0),
        lambda: sunburst(0, 2, 5, 2.5),
        lambda: cartouche([], 0, 40, 10),
        lambda: chequer(Scale.even(Arc(0, 5), 0, 360), 0, 1, 0),
    ],
)
def test_an_impossible_count_is_refused(make):
    with pytest.raises(InputError, match="from 1 to"):
        make()
