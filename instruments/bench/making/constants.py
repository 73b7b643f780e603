"""The numbers that a procedure needs and cannot find on the parts, which the booklet prints."""

from dataclasses import dataclass

from tabaq.instruments.bench.telling.wording import Words
from tabaq.sky.angles import format_dms, format_sexagesimal, format_zodiacal
from tabaq.words.errors import Message, choose

_SUFFIXES = {"number": "", "minutes": "′"}
_UNITS = (*_SUFFIXES, "degrees", "zodiac", "parts")


@dataclass(frozen=True)
class Constant:
    """A number that a procedure takes with `bench.constant(name)`.

    The booklet lists it under `label`, which should name any unit that the figure does not show.
    A "number" (1.25) or "minutes" of arc (1.25′) has so many decimal `places`; "degrees" (4°22′),
    "zodiac" (8s 4;22) and "parts" (4;22) have so many sexagesimal ones.
    """

    name: str
    label: Words
    value: float
    unit: str = "number"
    places: int = 2

    def __post_init__(self) -> None:
        object.__setattr__(self, "unit", choose(Message("what_unit"), self.unit, _UNITS))

    @property
    def text(self) -> str:
        """The value as it is printed."""
        match self.unit:
            case "degrees":
                return format_dms(self.value, self.places)
            case "zodiac":
                return format_zodiacal(self.value, self.places)
            case "parts":
                return format_sexagesimal(self.value, self.places)
        return f"{round(self.value, self.places) + 0:.{self.places}f}{_SUFFIXES[self.unit]}"
