"""A year of crescents or of shadows at one place, so that a field booklet needs no computer."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from tabaq.hisab.days import local_day, local_time, noon_jd, short_name
from tabaq.hisab.hilal.evenings import evenings as reckon_evenings
from tabaq.hisab.prayer.times import timetable
from tabaq.hisab.qibla.direction import shadows_or_reason
from tabaq.hisab.quoting import say_day
from tabaq.hisab.sunpath import SunPath
from tabaq.instruments.bench.readings import Reading
from tabaq.instruments.bench.sayings import say_month
from tabaq.instruments.field.istiwa import ROD
from tabaq.sky.angles import wrap180
from tabaq.sky.modern import ephemeris, horizon
from tabaq.sky.modern.phases import syzygy_near
from tabaq.sky.places.place import Place
from tabaq.sky.theory import spherical
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Joined, Phrase, Verbatim, Voice

CRESCENT_COLUMNS = ("month", "date", "sunset", "altitude", "azimuth", "gap")
SHADOW_COLUMNS = ("date", "noon", "noon_shadow", "asr", "asr_shadow", "qibla_shadow")
NONE = "–"


def say(key: str, **values: object) -> Phrase:
    """Words of the field booklets."""
    return Phrase(f"field_guide.{key}", **values)


@dataclass(frozen=True)
class Evening:
    """A row of the table of crescents. The angles are None where the Sun does not set."""

    jdn: int
    cells: tuple[object, ...]
    altitude_deg: float | None = None
    gap_deg: float | None = None


@dataclass(frozen=True)
class NoonShadow:
    """A cell of the table of shadows: digits, positive to the north."""

    digits: float

    def say(self, voice: Voice) -> str:
        south = math.copysign(1, self.digits) < 0  # even if it rounds to nothing
        return voice(Joined([abs(self.digits), Phrase(f"plate.point_{2 * south}")]))


def evenings(place: Place, first_jdn: int) -> list[Evening]:
    """The day of the conjunction and the next, for twelve months from about a day on."""
    start = from_jdn("hijri", max(first_jdn + 25, to_jdn("hijri", 1, 2, 1)))
    months = [divmod(12 * start.year + start.month - 1 + n, 12) for n in range(12)]
    firsts = np.array([to_jdn("hijri", year, month + 1, 1) for year, month in months])
    days = [local_day(place, float(jd)) + n for jd in syzygy_near(firsts - 1) for n in (0, 1)]
    names = [
        x for year, month in months for x in (Joined([say_month("hijri", month + 1), year]), "")
    ]
    noons = [noon_jd(place, day) for day in days]
    sky = reckon_evenings(place.latitude_deg, place.longitude_deg, place.elevation_m, noons)
    altitudes = sky.altitude_apparent_deg + horizon.dip_deg(place.elevation_m)
    gaps = wrap180(sky.moon_azimuth_deg - sky.sun_azimuth_deg)
    figures = np.column_stack([sky.sunset_jd, altitudes, sky.moon_azimuth_deg, gaps]).tolist()
    return [_evening(place, *row) for row in zip(days, names, figures, strict=True)]


def _evening(place: Place, jdn: int, month: object, figures: Sequence[float]) -> Evening:
    sunset_jd, altitude, azimuth, gap = figures
    if math.isnan(sunset_jd):
        return Evening(jdn, (month, say_day(jdn), *[NONE] * 4))
    aside = Joined([Reading(abs(gap)), Phrase("field.right" if gap > 0 else "field.left")])
    sunset = _clock(place, sunset_jd)
    cells = (month, say_day(jdn), sunset, Reading(altitude, "signed"), Reading(azimuth), aside)
    return Evening(jdn, cells, altitude, gap)


def crescent_table(place: Place, rows: Sequence[Evening]) -> Table:
    """Those evenings, as they are printed."""
    title, header = say("crescents", place=Verbatim(short_name(place))), map(say, CRESCENT_COLUMNS)
    return Table(title, tuple(header), tuple(row.cells for row in rows), say("crescents_note"))


def tabled_days(year: int) -> list[int]:
    """The 1st, 11th and 21st of each month, and the year's last day."""
    days = [to_jdn("gregorian", year, month, day) for month in range(1, 13) for day in (1, 11, 21)]
    return [*days, to_jdn("gregorian", year, 12, 31)]


def shadow_table(place: Place, year: int) -> Table:
    """Those days, as they are printed."""
    rows = shadow_rows(place, tabled_days(year))
    title = say("shadows", place=Verbatim(short_name(place)), year=year)
    return Table(title, tuple(map(say, SHADOW_COLUMNS)), rows, say("shadows_note"))


def shadow_rows(place: Place, jdns: Sequence[int]) -> tuple[tuple[object, ...], ...]:
    """Each day's cells, under `SHADOW_COLUMNS`."""
    near = np.unique(np.add.outer(jdns, (-1.0, 0.0, 1.0)))  # far quicker than the whole year
    declinations = ephemeris.apparent("sun", near).declination_deg
    sun = SunPath(near, declinations, ephemeris.equation_of_time_hours(near))
    days = timetable(place, jdns, sun=sun)
    return tuple(_shadow_row(place, jdn, days.day(n).jd_ut, sun) for n, jdn in enumerate(jdns))


def _shadow_row(
    place: Place, jdn: int, times: Mapping[str, float | None], sun: SunPath
) -> tuple[object, ...]:
    date = from_jdn("gregorian", jdn)
    noon_shadow: object = NONE
    asr_shadow = NONE
    if noon := times["dhuhr"]:
        zenith = place.latitude_deg - float(sun.declination(noon))
        if abs(zenith) < 89:
            digits = ROD * float(spherical.tan(abs(zenith)))
            noon_shadow = NoonShadow(round(math.copysign(digits, zenith), 1))
            asr_shadow = f"{digits + ROD:.1f}"
    along = [
        say("towards" if shadow.towards else "away", time=_clock(place, shadow.jd_ut))
        for shadow in shadows_or_reason(place, jdn, sun=sun)[0]
    ]
    return (
        Joined([date.day, say_month("gregorian", date.month)]),
        _clock(place, noon),
        noon_shadow,
        _clock(place, times["asr"]),
        asr_shadow,
        Joined(along, ", ") if along else NONE,
    )


def _clock(place: Place, jd_ut: float | None) -> str:
    if jd_ut is None:
        return NONE
    hour, minute = divmod(round(local_time(place, jd_ut)[1] / 60), 60)
    return f"{hour % 24:02d}:{minute:02d}"
