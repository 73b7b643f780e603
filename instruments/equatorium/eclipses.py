"""Eclipses on the card, a reconstruction: the Moon's path is drawn past the shadow or the Sun.

Arcs are in minutes, east and north positive; hours count from the true syzygy.
"""

from dataclasses import dataclass, replace

import numpy as np

from tabaq.geometry.plane import Floats, Mask, dot
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Line, Spot
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.equatorium import eclipse_card as card
from tabaq.instruments.equatorium.eclipse_card import arcmin, term
from tabaq.instruments.equatorium.eclipse_parts import ALONG, CENTRE, DIGITS, HOURS, SIZES

MOON, SHADOW, PARALLAX = SIZES
FARTHEST_WEST = 36.0  # a little short of the net's left edge
Sizes = tuple[Floats, Floats]  # the Moon's radius and its parallax


@dataclass(frozen=True)
class Syzygy:
    """The Moon at a true syzygy, as the equatorium gives it."""

    latitude_arcmin: Floats
    northward: Mask
    distance_parts: Floats
    hourly_arcmin: Floats  # its gain on the Sun


@dataclass(frozen=True)
class Figure:
    """What the card tells. Where there is no eclipse, the digits and the halves are nought."""

    middle_hours: Floats
    digits: Floats
    half_hours: Floats
    total_half_hours: Floats
    least_arcmin: Floats  # between the centres
    hourly_arcmin: Floats  # along the path
    reach_arcmin: Floats  # the distance of the centres at a contact
    radius_arcmin: Floats  # of the eclipsed body
    total: Mask


def lunar_eclipse(bench: Bench, moon: Syzygy) -> Figure:
    """The Moon against the shadow."""
    near = np.abs(moon.latitude_arcmin) < bench.constant("lunar_limit")
    with bench.only(near):
        bench.rub_out()
        with bench.topic("plate_lesson.sizes"):
            radius, shadow = (card.read_size(bench, moon.distance_parts, s) for s in (MOON, SHADOW))
        with bench.topic("plate_lesson.path"):
            start, path = _draw_path(bench, np.where(near, np.abs(moon.latitude_arcmin), 0))
        figure = _cross(bench, path, start, shadow, radius, radius, moon.hourly_arcmin, near)
        with bench.topic("plate_lesson.times"):
            middle = _towards_node(bench, moon, np.abs(figure.middle_hours))
    return replace(figure, middle_hours=middle)


def solar_sizes(bench: Bench, moon: Syzygy) -> Sizes:
    """What a solar eclipse needs of the card's scales, whether anywhere or at a place."""
    with bench.topic("plate_lesson.sizes"):
        bench.rub_out()
        radius, parallax = (card.read_size(bench, moon.distance_parts, s) for s in (MOON, PARALLAX))
    return radius, parallax


def solar_eclipse(bench: Bench, moon: Syzygy, sizes: Sizes | None = None) -> Figure:
    """The Moon against the Sun, from where on Earth it covers most. No duration is found."""
    near = np.abs(moon.latitude_arcmin) < bench.constant("solar_limit")
    with bench.only(near):
        radius, parallax = sizes or solar_sizes(bench, moon)
    with bench.only(near), bench.topic("plate_lesson.anywhere"):
        half = np.where(near, np.abs(moon.latitude_arcmin), 0) / 2
        bench.note("eclipse_halve", half=arcmin(half))
        start, path = _draw_path(bench, half)
        foot = card.drop_square(bench, path)
        least = 2 * card.span(bench, bench.spot(CENTRE), foot, term("least"))
        lead = 2 * card.span(bench, start, foot, term("lead"))
        # Where parallax can centre the Moon on the Sun, the whole of its diameter counts.
        overlap = np.where(
            least < parallax, 2 * radius, bench.constant("sun_radius") + radius + parallax - least
        )
        words = {"least": arcmin(least), "lead": arcmin(lead), "overlap": arcmin(overlap)}
        for key, cases in (("central", least < parallax), ("somewhere", least >= parallax)):
            with bench.only(cases):
                bench.note(f"eclipse_{key}", sun=arcmin(bench.constant("sun_radius")), **words)
        overlap = np.where(near, np.maximum(overlap, 0), 0)
        sun = np.full_like(overlap, bench.constant("sun_radius"))
        digits = _digits(bench, overlap, sun)
        ruler = card.lay_rate(bench, moon.hourly_arcmin, term("hourly"))
        hours = card.proportion(bench, ruler, lead, HOURS, term("lead_time"))
        middle = _towards_node(bench, moon, hours)
    nought, reach = np.zeros_like(digits), sun + radius + parallax
    return Figure(
        middle, digits, nought, nought, least, moon.hourly_arcmin, reach, sun, least < parallax
    )


def parallaxes(
    bench: Bench, whole_arcmin: Floats, zenith_east_deg: Floats, zenith_north_deg: Floats
) -> tuple[Floats, Floats]:
    """How far parallax moves the Moon east and north: always away from the zenith."""
    north, spot = card.resolve(bench, whole_arcmin, zenith_north_deg, term("zenith_north"))
    rest = np.abs(card.read_net(bench, spot, ALONG, term("rest")))
    east, _ = card.resolve(bench, rest, zenith_east_deg, term("zenith_east"))
    bench.note("eclipse_parallax", east=arcmin(-east), north=arcmin(-north))
    return -east, -north


def seen_place(
    bench: Bench, moon: Syzygy, hours: Floats, parallax: tuple[Floats, Floats]
) -> tuple[Floats, Floats]:
    """Where the Moon is seen from the Sun's centre, so many hours after the conjunction."""
    along = hours * moon.hourly_arcmin
    across = moon.latitude_arcmin + np.where(moon.northward, 1, -1) * card.rise(bench, along)
    east, north = along + parallax[0], across + parallax[1]
    true = {"along": arcmin(along), "across": arcmin(across), "hours": Reading(hours, "hours")}
    bench.note("eclipse_seen", east=arcmin(east), north=arcmin(north), **true)
    return east, north


def seen_eclipse(
    bench: Bench,
    distance_parts: Floats,
    first: tuple[Floats, Floats],
    second: tuple[Floats, Floats],
    radius: Floats | None = None,
) -> Figure:
    """The Moon against the Sun, from two places seen an hour apart; hours count from the first."""
    near = np.minimum(np.abs(first[1]), np.abs(second[1])) < bench.constant("seen_limit")
    with bench.only(near):
        bench.rub_out()
        if radius is None:
            with bench.topic("plate_lesson.sizes"):
                radius = card.read_size(bench, distance_parts, MOON)
        with bench.topic("plate_lesson.seen_path"):
            south = first[1] + second[1] < 0
            with bench.only(south):
                bench.note("eclipse_mirror")
            up = np.where(south, -1, 1)
            # The net is short on the left, and towards midnight the Moon is seen to move fast.
            far = first[0] < -FARTHEST_WEST
            with bench.only(far):
                bench.note("eclipse_mirror_west")
            right = np.where(far, -1, 1)
            a = card.plot(bench, right * first[0], up * first[1], "A", term("first_place"))
            b = card.plot(bench, right * second[0], up * second[1], "B", term("second_place"))
            hourly = card.span(bench, a, b, term("hourly"))
            path = bench.lay_ruler(a, b)
        sun = np.full_like(radius, bench.constant("sun_radius"))
        return _cross(bench, path, a, sun, radius, sun, hourly, near)


def digits_at(bench: Bench, figure: Figure, from_middle_hours: Floats) -> Floats:
    """The digits at another moment of an eclipse, such as the body's rising."""
    bench.rub_out()
    with bench.topic("plate_lesson.horizon"):
        way = np.abs(from_middle_hours) * figure.hourly_arcmin
        spot = card.plot(bench, way, figure.least_arcmin, "H", term("horizon"))
        apart = card.span(bench, bench.spot(CENTRE), spot, term("apart"))
        overlap = figure.reach_arcmin - apart
        bench.note("eclipse_less", reach=arcmin(figure.reach_arcmin), overlap=arcmin(overlap))
        return _digits(bench, overlap, figure.radius_arcmin)


def _draw_path(bench: Bench, latitude: Floats) -> tuple[Spot, Line]:
    start = card.plot(bench, np.zeros_like(latitude), latitude, "A", term("latitude"))
    return start, bench.lay_ruler_parallel(start, card.printed_path(bench))


def _towards_node(bench: Bench, moon: Syzygy, hours: Floats) -> Floats:
    """The path is always drawn rising; the middle lies on the node's side of the syzygy."""
    leaving = (moon.latitude_arcmin > 0) == moon.northward
    for key, cases in (("before", leaving), ("after", ~leaving)):
        with bench.only(cases):
            bench.note(f"eclipse_{key}", hours=Reading(hours, "hours"))
    return np.where(leaving, -hours, hours)


def _digits(bench: Bench, overlap: Floats, radius: Floats) -> Floats:
    with bench.only(overlap > 0):
        ruler = card.lay_rate(bench, 2 * radius, term("diameter"))
        digits = card.proportion(bench, ruler, overlap, DIGITS, term("digits"))
    return np.where(overlap > 0, digits, 0)


def _cross(
    bench: Bench,
    path: Line,
    start: Spot,
    disc: Floats,
    moon: Floats,
    eclipsed: Floats,
    hourly: Floats,
    near: Mask,
) -> Figure:
    """The Moon's passage over a disc. `disc`, `moon` and `eclipsed` are radii."""
    with bench.topic("plate_lesson.overlap"):
        foot = card.drop_square(bench, path)
        least = card.span(bench, bench.spot(CENTRE), foot, term("least"))
        overlap = np.where(near, disc + moon - least, 0)
        radii = {"disc": arcmin(disc), "moon": arcmin(moon), "least": arcmin(least)}
        bench.note("eclipse_overlap", overlap=arcmin(overlap), **radii)
        chords = []
        for reach, letter, key in ((disc + moon, "C", "half"), (np.abs(disc - moon), "T", "total")):
            touches = near & (least < reach)
            with bench.only(touches):
                contact = card.swing(bench, path, reach, letter, term(f"{key}_radius"))
                chords.append((key, touches, card.span(bench, foot, contact, term(f"{key}_chord"))))
        with bench.only(overlap > 0):
            lead = card.span(bench, start, foot, term("lead"))
            digits = _digits(bench, overlap, eclipsed)
    with bench.only(overlap > 0), bench.topic("plate_lesson.times"):
        ruler = card.lay_rate(bench, hourly, term("hourly"))
        hours = card.proportion(bench, ruler, lead, HOURS, term("lead_time"))
    halves = []
    for key, touches, chord in chords:
        with bench.only(touches), bench.topic("plate_lesson.times"):
            half = card.proportion(bench, ruler, chord, HOURS, term(f"{key}_time"))
        halves.append(np.where(touches, half, 0))
    middle = np.where(dot(foot.at - start.at, path.along) < 0, -hours, hours)
    return Figure(
        middle, digits, halves[0], halves[1], least, hourly, disc + moon, eclipsed, halves[1] > 0
    )
