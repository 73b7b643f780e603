"""What a user asked for, read by the same parsers whether it came from a terminal or the page."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

from tabaq.sky import load_zij, parse_angle, parse_date
from tabaq.sky.time.moments import Moment, parse_zone
from tabaq.sky.zijes.zij import Zij
from tabaq.sky.zijes.zijfile import ZIJES
from tabaq.words.errors import InputError, Message, choose, parse_length
from tabaq.words.phrases import Phrase, Voice

if TYPE_CHECKING:
    from tabaq.sky.places.place import Place

_Value = TypeVar("_Value")


class FieldError(InputError):
    """Bad input in one field."""

    def __init__(self, field: str, message: str | Message | InputError) -> None:
        super().__init__(message)
        self.field = field


@contextmanager
def blaming(field: str) -> Iterator[None]:
    """Lay any bad input at a field's door, unless it has named a field already."""
    try:
        yield
    except FieldError:
        raise
    except InputError as error:
        raise FieldError(field, error) from error.__cause__


@dataclass(frozen=True)
class Form:
    """The values given, by the names of their options: text, or from Python any fitting object.

    Only a `local` form, from the command line or Python, may name a file. In a form from the
    page, a blank field counts as left out.
    """

    typed: Mapping[str, object]
    local: bool = False
    with_steps: bool = True  # False if only the result will be shown

    def text(self, field: str) -> str | None:
        """A field's text, or None if it was left out."""
        value = self.typed.get(field)
        if value is None:
            return None
        text = str(int(value) if isinstance(value, bool) else value).strip()
        return text if self.local else text or None

    def given(self, *fields: str) -> bool:
        """Whether any of the fields was filled in."""
        return any(self.text(field) is not None for field in fields)

    def read(self, field: str, parse: Callable[[str], _Value], default: str = "") -> _Value:
        """A field's value; any fault in it is laid at that field's door."""
        text = self.text(field)
        with blaming(field):
            return parse(default if text is None else text)

    def maybe(self, field: str, parse: Callable[[str], _Value]) -> _Value | None:
        """A field's value, or None if it was left out."""
        return self.read(field, parse) if self.given(field) else None

    def choice(self, field: str, choices: Iterable[str], default: str | None = None) -> str:
        """One of `choices`; if the field is blank, `default` or else the first."""
        names = list(choices)
        return self.read(
            field,
            lambda text: choose(Message("what_field", name=field), text, names),
            default or names[0],
        )

    def voice(self, field: str = "lang") -> Voice:
        """The language that is asked for."""
        return self.read(field, Voice, self.text("lang") or "en")

    def zij(self, default: str = "kashi") -> Zij:
        """The zij that is asked for."""
        if isinstance(own := self.typed.get("zij"), Zij):
            return own
        if self.local:
            return self.read("zij", load_zij, default)
        return load_zij(self.choice("zij", ZIJES, default))  # `load_zij` would take a path too

    def place(self) -> "Place":
        """The place that the fields place, lat, lon, elev and tz give."""
        from tabaq.sky.places.place import Place, check_elevation, parse_place

        if isinstance(own := self.typed.get("place"), Place):
            return own
        self.maybe("lat", lambda text: parse_angle(text, "latitude"))
        self.maybe("lon", lambda text: parse_angle(text, "longitude"))
        name, lat, lon = (self.text(field) for field in ("place", "lat", "lon"))
        elevation = self.maybe("elev", lambda text: check_elevation(parse_length(text, "m")))
        self.maybe("tz", parse_zone)
        with blaming("place" if name or not (lat or lon) else "lon" if lat else "lat"):
            return parse_place(name, lat, lon, elevation, self.text("tz"))

    def date(self, place: "Place | None" = None) -> Moment:
        """The date, by the place's clock or else by that of the field tz."""
        if isinstance(own := self.typed.get("date"), Moment):
            return own
        zone = place.zone if place else self.maybe("tz", parse_zone)
        return self.read("date", lambda text: parse_date(text, zone))

    def kept_date(self, place: "Place | None" = None) -> "tuple[Moment, tuple[Phrase, ...]]":
        """The same for a day of worship or rukyat: a Hijri date as kept, and a note saying so."""
        from tabaq.hisab.months.kept import read_date

        if not isinstance(self.typed.get("date"), str):
            return self.date(place), ()
        zone = place.zone if place else self.maybe("tz", parse_zone)
        return self.read("date", lambda text: read_date(text, zone))

    def calendar_notes(self, place: "Place | None" = None) -> "tuple[Phrase, ...]":
        """How `kept_date` understood a Hijri date, if one was given."""
        return self.kept_date(place)[1] if self.given("date") else ()

    def month(self) -> tuple[int, int]:
        """The Hijri year and month."""
        from tabaq.hisab.days import parse_month

        return self.read("month", parse_month)

    def evening(self, place: "Place") -> int:
        """The day of the month's conjunction, or the next if that is asked for; or the date."""
        from tabaq.hisab.days import check_day, month_evening

        if self.given("month") == self.given("date"):
            raise FieldError(
                "month" if "month" in self.typed else "date",
                Message("hijri_month_or_date"),
            )
        later = int(self.choice("day", ("1", "2"))) - 1
        with blaming("month" if self.given("month") else "date"):
            first = (
                month_evening(place, *self.month())
                if self.given("month")
                else self.kept_date(place)[0].jdn
            )
            check_day(place, first + later)
        return first + later
