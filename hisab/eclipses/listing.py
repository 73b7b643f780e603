"""Eclipses a line each, for a spreadsheet or a printed table."""

from collections.abc import Iterator, Sequence

from tabaq.hisab.days import iso_local
from tabaq.hisab.eclipses.circumstances import Eclipse
from tabaq.hisab.eclipses.report import clock_of, day_of, title, verdict
from tabaq.hisab.prayer.local_days import (
    COORDINATES,
    PLACE_COLUMNS,
    coordinates,
    place_cells,
    row_name,
)
from tabaq.hisab.quoting import say_day, say_time
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Phrase, Voice

_GLOBAL = ("date", "body", "kind", "greatest", "magnitude", "method")
_LOCAL = ("visible", "local_kind", "local_greatest", "local_magnitude", "obscuration")


def csv_rows(eclipses: Sequence[Eclipse], voice: Voice) -> Iterator[list[object]]:
    """A header, and a row for each eclipse and place."""
    yield [*PLACE_COLUMNS, *_GLOBAL, *_LOCAL, "notes"]
    for one in eclipses:
        local, clock = one.local, clock_of(one)
        row: list[object] = [*(place_cells(clock) if local else [None] * len(PLACE_COLUMNS))]
        row += [voice(say_day(day_of(one))), one.body, one.kind, iso_local(clock, one.greatest_jd)]
        row += [f"{one.magnitude:.4f}", one.method]
        if local and local.visible:
            sizes = (
                None if x is None else f"{x:.4f}" for x in (local.magnitude, local.obscuration)
            )
            row += ["yes", local.kind, iso_local(clock, local.greatest_jd), *sizes]
        else:
            row += ["no" if local else None, *[None] * (len(_LOCAL) - 1)]
        yield [*row, " ".join(map(voice, (*verdict(one)[:1], *one.notes)))]


def table(heading: Phrase, eclipses: Sequence[Eclipse]) -> Table:
    """Each eclipse's greatest phase: with places, as each sees it."""
    header: tuple[object, ...] = ("", Phrase("listing.greatest"), Phrase("listing.magnitude"))
    if any(one.local for one in eclipses):
        header = (Phrase("salat.place"), *COORDINATES, *header)
    rows = []
    for one in eclipses:
        local, clock = one.local, clock_of(one)
        jd, size = (
            (local.greatest_jd, local.magnitude) if local else (one.greatest_jd, one.magnitude)
        )
        seen: tuple[object, ...] = (Phrase("listing.unseen"), "—")
        if jd is not None and size is not None and (not local or local.visible):
            seen = say_time(clock, jd, day_of(one)), f"{size:.3f}"
        where = (row_name(clock), *coordinates(clock)) if local else ()
        rows.append((*where, title(one), *seen))
    return Table(heading, header, tuple(rows))
