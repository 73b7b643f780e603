"""A year of crescents or of shadows at one place, so that a field booklet needs no computer."""

from collections.abc import Sequence
from dataclasses import dataclass

from tabaq.hisab.days import local_time, month_evening, short_name
from tabaq.hisab.hilal.methods import reckon
from tabaq.hisab.prayer.times import prayer_day
from tabaq.hisab.qibla.direction import qibla_shadows
from tabaq.hisab.quoting import say_day
from tabaq.instruments.bench.readings import Reading
from tabaq.instruments.bench.sayings import say_month
from tabaq.instruments.field.istiwa import ROD
from tabaq.problems.field.settings import over_the_sea
from tabaq.sky.modern import ephemeris
from tabaq.sky.places.place import Place
from tabaq.sky.theory import spherical
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Joined, Phrase, Verbatim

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


def evenings(place: Place, first_jdn: int) -> list[Evening]:
    """The day of the conjunction and the next, for twelve months from about a day on."""
    start = from_jdn("hijri", max(first_jdn + 25, to_jdn("hijri", 1, 2, 1)))
    found = []
    for count in range(start.month - 1, start.month + 11):
        year, month = start.year + count // 12, count % 12 + 1
        day = month_evening(place, year, month)
        name = Joined([say_month("hijri", month), year])
        found += [_evening(place, day, name), _evening(place, day + 1, "")]
    return found


def _evening(place: Place, jdn: int, month: object) -> Evening:
    crescent = reckon("precise", place, jdn)
    if (angles := over_the_sea(crescent)) is None:
        return Evening(jdn, (month, say_day(jdn), *[NONE] * 4))
    altitude, azimuth, gap = angles
    aside = Joined([Reading(abs(gap)), Phrase("field.right" if gap > 0 else "field.left")])
    sunset = _clock(place, crescent.sunset_jd)
    cells = (month, say_day(jdn), sunset, Reading(altitude, "signed"), Reading(azimuth), aside)
    return Evening(jdn, cells, altitude, gap)


def crescent_table(place: Place, rows: Sequence[Evening]) -> Table:
    """Those evenings, as they are printed."""
    title, header = say("crescents", place=Verbatim(short_name(place))), map(say, CRESCENT_COLUMNS)
    return Table(title, tuple(header), tuple(row.cells for row in rows), say("crescents_note"))


def shadow_table(place: Place, year: int) -> Table:
    """The 1st, 11th and 21st of each month, and the year's last day."""
    days = [to_jdn("gregorian", year, month, day) for month in range(1, 13) for day in (1, 11, 21)]
    rows = tuple(shadow_row(place, jdn) for jdn in (*days, to_jdn("gregorian", year, 12, 31)))
    title = say("shadows", place=Verbatim(short_name(place)), year=year)
    return Table(title, tuple(map(say, SHADOW_COLUMNS)), rows, say("shadows_note"))


def shadow_row(place: Place, jdn: int) -> tuple[object, ...]:
    """A day's cells, under `SHADOW_COLUMNS`."""
    times, date = prayer_day(place, jdn).jd_ut, from_jdn("gregorian", jdn)
    noon_shadow: object = NONE
    asr_shadow = NONE
    if noon := times["dhuhr"]:
        zenith = place.latitude_deg - float(ephemeris.apparent("sun", noon).declination_deg)
        if abs(zenith) < 89:
            digits = ROD * float(spherical.tan(abs(zenith)))
            noon_shadow = Joined([round(digits, 1), Phrase(f"plate.point_{2 * (zenith < 0)}")])
            asr_shadow = f"{digits + ROD:.1f}"
    along = [
        say("towards" if shadow.towards else "away", time=_clock(place, shadow.jd_ut))
        for shadow in qibla_shadows(place, jdn)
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
