"""Hijri dates as they are kept: by a criterion or an announced first day, and not by arithmetic."""

from dataclasses import dataclass, replace
from datetime import tzinfo
from functools import lru_cache
from typing import TYPE_CHECKING

from tabaq.hisab.days import LAST_HIJRI_YEAR, check_hijri_year, date_option, month_opened
from tabaq.hisab.quoting import say_day
from tabaq.instruments.bench.telling.sayings import say_month
from tabaq.sky.argument_types import of_type
from tabaq.sky.arguments import as_day, as_moment
from tabaq.sky.places.place import Place
from tabaq.sky.time.calendars import CalendarDate, civil_calendar, from_jdn, to_jdn
from tabaq.sky.time.dates import Moment, parse_date
from tabaq.words.errors import quoted, refusal
from tabaq.words.phrases import Phrase

if TYPE_CHECKING:
    from tabaq.hisab.months.starts import Month

ARITHMETICAL = "arithmetical"
# MABIMS agreed on its old rule in 1992; the new one first decided Ramadan in 2022.
OLD_MABIMS_FROM, MABIMS_FROM = (1413, 1), (1443, 9)
_ANNOUNCED_WITHIN_DAYS = 3


@dataclass(frozen=True)
class KeptCalendar:
    """The months of a criterion for its whole country, or those of the arithmetical calendar."""

    criterion: str = "mabims"
    first_jdn: int | None = None  # the announced first day of the month that is asked for

    def rule(self, year: int, month: int) -> str:
        """The name of the rule that begins a month."""
        if self.criterion != "mabims" or (year, month) >= MABIMS_FROM:
            return self.criterion
        return "mabims_old" if (year, month) >= OLD_MABIMS_FROM else ARITHMETICAL

    def start(self, year: int, month: int) -> int:
        """A month's first daytime."""
        if self.first_jdn is None or (announced := month_opened(self.first_jdn)) is None:
            return self._reckoned(year, month)
        if (year, month) <= announced:
            return self.first_jdn if (year, month) == announced else self._reckoned(year, month)
        before = self.start(*shifted(year, month, -1))
        return min(max(self._reckoned(year, month), before + 29), before + 30)

    def days(self, year: int, month: int, months: int = 1) -> range:
        """The days of one month, or of several from it."""
        reckoned = self._reckoned(year, month)
        if self.first_jdn is not None and abs(self.first_jdn - reckoned) > _ANNOUNCED_WITHIN_DAYS:
            raise refusal(
                "first_day_far",
                given=date_option(self.first_jdn),
                month=_month_text(year, month),
                day=date_option(reckoned),
            )
        return range(self.start(year, month), self.start(*shifted(year, month, months)))

    def jdn(self, year: int, month: int, day: int) -> int:
        """The civil day whose daytime has that Hijri date."""
        days = self.days(year, month)
        if day > len(days):
            named, last = _month_text(year, month), date_option(days[-1])
            raise refusal("short_month", month=named, last=last, next=date_option(days.stop))
        return days[day - 1]

    def date(self, jdn: int) -> CalendarDate:
        """The Hijri date of a civil day's daytime."""
        near = from_jdn("hijri", jdn)
        month = near.year, near.month
        if jdn < self.start(*month):
            month = shifted(*month, -1)
        elif jdn >= self.start(*shifted(*month, 1)):
            month = shifted(*month, 1)
        return replace(near, year=month[0], month=month[1], day=jdn - self.start(*month) + 1)

    def notes(self, year: int, month: int, months: int = 1) -> tuple[Phrase, ...]:
        """Which calendar these months follow, and which of their ends are in doubt."""
        said = []
        if self.first_jdn is not None:
            said.append(Phrase("kept.announced", date=say_day(self.first_jdn)))
        for rule in dict.fromkeys(self.rule(*shifted(year, month, n)) for n in range(months)):
            if rule == ARITHMETICAL:
                said.append(Phrase("kept.arithmetical" if self.criterion == rule else "kept.early"))
            elif self.first_jdn is None:
                key = "kept.indonesia" if self.criterion == "mabims" else "kept.criterion"
                said.append(Phrase(key, rule=Phrase(f"criterion.{rule}")))
            else:
                said.append(Phrase("kept.ends_by", rule=Phrase(f"criterion.{rule}")))
        for later in range(self.first_jdn is not None, months + 1):
            found = self._month(*shifted(year, month, later))
            if found and found.decision.borderline:
                name = say_month("hijri", found.month)
                said.append(Phrase("kept.borderline", month=name, year=found.year))
        return tuple(said)

    def check_unused(self) -> None:
        """Refuse an announced day where no Hijri date was given for it to bear on."""
        if self.first_jdn is not None:
            raise refusal("first_day_unused")

    def _month(self, year: int, month: int) -> "Month | None":
        rule = self.rule(year, month)
        if rule == ARITHMETICAL or not 1 <= year <= LAST_HIJRI_YEAR:
            return None
        return _year(rule, year)[month - 1]

    def _reckoned(self, year: int, month: int) -> int:
        found = self._month(year, month)
        return found.start_jdn if found else to_jdn("hijri", year, month, 1)


MABIMS = KeptCalendar()


def with_advice(notes: tuple[Phrase, ...]) -> tuple[Phrase, ...]:
    """The notes, and after the default calendar's the options that choose another."""
    default = any(note.key in ("kept.indonesia", "kept.early") for note in notes)
    return notes + (Phrase("kept.advice", criterion="--criterion", first="--first-day"),) * default


def kept_calendar(criterion: str | None = None, first_day: object = None) -> KeptCalendar:
    """The calendar that a criterion's name, or "arithmetical", and an announced day stand for."""
    name = "mabims"
    if criterion is not None:
        from tabaq.hisab.months.criteria import criterion_name

        typed = of_type(str, "a criterion", criterion, "a name such as 'mabims'")
        other = typed.strip().casefold() in ("arithmetic", "tabular", "urfi")
        name = ARITHMETICAL if other else criterion_name(typed, ARITHMETICAL)
    if first_day is None:
        return KeptCalendar(name)
    first = as_moment(first_day)
    if first.calendar.startswith("hijri"):
        raise refusal("first_day_civil", value=quoted(first_day))
    return KeptCalendar(name, first.jdn)


def shifted(year: int, month: int, by: int) -> tuple[int, int]:
    """The year and month so many months later."""
    years, index = divmod(month - 1 + by, 12)
    return year + years, index + 1


def say_hijri(date: CalendarDate) -> Phrase:
    """A Hijri day, in no calendar in particular."""
    return Phrase("kept.day", day=date.day, month=say_month("hijri", date.month), year=date.year)


def kept_moment(
    text: str, zone: tzinfo | None, calendar: KeptCalendar
) -> tuple[Moment, CalendarDate | None]:
    """The moment that a text names, and the Hijri date if that is how it was given."""
    typed: list[CalendarDate] = []

    def day_number(year: int, month: int, day: int) -> int:
        check_hijri_year(text, year, month if 1 <= month <= 12 else None, f"{day} ")
        if not (1 <= month <= 12 and 1 <= day <= 30):
            return to_jdn("hijri", year, month, day)  # which refuses it
        typed.append(CalendarDate("hijri", year, month, day))
        return calendar.jdn(year, month, day)

    moment = parse_date(text, zone, day_number)
    if not typed:
        return moment, None
    return replace(moment, calendar=civil_calendar(moment.jdn)), typed[0]


def read_date(
    text: str, zone: tzinfo | None = None, calendar: KeptCalendar = MABIMS
) -> tuple[Moment, tuple[Phrase, ...]]:
    """The moment that a text names and, for a Hijri date, how that was understood."""
    moment, date = kept_moment(text, zone, calendar)
    if date is None:
        calendar.check_unused()
        arithmetical = moment.calendar.startswith("hijri")  # a variant, asked for by its name
        return moment, (Phrase("kept.arithmetical"),) * arithmetical
    same = Phrase("kept.is", hijri=say_hijri(date), date=say_day(moment.jdn))
    return moment, (same, *calendar.notes(date.year, date.month))


def rukyat_day(year: int, month: int, calendar: KeptCalendar = MABIMS) -> int:
    """The 29th of the month before, on whose evening a month's crescent is sought."""
    return calendar.jdn(*shifted(year, month, -1), 29)


def kept_day(when: object, place: Place, calendar: KeptCalendar = MABIMS) -> int:
    """The local civil day that any date means, a Hijri one being taken as it is kept."""
    if isinstance(when, str):
        return as_day(read_date(when, place.zone, calendar)[0], place)
    calendar.check_unused()
    return as_day(when, place)


def _month_text(year: int, month: int) -> str:
    return f"{say_month('hijri', month)} {year}"


@lru_cache(maxsize=64)
def _year(rule: str, year: int) -> "list[Month]":
    from tabaq.hisab.months.criteria import CRITERIA
    from tabaq.hisab.months.starts import month_starts

    return month_starts(year, CRITERIA[rule])
