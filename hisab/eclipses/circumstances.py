"""An eclipse, whichever method found it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tabaq.instruments.bench.steps import Step
from tabaq.sky.places.place import Place
from tabaq.words.phrases import Phrase


@dataclass(frozen=True)
class Local:
    """An eclipse as one place has it. Times are Julian dates in UT."""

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


@dataclass(frozen=True)
class Eclipse:
    """An eclipse of the Sun or the Moon. Times are Julian dates in UT."""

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
