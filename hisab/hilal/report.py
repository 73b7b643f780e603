"""A crescent as JSON, as rows of figures and as a lesson."""

from tabaq.hisab.days import iso_date, iso_local, local_day, month_opened
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.hilal.remarks import ANGLES, FAR_DAYS, notes
from tabaq.hisab.months.criteria import verdicts
from tabaq.hisab.quoting import Fine, say_day, say_time
from tabaq.instruments.bench.readings import Reading
from tabaq.instruments.bench.sayings import say_month, say_place
from tabaq.instruments.bench.steps import Lesson
from tabaq.sky.modern.phases import syzygy_near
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
    return {**crescent.conventions, "criteria": Phrase("convention.criteria")}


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
    found |= {
        "limb": crescent.limb,
        "illuminated_fraction": crescent.illumination,
        "criteria": verdicts(crescent),
        "conventions": {name: voice(text) for name, text in conventions(crescent).items()},
        "notes": [voice(note) for note in notes(crescent)],
    }
    if crescent.steps:
        found["steps"] = [step.text(voice) for step in crescent.steps]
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
    return Verbatim(method)


def verdict(met: bool | None) -> Phrase:
    """Met, not met or undecided."""
    return Phrase(_VERDICTS[met])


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
    angle = Reading if crescent.method.startswith("equatorium") else Fine
    for name in ANGLES:
        if (value := getattr(crescent, f"{name}_deg")) is not None:
            found[name] = angle(value, "signed" if name.startswith("altitude") else "degrees")
    if crescent.illumination is not None:
        found["illumination"] = Fine(100 * crescent.illumination, "percent")
    for name, met in verdicts(crescent).items():
        if every or name in _CHIEF:
            found[name] = Phrase("hilal.either" if blank and met is not None else _VERDICTS[met])
    return [(label(name, crescent.limb), value) for name, value in found.items()]


def lesson(crescent: Crescent, blank: bool = False) -> Lesson:
    """The evening as a worked problem; `blank` leaves out the words that give the answer away."""
    found = [
        Phrase("hilal.figure", name=name, value=value)
        for name, value in rows(crescent, blank, every=True)
    ]
    remarks = () if blank and crescent.sunset_jd is not None else notes(crescent)
    return Lesson(title(crescent), given(crescent), crescent.steps, (*found, *remarks))
