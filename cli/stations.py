"""`tabaq stations`: a year's retrogradations on the equatorium, beside the theory and the sky."""

import re
import sys
from typing import TYPE_CHECKING, Annotated

import typer

from tabaq.cli import options
from tabaq.cli.output import (
    print_json,
    print_notes,
    print_numbered,
    print_table,
    print_written,
    write_worksheet,
)
from tabaq.words.errors import InputError, quoted
from tabaq.words.phrases import Phrase, Voice

if TYPE_CHECKING:
    from tabaq.problems.equatorium.stations import Stations
    from tabaq.sky.zijes.retrogradations import Retrogradation

_ROWS = ("first", "longitude", "second", "longitude", "arc", "duration")


def stations(
    body: Annotated[str, typer.Argument(help="saturn, jupiter, mars, venus, mercury or all.")],
    year: Annotated[
        str | None,
        typer.Option("--year", metavar="YEAR", help="Such as 2026; Julian before 1582."),
    ] = None,
    zij: options.ZijName = "kashi",
    steps: options.Steps = False,
    worksheet: options.Worksheet = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    as_json: options.Json = False,
) -> None:
    """Find when and where a planet turns back in a year."""
    from tabaq.problems.equatorium.stations import stations_in_year
    from tabaq.sky import load_zij
    from tabaq.sky.zijes.zij import PLANETS, parse_body

    voice, number, parameters = Voice(lang, numerals), _year(year), load_zij(zij)
    bodies = PLANETS if body.strip().casefold() == "all" else (parse_body(body),)
    by_body = {name: stations_in_year(parameters, name, number) for name in bodies}
    found = [each for several in by_body.values() for each in several]
    empty = [
        voice(Phrase("stations.none", body=Phrase(f"body.{name}"), year=number))
        for name, several in by_body.items()
        if not several
    ]
    if worksheet and not found:
        empty.append(voice(Phrase("stations.no_worksheet")))
    lessons = [each.lesson() for each in found]
    written = write_worksheet(lessons, worksheet if found else None, voice, paper)
    if as_json:
        print_json([each.as_json(steps, voice) for each in found])
        for line in empty:
            print(line, file=sys.stderr)
    else:
        print(voice(Phrase("stations.year", year=number)))
        for each in found:
            _print(each, steps, voice)
        print_notes([*empty, *(voice(note) for each in found for note in each.remarks)])
    print_written(written, as_json)


def _year(text: str | None) -> int:
    if text is None:
        raise InputError("Give the year, for example --year 2026.")
    typed = text.strip().replace("−", "-")
    if not re.fullmatch(r"[-+]?\d{1,9}", typed):
        raise InputError(
            f"{quoted(text)} is not a year. Write it like --year 2026, or --year -99 for 100 BC."
        )
    return int(typed)


def _print(found: "Stations", steps: bool, voice: Voice) -> None:
    print("", voice(found.lesson().title), sep="\n")
    if steps:
        print_numbered((step.text(voice) for step in found.steps), voice)
        print()
    columns = [
        [voice(Phrase(f"compare.{name}")), *_cells(found, each, voice)]
        for name, each in found.answers.items()
    ]
    labels = ["", *(voice(Phrase(f"stations.{row}")) for row in _ROWS)]
    print_table(zip(labels, *columns, strict=True))


def _cells(found: "Stations", each: "Retrogradation | None", voice: Voice) -> list[str]:
    from tabaq.instruments.bench.readings import Reading
    from tabaq.instruments.bench.sayings import say_clock, say_date
    from tabaq.sky.time.calendars import from_jdn

    if each is None:
        return ["–"] * len(_ROWS)
    cells = []
    for days, longitude in (
        (each.first_days, each.first_longitude_deg),
        (each.second_days, each.second_longitude_deg),
    ):
        moment = found.moment(days)
        date = say_date(from_jdn(moment.calendar, moment.jdn))
        clock = say_clock(60 * round((moment.jd_ut + 0.5 - moment.jdn) * 1440))
        cells += [f"{voice(date)} {voice.value(clock)}", voice(Reading(longitude))]
    return [*cells, voice(Reading(each.arc_deg)), voice(Reading(each.duration_days, "decimal"))]
