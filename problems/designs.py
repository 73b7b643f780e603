"""Every instrument that can be printed, by name."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from importlib import import_module
from typing import Any

from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.equatorium import build_equatorium
from tabaq.instruments.rubu.parts import RubuDesign, build_rubu
from tabaq.instruments.volvelle import build_volvelle
from tabaq.sky.zijes.zij import Zij
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.errors import choose


@dataclass(frozen=True)
class Design:
    """The choices that change an instrument's marks. Each instrument heeds its own."""

    zij: Zij = field(default_factory=load_zij)
    historical_latitude: bool = False
    rubu: RubuDesign = field(default_factory=RubuDesign)
    body: str = "mars"
    edition: str = "improved"


def _module(name: str) -> Any:
    """An instrument's package, imported only when that instrument is wanted."""
    return import_module(f"tabaq.instruments.{name}")


def _modern(edition: str) -> Instrument:
    from tabaq.instruments.modern import build_modern, parse_edition

    return build_modern(parse_edition(edition))


_BUILDERS: dict[str, Callable[[Design], Instrument]] = {
    "equatorium": lambda d: build_equatorium(d.zij, historical_latitude=d.historical_latitude),
    "rubu": lambda d: build_rubu(d.rubu),
    "volvelle": lambda d: build_volvelle(d.zij, d.body),
    "modern-equatorium": lambda d: _modern(d.edition),
    "conjunctions": lambda d: _module("conjunctions").build_conjunctions(),
    "mistar": lambda d: _module("field").build_mistar(),
    "gawang": lambda d: _module("field").build_gawang(),
    "istiwa": lambda d: _module("field").build_istiwa(),
}
INSTRUMENTS = tuple(_BUILDERS)


def build(name: str, design: Design | None = None) -> Instrument:
    """The instrument of that name."""
    return _built(choose("instrument", name, INSTRUMENTS), design or Design())


@lru_cache(maxsize=32)
def _built(name: str, design: Design) -> Instrument:
    # Handing out the same object lets its ink be shared as well.
    return _BUILDERS[name](design)
