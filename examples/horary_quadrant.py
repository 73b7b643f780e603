"""The old horary quadrant (quadrans vetus), which tells the unequal hour from the Sun's altitude.

An unequal hour is a twelfth of the day from sunrise to sunset. Try:

    tabaq plate examples/horary_quadrant.py --format pdf
    tabaq solve examples/horary_quadrant.py hour --noon 70 --alt 40 --steps
    tabaq check examples/horary_quadrant.py
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from tabaq.geometry import Arc, Point, Scale, Segment, contour, polar
from tabaq.instruments import (
    Bench,
    Berth,
    Caption,
    Graduation,
    Instrument,
    Mark,
    Numerals,
    Part,
    Thread,
    degree_ticks,
    read_between,
)
from tabaq.problems import Declaration, Option, Problem

Floats = NDArray[np.float64]

# The thread hangs from the origin. The limb runs from straight down (0°) to the right (90°).
RADIUS, OUTER = 60.0, 70.0


def hour_lines(half_hours: bool) -> Iterator[Mark | Caption]:
    """Each hour's arc joins the corner to 15° an hour on the limb, centred on the top edge."""
    yield Mark("hour_0", Segment(0, -1j * RADIUS), weight="bold", label="the line of sunrise")
    for hour in (n / 2 for n in range(1, 13) if half_hours or n % 2 == 0):
        radius = RADIUS / 2 / np.sin(np.radians(15 * hour))
        # The last lines run on past the limb, so that the bead of a high Sun has them beside it.
        arc = Arc(radius, radius, 180, 30 * hour if hour < 5 else 180)
        label = "the noon line" if hour == 6 else f"the line of hour {hour:g}"
        yield Mark(f"hour_{hour:g}", arc, "moon", "fine" if hour % 1 else "bold", label=label)
        if hour % 1 == 0:
            numbers = f"{hour:g} · {12 - hour:g}" if hour < 6 else "6"
            berth = Berth(polar(67.5, 15 * hour - 90), 15 * hour, bend=0)
            yield Caption(numbers, [berth], 1.4, "moon", bold=True)


def build(half_hours: bool) -> Instrument:
    """The quadrant and its thread."""
    degrees = Graduation(degree_ticks(-2.2), [Numerals([10, 5], -3.9, 1.2)])
    marks: list[Mark | Caption] = [
        Mark("corner", Point(0)),
        Mark("limb", Scale.even(Arc(0, RADIUS, -90, 90), 0, 90), graduation=degrees),
        Mark("limb_edge", Arc(0, RADIUS, -90, 90), weight="bold"),
        Mark("band", Arc(0, 65.4, -90, 90), weight="hair"),
        Mark("top_edge", Segment(0, RADIUS), weight="bold"),
        Caption("Horary quadrant", [Berth(30 - 9j)], 2.4, bold=True),
        Caption("unequal hours, for any latitude", [Berth(30 - 14j)], 1.4),
        Caption("sight the Sun along this edge", [Berth(30 + 2.6j)], 1.2),
        *hour_lines(half_hours),
    ]
    outline = contour(-5 + 5j, OUTER + 5j, Arc(0, OUTER, 0, -90), -5 - 1j * OUTER)
    quadrant = Part("quadrant", outline, holes=[0]).adding(marks)
    end = Mark("thread_end", Point(polar(OUTER, -90)))
    thread = Part("thread", None, [end], pinned_to="corner", pointer="thread_end")
    assembly = [
        ("Glue the quadrant to card, cut it out and pierce the corner.", ["quadrant"]),
        ("Knot a thread through the corner. Give it a tight bead and a weight.", ["thread"]),
    ]
    about = (
        "Set the bead for the day, then tilt the quadrant until its top edge casts no shadow, "
        "with the corner towards the Sun. The bead shows the hour. Never look at the Sun."
    )
    parts = [quadrant, thread]
    return Instrument("horary-quadrant", parts, RADIUS, "Horary quadrant", assembly, about=about)


# The procedures. They know the marks by name, and use no trigonometry.


def set_for_the_day(bench: Bench, noon: Floats) -> Thread:
    thread = Thread(bench, "thread", rim="limb")
    with bench.chapter("Set the bead", "Noon ends hour 6, so its line sets the bead for the day."):
        thread.lay(noon, "limb", "the Sun's altitude at noon")
        thread.bead_on("hour_6")
    return thread


def find_hour(bench: Bench, noon: Floats, alt: Floats) -> Floats:
    thread = set_for_the_day(bench, noon)
    names = (mark.name for mark in bench.instrument.part("quadrant").marks)
    lines = {name: float(name.removeprefix("hour_")) for name in names if name.startswith("hour_")}
    with bench.chapter("Read the hour", "As the Sun climbs, the bead crosses a line each hour."):
        thread.lay(alt, "limb", "the Sun's altitude now")
        return read_between(bench, thread.bead, lines, "the hour", "hours")


def find_altitude(bench: Bench, noon: Floats, hour: Floats) -> Floats:
    thread = set_for_the_day(bench, noon)
    with bench.chapter("Read the altitude", "When an hour ends, the bead is on its line."):
        for line in range(1, 6):
            with bench.only(hour == line):  # each case has its own line
                thread.swing_bead_onto_semicircle(f"hour_{line}")
        return thread.read("limb", "the Sun's altitude")


# The theory that the lines embody: sin(altitude) = sin(noon altitude) · sin(15° × hour).


def hour_by_formula(noon: Floats, alt: Floats) -> Floats:
    return np.degrees(np.arcsin(np.sin(np.radians(alt)) / np.sin(np.radians(noon)))) / 15


def altitude_by_formula(noon: Floats, hour: Floats) -> Floats:
    sine = np.sin(np.radians(noon)) * np.sin(np.radians(15 * hour))
    return np.asarray(np.degrees(np.arcsin(sine)))


def mornings(random: np.random.Generator, count: int) -> dict[str, Floats]:
    """Cases to check and to practise on: the Sun is never higher than at noon."""
    noon = random.uniform(15, 90, count)
    return {"noon": noon, "alt": noon * random.random(count)}


NOON = Option("noon", "The Sun's altitude at noon.", "angle", low=15, high=90, example=70)
ALT = Option("alt", "Its altitude now.", "angle", low=0, high=90, example=40, label="Altitude")
HOUR = Option("hour", "The unequal hour that is ending.", "whole", low=1, high=5, example=3)

INSTRUMENT = Declaration(
    "horary-quadrant",
    build,
    options=[Option("half_hours", "Draw a line for each half hour too.", "flag")],
    problems=[
        Problem(
            "hour",
            "The Sun is {alt} high, and {noon} at noon. How many unequal hours is it from sunrise?",
            inputs=[NOON, ALT],
            procedure=find_hour,
            theory=hour_by_formula,
            unit="hours",
            tolerance=0.3,  # the eye divides evenly, but towards noon the true lines crowd together
            print_tolerance=0.3,
            cases=mornings,
        ),
        Problem(
            "altitude",
            "The Sun is {noon} high at noon. How high is it at the end of hour {hour}?",
            inputs=[NOON, HOUR],
            procedure=find_altitude,
            theory=altitude_by_formula,
            print_tolerance=1 / 60,
        ),
    ],
)
