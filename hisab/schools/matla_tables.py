"""The 26 tables of the sheet in Rahma (2021), rebuilt as series from the four rows quoted of each.

Most amplitudes are those ascribed to Tobias Mayer (1770); they are unverified against his book.
PP has modern amplitudes, chosen because they fit. The constant of X1, and B1 to B3, Bs and DS,
were adjusted to the rows.
"""

import numpy as np
from numpy.typing import ArrayLike

from tabaq.sky.angles import Floats
from tabaq.sky.theory.spherical import cos, sin

# Seconds of arc, for sin x, sin 2x, ...
_SINES: dict[str, tuple[float, ...]] = {
    "T1": (4833, 36),
    "T2": (-54,),
    "T3": (69,),
    "T4": (54,),
    "T5": (129,),
    "T6": (49,),
    "T7": (-16, -60),
    "T8": (34,),
    "T9": (0, -58),
    "Pt": (-676, -4),
    "a": (-1392, -6),
    "n": (-530, -2),
    "PP": (22640, 769, 36, 2),
    "PP-Mayer": (22695, 780, 37, 2),
    "V1": (-117, 2143, 2, 10),
    "V2": (-83,),
    "PE": (0, -403),
    "L1": (18526, 0, -6),
    "L2": (529,),
}
# For 1, cos x, cos 2x, ...
_COSINES: dict[str, tuple[float, ...]] = {
    "X1": (3423, 187.7, 10),
    "X2": (0, 37.3, 0.3),
    "X3": (0, -1, 26, 0, 0.2),
    "B1": (1976, 215, 14),
    "B2": (0, 42, 0.6),
    "B3": (0, -1, 40.5),
    "Bs": (147.8, 5),
    "DS": (1922.5, 32.2),
}


def table_deg(name: str, argument_deg: ArrayLike) -> Floats:
    """A table's value."""
    x = np.asarray(argument_deg)
    if name in _SINES:
        return np.asarray(sum(a * sin(k * x) for k, a in enumerate(_SINES[name], 1)) / 3600)
    return np.asarray(sum(a * cos(k * x) for k, a in enumerate(_COSINES[name])) / 3600)
