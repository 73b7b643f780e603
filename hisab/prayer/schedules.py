"""The rules that a user asks for, and a place's schedule under them."""

from dataclasses import replace
from typing import Any

from tabaq.hisab.prayer.local_days import entries, kept_days
from tabaq.hisab.prayer.periods import Period
from tabaq.hisab.prayer.report import Schedule
from tabaq.hisab.prayer.times import timetable
from tabaq.sky.angles import parse_angle
from tabaq.sky.conventions import CONVENTIONS, SEA_LEVEL_HORIZON_DEG, Convention
from tabaq.sky.places.place import Place
from tabaq.words.errors import Message, choose
from tabaq.words.phrases import Phrase


def chosen_rules(
    name: str, angles: dict[str, str | None], dip: bool, **figures: float | None
) -> Convention:
    """A named convention, with the angles and figures that a user has changed."""
    named = CONVENTIONS[choose(Message("salat_convention"), name, CONVENTIONS)]
    changes: dict[str, Any] = {key: value for key, value in figures.items() if value is not None}
    if dip:  # Kemenag's −1° already holds a dip, which must not count twice
        changes |= {"dip": True, "horizon_altitude_deg": SEA_LEVEL_HORIZON_DEG}
    for event, text in angles.items():
        if text is not None:
            degrees = parse_angle(text)  # a depth is written with its minus sign or without
            changes[f"{event}_altitude_deg"] = degrees if event == "duha" else 0 - abs(degrees)
    if angles.get("horizon") is not None:  # the user's horizon holds in every town
        changes["highlands"] = False
    return replace(named, **changes).checked()


def schedule_for(place: Place, period: Period, rules: Convention) -> Schedule:
    """The times of every day of a period."""
    # A lone day that the place skipped is left in, to be refused with its reason.
    table = timetable(place, kept_days(place.zone, period.jdns) or period.jdns, rules)
    unused = place.elevation_m > 0 and not table.convention.sited
    notes = (Phrase("salat.height_unused", option="--dip"),) if unused else ()
    return Schedule(place, period, table.convention, list(entries(table)), notes)
