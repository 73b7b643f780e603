"""What stands in the hand's way on an instrument: card, pins and knots."""

from functools import lru_cache

from tabaq.geometry.regions import Region
from tabaq.instruments.bench.parts import Instrument, Part

PIN_MM, KNOT_MM = 1.0, 2.0


class Obstacles:
    """Which parts of an instrument lie over which, and where they are pinned."""

    def __init__(self, instrument: Instrument) -> None:
        self.instrument = instrument
        self._laid = [part for part in instrument.parts if not part.loose]
        self.parent = {
            p.name: instrument.find(p.pinned_to)[0].name for p in self._laid if p.pinned_to
        }
        self._cards: dict[str, Region] = {}
        # For each part, the card that may hide it, from the top down.
        self.over = {p.name: [o for o in self._above(p)[::-1] if o.opaque] for p in self._laid}
        self.pinned = {p.name: self._pinned(instrument.base(p.name)) for p in self._laid}

    def card(self, part: Part) -> Region:
        """A part's outline less its windows."""
        if part.name not in self._cards:
            assert part.outline is not None
            self._cards[part.name] = Region(part.outline, part.windows)
        return self._cards[part.name]

    def riders(self, name: str) -> list[str]:
        """A part, and all that move with it."""
        on_it = (child for child, parent in self.parent.items() if parent == name)
        return [name, *(rider for child in on_it for rider in self.riders(child))]

    def beneath(self, name: str) -> str:
        """The sheet that a part lies on: the next below it, unless that is an arm or a thread."""
        part = self.instrument.part(name)
        below = (p for p in self._laid if part in self._above(p) and p.motion in ("fixed", "disc"))
        return [name, *(p.name for p in below)][-1]

    def _above(self, part: Part) -> list[Part]:
        base, later = self.instrument.base, self._laid[self._laid.index(part) + 1 :]
        return [other for other in later if base(other.name) == base(part.name)]

    def _pinned(self, base: str) -> list[Part]:
        """For each pin or knot of a stack, the topmost part that turns on it."""
        turning = (p for p in self._laid if p.motion in ("disc", "arm", "thread"))
        pins = {p.pinned_to: p for p in turning if self.instrument.base(p.name) == base}
        return [part for part in pins.values() if pin_mm(part)]


def pin_mm(part: Part) -> float:
    """The width of the pin or the knot that a part turns on."""
    if part.pin_mm is not None:
        return part.pin_mm
    return KNOT_MM if part.outline is None else PIN_MM


@lru_cache(maxsize=64)
def obstacles(instrument: Instrument) -> Obstacles:
    """An instrument's obstacles, worked out once."""
    return Obstacles(instrument)
