"""The Sun and the qibla on the rubu'.

The quadrant knows no signs. Latitude and declination on the same side of the equator are in
ittifaq, otherwise in ikhtilaf, and the steps say which rule applies.
"""

from dataclasses import dataclass

import numpy as np

from tabaq.geometry.plane import Floats, Mask
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.rubu.parts import JAIB_TAMAM, QAUS, QAUS_BACK, SITTINI
from tabaq.instruments.rubu.quadrant import Answer, Length, Quadrant, term
from tabaq.sky.angles import wrap180, wrap360
from tabaq.sky.conventions import AT_KAABA_DEG
from tabaq.words.phrases import Phrase

LATITUDE, DECLINATION, ALTITUDE = term("latitude"), term("declination"), term("altitude")
GNOMON = 12.0
_ROUNDING = 1e-10  # parts


@dataclass(frozen=True)
class DayCircle:
    """A body's daily circle: the height of its centre (B) and its own height above that (A)."""

    bud: Floats
    asl: Floats
    ittifaq: Mask


def _from_equinox(longitude: Floats) -> Floats:
    return np.abs(wrap180(2 * longitude)) / 2


def declination(q: Quadrant, sun_longitude: Floats) -> Answer:
    distance = _from_equinox(sun_longitude)
    q.thread.lay(distance, QAUS, term("from_equinox", longitude=Reading(sun_longitude)))
    q.thread.bead_on("obliquity_arc")
    size = q.thread.follow_to_rim(q.thread.bead, SITTINI, QAUS, DECLINATION)
    north = wrap360(sun_longitude) < 180
    result = np.where(north, size, -size)
    q.either(north, "northern_signs", "southern_signs", result=Reading(result, "signed"))
    return Answer.of(result)


def _ascension_by_swing(q: Quadrant, sun_longitude: Floats) -> Floats:
    with q.chapter("declination"):
        dec = declination(q, sun_longitude).value
    sine = q.sine(90 - _from_equinox(sun_longitude), term("from_solstice"))
    q.swing(q.cosine(np.abs(dec), DECLINATION), term("cosine", of=DECLINATION), sine)
    return q.thread.read(QAUS_BACK, term("ascension_from_equinox"))


def _ascension_by_slope(q: Quadrant, sun_longitude: Floats) -> Floats:
    """Longer than the manuals' way, but it reads as well at an equinox as anywhere."""
    q.thread.lay(np.full_like(sun_longitude, 90), QAUS, term("along_sittini"))
    q.thread.bead_on("obliquity_arc")
    obliquity = q.thread.follow_to_rim(q.thread.bead, SITTINI, QAUS, term("obliquity"))
    distance = term("equinox_distance")
    sine = q.sine(_from_equinox(sun_longitude), distance), term("sine", of=distance)
    cosine = q.thread.follow_to_scale(q.thread.end, JAIB_TAMAM, term("cosine", of=distance))
    across = q.times_sine(sine, (obliquity, term("obliquity")), term("shortened"), back=True)
    q.thread.lay_over((SITTINI, across), (JAIB_TAMAM, cosine))
    return q.thread.read(QAUS, term("ascension_from_equinox"))


def right_ascension(q: Quadrant, sun_longitude: Floats, slope: bool = False) -> Answer:
    arc = (_ascension_by_slope if slope else _ascension_by_swing)(q, sun_longitude)
    quarter = wrap360(sun_longitude) // 90
    equinox, before = 180 * np.ceil(quarter / 2), quarter % 2 == 1
    result = wrap360(np.where(before, equinox - arc, equinox + arc))
    words = {"equinox": Reading(equinox, "number"), "result": Reading(result)}
    q.either(before, "before_equinox", "after_equinox", **words)
    return Answer.of(result)


def noon_altitude(q: Quadrant, lat: Floats, dec: Floats) -> Answer:
    q.thread.lay(np.abs(lat), QAUS_BACK, LATITUDE)
    colatitude, ittifaq = q.thread.read(QAUS, term("colatitude")), lat * dec >= 0
    total = np.where(ittifaq, colatitude + np.abs(dec), colatitude - np.abs(dec))
    words = {"dec": Reading(np.abs(dec)), "result": Reading(total)}
    q.either(ittifaq, "noon_ittifaq", "noon_ikhtilaf", **words)
    q.either(total > 90, "past_zenith", None, result=Reading(180 - total))
    return Answer.of(np.minimum(total, 180 - total))


def latitude(q: Quadrant, alt: Floats, dec: Floats, north: Floats) -> Answer:
    """From the Sun's noon altitude, with the Sun north or south of the zenith."""
    q.thread.lay(alt, QAUS, term("noon_altitude"))
    zenith = q.thread.read(QAUS_BACK, term("zenith_distance"))
    result = np.where(north, dec - zenith, dec + zenith)
    words = {"dec": Reading(dec, "signed"), "result": Reading(result, "signed")}
    q.either(north, "sun_north", "sun_south", **words)
    return Answer.of(result, np.where(np.abs(result) > 90 + 1e-9, "no_such_latitude", ""))


def _bud(q: Quadrant, sine_of_latitude: Length, other: Floats, name: Phrase) -> Floats:
    return q.times_sine(sine_of_latitude, (np.abs(other), name), term("bud"), back=False)


def _asl(q: Quadrant, cosine_of_latitude: Length, other: Floats, name: Phrase) -> Floats:
    return q.times_sine(cosine_of_latitude, (np.abs(other), name), term("asl"), back=True)


def bud_al_qutr(q: Quadrant, lat: Floats, dec: Floats) -> Answer:
    sine = q.sine(np.abs(lat), LATITUDE), term("sine", of=LATITUDE)
    size, ittifaq = _bud(q, sine, dec, DECLINATION), lat * dec >= 0
    q.either(ittifaq, "bud_ittifaq", "bud_ikhtilaf")
    return Answer.of(np.where(ittifaq, size, -size))


def asl_mutlaq(q: Quadrant, lat: Floats, dec: Floats) -> Answer:
    cosine = q.cosine(np.abs(lat), LATITUDE), term("cosine", of=LATITUDE)
    return Answer.of(_asl(q, cosine, dec, DECLINATION))


def day_circle(q: Quadrant, lat: Floats, dec: Floats, name: Phrase = DECLINATION) -> DayCircle:
    with q.chapter("day_circle" if name is DECLINATION else "altitude_circle"):
        sine, cosine = q.sine_and_cosine(np.abs(lat), LATITUDE)
        return DayCircle(_bud(q, sine, dec, name), _asl(q, cosine, dec, name), lat * dec >= 0)


def half_day(q: Quadrant, lat: Floats, dec: Floats) -> Answer:
    day = day_circle(q, lat, dec)
    never = day.bud > day.asl + _ROUNDING
    cases = [(day.asl < 1e-7) & ~never, never & day.ittifaq, never]
    reason = np.select(cases, ["pole", "midnight_sun", "polar_night"], "")
    with q.bench.only(reason == ""):
        q.swing(day.asl, term("asl"), day.bud)
        excess = q.thread.read(QAUS, term("nisf"))
        result = np.where(day.ittifaq, 90 + excess, 90 - excess)
        words = {"result": Reading(result), "hours": Reading(result / 15, "hours")}
        q.either(day.ittifaq, "half_day_ittifaq", "half_day_ikhtilaf", **words)
    return Answer.of(result, reason)


def _combine(first: tuple[Floats, Mask], second: tuple[Floats, Mask]) -> tuple[Floats, Mask]:
    """Two lengths, each with its side: their sum or difference, and the side of the greater."""
    (a, side_of_a), (b, side_of_b) = first, second
    size = np.where(side_of_a == side_of_b, a + b, np.abs(a - b))
    return size, np.where(a >= b, side_of_a, side_of_b)


def _arc_of_muaddal(q: Quadrant, asl: Floats, muaddal: Floats, acute: Mask, what: Phrase) -> Answer:
    """The angle, under or over 90°, whose cosine is the asl mu'addal over the asl mutlaq."""
    short = muaddal > asl + _ROUNDING
    reason = np.select([short & acute, short, asl < 1e-7], ["too_high", "too_low", "pole"], "")
    with q.bench.only(reason == ""):
        q.swing(asl, term("asl"), muaddal)
        with q.bench.only(acute):
            near = q.thread.read(QAUS_BACK, what)
        with q.bench.only(~acute):
            far = 90 + q.thread.read(QAUS, term("excess"))
            q.bench.note("add_ninety", what=what, result=Reading(far))
    return Answer.of(np.where(acute, near, far), reason)


def time_from_noon(
    q: Quadrant, day: DayCircle, alt: Floats, name: Phrase = ALTITUDE, laid: bool = False
) -> Answer:
    """The hour angle at an altitude, on which the thread may be `laid` already."""
    sine, up = q.sine_as_laid(name) if laid else q.sine(np.abs(alt), name), np.asarray(alt >= 0)
    muaddal, acute = _combine((sine, up), (day.bud, np.logical_not(day.ittifaq)))
    words = {"sine": q.parts(sine), "bud": q.parts(day.bud), "result": q.parts(muaddal)}
    with q.bench.only(up):
        q.either(day.ittifaq, "muaddal_ittifaq", "muaddal_ikhtilaf", **words)
    with q.bench.only(~up):
        q.either(day.ittifaq, "night_ittifaq", "night_ikhtilaf", **words)
    return _arc_of_muaddal(q, day.asl, muaddal, acute, term("hour_angle"))


def hour_angle(q: Quadrant, lat: Floats, dec: Floats, alt: Floats) -> Answer:
    return time_from_noon(q, day_circle(q, lat, dec), alt)


def asr(q: Quadrant, lat: Floats, dec: Floats, factor: Floats, curve: bool = False) -> Answer:
    with q.chapter("meridian"):
        noon = noon_altitude(q, lat, dec).value
    with q.bench.only(noon > 0):
        q.thread.lay(noon, QAUS, term("noon_altitude"))
        found = _asr_by_curve(q, factor) if curve else _asr_by_shadow(q, noon, factor)
    return Answer.of(found, np.where(noon > 0, "", "no_shadow"))


def _asr_by_curve(q: Quadrant, factor: Floats) -> Floats:
    for each in (1, 2):
        with q.bench.only(factor == each):
            q.thread.bead_on(f"asr_{each}")
    return q.thread.follow_to_rim(q.thread.bead, SITTINI, QAUS, term("asr_altitude"))


def _asr_by_shadow(q: Quadrant, noon: Floats, factor: Floats) -> Floats:
    high = noon >= q.bench.constant("low_sun")
    with q.bench.only(high):
        q.thread.bead_on_line(np.full_like(noon, GNOMON), SITTINI)
    with q.bench.only(~high):
        q.bench.note("low_sun")
        own = (np.full_like(noon, q.radius / 2), term("half_radius"))
        short = q.times_sine(own, (noon, term("noon_altitude")), term("gnomon"), back=False)
    gnomon = np.where(high, GNOMON, short)
    shadow = q.thread.follow_to_scale(q.thread.bead, JAIB_TAMAM, term("noon_shadow"))
    longer = shadow + factor * gnomon
    q.bench.note("asr_shadow", added=q.parts(factor * gnomon), result=q.parts(longer))
    q.thread.lay_over((SITTINI, gnomon), (JAIB_TAMAM, longer))
    return q.thread.read(QAUS, term("asr_altitude"))


def _from_north(q: Quadrant, arc: Floats, south: Mask, west: Mask) -> Floats:
    """An azimuth, from an angle east or west of the north or south point."""
    from_north = np.where(south, 180 - arc, arc)
    result = wrap360(np.where(west, -from_north, from_north))
    q.either(south, "from_south", None, result=Reading(from_north))
    q.either(west, "to_west", "to_east", result=Reading(result))
    return result


def _bearing(q: Quadrant, lat: Floats, dec: Floats, alt: Floats, west: Mask) -> Answer:
    """The hour angle's steps with altitude and declination exchanged, counted from the pole."""
    circle, south, up = day_circle(q, lat, alt, ALTITUDE), lat < 0, np.asarray(alt >= 0)
    sine, ittifaq = q.sine(np.abs(dec), DECLINATION), (dec < 0) == south
    muaddal, acute = _combine((sine, ittifaq), (circle.bud, ~up))
    words = {"sine": q.parts(sine), "bud": q.parts(circle.bud), "result": q.parts(muaddal)}
    with q.bench.only(up):
        q.either(ittifaq, "azimuth_ittifaq", "azimuth_ikhtilaf", **words)
    with q.bench.only(~up):
        q.either(ittifaq, "azimuth_night_ittifaq", "azimuth_night_ikhtilaf", **words)
    arc = _arc_of_muaddal(q, circle.asl, muaddal, acute, term("from_pole"))
    with q.bench.only(arc.found):
        return Answer.of(_from_north(q, arc.value, south, west), arc.reason)


def azimuth(q: Quadrant, lat: Floats, dec: Floats, alt: Floats, afternoon: Floats) -> Answer:
    found = _bearing(q, lat, dec, alt, np.asarray(afternoon, bool))
    high = alt > 90 - np.abs(lat - dec)
    cases = [found.found, np.abs(alt) > 90 - 1e-7, found.reason == "pole", high]
    reasons = ["", "zenith", "pole", "too_high"]
    return Answer.of(found.value, np.select(cases, reasons, "too_low"))


def qibla(q: Quadrant, lat: Floats, lon: Floats, grid: bool = False) -> Answer:
    """Mecca's zenith is dropped onto the horizon, and the thread laid over that point."""
    north, east = q.bench.constant("mecca_latitude"), q.bench.constant("mecca_longitude")
    gap, mecca = wrap180(lon - east), np.full_like(lat, north)
    far, name = np.abs(gap) > 90, (np.abs(lat), LATITUDE)
    with q.chapter("mecca"):
        q.bench.note("mecca", lat=Reading(north), lon=Reading(east), gap=Reading(np.abs(gap)))
        if grid:
            return _qibla_on_grid(q, lat - mecca, gap)
        sine, (cosine, its_name) = q.sine_and_cosine(mecca, term("mecca_latitude"))
        q.thread.set_bead(cosine, SITTINI, its_name)
        q.thread.lay(np.where(far, 180 - np.abs(gap), np.abs(gap)), QAUS, term("gap"))
        across = q.thread.follow_to_scale(q.thread.bead, SITTINI, term("east_west"))
        kept = q.thread.follow_to_scale(q.thread.bead, JAIB_TAMAM, term("kept"))
    with q.chapter("meridian_length"):
        first = q.times_sine(sine, name, term("first_share"), back=True)
        second = q.times_sine((np.abs(kept), term("kept")), name, term("second_share"), back=False)
        added = (lat < 0) != far
        along, northward = _combine((first, np.asarray(True)), (second, added))
        words = {"first": q.parts(first), "second": q.parts(second), "result": q.parts(along)}
        side = term("south_side" if np.ndim(northward) == 0 and not northward else "north_side")
        case = term("far_gap" if np.all(far) else "near_gap")
        rule = term("qibla_ikhtilaf" if np.all(lat < 0) else "qibla_ittifaq")
        q.either(added, "shares_added", "shares_apart", rule=rule, case=case, side=side, **words)
    overhead = np.hypot(across, along) <= q.radius * np.radians(AT_KAABA_DEG)
    cases = [overhead & ~far, overhead, np.abs(lat) > 90 - 1e-7]
    reason = np.select(cases, ["at_kaaba", "antipode", "pole"], "")
    with q.bench.only(reason == ""):
        arc = q.slope(np.abs(across), np.abs(along), term("from_meridian"))
        return Answer.of(_from_north(q, arc, ~northward, gap > 0), reason)


def _qibla_on_grid(q: Quadrant, north_of: Floats, east_of: Floats) -> Answer:
    """The shortcut that treats the gaps of longitude and latitude as lengths on a flat map."""
    there = np.hypot(north_of, east_of) < AT_KAABA_DEG
    with q.bench.only(~there):
        q.bench.note("flat_grid", gap=Reading(np.abs(north_of)))
        arc = q.slope(np.abs(east_of), np.abs(north_of), term("from_meridian"))
        result = _from_north(q, arc, north_of > 0, east_of > 0)
    return Answer.of(result, np.where(there, "at_kaaba", ""))
