"""The day's prayer times on the rubu', from the Sun's table or from its longitudes."""

import numpy as np

from tabaq.geometry.plane import Floats
from tabaq.instruments.bench.readings import Reading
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
) -> dict[str, Answer]:
    """Zone times in hours, for (latitude, longitude, zone in hours) and the (true, mean) Sun."""
    (lat, lon, zone), (true_sun, mean_sun) = place, sun
    dec = astronomy.declination(q, true_sun).value
    equation = wrap180(mean_sun - astronomy.right_ascension(q, true_sun, slope=True).value)
    gap = wrap180(15 * zone - lon)
    noon = 12 + (gap - equation) / 15
    words = {"equation": Reading(equation, "signed"), "gap": Reading(gap, "signed")}
    q.bench.note("noon", mean=Reading(mean_sun), result=Reading(noon, "hours"), **words)
    return _about_noon(q, lat, dec, noon, convention)


def prayer_hours_by_table(
    q: Quadrant,
    place: tuple[Floats, Floats, Floats],
    sun: tuple[Floats, Floats],
    convention: Convention = KEMENAG,
) -> dict[str, Answer]:
    """The same, for the Sun's (declination, equation of time in hours)."""
    (lat, lon, zone), (dec, equation) = place, sun
    gap = wrap180(15 * zone - lon)
    noon = 12 + gap / 15 - equation
    words = {"equation": Reading(equation, "hours"), "gap": Reading(gap, "signed")}
    q.bench.note("noon_by_table", result=Reading(noon, "hours"), **words)
    return _about_noon(q, lat, dec, noon, convention)


def _about_noon(
    q: Quadrant, lat: Floats, dec: Floats, noon: Floats, convention: Convention
) -> dict[str, Answer]:
    day = astronomy.day_circle(q, lat, dec)
    times = {"dhuhr": Answer.of(noon)}

    def reckon(altitude: Floats, sides: dict[str, int], reason: str | np.ndarray = "") -> None:
        name = term("altitude_for", prayer=Phrase(f"prayer.{next(iter(sides))}"))
        with q.bench.only(np.equal(reason, "")):
            arc = astronomy.time_from_noon(q, day, altitude, name)
        reason = np.where(np.equal(reason, ""), arc.reason, reason)
        for prayer, side in sides.items():
            times[prayer] = found = Answer.of(noon + side * arc.value / 15, reason)
            with q.bench.only(found.found):
                q.bench.note(
                    "after_noon" if side > 0 else "before_noon",
                    prayer=Phrase(f"prayer.{prayer}"),
                    hours=Reading(arc.value / 15, "hours"),
                    result=Reading(found.value, "hours"),
                )

    reckon(np.full_like(lat, convention.fajr_altitude_deg), {"fajr": -1})
    reckon(np.full_like(lat, convention.horizon_altitude_deg), {"sunrise": -1, "maghrib": 1})
    asr = astronomy.asr(q, lat, dec, np.full_like(lat, convention.asr_factor))
    reckon(asr.value, {"asr": 1}, asr.reason)
    reckon(np.full_like(lat, convention.isha_altitude_deg), {"isha": 1})
    return {prayer: times[prayer] for prayer in PRAYERS}
