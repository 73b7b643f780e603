"""Dates, moments and places as phrases, so that a lesson is wholly in its language."""

from tabaq.sky.angles import format_dms
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import CALENDARS, CalendarDate, civil_calendar, from_jdn, month_key
from tabaq.sky.time.moments import Moment, format_offset, hms
from tabaq.words.phrases import Joined, Phrase, Verbatim

# Where Arabic booklets set their examples.
_TOWNS = {"Cairo, Egypt": Phrase("town_name.cairo_egypt"), "Cairo": Phrase("town_name.cairo")}


def say_month(calendar: str, month: int) -> Phrase:
    """A month's name; the five extra days of a year count as its thirteenth."""
    return Phrase(month_key(calendar, month))


def say_date(date: CalendarDate) -> Phrase:
    """A day, its month's name and its year."""
    early = date.year < 1 and CALENDARS[date.calendar].before_christ
    year = Phrase("date.before_christ", year=1 - date.year) if early else date.year
    return Phrase("date.day", day=date.day, month=say_month(date.calendar, date.month), year=year)


def say_clock(seconds: int) -> str:
    """A time of day as a figure for a blank, without its seconds if they are nought."""
    return hms(seconds).removesuffix(":00")


def say_moment(moment: Moment) -> Phrase:
    """The date, calendar and time scale that were understood."""
    days = [
        Phrase(
            "date.in_calendar",
            date=say_date(from_jdn(calendar, moment.jdn)),
            calendar=Phrase(f"calendar.{calendar}"),
        )
        for calendar in dict.fromkeys((moment.calendar, civil_calendar(moment.jdn)))
    ]
    ahead_s = moment.offset_hours * 3600
    said = Phrase(
        "date.zoned" if ahead_s else "date.moment",
        day=Joined(days, " = "),
        clock=moment.clock(),
        offset=format_offset(round(ahead_s)),
    )
    return said if moment.has_time else Phrase("date.noon_assumed", moment=said)


def say_town(name: str) -> Phrase | Verbatim:
    """A place's name as it was typed, unless each language has its own."""
    return _TOWNS.get(name) or Verbatim(name)


def say_site(place: Place) -> Phrase:
    """A place in a few words, for a title: its name, or else its coordinates."""
    lat, lon = (format_dms(abs(each), 1) for each in (place.latitude_deg, place.longitude_deg))
    north = Phrase("place.south" if place.latitude_deg < 0 else "place.north", angle=lat)
    east = Phrase("place.west" if place.longitude_deg < 0 else "place.east", angle=lon)
    town = say_town(place.name.partition(",")[0]) if place.name else Joined([north, east], ", ")
    return Phrase("place.site", site=town)


def say_place(place: Place) -> Phrase:
    """The name, coordinates and time zone that were understood."""
    lat, lon = place.latitude_deg, place.longitude_deg
    said = Phrase(
        "place.raised" if place.elevation_m else "place.point",
        latitude=Phrase("place.south" if lat < 0 else "place.north", angle=format_dms(abs(lat))),
        longitude=Phrase("place.west" if lon < 0 else "place.east", angle=format_dms(abs(lon))),
        elevation=f"{place.elevation_m:g}",
        zone=Verbatim(str(place.zone)),
    )
    if place.zone_assumed:
        town = place.zone_assumed.partition(", ")[2]
        key = "place.zone_by_town" if town else "place.zone_by_longitude"
        said = Phrase(key, place=said, town=Verbatim(town), option="--tz")
    if place.anchor:
        said = Phrase(f"anchor.{place.anchor.basis}", place=said, town=Verbatim(place.anchor.town))
    return Phrase("place.named", name=say_town(place.name), place=said) if place.name else said
