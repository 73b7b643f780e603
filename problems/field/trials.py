"""Trials of the field instruments, and their booklets."""

from __future__ import annotations  # so that printing a kit does not load np.random

from collections.abc import Iterator

import numpy as np

from tabaq.checks.trials import Cases, Trial
from tabaq.hisab.days import month_evening
from tabaq.hisab.hilal.methods import reckon
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Outcome
from tabaq.instruments.field import build_gawang, build_istiwa, build_mistar, istiwa, sights
from tabaq.problems.field import settings as field
from tabaq.sky.angles import Floats
from tabaq.sky.places.place import Place, parse_place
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


def settings(
    name: str, place: Place, jdn: int, size_mm: float, baseline_cm: float = 500
) -> Outcome:
    """A field instrument's settings for a place and day."""
    if name == "istiwa":
        return field.istiwa_settings(place, jdn, size_mm)
    crescent = reckon("precise", place, jdn)
    if name == "mistar":
        return field.mistar_settings(crescent, size_mm)
    return field.gawang_settings(crescent, size_mm, baseline_cm)


def example_settings(name: str, size_mm: float) -> Outcome:
    """Those of the Almanak's own evening at Pelabuhan Ratu, 11 August 1980."""
    place = parse_place(None, "-7:01:44.6", "106:33:27.8", 52.685, "WIB")
    return settings(name, place, month_evening(place, 1400, 10), size_mm)
