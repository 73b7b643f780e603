"""The rubu' mujayyab. The markaz is the origin; the sittini runs right and the jaib tamam down."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from tabaq.geometry.plane import polar
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Point, Segment, arc_through, contour
from tabaq.instruments.bench.making import ornament
from tabaq.instruments.bench.making.constants import Constant
from tabaq.instruments.bench.making.zodiac import degree_ticks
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
from tabaq.sky.conventions import KAABA, KEMENAG
from tabaq.words.errors import Message, choose, refusal
from tabaq.words.phrases import Joined, Phrase

RADIUS = 60.0
QAUS, QAUS_BACK, SITTINI, JAIB_TAMAM = "qaus", "qaus_back", "sittini", "jaib_tamam"
# The classical arc is drawn at 24 parts of 60, which stands for 23°35′.
OBLIQUITIES_DEG = {"modern": 23.44, "classical": math.degrees(math.asin(24 / 60))}
PRAYER_ALTITUDES = ("fajr_altitude_deg", "horizon_altitude_deg", "isha_altitude_deg")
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
    items = [*_grid(design.scale), *_limb(), *_sights(), *_curves(design), *_ornament()]
    outline = contour(
        *(-_MARGIN + 12j, 7 + 12j, 7 + 6j, 6j, 5.5j, 8 + 5.5j, 8 + 12j, 56 + 12j),
        *(56 + 5.5j, 64 + 5.5j, 64 + 6j, 57 + 6j, 57 + 12j),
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
    return Instrument(
        "rubu",
        (quadrant, thread),
        RADIUS,
        title,
        assembly,
        least_mm=120,
        constants=_constants(),
        meanings=_meanings(),
    )


def _meanings() -> list[tuple[str, Joined]]:
    own = "markaz qaus hours sittini jaib_tamam obliquity_arc sine_semicircle cosine_semicircle"
    keys = {name: name for name in (*own.split(), "asr_1", "asr_2")} | {
        "thread": "markaz",
        "qaus_back": "qaus",
        "shadow_[0-9]*": "shadow_12",
        "fold_*": "fold_1",
        "sittini_[0-9]*": "mabsuthah",
        "jaib_tamam_[0-9]*": "mankusah",
    }
    told = {key: [Phrase(f"rubu_key.{key}{end}") for end in ("", "_is")] for key in keys.values()}
    return [(name, Joined(told[key], ": ")) for name, key in keys.items()]


def _constants() -> tuple[Constant, ...]:
    angles = {
        "mecca_latitude": KAABA[0],
        "mecca_longitude": KAABA[1],
        "low_sun": 20.0,  # below this, the second asr's shadow on the line of 12 runs off the grid
        **{name: getattr(KEMENAG, name) for name in PRAYER_ALTITUDES},
    }
    return tuple(
        Constant(name, Phrase(f"rubu_constant.{name}"), value, "degrees", 1)
        for name, value in angles.items()
    )


def _grid(parts: int) -> Iterator[Mark | Caption]:
    rim = Arc(0, RADIUS, -90, 90)
    yield Mark("markaz", Point(0))
    yield Mark("rim", rim, weight="bold")
    ticks = ((5, 0.5), (1, 0.4), (1 / 2, 0.3))
    for name, end, side in ((SITTINI, RADIUS, 1), (JAIB_TAMAM, -1j * RADIUS, -1)):
        numerals = Numerals((10, 5), side * 1.25, 0.95, _inner(parts), 45 - 45 * side, "ink")
        unit = "parts" if parts == 60 else "decimal"
        graduation = Graduation(ticks, (numerals,), unit, rim, symbol="")
        scale = Scale.even(Segment(0, end), 0, parts)
        yield Mark(name, scale, "grid", graduation=graduation, yields=True)
        edge, other = Segment(end / RADIUS * 0.3, end), JAIB_TAMAM if side > 0 else SITTINI
        yield Mark(f"{name}_edge", edge, weight="bold", stands_for=(other, 0))
        for n in range(1, parts):
            foot, reach = end * n / parts, end * math.sqrt(1 - (n / parts) ** 2)
            line, weight = Segment(foot, foot - 1j * side * reach), "hair" if n % 5 else "line"
            yield Mark(f"{name}_{n}", line, "grid", weight, yields=True, stands_for=(name, n))
    for name, berth in ((SITTINI, Berth(20 + 10j)), (JAIB_TAMAM, Berth(-3.7 - 27j, 90))):
        words = Phrase("plate.in_parts", name=Phrase(f"plate.{name}"), parts=parts)
        yield Caption(words, (berth,), 1.1, explains=name)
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
    yield Caption(Phrase("plate.hours"), (_facing(0, 68.4, -37.5),), 0.9, explains="hours")
    for key, angle in (("arc_start", -82.5), ("arc_end", -7.5)):
        yield Caption(Phrase(f"plate.{key}"), (_facing(0, 68.6, angle),), 0.9, optional=True)


def _ornament() -> Iterator[Ornament | Caption]:
    """All of it lies outside the grid, which must stay clear to be read."""
    rim = Arc(0, RADIUS, -90, 90)
    yield from ornament.band(rim, 0, -3.85, "ivory")
    yield from ornament.band(rim, -3.85, -6.1, ("pale_gold", "ivory"), 6)
    yield from ornament.limb(Scale.even(rim, 0, 90), -3.68, -4.0, 5)
    yield from ornament.cartouche(Phrase("choice.rubu"), 43.5 + 8.7j, 22, 4.6, optional=True)
    for start, end in ((-3, -15), (-39, -50)):
        yield from ornament.arabesque(Segment(-3.4 + start * 1j, -3.4 + end * 1j), -0.8, 0.8)
    yield from ornament.rosette(-2.5 - 65.5j, 1.5)


def _facing(centre: complex, radius: float, angle_deg: float) -> Berth:
    """A berth that curves about a centre, with the letters' heads towards it."""
    return Berth(centre + polar(radius, angle_deg), angle_deg + 90, centre)


def _sights() -> Iterator[Mark | Caption]:
    for index, (x, label) in enumerate(((0, -2.4), (64, 66.9))):
        yield Mark(f"fold_{index}", Segment(x + 6j, x + 12j), "fold", "fine")
        yield Caption(Phrase("plate.sight"), (Berth(label + 8.3j, 90),), 0.9, optional=True)


def _curves(design: RubuDesign) -> Iterator[Mark | Caption]:
    """The curves, each named in the margin at its end, so that the grid stays whole."""
    radius = RADIUS * math.sin(math.radians(design.obliquity_deg))
    yield Mark("obliquity_arc", Arc(0, radius, -90, 90), "mail", "bold")
    yield from _named("obliquity_arc", [radius], radius + 7j, "mail")
    if design.semicircles:
        for name, centre, start in (("sine", 30, 180), ("cosine", -30j, -90)):
            yield Mark(f"{name}_semicircle", Arc(centre, 30, start, 180), "tajyib", "bold")
        yield from _named("sine_semicircle", [RADIUS], 58 + 4.1j, "tajyib")
        yield Mark("cosine_pointer", Segment(-0.6 - 60j, -2.6 - 60j), "tajyib", "fine")
        yield Caption(Phrase("plate.cosine_semicircle"), (Berth(-3.7 - 57j, 90),), 0.9, "tajyib")
    for factor in (1, 2) if design.asr_curves else ():
        end = _asr_point(90, factor)
        curve = arc_through(-1j * RADIUS, _asr_point(45, factor), end)
        yield Mark(f"asr_{factor}", curve, "asr", "bold")
        yield from _named(f"asr_{factor}", [end.real], end.real + 3 * (factor - 1) + 4.1j, "asr")
    if design.shadow_lines:
        places = {gnomon: gnomon * RADIUS / design.scale for gnomon in (12, 7)}
        for gnomon, x in places.items():
            line = Segment(x, complex(x, -math.sqrt(RADIUS**2 - x**2)))
            yield Mark(f"shadow_{gnomon}", line, "shadow", "bold")
        yield from _named("shadow_lines", places.values(), 10.5 + 4.1j, "shadow")


def _named(key: str, ends: Iterable[float], at: complex, pen: str) -> Iterator[Mark | Caption]:
    """A name above the sittini's numbers, with a pointer down to each line's end."""
    for index, x in enumerate(ends):
        pointer = Segment(x + 2.1j, complex(x, at.imag - 1.1))
        yield Mark(f"{key}_pointer_{index}", pointer, pen, "fine")
    yield Caption(Phrase(f"plate.{key}"), (Berth(at),), 0.9, pen)


def _asr_point(noon_deg: float, factor: int) -> complex:
    """On the thread at a noon altitude, the point whose mabsuthah leads to the asr's altitude."""
    slope = 1 / math.tan(math.radians(noon_deg))
    across = RADIUS / math.hypot(1, slope + factor)
    return complex(across, -across * slope)
