"""The plate's back: a grid and a turning rule, on which tilted planes are folded flat.

A reconstruction. Heights out of the ecliptic are drawn 16 times too large, to be legible.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from tabaq.geometry.plane import Floats, Mask, Where, points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Hatch, Point, Segment, contour
from tabaq.instruments.bench.actions import Action
from tabaq.instruments.bench.making import ornament as art
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Berth, Caption, Graduation, Mark, Numerals, Part
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.equatorium.borders import Border
from tabaq.instruments.equatorium.squares import Squares
from tabaq.words.phrases import Phrase

WIDTH, HEIGHT = 108.0, 52.0
MAGNIFIED, STEEPEST_DEG = 16, 8.0
RULE = "back_rule"
ANGLES = Border("back_angles", WIDTH + 1, 26)
TILTS = Border("back_tilts", WIDTH + 7.5, 2, STEEPEST_DEG, MAGNIFIED)
_REACH = 134.0  # of the rule: past the farthest corner of the tilts
_READ_OFF = {
    "resolve": ("run", "rise"),
    "rise": ("rise",),
    "hypotenuse": ("length",),
    "tilt": ("angle",),
}
_TICKS = ((10, 1.5), (5, 1.2), (1, 0.8), (1 / 2, 0.5), (1 / 4, 0.3))


def _ruled(step: int, skip: int = 0) -> Hatch:
    xs, ys = (
        [v for v in range(0, int(end) + 1, step) if not skip or v % skip] for end in (WIDTH, HEIGHT)
    )
    starts = points([*xs, *(1j * y for y in ys)])
    return Hatch(starts, starts + points([1j * HEIGHT] * len(xs) + [WIDTH] * len(ys)))


def _parts_scale(name: str, end: complex, side: int, slant: float) -> Mark:
    numerals = Numerals((10,), side * 2.9, 1.15, lambda value: value or None, slant)
    graduation = Graduation(
        tuple((s, side * r) for s, r in _TICKS),
        (numerals,),
        "decimal",
        symbol=Phrase("symbol.parts"),
    )
    return Mark(name, Scale.even(Segment(0, end), 0, abs(end)), graduation=graduation)


def back_parts() -> tuple[Part, Part]:
    """The card and its rule."""
    marks = (
        Mark("back_fine", _ruled(2, 10), "net", "hair", yields=True),
        Mark("back_bold", _ruled(10), "moon", "hair", yields=True),
        Mark("back_pin", Point(0)),
        _parts_scale("back_run", WIDTH, -1, 0),
        _parts_scale("back_rise", 1j * HEIGHT, 1, -90),
        *ANGLES.marks(((10, 1.5), (5, 1.2), (1, 0.8), (1 / 2, 0.5)), 10),
        *TILTS.marks(((1, 1.9), (1 / 2, 1.3), (1 / 6, 0.9), (1 / 12, 0.6)), 1, "back"),
    )
    captions = (
        Caption(Phrase("plate.back_angles"), (Berth(10 + 60j),), 1.3),
        Caption(Phrase("plate.tilts"), (Berth(12 + 66j),), 1.3, "back"),
    )
    corner = complex(WIDTH + 14, HEIGHT + 19)
    outline = contour(-6 - 5j, corner.real - 5j, corner, -6 + 1j * corner.imag)
    rule = Part(
        RULE,
        contour(-3.4, Arc(0, 2.6, 180, 180), _REACH, _REACH + 5.4j, -3.4 + 5.4j),
        (
            Mark("back_tip", Point(_REACH), stem=(_REACH - 1 + 0.4j,)),
            _parts_scale("back_lengths", WIDTH, 1, 0),
        ),
        (),
        "back_pin",
        "back_tip",
        (0,),
        tint="glass",
        gives_way="turn",
        ornaments=(
            *art.border(Segment(-3.4 + 5.4j, _REACH + 5.4j), -0.7, -0.25),
            *art.arabesque(Segment(WIDTH + 2, _REACH - 3), 1.2, 4),
        ),
    )
    trim = (
        *art.wash(contour(0, WIDTH, complex(WIDTH, HEIGHT), 1j * HEIGHT), "ivory"),
        *art.cartouche(Phrase("plate.back"), 58 + 61.2j, 40, 5.4),
        *art.arabesque(Segment(18, 36), 59.6, 62.8),
        *art.arabesque(Segment(80, 106), 59.6, 62.8),
        *art.rosette(110.5 + 61.2j, 2.6),
        *art.rosette(1 + 63j, 3.2),
    )
    return Part("back", outline, marks, captions, holes=(0,)).adding(trim), rule


@dataclass
class Back:
    """The back on a bench. Everything is a size; signs are kept on paper.

    `off` gathers the cases that ran off the card, as a zij of odd proportions may.
    """

    bench: Bench
    off: Mask = field(default_factory=lambda: np.asarray(False))

    def resolve(self, length: Floats, angle_deg: Floats, what: Phrase) -> tuple[Floats, Floats]:
        """How far a length runs and rises at an angle of up to 90°."""
        bench = self.bench
        bench.aim(RULE, ANGLES.point(bench, angle_deg, RULE))
        at = self._seen(bench.on_scale("back_lengths", self._most(length, WIDTH)))
        run, rise = self._net.values(at)
        self._log("resolve", what, at, angle=Reading(angle_deg), length=length, run=run, rise=rise)
        return run, rise

    def rise(self, run: Floats, tilt_deg: Floats, what: Phrase) -> Floats:
        """The magnified height that a tilted line reaches over a run."""
        bench = self.bench
        bench.aim(RULE, TILTS.point(bench, self._most(tilt_deg, STEEPEST_DEG), RULE))
        foot, edge = self._net.point(self._most(run, WIDTH), 0), bench.edge(RULE)
        start = edge.through + edge.along * ((foot - edge.through).real / edge.along.real)
        rise = self._net.values(at := self._seen(start))[1]
        self._log("rise", what, at, angle=Reading(tilt_deg), run=run, rise=rise)
        return rise

    def length(self, run: Floats, rise: Floats, what: Phrase) -> Floats:
        """The distance from the pin to a point of the grid."""
        at = self._over(run, rise)
        length = self._value("back_lengths", self.bench.slip(at))
        self._log("hypotenuse", what, at, run=run, rise=rise, length=length)
        return length

    def tilt(self, run: Floats, rise: Floats, what: Phrase) -> Floats:
        """The true angle of a line that reaches a magnified height over a run."""
        at, bench = self._over(run, rise), self.bench
        tilt = TILTS.read(bench, bench.edge(RULE))
        self._log(
            "tilt", what, at, run=run, rise=rise, angle=Reading(self._most(tilt, STEEPEST_DEG))
        )
        return tilt

    @cached_property
    def _net(self) -> Squares:
        return Squares(self.bench, ("back_fine", "back_bold"), "back_pin", 2)

    def _over(self, run: Floats, rise: Floats) -> Where:
        at = self._net.point(self._most(run, WIDTH), self._most(rise, HEIGHT))
        self.bench.aim(RULE, at)
        return at

    def _most(self, value: Floats, limit: float) -> Floats:
        self.off = self.off | (value > limit * 1.02)
        return np.clip(value, 0, limit)

    def _seen(self, at: Where) -> Where:
        self._most(np.asarray(at.imag), HEIGHT)
        self._net.see(at)
        return self.bench.slip(at)

    def _value(self, scale: str, at: Where) -> Floats:
        bench = self.bench
        value = bench.instrument.scale(scale).value(bench.carrier(scale).inward(at))
        return bench.judged_on(scale, value, read=True)

    def _log(
        self, action: str, what: Phrase, at: Where, angle: Reading | None = None, **sizes: Floats
    ) -> None:
        figures = {name: Reading(size, "decimal") for name, size in sizes.items()}
        how = Action(f"back_{action}", reads=_READ_OFF[action])
        self.bench.log(how, what, RULE, (at,), what=what, angle=angle, **figures)
        self.bench.guide(points(at.real), at)
        self.bench.guide(points(1j * at.imag), at)
