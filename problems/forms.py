"""Reading a request's fields with the command line's parsers, so that a fault names its field."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

from tabaq.hisab.days import month_evening, parse_month
from tabaq.sky import load_zij, parse_angle, parse_date
from tabaq.sky.places.place import Place, check_elevation, parse_place
from tabaq.sky.time.moments import Moment, parse_zone
from tabaq.sky.zijes.zij import Zij
from tabaq.sky.zijes.zijfile import ZIJES
from tabaq.words.errors import InputError, choose, parse_number
from tabaq.words.phrases import Voice

_Value = TypeVar("_Value")


class FieldError(InputError):
    """Bad input in one field."""

    def __init__(self, field: str, message: str) -> None:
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
        raise FieldError(field, str(error)) from None


@dataclass(frozen=True)
class Form:
    """What was typed. A blank field counts as left out."""

    typed: Mapping[str, str]

    def text(self, field: str) -> str | None:
        return self.typed.get(field, "").strip() or None

    def read(self, field: str, parse: Callable[[str], _Value], default: str = "") -> _Value:
        with blaming(field):
            return parse(self.text(field) or default)

    def maybe(self, field: str, parse: Callable[[str], _Value]) -> _Value | None:
        return self.read(field, parse) if self.text(field) else None

    def choice(self, field: str, choices: Iterable[str], default: str | None = None) -> str:
        """One of `choices`; if the field is blank, `default` or else the first."""
        names = list(choices)
        return self.read(field, lambda text: choose(field, text, names), default or names[0])

    def voice(self, field: str = "lang") -> Voice:
        return self.read(field, Voice, self.text("lang") or "en")

    def zij(self) -> Zij:
        # Only by name: `load_zij` would take a path as well.
        return load_zij(self.choice("zij", ZIJES, "kashi"))

    def place(self) -> Place:
        self.maybe("lat", lambda text: parse_angle(text, "latitude"))
        self.maybe("lon", lambda text: parse_angle(text, "longitude"))
        name, lat, lon = (self.text(field) for field in ("place", "lat", "lon"))
        elevation = self.maybe("elev", lambda text: check_elevation(parse_number(text)))
        self.maybe("tz", parse_zone)
        with blaming("place" if name or not (lat or lon) else "lon" if lat else "lat"):
            return parse_place(name, lat, lon, elevation, self.text("tz"))

    def date(self, place: Place | None = None) -> Moment:
        return self.read("date", lambda text: parse_date(text, place.zone if place else None))

    def month(self) -> tuple[int, int]:
        return self.read("month", parse_month)

    def evening(self, place: Place) -> int:
        """The day of the month's conjunction, or the next if that is asked for."""
        later = int(self.choice("day", ("1", "2"))) - 1
        with blaming("month"):
            return month_evening(place, *self.month()) + later
