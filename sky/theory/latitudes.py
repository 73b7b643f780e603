"""A planet's latitude from Ptolemy's circles, tilted in space."""

import numpy as np

from tabaq.sky.angles import Floats
from tabaq.sky.theory.spherical import asin, atan2, cos, sin
from tabaq.sky.zijes.tilts import TILTS
from tabaq.sky.zijes.zij import OUTER


def tilted_latitude(
    body: str, radius: float, reach: Floats, centrum_deg: Floats, anomaly_deg: Floats
) -> Floats:
    """From the epicycle's radius and distance, the true centrum and the true anomaly."""
    tilts, argument = TILTS[body], centrum_deg + TILTS[body].limit_deg
    if body in OUTER:
        centre = asin(sin(tilts.deferent) * cos(argument))
        apsides = centre + tilts.epicycle * cos(argument)
    else:
        centre = asin(sin(tilts.deferent * cos(argument)) * cos(argument))
        apsides = centre + tilts.epicycle * sin(argument)
    slant = tilts.slant * cos(argument)
    along, across = radius * cos(anomaly_deg), radius * sin(anomaly_deg)
    lifted = across * sin(slant)  # square to the line of apsides
    outward = reach * cos(centre) + along * cos(apsides) - lifted * sin(apsides)
    north = reach * sin(centre) + along * sin(apsides) + lifted * cos(apsides)
    return atan2(north, np.hypot(outward, across * cos(slant)))
