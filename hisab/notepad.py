"""Working that needs no instrument."""

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.words.phrases import Phrase

PAPER = Instrument("paper", (), 1.0, Phrase("hilal.paper"))


def notepad(record: bool = True) -> Bench:
    """A bench with nothing on it, whose `note` adds to its `steps`."""
    return Bench(PAPER, record=record)
