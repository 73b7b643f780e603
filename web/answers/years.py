"""A year's eclipses, and the stations of the planets."""

from tabaq.hisab.days import FIRST_YEAR, LAST_YEAR, date_option
from tabaq.hisab.eclipses import report
from tabaq.hisab.eclipses.circumstances import Eclipse
from tabaq.hisab.eclipses.search import find_eclipses
from tabaq.hisab.quoting import say_day
from tabaq.instruments.bench.telling.sayings import say_place
from tabaq.plates.player.stacks import Json
from tabaq.problems.declaring.forms import Form, blaming
from tabaq.sky.time.moments import moment_at
from tabaq.sky.time.years import parse_year
from tabaq.sky.zijes.zij import PLANETS
from tabaq.web.answers import blocks
from tabaq.web.lessons import BUILT_IN
from tabaq.words.errors import refusal
from tabaq.words.phrases import Phrase, Verbatim


def _year(text: str) -> int:
    if not FIRST_YEAR <= (year := parse_year(text)) <= LAST_YEAR:
        raise refusal("eclipse_year", year=year, low=FIRST_YEAR, high=LAST_YEAR)
    return year


def eclipses(form: Form) -> Json:
    """Those that the place sees, then each one's times."""
    voice, place, year = form.voice(), form.place(), form.read("year", _year)
    with blaming("year"):
        start, end = (report.new_year_jd(number, place) for number in (year, year + 1))
        found = find_eclipses("precise", start, end, place)
    seen = [one for one in found if one.local and one.local.visible]
    head = blocks.headline(voice, Phrase("web.eclipses_none"))
    if seen:
        head["text"] = "\n".join(voice(report.title(one)) for one in seen)
    head["lines"] = [voice(Phrase("web.eclipses_count", seen=len(seen), count=len(found)))]
    notes = [note for one in found for note in one.notes] + [Phrase("eclipse.julian")] * (
        year <= 1582
    )
    return blocks.answer(
        voice,
        Phrase("web.eclipses_title", year=form.text("year")),
        head,
        blocks.small_print(voice, [say_place(place)]),
        *(_eclipse(one, form) for one in found),
        blocks.notes(voice, notes),
    )


def _eclipse(one: Eclipse, form: Form) -> Json:
    voice, seen = form.voice(), bool(one.local and one.local.visible)
    head = [voice(Phrase(f"web.eclipses_{name}")) for name in ("event", "time", "altitude")]
    rows = [
        [voice(name), voice(time), voice(height) if height else ""]
        for _, name, time, height in report.events(one)
    ]
    problem = "lunar-eclipse" if one.body == "moon" else "solar-eclipse"
    to = blocks.working(problem, date=date_option(report.day_of(one) - 1), **blocks.where(form))
    # The instrument finds neither a penumbral eclipse nor a solar one that the place misses.
    workable = one.kind != "penumbral" and (seen or one.body == "moon")
    inside = [
        blocks.lines(voice, None, report.verdict(one)),
        blocks.table(None, [head, *rows], name="events") if seen else None,
        blocks.small_print(voice, report.summary(one)),
        blocks.links(blocks.link(voice, "answer_working", to)) if workable else None,
    ]
    return {"kind": "group", "title": voice(report.title(one)), "blocks": [*filter(None, inside)]}


def stations(form: Form) -> Json:
    """When a planet turns back in a year, as `tabaq stations` finds it."""
    voice, planet = form.voice(), form.choice("planet", PLANETS, "mars")
    form.read("year", _year)
    (command,) = (c for each in BUILT_IN.values() for c in each.commands if c.name == "stations")
    with blaming("year"):
        solved = command.run([planet], form)
    body, spans, cards, notes = Phrase(f"body.{planet}"), [], [], list[Verbatim]()
    for lesson, figures in zip(solved.lessons, solved.as_json(False, voice), strict=True):
        best = figures["sky"] or figures["theory"]
        first, second = (moment_at(best[f"{n}_station"]["jd_ut"]).jdn for n in ("first", "second"))
        spans.append(
            voice(Phrase("web.stations_span", first=say_day(first), second=say_day(second)))
        )
        to = blocks.working("stations", planet=planet, date=date_option(first), zij=figures["zij"])
        inside = [
            blocks.lines(voice, None, lesson.found),
            blocks.links(blocks.link(voice, "answer_working", to)),
        ]
        cards.append({"kind": "group", "title": voice(lesson.title), "blocks": inside})
        notes += map(Verbatim, figures["notes"])
        source = Phrase("compare.sky" if figures["sky"] else "compare.theory")
    if spans:
        head = blocks.headline(voice, "", Phrase("web.stations_means", body=body, source=source))
        head["text"] = "\n".join(spans)
    else:
        head = blocks.headline(voice, *solved.asides)
    return blocks.answer(
        voice,
        Phrase("web.stations_title", body=body, year=form.text("year")),
        head,
        *cards,
        blocks.notes(voice, [Phrase("stations.year", year=form.text("year")), *notes]),
    )
