"""The booklet's table of new moons, which tells the reader what evening to take."""

from collections.abc import Iterator

import numpy as np

from tabaq.instruments.bench.telling.sayings import say_month
from tabaq.instruments.modern.tables import table_days
from tabaq.sky.angles import Floats, wrap180
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.zijes.series import IMPROVED, LUNAR_TERMS, SUN, Term
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Phrase


def new_moon_minutes(year: int | Floats, month: int | Floats) -> Floats:
    """The new moon before each Hijri month, in whole minutes of UT from day number 0.

    It comes from the improved edition's series, so that printing a kit needs no ephemeris.
    """
    rate = IMPROVED.motions["D"].per_day_deg
    months = 12 * (np.asarray(year) - 1421) + month - 1
    jd = to_jdn("hijri", 1421, 1, 1) - 1 + months * 360 / rate
    lag = table_days(IMPROVED, jd) - jd
    for _ in range(5):
        mean = IMPROVED.mean(jd + lag)
        moon = mean["L′"] + sum(_value(term, mean) for term in LUNAR_TERMS.values())
        jd = jd - wrap180(moon - mean["L"] - _value(SUN, mean)) / rate
    return np.asarray(np.rint((jd + 0.5) * 1440))


def _value(term: Term, mean: dict[str, Floats]) -> Floats:
    angle = np.radians(sum(count * mean[name] for name, count in term.argument.items()))
    waves = (size * np.sin(n * angle) for n, size in enumerate(term.amplitudes, 1))
    return np.asarray(term.constant + sum(waves))


def say_new_moon(minutes: float) -> Phrase:
    """Such as 8 Mar 09:29. In figures, day and month would change places from right to left."""
    jdn, rest = divmod(int(minutes), 1440)
    date = from_jdn("gregorian", jdn)
    time = f"{rest // 60:02d}:{rest % 60:02d}"
    month = Phrase(f"short_month.{date.month}")
    return Phrase("modern_guide.moon", day=date.day, month=month, time=time)


def new_moon_tables(years: tuple[int, int]) -> Iterator[Table]:
    """Each half of the Hijri years that fall in some Gregorian years."""
    ends = to_jdn("gregorian", years[0], 1, 1), to_jdn("gregorian", years[1] + 1, 1, 3)
    first, last = (from_jdn("hijri", jdn).year for jdn in ends)
    for months in (range(1, 7), range(7, 13)):
        found = new_moon_minutes(np.arange(first, last + 1.0)[:, None], np.array(months, float))
        rows = tuple(_row(year, moons) for year, moons in enumerate(found.tolist(), first))
        names = [say_month("hijri", month) for month in months]
        title = Phrase("modern_guide.moons", first=names[0], last=names[-1])
        yield Table(title, ("", *names), rows, Phrase("modern_guide.moons_note"))


def _row(hijri_year: int, moons: list[float]) -> tuple[Phrase, ...]:
    year = from_jdn("gregorian", int(moons[0] // 1440)).year
    return Phrase("modern_guide.years", hijri=hijri_year, year=year), *map(say_new_moon, moons)
