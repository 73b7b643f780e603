"""The astrolabe's parts: its stars, its fretwork and its sights."""

import ast
import importlib
from pathlib import Path

import numpy as np
import pytest
import shapely
from ephem.stars import stars as catalogue
from skyfield.api import Star, load
from skyfield.positionlib import SSB

from tabaq.checks.usable import usability_faults
from tabaq.geometry.shapes import trace
from tabaq.plates import Printing
from tabaq.plates.laser.kits import LaserKit
from tabaq.plates.sheets.kits import Kit
from tabaq.problems import build
from tabaq.words import InputError

ROOT = Path(__file__).parents[2]
# Hipparcos, at J2000: hours, degrees, and proper motions in milliarcseconds a year.
PUBLISHED = {
    "sirius": ((6, 45, 8.917), (-16, 42, 58.02), -546.01, -1223.07),
    "arcturus": ((14, 15, 39.672), (19, 10, 56.67), -1093.39, -2000.06),
    "vega": ((18, 36, 56.336), (38, 47, 1.28), 200.94, 286.23),
    "canopus": ((6, 23, 57.110), (-52, 41, 44.38), 19.93, 23.24),
    "procyon": ((7, 39, 18.119), (5, 13, 29.96), -714.59, -1036.80),
}
YEARS = (800, 2026, 2500, *np.random.default_rng(19).integers(801, 2500, 2).tolist())


def tips(instrument):
    marks = instrument.part("rete").marks
    return {mark.name[5:]: mark.shape.at for mark in marks if mark.name.startswith("star_")}


def skyfield_place(name, year):
    listed = catalogue[name.title()]
    ra, dec, east, north = PUBLISHED.get(name) or (
        np.degrees(listed._ra) / 15,
        np.degrees(listed._dec),
        listed._pmra,
        listed._pmdec,
    )
    star = Star(ra_hours=ra, dec_degrees=dec, ra_mas_per_year=east, dec_mas_per_year=north)
    time = load.timescale().J(year + 0.5)
    ra, dec, _ = SSB.at(time).observe(star).radec(epoch=time)
    return ra.radians, dec.radians


def star_errors_arcmin(instrument, year, sense):
    """Each pointer's tip is projected back to the sphere, by the plate's own equator."""
    equator = instrument.find("equator")[1].shape.radius
    for name, at in tips(instrument).items():
        ra, dec = skyfield_place(name, year)
        own = sense * (np.pi / 2 - 2 * np.arctan(abs(at) / equator))
        across = np.angle(at / 1j / np.exp(1j * ra)) * np.cos(dec)
        yield 60 * np.degrees(np.hypot(across, own - dec))


def cut_rete(instrument):
    """The rete as a laser leaves it, at the least size that is advised."""
    printing = Printing(instrument.least_mm, style="laser", bed="600x400", hole_mm=3)
    (drawing,) = (d for d in LaserKit(Kit(instrument, printing)).drawings if d.name == "rete")
    cuts = [trace(ink.shape, 0.005)[0] for ink in drawing.inks if ink.layer == "cut"]
    outer, *holes = sorted(
        (shapely.Polygon(np.c_[z.real, z.imag]) for z in cuts), key=lambda p: -p.area
    )
    return outer.difference(shapely.union_all(holes))


@pytest.mark.parametrize("year", YEARS)
@pytest.mark.parametrize("sense", [1, -1])
def test_the_rete_has_its_stars_where_skyfield_does_on_one_strong_piece(year, sense):
    instrument = build("astrolabe", lat=str(30 * sense), year=str(year))
    assert 20 <= len(tips(instrument)) <= 40
    assert max(star_errors_arcmin(instrument, year, sense)) < 1

    metal, mm = cut_rete(instrument), instrument.least_mm / instrument.span
    points = shapely.points([(at.real * mm, at.imag * mm) for at in tips(instrument).values()])
    assert metal.geom_type == "Polygon"
    assert shapely.distance(metal.boundary, points).max() < 0.02
    # A disc 1.5 mm wide reaches all of it, but for the tips and the very corners.
    core = metal.buffer(-0.75)
    assert core.geom_type == "Polygon"
    assert metal.difference(core.buffer(1.06)).within(shapely.multipoints(points).buffer(4))


@pytest.mark.parametrize(("lat", "lang"), [(0, "en"), (-7, "id"), (36, "ar"), (64, "en")])
def test_every_part_is_usable(lat, lang):
    instrument = build("astrolabe", lat=str(lat), lon="20")
    assert list(usability_faults(instrument, Printing(voice=lang))) == []


def test_the_line_of_the_folded_sights_is_parallel_to_the_alidades_edge():
    instrument = build("astrolabe", lat="36")
    holes = sorted((w.centre for w in instrument.part("alidade").windows), key=lambda z: z.real)
    folds = [instrument.find(name)[1].shape for name in ("fold_a", "fold_b")]
    assert instrument.point("alidade_tip").imag == instrument.point("alidade_tail").imag == 0
    assert all(fold.start.real == fold.end.real for fold in folds)
    left, right = (abs(z.real - fold.start.real) for z, fold in zip(holes, folds, strict=True))
    assert left == right > 5  # the height of each over the card, once it is folded
    assert holes[0].imag == holes[1].imag


def test_more_plates_fit_the_same_mater_and_match_their_own_astrolabes():
    instrument = build("astrolabe", lat="36", plates="0,21.4")
    for prefix, lat in (("spare_1_", "0"), ("spare_2_", "21.4")):
        own = build("astrolabe", lat=lat)
        assert instrument.point(f"{prefix}zenith") == own.point("zenith")
        spare, first = (instrument.part(name).outline for name in (f"{prefix}plate", "plate"))
        assert np.array_equal(trace(spare, 0.1)[0], trace(first, 0.1)[0])
    with pytest.raises(InputError, match="other hemisphere"):
        build("astrolabe", lat="36", plates="-7")


def test_it_is_built_from_public_names_alone():
    private = []
    for path in ROOT.glob("[ip]*/astrolabe/*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            module = getattr(node, "module", None) or ""
            if module.startswith("tabaq") and "astrolabe" not in module:
                public = getattr(importlib.import_module(module), "__all__", ())
                package = hasattr(importlib.import_module(module), "__path__")
                private += [n.name for n in node.names if not (package and n.name in public)]
    assert private == []
