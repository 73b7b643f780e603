"""The Crescent view: one evening by every method and criterion, its horizon and its map."""

from tabaq.hisab.hilal import remarks, report
from tabaq.hisab.hilal.comparison import methods_notes, methods_table
from tabaq.hisab.hilal.methods import compare_methods, reckon
from tabaq.hisab.months.criteria import CRITERIA, borderline, verdicts
from tabaq.hisab.months.grid import REGIONS, map_evening
from tabaq.hisab.months.report import say_name, say_rule
from tabaq.plates.player.stacks import Json
from tabaq.plots.reckoning.horizon import horizon_plot
from tabaq.plots.reckoning.maps import map_figure
from tabaq.plots.rendering import render
from tabaq.problems.declaring.forms import Form, blaming
from tabaq.words.phrases import Phrase

_DPI = 150


def evening(form: Form) -> Json:
    """The evening's words and tables."""
    voice, place = form.voice(), form.place()
    with blaming("month"):
        crescents = compare_methods(place, form.evening(place))
    precise = crescents[0]
    doubtful = borderline(precise)
    return {
        "title": voice(report.title(precise)),
        "given": [
            voice(line)
            for line in (
                *report.given(precise)[:2],
                *form.calendar_notes(place),
                *remarks.plain_notes(precise),
            )
        ],
        "methods": [[voice(cell) for cell in row] for row in methods_table(crescents)],
        "notes": list(dict.fromkeys(map(voice, methods_notes(crescents)))),
        "criteria": [
            {
                "name": voice(_name(name)),
                "rule": voice(say_rule(CRITERIA[name])),
                "verdict": voice(report.verdict(met, name in doubtful)),
                "met": met,
                "borderline": name in doubtful,
            }
            for name, met in verdicts(precise).items()
        ],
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
