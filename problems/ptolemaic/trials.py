"""Trials of the instruments that work Ptolemy's models."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from tabaq.checks.trials import ARCSECOND, Cases, OneOf, Trial
from tabaq.instruments import equatorium, volvelle
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.telling.look_ups import look_up_civil
from tabaq.problems.ptolemaic.printed import printed_table
from tabaq.sky.angles import Floats
from tabaq.sky.modern import ephemeris
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.time.calendars import from_jdn
from tabaq.sky.zijes.civil import YEARS
from tabaq.sky.zijes.zij import BODIES, PLANETS, Mean, Solution, Zij
from tabaq.sky.zijes.zijfile import ZIJES, load_zij

if TYPE_CHECKING:
    from tabaq.checks.printed.book import Book

Solver = Callable[[Bench, Zij, Mean], Solution]

# The years in which each zij is held to the sky, and the rms in degrees that it should keep to.
SKY_YEARS = {
    "kashi": (1481, 1511),
    "almagest": (125, 155),
    "alfonsine": (1320, 1350),
    "modern": (2000, 2050),
}
_SKY_RMS_DEG = {
    "kashi": dict(zip(BODIES, (0.08, 0.9, 1.4, 0.9, 1.4, 0.65, 6.4), strict=True)),
    "modern": dict(zip(BODIES, (0.02, 0.6, 0.3, 0.3, 0.6, 0.3, 2.5), strict=True)),
}
CIVIL_YEARS = (YEARS[0], YEARS[1] + 0.99)
_PRINT_RMS = 2.0  # the target for a longitude, which the other readings are held to as well


def jd_of_year(year: Floats | float) -> Floats:
    """The Julian Date at a year with its fraction."""
    return np.asarray(2451545.0 + np.subtract(year, 2000) * 365.25)


def equatorium_trials(only: Zij | None = None) -> Iterator[Trial]:
    """Every reading of the equatorium, for every body. See `_zijes` for which zijes."""
    for zij, printed in _zijes(only):
        instrument = equatorium.build_equatorium(zij)
        for body in BODIES:
            yield from body_trials(instrument, equatorium.solve, zij, body, printed)
        yield from sky_trials(instrument, equatorium.solve, zij, printed)


def volvelle_trials(only: Zij | None = None) -> Iterator[Trial]:
    """Every reading of every body's volvelle."""
    for zij, printed in _zijes(only):
        for body in BODIES:
            instrument = volvelle.build_volvelle(zij, body)
            yield from body_trials(instrument, volvelle.solve, zij, body, printed)


def _zijes(only: Zij | None) -> list[tuple[Zij, bool]]:
    """One zij or all of ours, and whether each is worked from its print too: the first is."""
    zijes = [only] if only else map(load_zij, ZIJES)
    return [(zij, not n) for n, zij in enumerate(zijes)]


def body_trials(
    instrument: Instrument, solve: Solver, zij: Zij, body: str, printed: bool = True
) -> Iterator[Trial]:
    """A trial against theory for each quantity that an instrument gives of a body."""
    years, read = partial(draw_years, -750, 3000), partial(_read, solve, zij, body)
    truth = partial(_theory, zij, body)
    own = instrument.variant or None  # a volvelle's kit is for one body
    civil, from_print = (
        partial(draw_years, *CIVIL_YEARS),
        partial(_from_print, solve, zij, body, own),
    )
    for key, value in vars(solve(Bench(instrument), zij, zij.mean(body, 0))).items():
        if value is None or (body, key) == ("sun", "latitude_deg"):
            continue
        name, _, unit = (f"{key}_number" if key.endswith("sector") else key).rpartition("_")
        # Ptolemy's tilted planes are folded one at a time, which leaves a small error.
        folded = name == "latitude" and body in PLANETS
        yield Trial(
            instrument,
            f"{body} {name.replace('_', ' ')} ({zij.name})",
            years,
            OneOf(read, key),
            OneOf(truth, key),
            max_limit=2 if folded else ARCSECOND,
            unit={"deg": "arcmin", "parts": "sixtieths of a part"}.get(unit, "sixtieths"),
            headline=name == "longitude" and printed,
            printed=printed and unit != "number",  # a sector is right or wrong
            from_print=OneOf(from_print, key),
            print_cases=civil,
            print_rms_limit=_PRINT_RMS,
            kit={"zij": zij, "body": own} if own else {"zij": zij},
        )


def sky_trials(
    instrument: Instrument, solve: Solver, zij: Zij, printed: bool = True
) -> Iterator[Trial]:
    """How near the instrument comes to the real sky in the zij's own time.

    A user's zij, whatever its name, is measured for thirty years from its epoch, with no limit.
    """
    ours = zij.name in ZIJES and zij is load_zij(zij.name)
    epoch = from_jdn("julian", round(zij.epoch_jd)).year
    first, last = SKY_YEARS[zij.name] if ours else (epoch, epoch + 30)
    for body in BODIES:
        if ephemeris.covers(body, [jd_of_year(first), jd_of_year(last)]).all():
            limit = _SKY_RMS_DEG.get(zij.name, {}).get(body) if ours else None
            yield Trial(
                instrument,
                f"{body} longitude ({zij.name}, {first}–{last})",
                partial(draw_years, first, last),
                OneOf(partial(_read, solve, zij, body), "longitude_deg"),
                partial(_sky, body),
                against="sky",
                max_limit=None,
                rms_limit=limit and 60 * limit,
                printed=printed,
            )


def draw_years(first: float, last: float, random: np.random.Generator, count: int) -> Cases:
    """Dates spread evenly between two years."""
    return {"year": random.uniform(first, last, count)}


def days_of(zij: Zij, cases: Cases) -> Floats:
    """Those dates in days from a zij's epoch."""
    return zij.days(jd_of_year(cases["year"]))


def _read(solve: Solver, zij: Zij, body: str, bench: Bench, cases: Cases) -> Mapping[str, Floats]:
    return vars(solve(bench, zij, zij.mean(body, days_of(zij, cases))))


def _from_print(
    solve: Solver, zij: Zij, body: str, own: str | None, bench: Bench, book: "Book", cases: Cases
) -> Mapping[str, Floats]:
    mean = look_up_civil(bench, printed_table(book, zij, own), body, days_of(zij, cases))
    return vars(solve(bench, zij, mean))


def _theory(zij: Zij, body: str, cases: Cases) -> Mapping[str, Floats]:
    return vars(theory(zij, body, days_of(zij, cases)))


def _sky(body: str, cases: Cases) -> Floats:
    return ephemeris.apparent(body, jd_of_year(cases["year"])).longitude_deg
