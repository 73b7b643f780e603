"""A year of crescents or of shadows at one place, so that a field booklet needs no computer."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from tabaq.hisab.days import local_day, local_time, noon_jd, short_name
from tabaq.hisab.hilal.tracks import Track, tracks
from tabaq.hisab.prayer.times import timetable
from tabaq.hisab.qibla.direction import shadows_or_reason
from tabaq.hisab.quoting import say_day
from tabaq.hisab.sunpath import SunPath
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_month, say_town
from tabaq.instruments.field.istiwa import ROD
from tabaq.instruments.field.sights import MISTAR_DEG
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.modern import ephemeris, horizon
from tabaq.sky.modern.phases import syzygy_near
from tabaq.sky.places.place import Place
from tabaq.sky.theory import spherical
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.time.deltat import delta_t_seconds
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Joined, Phrase, Voice

CRESCENT_COLUMNS = ("month", "date", "sunset", "altitude", "azimuth", "gap")
SHADOW_COLUMNS = ("date", "noon", "noon_shadow", "asr", "asr_shadow", "qibla_shadow")
NONE = "–"
QIBLA_CLEAR_MIN = 30  # nearer to noon the Sun swings too fast for a proportion between rows
_LEAST_DEG, _WAIT_MIN, _MOST_WAITS = 1.0, 5, 36


def say(key: str, **values: object) -> Phrase:
    """Words of the field booklets."""
    return Phrase(f"field_guide.{key}", **values)


@dataclass(frozen=True)
class Evening:
    """A row of the table of crescents. The angles are None unless the row is for sunset."""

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
        return voice(Joined([abs(self.digits), Phrase("field.south" if south else "field.north")]))


def evenings(place: Place, first_jdn: int, most_deg: float = MISTAR_DEG) -> list[Evening]:
    """For twelve months from about a day on, the first two evenings with the new Moon up.

    A Moon above `most_deg` at sunset is given for the time when it has sunk below that.
    """
    start = from_jdn("hijri", max(first_jdn + 25, to_jdn("hijri", 1, 2, 1)))
    months = [divmod(12 * start.year + start.month - 1 + n, 12) for n in range(12)]
    firsts = np.array([to_jdn("hijri", year, month + 1, 1) for year, month in months])
    found: dict[float, list[Evening]] = {jd: [] for jd in syzygy_near(firsts - 1).tolist()}
    for waits in (range(3), range(3, 8)):  # few months need the later days
        asked = [(jd, n) for jd, rows in found.items() if len(rows) < 2 for n in waits]
        days = [local_day(place, jd) + n for jd, n in asked]
        for (jd, _), day, figures in zip(asked, days, _sights(place, days, most_deg), strict=True):
            sunset, _, altitude, *_ = figures
            if sunset > jd and _LEAST_DEG <= altitude <= most_deg and len(found[jd]) < 2:
                found[jd].append(_evening(place, day, figures))
    table = []
    for (year, month), (jd, rows) in zip(months, found.items(), strict=True):
        first, *rest = rows or [Evening(local_day(place, jd), ("", *[NONE] * 5))]
        name = Joined([say_month("hijri", month + 1), year])
        table += [replace(first, cells=(name, *first.cells[1:])), *rest]
    return table


def _sights(place: Place, jdns: Sequence[int], most_deg: float) -> list[list[float]]:
    """Each evening's sunset, time to look, and the Moon's altitude, azimuth and gap; or NaNs."""
    if not jdns:
        return []
    noons = np.array([noon_jd(place, day) for day in jdns])
    where = place.latitude_deg, place.longitude_deg, place.elevation_m
    lat, lon, height = (np.full(noons.shape, float(x)) for x in where)
    sun, moon = tracks(lat, lon, height, noons + 0.25, np.asarray(delta_t_seconds(noons)))
    sunset = sun.setting(noons)

    def seen(track: Track, jd: Floats) -> tuple[Floats, Floats]:
        altitude, azimuth, _ = horizon.topocentric(lat, height, *track.at(jd))
        return altitude + horizon.refraction_deg(altitude) + horizon.dip_deg(height), azimuth

    when = dusk = np.where(np.isnan(sunset), noons, sunset)
    for _ in range(_MOST_WAITS):
        altitude, azimuth = seen(moon, when)
        if not (high := altitude > most_deg).any():
            break
        when = when + high * _WAIT_MIN / 1440
    gap = wrap180(azimuth - seen(sun, dusk)[1])
    rows: list[list[float]] = np.column_stack([sunset, when, altitude, azimuth, gap]).tolist()
    return rows


def _evening(place: Place, jdn: int, figures: Sequence[float]) -> Evening:
    sunset, when, altitude, azimuth, gap = figures
    aside = Joined([Reading(abs(gap)), Phrase("field.right" if gap > 0 else "field.left")])
    clock = say("later", time=_clock(place, when)) if when > sunset else _clock(place, when)
    cells = ("", say_day(jdn), clock, Reading(altitude, "signed"), Reading(azimuth), aside)
    return Evening(jdn, cells) if when > sunset else Evening(jdn, cells, altitude, gap)


def crescent_table(place: Place, rows: Sequence[Evening]) -> Table:
    """Those evenings, as they are printed."""
    title, header = say("crescents", place=say_town(short_name(place))), map(say, CRESCENT_COLUMNS)
    return Table(title, tuple(header), tuple(row.cells for row in rows), say("crescents_note"))


def tabled_days(year: int) -> list[int]:
    """The 1st, 11th and 21st of each month, and the year's last day."""
    days = [to_jdn("gregorian", year, month, day) for month in range(1, 13) for day in (1, 11, 21)]
    return [*days, to_jdn("gregorian", year, 12, 31)]


def shadow_table(place: Place, year: int) -> Table:
    """Those days, as they are printed."""
    rows = shadow_rows(place, tabled_days(year))
    title = say("shadows", place=say_town(short_name(place)), year=year)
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
