"""A PDF's hidden text, which lies over the outlines so that it can be searched and copied.

Its fonts draw nothing. Letters are stored from the left, as they are seen, which is the order
from which PDF readers recover the reading order of Arabic.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from typing import Any

from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFStream
from reportlab.pdfgen.canvas import Canvas

from tabaq.plates.drawing.direction import has_rtl, visual_runs
from tabaq.plates.drawing.fonts import Run, shape_text
from tabaq.plates.drawing.ink import Lettering, Sheet
from tabaq.words.numerals import unmarked

_EM = 1.5  # in capital heights
_PER_FONT = 256
_CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CMapName /Text def /CMapType 2 def
1 begincodespacerange <00> <FF> endcodespacerange
%s
endcmap CMapName currentdict /CMap defineresource pop end end"""


class _Codes(dict[str, int]):
    """Each letter's code, given when it is first asked for."""

    def __missing__(self, letter: str) -> int:
        return self.setdefault(letter, len(self) - (len(self) <= 32))


class TextLayer:
    """Writes each page's text, and at last the fonts that it took."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self.codes = _Codes({" ": 32})  # readers know a gap between words by this code
        self.shown: dict[Run, str] = {}

    def write(self, sheet: Sheet) -> None:
        """The lettering of one page, but for that of reduced figures."""
        lines = []
        for placed in (p for p in sheet.drawings if abs(abs(p.turn) - 1) < 1e-9 and not p.window):
            for ink in placed.drawing.inks:
                if isinstance(ink, Lettering) and ink.run.glyphs:
                    turn = ink.turn * placed.turn
                    at = ink.shift * placed.turn + placed.shift - ink.anchor * turn
                    a, b = turn.real * _EM, turn.imag * _EM
                    matrix = f"{a:.3f} {b:.3f} {-b:.3f} {a:.3f} {at.real:.2f} {at.imag:.2f}"
                    lines.append(f"{matrix} Tm {self._shown(ink.run)}")
        if lines:
            self.canvas.addLiteral("\n".join(["q BT 3 Tr", *lines, "ET Q"]))

    def _shown(self, run: Run) -> str:
        if run not in self.shown:
            letters = _from_the_left(run.text)
            words = [f"{100 * run.advance / _EM / (sum(map(_width, letters)) / 1000):.2f} Tz"]
            codes = list(map(self.codes.__getitem__, letters))
            if max(codes) < _PER_FONT:  # nearly always, and far quicker
                words.append(f"/T0 1 Tf <{bytes(codes).hex()}> Tj")
            else:
                for font, same in groupby(codes, lambda code: code // _PER_FONT):
                    words.append(f"/T{font} 1 Tf <{bytes(c % _PER_FONT for c in same).hex()}> Tj")
            self.shown[run] = " ".join(words)
        return self.shown[run]

    def define_fonts(self) -> None:
        """Add the fonts to those that every page may use."""
        document: Any = self.canvas._doc  # reportlab has no public way to add a font of this type
        fonts = document.idToObject["BasicFonts"].dict
        for font in range(max(self.codes.values()) // _PER_FONT + 1):
            letters = {c % _PER_FONT: x for x, c in self.codes.items() if c // _PER_FONT == font}
            fonts[f"T{font}"] = document.Reference(_font(letters, document))


@lru_cache(maxsize=8192)
def _from_the_left(text: str) -> str:
    if not has_rtl(text):
        return unmarked(text)
    return "".join(run[::-1] if rtl else run for run, rtl in visual_runs(text))


@cache
def _width(letter: str) -> int:
    """In thousandths of an em, and in coarse steps, so that letters can share a blank glyph."""
    return 400 if has_rtl(letter) else 50 * max(round(20 * shape_text(letter).advance / _EM), 1)


def _font(letters: dict[int, str], document: Any) -> PDFDictionary:
    widths = [_width(letters.get(code, " ")) for code in range(max(letters) + 1)]
    blanks = {
        f"w{width}": document.Reference(PDFStream(content=f"{width} 0 0 -200 {width} 700 d1"))
        for width in sorted(set(widths))
    }
    names = PDFArray([0, *(PDFName(f"w{width}") for width in widths)])
    entries = {
        "Type": PDFName("Font"),
        "Subtype": PDFName("Type3"),
        "FontBBox": PDFArray([0, -200, 1000, 700]),
        "FontMatrix": PDFArray([0.001, 0, 0, 0.001, 0, 0]),
        "FirstChar": 0,
        "LastChar": len(widths) - 1,
        "Widths": PDFArray(widths),
        "Encoding": PDFDictionary({"Type": PDFName("Encoding"), "Differences": names}),
        "CharProcs": PDFDictionary(blanks),
        "ToUnicode": document.Reference(PDFStream(content=_CMAP % "\n".join(_meanings(letters)))),
    }
    return PDFDictionary(entries)


def _meanings(letters: dict[int, str]) -> Iterator[str]:
    pairs = [f"<{c:02X}> <{x.encode('utf-16-be', 'replace').hex()}>" for c, x in letters.items()]
    for start in range(0, len(pairs), 100):  # the most that one block may hold
        block = pairs[start : start + 100]
        yield "\n".join([f"{len(block)} beginbfchar", *block, "endbfchar"])
