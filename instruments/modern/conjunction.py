"""The new moon: two noon positions from the curves, then al-Kashi's Plate of Conjunctions."""

import numpy as np

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.readings import Reading
from tabaq.instruments.conjunctions import hours_to_meeting
from tabaq.instruments.modern import positions
from tabaq.instruments.modern.tables import table_days
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.zijes.series import IMPROVED


def find_conjunction(faces: Bench, plate: Bench, near_jd: Floats) -> Floats:
    """The Julian Date of the nearest new moon. Only `plate` records steps."""
    elongation = IMPROVED.motions["D"]
    lead = wrap180(elongation.at(table_days(IMPROVED, near_jd)))
    # The true new moon is within 15 hours of the mean one, so these noons surround it.
    noons = np.add.outer([-1.0, 0, 1, 2], np.floor(near_jd - lead / elongation.per_day_deg))
    days = table_days(IMPROVED, noons)
    mean = IMPROVED.mean(days)
    sun, (moon, _) = (
        positions.true_sun(faces, IMPROVED, mean),
        positions.true_moon(faces, IMPROVED, mean),
    )
    gaps = wrap180(sun - moon)
    last = (gaps[1:3] >= 0).sum(axis=0)[None]

    def at(values: Floats, day: int) -> Floats:
        return np.asarray(np.take_along_axis(values, last + day, axis=0)[0])

    for day in (0, 1):
        places = {"sun": Reading(at(sun, day)), "moon": Reading(at(moon, day))}
        plate.note("noon_gap", days=Reading(at(days, day), "days"), **places)
    return at(noons, 0) + hours_to_meeting(plate, at(gaps, 0), at(gaps, 0) - at(gaps, 1)) / 24
