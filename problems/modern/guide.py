"""The modern equatorium's booklet: its tables, its example and its exercises."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from tabaq.hisab.quoting import say_day
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson, Step
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_month, say_place
from tabaq.instruments.modern import Evening, Site, build_modern, find_evening, parse_edition
from tabaq.instruments.modern.tables import YEARS, Means, added_rows, civil_tables
from tabaq.plates.documents.guide import Guide, Question
from tabaq.problems.modern import treatise
from tabaq.problems.modern.form import forms
from tabaq.problems.modern.new_moons import new_moon_minutes, new_moon_tables, say_new_moon
from tabaq.sky.angles import Floats, format_dms
from tabaq.sky.places.place import Place, find_place
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.zijes.series import Edition
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Joined, Phrase

_YEAR = 2027  # of the examples, if the tables hold it
_FARTHEST_DEG = 55  # nearer a pole the young Moon may not set, and the examples move to Semarang
_PICTURED = ("read_curve", "read_parallel", "read_row", "read_net")


def motion_table(edition: Edition) -> Table:
    """The layout of 2023: the radix, and the motion in days, hours and minutes."""
    counts = [n * 10**power for power in range(4) for n in range(1, 10)] + [10_000, 20_000]
    spans = [("days", n, n) for n in counts]
    spans += [("hours", n, n / 24) for n in (*range(1, 11), 20)]
    spans += [("minutes", n, n / 1440) for n in (1, 2, 3, 4, 5, 10, 20, 30, 40, 50)]
    motions = edition.motions.values()
    rows = [(Phrase("row.radix"), *(format_dms(m.radix_deg) for m in motions))]
    rows += [
        (Phrase(f"row.{unit}", n=n), *(format_dms(m.per_day_deg * days % 360) for m in motions))
        for unit, n, days in spans
    ]
    note = Phrase("table.modern_note")
    return Table(Phrase("table.modern"), ("", *edition.motions), tuple(rows), note)


class _Month:
    """A Hijri month at a place, and the evening that the table of new moons gives it."""

    def __init__(self, place: Place, count: int) -> None:
        year, month = count // 12, count % 12 + 1
        minutes = float(new_moon_minutes(year, month))
        self.zone = place.offset_at(minutes / 1440 - 0.5)
        jdn, self.local_minutes = divmod(round(minutes + 60 * self.zone), 1440)
        # A clock may be a whole day from its longitude, beside the date line.
        turns = round((self.zone * 15 - place.longitude_deg) / 360)
        self.noon_jd = jdn - place.longitude_deg / 360 - turns
        self.name = {"month": say_month("hijri", month), "year": year}
        self.evening = Phrase("modern_guide.evening", moon=say_new_moon(minutes), date=say_day(jdn))


def edition_guide(
    edition_name: str, years: tuple[int, int] = YEARS, place: Place | None = None
) -> Guide:
    """The treatise, with tables for some years and examples at the reader's place."""
    edition, own = parse_edition(edition_name), place or find_place("Semarang")
    place = own if abs(own.latitude_deg) <= _FARTHEST_DEG else find_place("Semarang")
    year = _YEAR if years[0] <= _YEAR <= years[1] else years[0]
    date = from_jdn("hijri", to_jdn("gregorian", year, 1, 5))
    months = [_Month(place, 12 * date.year + date.month + n) for n in range(11)]
    months = [month for month in months if 15 < month.local_minutes < 1425]  # surely of one date
    # From the oldest Moon at sunset to the youngest, so that the verdicts differ.
    months.sort(key=lambda month: month.local_minutes)
    first, *others = (months[n] for n in (0, 1, 4, -1))
    bench, site = Bench(build_modern(edition), record=True), _site(place, first.noon_jd, first.zone)
    found = find_evening(bench, edition, site, partial(added_rows, edition))
    filled, blank = zip(*forms(edition, site, found, bench.steps), strict=True)
    given = say_place(place), first.evening, Phrase("modern_guide.settings")
    title, steps = Phrase("modern_guide.example", **first.name), _pictured(bench.steps)
    opening = Phrase("modern_guide.opening", **first.name, place=given[0], evening=first.evening)
    filled = (replace(filled[0], note=opening), *filled[1:])
    historical = [] if edition.improved else [motion_table(edition)]
    tables = [_place_table(own, own.offset_at(first.noon_jd)), *filled, *new_moon_tables(years)]
    return Guide(
        [*tables, *civil_tables(edition, years), *historical],
        [Lesson(title, given, steps, _answer(found, ()))],
        materials=treatise.MATERIALS,
        key=treatise.key(edition),
        why=treatise.why(edition),
        rules=list(treatise.rules(edition)),
        forms=blank,
        exercises=list(_exercises(edition, place, others)),
        cover=steps[-1],
    )


def _site(place: Place, noon_jd: float | Sequence[float], zone_hours: float = 0) -> Site:
    noon = np.asarray(noon_jd)
    latitude, height = (np.full_like(noon, x) for x in (place.latitude_deg, place.elevation_m))
    return Site(latitude, np.maximum(height, 0), noon, zone_hours)


def _pictured(steps: Sequence[Step]) -> list[Step]:
    """One use each of a face and the horizon, a row of ruler C, and the last net."""
    kinds = [[step for step in steps if step.action.startswith(kind)] for kind in _PICTURED]
    return [*(kind[0] for kind in kinds[:-1]), kinds[-1][-1]]


def _place_table(place: Place, zone_hours: float) -> Table:
    east = place.longitude_deg / 15
    east += 24 * round((zone_hours - east) / 24)
    values = {
        "latitude": Reading(place.latitude_deg, "signed"),
        "longitude": Reading(east, "hours"),
        "zone": Reading(zone_hours, "hours"),
        "height": f"{max(place.elevation_m, 0):g}",
        "guess": Reading(18 - east, "hours"),
    }
    rows = tuple((Phrase(f"modern_guide.{key}"), value) for key, value in values.items())
    header = Phrase("constants.name"), Phrase("constants.value")
    return Table(Phrase("modern_guide.place"), header, rows, say_place(place))


def _answer(found: Evening, case: int | tuple[()]) -> list[Phrase]:
    def read(values: Floats, unit: str = "degrees") -> Reading:
        return Reading(np.asarray(values)[case], unit)

    figures = {
        "sunset": read((found.sunset_jd + 0.5) % 1 * 24, "hours"),
        "sun": read(found.sun_longitude),
        "moon": read(found.moon_longitude),
        "latitude": read(found.moon_latitude, "signed"),
        "altitude": read(found.altitude, "signed"),
    }
    lines = [Phrase("modern_guide.answer", **figures)]
    if found.apparent is not None and found.elongation is not None:
        met = np.asarray((found.apparent >= 3) & (found.elongation >= 6.4))[case]
        seen = {"altitude": read(found.apparent, "signed"), "elongation": read(found.elongation)}
        lines.append(Phrase("modern_guide.met" if met else "modern_guide.unmet", **seen))
    return lines


def _exercises(edition: Edition, place: Place, months: Sequence[_Month]) -> Iterator[Question]:
    def table(jd_ut: Floats) -> Means:
        sums = [added_rows(edition, jd) for jd in jd_ut]
        return {name: np.array([each[name] for each in sums]) for name in edition.motions}

    site = _site(place, [month.noon_jd for month in months])
    found = find_evening(Bench(build_modern(edition)), edition, site, table)
    for case, month in enumerate(months):
        question = Phrase("modern_guide.exercise", **month.name, place=say_place(place))
        figures = Joined(_answer(found, case))
        yield Question(
            question, Phrase("modern_guide.whole", evening=month.evening, figures=figures)
        )
