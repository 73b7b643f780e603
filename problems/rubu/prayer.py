"""A day's prayer times on the rubu', beside the formulae."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np

from tabaq.hisab.days import iso_date
from tabaq.hisab.prayer.local_days import highland_notes, say_rules, say_standing
from tabaq.hisab.prayer.times import prayer_day, rules_at
from tabaq.instruments.bench.hand import Hand
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson, Step
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_clock, say_date, say_place
from tabaq.instruments.equatorium import build_equatorium, find_longitude
from tabaq.instruments.rubu import RubuDesign, build_rubu
from tabaq.instruments.rubu.prayer import prayer_hours, prayer_hours_by_table
from tabaq.instruments.rubu.quadrant import Quadrant
from tabaq.problems.declaring.margins import many, or_none, rms_gap
from tabaq.problems.rubu.theory import prayer_formula, prayer_formula_by_table
from tabaq.problems.rubu.trials import or_nan
from tabaq.problems.rubu.working import PAPER_HAND, POOR_DEG, Sun, Worked, expectation, spread
from tabaq.problems.sun_table import sun_table
from tabaq.sky.angles import Floats
from tabaq.sky.conventions import KEMENAG, PRAYERS, Convention
from tabaq.sky.modern import ephemeris
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import from_jdn
from tabaq.sky.time.moments import iso_time, moment_at
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.phrases import Joined, Phrase


def work_prayer(
    place: Place,
    sun: Sun,
    design: RubuDesign | None = None,
    convention: Convention = KEMENAG,
    *,
    with_sky: bool = True,
    only: Sequence[str] = PRAYERS,
    hand: Hand = PAPER_HAND,
) -> Worked:
    """The prayer times of a local day, with the Sun as it stands at noon."""
    design, day = design or RubuDesign(), sun.moment.jdn
    zone, convention = place.offset_hours(day), rules_at(place, convention)
    noon = replace(sun, moment=moment_at(day - zone / 24, zone))
    lat, lon, hours = (np.asarray(x) for x in (place.latitude_deg, place.longitude_deg, zone))
    bench = Bench(build_rubu(design), record=True)
    first: tuple[Step, ...] = ()
    if noon.tabled:
        row = noon.look_up(bench, *["declination"] * (set(only) != {"dhuhr"}), "equation")
        reckon, solar = prayer_hours_by_table, (row.declination_deg, row.equation_hours)
        exact = prayer_formula_by_table((lat, lon, hours), solar, convention)
    else:
        read, true, mean, first = noon.work()
        reckon, solar = prayer_hours, (read, mean)
        exact = prayer_formula(design, (lat, lon, hours), (true, mean), convention)
    answers = reckon(Quadrant(bench), (lat, lon, hours), solar, convention, only)
    exact = {name: exact[name] for name in answers}
    shaky = Quadrant(Bench(bench.instrument, hand))
    again = (many(lat), many(lon), many(zone)), (many(solar[0]), many(solar[1]))
    errors, found, notes = {}, [], list[Phrase]()
    for name, tried in reckon(shaky, *again, convention, only).items():
        answer, prayer = answers[name], Phrase(f"prayer.{name}")
        if not answer.found:
            why = Phrase(f"reason.{answer.reason}")
            notes.append(Phrase("worksheet.no_prayer", prayer=prayer, reason=why))
            continue
        errors[f"{name}_min"] = 60 * spread(tried, answer, "hours")
        minutes = convention.published_minutes(name, float(answer.value)) % 1440
        times = {
            "instrument": Reading(answer.value, "hours"),
            "theory": Reading(exact[name], "hours"),
        }
        clock = say_clock(60 * minutes)
        found.append(Phrase("worksheet.prayer", prayer=prayer, clock=clock, **times))
    sky = _sky_hours(place, day, convention, answers) if with_sky else None
    if sky:
        real = (
            Joined([Phrase(f"prayer.{name}"), Reading(value, "hours")])
            for name, value in sky.items()
            if not np.isnan(value)
        )
        found.append(Phrase("worksheet.sky", sky=Joined(list(real), ", ")))
    if errors:
        worst = max(errors.values())
        notes += expectation(Phrase("row.minutes", n=f"{worst:.1f}"), worst > 4 * POOR_DEG, hand)
    notes.append(say_rules(convention))
    # Kemenag's only caveat is about the horizon, which the other times do not use.
    if convention.authority != "Kemenag" or {"sunrise", "maghrib"} & set(only):
        notes += [*highland_notes(place, convention), *say_standing(convention, with_flag=False)]

    def timetable(times: Mapping[str, Floats]) -> dict[str, Any]:
        told = _told(times, day, zone, convention)
        return {"date": iso_date(day), **told, "conventions": convention.as_json()}

    ask = Phrase(
        "ask.prayer", date=say_date(from_jdn(noon.moment.calendar, day)), place=say_place(place)
    )
    lesson = Lesson(
        bench.instrument.title, (ask, *noon.told), (*first, *bench.steps), (*found, *notes)
    )
    tables = timetable({name: or_nan(answer) for name, answer in answers.items()}), timetable(exact)
    given = {"place": place.as_json()}
    return Worked("prayer", given, *tables, errors, lesson, tuple(notes), sky and timetable(sky))


def read_days(place: Place, jdns: Sequence[int], convention: Convention) -> list[dict[str, Any]]:
    """What `work_prayer` reads, and the error that it expects, for many days at once."""
    runs = groupby(zip(sun_table().covers(jdns), jdns, strict=True), lambda pair: pair[0])
    rules = rules_at(place, convention)
    return [
        day
        for tabled, run in runs
        for day in _read_run(place, [jdn for _, jdn in run], rules, bool(tabled))
    ]


def _read_run(
    place: Place, jdns: Sequence[int], rules: Convention, tabled: bool
) -> list[dict[str, Any]]:
    zones = np.array([place.offset_hours(jdn) for jdn in jdns], float)
    rubu = build_rubu(RubuDesign())
    if tabled:
        row = sun_table().look_up(Bench(rubu), jdns, 12 - zones)
        reckon, sun = prayer_hours_by_table, (row.declination_deg, row.equation_hours)
    else:
        zij = load_zij("modern")
        mean = zij.mean("sun", zij.days(np.array(jdns) - zones / 24))
        true = find_longitude(Bench(build_equatorium(zij)), zij, mean).longitude
        reckon, sun = prayer_hours, (true, mean.sun)
    where = np.full_like(zones, place.latitude_deg), np.full_like(zones, place.longitude_deg), zones
    answers = reckon(Quadrant(Bench(rubu)), where, sun, rules)
    hours = {name: or_nan(answer) for name, answer in answers.items()}
    # A row for each day, and a column for each of the hand's tries.
    lat, lon, zone, one, other = (x[:, None] + many(0) for x in (*where, *sun))
    shaky = Quadrant(Bench(rubu, replace(PAPER_HAND, rows_alike=True)))
    tries = reckon(shaky, (lat, lon, zone), (one, other), rules)
    gaps = {name: (one.value - hours[name][:, None], one.found) for name, one in tries.items()}
    found = []
    for index, jdn in enumerate(jdns):
        times = {name: hours[name][index] for name in hours}
        errors = {
            f"{name}_min": 60 * rms_gap(gap[index][answered[index]], "hours")
            for name, (gap, answered) in gaps.items()
            if not np.isnan(times[name])
        }
        found.append(_told(times, jdn, float(zones[index]), rules) | {"expected_error": errors})
    return found


def _told(times: Mapping[str, Floats], day: int, zone: float, rules: Convention) -> dict[str, Any]:
    """Zone times in hours, as a timetable prints them and unrounded."""

    def published(name: str, hours: float) -> str:
        return iso_time(day - 0.5 + rules.published_minutes(name, hours) / 1440 - zone / 24, zone)

    unrounded = {name: or_none(value) for name, value in times.items()}
    clocks = {name: None if h is None else published(name, h) for name, h in unrounded.items()}
    return {**clocks, "unrounded_hours": unrounded}


def _sky_hours(
    place: Place, day: int, convention: Convention, names: Iterable[str]
) -> dict[str, Floats] | None:
    """Zone times in hours, with the real Sun followed through the day; NaN for none."""
    if not ephemeris.covers("sun", [day - 2, day + 2]).all():
        return None
    instants = prayer_day(place, day, convention).jd_ut
    midnight = day - 0.5 - place.offset_hours(day) / 24
    return {name: 24 * (np.asarray(instants[name], float) - midnight) for name in names}
