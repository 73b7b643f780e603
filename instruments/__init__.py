"""The bench, and one folder for each instrument: its parts and its procedures."""

from typing import TYPE_CHECKING

from tabaq.instruments.bench.hand import Hand
from tabaq.instruments.bench.making.constants import Constant
from tabaq.instruments.bench.operations import Bench, OffInstrument
from tabaq.instruments.bench.parts import (
    Berth,
    Caption,
    Graduation,
    Instrument,
    Mark,
    Numerals,
    Ornament,
    Part,
)
from tabaq.instruments.bench.steps import Lesson, Line, Outcome, Spot, Step
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.sky.lazy import offer
from tabaq.words import moves

if TYPE_CHECKING:
    from tabaq.instruments.bench.board import Board
    from tabaq.instruments.bench.carrying import Lines, bring_onto, where_it_changes
    from tabaq.instruments.bench.families import read_between
    from tabaq.instruments.bench.making.joints import Piece, Rigid, Stock
    from tabaq.instruments.bench.making.ornament import (
        arabesque,
        band,
        border,
        cartouche,
        chequer,
        limb,
        rosette,
        rule,
        sunburst,
        wash,
    )
    from tabaq.instruments.bench.making.zodiac import around, degree_ticks, zodiac_ring
    from tabaq.instruments.bench.nets import Net
    from tabaq.instruments.bench.telling.sayings import say_date, say_site
    from tabaq.instruments.bench.thread import Thread
    from tabaq.instruments.mistakes import check_instrument

__all__ = [
    "Bench",
    "Berth",
    "Board",
    "Caption",
    "Constant",
    "Design",
    "Graduation",
    "Hand",
    "Instrument",
    "Lesson",
    "Line",
    "Lines",
    "Mark",
    "Net",
    "Numerals",
    "OffInstrument",
    "Ornament",
    "Outcome",
    "Part",
    "Piece",
    "Reading",
    "Rigid",
    "Spot",
    "Step",
    "Stock",
    "Thread",
    "arabesque",
    "around",
    "band",
    "border",
    "bring_onto",
    "build",
    "cartouche",
    "check_instrument",
    "chequer",
    "degree_ticks",
    "limb",
    "read_between",
    "rosette",
    "rule",
    "say_date",
    "say_site",
    "sunburst",
    "wash",
    "where_it_changes",
    "zodiac_ring",
]

moves.forward(__name__)
offer(
    __name__,
    {
        "bench.carrying": "Lines bring_onto where_it_changes",
        "bench.making.joints": "Piece Rigid Stock",
        "bench.telling.sayings": "say_date say_site",
        "bench.families": "read_between",
        "bench.nets": "Net",
        "bench.making.ornament": (
            "arabesque band border cartouche chequer limb rosette rule sunburst wash"
        ),
        "bench.thread": "Thread",
        "bench.making.zodiac": "around degree_ticks zodiac_ring",
        "bench.board": "Board",
        "mistakes": "check_instrument",
    },
)
