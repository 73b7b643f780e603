"""A planet's latitude, by folding its tilted circles onto the plate's back. A reconstruction."""

from dataclasses import replace

import numpy as np

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Spot
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.equatorium.back import Back
from tabaq.sky.angles import Floats, wrap180, wrap360
from tabaq.sky.zijes.tilts import Tilts
from tabaq.sky.zijes.zij import OUTER
from tabaq.words.phrases import Phrase

_WHOLE = 50.0  # the length that stands for a greatest tilt


def planet_latitude(
    bench: Bench, body: str, centre: Spot, centrum: Floats, anomaly: Floats
) -> Floats:
    """From the epicycle's centre, the true centrum and the true anomaly; NaN if off the card."""
    with bench.topic("plate_lesson.lengths"):
        reach = bench.measure(replace(bench.spot("pin"), on="plate"), centre, "ruler_scale")
        radius = bench.read_abreast(
            bench.spot(f"{body}.difference"), "rear_arm", Phrase("term.epicycle_radius")
        )
    bench.rub_out()
    back, tilts = Back(bench), _tilts(bench, body)
    whole, argument = np.full_like(centrum, _WHOLE), wrap360(centrum + tilts.limit_deg)
    with bench.topic("plate_lesson.tilts"):
        cosine, sine = (part / _WHOLE for part in _signed(back, whole, argument, "shares"))
        if body in OUTER:
            deferent = tilts.deferent * cosine
            epicycle, slant = deferent + tilts.epicycle * cosine, None
        else:
            deferent = tilts.deferent * cosine**2
            epicycle, slant = deferent + tilts.epicycle * sine, tilts.slant * cosine
        now = {"deferent": deferent, "epicycle": epicycle, "slant": 0 if slant is None else slant}
        most = {f"most_{name}": getattr(tilts, name) for name in now}
        bench.note(
            "outer_tilts" if slant is None else "inner_tilts",
            argument=Reading(argument),
            cosine=Reading(np.round(cosine, 3), "number"),
            sine=Reading(np.round(sine, 3), "number"),
            **{name: Reading(angle, "signed") for name, angle in (now | most).items()},
        )
    with bench.topic("plate_lesson.folds"):
        along, across = _signed(back, radius + 0 * anomaly, anomaly, "epicycle_parts")
        run, rise = np.add(
            _folded(back, reach, deferent, "deferent"), _folded(back, along, epicycle, "apsides")
        )
        if slant is not None:
            across, more = _folded(back, across, slant, "slant")
            rise = rise + more
        bench.note("add_the_folds", run=Reading(run, "decimal"), rise=Reading(rise, "decimal"))
    with bench.topic("plate_lesson.latitude"):
        distance = back.length(run, np.abs(across), Phrase("term.ground_distance"))
        latitude = np.sign(rise) * back.tilt(distance, np.abs(rise), Phrase("term.latitude"))
        with bench.only(~back.off):
            bench.note("signed_latitude", latitude=Reading(latitude, "signed"))
    return np.where(back.off, np.nan, latitude)


def _tilts(bench: Bench, body: str) -> Tilts:
    names = ("deferent", "epicycle", "limit_deg" if body in OUTER else "slant")
    return Tilts(**{name: bench.constant(f"{body}.tilt_{name}") for name in names})


def _signed(back: Back, length: Floats, angle: Floats, what: str) -> tuple[Floats, Floats]:
    """A length times an angle's cosine and sine, in any quadrant."""
    turned = wrap180(angle)
    acute = np.minimum(np.abs(turned), 180 - np.abs(turned))
    run, rise = back.resolve(length, acute, Phrase(f"term.{what}", angle=Reading(angle)))
    run, rise = np.where(np.abs(turned) > 90, -run, run), np.where(turned < 0, -rise, rise)
    with back.bench.only(turned != acute):
        back.bench.note(
            "quadrant_signs", run=Reading(run, "decimal"), rise=Reading(rise, "decimal")
        )
    return run, rise


def _folded(back: Back, length: Floats, tilt: Floats, what: str) -> tuple[Floats, Floats]:
    """How far a tilted length runs along the ecliptic, and its magnified height."""
    name = Phrase(f"term.fold_{what}")
    run, _ = back.resolve(np.abs(length), np.abs(tilt), name)
    rise = back.rise(run, np.abs(tilt), name)
    return np.sign(length) * run, np.sign(length * tilt) * rise
