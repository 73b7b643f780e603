"""`tabaq prayer`: the times of a day, a month or a year."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Annotated

from typer import Option

from tabaq.cli import options, places
from tabaq.cli.options import angle, number
from tabaq.words.errors import Message, quoted, refusal
from tabaq.words.phrases import Phrase, Voice

if TYPE_CHECKING:
    from tabaq.hisab.prayer.periods import Period
    from tabaq.hisab.prayer.report import Schedule
    from tabaq.sky.conventions import Convention
    from tabaq.sky.places.place import Place

FORMATS = ("text", "csv", "html", "pdf")
# In days times places.
MAX_DAYS, MAX_PDF_DAYS, MAX_RUBU_DAYS = 200_000, 10_000, 366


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
        str,
        Option(
            metavar="NAME",
            help="kemenag, almanak, muhammadiyah, jakim or muis. The next options change it.",
        ),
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
    kinds: Annotated[str | None, options.format_list(FORMATS)] = None,
    out: options.OutIfAsked = None,
    lang: options.Lang = "en",
    numerals: options.Numerals = None,
    paper: options.PaperName = None,
    as_json: options.Json = False,
) -> None:
    """Give the prayer times of a day, a month or a year.

    Places times days may come to 200,000; for a PDF 10,000, and with --rubu 366.
    """
    from tabaq.hisab.prayer.schedules import chosen_rules
    from tabaq.problems.listings import listing_paths

    voice, (formats, folder) = Voice(lang, numerals), options.delivery(kinds, out, FORMATS)
    angles = {"fajr": fajr, "isha": isha, "horizon": horizon, "duha": duha}
    rules = chosen_rules(
        convention, angles, dip, asr_factor=factor, ihtiyat_min=ihtiyat, imsak_min=imsak
    )
    asked = {"--date": date, "--month": month, "--year": year}
    given = [f"{option} {quoted(text)}" for option, text in asked.items() if text is not None]
    if len(given) != 1:
        fault = (
            Message("salat_one_period", given=", ".join(given))
            if given
            else Message("salat_no_period")
        )
        raise refusal("salat_period", fault=fault)
    kept_by = criterion, first_day
    # Only "today" needs a place's clock, so a long run is refused before any is looked up.
    period = _months(month, year, *kept_by) if date is None else None
    check = partial(_check_size, len(period.jdns) if period else 1, rubu, "pdf" in formats)
    sites = places.chosen_places(place, lat, lon, elev, tz, places_file, check)
    period = period or _day(sites[0], date or "", *kept_by)
    paths = listing_paths("prayer", places_file or sites[0], period.slug, formats, folder)

    from tabaq.cli.reckoning.timetables import deliver

    working = places.with_progress(sites, voice(Phrase("listing.prayer")))
    schedules = [_schedule(site, period, rules, rubu) for site in working]
    shown = "json" if as_json else "text" if "text" in formats else None
    alone = places_file is None and date is not None
    deliver(schedules, rules, alone, shown, paths, voice, paper)


def _check_size(days: int, rubu: bool, pdf: bool, count: int) -> None:
    for applies, limit, what in (
        (rubu, MAX_RUBU_DAYS, "--rubu"),
        (pdf, MAX_PDF_DAYS, Message("salat_a_pdf")),
        (True, MAX_DAYS, Message("salat_one_run")),
    ):
        if applies and (size := count * days) > limit:
            raise refusal(
                "salat_too_many", count=count, days=days, size=size, what=what, limit=limit
            )


def _day(first: "Place", date: str, *kept_by: str | None) -> "Period":
    from tabaq.hisab.months.kept import kept_calendar
    from tabaq.hisab.prayer.periods import day_period

    return day_period(date, first.zone, kept_calendar(*kept_by))


def _months(month: str | None, year: str | None, *kept_by: str | None) -> "Period":
    from tabaq.hisab.months.kept import kept_calendar
    from tabaq.hisab.prayer.periods import month_period, year_period

    calendar = kept_calendar(*kept_by)
    return year_period(year or "", calendar) if month is None else month_period(month, calendar)


def _schedule(place: "Place", period: "Period", rules: "Convention", rubu: bool) -> "Schedule":
    from tabaq.hisab.prayer.schedules import schedule_for

    found = schedule_for(place, period, rules)
    if not rubu:
        return found
    from tabaq.problems.rubu.prayer import read_days

    read = read_days(place, [day.jdn for day in found.days], found.convention)
    days = [replace(day, rubu=times) for day, times in zip(found.days, read, strict=True)]
    return replace(found, days=days)
