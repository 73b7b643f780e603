"""One problem on the astrolabe, as a lesson, with its answer beside the formula's."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from tabaq.instruments import Bench, Hand, Lesson, Outcome, Reading, say_date
from tabaq.instruments.astrolabe import Plan, build_astrolabe
from tabaq.instruments.astrolabe.plan import say
from tabaq.instruments.astrolabe.procedures import Astrolabe, stars_of
from tabaq.problems import Exercise
from tabaq.problems.astrolabe.questions import QUESTIONS, Values
from tabaq.problems.astrolabe.site import Site, calendar_of, noon_between
from tabaq.problems.astrolabe.trials import draw_cases, star_case
from tabaq.sky import from_jdn
from tabaq.words import Joined, Phrase

DAY = ("fajr", "sunrise", "dhuhr", "asr", "maghrib", "isha")
_SPANS = ("time_up_hours", "unequal_hours")  # hours that are no times of day
_PAPER_HAND, _TRIES = Hand(0.15, 190), 200


@dataclass(frozen=True)
class Asked:
    """A problem with its figures. `time` is by the clock, if the site has one."""

    site: Site
    plan: Plan
    name: str
    figures: Mapping[str, float]
    star: str | None = None

    @property
    def noon(self) -> float:
        """The clock's hour at noon, from the booklet's table."""
        if not (self.site.place and "month" in self.figures):
            return 12
        date = (np.asarray(self.figures[key]) for key in ("month", "day"))
        return float(noon_between(self.site.noon_table(self.plan.year), *date))

    @property
    def case(self) -> Values:
        case = {key: np.asarray(float(value)) for key, value in self.figures.items()}
        if "time" in case:
            case["time"] = (case["time"] - self.noon + 12) % 24
        if self.star:
            names = stars_of(build_astrolabe(self.plan))
            case |= star_case(self.plan, names, names.index(self.star))
        return case

    def question(self) -> Phrase:
        words: dict[str, object] = {"body": say("the_sun")}
        if self.star:
            words["body"] = say("star", name=Phrase(f"star.{self.star}"), modern=self.star.title())
        if "month" in self.figures:
            jdn = self.site.first_days(self.plan.year)[int(self.figures["month"]) - 1]
            calendar = calendar_of(self.plan.year)
            words["date"] = say_date(from_jdn(calendar, jdn + int(self.figures["day"]) - 1))
        for key, unit in (("alt", "degrees"), ("time", "hours"), ("distance", "number")):
            words[key] = Reading(self.figures.get(key, 0), unit)
        words["side"] = say("west" if self.figures.get("west") else "east")
        return Phrase(f"astrolabe_ask.{self.name}", **words)

    def by_clock(self, results: Values) -> dict[str, float | None]:
        """The results, with times of day turned from the Sun's to the clock's."""
        found = {
            key: (float(x) + self.noon - 12) % 24 if _is_time(key) else float(x)
            for key, x in results.items()
        }
        if self.name == "prayer":
            found = dict(sorted((found | {"dhuhr_hours": self.noon}).items(), key=_in_order))
        return {key: x if math.isfinite(x) else None for key, x in found.items()}

    def exact(self) -> dict[str, float | None]:
        with np.errstate(invalid="ignore", divide="ignore"):
            return self.by_clock(QUESTIONS[self.name].by_formula(self.plan, self.case))


def work(asked: Asked) -> Outcome:
    """Solve it with an exact hand."""
    bench, hidden = Bench(build_astrolabe(asked.plan), record=True), _why_no_pointer(asked)
    noon = Reading(asked.noon, "hours")
    read: dict[str, float | None] = {}
    exact = {} if hidden else asked.exact()
    if not hidden:
        if asked.noon != 12 and "time" in asked.figures:
            bench.note("astrolabe_to_sun", noon=noon, time=Reading(asked.case["time"], "hours"))
        read = asked.by_clock(QUESTIONS[asked.name].by_hand(Astrolabe(bench), asked.case))
        if asked.noon != 12 and any(_is_time(key) and x is not None for key, x in read.items()):
            with Astrolabe(bench).chapter("clock"):
                bench.note("astrolabe_to_clock", noon=noon)
    notes = (hidden,) if hidden else tuple(_reasons(asked, read))
    found = [
        say(
            "result",
            name=Phrase(f"astrolabe_result.{key}"),
            read=shown(key, x),
            exact=shown(key, exact[key]),
        )
        for key, x in read.items()
    ]
    clock = (
        say("by_clock", zone=asked.site.zone_name(asked.plan.year))
        if asked.site.place
        else say("by_sun")
    )
    timed = "time" in asked.figures or any(map(_is_time, read))
    figures = {
        "problem": asked.name,
        "latitude_deg": asked.site.latitude,
        "star": asked.star,
        "utc_offset_hours": asked.site.zone_hours(asked.plan.year) if asked.site.place else None,
        "instrument": read or None,
        "theory": exact or None,
    }
    given = (asked.question(), *[clock] * timed)
    return Outcome(
        figures,
        Lesson(Phrase(f"astrolabe_guide.{asked.name}"), given, bench.steps, (*found, *notes)),
        notes,
    )


def shown(key: str, value: float | None) -> object:
    """A result in its own unit."""
    return "–" if value is None else Reading(value, _unit(key))


def answers(results: Mapping[str, float | None]) -> Joined:
    """Every result that there is, in a line."""
    named = (
        say("named", name=Phrase(f"astrolabe_result.{k}"), value=shown(k, x))
        for k, x in results.items()
        if x is not None
    )
    return Joined(list(named), "; ")


def round_problem(site: Site, plan: Plan, name: str, random: "np.random.Generator") -> Asked | None:
    """A problem with round figures whose every result exists, if the site has one."""
    drawn = draw_cases(plan, name, False, random, 60)
    drawn = {
        key: np.rint(x * 4) / 4 % 24 if key == "time" else np.rint(x) for key, x in drawn.items()
    }
    drawn |= {"distance": np.rint(random.uniform(8, 40, 60))} if "distance" in drawn else {}
    with np.errstate(invalid="ignore", divide="ignore"):
        known = np.isfinite(list(QUESTIONS[name].by_formula(plan, drawn).values())).sum(axis=0)
    if "alt" in drawn:  # far from the meridian, where an altitude tells the time well
        known = known * (drawn["alt"] >= 5) * (drawn["alt"] <= 60)
    if not known.any():
        return None
    return Asked(site, plan, name, {key: float(x[known.argmax()]) for key, x in drawn.items()})


def exercise(asked: Asked) -> Exercise | None:
    """The first result of a problem, with twice the error of a careful hand as its margin."""
    results = asked.exact()
    key, answer = next(((k, x) for k, x in results.items() if x is not None), ("", None))
    if answer is None:
        return None
    question, many = QUESTIONS[asked.name], {k: np.full(_TRIES, x) for k, x in asked.case.items()}
    steady, shaky = (
        question.by_hand(Astrolabe(Bench(build_astrolabe(asked.plan), hand)), many).get(key)
        for hand in (replace(_PAPER_HAND, error_mm=0), _PAPER_HAND)
    )
    if steady is None or shaky is None or not np.isfinite(shaky).any():
        return None
    margin = 2 * float(np.nanpercentile(np.abs(shaky - steady), 68))
    hints = {
        say("give", name=Phrase(f"astrolabe_result.{key}")): len(results) > 1,
        say("from_aries"): _unit(key) == "zodiac",
        say("clock_times"): asked.noon != 12 and (_is_time(key) or "time" in asked.figures),
    }
    words = Joined([asked.question(), *(hint for hint, due in hints.items() if due)])
    unit = {"zodiac": "degrees", "signed": "degrees", "decimal": "number"}.get(
        _unit(key), _unit(key)
    )
    return Exercise(asked.name, dict(asked.figures), answer, margin, unit, words)


def _unit(key: str) -> str:
    if key in ("longitude_deg", "ascendant_deg"):
        return "zodiac"
    if key.endswith("_deg"):
        return "signed" if key == "declination_deg" else "degrees"
    return "hours" if key.endswith("_hours") and key != "unequal_hours" else "decimal"


def _is_time(key: str) -> bool:
    return key.endswith("_hours") and key not in _SPANS


def _in_order(result: tuple[str, float]) -> int:
    return DAY.index(result[0].split("_")[0])


def _star_declination(asked: Asked) -> float:
    return next(dec for name, _, dec in asked.plan.stars if name == asked.star)


def _why_no_pointer(asked: Asked) -> Phrase | None:
    names = stars_of(build_astrolabe(asked.plan))
    if asked.star is None or asked.star in names:
        return None
    towards = asked.plan.sense * _star_declination(asked)
    key = "off_plate" if towards < -asked.plan.obliquity else "no_pointer"
    key = "never_rises" if towards < abs(asked.site.latitude) - 90 else key
    return say(key, body=asked.star.title(), stars=Joined([name.title() for name in names], ", "))


def _reasons(asked: Asked, read: Mapping[str, float | None]) -> Iterator[Phrase]:
    """Why some results are missing."""
    if None not in read.values():
        return
    if asked.name not in ("rising", "time"):
        unknown = asked.name == "qibla" and asked.plan.qibla is None
        yield say("no_qibla_line" if unknown else f"none_{asked.name}")
        return
    body, today = asked.question().values["body"], "" if asked.star else "_today"
    declination = (
        _star_declination(asked)
        if asked.star
        else replace(asked, name="sun").exact()["declination_deg"]
    )
    towards, latitude = asked.plan.sense * (declination or 0), abs(asked.site.latitude)
    highest, lowest = 90 - abs(latitude - towards), abs(latitude + towards) - 90
    if asked.name == "time" and highest > 0:
        limits = {"highest": Reading(highest), "lowest": Reading(lowest, "signed")}
        yield say(f"never_there{today}", body=body, **limits)
    else:
        yield say(("never_sets" if lowest > 0 else "never_rises") + today, body=body)
