"""A sine quadrant with a dial, made as a user would: from public names, plain strings and lists."""

import numpy as np

from tabaq.geometry import Arc, Point, Polyline, Scale, Segment, contour, polar
from tabaq.instruments import (
    Bench,
    Berth,
    Caption,
    Graduation,
    Instrument,
    Lesson,
    Mark,
    Numerals,
    Part,
    Reading,
    Thread,
    degree_ticks,
)

TITLE = "Ada’s <b>quadrant</b> {no. 1} & 2"
LIMB = Arc(0, 60, 0, 90)


def quadrant():
    degrees = Graduation(degree_ticks(-2.5), [Numerals([10, 5], -4.5, 1.6, turn_deg=180)])
    sines = Graduation([[10, 2], [1, 1]], Numerals([10], 3.8, 1.6, turn_deg=-90), "decimal")
    marks = [
        Mark("centre", Point(0)),
        Mark("limb", Scale.even(LIMB, 0, 90), graduation=degrees, label="the graduated limb"),
        Mark("sines", Scale(Segment(0, 60j), [0, 60], [0, 1]), graduation=sines),
        Mark("hour_lines", Polyline([polar(30 + n / 9, n) for n in range(91)]), "moon"),
        Mark("tongue", Arc(0, 20, 0, 90), "sun"),  # the equatorium has a mark of this name
    ]
    outline = contour(-7 - 7j, 68 - 7j, Arc(0, 68, 0, 90), -7 + 68j)
    plate = Part("plate", outline, marks, [Caption("Ada 1850", Berth(30 - 3.5j), 2)], holes=[0])
    string = Part("silk_thread", None, [Mark("end", Point(70))], pinned_to="centre", pointer="end")
    assembly = [("Cut it out.", "plate"), ["Knot the silk.", ["silk_thread"]]]
    return Instrument("ada", [plate, string], 75, TITLE, assembly, about="It finds <sines>.")


def sine(bench, angle_deg):
    thread = Thread(bench, "silk_thread", "limb")
    thread.lay(angle_deg, "limb", "the angle")
    thread.bead_on("tongue")
    third = thread.follow_to_scale(thread.bead, "sines", "a third of the sine")
    bench.write("Treble {third} to get {whole}.", third=Reading(third, "decimal"), whole=3 * third)
    return 3 * third


def lesson():
    bench = Bench(quadrant(), record=True)
    found = sine(bench, np.array(30.0))
    return Lesson("A <i>sine</i>", ["The angle is 30°."], bench.steps, f"It is {found:.0f}.")
