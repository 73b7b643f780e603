"""The Hijri date as it is kept, to stand beside the arithmetical one."""

from dataclasses import dataclass, replace
from datetime import tzinfo

from tabaq.hisab.days import FIRST_CIVIL_FIGURE, LAST_HIJRI_YEAR, iso_date
from tabaq.hisab.hilal.evenings import evenings
from tabaq.hisab.months.kept import ARITHMETICAL, KeptCalendar, kept_moment, say_hijri
from tabaq.hisab.quoting import say_day, say_time
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import CalendarDate, from_jdn
from tabaq.sky.time.dates import Moment, parse_date
from tabaq.words.errors import InputError
from tabaq.words.phrases import Phrase

_SUNSET_HOUR = 18  # without a place, by the clock that the time was given on


@dataclass(frozen=True)
class Beside:
    """A typed moment, and the kept date of its daytime or the kept day of its Hijri date."""

    moment: Moment
    rule: str = ARITHMETICAL
    date: CalendarDate | None = None
    jdn: int = 0
    after_sunset: CalendarDate | None = None  # the date that has begun by then
    notes: tuple[Phrase, ...] = ()

    def say(self) -> Phrase | None:
        """The kept date with its civil day."""
        if self.date is None:
            return None
        rule = Phrase(f"criterion.{self.rule}")
        return Phrase("day_in.by", hijri=say_hijri(self.date), date=say_day(self.jdn), rule=rule)

    def as_json(self) -> dict[str, object] | None:
        """The same, or None where there is no rule to follow."""
        if self.date is None:
            return None
        return {
            "criterion": self.rule,
            **_figures(self.date),
            "date": iso_date(self.jdn),
            "after_sunset": self.after_sunset and _figures(self.after_sunset),
        }


def beside(text: str, calendar: KeptCalendar, zone: tzinfo | None, place: Place | None) -> Beside:
    """A Hijri date keeps its arithmetical day, unless only the kept calendar has such a date."""
    notes: tuple[Phrase, ...] = ()
    try:
        moment = parse_date(text, zone)
        typed = from_jdn("hijri", moment.jdn) if moment.calendar == "hijri" else None
    except InputError as error:  # a 30th, or a weekday, that arithmetic does not have
        try:
            moment, typed = kept_moment(text, zone, calendar)
        except InputError:
            raise error from None
        notes = (Phrase("day_in.only_kept"),)
    date = typed or from_jdn("hijri", moment.jdn)
    if not 1 < date.year < (FIRST_CIVIL_FIGURE if typed else LAST_HIJRI_YEAR):
        civil = Phrase("day_in.hijri_year", year=date.year)
        return Beside(moment, notes=(*notes, *[civil] * (typed is not None and date.year > 1)))
    if typed is None:
        date = calendar.date(moment.jdn)
    days, rule = calendar.days(date.year, date.month), calendar.rule(date.year, date.month)
    if date.day > len(days):
        return Beside(moment, notes=(Phrase("day_in.not_kept", rule=Phrase(f"criterion.{rule}")),))
    jdn = days[date.day - 1]
    found = Beside(moment)
    if rule != ARITHMETICAL:
        notes += calendar.notes(date.year, date.month)
        found = Beside(moment, rule, date, jdn)
    if moment.has_time and (said := _sunset_passed(moment, place)):
        begun = calendar.date(jdn + 1)
        notes += (Phrase("day_in.begun", since=said, hijri=say_hijri(begun)),)
        found = replace(found, after_sunset=begun)
    return replace(found, notes=notes)


def _sunset_passed(moment: Moment, place: Place | None) -> Phrase | None:
    if place is None:
        hour = (moment.jd_ut + 0.5 - moment.jdn) * 24 + moment.offset_hours
        late = round(hour, 4) >= _SUNSET_HOUR
        return Phrase("day_in.if_set", option="--place") if late else None
    noon = moment.jdn - moment.offset_hours / 24
    sky = evenings(place.latitude_deg, place.longitude_deg, place.elevation_m, noon)
    sunset = float(sky.sunset_jd)
    if moment.jd_ut >= sunset:
        return Phrase("day_in.has_set", time=say_time(place, sunset, moment.jdn))
    return None


def _figures(date: CalendarDate) -> dict[str, object]:
    return {"year": date.year, "month": date.month, "day": date.day, "text": str(date)}
