"""Reckoning the crescent, month starts, prayer times, the qibla and eclipses.

Many places give a list with an answer for each; so do many dates, within each place.
"""

from typing import TYPE_CHECKING

from tabaq.sky.lazy import offer
from tabaq.words import moves

if TYPE_CHECKING:
    from tabaq.hisab.days import month_evening
    from tabaq.hisab.eclipses.answers import eclipses_in
    from tabaq.hisab.eclipses.circumstances import Eclipse, Local
    from tabaq.hisab.hilal.crescent import Crescent
    from tabaq.hisab.hilal.methods import METHODS, compare_methods, reckon
    from tabaq.hisab.months.answers import hijri_months
    from tabaq.hisab.months.starts import Month
    from tabaq.hisab.prayer.answers import PrayerTimes, prayer_times
    from tabaq.hisab.qibla.answers import (
        QiblaDirection,
        QiblaShadow,
        qibla_direction,
        qibla_shadow_times,
    )
    from tabaq.sky.conventions import Convention

__all__ = [
    "METHODS",
    "Convention",
    "Crescent",
    "Eclipse",
    "Local",
    "Month",
    "PrayerTimes",
    "QiblaDirection",
    "QiblaShadow",
    "compare_methods",
    "eclipses_in",
    "hijri_months",
    "month_evening",
    "prayer_times",
    "qibla_direction",
    "qibla_shadow_times",
    "reckon",
]

moves.forward(__name__)
offer(
    __name__,
    {
        "days": "month_evening",
        "eclipses.answers": "eclipses_in",
        "eclipses.circumstances": "Eclipse Local",
        "hilal.crescent": "Crescent",
        "hilal.methods": "METHODS compare_methods reckon",
        "months.answers": "hijri_months",
        "months.starts": "Month",
        "prayer.answers": "Convention PrayerTimes prayer_times",
        "qibla.answers": "QiblaDirection QiblaShadow qibla_direction qibla_shadow_times",
    },
)
