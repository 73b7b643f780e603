"""Text shaped into glyph outlines, in units of the height of a capital."""

import importlib.util
import re
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, partial
from itertools import groupby
from pathlib import Path

import numpy as np
import uharfbuzz as hb

from tabaq.geometry.plane import Points, points
from tabaq.plates.drawing.direction import visual_runs

_FILES = {
    "regular": ("fontpkg_amiri", "files/Amiri-Regular.ttf"),
    "bold": ("fontpkg_amiri", "files/Amiri-Bold.ttf"),
    "arabic": ("fontpkg_amiri", "files/Amiri-Regular.ttf"),
    "heavy arabic": ("fontpkg_amiri", "files/Amiri-Bold.ttf"),
    "symbols": ("matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf"),
}
# Most Arabic letters are low, and differ only by dots: they need more size to read as well.
_ARABIC_SIZE = 1.15
_HARFBUZZ = threading.Lock()  # its fonts are shared, and the server has several threads
_MINUS = re.compile(r"(?<![\w-])-(?=\d)")
_PLAIN = re.compile("[ -~°′″−’×]*")
POINTS_PER_VERB = {"M": 1, "L": 1, "Q": 2, "Z": 0}


@dataclass(frozen=True, eq=False)
class Glyph:
    """An outline: SVG's verbs M, L, Q and Z, and the points they take."""

    key: str
    verbs: str
    points: Points


@dataclass(frozen=True, eq=False)
class Run:
    """A line of shaped text, starting at the origin on its baseline."""

    text: str
    glyphs: tuple[tuple[Glyph, complex], ...]
    advance: float

    @cached_property
    def verbs(self) -> str:
        return "".join(glyph.verbs for glyph, _ in self.glyphs)

    @cached_property
    def points(self) -> Points:
        return np.concatenate([points([]), *(glyph.points + at for glyph, at in self.glyphs)])

    @cached_property
    def corners(self) -> tuple[complex, complex]:
        """The lower left and upper right of the ink."""
        if not self.glyphs:
            return 0, 0
        x, y = self.points.real, self.points.imag
        return complex(x.min(), y.min()), complex(x.max(), y.max())


def shape_text(text: str, bold: bool = False) -> Run:
    """Shape a line of text, taking from DejaVu Sans the signs that Amiri lacks."""
    return _shaped(text, bold)  # a cache here would tell a default from the same value given


@lru_cache(maxsize=8192)
def _shaped(text: str, bold: bool) -> Run:
    glyphs: list[tuple[Glyph, complex]] = []
    pen = 0.0
    for face, letters, rtl in _stretches(_MINUS.sub("−", text), bold):
        font, scale = _font(face)
        buffer = hb.Buffer()
        buffer.add_str(letters)
        buffer.direction, buffer.script, buffer.language = (
            ("rtl" if rtl else "ltr"),
            *(("Arab", "ar") if rtl and face.endswith("arabic") else ("Latn", "en")),
        )
        with _HARFBUZZ:
            hb.shape(font, buffer)
        for info, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
            glyph = _glyph(face, info.codepoint)
            if glyph.verbs:
                glyphs.append((glyph, pen + complex(place.x_offset, place.y_offset) * scale))
            pen += place.x_advance * scale
    return Run(text, tuple(glyphs), pen)


def _stretches(text: str, bold: bool) -> Iterator[tuple[str, str, bool]]:
    """Letters of one face and direction, from the left of the line."""
    if _PLAIN.fullmatch(text):  # most text, and all of it in Amiri
        yield from [("bold" if bold else "regular", text, False)] * bool(text)
        return
    for run, rtl in visual_runs(text):
        faces = groupby(run, partial(_face_for, rtl=rtl, bold=bold))
        stretches = [(face, "".join(letters), rtl) for face, letters in faces]
        yield from reversed(stretches) if rtl else stretches


@cache
def _font(face: str) -> tuple[hb.Font, float]:
    package, file = _FILES[face]
    # Finding the package is enough; importing Matplotlib would double the start-up time.
    spec = importlib.util.find_spec(package)
    assert spec is not None and spec.origin is not None, f"{package} is not installed"
    font = hb.Font(hb.Face(hb.Blob((Path(spec.origin).parent / file).read_bytes())))
    size = _ARABIC_SIZE if face.endswith("arabic") else 1
    return font, size / font.get_glyph_extents(font.get_nominal_glyph(ord("H"))).y_bearing


@cache
def _face_for(letter: str, rtl: bool, bold: bool) -> str:
    # Amiri's Arabic full stop could be taken for the digit zero, so the Latin one serves.
    arabic = (rtl and letter != ".") or "٠" <= letter <= "٫"
    main = (("regular", "bold"), ("arabic", "heavy arabic"))[arabic][bold]
    return main if _font(main)[0].get_nominal_glyph(ord(letter)) else "symbols"


class _Pen:
    """Collects an outline through the pen protocol, whose method names are not ours."""

    def __init__(self) -> None:
        self.verbs = ""
        self.points: list[tuple[float, float]] = []

    def moveTo(self, point: tuple[float, float]) -> None:
        self.verbs += "M"
        self.points.append(point)

    def lineTo(self, point: tuple[float, float]) -> None:
        self.verbs += "L"
        self.points.append(point)

    def qCurveTo(self, control: tuple[float, float], point: tuple[float, float]) -> None:
        self.verbs += "Q"
        self.points += (control, point)

    def curveTo(self, *points: tuple[float, float]) -> None:
        raise ValueError("Only TrueType fonts, whose curves are quadratic, can be drawn")

    def closePath(self) -> None:
        self.verbs += "Z"


@cache
def _glyph(face: str, index: int) -> Glyph:
    font, scale = _font(face)
    pen = _Pen()
    with _HARFBUZZ:
        font.draw_glyph_with_pen(index, pen)
    return Glyph(f"{face[0]}{index}", pen.verbs, points([complex(*p) for p in pen.points]) * scale)
