"""`tabaq solve conjunctions`."""

from typing import TYPE_CHECKING, Annotated

import typer

from tabaq.cli import options, places
from tabaq.cli.output import print_json, print_lesson, print_written, write_worksheet
from tabaq.words.errors import InputError, quoted
from tabaq.words.phrases import Voice

if TYPE_CHECKING:
    from tabaq.instruments.conjunctions import Aspect

_SYZYGIES = {"ijtimak": "new", "ijtima": "new", "purnama": "full", "istiqbal": "full"}


def conjunctions(
    what: Annotated[
        list[str],
        typer.Argument(metavar="new|full|BODY BODY", help="Such as new, or jupiter saturn."),
    ],
    date: options.Date = None,
    zij: options.ZijName = "kashi",
    place: places.PlaceName = None,
    lat: places.Lat = None,
    lon: places.Lon = None,
    tz: places.Zone = None,
    steps: options.Steps = False,
    worksheet: options.Worksheet = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    as_json: options.Json = False,
) -> None:
    """Time the next new moon, full moon or meeting of two bodies."""
    from tabaq.problems.conjunctions.working import from_midnight, work
    from tabaq.sky import load_zij, parse_date
    from tabaq.sky.places.place import parse_place
    from tabaq.sky.time.moments import parse_zone

    voice, aspect = Voice(lang, numerals), _aspect(what)
    if date is None:
        raise InputError("Give the date to search from, for example --date today.")
    placed = any(text is not None for text in (place, lat, lon))
    where = parse_place(place, lat, lon, None, tz) if placed else None
    after = parse_date(date, where.zone if where else None if tz is None else parse_zone(tz))
    worked = work(
        load_zij(zij), aspect, from_midnight(after), where, whole=steps or worksheet is not None
    )
    written = write_worksheet([worked.lesson], worksheet, voice, paper)
    if as_json:
        print_json(worked.as_json(steps, voice))
    else:
        print_lesson(worked.lesson, steps, voice)
    print_written(written, as_json)


def _aspect(typed: list[str]) -> "Aspect":
    from tabaq.instruments.conjunctions import NEW_MOON, Aspect
    from tabaq.problems.conjunctions.working import SYZYGIES
    from tabaq.sky.zijes.zij import parse_body

    words = " ".join(typed).casefold().replace(",", " ").split()
    if words and words[1:] in ([], ["moon"]):
        name = _SYZYGIES.get(words[0], words[0])
        if name in SYZYGIES:
            return SYZYGIES[name]
    bodies = [parse_body(word) for word in words] if len(words) == 2 else []
    if len(set(bodies)) != 2:
        raise InputError(
            f"{quoted(' '.join(typed))} will not do. "
            "Give new, full, or two different bodies such as jupiter saturn."
        )
    return NEW_MOON if set(bodies) == {"sun", "moon"} else Aspect(bodies[0], bodies[1])
