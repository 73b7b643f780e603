"""The settings of the field instruments for an evening or a day."""

import math
from contextlib import AbstractContextManager
from typing import Any

import numpy as np

from tabaq.hisab.days import iso_date, iso_local
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.hilal.methods import reckon
from tabaq.hisab.prayer.times import prayer_day
from tabaq.hisab.qibla.direction import qibla_shadows
from tabaq.hisab.quoting import say_day, say_time
from tabaq.instruments.bench.operations import Bench
from tabaq.instruments.bench.steps import Lesson, Outcome
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_place
from tabaq.instruments.field import build_gawang, build_istiwa, build_mistar, istiwa, sights
from tabaq.sky.angles import wrap180
from tabaq.sky.modern import ephemeris, horizon
from tabaq.sky.places.place import Place
from tabaq.sky.theory import spherical
from tabaq.words.errors import refusal
from tabaq.words.phrases import Phrase


def post_layout(baseline: float, altitude_deg: float, north_of_west_deg: float) -> dict[str, float]:
    """Where a full-size frame stands, for a peep pole and a baseline run due west from it."""
    bearing = math.radians(north_of_west_deg)
    distance = baseline / math.cos(bearing)
    height = distance * math.tan(math.radians(altitude_deg))
    return {"range_cm": distance, "offset_cm": baseline * math.tan(bearing), "height_cm": height}


def _chapter(bench: Bench, name: str) -> AbstractContextManager[None]:
    return bench.chapter(Phrase(f"field_guide.{name}"), Phrase(f"field_guide.{name}_why"))


def _settings(
    bench: Bench,
    place: Place,
    jdn: int,
    figures: dict[str, Any],
    found: list[Phrase],
    notes: list[Phrase],
) -> Outcome:
    given = (say_day(jdn), say_place(place))
    lesson = Lesson(bench.instrument.title, given, tuple(bench.steps), (*found, *notes))
    where = {"instrument": bench.instrument.name, "place": place.as_json()}
    return Outcome(where | {"date": iso_date(jdn)} | figures, lesson, tuple(notes))


def _over_the_sea(crescent: Crescent) -> tuple[float, float, float] | None:
    """The Moon's altitude over the sea horizon, its azimuth, and how far right of the Sun it is."""
    apparent, azimuth = crescent.altitude_apparent_deg, crescent.moon_azimuth_deg
    if apparent is None or azimuth is None or crescent.sun_azimuth_deg is None:
        return None
    altitude = apparent + float(horizon.dip_deg(crescent.place.elevation_m))
    return altitude, azimuth, float(wrap180(azimuth - crescent.sun_azimuth_deg))


def _at_sunset(crescent: Crescent) -> tuple[dict[str, Any], list[Phrase], list[Phrase]]:
    """The Moon's centre over the sea horizon; its altitude is None if there is nothing to sight."""
    keys = ("sunset", "altitude_deg", "moon_azimuth_deg", "azimuth_from_sun_deg")
    place, sunset, angles = crescent.place, crescent.sunset_jd, _over_the_sea(crescent)
    if sunset is None or angles is None:
        return dict.fromkeys(keys), [], [Phrase("field.no_sunset")]
    altitude, azimuth, gap = angles
    line = Phrase(
        "field.at_sunset",
        time=say_time(place, sunset, crescent.jdn),
        altitude=Reading(altitude, "signed"),
        azimuth=Reading(azimuth),
        gap=Reading(abs(gap)),
        side=Phrase("field.right" if gap > 0 else "field.left"),
    )
    up = altitude > 0
    values = (
        iso_local(place, sunset),
        altitude if up else None,
        azimuth,
        gap,
    )
    return (
        dict(zip(keys, values, strict=True)),
        [line],
        [Phrase("field.safety" if up else "field.down")],
    )


def mistar_settings(crescent: Crescent, size_mm: float) -> Outcome:
    """How far along the horizon from the sunset, and how far up, to look."""
    bench, eye_cm = Bench(build_mistar(), record=True), size_mm * sights.EYE_IN_SIZES / 10
    figures, found, notes = _at_sunset(crescent)
    figures |= {"eye_distance_cm": eye_cm, "cm_per_degree": math.radians(eye_cm)}
    figures |= {"along_cm": None, "up_cm": None}
    if figures["altitude_deg"] is not None:
        angles = {"along": abs(figures["azimuth_from_sun_deg"]), "up": figures["altitude_deg"]}
        if max(angles.values()) > sights.MISTAR_DEG:
            notes.append(Phrase("field.too_far"))
        else:
            with _chapter(bench, "mark"):
                for (name, angle), letter in zip(angles.items(), "AB", strict=True):
                    share = sights.set_mistar(
                        bench, np.asarray(angle), letter, Phrase(f"field.{name}")
                    )
                    figures[f"{name}_cm"] = float(share) * eye_cm / 100
                bench.note("sight_mistar")
            lengths = {
                key: Reading(figures[f"{key}_cm"], "decimal") for key in ("eye_distance", *angles)
            }
            found.append(Phrase("field.mistar", **lengths))
    return _settings(bench, crescent.place, crescent.jdn, figures, found, notes)


def gawang_settings(crescent: Crescent, size_mm: float, baseline_cm: float = 500) -> Outcome:
    """The bar's height on the paper frame, and the layout of a full-size one."""
    if not 10 <= baseline_cm <= 10_000:
        raise refusal("bad_baseline", baseline=baseline_cm)
    bench, (figures, found, notes) = Bench(build_gawang(), record=True), _at_sunset(crescent)
    figures |= {"eye_distance_cm": size_mm * sights.EYE_IN_SIZES / 10, "baseline_cm": baseline_cm}
    figures |= dict.fromkeys(("range_cm", "offset_cm", "height_cm"))
    if (altitude := figures["altitude_deg"]) is not None:
        eye, azimuth = Reading(figures["eye_distance_cm"], "decimal"), figures["moon_azimuth_deg"]
        if altitude > sights.GAWANG_UP_DEG:
            notes.append(Phrase("field.too_far"))
        else:
            with _chapter(bench, "aim"):
                bench.note("face_the_frame", eye=eye, azimuth=Reading(azimuth))
                sights.set_gawang(bench, np.asarray(altitude))
        if abs(north_of_west := float(wrap180(azimuth - 270))) < 75 and altitude < 75:
            figures |= (layout := post_layout(baseline_cm, altitude, north_of_west))
            lengths = {key: Reading(abs(value), "decimal") for key, value in layout.items()}
            side = Phrase("field.right" if north_of_west > 0 else "field.left")
            found.append(Phrase("field.posts", baseline=f"{baseline_cm:g}", side=side, **lengths))
        else:
            notes.append(Phrase("field.not_west"))
    return _settings(bench, crescent.place, crescent.jdn, figures, found, notes)


def istiwa_settings(place: Place, jdn: int, size_mm: float) -> Outcome:
    """The shadow at noon, at asr and when it lies along the qibla."""
    bench, times = Bench(build_istiwa(), record=True), prayer_day(place, jdn).jd_ut
    rod_cm = size_mm / 10 * istiwa.ROD / bench.instrument.span
    events = [("noon", times["dhuhr"]), ("asr", times["asr"])]
    events += [("towards" if s.towards else "away", s.jd_ut) for s in qibla_shadows(place, jdn)]
    shadows, notes = [], list[Phrase]()
    found = [Phrase("field.rod", rod=Reading(rod_cm, "decimal"))]
    for name, jd in sorted((event for event in events if event[1]), key=lambda e: e[1] or 0):
        assert jd is not None
        sun, event = ephemeris.apparent("sun", jd), Phrase(f"field.{name}")
        angle = ephemeris.sidereal_time_deg(jd) + place.longitude_deg - sun.right_ascension_deg
        altitude, azimuth = spherical.horizontal(place.latitude_deg, sun.declination_deg, angle)
        if altitude <= 0:
            continue
        digits = None
        if altitude >= istiwa.LOWEST_DEG:
            with _chapter(bench, "cast"):
                digits = float(istiwa.cast_shadow(bench, azimuth, altitude, event))
        shadow = {"event": name, "time": iso_local(place, jd)}
        bearing, length = float((azimuth + 180) % 360), digits and digits * rod_cm / istiwa.ROD
        shadows.append(
            shadow
            | {"sun_altitude_deg": float(altitude), "azimuth_deg": bearing, "length_cm": length}
        )
        words = {"event": event, "time": say_time(place, jd, jdn), "azimuth": Reading(bearing)}
        size = (
            Phrase("field.off_base")
            if length is None
            else Phrase("field.long", cm=Reading(length, "decimal"))
        )
        found.append(Phrase("field.shadow", size=size, **words))
    if not shadows:
        notes.append(Phrase("reason.polar_night"))
    qibla = float(spherical.qibla(place.latitude_deg, place.longitude_deg))
    if math.isnan(qibla):
        notes.append(Phrase("field.no_qibla"))
    else:
        bench.rub_out()
        with _chapter(bench, "qibla"):
            bench.turn(istiwa.RULER, qibla, istiwa.RIM, Phrase("field.qibla"))
        found.append(Phrase("field.qibla_is", azimuth=Reading(qibla)))
    figures = {"rod_cm": rod_cm, "qibla_azimuth_deg": None if math.isnan(qibla) else qibla}
    return _settings(bench, place, jdn, figures | {"shadows": shadows}, found, notes)


def settings(
    name: str, place: Place, jdn: int, size_mm: float, baseline_cm: float = 500
) -> Outcome:
    """A field instrument's settings for a place and day."""
    if name == "istiwa":
        return istiwa_settings(place, jdn, size_mm)
    crescent = reckon("precise", place, jdn)
    if name == "mistar":
        return mistar_settings(crescent, size_mm)
    return gawang_settings(crescent, size_mm, baseline_cm)
