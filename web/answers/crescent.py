"""The Crescent view: one evening by every method and criterion, its horizon and its map."""

from tabaq.hisab.hilal import remarks, report
from tabaq.hisab.hilal.comparison import methods_notes, methods_table
from tabaq.hisab.hilal.methods import compare_methods, reckon
from tabaq.hisab.months.criteria import CRITERIA, borderline, verdicts
from tabaq.hisab.months.grid import REGIONS, map_evening
from tabaq.hisab.months.report import say_name, say_rule
from tabaq.hisab.months.starts import decide
from tabaq.plates.player.stacks import Json
from tabaq.plots.reckoning.horizon import horizon_plot
from tabaq.plots.reckoning.maps import map_figure
from tabaq.plots.rendering import render
from tabaq.problems.declaring.forms import Form, blaming
from tabaq.web.answers import blocks, months
from tabaq.words.phrases import Phrase

_DPI = 150


def evening(form: Form) -> Json:
    """The month's first day, then the evening's verdicts, figures and pictures."""
    voice, place = form.voice(), form.place()
    with blaming("month"):
        crescents = compare_methods(place, form.evening(place))
    precise = crescents[0]
    doubtful = borderline(precise)
    given = (*report.given(precise)[:2], *form.calendar_notes(place), *remarks.plain_notes(precise))
    methods = [[voice(cell) for cell in row] for row in methods_table(crescents)]
    notes = list(dict.fromkeys(map(voice, methods_notes(crescents))))
    criteria = {
        name: {
            "name": voice(_name(name)),
            "rule": voice(say_rule(CRITERIA[name])),
            "verdict": voice(report.verdict(met, name in doubtful)),
            "met": met,
            "borderline": name in doubtful,
        }
        for name, met in verdicts(precise).items()
    }
    rows: list[list[object]] = [
        [voice(Phrase(f"web.{name}")) for name in ("criterion", "months_wide", "months_here")]
    ]
    for name, here in criteria.items():
        rule = CRITERIA[name]
        named = {
            "text": voice(say_name(rule)),
            "under": voice(months.say_reach(rule)),
            "more": here["rule"],
        }
        wide = months.verdict_cell(decide(rule, precise.jdn), voice)
        # One place's figures cannot decide a global rule, so they are not coloured as if they did.
        met = here["met"] if rule.where == "local" else None
        rows.append([named, wide, {"verdict": here["verdict"], "met": met}])
    figures = [
        [voice(name), voice(value)]
        for name, value in report.rows(precise)
        if name.key.removeprefix("hilal.") not in criteria
    ]
    title, head = months.first_day(form) if form.given("month") else (report.title(precise), None)
    asked = blocks.where(form) | {
        name: text for name in ("month", "day", "criterion") if (text := form.text(name))
    }
    laid_out = blocks.answer(
        voice,
        title,
        head,
        blocks.links(
            blocks.link(voice, "months_each", {"tab": "months"} | asked),
            blocks.link(voice, "answer_working", blocks.working("crescent", **asked)),
        ),
        blocks.lines(voice, report.title(precise), given),
        blocks.table(voice(Phrase("web.crescent_verdicts")), rows, name="criteria half"),
        blocks.table(voice(Phrase("web.crescent_figures")), [[], *figures], name="figures half"),
        blocks.small_print(voice, [Phrase("web.months_here_is")]),
        {"kind": "picture", "title": voice(Phrase("web.horizon")), "route": "horizon"},
        blocks.table(voice(Phrase("web.methods")), methods, 0, "methods"),
        {"kind": "picture", "title": voice(Phrase("web.map")), "route": "map"},
        blocks.notes(voice, [*methods_notes(crescents), *report.conventions(precise).values()]),
    )
    return {
        "title": voice(report.title(precise)),
        "given": [*map(voice, given)],
        "methods": methods,
        "notes": notes,
        "criteria": [*criteria.values()],
        "answer": laid_out,
    }


def _name(criterion: str) -> Phrase:
    """Umm al-Qura names a calendar of Mecca, so elsewhere only its limits can be tried."""
    return report.label(criterion) if criterion == "umm_al_qura" else say_name(CRITERIA[criterion])


def horizon(form: Form) -> bytes:
    """The western sky at sunset, as PNG."""
    place = form.place()
    with blaming("month"):
        crescent = reckon("precise", place, form.evening(place))
        return render(horizon_plot(crescent, form.voice()), "png", _DPI)


def world_map(form: Form) -> bytes:
    """Where a criterion is met on that evening, as PNG."""
    place, region = form.place(), form.choice("region", REGIONS)
    criterion = form.choice("criterion", CRITERIA, "mabims")
    with blaming("month"):
        # The map counts its evenings by its own clock; this one must be the place's.
        day = form.evening(place) - map_evening(*form.month(), region) + 1
        figure = map_figure(*form.month(), criterion, region, day, form.voice())
        return render(figure, "png", _DPI)
