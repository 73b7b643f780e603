"""The rubu' mujayyab. The markaz is the origin; the sittini runs right and the jaib tamam down."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from tabaq.geometry.plane import polar
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Point, Segment, arc_through, contour
from tabaq.instruments.bench.parts import (
    Berth,
    Caption,
    Graduation,
    Instrument,
    Mark,
    Numerals,
    Part,
)
from tabaq.instruments.bench.zodiac import degree_ticks
from tabaq.words.errors import Message, choose, refusal
from tabaq.words.phrases import Phrase

RADIUS = 60.0
QAUS, QAUS_BACK, SITTINI, JAIB_TAMAM = "qaus", "qaus_back", "sittini", "jaib_tamam"
# The classical arc is drawn at 24 parts of 60, which stands for 23°35′.
OBLIQUITIES_DEG = {"modern": 23.44, "classical": math.degrees(math.asin(24 / 60))}
_OUTER, _MARGIN = 70.0, 5.0


@dataclass(frozen=True)
class RubuDesign:
    """The scale (60 or 100), the obliquity, and which of the extra lines are drawn."""

    scale: int = 60
    obliquity: str = "modern"
    asr_curves: bool = True
    semicircles: bool = True
    shadow_lines: bool = True

    def __post_init__(self) -> None:
        if self.scale not in (60, 100):
            raise refusal("bad_radius_scale", scale=self.scale)
        object.__setattr__(
            self, "obliquity", choose(Message("what_obliquity"), self.obliquity, OBLIQUITIES_DEG)
        )

    @property
    def obliquity_deg(self) -> float:
        return OBLIQUITIES_DEG[self.obliquity]


def build_rubu(design: RubuDesign | None = None) -> Instrument:
    """The sine quadrant with its thread."""
    design = design or RubuDesign()
    items = [*_grid(design.scale), *_limb(), *_sights(), *_curves(design)]
    outline = contour(
        *(-_MARGIN + 12j, 7 + 12j, 7 + 6j, 6j, 5j, 64 + 5j, 64 + 6j, 57 + 6j, 57 + 12j),
        *(_OUTER + 12j, Arc(0, _OUTER, 0, -90), complex(-_MARGIN, -_OUTER)),
    )
    sights = (Arc(3.5 + 9j, 0.5), Arc(60.5 + 9j, 0.5))
    quadrant = Part("quadrant", outline, holes=(0,), windows=sights).adding(items)
    end = Mark("thread_end", Point(-1j * (_OUTER + 1)))
    thread = Part("thread", None, (end,), pinned_to="markaz", pointer=end.name)
    assembly = (
        (Phrase("assembly.sights"), ("quadrant",)),
        (Phrase("assembly.khaith"), ("thread",)),
    )
    title = Phrase("title.rubu", scale=design.scale)
    return Instrument("rubu", (quadrant, thread), RADIUS, title, assembly, physical=False)


def _grid(parts: int) -> Iterator[Mark | Caption]:
    rim = Arc(0, RADIUS, -90, 90)
    yield Mark("markaz", Point(0))
    yield Mark("rim", rim, weight="bold")
    ticks = ((5, math.inf), (1, math.inf), (1 / 2, 0.3))
    for name, end, side in ((SITTINI, RADIUS, 1), (JAIB_TAMAM, -1j * RADIUS, -1)):
        numerals = Numerals((10, 5), side * 1.25, 0.95, _inner(parts), 45 - 45 * side, "ink")
        graduation = Graduation(ticks, (numerals,), "parts" if parts == 60 else "decimal", rim)
        scale = Scale.even(Segment(0, end), 0, parts)
        yield Mark(name, scale, "grid", graduation=graduation, yields=True)
        yield Mark(f"{name}_edge", Segment(end / RADIUS * 0.3, end), weight="bold")
    yield Caption(Phrase("plate.sittini"), (Berth(32 + 3.4j),), 1.1)
    yield Caption(Phrase("plate.jaib_tamam"), (Berth(-3.7 - 32j, 90),), 1.1)
    yield Caption(Phrase("plate.markaz"), (Berth(-0.6 + 2.6j),), 1.0)


def _inner(last: float) -> Callable[[float], float | None]:
    return lambda value: value if 0 < value < last else None


def _limb() -> Iterator[Mark | Caption]:
    forward = Graduation(degree_ticks(-1.7), (Numerals((10, 5), -2.75, 0.95),))
    yield Mark(QAUS, Scale.even(Arc(0, RADIUS, -90, 90), 0, 90), graduation=forward)
    back = Graduation((), (Numerals((10, 5), 4.9, 0.95, turn_deg=180),), shares=QAUS)
    yield Mark(QAUS_BACK, Scale.even(Arc(0, RADIUS, 0, -90), 0, 90), "back", graduation=back)
    ticks = ((1, 1.5), (1 / 2, 1.3), (1 / 6, 0.9), (1 / 30, 0.5), (1 / 60, 0.3))
    hours = Graduation(ticks, (Numerals((1,), 2.55, 1.0, turn_deg=180),), "number")
    yield Mark("hours", Scale.even(Arc(0, 66.1, 0, -90), 0, 6), graduation=hours)
    for radius in (63.85, 66.1):
        yield Mark(f"band_{radius:.0f}", Arc(0, radius, -90, 90), weight="hair")
    for key, angle in (("arc_start", -82.5), ("hours", -37.5), ("arc_end", -7.5)):
        yield Caption(Phrase(f"plate.{key}"), (_facing(0, 68.6, angle),), 0.9, optional=True)


def _facing(centre: complex, radius: float, angle_deg: float) -> Berth:
    """A berth that curves about a centre, with the letters' heads towards it."""
    return Berth(centre + polar(radius, angle_deg), angle_deg + 90, centre)


def _sights() -> Iterator[Mark | Caption]:
    for index, (x, label) in enumerate(((0, -2.4), (64, 66.9))):
        yield Mark(f"fold_{index}", Segment(x + 6j, x + 12j), "fold", "fine")
        yield Caption(Phrase("plate.sight"), (Berth(label + 8.3j, 90),), 0.9, optional=True)


def _curves(design: RubuDesign) -> Iterator[Mark | Caption]:
    radius = RADIUS * math.sin(math.radians(design.obliquity_deg))
    yield Mark("obliquity_arc", Arc(0, radius, -90, 90), "mail", "bold")
    berths = (_facing(0, radius + side, a) for a in (-13, -45, -77) for side in (-1.1, 1.1))
    yield Caption(Phrase("plate.obliquity_arc"), tuple(berths), 0.9, "mail")
    if design.semicircles:
        for name, centre, start, angle in (("sine", 30, 180, -32), ("cosine", -30j, -90, -50)):
            yield Mark(f"{name}_semicircle", Arc(centre, 30, start, 180), "tajyib", "bold")
            berths = (_facing(centre, 28.9, angle + turn) for turn in (0, -12, 12, 24, -24))
            yield Caption(Phrase(f"plate.{name}_semicircle"), tuple(berths), 0.9, "tajyib")
    for factor in (1, 2) if design.asr_curves else ():
        curve = arc_through(-1j * RADIUS, _asr_point(45, factor), _asr_point(90, factor))
        yield Mark(f"asr_{factor}", curve, "asr", "bold")
        yield Caption(Phrase(f"plate.asr_{factor}"), tuple(_beside(curve)), 0.9, "asr")
    for gnomon in (12, 7) if design.shadow_lines else ():
        x = gnomon * RADIUS / design.scale
        line = Segment(x, complex(x, -math.sqrt(RADIUS**2 - x**2)))
        yield Mark(f"shadow_{gnomon}", line, "shadow", "bold")
        berths = (Berth(complex(x + 1.1, -y), 90) for y in (31, 35, 27, 10, 40, 48))
        yield Caption(Phrase("plate.shadow_line", gnomon=gnomon), tuple(berths), 0.9, "shadow")


def _asr_point(noon_deg: float, factor: int) -> complex:
    """On the thread at a noon altitude, the point whose mabsuthah leads to the asr's altitude."""
    slope = 1 / math.tan(math.radians(noon_deg))
    across = RADIUS / math.hypot(1, slope + factor)
    return complex(across, -across * slope)


def _beside(curve: Arc) -> Iterator[Berth]:
    for fraction in (0.82, 0.72, 0.62, 0.5, 0.4):
        heading = complex(curve.heading(fraction))
        slant = math.degrees(math.atan2(heading.imag, heading.real))
        yield Berth(complex(curve.at(fraction)) - 1.15j * heading, slant, curve.centre)
