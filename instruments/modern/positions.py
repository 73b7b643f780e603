"""The true Sun and Moon, from the mean motions and the correction curves."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.modern.faces import TERMS, argument_label, bands
from tabaq.instruments.modern.tables import Means, rows_for, table_days
from tabaq.sky.angles import Floats, wrap360
from tabaq.sky.zijes.series import Edition
from tabaq.words.phrases import Joined, Phrase

Lookup = Callable[[Floats], Means]  # the mean motions at a Julian Date in UT


def look_up(
    bench: Bench,
    edition: Edition,
    jd_ut: Floats,
    names: tuple[str, ...],
    table: Lookup | None = None,
) -> Means:
    """The mean motions at an instant: from `table`, or else unrounded."""
    mean = table(jd_ut) if table else edition.mean(table_days(edition, jd_ut))
    if bench.record and np.size(jd_ut) == 1:
        rows = Joined([row.label for row in rows_for(edition, np.asarray(jd_ut).item())], " + ")
        listed = [Phrase("reading.named", name=name, value=Reading(mean[name])) for name in names]
        bench.note("modern_rows", rows=rows, values=Joined(listed, "; "))
    return mean


def read_curve(bench: Bench, edition: Edition, curve: str, argument: Floats) -> Floats:
    """Turn a face's ruler to the argument and read it at the curve, in degrees (or hours)."""
    band = next(band for band in bands(edition) if band.curve == curve)
    ruler, argument = f"{band.face}_ruler", wrap360(argument)
    bench.rub_out()
    bench.aim(ruler, bench.on_scale(f"{band.face}_rim", argument, moving=ruler))
    edge = bench.edge(ruler)
    at = bench.crossing(replace(edge, along=edge.along * band.arm), band.mark)
    name = Phrase("curve.small") if curve.startswith("small") else Phrase(f"curve.{curve}")
    words = {"face": band.face[-1].upper(), "argument": argument_label(curve)}
    action = "read_curve" if band.arm > 0 else "read_curve_behind"
    if band.row:
        action = "read_row" if band.arm > 0 else "read_row_behind"
    read = bench.read_at(action, at, band.scale, name, setting=Reading(argument), **words)
    return read / band.per_degree


def _term(bench: Bench, edition: Edition, name: str, mean: Means) -> Floats:
    argument = sum(count * mean[motion] for motion, count in TERMS[name].argument.items())
    return read_curve(bench, edition, name, np.asarray(argument))


def true_sun(bench: Bench, edition: Edition, mean: Means) -> Floats:
    longitude = wrap360(mean["L"] + _term(bench, edition, "sun", mean))
    bench.note("true_sun", result=Reading(longitude))
    return longitude


def true_moon(bench: Bench, edition: Edition, mean: Means) -> tuple[Floats, Floats]:
    """The Moon's longitude, and its argument of latitude."""
    terms = {name: _term(bench, edition, name, mean) for name in edition.lunar_terms}
    total = np.asarray(sum(terms.values()))
    longitude = wrap360(mean["L′"] + total)
    bench.note("true_moon", total=Reading(total, "signed"), result=Reading(longitude))
    # The reduction belongs to the ecliptic, not the orbit; the book adds it all the same.
    return longitude, wrap360(mean["F"] + total - edition.improved * terms["reduction"])


def lunar_latitude(bench: Bench, edition: Edition, mean: Means, argument: Floats) -> Floats:
    bench.note("orbit_argument" if edition.improved else "book_argument", result=Reading(argument))
    latitude = read_curve(bench, edition, "latitude", argument)
    if edition.improved:
        latitude = latitude + _term(bench, edition, "second_latitude", mean)
        bench.note("both_latitudes", result=Reading(latitude, "signed"))
    return latitude
