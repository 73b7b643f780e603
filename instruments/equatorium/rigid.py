"""The equatorium in rigid sheet: the plate lies level with its ring."""

from dataclasses import replace

from tabaq.instruments.bench.making.clips import levelled
from tabaq.instruments.bench.making.joints import Rigid, Stock
from tabaq.instruments.bench.parts import Instrument
from tabaq.words.phrases import Phrase


def _equatorium(instrument: Instrument, stock: Stock) -> Rigid:
    rigid = levelled(instrument, "ring", "plate", stock)
    return replace(rigid, steps=(*rigid.steps, Phrase("laser.loose")))


RIGID = {"equatorium": _equatorium}
