"""`tabaq eclipse`: the eclipses of a year."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from tabaq.cli import options, places
from tabaq.cli.output import (
    print_json,
    print_notes,
    print_steps,
    print_table,
    print_written,
    worksheet_file,
)
from tabaq.words.errors import Message, choose, quoted, refusal
from tabaq.words.phrases import Phrase, Voice

if TYPE_CHECKING:
    from tabaq.hisab.eclipses.circumstances import Eclipse
    from tabaq.sky.places.place import Place

FIRST_YEAR, LAST_YEAR = -749, 2999
MAX_YEARS, MAX_YEARS_DRAWN = 1000, 10
MAX_PLACE_YEARS, MAX_PLACE_YEARS_DRAWN = 5000, 100
FORMATS = ("text", "csv", "html", "pdf")


def eclipse(
    year: Annotated[
        str | None,
        Option("--year", "--years", metavar="YEAR", help="Such as 2026, '585 BC' or 1406-1407."),
    ] = None,
    place: places.PlaceName = None,
    lat: places.Lat = None,
    lon: places.Lon = None,
    elev: places.Elev = None,
    tz: places.Zone = None,
    places_file: places.PlacesFile = None,
    method: Annotated[
        str, Option("--method", metavar="METHOD", help="precise (the default) or equatorium.")
    ] = "precise",
    zij: Annotated[
        str | None, Option("--zij", metavar="ZIJ", help="For the equatorium: a zij or TOML file.")
    ] = None,
    body: Annotated[str | None, Option(metavar="sun|moon", help="By default, both.")] = None,
    steps: options.Steps = False,
    worksheet: options.Worksheet = None,
    plot: Annotated[
        Path | None,
        Option(metavar="DIR|FILE", help="A diagram of each eclipse: a folder, .png, .svg or .pdf."),
    ] = None,
    kinds: Annotated[str | None, options.format_list(FORMATS)] = None,
    out: options.OutIfAsked = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    as_json: options.Json = False,
) -> None:
    """Find a year's eclipses, and what a place sees of them.

    Up to 1,000 years, or 10 with --plot or --worksheet. Places times years may come to 5,000,
    or 100 with --worksheet.
    """
    from tabaq.hisab.eclipses import listing, report
    from tabaq.hisab.eclipses.search import METHODS, find_eclipses
    from tabaq.instruments.bench.telling.sayings import say_place
    from tabaq.problems.listings import listing_files, listing_paths

    voice, method = Voice(lang, numerals), choose(Message("eclipse_method"), method, METHODS)
    first, last = _years(year, MAX_YEARS_DRAWN if plot or worksheet else MAX_YEARS)
    formats, folder = options.delivery(kinds, out, FORMATS)
    if paper and not (worksheet or {"html", "pdf"} & set(formats)):
        raise refusal("eclipse_paper")
    if places_file and plot:
        raise refusal("eclipse_places_plot")
    if plot and worksheet and plot.resolve() == worksheet.resolve():
        raise refusal("eclipse_same_file", path=quoted(plot))
    sites: list[Place | None] = [None]
    if any(given is not None for given in (place, lat, lon, elev, tz, places_file)):
        limit = MAX_PLACE_YEARS_DRAWN if worksheet else MAX_PLACE_YEARS
        check = partial(_check_size, last - first + 1, limit)
        sites = [*places.chosen_places(place, lat, lon, elev, tz, places_file, check)]
    when = "-".join(f"{y}" if y > 0 else f"{1 - y}bc" for y in dict.fromkeys((first, last)))
    paths = listing_paths("eclipse", places_file or sites[0], when, formats, folder)

    found: list[tuple[Eclipse, Eclipse | None]] = []  # each with the precise one
    for site in places.with_progress(sites, voice(Phrase("listing.eclipses"))):
        start, end = (
            report.new_year_jd(number, site or report.GREENWICH) for number in (first, last + 1)
        )
        record = steps or worksheet is not None
        own = find_eclipses(method, start, end, site, record, zij=zij, body=body)
        if method == "precise":
            found += zip(own, own, strict=True)
        else:
            real = find_eclipses("precise", start - 2, end + 2, site, body=body)
            found += [(one, report.counterpart(one, real)) for one in own]

    files = _plots([sky for _, sky in found if sky], plot, voice) if plot else {}
    notes = [note for one, _ in found for note in one.notes]
    notes += [Phrase("eclipse.julian")] * (first <= 1582)
    title = Phrase("eclipse.count", count=len(found), method=method)
    if paths:
        listed = [one for one, _ in found]
        pages = [(listing.table(title, listed), notes)]
        files |= listing_files(paths, listing.csv_rows(listed, voice), pages, voice, paper)
    if worksheet and found:
        files |= worksheet_file([report.lesson(one) for one, _ in found], worksheet, voice, paper)
    if files:
        from tabaq.plates.formats.files import write_files

        write_files(files)
    if as_json:
        print_json(
            [
                report.as_json(one, voice, steps)
                | ({} if sky is one else {"precise": sky and report.as_json(sky, voice)})
                for one, sky in found
            ]
        )
    elif "text" in formats:
        print(voice(title))
        shown = None
        for one, sky in found:
            if one.local and one.local.place is not shown:
                shown = one.local.place
                print("", voice(say_place(shown)), sep="\n")
            _print(one, sky, steps, voice)
        notes += [Phrase("worksheet.nothing")] * (worksheet is not None and not found)
        print_notes(map(voice, notes))
    print_written(files, as_json, voice)


def _years(text: str | None, most: int) -> tuple[int, int]:
    from tabaq.sky.time.years import parse_year_range

    if text is None:
        raise refusal("eclipse_no_year")
    first, last = parse_year_range(text)
    if not FIRST_YEAR <= first <= last <= LAST_YEAR or last - first >= most:
        raise refusal(
            "eclipse_years", value=quoted(text), most=most, low=FIRST_YEAR, high=LAST_YEAR
        )
    return first, last


def _check_size(years: int, limit: int, count: int) -> None:
    if (size := count * years) > limit:
        raise refusal("eclipse_too_many", count=count, years=years, size=size, limit=limit)


def _plots(eclipses: list["Eclipse"], path: Path, voice: Voice) -> dict[Path, bytes]:
    """Files in a folder; or the file named, with the date added to it if there are several."""
    from tabaq.hisab.days import date_option
    from tabaq.hisab.eclipses.report import day_of
    from tabaq.plates.formats.files import file_format
    from tabaq.plots.reckoning.eclipses import eclipse_plot
    from tabaq.plots.rendering import FORMATS, render

    folder = path.is_dir() or not path.suffix
    named = path / "eclipse.png" if folder else path
    kind, files = file_format(named, FORMATS), {}
    for one in eclipses:
        dated = named.with_stem(f"{named.stem}-{date_option(day_of(one))}-{one.body}")
        target = dated if folder or len(eclipses) > 1 else named
        files[target] = render(eclipse_plot(one, voice), kind, dpi=150)
    return files


def _print(one: "Eclipse", sky: "Eclipse | None", steps: bool, voice: Voice) -> None:
    from tabaq.hisab.eclipses import report

    print("", voice(report.title(one)), sep="\n")
    if steps:
        print_steps(one.steps, voice)
    for line in (*report.summary(one), *report.verdict(one)):
        print(" ", voice(line))
    if voice.rtl:  # columns of spaces do not line up in Arabic
        print(*map(voice, report.event_lines(one)), sep="\n")
    else:
        rows = (
            ("", code, voice(name), voice(time), voice(_altitude(height)))
            for code, name, time, height in report.events(one)
        )
        print_table(rows, left=range(5))
    if sky is not one:
        print(" ", voice(report.comparison(one, sky)))
        if sky and sky.local:
            beside = report.event_lines(sky) if sky.local.visible else []
            for line in (*report.verdict(sky), *beside):
                print("   ", voice(line))


def _altitude(height: object) -> Phrase | str:
    return Phrase("eclipse.altitude", altitude=height) if height else ""
