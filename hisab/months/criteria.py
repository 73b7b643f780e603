"""Rules for the start of a month, read from data. They are calculations, not rulings."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.months.tested_quantities import Sightings, of_crescent
from tabaq.sky.angles import Floats
from tabaq.words.errors import InputError, choose

VERSION = 1
# The Moon's gain in an hour and the sky's turn in a minute, so that margins can be compared.
_DEGREES_IN = {"hours": 0.5, "minutes": 0.25, "q": 10.0}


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

    @property
    def figures(self) -> list[str]:
        """The names of the figures that it tests."""
        return [name for need in self.needs for name in need]


def _load() -> tuple[dict[str, Criterion], dict[str, dict[str, object]]]:
    data = tomllib.loads((Path(__file__).parents[1] / "data" / "criteria.toml").read_text("utf-8"))
    if data["version"] != VERSION:
        raise InputError("The criteria are of another version of Tabaq. Install Tabaq again.")
    rules = {
        name: Criterion(name, **rule | {"late": Late(**rule["late"]) if "late" in rule else None})
        for name, rule in data["criteria"].items()
    }
    return rules, data["figures"]


CRITERIA, FRAMES = _load()
MABIMS_ALTITUDE_DEG = float(CRITERIA["mabims"].needs[0]["altitude_apparent_deg"])
MABIMS_ELONGATION_DEG = float(CRITERIA["mabims"].needs[1]["elongation_geocentric_deg"])


def find_criterion(name: str) -> Criterion:
    """The criterion of that name, with hyphens, spaces or underscores."""
    typed = "-".join(name.replace("_", " ").split())
    known = (key.replace("_", "-") for key in CRITERIA)
    return CRITERIA[choose("criterion", typed, known).replace("-", "_")]


def margin(criterion: Criterion, sky: Sightings, limit: float | None = None) -> Floats:
    """Roughly the degrees to spare: met from zero up, NaN where a figure is missing.

    `limit` takes the place of the first figure's, which gives the edge of a zone.
    """
    needs = criterion.needs
    if limit is not None:
        needs = [{criterion.figures[0]: limit}, *needs[1:]]

    def spare(name: str, least: float) -> Floats:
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


def verdicts(crescent: Crescent) -> dict[str, bool | None]:
    """Whether each criterion's limits are met here; None where a figure is missing."""
    sky = of_crescent(crescent)
    return {name: _verdict(criterion, sky) for name, criterion in CRITERIA.items()}
