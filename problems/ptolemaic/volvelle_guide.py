"""A volvelle's booklet: the key, rule, example and exercises for its one body."""

from collections.abc import Iterator

from tabaq.geometry.plane import polar
from tabaq.geometry.shapes import Arc, Point, Segment
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.volvelle import solve
from tabaq.plates.documents.guide import BlankForm, Callout, Diagram, Guide, KeyEntry, Trace
from tabaq.problems.declaring.declaration import Order
from tabaq.problems.ptolemaic.guide import (
    EXAMPLE,
    EXERCISES,
    Almanac,
    rule,
    say_longitude,
    sums_form,
)
from tabaq.sky.zijes.tables import column_name
from tabaq.sky.zijes.zij import OUTER, PLANETS
from tabaq.words.phrases import Phrase

_WORDS = "volvelle_guide"
_KEY = {
    "ring": "base",
    "arrow": "apogee",
    "rim": "equant_scale",
    "crank": "crank_pointer",
    "deferent": "{}.deferent",
    "epicycle": "anomaly_scale",
    "body": "{}.body",
    "earth": "earth_thread",
    "thread": "mean_thread",
}


def _say(key: str, **values: object) -> Phrase:
    return Phrase(f"{_WORDS}.{key}", **values)


def volvelle_guide(order: Order) -> Guide:
    """The treatise of one volvelle."""
    body = order.choices["body"]
    almanac, kind = Almanac(order, body), "planet" if body in PLANETS else body

    def found(bench: Bench, days: float) -> list[Phrase]:
        read = solve(bench, almanac.zij, almanac.look_up(bench, body, days), "longitude")
        return [say_longitude(read.longitude_deg)]

    bench = Bench(order.instrument, record=True)
    example = almanac.lesson(body, bench, found(bench, almanac.days(*EXAMPLE)))
    anchor = Phrase(f"term.anchor_{kind}")
    settings = ["arrow", "thread", *["anomaly"] * (body != "sun"), "longitude"]
    return Guide(
        list(almanac.tables()),
        [example],
        [Phrase("treatise.need_card"), Phrase("treatise.need_tools"), _say("materials")],
        key=[
            KeyEntry(target, _say(f"key_{name}"), _say(f"key_{name}_is", anchor=anchor))
            for name, mark in _KEY.items()
            if (target := mark.format(body)) in almanac.names
        ],
        why=[
            *[Phrase("almanac.circles")] * (kind == "planet"),
            _say(f"why_{kind}"),
            *[_say("why_mercury")] * (body == "mercury"),
            _circles(kind),
        ],
        rules=[*almanac.rules(), rule(_WORDS, "rule", *_lines(body))],
        forms=[
            sums_form([column_name(column) for column in almanac.figures.columns]),
            BlankForm(_say("form"), [_say(f"form_{name}") for name in settings]),
        ],
        exercises=[
            almanac.question(body, days, found(Bench(order.instrument), days), "almanac.ask")
            for days in (almanac.days(*when) for when in EXERCISES[:4])
        ],
        accuracy=[Phrase("almanac.accuracy")],
        cover=next(step for step in reversed(example.steps) if not step.is_note),
    )


def _lines(body: str) -> Iterator[str]:
    if body == "moon":
        yield from ("moon_arrow", "moon_centre", "moon_thread", "epicycle")
    elif body == "sun":
        yield from ("centrum", "arrow", "sun_thread")
    else:
        yield from ("outer" if body in OUTER else "inner", "centrum", "arrow")
        yield from (*["crank"] * (body == "mercury"), "thread", "epicycle")
    yield "read"


def _circles(kind: str) -> Diagram:
    """The model and both threads, with its eccentricity enlarged."""
    middle = 12 + 0j
    anchor = {"sun": middle, "moon": -middle, "planet": 2 * middle}[kind]
    centre = middle + polar(60, 55)
    radius = 0 if kind == "sun" else 18
    body, along = centre + polar(radius, 165), (centre - anchor) / abs(centre - anchor)
    traces = [
        Trace(Arc(middle, 60, -10, 200)),
        Trace(Segment(-52, 80), weight="hair", dashed=True),
        Trace(Segment(anchor, centre + (radius + 8) * along), "moon"),
        Trace(Segment(0, body * (1 + 16 / abs(body))), weight="bold", arrow=True),
    ]
    label = {"sun": "centre", "moon": "opposite", "planet": "equant"}[kind]
    callouts = [
        Callout(Phrase("almanac.earth"), 0, -1j if kind == "moon" else -1 - 1j),
        Callout(Phrase(f"plate.{label}"), anchor, -1 - 1j if kind == "moon" else 1 - 1j),
        Callout(Phrase("term.apogee"), middle + 60, 1 + 1j),
        Callout("P", body, -1 + 1j if radius else 1),
        Callout(Phrase("almanac.deferent"), middle + polar(60, 150), -1 + 1j),
    ]
    if radius:
        traces += [Trace(Arc(centre, radius)), Trace(Segment(centre, body), weight="hair")]
        callouts.append(Callout(Phrase("almanac.epicycle"), centre + radius, 1))
    dots = map(Point, (0j, anchor, centre, body))
    return Diagram([*traces, *dots], callouts, _say("diagram"), 65)
