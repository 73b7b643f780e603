"""A year's month starts as a table, with its notes."""

from collections.abc import Sequence

from tabaq.hisab.days import date_option
from tabaq.hisab.months import report
from tabaq.hisab.months.criteria import Criterion
from tabaq.hisab.months.kept import MABIMS_FROM
from tabaq.hisab.months.starts import Month
from tabaq.hisab.quoting import say_day
from tabaq.hisab.sullam import evenings as sullam
from tabaq.instruments.bench.telling.sayings import say_month
from tabaq.sky.places.place import Place
from tabaq.words.phrases import Phrase, Voice


def year_conventions(
    rule: Criterion, place: Place | None, method: str = "precise"
) -> dict[str, Phrase]:
    """How the months are counted, and the rule that begins them."""
    own = {name: Phrase(f"month_starts.{name}") for name in ("istikmal", "calendar")}
    own |= {} if method == "precise" else sullam.conventions(method)
    return own | report.conventions(rule, place)


def year_notes(
    rule: Criterion, place: Place | None, found: Sequence[Month], method: str = "precise"
) -> list[Phrase]:
    """What needs saying about these months."""
    keys = ["global"] * (place is not None and rule.where != "local")
    keys += ["gap"] * any(month.decision.met is None for month in found)
    keys += ["borderline"] * any(month.decision.borderline for month in found)
    keys += ["old_rule"] * (rule.name == "mabims" and (found[0].year, 1) < MABIMS_FROM)
    keys += ["far"] * (found[0].year > 1900)  # which could be taken for a civil year
    values = {"date": say_day(found[0].start_jdn), "option": "--criterion mabims-old"}
    notes = [Phrase(f"month_starts.{key}", **values) for key in keys]
    if place is not None and method != "precise":
        notes += sullam.warnings(method, place, found[0].start_jdn, found[-1].start_jdn)
    return notes


def year_table(
    rule: Criterion, place: Place | None, found: Sequence[Month], voice: Voice
) -> list[list[str]]:
    """A header, and a row for each month."""
    searched = (place is None and not rule.site) or rule.where != "local"
    names = ("month", "start", "days", "arithmetical", "evening")
    head = [Phrase(f"month_starts.{name}") for name in names]
    head += [Phrase(f"criterion_figure.{name}") for name in rule.figures]
    head += [Phrase("month_starts.point")] * searched + [Phrase("month_starts.verdict")]
    table = [[voice(cell) for cell in head]]
    for month in found:
        decision = month.decision
        cells = [date_option(month.start_jdn), str(month.days)]
        cells += [date_option(month.arithmetical_jdn), date_option(decision.evening_jdn)]
        cells = [voice.figures(cell) for cell in cells]
        cells += [voice.value(report.say_figure(*pair)) for pair in decision.figures.items()]
        cells += [voice.figures(report.point_text(decision))] * searched
        verdict = voice(report.say_verdict(decision))
        verdict += f" ({decision.zone})" if decision.zone else ""
        table.append([voice(say_month("hijri", month.month)), *cells, verdict])
    return table
