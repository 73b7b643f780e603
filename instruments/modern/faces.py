"""The correction faces: polar curves about a zero circle, read on a ruler that turns over them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tabaq.geometry.plane import Floats, points, unit
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Oval, Point, Segment, contour, polyline
from tabaq.instruments.bench.making.ornament import border, limb
from tabaq.instruments.bench.making.zodiac import around, degree_ticks
from tabaq.instruments.bench.parts import Berth, Caption, Graduation, Mark, Numerals, Ornament, Part
from tabaq.sky.zijes import series
from tabaq.sky.zijes.series import Edition, Term
from tabaq.words.phrases import Formula, Joined, Phrase

RIM, OUTER = 62.0, 68.0
TERMS = {"sun": series.SUN, "second_latitude": series.SECOND_LATITUDE, **series.LUNAR_TERMS}
_ARGUMENTS = np.linspace(0, 360, 2049)
_PENS = {"sun": "sun", "major": "moon", "latitude": "mars", "evection": "jupiter"}
_PENS |= {"variation": "venus", "time": "saturn"}
_SINE = (29.0, 57.0)  # the least and greatest radius of the curve that the plain sines share
_PITCH = 4.4  # of the rows on ruler C
_LETTERS = 1.2
_LUG = 3.0


@dataclass(frozen=True)
class Band:
    """A stretch of a ruler's arm, graduated from −limit to +limit, and the curve read on it."""

    face: str
    curve: str
    inner: float  # the radius of −limit
    outer: float
    limit: float
    per_degree: float = 1.0  # 60 for minutes of arc; also for minutes of time, which count alike
    arm: int = 1
    row: int = 0  # from the ruler's edge, for a term that is read on the shared curve of sines

    @property
    def mark(self) -> str:
        return "sine_curve" if self.row else f"{self.curve}_curve"

    @property
    def scale(self) -> str:
        return f"{self.curve}_scale"

    def radius(self, degrees: Floats | float) -> Floats:
        share = (np.multiply(degrees, self.per_degree) / self.limit + 1) / 2
        return np.asarray(self.inner + share * (self.outer - self.inner))


def bands(edition: Edition) -> tuple[Band, ...]:
    """Where each curve of an edition lies. Each has a band, an arm or a row of its own."""
    small = (_sine_band(f"small_{n}", 1, n) for n in range(1, 7))
    behind = enumerate(("annual", "reduction", "second_latitude"), 3)
    every = (
        Band("face_a", "major", 5, 61, 6.5),
        Band("face_a", "latitude", 5, 61, 5.5, arm=-1),
        Band("face_b", "sun", 39, 61, 2),
        Band("face_b", "evection", 20.5, 37.5, 80, 60),
        Band("face_b", "variation", 6, 19, 45, 60),
        *small,
        *(_sine_band(curve, -1, row) for row, curve in behind),
        Band("face_c", "time", 6, 25, 18, 60, -1),
    )
    own = ("sun", "time", "latitude", *edition.lunar_terms)
    return tuple(band for band in every if edition.improved or band.curve in own)


def _sine_band(curve: str, arm: int, row: int) -> Band:
    """A scale that makes the shared curve worth this term. It ends on a tick."""
    (amplitude,) = TERMS[curve].amplitudes
    size = 60 * amplitude * arm  # the rear arm meets the curve half a turn on
    limit = math.ceil(2 * abs(size)) / 2
    middle, half = sum(_SINE) / 2, (_SINE[1] - _SINE[0]) / 2 * limit / size
    return Band("face_c", curve, middle - half, middle + half, limit, 60, arm, row)


def argument_label(curve: str) -> Formula:
    return Formula(TERMS[curve].label if curve in TERMS else {"time": "λ", "latitude": "F′"}[curve])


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
    scale = Scale.even(Arc(0, RIM, 90, -360), 0, 360)
    marks = [
        Mark(f"{face}_pin", Point(0)),
        Mark(
            f"{face}_rim",
            scale,
            graduation=rim,
            label=Phrase("mark.face_rim"),
        ),
        Mark(f"{face}_edge", Arc(0, RIM), weight="hair", worked=False),
    ]
    zeros = dict.fromkeys(round(float(band.radius(0)), 9) for band in own)
    marks += [
        Mark(f"{face}_zero_{i}", Arc(0, r), "faint", "hair", worked=False)
        for i, r in enumerate(zeros)
    ]
    captions = []
    for band in own:
        curve = band.curve
        if any(mark.name == band.mark for mark in marks):
            continue
        # The ruler turns clockwise from the top, and its rear arm points the other way.
        radii = band.radius(_plotted(edition, curve, 90 * band.arm - _ARGUMENTS))
        pen = "moon" if band.row else _PENS[curve]
        shape = Oval(0, points(radii * unit(_ARGUMENTS)))
        title = Phrase("curve.sines") if band.row else _title(curve)
        marks.append(Mark(band.mark, shape, pen, "bold", label=title))
        captions.append(_curve_caption(title, band.mark, radii, pen))
    berths = tuple(around(0, OUTER - 2, angle) for angle in (85, 75))
    captions.append(Caption(Phrase(f"plate.{face}"), berths, 1.3, optional=True))
    part = Part(face, Arc(0, OUTER), tuple(marks), tuple(captions), holes=(0,))
    return part.adding(banded(scale))


def banded(rim: Scale) -> tuple[Ornament, ...]:
    """The limb of a plate whose rim runs clockwise."""
    return (*limb(rim, 1.5, 2.1), *border(rim, 5.3, 5.6))


def _title(curve: str) -> Phrase:
    return Phrase("plate.curve", name=Phrase(f"curve.{curve}"), argument=argument_label(curve))


def _curve_caption(title: Phrase, mark: str, radii: Floats, pen: str) -> Caption:
    """Beside the curve, where it strays farthest."""
    order = np.argsort(-radii[:-1:32].round(6), kind="stable")[:28] * 32
    berths = (around(0, radii[i] + gap, _ARGUMENTS[i]) for i in order for gap in (-2.1, 2.1, -3.4))
    return Caption(title, tuple(berths), 1.6, pen, names=mark)


def _ruler(face: str, own: list[Band]) -> Part:
    rows = max(band.row for band in own)
    tip, width = RIM + 1.6, max(10.0 if face == "face_b" else 9.0, rows * _PITCH + 2)
    tail = tip - 2 if any(band.arm < 0 for band in own) else 5.0
    marks = [
        Mark(f"{face}_tip", Point(tip), stem=(tip - 1 + 0.35j,)),
        Mark(f"{face}_head", polyline(4 + 4j, 1.6 + 4.8j, 1.6 + 3.2j, closed=True), filled=True),
    ]
    name, pins = f"{face}_ruler", (f"{face}_pin", f"{face}_tip")
    corners = (-tail, Arc(0, _LUG, 180, 180), tip, tip - 2 + 1j * width, -tail + 1j * width)
    letter = Caption(face[-1].upper(), (Berth(-1.4 + 5.4j),), 2.6, bold=True)
    ruler = Part(name, contour(*corners), marks, (letter,), *pins, (0,), tint="glass")
    items = [item for band in own for item in (_row(band) if band.row else _on_edge(band))]
    if rows:
        # These lead the eye from the edge to the farther rows.
        for x in np.arange(_SINE[0], _SINE[1] + 1, 3.5).tolist():
            for foot in (x, -x):
                guide = Segment(foot, foot + 1j * (_row_height(rows) - 0.4))
                name = f"{face}_guide_{foot:g}"
                items.append(Mark(name, guide, "venus", "hair", yields=True, worked=False))
    return ruler.adding(items)


def _on_edge(band: Band) -> Iterator[Mark | Caption]:
    side, degrees, curve = band.arm, band.per_degree == 1, band.curve
    steps = (1, 1 / 2, 1 / 6, 1 / 12, 1 / 30) if degrees else (30, 10, 5, 1, 1 / 2, 1 / 4)
    fitting = (step for step in steps if step <= band.limit)
    ticks = tuple((step, side * 1.7 * 0.78**rank) for rank, step in enumerate(fitting))
    numbered = (1,) if degrees else tuple(n for n in (60, 30, 10, 5) if n <= band.limit)
    # Along the edge: across it, a minus sign would look like one more tick.
    numerals = Numerals(numbered, side * 3.2, _LETTERS, turn_deg=90 - 90 * side)
    scale = Scale.even(Segment(side * band.inner, side * band.outer), -band.limit, band.limit)
    pen = _PENS[curve]
    graduation = Graduation(ticks, (numerals,), "signed" if degrees else "minutes")
    yield Mark(band.scale, scale, pen, graduation=graduation)
    words = Joined(
        [Phrase(f"curve.{curve}"), Phrase("plate.in_degrees" if degrees else "plate.in_minutes")]
    )
    middle = side * float(band.radius(0)) + 7.2j
    # On a small print the numerals reach farther from the edge.
    shifts = (0, 1, -1, 2, -2, -3, -4, -5, -6)
    berths = tuple(Berth(middle + up + shift) for up in (0, 0.8j, 1.2j) for shift in shifts)
    yield Caption(Phrase("curve.time_short") if curve == "time" else words, berths, _LETTERS, pen)


def _row_height(row: int) -> float:
    return _PITCH * row - 2.9


def _row(band: Band) -> Iterator[Mark | Caption]:
    """A scale parallel to the edge, with its argument and its unit beside it."""
    curve, y = band.curve, 1j * _row_height(band.row)
    line = Segment(band.arm * band.inner + y, band.arm * band.outer + y)
    sense = 1 if line.end.real > line.start.real else -1
    steps = (1, 1 / 2, 1 / 4) if band.limit < 5 else (5, 1, 1 / 2)
    ticks = tuple((step, sense * 1.1 * 0.7**rank) for rank, step in enumerate(steps))
    numerals = Numerals(steps[:1], sense * 2.2, _LETTERS, turn_deg=90 - 90 * sense)
    scale = Scale.even(line, -band.limit, band.limit)
    yield Mark(band.scale, scale, graduation=Graduation(ticks, (numerals,), "minutes"))
    yield Mark(f"{curve}_line", line, weight="fine", worked=False)
    title = argument_label(curve) if curve.startswith("small") else _title(curve)
    words = Joined([title, Phrase("plate.in_minutes")])
    middle = (15.5 if band.arm > 0 else -13) + y + 1j
    berths = tuple(Berth(middle + shift) for shift in (0, 1, -1, 2, -2, 3, -3))
    yield Caption(words, berths, _LETTERS)
