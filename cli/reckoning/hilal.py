"""`tabaq hilal`: the new crescent at sunset."""

import re
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from tabaq.cli import options, places
from tabaq.cli.output import (
    print_json,
    print_notes,
    print_steps,
    print_table,
    print_written,
    worksheet_file,
)
from tabaq.cli.reckoning.months import check_count
from tabaq.words.errors import Message, quoted, refusal
from tabaq.words.phrases import Phrase, Voice

if TYPE_CHECKING:
    from tabaq.hisab.hilal.crescent import Crescent

FORMATS = ("text", "csv")
_METHODS = (
    "precise (the default), equatorium, equatorium-2023, card, ephemeris, nautical, djambek, "
    "matla, matla-repaired, taqribi, sullam or sullam-plus-hour; several with commas, or all."
)
_WORKING = ("--almanac", "--steps", "--worksheet")
_APART = {
    "--years": (
        "a month or --date",
        "--criterion",
        "--first-day",
        "--places",
        "--almanac-template",
        *_WORKING,
    ),
    "--almanac-template": ("--places", "several methods", "--plot", "--csv", "--json", *_WORKING),
    "--places": ("several methods", "--almanac", "--plot"),
    "several methods": ("--almanac", "--limb", "--plot"),
}


def hilal(
    month: Annotated[
        list[str] | None,
        Argument(metavar="[HIJRI-MONTH]", help="Such as 'Ramadan 1447' or 1447-9."),
    ] = None,
    date: Annotated[
        str | None,
        Option("--date", metavar="EVENING", help="A local day, such as 2026-02-18 or today."),
    ] = None,
    criterion: options.KeptBy = None,
    first_day: options.FirstDay = None,
    place: places.PlaceName = None,
    lat: places.Lat = None,
    lon: places.Lon = None,
    elev: places.Elev = None,
    tz: places.Zone = None,
    places_file: places.PlacesFile = None,
    method: Annotated[str | None, Option("--method", metavar="METHOD", help=_METHODS)] = None,
    limb: Annotated[
        str,
        Option("--limb", metavar="LIMB", help="upper, centre or lower, for the visible altitude."),
    ] = "upper",
    almanac: Annotated[
        Path | None, Option(metavar="FILE", help="Figures typed in from a printed almanac.")
    ] = None,
    template: Annotated[
        bool, Option("--almanac-template", help="Print an almanac file filled with our figures.")
    ] = False,
    years: Annotated[
        str | None,
        Option(metavar="FIRST-LAST", help="Measure the methods' errors, as over 2000-2049."),
    ] = None,
    csv: Annotated[
        Path | None, Option(metavar="FILE", help="Write the figures for a spreadsheet.")
    ] = None,
    kinds: Annotated[str | None, options.format_list(FORMATS)] = None,
    out: options.OutIfAsked = None,
    steps: options.Steps = False,
    worksheet: options.Worksheet = None,
    blank: Annotated[
        bool, Option("--blank", help="Make the worksheet a form to fill in by hand.")
    ] = False,
    plot: Annotated[
        Path | None,
        Option(metavar="FILE", help="The horizon, or the errors of --years: .png, .svg or .pdf."),
    ] = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    as_json: options.Json = False,
) -> None:
    """Find the new crescent for a Hijri month or an evening."""
    from tabaq.cli.reckoning import hilal_tables as tables
    from tabaq.cli.reckoning.evenings import chosen_evenings
    from tabaq.hisab.days import date_option, short_name
    from tabaq.hisab.hilal import report
    from tabaq.hisab.hilal.methods import almanac_template, compare_methods, parse_methods, reckon

    voice = Voice(lang, numerals)
    wanted, folder = options.delivery(kinds, out, FORMATS)
    methods = parse_methods(("all" if years else "precise") if method is None else method)
    several = len(methods) > 1
    if month and date is not None:
        raise refusal("month_and_date", value=quoted(" ".join(month)))
    if not month and date is None and years is None:
        raise refusal("month_needed")
    if worksheet is None and (blank or paper):
        raise refusal("needs_worksheet", option="--blank" if blank else "--paper")
    _check_files(plot=plot, worksheet=worksheet, csv=csv, almanac=almanac, places=places_file)
    _check_together(
        {
            "--years": years is not None,
            "--almanac-template": template,
            "--places": places_file,
            "several methods": several and years is None,
            "a month or --date": month or date,
            "--criterion": criterion,
            "--first-day": first_day,
            "--almanac": almanac,
            "--limb": limb.strip().casefold() != "upper",
            "--steps": steps,
            "--worksheet": worksheet,
            "--plot": plot,
            "--csv": csv or "csv" in wanted,
            "--json": as_json,
        }
    )
    sites = places.chosen_places(place, lat, lon, elev, tz, places_file, check_count)

    def sheets(when: str) -> list[Path]:
        """The file of --csv, and that of --format csv."""
        where = places_file.stem if places_file else short_name(sites[0])
        name = "-".join(re.findall(r"\w+", f"hilal {where[:60]} {when}".casefold()))
        return [*filter(None, [csv]), *[folder / f"{name}.csv"] * ("csv" in wanted)]

    if years is not None:
        shown_as = "json" if as_json else "text" if "text" in wanted else None
        return tables.over_years(
            sites[0], years, methods, limb, plot, sheets(years), voice, shown_as
        )

    rule = "precise" if several else methods[0]
    days, said = chosen_evenings(sites, " ".join(month or ()), date, rule, criterion, first_day)
    if template:
        return print(almanac_template(methods[0], sites[0], days[0], limb), end="")
    record, typed = steps or worksheet is not None, None
    if almanac:
        from tabaq.hisab.schools.almanacfile import read_almanac

        typed = read_almanac(almanac)
    if several:
        crescents = compare_methods(sites[0], days[0], methods, record)
    else:
        crescents = [
            reckon(methods[0], where, day, record, limb=limb, almanac=typed)
            for where, day in zip(places.with_progress(sites, "Places"), days, strict=True)
        ]
    crescents = [replace(each, notes=(*each.notes, *said)) for each in crescents]

    files = _plot(crescents[0], plot, voice) if plot else {}
    if worksheet:
        lessons = [report.lesson(crescent, blank) for crescent in crescents]
        files |= worksheet_file(lessons, worksheet, voice, paper, blank)
    shown = crescents if steps else [replace(crescent, steps=()) for crescent in crescents]
    paths = sheets(date_option(days[0]))
    objects = tables.objects(shown, several, voice) if as_json or paths else []
    tables.write(files, paths, objects, voice)
    if as_json:
        print_json(objects if several or places_file else objects[0])
    elif "text" not in wanted:
        pass
    elif several:
        tables.print_methods(shown, voice)
    elif places_file:
        tables.print_places(shown, voice)
    else:
        _print(shown[0], voice)
    return print_written(files, as_json, voice)


def _check_files(**paths: Path | None) -> None:
    given = [(name, path) for name, path in paths.items() if path]
    for (first, path), (second, other) in combinations(given, 2):
        if path.resolve() == other.resolve():
            raise refusal("same_file", path=quoted(path), first=first, second=second)


def _check_together(given: dict[str, object]) -> None:
    for option, others in _APART.items():
        for other in others:
            if given[option] and given[other]:
                raise refusal("hilal_apart", first=_worded(option), second=_worded(other))


def _worded(option: str) -> str | Message:
    words = {"a month or --date": "month_or_date", "several methods": "several_methods"}
    return Message(words[option]) if option in words else option


def _plot(crescent: "Crescent", path: Path, voice: Voice) -> dict[Path, bytes]:
    from tabaq.plates.formats.files import file_format
    from tabaq.plots.reckoning.horizon import horizon_plot
    from tabaq.plots.rendering import FORMATS, render

    kind = file_format(path, FORMATS)
    return {path: render(horizon_plot(crescent, voice), kind, dpi=150)}


def _print(crescent: "Crescent", voice: Voice) -> None:
    from tabaq.hisab.hilal import remarks, report

    print(*map(voice, (report.title(crescent), *report.given(crescent))), "", sep="\n")
    if crescent.steps:
        print_steps(crescent.steps, voice)
        print()
    figures = report.rows(crescent, every=True)
    if voice.rtl:  # columns of spaces do not line up in Arabic
        for name, value in figures:
            print(voice(Phrase("hilal.figure", name=name, value=value)))
    else:
        print_table(([voice(cell) for cell in row] for row in figures), left=(0, 1))
    print_notes(map(voice, remarks.notes(crescent)))
    print("", voice(Phrase("hilal.conventions")), sep="\n")
    for text in report.conventions(crescent).values():
        print(" ", voice(text))
