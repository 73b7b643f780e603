"""A scale valued by its printed numerals, by counting its ticks, and by the zodiac's names."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from tabaq.checks.printed.figures import numbers
from tabaq.checks.printed.parts import figures_of
from tabaq.checks.printed.shapes import circle_through, strokes
from tabaq.checks.printed.sheets import CAPTION, Figure, InkFault, PartInk
from tabaq.checks.printed.ticks import Ticks, find_ticks, scale_through
from tabaq.geometry.plane import Floats, direction, dot
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc
from tabaq.instruments.bench.parts import Graduation, Mark, Numerals, Part

_NAMES = "Aries Taurus Gemini Cancer Leo Virgo Libra Scorpio Sagittarius Capricorn Aquarius Pisces"
_SIGNS = _NAMES.split()
SIGN_NAME = re.compile("|".join(_SIGNS))
_ON_TICK_MM = 0.1

Numbering = Callable[[Floats], Floats]


def _numberings() -> Iterator[Numbering]:
    """The ways of numbering a scale that a reader knows. Any other is taken at its face value."""
    for factor in (1, -1, 60, 1 / 60, 15, 1 / 15, 10, 100, 1 / 10, 1 / 100, 1 / 1000):
        yield lambda v, factor=factor: v * factor  # type: ignore[misc]
        yield lambda v, factor=factor: np.abs(v * factor)  # type: ignore[misc]
    for whole in (360, 180, 90, 60, 30, 24, 12):
        yield lambda v, whole=whole: v % whole  # type: ignore[misc]
        yield lambda v, whole=whole: whole - -v % whole  # type: ignore[misc]
        yield lambda v, whole=whole: -v % whole  # type: ignore[misc]
        yield lambda v, whole=whole: np.abs(whole - v)  # type: ignore[misc]
        yield lambda v, whole=whole: np.minimum(v % whole, -v % whole)  # type: ignore[misc]


def drawn_scale(mark: Mark, part: Part, ink: PartInk, mm: float) -> Scale:
    """The scale that a mark's ticks and numerals make, straight from each tick to the next."""
    model, graduation = mark.shape, mark.graduation
    assert isinstance(model, Scale) and graduation is not None
    owner = next(m for m in part.marks if m.name == (graduation.shares or mark.name)).graduation
    assert owner is not None
    curved, drawn = isinstance(model.path, Arc), figures_of(ink, graduation.shares or mark.name)
    ticks = find_ticks(strokes(drawn), curved, owner.across is not None, mm)
    if len(ticks.feet) < 2:
        raise InkFault("has fewer than two ticks")
    lengths = np.zeros(len(ticks.feet))
    np.maximum.at(lengths, ticks.owner, np.abs(ticks.strokes.ends - ticks.strokes.starts) * mm)
    numbered: dict[int, float] = {}
    rows = _rows(mark, model, graduation, ink)
    for row, numbering, figures in rows:
        for figure in figures:
            tick = _tick_beside(figure, ticks, lengths, curved, owner, mm)
            value = _meant(figure, row, numbering, model, float(model.value(ticks.feet[tick])))
            if abs(numbered.setdefault(tick, value) - value) > 1e-6:
                raise InkFault(f"has both {numbered[tick]:g} and {value:g} at one tick")
    if len(numbered) < 2:
        raise InkFault("has fewer than two numerals")
    span = float(model.values[0]), float(model.values[-1])
    period = span[1] - span[0] if model.closed else None
    order, values = _counted(numbered, lengths, [step for step, _ in owner.ticks], period)
    if rows[0][1] is None and not model.closed:  # numerals at face value have their own range
        span = float(values[0]), float(values[-1])
    scale = scale_through(ticks.feet[order], values, span, curved, model.closed)
    numbered_by_sign = all(numbers(f.text)[0] <= 30 for _, _, figures in rows for f in figures)
    if graduation.unit == "zodiac" and model.closed and (numbered_by_sign or CAPTION in ink):
        scale = replace(scale, values=scale.values + 30 * _signs_ahead(scale, ink.get(CAPTION, [])))
    return _from_its_start(scale, span[0]) if model.closed else scale


def _steps(model: Scale, row: Numerals) -> Floats:
    """The values that a row may number."""
    low, high = model.values[0], model.values[-1] - 1e-6 * model.closed
    runs = (np.arange(np.ceil(low / s - 1e-9), high / s + 1e-9) * s for s in row.steps)
    return np.unique(np.concatenate(list(runs)).round(9) + 0)


def _rows(
    mark: Mark, model: Scale, graduation: Graduation, ink: PartInk
) -> list[tuple[Numerals, Numbering | None, list[Figure]]]:
    """The rows of numerals that are numbered in a known way; failing those, the first."""
    rows = []
    for index, row in enumerate(graduation.numerals):
        values = _steps(model, row)
        shown = np.array([row.shown(float(value)) for value in values], float)
        values, shown = values[~np.isnan(shown)], shown[~np.isnan(shown)]
        way = next((way for way in _numberings() if np.allclose(way(values), shown)), None)
        figures = [f for f in ink.get(f"{mark.name}#{index}", ()) if numbers(f.text)]
        rows.append((row, way, figures))
    return [row for row in rows if row[1]] or rows[:1]


def _meant(
    figure: Figure, row: Numerals, way: Numbering | None, model: Scale, near: float
) -> float:
    """The value that a numeral shows. Of several, such as +10 and -10, it is the one `near`."""
    shown = numbers(figure.text)[0]
    if way is None:
        return shown
    values = _steps(model, row)
    values = values[np.isclose(way(values), shown, rtol=1e-5)]
    if not values.size:
        raise InkFault(f"shows {figure.text}, which is not on it")
    gaps = np.abs(values - near)
    if model.closed:
        gaps = np.minimum(gaps, model.values[-1] - model.values[0] - gaps)
    return float(values[gaps.argmin()])


def _tick_beside(
    numeral: Figure, ticks: Ticks, lengths: Floats, curved: bool, style: Graduation, mm: float
) -> int:
    """The tick abreast of a numeral's middle, or else the longest that it stands over."""
    z, feet = numeral.points, ticks.feet
    if style.across is not None and abs(style.across.sweep_deg) >= 180:  # numbered at their ends
        ends = np.concatenate([ticks.strokes.starts, ticks.strokes.ends])
        middle = complex(z.real.min() + z.real.max(), z.imag.min() + z.imag.max()) / 2
        return int(np.tile(ticks.owner, 2)[np.abs(ends - middle).argmin()])
    if curved:
        centre, radius = circle_through(feet[:: 1 + len(feet) // 16])
        spoke = feet[np.abs(feet - z.mean()).argmin()] - centre
        own, places = (radius * np.angle((each - centre) / spoke) for each in (z, feet))
    else:
        own, places = (dot(each, direction(feet[-1] - feet[0])) for each in (z, feet))
    gaps = np.abs(places - (own.min() + own.max()) / 2)
    under = np.flatnonzero(gaps < np.ptp(own) / 2)
    if gaps.min() * mm < _ON_TICK_MM or not under.size or style.across is not None:
        return int(gaps.argmin())
    longest = under[lengths[under] > lengths[under].max() - 0.01]
    return int(longest[gaps[longest].argmin()])


def _counted(
    numbered: dict[int, float], lengths: Floats, steps: list[float], period: float | None
) -> tuple[np.ndarray, Floats]:
    """The ticks in rising order, and each one's value."""
    count, faults = len(lengths), []
    for sense in (1, -1):
        start = min(numbered, key=numbered.__getitem__) if period else (count - 1) * (sense < 0)
        order = (start + sense * np.arange(count)) % count
        known = [(n, numbered[tick]) for n, tick in enumerate(order.tolist()) if tick in numbered]
        known += [(count, known[0][1] + period)] if period else []
        if any(b <= a for (_, a), (_, b) in pairwise(known)):
            continue
        values, own = np.full(count + bool(period), np.nan), np.append(lengths[order], 0)
        try:
            for (first, low), (last, high) in pairwise(known):
                values[first : last + 1] = _divided(low, high, own[first : last + 1], steps)
        except InkFault as fault:
            faults.append(fault)
            continue
        # Beyond the outermost numerals, the count goes on as it began.
        first, last = known[0][0], known[-1][0]
        values[:first] = values[first] + np.arange(-first, 0) * (values[first + 1] - values[first])
        values[last:] = values[last] + np.arange(len(values) - last) * (
            values[last] - values[last - 1]
        )
        return order, values[:count]
    raise faults[0] if faults else InkFault("has numerals out of order")


def _divided(low: float, high: float, lengths: Floats, steps: list[float]) -> Floats:
    """Values for a run of ticks: evenly, or else first for its longest and then between those."""
    if np.isclose((high - low) / (len(lengths) - 1), steps, rtol=1e-4).any():
        return np.linspace(low, high, len(lengths))
    inner = lengths[1:-1]
    stops = [0, *(1 + np.flatnonzero(inner > inner.max(initial=0) - 0.01)), len(lengths) - 1]
    if len(stops) == len(lengths):
        raise InkFault(f"has ticks between {low:g} and {high:g} that its numerals do not count")
    marks = pairwise(zip(stops, np.linspace(low, high, len(stops)), strict=True))
    runs = (_divided(a, b, lengths[i : j + 1], steps)[:-1] for (i, a), (j, b) in marks)
    return np.concatenate([*runs, [high]])


def _signs_ahead(scale: Scale, captions: list[Figure]) -> int:
    """By how many signs the printed names are ahead of a zodiac's values."""
    ahead = set()
    for caption in captions:
        name = SIGN_NAME.search(caption.text)
        assert name is not None
        sign = _SIGNS.index(name[0])
        if any(number != sign for number in numbers(caption.text)):
            raise InkFault(f"has {name[0]} under another sign's number")
        ahead.add((sign - int(scale.value(complex(caption.points.mean())) // 30)) % 12)
    if len(ahead) != 1:
        raise InkFault("has its signs out of order" if ahead else "has no names for its signs")
    return ahead.pop()


def _from_its_start(scale: Scale, start: float) -> Scale:
    """A full circle that begins at a value, so that readings lie in their usual range."""
    assert isinstance(scale.path, Arc)
    period, turn = scale.values[-1] - scale.values[0], float(scale.fraction(start)) % 1
    values = start + (scale.values[:-1] - start) % period
    order = np.argsort(values)
    order = order[(values[order] > start + 1e-9) & (values[order] < start + period - 1e-9)]
    path = replace(scale.path, start_deg=scale.path.start_deg + turn * scale.path.sweep_deg)
    fractions = (scale.fractions[order] - turn) % 1
    return Scale(path, np.r_[start, values[order], start + period], np.r_[0, fractions, 1])
