"""What the sliders need, from the booklet: half the day, and the time after true noon."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.problems.sun_table import SunTable
from tabaq.sky.angles import Floats
from tabaq.sky.conventions import SEA_LEVEL_HORIZON_DEG
from tabaq.sky.theory import spherical
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Phrase

TITLE = Phrase("half_day.title")
LATITUDES = (*range(0, 41, 5), *range(42, 61, 2))
_DECLINATIONS = range(-24, 25, 4)


@cache
def half_day_table() -> Table:
    """Hours and minutes from true noon to sunset, by latitude and declination."""

    def cell(latitude: float, declination: float) -> str:
        minutes = round(
            4 * float(spherical.hour_angle(latitude, declination, SEA_LEVEL_HORIZON_DEG))
        )
        return f"{minutes // 60}:{minutes % 60:02d}"

    rows = tuple((str(at), *(cell(at, each) for each in _DECLINATIONS)) for at in LATITUDES)
    header = (Phrase("half_day.latitude"), *(f"{each:+d}" for each in _DECLINATIONS))
    return Table(TITLE, header, rows, Phrase("half_day.note"))


def half_day_hours(
    header: Sequence[object],
    rows: Sequence[Sequence[object]],
    latitude_deg: ArrayLike,
    declination_deg: Floats,
) -> Floats:
    """Half the day, in proportion between the table's printed cells."""
    across = [float(str(cell).replace("−", "-")) for cell in header[1:]]
    down = [float(str(row[0])) for row in rows]
    cells = np.array([[str(cell).split(":") for cell in row[1:]] for row in rows], float)
    hours = cells @ [1, 1 / 60]
    toward = np.where(np.less(latitude_deg, 0), -declination_deg, declination_deg)
    (row, lower), (column, later) = _between(np.abs(latitude_deg), down), _between(toward, across)
    above, below = (
        hours[n, column] + later * (hours[n, column + 1] - hours[n, column]) for n in (row, row + 1)
    )
    return np.asarray(above + lower * (below - above))


def _between(value: ArrayLike, listed: Sequence[float]) -> tuple[np.ndarray, Floats]:
    """The entry before a value, and the share of the way to the next."""
    place = np.interp(np.asarray(value, float), listed, np.arange(len(listed)))
    before = np.minimum(place.astype(int), len(listed) - 2)
    return before, place - before


def true_time(
    bench: Bench, sun: SunTable, jd_ut: ArrayLike, longitude_deg: ArrayLike
) -> tuple[Floats, Floats]:
    """The hours after a place's true noon, and the Sun's declination."""
    jdn, fraction = np.divmod(np.add(jd_ut, 0.5), 1)
    tabled = sun.look_up(bench, jdn.astype(int), 24 * fraction, ("declination", "equation"))
    east = np.divide(longitude_deg, 15)
    hours = (24 * fraction - 12 + east + tabled.equation_hours) % 24
    times = {"ut": 24 * fraction, "east": east, "equation": tabled.equation_hours, "hours": hours}
    bench.note("meeting_true_time", **{key: Reading(x, "hours") for key, x in times.items()})
    return hours, tabled.declination_deg
