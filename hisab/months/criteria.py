"""Rules for the start of a month, read from data. They are calculations, not rulings."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.months.tested_quantities import Sightings, of_crescent
from tabaq.sky.angles import Floats
from tabaq.words.errors import Message, choose, refusal

VERSION = 1
# The Moon's gain in an hour and the sky's turn in a minute, so that margins can be compared.
_DEGREES_IN = {"hours": 0.5, "minutes": 0.25, "q": 10.0}
# Refraction at the horizon scatters by 0.16° (Schaefer and Liller, 1990; unverified). That moves a
# setting by 38 seconds, in which the Moon gains 0.006° on the Sun. q and V are airless.
_DOUBT = {"altitude": 0.16, "moon": 0.64, "age": 0.011, "elongation": 0.006}


@dataclass(frozen=True)
class Site:
    """The one place at which an authority tries its rule."""

    name: str
    latitude_deg: float
    longitude_deg: float


@dataclass(frozen=True)
class Late:
    """Where a sunset after 24:00 UTC still counts, and the dawn that limits the conjunction."""

    region: str
    latitude_deg: float
    longitude_deg: float
    dawn_deg: float


@dataclass(frozen=True)
class Criterion:
    """One rule. `data/criteria.toml` explains the fields."""

    name: str
    authority: str
    source: str
    needs: list[dict[str, float]]
    young: bool = True
    where: str = "local"
    late: Late | None = None
    zones: Mapping[str, float] = field(default_factory=dict)  # of the first figure, best first
    unverified: list[str] = field(default_factory=list)
    site: Site | None = None

    @property
    def figures(self) -> list[str]:
        """The names of the figures that it tests."""
        return [name for need in self.needs for name in need]


def _load() -> tuple[dict[str, Criterion], dict[str, dict[str, object]]]:
    data = tomllib.loads((Path(__file__).parents[1] / "data" / "criteria.toml").read_text("utf-8"))
    if data["version"] != VERSION:
        raise refusal("reinstall", file="criteria.toml")
    rules = {}
    for name, rule in data["criteria"].items():
        parts = {k: kind(**rule[k]) for k, kind in (("late", Late), ("site", Site)) if k in rule}
        rules[name] = Criterion(name, **rule | parts)
    return rules, data["figures"]


CRITERIA, FRAMES = _load()
MABIMS_ALTITUDE_DEG = float(CRITERIA["mabims"].needs[0]["altitude_apparent_deg"])
MABIMS_ELONGATION_DEG = float(CRITERIA["mabims"].needs[1]["elongation_geocentric_deg"])


def criterion_name(name: str, *others: str) -> str:
    """The key of a criterion or of one of `others`, typed with hyphens, spaces or underscores."""
    typed = "-".join(name.replace("_", " ").split())
    known = (key.replace("_", "-") for key in (*CRITERIA, *others))
    return choose(Message("what_month_rule"), typed, known).replace("-", "_")


def find_criterion(name: str) -> Criterion:
    """The criterion of that name, with hyphens, spaces or underscores."""
    return CRITERIA[criterion_name(name)]


def margin(
    criterion: Criterion, sky: Sightings, limit: float | None = None, doubts: float = 0
) -> Floats:
    """Roughly the degrees to spare: met from zero up, NaN where a figure is missing.

    `limit` takes the place of the first figure's, which gives the edge of a zone. `doubts` adds
    the doubt of refraction to every figure, so many times.
    """
    needs = criterion.needs
    if limit is not None:
        needs = [{criterion.figures[0]: limit}, *needs[1:]]

    def spare(name: str, least: float) -> Floats:
        least -= doubts * _DOUBT.get(name.partition("_")[0], 0.0)
        return (sky[name] - least) * _DEGREES_IN.get(name.rpartition("_")[2], 1.0)

    found: Floats = np.min(
        [np.fmax.reduce([spare(*pair) for pair in need.items()]) for need in needs], axis=0
    )
    if criterion.young:  # a method that finds no conjunction is taken at its word
        age = spare("age_hours", 0)
        found = np.where(age < 0, np.minimum(found, age), found)
    return found


def zone(criterion: Criterion, sky: Sightings, index: int = 0) -> str | None:
    """The letter of one evening's zone, if the criterion has zones."""
    if not criterion.zones or np.isnan(margin(criterion, sky).flat[index]):
        return None
    for letter, limit in criterion.zones.items():
        if margin(criterion, sky, limit).flat[index] >= 0:
            return letter
    return chr(ord("A") + len(criterion.zones))


def _verdict(criterion: Criterion, sky: Sightings) -> bool | None:
    spare = margin(criterion, sky).item()
    return None if np.isnan(spare) else spare >= 0


def mabims(crescent: Crescent) -> bool | None:
    """Whether the refracted centre is 3° high and the geocentric elongation 6.4°."""
    return _verdict(CRITERIA["mabims"], of_crescent(crescent))


def borderline(crescent: Crescent) -> list[str]:
    """The criteria whose verdicts here lie within the doubt of refraction."""
    sky = of_crescent(crescent)
    return [
        name
        for name, rule in CRITERIA.items()
        if margin(rule, sky, doubts=-1).item() < 0 <= margin(rule, sky, doubts=1).item()
    ]


def verdicts(crescent: Crescent) -> dict[str, bool | None]:
    """Whether each criterion's limits are met here; None where a figure is missing."""
    sky = of_crescent(crescent)
    return {name: _verdict(criterion, sky) for name, criterion in CRITERIA.items()}
