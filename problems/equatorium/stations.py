"""A year's retrogradations on the equatorium, by theory and in the sky."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from tabaq.checks.printed.book import Book
from tabaq.checks.trials import Cases, OneOf, Trial
from tabaq.instruments.bench.making.zodiac import SYMBOLS
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson, Step, steps_json
from tabaq.instruments.bench.telling.look_ups import look_up_civil
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_moment
from tabaq.instruments.equatorium import build_equatorium
from tabaq.instruments.equatorium.stations import find_retrogradation, find_station
from tabaq.problems.designs import Design
from tabaq.problems.equatorium.eclipse_chains import printed_means
from tabaq.problems.ptolemaic.bodies import no_sky
from tabaq.problems.ptolemaic.trials import days_of, draw_years
from tabaq.sky.angles import Floats
from tabaq.sky.theory.stations import sky_stations, theory_stations
from tabaq.sky.time.calendars import new_year_jdn, to_jdn
from tabaq.sky.time.moments import Moment, moment_at
from tabaq.sky.zijes.civil import YEARS as TABLED
from tabaq.sky.zijes.civil import civil_figures
from tabaq.sky.zijes.retrogradations import Retrogradation, mean_anomaly, nearest_middle
from tabaq.sky.zijes.zij import PLANETS, Zij, parse_body
from tabaq.sky.zijes.zijfile import load_zij
from tabaq.words.errors import Named, refusal
from tabaq.words.phrases import ENGLISH, Phrase, Voice

YEARS = (-3999, 9998)  # a retrogradation may reach into the next year or the last
_QUANTITIES = ("first_days", "second_days", "first_longitude_deg", "second_longitude_deg")


@dataclass(frozen=True)
class Stations:
    """Three answers for one retrogradation. `sky` is None outside the ephemeris's range."""

    body: str
    zij: Zij
    instrument: Retrogradation
    theory: Retrogradation
    sky: Retrogradation | None
    steps: tuple[Step, ...]

    @property
    def answers(self) -> dict[str, Retrogradation | None]:
        return {"instrument": self.instrument, "theory": self.theory, "sky": self.sky}

    @property
    def remarks(self) -> Iterator[Phrase]:
        yield Phrase("remark.stations")
        if self.sky is None:
            yield no_sky(self.body)
        if unverified := self.zij.models[self.body].unverified:
            yield Phrase("remark.unverified", names=", ".join(unverified))

    def moment(self, days: Floats) -> Moment:
        """A station's time, to the minute."""
        return moment_at(round(float(self.zij.jd_ut(days)) * 1440) / 1440)

    def lesson(self) -> Lesson:
        """The solution as a worksheet shows it."""
        found = [
            Phrase(
                "stations.found",
                by=Phrase(f"compare.{name}"),
                first=say_moment(self.moment(each.first_days)),
                start=Reading(each.first_longitude_deg),
                second=say_moment(self.moment(each.second_days)),
                end=Reading(each.second_longitude_deg),
            )
            for name, each in self.answers.items()
            if each
        ]
        given = (Phrase("remark.stations"),)
        return Lesson(_title(self.zij, self.body), given, self.steps, tuple(found))

    def as_json(self, steps: bool = False, voice: Voice = ENGLISH) -> dict[str, Any]:
        """The comparison with units in its keys."""
        return {
            "body": self.body,
            "zij": self.zij.name,
            **{name: each and self._figures(each) for name, each in self.answers.items()},
            **(steps_json(self.steps, voice) if steps else {}),
            "notes": [voice(remark) for remark in self.remarks],
        }

    def _figures(self, found: Retrogradation) -> dict[str, Any]:
        def station(days: Floats, longitude: Floats) -> dict[str, Any]:
            moment = self.moment(days)
            return {
                "time": moment.iso(),
                "understood": moment.describe(),
                "jd_ut": float(self.zij.jd_ut(days)),
                "longitude_deg": float(longitude),
            }

        return {
            "first_station": station(found.first_days, found.first_longitude_deg),
            "second_station": station(found.second_days, found.second_longitude_deg),
            "arc_deg": float(found.arc_deg),
            "duration_days": float(found.duration_days),
        }


def _title(zij: Zij, body: str) -> Phrase:
    return Phrase("stations.title", body=Phrase(f"of.{body}"), zij=zij.name)


def stations_in_year(zij: Zij, body: str, year: int) -> list[Stations]:
    """Each retrogradation that touches a year, in UT, by any of the three reckonings."""
    body = parse_body(body)
    if body not in PLANETS:
        raise refusal("never_turns", body=Named(f"body.{body}"), planets=", ".join(PLANETS))
    if not YEARS[0] <= year <= YEARS[1]:
        raise refusal("stations_year", year=year, first=YEARS[0], last=YEARS[1])
    start, end = (float(zij.days(new_year_jdn(y) - 0.5)) for y in (year, year + 1))
    instrument = build_equatorium(zij)
    find_station(Bench(instrument), zij, body, start, False)  # refuses a planet with no curve
    period, found = 360 / mean_anomaly(zij, body).per_day_deg, []
    for middle in np.arange(float(nearest_middle(zij, body, start)), end + period / 2, period):
        bench = Bench(instrument, record=True)
        read = find_retrogradation(bench, zij, body, middle)
        theory, real = theory_stations(zij, body, middle), sky_stations(zij, body, middle)
        sky = real if np.isfinite(real.first_days) else None
        if any(
            each.first_days < end and each.second_days >= start for each in (read, theory, real)
        ):
            found.append(Stations(body, zij, read, theory, sky, tuple(bench.steps)))
    return found


def station_lesson(design: Design) -> Lesson:
    """A short example: the date of Jupiter's first station of late 2026."""
    zij, body, days = (
        design.zij,
        "jupiter",
        float(design.zij.days(to_jdn("gregorian", 2027, 1, 1) - 0.5)),
    )
    bench = Bench(build_equatorium(zij), record=True)
    rows = partial(look_up_civil, bench, civil_figures(zij))
    read = find_station(bench, zij, body, days, False, rows)
    theory = theory_stations(zij, body, nearest_middle(zij, body, days)).first_days
    figures = {
        name: say_moment(moment_at(round(float(zij.jd_ut(day)) * 24) / 24))
        for name, day in (("instrument", read), ("theory", theory))
    }
    found = (Phrase("stations.example", **figures), Phrase("stations.then"))
    return Lesson(_title(zij, body), (Phrase("remark.stations"),), tuple(bench.steps), found)


def station_trials(zij: Zij | None = None) -> Iterator[Trial]:
    """The dates and longitudes of both stations of every planet that has them on the plate."""
    zij = zij or load_zij("kashi")
    instrument, years = build_equatorium(zij), partial(draw_years, -750, 3000)
    # The nearest retrogradation may be over a year away, and the table must have it.
    tabled = partial(draw_years, TABLED[0] + 1.5, TABLED[1] - 0.5)
    marks = {mark.name for part in instrument.parts for mark in part.marks}
    for body in (body for body in PLANETS if f"{body}.stations" in marks):
        read, truth = partial(_read, zij, body), partial(_theory, zij, body)
        printed = partial(_from_print, zij, body)
        for key in _QUANTITIES:
            which, dated = key.partition("_")[0], key.endswith("days")
            yield Trial(
                instrument,
                f"{body} {which} station, {'date' if dated else 'longitude'} ({zij.name})",
                years,
                OneOf(read, key),
                OneOf(truth, key),
                max_limit=1 if dated else 1 / 60,
                unit="sixtieths of a day" if dated else "arcmin",
                headline=False,
                from_print=OneOf(printed, key),
                print_cases=tabled,
                print_rms_limit=2,  # as for any longitude; or a thirtieth of a day
                print_max_limit=6,
                kit={"zij": zij},
            )


def _read(zij: Zij, body: str, bench: Bench, cases: Cases) -> Mapping[str, Floats]:
    return vars(find_retrogradation(bench, zij, body, days_of(zij, cases)))


def _from_print(
    zij: Zij, body: str, bench: Bench, book: Book, cases: Cases
) -> Mapping[str, Floats]:
    base = book.figure(Phrase("plate.station_base", symbol=SYMBOLS[body]), "base", "plate")
    rows = printed_means(bench, book, zij)
    return vars(find_retrogradation(bench, zij, body, days_of(zij, cases), rows, base))


def _theory(zij: Zij, body: str, cases: Cases) -> Mapping[str, Floats]:
    # Many of the dates share a retrogradation.
    middles = nearest_middle(zij, body, days_of(zij, cases)).round(2)
    distinct, index = np.unique(middles, return_inverse=True)
    return {key: each[index] for key, each in vars(theory_stations(zij, body, distinct)).items()}
