"""`tabaq map`: where on Earth a criterion is met on one evening."""

from typing import Annotated

from typer import Argument, Option

from tabaq.cli import options
from tabaq.cli.output import print_json, print_written
from tabaq.cli.reckoning.months import CriterionName
from tabaq.words.errors import quoted, refusal
from tabaq.words.phrases import Voice

FORMATS = ("png", "svg", "pdf")


def crescent_map(
    month: Annotated[
        list[str] | None,
        Argument(metavar="[HIJRI-MONTH]", help="Such as 'Ramadan 1447' or 1447-9."),
    ] = None,
    region: Annotated[str, Option(metavar="world|indonesia", help="What to draw.")] = "world",
    criterion: CriterionName = "mabims",
    date: Annotated[
        str | None, Option("--date", metavar="EVENING", help="A day, such as 2026-02-18.")
    ] = None,
    day: Annotated[
        int | None,
        Option(metavar="N", help="1 (the default) is the day of the conjunction, 2 the next."),
    ] = None,
    formats: Annotated[str | None, options.format_list(FORMATS)] = None,
    out: options.Out = options.OUTPUT,
    lang: options.Lang = "en",
    as_json: options.Json = False,
) -> None:
    """Map where the new crescent meets a criterion."""
    import math

    from tabaq.hisab.days import date_option, parse_month
    from tabaq.hisab.months import grid, kept, report
    from tabaq.hisab.months.criteria import find_criterion
    from tabaq.hisab.months.starts import decide
    from tabaq.plates.formats.files import check_folder, write_files

    voice, rule, area = Voice(lang), find_criterion(criterion), grid.find_region(region)
    wanted, out = options.delivery(formats, out, FORMATS)
    named = parse_month(" ".join(month)) if month else None
    notes: list[str] = []
    if date is not None:
        if day is not None:
            raise refusal("day_and_date", day=day)
        moment, said = kept.read_date(date, None, kept.KeptCalendar(rule.name))
        named, day = _dated(date, moment.jdn, named, area)
        notes += map(voice, said)
    if named is None:
        raise refusal("map_month_needed")
    day = 1 if day is None else day
    jdn = grid.map_evening(*named, area, day)
    check_folder(out)

    from tabaq.plots.reckoning.maps import map_figure, verdict
    from tabaq.plots.rendering import render

    figure = map_figure(*named, rule.name, area, day, voice)
    stem = f"map-{date_option(jdn)}-{area}-{rule.name.replace('_', '-')}"
    written = write_files({out / f"{stem}.{kind}": render(figure, kind, 150) for kind in wanted})
    decision = decide(rule, jdn)
    if as_json:
        parallels = range(-60, 61, 5)
        line = zip(parallels, grid.date_line(jdn, parallels).tolist(), strict=True)
        print_json(
            {
                "hijri_month": {"year": named[0], "month": named[1]},
                "date": report.iso_date(jdn),
                "region": area,
                "criterion": report.criterion_json(rule),
                "decision": report.decision_json(decision),
                "date_line": [
                    {"latitude_deg": lat, "longitude_deg": lon}
                    for lat, lon in line
                    if math.isfinite(lon)
                ],
                "conventions": report.said(report.conventions(rule), voice),
                "notes": notes,
                "files": [str(path) for path in written],
            }
        )
    else:
        print(voice(verdict(rule, decision)), *notes, sep="\n")
        for text in report.conventions(rule).values():
            print(" ", voice(text))
    print_written(written, as_json, voice)


def _dated(
    text: str, jdn: int, named: tuple[int, int] | None, region: str
) -> tuple[tuple[int, int], int]:
    """The month that an evening bears on, and its number among that month's evenings."""
    from tabaq.hisab.days import LAST_HIJRI_YEAR, date_option, month_opened
    from tabaq.hisab.months import grid

    named = named or month_opened(jdn - 1)
    if named is None or named[0] > LAST_HIJRI_YEAR:
        raise refusal("map_years", value=quoted(text), last=LAST_HIJRI_YEAR)
    first = grid.map_evening(*named, region)
    if not grid.FIRST_DAY <= jdn - first + 1 <= grid.LAST_DAY:
        raise refusal("map_far", value=quoted(text), days=abs(jdn - first), day=date_option(first))
    return named, jdn - first + 1
