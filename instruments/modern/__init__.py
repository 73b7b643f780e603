"""The modern equatorium of Kohar and Ahmad (2023), as published and improved."""

from functools import cache

from tabaq.instruments.bench.parts import Instrument
from tabaq.instruments.bench.telling.wording import keyed
from tabaq.instruments.modern.constants import constants
from tabaq.instruments.modern.crescent import crescent_parts
from tabaq.instruments.modern.evening import Evening, Site, find_evening
from tabaq.instruments.modern.faces import OUTER, face_parts
from tabaq.instruments.modern.saphea import Saphea, saphea_parts
from tabaq.instruments.modern.side_scales import side_scales
from tabaq.sky.zijes.series import EDITIONS, IMPROVED, PUBLISHED, Edition
from tabaq.words.errors import Message, choose
from tabaq.words.phrases import Phrase

__all__ = ["IMPROVED", "PUBLISHED", "Evening", "Saphea", "Site", "build_modern", "find_evening"]


def parse_edition(text: str) -> Edition:
    """An edition by name; "published" stands for 2023."""
    return EDITIONS[
        choose(Message("what_edition"), {"published": "2023"}.get(text.casefold(), text), EDITIONS)
    ]


@cache
def build_modern(edition: Edition = IMPROVED) -> Instrument:
    """The correction faces and the saphea; improved, also the crescent plate and side scales."""
    parts = [*face_parts(edition), *saphea_parts(edition.improved)]
    parts += [*crescent_parts(), *side_scales()] if edition.improved else []
    assembly: list[tuple[Phrase, tuple[str, ...]]] = [
        (Phrase("assembly.face", face=part.name[-1].upper()), (part.name, f"{part.name}_ruler"))
        for part in parts
        if part.name.startswith("face") and not part.pinned_to
    ]
    assembly.append((Phrase("assembly.saphea"), ("saphea", "disc")))
    if edition.improved:
        assembly.append((Phrase("assembly.crescent"), ("crescent", "overlay")))
    title, variant = (
        Phrase(f"title.modern_{edition.name}"),
        "" if edition.improved else edition.name,
    )
    return Instrument(
        "modern-equatorium",
        tuple(parts),
        2 * OUTER,
        title,
        tuple(assembly),
        variant,
        constants=constants(edition),
        least_mm=185,
        meanings=keyed(
            "modern_guide",
            "face_a",
            "face_b",
            "face_c",
            "saphea",
            "disc",
            "crescent",
            "overlay",
            "side_scales",
        ),
    )
