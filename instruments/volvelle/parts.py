"""A paper model of one body's circles, with the Earth at the centre of the zodiac.

A pin at the deferent's centre would leave the Earth and the equant under a turning disc, where no
thread could start. So the deferent turns round a hub, wide enough to hold both threads' holes.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tabaq.geometry.crossings import crossing
from tabaq.geometry.plane import bearing_deg, unit
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Point, Segment, polyline
from tabaq.instruments.bench.making import ornament as art
from tabaq.instruments.bench.making.clips import CLIPS, clips
from tabaq.instruments.bench.making.zodiac import (
    RING_WIDTH,
    SYMBOLS,
    around,
    degree_ticks,
    zodiac_ring,
)
from tabaq.instruments.bench.parts import (
    Berth,
    Caption,
    Graduation,
    Instrument,
    Mark,
    Numerals,
    Ornament,
    Part,
)
from tabaq.instruments.volvelle.illumination import deferent_disc, epicycle_disc, sky
from tabaq.sky.zijes.zij import Zij, parse_body
from tabaq.words.phrases import Phrase

RADIUS = 60.0
_ROOM = RADIUS - 5.2  # the epicycle must leave the rim's scale in view
_LEAST_DISC = 10.5  # a smaller epicycle is drawn on a disc large enough to graduate
_WALL = 3.5  # card left round a hole
_HOLES_APART = 2.4
_MARGIN = 4.0  # from the deferent to the cut, so that neither is taken for the other


@dataclass(frozen=True)
class _Plan:
    """Lengths on the carrier, along its line of apsides."""

    body: str
    eccentricity: float
    deferent: float
    epicycle: float
    hub_at: float
    anchor_at: float  # the second thread's hole: equant, opposite point or the Sun's centre

    @property
    def hub(self) -> float:
        return max(self.hub_at, abs(self.anchor_at - self.hub_at)) + _WALL

    @property
    def pricks(self) -> tuple[float, ...]:
        """The Earth's hole, and the second thread's if there is card enough between them."""
        return (0, self.anchor_at) if abs(self.anchor_at) > _HOLES_APART else (0,)

    @property
    def bearing(self) -> float:
        """The radius that the deferent turns on."""
        return self.hub + (self.eccentricity + 2.5) * (self.body == "mercury")

    @property
    def disc(self) -> float:
        return self.deferent + _MARGIN

    @property
    def crank(self) -> float:
        return self.disc + self.eccentricity + 3


def _plan(zij: Zij, body: str) -> _Plan:
    e, r = zij.models[body].eccentricity, zij.models[body].epicycle
    deferent = RADIUS - e if body == "moon" else RADIUS
    reach = deferent + e * (3 if body == "mercury" else 1)
    size = min((_ROOM - 1.2) / (reach + r), (_ROOM - (_LEAST_DISC if r else 6)) / reach)
    hub_at, anchor_at = {"sun": (1, 1), "moon": (1, -1), "mercury": (2, 1)}.get(body, (1, 2))
    return _Plan(body, *(size * x for x in (e, deferent, r, hub_at * e, anchor_at * e)))


def build_volvelle(zij: Zij, body: str) -> Instrument:
    """The volvelle of one body."""
    body = parse_body(body)
    plan = _plan(zij, body)
    ring_marks, ring_captions = zodiac_ring(RADIUS)
    note = Caption(Phrase("plate.under_carrier"), (Berth(-8j),), 2.2, "faint", optional=True)
    marks, captions = (*ring_marks, Mark("earth", Point(0))), (*ring_captions, note)
    parts = [
        Part("base", Arc(0, RADIUS + RING_WIDTH), marks, captions, pricks=(0,), tint="brass"),
        _carrier(zij, plan),
        _hub("hub", plan),
        *(_crank(plan) if body == "mercury" else ()),
        # The Sun's disc covers nearly all of its carrier, so it bears the title itself.
        _deferent(plan).adding(_title(zij, body, -0.72 * plan.deferent) if body == "sun" else ()),
        _cap(plan),
        *([_epicycle(plan)] if plan.epicycle else []),
    ]
    for name, anchor in (("mean_thread", "anchor"), ("earth_thread", "earth")):
        end = Mark(f"{name}_end", Point(RADIUS + 4))
        parts.append(Part(name, None, (end,), pinned_to=anchor, pointer=end.name))
    parts += clips(RING_WIDTH, RADIUS + RING_WIDTH)
    title = Phrase("title.volvelle", body=Phrase(f"of.{body}"), zij=zij.name)
    span = 2 * (RADIUS + RING_WIDTH)
    assembly = tuple(_assembly(plan))
    return Instrument(
        "volvelle", parts, span, title, assembly, body, least_mm=150, meanings=_meanings(body)
    )


def _meanings(body: str) -> list[tuple[str, Phrase]]:
    anchor = Phrase(f"term.anchor_{body if body in ('sun', 'moon') else 'planet'}")
    keys = {"base": "ring", "zodiac": "ring", "apogee": "arrow", "equant_scale": "rim"}
    keys |= {"crank": "crank", "*deferent": "deferent", "epicycle": "epicycle", "*.body": "body"}
    keys |= {"anomaly_scale": "epicycle", "earth_thread": "earth", "mean_thread": "thread"}
    return [(x, Phrase(f"volvelle_guide.key_{key}_is", anchor=anchor)) for x, key in keys.items()]


def _assembly(plan: _Plan) -> Iterator[tuple[Phrase, tuple[str, ...]]]:
    body, threads = plan.body, "threads" if len(plan.pricks) > 1 else "held_thread"
    anchor = Phrase(f"term.anchor_{body if body in ('sun', 'moon') else 'planet'}")
    yield Phrase("assembly.hub"), ("carrier", "hub")
    if body == "mercury":
        yield Phrase("assembly.crank"), ("crank", "upper_hub", "boss")
    if body != "sun":
        yield Phrase("assembly.epicycle"), ("deferent", "epicycle")
    bearing = Phrase("part.boss" if body == "mercury" else "part.hub")
    yield Phrase("assembly.cap", bearing=bearing), ("deferent", "cap")
    yield Phrase(f"assembly.{threads}", anchor=anchor), ("base",)
    yield Phrase("assembly.clips"), CLIPS


def _pointer(name: str, radius: float, size: float = 3.0) -> Iterator[Mark]:
    yield Mark(name, Point(radius), stem=(radius - 0.8 * size,))
    barbs = (radius - size + 0.22j * size, radius - 0.8 * size, radius - size - 0.22j * size)
    yield Mark(f"{name}_blade", polyline(radius, *barbs, closed=True), filled=True, worked=False)


def _named(key: str, radius: float, height: float = 1.4, body: str | None = None) -> Caption:
    berths = (around(0, radius - less, a) for less in (0, 2) for a in (90, 135, 45, 180, 225))
    words = Phrase(f"plate.{key}", body=Phrase(f"of.{body}")) if body else Phrase(f"plate.{key}")
    return Caption(words, tuple(berths), height, optional=True)


def _carrier(zij: Zij, plan: _Plan) -> Part:
    marks = [Mark("hub_centre", Point(plan.hub_at), "faint", stem=(plan.hub_at + 1j,))]
    marks += [Mark("hub_place", Arc(plan.hub_at, plan.hub), "fold", "fine", worked=False)]
    captions = [Caption(Phrase("plate.glue_hub"), (around(plan.hub_at, plan.hub + 2, 90),), 1.4)]
    if plan.body == "moon":
        marks += _pointer("apogee", RADIUS, 4.5)
        captions.append(_named("lunar_crank", RADIUS - 3, 1.7))
    else:
        # Equal angles at the equant, carried out to the rim, where no part can cover them.
        centrum = np.linspace(0, 360, 3601)
        fractions = bearing_deg(crossing(plan.anchor_at, unit(centrum), Arc(0, RADIUS))) / 360
        scale = Scale(Arc(0, RADIUS), centrum, np.unwrap(fractions, period=1))
        numerals = Numerals((30, 10), 3.2, 1.15, lambda v: v or None, 180)
        graduation = Graduation(degree_ticks(2.0), (numerals,))
        marks += [Mark("equant_scale", scale, plan.body, graduation=graduation)]
        marks += _pointer("apogee", RADIUS, 4.5)
        captions.append(_named("equant_scale", RADIUS - 6.8, 1.5))
    if plan.body == "mercury":
        scale = Scale.even(Arc(plan.hub_at, plan.crank, 0, -360), 0, 360)
        graduation = Graduation(degree_ticks(1.8), (Numerals((30, 10), 2.9, 1.1),))
        marks.append(Mark("crank_scale", scale, graduation=graduation))
    pricks = plan.pricks
    outline = Arc(0, RADIUS)
    carrier = Part("carrier", outline, marks, captions, "earth", "apogee", pricks=pricks)
    # Mercury's crank has a scale of its own on the carrier, which must stay on a pale ground.
    orb = Arc(plan.hub_at, plan.crank + 4.8 if plan.body == "mercury" else plan.disc + 0.6)
    night, low = RADIUS - 9, -51.8 if plan.body == "mercury" else -50.2
    return carrier.adding(
        [
            *sky(night, orb, (low, 17)),
            *art.band(outline, 2.1, RADIUS - night, "ivory"),
            *art.rule(outline, 4.7, "hair"),
            *art.border(Arc(0, night), 0.7, 0),
            *(() if plan.body == "sun" else _title(zij, plan.body, low)),
        ]
    )


def _title(zij: Zij, body: str, y: float) -> tuple[Ornament | Caption, ...]:
    title = Phrase("plate.carrier", body=Phrase(f"body.{body}"), zij=zij.name)
    width, height = (29, 4.4) if body == "mercury" else (34, 5.6)
    return art.cartouche(title, 1j * y, width, height, optional=True)


def _hub(name: str, plan: _Plan) -> Part:
    caption = Caption(Phrase("plate.hub"), (Berth(0.55j * plan.hub),), 1.2, optional=True)
    pricks = [at - plan.hub_at for at in plan.pricks]
    return Part(name, Arc(0, plan.hub), (), (caption,), "hub_centre", pricks=pricks)


def _crank(plan: _Plan) -> Iterator[Part]:
    e = plan.eccentricity
    marks = (
        *_pointer("crank_pointer", plan.crank, 2.8),
        Mark("boss_centre", Point(e), hidden=True),
        Mark("boss_place", Arc(e, plan.bearing), "fold", "fine", worked=False),
    )
    glue = Caption(Phrase("plate.glue_boss"), (around(e, plan.bearing + 2, 90),), 1.4)
    outline, window = Arc(0, plan.crank), Arc(0, plan.hub)
    captions = (glue, _named("crank", plan.crank - 2))
    crank = Part(
        "crank", outline, marks, captions, "hub_centre", "crank_pointer", windows=(window,)
    )
    yield crank.adding([*art.wash(outline, "pale_vermilion"), *art.band(outline, 0, 0.5, "gold")])
    yield _hub("upper_hub", plan)
    name = Caption(Phrase("plate.boss"), (around(0, plan.bearing - 2.4, 0),), 1.2, optional=True)
    window = Arc(-e, plan.hub)
    yield Part("boss", Arc(0, plan.bearing), (), (name,), "boss_centre", windows=(window,))


def _deferent(plan: _Plan) -> Part:
    body = plan.body
    pointer = "epicycle_pin" if plan.epicycle else f"{body}.body"
    marks = (
        Mark(f"{body}.deferent", Arc(0, plan.deferent), weight="bold"),
        Mark(pointer, Point(plan.deferent), body, "bold"),
        Mark(
            "deferent_radius",
            Segment(plan.bearing + 0.5, plan.deferent - 0.8),
            body,
            "hair",
            worked=False,
        ),
    )
    captions = [_named("deferent_of", plan.deferent - 2.6, 1.7, body)]
    if not plan.epicycle:
        captions.append(Caption(SYMBOLS[body], (Berth(plan.deferent - 3 + 2.4j),), 2.6, body))
    return Part(
        "deferent",
        Arc(0, plan.disc),
        marks,
        tuple(captions),
        "boss_centre" if body == "mercury" else "hub_centre",
        pointer,
        holes=(plan.deferent,) if plan.epicycle else (),
        windows=(Arc(0, plan.bearing),),
        tint="sky",
        ornaments=tuple(deferent_disc(body, plan.bearing, plan.deferent, plan.disc)),
    )


def _cap(plan: _Plan) -> Part:
    earth, anchor = -plan.hub_at, plan.anchor_at - plan.hub_at
    kind = {"sun": "centre", "moon": "opposite"}.get(plan.body, "equant")
    radius = plan.bearing + plan.eccentricity * (plan.body == "mercury") + 1.5
    captions = tuple(
        Caption(Phrase(f"plate.{key}"), tuple(Berth(x * t + side * 1.9j) for t in (1, 0.5, 0)), 1.1)
        for key, x, side in (("earth", earth, -1), (kind, anchor, 1))
    )
    marks = (Mark("anchor", Point(anchor), plan.body),)
    pricks = [at - plan.hub_at for at in plan.pricks]
    cap = Part("cap", Arc(0, radius), marks, captions, "hub_centre", pricks=pricks)
    if radius < 11:
        return cap
    vines = (art.arabesque(Arc(0, radius, start, 130), 2.2, 4.8) for start in (25, 205))
    return cap.adding(piece for vine in vines for piece in vine)


def _epicycle(plan: _Plan) -> Part:
    body, r = plan.body, plan.epicycle
    # The numbers run against the body's motion: the thread stands still while the disc turns.
    sense, large = (1 if body == "moon" else -1), r > _LEAST_DISC - 1.2
    radius = r if large else _LEAST_DISC
    inward = 1.0 if large or r < 6 else 0.6
    # Where the epicycle's circle leaves no room under the ticks, the numbers go inside it.
    depth = 2.8 if inward == 1 else radius - r + 1.6
    numerals = Numerals((90, 30, 10), sense * depth, 1.1, lambda v: v or None, 90 + 90 * sense)
    ticks = degree_ticks(sense * 1.7 * inward)
    graduation = Graduation((*ticks[:2], (2, ticks[2][1]), *ticks[2:]), (numerals,))
    scale = Scale.even(Arc(0, radius, 0, 360 * sense), 0, 360)
    marks = (
        Mark(f"{body}.epicycle", Arc(0, r), worked=False),
        Mark("anomaly_scale", scale, graduation=graduation),
        Mark(f"{body}.body", Point(r), body, "bold"),
        Mark("halo", Arc(r, 1.0), body, "bold", worked=False),
    )
    berths = tuple(Berth(r - gap) for gap in (3.6, 2.6, 2.2, -2.4, 4.5))
    captions = (Caption(SYMBOLS[body], berths, 1.9, body), *[_named("epicycle", r - 7)] * large)
    outline = Arc(0, r + 1.2 if large else radius)
    pointer = f"{body}.body"
    part = Part("epicycle", outline, marks, captions, "epicycle_pin", pointer, (0,), tint="glass")
    part = part.adding(art.wash(Arc(0, radius - 1.8), "ivory"))
    return part.adding(
        epicycle_disc(body, r - 8.6 if r > 14 else min(r - 1.3, radius - depth - 2.5))
    )
