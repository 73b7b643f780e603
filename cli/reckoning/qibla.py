"""`tabaq qibla`: the direction of the Ka'ba, and the times at which the Sun shows it."""

from dataclasses import replace
from typing import Annotated

from typer import Option

from tabaq.cli import options, places
from tabaq.cli.output import print_json, print_notes, print_table, print_written
from tabaq.words.errors import quoted, refusal
from tabaq.words.phrases import Phrase, Voice

FORMATS = ("text", "csv", "html", "pdf")


def qibla(
    place: places.PlaceName = None,
    lat: places.Lat = None,
    lon: places.Lon = None,
    elev: places.Elev = None,
    tz: places.Zone = None,
    places_file: places.PlacesFile = None,
    date: Annotated[
        str, Option("--date", metavar="DATE", help="The local day of the shadows.")
    ] = "today",
    criterion: options.KeptBy = None,
    first_day: options.FirstDay = None,
    kaaba: Annotated[
        str | None,
        Option("--kaaba", metavar="LAT,LON", help="By default 21°25′ N, 39°50′ E, the Almanak's."),
    ] = None,
    kinds: Annotated[str | None, options.format_list(FORMATS)] = None,
    out: options.OutIfAsked = None,
    paper: options.PaperName = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    as_json: options.Json = False,
) -> None:
    """Find the qibla, and the times when a shadow shows it."""
    from tabaq.hisab.days import date_option
    from tabaq.hisab.months.kept import kept_calendar
    from tabaq.hisab.prayer.periods import day_period
    from tabaq.hisab.qibla import report
    from tabaq.hisab.quoting import say_day
    from tabaq.problems.listings import listing_files, listing_paths
    from tabaq.sky.zijes.tables import Table

    voice, goal = Voice(lang, numerals), _kaaba(kaaba)
    formats, folder = options.delivery(kinds, out, FORMATS)
    sites = places.chosen_places(place, lat, lon, elev, tz, places_file)
    day = day_period(date, sites[0].zone, kept_calendar(criterion, first_day))
    (jdn,) = day.jdns
    paths = listing_paths("qibla", places_file or sites[0], date_option(jdn), formats, folder)
    surveys = [
        report.survey(site, jdn, goal)
        for site in places.with_progress(sites, voice(Phrase("kiblat.title")))
    ]
    surveys = [replace(found, calendar_notes=day.notes) for found in surveys]
    notes = [*(note for found in surveys for note in found.notes), report.say_convention(goal)]
    header, *rows = map(tuple, report.rows(surveys))
    title = Phrase("kiblat.shadows", date=say_day(jdn))
    table = Table(Phrase("kiblat.title"), header, tuple(rows), title)
    files = listing_files(paths, report.csv_rows(surveys, voice), [(table, notes)], voice, paper)
    if files:
        from tabaq.plates.formats.files import write_files

        write_files(files)
    if as_json:
        answers = [report.as_json(found, voice) for found in surveys]
        print_json(answers if places_file else answers[0])
    elif "text" in formats and places_file:
        print(voice(title), end="\n\n")
        print_table([*map(voice.value, row)] for row in (header, *rows))
        print_notes(map(voice, notes))
    elif "text" in formats:
        paragraphs = report.paragraphs(surveys[0])
        print("\n\n".join("\n  ".join(map(voice, lines)) for lines in paragraphs))
    print_written(files, as_json, voice)


def _kaaba(text: str | None) -> tuple[float, float]:
    from tabaq.sky.conventions import KAABA
    from tabaq.sky.places.placefile import parse_point

    point = KAABA if text is None else parse_point(text)
    if max(abs(point[0] - KAABA[0]), abs(point[1] - KAABA[1])) > 1:
        raise refusal("kiblat_far_kaaba", value=quoted(text))
    return point
