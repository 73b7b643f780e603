"""Reckoning the crescent, prayer times and the qibla."""

from tabaq.hisab.days import month_evening
from tabaq.hisab.hilal.crescent import Crescent
from tabaq.hisab.hilal.methods import METHODS, compare_methods, reckon
from tabaq.words import moves

__all__ = ["METHODS", "Crescent", "compare_methods", "month_evening", "reckon"]

moves.forward(__name__)
