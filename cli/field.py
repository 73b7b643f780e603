"""`tabaq solve mistar`, `gawang` and `istiwa`: settings for an evening or a day."""

from typing import Annotated

import typer

from tabaq.cli import options, places
from tabaq.cli.output import print_json, print_lesson, print_written, write_worksheet
from tabaq.words.errors import InputError
from tabaq.words.phrases import Voice

HELP = {
    "mistar": "Where to hold the sighting ruler on an evening.",
    "gawang": "How to set the sighting frame on an evening.",
    "istiwa": "The gnomon's shadows on a day.",
}


def field(
    context: typer.Context,
    month: Annotated[
        list[str] | None, typer.Argument(metavar="[HIJRI-MONTH]", help="Instead of --date.")
    ] = None,
    date: options.Date = None,
    place: places.PlaceName = None,
    lat: places.Lat = None,
    lon: places.Lon = None,
    elev: places.Elev = None,
    tz: places.Zone = None,
    size: Annotated[float | None, options.number("MM", "The size that you printed.")] = None,
    baseline: Annotated[float, options.number("CM", "Due west, for a full-size gawang.")] = 500,
    steps: options.Steps = False,
    worksheet: options.Worksheet = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    as_json: options.Json = False,
) -> None:
    from tabaq.hisab.days import check_day, month_evening, parse_month
    from tabaq.plates import Printing, parse_paper
    from tabaq.plates.sheets.kits import Kit
    from tabaq.problems.designs import build
    from tabaq.problems.field.trials import settings
    from tabaq.sky import parse_date
    from tabaq.sky.places.place import parse_place

    name, voice = str(context.info_name), Voice(lang, numerals)
    if bool(month) == (date is not None):
        raise InputError("Give either a Hijri month or --date, for example --date 2026-03-20.")
    where = parse_place(place, lat, lon, elev, tz)
    if date is None:
        jdn = month_evening(where, *parse_month(" ".join(month or ())))
    else:
        jdn = parse_date(date, where.zone).jdn
    check_day(where, jdn)
    size_mm = Kit(build(name), Printing(size, paper=parse_paper(paper or "A4"))).size_mm
    found = settings(name, where, jdn, size_mm, baseline)
    written = write_worksheet([found.lesson], worksheet, voice, paper)
    if as_json:
        print_json(found.as_json(steps, voice))
    else:
        print_lesson(found.lesson, steps, voice)
    print_written(written, as_json)
