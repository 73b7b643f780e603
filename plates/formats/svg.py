"""Sheets as SVG in true millimetres. The only module that knows svgwrite."""

import re
import sys
import threading
from functools import cache, lru_cache, partial
from importlib import import_module
from types import ModuleType
from typing import Any

import numpy as np

from tabaq.geometry.plane import Points, points
from tabaq.geometry.shapes import Arc, Contour, Hatch, Shape
from tabaq.plates.drawing.fonts import POINTS_PER_VERB
from tabaq.plates.drawing.ink import LAYERS, ORNAMENT, Drawing, Fill, Ink, Lettering, Sheet, Stroke
from tabaq.plates.drawing.styles import COLOUR, Style
from tabaq.plates.formats.outlines import arc_pieces, subpaths

_COUNTS = np.array([POINTS_PER_VERB.get(chr(code), 0) for code in range(128)])
_USUAL_STEP = 250  # in units of the last decimal place
_LEADS = ("M", "l", "q", " ", "ZM")  # what may stand before a number in a letter's outline
# What svgwrite imports to validate and to fetch fonts. We do neither, and it is slow to load.
_UNNEEDED = {
    "svgwrite.data.svgparser": "is_valid_transferlist is_valid_pathdata is_valid_animation_timing",
    "urllib.request": "urlopen",
}
_INKSCAPE = "http://www.inkscape.org/namespaces/inkscape"


def kit_svg(sheet: Sheet, style: Style = COLOUR) -> bytes:
    """A sheet for printers and cutters: layers of plain shapes that refer to nothing."""
    writer = _Writer(sheet, style, sheet.height)
    writer.svg["xmlns:inkscape"] = _INKSCAPE
    parts = [
        (p.drawing.name, [i.placed(p.turn, p.shift) for i in style.inks(p.drawing)])
        for p in sheet.drawings
    ]
    under = [ORNAMENT] * any(ink.layer == ORNAMENT for _, inks in parts for ink in inks)
    for name in (*under, *LAYERS[1:], "cut"):  # cutting last keeps a part still while it is marked
        layer = writer.svg.add(writer.svg.g(id=name))
        layer.update({"inkscape:groupmode": "layer", "inkscape:label": name})
        if sheet.stretch != (1, 1):
            layer["transform"] = f"matrix({' '.join(_number(n, 7) for n in sheet.correction)})"
        for part, inks in parts:
            if chosen := [ink for ink in inks if ink.layer == name]:
                group = layer.add(writer.svg.g(**{"data-part": part}))
                for ink in chosen:
                    group.add(writer.element(ink))
    return writer.bytes()


def page_svg(sheet: Sheet, style: Style = COLOUR, white: bool = True) -> bytes:
    """A sheet for reading, on white, kept small by defining each drawing and letter once."""
    writer = _Writer(sheet, style, 0, share_glyphs=True)
    svg, names = writer.svg, dict[Drawing, str]()
    if white:
        svg.add(svg.rect((0, 0), (_number(sheet.width), _number(sheet.height)), fill="#ffffff"))
    for placed in sheet.drawings:
        if placed.drawing not in names:
            names[placed.drawing] = f"d{len(names)}"
            group = svg.defs.add(svg.g(id=names[placed.drawing]))
            for ink in style.inks(placed.drawing):
                group.add(writer.element(ink))
        matrix = _matrix(placed.turn, placed.shift - 1j * sheet.height)
        use = svg.use(f"#{names[placed.drawing]}", transform=matrix)
        if placed.opacity < 1:
            use["opacity"] = placed.opacity
        if placed.window:
            low, high = placed.window
            box = [low.real, sheet.height - high.imag, (high - low).real, (high - low).imag]
            x, y, width, height = map(_number, box)
            frame = svg.svg((x, y), (width, height), viewBox=f"{x} {y} {width} {height}")
            frame.elements = [use]
            use = frame
        svg.add(use)
    return writer.bytes()


class _Writer:
    """Makes elements, turning y upward into SVG's y downward from `top`."""

    def __init__(self, sheet: Sheet, style: Style, top: float, share_glyphs: bool = False) -> None:
        width, height = _number(sheet.width), _number(sheet.height)
        self.svg = _svgwrite().Drawing(size=(f"{width}mm", f"{height}mm"), debug=False)
        self.svg["viewBox"] = f"0 0 {width} {height}"
        self.svg.set_desc(_legible(sheet.title) or None, _legible(sheet.description) or None)
        self.style, self.top, self.share_glyphs = style, top, share_glyphs
        self.glyphs: set[str] = set()

    def bytes(self) -> bytes:
        return f'<?xml version="1.0" encoding="utf-8"?>\n{self.svg.tostring()}\n'.encode()

    def element(self, ink: Ink) -> Any:
        colour = self.style.colour(ink)
        element = self._lettering(ink) if isinstance(ink, Lettering) else self._shape(ink.shape)
        if isinstance(ink, Stroke):
            width = _number(self.style.width(ink))
            element.update({"fill": "none", "stroke": colour, "stroke-width": width})
            if dashes := self.style.dashes_of(ink):
                element["stroke-dasharray"] = " ".join(map(_number, dashes))
        else:
            element["fill"] = colour
        if isinstance(ink, Fill) and ink.opacity < 1:
            element["fill-opacity"] = ink.opacity
        if ink.name and not self.share_glyphs:
            element["data-mark"] = ink.name
        return element

    def _point(self, z: complex, places: int = 3) -> str:
        return f"{_number(z.real, places)} {_number(self.top - z.imag, places)}"

    def _numbers(self, z: Points) -> tuple[float, ...]:
        return tuple(((z.conj() + 1j * self.top).view(float).round(3).ravel() + 0).tolist())

    def _shape(self, shape: Shape) -> Any:
        if isinstance(shape, Arc) and shape.closed:
            return self.svg.circle(self._point(shape.centre).split(), _number(shape.radius))
        if isinstance(shape, Hatch):
            ends = np.stack([shape.starts, shape.ends], axis=1)
            return self.svg.path("M%.10g %.10gL%.10g %.10g" * len(ends) % self._numbers(ends))
        words = []
        for pieces, closed in subpaths(shape):
            if not isinstance(shape, Arc | Contour):  # no arcs, so all its points at once
                form = "M%.10g %.10g" + "L%.10g %.10g" * (len(pieces) - 1) + "Z" * closed
                words.append(form % self._numbers(points(pieces)))
                continue
            for index, piece in enumerate(pieces):
                verb = "L" if index else "M"
                if not isinstance(piece, Arc):
                    words.append(verb + self._point(piece))
                    continue
                # SVG finds an arc's centre from its ends, which needs short arcs and many digits.
                words.append(verb + self._point(piece.start, 4))
                radius, flag = _number(piece.radius, 4), int(piece.sweep_deg < 0)
                for part in arc_pieces(piece, 90):
                    end = self._point(part.end, 4)
                    words.append(f"A{radius} {radius} 0 0 {flag} {end}")
            if closed:
                words.append("Z")
        return self.svg.path("".join(words))

    def _lettering(self, ink: Lettering) -> Any:
        if self.share_glyphs and ink.bend is None:
            group = self.svg.g(transform=_matrix(ink.turn / 100, ink.shift - ink.anchor * ink.turn))
            for glyph, at in ink.run.glyphs:
                if glyph.key not in self.glyphs:
                    self.glyphs.add(glyph.key)
                    outline = _outline(glyph.verbs, glyph.points.conj() * 100, 1)
                    self.svg.defs.add(self.svg.path(outline, id=glyph.key))
                x, y = _number(at.real * 100, 0), _number(-at.imag * 100, 0)
                group.add(self.svg.use(f"#{glyph.key}", x=x, **({"y": y} if y != "0" else {})))
            return group
        z = ink.onto_sheet(ink.run.points).conj() + 1j * self.top
        return self.svg.path(
            _outline(ink.run.verbs, z, 2), **{"aria-label": _legible(ink.run.text)}
        )


@cache
def _svgwrite() -> ModuleType:
    """svgwrite, whole, but with the modules in `_UNNEEDED` left to load when they are called."""
    alone = threading.active_count() == 1  # another thread might import a stand-in
    deferred = [module for module in _UNNEEDED if alone and module not in sys.modules]
    try:
        for module in deferred:
            sys.modules[module] = ModuleType(module)
            for name in _UNNEEDED[module].split():
                setattr(sys.modules[module], name, partial(_call, module, name))
        return import_module("svgwrite")
    finally:
        for module in deferred:
            sys.modules.pop(module, None)


def _call(module: str, function: str, *arguments: object) -> Any:
    return getattr(import_module(module), function)(*arguments)


def _number(value: float, places: int = 3) -> str:
    return f"{round(float(value), places) + 0:.10g}"


def _matrix(turn: complex, shift: complex) -> str:
    a, b = _number(turn.real, 7), _number(turn.imag, 7)
    minus_b = _number(-turn.imag, 7)
    return f"matrix({a} {minus_b} {b} {a} {_number(shift.real)} {_number(-shift.imag)})"


def _legible(text: str) -> str:
    """Text without the characters that XML forbids."""
    return re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", "\ufffd", text)


@lru_cache(maxsize=4096)
def _template(verbs: str) -> tuple[np.ndarray, np.ndarray]:
    """For each number of an outline which of `_LEADS` it has, and for each point its origin."""
    codes = np.frombuffer(verbs.encode(), np.uint8)
    counts = _COUNTS[codes]
    origins = np.repeat(np.cumsum(counts) - counts - 1, counts)
    origins[np.repeat(codes == ord("M"), counts)] = -1
    leads = verbs.removesuffix("Z").replace("ZM", "43").replace("M", "03")
    leads = leads.replace("L", "13").replace("Q", "2333")
    return np.frombuffer(leads.encode(), np.uint8) - ord("0"), origins


def _outline(verbs: str, z: Points, places: int) -> str:
    """Letters as a path of short relative steps between rounded points, so no error builds up."""
    leads, origins = _template(verbs)
    whole = np.rint(np.append(z, 0).view(float).reshape(-1, 2) * 10**places).astype(int)
    steps = (whole[:-1] - whole[origins]).ravel()
    long = np.abs(steps) > _USUAL_STEP
    words = _usual_steps(places)[leads, np.where(long, 0, steps) + _USUAL_STEP]
    rest = zip(leads[long].tolist(), steps[long].tolist(), strict=True)
    words[long] = [_led(_LEADS[lead], _decimal(step, places)) for lead, step in rest]
    return "".join(words.tolist()) + "Z" * verbs.endswith("Z")


@cache
def _usual_steps(places: int) -> np.ndarray:
    """Short steps ready written, since a sheet's letters repeat them thousands of times."""
    numbers = [_decimal(n, places) for n in range(-_USUAL_STEP, _USUAL_STEP + 1)]
    return np.array([[_led(lead, number) for number in numbers] for lead in _LEADS], object)


def _led(lead: str, number: str) -> str:
    return number if lead == " " and number[0] == "-" else lead + number


def _decimal(count: int, places: int) -> str:
    text = f"{count / 10**places:g}"
    return text.replace("0.", ".") if abs(count) < 10**places else text
