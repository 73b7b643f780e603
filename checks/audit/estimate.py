"""A model's parameters by least squares, with 95% intervals, the slips being left out."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tabaq.checks.audit.fit import TOLERANCE_UNITS
from tabaq.checks.audit.models import Model
from tabaq.sky.angles import Floats

MIN_ENTRIES = 6
_SLIP_DEVIATIONS = 4.0
_MEDIAN_TO_DEVIATION = 1.4826  # of a normal distribution
_STARTS, _SAMPLE = 50, 40


@dataclass(frozen=True)
class Estimate:
    """A parameter and its 95% interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Form:
    """How a model is written down: added or taken away, without its sign, or plus a constant."""

    sign: int = 1
    unsigned: bool = False
    displaced: bool = False


@dataclass(frozen=True)
class Fit:
    """A model fitted to a column. `residuals` are text less computation, in the last place."""

    model: Model
    form: Form
    parameters: dict[str, Estimate]
    residuals: Floats
    kept: NDArray[np.bool_]
    drifting: NDArray[np.bool_]  # kept, though far out, for they leave the model gradually

    def at(self, argument_deg: Floats) -> Floats:
        """The table recomputed."""
        values = np.array([each.value for each in self.parameters.values()])
        return _computed(self.model, self.form, argument_deg, values[:1]) + float(values[1:].sum())

    @property
    def deviation(self) -> float:
        """The root mean square of the residuals that are not slips."""
        return float(np.sqrt(np.mean(self.residuals[self.kept] ** 2)))

    @property
    def correlation(self) -> float:
        """The correlation of each residual with the next."""
        kept = self.residuals[self.kept]
        if min(kept[1:].std(), kept[:-1].std()) < 1e-6:
            return 0.0
        return float(np.corrcoef(kept[1:], kept[:-1])[0, 1])

    @property
    def correlated(self) -> bool:
        """Whether chance would give so high a correlation in fewer than one table of forty."""
        return bool(self.correlation > 2 / np.sqrt(self.kept.sum()))


def _computed(model: Model, form: Form, argument_deg: Floats, parameter: Floats) -> Floats:
    values = model.value(np.radians(argument_deg), parameter)
    return form.sign * (np.abs(values) if form.unsigned else values)


def fit_model(model: Model, form: Form, x: Floats, y: Floats, unit: float) -> Fit | None:
    """The best fit to entries `y` at rising arguments `x`, if one lies in the model's range."""

    def design_at(parameter: Floats) -> Floats:
        above, below = (_computed(model, form, x, parameter * k) for k in (1 + 1e-5, 1 - 1e-5))
        slope = model.misses(above - below) / (2e-5 * parameter)
        return np.asarray(np.column_stack([slope, *[np.ones_like(x)] * form.displaced]) / unit)

    values = _start(model, form, x, y)
    kept = np.ones(len(x), dtype=bool)
    for _ in range(20):
        misses = model.misses(y - _computed(model, form, x, values[:1]) - values[1:].sum()) / unit
        scatter = _MEDIAN_TO_DEVIATION * float(np.median(np.abs(misses)))
        limit = max(TOLERANCE_UNITS, _SLIP_DEVIATIONS * scatter)
        drifting = _drifting(misses, limit)
        before, kept = kept, (np.abs(misses) <= limit) | drifting
        design = design_at(values[:1])
        step = np.linalg.lstsq(design[kept], misses[kept], rcond=None)[0]
        values, misses = values + step, misses - design @ step
        if not model.sought[0] <= values[0] <= model.sought[1]:
            return None
        if np.abs(design @ step).max() < 1e-3 and (before == kept).all():
            break
    # An entry that no parameter moves, such as an equation's at 0°, says nothing of the scatter.
    telling = kept & (np.abs(design).max(axis=1) > 1e-6 * np.abs(design).max())
    margins = _margins(design[telling], misses[telling], x[telling], model.period_deg)
    if margins is None:
        return None
    estimates = {
        name: Estimate(float(value), float(value - margin), float(value + margin))
        for name, value, margin in zip(
            (model.parameter, "displacement_deg"), values, margins, strict=False
        )
    }
    return Fit(model, form, estimates, misses, kept, drifting)


def _drifting(misses: Floats, limit: float) -> NDArray[np.bool_]:
    """Runs of three or more far entries with no jump into, in or out of them. A slip is a jump."""
    drifting = np.zeros(len(misses), dtype=bool)
    ends = np.flatnonzero(np.diff(np.abs(misses) > limit, prepend=False, append=False))
    for start, stop in ends.reshape(-1, 2):
        if stop - start >= 3:
            steps = np.diff(misses[max(start - 1, 0) : stop + 1])
            drifting[start:stop] = np.abs(steps).max() <= limit
    return drifting


def _start(model: Model, form: Form, x: Floats, y: Floats) -> Floats:
    """The parameters of least absolute misses, which slips do not pull far."""
    some = np.linspace(0, len(x) - 1, min(len(x), _SAMPLE)).round().astype(int)
    low, high = model.sought
    for _ in range(3):
        tried = np.geomspace(low, high, _STARTS)
        misses = model.misses(y[some] - _computed(model, form, x[some], tried[:, None]))
        shifts = np.median(misses, axis=1) * form.displaced
        best = int(np.argmin(np.abs(misses - shifts[:, None]).sum(axis=1)))
        low, high = tried[max(best - 1, 0)], tried[min(best + 1, len(tried) - 1)]
    return np.array([tried[best], *[shifts[best]] * form.displaced])


def _margins(design: Floats, misses: Floats, x: Floats, period_deg: int) -> Floats | None:
    """Half the width of each interval. Entries that mirror one another count once."""
    folded = np.minimum(x % period_deg, -x % period_deg)
    count = len(set(zip(folded.round(6), np.abs(misses).round(2), strict=True)))
    free = count - design.shape[1]
    if free < 3 or np.linalg.matrix_rank(design) < design.shape[1]:
        return None
    variances = np.diag(np.linalg.pinv(design.T @ design)) * (misses @ misses) / free
    return np.asarray(student_95(free) * np.sqrt(variances))


def student_95(free: int) -> float:
    """Student's t for a two-sided 95% interval, by Fisher's series in 1/n; good from n = 3."""
    return 1.959964 + 2.372272 / free + 2.822499 / free**2 + 2.55585 / free**3 + 1.58953 / free**4
