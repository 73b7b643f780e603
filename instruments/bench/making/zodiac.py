"""The zodiac ring and the bodies' symbols, which several instruments share."""

from tabaq.geometry.plane import polar, unit
from tabaq.geometry.scales import Scale
from tabaq.geometry.shapes import Arc, Hatch
from tabaq.instruments.bench.making.ornament import band, limb, rule
from tabaq.instruments.bench.parts import Berth, Caption, Graduation, Mark, Numerals
from tabaq.words.phrases import Phrase

ZODIAC = "zodiac"
RING_WIDTH = 8.0
SYMBOLS = {
    "sun": "☉",
    "moon": "☾",
    "saturn": "♄",
    "jupiter": "♃",
    "mars": "♂",
    "venus": "♀",
    "mercury": "☿",
}


def degree_ticks(longest: float) -> tuple[tuple[float, float], ...]:
    """The usual ticks of a circle of degrees, down to two minutes of arc."""
    shares = {10: 1, 5: 0.86, 1: 0.62, 1 / 2: 0.4, 1 / 4: 0.27, 1 / 6: 0.27, 1 / 12: 0.18}
    return tuple((step, share * longest) for step, share in (shares | {1 / 30: 0.1}).items())


def around(centre: complex, radius: float, angle_deg: float) -> Berth:
    """A berth that curves about a centre, with the letters' heads outward."""
    return Berth(centre + polar(radius, angle_deg), angle_deg - 90, centre)


def zodiac_ring(inner: float) -> tuple[tuple[Mark, ...], tuple[Caption, ...]]:
    """Twelve signs and their degrees, anticlockwise from Aries, outside a given radius."""
    numerals = Numerals((10, 5), -3.35, 1.2, lambda value: value % 30, turn_deg=180)
    graduation = Graduation(degree_ticks(-2.2), (numerals,), "zodiac")
    cusps = unit(range(0, 360, 30))
    scale = Scale.even(Arc(0, inner), 0, 360)
    ornaments = (
        *band(scale, 0, -2.2, "leaf"),
        *band(scale, -2.2, -4.6, "ivory"),
        *limb(scale, -1.5, -2.2),
        *band(scale, -4.35, -RING_WIDTH, ("vermilion", "lapis", "verdigris", "lapis"), 12),
        *band(scale, -4.1, -4.35, "gold"),
        *band(scale, 0.2 - RING_WIDTH, -RING_WIDTH, "gold"),
        *rule(scale, -4.35, "hair"),
    )
    marks = (
        Mark(ZODIAC, scale, graduation=graduation, ornaments=ornaments),
        Mark("ring_edge", Arc(0, inner), weight="hair", worked=False),
        # On a small print the numerals need the room of these lines.
        Mark("sign_band", Arc(0, inner + 4.6), weight="fine", yields=True, worked=False),
        Mark(
            "cusps",
            Hatch(cusps * (inner + 4.6), cusps * (inner + RING_WIDTH)),
            yields=True,
            worked=False,
        ),
    )
    captions = tuple(
        Caption(
            Phrase("plate.sign", symbol=chr(0x2648 + n), name=Phrase(f"sign.{n}"), number=n),
            [around(0, inner + out, 30 * n + 15) for out in (6.25, 6.1, 6.6, 5.85)],
            1.55,
            "gilt",
            short=chr(0x2648 + n),
        )
        for n in range(12)
    )
    return marks, captions
