"""The bench, and one folder for each instrument: its parts and its procedures."""

from tabaq.instruments.bench.hand import Hand
from tabaq.instruments.bench.operations import Bench, OffInstrument
from tabaq.instruments.bench.parts import Instrument, Mark, Part
from tabaq.instruments.bench.steps import Step
from tabaq.words import moves

__all__ = [
    "Bench",
    "Design",
    "Hand",
    "Instrument",
    "Mark",
    "OffInstrument",
    "Part",
    "Step",
    "build",
]

moves.forward(__name__)
