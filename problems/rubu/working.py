"""One problem on the rubu', beside its formula, with the error to expect on paper."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from tabaq.checks.trials import HAND_MM
from tabaq.instruments import equatorium
from tabaq.instruments.bench.hand import Hand
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson, Step, steps_json
from tabaq.instruments.bench.telling.look_ups import look_up
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_moment
from tabaq.instruments.rubu import RubuDesign, build_rubu, solve
from tabaq.instruments.rubu.problems import PROBLEMS, checked_inputs
from tabaq.instruments.rubu.quadrant import Answer, Quadrant
from tabaq.problems.declaring.margins import error_text, hand_blanks, many, or_none, rms_gap
from tabaq.problems.rubu.theory import formula
from tabaq.problems.rubu.trials import or_nan
from tabaq.problems.sun_table import YEARS, TabledSun, sun_table
from tabaq.sky.angles import Floats, parse_angle
from tabaq.sky.modern import ephemeris
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.time.moments import Moment
from tabaq.sky.zijes.zij import Zij
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.errors import parse_number
from tabaq.words.phrases import ENGLISH, Phrase, Voice

PAPER_HAND = Hand(HAND_MM, 152)  # a careful user of the A4 print
POOR_DEG = 0.4
_INPUT_UNITS = {"lat": "signed", "dec": "signed", "lon": "signed"}
_INPUT_UNITS |= dict.fromkeys(("angle", "alt", "sun_longitude"), "degrees")


@dataclass(frozen=True)
class Worked:
    """A solved problem. `instrument` and `theory` hold None where there is no answer."""

    problem: str
    inputs: dict[str, Any]
    instrument: dict[str, Any]
    theory: dict[str, Any]
    expected_error: dict[str, float]
    lesson: Lesson
    notes: tuple[Phrase, ...] = ()
    sky: dict[str, Any] | None = None  # with the real Sun, if a date within the ephemeris is given

    @property
    def poor(self) -> bool:
        """Whether the construction magnifies a slip of the hand badly."""
        return any(note.key == "worksheet.poor" for note in self.notes)

    def as_json(self, steps: bool = False, voice: Voice = ENGLISH) -> dict[str, Any]:
        keys = ("problem", "inputs", "instrument", "theory", "sky", "expected_error")
        return {
            **{key: getattr(self, key) for key in keys},
            **(steps_json(self.lesson.steps, voice) if steps else {}),
            "notes": [voice(note) for note in self.notes],
        }


@dataclass(frozen=True)
class Sun:
    """The Sun at a moment: from the booklet's table, or with a zij from the equatorium.

    Outside the table's years the equatorium serves, with the modern zij.
    """

    moment: Moment
    zij: Zij | None = None
    years: tuple[int, int] = YEARS

    @property
    def tabled(self) -> bool:
        return self.zij is None and bool(sun_table(self.years).covers(self.moment.jdn))

    def look_up(self, bench: Bench, *columns: str) -> TabledSun:
        hours_ut = 24 * (self.moment.jd_ut + 0.5 - self.moment.jdn)
        with Quadrant(bench).chapter("sun"):
            return sun_table(self.years).look_up(bench, self.moment.jdn, hours_ut, columns)

    def work(self) -> tuple[Floats, Floats, Floats, tuple[Step, ...]]:
        """The longitude read, the longitude by theory, the mean longitude, and the steps."""
        zij = self.zij or load_zij("modern")
        days = zij.days(self.moment.jd_ut)
        bench = Bench(equatorium.build_equatorium(zij), record=True)
        mean = look_up(bench, zij, "sun", float(days))
        read = equatorium.find_longitude(bench, zij, mean).longitude
        return read, theory(zij, "sun", days).longitude_deg, mean.sun, tuple(bench.steps)

    @property
    def told(self) -> tuple[Phrase | str, ...]:
        if self.tabled:
            return say_moment(self.moment), Phrase("sun_table.source")
        name = self.zij.name if self.zij else "modern"
        return say_moment(self.moment), Phrase("worksheet.from_equatorium", zij=name)


def question(problem: str, inputs: Mapping[str, Any]) -> Phrase:
    """A problem put into words."""
    words: dict[str, object] = {
        key: Phrase(f"ask.{key}_{int(value)}")
        if key in ("afternoon", "north")
        else Reading(value, _INPUT_UNITS.get(key, "number"))
        for key, value in inputs.items()
    }
    return Phrase(f"ask.{problem}", **words)


def result_unit(problem: str, design: RubuDesign) -> str:
    unit = PROBLEMS[problem].unit
    return "decimal" if unit == "parts" and design.scale == 100 else unit


def spread(tried: Answer, exact: Answer, unit: str) -> float:
    """The rms by which a hand on paper strays from the exact reading."""
    return rms_gap((tried.value - exact.value)[tried.found], unit)


def work(
    problem: str,
    given: Mapping[str, float],
    design: RubuDesign | None = None,
    method: str | None = None,
    sun: Sun | None = None,
    hand: Hand = PAPER_HAND,
) -> Worked:
    """Solve one problem. A declination that is not given comes from the Sun's longitude."""
    design, spec = design or RubuDesign(), PROBLEMS[problem]
    bench, read, true = Bench(build_rubu(design), record=True), dict(given), dict(given)
    first: tuple[Step, ...] = ()
    told: tuple[Phrase | str, ...] = ()
    if not {"dec", "sun_longitude"} & set(spec.inputs):
        sun = None
    if sun is not None and sun.tabled:
        row = sun.look_up(bench, "declination" if "dec" in spec.inputs else "longitude")
        told = sun.told
        tabled = {"sun_longitude": float(row.longitude_deg), "dec": float(row.declination_deg)}
        read, true = tabled | read, tabled | true
    elif sun is not None:
        on_plate, by_theory, _, first = sun.work()
        read["sun_longitude"], true["sun_longitude"] = float(on_plate), float(by_theory)
        told = sun.told
    chained = "dec" in spec.inputs and "dec" not in read and "sun_longitude" in read
    if chained:
        true["dec"] = float(formula("declination", design, checked_inputs("declination", true)))
    inputs = checked_inputs(problem, true)

    def attempt(bench: Bench, values: Mapping[str, Any]) -> Answer:
        found = {"dec": solve(bench, "declination", **values).value} if chained else {}
        return solve(bench, problem, method, **values, **found)

    answer, exact = attempt(bench, read), formula(problem, design, inputs)
    unit, errors = result_unit(problem, design), {}
    if answer.found:
        repeated = {key: many(value) for key, value in read.items()}
        tried = attempt(Bench(bench.instrument, hand), repeated)
        errors[spec.key] = error = spread(tried, answer, unit)
        notes = expectation(error_text(error, unit), unit == "degrees" and error > POOR_DEG, hand)
        notes += (Phrase("worksheet.flat_grid"),) * (problem == "qibla" and method is not None)
    else:
        notes = (Phrase(f"reason.{answer.reason}"),)
    values = or_none(or_nan(answer)), or_none(exact)
    shown = ["–" if value is None else Reading(value, unit) for value in values]
    lines = [Phrase("worksheet.answer", instrument=shown[0], theory=shown[1])]
    sky = _in_the_sky(problem, design, inputs, sun.moment) if sun and "dec" not in given else None
    if sky and sky[spec.key] is not None:
        lines.append(Phrase("worksheet.sky", sky=Reading(sky[spec.key], unit)))
    found = (*lines, *notes) if answer.found else notes
    asked = (question(problem, inputs), *told)
    lesson = Lesson(bench.instrument.title, asked, (*first, *bench.steps), found)
    numbers = {_input_key(key): float(value) for key, value in inputs.items()}
    return Worked(
        problem, numbers, {spec.key: values[0]}, {spec.key: values[1]}, errors, lesson, notes, sky
    )


def _in_the_sky(
    problem: str, design: RubuDesign, inputs: Mapping[str, Floats], moment: Moment
) -> dict[str, Any] | None:
    """The answer for the Sun as it really stands at a moment."""
    if not ephemeris.covers("sun", moment.jd_ut):
        return None
    sun, key = ephemeris.apparent("sun", moment.jd_ut), PROBLEMS[problem].key
    if "dec" in inputs:
        return {key: or_none(formula(problem, design, {**inputs, "dec": sun.declination_deg}))}
    return {key: float(getattr(sun, key))}


def parse_figure(key: str, text: str) -> float:
    """A problem's input as it was typed; a number may be sexagesimal too."""
    if key in ("lat", "lon"):
        return parse_angle(text, "latitude" if key == "lat" else "longitude")
    angle = key in ("dec", "sun_longitude", "alt", "angle") or ";" in text
    return parse_angle(text) if angle else parse_number(text)


def expectation(error: Phrase | str, poor: bool, hand: Hand = PAPER_HAND) -> tuple[Phrase, ...]:
    expect = Phrase("worksheet.expect", error=error, **hand_blanks(hand))
    return (Phrase("worksheet.poor"), expect) if poor else (expect,)


def _input_key(key: str) -> str:
    return f"{key}_deg" if key in _INPUT_UNITS else key
