"""The kind, parameters and probable slips of a column whose argument is an angle."""

from dataclasses import dataclass
from statistics import median_low

import numpy as np

from tabaq.checks.audit.cells import Value
from tabaq.checks.audit.estimate import MIN_ENTRIES, Fit, Form, fit_model
from tabaq.checks.audit.models import MODELS, Model, suggested
from tabaq.sky.angles import Floats

_MAX_SCATTER_SHARE = 0.015  # of the entries' own spread; a worse fit is another function
_MAX_NAMED_SHARE = 0.1
_MIN_SPREAD_UNITS = 5
_MAX_SLIP_SHARE = 0.2
_MIN_DISPLACEMENT_SHARE = 0.1  # of the entries' range; less is only a lean in the residuals
_TIE = 6.0  # twice the log of a likelihood ratio of 20
_MOST_SOLAR_PARTS = 3.0
_ONE_FORMULA = ("solar-equation", "anomaly", "eccentre")  # only size or heading tells them apart
_FINEST = 1e-9


@dataclass(frozen=True)
class Cell:
    """A filled cell and its row's argument. `value` is None if it cannot be read."""

    line: int
    argument_deg: float
    text: str
    value: Value | None


@dataclass(frozen=True)
class Recomputed:
    """A cell beside its computation; `residual_units` is text less computation."""

    cell: Cell
    expected: float
    residual_units: float | None
    is_slip: bool


@dataclass(frozen=True)
class Equation:
    """A column and its fit. `rivals` are other kinds that the figures would bear as well."""

    name: str
    fit: Fit
    unit: float
    decimal: bool
    entries: tuple[Recomputed, ...]
    rivals: tuple[str, ...]
    drifting_deg: tuple[float, ...]

    @property
    def slips(self) -> list[Recomputed]:
        """The entries far outside the scatter of the rest."""
        return [entry for entry in self.entries if entry.is_slip]

    @property
    def unreadable(self) -> list[Recomputed]:
        """The cells that hold no number."""
        return [entry for entry in self.entries if entry.cell.value is None]


def audit_column(name: str, cells: list[Cell], kind: str | None = None) -> Equation | None:
    """A column as the kind named, or as the kind recognised; None if it is not that."""
    cells = sorted(cells, key=lambda cell: cell.argument_deg)
    read = [(cell.argument_deg, cell.value) for cell in cells if cell.value]
    if len(read) < max(MIN_ENTRIES, len(cells) / 2) or read[0][0] == read[-1][0]:
        return None
    x, y = np.array([(argument, value.deg) for argument, value in read]).T
    unit = max(_FINEST, median_low(value.unit_deg for _, value in read))
    if y.std() < _MIN_SPREAD_UNITS * unit:
        return None
    share = _MAX_NAMED_SHARE if kind else _MAX_SCATTER_SHARE
    models = [MODELS[kind]] if kind else MODELS.values()
    fits = [fit for model in models if (fit := _best_form(model, x, y, unit, share))]
    hinted = [fit for fit in fits if fit.model.name in suggested(name)]
    if not fits or not (kind or hinted or _is_curved(x, y, unit, _tied(fits)[0])):
        return None
    fit = _tied(hinted or fits)[0]
    alike = _ONE_FORMULA
    undecided = fit.model.name == alike[0] and not (kind or suggested(name) == alike[:1])
    if undecided and fit.parameters[fit.model.parameter].value > _MOST_SOLAR_PARTS:
        meant = "eccentre" if "centre" in suggested(name) else "anomaly"
        fit = next(each for each in fits if each.model.name == meant)
    same = alike if fit.model.name in alike else (fit.model.name,)
    rivals = tuple(each.model.name for each in _tied(fits) if each.model.name not in same)
    judged = zip(fit.residuals.tolist(), (~fit.kept).tolist(), strict=True)
    computed = fit.at(np.array([cell.argument_deg for cell in cells])).tolist()
    entries = []
    for cell, expected in zip(cells, computed, strict=True):
        if cell.value:
            residual, slip = next(judged)
            entries.append(Recomputed(cell, cell.value.deg - residual * unit, residual, slip))
        else:
            entries.append(Recomputed(cell, expected, None, False))
    decimal = 2 * sum(value.decimal for _, value in read) > len(read)
    return Equation(
        name, fit, unit, decimal, tuple(entries), rivals, tuple(x[fit.drifting].tolist())
    )


def _best_form(model: Model, x: Floats, y: Floats, unit: float, share: float) -> Fit | None:
    signs = (1, -1) if model.equation else (1,)
    forms = [Form(sign) for sign in signs]
    if model.name != "right-ascension" and (x % 360 > 180).any():
        forms.append(Form(unsigned=True))
    # Right ascensions are also counted from Capricorn, which adds 90°.
    if model.equation or model.name == "right-ascension":
        forms += [Form(sign, displaced=True) for sign in signs]
    fits = []
    for form in forms:
        fit = fit_model(model, form, x, y, unit)
        if fit is None or 1 - fit.kept.mean() > _MAX_SLIP_SHARE:
            continue
        sound = y[fit.kept] if model.name == "sine" else np.unwrap(y[fit.kept], period=360)
        shift = fit.parameters.get("displacement_deg")
        if shift and abs(shift.value) < _MIN_DISPLACEMENT_SHARE * np.ptp(sound):
            continue
        if model.name == "right-ascension":  # most of it is the argument itself
            sound = model.misses(sound - x[fit.kept])
        if fit.deviation <= max(0.5, share * sound.std() / unit):
            fits.append(fit)
    return _tied(fits)[0] if fits else None


def _tied(fits: list[Fit]) -> list[Fit]:
    """The fits, in their order, that are not clearly worse than the best."""
    cap = 4 * max(0.4, min(fit.deviation for fit in fits))
    scores = [
        len(fit.kept) * np.log(np.minimum(fit.residuals**2, cap**2).mean() + 1e-4)
        + _TIE * fit.form.displaced
        for fit in fits
    ]
    return [fit for fit, score in zip(fits, scores, strict=True) if score <= min(scores) + _TIE]


def _is_curved(x: Floats, y: Floats, unit: float, fit: Fit) -> bool:
    """Whether the fit is far better than a straight line, which a piece of any model resembles."""
    x, y = x[fit.kept], y[fit.kept]
    return bool((y - np.polyval(np.polyfit(x, y, 1), x)).std() / unit > 3 * max(fit.deviation, 0.2))
