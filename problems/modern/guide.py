"""The modern equatorium's booklet: its table and its example."""

from functools import partial

import numpy as np

from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.readings import Reading
from tabaq.instruments.bench.steps import Lesson
from tabaq.instruments.modern import (
    Site,
    build_modern,
    find_evening,
    parse_edition,
)
from tabaq.instruments.modern.tables import YEARS, added_rows, civil_tables
from tabaq.plates.documents.booklet import Guide
from tabaq.sky.angles import format_dms
from tabaq.sky.zijes.series import Edition
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Phrase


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


def edition_guide(edition_name: str, years: tuple[int, int] = YEARS) -> Guide:
    """The tables for some years, and the book's own evening of 27 October 2011 at Semarang."""
    edition = parse_edition(edition_name)
    bench = Bench(build_modern(edition), record=True)
    site = Site(np.asarray(-7.0), np.asarray(0.0), np.asarray(2455862 - 110.5 / 360), 7)
    found = find_evening(bench, edition, site, partial(added_rows, edition))
    result = Phrase("worksheet.modern_result", altitude=Reading(found.altitude, "signed"))
    lesson = Lesson(
        bench.instrument.title, (Phrase("worksheet.modern_example"),), tuple(bench.steps), (result,)
    )
    historical = [] if edition.improved else [motion_table(edition)]
    return Guide([*civil_tables(edition, years), *historical], [lesson])
