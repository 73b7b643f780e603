"""The day's prayer times on the rubu', from the Sun's table or from its longitudes."""

from collections.abc import Sequence

import numpy as np

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.rubu import astronomy
from tabaq.instruments.rubu.quadrant import Answer, Quadrant, term
from tabaq.sky.angles import wrap180
from tabaq.sky.conventions import KEMENAG, PRAYERS, Convention
from tabaq.words.phrases import Phrase


def prayer_hours(
    q: Quadrant,
    place: tuple[Floats, Floats, Floats],
    sun: tuple[Floats, Floats],
    convention: Convention = KEMENAG,
    only: Sequence[str] = PRAYERS,
) -> dict[str, Answer]:
    """Zone times in hours, for (latitude, longitude, zone in hours) and the (true, mean) Sun."""
    (lat, lon, zone), (true_sun, mean_sun) = place, sun
    with q.chapter("declination"):
        dec = astronomy.declination(q, true_sun).value
    with q.chapter("ascension"):
        equation = wrap180(mean_sun - astronomy.right_ascension(q, true_sun, slope=True).value)
    gap = wrap180(15 * zone - lon)
    noon = 12 + (gap - equation) / 15
    words = {"equation": Reading(equation, "signed"), "gap": Reading(gap, "signed")}
    with q.chapter("noon"):
        q.bench.note("noon", mean=Reading(mean_sun), result=Reading(noon, "hours"), **words)
    return _about_noon(q, lat, dec, noon, convention, only)


def prayer_hours_by_table(
    q: Quadrant,
    place: tuple[Floats, Floats, Floats],
    sun: tuple[Floats, Floats],
    convention: Convention = KEMENAG,
    only: Sequence[str] = PRAYERS,
) -> dict[str, Answer]:
    """The same, for the Sun's (declination, equation of time in hours)."""
    (lat, lon, zone), (dec, equation) = place, sun
    gap = wrap180(15 * zone - lon)
    noon = 12 + gap / 15 - equation
    words = {"equation": Reading(equation, "hours"), "gap": Reading(gap, "signed")}
    with q.chapter("noon"):
        q.bench.note("noon_by_table", result=Reading(noon, "hours"), **words)
    return _about_noon(q, lat, dec, noon, convention, only)


def _about_noon(
    q: Quadrant, lat: Floats, dec: Floats, noon: Floats, rules: Convention, only: Sequence[str]
) -> dict[str, Answer]:
    times = {"dhuhr": Answer.of(noon)}
    altitudes = {
        "fajr": rules.fajr_altitude_deg,
        "sunrise": rules.horizon_altitude_deg,
        "asr": None,
        "maghrib": rules.horizon_altitude_deg,
        "isha": rules.isha_altitude_deg,
    }
    wanted = {prayer: altitude for prayer, altitude in altitudes.items() if prayer in only}
    if not wanted:
        return times
    day = astronomy.day_circle(q, lat, dec)
    arcs: dict[float | None, Answer] = {}  # prayers at one altitude share an hour angle
    for prayer, altitude in wanted.items():
        name = Phrase(f"prayer.{prayer}")
        if altitude is None:
            with q.chapter("asr"):
                alt = astronomy.asr(q, lat, dec, np.full_like(lat, rules.asr_factor))
        else:
            alt = Answer.of(np.full_like(lat, altitude))
        with q.chapter("prayer", prayer=name):
            if altitude not in arcs:
                of = term(
                    "depression_for" if altitude and altitude < 0 else "altitude_for", prayer=name
                )
                with q.bench.only(alt.found):
                    arc = astronomy.time_from_noon(q, day, alt.value, of, laid=altitude is None)
                arcs[altitude] = Answer.of(arc.value, np.where(alt.found, arc.reason, alt.reason))
            times[prayer] = _on_the_clock(q, prayer, noon, arcs[altitude])
    return {prayer: times[prayer] for prayer in PRAYERS if prayer in only}


def _on_the_clock(q: Quadrant, prayer: str, noon: Floats, arc: Answer) -> Answer:
    morning, hours = prayer in ("fajr", "sunrise"), arc.value / 15
    found = Answer.of(noon - hours if morning else noon + hours, arc.reason)
    with q.bench.only(found.found):
        q.bench.note(
            "before_noon" if morning else "after_noon",
            prayer=Phrase(f"prayer.{prayer}"),
            hours=Reading(hours, "hours"),
            result=Reading(found.value, "hours"),
        )
    return found
