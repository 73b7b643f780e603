"""A place's qibla and the times that show it, as JSON and in words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from tabaq.hisab.days import iso_date, iso_local, local_time
from tabaq.hisab.prayer.local_days import (
    COORDINATES,
    PLACE_COLUMNS,
    coordinates,
    place_cells,
    row_name,
    zone_notes,
)
from tabaq.hisab.qibla.direction import (
    Overhead,
    Point,
    Qibla,
    Shadow,
    find_qibla,
    shadows_or_reason,
    sun_overhead,
)
from tabaq.hisab.quoting import say_day
from tabaq.hisab.sunpath import sun_path
from tabaq.instruments.bench.telling.sayings import say_place
from tabaq.sky.angles import format_dms, wrap180
from tabaq.sky.conventions import KAABA
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import civil_calendar, from_jdn
from tabaq.sky.time.moments import hms
from tabaq.words.phrases import Joined, Phrase, Verbatim, Voice

# The Sun may miss the Ka'ba's zenith by 5′, which from nearer than this turns a shadow by 1°.
_TOO_NEAR_DEG = 85.0
_NONE = "—"


@dataclass(frozen=True)
class Survey:
    """All that is said of one place."""

    place: Place
    jdn: int
    kaaba: Point
    qibla: Qibla
    shadows: Sequence[Shadow]
    reason: Phrase | None  # why there is no shadow
    passages: Sequence[tuple[Overhead, float, float]]  # with the Sun's altitude and azimuth here
    calendar_notes: Sequence[Phrase] = ()  # how a Hijri date was understood

    @property
    def notes(self) -> list[Phrase]:
        return [
            *([self.reason] if self.reason else []),
            *zone_notes(self.place, self.jdn),
            *self.calendar_notes,
        ]


def survey(place: Place, jdn: int, kaaba: Point = KAABA) -> Survey:
    """The qibla, a day's shadows and that year's passages of the Sun overhead."""
    shadows, why = shadows_or_reason(place, jdn, kaaba)
    passages = []
    for passage in sun_overhead(from_jdn(civil_calendar(jdn), jdn).year, kaaba):
        path = sun_path([round(passage.jd_ut)])
        altitude, azimuth = path.seen(place.latitude_deg, place.longitude_deg, passage.jd_ut)
        passages.append((passage, float(altitude), float(azimuth)))
    reason = Phrase(f"reason.{why}") if why else None
    return Survey(place, jdn, kaaba, find_qibla(place, kaaba), shadows, reason, passages)


def as_json(found: Survey, voice: Voice) -> dict[str, Any]:
    def sun(jd_ut: float, altitude: float, azimuth: float) -> dict[str, Any]:
        time = iso_local(found.place, jd_ut)
        return {"time": time, "sun_altitude_deg": altitude, "sun_azimuth_deg": azimuth}

    azimuth = found.qibla.azimuth_deg
    return {
        "place": found.place.as_json(),
        "azimuth_deg": azimuth,
        "north_of_west_deg": None if azimuth is None else float(wrap180(azimuth - 270)),
        "distance_km": found.qibla.distance_km,
        "date": iso_date(found.jdn),
        "shadows": [
            sun(s.jd_ut, s.sun_altitude_deg, s.sun_azimuth_deg) | {"towards_mecca": s.towards}
            for s in found.shadows
        ],
        "sun_overhead": [
            {"over": "antipode" if passage.antipode else "kaaba"}
            | sun(passage.jd_ut, altitude, bearing)
            | {"sun_up": altitude > 0, "miss_deg": passage.miss_deg}
            for passage, altitude, bearing in found.passages
        ],
        "conventions": {
            "kaaba_latitude_deg": found.kaaba[0],
            "kaaba_longitude_deg": found.kaaba[1],
            "frame": voice(say_convention(found.kaaba)),
        },
        "notes": [voice(note) for note in found.notes],
    }


def say_convention(kaaba: Point) -> Phrase:
    north = Phrase("place.north", angle=format_dms(kaaba[0]))
    east = Phrase("place.east", angle=format_dms(kaaba[1]))
    return Phrase("kiblat.convention", latitude=north, longitude=east)


def paragraphs(found: Survey) -> list[list[Phrase]]:
    """The answer for one place: each paragraph is a line and those that stand under it."""
    azimuth, place = found.qibla.azimuth_deg, found.place
    head = [Phrase("kiblat.title"), say_place(place)]
    distance = Phrase("kiblat.distance", km=round(found.qibla.distance_km))
    closing = [
        [note]
        for note in (
            *zone_notes(place, found.jdn),
            *found.calendar_notes,
            say_convention(found.kaaba),
        )
    ]
    if azimuth is None:
        return [[*head, Phrase(f"reason.{found.qibla.reason}"), distance], *closing]
    head.append(Phrase("kiblat.azimuth", azimuth=format_dms(azimuth), bearing=_bearing(azimuth)))
    shadows = [Phrase("kiblat.shadows", date=say_day(found.jdn))]
    shadows += [_shadow(_hms(place, s.jd_ut), s.sun_altitude_deg, s.towards) for s in found.shadows]
    shadows += [found.reason] if found.reason else []
    overhead = [Phrase("kiblat.overhead")]
    for passage, altitude, _ in found.passages:
        time = Joined([say_day(local_time(place, passage.jd_ut)[0]), _Figure(place, passage.jd_ut)])
        seen = _shadow(time, altitude, passage.antipode)
        if not 0 < altitude < _TOO_NEAR_DEG:
            seen = Phrase("kiblat.too_near" if altitude > 0 else "kiblat.down", time=time)
        overhead.append(
            Phrase(f"kiblat.over_{'antipode' if passage.antipode else 'kaaba'}", seen=seen)
        )
    return [[*head, distance], shadows, overhead, *closing]


def rows(surveys: Sequence[Survey]) -> list[list[object]]:
    """A header, and a line for each of many places."""
    columns = ("azimuth", "bearing", "km", "towards", "away")
    table: list[list[object]] = [
        [
            Phrase("salat.place"),
            *COORDINATES,
            "",
            *(Phrase(f"kiblat.{name}_column") for name in columns),
        ]
    ]
    for found in surveys:
        place, azimuth = found.place, found.qibla.azimuth_deg
        way = [_NONE, _NONE] if azimuth is None else [format_dms(azimuth), _bearing(azimuth)]
        times = [
            Joined([_Figure(place, s.jd_ut) for s in found.shadows if s.towards == to] or [_NONE])
            for to in (True, False)
        ]
        where = row_name(place), *coordinates(place), Verbatim(str(place.zone))
        table.append([*where, *way, round(found.qibla.distance_km), *times])
    return table


def csv_rows(surveys: Sequence[Survey], voice: Voice) -> Iterator[list[object]]:
    """A header, and a row for each place."""
    shadows = "shadow_towards", "shadow_away"
    yield [*PLACE_COLUMNS, "azimuth_deg", "distance_km", "date", *shadows, "conventions", "notes"]
    for found in surveys:
        place, azimuth = found.place, found.qibla.azimuth_deg
        way = None if azimuth is None else f"{azimuth:.4f}", f"{found.qibla.distance_km:.0f}"
        times = (
            " ".join(_hms(place, s.jd_ut) for s in found.shadows if s.towards == to)
            for to in (True, False)
        )
        said = voice(say_convention(found.kaaba)), " ".join(map(voice, found.notes))
        yield [*place_cells(place), *way, iso_date(found.jdn), *times, *said]


@dataclass(frozen=True)
class _Figure:
    """A time on a place's clock, to stand in a row of phrases."""

    place: Place
    jd_ut: float

    def say(self, voice: Voice) -> str:
        return voice.figures(_hms(self.place, self.jd_ut))


def _hms(place: Place, jd_ut: float) -> str:
    return hms(local_time(place, jd_ut)[1])


def _shadow(time: object, altitude_deg: float, towards: bool) -> Phrase:
    way = Phrase("kiblat.towards" if towards else "kiblat.away")
    return Phrase("kiblat.shadow", time=time, altitude=format_dms(altitude_deg, 1), way=way)


def _bearing(azimuth_deg: float) -> Phrase:
    side, north = ("west", azimuth_deg - 270) if azimuth_deg > 180 else ("east", 90 - azimuth_deg)
    return Phrase(
        f"kiblat.{'south' if north < 0 else 'north'}_of_{side}", angle=format_dms(abs(north))
    )
