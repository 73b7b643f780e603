"""The choices that say how a kit is printed or cut."""

from collections.abc import Iterable
from dataclasses import dataclass

from tabaq.plates.drawing.styles import STYLES
from tabaq.plates.sheets.paper import A4, Paper, parse_paper
from tabaq.sky.argument_types import is_many, is_number, of_type, wrong_type
from tabaq.words.errors import Message, choose, refusal
from tabaq.words.phrases import ENGLISH, Voice

MIN_SIZE_MM, MAX_SIZE_MM = 80.0, 2500.0
FORMATS = ("svg", "pdf", "dxf")
PIN_MM = 0.7
BED_EDGE_MM = 5.0  # left free all round a laser's bed
_EDGE_MM = 5.0  # how far a correction may move the edge of the page


def _within(what: str, value: float, low: float, high: float, example: str | Message) -> float:
    if not is_number(value):
        raise wrong_type(f"a {what}", value, f"millimetres, from {low:g} to {high:g}")
    if not low <= value <= high:
        raise refusal(
            "bad_measure",
            what=Message(f"measure_{what}"),
            value=value,
            low=low,
            high=high,
            example=example,
        )
    return value


def check_size(size_mm: float) -> float:
    """The size, if an instrument can be printed at it."""
    return _within("size", size_mm, MIN_SIZE_MM, MAX_SIZE_MM, "--size 190")


def as_voice(voice: object) -> Voice:
    """The voice that a language's code means."""
    return Voice(voice) if isinstance(voice, str) else of_type(Voice, "a voice", voice, "'id'")


def as_paper(paper: object) -> Paper:
    """The paper that a name or a size means."""
    if isinstance(paper, str):
        return parse_paper(paper)
    return of_type(Paper, "a paper", paper, "'A4', or millimetres as in '600x400'")


def _formats(formats: Iterable[str] | str) -> tuple[str, ...]:
    names = formats.replace(",", " ").split() or [""] if isinstance(formats, str) else formats
    example = "'pdf', or a list such as ['svg', 'dxf']"
    if not is_many(names):
        raise wrong_type("formats", formats, example)
    return tuple(
        choose(Message("what_file_format"), of_type(str, "a format", n, example), FORMATS)
        for n in names
    )


@dataclass(frozen=True, init=False)
class Printing:
    """How a kit is to be made. Without a size, the instrument fills the paper.

    `voice`, `paper` and `formats` may be text, such as "id", "A3" and "svg,pdf".
    Without a paper it is A4, but an SVG too large for that comes whole instead of in tiles.
    `bars_mm` is what the 100 mm bars measured on an uncorrected print from the same printer.
    With a `bed`, SVG and DXF are a laser kit for rigid sheet, `thickness_mm` thick.
    """

    size_mm: float | None
    voice: Voice
    paper: Paper | None
    formats: tuple[str, ...]
    style: str
    kerf_mm: float
    hole_mm: float
    bars_mm: tuple[float, float]
    bed: Paper | None
    thickness_mm: float

    def __init__(
        self,
        size_mm: float | None = None,
        voice: Voice | str = ENGLISH,
        paper: Paper | str | None = None,
        formats: Iterable[str] | str = ("svg",),
        style: str = "colour",
        kerf_mm: float = 0.0,
        hole_mm: float = PIN_MM,
        bars_mm: tuple[float, float] = (100.0, 100.0),
        bed: Paper | str | None = None,
        thickness_mm: float = 3.0,
    ) -> None:
        if not isinstance(style, str):
            raise wrong_type("a style", style, "'colour', 'manuscript', 'mono' or 'laser'")
        style = {"color": "colour", "monochrome": "mono"}.get(style.casefold(), style)
        if not isinstance(bars_mm, tuple | list) or len(bars_mm) != 2:
            raise wrong_type("the bars' lengths", bars_mm, "two, such as (99.5, 100.3)")
        vars(self).update(
            size_mm=None if size_mm is None else check_size(size_mm),
            voice=as_voice(voice),
            paper=None if paper is None else as_paper(paper),
            style=choose(Message("what_style"), style, STYLES),
            formats=_formats(formats),
            kerf_mm=kerf_mm,
            hole_mm=hole_mm,
            bars_mm=tuple(bars_mm),
            bed=None if bed is None else as_paper(bed),
            thickness_mm=_within("thickness", thickness_mm, 0.5, 6, "--thickness 3"),
        )
        if self.bed and self.style != "laser":
            raise refusal("needs_laser")
        _within("hole", self.hole_mm, 0.3, 20, "--hole 3")
        _within("kerf", self.kerf_mm, 0, round(min(self.hole_mm, PIN_MM) - 0.1, 3), "--kerf 0.15")
        page = self.paper or A4
        for axis, bar, side in zip("xy", self.bars_mm, (page.width, page.height), strict=True):
            # A larger correction would push ink off the page, and means "fit to page" is on.
            least = round(100 * (1 - 2 * _EDGE_MM / side), 1)
            _within("bar", bar, least, 105, Message("bar_example", axis=axis))

    @property
    def bed_room(self) -> Paper | None:
        """A sheet with as much room as the bed has, if one is named."""
        edges = 2 * BED_EDGE_MM
        return self.bed and Paper.holding(self.bed.width - edges, self.bed.height - edges)

    @property
    def stretch(self) -> tuple[float, float]:
        """The factors along x and y that undo the printer's error."""
        return 100 / self.bars_mm[0], 100 / self.bars_mm[1]

    def recipe(self, size_mm: float) -> str:
        """The options, as a file records them."""
        words = [f"--size {size_mm:g} --lang {self.voice.lang} --style {self.style}"]
        words += [f"--paper {self.paper.width:g}x{self.paper.height:g}"] if self.paper else []
        words += [f"--numerals {self.voice.numerals}"] if self.voice.numerals else []
        if bed := self.bed:
            words += [f"--bed {bed.width:g}x{bed.height:g} --thickness {self.thickness_mm:g}"]
        words += [f"--kerf {self.kerf_mm:g} --hole {self.hole_mm:g}"]
        return " ".join([*words, f"--bar-x {self.bars_mm[0]:g} --bar-y {self.bars_mm[1]:g}"])
