"""Working the equatorium. Sun and Moon follow the treatise; the rest is a reconstruction."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from tabaq.geometry.plane import direction
from tabaq.instruments.bench.making.zodiac import ZODIAC
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Line, Spot
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sums import subtract
from tabaq.instruments.equatorium.latitudes import planet_latitude
from tabaq.instruments.equatorium.sectors import deferent_sector, epicycle_sector
from tabaq.sky.angles import Floats, wrap360
from tabaq.sky.zijes.zij import OUTER, PLANETS, Mean, Solution, Zij
from tabaq.words.errors import Message, choose
from tabaq.words.phrases import Phrase

PLATE, ALIDADE = "plate", "alidade"
MEAN_LONGITUDE, TRUE_LONGITUDE = Phrase("term.mean_longitude"), Phrase("term.true_longitude")
QUANTITIES = ("all", "longitude", "latitude", "distance", "equations", "sectors")
_Found = Iterator[tuple[str, Floats]]  # fields of a Solution


@dataclass(frozen=True)
class Sighting:
    """A true longitude, and the two points whose join gave it."""

    longitude: Floats
    start: Spot
    end: Spot
    mean_apogee: Floats | None = None  # the Moon's: where its anomaly is counted from


def find_longitude(bench: Bench, zij: Zij, mean: Mean) -> Sighting:
    """A body's true longitude."""
    bench.rub_out()
    if mean.body == "sun":
        return _sun(bench, mean)
    if mean.body == "moon":
        return _moon(bench, mean)
    return _planet(bench, mean)


def solve(bench: Bench, zij: Zij, mean: Mean, only: str = "all") -> Solution:
    """What the equatorium tells of a body: its longitude, and all or one of `QUANTITIES`."""
    only = choose(Message("what_field", name="only"), only, QUANTITIES)
    wanted = QUANTITIES if only == "all" else (only,)
    sighting = find_longitude(bench, zij, mean)
    found = Solution(sighting.longitude)
    if "distance" in wanted:
        with bench.topic("plate_lesson.distance"):
            found = replace(found, distance_parts=_distance(bench, mean.body, sighting))
    if only in ("longitude", "distance"):
        return found
    rest = {"sun": _rest_of_sun, "moon": _rest_of_moon}.get(mean.body, _rest_of_planet)
    return replace(found, **dict(rest(bench, mean, sighting, wanted)))


def _rest_of_sun(bench: Bench, mean: Mean, sighting: Sighting, wanted: Sequence[str]) -> _Found:
    yield "latitude_deg", np.zeros_like(sighting.longitude)
    if "equations" in wanted:
        with bench.topic("plate_lesson.equations"):
            equation = subtract(bench, "equation", sighting.longitude, mean.longitude)
        yield "equation_of_centre_deg", equation
    if "sectors" in wanted:
        with bench.topic("plate_lesson.sectors"):
            bench.turn_onto(ALIDADE, sighting.end)
            yield "deferent_sector", deferent_sector(bench, "sun", mean.longitude - mean.apogee)


def _rest_of_moon(bench: Bench, mean: Mean, sighting: Sighting, wanted: Sequence[str]) -> _Found:
    assert sighting.mean_apogee is not None and mean.anomaly is not None
    with bench.topic("plate_lesson.equations"):
        if "equations" in wanted or "sectors" in wanted:
            of_centre = subtract(bench, "lunar_centre", mean.longitude, sighting.mean_apogee)
        if "equations" in wanted:
            whole = subtract(bench, "equation", sighting.longitude, mean.longitude)
            yield from (("equation_of_centre_deg", of_centre), ("equation_of_anomaly_deg", whole))
    if "sectors" in wanted:
        with bench.topic("plate_lesson.sectors"):
            bench.turn_onto(ALIDADE, sighting.end)
            yield "deferent_sector", deferent_sector(bench, "moon", mean.longitude - mean.apogee)
            anomaly = mean.anomaly + of_centre
            yield "epicycle_sector", epicycle_sector(bench, "moon", mean.apogee, anomaly)
    if "equations" in wanted:
        with bench.topic("plate_lesson.two_equations"):
            first = _first_lunar_equation(bench, mean)
            second = subtract(bench, "second_equation", whole, first, "signed")
        yield from (("first_equation_deg", first), ("second_equation_deg", second))
    if "latitude" in wanted:
        yield "latitude_deg", lunar_latitude(bench, mean, sighting.longitude)


def _rest_of_planet(bench: Bench, mean: Mean, sighting: Sighting, wanted: Sequence[str]) -> _Found:
    assert mean.compound is not None
    body = mean.body
    with bench.topic("plate_lesson.seen_centre"):
        bench.turn_onto(ALIDADE, sighting.end)
        centre = _read_ring(bench, Phrase("term.epicycle_longitude"))
        centrum, anomaly = wrap360(centre - mean.apogee), wrap360(mean.compound - centre)
        if "sectors" in wanted or "latitude" in wanted:
            bench.note("true_arguments", centrum=Reading(centrum), anomaly=Reading(anomaly))
    if "equations" in wanted:
        with bench.topic("plate_lesson.equations"):
            of_centre = subtract(bench, "equation_of_centre", centre, mean.longitude)
            of_anomaly = subtract(bench, "equation_of_anomaly", sighting.longitude, centre)
        yield from (("equation_of_centre_deg", of_centre), ("equation_of_anomaly_deg", of_anomaly))
    if "sectors" in wanted:
        with bench.topic("plate_lesson.sectors"):
            tongue = mean.apogee - bench.constant(f"{body}.offset")
            yield "deferent_sector", deferent_sector(bench, body, centrum)
            yield "epicycle_sector", epicycle_sector(bench, body, tongue, anomaly)
    if "latitude" in wanted:
        yield "latitude_deg", planet_latitude(bench, body, sighting.end, centrum, anomaly)


def _sun(bench: Bench, mean: Mean) -> Sighting:
    with bench.topic("plate_lesson.apogee"):
        _set_plate(bench, mean.apogee, Phrase("term.solar_apogee"))
    with bench.topic("plate_lesson.sun"):
        mean_sun = _mark_at_sixty(bench, mean.longitude, "M")
        return _sight(bench, bench.spot("sun.centre"), mean_sun)


def _moon(bench: Bench, mean: Mean) -> Sighting:
    assert mean.anomaly is not None
    with bench.topic("plate_lesson.moon_centre"):
        _set_plate(bench, mean.apogee, Phrase("term.lunar_apogee"))
        bench.turn(ALIDADE, mean.longitude, ZODIAC, MEAN_LONGITUDE)
        centre = bench.mark_crossing(bench.edge(ALIDADE), "moon.deferent", "E")
    with bench.topic("plate_lesson.moon_anomaly"):
        bench.set_parallel(ALIDADE, bench.lay_ruler(bench.spot("moon.opposite"), centre))
        mean_apogee = _read_ring(bench, Phrase("term.mean_apogee"))
        _turn_back(bench, mean_apogee, mean.anomaly)
    with bench.topic("plate_lesson.parallelogram"):
        sighting = _sight(bench, bench.mark_beside("moon.difference", "D′"), centre)
    return Sighting(sighting.longitude, sighting.start, centre, mean_apogee)


def _planet(bench: Bench, mean: Mean) -> Sighting:
    assert mean.compound is not None
    body = mean.body
    apogee_from_tongue = bench.constant(f"{body}.offset")
    why = Phrase("term.planet_tongue", offset=Reading(apogee_from_tongue))
    with bench.topic("plate_lesson.apogee"):
        _set_plate(bench, mean.apogee - apogee_from_tongue, why)
    with bench.topic("plate_lesson.equant"):
        mean_line = _mean_line(bench, mean)
        ruler = bench.lay_ruler_parallel(bench.spot(f"{body}.equant"), mean_line)
        centre = bench.mark_crossing(ruler, f"{body}.deferent", "E")
    with bench.topic(f"plate_lesson.{'outer' if body in OUTER else 'inner'}_epicycle"):
        why = Phrase("term.mean_sun" if body in OUTER else "term.compound_anomaly")
        bench.turn(ALIDADE, mean.compound, ZODIAC, why)
        difference = bench.mark_beside(f"{body}.difference", "D′")
    with bench.topic("plate_lesson.parallelogram"):
        return _sight(bench, difference, centre)


def _set_plate(bench: Bench, tongue: Floats, why: Phrase) -> None:
    bench.turn(PLATE, tongue, ZODIAC, why)
    bench.note("clip", part=bench.instrument.part_label(PLATE))


def _mark_at_sixty(bench: Bench, longitude: Floats, letter: str) -> Spot:
    """The treatise marks the ring, which on its plate lies 60 parts from the pin."""
    bench.turn(ALIDADE, longitude, ZODIAC, MEAN_LONGITUDE)
    return bench.mark_beside("sixty", letter)


def _mean_line(bench: Bench, mean: Mean) -> Line:
    """The line from the pin to the mean longitude."""
    if mean.body in OUTER:
        bench.turn(ALIDADE, mean.longitude, ZODIAC, MEAN_LONGITUDE)
        return bench.edge(ALIDADE)
    # An inner planet's equant may lie under the lug, so the alidade must be free to come off.
    ahead = bench.mark_value(ZODIAC, mean.longitude, "M", MEAN_LONGITUDE)
    opposite = wrap360(mean.longitude + 180)
    behind = bench.mark_value(ZODIAC, opposite, "M′", Phrase("term.opposite_mean"))
    return Line(Phrase("term.mean_line"), behind.at, direction(ahead.at - behind.at))


def _sight(bench: Bench, start: Spot, end: Spot, what: Phrase = TRUE_LONGITUDE) -> Sighting:
    bench.set_parallel(ALIDADE, bench.lay_ruler(start, end))
    return Sighting(_read_ring(bench, what), start, end)


def _read_ring(bench: Bench, what: Phrase) -> Floats:
    return wrap360(bench.read(bench.edge(ALIDADE), ZODIAC, what))


def _turn_back(bench: Bench, start: Floats, anomaly: Floats) -> None:
    why = Phrase("term.less_anomaly", start=Reading(start), anomaly=Reading(anomaly))
    bench.turn(ALIDADE, start - anomaly, ZODIAC, why)


def _distance(bench: Bench, body: str, sighting: Sighting) -> Floats:
    drawn = bench.measure(sighting.start, sighting.end, "ruler_scale")
    if body not in PLANETS:
        return drawn
    factor = bench.constant(f"{body}.factor")
    distance = Reading(drawn * factor, "parts")
    bench.note("enlarge", factor=Reading(round(factor, 4), "number"), distance=distance)
    return drawn * factor


def _first_lunar_equation(bench: Bench, mean: Mean) -> Floats:
    assert mean.anomaly is not None
    bench.rub_out()
    centre = _mark_at_sixty(bench, mean.longitude, "P")
    _turn_back(bench, mean.longitude, mean.anomaly)
    difference = bench.mark_beside("moon.difference", "D″")
    simple = _sight(bench, difference, centre, Phrase("term.simple_longitude")).longitude
    return subtract(bench, "first_equation", simple, mean.longitude)


def lunar_latitude(bench: Bench, mean: Mean, longitude: Floats) -> Floats:
    """The Moon's latitude, from its true longitude, on the semicircle."""
    assert mean.node is not None
    argument = wrap360(longitude - mean.node)
    bench.rub_out()
    with bench.topic("plate_lesson.moon_latitude"):
        _set_plate(bench, np.zeros_like(argument), Phrase("term.origin"))
        why = Phrase(
            "term.latitude_argument", longitude=Reading(longitude), node=Reading(mean.node)
        )
        bench.turn(ALIDADE, argument, ZODIAC, why)
        crossing = bench.mark_crossing(bench.edge(ALIDADE), "moon.semicircle", "L")
        size = bench.read_abreast(crossing, "moon.parallels", Phrase("term.latitude"))
        north = argument < 180
        latitude = np.where(north, size, -size)
        for key, cases in (("north", north), ("south", ~north)):
            with bench.only(cases):
                bench.note(key, latitude=Reading(latitude, "signed"))
    return latitude
