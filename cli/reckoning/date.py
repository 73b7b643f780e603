"""`tabaq date`: one day in every calendar."""

from typing import Annotated

import typer

from tabaq.cli import options
from tabaq.cli.output import print_json


def date(
    date: Annotated[
        list[str],
        typer.Argument(
            metavar="DATE",
            help="Such as 2006-09-22, '1 Ramadan 1447', yazdegerd:851-1-1, jd:2454001 or today.",
        ),
    ],
    as_json: options.Json = False,
) -> None:
    """Show a date in every calendar, with its Julian date and ΔT."""
    from tabaq.sky.time import javanese
    from tabaq.sky.time.calendars import CALENDARS, from_jdn, weekday
    from tabaq.sky.time.dates import parse_date
    from tabaq.sky.time.deltat import delta_t_seconds, delta_t_source

    moment = parse_date(" ".join(date))
    days = {name: from_jdn(name, moment.jdn) for name in CALENDARS}
    java = days.pop("javanese")
    cycles = {"pasaran": javanese.pasaran(moment.jdn), "weton": javanese.weton(moment.jdn)}
    delta_t_s, source = float(delta_t_seconds(moment.jd_ut)), delta_t_source(moment.jd_ut)
    notes = ["The Hijri date is arithmetical; a sighted month may begin a day or two apart."]
    notes += [
        f"The day falls before year 1 of the {CALENDARS[name].title} era, counted back through 0."
        for name, day in days.items()
        if day.year < 1 and not CALENDARS[name].before_christ
    ]
    windu, year_name = javanese.windu(java.year)
    in_use, kurup = java.year >= javanese.FIRST_YEAR, javanese.kurup(java.year)
    notes.append(
        "The Javanese date follows the Almanak Hisab Rukyat; other authorities differ by a day."
        if in_use
        else "The Javanese calendar began on 8 July 1633."
    )
    if as_json:
        in_java = {"year": java.year, "month": java.month, "day": java.day, "text": str(java)}
        in_java |= {"year_name": year_name, "windu": windu, "kurup": kurup}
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
            "calendars": {
                name: {"year": day.year, "month": day.month, "day": day.day, "text": str(day)}
                for name, day in days.items()
            }
            | {"javanese": in_java if in_use else None},
            "notes": notes,
        }
        print_json(report)
        return
    rows = {
        "Understood as": moment.describe(),
        "Weekday": f"{weekday(moment.jdn)} ({cycles['weton']})",
        "Julian date": f"{moment.jd_ut:.5f} (UT)",
        **{name.capitalize(): str(day) for name, day in days.items()},
        "Javanese": f"{java}, year {year_name} of windu {windu}, kurup {kurup}" if in_use else "–",
        "Delta T": f"{delta_t_s:.1f} s (TT - UT, {source})",
    }
    for label, value in rows.items():
        print(f"{label:<19}{value}")
    print("", *notes, sep="\n")
