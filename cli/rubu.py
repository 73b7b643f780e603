"""`tabaq solve rubu` and `tabaq exercises`."""

from typing import Annotated

import typer

from tabaq.cli import options, places
from tabaq.cli.output import print_json, print_lesson, print_written, write_worksheet
from tabaq.words.errors import InputError, choose, quoted
from tabaq.words.phrases import Voice

PROBLEM_HELP = """sine, cosine, tangent, arcsine, arccosine, arctangent, multiply, divide, \
declination, right-ascension, noon-altitude, bud-al-qutr, asl-mutlaq, half-day, hour-angle, asr, \
azimuth, qibla, prayer, latitude, height, depth or width."""


def rubu(
    problem: Annotated[str, typer.Argument(help=PROBLEM_HELP)],
    figures: Annotated[
        list[str] | None, typer.Argument(help="Short for --angle, or for --value and --by.")
    ] = None,
    place: places.PlaceName = None,
    lat: places.Lat = None,
    lon: places.Lon = None,
    tz: places.Zone = None,
    date: options.Date = None,
    dec: Annotated[str | None, options.angle("The Sun's declination.")] = None,
    sun_longitude: Annotated[str | None, options.angle("Instead of --date.")] = None,
    alt: Annotated[str | None, options.angle("An altitude; for depth and width, a dip.")] = None,
    angle: Annotated[str | None, options.angle("For sine, cosine and tangent.", "--angle")] = None,
    value: Annotated[
        str | None, typer.Option(metavar="N", help="A number, or a Sine in parts.")
    ] = None,
    by: Annotated[
        str | None, typer.Option(metavar="N", help="The number to multiply or divide by.")
    ] = None,
    distance: Annotated[float | None, options.number("M", "To a tower, or across a well.")] = None,
    eye: Annotated[float | None, options.number("M", "The eye's height.")] = None,
    factor: options.AsrFactor = 1,
    afternoon: Annotated[bool, typer.Option("--afternoon", help="The azimuth after noon.")] = False,
    north: Annotated[
        bool, typer.Option("--north", help="For latitude: the noon Sun is north of the zenith.")
    ] = False,
    method: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="tajyib (sines), slope (right-ascension), curve (asr), grid (qibla).",
        ),
    ] = None,
    scale: options.Scale = 60,
    obliquity: options.Obliquity = "modern",
    zij: options.ZijName = "modern",
    steps: options.Steps = False,
    worksheet: options.Worksheet = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    as_json: options.Json = False,
) -> None:
    """Work a problem on the sine quadrant, by thread and bead."""
    from tabaq.instruments.bench.sayings import say_place
    from tabaq.instruments.rubu import RubuDesign
    from tabaq.instruments.rubu.problems import parse_problem
    from tabaq.problems.rubu.working import Sun, work
    from tabaq.sky import load_zij, parse_angle, parse_date
    from tabaq.sky.conventions import Convention
    from tabaq.sky.places.place import parse_place
    from tabaq.sky.time.moments import parse_zone

    voice = Voice(lang, numerals)
    name, design = parse_problem(problem), RubuDesign(scale, obliquity)
    if sum(text is not None for text in (date, dec, sun_longitude)) > 1:
        raise InputError("Give only one of --date, --dec and --sun-longitude.")
    whole = name == "prayer" or place is not None or (lat is not None and lon is not None)
    where = parse_place(place, lat, lon, None, tz) if whole else None
    zone = where.zone if where else None if tz is None else parse_zone(tz)
    sun = None if date is None else Sun(parse_date(date, zone), load_zij(zij))
    if name == "prayer":
        from tabaq.problems.rubu.prayer import work_prayer

        if sun is None or where is None:
            raise InputError("The problem prayer needs --date, for example --date today.")
        worked = work_prayer(where, sun, design, Convention(asr_factor=factor))
    else:
        angles = {"dec": dec, "sun_longitude": sun_longitude, "alt": alt, "angle": angle}
        given = _figures(name, figures or [], angles | {"value": value, "by": by})
        numbers = {"distance": distance, "eye": eye, "factor": factor}
        given |= {key: number for key, number in numbers.items() if number is not None}
        given |= {"afternoon": afternoon, "north": north}
        if where:
            given |= {"lat": where.latitude_deg, "lon": where.longitude_deg}
        elif lat is not None:
            given["lat"] = parse_angle(lat, "latitude")
        worked = work(name, given, design, method, sun)
    written = write_worksheet([worked.lesson], worksheet, voice, paper)
    if as_json:
        print_json(worked.as_json(steps, voice))
    else:
        named = [say_place(where)] if where and place and name != "prayer" else []
        print_lesson(worked.lesson, steps, voice, named)
    print_written(written, as_json)


def _figures(problem: str, bare: list[str], typed: dict[str, str | None]) -> dict[str, float]:
    """The numbers and angles given by option, or bare after the problem's name."""
    from tabaq.instruments.rubu.problems import PROBLEMS
    from tabaq.problems.rubu.working import parse_figure

    wanted = [key for key in PROBLEMS[problem].inputs if key in ("angle", "value", "by")]
    free = [key for key in wanted if typed[key] is None]
    for index, text in enumerate(bare):
        if index >= len(free) or text.startswith("--"):
            raise InputError(f"{quoted(text)} is not expected. See tabaq solve rubu --help.")
    typed = typed | dict(zip(free, bare, strict=False))
    if typed["angle"] is None:
        typed["angle"] = typed["alt"]
    return {key: parse_figure(key, text) for key, text in typed.items() if text is not None}


def exercises(
    instrument: Annotated[str, typer.Argument(help="Only the rubu has exercises.")] = "rubu",
    count: Annotated[int, typer.Option(metavar="N", help="How many problems.")] = 10,
    seed: options.Seed = 0,
    problems: Annotated[
        str, typer.Option(metavar="LIST", help="Such as sine,asr,qibla. By default, a spread.")
    ] = "",
    place: places.PlaceName = None,
    lat: places.Lat = None,
    scale: options.Scale = 60,
    obliquity: options.Obliquity = "modern",
    formats: Annotated[str, typer.Option("--format", metavar="LIST", help="pdf or svg.")] = "pdf",
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    out: options.Out = options.OUTPUT,
    as_json: options.Json = False,
) -> None:
    """Write a sheet of problems for a class, and its answer key."""
    from tabaq.instruments.rubu import RubuDesign
    from tabaq.plates import parse_paper, write_files
    from tabaq.plates.documents.pages import Typesetter
    from tabaq.plates.export import document_files
    from tabaq.problems.rubu.exercises import exercise_blocks, exercises
    from tabaq.sky import parse_angle
    from tabaq.sky.places.place import parse_place

    choose("instrument with exercises", instrument, ["rubu"])
    design, latitude = RubuDesign(scale, obliquity), None
    if place is not None:
        latitude = round(parse_place(place, lat).latitude_deg * 60) / 60
    elif lat is not None:
        latitude = round(parse_angle(lat, "latitude") * 60) / 60
    chosen = exercises(count, seed, problems.replace(",", " ").split(), design, latitude)
    voice, wanted = Voice(lang, numerals), options.formats(formats, ("pdf", "svg"))
    typesetter, files = Typesetter(parse_paper(paper or "A4"), voice), dict[str, bytes]()
    for name, (title, blocks) in exercise_blocks(chosen, seed, design, typesetter).items():
        files |= document_files(f"rubu-{name}", typesetter.pages(blocks, voice(title)), wanted)
    written = write_files({out / name: data for name, data in files.items()})
    if as_json:
        print_json([vars(each) | {"question": voice(each.question)} for each in chosen])
    print_written(written, as_json)
