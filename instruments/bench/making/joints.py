"""What changes when an instrument is cut from rigid sheet. Lengths are finished millimetres."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from tabaq.geometry.shapes import Arc, Contour, contour
from tabaq.words.phrases import Phrase

PLAY_MM = 0.1  # all round a disc that turns in an opening


@dataclass(frozen=True)
class Stock:
    """The sheet, and the scale at which the instrument is cut from it."""

    thickness: float
    mm: float  # to one of the instrument's units
    hole: float


@dataclass(frozen=True)
class Piece:
    """The cuts of a part. Under the name of a card part, it keeps that part's marks."""

    name: str
    outline: Arc | Contour
    windows: Sequence[Arc | Contour] = ()


@dataclass(frozen=True)
class Rigid:
    """How a rigid kit differs from the card one. Its steps, if any, replace the card's."""

    pieces: Sequence[Piece] = ()
    dropped: Sequence[str] = ()
    steps: Sequence[Phrase] = ()
    hardware: Sequence[Phrase] = ()
    under: Mapping[str, str] = field(default_factory=dict)  # each new layer, by the part above it
    over: Mapping[str, str] = field(default_factory=dict)  # the part below each new layer
    pinned: Sequence[str] = ()  # parts whose pivot must be a plain pin, with no head
    rods: Sequence[str] = ()  # parts whose pivot is in `hardware` already
    order: Sequence[str] = ()  # of the pieces from the bottom up, if not that of the parts
    solid: Sequence[str] = ()  # parts of film that are cut from the sheet instead
    unmarked: Sequence[str] = ()  # marks that cuts replace: those with such a word in their name


def box(low: complex, high: complex) -> Contour:
    """An upright rectangle."""
    return contour(low, complex(high.real, low.imag), high, complex(low.real, high.imag))


def notch(at: complex, depth: float, stock: Stock) -> tuple[complex, ...]:
    """The corners, from left to right, of a slot as wide as the sheet is thick."""
    left, right = at - stock.thickness / 2, at + stock.thickness / 2
    return left, left + 1j * depth, right + 1j * depth, right


def cross_foot(name: str, depth: float, length: float, stock: Stock) -> Piece:
    """A foot that halves into a notch of that depth, so that both stand on the table."""
    end, top = length / 2, 2j * depth
    slot = notch(top, -depth, stock)[::-1]
    return Piece(name, contour(-end, end, end + top, *slot, -end + top))
