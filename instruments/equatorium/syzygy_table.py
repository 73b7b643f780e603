"""A syzygy timed by a printed table, which spares the four longitudes read on the ring."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.equatorium.eclipse_card import arcmin
from tabaq.sky.angles import wrap180, wrap360
from tabaq.sky.zijes.zij import Mean

LookUp = Callable[[str, Floats], Mean]  # a body's mean motions, so many days after the epoch


@dataclass(frozen=True)
class Timed:
    """A true syzygy, by the table or by the Plate of Conjunctions."""

    days: Floats
    hourly_arcmin: Floats  # the Moon's gain on the Sun
    longitude_deg: Floats | None = None  # the Moon's, if the timing gave it
    mean: Mean | None = None  # likewise


@dataclass(frozen=True)
class SyzygyTable:
    """The table's columns, for arguments of 0° to 180°."""

    argument_deg: Floats
    moon_minutes: Floats
    hourly_arcmin: Floats
    sun_arcmin: Floats

    @staticmethod
    def from_rows(rows: Sequence[Sequence[object]]) -> "SyzygyTable":
        """From the cells as they are printed."""
        cells = np.array([[float(str(cell).replace("−", "-")) for cell in row] for row in rows])
        return SyzygyTable(cells[:, 0], cells[:, 2], cells[:, 3], cells[:, 4])

    def entry(self, column: Floats, argument_deg: Floats) -> Floats:
        """A value in proportion between two rows, before any change of sign."""
        return np.asarray(np.interp(np.abs(wrap180(argument_deg)), self.argument_deg, column))


def time_by_table(
    bench: Bench, table: SyzygyTable, look_up: LookUp, noon: Floats, angle_deg: float
) -> Timed:
    """The new (0°) or full (180°) moon nearest a noon."""
    with bench.topic("plate_lesson.mean_syzygy"):
        mean, daily = look_up("moon", noon), bench.constant("mean_elongation")
        gap = wrap180(angle_deg + mean.sun - mean.longitude)
        hours = 24 * gap / daily
        words = {"gap": Reading(gap, "signed"), "daily": Reading(daily, "number")}
        bench.note("syzygy_mean", hours=Reading(hours, "hours"), **words)
    with bench.topic("plate_lesson.true_syzygy"):
        days = noon + hours / 24
        anomaly, sun = look_up("moon", days).anomaly, look_up("sun", days)
        assert anomaly is not None
        centrum = wrap360(sun.longitude - sun.apogee)
        hourly = table.entry(table.hourly_arcmin, anomaly)
        minutes = np.sign(wrap180(anomaly)) * table.entry(table.moon_minutes, anomaly)
        equation = np.sign(wrap180(centrum)) * table.entry(table.sun_arcmin, centrum)
        later = minutes / 60 + equation / hourly
        bench.note(
            "syzygy_rows",
            anomaly=Reading(anomaly),
            minutes=Reading(np.round(minutes), "number"),
            hourly=arcmin(hourly),
            centrum=Reading(centrum),
            equation=arcmin(equation),
        )
        bench.note("syzygy_true", hours=Reading(later, "hours"))
        days = days + later / 24
        mean = look_up("moon", days)
        longitude = wrap360(mean.sun + equation / 60 + angle_deg)
        bench.note("syzygy_longitude", longitude=Reading(longitude))
    return Timed(np.asarray(days), hourly, longitude, mean)
