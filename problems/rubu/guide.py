"""The booklet of the rubu': its key, its rules, and examples in the reader's own town."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, takewhile

import numpy as np

from tabaq.geometry.plane import polar
from tabaq.geometry.shapes import Arc, Point, Segment
from tabaq.hisab.prayer.times import rules_at
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_date, say_place
from tabaq.instruments.bench.telling.wording import is_phrase
from tabaq.instruments.rubu import RubuDesign
from tabaq.instruments.rubu.astronomy import LATITUDE
from tabaq.instruments.rubu.problems import PROBLEMS, checked_inputs
from tabaq.instruments.rubu.quadrant import term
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
from tabaq.problems.rubu.prayer import work_prayer
from tabaq.problems.rubu.theory import formula, prayer_formula_by_table
from tabaq.problems.rubu.working import PAPER_HAND, Sun, question, result_unit, work
from tabaq.problems.sun_table import sun_table, sun_tables
from tabaq.sky.conventions import KEMENAG, PRAYERS
from tabaq.sky.places.place import Place
from tabaq.sky.theory import spherical
from tabaq.sky.time.calendars import from_jdn, to_jdn
from tabaq.sky.time.moments import moment_at
from tabaq.sky.zijes.tables import Table
from tabaq.words.phrases import Phrase

_YEAR = 2027
# The key, with where a leader ends if the middle of its mark will not do.
_KEY = {
    "markaz": None,
    "qaus": polar(61, -62),
    "hours": polar(67, -25),
    "sittini": 45 + 0j,
    "jaib_tamam": -35j,
    "mabsuthah": None,
    "mankusah": None,
    "obliquity_arc": None,
    "sine_semicircle": 30 + polar(30, -40),
    "cosine_semicircle": -30j + polar(30, -25),
    "asr_1": None,
    "asr_2": None,
    "shadow_12": None,
    "fold_1": None,
}
_TARGETS = {"mabsuthah": "sittini_50", "mankusah": "jaib_tamam_50"}


def _say(key: str, **values: object) -> Phrase:
    return Phrase(f"rubu_guide.{key}", **values)


def rubu_guide(order: Order, design: RubuDesign) -> Guide:
    """All that a reader needs besides the quadrant itself."""
    place, year = order.place, min(max(_YEAR, order.years[0]), order.years[1])
    day = to_jdn("gregorian", year, 3, 9)
    zone = place.offset_hours(day)
    sun = Sun(moment_at(day - zone / 24, zone), years=order.years)
    hand = replace(PAPER_HAND, size_mm=order.size_mm)
    fajr = work_prayer(place, sun, design, with_sky=False, only=("fajr",), hand=hand)
    where = {"lat": place.latitude_deg, "lon": place.longitude_deg}
    qibla = work("qibla", where, design, hand=hand).lesson
    return Guide(
        tables=(_town(place, zone, design), *sun_tables(order.years)),
        lessons=(
            replace(
                fajr.lesson,
                title=Phrase("rubu_only.fajr"),
                found=(*fajr.lesson.found, _say("rounding")),
            ),
            replace(qibla, title=Phrase("choice.qibla"), given=(say_place(place), *qibla.given)),
        ),
        materials=_lines("rubu_guide.material"),
        key=tuple(_key(order)),
        why=(_say("why_1"), _say("why_2"), _day_circle(), _say("why_3"), _say("source")),
        rules=tuple(_rules(order, design)),
        forms=_forms(),
        exercises=(*_exercises(place, design), *_dated_exercises(order, year)),
        accuracy=(_say("accuracy"),),
    )


def _lines(stem: str, **values: object) -> tuple[Phrase, ...]:
    keys = takewhile(is_phrase, (f"{stem}_{n}" for n in count(1)))
    return tuple(Phrase(key, **values) for key in keys)


def _key(order: Order) -> Iterator[KeyEntry]:
    drawn = {mark.name for part in order.instrument.parts for mark in part.marks}
    for name, at in _KEY.items():
        if (target := _TARGETS.get(name, name)) in drawn:
            if name in _TARGETS or name == "shadow_12":
                at = _on_ruled_line(order, target)
            yield KeyEntry(target, Phrase(f"rubu_key.{name}"), Phrase(f"rubu_key.{name}_is"), at)


def _on_ruled_line(order: Order, name: str) -> complex:
    return complex(order.instrument.shape(name, Segment).at(0.8))


def _rules(order: Order, design: RubuDesign) -> Iterator[Rule]:
    figures = {
        "radius": design.scale,
        "nearest": design.scale // 10,
        "low_sun": Reading(Bench(order.instrument).constant("low_sun")),
        "margin": f"{KEMENAG.ihtiyat_min:g}",
    }
    yield Rule(Phrase("rubu_rule.moves_title"), _lines("rubu_rule.moves", **figures))
    names = list(PROBLEMS)
    names.insert(names.index("azimuth"), "prayer")
    for name in names:
        yield Rule(Phrase(f"choice.{name}"), _lines(f"rubu_rule.{name}", **figures))


def _town(place: Place, zone: float, design: RubuDesign) -> Table:
    lat, lon, unit = place.latitude_deg, place.longitude_deg, result_unit("sine", design)
    correction = ((15 * zone - lon + 180) % 360 - 180) / 15
    rows = (
        (_say("latitude"), Reading(lat, "signed")),
        (term("sine", of=LATITUDE), Reading(design.scale * spherical.sin(abs(lat)), unit)),
        (term("cosine", of=LATITUDE), Reading(design.scale * spherical.cos(lat), unit)),
        (_say("longitude"), Reading(lon, "signed")),
        (_say("zone"), f"{zone:+g}"),
        (_say("correction"), Reading(correction, "hours")),
        (_say("depression"), Reading(-rules_at(place, KEMENAG).horizon_altitude_deg)),
    )
    header = Phrase("constants.name"), Phrase("constants.value")
    return Table(_say("town"), header, rows, _say("town_note", place=say_place(place)))


def _day_circle() -> Diagram:
    """The meridian's plane at latitude 40°, with the Sun 23° towards the pole."""
    pole, noon, midnight = polar(1, 40), polar(1, 107), polar(1, -27)
    centre = (noon + midnight) / 2
    sun, level = centre + 0.55 * (noon - centre), 1j * centre.imag
    return Diagram(
        (
            Trace(Arc(0, 1, -27, 147), weight="fine"),
            Trace(Segment(-1, 1), weight="bold"),
            Trace(Segment(0, pole), weight="hair", dashed=True),
            Trace(Segment(level - 0.6, centre), weight="hair", dashed=True),
            Trace(Segment(noon, midnight), weight="bold"),
            Trace(Segment(centre.real, centre), "mail", "bold"),
            Trace(Segment(noon.real + level, noon), "asr", "bold"),
            Trace(Segment(sun.real + level, sun), "tajyib", "bold"),
            *(Trace(Point(at)) for at in (0, centre, sun, noon, 1j)),
        ),
        (
            Callout(_say("horizon"), -0.8, -1j),
            Callout(_say("zenith"), 1j, 1 + 1j),
            Callout(_say("pole"), pole, pole),
            Callout(_say("noon"), noon, noon),
            Callout(_say("sun"), sun, 1 + 1j),
            Callout(term("bud"), centre.real - 0.2, -1j, "mail"),
            Callout(term("asl"), noon.real + 0.4j, -1, "asr"),
            Callout(term("muaddal"), sun.real + level, -1 - 1j, "tajyib"),
        ),
        _say("diagram"),
        height_mm=62,
    )


def _forms() -> tuple[BlankForm, ...]:
    sun = (Phrase(f"sun_table.{key}") for key in ("declination", "equation"))
    found = map(term, ("bud", "asl", "noon_altitude", "noon_shadow"))
    day = (_say("date"), *sun, Phrase("prayer.dhuhr"), _say("case"), *found)
    each = (_say("height"), _say("its_sine"), term("muaddal"), _say("over"), term("hour_angle"))
    columns = [Phrase(f"prayer.{name}") for name in PRAYERS if name != "dhuhr"]
    return (
        BlankForm(_say("day_form"), day, [_say("day", n=n) for n in (1, 2)]),
        BlankForm(_say("times_form"), (*each, _say("in_hours"), _say("clock")), columns),
    )


def _exercises(place: Place, design: RubuDesign) -> Iterator[Question]:
    lat = round(place.latitude_deg * 60) / 60
    asked: dict[str, dict[str, float]] = {
        "sine": {"angle": 40},
        "declination": {"sun_longitude": 230},
        "half-day": {"lat": lat, "dec": 20},
        "hour-angle": {"lat": lat, "dec": -12, "alt": 15},
        "qibla": {"lat": -5, "lon": 119.5},
        "height": {"alt": 35, "distance": 30, "eye": 1.5},
    }
    for name, given in asked.items():
        answer = float(formula(name, design, checked_inputs(name, given)))
        if not np.isnan(answer):
            unit = result_unit(name, design)
            shown = Reading(round(answer, 1) if unit == "number" else answer, unit)
            yield Question(
                question(name, given), _say("metres", n=shown) if name == "height" else shown
            )


def _dated_exercises(order: Order, year: int) -> Iterator[Question]:
    place, rules = order.place, rules_at(order.place, KEMENAG)
    for prayer, month, day in (("maghrib", 8, 17), ("asr", 10, 20)):
        jdn = to_jdn("gregorian", year, month, day)
        zone = place.offset_hours(jdn)
        row = sun_table(order.years).look_up(Bench(order.instrument), jdn, 12 - zone)
        lat, lon, hours = map(np.asarray, (place.latitude_deg, place.longitude_deg, zone))
        sun = row.declination_deg, row.equation_hours
        time = prayer_formula_by_table((lat, lon, hours), sun, rules)[prayer]
        if not np.isnan(time):
            date, name = say_date(from_jdn("gregorian", jdn)), Phrase(f"prayer.{prayer}")
            words = _say("exercise", date=date, prayer=name, zone=f"{zone:+g}")
            yield Question(words, Reading(time, "hours"))
