"""Mean motions as a reader finds them: from a civil date and the booklet's text alone."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from tabaq.instruments.modern.tables import Means
from tabaq.sky.angles import Floats
from tabaq.words.phrases import Phrase

if TYPE_CHECKING:
    from tabaq.checks.printed.book import Book

_UNIX_JD = 2440587.5


def _counted(key: str, step: int = 1) -> Callable[[int], Phrase]:
    return lambda n: Phrase(f"row.{key}", n=n * step)


def printed_means(book: "Book", jd_ut: Floats) -> Means:
    """The sums of the rows for the Gregorian date and the time, to the nearest minute."""
    years, rest = (book.table(Phrase(f"modern_table.{key}")) for key in ("years", "days"))
    when = np.rint((jd_ut - _UNIX_JD) * 1440).astype("int64").astype("datetime64[m]")
    new_year, first, midnight = (when.astype(f"datetime64[{unit}]") for unit in "YMD")
    year, month = new_year.astype(int) + 1970, (first - new_year).astype(int) + 1
    day = (midnight - first).astype(int) + 1
    hour, minute = np.divmod((when - midnight).astype(int), 60)
    # The reader knows a leap year by its star.
    starred = [int(row[0].strip("*").split()[-1]) for row in years.rows if "*" in row[0]]
    early = np.isin(year, starred) & (month < 3)

    def star(label: Phrase, leap: bool) -> Phrase:
        return Phrase("modern_table.leap", row=label) if leap else label

    def total(name: str) -> Floats:
        found = years.look_up(year, name, lambda n: star(Phrase("row.year", n=n), n in starred))
        signed = np.where(early, -month, month)
        found += rest.look_up(signed, name, lambda n: star(Phrase(f"gregorian.{abs(n)}"), n < 0))
        found += rest.look_up(day, name, _counted("day"))
        times = (hour, "hours", 1), (minute // 10, "minutes", 10), (minute % 10, "minutes", 1)
        for count, key, step in times:
            found += (count > 0) * rest.look_up(np.maximum(count, 1), name, _counted(key, step))
        return np.asarray(found % 360)

    return {name: total(name) for name in years.header[1:]}
