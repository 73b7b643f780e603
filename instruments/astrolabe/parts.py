"""The whole astrolabe: its mater and rule, and the other parts put together."""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import pairwise

import numpy as np
import shapely

from tabaq.geometry import Arc, Contour, Point, Rings, Scale, Segment, contour, polyline, unit
from tabaq.instruments import (
    Berth,
    Caption,
    Graduation,
    Instrument,
    Mark,
    Numerals,
    Ornament,
    Part,
    Piece,
    Rigid,
    Stock,
    arabesque,
    band,
    cartouche,
    limb,
    rosette,
    rule,
    sunburst,
    wash,
)
from tabaq.instruments.astrolabe.back import SIGHTS, alidade_outline, alidade_part, back_part
from tabaq.instruments.astrolabe.frame import RIM
from tabaq.instruments.astrolabe.plan import LIMB, OUTER, PLATE, Plan, radius_of, say
from tabaq.instruments.astrolabe.plate import Plate, plate_outline
from tabaq.instruments.astrolabe.rete import FRETWORK, rete
from tabaq.words import Phrase

# Marks and parts, with the words that explain each in the booklet's key and on the page.
KEY = {
    "limb": "limb",
    "altitudes": "altitudes",
    "west_horizon": "horizon",
    "inner_tropic": "circles",
    "hours_9": "hours",
    "asr": "prayers",
    "ecliptic": "ecliptic",
    "declinations": "rule",
    "back_altitude": "back_altitude",
    "month_7": "calendar",
    "sine_arc": "sines",
    "upright_shadow": "square",
    "fold_a": "sights",
}
_HANGER = Arc(113j, 1.8)


@lru_cache(maxsize=16)
def build_astrolabe(plan: Plan) -> Instrument:
    """The astrolabe of a plan."""
    stars, fretwork = rete(plan.stars, plan.obliquity, plan.sense)
    more = [Plate(plan, lat, f"spare_{n}_").part() for n, lat in enumerate(plan.more_latitudes, 1)]
    back = back_part(plan, _with_throne(), _HANGER).adding(_throne())
    parts = (_mater(), Plate(plan, plan.latitude).part(), stars, _rule(plan), back, alidade_part())
    assembly = (
        (say("assemble_back"), ("alidade",)),
        (say("assemble_plate"), ("mater", "back", "plate")),
        (say("assemble_front"), ("rete", "rule", "alidade")),
    )
    meanings = [(name, Phrase(f"astrolabe_guide.key_{key}_is")) for name, key in KEY.items()]
    return Instrument(
        "astrolabe",
        (*parts, *more),
        2 * OUTER,
        say("title", site=plan.site),
        assembly,
        least_mm=185,
        meanings=meanings,
        read_out=(("altitudes", say("altitude")), ("azimuths", say("azimuth"))),
        rigid=partial(_rigid, fretwork),
    )


def _throne_edge() -> np.ndarray:
    """The throne's right half, in three lobes from the limb up to the ring's seat."""
    foot = complex(OUTER * unit(62))
    cusps = (foot, 29 + 99.5j, 15.5 + 106.5j, 6.2 + 111.5j)
    lobes = []
    for start, end in pairwise(cusps):
        t = np.linspace(0, 1, 12)[:-1]
        lobes.append(start + (end - start) * (t - 0.27j * np.sin(np.pi * t) ** 0.8))
    return np.concatenate([*lobes, 113j + 6.4 * unit(np.linspace(-13.6, 90, 12))])


def _with_throne() -> Contour:
    right = _throne_edge()
    return contour(Arc(0, OUTER, 118, 304), *right[1:], *(-right.conj())[-2:0:-1])


def _throne() -> Iterator[Ornament]:
    edge = np.append(_throne_edge()[:37], -_throne_edge()[36::-1].conj())
    crest = shapely.Polygon(np.c_[edge.real, edge.imag]).buffer(-2, quad_segs=4)
    taken = shapely.buffer(shapely.points([0, 0], [0, 113]), [OUTER + 1, 4.2], quad_segs=48)
    inside = shapely.difference(crest, shapely.union_all(taken))
    field = polyline(*(shapely.get_coordinates(inside) @ [1, 1j]), closed=True)
    yield from (*wash(field, "lapis"), Ornament(field, "sepia", "fine"))
    yield from (*wash(Arc(102.6j, 5.9), "gold"), *wash(Arc(102.6j, 5.4), "ivory"))
    yield from rosette(102.6j, 5, 12)
    for side in (1, -1):
        yield from arabesque(
            Arc(0, OUTER, 90 - side * 4.4, -side * 13.5), side * 1.8, side * 6.6, "gold"
        )


def _mater() -> Part:
    hours = Scale.even(Arc(0, LIMB, 270, -360), 0, 24)
    ticks = ((1, 2.4), (1 / 2, 2.0), (1 / 6, 1.4), (1 / 30, 0.8))
    by_hours = Graduation(ticks, (Numerals((1,), 4.4, 2.3, pen="gilt"),), "hours")
    degrees = Scale.even(Arc(0, OUTER - 5.2, 90, -360), 0, 360)
    by_degrees = Graduation(((15, 1.2), (5, 1.0), (1, 0.6)), (Numerals((15,), 2.6, 1.6),))
    items = (
        Mark("mater_pin", Point(0)),
        Mark("limb_edge", Arc(0, LIMB), worked=False),
        Mark("limb", hours, graduation=by_hours, label=say("limb")),
        Mark("limb_degrees_edge", degrees.path, weight="fine", worked=False),
        Mark("limb_degrees", degrees, graduation=by_degrees, label=say("limb_degrees")),
        Mark(
            "tooth",
            polyline(*(complex(x, y) for x, y in ((-2, LIMB), (-2, 80.3), (2, 80.3), (2, LIMB)))),
            worked=False,
        ),
        *band(hours, 2.45, 6.5, "lapis"),
        *limb(degrees, 4.2, 5.0, 5),
        *_throne(),
        *sunburst(0, 16, 46, 24),
        *arabesque(Arc(0, 70), -5, 5),
        *(line for radius in (62.5, 77.5) for line in rule(Arc(0, radius))),
        *cartouche(say("under_plate"), -54j, 44, 8, optional=True),
    )
    part = Part(
        "mater", _with_throne(), holes=(0,), windows=(_HANGER,), tint="brass", label=say("mater")
    )
    return part.adding(items)


def _rule(plan: Plan) -> Part:
    reach = LIMB + 0.3
    outline = contour(reach, reach - 9 + 8.4j, 11 + 8.4j, Arc(0, 3.8, 115, 245))
    # Declinations count from the equator northward, whichever pole is at the pin.
    values = np.linspace(-24, 60, 1681)
    radii = radius_of(values)
    step = plan.sense
    path = Segment(*radii[[0, -1]][::step].astype(complex))
    scale = Scale(path, (step * values)[::step], path.fraction(radii[::step].astype(complex)))
    side = -step
    row = Numerals((10,), side * 3.3, 1.6, turn_deg=90 - 90 * side)
    graduation = Graduation(((10, side * 1.9), (2, side * 1.2), (1, side * 0.8)), (row,), "signed")
    marks = (
        Mark("rule_tip", Point(reach), stem=(reach - 2.5 + 0.7j,), label=say("rule_tip")),
        Mark("declinations", scale, graduation=graduation, label=say("declinations")),
    )
    captions = (Caption(say("rule_short"), (Berth(46 + 6.3j),), 1.6, optional=True),)
    pins = "mater_pin", "rule_tip"
    return Part(
        "rule",
        outline,
        marks,
        captions,
        *pins,
        (0,),
        tint="glass",
        label=say("rule"),
        gives_way="turn",
        ornaments=(Ornament(outline, "sepia", "line"),),
    )


def _rigid(fretwork: Rings, stock: Stock) -> Rigid:
    """The limb stands on a spacer, so that plate and rete lie inside it and the rule lies flush."""
    mm, thick, pivot = stock.mm, stock.thickness, Arc(0, stock.hole / 2)
    mater, hanger = _with_throne().placed(mm, 0), _HANGER.placed(mm, 0)
    openings = [contour(*(run[:-1] * mm)) for run in fretwork.runs[1:]]
    tab, half = 3.0 * mm, thick / 2
    places = [complex(np.copysign(50, at.real), at.imag) * mm for at in SIGHTS]
    slots = [
        contour(*(at + complex(x * half, y * tab) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))))
        for at in places
    ]
    right = (tab - 1j * thick, tab + 0j, tab + 2.5, tab + 2.5 + 12j, 16j)
    vane = contour(*right, *(-z.conjugate() for z in right[-2::-1]))
    pieces = (
        Piece("mater", mater, (Arc(0, (PLATE + 0.15) * mm), hanger)),
        Piece("limb_spacer", mater, (plate_outline(PLATE + 0.15, mm), hanger)),
        Piece("rete", Arc(0, RIM * mm), (pivot, *openings)),
        Piece("alidade", alidade_outline(folded=False).placed(mm, 0), (pivot, *slots)),
        *(Piece("sight", vane, (Arc(8j, 1.1),)) for _ in slots),
    )
    pin = say("laser_pin", width=f"{stock.hole:g}", length=f"{5 * thick + 8:g}")
    return Rigid(
        pieces,
        steps=(say("laser_body"), Phrase("laser.sights"), say("laser_stack")),
        hardware=(pin, Phrase("laser.glue"), say("laser_cord")),
        order=("sight", "alidade", "back", "limb_spacer", "mater", "plate", "rete", "rule"),
        rods=("rule", "alidade"),
        solid=("rete",),
        unmarked=(FRETWORK,),
    )
