"""What the modern equatorium's booklet says for any date: its key, its reasons and its rules."""

from collections.abc import Iterator

from tabaq.geometry.plane import polar
from tabaq.geometry.shapes import Arc, Point, Segment
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.modern.faces import argument_label
from tabaq.plates.documents.guide import Callout, Diagram, KeyEntry, Rule, Trace
from tabaq.sky.zijes.series import OBLIQUITY_DEG, Edition
from tabaq.words.phrases import Joined, Phrase

MATERIALS = (Phrase("modern_guide.card"), Phrase("modern_guide.tools"))
# The lines of each rule: as improved, and as published.
_RULES = {
    "evening": ("1 2", "1 2"),
    "curves": ("1 2 3", "1 2 3"),
    "saphea": ("1 2 3 4", "1 2 3 4"),
    "sun": ("1 2", "1 2"),
    "sunset": ("1 2 rate 3", "1 book 3"),
    "moon": ("1 2 3", "1 2 book"),
    "moonset": ("1 2 3 4", "1 2 book 4"),
    "altitude": ("1 zenith 2 3 4", "book"),
    "verdict": ("1 2 3 4", "book"),
}


def key(edition: Edition) -> list[KeyEntry]:
    """A line for each plate and each clear part."""
    parts = ["face_a", "face_b", "face_c", "saphea", "disc"]
    parts += ["crescent", "overlay", "side_scales"] * edition.improved
    rim = KeyEntry("face_a_rim", Phrase("mark.face_rim"), Phrase("modern_guide.key_rim"))
    return [
        rim,
        *(KeyEntry(x, Phrase(f"part.{x}"), Phrase(f"modern_guide.key_{x}")) for x in parts),
    ]


def why(edition: Edition) -> list[Phrase | Diagram]:
    """The curves, the saphea and, if there is one, the crescent plate."""
    told: list[Phrase | Diagram] = [Phrase("modern_guide.why_1"), Phrase("modern_guide.why_2")]
    if edition.improved:
        return [*told, Phrase("modern_guide.why_3"), _beside_the_sun()]
    return [*told, _sphere()]


def _sphere() -> Diagram:
    circles = (
        ("modern_guide.equator", 0, "ink"),
        ("modern_guide.ecliptic", OBLIQUITY_DEG, "sun"),
        ("plate.horizon", -55, "back"),
    )
    ends = [(Phrase(name), complex(polar(1, angle)), pen) for name, angle, pen in circles]
    traces = [Trace(Arc(0, 1)), *(Trace(Segment(-end, end), pen) for _, end, pen in ends)]
    return Diagram(traces, [Callout(name, end, 1, pen) for name, end, pen in ends], height_mm=55)


def _beside_the_sun() -> Diagram:
    along = complex(polar(1, 125))
    foot = 8 * along
    moon = foot - 3j * along
    traces = (
        Trace(Segment(-9 + 0.8j, 9 + 0.8j), "back"),
        Trace(Segment(0, 11j), arrow=True),
        Trace(Segment(0, 12 * along), "sun"),
        Trace(Segment(foot, moon), "moon"),
        Trace(Segment(moon, 1j * moon.imag), weight="fine", dashed=True),
        Trace(Arc(0, 3, 90, 35), weight="fine"),
        Trace(Arc(0, 0.4), "sun", filled=True),
        Trace(Point(moon), "moon"),
    )
    callouts = (
        Callout(Phrase("body.sun"), -0.4j, -1j, "sun"),
        Callout(Phrase("body.moon"), moon, 1j, "moon"),
        Callout(Phrase("plate.zenith"), 11j, 1j),
        Callout(Phrase("plate.horizon"), 7 + 0.8j, 1j, "back"),
        Callout(Phrase("modern_guide.ecliptic"), 12 * along, 1j, "sun"),
        Callout("i", complex(polar(3.7, 107))),
        Callout("λ′ − λ", 4.5 * along, -1, "sun"),
        Callout("β", (foot + moon) / 2, -1j, "moon"),
        Callout("b", 0.6j * moon.imag, 1),
    )
    return Diagram(traces, callouts, height_mm=60)


def rules(edition: Edition) -> Iterator[Rule]:
    """From a Hijri month to the verdict, in the order of the work."""
    terms = [
        Phrase("plate.curve", name=Phrase(f"curve.{x.split('_')[0]}"), argument=argument_label(x))
        for x in edition.lunar_terms
    ]
    blanks = {
        "terms": Joined(terms, "; "),
        "tilt": Reading(OBLIQUITY_DEG),
        "back": Reading(360 - OBLIQUITY_DEG),
    }
    for name, (improved, published) in _RULES.items():
        lines = (improved if edition.improved else published).split()
        said = [Phrase(f"modern_rule.{name}_{line}", **blanks) for line in lines]
        yield Rule(Phrase(f"modern_rule.{name}"), said)
