"""The crescent from the modern ephemeris: the method that the others are measured against."""

from dataclasses import fields, replace

from tabaq.hisab.days import noon_jd
from tabaq.hisab.hilal.crescent import Crescent, from_figures
from tabaq.hisab.hilal.evenings import Evenings, evenings
from tabaq.hisab.notepad import notepad
from tabaq.hisab.quoting import Fine, say_time
from tabaq.instruments.bench.steps import Step
from tabaq.sky.modern import horizon
from tabaq.sky.modern.ephemeris import apparent
from tabaq.sky.places.place import Place
from tabaq.sky.time.deltat import delta_t_seconds, delta_t_source
from tabaq.words.phrases import Phrase

_CONVENTIONS = ("ephemeris", "conjunction", "setting", "parallax", "refraction", "dip", "azimuth")


def conventions(jdn: int) -> dict[str, Phrase]:
    """The choices behind this method's figures."""
    seconds = f"{float(delta_t_seconds(jdn)):.1f}"
    return {name: Phrase(f"convention.{name}", seconds=seconds) for name in _CONVENTIONS}


def precise(place: Place, jdn: int, steps: bool = False) -> Crescent:
    """The crescent on the evening of a local civil day."""
    sky = evenings(place.latitude_deg, place.longitude_deg, place.elevation_m, noon_jd(place, jdn))
    names = (field.name for field in fields(Crescent) if hasattr(sky, field.name))
    crescent = replace(
        from_figures("precise", place, jdn, {name: getattr(sky, name) for name in names}),
        conventions=conventions(jdn),
        notes=(Phrase("hilal.delta_t"),) if delta_t_source(jdn) == "extrapolated" else (),
    )
    return replace(crescent, steps=_working(crescent, sky)) if steps else crescent


def _working(crescent: Crescent, sky: Evenings) -> tuple[Step, ...]:
    place, jdn, paper = crescent.place, crescent.jdn, notepad()
    paper.note(
        "precise_conjunction",
        longitude=Fine(apparent("sun", sky.conjunction_jd).longitude_deg),
        time=say_time(place, float(sky.conjunction_jd), jdn),
    )
    if crescent.sunset_jd is None:
        return tuple(paper.steps)
    dip, altitude = horizon.dip_deg(place.elevation_m), sky.altitude_topocentric_deg
    paper.note(
        "precise_depth",
        radius=Fine(sky.sun_semidiameter_deg),
        dip=Fine(dip),
        result=Fine(horizon.setting_altitude_deg(sky.sun_semidiameter_deg, place.elevation_m)),
    )
    paper.note(
        "precise_sunset",
        dec=Fine(sky.sun_declination_deg, "signed"),
        angle=Fine(sky.sun_hour_angle_deg),
        azimuth=Fine(sky.sun_azimuth_deg),
        time=say_time(place, crescent.sunset_jd, jdn),
    )
    paper.note(
        "precise_moon",
        sun=Fine(apparent("sun", sky.sunset_jd).right_ascension_deg),
        moon=Fine(apparent("moon", sky.sunset_jd).right_ascension_deg),
        angle=Fine(sky.moon_hour_angle_deg),
    )
    paper.note(
        "precise_altitude",
        dec=Fine(sky.moon_declination_deg, "signed"),
        result=Fine(sky.altitude_geocentric_deg, "signed"),
    )
    paper.note(
        "precise_parallax",
        distance=Fine(sky.moon_distance_km.round(), "number"),
        parallax=Fine(sky.altitude_geocentric_deg - altitude),
        result=Fine(altitude, "signed"),
        azimuth=Fine(sky.moon_azimuth_deg),
    )
    paper.note(
        "precise_refraction",
        refraction=Fine(horizon.refraction_deg(altitude)),
        result=Fine(sky.altitude_apparent_deg, "signed"),
    )
    paper.note(
        "precise_limb",
        radius=Fine(sky.moon_semidiameter_deg),
        refraction=Fine(horizon.refraction_deg(altitude + sky.moon_semidiameter_deg)),
        dip=Fine(dip),
        result=Fine(sky.altitude_visible_deg, "signed"),
    )
    paper.note(
        "precise_elongation",
        geocentric=Fine(sky.elongation_geocentric_deg),
        topocentric=Fine(sky.elongation_topocentric_deg),
        lit=Fine(100 * sky.illumination, "percent"),
    )
    if crescent.moonset_jd is not None:
        paper.note(
            "precise_moonset",
            time=say_time(place, crescent.moonset_jd, jdn),
            lag=Fine(24 * (sky.moonset_jd - sky.sunset_jd), "hours"),
        )
    return tuple(paper.steps)
