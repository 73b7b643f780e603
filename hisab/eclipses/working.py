"""The precise methods as steps that can be followed with a calculator."""

from collections.abc import Mapping

import numpy as np

from tabaq.hisab.eclipses.bessel import Elements
from tabaq.hisab.eclipses.circumstances import Eclipse
from tabaq.hisab.notepad import notepad
from tabaq.hisab.quoting import Fine
from tabaq.hisab.schools.desk import Decimals
from tabaq.instruments.bench.steps import Step


def _clock(jd: float) -> Fine:
    return Fine(round((jd + 0.5) * 86400) % 86400 / 3600, "hours")


def elements_of(eclipse: Eclipse) -> Elements:
    """The Besselian elements that a solar eclipse carries."""
    return Elements({name: np.array(terms) for name, terms in eclipse.elements.items()})


def lunar_steps(
    figures: Mapping[str, float], greatest: float, magnitude: float, contacts: Mapping[str, float]
) -> tuple[Step, ...]:
    """The Almanak's working."""
    paper = notepad()
    said = {name.replace("_deg", ""): Fine(value) for name, value in figures.items()}
    speed = np.hypot(figures["x_deg_per_hour"], figures["y_deg_per_hour"])
    paper.note("precise_opposition", time=_clock(figures["opposition_jd"]), **said)
    paper.note("precise_shadow", **said)
    paper.note("precise_offset", **said)
    paper.note("precise_rates", speed=Fine(speed), **said)
    paper.note("precise_middle", time=_clock(greatest), **said)
    paper.note("precise_magnitude", magnitude=Decimals(magnitude, places=3))
    for first, last, rule in (("P1", "P4", "p + S"), ("U1", "U4", "s + S"), ("U2", "U3", "s − S")):
        if first in contacts:
            half = Fine((greatest - contacts[first]) * 24, "hours")
            times = {"start": _clock(contacts[first]), "end": _clock(contacts[last])}
            paper.note("precise_contacts", rule=rule, half=half, first=first, last=last, **times)
    return tuple(paper.steps)


def solar_steps(eclipse: Eclipse) -> tuple[Step, ...]:
    """From the elements to the greatest eclipse, and to the place's own."""
    paper, of, local = notepad(), elements_of(eclipse), eclipse.local
    lag = Decimals(eclipse.elements["delta_t_s"][0], places=1)
    paper.note("precise_origin", time=_clock(eclipse.elements["t0_jd_tt"][0]), lag=lag)
    for name in ("x", "y", "d_deg", "mu_deg", "l1", "l2"):
        terms = dict(zip("abcd", map(Decimals, eclipse.elements[name]), strict=True))
        paper.note("precise_element", name=name.removesuffix("_deg").replace("mu", "μ"), **terms)
    paper.note("precise_cones", a=Decimals(of.at("tan_f1", 0)), b=Decimals(of.at("tan_f2", 0)))
    paper.note(
        "precise_gamma",
        hours=Decimals((eclipse.greatest_jd - of.origin_jd) * 24, places=4),
        time=_clock(eclipse.greatest_jd),
        gamma=Decimals(eclipse.figures["gamma"], places=4),
    )
    if local and local.greatest_jd and local.visible:
        hours, place = (local.greatest_jd - of.origin_jd) * 24, local.place
        site = of.observer(hours, place.latitude_deg, place.longitude_deg, place.elevation_m)
        shadow = of.shadow(hours, *site)
        where = dict(zip(("xi", "eta", "zeta"), map(Decimals, site), strict=True))
        paper.note("precise_observer", hours=Decimals(hours, places=4), **where)
        paper.note("precise_radii", a=Decimals(shadow.penumbra), b=Decimals(shadow.umbra))
        covered = Decimals(shadow.covered, places=3)
        paper.note("precise_covered", distance=Decimals(shadow.distance), magnitude=covered)
        for first, last, rule in (("C1", "C4", "L1"), ("C2", "C3", "|L2|")):
            if first in local.contacts:
                times = {
                    "start": _clock(local.contacts[first]),
                    "end": _clock(local.contacts[last]),
                }
                paper.note("precise_touches", rule=rule, first=first, last=last, **times)
    return tuple(paper.steps)
