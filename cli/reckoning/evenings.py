"""The evening that a Hijri month or a date stands for on the command line."""

from collections.abc import Sequence

from tabaq.hisab.days import date_option, month_evening, parse_month
from tabaq.hisab.months import kept
from tabaq.hisab.quoting import say_day
from tabaq.sky.places.place import Place
from tabaq.words.phrases import Phrase


def chosen_evenings(
    sites: Sequence[Place],
    month: str,
    date: str | None,
    method: str,
    criterion: str | None,
    first_day: str | None,
) -> tuple[list[int], tuple[Phrase, ...]]:
    """Each place's evening, and how a Hijri date was understood."""
    calendar = kept.kept_calendar(criterion, first_day)
    if date is not None:
        read = [kept.read_date(date, site.zone, calendar) for site in sites]
        return [moment.jdn for moment, _ in read], kept.with_advice(read[0][1])
    named = parse_month(month)
    before = kept.shifted(*named, -1)
    rukyat = kept.rukyat_day(*named, calendar)
    if criterion is not None or first_day is not None:
        said = Phrase("kept.rukyat", date=say_day(rukyat))
        return [rukyat] * len(sites), (said, *calendar.notes(*before))
    days = [month_evening(site, *named, method) for site in sites]
    if days[0] == rukyat or calendar.rule(*before) == kept.ARITHMETICAL:
        return days, ()
    rule, option = Phrase(f"criterion.{calendar.rule(*before)}"), f"--date {date_option(rukyat)}"
    return days, (Phrase("kept.other_evening", rule=rule, date=say_day(rukyat), option=option),)
