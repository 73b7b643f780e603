"""A part's ink, taken off its sheet and sorted into marks."""

from collections.abc import Mapping

import numpy as np

from tabaq.checks.printed.shapes import all_points, circle_through, rebuilt
from tabaq.checks.printed.sheets import Figure, InkFault, PartInk
from tabaq.geometry.plane import Floats, Points, points
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Oval, Point, Shape, trace
from tabaq.instruments.bench.parts import Mark, Part

_SAME = 1e-9
_ALIKE = 0.2  # about the distance between the points of a traced circle


def _middle(z: Points) -> complex:
    return complex(z.real.min() + z.real.max(), z.imag.min() + z.imag.max()) / 2


def _traced(shape: Shape) -> Points:
    return np.concatenate(trace(shape, 1e-4))


def in_own_frame(part: Part, sheet: PartInk, mm: float, landmarks: Mapping[str, Points]) -> PartInk:
    """A part's ink about its drawn pivot, turned by the quarter turn that sets it upright.

    `landmarks` say where further figures belong, for a part whose marks look alike from all sides.
    """
    assert part.outline is not None
    edge = _traced(rebuilt(type(part.outline), sheet["outline"])) / mm
    wanted = {"outline": [_traced(part.outline)], "window": list(map(_traced, part.windows))}
    wanted["hole"] = [points([*part.holes, *part.pricks])]
    wanted |= {name: [z] for name, z in landmarks.items()}
    for mark in part.marks:
        shape = mark.shape.path if isinstance(mark.shape, Scale) else mark.shape
        wanted[mark.name] = [_traced(shape)]
    pairs = [
        (np.concatenate(runs), all_points(sheet[name]) / mm)
        for name, runs in wanted.items()
        if name in sheet and any(run.size for run in runs)
    ]

    def shift_for(turn: complex) -> complex:
        return _middle(wanted["outline"][0]) - _middle(edge * turn)

    def misfit(turn: complex) -> Floats:
        shift = shift_for(turn)
        probes = ((model, z[:: 1 + len(z) // 8, None] * turn + shift) for model, z in pairs)
        return np.array([np.abs(z - model).min(axis=1).mean() for model, z in probes])

    misfits = {turn: misfit(turn) for turn in (1, 1j, -1, -1j)}
    best = min(misfits.values(), key=np.sum)
    # A ring looks alike from all sides, and is then left as it lies.
    turn = next(turn for turn, own in misfits.items() if (own <= best + _ALIKE).all())
    shift = shift_for(turn)
    ink = {name: [f.placed(turn / mm, shift) for f in figures] for name, figures in sheet.items()}
    # A part with nothing drawn at its origin has no pivot, so any origin will serve.
    pivot = drawn_at(0, part, ink) or 0
    return {name: [f.placed(1, -pivot) for f in figures] for name, figures in ink.items()}


def drawn_at(at: complex, part: Part, ink: PartInk) -> complex | None:
    """The centre of the hole, circle or dot that stands for a point of the model."""
    named: list[tuple[str, object]] = [("hole", Point(z)) for z in (*part.holes, *part.pricks)]
    named += [*(("window", window) for window in part.windows), ("outline", part.outline)]
    named += [(mark.name, mark.shape) for mark in part.marks]
    for name, shape in named:
        if isinstance(shape, Point | Arc) and name in ink:
            own = shape.at if isinstance(shape, Point) else shape.centre
            if abs(own - at) < _SAME:
                return min(map(centre_of, ink[name]), key=lambda z: abs(z - at))
    return None


def centre_of(figure: Figure) -> complex:
    """The middle of a ringed dot or a hole, or the tip of a stem."""
    return circle_through(figure.points)[0] if figure.round else complex(figure.points[0])


def figures_of(ink: PartInk, name: str) -> list[Figure]:
    if name not in ink:
        raise InkFault("is not drawn")
    return ink[name]


def drawn_shape(mark: Mark, part: Part, ink: PartInk) -> Shape:
    """A mark that is no scale, as it is drawn."""
    model = mark.shape
    drawn: Shape
    if mark.hidden:
        centre = drawn_at(model.at, part, ink) if isinstance(model, Point) else None
        if centre is None:
            raise InkFault("is hidden, and is the centre of no drawn circle")
        drawn = Point(centre)
    else:
        pole = drawn_at(model.pole, part, ink) if isinstance(model, Oval) else None
        drawn = rebuilt(type(model), figures_of(ink, mark.name), [] if pole is None else [pole])
    return drawn
