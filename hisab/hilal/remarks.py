"""What an evening's figures mean, and why some are missing, whichever method gave them."""

from dataclasses import dataclass

from tabaq.hisab.days import date_option, local_day, skipped
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.months.criteria import borderline, mabims
from tabaq.hisab.quoting import say_day
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.sky.modern.ephemeris import apparent
from tabaq.words.phrases import Joined, Phrase, Sayable, Voice

FAR_DAYS = 3
_MOON_ALWAYS_SETS_DEG = 59  # nearer the equator than this, the Moon rises and sets every day
_NOT_RISEN_MINUTES = 60  # a hidden Moon with a longer lag has yet to rise
ANGLES = (
    "altitude_geocentric",
    "altitude_topocentric",
    "altitude_apparent",
    "altitude_visible",
    "sun_azimuth",
    "moon_azimuth",
    "elongation_geocentric",
    "elongation_topocentric",
)


def best_altitude_deg(crescent: Crescent) -> float | None:
    """Of the altitudes that a method gives, the nearest to what the eye sees."""
    known = (getattr(crescent, f"{name}_deg") for name in ANGLES[3::-1])
    return next((altitude for altitude in known if altitude is not None), None)


def notes(crescent: Crescent) -> tuple[Phrase, ...]:
    """The remarks that the figures call for, then the method's own."""
    return (
        *_events(crescent),
        *_missing(crescent),
        *_doubts(crescent),
        *_advice(crescent),
        *crescent.notes,
    )


@dataclass(frozen=True)
class _FirstSentence:
    phrase: Phrase

    def say(self, voice: Voice) -> str:
        return voice(self.phrase).partition(". ")[0] + "."


def plain_notes(crescent: Crescent) -> list[Sayable]:
    """An evening's remarks, without the advice on which option to type next."""
    return [_FirstSentence(note) if "option" in note.values else note for note in notes(crescent)]


def _events(crescent: Crescent) -> list[Phrase]:
    place, age, lag = crescent.place, crescent.age_hours, crescent.lag_minutes
    if crescent.sunset_jd is None:
        summer = apparent("sun", crescent.jdn).declination_deg * place.latitude_deg
        # The Sun's limb shows over a pole while its declination is still 50′ the other way.
        lit = summer > -0.84 * abs(place.latitude_deg)
        return [Phrase("hilal.midnight_sun" if lit else "hilal.polar_night")]
    found, altitude = [], best_altitude_deg(crescent)
    if (day := local_day(place, crescent.sunset_jd)) > crescent.jdn:
        found.append(Phrase("hilal.after_midnight", date=say_day(day)))
    if age is not None and -24 * FAR_DAYS <= age <= 0:
        found.append(Phrase("hilal.conjunction_later", span=Reading(-age, "hours")))
    if lag is not None and lag < 0:
        found.append(Phrase("hilal.moon_first", span=Reading(-lag / 60, "hours")))
    elif altitude is not None and _no_moonset(crescent):
        found.append(Phrase("hilal.moon_stays_up" if altitude > 0 else "hilal.moon_stays_down"))
    elif altitude is not None and altitude < 0 and (lag is None or lag > _NOT_RISEN_MINUTES):
        found.append(Phrase("hilal.moon_down"))
    return found


def _doubts(crescent: Crescent) -> list[Phrase]:
    names = [Phrase(f"hilal.{name}") for name in borderline(crescent)]
    return [Phrase("hilal.borderline", names=Joined(names, "; "))] if names else []


def _no_moonset(crescent: Crescent) -> bool:
    """Whether the moonset is missing from the sky, and not merely from the method."""
    place = crescent.place
    if crescent.moonset_jd is not None or abs(place.latitude_deg) < _MOON_ALWAYS_SETS_DEG:
        return False
    from tabaq.hisab.hilal.precise import precise

    return precise(place, crescent.jdn).moonset_jd is None


def _moon_down(crescent: Crescent) -> bool:
    lag, altitude = crescent.lag_minutes, best_altitude_deg(crescent)
    if lag is None:
        return altitude is not None and altitude < 0
    return lag <= 0


def _missing(crescent: Crescent) -> list[Phrase]:
    names = ["conjunction"] if crescent.conjunction_jd is None else []
    if crescent.sunset_jd is not None:
        names += ["age"] * (crescent.age_hours is None)
        names += ["moonset", "lag"] * (crescent.moonset_jd is None and not _no_moonset(crescent))
        names += [name for name in ANGLES if getattr(crescent, f"{name}_deg") is None]
        names += ["illumination"] * (crescent.illumination is None)
    listed = Joined([Phrase(f"hilal.{name}") for name in names], "; ")
    return [Phrase("hilal.not_reckoned", names=listed)] if names else []


def _advice(crescent: Crescent) -> list[Phrase]:
    place, jdn, age = crescent.place, crescent.jdn, crescent.age_hours
    if crescent.conjunction_jd is not None:
        day = local_day(place, crescent.conjunction_jd)
        days = abs(day - jdn if age is None else age / 24)
        if days > FAR_DAYS:
            return [Phrase("hilal.far", days=f"{days:.1f}", option=f"--date {date_option(day)}")]
    if crescent.sunset_jd is None:
        return []
    option = f"--date {date_option(jdn + 1 + skipped(place, jdn + 1))}"
    if (age is not None and age <= 0) or _moon_down(crescent):
        return [Phrase("hilal.unseen", option=option)]
    return [Phrase("hilal.faint", option=option)] if mabims(crescent) is False else []
