"""Straightedge, compasses, a scale and a protractor on a blank sheet, for one case or many."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.crossings import meeting
from tabaq.geometry.plane import Floats, Where, bearing_deg, cross, dot, length, points, unit
from tabaq.instruments.bench.hand import EXACT, Hand
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.steps import Line, Spot
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.wording import Words
from tabaq.words.phrases import Phrase

# A circle of 60 parts, as the classical texts draw it, fills most of the sheet.
SHEET = Instrument("construction", (), 140.0, Phrase("verify.sheet"), physical=False)
_REACH = 60.0  # how far from its centre the protractor is read


@dataclass(frozen=True)
class Circle:
    """A circle on the board. A `light` one only helps to find a point."""

    name: Words
    centre: Where
    radius: Floats
    light: bool = False


class Board:
    """A blank sheet on the bench. Every point placed or read passes through the hand.

    Angles run anticlockwise. A crossing that does not exist is NaN. A letter in lower case names
    a helping point, which the figure leaves out.
    """

    def __init__(self, hand: Hand = EXACT, *, record: bool = False, cases: int = 1) -> None:
        self._origin = points(np.zeros(cases) if cases > 1 else 0)  # so that each slips its own way
        self.bench = Bench(SHEET, hand, record=record)
        self.drawn: list[Spot | Line | Circle] = []
        self.rounds: list[dict[str, Floats]] = []

    def start(self, letter: str, towards: str = "") -> tuple[Spot, Line]:
        """A first point, and a base line from it that runs to the right."""
        spot = Spot(letter, self._origin)
        line = Line(letter + towards, self._origin, self._origin + 1)
        self.drawn += (spot, line)
        self._say("start", letter=letter, line=line.name)
        return spot, line

    def line(self, start: Spot, end: Spot) -> Line:
        """Rule a line from one point through another."""
        a, b = self.bench.slip(start.at), self.bench.slip(end.at)
        return self._ruled("line", f"{start.name}{end.name}", a, b - a)

    def ray(self, start: Spot, base: Line, angle_deg: ArrayLike, towards: str = "") -> Line:
        """Lay off an angle from a line's direction. `towards` is a letter for naming the ray."""
        a = self.bench.slip(start.at)
        b = self.bench.slip(start.at + _REACH * base.along * unit(angle_deg))
        words = {"spot": start.name, "base": base.name, "angle": Reading(angle_deg, "signed")}
        return self._ruled("ray", f"{start.name}{towards}", a, b - a, **words)

    def parallel(self, through: Spot, base: Line, towards: str = "") -> Line:
        """Rule a parallel to a line, pointing the same way."""
        return self._turned("parallel", through, base, 1, towards)

    def perpendicular(self, through: Spot, base: Line, towards: str = "") -> Line:
        """Rule a perpendicular to a line, pointing to its left."""
        return self._turned("perpendicular", through, base, 1j, towards)

    def foot(self, letter: str, spot: Spot, base: Line) -> Spot:
        """Drop a perpendicular from a point onto a line."""
        return self.meet(letter, self.perpendicular(spot, base, letter), base)

    def bisect(self, letter: str, start: Spot, end: Spot) -> Spot:
        """The middle of two points, by equal arcs about them."""
        middle = (self.bench.slip(start.at) + self.bench.slip(end.at)) / 2
        return self._marked("bisect", letter, middle, start=start.name, end=end.name)

    def mark(self, letter: str, line: Line, distance: ArrayLike) -> Spot:
        """Carry a length along a line from its first point; a negative one runs backward."""
        at = line.through + line.along * np.asarray(distance)
        return self._marked("mark", letter, at, line=line.name, length=Reading(distance, "parts"))

    def circle(self, centre: Spot, radius: Spot | ArrayLike, *, light: bool = False) -> Circle:
        """Draw a circle of some radius, or through a point."""
        at = self.bench.slip(centre.at)
        rim = radius.at if isinstance(radius, Spot) else at + np.asarray(radius)
        name = Phrase("verify.circle", centre=centre.name)
        self.drawn.append(made := Circle(name, at, length(self.bench.slip(rim) - at), light))
        self._say("circle", circle=name, radius=Reading(made.radius, "parts"))
        return made

    def meet(
        self, letter: str, a: Line | Circle, b: Line | Circle, *, away_from: Spot | None = None
    ) -> Spot:
        """Mark a crossing.

        Of two it takes the one farther from `away_from`; or else the one ahead on the line, or to
        the left of the way from the first circle's centre to the second's.
        """
        with np.errstate(invalid="ignore", divide="ignore"):
            first, second = _crossings(a, b)
            if away_from:
                farther = length(first - away_from.at) >= length(second - away_from.at)
                first = np.where(farther, first, second)
            at = np.where(np.isfinite(first), first, np.nan)
        return self._marked("meet", letter, at, first=a.name, second=b.name)

    def measure(self, start: Spot, end: Spot) -> Floats:
        """The distance between two points."""
        found = length(self.bench.slip(end.at) - self.bench.slip(start.at))
        self._say("measure", line=f"{start.name}{end.name}", length=Reading(found, "parts"))
        return found

    def offset(self, spot: Spot, base: Line) -> Floats:
        """How far a point lies to the left of a line."""
        found = cross(base.along, self.bench.slip(spot.at) - base.through)
        self._say("offset", spot=spot.name, line=base.name, length=Reading(found, "parts"))
        return found

    def angle(self, base: Line, line: Line) -> Floats:
        """The angle from one line's direction to another's, from −180° to 180°."""
        a, b = (self.bench.slip(_REACH * each.along) for each in (base, line))
        found = bearing_deg(b * np.conjugate(a))
        self._say("angle", base=base.name, line=line.name, angle=Reading(found, "signed"))
        return found

    @contextmanager
    def round(self, told: bool = True) -> Iterator[dict[str, Floats]]:
        """One round of an iteration, on a fresh sheet. Put its results into the dict.

        Unless it is `told`, its steps are not written down.
        """
        self.drawn, results = [], dict[str, Floats]()
        title = Phrase("verify.round", n=len(self.rounds) + 1)
        with self.bench.only(told), self.bench.chapter(title):
            yield results
        self.rounds.append(results)

    def _turned(self, how: str, through: Spot, base: Line, turn: complex, towards: str) -> Line:
        a = self.bench.slip(through.at)
        b = self.bench.slip(through.at + _REACH * base.along * turn)
        words = {"spot": through.name, "base": base.name}
        return self._ruled(how, f"{through.name}{towards}", a, b - a, **words)

    def _ruled(self, how: str, name: str, through: Where, run: Where, **words: object) -> Line:
        with np.errstate(invalid="ignore", divide="ignore"):
            self.drawn.append(made := Line(name, through, points(run / length(run))))
        self._say(how, line=name, **words)
        return made

    def _marked(self, how: str, letter: str, at: Where, **words: object) -> Spot:
        self.drawn.append(made := Spot(letter, self.bench.slip(points(at))))
        self._say(how, letter=letter, **words)
        return made

    def _say(self, how: str, **words: object) -> None:
        self.bench.note(f"draw_{how}", **words)


def _crossings(a: Line | Circle, b: Line | Circle) -> tuple[Where, Where]:
    if isinstance(a, Line) and isinstance(b, Line):
        return (at := meeting(a.through, a.along, b.through, b.along)), at
    if isinstance(a, Circle) and isinstance(b, Circle):
        # They cut on their common chord, which stands square to the line of their centres.
        apart = length(b.centre - a.centre)
        axis, foot = (b.centre - a.centre) / apart, (a.radius**2 - b.radius**2 + apart**2) / 2
        return _crossings(Line("", points(a.centre + axis * foot / apart), points(1j * axis)), a)
    line, circle = (a, b) if isinstance(a, Line) else (b, a)
    assert isinstance(line, Line) and isinstance(circle, Circle)
    reach = circle.centre - line.through
    half = np.sqrt(circle.radius**2 - cross(line.along, reach) ** 2)
    nearest = line.through + line.along * dot(reach, line.along)
    return points(nearest + line.along * half), points(nearest - line.along * half)
