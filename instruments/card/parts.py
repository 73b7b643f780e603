"""The crescent card for one town."""

from functools import lru_cache

from tabaq.instruments.bench.making.constants import Constant
from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.telling.sayings import say_site
from tabaq.instruments.card.curves import RATES, rings, sun_depth_deg
from tabaq.instruments.card.dial import OUTER, dial_parts
from tabaq.instruments.card.plate import plate_parts, refraction_strip
from tabaq.sky.places.place import Place
from tabaq.words.errors import refusal
from tabaq.words.phrases import Phrase

MOST_LATITUDE_DEG = 55
# Marks and parts, with the words that explain each in the booklet's key and on the page.
KEY = {
    "dial_rim": "rim",
    "moon_ring": "rings",
    "dial_thread": "thread",
    "sky_gap": "net",
    "sky_tilt": "tilt",
    "sky_height": "film",
    "air_given": "strip",
}


@lru_cache(maxsize=16)
def build_card(place: Place) -> Instrument:
    """The dial, the plate with its film, and the strip, drawn for a place's sunset and clock."""
    if abs(place.latitude_deg) > MOST_LATITUDE_DEG:
        raise refusal("card_latitude", latitude=f"{place.latitude_deg:.2f}", most=MOST_LATITUDE_DEG)
    town = say_site(place)
    parts = (*dial_parts(rings(place), town), *plate_parts(place.latitude_deg, town))
    constants = [
        Constant(name, Phrase(f"card_constant.{name}"), round(value, 3), places=3)
        for name, value in (*RATES.items(), ("sun_depth", sun_depth_deg(place)))
    ]
    assembly = (
        (Phrase("card.assemble_dial"), ("dial", "dial_thread")),
        (Phrase("card.assemble_plate"), ("sky_plate", "sky_film")),
        (Phrase("card.assemble_strip"), ("air_strip",)),
    )
    return Instrument(
        "crescent-card",
        (*parts, refraction_strip()),
        2 * OUTER,
        Phrase("card.title", town=town),
        assembly,
        least_mm=185,
        constants=constants,
        meanings=[(name, Phrase(f"card_guide.key_{key}_is")) for name, key in KEY.items()],
    )
