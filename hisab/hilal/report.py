"""A crescent as JSON, as rows of figures and as a lesson."""

import math

from tabaq.hisab.days import iso_date, iso_local, local_day, month_opened
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.hilal.remarks import ANGLES, FAR_DAYS, notes
from tabaq.hisab.months.criteria import CRITERIA, borderline, verdicts, zone
from tabaq.hisab.months.tested_quantities import AT_BEST_TIME, of_crescent
from tabaq.hisab.quoting import Fine, say_day, say_time
from tabaq.instruments.bench.steps import Lesson, steps_json
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_month, say_place
from tabaq.sky.modern.phases import syzygy_near
from tabaq.sky.time.zones import database_version
from tabaq.words.phrases import ENGLISH, Phrase, Sayable, Verbatim, Voice

_TIMES = ("conjunction", "sunset", "moonset")
_CHIEF = ("mabims", "wujudul_hilal")  # all that there is room for beside a plot
_VERDICTS = {True: "hilal.met", False: "hilal.not_met", None: "hilal.undecided"}


def hijri_month(crescent: Crescent) -> tuple[int, int] | None:
    """The Hijri year and month whose start the evening bears on, if any."""
    conjunction = crescent.conjunction_jd or float(syzygy_near(crescent.jdn))
    near = abs(local_day(crescent.place, conjunction) - crescent.jdn) <= FAR_DAYS
    return month_opened(conjunction) if near else None


def conventions(crescent: Crescent) -> dict[str, Phrase]:
    """The method's conventions and the criteria's."""
    zones = Phrase("zones.database", version=Verbatim(database_version()))
    return {
        **crescent.conventions,
        "criteria": Phrase("convention.criteria"),
        "time_zone_database": zones,
    }


def at_best_time(crescent: Crescent) -> dict[str, float | None]:
    """The best time to look, and the arcs of vision, q and V then. Only `precise` has them."""
    sky = of_crescent(crescent)
    figures = {name: sky[name].item() for name in AT_BEST_TIME}
    return {name: value if math.isfinite(value) else None for name, value in figures.items()}


def as_json(crescent: Crescent, voice: Voice = ENGLISH) -> dict[str, object]:
    """Every figure, with its unit in its key; the reason for a null is under `notes`."""
    place, month = crescent.place, hijri_month(crescent)
    found: dict[str, object] = {
        "method": crescent.method,
        "place": place.as_json(),
        "date": iso_date(crescent.jdn),
        "hijri_month": month and {"year": month[0], "month": month[1]},
    }
    for name in _TIMES:
        found[name] = iso_local(place, getattr(crescent, f"{name}_jd"))
    found |= {"lag_minutes": crescent.lag_minutes, "age_hours": crescent.age_hours}
    for name in ANGLES:
        found[f"{'moon_' * name.startswith('altitude')}{name}_deg"] = getattr(
            crescent, f"{name}_deg"
        )
    best = at_best_time(crescent)
    found |= {"best_time": iso_local(place, best.pop("best_time_jd")), **best}
    found |= {
        **crescent.own_figures,
        "moon_azimuth_from_sun_deg": crescent.azimuth_from_sun_deg,
        "limb": crescent.limb,
        "illuminated_fraction": crescent.illumination,
        "criteria": verdicts(crescent),
        "borderline": borderline(crescent),
        "conventions": {name: voice(text) for name, text in conventions(crescent).items()},
        "notes": [voice(note) for note in notes(crescent)],
    }
    if crescent.steps:
        found |= steps_json(crescent.steps, voice)
    return found


def title(crescent: Crescent) -> Phrase:
    """A heading that names the month."""
    if month := hijri_month(crescent):
        return Phrase("hilal.title", month=say_month("hijri", month[1]), year=month[0])
    return Phrase("hilal.title_plain")


def given(crescent: Crescent) -> tuple[Phrase, ...]:
    """The evening, place and method that were understood."""
    return (
        Phrase("hilal.evening", date=say_day(crescent.jdn)),
        say_place(crescent.place),
        Phrase("hilal.method", method=method_name(crescent.method)),
    )


def method_name(method: str) -> Sayable:
    """A method's name, with its true origin if the name would mislead."""
    if method.startswith("matla"):
        return Phrase("school.sheet", method=method)
    if method.startswith("sullam"):
        return Phrase("sullam.book", method=method)
    return Verbatim(method)


def verdict(met: bool | None, doubtful: bool = False) -> Phrase:
    """Met, not met or undecided, and whether that is borderline."""
    said = Phrase(_VERDICTS[met])
    return Phrase("criterion_reason.borderline", verdict=said) if doubtful else said


def label(name: str, limb: str = "upper") -> Phrase:
    """The name of a figure or of a criterion."""
    if name == "altitude_visible" and limb != "upper":
        return Phrase(f"school.visible_{limb}")
    return Phrase(f"hilal.{name}")


def rows(
    crescent: Crescent, blank: bool = False, every: bool = False
) -> list[tuple[Phrase, Sayable]]:
    """The name and value of each figure that there is, then the chief verdicts or `every` one."""
    found: dict[str, Sayable] = {}
    for name in _TIMES:
        if (jd := getattr(crescent, f"{name}_jd")) is not None:
            found[name] = say_time(crescent.place, jd, crescent.jdn)
    if crescent.lag_minutes is not None:
        found["lag"] = Reading(crescent.lag_minutes / 60, "hours")
    if crescent.age_hours is not None:
        found["age"] = Reading(crescent.age_hours, "hours")
    # No one reads seconds of arc from paper.
    angle = Reading if crescent.method.startswith(("equatorium", "card")) else Fine
    for name in ANGLES:
        if (value := getattr(crescent, f"{name}_deg")) is not None:
            found[name] = angle(value, "signed" if name.startswith("altitude") else "degrees")
    if crescent.azimuth_gap_deg is not None:
        found["azimuth_gap"] = angle(crescent.azimuth_gap_deg, "signed")
    if crescent.illumination is not None:
        found["illumination"] = Fine(100 * crescent.illumination, "percent")
    if every and not blank:
        found |= _best_time_rows(crescent)
    doubtful = borderline(crescent)
    for name, met in verdicts(crescent).items():
        if every or name in _CHIEF:
            hidden = blank and met is not None
            found[name] = Phrase("hilal.either") if hidden else verdict(met, name in doubtful)
    return [(label(name, crescent.limb), value) for name, value in found.items()]


def _best_time_rows(crescent: Crescent) -> dict[str, Sayable]:
    best = {name: x for name, x in at_best_time(crescent).items() if x is not None}
    if not best:
        return {}
    found: dict[str, Sayable] = {
        "best_time": say_time(crescent.place, best["best_time_jd"], crescent.jdn)
    }
    for name in ("arcv_geocentric", "arcv_topocentric"):
        found[name] = Fine(best[f"{name}_deg"], "signed")
    for name, rule in (("yallop_q", "yallop"), ("odeh_v", "odeh")):
        letter = zone(CRITERIA[rule], of_crescent(crescent)) or "–"
        found[name] = Phrase("hilal.in_zone", value=f"{best[name]:.3f}", zone=letter)
    return found


def lesson(crescent: Crescent, blank: bool = False) -> Lesson:
    """The evening as a worked problem; `blank` leaves out the words that give the answer away."""
    found = [
        Phrase("hilal.figure", name=name, value=value)
        for name, value in rows(crescent, blank, every=True)
    ]
    remarks = () if blank and crescent.sunset_jd is not None else notes(crescent)
    results = (*found, *remarks)
    return Lesson(title(crescent), given(crescent), crescent.steps, results, crescent.ruled)
