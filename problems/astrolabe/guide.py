"""The astrolabe's booklet."""

from collections.abc import Iterator

import numpy as np

from tabaq.geometry import Arc, Point, Segment, polar
from tabaq.instruments import Reading
from tabaq.instruments.astrolabe import Plan, build_astrolabe
from tabaq.instruments.astrolabe.parts import KEY
from tabaq.instruments.astrolabe.plan import say
from tabaq.instruments.astrolabe.procedures import stars_of
from tabaq.plates import BlankForm, Callout, Diagram, Guide, KeyEntry, Question, Rule, Table, Trace
from tabaq.problems.astrolabe.site import NOON_DAYS, Site
from tabaq.problems.astrolabe.working import DAY, Asked, answers, round_problem, work
from tabaq.sky import format_dms
from tabaq.words import Phrase

_RULES = {"sight": 2, "sun": 3, "clock": 2, "time": 3, "rising": 4, "azimuth": 2, "hours": 2}
_RULES |= {"ascendant": 1, "prayer": 3, "qibla": 3, "height": 3, "sine": 1}
_EXERCISES = (
    "sun",
    "time",
    "rising",
    "azimuth",
    "hours",
    "ascendant",
    "prayer",
    "qibla",
    "height",
    "sine",
)
_FORM = ("date", "longitude", "given", "limb", "noon", "clock")


def _say(key: str, **values: object) -> Phrase:
    return Phrase(f"astrolabe_guide.{key}", **values)


def astrolabe_guide(site: Site, plan: Plan) -> Guide:
    """The treatise of one astrolabe."""
    random, instrument = np.random.default_rng(3), build_astrolabe(plan)
    marks = {mark.name for part in instrument.parts for mark in part.marks}
    # In the summer of its own hemisphere, the Sun is up at any latitude.
    month = 5 if plan.sense > 0 else 11
    asked = [Asked(site, plan, "azimuth", {"month": month, "day": 14, "time": 15.5})]
    if timed := round_problem(site, plan, "time", random):
        asked.insert(0, timed)
    drawn = [round_problem(site, plan, name, random) for name in _EXERCISES]
    drawn.insert(2, _by_night(site, plan))
    left_out = ("clock",) * (site.place is None) + ("qibla",) * (plan.qibla is None)
    figures = {"fajr": f"{plan.fajr:g}", "isha": f"{plan.isha:g}"}
    figures["qibla"] = format_dms(plan.qibla or 0, 1)
    return Guide(
        list(_tables(site, plan)),
        [work(each).lesson for each in asked],
        [_say(f"need_{n}") for n in range(1, 5)],
        [
            KeyEntry(name, _say(f"key_{key}"), _say(f"key_{key}_is"))
            for name, key in KEY.items()
            if name in marks
        ],
        [
            _say("why_1"),
            _projection(),
            _say("why_2"),
            _say("why_north" if plan.sense > 0 else "why_south"),
        ],
        [
            Rule(
                _say(key),
                [_say(f"{key}_{n + 1}", **figures) for n in range(count)],
                _say("sun_first") if key == "sun" else None,
            )
            for key, count in _RULES.items()
            if key not in left_out
        ],
        [
            BlankForm(
                _say("form"),
                [_say(f"form_{key}") for key in _FORM[: 6 if site.place else 4]],
                [say("figure", n=n) for n in (1, 2, 3)],
            ),
            BlankForm(
                _say("prayer"),
                [Phrase(f"astrolabe_result.{name}_hours") for name in DAY],
                [_say("form_limb"), *[_say("form_clock")] * bool(site.place)],
            ),
        ],
        [Question(each.question(), answers(each.exact())) for each in drawn if each],
        [_say("accuracy"), _say("exact")],
    )


def _by_night(site: Site, plan: Plan) -> Asked | None:
    """The time by the first star that stands 25° high in the east on a dark evening."""
    for star in stars_of(build_astrolabe(plan)):
        for month in (1, 4, 7, 10):
            asked = Asked(
                site, plan, "time", {"month": month, "day": 11, "alt": 25, "west": 0}, star
            )
            if (asked.exact()["time_hours"] or 0) > 20:
                return asked
    return None


def _tables(site: Site, plan: Plan) -> Iterator[Table]:
    if site.place:
        rows = [
            (Phrase(f"gregorian.{month}"), *(Reading(each, "hours") for each in hours))
            for month, hours in enumerate(site.noon_table(plan.year), 1)
        ]
        header = (_say("month"), *(_say("on_day", n=day) for day in NOON_DAYS))
        note = _say("noon_note", zone=site.zone_name(plan.year))
        yield Table(_say("noon"), header, tuple(rows), note)
    names = stars_of(build_astrolabe(plan))
    stars = [
        (Phrase(f"star.{name}"), name.title(), f"{ra:.1f}", f"{dec:+.1f}")
        for name, ra, dec in sorted(plan.stars, key=lambda star: star[1])
        if name in names
    ]
    columns = (_say("arabic_name"), _say("modern_name"), "α", "δ")
    yield Table(_say("stars"), columns, tuple(stars), _say("stars_note", year=plan.year))


def _projection() -> Diagram:
    eye, traces, callouts = -1j, list[Trace | Arc | Point](), list[Callout]()
    for key, declination, side in (("inner", 23.4, 1), ("star", 55, -1), ("outer", -23.4, 1)):
        at = complex(polar(1, 90 - side * (90 - declination)))
        flat = at.real / (1 + at.imag)
        pen = "moon" if key == "star" else "sun"
        traces += (
            Trace(Segment(eye, at if declination > 0 else flat), pen, "fine", True),
            Point(at),
            Point(flat),
        )
        if key != "star":
            traces.append(Trace(Segment(at, -at.conjugate()), pen, "fine"))
        callouts.append(Callout(_say(f"at_{key}"), at, side + 0.4j * np.sign(declination), pen))
    return Diagram(
        [
            Arc(0, 1),
            Trace(Segment(-1.8, 1.8), weight="bold"),
            Trace(Segment(eye, 1j), "faint", "hair"),
            Point(eye),
            Point(1j),
            *traces,
        ],
        [
            *callouts,
            Callout(_say("at_eye"), eye, -1j),
            Callout(_say("at_pole"), 1j, 1j),
            Callout(_say("at_plane"), -1.45, -1j),
        ],
        _say("why_caption"),
        52,
    )
