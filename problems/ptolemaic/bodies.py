"""One body at one time: on an instrument, by theory and in the sky."""

import math
from dataclasses import dataclass
from typing import Any

from tabaq.instruments import equatorium, volvelle
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson, Step, steps_json
from tabaq.instruments.bench.telling.look_ups import look_up
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_date, say_moment
from tabaq.problems.ptolemaic.sketches import with_epicycle
from tabaq.problems.registry import build
from tabaq.sky.angles import wrap180
from tabaq.sky.modern import ephemeris
from tabaq.sky.theory.latitude_tables import table_latitude
from tabaq.sky.theory.ptolemy import theory
from tabaq.sky.time.calendars import from_jdn
from tabaq.sky.time.moments import MAX_JD, MIN_JD, Moment, moment_at
from tabaq.sky.zijes.zij import PLANETS, Solution, Zij, parse_body
from tabaq.words.errors import Message, choose, refusal
from tabaq.words.phrases import ENGLISH, Phrase, Voice

SOLVERS = {"equatorium": equatorium.solve, "volvelle": volvelle.solve}
_QUANTITIES = {
    "equatorium": equatorium.procedures.QUANTITIES,
    "volvelle": volvelle.procedures.QUANTITIES,
}
Figures = dict[str, float | None]


@dataclass(frozen=True)
class Comparison:
    """Three answers to one question. `sky` is None outside the ephemeris's range."""

    body: str
    zij: Zij
    days: float
    moment: Moment
    instrument: Figures
    theory: Figures
    sky: Figures | None
    steps: tuple[Step, ...]
    remarks: tuple[Phrase, ...]
    only: str = "all"

    @property
    def notes(self) -> tuple[str, ...]:
        """The remarks in English."""
        return tuple(map(str, self.remarks))

    @property
    def asked(self) -> list[str]:
        """The keys of the figures that `only` asked for, beyond the body's place."""
        place = ("longitude_deg", "latitude_deg")
        return [] if self.only == "all" else [key for key in self.instrument if key not in place]

    def gaps(self, key: str) -> tuple[float | None, float | None]:
        """Instrument less theory, and theory less sky."""
        values = (self.instrument.get(key), self.theory.get(key), (self.sky or {}).get(key))
        return _gap(values[0], values[1]), _gap(values[1], values[2])

    def when(self) -> Phrase:
        """The moment as the zij tells it: in its calendar, from mean noon at its meridian."""
        day, minutes = divmod(round((self.zij.epoch_jd + self.days) * 1440), 1440)
        date, after = from_jdn(self.zij.calendar, day), f"{minutes // 60}:{minutes % 60:02d}"
        calendar = Phrase(f"calendar.{self.zij.calendar}")
        said = Phrase("date.in_calendar", date=say_date(date), calendar=calendar)
        return Phrase("worksheet.days", date=said, after=after, days=f"{self.days:.5f}")

    def lesson(self) -> Lesson:
        """The solution as a worksheet shows it."""
        title = self.steps[0].instrument.title
        found = self._found("worksheet.result", "longitude_deg", "zodiac")
        if self.body != "sun" and self.instrument["latitude_deg"] is not None:
            found += self._found("worksheet.latitude", "latitude_deg", "signed")
        for key in self.asked:
            unit = "signed" if key.endswith("_deg") else "number" if "sector" in key else "parts"
            read, true = (Reading(each[key] or 0, unit) for each in (self.instrument, self.theory))
            what = Phrase(f"compare.{key}")
            found.append(Phrase("plate_only.found", what=what, instrument=read, theory=true))
        heading = Phrase("worksheet.body", body=Phrase(f"body.{self.body}"), title=title)
        steps = with_epicycle(self.steps, self.body)
        return Lesson(heading, (say_moment(self.moment), self.when()), steps, tuple(found))

    def _found(self, phrase: str, key: str, unit: str) -> list[Phrase]:
        """One quantity by instrument and theory, and then in the sky."""
        read, true, sky = (
            figures and Reading(figures[key] or 0, unit)
            for figures in (self.instrument, self.theory, self.sky)
        )
        found = [Phrase(phrase, instrument=read, theory=true)]
        return [*found, Phrase("worksheet.sky", sky=sky)] if sky else found

    def as_json(self, steps: bool = False, voice: Voice = ENGLISH) -> dict[str, Any]:
        """The comparison with units in its keys."""
        from_theory, from_sky = self.gaps("longitude_deg")
        return {
            "body": self.body,
            "zij": self.zij.name,
            "understood": self.moment.describe(),
            "time": self.moment.iso(),
            "jd_ut": self.moment.jd_ut,
            "days": self.days,
            "instrument": self.instrument,
            "theory": self.theory,
            "sky": self.sky,
            "instrument_minus_theory_deg": from_theory,
            "theory_minus_sky_deg": from_sky,
            **(steps_json(self.steps, voice) if steps else {}),
            "notes": [voice(remark) for remark in self.remarks],
        }


def compare(
    zij: Zij,
    body: str,
    when: Moment | float,
    instrument: str = "equatorium",
    rounded: bool = False,
    only: str = "all",
) -> Comparison:
    """Solve for a body at a moment, or so many mean days after the zij's epoch.

    With `rounded`, the instrument is set from the printed table's rows, as a person would.
    `only` leaves out the steps that one quantity does not need: "longitude" or, on the
    equatorium, "latitude", "distance", "equations" or "sectors".
    """
    body = parse_body(body)
    days, moment = _time(zij, when)
    instrument = choose(Message("what_instrument"), instrument, SOLVERS)
    only = choose(Message("what_field", name="only"), only, _QUANTITIES[instrument])
    own = {"body": body} if instrument == "volvelle" else {}
    bench = Bench(build(instrument, None, zij=zij, **own), record=True)
    read = SOLVERS[instrument](bench, zij, look_up(bench, zij, body, days, rounded), only)
    sky, notes = _sky(body, moment), []
    if sky is None:
        notes.append(no_sky(body))
    if instrument == "volvelle" and body != "sun":
        notes.append(Phrase("remark.volvelle"))
    elif body in PLANETS:
        notes.append(Phrase("remark.planets"))
    if zij.models[body].unverified:
        notes.append(Phrase("remark.unverified", names=", ".join(zij.models[body].unverified)))
    figures = _figures(read), _figures(theory(zij, body, days))
    if body in PLANETS:
        figures[1]["latitude_by_tables_deg"] = float(table_latitude(zij, body, days))
        asked = instrument == "equatorium" and only in ("all", "latitude")
        if asked and figures[0]["latitude_deg"] is None:
            notes.append(Phrase("remark.off_the_back"))
    steps = tuple(bench.steps)
    return Comparison(body, zij, days, moment, *figures, sky, steps, tuple(notes), only)


def no_sky(body: str) -> Phrase:
    """The remark for a date outside the ephemeris's range."""
    first, last = ephemeris.YEARS[body]
    return Phrase("remark.no_sky", first=first, last=last)


def _time(zij: Zij, when: Moment | float) -> tuple[float, Moment]:
    if isinstance(when, Moment):
        return float(zij.days(when.jd_ut)), when
    first, last = math.ceil(zij.days(MIN_JD)), math.floor(zij.days(MAX_JD))
    if not first <= when <= last:
        raise refusal("bad_days", days=when, first=first, last=last)
    return float(when), moment_at(float(zij.jd_ut(when)))


def _sky(body: str, moment: Moment) -> Figures | None:
    if not ephemeris.covers(body, moment.jd_ut):
        return None
    place = ephemeris.apparent(body, moment.jd_ut)
    keys = ("longitude_deg", "latitude_deg", "distance_au")
    return {key: float(getattr(place, key)) for key in keys}


def _figures(solution: Solution) -> Figures:
    given = {
        key: (round if key.endswith("sector") else float)(float(value))
        for key, value in vars(solution).items()
        if value is not None and math.isfinite(value)
    }
    return {"longitude_deg": None, "latitude_deg": None, **given}


def _gap(a: float | None, b: float | None) -> float | None:
    return None if a is None or b is None else float(wrap180(a - b))
