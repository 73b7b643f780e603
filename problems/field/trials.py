"""Trials of the field instruments."""

from __future__ import annotations  # so that printing a kit does not load np.random

from collections.abc import Iterator

import numpy as np

from tabaq.checks.trials import Cases, Trial
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.field import build_gawang, build_istiwa, build_mistar, istiwa, sights
from tabaq.sky.angles import Floats
from tabaq.sky.theory import spherical
from tabaq.words.phrases import Phrase

_WHY = Phrase("term.altitude")


def _angles(random: np.random.Generator, count: int) -> Cases:
    return {"altitude_deg": random.uniform(0, 12, count)}


def _suns(random: np.random.Generator, count: int) -> Cases:
    # Between its ticks this scale is too uneven to be divided by eye as finely as it is checked.
    return {
        "altitude_deg": random.choice(np.arange(20.0, 90, 10), count),
        "azimuth": random.uniform(0, 360, count),
    }


def _mistar(bench: Bench, cases: Cases) -> Floats:
    return spherical.atan2(sights.set_mistar(bench, cases["altitude_deg"], "A", _WHY), 100)


def _gawang(bench: Bench, cases: Cases) -> Floats:
    """The angle that the bar subtends at the peephole."""
    level = sights.set_gawang(bench, cases["altitude_deg"])
    sill = bench.instrument.scale("gawang_sill").point(0)
    height = (bench.instrument.scale("gawang_right").point(level) - sill).imag
    return spherical.atan2(height, sights.EYE)


def _istiwa(bench: Bench, cases: Cases) -> Floats:
    shadow = istiwa.cast_shadow(bench, cases["azimuth"], cases["altitude_deg"], _WHY)
    return spherical.atan2(istiwa.ROD, shadow)


def field_trials(name: str) -> Iterator[Trial]:
    """Whether the length laid off subtends the angle that was asked for."""
    built, cases, read = {
        "mistar": (build_mistar, _angles, _mistar),
        "gawang": (build_gawang, _angles, _gawang),
        "istiwa": (build_istiwa, _suns, _istiwa),
    }[name]
    yield Trial(built(), "altitude", cases, read, lambda cases: cases["altitude_deg"])
