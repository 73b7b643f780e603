"""What a reckoner has at hand: the place, the days, an almanac and paper."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.hisab.days import noon_jd
from tabaq.hisab.notepad import notepad
from tabaq.hisab.quoting import say_time
from tabaq.hisab.schools.almanac import Almanac
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.sky.angles import Floats
from tabaq.sky.places.place import Place

Figures = dict[str, Floats]  # named as in `Crescent`; NaN where there is none


@dataclass(frozen=True)
class Decimals(Reading):
    """A logarithm, or a cell of a spreadsheet, to a fixed number of places."""

    places: int = 6

    def _figures(self, value: float) -> str:
        return f"{value:.{self.places}f}"


class Desk:
    """One place on one evening or many. Steps can be recorded only for one."""

    def __init__(
        self, place: Place, almanac: Almanac, limb: str = "upper", record: bool = False
    ) -> None:
        self.place, self.almanac, self.limb = place, almanac, limb
        self.latitude, self.longitude = place.latitude_deg, place.longitude_deg
        self.paper, self._record = notepad(record), record
        self.noon_hours = almanac.hours(mean_noons_jd(place, almanac.jdn))  # in UT

    def note(self, key: str, **values: object) -> None:
        """Write a step down, unless one of its figures does not exist."""
        figures = (value.value for value in values.values() if isinstance(value, Reading))
        if self._record and all(np.isfinite(figure) for figure in figures):
            self.paper.note(f"school_{key}", **values)

    def time(self, hours: ArrayLike) -> object:
        """An hour of UT on the place's clock, for a step."""
        if not (self._record and np.isfinite(hours)):
            return Reading(hours)
        return say_time(self.place, float(self.almanac.jd(hours)), int(self.almanac.jdn))

    def carry_on(self, sunset: Floats) -> Floats:
        """The sunset, or six o'clock with no more steps where the Sun does not set."""
        self._record = self._record and bool(np.isfinite(sunset))
        return np.where(np.isfinite(sunset), sunset, self.noon_hours + 6)


def mean_noons_jd(place: Place, jdn: Floats) -> Floats:
    """The local mean noon of each civil day."""
    clock = np.reshape([noon_jd(place, int(day)) for day in jdn.flat], jdn.shape)
    return np.asarray(np.round(clock + place.longitude_deg / 360) - place.longitude_deg / 360)
