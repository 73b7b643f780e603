"""`tabaq months`: a Hijri year's month starts under a criterion."""

import re
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from tabaq.cli import options, places
from tabaq.cli.output import print_json, print_notes, print_table, print_written
from tabaq.words.errors import Message, choose, quoted, refusal
from tabaq.words.phrases import Joined, Phrase, Voice

if TYPE_CHECKING:
    from tabaq.hisab.months.criteria import Criterion
    from tabaq.hisab.months.starts import Month
    from tabaq.sky.places.place import Place

FORMATS = ("text", "csv")
MAX_PLACES = 2000

_CRITERIA = (
    "mabims, mabims-topocentric, mabims-old, wujudul-hilal, khgt, umm-al-qura, "
    "istanbul-1978, conjunction-sunset, conjunction-dawn, true-horizon, "
    "visible-horizon, danjon, yallop or odeh."
)
CriterionName = Annotated[str, Option("--criterion", metavar="NAME", help=_CRITERIA)]
_BY_DEFAULT = " The default is mabims, or conjunction-sunset for sullam."
_METHODS = ("precise", "sullam", "sullam-plus-hour")


def months(
    year: Annotated[list[str], Argument(metavar="HIJRI-YEAR", help="Such as 1447.")],
    criterion: Annotated[
        str | None, Option("--criterion", metavar="NAME", help=_CRITERIA + _BY_DEFAULT)
    ] = None,
    place: places.PlaceName = None,
    lat: places.Lat = None,
    lon: places.Lon = None,
    elev: places.Elev = None,
    tz: places.Zone = None,
    places_file: places.PlacesFile = None,
    formats: Annotated[str | None, options.format_list(FORMATS)] = None,
    out: options.OutIfAsked = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    as_json: options.Json = False,
    method: Annotated[
        str, Option("--method", metavar="METHOD", help="precise, sullam or sullam-plus-hour.")
    ] = "precise",
) -> None:
    """List a Hijri year's month starts, for Indonesia or a place."""
    from tabaq.hisab.months import report
    from tabaq.hisab.months.criteria import find_criterion
    from tabaq.hisab.months.listing import year_conventions, year_notes
    from tabaq.hisab.months.starts import month_starts, month_starts_at

    method = choose(Message("what_hilal_method"), method, _METHODS)
    if criterion is None:
        criterion = "mabims" if method == "precise" else "conjunction-sunset"
    voice, rule, number = Voice(lang, numerals), find_criterion(criterion), _year(" ".join(year))
    wanted, folder = options.delivery(formats, out, FORMATS)
    given = place, lat, lon, elev, tz, places_file
    years: list[tuple[Place | None, list[Month]]]
    placed = any(value is not None for value in given)
    sites = places.chosen_places(*given, check_count) if placed else []
    if method != "precise":
        from tabaq.hisab.sullam.months import book_months, home

        sites = sites or [home(rule)]
        years = [*zip(sites, book_months(method, number, rule, sites), strict=True)]
    elif sites:
        years = [*zip(sites, month_starts_at(number, rule, sites), strict=True)]
    else:
        years = [(None, month_starts(number, rule))]

    written = []
    if "csv" in wanted:
        from tabaq.plates.formats.files import write_files
        from tabaq.plates.formats.spreadsheets import csv_file

        rows = [
            {
                "place": _scope(rule, where),
                "criterion": rule.name,
                **report.month_json(month, where),
                "place_latitude_deg": where and where.latitude_deg,
                "place_longitude_deg": where and where.longitude_deg,
                "place_elevation_m": where and where.elevation_m,
            }
            for where, found in years
            for month in found
        ]
        by = "" if method == "precise" else f"-{method}"
        path = folder / f"months-{number}-{rule.name.replace('_', '-')}{by}.csv"
        written = write_files(
            {path: csv_file([[*rows[0]], *([*row.values()] for row in rows)], voice.lang)}
        )
    if as_json:
        records = [
            {
                "hijri_year": number,
                "method": method,
                "criterion": report.criterion_json(rule),
                "place": where and where.as_json(),
                "months": [report.month_json(month, where) for month in found],
                "conventions": report.said(year_conventions(rule, where, method), voice),
                "notes": [voice(note) for note in year_notes(rule, where, found, method)],
            }
            for where, found in years
        ]
        print_json(records if places_file else records[0])
    else:
        for where, found in years if "text" in wanted else ():
            _print(rule, where, found, voice, method)
        print(voice(Phrase("hilal.conventions")))
        for text in year_conventions(rule, years[0][0], method).values():
            print(" ", voice(text))
    print_written(written, as_json, voice)


def check_count(count: int) -> None:
    """Refuse a long file of places before its zones are looked up."""
    if count > MAX_PLACES:
        raise refusal("many_places", count=count, limit=MAX_PLACES)


def _year(text: str) -> int:
    from tabaq.hisab.days import HIJRI_ERA, check_hijri_year

    form = rf"(?:hijri ?: ?)?(\d{{1,6}}) ?(?:{HIJRI_ERA})?"
    found = re.fullmatch(form, text.strip().casefold())
    if not found:
        raise refusal("months_year", value=quoted(text))
    check_hijri_year(text, int(found[1]))
    return int(found[1])


def _scope(rule: "Criterion", place: "Place | None") -> str:
    if place:
        return place.name or place.describe()
    if rule.site:
        return rule.site.name.title()
    return "Indonesia" if rule.where == "local" else "World"


def _print(
    rule: "Criterion", place: "Place | None", found: "list[Month]", voice: Voice, method: str
) -> None:
    from tabaq.hisab.months import report
    from tabaq.hisab.months.listing import year_notes, year_table
    from tabaq.instruments.bench.telling.sayings import say_place

    print(voice(Phrase("month_starts.title", year=found[0].year, rule=report.say_name(rule))))
    print(voice(say_place(place) if place else report.conventions(rule)["where"]), end="\n\n")
    table = year_table(rule, place, found, voice)
    if voice.rtl:  # columns of spaces do not line up in Arabic
        print(*(voice(Joined(row, " | ")) for row in table), sep="\n")
    else:
        print_table(table, left=(0, len(table[0]) - 1))
    print_notes(map(voice, year_notes(rule, place, found, method)))
    print()
