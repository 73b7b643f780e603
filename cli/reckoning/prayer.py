"""`tabaq prayer`: the times of a day, a month or a year."""

import re
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from tabaq.cli import options, places
from tabaq.cli.options import angle, number
from tabaq.words.errors import InputError, choose, quoted
from tabaq.words.phrases import Phrase, Voice

if TYPE_CHECKING:
    from tabaq.hisab.prayer.periods import Period
    from tabaq.hisab.prayer.report import Schedule
    from tabaq.sky.conventions import Convention
    from tabaq.sky.places.place import Place

FORMATS = ("text", "csv", "html", "pdf")
# In days times places.
MAX_DAYS, MAX_PDF_DAYS, MAX_RUBU_DAYS = 200_000, 10_000, 366
_FORMS = "Write --date today, --month 2026-03, --month 'Ramadan 1447' or --year 2026."


def prayer(
    place: places.PlaceName = None,
    lat: places.Lat = None,
    lon: places.Lon = None,
    elev: places.Elev = None,
    tz: places.Zone = None,
    places_file: places.PlacesFile = None,
    date: Annotated[
        str | None, Option("--date", metavar="DATE", help="A local day: 2026-03-20 or today.")
    ] = None,
    month: Annotated[
        str | None, Option("--month", metavar="MONTH", help="Such as 2026-03 or 'Ramadan 1447'.")
    ] = None,
    year: Annotated[
        str | None, Option("--year", metavar="YEAR", help="Such as 2026 or 1447H.")
    ] = None,
    criterion: options.KeptBy = None,
    first_day: options.FirstDay = None,
    convention: Annotated[
        str, Option(metavar="kemenag|almanak", help="The rules, which the next options change.")
    ] = "kemenag",
    fajr: Annotated[str | None, angle("The Sun's depth at fajr, such as 20.", "--fajr")] = None,
    isha: Annotated[str | None, angle("The Sun's depth at isha, such as 18.", "--isha")] = None,
    horizon: Annotated[
        str | None, angle("Its depth at sunrise and maghrib, such as 0:50.", "--horizon")
    ] = None,
    duha: Annotated[str | None, angle("Its altitude at duha, such as 4.5.", "--duha")] = None,
    factor: options.AsrFactor = 1,
    ihtiyat: Annotated[
        float | None, number("MIN", "The margin of caution, 0 to 10.", "--ihtiyat")
    ] = None,
    imsak: Annotated[float | None, number("MIN", "Imsak's lead on fajr.", "--imsak")] = None,
    dip: Annotated[bool, Option("--dip", help="Lower the horizon for the elevation.")] = False,
    rubu: Annotated[bool, Option("--rubu", help="Add the sine quadrant's reading.")] = False,
    kinds: Annotated[
        str,
        Option("--format", metavar="LIST", help="text is printed; csv, html, pdf are files."),
    ] = "text",
    out: options.Out = options.OUTPUT,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    as_json: options.Json = False,
) -> None:
    """Give the prayer times of a day, a month or a year."""
    from tabaq.cli.reckoning.timetables import deliver
    from tabaq.plates.formats.files import check_folder
    from tabaq.plates.sheets.paper import parse_paper
    from tabaq.sky.places.gazetteer import fold

    voice, formats = Voice(lang, numerals), options.formats(kinds, FORMATS)
    sheet = parse_paper(paper or "A4")
    angles = {"fajr": fajr, "isha": isha, "horizon": horizon, "duha": duha}
    rules = _rules(convention, angles, dip, asr_factor=factor, ihtiyat_min=ihtiyat, imsak_min=imsak)
    asked = {"--date": date, "--month": month, "--year": year}
    given = [f"{option} {quoted(text)}" for option, text in asked.items() if text is not None]
    if len(given) != 1:
        fault = f"Give only one of {' and '.join(given)}." if given else "A date is needed."
        raise InputError(f"{fault} {_FORMS}")
    sites = places.chosen_places(place, lat, lon, elev, tz, places_file)
    period = _period(sites[0], date, month, year, criterion, first_day)
    size = len(sites) * len(period.jdns)
    for applies, limit, what in (
        (rubu, MAX_RUBU_DAYS, "--rubu"),
        ("pdf" in formats, MAX_PDF_DAYS, "a PDF"),
        (True, MAX_DAYS, "one run"),
    ):
        if applies and size > limit:
            raise InputError(
                f"{len(sites)} places for {len(period.jdns)} days make {size} lines; the limit "
                f"for {what} is {limit}. Give fewer places, or a month such as --month 2026-03."
            )
    name = places_file.stem if places_file else sites[0].name.partition(",")[0]
    name = name or f"{sites[0].latitude_deg:.2f} {sites[0].longitude_deg:.2f}".replace("-", "m")
    words = [*filter(None, map(fold, re.split(r"[\W_]+", name[:60])))]
    stem = "-".join(["prayer", *words, period.slug])
    paths: dict[str, Path] = {kind: out / f"{stem}.{kind}" for kind in formats if kind != "text"}
    if paths:
        check_folder(out)
    working = places.with_progress(sites, "Prayer times")
    schedules = [_schedule(site, period, rules, rubu) for site in working]
    shown = "json" if as_json else "text" if "text" in formats else None
    alone = places_file is None and date is not None
    deliver(schedules, rules, alone, shown, paths, voice, sheet)


def _rules(
    name: str, angles: dict[str, str | None], dip: bool, **figures: float | None
) -> "Convention":
    from tabaq.sky.angles import parse_angle
    from tabaq.sky.conventions import CONVENTIONS, SEA_LEVEL_HORIZON_DEG

    named = CONVENTIONS[choose("convention", name, CONVENTIONS)]
    changes: dict[str, Any] = {key: value for key, value in figures.items() if value is not None}
    if dip:  # Kemenag's −1° already holds a dip, which must not count twice
        changes |= {"dip": True, "horizon_altitude_deg": SEA_LEVEL_HORIZON_DEG}
    for event, text in angles.items():
        if text is not None:
            degrees = parse_angle(text)  # a depth is written with its minus sign or without
            changes[f"{event}_altitude_deg"] = degrees if event == "duha" else 0 - abs(degrees)
    rules = replace(named, **changes).checked()
    return rules if rules == named else replace(rules, authority=f"{named.authority} (adjusted)")


def _period(
    first: "Place", date: str | None, month: str | None, year: str | None, *kept_by: str | None
) -> "Period":
    from tabaq.hisab.months.kept import kept_calendar
    from tabaq.hisab.prayer import periods

    calendar = kept_calendar(*kept_by)
    if date is not None:
        return periods.day_period(date, first.zone, calendar)
    if month is not None:
        return periods.month_period(month, calendar)
    return periods.year_period(year or "", calendar)


def _schedule(place: "Place", period: "Period", rules: "Convention", rubu: bool) -> "Schedule":
    from tabaq.hisab.prayer.local_days import entries, kept_days
    from tabaq.hisab.prayer.report import Schedule
    from tabaq.hisab.prayer.times import timetable

    # A lone day that the place skipped is left in, to be refused with its reason.
    table = timetable(place, kept_days(place.zone, period.jdns) or period.jdns, rules)
    days = list(entries(table))
    if rubu:
        days = [replace(day, rubu=_rubu(place, day.jdn, table.convention)) for day in days]
    unused = place.elevation_m > 0 and not rules.dip
    notes = (Phrase("salat.height_unused", option="--dip"),) if unused else ()
    return Schedule(place, period, table.convention, days, notes)


def _rubu(place: "Place", jdn: int, rules: "Convention") -> dict[str, Any]:
    from tabaq.problems.rubu.prayer import work_prayer
    from tabaq.problems.rubu.working import Sun
    from tabaq.sky.time.moments import moment_at

    worked = work_prayer(place, Sun(moment_at(jdn)), convention=rules, with_sky=False)
    read = {k: v for k, v in worked.instrument.items() if k not in ("date", "conventions")}
    return read | {"expected_error": worked.expected_error}
