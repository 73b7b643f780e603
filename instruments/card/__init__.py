"""The crescent card: from a Hijri month's name to the verdict, for one town."""

from tabaq.instruments.card.parts import MOST_LATITUDE_DEG, build_card
from tabaq.instruments.card.procedure import Sighting, find_crescent

__all__ = ["MOST_LATITUDE_DEG", "Sighting", "build_card", "find_crescent"]
