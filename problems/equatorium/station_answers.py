"""The stations of a year, or the next after a date, as they are told to a user."""

from collections.abc import Iterator

from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_clock, say_date
from tabaq.problems.declaring.tasks import Solved, step_lines
from tabaq.problems.equatorium.stations import Stations, stations_in_year
from tabaq.sky.time.calendars import from_jdn
from tabaq.sky.time.moments import Moment
from tabaq.sky.time.years import parse_year
from tabaq.sky.zijes.retrogradations import Retrogradation
from tabaq.sky.zijes.zij import PLANETS, Zij, parse_body
from tabaq.words.errors import Named, refusal
from tabaq.words.phrases import Phrase, Voice
from tabaq.words.terminal import note_lines, table_lines

_ROWS = ("first", "longitude", "second", "longitude", "arc", "duration")


def next_stations(zij: Zij, planet: str, after: Moment) -> Solved:
    """The first retrogradation that ends after a moment."""
    year = from_jdn("gregorian", after.jdn).year
    # Every planet turns back within three years.
    for found in (each for n in range(4) for each in stations_in_year(zij, planet, year + n)):
        ends = (found.moment(each.second_days).jd_ut for each in found.answers.values() if each)
        if max(ends) >= after.jd_ut:
            return Solved([found.lesson()], found.as_json)
    raise refusal("no_turning_in_zij", body=Named(f"body.{planet}"))


def years_stations(zij: Zij, body: str, typed_year: str | None) -> Solved:
    """Every retrogradation of a planet, or of "all", that touches a year."""
    year = _year(typed_year)
    bodies = PLANETS if body.strip().casefold() == "all" else (parse_body(body),)
    by_body = {name: stations_in_year(zij, name, year) for name in bodies}
    found = [each for several in by_body.values() for each in several]
    empty = [
        Phrase("stations.none", body=Phrase(f"body.{name}"), year=year)
        for name, several in by_body.items()
        if not several
    ]

    def text(steps: bool, voice: Voice) -> Iterator[str]:
        yield voice(Phrase("stations.year", year=year))
        for each in found:
            yield from _lines(each, steps, voice)
        yield from note_lines(map(voice, [*empty, *(n for each in found for n in each.remarks)]))

    return Solved(
        [each.lesson() for each in found],
        lambda steps, voice: [each.as_json(steps, voice) for each in found],
        text,
        empty,
    )


def _year(text: str | None) -> int:
    if text is None:
        raise refusal("stations_need_year")
    return parse_year(text)


def _lines(found: Stations, steps: bool, voice: Voice) -> Iterator[str]:
    yield from ("", voice(found.lesson().title))
    yield from step_lines(found.lesson(), voice) if steps else ()
    columns = [
        [voice(Phrase(f"compare.{name}")), *_cells(found, each, voice)]
        for name, each in found.answers.items()
    ]
    labels = ["", *(voice(Phrase(f"stations.{row}")) for row in _ROWS)]
    yield from table_lines(zip(labels, *columns, strict=True))


def _cells(found: Stations, each: Retrogradation | None, voice: Voice) -> list[str]:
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
