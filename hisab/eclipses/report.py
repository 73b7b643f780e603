"""An eclipse as JSON, as lines of text and as a lesson."""

from collections.abc import Mapping, Sequence

from tabaq.hisab.days import iso_local, local_day
from tabaq.hisab.eclipses.circumstances import GREENWICH as GREENWICH
from tabaq.hisab.eclipses.circumstances import Eclipse, Local
from tabaq.hisab.quoting import Fine, say_day, say_time
from tabaq.hisab.schools.desk import Decimals
from tabaq.instruments.bench.steps import Lesson, steps_json
from tabaq.instruments.bench.telling.readings import Reading
from tabaq.instruments.bench.telling.sayings import say_place
from tabaq.sky.angles import format_dms
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import civil_calendar, new_year_jdn
from tabaq.sky.time.deltat import delta_t_seconds, delta_t_source
from tabaq.words.phrases import ENGLISH, Joined, Phrase, Voice


def clock_of(eclipse: Eclipse) -> Place:
    """The place on whose clock the eclipse is told."""
    return eclipse.local.place if eclipse.local else GREENWICH


def new_year_jd(year: int, clock: Place) -> float:
    """The midnight at which a civil year begins at a place."""
    jdn = new_year_jdn(year)
    return jdn - 0.5 - clock.offset_hours(jdn) / 24


def day_of(eclipse: Eclipse) -> int:
    """The civil day of the greatest phase, the place's own if it sees one."""
    own = eclipse.local.greatest_jd if eclipse.local and eclipse.local.visible else None
    return local_day(clock_of(eclipse), own or eclipse.greatest_jd)


def counterpart(eclipse: Eclipse, others: Sequence[Eclipse]) -> Eclipse | None:
    """The same eclipse as another method finds it."""
    return next((one for one in others if abs(one.greatest_jd - eclipse.greatest_jd) < 2), None)


def title(eclipse: Eclipse) -> Phrase:
    """Its kind and day."""
    return Phrase(f"eclipse.{eclipse.body}_{eclipse.kind}", date=say_day(day_of(eclipse)))


def _figure(key: str, value: object) -> Phrase:
    return Phrase("hilal.figure", name=Phrase(f"eclipse.{key}"), value=value)


def _time(eclipse: Eclipse, jd: float) -> Phrase:
    return say_time(clock_of(eclipse), jd, day_of(eclipse))


def summary(eclipse: Eclipse) -> list[Phrase]:
    """The figures that hold for the whole Earth."""
    figures, size = eclipse.figures, "umbral" if eclipse.body == "moon" else "magnitude"
    lines = [
        _figure("greatest", _time(eclipse, eclipse.greatest_jd)),
        _figure(size, Decimals(eclipse.magnitude, places=3)),
    ]
    for name in ("penumbral_magnitude", "gamma"):
        if name in figures:
            lines.append(_figure(name, Decimals(figures[name], places=3)))
    if "greatest_latitude_deg" in figures:
        lat, lon = figures["greatest_latitude_deg"], figures["greatest_longitude_deg"]
        point = (
            Phrase("place.south" if lat < 0 else "place.north", angle=format_dms(abs(lat), 1)),
            Phrase("place.west" if lon < 0 else "place.east", angle=format_dms(abs(lon), 1)),
        )
        lines.append(_figure("point", Joined(point, ", ")))
    lag = Decimals(delta_t_seconds(eclipse.greatest_jd), places=1)
    latitude = _figure("latitude", Reading(eclipse.moon_latitude_deg, "signed"))
    return [*lines, latitude, Phrase("eclipse.delta_t", seconds=lag)]


def verdict(eclipse: Eclipse) -> list[Phrase]:
    """What the place sees."""
    if (local := eclipse.local) is None:
        return []
    if local.kind is None or local.magnitude is None:
        return [Phrase("eclipse.missed")]
    if not local.visible:
        return [Phrase(f"eclipse.{eclipse.body}_down")]
    kind, size = Phrase(f"eclipse.{local.kind}"), Decimals(local.magnitude, places=3)
    key = "eclipse.seen_moon" if eclipse.body == "moon" else "eclipse.seen"
    lines = [Phrase(key, kind=kind, magnitude=size)]
    if local.obscuration is not None:
        lines.append(_figure("obscuration", Fine(100 * local.obscuration, "percent")))
    return lines


def events(eclipse: Eclipse) -> list[tuple[str, Phrase, Phrase, Reading | None]]:
    """Each contact's code, name, time and altitude, in order: the place's own, if it sees any."""
    local, body = eclipse.local, eclipse.body
    times: dict[str, float | None] = {**eclipse.contacts, "greatest": eclipse.greatest_jd}
    heights: Mapping[str, float] = {}
    if local and local.visible:
        times = {**local.contacts, "rise": local.rise_jd, "set": local.set_jd}
        times["greatest"], heights = local.greatest_jd, local.altitudes_deg
        if local.greatest_jd in (local.rise_jd, local.set_jd):
            times["best"] = times.pop("greatest")
    return [
        (
            name if name.isupper() else "",
            Phrase(f"eclipse_event.{body}_{name.lower()}"),
            _time(eclipse, jd),
            Reading(heights[name], "signed") if name in heights else None,
        )
        for jd, name in sorted((jd, name) for name, jd in times.items() if jd is not None)
    ]


def event_lines(eclipse: Eclipse) -> list[Phrase]:
    """`events` as sentences."""
    return [
        Phrase(
            "hilal.figure",
            name=Joined([code, name] if code else [name]),
            value=Phrase("eclipse.at_altitude", time=time, altitude=height) if height else time,
        )
        for code, name, time, height in events(eclipse)
    ]


def comparison(eclipse: Eclipse, precise: Eclipse | None) -> Phrase:
    """How far another method is from the precise one."""
    if precise is None:
        return Phrase("eclipse.no_precise")
    return Phrase(
        "eclipse.beside",
        kind=Phrase(f"eclipse.{precise.kind}"),
        time=_time(eclipse, precise.greatest_jd),
        magnitude=Decimals(precise.magnitude, places=3),
        minutes=Decimals((eclipse.greatest_jd - precise.greatest_jd) * 1440, places=1),
        error=Decimals(eclipse.magnitude - precise.magnitude, places=3),
    )


def lesson(eclipse: Eclipse) -> Lesson:
    """The working, for a worksheet."""
    given = [say_place(eclipse.local.place)] if eclipse.local else []
    found = (*summary(eclipse), *verdict(eclipse), *event_lines(eclipse))
    return Lesson(title(eclipse), (*given, *eclipse.notes), eclipse.steps, found)


def _local_json(local: Local) -> dict[str, object]:
    place = local.place
    return {
        "place": place.as_json(),
        "visible": local.visible,
        "kind": local.kind,
        "greatest": iso_local(place, local.greatest_jd),
        "magnitude": local.magnitude,
        "obscuration": local.obscuration,
        "contacts": {name: iso_local(place, jd) for name, jd in local.contacts.items()},
        "altitudes_deg": dict(local.altitudes_deg),
        "rise": iso_local(place, local.rise_jd),
        "set": iso_local(place, local.set_jd),
    }


def as_json(eclipse: Eclipse, voice: Voice = ENGLISH, steps: bool = False) -> dict[str, object]:
    """Every figure. ISO times are proleptic Gregorian; `date` is in the calendar of the day."""
    place, day, local = clock_of(eclipse), day_of(eclipse), eclipse.local
    unseen = verdict(eclipse) if local and not local.visible else []
    found: dict[str, object] = {
        "method": eclipse.method,
        "body": eclipse.body,
        "kind": eclipse.kind,
        "date": voice(say_day(day)),
        "calendar": civil_calendar(day),
        "greatest": iso_local(place, eclipse.greatest_jd),
        "greatest_jd_ut": eclipse.greatest_jd,
        "magnitude": eclipse.magnitude,
        "contacts": {name: iso_local(place, jd) for name, jd in eclipse.contacts.items()},
        "moon_latitude_deg": eclipse.moon_latitude_deg,
        "delta_t_s": float(delta_t_seconds(eclipse.greatest_jd)),
        "delta_t_source": delta_t_source(eclipse.greatest_jd),
        **eclipse.figures,
        "besselian_elements": {
            name: terms[0] if len(terms) == 1 else list(terms)
            for name, terms in eclipse.elements.items()
        }
        or None,
        "local": _local_json(local) if local else None,
        "notes": [voice(note) for note in (*unseen, *eclipse.notes)],
    }
    return found | (steps_json(eclipse.steps, voice) if steps else {})
