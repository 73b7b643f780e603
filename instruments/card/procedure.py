"""From the rows of a Hijri year and month to the verdict."""

from contextlib import AbstractContextManager
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from tabaq.geometry.plane import Floats, Mask
from tabaq.instruments.bench.nets import Net
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_clock, say_date
from tabaq.instruments.card.curves import CORRECTIONS, RATES
from tabaq.instruments.card.dial import consult
from tabaq.instruments.card.plate import GLOBE, REACH_DEG, REFRACTED_DEG
from tabaq.instruments.card.table import PLACES, Rows, eve_of_year
from tabaq.sky.time.calendars import from_jdn
from tabaq.words.phrases import Formula, Joined, Phrase

LEAST_ALTITUDE_DEG, LEAST_ELONGATION_DEG = 3.0, 6.4
DOUBT_DEG = 0.1  # three times what a careful hand errs by
MOST_DIVISOR = 3
_ARGUMENTS = ("M′", "M", "F", "M′ − M", "M′ + M", "M′ − 2F", "M′ + 2F")


@dataclass(frozen=True)
class Sighting:
    """What the card gives. Hours are of standard time, and angles are in degrees."""

    conjunction_jdn: Floats  # the civil day
    conjunction_hours: Floats
    evening_jdn: Floats
    sunset_hours: Floats
    age_hours: Floats
    altitude: Floats  # geocentric; this and the rest are NaN if the Moon is beyond the plate
    topocentric: Floats
    apparent: Floats  # as MABIMS counts it
    azimuth_from_sun: Floats  # positive to the right
    elongation: Floats
    met: Mask
    too_close: Mask


def find_crescent(
    bench: Bench, year: Rows, month: Rows, later: ArrayLike = 0, on_jdn: ArrayLike | None = None
) -> Sighting:
    """The crescent so many evenings `later` than the conjunction's own, or else `on_jdn`."""
    total = {name: year[name] + month[name] for name in PLACES}
    total |= {name: total[name] % 360 for name in ("L", "M", "M′", "F")}
    with _chapter(bench, "conjunction"):
        corrections = _corrections(bench, year, month, total)
        whole = np.sum(list(corrections.values()), axis=0)
        carried, hours = np.divmod(total["hours"] + whole, 24)
        day = eve_of_year(year["civil"]) + total["day"] + carried
        if bench.record:
            counts = {"carried": int(carried), "day": int(total["day"] + carried)}
            said = {"date": say_date(from_jdn("gregorian", int(day))), "clock": _clock(hours)}
            bench.note("card_conjunction", whole=_two(whole), hours=_two(hours), **counts, **said)
    rate, sun_share, moon_share, gap_share = map(bench.constant, RATES)
    with _chapter(bench, "sunset"):
        later = np.asarray(later if on_jdn is None else on_jdn - day)
        sun = total["L"] + carried + later
        if bench.record:
            evening = say_date(from_jdn("gregorian", int(day + later)))
            bench.note("card_evening", date=evening, days=int(carried + later), sun=_tenths(sun))
        sunset, tilt = (consult(bench, ring, sun, "s") for ring in ("sunset", "tilt"))
    with _chapter(bench, "moon"):
        age = sunset + 24 * later - hours
        anomaly = total["M′"] + rate * (whole + age / 2)
        bench.note("card_age", age=_two(age), rate=f"{rate:g}", anomaly=_tenths(anomaly))
        gain, parallax = (consult(bench, ring, anomaly, "m") for ring in ("gain", "parallax"))
        gain = gain + consult(bench, "gain_node", total["F"], "F")
        gap = gain * age / 60
        shares = sun_share * corrections["sun"] + moon_share * corrections["moon"]
        argument = total["F"] + shares + gap_share * gap
        rates = {"b": f"{sun_share:g}", "c": f"{moon_share:g}", "d": f"{gap_share:g}"}
        bench.note("card_gap", gain=_two(gain), gap=_two(gap), argument=_tenths(argument), **rates)
        latitude = consult(bench, "latitude", argument, "u")
    divisor = np.where(gap < 0, -1, 1) * np.maximum(np.ceil(np.abs(gap) / REACH_DEG), 1)
    within = np.abs(divisor) <= MOST_DIVISOR
    with bench.only(within):
        with _chapter(bench, "sky"):
            height, aside, elongation = _on_the_plate(bench, gap, latitude, tilt, divisor)
        with _chapter(bench, "verdict"):
            altitude = height - bench.constant("sun_depth")
            topocentric = altitude - parallax / 60
            depth = f"{bench.constant('sun_depth'):.3f}"
            sums = {"altitude": _two(altitude), "topocentric": _two(topocentric)}
            bench.note("card_altitude", depth=depth, **sums)
            apparent = topocentric + _refraction(bench, topocentric) / 60
            spare = np.minimum(apparent - LEAST_ALTITUDE_DEG, elongation - LEAST_ELONGATION_DEG)
            met, close = spare >= 0, np.abs(spare) < DOUBT_DEG * divisor**2
            if bench.record:
                said = {"apparent": _two(apparent), "elongation": _two(elongation)}
                bench.note("card_verdict", verdict=say_verdict(bool(met), bool(close)), **said)
    figures = (altitude, topocentric, apparent, aside, elongation)
    altitude, topocentric, apparent, aside, elongation = (
        np.where(within, x, np.nan) for x in figures
    )
    times = (day, hours, day + later, sunset, age)
    return Sighting(
        *times, altitude, topocentric, apparent, aside, elongation, met & within, close & within
    )


def say_verdict(met: bool, too_close: bool) -> Phrase:
    """Met, not met, or too close to a limit for paper to tell."""
    return Phrase(f"card.{'too_close' if too_close else 'met' if met else 'not_met'}")


def _corrections(bench: Bench, year: Rows, month: Rows, total: Rows) -> dict[str, Floats]:
    if bench.record:
        sums = [
            Phrase(
                "card.column_sum",
                name=Phrase(f"card.column_{name}") if name in ("day", "hours") else name,
                **{
                    key: f"{rows[name]:.{places}f}"
                    for key, rows in (("year", year), ("month", month), ("total", total))
                },
            )
            for name, places in PLACES.items()
        ]
        bench.note("card_rows", sums=Joined(sums, "; "))
    moon, sun, node = total["M′"], total["M"], total["F"]
    angles = (moon, sun, node, moon - sun, moon + sun, moon - 2 * node, moon + 2 * node)
    bench.note("card_arguments", **dict(zip("abcd", map(_tenths, angles[3:]), strict=True)))
    asked = zip(CORRECTIONS, angles, _ARGUMENTS, strict=True)
    return {ring: consult(bench, ring, angle, Formula(name)) for ring, angle, name in asked}


def _on_the_plate(
    bench: Bench, gap: Floats, latitude: Floats, tilt: Floats, divisor: Floats
) -> tuple[Floats, Floats, Floats]:
    """The Moon's height over the Sun, its azimuth to the right of it, and its elongation."""
    gap, latitude = gap / divisor, latitude / divisor
    with bench.only(divisor != 1):
        bench.note(
            "card_divide", n=Reading(divisor, "number"), gap=_two(gap), latitude=_two(latitude)
        )
    bench.rub_out()
    plate = Net(bench, "sky_gap", "sky_latitude", GLOBE, "decimal")
    moon = plate.mark(gap, latitude, "☾", Phrase("card.moon_here"), action="card_mark")
    bench.turn("sky_film", tilt, "sky_tilt", Phrase("card_ring.tilt"))
    film = Net(bench, "sky_azimuth", "sky_height", GLOBE, "decimal")
    aside, height = film.read("☾", Phrase("card.over_sun"))
    bench.turn_onto("sky_film", moon, "turn_scale_onto")
    apart = bench.read_abreast(moon, "sky_height", Phrase("term.elongation"))
    return height * divisor, aside * divisor, apart * np.abs(divisor)


def _refraction(bench: Bench, altitude: Floats) -> Floats:
    """Past an end of the strip, the end serves."""
    altitude = np.clip(altitude, *REFRACTED_DEG)
    bench.rub_out()
    at = bench.slip(bench.on_scale("air_given", altitude))
    setting = bench.reading("air_given", altitude)
    return bench.read_at("card_air", at, "air_added", Phrase("term.refraction"), setting=setting)


def _chapter(bench: Bench, key: str) -> AbstractContextManager[None]:
    return bench.chapter(Phrase(f"card_rule.{key}"), Phrase(f"card_rule.{key}_why"))


def _two(value: Floats) -> Reading:
    return Reading(value, "decimal")


def _tenths(degrees: Floats) -> Reading:
    return Reading(degrees % 360, "tenths")


def _clock(hours: Floats) -> str:
    return say_clock(min(round(float(hours) * 60), 1439) * 60)
