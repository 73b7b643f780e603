"""What the booklets of the field instruments say."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace

from tabaq.geometry.shapes import Arc, Point, Segment
from tabaq.hisab.quoting import say_day
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson, Outcome
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.field import istiwa, sights
from tabaq.plates.documents.guide import (
    BlankForm,
    Callout,
    Diagram,
    Guide,
    KeyEntry,
    Question,
    Rule,
    Trace,
)
from tabaq.problems.declaring.declaration import Order
from tabaq.problems.field import tables
from tabaq.problems.field.settings import settings
from tabaq.problems.field.tables import Evening, NoonShadow, say
from tabaq.sky.modern import horizon
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Phrase

_YEAR = 2027  # fixed, so that one command always prints one booklet
_EXERCISES = 3
_KEYS = {
    "mistar": ("mistar_degrees", "mistar_lengths"),
    "gawang": ("gawang_left", "gawang_right", "gawang_sill", "bar", "peep"),
    "istiwa": ("compass", "circle_12", "shadow_lengths", "sun_heights", "rod_square"),
}
_NAMES = {
    "gawang_sill": "field_guide.sill",
    "circle_12": "field_guide.circles",
    **{part: f"part.{part}" for part in ("bar", "peep", "rod_square")},
}


def field_guide(order: Order) -> Guide:
    """A year's booklet for the reader's place: from the day asked for, or else for a fixed year."""
    year = min(max(_YEAR, order.years[0]), order.years[1])
    if order.instrument.name == "istiwa":
        return _for_shadows(
            order, order.outing[1] if order.outing else to_jdn("gregorian", year, 4, 25)
        )
    return _for_crescents(
        order, order.outing[1] if order.outing else to_jdn("gregorian", year, 1, 1)
    )


def _key(name: str) -> list[KeyEntry]:
    return [
        KeyEntry(mark, Phrase(_NAMES.get(mark, f"mark.{mark}")), say(f"key_{mark}"))
        for mark in _KEYS[name]
    ]


def _rule(name: str, lines: int, **values: object) -> Rule:
    return Rule(say(name), [say(f"{name}_{n}", **values) for n in range(1, lines + 1)])


def _form(labels: Sequence[str]) -> BlankForm:
    return BlankForm(
        say("form"), [say(label) for label in labels], [say("trial", n=n) for n in (1, 2)]
    )


def _for_crescents(order: Order, first: int) -> Guide:
    name = order.instrument.name
    eye = f"{round(order.size_mm * sights.EYE_IN_SIZES / 10, 1):g}"
    most = sights.MISTAR_DEG if name == "mistar" else sights.GAWANG_UP_DEG
    rows = tables.evenings(order.place, first, most)
    dip = Reading(horizon.dip_deg(order.place.elevation_m))
    fitting = [row for row in rows if _fits(row, most)]
    day = first if order.outing else (fitting or rows)[0].jdn
    others = [row for row in fitting if row.jdn != day]
    others = others[:: max(1, len(others) // _EXERCISES)][:_EXERCISES]
    needs = ("card", "cord", "watch") if name == "mistar" else ("card", "board", "compass", "watch")
    return Guide(
        [tables.crescent_table(order.place, rows)],
        [settings(name, order.place, day, order.size_mm).lesson],
        materials=[say(need, eye=eye) for need in needs],
        key=_key(name),
        why=[say("why_sight"), _sight_line(), say("why_tangent", eye=eye)],
        rules=[
            _rule("evening", 4 + (order.place.elevation_m > 0), dip=dip),
            _rule(name, 4 if name == "mistar" else 6, eye=eye, most=most),
        ],
        forms=[_form((*tables.CRESCENT_COLUMNS[1:], "seen"))],
        exercises=[_crescent_question(order, row) for row in others],
    )


def _fits(row: Evening, most_deg: float) -> bool:
    """Whether the Moon is clear of the horizon and on the instrument's scales."""
    up, aside = row.altitude_deg or 0, abs(row.gap_deg or 0)
    return 3 < up < most_deg and 1 < aside < sights.MISTAR_DEG


def _crescent_question(order: Order, row: Evening) -> Question:
    name = order.instrument.name
    found = settings(name, order.place, row.jdn, order.size_mm).figures
    if name == "mistar":
        lengths = {key: f"{found[f'{key}_cm']:.1f}" for key in ("along", "up")}
        answer = say("answer_mistar", **lengths)
    else:
        azimuth, altitude = Reading(found["moon_azimuth_deg"]), Reading(found["altitude_deg"])
        answer = say("answer_gawang", azimuth=azimuth, altitude=altitude)
    return Question(say(f"ask_{name}", date=say_day(row.jdn)), answer)


def _for_shadows(order: Order, day: int) -> Guide:
    place, year = order.place, from_jdn("gregorian", day).year
    rod = f"{order.size_mm / 10 * istiwa.ROD / order.instrument.span:.2f}"
    found = settings("istiwa", place, day, order.size_mm)
    table = tables.shadow_table(place, year)
    rules = [_rule("north", 2), _rule("times", 4, longest=round(istiwa.RADIUS)), _rule("height", 2)]
    if (qibla := found.figures["qibla_azimuth_deg"]) is not None:
        rules.insert(2, _rule("qibla", 3, azimuth=Reading(qibla), minutes=tables.QIBLA_CLEAR_MIN))
    exercises = []
    for month, date in ((2, 16), (7, 6), (10, 25)):  # between the table's rows
        jdn = to_jdn("gregorian", year, month, date)
        cells = dict(zip(tables.SHADOW_COLUMNS, tables.shadow_rows(place, [jdn])[0], strict=True))
        exercises.append(
            Question(say("ask_istiwa", date=say_day(jdn)), say("answer_istiwa", **cells))
        )
    return Guide(
        [table],
        [_from_the_table(order, table, day, found)],
        materials=[say("card"), say("rod", rod=rod), say("watch")],
        key=_key("istiwa"),
        why=[say("why_shadow"), _shadows(), say("why_noon")],
        rules=rules,
        forms=[_form(tables.SHADOW_COLUMNS)],
        exercises=exercises,
    )


def _from_the_table(order: Order, table: Table, day: int, exact: Outcome) -> Lesson:
    """The rules followed for one day, from the printed rows. The day's exact figures close it."""
    days = tables.tabled_days(from_jdn("gregorian", day).year)
    row = min(bisect_right(days, day), len(days) - 1)
    (first, _, before, *_), (second, _, after, *_) = table.rows[row - 1 : row + 1]
    if not isinstance(before, NoonShadow) or not isinstance(after, NoonShadow):
        return exact.lesson
    past, gap = day - days[row - 1], days[row] - days[row - 1]
    noon = NoonShadow(round(before.digits + (after.digits - before.digits) * past / gap, 1))
    asr = round(abs(noon.digits) + istiwa.ROD, 1)
    bench = Bench(order.instrument, record=True)
    with bench.chapter(say("times"), say("cast_why")):
        rows = {"first": first, "before": before, "second": second, "after": after}
        bench.note("between_shadows", past=past, gap=gap, noon=noon, asr=asr, **rows)
        if asr <= istiwa.RADIUS:
            bench.turn(istiwa.RULER, 180.0 * (noon.digits < 0), istiwa.RIM, Phrase("field.noon"))
            for digits, letter, name in ((abs(noon.digits), "S", "noon"), (asr, "A", "asr")):
                why = Phrase(f"field.{name}")
                bench.mark_value("shadow_lengths", digits, letter, why, "mark_scale")
    if (qibla := exact.figures["qibla_azimuth_deg"]) is not None:
        bench.rub_out()
        with bench.chapter(say("qibla"), say("qibla_why")):
            bench.turn(istiwa.RULER, qibla, istiwa.RIM, Phrase("field.qibla"))
    return replace(exact.lesson, steps=tuple(bench.steps))


def _sight_line() -> Diagram:
    """The eye, the scale and the Moon, from the side."""
    zero, mark, moon = 60, 60 + 15j, 100 + 25j
    traces: list[Trace | Point] = [
        Trace(Segment(0, 105), weight="fine"),
        Trace(Segment(0, moon - 3 - 0.75j), "moon", dashed=True, arrow=True),
        Trace(Segment(zero, zero + 22j), weight="bold"),
        Trace(Arc(0, 22, 0, 14), weight="fine"),
        Trace(Arc(moon, 2.2, 130, 180), "moon", "bold"),
        *map(Point, (0, zero, mark)),
    ]
    callouts = [
        Callout("E", 0, -1j),
        Callout("O", zero, -1j),
        Callout("B", mark, -1 + 1j),
        Callout(say("altitude"), 23 + 2.6j, 1),
    ]
    return Diagram(traces, callouts, height_mm=38)


def _shadows() -> Diagram:
    """The rod and its shadows at noon and at the asr, from the side."""
    top, noon = istiwa.ROD * 1j, 6.0
    asr = noon + istiwa.ROD
    traces: list[Trace | Point] = [
        Trace(Segment(-9, 22), weight="fine"),
        Trace(Segment(0, top), weight="bold"),
        Trace(Segment(0, asr), "moon", "bold"),
        *map(Point, (0, top, noon, asr)),
    ]
    callouts = [Callout("T", top, 1 + 1j)]
    callouts += [Callout(letter, at, -1j) for letter, at in zip("OSA", (0, noon, asr), strict=True)]
    for tip, name in ((noon, "noon"), (asr, "asr")):
        sun = top + 7 * (top - tip) / abs(top - tip)
        traces += [
            Trace(Segment(sun, tip), "sun", dashed=True),
            Trace(Arc(sun, 0.8), "sun", filled=True),
        ]
        callouts.append(Callout(say(name), sun - 0.9, -1))
    return Diagram(traces, callouts, height_mm=48)
