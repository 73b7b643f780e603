"""The booklet of al-Kashi's equatorium: its key, rules, examples and exercises."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from tabaq.geometry.plane import polar
from tabaq.geometry.shapes import Arc, Point, Segment
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.equatorium.eclipse_chain import moon_when
from tabaq.instruments.equatorium.eclipses import lunar_eclipse
from tabaq.instruments.equatorium.procedures import find_longitude, lunar_latitude, solve
from tabaq.instruments.equatorium.station_curves import START_DEG
from tabaq.instruments.equatorium.stations import find_station
from tabaq.instruments.equatorium.syzygy_table import SyzygyTable, time_by_table
from tabaq.plates.documents.guide import (
    BlankForm,
    Callout,
    Diagram,
    Guide,
    KeyEntry,
    Question,
    Rule,
    Trace,
)
from tabaq.problems.declaring.declaration import Order
from tabaq.problems.ptolemaic.guide import (
    EXAMPLE,
    EXERCISES,
    Almanac,
    rule,
    say_longitude,
    sums_form,
)
from tabaq.sky.theory.syzygies import syzygy_table
from tabaq.sky.zijes.tables import Table
from tabaq.sky.zijes.zij import OUTER, PLANETS
from tabaq.words.phrases import Phrase

_WORDS = "equatorium_guide"
_rule = partial(rule, _WORDS)
# Each entry of the key, and its mark; {} is the planet that stands for them all.
_KEY = {
    "ring": "ring",
    "tongue": "tongue",
    "alidade": "tip",
    "f": "sun.centre",
    "n": "moon.opposite",
    "deferent": "{}.deferent",
    "equant": "{}.equant",
    "difference": "{}.difference",
    "semicircle": "moon.semicircle",
    "spur": "{}.first_spur",
    "dial": "{}.epicycle_spur",
    "curve": "{}.stations",
    "back": "back",
    "card": "eclipse_card",
}
_SETTINGS = ("tongue", "mean", "parallel", "second", "longitude", "distance", "latitude")
_MONTH_DAYS = 29.53


def _say(key: str, **values: object) -> Phrase:
    return Phrase(f"{_WORDS}.{key}", **values)


def equatorium_guide(order: Order) -> Guide:
    """The treatise, for the bodies that the plate carries."""
    almanac = Almanac(order)
    names = almanac.names
    bodies = [
        body
        for body in ("mars", "moon", "sun", "jupiter", "venus", "saturn", "mercury")
        if ("sun.centre" if body == "sun" else f"{body}.deferent") in names
    ]
    eclipses = "moon" in bodies and "eclipse_card" in names
    syzygies = [syzygy_table(almanac.zij)] if eclipses else []
    lessons = [_example(almanac, body) for body in bodies[:2]]
    key = [
        KeyEntry(target, _say(f"key_{name}"), _say(f"key_{name}_is"))
        for name, mark in _KEY.items()
        if (target := mark.format(bodies[0])) in names
    ]
    columns = ("mean_sun", "apogee", "mean", "anomaly", "node")
    return Guide(
        [*almanac.tables(), *syzygies],
        lessons,
        [*Guide().needs(order.instrument), _say("materials")],
        key,
        [Phrase("almanac.circles"), _parallelogram(), _say("why"), _say("why_others")],
        [*almanac.rules(), *_rules(almanac, bodies, eclipses)],
        [
            sums_form([_say(f"column_{name}") for name in columns]),
            BlankForm(_say("form"), [_say(f"form_{name}") for name in _SETTINGS]),
        ],
        [
            *_places(almanac, bodies),
            *_station(almanac, [body for body in bodies if f"{body}.stations" in names]),
            *(question for table in syzygies for question in _eclipse(almanac, table)),
        ],
        [Phrase("almanac.accuracy"), _say("sources")],
        lessons[0].steps[-1],
    )


def _rules(almanac: Almanac, bodies: Sequence[str], eclipses: bool) -> Iterator[Rule]:
    planets = [body for body in bodies if body in PLANETS]
    tongue = "tongue_own" if "mars.apogee" in almanac.zij.columns else "tongue_sun"
    yield _rule("hands", "hands_set", "hands_parallel", "hands_mark")
    if "sun" in bodies:
        yield _rule("sun", "sun_tongue", "sun_mark", "sun_read")
    if "moon" in bodies:
        yield _rule("moon", "moon_tongue", "moon_centre", "moon_anomaly", "difference", "read")
        yield _rule("moon_latitude", "moon_argument", "moon_semicircle")
    if any(body in OUTER for body in planets):
        yield _rule("outer", tongue, "outer_centre", "outer_sun", "difference", "read")
    if any(body not in OUTER for body in planets):
        lines = [tongue, "inner_line", "inner_centre", "inner_anomaly", "difference", "read"]
        yield _rule("inner", *lines)
    yield _rule("distance", "distance_measure", "true_arguments", "sector", "sector_dial")
    if planets:
        lines = ["measure", "resolve", "shares", "outer", "inner", "parts", "fold", "sum", "read"]
        yield _rule("latitude", *(f"latitude_{line}" for line in lines))
        lines = ["middle", "centrum", "read", "first", "second"]
        yield _rule("stations", *(f"stations_{line}" for line in lines), tongue=360 - START_DEG)
    if eclipses:
        yield _rule("syzygy", "syzygy_mean", "syzygy_table", "syzygy_true", "syzygy_moon")
        yield _rule("lunar", "card_path", "card_foot", "lunar_digits", "card_time", "lunar_half")
        yield _rule("solar", "solar_path", "solar_digits", "solar_time")


def _parallelogram() -> Diagram:
    """Why the line from D′ to E is parallel to the line from the Earth to the planet."""
    middle, equant, radius = 6 + 0j, 12 + 0j, polar(24, 35)
    centre = middle + polar(60, 140)
    planet, difference = centre + radius, -radius
    spots = (0j, equant, centre, planet, difference)
    traces = [
        Trace(Arc(middle, 60, -20, 200), weight="fine"),
        Trace(Arc(centre, abs(radius)), "faint", "fine", dashed=True),
        Trace(Segment(equant, centre), weight="hair", dashed=True),
        Trace(Segment(centre, planet), "moon", arrow=True),
        Trace(Segment(difference, 0), "moon", arrow=True),
        Trace(Segment(0, planet), weight="bold", arrow=True),
        Trace(Segment(difference, centre), weight="bold", arrow=True),
    ]
    callouts = [
        Callout(Phrase("almanac.earth"), 0, 0.4 - 1j),
        Callout(Phrase("almanac.equant"), equant, 1 + 0.4j),
        Callout("E", centre, -1 + 1j),
        Callout("P", planet, 1),
        Callout("D′", difference, -1j),
        Callout(Phrase("almanac.deferent"), middle + polar(60, 40), 1 + 1j),
        Callout(Phrase("almanac.epicycle"), centre - abs(radius), -1),
    ]
    return Diagram([*traces, *map(Point, spots)], callouts, _say("diagram"), 70)


def _place(almanac: Almanac, bench: Bench, body: str, days: float) -> list[Phrase]:
    """A longitude, and the Moon's latitude."""
    mean = almanac.look_up(bench, body, days)
    longitude = find_longitude(bench, almanac.zij, mean).longitude
    if body != "moon":
        return [say_longitude(longitude)]
    latitude = Reading(lunar_latitude(bench, mean, longitude), "signed")
    return [say_longitude(longitude), _say("found_latitude", latitude=latitude)]


def _example(almanac: Almanac, body: str) -> Lesson:
    bench = Bench(almanac.order.instrument, record=True)
    return almanac.lesson(body, bench, _place(almanac, bench, body, almanac.days(*EXAMPLE)))


def _places(almanac: Almanac, bodies: Sequence[str]) -> Iterator[Question]:
    """Longitudes; the last exercise, if of a planet, asks for its distance and latitude too."""
    asked = ([*bodies[1:], bodies[0]] * 3)[: 4 if bodies[1:] else 3]
    for count, (body, when) in enumerate(zip(asked, EXERCISES, strict=False), 1):
        bench, days = Bench(almanac.order.instrument), almanac.days(*when)
        if count == len(asked) and body in PLANETS:
            read = solve(bench, almanac.zij, almanac.look_up(bench, body, days))
            assert read.latitude_deg is not None and read.distance_parts is not None
            if np.isfinite(read.latitude_deg):
                found = [
                    say_longitude(read.longitude_deg),
                    _say("found_latitude", latitude=Reading(read.latitude_deg, "signed")),
                    _say("found_distance", distance=Reading(read.distance_parts, "parts")),
                ]
                yield almanac.question(body, days, found, f"{_WORDS}.ask_all")
                continue
        key = f"{_WORDS}.ask_moon" if body == "moon" else "almanac.ask"
        yield almanac.question(body, days, _place(almanac, bench, body, days), key)


def _station(almanac: Almanac, planets: Sequence[str]) -> Iterator[Question]:
    bench, days = Bench(almanac.order.instrument), almanac.days(*EXERCISES[-1])
    for body in planets[-1:]:
        both = [find_station(bench, almanac.zij, body, days, second) for second in (False, True)]
        if almanac.figures.covers(both):
            first, second = (almanac.clock(float(each), minutes=60) for each in both)
            found = [_say("found_stations", first=first, second=second)]
            yield almanac.question(body, days, found, f"{_WORDS}.ask_stations")


def _eclipse(almanac: Almanac, table: Table) -> Iterator[Question]:
    """The deepest lunar eclipse of two years, if there is one."""
    bench, zij = Bench(almanac.order.instrument), almanac.zij
    months = 24 if almanac.year < almanac.order.years[1] else 11
    days = almanac.days(1, 20, 12) + _MONTH_DAYS * np.arange(months)
    rows = partial(almanac.look_up, bench)
    timed = time_by_table(bench, SyzygyTable.from_rows(table.rows), rows, days, 180)
    figure = lunar_eclipse(bench, moon_when(bench, zij, rows, timed)[1])
    best = int(np.argmax(figure.digits))
    if figure.digits[best] > 0:
        found = Phrase(
            "plate_eclipse.found",
            moment=almanac.clock(timed.days[best] + figure.middle_hours[best] / 24),
            digits=Reading(figure.digits[best], "decimal"),
            duration=Reading(2 * figure.half_hours[best], "hours"),
        )
        noon = zij.days(np.round(zij.jd_ut(timed.days[best]))) - 1
        yield Question(_say("ask_eclipse", clock=almanac.clock(float(noon), True)), found)
