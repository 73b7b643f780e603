"""`tabaq plate`: an instrument's parts, ready to print or cut."""

import sys
from typing import Annotated

import typer

from tabaq.cli import options, places
from tabaq.cli.output import print_json, print_numbered, print_written
from tabaq.words.errors import InputError, choose
from tabaq.words.phrases import Phrase, Voice

# The options that only some instruments heed.
_HEEDED_BY = {
    "zij": ("equatorium", "volvelle", "conjunctions"),
    "body": ("volvelle",),
    "edition": ("modern-equatorium",),
    "historical_latitude": ("equatorium",),
    **dict.fromkeys(
        ("scale", "obliquity", "asr", "semicircles", "shadow_lines", "beginner"), ("rubu",)
    ),
}


def plate(
    context: typer.Context,
    instrument: Annotated[
        str,
        typer.Argument(
            help="equatorium, rubu, volvelle, modern-equatorium, conjunctions, "
            "mistar, gawang or istiwa."
        ),
    ],
    size: options.Size = None,
    paper: options.PaperName = None,
    formats: Annotated[
        str, typer.Option("--format", metavar="LIST", help="svg, pdf (a booklet) or dxf.")
    ] = "svg",
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    style: options.Style = "colour",
    kerf: Annotated[float, options.number("MM", "The laser beam's full width.")] = 0,
    hole: Annotated[float, options.number("MM", "The pivot hole's diameter.")] = 0.7,
    bar_x: Annotated[float, options.number("MM", "What a print's lower bar measured.")] = 100,
    bar_y: Annotated[float, options.number("MM", "What its side bar measured.")] = 100,
    zij: options.ZijName = "kashi",
    body: Annotated[
        str, typer.Option(metavar="NAME", help="For a volvelle: one body, or all.")
    ] = "all",
    edition: Annotated[
        str, typer.Option(metavar="improved|2023", help="Of the modern equatorium.")
    ] = "improved",
    historical_latitude: Annotated[
        bool, typer.Option("--historical-latitude", help="Draw the Moon's semicircle at 5 parts.")
    ] = False,
    scale: options.Scale = 60,
    obliquity: options.Obliquity = "modern",
    asr: Annotated[bool, typer.Option(help="Draw the rubu's asr curves.")] = True,
    semicircles: Annotated[bool, typer.Option(help="Draw its tajyib semicircles.")] = True,
    shadow_lines: Annotated[bool, typer.Option(help="Draw its lines of 12 and 7.")] = True,
    beginner: Annotated[
        bool, typer.Option("--beginner", help="Leave those three off the rubu.")
    ] = False,
    date: Annotated[
        str | None,
        typer.Option(
            "--date",
            metavar="DATE",
            help="With a place: put a field instrument's settings in its booklet.",
        ),
    ] = None,
    place: places.PlaceName = None,
    lat: places.Lat = None,
    lon: places.Lon = None,
    elev: places.Elev = None,
    tz: places.Zone = None,
    out: options.Out = options.OUTPUT,
    as_json: options.Json = False,
) -> None:
    """Draw an instrument's parts at true size."""
    from tabaq.instruments.rubu import RubuDesign
    from tabaq.plates import Printing, parse_paper, write_files
    from tabaq.plates.sheets.printing import FORMATS
    from tabaq.problems.designs import INSTRUMENTS, Design, build
    from tabaq.problems.kits import FIELD, complete_kit
    from tabaq.sky import load_zij, parse_date
    from tabaq.sky.zijes.zij import parse_body

    _note_unheeded(context, choose("instrument", instrument, INSTRUMENTS))
    voice, sheet = Voice(lang, numerals), None if paper is None else parse_paper(paper)
    wanted = options.formats(formats, FORMATS)
    printing = Printing(size, voice, sheet, wanted, style, kerf, hole, (bar_x, bar_y))
    extras = [drawn and not beginner for drawn in (asr, semicircles, shadow_lines)]
    every_body = body.casefold() == "all"
    design = Design(
        load_zij(zij),
        historical_latitude,
        RubuDesign(scale, obliquity, *extras),
        "mercury" if every_body else parse_body(body),  # whose assembly has every step
        edition,
    )
    built, outing = build(instrument, design), None
    if any(given is not None for given in (date, place, lat, lon, elev, tz)):
        from tabaq.hisab.days import check_day
        from tabaq.sky.places.place import parse_place

        if date is None or built.name not in FIELD or "pdf" not in wanted:
            raise InputError(
                "A place and --date go together, in a field instrument's booklet: "
                "tabaq plate gawang --format pdf --place Semarang --date 2026-03-20."
            )
        where = parse_place(place, lat, lon, elev, tz)
        check_day(*(outing := (where, parse_date(date, where.zone).jdn)))
    files = complete_kit(instrument, design, printing, every_body, outing)
    written = write_files({out / name: data for name, data in files.items()})
    if as_json:
        print_json({"instrument": built.name, "files": [str(path) for path in written]})
    else:
        print_written(written)
        print("", voice(Phrase("booklet.print")), sep="\n")
        print_numbered((step for step, _ in built.assembly), voice)


def _note_unheeded(context: typer.Context, instrument: str) -> None:
    """Point out another instrument's option. It is no error: a script may loop over them all."""
    for option in context.command.params:
        users = _HEEDED_BY.get(str(option.name), (instrument,))
        if instrument not in users and context.params[str(option.name)] != option.default:
            name = option.secondary_opts[0] if option.default is True else option.opts[0]
            said = f"The {instrument} has no use for {name}. It goes with: {', '.join(users)}."
            print(f"Note: {said}", file=sys.stderr)
