"""A month's first day under each criterion, for the nation or the world and for the place."""

from functools import lru_cache

from tabaq.hisab.days import date_option
from tabaq.hisab.months import report
from tabaq.hisab.months.criteria import CRITERIA, Criterion
from tabaq.hisab.months.listing import year_conventions, year_notes, year_table
from tabaq.hisab.months.starts import Decision, Month, month_starts
from tabaq.hisab.quoting import say_day
from tabaq.instruments.bench.telling.sayings import say_month, say_place
from tabaq.plates.player.stacks import Json
from tabaq.problems.declaring.forms import Form, blaming
from tabaq.sky.places.place import Place
from tabaq.web.answers import blocks
from tabaq.words.phrases import Phrase, Voice


@lru_cache(maxsize=512)
def _year(criterion: str, year: int, place: Place | None) -> list[Month]:
    with blaming("month"):
        return month_starts(year, CRITERIA[criterion], place)


def _criterion(form: Form) -> Criterion:
    return CRITERIA[form.choice("criterion", CRITERIA, "mabims")]


def say_reach(rule: Criterion) -> Phrase:
    """Where a criterion is tried when no place is given."""
    if rule.site:
        return Phrase(f"criterion_site.{rule.site.name}")
    return Phrase("choice.indonesia" if rule.where == "local" else "choice.world")


def verdict_cell(decision: Decision, voice: Voice) -> Json:
    """Met or not, for a table."""
    return {"verdict": voice(report.say_verdict(decision)), "met": decision.met}


def first_day(form: Form) -> tuple[Phrase, Json]:
    """The question, and its answer under the chosen criterion."""
    voice, rule, (year, number) = form.voice(), _criterion(form), form.month()
    month = _year(rule.name, year, None)[number - 1]
    said = [
        Phrase("web.months_by", rule=report.say_name(rule), reach=say_reach(rule)),
        Phrase(
            "web.months_tried",
            evening=say_day(month.decision.evening_jdn),
            verdict=report.say_verdict(month.decision),
            begins=say_day(month.start_jdn - 1),
        ),
        Phrase("criterion_rule.standing"),
    ]
    doubts = [Phrase("month_starts.borderline")] * month.decision.borderline
    doubts += [
        Phrase(note.key, option=Phrase("criterion.mabims_old"))
        for note in year_notes(rule, None, [month])
        if note.key == "month_starts.old_rule"
    ]
    title = Phrase("web.months_title", month=say_month("hijri", number), year=year)
    return title, blocks.headline(
        voice, blocks.say_weekday_and_day(month.start_jdn), *said, *doubts
    )


def starts(form: Form) -> Json:
    """The first day, every criterion's, and the whole year's."""
    voice, place, chosen, (year, number) = (
        form.voice(),
        form.place(),
        _criterion(form),
        form.month(),
    )

    def cell(month: Month) -> Json:
        day = {"text": voice(say_day(month.start_jdn)), "day": date_option(month.start_jdn)}
        tried = Phrase("web.months_on", evening=say_day(month.decision.evening_jdn))
        return day | {"under": voice(tried)} | verdict_cell(month.decision, voice)

    heads = ("criterion", "months_wide", "months_here")
    rows: list[list[object]] = [[voice(Phrase(f"web.{name}")) for name in heads]]
    shown = []
    for name, rule in CRITERIA.items():
        both = [
            _year(name, year, at)[number - 1] for at in (None, place)[: 1 + (rule.where == "local")]
        ]
        named = {"text": voice(report.say_name(rule)), "under": voice(say_reach(rule))}
        alike = [{"under": voice(Phrase("web.months_global"))}] * (len(both) == 1)
        rows.append([named | {"change": {"criterion": name}}, *map(cell, both), *alike])
        shown += both
    whole = _year(chosen.name, year, None)
    asked = blocks.where(form) | {"month": form.text("month") or ""}
    doubts = (n for n in year_notes(chosen, None, shown) if n.key != "month_starts.old_rule")
    yearly = Phrase("month_starts.title", year=year, rule=report.say_name(chosen))
    return blocks.answer(
        voice,
        *first_day(form),
        blocks.links(
            blocks.link(
                voice, "months_evening", {"tab": "crescent", "criterion": chosen.name} | asked
            ),
            blocks.link(voice, "answer_working", blocks.working("crescent", **asked)),
        ),
        blocks.table(
            voice(Phrase("web.months_each")), rows, [*CRITERIA].index(chosen.name), "criteria"
        )
        | {"note": voice(say_place(place))},
        blocks.small_print(voice, [Phrase("web.months_here_is")]),
        blocks.table(voice(yearly), year_table(chosen, None, whole, voice), number - 1),
        blocks.notes(
            voice,
            [*year_notes(chosen, None, whole), *doubts, *year_conventions(chosen, None).values()],
        ),
    )
