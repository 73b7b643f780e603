"""Trials of the field instruments: every scale against the angle that it stands for."""

from __future__ import annotations  # so that printing a kit does not load np.random

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from tabaq.checks.trials import LIMIT_ARCMIN, Cases, Trial
from tabaq.geometry.plane import dot
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.field import build_gawang, build_istiwa, build_mistar, istiwa, sights
from tabaq.sky.angles import Floats
from tabaq.sky.theory import spherical
from tabaq.words.phrases import Phrase

if TYPE_CHECKING:
    from tabaq.checks.printed.book import Book

_WHY = Phrase("term.altitude")
# An angle, found on the bench from the eye's distance or the rod's height, in the part's units.
Measure: TypeAlias = Callable[[float, Bench, Cases], Floats]


def _between(key: str, low: float, high: float, random: np.random.Generator, count: int) -> Cases:
    return {key: random.uniform(low, high, count)}


def _suns(random: np.random.Generator, count: int) -> Cases:
    return {"altitude_deg": random.uniform(20, 89, count), "azimuth": random.uniform(0, 360, count)}


def _circles(random: np.random.Generator, count: int) -> Cases:
    digits = 3 * random.integers(1, 14, count).astype(float)
    return {"altitude_deg": spherical.atan2(istiwa.ROD, digits), "digits": digits}


def _length(bench: Bench, scale: str, value: Floats) -> Floats:
    """How far from a straight scale's zero the hand finds a value."""
    found = bench.instrument.scale(scale)
    at = bench.carrier(scale).inward(bench.mark_value(scale, value, "A", _WHY, "mark_scale").at)
    return dot(at - found.point(0), complex(found.path.heading(0)))


def _mistar(eye: float, bench: Bench, cases: Cases) -> Floats:
    return spherical.atan2(sights.set_mistar(bench, cases["altitude_deg"], "A", _WHY), 100)


def _subtended(scale: str, eye: float, bench: Bench, cases: Cases) -> Floats:
    return spherical.atan2(_length(bench, scale, next(iter(cases.values()))), eye)


def _gawang(eye: float, bench: Bench, cases: Cases) -> Floats:
    """The angle that the bar subtends at the peephole."""
    level = sights.set_gawang(bench, cases["altitude_deg"])
    sill = bench.instrument.scale("gawang_sill").point(0)
    return spherical.atan2((bench.instrument.scale("gawang_right").point(level) - sill).imag, eye)


def _istiwa(rod: float, bench: Bench, cases: Cases) -> Floats:
    """The altitude of a Sun whose shadow reaches the digits read, along the ruler's edge."""
    digits = istiwa.cast_shadow(bench, cases["azimuth"], cases["altitude_deg"], _WHY)
    shadow = bench.instrument.scale("shadow_lengths").point(digits)
    return spherical.atan2(rod, np.abs(shadow))


def _azimuth(rod: float, bench: Bench, cases: Cases) -> Floats:
    """The ruler's bearing from the arrow, which points up the page."""
    bench.turn(istiwa.RULER, cases["azimuth"], istiwa.RIM, _WHY)
    return np.asarray(90 - np.angle(bench.edge(istiwa.RULER).along, deg=True))


def _circle(rod: float, bench: Bench, cases: Cases) -> Floats:
    shadow = np.zeros_like(cases["digits"])
    for digits in np.unique(cases["digits"]):
        tip = bench.crossing(bench.edge(istiwa.RULER), f"circle_{digits:g}")
        shadow = np.where(
            cases["digits"] == digits, np.abs(bench.slip(np.full(shadow.shape, tip))), shadow
        )
    return spherical.atan2(rod, shadow)


def _by_caption(
    built: Instrument, key: str, measure: Measure, bench: Bench, book: Book, cases: Cases
) -> Floats:
    """With the length in centimetres that the print states, on the kit of A4."""
    from tabaq.plates.sheets.kits import filling_size
    from tabaq.plates.sheets.paper import A4

    mm = 10 * book.figure(Phrase(key), "size")
    return measure(mm * built.span / filling_size(built, A4), bench, cases)


def _first(cases: Cases) -> Floats:
    return next(iter(cases.values()))


def field_trials(name: str) -> Iterator[Trial]:
    """Whether the length laid off subtends the angle that was asked for."""
    built = {"mistar": build_mistar, "gawang": build_gawang, "istiwa": build_istiwa}[name]()
    length = istiwa.ROD if name == "istiwa" else sights.EYE
    caption = "plate.rod_square" if name == "istiwa" else "plate.eye_distance"

    def trial(
        quantity: str,
        cases: Callable[[np.random.Generator, int], Cases],
        measure: Measure,
        truth: Callable[[Cases], Floats] = _first,
    ) -> Trial:
        return Trial(
            built,
            quantity,
            cases,
            partial(measure, length),
            truth,
            headline=quantity == "altitude",
            from_print=partial(_by_caption, built, caption, measure),
            print_max_limit=LIMIT_ARCMIN,
        )

    if name == "mistar":
        angles = partial(_between, "altitude_deg", 0, sights.MISTAR_DEG)
        yield trial("altitude", angles, _mistar)
        yield trial("degrees at the eye", angles, partial(_subtended, "mistar_degrees"))
        shares, measure = partial(_between, "share", 0, 29), partial(_subtended, "mistar_lengths")
        yield trial(
            "hundredths at the eye", shares, measure, lambda c: spherical.atan2(_first(c), 100)
        )
    elif name == "gawang":
        yield trial("altitude", partial(_between, "altitude_deg", 0, sights.GAWANG_UP_DEG), _gawang)
        aside = partial(_between, "azimuth", -sights.GAWANG_ASIDE_DEG, sights.GAWANG_ASIDE_DEG)
        yield trial("azimuth on the sill", aside, partial(_subtended, "gawang_sill"))
    else:
        yield trial("altitude", _suns, _istiwa)
        yield trial("azimuth on the rim", partial(_between, "azimuth", 0, 360), _azimuth)
        yield trial("altitude by the circles", _circles, _circle)
