"""`tabaq date`: one day in every calendar."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tabaq.cli import options, places
from tabaq.cli.output import print_json, print_notes, print_written
from tabaq.words.phrases import Phrase, Voice

if TYPE_CHECKING:
    from tabaq.sky.time.calendars import CalendarDate

FORMATS = ("text", "csv")


def date(
    date: Annotated[
        list[str],
        typer.Argument(
            metavar="DATE",
            help="Such as 2006-09-22, '1 Ramadan 1447', yazdegerd:851-1-1, jd:2454001 or today.",
        ),
    ],
    as_json: options.Json = False,
    criterion: options.KeptBy = None,
    first_day: options.FirstDay = None,
    place: places.PlaceName = None,
    lat: places.Lat = None,
    lon: places.Lon = None,
    tz: places.Zone = None,
    kinds: Annotated[str | None, options.format_list(FORMATS)] = None,
    out: options.OutIfAsked = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
) -> None:
    """Show a date in every calendar, with its Julian date and ΔT."""
    from tabaq.hisab.days import date_option
    from tabaq.hisab.months.beside import beside
    from tabaq.hisab.months.every_calendar import in_every_calendar
    from tabaq.hisab.months.kept import kept_calendar
    from tabaq.sky.time import javanese
    from tabaq.sky.time.calendars import CALENDARS, from_jdn, weekday
    from tabaq.sky.time.dates import parse_zone
    from tabaq.sky.time.deltat import delta_t_seconds, delta_t_source

    wanted, folder = options.delivery(kinds, out, FORMATS)
    voice, site = Voice(lang, numerals), None
    if any(value is not None for value in (place, lat, lon)):
        (site,) = places.chosen_places(place, lat, lon, None, tz, None)
    zone = site.zone if site else None if tz is None else parse_zone(tz)
    kept = beside(" ".join(date), kept_calendar(criterion, first_day), zone, site)
    moment = kept.moment
    days = {name: from_jdn(name, moment.jdn) for name in CALENDARS}
    java = days.pop("javanese")
    cycles = {"pasaran": javanese.pasaran(moment.jdn), "weton": javanese.weton(moment.jdn)}
    delta_t_s, source = float(delta_t_seconds(moment.jd_ut)), delta_t_source(moment.jd_ut)
    values, notes = in_every_calendar(kept)
    windu, year_name = javanese.windu(java.year)
    in_use = java.year >= javanese.FIRST_YEAR
    cycle = {"year_name": year_name, "windu": windu, "kurup": javanese.kurup(java.year)}
    written = []
    if "csv" in wanted:
        dates = days | {"javanese": java if in_use else None}
        dates[kept.rule] = kept.date if kept.jdn == moment.jdn else None
        written = _write(folder / f"date-{date_option(moment.jdn)}.csv", dates, voice)
    if as_json:
        report = {
            "understood": moment.describe(),
            "calendar": moment.calendar,
            "time": moment.iso(),
            "weekday": weekday(moment.jdn),
            **cycles,
            "jd_ut": moment.jd_ut,
            "jdn": moment.jdn,
            "delta_t_s": round(delta_t_s, 2),
            "delta_t_source": source,
            "calendars": {name: _json(day) for name, day in days.items()}
            | {"javanese": _json(java) | cycle if in_use else None},
            "kept": kept.as_json(),
            "notes": [*map(voice, notes)],
        }
        print_json(report)
    if as_json or "text" not in wanted:
        return print_written(written, as_json, voice)
    for name, value in values.items():
        label, text = voice(Phrase(f"day_in.{name}")), voice.value(value)
        print(f"{label}: {text}" if voice.rtl else f"{label:<18} {text}")
    print_notes(map(voice, notes))
    return print_written(written, as_json, voice)


def _write(path: Path, dates: "Mapping[str, CalendarDate | None]", voice: Voice) -> list[Path]:
    from tabaq.plates.formats.files import write_files
    from tabaq.plates.formats.spreadsheets import csv_file

    rows = [[name, *_json(day).values()] for name, day in dates.items() if day]
    header = ["calendar", "year", "month", "day", "text"]
    return write_files({path: csv_file([header, *rows], voice.lang)})


def _json(day: "CalendarDate") -> dict[str, object]:
    return {"year": day.year, "month": day.month, "day": day.day, "text": str(day)}
