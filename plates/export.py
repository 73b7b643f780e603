"""Kits and documents as files."""

from collections.abc import Sequence

from tabaq.instruments.bench.parts import Instrument
from tabaq.plates.documents.booklet import Guide, booklet, in_black, map_blocks
from tabaq.plates.documents.pages import Typesetter
from tabaq.plates.drawing.ink import Sheet
from tabaq.plates.drawing.styles import COLOUR, STYLES, Style
from tabaq.plates.formats.files import Files
from tabaq.plates.formats.svg import kit_svg, page_svg
from tabaq.plates.sheets.kits import Kit
from tabaq.plates.sheets.printing import Printing
from tabaq.sky.argument_types import of_type


def kit_files(
    instrument: Instrument, printing: Printing | None = None, guide: Guide | None = None
) -> dict[str, bytes]:
    """The contents of each file of a kit, by name. `guide` completes the PDF booklet."""
    of_type(Instrument, "an instrument", instrument, "one from instruments.build(NAME)")
    printing = of_type(Printing, "a Printing", printing or Printing(), "Printing(paper='A3')")
    kit, stem, style = Kit(instrument, printing), instrument.stem, STYLES[printing.style]
    if "pdf" in printing.formats:
        kit.check_tiles()
    files: dict[str, bytes] = {}
    if printing.bed:
        files |= _laser_files(kit)
    elif "svg" in printing.formats:
        files |= {name: kit_svg(sheet, style) for name, sheet in _numbered(stem, kit.sheets, "svg")}
        if printing.paper and kit.tilings:
            typesetter = Typesetter(kit.paper, printing.voice)
            maps = typesetter.pages(list(map_blocks(kit, typesetter)), kit.heading)
            files |= document_files(
                f"{stem}-map", in_black(maps) if style.by_layer else maps, ["svg"], style
            )
    if "pdf" in printing.formats:
        files |= document_files(stem, booklet(kit, guide or Guide()), ["pdf"], style)
    if "dxf" in printing.formats and not printing.bed:
        from tabaq.plates.formats.dxf import dxf

        files |= {name: dxf(sheet) for name, sheet in _numbered(stem, kit.whole_sheets, "dxf")}
    return Files(files)


def _laser_files(card: Kit) -> dict[str, bytes]:
    from tabaq.plates.laser.assembly import assembly_pages
    from tabaq.plates.laser.kits import LaserKit

    kit, stem, formats = LaserKit(card), card.instrument.stem, card.printing.formats
    files: dict[str, bytes] = {}
    if "svg" in formats or "dxf" not in formats:
        files |= {n: kit_svg(s, STYLES["laser"]) for n, s in _numbered(stem, kit.sheets, "svg")}
    if "dxf" in formats:
        from tabaq.plates.formats.dxf import dxf

        files |= {name: dxf(sheet) for name, sheet in _numbered(stem, kit.sheets, "dxf")}
    return files | document_files(f"{stem}-assembly", assembly_pages(kit), ["pdf"])


def document_files(
    stem: str, pages: Sequence[Sheet], formats: Sequence[str] = ("svg",), style: Style = COLOUR
) -> dict[str, bytes]:
    """The contents of each file of a document, by name: one PDF, or an SVG for each page."""
    files: dict[str, bytes] = {}
    if "svg" in formats:
        files |= {name: page_svg(page, style) for name, page in _numbered(stem, pages, "svg")}
    if "pdf" in formats:
        from tabaq.plates.formats.pdf import pdf

        files[f"{stem}.pdf"] = pdf(pages, style)
    return files


def _numbered(stem: str, sheets: Sequence[Sheet], ending: str) -> list[tuple[str, Sheet]]:
    digits = len(str(len(sheets)))
    return [(f"{stem}-{n:0{digits}}.{ending}", sheet) for n, sheet in enumerate(sheets, 1)]
