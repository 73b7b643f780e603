"""The book's sums for one conjunction, in its own order. Nothing here knows the sky."""

from dataclasses import dataclass
from functools import lru_cache

from tabaq.hisab.sullam import tables
from tabaq.hisab.sullam.tables import CIRCLE, DAY, HOUR, WEEK, Motions, divided, look_up
from tabaq.sky.places.place import Place

ADDED_HOURS = {"sullam": 0, "sullam-plus-hour": 1}  # by the method's name
BATAVIA_DEG = 106 + 49 / 60
# The row for 1430 is the mean conjunction that opens its Safar, in the night before this Tuesday.
_EPOCH_YEAR, _EPOCH_JDN = 1430, 2454859
_LUNATION_DAYS = (506 * WEEK + DAY + 16 * HOUR + 5 * 60) / DAY / 120  # by the row of ten years


@dataclass(frozen=True)
class Sums:
    """Every line of the sheet as far as Batavia, in seconds of arc or of time."""

    entries: tuple[int, int, int]  # the decade, the single years and the lunations
    rows: tuple[Motions, Motions, Motions]
    mean: Motions
    tadil_khassah: int
    tadil_markaz: int
    bud_ghair_muaddal: int
    hasil_darb: int
    tadil_wasat: int
    muqawwam: int
    tadil_ayyam: int
    bud_muaddal: int
    hissat_saah: int
    tadil_alamah: int
    alamah_muaddalah: int
    saturday_jdn: int  # day 0 of the week that `alamah_muaddalah` is counted in


@dataclass(frozen=True)
class Local:
    """The conjunction carried to a place."""

    sums: Sums
    longitude: int  # the time by which the place is ahead of Batavia
    added: int
    jdn: int  # the civil day whose sunset is the first after the conjunction
    hour: int  # since the sunset before

    def age(self, jdn: int) -> int:
        """From the conjunction to the sunset of a civil day."""
        return (jdn - self.jdn + 1) * DAY - self.hour


def weekday(jdn: int) -> int:
    """The book's number of a day: 1 for Sunday to 7 for Saturday."""
    return (jdn + 1) % 7 + 1


def lunation_of(year: int, month: int) -> int:
    """The lunations from the row for 1430 to the conjunction that opens a month."""
    return 12 * (year - _EPOCH_YEAR) + month - 2


def lunation_near(jdn: int) -> int:
    """The same count for the mean conjunction that is nearest a day."""
    return round((jdn - _EPOCH_JDN + 1) / _LUNATION_DAYS)


@lru_cache(maxsize=256)
def work(lunation: int) -> Sums:
    """The conjunction at Batavia."""
    decade, years, months = _EPOCH_YEAR + lunation // 120 * 10, *divmod(lunation % 120, 12)
    rows = tables.decade_row(decade), tables.year_row(years), tables.month_row(months)
    mean = tables.added(*rows)
    tadil_khassah = look_up("tadil_khassah", mean.khassah)
    tadil_markaz = look_up("tadil_markaz", mean.markaz)
    gap = tadil_khassah + tadil_markaz
    twelfth = divided(gap, 12)
    sun = (mean.wasat - tadil_markaz - twelfth) % CIRCLE
    tadil_ayyam = look_up("tadil_ayyam", sun)
    hissat_saah = look_up("hissat_saah", mean.khassah)
    tadil_alamah = divided((gap - tadil_ayyam) * hissat_saah, HOUR)
    alamah = (mean.alamah - tadil_alamah) % WEEK
    # The book names only the weekday; the count of lunations says which week it is in.
    saturday = _EPOCH_JDN - weekday(_EPOCH_JDN)
    weeks = round((_EPOCH_JDN + lunation * _LUNATION_DAYS - alamah / DAY - saturday) / 7)
    return Sums(
        entries=(decade, years, months),
        rows=rows,
        mean=mean,
        tadil_khassah=tadil_khassah,
        tadil_markaz=tadil_markaz,
        bud_ghair_muaddal=gap,
        hasil_darb=twelfth,
        tadil_wasat=tadil_markaz + twelfth,
        muqawwam=sun,
        tadil_ayyam=tadil_ayyam,
        bud_muaddal=gap - tadil_ayyam,
        hissat_saah=hissat_saah,
        tadil_alamah=tadil_alamah,
        alamah_muaddalah=alamah,
        saturday_jdn=saturday + 7 * weeks,
    )


def at_place(method: str, place: Place, lunation: int) -> Local:
    """Four minutes later for each degree east of Batavia, and the hour that some users add."""
    sums, added = work(lunation), ADDED_HOURS[method] * HOUR
    # Beside the date line, go round the way that gives the weekday which the place keeps.
    turns = round((15 * place.offset_hours(sums.saturday_jdn) - place.longitude_deg) / 360)
    longitude = round((place.longitude_deg + 360 * turns - BATAVIA_DEG) * 240)
    days, hour = divmod(sums.alamah_muaddalah + longitude + added, DAY)
    return Local(sums, longitude, added, sums.saturday_jdn + days, hour)
