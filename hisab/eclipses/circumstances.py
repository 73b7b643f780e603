"""An eclipse, whichever method found it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime

from tabaq.hisab.days import iso_local, local_datetime, marked_gregorian, short_name
from tabaq.instruments.bench.steps import Step
from tabaq.sky.places.place import Place
from tabaq.words.phrases import Phrase

GREENWICH = Place("", 0, 0, 0, UTC)


@dataclass(frozen=True)
class Local:
    """An eclipse as one place has it. `contacts` are Julian dates in UT."""

    place: Place
    kind: str | None  # None where the Moon's shadow misses the place
    magnitude: float | None  # at `greatest_jd`
    greatest_jd: float | None  # the deepest phase with the body up, if it is up at all
    contacts: Mapping[str, float]  # C1 to C4 for the Sun, P1 to P4 for the Moon; seen or not
    altitudes_deg: Mapping[str, float]  # airless, at each contact and at "greatest"
    visible: bool
    obscuration: float | None = None  # the share of the Sun's disc that is covered
    rise_jd: float | None = None  # if the body rises during the eclipse
    set_jd: float | None = None

    def __repr__(self) -> str:
        seen = f"{self.kind}, magnitude {self.magnitude:.3f}" if self.visible else "not visible"
        return f"<Local {short_name(self.place)}: {seen}>"

    @property
    def greatest(self) -> datetime | None:
        """The deepest phase, on the place's clock."""
        return local_datetime(self.place, self.greatest_jd)

    @property
    def contact_times(self) -> dict[str, datetime]:
        """The contacts, on the place's clock."""
        return {name: local_datetime(self.place, jd) for name, jd in self.contacts.items()}


@dataclass(frozen=True)
class Eclipse:
    """An eclipse of the Sun or the Moon. `contacts` are Julian dates in UT."""

    method: str
    body: str  # sun or moon
    kind: str  # penumbral, partial, total, annular or hybrid
    greatest_jd: float
    magnitude: float  # in diameters; for the Moon, umbral, so negative if penumbral
    contacts: Mapping[str, float]  # those of P1 U1 U2 U3 U4 P4 that occur, in order
    moon_latitude_deg: float
    local: Local | None = None
    steps: tuple[Step, ...] = ()
    notes: tuple[Phrase, ...] = ()
    figures: Mapping[str, float] = field(default_factory=dict)  # the method's own, units in keys
    elements: Mapping[str, tuple[float, ...]] = field(default_factory=dict)  # Besselian

    def __repr__(self) -> str:
        when, seen = iso_local(self._clock, self.greatest_jd), ""
        if self.local:
            seen = f"; {self.local.kind if self.local.visible else 'not visible'}"
            seen += f" at {short_name(self.local.place)}"
        head = f"Eclipse of the {self.body.title()} {marked_gregorian(when, self.greatest_jd)}"
        return f"<{head}: {self.kind}, magnitude {self.magnitude:.3f}{seen}>"

    @property
    def _clock(self) -> Place:
        return self.local.place if self.local else GREENWICH

    @property
    def greatest(self) -> datetime:
        """The greatest phase for the whole Earth: in UT, or on the clock of the place given."""
        return local_datetime(self._clock, self.greatest_jd)

    @property
    def contact_times(self) -> dict[str, datetime]:
        """The contacts for the whole Earth, on the same clock."""
        return {name: local_datetime(self._clock, jd) for name, jd in self.contacts.items()}
