"""The new moon: two noon positions from the curves, then al-Kashi's Plate of Conjunctions."""

import numpy as np

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.conjunctions import hours_to_meeting
from tabaq.instruments.conjunctions.procedures import chapter
from tabaq.instruments.modern import positions
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.time.calendars import from_jdn
from tabaq.sky.zijes.series import IMPROVED


def find_conjunction(
    faces: Bench, plate: Bench, near_jd: Floats, table: positions.Lookup | None = None
) -> Floats:
    """The Julian Date of the nearest new moon. Only `plate` records steps.

    `table` gives the mean motions for Julian Dates in UT; without it they are unrounded.
    """
    today, tomorrow = positions.look_up(
        faces, IMPROVED, np.add.outer([0.0, 1], near_jd), (), table
    )["D"]
    # The true new moon is within 15 hours of the mean one, so these noons surround it.
    mean_jd = near_jd - wrap180(today) / wrap180(tomorrow - today)
    noons = np.add.outer([-1.0, 0, 1, 2], np.floor(mean_jd))
    mean = positions.look_up(faces, IMPROVED, noons, (), table)
    sun, (moon, _) = (
        positions.true_sun(faces, IMPROVED, mean),
        positions.true_moon(faces, IMPROVED, mean),
    )
    gaps = wrap180(sun - moon)
    last = (gaps[1:3] >= 0).sum(axis=0)[None]

    def at(values: Floats, day: int) -> Floats:
        return np.asarray(np.take_along_axis(values, last + day, axis=0)[0])

    with chapter(plate, "noons"):
        for day in (0, 1):
            places = {"sun": Reading(at(sun, day)), "moon": Reading(at(moon, day))}
            if plate.record:
                date = from_jdn("gregorian", int(at(noons, day).item()))
                plate.note(
                    "noon_gap", date=f"{date.year}-{date.month:02d}-{date.day:02d}", **places
                )
    with chapter(plate, "hour"):
        hours = hours_to_meeting(plate, at(gaps, 0), at(gaps, 0) - at(gaps, 1))
    return at(noons, 0) + hours / 24
