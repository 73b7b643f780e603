"""The ring, plate, alidade and ruler of al-Kashi's equatorium, in parts of the models' 60."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from tabaq.geometry.plane import Points, bearing_deg, points, polar, unit
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Oval, Point, Segment, contour, polyline, trace
from tabaq.instruments.bench.making import ornament as art
from tabaq.instruments.bench.making.clips import CLIPS, clips
from tabaq.instruments.bench.making.constants import Constant
from tabaq.instruments.bench.making.zodiac import RING_WIDTH, SYMBOLS, around, zodiac_ring
from tabaq.instruments.bench.parts import (
    Berth,
    Caption,
    Graduation,
    Instrument,
    Mark,
    Numerals,
    Part,
)
from tabaq.instruments.bench.telling.wording import Words
from tabaq.instruments.equatorium.back import back_parts
from tabaq.instruments.equatorium.constants import further_constants
from tabaq.instruments.equatorium.eclipse_parts import eclipse_parts
from tabaq.instruments.equatorium.illumination import illuminated
from tabaq.instruments.equatorium.sectors import deferent_marks, epicycle_marks, spur_caption
from tabaq.instruments.equatorium.station_curves import station_marks
from tabaq.sky.zijes.zij import BODIES, PLANETS, Zij, parse_body
from tabaq.words.phrases import Phrase

RADIUS = 60.0
_RIM = 61.5  # the plate ends beyond the Moon's apogee, so that no deferent meets the cut
LATITUDE_RADIUS = 30.0
HISTORICAL_LATITUDE_RADIUS = 5.0
_REACH = _RIM + 2.4  # the alidade covers the ring's ticks but not its numbers
_LUG = 1.9  # 2 mm of card round a pin on A4, and the Sun's mark F still shows
_PART_TICKS = ((10, 1.9), (5, 1.6), (1, 1.1), (1 / 2, 0.7), (1 / 4, 0.45), (1 / 12, 0.25))
# Which line of the booklet's key tells of a mark or a part.
_MEANINGS = {
    **dict.fromkeys(("ring", "zodiac", "pin"), "ring"),
    **dict.fromkeys(("plate", "tongue"), "tongue"),
    **dict.fromkeys(("moon.opposite", "moon.centre"), "n"),
    **dict.fromkeys(("moon.semicircle", "moon.parallels"), "semicircle"),
    **{f"*.{kind}": kind for kind in ("deferent", "equant", "difference")},
    "sun.centre": "f",
    "*.epicycle_spur": "dial",
    "*_spur": "spur",
    "*.stations": "curve",
    "alidade": "alidade",
    "back": "back",
    "eclipse_card": "card",
}


def build_equatorium(
    zij: Zij, *, historical_latitude: bool = False, body: str | None = None
) -> Instrument:
    """The equatorium for a zij, with the Moon's latitude semicircle large or at its first size.

    With a `body`, it carries only what that body needs.
    """
    radius = HISTORICAL_LATITUDE_RADIUS if historical_latitude else LATITUDE_RADIUS
    return _built(zij, radius, None if body is None else parse_body(body))


@lru_cache(maxsize=16)
def _built(zij: Zij, latitude_radius: float, body: str | None) -> Instrument:
    bodies = (body,) if body else BODIES
    parts = [_ring(), _plate(zij, latitude_radius, bodies), _alidade(zij, bodies), _ruler()]
    parts += clips(RING_WIDTH, _RIM + RING_WIDTH)
    assembly: list[tuple[Phrase, tuple[str, ...]]] = [
        (Phrase("assembly.plate"), ("ring", "plate")),
        (Phrase("assembly.alidade"), ("alidade", "ruler")),
        (Phrase("assembly.clips"), CLIPS),
    ]
    if body not in ("sun", "moon"):
        parts += back_parts()
        assembly.append((Phrase("assembly.back"), ("back", "back_rule")))
    if body:
        title = Phrase("title.equatorium_of", body=Phrase(f"body.{body}"), zij=zij.name)
    else:
        title = Phrase("title.equatorium", zij=zij.name)
        parts += eclipse_parts(zij)
        assembly.append((Phrase("assembly.eclipse_card"), ("eclipse_card",)))
    constants = (*_constants(zij), *further_constants(zij))
    return Instrument(
        "equatorium",
        parts,
        2 * (_RIM + RING_WIDTH),
        title,
        assembly,
        body or "",
        constants=[each for each in constants if _serves(each.name, bodies)],
        least_mm=175,
        meanings=[(x, Phrase(f"equatorium_guide.key_{key}_is")) for x, key in _MEANINGS.items()],
    )


def _serves(name: str, bodies: Sequence[str]) -> bool:
    """Whether a name, such as "mars.equant", or a pen belongs to none but these bodies."""
    owner = name.split(".")[0]
    return owner in bodies or owner not in BODIES


def reduction(zij: Zij, body: str) -> float:
    """How much smaller than its model a body is drawn, so that the deferents can be told apart."""
    model = zij.models[body]
    if body not in PLANETS:
        return 1.0
    return model.plate_apogee / (RADIUS + model.eccentricity * (3 if body == "mercury" else 1))


def _constants(zij: Zij) -> Iterator[Constant]:
    for body in PLANETS:
        of, offset = Phrase(f"of.{body}"), zij.models[body].apogee_from_sun_deg % 360
        yield Constant(f"{body}.offset", Phrase("term.offset_of", body=of), offset, places=3)
        factor = 1 / reduction(zij, body)
        yield Constant(f"{body}.factor", Phrase("term.factor_of", body=of), factor, places=4)


def _ring() -> Part:
    marks, captions = zodiac_ring(_RIM)
    note = Caption(Phrase("plate.under_plate"), (Berth(-8j),), 2.2, "faint", optional=True)
    marks += (Mark("pin", Point(0)),)
    return Part(
        "ring", Arc(0, _RIM + RING_WIDTH), marks, (*captions, note), holes=(0,), tint="brass"
    )


def _plate(zij: Zij, latitude_radius: float, bodies: Sequence[str]) -> Part:
    sun, moon = zij.models["sun"], zij.models["moon"]
    dots = {"sun.centre": complex(-sun.eccentricity), "moon.opposite": complex(-moon.eccentricity)}
    deferents: dict[str, Arc | Oval] = {"moon": Arc(moon.eccentricity, RADIUS - moon.eccentricity)}
    blade = polyline(_RIM, _RIM - 1.3 + 0.9j, _RIM - 1.3 - 0.9j, closed=True)
    marks = [
        Mark("tongue", Point(_RIM), stem=(_RIM - 1.2,)),
        Mark("tongue_blade", blade, filled=True, worked=False),
        *_latitude_marks(moon.inclination_deg, latitude_radius),
    ]
    captions = []
    for body in PLANETS:
        model, size = zij.models[body], reduction(zij, body)
        e, apsis = model.eccentricity, polar(size, model.apogee_from_sun_deg)
        if body == "mercury":
            deferents[body], equant = _mercury_oval(e).placed(apsis, 0), e * apsis
        else:
            deferents[body], equant = Arc(e * apsis, RADIUS * size), 2 * e * apsis
        dots[f"{body}.equant"] = equant
        marks += deferent_marks(body, deferents[body], 0, RADIUS * size)
        # The apsidal line leads the eye from each equant to its own deferent.
        line = Segment(equant + apsis * 0.6, apsis / size * model.plate_apogee)
        marks += _apsides(body, line, latitude_radius)
        captions.append(_along(line, body))
    # Only their directions from the pin matter, so the Sun's spurs are carried out to the rim.
    out = _RIM / RADIUS
    marks += deferent_marks("sun", Arc(0, _RIM), out * dots["sun.centre"], _RIM)
    marks += deferent_marks("moon", deferents["moon"], 0, RADIUS - moon.eccentricity)
    dial = list(epicycle_marks(zij)) if tuple(bodies) != ("sun",) else []
    stations = list(station_marks(zij)) if set(bodies) & set(PLANETS) else []
    marks += [item for item in dial if isinstance(item, Mark)]
    dots["moon.centre"] = complex(moon.eccentricity)
    deferents = {body: shape for body, shape in deferents.items() if body in bodies}
    marks += [
        Mark(f"{body}.deferent", shape, body, "bold", kind="deferent")
        for body, shape in deferents.items()
    ]
    labels = {"moon.centre": Phrase("mark.moon_centre")}
    marks += [Mark(x, Point(at), x.split(".")[0], label=labels.get(x)) for x, at in dots.items()]
    captions = [
        *(_beside(name, at) for name, at in sorted(dots.items(), key=lambda dot: abs(dot[1]))),
        *(spur_caption(m) for m in marks if m.name.endswith(("first_spur", "last_spur"))),
        *_deferent_captions(deferents),
        *(item for item in dial if isinstance(item, Caption)),
        *captions,
        *_plate_captions(latitude_radius),
    ]
    plate = Part("plate", Arc(0, _RIM), pinned_to="pin", pointer="tongue", holes=(0,))
    plate = plate.adding(i for i in (*marks, *captions, *stations) if _serves(i.pen, bodies))
    title: list[Words] = [Phrase("plate.equatorium")]
    if len(bodies) == 1:
        title.append(Phrase("plate.zij_of", body=Phrase(f"body.{bodies[0]}"), zij=zij.name))
    else:  # the cartouche has no room for two lines of Arabic
        berths = [around(0, r, a) for r in (37, 35, 32.5, 39) for a in range(16, 376, 6)]
        plate = plate.adding([Caption(Phrase("plate.zij", zij=zij.name), berths, 1.3, "ink", True)])
    return illuminated(plate, _RIM, deferents, title)


def _apsides(body: str, line: Segment, latitude_radius: float) -> Iterator[Mark]:
    """An apsidal line, with a gap where it would run through a 0 of the Moon's latitudes."""
    heading = complex(line.heading(0))
    numeral = heading * (latitude_radius + 1.5)
    pieces = {"apsides": line}
    if abs(numeral.imag) < 1.5:
        inner, outer = numeral - 1.5 * heading, numeral + 1.5 * heading
        pieces = {"apsides": Segment(line.start, inner), "outer_apsides": Segment(outer, line.end)}
    for name, piece in pieces.items():
        yield Mark(f"{body}.{name}", piece, body, "hair", worked=False)


def _mercury_oval(e: float) -> Oval:
    """The path of the epicycle's centre, stepped off with compasses as the crank turns."""
    ray = unit(np.linspace(0, 360, 8193))
    crank = e + e * ray.conjugate()  # the deferent's centre, seen from the equant
    foot = crank * ray.conjugate()
    return Oval(e, points(e + ray * (foot.real + np.sqrt(RADIUS**2 - foot.imag**2))))


def _latitude_marks(inclination_deg: float, radius: float) -> Iterator[Mark]:
    semicircle = Arc(0, radius, 180, 180)
    stubs = {1: math.inf, 1 / 2: 0.1, 1 / 6: 0.06, 1 / 12: 0.035, 1 / 60: 0.017}
    ticks = tuple((step, share * radius) for step, share in stubs.items())
    scale = Scale.even(Segment(0, -1j * radius), 0, inclination_deg)
    numerals = Numerals((5, 1), 1.5, 1.4, turn_deg=90)
    yield Mark("moon.semicircle", semicircle, "moon")
    # On the semicircle itself the last parallel would have no length, and its numeral no line.
    graduation = Graduation(ticks, (numerals,), across=Arc(0, radius * 1.001, 180, 180))
    yield Mark("moon.parallels", scale, "moon", "hair", graduation=graduation)


def _beside(mark: str, at: complex) -> Caption:
    """A point's symbol, as near to it as the crowd round the pin allows."""
    body, kind = mark.split(".")
    text = {"opposite": "N", "centre": "R" if body == "moon" else "F"}.get(kind, SYMBOLS[body])
    outward = float(bearing_deg(at))
    swings = (0, 30, -30, 55, -55, 80, -80, 105, -105, 130, -130)
    berths = (
        Berth(at + polar(gap, outward + swing))
        for gap in (1.6, 2.0, 2.5, 3.1, 3.8, 4.6, 5.5)
        for swing in swings
    )
    return Caption(text, tuple(berths), 1.5, body, names=mark)


def _along(line: Segment, body: str) -> Caption:
    heading = complex(line.heading(0))
    turn = float(bearing_deg(heading if heading.real >= 0 else -heading))
    berths = (
        Berth(heading * (distance + 1j * side), turn)
        for gap in (1.5, 2.3)  # the wider is for Arabic letters, which are taller
        for distance in (24, 20, 28, 32, 36, 40, 43)
        for side in (gap, -gap)
    )
    text = Phrase("plate.apogee", body=Phrase(f"body.{body}"))
    return Caption(text, tuple(berths), 1.3, body, optional=True)


def _deferent_captions(deferents: dict[str, Arc | Oval]) -> Iterator[Caption]:
    """Each curve's name where it runs farthest from the others, and its symbol all round it."""
    runs = {body: _resampled(shape) for body, shape in deferents.items()}
    symbols = []
    for body, run in runs.items():
        others = np.concatenate([[0], *(other for name, other in runs.items() if name != body)])
        centre = complex(run.mean())
        inward = (centre - run) / abs(centre - run)
        spots = np.concatenate([run + 1.55 * inward, run - 1.55 * inward])
        room = np.minimum(abs(spots[:, None] - others).min(axis=1), _RIM + 1 - abs(spots))
        order = [i for i in np.argsort(-room.round(6), kind="stable") if room[i] > 1.9]
        angles = bearing_deg(spots - centre)
        berths = {i: around(centre, abs(spots[i] - centre), angles[i]) for i in order}
        name = Phrase("plate.deferent", symbol=SYMBOLS[body], body=Phrase(f"body.{body}"))
        # Taller scripts need to stand farther from the curve.
        farther = 1.5 * spots - 0.5 * np.tile(run, 2) - centre
        roomy = (around(centre, abs(farther[i]), angles[i]) for i in order[:12])
        nearest = tuple(berths.values())
        yield Caption(name, (*nearest[:12], *roomy, *nearest[12:60]), 1.5, body, optional=True)
        for _ in range(5 if order else 0):
            order = [i for i in order if abs(spots[i] - spots[order[0]]) > 30]
            here = [berths[i] for i in order if abs(spots[i] - spots[order[0]]) < 6]
            symbols.append(Caption(SYMBOLS[body], tuple(here), 1.6, body, optional=True))
    yield from symbols


def _resampled(shape: Arc | Oval) -> Points:
    if isinstance(shape, Arc):
        return shape.at(np.arange(128) / 128)
    return trace(shape, 0)[0][:-1:64]


def _plate_captions(latitude_radius: float) -> Iterator[Caption]:
    yield Caption(
        Phrase("plate.tongue"),
        tuple(Berth(complex(x, y)) for x in (55, 54, 52, 49, 46, 42, 37) for y in (0, 2)),
        1.3,
        optional=True,
    )
    berths = tuple(Berth(polar(latitude_radius + gap, -90), 0, 0) for gap in (3.4, 4.4, 5.4, -3.4))
    yield Caption(Phrase("plate.lunar_latitude"), berths, 1.5, "moon", optional=True)


def _alidade(zij: Zij, bodies: Sequence[str]) -> Part:
    # The body lies wholly on one side of the working edge, so half a turn uncovers any mark.
    outline = contour(
        -_REACH, Arc(0, _LUG, 180, 180), _REACH, _REACH - 7 + 7.6j, -_REACH + 2 + 7.6j, -_REACH + 5j
    )
    marks = [
        Mark("tip", Point(_REACH), stem=(_REACH - 1.2 + 0.5j,)),
        Mark("tail", Point(-_REACH), stem=(-_REACH + 1.2 + 0.5j,)),
        Mark("head", polyline(53.5 + 5.6j, 51 + 6.4j, 51 + 4.8j, closed=True), filled=True),
        Mark("sixty", Point(RADIUS), "sun", "bold", stem=(RADIUS + 1.9j, RADIUS - 2 + 3j)),
    ]
    for name, side in (("front_arm", 1), ("rear_arm", -1)):
        ticks = tuple((step, side * reach) for step, reach in _PART_TICKS)
        numerals = Numerals((10,), side * 3.3, 1.2, _inner, turn_deg=90 - 90 * side)
        scale = Scale.even(Segment(0, side * RADIUS), 0, RADIUS)
        marks.append(Mark(name, scale, graduation=Graduation(ticks, (numerals,), "parts")))
    captions = [Caption(Phrase("plate.alidade"), (Berth(30 + 5.7j),), 1.5, "title", optional=True)]
    captions.append(
        Caption(SYMBOLS["sun"], (Berth(RADIUS - 3.4 + 3.9j),), 1.7, "sun", names="sixty")
    )
    radii = {body: zij.models[body].epicycle * reduction(zij, body) for body in ("moon", *PLANETS)}
    radii = {body: radius for body, radius in radii.items() if body in bodies}
    slots = [tens + ones for tens in range(0, 60, 10) for ones in (3.4, 6.6)]
    for body, radius in sorted(radii.items(), key=lambda item: item[1]):
        # Flags stand between the numbers, in the order of their marks, so no stems cross.
        slot = min(slots, key=lambda slot: abs(slot - radius + 1))
        slots = [later for later in slots if later > slot] or [slot + 3.2]
        stem = (-radius + 2.1j, -slot + 2.7j, -slot + 4.2j)
        marks.append(Mark(f"{body}.difference", Point(-radius), body, stem=stem))
        captions.append(
            Caption(SYMBOLS[body], (Berth(-slot + 5.8j),), 1.7, body, names=f"{body}.difference")
        )
    return Part(
        "alidade",
        outline,
        tuple(marks),
        tuple(captions),
        "pin",
        "tip",
        (0,),
        "tail",
        tint="glass",
        gives_way="turn",
        ornaments=(
            *art.border(Segment(2.4 - _REACH + 7.6j, _REACH - 7.4 + 7.6j), -0.7, -0.25),
            *art.arabesque(Segment(5, 23), 4.6, 6.7),
            *art.arabesque(Segment(37, 49.5), 4.6, 6.7),
            *art.rosette(1.6 + 4.9j, 1.8),
        ),
    )


def _inner(value: float) -> float | None:
    return value if 0 < value < RADIUS else None


def _ruler() -> Part:
    graduation = Graduation(_PART_TICKS, (Numerals((10, 5), 3.2, 1.2),), "parts")
    marks = (
        Mark("ruler_zero", Point(0), stem=(1.9j,)),
        Mark("ruler_scale", Scale.even(Segment(0, 120), 0, 120), graduation=graduation),
    )
    caption = Caption(Phrase("plate.ruler"), (Berth(60 + 5.7j),), 1.4, "title", optional=True)
    outline = contour(-5, 125, 125 + 7.6j, -5 + 7.6j)
    ruler = Part("ruler", outline, marks, (caption,), pointer="ruler_zero", loose=True)
    return ruler.adding(
        [
            *art.border(Segment(-5 + 7.6j, 125 + 7.6j), -0.65, -0.25),
            *art.arabesque(Segment(0, 35), 4.5, 6.7),
            *art.arabesque(Segment(85, 120), 4.5, 6.7),
            *art.rosette(-2.7 + 4.9j, 1.6),
            *art.rosette(122.7 + 5.3j, 1.4),
        ]
    )
