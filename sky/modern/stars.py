"""The bright stars, and the tilt of the ecliptic, in any year."""

import erfa
import numpy as np

from tabaq.words.errors import Message, choose

_MAS = np.pi / 648e6


def star_place(name: str, year: float) -> tuple[float, float]:
    """A bright star's mean right ascension and declination in a year, in degrees.

    The places and proper motions are those of ESA's Hipparcos catalogue, as PyEphem lists them.
    """
    from ephem.stars import stars

    star = stars[choose(Message("what_star"), name, stars)]
    ra, dec = float(star._ra), float(star._dec)
    east, north = erfa.s2c(ra + np.pi / 2, 0), erfa.s2c(ra, dec + np.pi / 2)
    moved = erfa.s2c(ra, dec) + (star._pmra * east + star._pmdec * north) * _MAS * (year - 2000)
    ra, dec = erfa.c2s(erfa.ltp(year) @ moved)
    return float(np.degrees(ra) % 360), float(np.degrees(dec))


def obliquity_deg(year: float) -> float:
    """The mean angle between the equator and the ecliptic in a year."""
    return float(np.degrees(erfa.sepp(erfa.ltpecl(year), erfa.ltpequ(year))))
