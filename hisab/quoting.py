"""Times and fine angles as the working quotes them."""

from dataclasses import dataclass

from tabaq.hisab.days import local_time
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_date
from tabaq.sky.angles import format_dms
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import civil_calendar, from_jdn
from tabaq.sky.time.moments import format_offset
from tabaq.words.phrases import Phrase


@dataclass(frozen=True)
class Fine(Reading):
    """A reading whose angles run to the second; it also takes the unit "percent"."""

    def _figures(self, value: float) -> str:
        if self.unit in ("degrees", "signed"):
            return format_dms(value, 2, signed=self.unit == "signed")
        return f"{value:.2f}%" if self.unit == "percent" else super()._figures(value)


def say_day(jdn: int) -> Phrase:
    """A civil day, with its calendar if that is the Julian."""
    date = say_date(from_jdn(civil_calendar(jdn), jdn))
    if civil_calendar(jdn) == "gregorian":
        return date
    return Phrase("date.in_calendar", date=date, calendar=Phrase("calendar.julian"))


def say_time(place: Place, jd_ut: float, jdn: int) -> Phrase:
    """An instant on the place's clock, with its date unless that is the day `jdn`."""
    day, seconds = local_time(place, jd_ut)
    ahead_s = 60 * round(place.offset_at(jd_ut) * 60)
    offset = format_offset(ahead_s)
    time = Phrase("hilal.time", clock=Reading(seconds / 3600, "hours"), offset=offset)
    return time if day == jdn else Phrase("hilal.dated", time=time, date=say_day(day))
