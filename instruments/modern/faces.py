"""The correction faces: polar curves about a zero circle, read on a ruler that turns over them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from tabaq.geometry.plane import Floats, points, unit
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Oval, Point, Segment, contour, polyline
from tabaq.instruments.bench.parts import Berth, Caption, Graduation, Mark, Numerals, Part
from tabaq.instruments.bench.zodiac import around, degree_ticks
from tabaq.sky.zijes import series
from tabaq.sky.zijes.series import Edition, Term
from tabaq.words.phrases import Joined, Phrase

RIM, OUTER = 62.0, 68.0
TERMS = {"sun": series.SUN, "second_latitude": series.SECOND_LATITUDE, **series.LUNAR_TERMS}
_ARGUMENTS = np.linspace(0, 360, 2049)
_PENS = {"sun": "sun", "major": "moon", "latitude": "mars", "evection": "jupiter"}
_PENS |= {"variation": "venus", "time": "saturn", "annual": "mercury", "reduction": "ink"}
_PENS |= {f"small_{n + 1}": ("moon", "sun")[n % 2] for n in range(6)}  # neighbours differ
_PENS["second_latitude"] = "mars"


@dataclass(frozen=True)
class Band:
    """A stretch of a ruler's arm, graduated from −limit to +limit, and the curves read on it."""

    face: str
    curves: tuple[str, ...]
    inner: float
    outer: float
    limit: float
    per_degree: float = 1.0  # 60 for minutes of arc; also for minutes of time, which count alike
    arm: int = 1

    @property
    def scale(self) -> str:
        return f"{self.curves[0]}_scale"

    def radius(self, degrees: Floats | float) -> Floats:
        share = (np.multiply(degrees, self.per_degree) / self.limit + 1) / 2
        return np.asarray(self.inner + share * (self.outer - self.inner))


def bands(edition: Edition) -> tuple[Band, ...]:
    """Where each curve lies. The improved edition gives each a band or an arm of its own."""
    if not edition.improved:
        return (
            Band("face_a", ("major", "latitude", "sun", "evection"), 8, 60, 6.5),
            Band("face_a", ("variation", "time", "annual", "reduction"), 8, 60, 45, 60, -1),
        )
    small = (
        Band("face_c", (f"small_{n + 1}",), 55.8 - 4.7 * n, 60 - 4.7 * n, 4, 60) for n in range(6)
    )
    return (
        Band("face_a", ("major",), 5, 61, 6.5),
        Band("face_a", ("latitude",), 5, 61, 5.5, arm=-1),
        Band("face_b", ("sun",), 39, 61, 2),
        Band("face_b", ("evection",), 20.5, 37.5, 80, 60),
        Band("face_b", ("variation",), 6, 19, 45, 60),
        *small,
        Band("face_c", ("time",), 23.8, 31.6, 18, 60),
        Band("face_c", ("annual",), 17.4, 23.2, 12, 60),
        Band("face_c", ("reduction",), 12, 16.8, 8, 60),
        Band("face_c", ("second_latitude",), 6, 11.4, 10, 60),
    )


def argument_label(curve: str) -> str:
    return TERMS[curve].label if curve in TERMS else {"time": "λ", "latitude": "F′"}[curve]


def _sines(term: Term, argument: Floats) -> Floats:
    waves = (size * unit(n * argument).imag for n, size in enumerate(term.amplitudes, 1))
    return np.asarray(sum(waves, np.full_like(argument, term.constant)))


def _plotted(edition: Edition, curve: str, argument: Floats) -> Floats:
    """A curve's height in degrees; that of the equation of time is in hours."""
    turn = unit(argument)
    if curve == "latitude":
        return np.asarray(np.degrees(np.arcsin(unit(edition.inclination_deg).imag * turn.imag)))
    if curve == "time":
        equation = np.zeros_like(argument)
        for _ in range(4):  # back from the true longitude to the mean
            equation = _sines(series.SUN, argument - equation - series.PERIGEE_DEG)
        on_equator = turn.real + 1j * turn.imag * np.cos(np.radians(series.OBLIQUITY_DEG))
        return np.asarray((np.angle(turn / on_equator, deg=True) - equation) / 15)
    return _sines(TERMS[curve], argument)


def face_parts(edition: Edition) -> Iterator[Part]:
    """Each face, followed by its ruler."""
    for face in dict.fromkeys(band.face for band in bands(edition)):
        own = [band for band in bands(edition) if band.face == face]
        yield _face(edition, face, own)
        yield _ruler(face, own)


def _face(edition: Edition, face: str, own: list[Band]) -> Part:
    rim = Graduation(degree_ticks(2.0), (Numerals((30, 10), 3.5, 1.35),))
    marks = [
        Mark(f"{face}_pin", Point(0)),
        Mark(f"{face}_rim", Scale.even(Arc(0, RIM, 90, -360), 0, 360), graduation=rim),
        Mark(f"{face}_edge", Arc(0, RIM), weight="hair"),
    ]
    zeros = dict.fromkeys(float(band.radius(0)) for band in own)
    marks += [Mark(f"{face}_zero_{i}", Arc(0, r), "faint", "hair") for i, r in enumerate(zeros)]
    captions = []
    for band in own:
        for curve in band.curves:
            # The ruler turns clockwise from the top, and its rear arm points the other way.
            radii = band.radius(_plotted(edition, curve, 90 * band.arm - _ARGUMENTS))
            pen = _PENS[curve]
            marks.append(
                Mark(f"{curve}_curve", Oval(0, points(radii * unit(_ARGUMENTS))), pen, "bold")
            )
            captions.append(_curve_caption(curve, band, radii, pen))
    berths = tuple(around(0, OUTER - 2, angle) for angle in (85, 75))
    captions.append(Caption(Phrase(f"plate.{face}"), berths, 1.3, optional=True))
    return Part(face, Arc(0, OUTER), tuple(marks), tuple(captions), holes=(0,))


def _title(curve: str) -> Phrase | str:
    if curve.startswith("small"):
        return argument_label(curve)
    return Phrase("plate.curve", name=Phrase(f"curve.{curve}"), argument=argument_label(curve))


def _curve_caption(curve: str, band: Band, radii: Floats, pen: str) -> Caption:
    """Beside the curve where it strays farthest; in a narrow band, on the zero's other side."""
    zero, narrow = float(band.radius(0)), band.outer - band.inner < 8
    order = np.argsort((radii if narrow else -radii)[:-1:32].round(6), kind="stable")[:28] * 32
    gaps = (1.2, 1.6) if narrow else (-2.1, 2.1, -3.4)
    berths = (
        around(0, (zero if narrow else radii[i]) + gap, _ARGUMENTS[i])
        for i in order
        for gap in gaps
    )
    return Caption(_title(curve), tuple(berths), 1.05 if narrow else 1.6, pen)


def _ruler(face: str, own: list[Band]) -> Part:
    tip, width = RIM + 1.6, 19.0 if len(own) > 3 else 9.0
    tail = tip - 2 if any(band.arm < 0 for band in own) else 5.0
    marks = [
        Mark(f"{face}_tip", Point(tip), stem=(tip - 1 + 0.35j,)),
        Mark(f"{face}_head", polyline(5 + 3j, 2.6 + 3.8j, 2.6 + 2.2j, closed=True), filled=True),
    ]
    captions = [Caption(face[-1].upper(), (Berth(-1 + 5j),), 2.6, bold=True)]
    for band in own:
        side, degrees = band.arm, band.per_degree == 1
        steps: tuple[float, ...] = (
            (1, 1 / 2, 1 / 6, 1 / 12, 1 / 30) if degrees else (30, 10, 5, 1, 1 / 2, 1 / 4)
        )
        steps = (
            (2, 1, 1 / 2, 1 / 4) if band.limit == 4 else tuple(s for s in steps if s <= band.limit)
        )
        ticks = tuple((step, side * 1.7 * 0.78**rank) for rank, step in enumerate(steps))
        numbered = (
            (1,)
            if degrees
            else (4, 2)
            if band.limit == 4
            else (30, 10, 5)
            if band.limit > 10
            else (10, 5)
        )
        numerals = Numerals(numbered, side * 3.3, 1.05, _inside(band.limit), 90 * side)
        scale = Scale.even(Segment(side * band.inner, side * band.outer), -band.limit, band.limit)
        pen = _PENS[band.curves[0]] if len(band.curves) == 1 else "ink"
        graduation = Graduation(ticks, (numerals,), "signed" if degrees else "minutes")
        marks.append(Mark(band.scale, scale, pen, graduation=graduation))
        unit_ = Phrase("plate.in_degrees" if degrees else "plate.in_minutes")
        middle = side * float(band.radius(0))
        if len(own) > 3:
            text = (
                Phrase("curve.time_short")
                if band.curves == ("time",)
                else argument_label(band.curves[0])
            )
            captions.append(Caption(text, (Berth(middle + 11.6j, 90),), 1.15, pen))
        else:
            names = [Phrase(f"curve.{band.curves[0]}")] * (len(band.curves) == 1)
            captions.append(Caption(Joined([*names, unit_]), (Berth(middle + 6.9j),), 1.15, pen))
    corners = (-tail, Arc(0, 1.6, 180, 180), tip, tip - 2 + 1j * width, -tail + 1j * width)
    name, pins = f"{face}_ruler", (f"{face}_pin", f"{face}_tip")
    return Part(name, contour(*corners), tuple(marks), tuple(captions), *pins, (0,), tint="glass")


def _inside(limit: float) -> Callable[[float], float | None]:
    return lambda value: value if abs(value) < limit or limit < 3 else None
