"""What stands in the hand's way on an instrument: card, pins and knots."""

from functools import lru_cache

import numpy as np

from tabaq.geometry.plane import Floats, Mask, Points, dot, unit
from tabaq.geometry.regions import Region
from tabaq.instruments.bench.parts import Instrument, Part

PIN_MM, KNOT_MM = 1.0, 2.0
_STEP_DEG = 0.1  # at the rim of an A4 plate, a sixth of a millimetre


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

    def holds(self, part: Part, own: Points, margin: float, radius: float | None) -> Mask:
        """Whether card covers points of its frame, which may all lie at one `radius`."""
        if radius is None or self.card(part).round:
            return self.card(part).holds(own, margin)
        held = np.zeros(own.shape, bool)
        for middle, least in _covered_arcs(self.card(part), radius, margin):
            held |= dot(own, middle) > least
        return held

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


@lru_cache(maxsize=256)
def _covered_arcs(card: Region, radius: float, margin: float) -> list[tuple[complex, float]]:
    """Where card covers a circle about its pivot: each arc's direction, and its chord's offset."""

    def covers(degrees: Floats) -> Mask:
        return card.depth(radius * unit(degrees)) > margin

    degrees = np.arange(0, 360, _STEP_DEG)
    held = covers(degrees)
    if held.all() or not held.any():
        return [(1, -np.inf)] if held.all() else []
    changes = held != np.roll(held, -1)
    ends, before = degrees[changes], held[changes]
    for step in _STEP_DEG / 2 ** np.arange(1, 16):
        ends = ends + step * (covers(ends + step) == before)
    starts, stops = (np.roll(ends, -1) if before[0] else ends).reshape(-1, 2).T
    halves = (stops - starts) % 360 / 2
    offsets = radius * unit(halves).real
    return list(zip(unit(starts + halves).tolist(), offsets.tolist(), strict=True))


def pin_mm(part: Part) -> float:
    """The width of the pin or the knot that a part turns on."""
    if part.pin_mm is not None:
        return part.pin_mm
    return KNOT_MM if part.outline is None else PIN_MM


@lru_cache(maxsize=64)
def obstacles(instrument: Instrument) -> Obstacles:
    """An instrument's obstacles, worked out once."""
    return Obstacles(instrument)
