"""True syzygies in Ptolemy's models, and the table that leads to them from the mean ones."""

import numpy as np

from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.roots import bisect
from tabaq.sky.theory.ptolemy import RADIUS, epicycle_equation, lunar_deferent_equation, theory
from tabaq.sky.zijes.tables import Table
from tabaq.sky.zijes.zij import Zij
from tabaq.words.phrases import Phrase

TITLE = Phrase("syzygy_table.title")
_COLUMNS = ("argument", "reversed", "moon", "hourly", "sun")


def mean_daily_gain_deg(zij: Zij) -> float:
    """How far the mean Moon gains on the mean Sun in a day."""
    return zij.columns["moon.longitude"].per_day_deg - zij.columns["sun.longitude"].per_day_deg


def true_syzygy(zij: Zij, near_days: Floats, angle_deg: float) -> tuple[Floats, Floats]:
    """The day of the nearest new (0°) or full (180°) moon, and the hourly gain then in minutes."""

    def lead(days: Floats) -> Floats:
        moon, sun = (theory(zij, body, days).longitude_deg for body in ("moon", "sun"))
        return wrap180(moon - sun - angle_deg)

    mean, daily = zij.mean("moon", near_days), mean_daily_gain_deg(zij)
    days = near_days + wrap180(angle_deg + mean.sun - mean.longitude) / daily
    days = bisect(lead, days - 2, days + 2, 28)
    return days, 60 * (lead(days + 1 / 48) - lead(days - 1 / 48))


def syzygy_table(zij: Zij) -> Table:
    """By the arguments at a mean syzygy: the Moon's delay and gain, and the Sun's equation."""
    arguments, moon = np.arange(0.0, 181, 5), zij.models["moon"]

    def lead(days: Floats) -> Floats:
        """Of the true Moon over the mean Sun."""
        elongation = mean_daily_gain_deg(zij) * days
        of_centre, distance = lunar_deferent_equation(moon, 2 * elongation)
        anomaly = arguments + zij.columns["moon.anomaly"].per_day_deg * days + of_centre
        return elongation - epicycle_equation(distance, moon.epicycle, anomaly)[0]

    days = bisect(lead, 0 * arguments - 2, 0 * arguments + 2, 28)
    hourly = 60 * (lead(days + 1 / 48) - lead(days - 1 / 48))
    sun = 60 * epicycle_equation(RADIUS, zij.models["sun"].eccentricity, -arguments)[0]
    rows = tuple(
        (f"{a:.0f}", f"{360 - a:.0f}", f"{round(1440 * d)}", f"{h:.2f}", f"{round(s, 1) + 0:.1f}")
        for a, d, h, s in zip(arguments, days, hourly, sun, strict=True)
    )
    header = tuple(Phrase(f"syzygy_table.{column}") for column in _COLUMNS)
    return Table(TITLE, header, rows, Phrase("syzygy_table.note"))
