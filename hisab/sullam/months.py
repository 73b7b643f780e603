"""A year's month starts by the book."""

from collections.abc import Sequence

from tabaq.hisab.months.criteria import CRITERIA, Criterion
from tabaq.hisab.months.starts import Month, month_starts_by
from tabaq.hisab.months.tested_quantities import Sightings
from tabaq.hisab.sullam.evenings import figures
from tabaq.sky.arguments import as_place
from tabaq.sky.places.place import Place
from tabaq.words.errors import refusal

_GIVEN = {"age_hours", "moon_after_sun_minutes", "altitude_geocentric_deg"}


def book_months(
    method: str, year: int, criterion: Criterion, places: Sequence[Place]
) -> list[list[Month]]:
    """A Hijri year at each place, under a criterion that needs only what the book gives."""
    if not _can_try(criterion):
        known = ", ".join(rule.name for rule in CRITERIA.values() if _can_try(rule))
        names = {"criterion": criterion.name, "known": known}
        raise refusal("sullam_criterion", **{k: v.replace("_", "-") for k, v in names.items()})

    def reckoned(jdns: list[int]) -> Sightings:
        sky = Sightings(figures(method, places, jdns))
        sky["moon_after_sun_minutes"] = (sky["moonset_jd"] - sky["sunset_jd"]) * 1440
        return sky

    return month_starts_by(year, criterion, places, reckoned)


def home(criterion: Criterion) -> Place:
    """Where a criterion is tried if no place is given: its own site, or else the book's town."""
    return as_place(criterion.site.name if criterion.site else "Jakarta")


def _can_try(criterion: Criterion) -> bool:
    return criterion.where == "local" and set(criterion.figures) <= _GIVEN
