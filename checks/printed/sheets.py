"""Exported SVG read back, mostly by svgelements, with no code shared with the writer."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO
from typing import TypeAlias
from xml.etree import ElementTree

import numpy as np
import svgelements as svg

from tabaq.geometry.plane import Points, points

CAPTION = "#caption"
_RARE = re.compile("[ACSTacst]")
_COMMAND = re.compile("([MLHVQZmlhvqz])([^MLHVQZmlhvqz]*)")
_NUMBER = re.compile(r"[-+]?(?:\d*\.\d+|\d+)(?:[eE][-+]?\d+)?")
_ALONG_ARC = np.linspace(0, 1, 5)[1:]


class InkFault(ValueError):
    """The ink cannot be read as the mark that it is meant to be."""


@dataclass(frozen=True, eq=False)
class Figure:
    """One drawn element, in millimetres with y upward.

    A verb takes one point (M, L), two (Q), four along an arc (A) or none (Z).
    """

    verbs: str
    points: Points
    text: str = ""  # what it says, if it is lettering

    def placed(self, turn: complex, shift: complex) -> "Figure":
        return Figure(self.verbs, self.points * turn + shift, self.text)

    @property
    def round(self) -> bool:
        """Whether it is made of arcs alone."""
        return "A" in self.verbs and "L" not in self.verbs


PartInk: TypeAlias = dict[str, list[Figure]]  # by the name of the mark


def read_sheets(
    sheets: Iterable[bytes], wanted: Callable[[str], object] = lambda _: False
) -> dict[str, PartInk]:
    """The named figures of each part, where they lie on their sheets.

    Captions whose text is `wanted` come too, under the name `CAPTION`.
    """
    parts: dict[str, PartInk] = defaultdict(lambda: defaultdict(list))
    for sheet in sheets:
        root, outlines = ElementTree.fromstring(sheet), list[str]()
        # Paths are parsed apart: captions need no parsing, and many kits share a zodiac.
        for node in root.iter():
            if "d" in node.attrib:
                node.set("data-outline", str(len(outlines)))
                outlines.append(node.attrib["d"])
                node.set("d", "M0 0")
        page = svg.SVG.parse(BytesIO(ElementTree.tostring(root)), reify=False, ppi=25.4)
        for element in page.elements():
            part, name = (element.values.get(f"data-{key}") for key in ("part", "mark"))
            text = element.values.get("aria-label", "")
            name = name or (CAPTION if text and wanted(text) else None)
            if not (part and name and isinstance(element, svg.Shape)):
                continue
            index = element.values.get("data-outline")
            own = _path(outlines[int(index)]) if index else _figure(element.segments(False))
            m, x, y = element.transform, own.points.real, own.points.imag
            z = (m.a * x + m.c * y + m.e) - 1j * (m.b * x + m.d * y + m.f)
            parts[part][name].append(Figure(own.verbs, points(z), text))
    return {name: dict(ink) for name, ink in parts.items()}


def lettered(sheets: Iterable[bytes]) -> set[tuple[str, str]]:
    """Each part's name with each text that is lettered on it."""
    return {
        (group.attrib["data-part"], node.attrib["aria-label"])
        for sheet in sheets
        for group in ElementTree.fromstring(sheet).iterfind(".//*[@data-part]")
        for node in group.iterfind("*[@aria-label]")
    }


@lru_cache(maxsize=4096)
def _path(outline: str) -> Figure:
    return _figure(svg.Path(outline)) if _RARE.search(outline) else _plain_path(outline)


def _plain_path(outline: str) -> Figure:
    """Lines and quadratic curves. These make all the lettering, where svgelements is slow."""
    verbs, spots, here, start = [], [], 0j, 0j
    for letter, text in _COMMAND.findall(outline):
        verb, relative = letter.upper(), letter.islower()
        numbers = list(map(float, _NUMBER.findall(text)))
        if verb == "Z":
            verbs.append(verb)
            here = start
        elif verb in "HV":
            for number in numbers:
                origin = here if relative else 0j
                x, y = origin.real + number, origin.imag + number
                here = complex(x, here.imag) if verb == "H" else complex(here.real, y)
                verbs.append("L")
                spots.append(here)
        else:
            for index, pair in enumerate(map(complex, numbers[::2], numbers[1::2])):
                spots.append(here + pair if relative else pair)
                if verb == "Q" and index % 2 == 0:
                    continue  # the control point
                here = spots[-1]
                verbs.append(verb)
                if verb == "M":
                    start, verb = here, "L"
    return Figure("".join(verbs), points(spots))


def _figure(segments: Iterable[svg.PathSegment]) -> Figure:
    verbs, spots = [], []
    for segment in segments:
        if isinstance(segment, svg.Close):
            verbs.append("Z")
        elif isinstance(segment, svg.Move | svg.Line):
            verbs.append("M" if isinstance(segment, svg.Move) else "L")
            spots.append(segment.end)
        elif isinstance(segment, svg.QuadraticBezier):
            verbs.append("Q")
            spots += (segment.control, segment.end)
        else:
            verbs.append("A")
            spots += (svg.Point(*spot) for spot in segment.npoint(_ALONG_ARC))
    return Figure("".join(verbs), points([complex(spot.x, spot.y) for spot in spots]))
